"""hexbin and hexgrid, as commands and as Processing algorithms."""

import csv
import itertools
import math
from pathlib import Path

import numpy as np
import pytest
from osgeo import ogr, osr
from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsVectorLayer,
)
from support import cli, fit, shared, write_points

QUAKES = "data/vector/earthquakes-23k.csv"
SOM = "data/vector/som_counties_30x20.csv"


def by_command(name, source, **options):
    return cli(name, source, "-o", "out.gpkg", **options).stderr


def by_algorithm(name, source, **options):
    def layer(table):
        return f"ogr:dbname='{Path('out.gpkg').resolve()}' table=\"{table}\" (geom)"

    outputs = {"OUTPUT": layer("hexagons")} | (
        {"BOUNDARIES": layer("boundaries")} if name == "hexgrid" else {}
    )
    algorithm = QgsApplication.processingRegistry().algorithmById("midtone:" + name)
    context, feedback = QgsProcessingContext(), QgsProcessingFeedback()
    algorithm.run({"INPUT": source, **outputs, **options}, context, feedback, {}, False)
    return feedback.textLog()


@pytest.fixture(params=[by_command, by_algorithm])
def make(request, qgis):
    """Writes out.gpkg, and gives the messages."""
    return request.param


def shapes(table="hexagons"):
    """Each feature's fields and points."""
    source = ogr.Open("out.gpkg")
    found = []
    for feature in source.GetLayerByName(table):
        shape = feature.GetGeometryRef()
        found.append(
            (feature.items(), (shape.GetGeometryRef(0) or shape).GetPoints())
            if table == "hexagons"
            else (feature.items(), shape.GetPoints())
        )
    return found


def quakes():
    latitudes, longitudes, magnitudes = np.loadtxt(
        shared(QUAKES), delimiter=",", skiprows=1, usecols=(1, 2, 3)
    ).T
    return np.c_[longitudes, latitudes], magnitudes


def assert_binned_by_nearest_center(points, radius, value_of):
    columns, rows = np.mgrid[-23:24, -13:14].reshape(2, -1)
    centers = np.c_[math.sqrt(3) * (columns + rows % 2 / 2), 1.5 * rows]
    nearest = np.array([np.hypot(*(centers - point / radius).T).argmin() for point in points])
    assert {
        tuple((np.mean(ring[:6], axis=0) / radius).round(6)): (row["count"], row["value"])
        for row, ring in shapes()
    } == {
        tuple(centers[i].round(6)): (np.sum(nearest == i), value_of(nearest == i))
        for i in set(nearest)
    }


def test_each_earthquake_is_in_the_hexagon_with_the_nearest_center(make):
    points, magnitudes = quakes()
    options = {"radius": 5, "crs": "EPSG:4326", "field": "Magnitude", "aggregate": "max"}
    make("hexbin", shared(QUAKES), **options)
    assert_binned_by_nearest_center(points, 5, lambda own: magnitudes[own].max())


def test_a_chosen_crs_gives_equal_areas_and_no_warning(make):
    assert "unequal" not in make("hexbin", shared(QUAKES), radius=500_000, crs="EPSG:8857")
    degrees, equal_earth = osr.SpatialReference(), osr.SpatialReference()
    degrees.SetFromUserInput("OGC:CRS84")
    equal_earth.ImportFromEPSG(8857)
    points = osr.CoordinateTransformation(degrees, equal_earth).TransformPoints(quakes()[0])
    assert_binned_by_nearest_center(np.array(points)[:, :2], 500_000, np.sum)
    written = ogr.Open("out.gpkg")
    assert written.GetLayer().GetSpatialRef().GetAuthorityCode(None) == "8857"


def test_numbers_as_text_are_read_and_what_is_left_out_is_told(make):
    rows = ["lon;lat;v", "0,5;0;4,5", "0;0,5;2", "0;0;n/a", ";;7"]
    Path("text.csv").write_text("\n".join(rows))
    said = make("hexbin", "text.csv", radius=10, field="v", aggregate="sum")
    assert [row for row, _ in shapes()] == [{"count": 3, "value": 6.5}]
    assert 'Missing values: 1 of 4, such as "n/a"' in said and "left out: 1." in said


def test_a_decimal_mark_in_doubt_can_be_named(make):
    Path("doubt.csv").write_text('lon,lat,v\n0.5,0.5,"1,250"\n')
    make("hexbin", "doubt.csv", radius=10, field="v", decimal="comma")
    assert [row["value"] for row, _ in shapes()] == [1.25]


def test_the_algorithm_takes_an_expression_and_counts_words_as_missing(qgis):
    source = write_points("points.json", ["3", "unknown", "5"], w=[1, 2, 4])
    assert '1 of 3, such as "unknown"' in by_algorithm("hexbin", source, radius=9, field="v")
    assert [row["value"] for row, _ in shapes()] == [4]
    by_algorithm("hexbin", source, radius=9, field="w * 3 + $x", aggregate="max")
    assert [row["value"] for row, _ in shapes()] == [14]


def test_every_point_of_a_multipoint_counts(make):
    Path("many.json").write_text(
        '{"type": "MultiPoint", "coordinates": [[0, 0], [0.1, 0], [9, 0]]}'
    )
    make("hexbin", "many.json", radius=1, top="flat", crs="EPSG:4326")
    assert [row["count"] for row, _ in shapes()] == [2, 1]
    assert [max(x for x, _ in ring) for _, ring in shapes()] == pytest.approx([1, 10])


def test_hexagons_with_too_few_points_are_left_out(make):
    Path("few.csv").write_text("lon,lat\n0,0\n0.1,0\n0,0.1\n30,0\n30,0.1\n60,0\n")
    make("hexbin", "few.csv", radius=5, min_count=2)
    assert sorted(row["count"] for row, _ in shapes()) == [2, 3]
    refused = cli("hexbin", "few.csv", "-o", "none.gpkg", radius=5, min_count=4, status=1)
    assert "the fullest has 3" in refused.stderr and not Path("none.gpkg").exists()


def test_an_absurd_radius_is_refused(qgis):
    source = write_points("points.json", [1, 2])
    assert "Use one of" in cli("hexbin", source, "-o", "out.gpkg", radius=1e-11, status=1).stderr
    with pytest.raises(QgsProcessingException, match="Use one of"):
        by_algorithm("hexbin", source, radius=1e-11)
    assert not Path("out.gpkg").exists()


def test_the_self_organizing_map_fits_its_box_and_has_true_boundaries(make):
    make("hexgrid", shared(SOM), row="row", column="col", segment="segment", fit="850x350")
    cells = shapes()
    with open(shared(SOM)) as file:
        records = list(csv.DictReader(file))
    assert len(records) == 600
    assert [row for row, _ in cells] == [
        {name: text if name == "segment" else float(text) for name, text in record.items()}
        for record in records
    ]
    radius = min(850 / (30.5 * math.sqrt(3)), 350 / ((20 + 1 / 3) * 1.5))
    for row, ring in cells:
        center = radius * math.sqrt(3) * (row["col"] + 0.5 + row["row"] % 2 / 2), 350 - radius * (
            1 + 1.5 * row["row"]
        )
        assert [math.dist(center, corner) for corner in ring] == pytest.approx([radius] * 7)

    corners = [(record["segment"], set(ring)) for record, (_, ring) in zip(records, cells)]
    assert sorted(
        (sorted(line), set(row.values())) for row, line in shapes("boundaries")
    ) == sorted(
        (sorted(a & b), {one, other})
        for (one, a), (other, b) in itertools.combinations(corners, 2)
        if one != other and len(a & b) == 2
    )


def test_a_grid_keeps_each_field_as_it_was_typed(make):
    Path("grades.csv").write_text(
        "row;col;grade;code;pass;day;rate;id\n"
        "0;0;F;007;yes;2020-01-02;4,5;12345678901234567890\n"
        "0;1;F;012;no;2020-01-03;;1\n"
        "1;0;A;120;no;2020-01-04;-2;2\n"
    )
    make("hexgrid", "grades.csv", row="row", column="col", segment="grade")
    assert [list(row.values()) for row, _ in shapes()] == [
        [0, 0, "F", "007", "yes", "2020-01-02", 4.5, "12345678901234567890"],
        [0, 1, "F", "012", "no", "2020-01-03", None, "1"],
        [1, 0, "A", "120", "no", "2020-01-04", -2, "2"],
    ]
    assert [row for row, _ in shapes("boundaries")] == [{"segment": "F", "neighbor": "A"}] * 2


def test_where_compares_a_grids_numbers_as_numbers_and_its_text_as_text():
    source = shared("cases/grades.csv")
    by_command("hexgrid", source, row="row", column="col", where="col > 0.5 or grade = 'F'")
    assert [row["code"] for row, _ in shapes()] == ["007", "012", "003"]


def test_a_repeated_cell_is_named_and_nothing_is_written():
    Path("twice.csv").write_text("r,c\n1,2\n1,2\n")
    assert (
        "row 1, column 2"
        in cli("hexgrid", "twice.csv", "-o", "out.gpkg", row="r", column="c", status=1).stderr
    )
    Path("once.csv").write_text("r,c\n1,2\n")
    assert (
        ".gpkg"
        in cli(
            "hexgrid", "once.csv", "-o", "out.json", row="r", column="c", segment="r", status=2
        ).stderr
    )
    assert sorted(path.name for path in Path().iterdir()) == ["once.csv", "twice.csv"]


def test_a_table_of_three_numbers_is_not_taken_for_a_raster(make):
    Path("numbers.csv").write_text("lon,lat,v\n1.5,4,1\n3,2,2\n0,7,6\n")
    make("hexbin", "numbers.csv", radius=50, field="v")
    assert [(row["count"], row["value"]) for row, _ in shapes()] == [(3, 3)]
    assert fit("numbers.csv", field="v", center="mean")["center"] == 3


def test_the_algorithm_finds_columns_by_alias_and_gives_expressions_their_point(qgis):
    Path("aliased.csv").write_text("x,y\n1.5,2\n0.5,4\n")
    table = QgsVectorLayer("aliased.csv")
    table.setFieldAlias(0, "Longitude")
    table.setFieldAlias(1, "Latitude")
    by_algorithm("hexbin", table, radius=9, field="$x + $y", aggregate="sum")
    assert [row for row, _ in shapes()] == [{"count": 2, "value": 8}]


def test_the_command_keeps_what_is_declared_to_be_text():
    Path("zips.csv").write_text("r,c,zip\n0,0,10115\n")
    Path("zips.csvt").write_text("String,String,String")
    by_command("hexgrid", "zips.csv", row="r", column="c")
    assert [row["zip"] for row, _ in shapes()] == ["10115"]
