"""Runs the benchmarks. Words choose among them: parts, subjects, or both."""

import contextlib
import sys
import tempfile

import commands
import engine
import hexagons
import renderers
from osgeo import gdal
from qgis.core import QgsApplication
from subjects import RELIEF, SUBJECTS, cells_of

PARTS = ["memory", "files", "growth", "polygons", "hexagons"]


def main(words):
    if unknown := set(words) - {*PARTS, *SUBJECTS}:
        sys.exit(f"Unknown: {', '.join(unknown)}. Choose among {', '.join(PARTS + SUBJECTS)}.")
    parts, subjects = ([w for w in known if w in words] or known for known in (PARTS, SUBJECTS))
    for subject in subjects if {"memory", "files", "growth"} & {*parts} else []:
        if subject == "relief" and not RELIEF.exists():
            print(f"relief: skipped, since {RELIEF} is absent")
            continue
        print(subject)
        if "memory" in parts:
            cells = cells_of(subject, 4096)
            renderers.measure_raster(cells, *engine.measure(cells))
        if "files" in parts:
            commands.measure(cells_of(subject, 8192))
        if "growth" in parts:
            commands.measure_growth(cells_of(subject, 4096), cells_of(subject, 12953))
    if "polygons" in parts:
        print("polygons")
        renderers.measure_polygons()
    if "hexagons" in parts:
        hexagons.measure()


if __name__ == "__main__":
    gdal.UseExceptions()
    gdal.SetConfigOption("GDAL_PAM_ENABLED", "NO")
    application = QgsApplication([], False)
    application.initQgis()
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        main(sys.argv[1:])
