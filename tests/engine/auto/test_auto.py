"""The rules of auto on real data, checked against the files' own values, and in every host."""

import csv

import numpy as np
import pytest
from osgeo import gdal, ogr
from qgis.core import QgsMeshLayer, QgsRasterLayer
from qgis_support import row_layer, style_and_notes
from support import (
    COUNTIES,
    COUNTING_RAMP,
    by_plain_search,
    cli,
    fit,
    fit_and_notes,
    shared,
    write_points,
    write_raster,
)

import midtone

RASTERS = [
    ("Unequalized_Hawkes_Bay_NZ.jpg", 1, 150),
    ("aeromagnetic_new_mexico.tif", 1, 0),
    ("etopo20.tif", 1, 0),
    ("landsat7_rgb.tif", 2, 50),
    ("landsat8_LC81390452014295_B5_small.tif", 1, 15000),
    ("oisst_anom_5days_packed.nc", 1, 0),
    ("stageiv_hourly_precip.nc", 12, 1),
    ("topobathy.tif", 1, 0),
    ("volcano.tif", 1, 130),
    ("wikipedia_8x8_input.asc", 1, 70),
    ("wikipedia_8x8_equalized.asc", 1, 128),
    ("ww3_multi_1.at_10m.t12z.f147.grib2", 6, 8),
]
TABLES = [
    ("us_county_president_2020.csv", "per_point_diff", 0),
    ("us_county_president_2020.csv", "diff", 0),
    ("earthquakes-23k.csv", "Magnitude", 6),
    ("jenks71.csv", "jenks71", 60),
    ("calempdensity.csv", "emp/sq km", 10),
    ("btw21_strukturdaten.csv", "Bevölkerungsdichte am 31.12.2019 (EW je km²)", 230),
    ("eurostat_tgs00010.tsv", "2011", 10),
    ("acs_2020_B19013_zcta.csv", "B19013_001E", 65000),
    ("som_counties_30x20.csv", "row", 10),
]


def cells_of(path, number):
    dataset = gdal.Open(path)
    band = dataset.GetRasterBand(number)
    cells = band.ReadAsArray().astype(float)
    cells = cells[np.isfinite(cells) & (cells != band.GetNoDataValue())]
    return cells * (band.GetScale() or 1) + (band.GetOffset() or 0)


def assert_chosen_repeats(scale, source, **choice):
    options = {
        name: ",".join(map(str, value)) if isinstance(value, list) else value
        for name, value in scale["chosen"].items()
    }
    again = fit(source, **choice, **options)
    assert again == {key: value for key, value in scale.items() if key != "chosen"} | {
        "recipe": scale["chosen"]
    }


def assert_readable(scale):
    counts, breaks = scale["counts"], scale["breaks"]
    assert min(counts) > 0 and 4 <= len(counts) <= 10
    for count, low, high in zip(counts, breaks, breaks[1:]):
        assert count <= 0.4 * sum(counts) or low == high
    assert all(float(f"{value:.3g}") == value for value in breaks[1:-1]), breaks


@pytest.mark.parametrize("is_centered", [False, True])
@pytest.mark.parametrize("name, band, center", RASTERS)
@pytest.mark.long
def test_rasters_get_contrast(name, band, center, is_centered):
    path = shared("data/raster/" + name)
    about = {"center": center} if is_centered else {}
    scale = fit(path, band=band, method="auto", **about, **COUNTING_RAMP)
    cells = cells_of(path, band)
    cells = cells[cells > 0] if "landsat8" in name else cells
    steps = by_plain_search(scale, cells)[:, 0].astype(int)
    if is_centered:
        assert np.percentile(abs(steps - 127), 95) >= 127 / 2
    else:
        assert np.ptp(np.percentile(steps, [5, 95])) >= 254 / 2
    beyond = [scale.get("below", 0), scale.get("above", 0)]
    assert max(beyond) <= 0.02 * cells.size and sum(scale["counts"] + beyond) == cells.size
    assert_chosen_repeats(scale, path, band=band)


@pytest.mark.parametrize("is_centered", [False, True])
@pytest.mark.parametrize("name, field, center", TABLES)
@pytest.mark.long
def test_tables_get_readable_classes(name, field, center, is_centered):
    path = shared("data/vector/" + name)
    scale = fit(path, field=field, method="auto", **({"center": center} if is_centered else {}))
    assert_readable(scale)
    assert_chosen_repeats(scale, path, field=field)


def test_the_counties_water_goes_in_half_decades():
    choice = {"field": "AWATER", "divide_by": "ALAND", "center": 1}
    scale, notes = fit_and_notes(shared(COUNTIES), method="auto", **choice)
    source = ogr.Open("/vsizip/" + shared(COUNTIES))
    ratios = [county["AWATER"] / county["ALAND"] for county in source.GetLayer()]
    classes = np.searchsorted(scale["breaks"][1:-1], ratios)
    assert np.bincount(classes).tolist() == scale["counts"] and notes == ""
    assert_readable(scale)
    assert {0.003, 0.01, 0.03, 0.1, 0.3, 1, 3} <= set(scale["breaks"])
    apart = fit(shared(COUNTIES), method="auto", ratio=1, **choice)["chosen"]
    assert apart == {"center": 1, "method": "quantile", "sides": "full", "snap": True}
    share = int(100 * np.mean(np.array(ratios) < 1))
    notes = fit_and_notes(shared(COUNTIES), method="round", **choice)[1]
    assert f"{share} % of the values get one color" in notes


def test_the_election_gets_even_steps():
    path = shared("data/vector/us_county_president_2020.csv")
    with open(path) as file:
        margins = [float(row["per_point_diff"]) for row in csv.DictReader(file)]
    scale = fit(path, field="per_point_diff", center=0, method="auto")
    counts, breaks = np.histogram(margins, np.arange(-1, 1.1, 0.25))
    assert (scale["breaks"], scale["counts"]) == (breaks.tolist(), counts.tolist())


def test_a_mesh_gets_a_continuous_scale(qgis):
    mesh = QgsMeshLayer(shared("data/mesh/ADCIRC_BG_20190910_1t.nc"), "mesh", "mdal")
    assert len(style_and_notes(mesh, center=0, method="auto")[0]["colors"]) > 100


def test_every_host_tells_features_from_cells(qgis):
    values = np.float32(np.round(np.random.default_rng(5).lognormal(0, 2, 400) * 8) / 8)
    cells, points = write_raster("cells.tif", values), write_points("p.json", values.tolist())
    options = {"method": "auto", "center": 2}
    cli("summarize", cells, "-o", "cells.summary")
    cli("summarize", points, "-o", "points.summary", field="v")
    for_cells, for_features = fit(cells, **options), fit(points, field="v", **options)
    assert len(for_cells["colors"]) > 100 and len(for_features["colors"]) <= 10
    assert fit("cells.summary", **options) == for_cells == dict(midtone.fit(values, **options))
    assert midtone.style(QgsRasterLayer(cells), **options) == for_cells
    assert fit("points.summary", **options) == for_features
    in_qgis = midtone.style(row_layer(values.tolist(), "Point"), **options)
    assert in_qgis == for_features
    assert fit(cells, classes=9, **options)["breaks"] == for_features["breaks"]


def test_the_summary_of_a_netcdf_variable_is_of_cells():
    gdal.Translate("a.nc", write_raster("a.tif", np.float32([np.arange(50)] * 2)))
    cli("summarize", "a.nc", "-o", "a.summary", field="Band1")
    assert fit("a.summary", method="auto")["chosen"] == {"method": "linear"}


def test_a_large_array_gets_the_hint_and_the_ticks_of_all_its_values():
    values = np.random.default_rng(1).normal(0, 1, 1_100_000).astype(np.float32)
    with pytest.warns(UserWarning, match="99 % of the values get nearly the same color"):
        midtone.fit(np.append(values, np.float32(300)), center=0, method="linear")
    values[::1000] = np.resize([-9, -8, -7, -6, -5, 5, 6, 7, 8, 9], 1100)
    assert "whole" not in midtone.fit(values, method="linear")
