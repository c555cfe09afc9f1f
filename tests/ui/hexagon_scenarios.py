"""Hexagonal heatmaps and grids."""

from pathlib import Path

import numpy as np
from driver import canvas_color, choose, click, ends_of, find, settle, show, tick, type_into
from qgis.core import QgsExpression, QgsPointXY, QgsProject, QgsRectangle
from qgis.gui import QgsFieldExpressionWidget
from qgis.PyQt.QtWidgets import QLabel, QToolTip
from qgis.utils import iface
from qgis_support import point_layer
from subjects import BRIGHTEST, DARKEST, TYPES
from support import BLUE, RED, WHITE


def look_at(*box):
    iface.mapCanvas().setExtent(QgsRectangle(*box))
    iface.mapCanvas().refresh()
    settle()


def legend_texts(layer):
    node = QgsProject.instance().layerTreeRoot().findLayer(layer)
    model = iface.layerTreeView().layerTreeModel()
    return [entry.data(0) or None for entry in model.layerOriginalLegendNodes(node)]


def tip_at(x, y):
    iface.mapCanvas().xyCoordinates.emit(QgsPointXY(x, y))
    return QToolTip.text()


def scenario_a_pan_by_a_few_pixels_changes_no_hexagons_value():
    points = np.random.default_rng(2).normal(5e6, 1000, (5000, 3))
    show(point_layer(points.tolist()))
    choose(TYPES, "Hexagonal heatmap")
    look_at(5e6 - 1000, 5e6 - 1000, 5e6 + 1000, 5e6 + 1000)
    canvas = iface.mapCanvas()
    pixel = canvas.mapUnitsPerPixel()
    inner = canvas.extent().buffered(-8 * pixel)
    places = [(x, y) for x, y, _ in points if inner.contains(QgsPointXY(x, y))]
    before = [tip_at(*place) for place in places]
    canvas.setCenter(QgsPointXY(5e6 + 3 * pixel, 5e6 - 7 * pixel))
    canvas.refresh()
    settle()
    assert [tip_at(*place) for place in places] == before
    assert len(set(before)) > 3 and all(tip.startswith("Points: ") for tip in before)


def scenario_hexagons_are_styled_in_the_panel_and_the_legend_follows_the_view():
    layer = show(point_layer([(0, 0, -4), (0, 1, -2), (0, 30, 0), (0, 60, 3), (900, 0, 50)]))
    look_at(-50, -20, 50, 80)
    choose(TYPES, "Hexagonal heatmap")
    choose("unit", "Map units")
    type_into("radius", "10")
    assert [canvas_color(0, y) for y in (0, 30)] == [BRIGHTEST, DARKEST]
    choose("aggregate", "Mean")
    tick("centered")
    assert [canvas_color(0, y) for y in (0, 30, 60)] == [RED, WHITE, BLUE]
    assert ends_of(layer) == [-3, 3] and "Value: −3" in tip_at(0, 0) and "Points: 2" in tip_at(0, 0)
    click("mUndoButton")
    assert canvas_color(0, 0) == DARKEST
    look_at(-50, -20, 950, 80)
    assert ends_of(layer) == [-3, 50]
    type_into("radius", "0.01")
    assert "too small to draw" in find("message", QLabel).text()
    assert "too small to draw" in legend_texts(layer)[0]
    type_into("radius", "10")
    assert legend_texts(layer) == [None] and find("message") is None


def scenario_a_grid_arrives_styled_and_refits_to_another_variable():
    import processing

    Path("grid.csv").write_text("r,c,a,b,part\n0,0,1,30,<x>\n0,1,2,20,y\n")
    parameters = {"INPUT": "grid.csv", "row": "r", "column": "c", "segment": "part"}
    processing.runAndLoadResults(
        "midtone:hexgrid",
        parameters | {"OUTPUT": "TEMPORARY_OUTPUT", "BOUNDARIES": "TEMPORARY_OUTPUT"},
    )
    settle()
    lines, cells = QgsProject.instance().layerTreeRoot().layerOrder()
    assert (lines.name(), cells.name()) == ("boundaries", "hexagons")
    show(cells)
    assert [canvas_color(x, 1) for x in (0.9, 2.6)] == [DARKEST, BRIGHTEST]
    pixel = iface.mapCanvas().mapUnitsPerPixel()
    assert any(max(canvas_color(3**0.5 + i * pixel, 1)[:3]) < 40 for i in (-1, 0, 1))
    context = cells.createExpressionContext()
    context.setFeature(next(cells.getFeatures()))
    assert "b: 30<br>c: 0<br>part: &lt;x>" in QgsExpression.replaceExpressionText(
        cells.mapTipTemplate(), context
    )
    find("value", QgsFieldExpressionWidget).setField("b")
    settle()
    assert canvas_color(0.9, 1) == BRIGHTEST and ends_of(cells) == [20, 30]
