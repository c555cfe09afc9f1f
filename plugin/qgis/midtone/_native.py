"""The native library, whose functions answer with text.

After an upgrade this code calls the old library until QGIS restarts, so a function whose
arguments change needs a new name.
"""

import ctypes
import hashlib
import shutil
import sys
import tempfile
from pathlib import Path

from qgis.core import Qgis, QgsApplication

_FOLDER = Path(__file__).parent
_WAY_OUT = (
    "To build it for this QGIS, run scripts/package in Midtone's source folder on this machine, "
    "and install the ZIP that it writes to dist."
)


def _check_qgis_version() -> None:
    built_for = (_FOLDER / "built_for.txt").read_text().strip()
    running = Qgis.version().split("-")[0]
    if built_for != running:
        raise ImportError(
            f"This Midtone was built for QGIS {built_for}, but this is QGIS {running}. {_WAY_OUT}"
        )


def _is_from_a_zip() -> bool:
    return QgsApplication.instance() is not None and _FOLDER.resolve().is_relative_to(
        Path(QgsApplication.qgisSettingsDirPath()).resolve()
    )


def _private_copy(library: Path, digest: str) -> Path:
    """Installing a ZIP writes over files in place, which crashes a QGIS that has them loaded."""
    folder = _FOLDER / f"loaded-{digest}"
    if not folder.exists():
        with tempfile.TemporaryDirectory(dir=_FOLDER) as scratch:
            copies = Path(scratch, "copies")
            copies.mkdir()
            for file in [library, *_FOLDER.glob("lib*")]:
                shutil.copy(file, copies)
            try:
                copies.rename(folder)
            except OSError:
                # Another QGIS may have been quicker.
                if not folder.exists():
                    raise
    return folder / library.name


def _load() -> tuple[ctypes.PyDLL, bool]:
    """The library, and whether it is older than the one that is installed."""
    _check_qgis_version()
    path = next(_FOLDER.glob("midtone_native.*"), _FOLDER / "midtone_native.so")
    # QGIS forgets this module on unloading, but the renderers of the first library stay in use.
    process = vars(sys)
    try:
        digest = hashlib.sha256(path.read_bytes()).hexdigest()[:16]
        if "_midtone" not in process:
            path = _private_copy(path, digest) if _is_from_a_zip() else path
            # PyDLL keeps the interpreter's lock, which expressions with Python functions need.
            process["_midtone"] = ctypes.PyDLL(str(path)), digest
    except OSError as error:
        raise ImportError(f"Midtone's library does not load: {error}. {_WAY_OUT}") from error
    library, loaded = process["_midtone"]
    return library, loaded != digest


_library, needs_restart = _load()


def call(name: str, *arguments: object) -> str:
    function = getattr(_library, name)
    function.restype = ctypes.c_char_p
    has_failed = ctypes.c_bool()
    text: str = function(ctypes.byref(has_failed), *arguments).decode(errors="replace")
    if has_failed:
        raise ValueError(text)
    return text
