"""Where the compiled libraries lie, and which copy of one to load."""

from __future__ import annotations

import hashlib
import platform
import shutil
import sys
import tempfile
from pathlib import Path

FOLDER = Path(__file__).parent
SYSTEM = platform.system().lower()
PLATFORM = f"{SYSTEM}-{platform.machine().lower()}"


def digest_of(library: Path) -> str:
    return hashlib.sha256(library.read_bytes()).hexdigest()[:16]


def loadable(library: Path) -> Path:
    """The library itself, or else a copy if QGIS has installed it from a ZIP.

    Installing again writes over the file, which crashes a QGIS that has it loaded, and Windows
    would not let the plugin's folder be removed.
    """
    core = sys.modules.get("qgis.core")
    if core is None or core.QgsApplication.instance() is None:
        return library
    profile = Path(core.QgsApplication.qgisSettingsDirPath()).resolve()
    if not FOLDER.resolve().is_relative_to(profile):
        return library
    home = profile / "midtone" / library.parent.name
    folder = home / digest_of(library)
    if not folder.exists():
        for older in home.glob("?" * 16):
            shutil.rmtree(older, ignore_errors=True)
        home.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=home) as scratch:
            try:
                Path(shutil.copytree(library.parent, Path(scratch, "copy"))).rename(folder)
            except OSError:
                # Another QGIS may have been quicker.
                if not folder.exists():
                    raise
    return folder / library.name
