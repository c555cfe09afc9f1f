import json
import sys
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, ogr
from support import (
    COLD,
    TESTS,
    WARM,
    assert_same,
    by_plain_search,
    read_rgba,
    run,
    write_points,
    write_raster,
    write_samples,
)

MAKE_MAPS = TESTS.parent / "scripts" / "demo" / "make_maps.py"


def scale_of(name):
    return json.loads(Path(f"maps/{name}-vrt.json").read_text())


def assert_both_ways_show(name, expected, share):
    """Wherever a color is expected. QGIS's picture has its legend to the right of the map."""
    height, width, _ = expected.shape
    for way in ("qgis", "vrt"):
        pixels = read_rgba(f"maps/{name}-{way}.png")[:height, :width, :3]
        is_close = np.abs(pixels - expected[..., :3].astype(int)).max(axis=2) <= 4
        assert is_close[expected[..., 3] > 0].mean() > share, (name, way)


def class_at(name, table, longitude, latitude):
    world = ogr.Open(f"samples/{table}.gpkg")
    west, east, _, north = world.GetLayer().GetExtent()
    pixels = read_rgba(f"maps/{name}-vrt.png")
    size = (east - west) / pixels.shape[1]
    color = pixels[int((north - latitude) / size), int((longitude - west) / size)]
    return scale_of(name)["colors"].index("#" + bytes(color[:3]).hex())


@pytest.mark.long
def test_the_demo_draws_each_map_through_qgis_and_the_vrt():
    result = run(sys.executable, MAKE_MAPS, ".")
    assert "ERROR" not in result.stderr and "Warning" not in result.stderr
    heights = gdal.Open("samples/geoid.tif").ReadAsArray(buf_xsize=1200, buf_ysize=600)
    for name in ("geoid-diverging", "geoid-equalized"):
        assert_both_ways_show(name, by_plain_search(scale_of(name), heights), 0.95)
    for name, table in (
        ("mercator-diverging", "countries"),
        ("area-equalized", "provinces"),
    ):
        # Only QGIS draws outlines, which cover much of the small shapes.
        assert_both_ways_show(name, read_rgba(f"maps/{name}-vrt.png"), 0.5)
        # Mercator enlarges Russia most and the Congo least, and Yakutia is the largest province.
        yakutia, congo = class_at(name, table, 130, 66), class_at(name, table, 23, -3)
        assert congo < yakutia == len(scale_of(name)["colors"]) - 1
    listed = [Path(line.strip()) for line in result.stdout.splitlines() if "/" in line]
    assert len(listed) == 9 and all(path.exists() for path in listed)


def test_the_samples_hold_the_published_figures(tmp_path):
    samples = write_samples(tmp_path)
    heights = gdal.Open(str(samples / "geoid.tif")).ReadAsArray()
    assert (heights.min(), heights.max()) == pytest.approx((-107, 85), abs=1)
    # The geoid is smooth, also across 180°.
    assert np.abs(heights - np.roll(heights, 1, axis=1)).max() < 15
    world = ogr.Open(str(samples / "countries.gpkg"))
    countries = {each["iso_a2"]: each for each in world.GetLayer()}
    assert countries["AU"]["km2"] == pytest.approx(7_692_000, rel=0.01)
    # Mercator enlarges by 1 / cos² of the latitude, and Iceland lies at 65°.
    assert countries["IS"]["mercator"] / countries["EC"]["mercator"] == pytest.approx(5.6, rel=0.03)


@pytest.mark.parametrize(
    "options, center, top", [([], 0, WARM), (["--center", "-1", "--reverse"], -1, COLD)]
)
@pytest.mark.long
def test_the_demo_draws_the_users_raster(options, center, top):
    cells = np.int16([[-5, 1], [2, 9]])
    run(sys.executable, MAKE_MAPS, ".", write_raster("my.tif", cells), *options)
    scale = scale_of("my-diverging")
    expected = by_plain_search(scale, cells)
    assert (scale["center"], expected[1, 1].tolist()) == (center, top)
    assert scale["recipe"]["method"] == "auto"
    assert_both_ways_show("my-diverging", expected.repeat(600, 0).repeat(600, 1), 0.99)


@pytest.mark.long
def test_the_demo_draws_the_users_points_and_names_a_fault():
    source = write_points("my.json", [1, 5, 30])
    run(sys.executable, MAKE_MAPS, ".", source)
    expected = by_plain_search(scale_of("my-equalized"), np.array([1, 5, 30]))
    pixels = read_rgba("maps/my-equalized-vrt.png")
    columns, rows = np.nonzero(pixels[..., 3].T)
    assert_same(pixels[rows, columns], expected)
    assert_same(read_rgba("maps/my-equalized-qgis.png")[rows, columns, :3], expected[:, :3])
    assert "cannot open" in run(sys.executable, MAKE_MAPS, ".", "absent.tif", status=1).stderr
