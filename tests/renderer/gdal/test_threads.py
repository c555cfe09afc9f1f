"""Rasters that are large enough to be read on several threads."""

import os
import pty
import subprocess
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from support import assert_same, by_plain_search, cli, fit, read_rgba, write_raster

pytestmark = pytest.mark.long

LAYOUTS = {
    "striped": ["BLOCKYSIZE=7"],
    "tiled": ["TILED=YES", "BLOCKXSIZE=240", "BLOCKYSIZE=112", "COMPRESS=LZW"],
    "one strip": ["BLOCKYSIZE=9999", "COMPRESS=DEFLATE", "ZLEVEL=1"],
}


def cells_of(shape):
    return np.random.default_rng(1).normal(0, 100, shape)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("shape", [(1700, 1501), (130, 17001)], ids=["square", "wide"])
def test_any_number_of_threads_gives_the_same_bytes(layout, shape):
    cells = cells_of(shape)
    source = write_raster("cells.tif", cells, mask=cells < 150, options=LAYOUTS[layout])
    for threads in (1, 5):
        cli("summarize", source, "-o", f"{threads}.summary", threads=threads)
        cli("paint", source, "-o", f"{threads}.tif", threads=threads, rgba=layout == "tiled")
    for ending in ("summary", "tif"):
        assert Path(f"1.{ending}").read_bytes() == Path(f"5.{ending}").read_bytes()
    scale = fit("5.summary")
    assert sum(scale["counts"]) == np.sum(cells < 150)
    assert_same(read_rgba("5.tif"), by_plain_search(scale, np.where(cells < 150, cells, np.nan)))


@pytest.mark.parametrize("driver", ["ENVI", "VRT"])
def test_other_formats_and_weights_give_the_same_bytes(driver):
    cells = np.int16(cells_of((1500, 1500)))
    gdal.Translate("other", write_raster("cells.tif", cells), format=driver)
    for threads in (1, 3):
        cli("paint", "other", "-o", f"{threads}.cog", threads=threads, weight="area")
    assert Path("1.cog").read_bytes() == Path("3.cog").read_bytes()
    assert_same(read_rgba("3.cog"), by_plain_search(fit("cells.tif", weight="area"), cells))


def test_a_source_that_fails_on_any_thread_leaves_no_output():
    source = write_raster("cells.tif", cells_of((2000, 1500)), options=["TILED=YES"])
    cli("fit", source, "-o", "scale.json")
    os.truncate(source, os.path.getsize(source) // 2)
    for options in ({}, {"scale": "scale.json"}):
        result = cli("paint", source, "-o", "out.tif", threads=4, status=1, **options)
        assert "Cannot read cells.tif" in result.stderr
    assert sorted(os.listdir()) == ["cells.tif", "scale.json"]


def test_only_a_terminal_gets_a_progress_bar():
    words = ["paint", write_raster("cells.tif", np.int16(cells_of((2000, 1500)))), "--threads=1"]
    assert cli(*words, "-o", "piped.tif").stderr == ""
    screen, terminal = pty.openpty()
    subprocess.run(["midtone", *words, "-o", "shown.tif"], stderr=terminal, check=True)
    os.write(terminal, b"$")
    shown = b""
    while not shown.endswith(b"$"):
        shown += os.read(screen, 9999)
    lines = shown.decode().split("\r")
    assert f"Reading [{'#' * 40}] 100 %" in lines and f"Painting [{'#' * 40}] 100 %" in lines
    assert len(lines) > 8 and lines[-2].isspace()
