"""Rows that hold the totals of others, alike in every host."""

from pathlib import Path

import pytest
from hosts import advice_in, in_every_host
from support import cli, write_points

pytestmark = pytest.mark.usefixtures("qgis")


def fitted(names, values, **options):
    """How many rows, or None after a stop, and what was said."""
    source = write_points("p.geojson", values, name=names.split(","))
    scale, words = in_every_host(source, field="v", **options)
    return scale and sum(scale["counts"]), words


@pytest.mark.parametrize(
    "names, values, total",
    [
        ("North,South,East,West,Total", [10, 25, 5, 20, 60], "Total"),
        ("All regions,a,b,c", [611, 101, 255, 255], "All regions"),
        ("a,b,c,ИТОГО", [4, 9, 2, 15], "ИТОГО"),
        ("a,b,c,Grand total", [4, -9, 2, -3], "Grand total"),
        ("a,b,Chad's sum,c,d,e", [101, 7, 415, 200, 5, 102], "Chad's sum"),
    ],
)
def test_a_sum_that_is_named_as_one_is_left_out(names, values, total):
    count, words = fitted(names, values)
    assert count == len(values) - 1 and f'left out: "{total}"' in words
    assert fitted(names, values, totals="keep") == (len(values), "")


@pytest.mark.parametrize(
    "names, values",
    [("Germany,a,b,c,d,e", [415, 101, 7, 200, 5, 102]), ("a,b,Summe,c", [4, -9, 30, 2])],
    ids=["only the sum", "only the name"],
)
def test_one_sign_alone_is_asked_about(names, values):
    count, question = fitted(names, values)
    assert count is None and advice_in(question, "totals") == ["drop", "keep"]
    assert fitted(names, values, totals="drop")[0] == len(values) - 1
    assert fitted(names, values, totals="keep") == (len(values), "")


@pytest.mark.parametrize(
    "names, values",
    [
        ("a,b,c,d", [10, 20, 30, 60]),
        ("Total,Total,Total", [1, 2, 3]),
        ("Shell,Total Wine,Esso,Aral", [10, 9, 12, 11]),
    ],
)
def test_chance_and_a_topics_name_are_no_totals(names, values):
    assert fitted(names, values) == (len(values), "")


def test_the_sum_may_be_in_another_column_than_the_one_that_is_colored():
    people = {"people": [1203, 877, 4410, 6490], "name": ["a", "b", "c", "Total"]}
    scale, words = in_every_host(write_points("p.geojson", [3.1, 7.5, 5, 5.0], **people), field="v")
    assert sum(scale["counts"]) == 3 and '"Total"' in words


def test_a_totals_shape_does_not_cover_its_parts_on_a_map():
    boxes = {"a,101": (0, 1), "b,255": (1, 2), "Total,356": (0, 2)}
    rows = [f'{row},"POLYGON(({a} 0,{b} 0,{b} 1,{a} 1,{a} 0))"' for row, (a, b) in boxes.items()]
    Path("t.csv").write_text("\n".join(["name,v,WKT", *rows]))
    cli("paint", "t.csv", "-o", "map.svg", field="v")
    assert "#bdbdbd" not in Path("map.svg").read_text()


def test_a_country_among_its_regions_in_each_year_is_asked_about():
    years = [[1203, 877, 4410], [1250, 901, 4377], [1311, 950, 4402]]
    values = [value for year in years for value in (*year, sum(year))]
    count, question = fitted("a,b,c,Scotland," * 2 + "a,b,c,Scotland", values)
    assert count is None and '"Scotland"' in question
    assert fitted("a,b,c,Scotland," * 2 + "a,b,c,Scotland", values, totals="drop")[0] == 9
    count, question = fitted("a,b,c,,d,e,f,,g,h,i,", values)
    assert count is None and "without a name" in question


def test_many_rows_of_ordinary_size_with_a_totals_name_are_a_kind_of_thing():
    prices = [1.71, 1.65, 1.80, 1.62, 1.77, 1.69, 1.74, 1.58, 1.66]
    assert fitted("Total,Shell,Esso," * 2 + "Total,Shell,Esso", prices) == (9, "")
