"""Workbooks, compressed tables, conditions, and what a copy keeps of a table."""

import csv
import gzip
import json
import tarfile
import zipfile
from pathlib import Path

import pytest
from osgeo import gdal, ogr
from support import cli, fit, range_and_count, shared, write_points, write_text

TOWNS = "name,code,year,pop,v\na,01,2020,900,1\nb,02,2020,12000,2\nc,10,2021,6000,3\n"
TOWNS += 'd,11,2021,"100,000.0",4\ne,12,2021,NA,5\nf,13,2021,0,6\n'


def features_in(path):
    return json.loads(Path(path).read_text())["features"]


def painted_rows(source, **options):
    cli("paint", source, "-o", "o.geojson", overwrite=True, field="v", **options)
    return features_in("o.geojson")


@pytest.mark.parametrize(
    "where, names",
    [
        ("pop > 5000", "bcd"),
        ("pop > '5000'", "bcd"),
        ("5000 <= \"pop\" AND year LIKE '%21'", "cd"),
        ("pop BETWEEN 1000 AND 20000", "bc"),
        ("pop > year", "bcd"),
        ("v / year > 0.001 AND pop <> ''", "cdef"),
        ("year = 2020", "ab"),
        ("year IN ('2020')", "ab"),
        ("code = '01'", "a"),
        ("code > 10", "def"),
        ("name > 'd'", "ef"),
        ("name > year", "abcdef"),
        ("pop > 5000 AND pop <> year", "bcd"),
        ("-pop < -5000 AND CAST(code AS integer) < 11", "bc"),
        ("v + v + v + v + v + v + v + v + v + year > 2060", "ef"),
    ],
)
def test_where_compares_numbers_as_numbers_and_codes_as_text(where, names):
    rows = painted_rows(write_text("t.csv", TOWNS), where=where)
    assert "".join(row["properties"]["name"] for row in rows) == names


def test_where_compares_numbers_in_the_text_fields_of_other_formats():
    gdal.VectorTranslate("p.gpkg", write_points("p.json", [1, 2, 3], pop=["900", "12000", "70"]))
    assert range_and_count(fit("p.gpkg", field="v", where="pop > 800")) == (1, 2, 2)


def test_a_copy_has_numbers_as_numbers_and_all_else_as_it_was_typed():
    columns = {
        "v": (["1.5", "NA", "2"], [1.5, None, 2]),
        "whole": (["-1", "", "1234567890123"], [-1, None, 1234567890123]),
        "fips": (["01001", "36061", "06037"], None),
        "long": (["12345678901234567890", "1", "2"], None),
        "phone": (["+15551234567", "5", "6"], None),
        "part": (["12E3", "4501", "7"], None),
        "grade": (["F", "T", "A"], None),
        "country": (["NA", "NA", "NA"], None),
        "flagged": (["1 b", "(D)", "3"], None),
        "date": (["2020-01-02", "2020-01-03", "2020-01-04"], None),
    }
    with open("t.csv", "w", newline="") as file:
        csv.writer(file).writerows([columns, *zip(*(texts for texts, _ in columns.values()))])
    rows = painted_rows("t.csv")
    for name, (texts, numbers) in columns.items():
        assert [row["properties"][name] for row in rows] == (numbers or texts)


def test_fields_that_a_geopackage_would_refuse_get_through():
    source = write_text("t.csv", "row,col,fid,geom,v,V\n0,0,7,a,1,2\n0,1,7,b,3,4\n")
    notes = cli("hexgrid", source, "-o", "o.gpkg", row="row", column="col").stderr
    dataset = ogr.Open("o.gpkg")
    rows = [[row[name] for name in ("fid", "geom", "v", "V_1")] for row in dataset.GetLayer(0)]
    assert rows == [[7, "a", 1, 2], [7, "b", 3, 4]] and "V is called V_1" in notes


@pytest.mark.parametrize(
    "header, row, options",
    [
        ("lon;lat", "-86.6;32.5", {}),
        ("decimalLatitude;decimalLongitude", "32,5;-86,6", {}),
        ("Latitude (deg);Longitude (deg)", "32.5 N;86.6 W", {}),
        ("LAT_DD;LON_DD", "32°30'N;86°36'W", {}),
        ("X;Y", "-86.6;32.5", {}),
        ("a;b;lon;lat", "-86.6;32.5;0;0", {"x": "a", "y": "b"}),
        ("easting;northing", "-9640267.9;3829128.0", {"crs": "EPSG:3857"}),
    ],
)
def test_a_table_with_coordinates_gives_points(header, row, options):
    source = write_text("t.csv", f"v;{header}\n1;{row}\n")
    point = painted_rows(source, **options)[0]["geometry"]["coordinates"]
    assert point == pytest.approx([-86.6, 32.5], abs=1e-3)
    cli("hexbin", source, "-o", "h.geojson", radius=100, **{"crs": "EPSG:3857"} | options)
    corner = features_in("h.geojson")[0]["geometry"]["coordinates"][0][0]
    assert corner == pytest.approx([-86.6, 32.5], abs=3e-3)


def test_coordinates_in_doubt_are_asked_for():
    source = write_text("t.csv", "v,x,y\n1,500000,4000000\n")
    assert "crs" in cli("paint", source, "-o", "o.geojson", field="v", status=1).stderr
    source = write_text("t.csv", "v,lon,lat\n1,10,50\n")
    refusal = cli("paint", source, "-o", "o.gpkg", field="v", crs="EPSG:3857", status=2)
    assert "Leave crs out" in refusal.stderr
    source = write_text("t.csv", "start_lon,start_lat,end_lon,end_lat\n1,2,3,4\n")
    assert "x and y" in cli("hexbin", source, "-o", "o.gpkg", radius=1, status=1).stderr


@pytest.mark.parametrize("crs", ["EPSG:8857", "ESRI:54009", "EPSG:8859"])
def test_hexagons_in_geojson_hold_their_points_in_degrees(process, crs):
    points = [(179.9, -17), (-179.9, -17), (179.8, 0.2), (-179.9, 51.5), (-30.2, 5), (9, 48)]
    source = write_text("t.csv", "a,b\n" + "".join(f"{x},{y}\n" for x, y in points))
    options = {"crs": crs, "radius": 200000, "x": "a", "y": "b"}
    cli("hexbin", source, "-o", "command.geojson", **options)
    cli("hexbin", source, "-o", "command.kml", **options)
    process("hexbin", INPUT=source, OUTPUT="algorithm.geojson", **options)
    for name in ("command.geojson", "algorithm.geojson"):
        shapes = [ogr.CreateGeometryFromJson(json.dumps(f["geometry"])) for f in features_in(name)]
        assert all(shape.IsValid() and shape.Area() < 20 for shape in shapes)
        for x, y in points:
            point = ogr.CreateGeometryFromWkt(f"POINT({x} {y})")
            assert sum(shape.Contains(point) for shape in shapes) == 1


@pytest.mark.parametrize("name", ["title", "years", "first_blank", "first_na", "all_text"])
def test_workbooks_get_the_tolerance_of_text(process, name):
    source, field = shared(f"cases/{name}.xlsx"), "2020" if name == "years" else "rate"
    assert range_and_count(fit(source, field=field)) == (1.5, 9, 4)
    process("fit", INPUT=[source], OUTPUT="s.json", field=field)
    assert range_and_count(json.loads(Path("s.json").read_text())) == (1.5, 9, 4)


@pytest.mark.parametrize("driver", ["XLSX", "ODS"])
def test_the_sheet_with_the_field_is_taken(driver):
    name = "book." + driver.lower()
    book = ogr.GetDriverByName(driver).CreateDataSource(name)
    for title, rows in {
        "Notes": [["About"], ["Made up"]],
        "Data": [["", "Rates", ""], ["", "id", "v"], ["", "007", "1.5 p"], ["", "008", "9"]],
    }.items():
        sheet = book.CreateLayer(title)
        for i in range(len(rows[0])):
            sheet.CreateField(ogr.FieldDefn(f"Field{i + 1}"))
        for row in rows:
            feature = ogr.Feature(sheet.GetLayerDefn())
            for i, text in enumerate(row):
                feature.SetField(i, text)
            sheet.CreateFeature(feature)
    sheet = book = None
    assert range_and_count(fit(name, field="v")) == (1.5, 9, 2)
    assert [row["properties"]["id"] for row in painted_rows(name, layer="Data")] == ["007", "008"]
    assert "Notes, Data" in cli("fit", name, field="other", status=2).stderr


@pytest.mark.parametrize(
    "name, text",
    [
        ("t.csv", "Prices\n\nid;v\na;1,5\nb;9\n"),
        ("t.tsv", "id\tv \na\t1.5 b\nb\t9\n"),
        ("t.txt", "  id    v\n   a  1.5  \n   b    9\n"),
        ("t.txt", "v   id\n1.5 a\n9   b\n"),
    ],
)
def test_a_table_may_be_compressed(name, text):
    write_text(name, text)
    Path(name + ".gz").write_bytes(gzip.compress(text.encode()))
    with zipfile.ZipFile("t.zip", "w") as zipped, tarfile.open("t.tar.gz", "w:gz") as tarred:
        zipped.write(name)
        tarred.add(name)
    before = sorted(Path().iterdir())
    for source in before:
        assert range_and_count(fit(source, field="v")) == (1.5, 9, 2)
    assert sorted(Path().iterdir()) == before


@pytest.mark.parametrize(
    "text",
    [
        "n,v\n,2020\na,1.5\nb,9\n",
        "n,v\n,£000\na,1.5\nb,9\n",
        "n,v\n,1000 ha\na,1.5\nb,9\n",
        "n,v\n(1),(2)\na,1.5\nb,9\n",
        "n,v\na,1.5\nn,v\nb,9\n",
        "# lon lat v w\n10 50 1.5 100\n11 51 9 200\n",
    ],
)
def test_no_part_of_a_header_is_taken_for_data(text):
    assert range_and_count(fit(write_text("t.txt", text), field="v")) == (1.5, 9, 2)


@pytest.mark.parametrize("text", ["my name v w\na 1 2\nb 3 4\n", "n v w\na 1 2\nb   4\nc 5 6\n"])
def test_blanks_that_would_shift_the_columns_are_refused(text):
    assert (
        "fields, but the header"
        in cli("fit", write_text("t.txt", text), field="v", status=1).stderr
    )


def test_a_workbooks_true_numbers_are_not_taken_for_thousands():
    gdal.VectorTranslate("book.xlsx", write_points("p.json", ["1.234", "3,5"]))
    assert "true numbers" in cli("fit", "book.xlsx", field="v", status=1).stderr


def test_a_download_that_was_cut_short_is_refused():
    whole = gzip.compress("\n".join(["v", *map(str, range(50000))]).encode())
    Path("t.csv.gz").write_bytes(whole[: len(whole) // 2])
    assert "to its end" in cli("fit", "t.csv.gz", field="v", status=1).stderr


@pytest.mark.parametrize(
    "text, names",
    [
        ("id,name,v\nGeography,Area name,Income\nG1,Ada,1\nG2,Bay,9\n", ["Ada", "Bay"]),
        ("town,name,v,w\nTown code,X,Income,Homes\nAda town,A,1,2\nBay town,B,9,3\n", ["A", "B"]),
        ("name,v\nUnknown,withheld\nZ1,1\nZ2,9\n", ["Unknown", "Z1", "Z2"]),
        ("state,name,v\nUnited States,US,withheld\nOhio,OH,1\nUtah,UT,9\n", ["US", "OH", "UT"]),
        ("name,v\nAlba,withheld\nAda,1\nBay,9\n", ["Alba", "Ada", "Bay"]),
        ("v,name\nwithheld,Alba\n1,Ada\n9,Bay\n", ["Alba", "Ada", "Bay"]),
        (
            "town,name,v,w\nAlba town,A,withheld,pending\nAda town,B,1,2\nBay town,C,9,3\n",
            ["A", "B", "C"],
        ),
    ],
)
def test_words_below_the_header_describe_it_only_if_they_are_unlike_data(text, names):
    cli("paint", write_text("t.csv", text), "-o", "o.json", field="v")
    features = json.loads(Path("o.json").read_text())["features"]
    assert [feature["properties"]["name"] for feature in features] == names


def test_where_makes_numbers_of_the_text_that_a_number_is_compared_with():
    points = write_points("p.json", [1, 2, 3], a=["9", "30", "100"], b=["1", "30.0", "2"])
    gdal.VectorTranslate("p.gpkg", points)
    assert range_and_count(fit("p.gpkg", field="v", where="a > 20 AND b <> a")) == (3, 3, 1)


def test_a_sheet_is_found_in_any_letter_case():
    gdal.VectorTranslate("book.xlsx", write_points("p.json", [1, 9]), layerName="Übersicht")
    assert range_and_count(fit("book.xlsx", field="v", layer="übersicht")) == (1, 9, 2)
