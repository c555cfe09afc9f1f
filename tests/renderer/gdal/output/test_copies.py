"""Every cell of a copy equals its input, as text or as a number."""

import csv
import json
import random
from decimal import Decimal
from pathlib import Path

import pytest
from osgeo import gdal, ogr
from support import cli, fit, range_and_count, shared, write_points, write_text

FORMATS = "csv geojson geojsonl gpkg shp fgb gml xlsx ods tab sqlite".split()


def rows_of(path):
    if path.endswith(".csv"):
        return list(csv.DictReader(open(path, newline="", encoding="utf-8")))
    if path.endswith(".geojson"):
        return [each["properties"] for each in json.loads(Path(path).read_text())["features"]]
    dataset = ogr.Open(path)
    return [feature.items() for feature in dataset.GetLayer(0)]


def write_table(name, columns):
    with open(name, "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([columns, *zip(*columns.values())])
    return name


def random_columns(seed, rows=30):
    dice = random.Random(seed)
    kinds = {
        "tiny": lambda: f"{dice.randint(1, 99) / 10}e-{dice.randint(10, 40)}",
        "huge": lambda: f"{dice.randint(1, 99) / 10}e+{dice.randint(10, 300)}",
        "doubles": lambda: repr(dice.uniform(-1, 1) * 10 ** dice.randint(-3, 12)),
        "noisy": lambda: repr(dice.randint(1, 9) * 0.1 + dice.randint(1, 9) * 0.1),
        "longer": lambda: "0." + str(dice.getrandbits(80)) + "7",
        "wholes": lambda: str(dice.randint(-(10**14), 10**14)),
        "ids": lambda: str(dice.getrandbits(62)),
        "prices": lambda: f"{dice.uniform(0, 500):.2f}",
        "codes": lambda: f"{dice.randint(0, 999):05}",
        "beyond": lambda: dice.choice(["1e-400", "1.5"]),
        "words": lambda: "a" + "".join(dice.choices("ab,;'\"<&ż中 =", k=dice.randint(0, 60))) + "z",
    }
    columns = {"v": range(1, rows + 1), "lon": range(rows), "lat": range(rows)}
    return columns | {name: [kind() for _ in range(rows)] for name, kind in kinds.items()}


def assert_cells_equal(rows, columns):
    rows = sorted(rows, key=lambda row: float(row["v"]))
    for name, texts in columns.items():
        assert len(rows) == len(texts)
        for row, text in zip(rows, map(str, texts)):
            cell = row[name]
            assert cell == text or Decimal(str(cell)) == Decimal(text), name


@pytest.mark.parametrize("ending", FORMATS)
def test_a_copy_of_a_table(ending):
    columns = random_columns(ending)
    cli("paint", write_table("t.csv", columns), "-o", f"o.{ending}", field="v", totals="keep")
    assert_cells_equal(rows_of(f"o.{ending}"), columns)


@pytest.mark.parametrize("ending", FORMATS)
def test_a_copy_of_stored_numbers(ending):
    columns = random_columns(ending)
    types = {"tiny": float, "huge": float, "doubles": float, "noisy": float, "ids": int}
    stored = {name: list(map(kind, columns[name])) for name, kind in types.items()}
    source = write_points("p.json", list(columns["v"]), **stored)
    cli("paint", source, "-o", f"o.{ending}", field="v", totals="keep")
    assert_cells_equal(rows_of(f"o.{ending}"), stored)


@pytest.mark.parametrize("ending", ["csv", "geojson", "gpkg", "shp"])
def test_a_copy_by_hexgrid(process, ending):
    columns = random_columns(ending)
    source = write_table("t.csv", columns)
    cli("hexgrid", source, "-o", f"command.{ending}", row="lat", column="lon", radius=0.1)
    process("hexgrid", INPUT=source, row="lat", column="lon", OUTPUT=f"algorithm.{ending}")
    for host in "command", "algorithm":
        assert_cells_equal(rows_of(f"{host}.{ending}"), columns)


def test_a_tiny_mean_is_not_zero_in_a_shapefile(process):
    source = write_points("p.json", [2.5e-18])
    cli("hexbin", source, "-o", "command.shp", field="v", radius=1)
    process("hexbin", INPUT=source, field="v", radius=1, OUTPUT="algorithm.shp")
    assert [rows_of(f"{host}.shp")[0]["value"] for host in ("command", "algorithm")] == [
        2.5e-18
    ] * 2


@pytest.mark.parametrize("output", ["o.geojson", "o.csv"])
def test_codes_that_are_one_number_stay_apart(output):
    cli("paint", shared("cases/tract.csv"), "-o", output, field="v")
    assert [(row["tract"], row["version"], row["big"]) for row in rows_of(output)] == [
        ("101.10", "1.10", "0.12345678901234567890"),
        ("101.1", "1.1", "0.1"),
        ("102.20", "2.0", "0.2"),
    ]


def test_prices_with_and_without_zeros_are_numbers():
    columns = {"v": ["1.50", "1.5", "2"], "price": ["1.50", "2.5", "0"]}
    cli("paint", write_table("t.csv", columns), "-o", "o.geojson", field="v")
    assert [(row["v"], row["price"]) for row in rows_of("o.geojson")] == [
        (1.5, 1.5),
        (1.5, 2.5),
        (2, 0),
    ]


def test_a_table_is_copied_to_csv_as_it_was_typed():
    source = write_text("t.csv", "v,a,b\n1.50,+5,NA\n2e3,7.0,3\n")
    cli("paint", source, "-o", "o.csv", field="v")
    lines = Path("o.csv").read_text().splitlines()
    assert [line.split(",")[:3] for line in lines[1:]] == [
        ["1.50", "+5", "NA"],
        ["2e3", "7.0", "3"],
    ]


@pytest.mark.parametrize("options", [{}, {"decimal": "comma"}], ids=str)
@pytest.mark.parametrize("output", ["o.csv", "o.gpkg"])
def test_a_copy_has_the_values_that_were_fitted(output, options):
    cli("paint", shared("cases/tab_de.tsv"), "-o", output, field="v", **options)
    assert [float(row["v"]) for row in rows_of(output)] == [1234, 12500, 950, 87, 3100]
    assert float(rows_of(output)[0]["share"]) == 0.5


def test_a_first_row_with_words_for_numbers_is_kept():
    cli("paint", shared("cases/wordy_first_row.csv"), "-o", "o.csv", field="a")
    assert [row["a"] for row in rows_of("o.csv")] == ["pending review", "1", "3", "5"]


def test_a_short_row_is_an_error(process):
    from qgis.core import QgsProcessingException

    source = shared("cases/short_row.csv")
    assert "Line 3 has 4" in cli("fit", source, field="pop", status=1).stderr
    assert "Line 3 has 4" in process("fit", INPUT=[source], field="pop", OUTPUT="s.json")
    with pytest.raises(QgsProcessingException, match="Line 3 has 4"):
        process("hexbin", INPUT=source, field="pop", radius=1, OUTPUT="o.gpkg")
    assert not list(Path().iterdir())


def test_a_wide_table_keeps_all_its_columns():
    columns = {f"c{i}": [i, i + 1] for i in range(2500)}
    source = write_table("t.csv", columns)
    assert range_and_count(fit(source, field="c2499")) == (2499, 2500, 2)
    cli("paint", source, "-o", "o.csv", field="c0")
    assert [row["c2499"] for row in rows_of("o.csv")] == ["2499", "2500"]
    for output in "o.gpkg", "o.shp":
        assert "2502 fields" in cli("paint", source, "-o", output, field="c0", status=1).stderr
        assert not Path(output).exists()


@pytest.mark.parametrize("output", ["o.shp", "o.tab"])
def test_a_text_that_would_be_cut_is_refused(output):
    source = write_points("p.json", [1, 2], story=["short", "ż" * 128])
    assert "story" in cli("paint", source, "-o", output, field="v", status=1).stderr
    assert not Path(output).exists()


def test_a_shapefile_keeps_times_and_lists():
    times = ["2020-01-02T03:04:05", "2021-01-02T23:59:59"]
    source = write_points("p.json", [1, 2], time=times, tags=[["a", "b"], ["c"]])
    gdal.VectorTranslate("expected.csv", source)
    cli("paint", source, "-o", "o.shp", field="v")
    rows = rows_of("o.shp")
    assert [row["time"] for row in rows] == [row["time"] for row in rows_of("expected.csv")]
    assert json.loads(rows[0]["tags"]) == ["a", "b"]


def test_mapinfo_gets_no_zero_for_a_missing_number():
    cli("paint", write_points("p.json", [1, None, 3]), "-o", "o.tab", field="v")
    assert [row["v"] or None for row in rows_of("o.tab")] == ["1", None, "3"]


def test_what_a_format_would_garble_is_refused():
    wide = write_points("p.json", [1], **{f"c{i}": ["a"] for i in range(130)})
    assert "more fields" in cli("paint", wide, "-o", "o.tab", field="v", status=1).stderr
    source = write_points("p.json", [1], name=["a\vb"])
    assert "control character" in cli("paint", source, "-o", "o.kml", field="v", status=1).stderr


def test_a_column_of_shapes_does_not_stand_twice_under_one_name():
    cli("paint", write_text("t.csv", "WKT,v\nPOINT (1 2),1\n"), "-o", "o.csv", field="v")
    assert list(rows_of("o.csv")[0]) == ["WKT", "WKT_1", "v", "fill", "label", "value"]


def test_a_letter_that_a_shapefile_has_cut_in_two_is_no_other_encoding():
    source = write_points("p.json", [1], name=["Łódź"])
    gdal.VectorTranslate("p.shp", source, layerCreationOptions=["ENCODING=UTF-8"])
    table = Path("p.dbf")
    table.write_bytes(table.read_bytes().replace("ź".encode(), "ź".encode()[:1] + b" "))
    cli("paint", "p.shp", "-o", "o.gpkg", field="v")
    assert rows_of("o.gpkg")[0]["name"] == "Łód\ufffd"
