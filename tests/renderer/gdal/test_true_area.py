"""Each test finds a share of the area as the weighted mean of values that are 0 or 1."""

import json
import math
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, ogr, osr
from qgis.core import QgsRasterLayer, QgsVectorLayer
from support import COUNTIES, cli, fit, shared, write_points, write_raster

import midtone

SHARE = {"center": "mean", "weight": "area"}
SPHERE = "+R=6371000"


def crs_of(text):
    crs = osr.SpatialReference()
    crs.SetFromUserInput(text)
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs


def placed_raster(cells, crs, transform):
    dataset = gdal.Open(write_raster("cells.tif", cells), gdal.GA_Update)
    dataset.SetSpatialRef(crs_of(crs))
    dataset.SetGeoTransform(transform)
    return "cells.tif"


def shares(source, make_layer, **options):
    by_qgis = midtone.style(make_layer(source), **SHARE, **options)
    return [fit(source, **SHARE, **options)["center"], by_qgis["center"]]


def test_cells_in_degrees_shrink_toward_the_poles(qgis):
    north_of_30 = np.uint8([[1], [1], [0], [0], [0], [0]])
    source = placed_raster(north_of_30, f"+proj=longlat {SPHERE}", [0, 30, 0, 90, 0, -30])
    assert shares(source, QgsRasterLayer) == pytest.approx([0.25] * 2, rel=1e-12)


def test_cells_follow_the_ellipsoid(qgis):
    source = placed_raster(np.uint8([[1], [0]]), "EPSG:4326", [0, 1, 0, 80, 0, -40])
    equal_area = osr.CoordinateTransformation(crs_of("EPSG:4326"), crs_of("EPSG:6933"))
    y80, y40 = (equal_area.TransformPoint(0, latitude)[1] for latitude in (80, 40))
    assert shares(source, QgsRasterLayer) == pytest.approx([1 - y40 / y80] * 2, rel=1e-9)


def test_mercators_cells_are_not_equal(qgis):
    cells = np.float32(np.arange(1000) < 500).reshape(-1, 1).repeat(300, axis=1)
    size = 2 * 6371000 / 1000
    source = placed_raster(cells, f"+proj=merc {SPHERE}", [0, size, 0, 1000 * size, 0, -size])
    # On Mercator, the sine of the latitude is tanh(y / R).
    expected = 1 - math.tanh(1) / math.tanh(2)
    assert shares(source, QgsRasterLayer) == pytest.approx([expected] * 2, rel=1e-4)


def test_cells_of_an_equal_area_map_are_equal_though_its_corners_are_off_the_globe(qgis):
    y, x = np.mgrid[-1:1:400j, -1:1:400j]
    cells = np.where(x * x + y * y < 0.9, y > 0.5, np.nan)
    radius = 6371000 * math.sqrt(2)
    transform = [-2 * radius, radius / 100, 0, radius, 0, -radius / 200]
    source = placed_raster(cells, f"+proj=moll {SPHERE}", transform)
    assert shares(source, QgsRasterLayer) == pytest.approx([np.nanmean(cells)] * 2, rel=1e-4)


def write_polygons(name, shapes):
    features = [
        {
            "type": "Feature",
            "properties": {"v": i},
            "geometry": {"type": "Polygon", "coordinates": rings},
        }
        for i, rings in enumerate(shapes)
    ]
    Path(name).write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return name


def test_polygons_count_without_their_holes(qgis):
    def box(west, south, east, north):
        return [[west, south], [east, south], [east, north], [west, north], [west, south]]

    shapes = [[box(0, 0, 40, 40), box(10, 0, 20, 40)], [box(0, 40, 40, 80)]]
    write_polygons("boxes.json", shapes)
    equal_area = osr.CoordinateTransformation(crs_of("EPSG:4326"), crs_of("EPSG:6933"))
    y80, y40 = (equal_area.TransformPoint(0, latitude)[1] for latitude in (80, 40))
    expected = 40 * (y80 - y40) / (40 * (y80 - y40) + 30 * y40)
    assert shares("boxes.json", QgsVectorLayer, field="v") == pytest.approx(
        [expected] * 2, rel=1e-5
    )


@pytest.mark.parametrize("side", [0.01, 1, 15])
def test_a_polygon_of_any_size_has_straight_edges_in_its_own_crs(qgis, side):
    """A box in degrees, cut along its diagonal, where geodesics stray most."""
    south, north = 70, 70 + side
    lower = [[0, south], [side, south], [side, north], [0, south]]
    upper = [[0, south], [side, north], [0, north], [0, south]]
    source = write_polygons("halves.json", [[lower], [upper]])
    latitudes, along = np.radians(np.linspace(south, north, 10001)), np.linspace(0, 1, 10001)
    # WGS 84's area of a thin row, to scale.
    rows = np.cos(latitudes) / (1 - 0.00669438 * np.sin(latitudes) ** 2) ** 2
    rows[[0, -1]] /= 2
    expected = np.average(along, weights=rows)
    assert shares(source, QgsVectorLayer, field="v") == pytest.approx([expected] * 2, rel=2e-5)


def test_counties_weigh_what_the_census_says():
    where = "STATEFP IN ('20', '48', '38')"
    source = ogr.Open("/vsizip/" + shared(COUNTIES))
    layer = source.GetLayer()
    layer.SetAttributeFilter(where)
    states, areas = np.array([(int(c["STATEFP"]), c["ALAND"] + c["AWATER"]) for c in layer]).T
    scale = fit(shared(COUNTIES), field="STATEFP", where=where, **SHARE)
    assert scale["center"] == pytest.approx(np.average(states, weights=areas), rel=3e-3)


def test_weights_that_make_no_sense_are_refused():
    points = write_points("points.json", [1, 2], w=[1, -1])
    assert "no area" in cli("fit", points, field="v", weight="area", status=1).stderr
    assert "one is -1" in cli("fit", points, field="v", weight="w", status=1).stderr
    raster = write_raster("cells.tif", np.uint8([1, 2]))
    assert "a raster has no field" in cli("fit", raster, weight="w", status=2).stderr
