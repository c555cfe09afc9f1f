"""Runs the benchmarks. Words choose among them: parts, subjects, or both."""

import contextlib
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path

import commands
import hexagons
import joins
import natural
import numpy as np
import renderers
import tables
from measures import PEERS, PEERS_ENVIRONMENT, peer
from osgeo import gdal
from qgis.core import Qgis, QgsApplication
from subjects import NO_DATA, RELIEF, SUBJECTS, cells_of

import midtone


def among_peers(script):
    """Gives what runs a script on some cells, in a Python without QGIS."""

    def measure(cells):
        np.save("cells.npy", cells)
        ours = {"PYTHONPATH": str(Path(midtone.__file__).parent.parent), "MIDTONE_PEERS": PEERS}
        words = [PEERS / "bin/python", Path(__file__).with_name(script), "cells.npy", str(NO_DATA)]
        subprocess.run(words, env=PEERS_ENVIRONMENT | ours, check=True)

    return measure


# Each takes a square of cells with this side.
RASTER_PARTS = {
    "paint": (commands.measure_paint, 8192),
    "driver": (commands.measure_driver, 8192),
    "growth": (commands.measure_growth, 25_905),
    "arrays": (among_peers("arrays.py"), 4096),
    "lazy": (among_peers("lazy.py"), 8192),
    "blocks": (renderers.measure_blocks, 4096),
    "natural": (natural.measure, 1100),
    "sharing": (renderers.measure_sharing, 6528),
}
OTHER_PARTS = {
    "tables": tables.measure,
    "joins": joins.measure,
    "polygons": renderers.measure_polygons,
    "hexagons": hexagons.measure,
}
PARTS = [*RASTER_PARTS, *OTHER_PARTS]


def main(words):
    if unknown := set(words) - {*PARTS, *SUBJECTS}:
        sys.exit(f"Unknown: {', '.join(unknown)}. Choose among {', '.join(PARTS + SUBJECTS)}.")
    parts, subjects = ([w for w in known if w in words] or known for known in (PARTS, SUBJECTS))
    print(f"Midtone with QGIS {Qgis.version()} and GDAL {gdal.__version__}")
    print("Peers:", peer("gdalinfo --version")().strip())
    for subject in subjects if {*parts} & {*RASTER_PARTS} else []:
        if subject == "relief" and not RELIEF.exists():
            print(f"relief: skipped, since {RELIEF} is absent")
            continue
        print(subject, flush=True)
        for measure, side in (RASTER_PARTS[part] for part in parts if part in RASTER_PARTS):
            measure(cells_of(subject, side))
    for part in parts:
        if part in OTHER_PARTS:
            print(part, flush=True)
            OTHER_PARTS[part]()


if __name__ == "__main__":
    gdal.UseExceptions()
    gdal.SetConfigOption("GDAL_PAM_ENABLED", "NO")
    warnings.simplefilter("ignore", UserWarning)
    application = QgsApplication([], False)
    application.initQgis()
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        main(sys.argv[1:])
