"""A pass over a few fields reads what whole features hold. A condition makes it read those."""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, ogr
from support import cli, fit, fit_and_notes, range_and_count, write_points


def geopackage(kind, values, ids=None):
    gdal.VectorTranslate("t.gpkg", write_points("t.geojson", [0], name=["a"]), layerName="t")
    with closing(sqlite3.connect("t.gpkg")) as base, base:
        for (name,) in base.execute(
            "SELECT name FROM sqlite_master WHERE type = 'trigger'"
        ).fetchall():
            if "feature_count" not in name:
                base.execute(f"DROP TRIGGER {name}")
        base.execute("DELETE FROM t")
        base.execute(f"ALTER TABLE t ADD COLUMN n {kind}")
        rows = zip(ids or range(1, len(values) + 1), values)
        base.executemany("INSERT INTO t (fid, n, v, name) VALUES (?, ?, 2, 'place')", rows)
    return "t.gpkg"


@pytest.mark.parametrize("step", [1, 3])
@pytest.mark.parametrize("kind", ["REAL", "FLOAT", "INTEGER", "MEDIUMINT", "SMALLINT", "TEXT"])
@pytest.mark.long
def test_a_geopackage_of_several_batches_gives_every_number(kind, step):
    numbers = np.random.default_rng(1).integers(-30_000, 30_000, 140_000)
    numbers = numbers if "INT" in kind else numbers / 10
    values = [None if i % 11 == 0 else number for i, number in enumerate(numbers.tolist())]
    source = geopackage(kind, values, range(1, step * len(values) + 1, step))
    scale, notes = fit_and_notes(source, field="n", divide_by="v", method="equal")
    halves = np.array([value for value in values if value is not None]) / 2
    assert range_and_count(scale) == (halves.min(), halves.max(), len(halves))
    classes = np.searchsorted(scale["breaks"][1:-1], halves)
    assert scale["counts"] == np.bincount(classes).tolist()
    assert f"Missing values: {len(values) - len(halves)} of 140000" in notes


def test_a_total_is_found_by_its_id_in_a_geopackage():
    source = geopackage("REAL", [11, 22, 33, 44, 110], ids=[4, 8, 15, 16, 23])
    table = ogr.Open(source, update=True)
    table.ExecuteSQL("UPDATE t SET name = 'Total' WHERE fid = 23")
    del table
    assert 'left out: "Total"' in fit_and_notes(source, field="n")[1]


@pytest.mark.parametrize("end", ["\n", "\r\n"])
@pytest.mark.parametrize("start", ["", "\ufeff"])
def test_a_csv_file_is_read_as_gdal_reads_it(start, end):
    lines = ['"name",lon,lat,V,v', "a,1,1,9,11", "", '"b, ""c""', 'd",2,2,9,"22"', '""', "e,3,3,,"]
    lines += ["", "f,4,4,9, 33 ,,", "g,5,5,9,44", "h,6,6,9,", "Total,7,7,9,110"]
    Path("t.csv").write_bytes((start + end.join(lines)).encode())
    scale, notes = fit_and_notes("t.csv", field="v")
    assert range_and_count(scale) == (11, 44, 4) and 'left out: "Total"' in notes
    assert (scale, notes) == fit_and_notes("t.csv", field="v", where="1 = 1")
    cli("hexbin", "t.csv", "-o", "o.geojson", field="v", aggregate="sum", radius=30, totals="keep")
    (hexagon,) = json.loads(Path("o.geojson").read_text())["features"]
    assert hexagon["properties"] == {"count": 7, "value": 220}


def test_a_field_is_kept_beside_one_that_differs_only_in_case():
    source = write_points("t.geojson", [1, 2, 3], V=[10, 20, 30])
    assert range_and_count(fit(source, field="v")) == (1, 3, 3)
    assert range_and_count(fit(source, field="V")) == (10, 30, 3)


def test_a_mark_where_two_files_were_joined_hides_no_number():
    Path("t.csv").write_text("v,name\n1,a\n\ufeff2,b\n5,c\n", encoding="utf-8")
    assert range_and_count(fit("t.csv", field="v")) == (1, 5, 3)
