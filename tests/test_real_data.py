"""Published results, and the same pixels in every host."""

import json
from pathlib import Path

import numpy as np
import pytest
from osgeo import ogr
from qgis.core import QgsRasterLayer, QgsVectorLayer
from qgis_support import draw, feature_colors
from support import (
    COUNTIES,
    COUNTING_RAMP,
    GEOID,
    assert_same,
    by_plain_search,
    cli,
    fit,
    painted,
    read_cells,
    read_rgba,
    rgba_of,
    run,
    shared,
)

import midtone

pytestmark = pytest.mark.long

WATER = {"field": "AWATER", "divide_by": "ALAND"}
ROUND = {"method": "round", "interval": 10, "steps": "10,20,30,40,50,60,70,80,90,100", "classes": 9}
METHODS = [
    {"center": 0},
    {"center": 0, "method": "equalize", "sides": "full"},
    {"center": 0, "method": "round", "classes": 40},
    {},
]


def reference_for(state):
    lines = Path(shared("reference/round_steps.jsonl")).read_text().splitlines()
    return next(row for row in map(json.loads, lines) if row["state"] == state)


def water_ratios(where=None):
    source = ogr.Open("/vsizip/" + shared(COUNTIES))
    layer = source.GetLayer()
    layer.SetAttributeFilter(where)
    return np.array([county["AWATER"] / county["ALAND"] for county in layer])


@pytest.mark.parametrize("sides", ["proportional", "full"])
@pytest.mark.parametrize("state", ["22", "24", "20"])
def test_counties_get_rs_classes_from_the_command_and_from_qgis(qgis, state, sides):
    expected, where = reference_for(state), f"STATEFP='{state}'"
    options = {"center": 100, "sides": sides, **ROUND}
    layer = QgsVectorLayer(shared(COUNTIES))
    layer.setSubsetString(where)
    for scale in (
        fit(shared(COUNTIES), where=where, times=100, **WATER, **options),
        midtone.style(QgsVectorLayer(shared(COUNTIES)), where=where, times=100, **WATER, **options),
        midtone.style(layer, field="100 * AWATER / ALAND", **options),
    ):
        assert (scale["breaks"], scale["counts"]) == (expected["breaks"], expected["counts"])
        colors = [[rgba_of(color) for color in each] for each in (scale["colors"], expected[sides])]
        np.testing.assert_allclose(*colors, atol=2)
        assert scale["labels"][0] == ("0 – 40" if state == "22" else "0 – 20")
    drawn = [rgba_of(color) for color in feature_colors(layer)]
    assert_same(drawn, by_plain_search(scale, 100 * water_ratios(where)))


@pytest.mark.parametrize("sides", ["proportional", "full"])
@pytest.mark.parametrize("method", ["linear", "equalize", "round"])
def test_ratio_and_percentage_give_every_county_one_color(qgis, method, sides):
    options, ratios = {"method": method, "sides": sides}, water_ratios()
    as_ratio = by_plain_search(fit(shared(COUNTIES), center=1, **WATER, **options), ratios)
    percentage = fit(shared(COUNTIES), center=100, times=100, **WATER, **options)
    assert_same(by_plain_search(percentage, ratios * 100), as_ratio)
    layer = QgsVectorLayer(shared(COUNTIES))
    midtone.style(layer, field="100 * AWATER / ALAND", center=100, **options)
    assert_same([rgba_of(color) for color in feature_colors(layer)], as_ratio)


def test_wikipedias_example_is_equalized_as_published():
    pixels = painted(
        shared("data/raster/wikipedia_8x8_input.asc"), colors="black,white", space="rgb"
    )
    published = read_cells(shared("data/raster/wikipedia_8x8_equalized.asc"))
    assert published.size == 64
    np.testing.assert_allclose(pixels[..., 0], published, atol=1)


def test_the_wave_period_is_equalized_without_its_no_data(qgis):
    source = shared("data/raster/ww3_multi_1.at_10m.t12z.f147.grib2")
    cells, pixels = read_cells(source, 6), painted(source, band=6, **COUNTING_RAMP)
    at_sea = cells != 9999
    assert_same(pixels[..., 3] == 255, at_sea)
    ranks = np.searchsorted(np.sort(cells[at_sea]), cells[at_sea], side="right")
    position = (ranks - ranks.min()) / (ranks.max() - ranks.min())
    np.testing.assert_allclose(pixels[at_sea][:, 0], 254 * position, atol=0.5)
    layer = QgsRasterLayer(source)
    midtone.style(layer, band=6, **COUNTING_RAMP)
    assert_same(draw(layer), pixels)


def anomaly():
    source = shared("data/raster/oisst_anom_5days_packed.nc")
    cells = read_cells(source, 3)
    return source, 3, np.where(cells == -999, np.nan, cells / 100)


def floats_of(source):
    return source, 1, read_cells(source).astype(str).astype(float)


@pytest.mark.parametrize("options", METHODS, ids=str)
@pytest.mark.parametrize(
    "load",
    [anomaly, lambda: floats_of(shared("data/raster/etopo20.tif")), lambda: floats_of(GEOID)],
    ids=["anomaly", "relief", "geoid"],
)
def test_qgis_paint_and_the_vrt_give_identical_pixels(qgis, load, options):
    source, band, values = load()
    scale = fit(source, band=band, **options)
    expected = by_plain_search(scale, values)
    layer = QgsRasterLayer(source)
    assert midtone.style(layer, band=band, **options) == scale
    assert_same(draw(layer), expected)
    assert_same(painted(source, band=band, **options), expected)
    for rgba in ([], ["--rgba"]):
        cli("vrt", source, "-o", "a.vrt", *rgba, band=band, overwrite=True, **options)
        run("gdal_translate", "a.vrt", "a.tif")
        assert_same(read_rgba("a.tif"), expected)
