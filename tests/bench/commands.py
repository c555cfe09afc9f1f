"""The commands and the VRT, beside gdaldem."""

import json
import os
from itertools import product
from pathlib import Path

import numpy as np
from engine import check_equal_shares
from measures import at_most, faster, megabytes, report, seconds
from osgeo import gdal
from subjects import NO_DATA
from support import assert_same, by_plain_search, cli, read_rgba, run, write_raster

LAYOUTS = {
    "tiled": ["TILED=YES"],
    "striped": [],
    "compressed": ["TILED=YES", "COMPRESS=DEFLATE", "NUM_THREADS=ALL_CPUS"],
}


def timed(*command, repeat=3):
    """The command's last word is its output, which must not be there before."""

    def once():
        Path(command[-1]).unlink(missing_ok=True)
        os.sync()
        return seconds(lambda: run(*command), 1)

    return min(once() for _ in range(repeat))


def read_tiles(file, is_cached):
    dataset = gdal.Open(file)
    band = dataset.GetRasterBand(1)
    buffer = band.ReadAsArray(0, 0, 256, 256)

    def read(row):
        corners = product(range(0, 8192, 256), [256 * row])
        return seconds(
            lambda: [band.ReadAsArray(x, y, 256, 256, buf_obj=buffer) for x, y in corners], 1
        )

    return min(read(1 if is_cached else row) for row in range(1, 32)) / 32


def measure_vrts(source, peer, expected):
    for name, flags, target in (("paletted", [], 2), ("--rgba", ["--rgba"], 1)):
        cli("vrt", source, "-o", "cells.vrt", *flags, scale="scale.json", overwrite=True)
        ours = timed("gdal_translate", "-q", "cells.vrt", "out.tif")
        assert_same(read_rgba("out.tif"), expected)
        faster(f"gdal_translate of the {name} VRT, beside gdaldem", ours, peer, target)


def measure_tile(source, layout, expected, is_cached=False):
    cli("vrt", source, "-o", "cells.vrt", scale="scale.json", overwrite=True)
    assert_same(read_rgba("cells.vrt"), expected)
    ours, peer = (read_tiles(file, is_cached) for file in ("cells.vrt", source))
    at_most(f"a tile of the VRT, beside its source's: {layout}", ours, peer, 1.5)


def measure(cells):
    for layout, options in LAYOUTS.items():
        source = write_raster("cells.tif", cells, NO_DATA, options=options)
        if layout == "tiled":
            cli("fit", source, "-o", "scale.json", overwrite=True)
            cli(
                "export",
                "scale.json",
                "--for",
                source,
                "-o",
                "colors.txt",
                format="gdaldem",
                overwrite=True,
            )
        peer = timed(
            "gdaldem", "color-relief", "-q", "-alpha", source, "colors.txt", "peer.tif", repeat=2
        )
        ours = timed("midtone", "paint", source, "-o", "out.tif")
        expected = read_rgba("out.tif")
        # gdaldem works in Float32, so a double beside a break may get the next color.
        misses = np.mean(read_rgba("peer.tif") != expected)
        assert misses <= (1e-4 if cells.dtype == np.float64 else 0)
        faster(f"paint with its fit, beside gdaldem: {layout}", ours, peer, 4)
        if layout == "tiled":
            measure_vrts(source, peer, expected)
            measure_tile(source, "in GDAL's cache", expected, is_cached=True)
        if layout != "striped":
            measure_tile(source, layout, expected)


def check_fit_and_paint(cells):
    scale = json.loads(Path("out.json").read_text())
    check_equal_shares(cells[cells != NO_DATA], scale["breaks"])
    # A Float32 cell counts as its shortest decimal.
    rows = cells[::37].astype(str).astype(float)
    expected = by_plain_search(scale, np.where(rows == NO_DATA, np.nan, rows))
    assert_same(read_rgba("out.tif")[::37], expected)


def measure_growth(small, large):
    files = [
        write_raster(name, cells, NO_DATA, options=LAYOUTS["tiled"])
        for name, cells in (("small.tif", small), ("cells.tif", large))
    ]
    for command, output in (("fit", "out.json"), ("paint", "out.tif")):
        few, many = (timed("midtone", command, file, "-o", output) for file in files)
        at_most(f"{command} of ten times the cells", many, few, 11)
        words = ["midtone", command, files[1], "-o", output, "--overwrite"]
        for threads in ([], ["--threads=64"]):
            peak = megabytes(*words, *threads)
            report(" ".join(["its peak memory", *threads]), f"{peak:.0f} MB", peak < 400)
    check_fit_and_paint(large)
