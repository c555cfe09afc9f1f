"""Colors the demo's data, or a file, and writes PNGs and a QGIS project.

Usage: make_maps.py FOLDER [FILE [--option value]...]
The maps go to FOLDER/maps, and the demo's data to FOLDER/samples.
"""

import os
import subprocess
import sys
from pathlib import Path
from typing import Any

from osgeo import gdal
from pictures import draw_with_qgis, draw_with_vrt
from qgis.core import QgsApplication, QgsProject, QgsReferencedRectangle
from subjects import Subject, demo_subjects, user_subjects

import midtone


def parse_options(words: list[str]) -> dict[str, Any]:
    options: dict[str, Any] = {}
    name = ""
    for word in words:
        if word.startswith("--"):
            name, has_value, value = word[2:].partition("=")
            options[name] = value if has_value else True
        elif options.get(name) is True:
            options[name] = word
        else:
            raise ValueError(f"Name one file, then options such as --center 0; not {word}.")
    return options


def make_maps(subjects: list[Subject], folder: Path) -> None:
    project = QgsProject.instance()
    print("The maps:")
    for subject in subjects:
        scale = midtone.style(subject.layer, **subject.options)
        by_qgis, by_vrt = (folder / f"{subject.name}-{way}.png" for way in ("qgis", "vrt"))
        draw_with_qgis(subject.layer, by_qgis)
        draw_with_vrt(subject.layer, scale, subject.options, by_vrt)
        print(f"  {by_qgis}\n  {by_vrt}")
        project.addMapLayer(subject.layer, False)
        node = project.layerTreeRoot().addLayer(subject.layer)
        node.setItemVisibilityChecked(subject is subjects[0])

    first = subjects[0].layer
    project.setCrs(first.crs())
    project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(first.extent(), first.crs()))
    if not project.write(str(folder / "maps.qgz")):
        raise OSError(project.error())
    print(f"The QGIS project:\n  {folder / 'maps.qgz'}")
    project.clear()


def main(folder: str, path: str | None = None, *words: str) -> int:
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    # QGIS would leave a file of statistics beside each raster that it opens.
    os.environ["GDAL_PAM_ENABLED"] = "NO"
    gdal.UseExceptions()
    application = QgsApplication([], False)
    application.initQgis()
    try:
        maps, samples = (Path(folder, name).absolute() for name in ("maps", "samples"))
        maps.mkdir(parents=True, exist_ok=True)
        options = parse_options(list(words))
        make_maps(user_subjects(path, options) if path else demo_subjects(samples), maps)
    except (ValueError, OSError, RuntimeError, subprocess.CalledProcessError) as error:
        print(f"midtone: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
