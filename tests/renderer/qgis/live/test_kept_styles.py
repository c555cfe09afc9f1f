"""The layer property by which a style outlasts a QGIS without the native plugin."""

import shutil
import sys
from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsGraduatedSymbolRenderer, QgsRasterLayer, QgsVectorLayer
from qgis_support import appearance, feature_colors, saved_style, settle
from support import TESTS, assert_same, run, write_points, write_raster

import midtone

RESAVE = """
from qgis.core import *
from qgis.PyQt.QtGui import QColor
application = QgsApplication([], False)
application.initQgis()
project = QgsProject.instance()
assert project.read("a.qgs")
cells, points, hexagons = (project.mapLayersByName(n)[0] for n in ("cells", "points", "hexagons"))
shader, classes = cells.renderer().shader().rasterShaderFunction(), points.renderer()
items = shader.colorRampItemList()
{}
shader.setColorRampItemList(items)
assert project.write()
import os; os._exit(0)
"""


def tiny_values():
    return np.random.default_rng(6).lognormal(-20, 6, 300)


def resaved(project, change=""):
    """The layers by name, as they were and once a QGIS without Midtone has saved them again."""
    cells = np.r_[tiny_values(), -9999].astype("float32")
    file = write_points("p.geojson", [None, *tiny_values()])
    before = {
        "cells": QgsRasterLayer(write_raster("a.tif", cells, nodata=-9999), "cells"),
        "points": QgsVectorLayer(file, "points"),
        "hexagons": QgsVectorLayer(file, "hexagons"),
    }
    midtone.style(before["cells"], center="median", method="quantile")
    midtone.style(before["points"], method="natural", missing="gray", locked=True)
    midtone.style(before["hexagons"], radius=4)
    project.addMapLayers(list(before.values()))
    styles = {name: (saved_style(layer), appearance(layer)) for name, layer in before.items()}
    assert project.write("a.qgs")
    run("env", "QT_QPA_PLATFORM=offscreen", sys.executable, "-c", RESAVE.format(change))
    assert ' midtone="' not in Path("a.qgs").read_text()
    assert project.read("a.qgs")
    return styles, {layer.name(): layer for layer in project.mapLayers().values()}


def test_a_project_that_was_saved_without_midtone_is_ours_again(qgis):
    change = "classes.updateRangeRenderState(7, False); cells.renderer().setOpacity(0.5)"
    styles, layers = resaved(qgis, change)
    assert layers["cells"].renderer().opacity() == 0.5
    assert layers["cells"].renderer().rasterTransparency().isEmpty()
    assert feature_colors(layers["points"])[0] is None
    layers["cells"].renderer().setOpacity(1)
    layers["points"].renderer().checkLegendSymbolItem("7", True)
    for name, (style, looks) in styles.items():
        assert saved_style(layers[name]) == style
        assert_same(appearance(layers[name]), looks)


@pytest.mark.parametrize(
    "change",
    [
        "items[2].value *= 1.001; classes.updateRangeUpperValue(5, 0.5)",
        "items[2].label = 'low'; classes.updateRangeLabel(2, 'low')",
        "items[2].color = QColor('red'); classes.updateColorRamp(QgsGradientColorRamp())",
        "shader.setColorRampType('INTERPOLATED'); classes.setClassAttribute('2 * v')",
    ],
)
@pytest.mark.long
def test_a_stock_style_that_was_changed_stays(qgis, change):
    _, layers = resaved(qgis, change + "; hexagons.renderer().symbol().setColor(QColor('#123456'))")
    settle()
    types = {layer.renderer().type() for layer in layers.values()}
    assert types == {"singlebandpseudocolor", "graduatedSymbol", "singleSymbol"}


def test_a_layer_that_is_switched_to_its_stock_copy_stays_so(qgis):
    layer = qgis.addMapLayer(QgsVectorLayer(write_points("p.geojson", [1, 2, 3])))
    midtone.style(layer, method="equal")
    layer.setRenderer(QgsGraduatedSymbolRenderer.convertFromRenderer(layer.renderer()))
    settle()
    assert layer.renderer().type() == "graduatedSymbol"
    assert "midtone" not in layer.customPropertyKeys()


def test_a_layer_from_portable_mode_is_adopted_and_refits(qgis):
    from midtone._qgis import portable

    cells = QgsRasterLayer(write_raster("a.tif", [-4.0, 1, 8, 77]))
    points = QgsVectorLayer(write_points("p.geojson", [-4, 1, 8, None]))
    portable.style(cells, None, {"center": 0, "nodata": 77})
    portable.style(points, None, {"method": "equal", "times": 2, "missing": "gray"})
    looks = [appearance(layer) for layer in (cells, points)]
    qgis.addMapLayers([cells, points])
    assert saved_style(cells)["options"] == {"center": 0, "nodata": [77]}
    assert points.renderer().type() == "midtone_equalized"
    settle()
    for layer, before in zip((cells, points), looks):
        assert_same(appearance(layer), before)
    points.setSubsetString("v > 0")
    settle(0.3)
    assert saved_style(points)["scale"]["breaks"][0] == 2


@pytest.mark.parametrize("text", ["{", "[]", '{"midtone": 99, "value": "v", "stock": {}}'])
def test_a_property_that_cannot_be_read_is_kept(qgis, text):
    layer = QgsVectorLayer(write_points("p.geojson", [1]))
    layer.setCustomProperty("midtone", text)
    qgis.addMapLayer(layer)
    settle()
    assert layer.renderer().type() == "singleSymbol" and layer.customProperty("midtone") == text


def test_the_released_property_is_adopted(qgis):
    shutil.copytree(TESTS / "samples/format1", ".", dirs_exist_ok=True)
    assert ' midtone="' not in Path("portable.qgs").read_text()
    assert qgis.read("portable.qgs")
    options = [saved_style(layer)["options"] for layer in qgis.mapLayers().values()]
    assert {(own.get("center"), own["method"]) for own in options} == {
        (0, "round"),
        (None, "quantile"),
    }
