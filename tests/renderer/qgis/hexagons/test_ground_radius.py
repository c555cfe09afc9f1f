"""Hexagons keep their size on the ground in any CRS."""

import numpy as np
import pytest
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsDistanceArea,
    QgsGeometry,
    QgsPointXY,
    QgsRectangle,
)
from qgis_support import (
    add_map,
    draw,
    export_svg,
    layout_with_legend,
    point_layer,
    saved_layer,
    saved_style,
    settle,
    texts_in,
)

import midtone

# In Web Mercator, at 15° E and 60° N, where that doubles all lengths.
PLACE = 1669792, 8399738
AREA_OF_10_KM = 1.5 * 3**0.5 * 100


def drawn_square_kilometers(layer, crs, project):
    crs = QgsCoordinateReferenceSystem(crs)
    around = QgsRectangle.fromCenterAndSize(QgsPointXY(*PLACE), 1e5, 1e5)
    box = QgsCoordinateTransform(layer.crs(), crs, project).transformBoundingBox(around)
    box = QgsRectangle.fromCenterAndSize(box.center(), box.width(), box.width())
    ground = QgsDistanceArea()
    ground.setSourceCrs(crs, project.transformContext())
    ground.setEllipsoid("WGS84")
    share = np.mean(draw(layer, (600, 600), box, crs.authid())[..., 3] > 0)
    return share * ground.measureArea(QgsGeometry.fromRect(box)) / 1e6


@pytest.mark.parametrize("crs", ["EPSG:3857", "EPSG:4326", "EPSG:32633", "EPSG:3035"])
def test_a_radius_in_kilometers_covers_the_same_ground_in_any_crs(qgis, crs):
    layer = point_layer([(*PLACE, 1)])
    midtone.style(layer, radius=10, radius_unit="km")
    layer.saveNamedStyle("a.qml")
    layer.loadNamedStyle("a.qml")
    assert drawn_square_kilometers(layer, crs, qgis) == pytest.approx(AREA_OF_10_KM, rel=0.03)


def test_a_regional_map_of_a_world_layer_has_the_radius_in_its_own_region(qgis):
    layer = point_layer([(*PLACE, 1), (1.7e7, -8e6, 1)])
    midtone.style(layer, radius=10, radius_unit="km")
    area = drawn_square_kilometers(layer, "EPSG:32633", qgis)
    assert area == pytest.approx(AREA_OF_10_KM, rel=0.03)


def test_a_layouts_legend_says_why_its_map_has_no_hexagons(qgis):
    layer = point_layer([(0, 0, 1)])
    midtone.style(layer, radius=2, radius_unit="map")
    layout, legend = layout_with_legend(qgis, layer)
    legend.setLinkedMap(add_map(layout, layer, QgsRectangle(-1e6, -1e6, 1e6, 1e6)))
    assert "too small to draw" in " ".join(texts_in(export_svg(layout)))


def test_a_radius_in_map_units_outlasts_a_change_of_the_projects_crs(qgis):
    qgis.setCrs(QgsCoordinateReferenceSystem("EPSG:3857"))
    layer = qgis.addMapLayer(point_layer([(*PLACE, 1)]))
    midtone.style(layer, radius=20_000, radius_unit="map")
    assert not draw(layer, (50, 50), QgsRectangle(14, 59, 16, 61), "EPSG:4326")[..., 3].any()
    qgis.setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    settle()
    assert saved_style(layer)["options"]["radius-unit"] == "km"
    area = drawn_square_kilometers(layer, "EPSG:4326", qgis)
    assert area == pytest.approx(AREA_OF_10_KM, rel=0.03)


def test_neither_opening_a_project_nor_its_first_layer_changes_a_radius(qgis):
    qgis.setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    layer = qgis.addMapLayer(saved_layer(point_layer([(*PLACE, 1)])))
    midtone.style(layer, radius=50, radius_unit="map")
    qgis.setCrs(layer.crs())
    assert saved_style(layer)["options"]["radius"] == 50
    qgis.setCrs(QgsCoordinateReferenceSystem("EPSG:32633"))
    assert qgis.write("a.qgs")
    qgis.clear()
    qgis.setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    assert qgis.read("a.qgs")
    (layer,) = qgis.mapLayers().values()
    assert saved_style(layer)["options"]["radius"] == 50
