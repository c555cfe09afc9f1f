"""One scale for more data than one machine holds."""

import json
import random
import sys
from pathlib import Path

import numpy as np
import pytest
from support import (
    COUNTING_RAMP,
    TESTS,
    assert_same,
    by_plain_search,
    cli,
    fit,
    painted,
    read_cells,
    read_rgba,
    run,
    shared,
    write_points,
    write_raster,
)

EXAMPLE = TESTS.parent / "examples" / "mosaic_with_dask.py"


def skewed(side, kind=np.float32):
    cells = (np.random.default_rng(1).lognormal(0, 1.5, (side, side)) - 1).astype(kind)
    cells[::7, ::5] = -9999
    return cells


def write_tiles(cells):
    tiles = [tile for row in np.vsplit(cells, 4) for tile in np.hsplit(row, 4)]
    return [write_raster(f"tile{i}.tif", tile, nodata=-9999) for i, tile in enumerate(tiles)]


def joined(images):
    return np.vstack([np.hstack(images[row : row + 4]) for row in range(0, 16, 4)])


def summarize(*inputs, name="all.summary", **options):
    cli("summarize", *inputs, "-o", name, **options)
    return name


# The larger one has more distinct values than a summary keeps.
@pytest.mark.parametrize("side, kind", [(64, np.int16), (1400, np.float32)])
@pytest.mark.long
def test_16_tiles_merged_in_any_order_give_the_scale_and_the_image_of_the_whole(side, kind):
    cells = skewed(side, kind)
    whole, tiles = write_raster("whole.tif", cells, nodata=-9999), write_tiles(cells)
    parts = [summarize(tile, name=tile + ".summary") for tile in tiles]
    random.Random(1).shuffle(parts)
    groups = [summarize(*parts[:3], name="a"), parts[3], summarize(*parts[4:], name="b")]

    assert Path(summarize(*groups)).read_bytes() == Path(summarize(whole, name="c")).read_bytes()
    for recipe in ({"method": "natural"}, {"center": "median", "method": "quantile"}):
        assert fit(*groups, **recipe) == fit(whole, **recipe)
    cli("fit", *groups, "-o", "scale.json")
    assert_same(joined([painted(tile, scale="scale.json") for tile in tiles]), painted(whole))


@pytest.mark.long
def test_a_million_distinct_values_are_kept_exactly():
    values = np.random.default_rng(2).lognormal(0, 30, (1000, 1000))
    scale = fit(summarize(write_raster("cells.tif", values)), method="quantile", classes=100)
    np.testing.assert_allclose(scale["breaks"], np.quantile(values, np.arange(101) / 100), 1e-12)
    assert scale["counts"] == [10_000] * 100
    assert Path("all.summary").stat().st_size < 20e6


@pytest.mark.parametrize("outliers", [0, 10, 300_000])
@pytest.mark.long
def test_beyond_that_each_steps_share_is_close_also_in_a_narrow_range_among_outliers(outliers):
    generator = np.random.default_rng(3)
    values = 1e9 + generator.normal(0, 1, 3_000_000)
    values[:outliers] = generator.choice([-1, 1], outliers) * 10 ** generator.uniform(
        -200, 200, outliers
    )
    source = write_raster("cells.tif", values.reshape(1500, 2000))
    result = cli("fit", summarize(source), "-o", "scale.json", nodata="none", **COUNTING_RAMP)

    exact = np.rint(254 * np.arange(values.size) / (values.size - 1)).astype(int)
    steps = painted(source, scale="scale.json")[..., 0].ravel()
    shares = [np.bincount(each, minlength=255) / values.size for each in (steps, exact)]
    assert np.abs(shares[0] - shares[1]).max() < 0.0005 and result.stderr == ""
    assert Path("all.summary").stat().st_size < 20e6


def test_outliers_that_crowd_a_narrow_range_out_get_a_warning():
    generator = np.random.default_rng(4)
    values = np.append(1e9 + generator.random(800_000), 10 ** generator.uniform(-9, 30, 1_200_000))
    source = write_raster("cells.tif", values.reshape(1000, 2000))
    assert "40.00 % of the data count as one value" in cli("fit", source).stderr


def test_weights_are_kept_and_must_be_there():
    north = write_points("a.geojson", [1, 2], people=[1, 1])
    south = write_points("b.geojson", [3, 4], people=[1, 97])
    parts = [summarize(file, name=file[0], field="v", weight="people") for file in (north, south)]
    assert fit(*parts, center="median", weight="people")["center"] == 4
    assert fit(*parts, center="median")["center"] == 2.5

    mixed = summarize(parts[0], summarize(south, name="plain", field="v"))
    assert "made without it" in cli("fit", mixed, weight="people", status=2).stderr


def test_a_weighted_summary_is_small_too():
    source = write_raster("cells.tif", np.random.default_rng(5).lognormal(0, 30, (1024, 1024)))
    assert Path(summarize(source, weight="area")).stat().st_size < 20e6
    assert fit("all.summary", weight="area") == fit(source, weight="area")


def test_values_cannot_be_chosen_anew_but_some_can_be_left_out():
    summarize(write_raster("cells.tif", np.int16([0, 1, 2])), times=10)
    assert fit("all.summary", times=10)["breaks"][-1] == fit("all.summary")["breaks"][-1] == 20
    assert "made with 10" in cli("fit", "all.summary", times=2, status=2).stderr
    assert "made without it" in cli("fit", "all.summary", band=1, status=2).stderr
    assert fit("all.summary", nodata=2)["breaks"][-1] == 10


def test_an_empty_tile_merges():
    empty = summarize(write_raster("sea.tif", np.int16([7, 7]), nodata=7), name="sea")
    land = write_raster("land.tif", np.int16([1, 5]))
    assert fit(empty, land, empty, method="equal", classes=2)["breaks"] == [1, 3, 5]


@pytest.mark.parametrize(
    "damage, message",
    [
        (lambda data: data[:-3], "cut short"),
        (lambda data: data[:-10] + b"\x07" + data[-9:], "cut short or changed"),
        (lambda data: data.replace(b"\n", b"\r\n"), "not a whole Midtone summary"),
        (lambda data: data.replace(b'"midtone":2', b'"midtone":9'), "newer Midtone"),
    ],
)
def test_a_damaged_or_newer_summary_is_refused_by_name(damage, message):
    file = Path(summarize(write_raster("cells.tif", np.int16([1, 2]))))
    file.write_bytes(damage(file.read_bytes()))
    error = cli("fit", file, status=1).stderr
    assert message in error and "all.summary" in error


def test_a_list_names_rasters_vectors_and_summaries():
    write_raster("a b.tif", np.int16([0]))
    write_points("points.geojson", [5])
    summarize(write_points("more.geojson", [8]), field="v")
    Path("list.txt").write_bytes(b'\xef\xbb\xbf# tiles\r\n"a b.tif"\r\n\r\npoints.geojson\r\n')
    scale = fit("@list.txt", "all.summary", field="v", method="equal", classes=2)
    assert (scale["breaks"], scale["counts"]) == ([0, 4, 8], [1, 2])

    assert "not for rasters" in cli("fit", "a b.tif", "a b.tif", field="v", status=2).stderr
    Path("none.txt").write_text("\n")
    assert "lists no file" in cli("fit", "@none.txt", status=1).stderr
    assert "also an input" in cli("fit", "@list.txt", "-olist.txt", "--overwrite", status=2).stderr


def test_equal_anomalies_have_equal_colors_on_the_five_days():
    days = shared("data/raster/oisst_anom_5days_packed.nc")
    cli("fit", days, "-o", "scale.json", band="all", center=0, method="equalize")
    scale = json.loads(Path("scale.json").read_text())
    cells = np.array([read_cells(days, band) for band in range(1, 6)])
    values = np.where(cells == -999, np.nan, cells / 100)

    assert sum(scale["counts"]) == np.isfinite(values).sum()
    assert [scale["breaks"][0], scale["breaks"][-1]] == [np.nanmin(values), np.nanmax(values)]
    for band in range(1, 6):
        pixels = painted(days, band=band, scale="scale.json")
        assert_same(pixels, by_plain_search(scale, values[band - 1]))
    assert "One band" in cli("paint", days, "-o", "all.tif", band="all", status=2).stderr


@pytest.mark.parametrize("has_scheduler", [False, True])
@pytest.mark.long
def test_the_dask_example_colors_a_mosaic_on_two_workers(has_scheduler):
    distributed = pytest.importorskip("distributed")
    cells = skewed(64)
    tiles, whole = write_tiles(cells), write_raster("whole.tif", cells, nodata=-9999)
    command = [sys.executable, EXAMPLE, *tiles, "-o", "out", "--values=--times -2"]
    recipe = ["--", "--center", "0", "--method", "equalize"]
    if has_scheduler:
        with distributed.LocalCluster(
            n_workers=2, host="127.0.0.1", dashboard_address=None
        ) as cluster:
            run(*command, "--scheduler", cluster.scheduler_address, *recipe)
    else:
        run(*command, "--workers", 2, *recipe)
    assert_same(
        joined([read_rgba(f"out/{tile}") for tile in tiles]),
        painted(whole, times=-2, center=0, method="equalize"),
    )
