"""The buttons below the panel's notes and questions."""

from pathlib import Path

import numpy as np
from driver import choose, find, panel, settle, show
from osgeo import gdal
from qgis.core import QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QComboBox, QLabel, QLineEdit, QPushButton, QToolButton
from qgis_support import draw, ends_of, point_layer, row_layer, saved_style
from subjects import TYPES, raster
from support import write_points, write_raster


def message():
    label = find("message", QLabel)
    return label.text() if label else ""


def buttons():
    return {
        own.text(): own for own in panel().findChildren(QPushButton, "remedy") if own.isVisible()
    }


def press(text):
    buttons()[text].click()
    settle()


def scenario_a_fill_value_is_left_out_until_that_is_undone():
    for make in (raster, row_layer):
        QgsProject.instance().clear()
        layer = show(make([-9999, -2, 1, 3]))
        choose(TYPES, "Equalized")
        assert "-9999 stands for no data" in message() and ends_of(layer) == [-2, 3]
        press("Undo")
        assert ends_of(layer) == [-9999, 3] and not buttons()


def scenario_a_doubtful_value_gets_the_likelier_map_and_two_buttons():
    for make in (raster, row_layer):
        for suspect, likelier, answer, other in (
            (-999, [1, 3], "Keep It", [-999, 3]),
            (9999, [1, 9999], "Leave Out 9999", [1, 3]),
        ):
            QgsProject.instance().clear()
            layer = show(make([suspect, 1, 2, suspect, 3]))
            choose(TYPES, "Equalized")
            assert ends_of(layer) == likelier and len(buttons()) == 2
            press(answer)
            assert ends_of(layer) == other and not buttons()


def scenario_a_fill_value_is_left_out_of_hexagons():
    layer = show(point_layer([(9, 9, 4), (9, 9, -9999), (900, 900, 6), (500, 500, 5)]))
    choose(TYPES, "Hexagonal heatmap")
    choose("aggregate", "Mean")
    assert "-9999 stands for no data" in message() and ends_of(layer)[0] == 4
    press("Undo")
    assert ends_of(layer)[0] == (4 - 9999) / 2 and not buttons()


def scenario_a_total_is_left_out_until_that_is_undone():
    points = write_points("sales.geojson", [10, 25, 5, 40], name=["a", "b", "c", "Total"])
    layer = show(QgsVectorLayer(points))
    choose(TYPES, "Equalized")
    assert 'left out: "Total"' in message() and ends_of(layer) == [5, 25]
    press("Undo")
    assert ends_of(layer) == [5, 40] and not buttons()


def scenario_categories_get_their_own_colors_or_keep_the_ramp():
    dataset = gdal.Translate("classes.vrt", write_raster("classes.tif", np.uint8([[1, 2], [2, 1]])))
    dataset.GetRasterBand(1).SetCategoryNames(["", "Water", "Forest"])
    dataset = None
    for answer, kind in ("Show as Categories", "paletted"), ("Keep the Ramp", "midtone_equalized"):
        layer = show(QgsRasterLayer("classes.vrt"))
        choose(TYPES, "Equalized")
        press(answer)
        assert layer.renderer().type() == find(TYPES, QComboBox).currentData() == kind
        assert not buttons()


def choose_palette_file(name):
    def answer():
        line = QApplication.activeModalWidget().findChild(QLineEdit, "fileNameEdit")
        line.setText(str(Path(name).absolute()))
        QTest.keyClick(line, Qt.Key_Enter)

    menu = find("palettes", QToolButton).menu()
    menu.aboutToShow.emit()
    QTimer.singleShot(500, answer)
    next(action for action in menu.actions() if action.text() == "From File…").trigger()
    settle()


def scenario_a_hinged_palette_keeps_land_land():
    Path("land.cpt").write_text("# HINGE = 0\n-100 blue 0 lightblue\n0 green 100 brown\n")
    layer = show(raster([10, 20, 50]))
    choose(TYPES, "Equalized")
    choose_palette_file("land.cpt")
    assert saved_style(layer)["scale"]["center"] == 0 and draw(layer)[0, :, 2].max() < 43
