"""Pack an installed plugin folder for QGIS's "Install from ZIP", and print the ZIP's name.

Usage: make_zip.py PLUGIN_FOLDER OUTPUT_FOLDER
"""

import configparser
import platform
import re
import subprocess
import sys
import zipfile
from pathlib import Path

# Installing a ZIP needs no root, so it brings what a system with QGIS may lack.
NOTICES = {"libfmt": "libfmt-dev", "libhwy": "libhwy-dev", "libhwy_contrib": "libhwy-dev"}


def libraries_for(plugin: Path) -> dict[str, Path]:
    listing = subprocess.run(["ldd", plugin], capture_output=True, text=True, check=True).stdout
    paths = {name: Path(path) for name, path in re.findall(r"(\S+) => (/.*) \(", listing)}
    # A build for a conda environment finds its libraries there.
    return {
        name: path
        for name, path in paths.items()
        if name.split(".")[0] in NOTICES and path.resolve().is_relative_to("/usr/lib")
    }


def main(folder: Path, output: Path) -> None:
    metadata = configparser.ConfigParser()
    metadata.read(folder / "metadata.txt")
    qgis = (folder / "built_for.txt").read_text().strip()
    files = {path.name: path for path in folder.iterdir() if path.is_file()}
    files["notices/midtone.txt"] = Path(__file__).with_name("copyright")
    for name, path in libraries_for(folder / "midtone_native.so").items():
        files[name], package = path, NOTICES[name.split(".")[0]]
        files[f"notices/{package}.txt"] = Path("/usr/share/doc", package, "copyright")
    output.mkdir(exist_ok=True)
    version = metadata["general"]["version"]
    target = output / f"midtone-{version}-qgis{qgis}-linux-{platform.machine()}.zip"
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for name, path in sorted(files.items()):
            archive.write(path, f"midtone/{name}")
    print(target)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
