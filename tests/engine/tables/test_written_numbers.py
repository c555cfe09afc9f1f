"""Numbers as statistical offices and spreadsheets write them, by one rule in every host."""

import csv
import json
import re
from pathlib import Path

import pytest
from qgis_support import feature_colors, reload_as_stock, row_layer, style_and_notes
from support import cli, fit_and_notes, range_and_count, shared, write_points, write_text

import midtone

# The texts, their numbers, and what the notes say.
COLUMNS = {
    "flags": (["4.2 ", "12.3 b", ": u", "9.0", "-25.0 bep"], [4.2, 12.3, None, 9, -25], "flags.*2"),
    "footnotes": (["1.5*", "2 (p)", "3[12]", "4†", "5"], [1.5, 2, 3, 4, 5], "flags.*: 4"),
    "more footnotes": (["3E", "12³", "15 [note 3]", "9 [8.0-9.5]"], [3, 12, 15, 9], "flags.*: 4"),
    "limits in words": (["less than 5", "7"], [5, 7], "codes.*: 1"),
    "top codes": (["41000", "250,000+", "2,500-"], [41000, 250000, 2500], "codes.*: 2"),
    "german codes": (["41000", "250.000+"], [41000, 250000], "codes.*: 1"),
    "limits": (["<5", "7", "≥ 100", "65 and over"], [5, 7, 100, 65], "codes.*: 3"),
    "debts": (["12.50-", "3.25", "7.00-"], [-12.5, 3.25, -7], "negative.*: 2"),
    "marks": (["4", "(X)", "N", "**", "7", "(D)"], [4, None, None, None, 7, None], "4 of 6"),
    "percent": (["12.5%", "40 %", "-7%", "0"], [12.5, 40, -7, 0], r"unit \(%\).*: 3"),
    "dollars": (["$1,200", "-$950", "($7.75)", "80"], [1200, -950, -7.75, 80], "brackets.*: 1"),
    "more dollars": (["$1,200", "$ (80)", "$-5"], [1200, -80, -5], r"unit \(\$\)"),
    "euros": (["1.200,50 €", "–3\u00a0€", "7 €"], [1200.5, -3, 7], r"unit \(€\)"),
    "codes of currencies": (["EUR 5", "EUR 1e3"], [5, 1000], r"unit \(EUR\)"),
    "areas": (["12 km2", "3.5km2", "1 km2 p"], [12, 3.5, 1], r"unit \(km2\).*: 3"),
    "shares": (["0.12", "31%*", "<1%", "-5.5% (p)"], [0.12, 0.31, 0.01, -0.055], "as shares.*: 3"),
    "ranges": (["1", "10-20", "3", "5 b"], [1, None, 3, 5], 'left out.*: 1, such as "10-20"'),
    "heading": (["Estimate!!In 2020 dollars", "4", "5 b"], [None, 4, 5], "second header"),
}


def write_table(texts):
    with open("t.csv", "w", newline="") as file:
        csv.writer(file).writerows([["id", "v"], *enumerate(texts)])
    return "t.csv"


def apart(numbers):
    """A recipe that gives just these numbers a class each, between classes for all others."""
    ends = sorted(end for n in numbers if n is not None for end in (n - 0.001, n + 0.001))
    return {"method": "manual", "breaks": ",".join(map(str, ends))}


def colors_of(numbers, scale):
    known = sorted(n for n in numbers if n is not None)
    return ["#bdbdbd" if n is None else scale["colors"][2 * known.index(n) + 1] for n in numbers]


@pytest.mark.parametrize("texts, numbers, note", COLUMNS.values(), ids=COLUMNS)
def test_every_host_reads_the_same_numbers_and_says_so(qgis, process, texts, numbers, note):
    recipe, table = apart(numbers), write_table(texts)
    scale, notes = fit_and_notes(table, field="v", **recipe)
    assert scale["counts"] == [0, 1] * (len(scale["counts"]) // 2) + [0]
    assert re.search(note, notes)

    log = process("fit", INPUT=[table], OUTPUT="s.json", field="v", **recipe)
    assert json.loads(Path("s.json").read_text())["counts"] == scale["counts"]
    assert re.search(note, log)

    layer = row_layer(texts, kind="string")
    assert re.search(note, style_and_notes(layer, field="v", **recipe)[1])
    assert feature_colors(layer) == colors_of(numbers, scale)
    assert feature_colors(reload_as_stock(layer)) == colors_of(numbers, scale)


@pytest.mark.parametrize(
    "texts, message",
    [
        (["5 kg", "700 g"], "mixes units"),
        (["$5", "€7"], "mixes units"),
        (["1.2k", "950"], "mixes units"),
        (["1.2 bn", "950"], "mixes units"),
        (["$1.2 b", "$950"], "mixes units"),
        (["12%", "0.4"], "mixes units"),
        (["12%*", "40"], "mixes units"),
        (["2020-01-02", "2021-03-04", "7 b"], "not a number"),
        (["1,2,3", "4 b"], "not a number with a decimal"),
    ],
)
def test_every_host_refuses_the_same_columns(qgis, texts, message):
    assert message in cli("fit", write_table(texts), field="v", status=1).stderr
    with pytest.raises(ValueError, match=message):
        midtone.style(row_layer(texts, kind="string"), field="v")


def test_where_chooses_among_units(qgis):
    texts = ["5 kg", "700 g", "9 kg"]
    scale = fit_and_notes(write_table(texts), field="v", where="id <> 1")[0]
    styled = style_and_notes(row_layer(texts, kind="string"), field="v", where="name <> 'f1'")[0]
    assert range_and_count(scale) == range_and_count(styled) == (5, 9, 2)


def test_an_expression_that_gives_flagged_text_is_told_how_to_read_it(qgis):
    layer = row_layer(["1", "2 b", "3"], kind="string")
    with pytest.raises(ValueError) as stop:
        style_and_notes(layer, field="trim(v)")
    reading = re.search(r"use (.*\))\.", str(stop.value))[1]
    assert range_and_count(style_and_notes(layer, field=reading)[0]) == (1, 3, 3)


@pytest.mark.parametrize(
    "file, field, expected",
    [
        ("eurostat_tgs00010.tsv", "2011", (1.9, 36.9, 942)),
        ("acs_2020_B19013_zcta.csv", "B19013_001E", (2500, 250000, 30564)),
    ],
)
def test_published_tables_keep_all_their_numbers(process, file, field, expected):
    source = shared("data/vector/" + file)
    assert range_and_count(fit_and_notes(source, field=field)[0]) == expected

    process("fit", INPUT=[source], OUTPUT="s.json", field=field)
    assert range_and_count(json.loads(Path("s.json").read_text())) == expected


def test_a_second_header_is_left_out_of_a_copy_too():
    source = write_text("t.csv", "ID,INC\nGeography,Estimate!!Income\nG1,41\nG2,52\nG3,77\n")
    assert "second header" in cli("paint", source, "-o", "o.json", field="INC").stderr
    features = json.loads(Path("o.json").read_text())["features"]
    assert [feature["properties"]["INC"] for feature in features] == [41, 52, 77]


def test_a_blank_name_is_no_field():
    source = write_points("p.geojson", [1, 2])
    assert 'no field " "' in cli("fit", source, field=" ", status=2).stderr


@pytest.mark.parametrize(
    "where, kept",
    [("a > b", (2, 4, 3)), ("NOT (c <= 5000) AND code < '10'", (2, 2, 1)), ("5000 < d", (2, 4, 2))],
)
def test_where_compares_numbers_alike_in_every_host(process, where, kept):
    source = write_text(
        "t.csv",
        "a;b;c;d;code;v\n900;1000;900;900,5;01;1\n6000;700;6000;6000,5;02;2\n"
        "70;8;70 b;70;03;3\n12;4;12000;12000;11;4\n1;2;:;:;15;5\n",
    )
    process("fit", INPUT=[source], OUTPUT="s.json", field="v", where=where)
    assert range_and_count(json.loads(Path("s.json").read_text())) == kept
    assert range_and_count(fit_and_notes(source, field="v", where=where)[0]) == kept


def test_a_year_that_the_table_lacks_is_no_constant(qgis):
    with pytest.raises(ValueError, match='no field "2021"'):
        midtone.style(row_layer([1, 2]), field="2021")
