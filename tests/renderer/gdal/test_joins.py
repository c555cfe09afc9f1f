"""Tables that are joined to shapes."""

import csv
import json
from pathlib import Path

import pytest
from osgeo import gdal
from support import (
    COUNTIES,
    cli,
    fit,
    fit_and_notes,
    range_and_count,
    shared,
    write_points,
    write_raster,
    write_text,
)

CODES = ["01001", "01003", "02100", "10001"]
JOIN = {"join": "t.csv", "on": "code=id"}


def places(codes=CODES, **fields):
    return write_points("p.geojson", range(100, 100 + len(codes)), code=codes, **fields)


def joined(table, codes=CODES, **options):
    """The value that each feature gets."""
    write_text("t.csv", table)
    options = JOIN | {"field": "x", "overwrite": True} | options
    cli("paint", places(codes), "-o", "o.geojson", **options)
    return [f["properties"]["x"] for f in json.loads(Path("o.geojson").read_text())["features"]]


@pytest.mark.parametrize(
    "keys", [["01001", "01003"], [1001, 1003], [1001.0, 1003.0], ['"=""01001"""', " 1003 "]]
)
@pytest.mark.parametrize("codes", [CODES, [int(c) for c in CODES], [float(c) for c in CODES]])
def test_codes_match_however_their_zeros_were_lost(keys, codes):
    assert joined("id,x\n{1},7\n{0},5\n".format(*keys), codes) == [5, 7, None, None]


def test_names_match_in_any_case_and_keys_that_differ_only_so_stay_apart():
    table = "id,x\nÉVORA,1\nsan  josé,2\n01,3\n001,4\n2,5\n,6\nÊvora,7\n"
    codes = ["Évora", "San José", "001", "01", "02", "002", ""]
    assert joined(table, codes) == [1, 2, 4, 3, None, None, None]


def test_names_match_across_unicodes_spellings():
    table = "id,x\nArie\u0300ge\u00a0,1\nSTRASSE,2\nΑΘΗΝΑΣ,3\n１２,4\n"
    assert joined(table, ["Ariège", "Straße", "Αθηνας", "012"]) == [1, 2, 3, 4]


def test_only_rows_with_a_place_are_fitted_and_the_rest_are_counted():
    write_text("t.csv", "id,x\n1001,5\n1003,7\n10001,6\n99,1000\nTotal,1018\n")
    scale, notes = fit_and_notes(places(), method="linear", **JOIN)
    assert range_and_count(scale) == (5, 7, 3) and scale["values"]["field"] == "x"
    assert 'without a row in t.csv: 1 of 4, such as "02100"' in notes
    assert '2 of 5, such as "99", "Total"' in notes


def test_a_repeated_key_is_an_error_unless_where_picks_one_row():
    table = "id,year,x\n1001,2016,1\n1001,2020,2\n1003,2020,4\n1003,2016,3\n"
    write_text("t.csv", table)
    error = cli("fit", places(), status=1, **JOIN).stderr
    assert 'rows with the key "01001"' in error and 'year ("2016", "2020"), x ("1", "2").' in error
    write_text("t.csv", table + "1003,2020,4\n")
    error = cli("fit", places(), where="year = 2020", status=1, **JOIN).stderr
    assert '"01003" that where keeps' in error and "are the same" in error
    # The third has no row of that year, and the condition leaves out the fourth itself.
    assert joined(table + "2100,2016,9\n", where="year = 2020 AND v < 103") == [2, 4, None]
    assert joined("id,x\n1001,1\n1003,2\n", where="x > 1") == [2]


def test_a_features_own_id_may_be_its_key():
    shapes = json.loads(Path(places()).read_text())
    for feature, code in zip(shapes["features"], CODES):
        feature["id"] = int(code)
    write_text("ids.geojson", json.dumps(shapes))
    gdal.VectorTranslate("ids.gpkg", "ids.geojson", options="-preserve_fid")
    write_text("t.csv", "id,x\n01003,7\n10001,6\n1,50\n")
    for source, on in [("ids.geojson", "id"), ("ids.gpkg", "fid=id")]:
        assert range_and_count(fit(source, join="t.csv", on=on, method="linear")) == (6, 7, 2)


def test_features_may_share_a_row():
    assert joined("id,x\na,1\nb,2\n", ["a", "b", "a"]) == [1, 2, 1]


@pytest.mark.parametrize("on, status", [({}, 2), ({"on": "id=code"}, 2), ({"on": "v=id"}, 1)])
def test_without_the_right_keys_the_error_names_the_columns_that_match(on, status):
    write_text("t.csv", "x,id\n5,1001\n7,1003\n100,10001\n")
    error = cli("fit", places(), join="t.csv", status=status, **on).stderr
    assert error.split("match best:")[1].split()[:3] == ["code=id,", "with", "3"]


def test_the_table_is_read_like_any_other_and_divides_by_the_layers_field():
    text = "Ergebnis\n\ncode;Größe\n1001;1.000,5\n1003;202\n"
    Path("t.csv").write_bytes(text.encode("cp1252"))
    options = {"join": "t.csv", "on": "code", "encoding": "CP1252", "method": "linear"}
    assert range_and_count(fit(places(), field="Größe", divide_by="v", **options)) == (2, 10.005, 2)


@pytest.mark.parametrize("name", ["t.xlsx", "t.gpkg", "t.dbf", "two.gpkg|layername=t"])
def test_a_workbook_or_a_database_serves_as_the_table(name):
    write_text("t.csv", "id,x\n1001,0.125\n10001,4.5\n")
    file = name.split("|")[0]
    gdal.VectorTranslate(file, gdal.OpenEx("t.csv", open_options=["AUTODETECT_TYPE=YES"]))
    if file != name:
        gdal.VectorTranslate(file, places(), accessMode="update")
        assert name in cli("fit", places(), join=file, on="code=id", status=2).stderr
    scale = fit(places(), join=name, on="code=id", field="x", method="linear")
    assert range_and_count(scale) == (0.125, 4.5, 2)


def test_a_copy_has_the_fields_of_both_and_the_tables_wins_a_name():
    write_text("t.csv", "code,v,note\n1001,5,a\n")
    source = places(CODES[:1], zip=["12345"])
    cli("paint", source, "-o", "o.geojson", join="t.csv", on="code", field="v")
    fields = json.loads(Path("o.geojson").read_text())["features"][0]["properties"]
    assert fields.items() >= dict(v_1=100, code="01001", zip="12345", v=5, note="a").items()


def test_a_tables_fid_and_a_geopackages_own_are_both_copied():
    gdal.VectorTranslate("p.gpkg", places())
    write_text("t.csv", "FID,code,x\n7,1001,5\n7,1003,6\n")
    cli("paint", "p.gpkg", "-o", "o.gpkg", join="t.csv", on="code", field="x")
    copy = gdal.OpenEx("o.gpkg")
    rows = [(feature.GetFID(), feature["FID"]) for feature in copy.GetLayer()]
    assert rows == [(1, 7), (2, 7), (3, None), (4, None)]


def test_summarize_and_compare_join_too_and_the_table_is_an_input():
    write_text("t.csv", "id,x\n1001,5\n1003,7\n")
    cli("summarize", places(), "-o", "a.summary", **JOIN)
    assert range_and_count(fit("a.summary", method="linear")) == (5, 7, 2)
    assert "counts  1  1" in cli("compare", places(), **JOIN).stdout
    error = cli("paint", places(), "-o", "t.csv", overwrite=True, status=2, **JOIN).stderr
    assert "also an input" in error
    assert "for features" in cli("fit", write_raster("a.tif", [1.0]), status=2, **JOIN).stderr


def test_every_county_gets_its_poverty_rate():
    table = shared("data/vector/us_county_poverty_2015.csv")
    with open(table, encoding="utf-8") as rows:
        rates = {row["GEO_ID"][-5:]: row["pov_rate"] for row in csv.DictReader(rows)}
    cli("paint", shared(COUNTIES), "-o", "o.gpkg", join=table, on="GEOID=GEO.id2")
    copy = gdal.OpenEx("o.gpkg")
    found = {f["GEOID"]: f["pov_rate"] for f in copy.GetLayer() if f["pov_rate"] is not None}
    assert found == {key: float(rate) for key, rate in rates.items()}
