import json
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, ogr
from support import COUNTIES, assert_same, by_plain_search, cli, fit, rgba_of, shared, write_points

ROUND = {"field": "v", "center": 0, "method": "round", "steps": 5}


def rows_of(path):
    source = ogr.Open(path)
    return [feature.items() for feature in source.GetLayer()]


@pytest.mark.parametrize("ending", ["geojson", "json", "gpkg", "shp", "csv"])
def test_the_copy_has_fill_and_label(ending):
    source = write_points("points.json", [-4.5, 4.5, None], name=["Köln", "b", "c"])
    cli("paint", source, "-o", f"out.{ending}", **ROUND)
    assert [(row["name"], row["fill"], row["label"]) for row in rows_of(f"out.{ending}")] == [
        ("Köln", "#b2182b", "−5 to 0"),
        ("b", "#2166ac", "0 to 5"),
        ("c", "#bdbdbd", "No data"),
    ]


def test_geojson_is_in_longitude_and_latitude():
    gdal.VectorTranslate("meters.gpkg", write_points("points.json", [1, 2]), dstSRS="EPSG:3857")
    cli("paint", "meters.gpkg", "-o", "out.geojson", field="v")
    feature = json.loads(Path("out.geojson").read_text())["features"][1]
    assert feature["geometry"]["coordinates"] == pytest.approx([1, 0])


def test_fields_of_the_same_names_are_kept_under_others():
    source = write_points("points.json", [1, -1], Label=["mine", "too"])
    assert "Label is called Label_1" in cli("paint", source, "-o", "out.gpkg", **ROUND).stderr
    assert [row["Label_1"] for row in rows_of("out.gpkg")] == ["mine", "too"]


def test_counties_take_a_saved_scale():
    values = {"where": "STATEFP='22'", "field": "AWATER", "divide_by": "ALAND"}
    scale = fit(shared(COUNTIES), method="natural", **values)
    Path("scale.json").write_text(json.dumps(scale))
    assert (
        cli("paint", shared(COUNTIES), "-o", "out.gpkg", scale="scale.json", **values).stderr == ""
    )
    counties = [row for row in rows_of("/vsizip/" + shared(COUNTIES)) if row["STATEFP"] == "22"]
    rows = rows_of("out.gpkg")
    assert [{name: row[name] for name in counties[0]} for row in rows] == counties
    ratios = np.array([county["AWATER"] / county["ALAND"] for county in counties])
    assert_same([rgba_of(row["fill"]) for row in rows], by_plain_search(scale, ratios))


def test_no_part_of_a_shapefile_is_replaced_unasked():
    Path("out.dbf").write_text("mine")
    source = write_points("points.json", [1, -1])
    assert "out.dbf exists" in cli("paint", source, "-o", "out.shp", status=2, **ROUND).stderr
    assert sorted(path.name for path in Path().iterdir()) == ["out.dbf", "points.json"]


def test_an_image_is_no_vector_format():
    source = write_points("points.json", [1])
    assert "no vector format" in cli("paint", source, "-o", "out.jpg", status=2, field="v").stderr


@pytest.mark.parametrize("ending", ["geojson", "gpkg", "shp"])
def test_the_copy_has_the_computed_value_and_keeps_a_field_of_that_name(ending):
    source = write_points("points.json", [1, 3e-7, None], pop=[8, 2, 1])
    cli("paint", source, "-o", f"a.{ending}", field="v", divide_by="pop", times=100)
    assert [row["value"] for row in rows_of(f"a.{ending}")] == pytest.approx([12.5, 1.5e-5, None])
    cli("paint", f"a.{ending}", "-o", "b.gpkg", field="value", times=2)
    assert rows_of("b.gpkg")[0].items() >= {"value": 12.5, "value_1": 25}.items()
