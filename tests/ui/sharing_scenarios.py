"""One scale for several layers and bands, and scale files."""

import json
from pathlib import Path

import numpy as np
from driver import (
    choose,
    choose_file,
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
from qgis.core import QgsDateTimeRange, QgsInterval, QgsProject, QgsRasterLayer
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QLabel
from qgis.utils import iface
from qgis_support import day, ends_of, need_qgis, row_layer, saved_style, step_by_day
from subjects import TYPES, cell_colors, feature_colors, raster
from support import COLD, MILD, WARM, write_bands

import midtone


def scenario_layers_share_a_scale_its_changes_and_their_undoing():
    cells = show(raster([-8, 0, 4]))
    choose(TYPES, "Centered diverging")
    open_group("sharing")
    type_into("shared", "change")
    row = show(row_layer([0, 4, 8]))
    choose(TYPES, "Equalized")
    choose("shared", "change")
    assert ends_of(cells) == ends_of(row) == [-8, 8] and feature_colors(3)[::2] == [MILD, WARM]
    assert find(TYPES, QComboBox).currentText() == "Centered diverging"
    assert find("partners", QLabel).text() == "Shared with cells"

    type_into("center", "2")
    assert saved_style(cells)["scale"]["center"] == 2
    click("mUndoButton")
    assert saved_style(cells)["scale"]["center"] == 0

    QgsProject.instance().removeMapLayer(row)
    show(cells)
    assert ends_of(cells) == [-8, 4] and cell_colors(2) == [COLD, MILD]
    open_group("sharing", False)


def scenario_stepping_through_bands_keeps_the_colors():
    layer = show(QgsRasterLayer(write_bands("days.vrt", np.int16([[-8, 4], [4, 8]]))))
    choose(TYPES, "Centered diverging")
    tick("allBands")
    first, mark = cell_colors(2), saved_style(layer)["fitted-to"]
    find("band", QComboBox).setCurrentIndex(1)
    settle()
    assert first[0] == COLD and cell_colors(2) == [first[1], WARM]
    assert saved_style(layer)["fitted-to"] == mark


def scenario_the_temporal_controller_keeps_the_scale():
    need_qgis(3, 38)
    layer = show(QgsRasterLayer(write_bands("steps.vrt", np.int16([[-8, 4], [4, 8]]))))
    choose(TYPES, "Centered diverging")
    step_by_day(layer, [1, 2])
    controller = iface.mapCanvas().temporalController()
    controller.setTemporalExtents(QgsDateTimeRange(day(1).begin(), day(2).end()))
    controller.setFrameDuration(QgsInterval(24 * 3600))
    controller.setNavigationMode(controller.NavigationMode.Animated)
    try:
        controller.rewindToStart()
        settle()
        first = cell_colors(2)
        controller.next()
        settle()
        assert first[0] == COLD and cell_colors(2) == [first[1], WARM]
        assert ends_of(layer) == [-8, 8] and find("allBands", QCheckBox).isChecked()
    finally:
        controller.setNavigationMode(controller.NavigationMode.NavigationOff)


def scenario_a_scale_file_is_saved_and_loaded():
    source = show(raster([-4, 0, 4]))
    choose(TYPES, "Centered diverging")
    open_group("sharing")
    choose_file("saveScale", "saved")
    assert json.loads(Path("saved.json").read_text()) == saved_style(source)["scale"]

    target = show(row_layer([-4, 0, 40]))
    choose(TYPES, "Equalized")
    Path("broken.json").write_text("{}")
    choose_file("loadScale", "broken.json")
    assert "not a Midtone scale" in said()
    choose_file("loadScale", "saved.json")
    assert feature_colors(3) == [COLD, MILD, WARM] and saved_style(target)["options"]["locked"]
    assert find(TYPES, QComboBox).currentText() == "Centered diverging"
    open_group("sharing", False)


def scenario_the_panel_follows_an_edit_to_a_partner():
    edited, shown = row_layer([1, 2]), row_layer([3, 60])
    for layer in (edited, shown):
        QgsProject.instance().addMapLayer(layer)
        midtone.style(layer, field="v", shared="both")
    show(shown)
    edited.startEditing()
    edited.changeAttributeValue(1, 1, -90)
    wait_until(lambda: ends_of(shown) == [-90, 60])
    settle()
    assert find("min").property("value") == -90
    edited.rollBack()
