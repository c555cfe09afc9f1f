"""Hexagonal heatmaps and grids."""

from pathlib import Path

import numpy as np
from driver import (
    canvas_color,
    choose,
    choose_palette,
    click,
    find,
    open_group,
    said,
    settle,
    show,
    tick,
    type_into,
    wait_until,
)
from qgis.core import QgsExpression, QgsLayoutItemMap, QgsPointXY, QgsProject, QgsRectangle
from qgis.gui import QgsFieldExpressionWidget
from qgis.PyQt.QtCore import QEvent, QRectF, Qt
from qgis.PyQt.QtGui import QHelpEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QDockWidget, QToolTip, QTreeWidget
from qgis.utils import iface
from qgis_support import ends_of, export_svg, layout_with_legend, point_layer, texts_in
from subjects import BRIGHTEST, DARKEST, TYPES
from support import BLUE, RED, WHITE

import midtone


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
    choose_palette("viridis")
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
    assert "too small to draw" in said()
    assert "too small to draw" in legend_texts(layer)[0]
    type_into("radius", "10")
    assert legend_texts(layer) == [None] and said() == ""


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


def cloud_of_points():
    return point_layer(np.random.default_rng(3).normal(5e6, 3e4, (6000, 3)).tolist())


def most_in_legend(layout):
    return max(int(text) for text in texts_in(export_svg(layout)) if text.isdigit())


def scenario_a_layouts_legend_follows_its_linked_map_at_any_resolution():
    layer = show(cloud_of_points())
    midtone.style(layer, radius=4, method="linear")
    layout, legend = layout_with_legend(QgsProject.instance(), layer)
    points = np.array([list(feature.geometry().asPoint()) for feature in layer.getFeatures()])
    maps = {}
    # Both lie above the legend, so it is drawn first. Neither is a whole number of pixels.
    for half, left in (15e4, 60), (2e4, 180):
        view = QgsLayoutItemMap(layout)
        layout.addLayoutItem(view)
        view.attemptSetSceneRect(QRectF(left, 50, 100.1, 100.1))
        view.setLayers([layer])
        view.setCrs(layer.crs())
        view.setExtent(QgsRectangle(5e6 - half, 5e6 - half, 5e6 + half, 5e6 + half))
        radius = float(f"{4 * 2 * half / 100.1:.4g}")
        maps[view] = fullest_hexagon(points, radius, view.extent().buffered(radius))
    assert len(set(maps.values())) == 2
    for view, most in maps.items():
        legend.setLinkedMap(view)
        for dpi in 72, 300, 133:
            layout.renderContext().setDpi(dpi)
            assert most_in_legend(layout) == most


def fullest_hexagon(points, radius, box):
    """By brute force: the most points that are nearest to one center within the box."""
    wide = 3**0.5 * radius
    rows = range(int(box.yMinimum() / 1.5 / radius) - 2, int(box.yMaximum() / 1.5 / radius) + 3)
    columns = range(int(box.xMinimum() / wide) - 2, int(box.xMaximum() / wide) + 3)
    centers = np.array([((i + j % 2 / 2) * wide, j * 1.5 * radius) for j in rows for i in columns])
    nearest = [((centers - point) ** 2).sum(axis=1).argmin() for point in points]
    counts = np.bincount(nearest, minlength=len(centers))
    return max(count for count, center in zip(counts, centers) if box.contains(QgsPointXY(*center)))


def scenario_a_second_map_view_leaves_the_legend_to_the_main_one():
    layer = show(cloud_of_points())
    choose(TYPES, "Hexagonal heatmap")
    second = iface.createNewMapCanvas("second")
    try:
        settle()
        # The dock has made the main canvas smaller.
        before = ends_of(layer)
        drawn = []
        second.mapCanvasRefreshed.connect(lambda: drawn.append(second.extent().width()))
        second.setExtent(QgsRectangle(5e6, 5e6, 5e6 + 4e3, 5e6 + 4e3))
        second.refresh()
        wait_until(lambda: drawn and drawn[-1] < 5e4)
        settle()
        assert ends_of(layer) == before and before[1] > 10
    finally:
        iface.closeMapCanvas("second")


def scenario_hexagons_with_too_few_points_are_left_out():
    show(point_layer([(1, 0, 1), (1, 1, 1), (1, 30, 1), (1, 60, 1), (1, 61, 1), (2, 61, 1)]))
    look_at(-50, -20, 50, 80)
    choose(TYPES, "Hexagonal heatmap")
    choose_palette("viridis")
    choose("unit", "Map units")
    type_into("radius", "10")
    open_group("hexagons")
    type_into("min-count", "2")
    assert [canvas_color(0, y) for y in (0, 30, 60)] == [DARKEST, WHITE, BRIGHTEST]
    type_into("min-count", "4")
    assert "No hexagon in view has 4 points" in said()
    open_group("hexagons", False)


def click_on_map(x, y):
    canvas = iface.mapCanvas()
    place = canvas.getCoordinateTransform().transform(QgsPointXY(x, y)).toQPointF().toPoint()
    QTest.mouseClick(canvas.viewport(), Qt.LeftButton, pos=place)
    settle()


def identified():
    """The number of features that the results list for each layer."""
    tree = iface.mainWindow().findChild(QTreeWidget, "lstResults")
    tops = [tree.topLevelItem(i) for i in range(tree.topLevelItemCount())]
    return {top.text(0).split("[")[0].strip(): top.childCount() for top in tops}


def scenario_a_hexagon_is_identified_keeps_its_tip_and_is_saved():
    # The third and fourth lie next to each other, in two hexagons.
    layer = show(point_layer([(0, 0, 1), (-8, 0, 2), (8.6, 0, 6), (8.7, 0, 50), (0, 60, 3)]))
    look_at(-50, -20, 50, 80)
    choose(TYPES, "Hexagonal heatmap")
    choose("unit", "km")
    type_into("radius", "0.01")
    # The map beneath shows through, and the fullest hexagon is the darkest.
    hot, cool = canvas_color(0, 0), canvas_color(0, 60)
    assert sum(hot) < sum(cool) - 300
    assert all(len(color) == 9 for color in midtone.scale_of(layer)["colors"])

    tip_at(0, 0)
    viewport = iface.mapCanvas().viewport()
    place = viewport.rect().center()
    QApplication.sendEvent(viewport, QHelpEvent(QEvent.ToolTip, place, viewport.mapToGlobal(place)))
    QTest.qWait(500)
    assert QToolTip.isVisible() and QToolTip.text() == "Points: 3"

    iface.actionIdentify().trigger()
    click_on_map(8.2, 0)
    assert identified() == {"Hexagon of points": 1, "points": 3}
    click_on_map(40, 40)
    assert identified() == {} and layer.flags() & layer.Identifiable
    iface.actionPan().trigger()
    iface.mainWindow().findChild(QDockWidget, "IdentifyResultsDock").hide()

    look_at(-50, -20, 50, 80)
    open_group("hexagons")
    click("saveHexagons")
    (saved,) = QgsProject.instance().mapLayersByName("Hexagons of points")
    assert sorted(feature["count"] for feature in saved.getFeatures()) == [1, 1, 3]
    QgsProject.instance().layerTreeRoot().findLayer(layer).setItemVisibilityChecked(False)
    settle()
    assert [canvas_color(0, 0), canvas_color(0, 60)] == [hot, cool]
    iface.setActiveLayer(layer)
    settle()
    open_group("hexagons", False)
