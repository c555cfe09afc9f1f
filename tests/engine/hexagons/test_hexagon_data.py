"""hexbin and hexgrid, as commands and as Processing algorithms."""

import csv
import itertools
import math
from pathlib import Path

import numpy as np
import pytest
from osgeo import ogr
from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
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


def test_each_earthquake_is_in_the_hexagon_with_the_nearest_center(make):
    source = shared(QUAKES)
    assert "true areas are unequal" in make(
        "hexbin", source, radius=5, field="Magnitude", aggregate="max"
    )
    y, x, magnitudes = np.loadtxt(source, delimiter=",", skiprows=1, usecols=(1, 2, 3)).T
    columns, rows = np.mgrid[-23:24, -13:14].reshape(2, -1)
    centers = np.c_[5 * math.sqrt(3) * (columns + rows % 2 / 2), 7.5 * rows]
    nearest = np.array([np.hypot(*(centers - point).T).argmin() for point in zip(x, y)])
    expected = {
        tuple(centers[i].round(6)): (np.sum(nearest == i), magnitudes[nearest == i].max())
        for i in set(nearest)
    }
    found = {
        tuple(np.mean(ring[:6], axis=0).round(6)): (row["count"], row["value"])
        for row, ring in shapes()
    }
    assert found == expected
    assert sum(count for count, _ in found.values()) == 23412


def test_a_chosen_crs_gives_equal_areas_and_no_warning(make):
    assert "unequal" not in make("hexbin", shared(QUAKES), radius=500_000, crs="EPSG:8857")
    assert (
        sum(row["count"] for row, _ in shapes())
        == sum(row["value"] for row, _ in shapes())
        == 23412
    )
    assert max(x for _, ring in shapes() for x, _ in ring) > 1.6e7
    written = ogr.Open("out.gpkg")
    assert written.GetLayer().GetSpatialRef().GetAuthorityCode(None) == "8857"


def test_every_point_of_a_multipoint_counts(make):
    Path("many.json").write_text(
        '{"type": "MultiPoint", "coordinates": [[0, 0], [0.1, 0], [9, 0]]}'
    )
    make("hexbin", "many.json", radius=1, top="flat")
    assert [row["count"] for row, _ in shapes()] == [2, 1]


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
    assert [row["margin"] for row, _ in cells] == [float(record["margin"]) for record in records]
    assert len(cells) == 600 and set(records[0]) <= set(cells[0][0])
    radius = min(850 / (30.5 * math.sqrt(3)), 350 / ((20 + 1 / 3) * 1.5))
    for row, ring in cells:
        center = radius * math.sqrt(3) * (row["col"] + 0.5 + row["row"] % 2 / 2), 350 - radius * (
            1 + 1.5 * row["row"]
        )
        assert [math.dist(center, corner) for corner in ring] == pytest.approx([radius] * 7)

    corners = [(row["segment"], set(ring)) for row, ring in cells]
    edges = [a & b for (one, a), (other, b) in itertools.combinations(corners, 2) if one != other]
    assert sorted(sorted(line) for _, line in shapes("boundaries")) == sorted(
        sorted(edge) for edge in edges if len(edge) == 2
    )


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
    make("hexbin", "numbers.csv", radius=100, field="v")
    assert [(row["count"], row["value"]) for row, _ in shapes()] == [(3, 3)]
    assert fit("numbers.csv", field="v", center="mean")["center"] == 3
