"""The command, the driver and the VRT, beside GDAL's own programs."""

import json
from pathlib import Path

import numpy as np
from measures import Commands, at_most, faster, in_turns, megabytes, peer, report
from osgeo import gdal
from subjects import NO_DATA, write_tiled
from support import assert_same, by_plain_search, cli, fit, read_rgba, write_raster

COLOR_RELIEF = "gdaldem color-relief -q -alpha cells.tif colors.txt peer.tif"
HILLSHADE = "gdaldem hillshade -q cells.tif peer-light.tif"
BLEND = "gdal raster blend -q --operator hsv-value peer.tif peer-light.tif peer-blend.tif"
PAINT = "midtone paint cells.tif --center 0 --method linear"
SOME_ROWS = slice(None, None, 37)


def write_three_lines(cells):
    """What a user would give gdaldem. The ends are known beforehand, which costs it nothing."""
    reach = np.abs(cells[cells != NO_DATA]).max()
    Path("colors.txt").write_text(f"{-reach} 178 24 43\n0 255 255 255\n{reach} 33 102 172\n")


def expected_pixels(cells, scale):
    # A Float32 cell counts as its shortest decimal.
    rows = cells[SOME_ROWS].astype(str).astype(float)
    return by_plain_search(scale, np.where(rows == NO_DATA, np.nan, rows))


def check_shading(flat):
    """Light changes most colors, and on average as much one way as the other."""
    lit = read_rgba("out.tif")[SOME_ROWS]
    assert_same(lit[..., 3], flat[..., 3])
    change = lit[..., 1].astype(int) - flat[..., 1]
    assert (change < 0).mean() > 0.2 and (change >= 0).mean() > 0.2


def measure_paint(cells):
    write_three_lines(cells)
    for layout, options in (("striped", []), ("tiled", ["TILED=YES"])):
        write_raster("cells.tif", cells, NO_DATA, options=options)
        expected = expected_pixels(cells, fit("cells.tif", center=0, method="linear"))
        *ours, theirs = in_turns(
            Commands(f"{PAINT} --co COMPRESS=NONE -o out.tif"),
            Commands(f"{PAINT} -o out-small.tif"),
            peer(COLOR_RELIEF),
        )
        for file in ("out.tif", "out-small.tif"):
            assert_same(read_rgba(file)[SOME_ROWS], expected)
        faster(f"paint, uncompressed, beside gdaldem: {layout}", ours[0], theirs, 4)
        faster(f"paint, compressed, beside gdaldem: {layout}", ours[1], theirs, 3)
    ours, both, blend = in_turns(
        Commands(f"{PAINT} --shade 0.6 --co COMPRESS=NONE -o out.tif"),
        peer(COLOR_RELIEF, HILLSHADE),
        peer(BLEND),
        runs=5,
    )
    check_shading(expected)
    faster("paint, shaded, beside hillshade and color-relief", ours, both, 3)
    faster("the same, beside those and gdal raster blend", ours, both + blend)


def measure_driver(cells):
    write_three_lines(cells)
    write_tiled("cells.tif", cells)
    cli("fit", "cells.tif", "-o", "scale.json", center=0, method="linear", overwrite=True)
    expected = expected_pixels(cells, json.loads(Path("scale.json").read_text()))
    *ours, theirs = in_turns(
        Commands("gdal_translate -q midtone://cells.tif?scale=scale.json&rgba=true out.tif"),
        Commands(
            "gdal_translate -q midtone://cells.tif?center=0&method=linear&rgba=true out-fitted.tif"
        ),
        peer(COLOR_RELIEF),
    )
    for file in ("out.tif", "out-fitted.tif"):
        assert_same(read_rgba(file)[SOME_ROWS], expected)
    faster("gdal_translate of the driver's RGBA, beside gdaldem", ours[0], theirs, 2)
    faster("the same with its fit", ours[1], theirs, 2)

    gdal.Open("cells.tif", gdal.GA_Update).BuildOverviews("NEAREST", [2, 4, 8, 16, 32])
    cli("vrt", "cells.tif", "-o", "cells.vrt", scale="scale.json", overwrite=True)
    names = ["cells.vrt", "midtone://cells.tif?scale=scale.json", "cells.tif"]
    *ours, theirs = in_turns(
        *(Commands(f"gdalwarp -q -ts 256 256 {name} out{i}.tif") for i, name in enumerate(names))
    )
    small = gdal.Open("out2.tif").ReadAsArray()
    expected = expected_pixels(small, json.loads(Path("scale.json").read_text()))
    for i, name in enumerate(["a VRT", "the driver"]):
        assert_same(read_rgba(f"out{i}.tif")[SOME_ROWS], expected)
        at_most(f"gdalwarp of {name} to 256², beside its source", ours[i], theirs, 2)


def check_equal_shares(values, breaks):
    """Each break lies at a step's border, as nearly as pooling and the commonest value allow."""
    distinct, counts = np.unique(values, return_counts=True)
    shares = np.cumsum(counts)[np.searchsorted(distinct, breaks[1:-1], side="right") - 1]
    borders = (np.arange(254) + 0.5) / 254
    misses = np.abs(shares[:, None] / len(values) - borders).min(axis=0)
    assert misses.max() < 0.0005 + 2 * counts.max() / len(values)


def measure_growth(cells):
    """The cells are ten times as many as in the other rows."""
    write_tiled("cells.tif", cells)
    peaks = [
        megabytes("midtone", *words.split(), "cells.tif", "--overwrite", *threads)
        for words in (
            "fit -o out.json",
            "paint --center 0 --method linear --shade 0.6 -o out.tif",
            "paint -o out.tif",
        )
        for threads in ([], ["--threads=64"])
    ]
    report(
        "peak memory of fit and paint at ten times the cells",
        f"{max(peaks):.0f} MB",
        max(peaks) < 400,
    )
    scale = json.loads(Path("out.json").read_text())
    check_equal_shares(cells[cells != NO_DATA], scale["breaks"])
    top = gdal.Translate("top.vrt", "out.tif", srcWin=[0, 0, cells.shape[1], 1000])
    top.FlushCache()
    assert_same(read_rgba("top.vrt")[SOME_ROWS], expected_pixels(cells[:1000], scale))
