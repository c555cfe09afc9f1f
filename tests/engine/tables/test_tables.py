"""Tables as people save them, and numbers that are stored as text."""

import csv
import json
from pathlib import Path

import pytest
from qgis_support import draw_row, row_layer
from support import BLUE, GRAY, RED, WHITE, cli, fit, range_and_count, shared, write_points

import midtone

VALUES = [-2.5, 0.75, 1234.5]
PLAIN = "name,Höhe\na,-2.5\nb,0.75\nc,1234.5\n"
GERMAN = "name;Höhe\na;-2,5\nb;0,75\nc;1.234,50\n"
TABLES = {
    "plain": PLAIN.encode(),
    "semicolons": GERMAN.encode(),
    "tabs": GERMAN.replace(";", "\t").encode(),
    "bars": PLAIN.replace(",", "|").encode(),
    "thousands": PLAIN.replace("1234.5", '"1,234.5"').encode(),
    "french": GERMAN.replace("1.234", "1\u202f234").encode(),
    "swiss": PLAIN.replace("1234", "1'234").encode(),
    "quoted commas": 'name,Höhe\na,"-2,5"\nb,"0,75"\nc,"1234,5"\n'.encode(),
    "true minus": PLAIN.replace("-", "−").encode(),
    "bom": PLAIN.encode("utf-8-sig"),
    "windows": GERMAN.replace("\n", "\r\n").encode(),
    "old mac": PLAIN.replace("\n", "\r").encode(),
    "no last line end": PLAIN.strip().encode(),
    "empty rows": GERMAN.replace("\n", "\n\n;\n").encode(),
    "titles": ("Heights, 2020\n\n# in metres\n" + PLAIN).encode(),
    "padded titles": ("Heights;\n;\n" + GERMAN).encode(),
    "sep line": ("sep=;\n" + GERMAN).encode(),
    "capitals": PLAIN.upper().encode(),
    "blanks": PLAIN.replace(",", " , ").encode(),
    "one column from GDAL": 'Höhe,\n"-2.5"\n"0.75"\n"1234.5"\n'.encode(),
    "one column": "Höhe\n-2,5\n0,75\n1234,5\n".encode(),
}


def write(text, name="t.csv"):
    Path(name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return name


def values_in(source, **options):
    """With three values, the lowest, the median and the highest are all of them."""
    scale = fit(source, center="median", **options)
    return [scale["breaks"][0], scale["center"], scale["breaks"][-1]]


@pytest.mark.parametrize("name", TABLES)
def test_a_table_gives_the_same_values_however_it_was_saved(name):
    assert values_in(write(TABLES[name]), field="Höhe") == VALUES


def test_a_column_that_can_be_read_in_two_ways_asks_which():
    source = write("name;v\na;1,234\nb;2,500\nc;3\n")
    assert (
        'Set decimal to point if "1,234" is 1234' in cli("fit", source, field="v", status=1).stderr
    )
    assert values_in(source, field="v", decimal="point") == [3, 1234, 2500]
    assert values_in(source, field="v", decimal="comma") == [1.234, 2.5, 3]


@pytest.mark.parametrize(
    "text, message",
    [
        ("n;v\na;1,5\nb;2.5\n", 'both "2.5", with a decimal point, and "1,5"'),
        ("n,v\na,1\nb,2,5\nc,3\n", "Line 3 has 3 fields"),
        ('n,v\na,1\n"b,2\nc,3\n', "quote in line 3 is never closed"),
        ("n,v\na,1\nb,12 kg\n", '"12 kg"'),
        ("n,v,v\na,1,2\n", "Several fields"),
        ("", "no table"),
    ],
)
def test_a_broken_table_is_refused_with_the_cause(text, message):
    assert message in cli("fit", write(text), field="v", status=1).stderr


def test_missing_values_are_counted_in_a_note():
    rows = ["1,1", "2,1", "3,1", "NA,1", ":,1", ",1", "#N/A,1", "NULL,1", "5,0", "5,"]
    source = write("\n".join(["v,by", *rows]))
    result = cli("fit", source, field="v", divide_by="by")
    assert sum(json.loads(result.stdout)["counts"]) == 3
    assert 'Missing values: 7 of 10, such as "NA"' in result.stderr


def test_an_unknown_field_lists_the_near_ones_first():
    names = [f"column {i}" for i in range(40)] + ["Population density"]
    source = write(",".join(names) + "\n" + ",".join("1" * len(names)))
    assert "one of: Population density," in cli("fit", source, field="densty", status=2).stderr


def test_painting_keeps_an_untidy_tables_rows():
    cli(
        "paint",
        write(TABLES["padded titles"]),
        "-o",
        "o.json",
        field="höhe",
        center=0.75,
        sides="full",
    )
    rows = [feature["properties"] for feature in json.loads(Path("o.json").read_text())["features"]]
    assert [(row["name"], row["Höhe"], row["fill"]) for row in rows] == [
        ("a", -2.5, "#b2182b"),
        ("b", 0.75, "#ffffff"),
        ("c", 1234.5, "#2166ac"),
    ]


def test_text_in_other_formats_is_read_alike():
    assert (
        values_in(write_points("p.json", ["-2,5", " 0,75", "n/a", "1.234,5"]), field="V") == VALUES
    )


@pytest.mark.long
def test_the_german_election_table_works_as_it_is():
    source = shared("data/vector/btw21_strukturdaten.csv")
    header, *rows = list(csv.reader(open(source, encoding="utf-8-sig"), delimiter=";"))[8:]
    for column in range(3, 51):
        texts = [row[column] for row in rows if row[column].strip() not in ("", "-", ".")]
        numbers = [float(text.replace(".", "").replace(",", ".")) for text in texts]
        scale = fit(source, field=header[column], method="equal", totals="keep")
        assert [scale["breaks"][0], scale["breaks"][-1]] == [min(numbers), max(numbers)]
        assert sum(scale["counts"]) == len(numbers)


@pytest.mark.parametrize(
    "texts, options",
    [
        (["-1000.5", "0", "1000.5"], {}),
        (["-1.000,5", "0", "1 000,5"], {}),
        (["−1,000.5", "0.0", "1,000.5"], {}),
        (["-1,500", "0", "1,5"], {"decimal": "comma"}),
    ],
)
def test_qgis_reads_numbers_in_a_field_of_text(qgis, texts, options):
    layer = row_layer([*texts, "NA", ":", "", None], kind="string")
    with pytest.warns(UserWarning, match="Missing values: 4 of 7"):
        midtone.style(layer, field="v", center=0, **options)
    assert draw_row(layer) == [RED, WHITE, BLUE] + [GRAY] * 4


def test_qgis_does_not_guess_either(qgis):
    layer = row_layer(["1,234", "2,500"], kind="string")
    with pytest.raises(ValueError, match="can be read in two ways"):
        midtone.style(layer, field="v")
    with pytest.raises(ValueError, match="numbers as text with commas"):
        midtone.style(layer, field="trim(v)")


def test_division_by_zero_is_missing_in_qgis(qgis):
    layer = row_layer([-1, 0, 1])
    with pytest.warns(UserWarning, match="Missing values: 1 of 3"):
        midtone.style(layer, field="1", divide_by="v", center=0)
    assert draw_row(layer) == [RED, GRAY, BLUE]


@pytest.mark.parametrize(
    "name, field, options, expected",
    [
        ("quoted_semicolons.csv", "v", {}, (1, 5, 5)),
        ("numbered_columns.xlsx", "density", {}, (36, 4777, 8)),
        ("merged_years.xlsx", "Income 2017", {}, (31000, 38700, 8)),
        ("wrapped_name.xlsx", "Area in km2", {}, (50.5, 260.5, 8)),
        ("percent_mixed.xlsx", "share", {}, (0.12, 0.75, 8)),
        ("gbk_no_cpg.zip", "人口", {"encoding": "CP936"}, (1, 17, 5)),
    ],
)
def test_tables_that_were_misread(process, name, field, options, expected):
    source = shared("cases/" + name)
    assert range_and_count(fit(source, field=field, **options)) == expected
    process("fit", INPUT=[source], OUTPUT="s.json", field=field, **options)
    assert range_and_count(json.loads(Path("s.json").read_text())) == expected
