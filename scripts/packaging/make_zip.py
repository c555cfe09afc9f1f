"""Pack the plugin for QGIS's "Install from ZIP", and print the ZIP's name.

Usage: make_zip.py OUTPUT_FOLDER PLUGIN_FOLDER... [OTHER.zip]...

Each installed plugin folder adds its files, or replaces those before. Another ZIP of the same
Midtone adds the native builds that are still lacking.
"""

import configparser
import re
import subprocess
import sys
import time
import zipfile
from pathlib import Path

# Installing a ZIP needs no root, so it brings what a system with QGIS may lack.
NOTICES = {
    "libfmt": "libfmt-dev",
    "libhwy": "libhwy-dev",
    "libhwy_contrib": "libhwy-dev",
    "libpugixml": "libpugixml-dev",
    "libutf8proc": "libutf8proc-dev",
}
Files = dict[str, bytes]


def libraries_for(plugin: Path) -> dict[str, Path]:
    listing = subprocess.run(["ldd", plugin], capture_output=True, text=True, check=True).stdout
    paths = {name: Path(path) for name, path in re.findall(r"(\S+) => (/.*) \(", listing)}
    # A build for a conda environment finds its libraries there.
    return {
        name: path
        for name, path in paths.items()
        if name.split(".")[0] in NOTICES and path.resolve().is_relative_to("/usr/lib")
    }


def files_in(folder: Path) -> Files:
    paths = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*")}
    paths["notices/midtone.txt"] = Path(__file__).with_name("copyright")
    for plugin in folder.glob("native/*/midtone_native.so"):
        for name, path in libraries_for(plugin).items():
            package = NOTICES[name.split(".")[0]]
            paths[f"native/{plugin.parent.name}/{name}"] = path
            paths[f"notices/{package}.txt"] = Path("/usr/share/doc", package, "copyright")
    return {
        name: path.read_bytes()
        for name, path in paths.items()
        if path.is_file() and "__pycache__" not in name
    }


def native_builds_in(other: Path, own: Files) -> Files:
    with zipfile.ZipFile(other) as archive:
        files = {name.removeprefix("midtone/"): archive.read(name) for name in archive.namelist()}
    if any(files.get(name) != own[name] for name in ("metadata.txt", "_qgis/native.py")):
        sys.exit(f"{other} is of another version of Midtone. Build it again from this source.")
    present = {Path(name).parent for name in own}
    return {
        name: data
        for name, data in files.items()
        if name.startswith("native/") and Path(name).parent not in present
    }


def main(output: Path, sources: list[Path]) -> None:
    files: Files = {}
    for source in sources:
        files |= files_in(source) if source.is_dir() else native_builds_in(source, files)
    metadata = configparser.ConfigParser()
    metadata.read_string(files["metadata.txt"].decode())
    output.mkdir(exist_ok=True)
    target = output / f"midtone-{metadata['general']['version']}.zip"
    with zipfile.ZipFile(target, "w") as archive:
        for name, data in sorted(files.items()):
            entry = zipfile.ZipInfo(f"midtone/{name}", time.localtime()[:6])
            # A server's plugin is unpacked by one user, and read by another.
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    print(target)


if __name__ == "__main__":
    main(Path(sys.argv[1]), [Path(name) for name in sys.argv[2:]])
