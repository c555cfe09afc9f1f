"""What is fitted, and when."""

import time

import numpy as np
from driver import (
    canvas_color,
    choose,
    click,
    find,
    open_group,
    said,
    settle,
    show,
    tick,
    wait_until,
)
from osgeo import gdal
from qgis.core import QgsApplication, QgsProject, QgsRasterLayer, QgsRectangle, qgsfunction
from qgis.gui import QgsFieldExpressionWidget
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QComboBox, QDialogButtonBox, QToolButton
from qgis.utils import iface
from qgis_support import ends_of, row_layer, saved_style
from subjects import BRIGHTEST, DARKEST, TYPES, cell_colors, feature_colors, raster
from support import COLD, MILD, WARM, write_raster

import midtone


@qgsfunction(args="auto", group="Tests", referenced_columns=["v"])
def slowly(value, feature, parent):
    time.sleep(0.01)
    return value


DOUBLED = []


@qgsfunction(args="auto", group="Tests", referenced_columns=["v"])
def doubled(value, feature, parent):
    DOUBLED.append(value)
    return 2 * value


def zoom(left, right):
    iface.mapCanvas().setExtent(QgsRectangle(left, 0, right, (right - left) / 100))
    iface.mapCanvas().refresh()
    settle()


def scenario_the_scale_follows_the_view_without_a_redraw_loop():
    for make, unit in ((raster, 1000), (row_layer, 1)):
        layer = show(make([*range(10)]))
        choose(TYPES, "Equalized")
        open_group("scope")
        choose("scope", "Follow the view")
        steps, drawings = layer.undoStackStyles().count(), []
        counter = iface.mapCanvas().renderStarting.connect(lambda: drawings.append(1))
        zoom(2.2 * unit, 5.8 * unit)
        QTest.qWait(300)
        iface.mapCanvas().renderStarting.disconnect(counter)
        assert ends_of(layer) == [2, 5] and len(drawings) <= 2
        assert [canvas_color(x * unit, 0.1 * unit) for x in (2.5, 5.5)] == [DARKEST, BRIGHTEST]
        assert layer.undoStackStyles().count() == steps
        assert find("max").property("value") == 5

        choose("scope", "Current view")
        zoom(6.2 * unit, 8.8 * unit)
        assert ends_of(layer) == [2, 5]
        click("fitView")
        assert ends_of(layer) == [6, 8]
        open_group("scope", False)


def scenario_the_selection_is_fitted():
    layer = show(row_layer([*range(10)]))
    choose(TYPES, "Equalized")
    open_group("scope")
    choose("scope", "Selected features")
    assert "No feature is selected" in said()
    layer.selectByExpression("v in (3, 4, 7)")
    settle()
    assert ends_of(layer) == [3, 7] and said() == ""
    layer.removeSelection()
    settle()
    assert [color == DARKEST for color in feature_colors(10)] == [True] * 4 + [False] * 6
    open_group("scope", False)


def scenario_edits_and_filters_refit_unless_the_scale_is_locked():
    layer = show(row_layer([1, 2, 3]))
    choose(TYPES, "Equalized")
    layer.startEditing()
    layer.changeAttributeValue(3, 1, 30)
    wait_until(lambda: ends_of(layer) == [1, 30])
    layer.rollBack()
    wait_until(lambda: ends_of(layer) == [1, 3])
    layer.setSubsetString("v > 1")
    wait_until(lambda: ends_of(layer) == [2, 3])
    open_group("scope")
    tick("locked")
    layer.setSubsetString("")
    find("value", QgsFieldExpressionWidget).setField("v + 1")
    settle()
    assert ends_of(layer) == [2, 3] and not find("method").isEnabled()
    assert feature_colors(3) == [DARKEST, BRIGHTEST, BRIGHTEST]
    tick("locked")
    assert ends_of(layer) == [2, 4]
    open_group("scope", False)


def scenario_a_pasted_style_refits_about_its_center_unless_it_is_locked():
    source = show(raster([-4, 0, 4]))
    choose(TYPES, "Centered diverging")
    for is_locked in (False, True):
        if is_locked:
            show(source)
            open_group("scope")
            tick("locked")
            open_group("scope", False)
        iface.actionCopyLayerStyle().trigger()
        target = show(raster([-40, 0, 4, 40]))
        iface.actionPasteLayerStyle().trigger()
        settle()
        assert ends_of(target) == ([-4, 4] if is_locked else [-40, 40])
        assert cell_colors(4)[:2] == [COLD, MILD] and (cell_colors(4)[2] == WARM) == is_locked
        QgsProject.instance().removeMapLayer(target)


def scenario_a_large_raster_shows_an_estimate_and_then_the_full_fit():
    cells = np.random.default_rng(1).random((2000, 2000), np.float32)
    cells[1234, 567] = 50
    # So large that even a fast machine shows the estimate before it is done.
    gdal.Translate("large.vrt", write_raster("part.tif", cells), width=16000, height=16000)
    layer = show(QgsRasterLayer("large.vrt"))
    box = find(TYPES, QComboBox)
    box.setCurrentIndex(box.findText("Equalized"))
    wait_until(
        lambda: layer.renderer().type() == "midtone_equalized" and "scale" in saved_style(layer)
    )
    assert saved_style(layer)["estimate"] and ends_of(layer)[1] <= 1
    assert find("progress") is not None
    settle()
    assert "estimate" not in saved_style(layer) and ends_of(layer)[1] == 50
    choose("method", "Natural breaks")
    assert "estimate" not in saved_style(layer)
    assert saved_style(layer)["scale"]["recipe"]["method"] == "natural"
    assert find("progress") is None and said() == ""


def start_a_slow_fit():
    layer = row_layer([*range(2000)])
    show(layer)
    # Drawing would be as slow as fitting.
    QgsProject.instance().layerTreeRoot().findLayer(layer).setItemVisibilityChecked(False)
    choose(TYPES, "Equalized")
    find("value", QgsFieldExpressionWidget).setField("slowly(v)")
    wait_until(lambda: saved_style(layer).get("estimate"))
    return layer


def scenario_a_fit_is_canceled():
    layer = start_a_slow_fit()
    find("cancel", QToolButton).click()
    settle()
    assert saved_style(layer)["estimate"] and ends_of(layer)[1] < 1999
    assert "estimate" in said() and find("progress") is None


def scenario_a_layer_or_its_project_can_go_during_a_fit():
    project = QgsProject.instance()
    for leave in (project.removeMapLayer, lambda layer: project.clear()):
        layer = start_a_slow_fit()
        assert QgsApplication.taskManager().countActiveTasks() == 1
        leave(layer)
        wait_until(lambda: QgsApplication.taskManager().countActiveTasks() == 0, seconds=5)


def scenario_a_style_that_is_not_applied_has_its_own_fit_and_is_read_once():
    layer = show(row_layer([1, 2, 3, 10]))
    QgsProject.instance().layerTreeRoot().findLayer(layer).setItemVisibilityChecked(False)
    choose(TYPES, "Equalized")
    tick("mLiveApplyCheck")
    try:
        find("value", QgsFieldExpressionWidget).setField("doubled(v)")
        choose("method", "Equal intervals")
        assert find("max").property("value") == 20 and ends_of(layer) == [1, 10]
        find("mButtonBox", QDialogButtonBox).button(QDialogButtonBox.Apply).click()
        settle()
        assert ends_of(layer) == [2, 20] and DOUBLED == [1, 2, 3, 10]
    finally:
        tick("mLiveApplyCheck")


def scenario_a_drawing_that_ends_just_after_a_refit_does_not_stay():
    layer, canvas = show(row_layer([1, 2])), iface.mapCanvas()
    midtone.style(layer)
    settle()

    def refit():
        canvas.renderStarting.disconnect(refit)
        # This widens the moment between a request to repaint and the next drawing.
        canvas.freeze(True)
        midtone.style(layer, reverse=True)

    canvas.renderStarting.connect(refit)
    layer.triggerRepaint()
    settle()
    late = feature_colors(2)
    canvas.freeze(False)
    canvas.refresh()
    settle()
    assert late == [DARKEST, BRIGHTEST] and feature_colors(2) == [BRIGHTEST, DARKEST]
