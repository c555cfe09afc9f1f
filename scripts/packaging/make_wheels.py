"""Pack a wheel for each of the engine's libraries in an installed package, and print its name.

scikit-build-core builds only for the machine that it runs on, with that machine's libraries.

Usage: make_wheels.py OUTPUT_FOLDER PACKAGE_FOLDER
"""

import configparser
import re
import sys
import tomllib
from pathlib import Path

from wheel.wheelfile import WheelFile

ROOT = Path(__file__).resolve().parents[2]


def tag_of(library: Path) -> str:
    system, machine = library.parent.name.split("-")
    if system == "windows":
        return "py3-none-win_amd64"
    needed = max(map(int, re.findall(rb"GLIBC_2\.(\d+)", library.read_bytes())))
    return f"py3-none-manylinux_2_{needed}_{machine}"


def metadata_for(version: str) -> str:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    lines = ["Metadata-Version: 2.1", "Name: midtone", f"Version: {version}"]
    lines += [
        f"Summary: {project['description']}",
        f"Requires-Python: {project['requires-python']}",
    ]
    return "\n".join(lines + [f"Requires-Dist: {name}" for name in project["dependencies"]]) + "\n"


def main(output: Path, package: Path) -> None:
    plugin = configparser.ConfigParser()
    plugin.read(ROOT / "metadata.txt")
    version = plugin["general"]["version"]
    info = f"midtone-{version}.dist-info"
    for library in sorted(package.glob("engine/*/lib*")):
        target = output / f"midtone-{version}-{tag_of(library)}.whl"
        with WheelFile(target, "w") as wheel:
            for file in [*sorted(package.rglob("*.py")), package / "py.typed", library]:
                wheel.write(file, file.relative_to(package.parent).as_posix())
            wheel.write(Path(__file__).with_name("copyright"), f"{info}/NOTICE")
            wheel.writestr(f"{info}/METADATA", metadata_for(version))
            wheel.writestr(
                f"{info}/WHEEL",
                f"Wheel-Version: 1.0\nRoot-Is-Purelib: false\nTag: {tag_of(library)}\n",
            )
        print(target)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
