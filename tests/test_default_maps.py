"""Published files and known traps, with no options but the field and the center."""

from pathlib import Path

import numpy as np
import pytest
from hosts import by_command, in_every_host, layer_of
from osgeo import gdal, ogr
from qgis.core import QgsMeshLayer, QgsVectorLayer
from qgis_support import feature_colors, reload_as_stock, style_and_notes
from support import (
    COUNTIES,
    GRAY,
    assert_same,
    cli,
    fit,
    painted,
    range_and_count,
    read_cells,
    read_rgba,
    rgba_of,
    shared,
    write_points,
)

import midtone

pytestmark = [pytest.mark.long, pytest.mark.usefixtures("qgis")]


def as_layer(table):
    """A table of shared/ with its text as it is, and a place for each row."""
    lines = Path(shared(table)).read_text().splitlines()
    names, *rows = (line.split(",") for line in lines)
    columns = {name: list(column) for name, column in zip(names, zip(*rows))}
    return write_points("t.geojson", columns.pop("v", [0] * len(rows)), **columns)


@pytest.mark.parametrize(
    "name, center, said",
    [
        ("Unequalized_Hawkes_Bay_NZ.jpg", None, ""),
        ("aeromagnetic_new_mexico.tif", 0, ""),
        ("etopo20.tif", 0, ""),
        ("landsat8_LC81390452014295_B5_small.tif", None, "The zeros around the data"),
        ("oisst_anom_5days_packed.nc", 0, ""),
        ("stageiv_hourly_precip.nc", None, ""),
        ("topobathy.tif", 0, ""),
        ("volcano.tif", None, ""),
        ("ww3_multi_1.at_10m.t12z.f147.grib2", None, ""),
    ],
)
def test_a_published_raster_gets_one_map_in_every_host(name, center, said):
    source, options = shared("data/raster/" + name), {} if center is None else {"center": center}
    scale, words = in_every_host(source, **options)
    assert words.startswith(said) and len(words.splitlines()) == bool(said)
    pixels = painted(source, **options)
    assert_same(read_rgba(f"midtone://{source}" + "?center=0" * (center == 0)), pixels)
    shown = pixels[pixels[..., 3] > 0]
    colors, counts = np.unique(shown.view(np.uint32), return_counts=True)
    # Most of the rain is none.
    assert len(colors) > 40 and (counts.max() < len(shown) / 4 or "precip" in name)


def test_the_counties_water_fills_the_map():
    ratio = {"field": "AWATER", "divide_by": "ALAND", "center": 1}
    scale, words = in_every_host(shared(COUNTIES), **ratio)
    assert words == "" and max(scale["counts"]) < sum(scale["counts"]) / 3
    red, _, blue, _ = rgba_of(scale["colors"][-1])
    assert scale["colors"][0] == "#b2182b" and blue > red + 30


def test_warm_seas_are_red_and_land_is_gray_beside_a_legend():
    source = shared("data/raster/oisst_anom_5days_packed.nc")
    cells, pixels = read_cells(source), painted(source, center=0).astype(int)
    is_sea = pixels[..., 3] > 0
    redness = pixels[..., 0] - pixels[..., 2]
    assert (redness[is_sea & (cells > 20)] > 0).all() and (
        redness[is_sea & (cells < -20)] < 0
    ).all()
    cli("paint", source, "-o", "map.png", "--legend", center=0)
    page = read_rgba("map.png")
    assert (page[..., :3] == GRAY[:3]).all(-1).mean() > (~is_sea).mean() / 2


@pytest.mark.parametrize(
    "name, options, expected",
    [
        ("cases/modis_fills.tif", {"nodata": "32761,32766"}, (0.01, 0.9)),
        ("data/raster/landsat8_LC81390452014295_B5_small.tif", {}, (6129,)),
        ("cases/island.tif", {}, (0,)),
        ("cases/tab_de.tsv", {"field": "v"}, (87, 12500)),
        ("cases/subtotals.xlsx", {"field": "people", "totals": "drop"}, (75, 610, 8)),
    ],
)
def test_the_range_is_that_of_the_real_values(name, options, expected):
    scale = fit(shared(name), method="equal", **options)
    assert range_and_count(scale)[: len(expected)] == expected


@pytest.mark.parametrize(
    "name, options, left_out",
    [
        ("fill.csv", {"field": "v"}, "-9999"),
        ("acs_sentinel.csv", {"field": "income"}, "-666666666"),
        ("divfill.csv", {"field": "v", "divide_by": "pop"}, "-9999"),
        ("price9999.csv", {"field": "v"}, "nothing at all"),
        ("subtotal.csv", {"field": "v"}, "otal"),
        ("total_rate.csv", {"field": "sales", "divide_by": "pop"}, "otal"),
    ],
)
def test_just_the_rows_with_a_fill_value_or_a_total_are_left_out(name, options, left_out):
    source = shared("cases/" + name)
    real = [left_out not in line for line in Path(source).read_text().splitlines()[1:]]
    scale, words = by_command(source, options)
    assert sum(scale["counts"]) == sum(real) and bool(words) == (not all(real))
    assert in_every_host(as_layer("cases/" + name), **options)[0]["breaks"] == scale["breaks"]
    cli("paint", source, "-o", "copy.csv", **options)
    assert ["#bdbdbd" not in line for line in Path("copy.csv").read_text().splitlines()[1:]] == real


def test_the_german_constituencies_are_fitted_without_their_states():
    source = shared("data/vector/btw21_strukturdaten.csv")
    lines = Path(source).read_text(encoding="utf-8-sig").splitlines()
    for field in lines[8].split(";")[3:9]:
        scale = fit(source, field=field)
        assert sum(scale["counts"]) == 299
        assert "Insgesamt" not in field or scale["breaks"][-1] == 391.4


@pytest.mark.parametrize(
    "name, options, option, answers",
    [
        ("oil.csv", {"field": "v"}, "totals", {"drop", "keep"}),
        ("subtotals.xlsx", {"field": "people"}, "totals", {"drop", "keep"}),
        ("saturated8.tif", {}, "nodata", {"255", "none"}),
        ("semi.csv", {"field": "v"}, "decimal", {"comma"}),
    ],
)
def test_what_is_doubtful_stops_and_each_answer_gives_a_map(name, options, option, answers):
    scale, question = by_command(shared("cases/" + name), options)
    assert scale is None and option in question
    for answer in answers:
        assert answer in question and fit(shared("cases/" + name), **options, **{option: answer})


def test_qgis_asks_of_a_file_with_semicolons_what_the_command_asks():
    lines = Path(shared("cases/semi.csv")).read_text().splitlines()
    Path("t.csv").write_text(
        "".join(f"{line};{i or 'x'};{i or 'y'}\n" for i, line in enumerate(lines))
    )
    names = ["t.csv|option:X_POSSIBLE_NAMES=x|option:Y_POSSIBLE_NAMES=y", "t", "ogr"]
    with pytest.raises(ValueError, match="decimal"):
        midtone.style(QgsVectorLayer(*names), field="v")
    scale = style_and_notes(QgsVectorLayer(*names), field="v", decimal="comma")[0]
    assert scale["breaks"] == fit("t.csv", field="v", decimal="comma")["breaks"]


def test_a_picture_keeps_its_hues_and_loses_its_collar():
    bands = gdal.Open(shared("cases/coast.tif")).ReadAsArray().astype(int)
    pixels = painted(shared("cases/coast.tif"), composite="1,2,3").astype(int)
    is_forest = (bands[1] > 1.2 * bands[0]) & (bands[1] > 1.2 * bands[2])
    assert is_forest.any() and (pixels[is_forest, 1] > pixels[is_forest, 0]).all()
    framed = shared("cases/collar_rgb.tif")
    assert_same(painted(framed)[..., 3] > 0, gdal.Open(framed).ReadAsArray().any(0))


def test_a_palette_of_land_and_sea_has_its_coast_at_0():
    source = shared("data/raster/topobathy.tif")
    cells, pixels = read_cells(source), painted(source, palette="oleron").astype(int)
    assert_same((pixels[..., 2] > pixels[..., 1])[cells != 0], cells[cells != 0] < 0)


def test_unknown_years_get_a_class_of_their_own():
    scale = in_every_host(shared("cases/years0.geojson"), field="built", method="auto")[0]
    assert scale["labels"][0] == "0" and scale["labels"][1].startswith("18")


def test_text_that_is_no_number_is_missing_without_the_plugin_too():
    layer = layer_of(write_points("t.geojson", ["-4", "NA", "4", "0"]))
    style_and_notes(layer, field="v", center=0)
    expected = ["#b2182b", "#bdbdbd", "#2166ac", "#ffffff"]
    assert feature_colors(layer) == feature_colors(reload_as_stock(layer)) == expected


def test_the_field_is_no_key_or_coordinate_and_has_both_sides_of_the_center():
    fields = {
        "county_id": [7, 3, 9],
        "lon": [7, 2, 9],
        "lat": [4, 5, 9],
        "votes": [8, 1, 5],
        "swing": [-2, 1, 7],
    }
    source = write_points("p.geojson", [1, 2, 3], **fields)
    assert "so votes is colored" in in_every_host(source)[1]
    assert "so swing is colored" in in_every_host(source, center=0)[1]


def test_a_mesh_is_weighted_by_area_in_qgis_and_refused_by_the_commands():
    source = shared("data/mesh/ADCIRC_BG_20190910_1t.nc")
    assert "mesh" in cli("paint", source, "-o", "o.png", status=1).stderr
    layer = QgsMeshLayer(source, "mesh", "mdal")
    by_default, by_area, by_count = (
        style_and_notes(layer, **options)[0]["breaks"]
        for options in ({}, {"weight": "area"}, {"weight": "none"})
    )
    assert by_default == by_area != by_count


def test_hexagons_of_degrees_have_equal_areas():
    cli("hexbin", shared("data/vector/earthquakes-23k.csv"), "-o", "o.gpkg", radius=2)
    hexagons = ogr.Open("o.gpkg")
    assert hexagons.GetLayer().GetSpatialRef().GetAuthorityCode(None) == "8857"
    areas = [each.GetGeometryRef().GetArea() for each in hexagons.GetLayer()]
    assert areas == pytest.approx([1.5 * 3**0.5 * 222640**2] * len(areas))
    error = cli("hexbin", shared("cases/null_island.csv"), "-o", "p.gpkg", radius=200000, status=2)
    assert "in degrees" in error.stderr


def test_points_at_0_0_are_left_out_only_far_from_all_others():
    def binned(source):
        said = cli("hexbin", source, "-o", "o.gpkg", radius=1, overwrite=True).stderr
        hexagons = ogr.Open("o.gpkg")
        return sum(each["count"] for each in hexagons.GetLayer()), "0, 0" in said

    rows = [f"{10 + i / 50},{50 + i / 70}" for i in range(30)]
    Path("far.csv").write_text("\n".join(["lon,lat", *rows, "0,0", "0,0"]))
    assert binned("far.csv") == (30, True)
    assert binned(write_points("near.geojson", [1] * 9)) == (9, False)
