"""The buttons below the panel's warnings."""

from pathlib import Path

import numpy as np
from driver import choose, click, find, settle, show, tick
from osgeo import gdal
from qgis.core import QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.gui import QgsFieldExpressionWidget
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QComboBox, QLabel, QLineEdit, QToolButton
from qgis_support import ends_of, point_layer, row_layer, saved_style
from subjects import TYPES, raster
from support import write_points, write_raster


def message():
    label = find("message", QLabel)
    return label.text() if label else ""


def scenario_a_button_leaves_a_fill_value_out():
    for make in (raster, row_layer):
        QgsProject.instance().clear()
        layer = show(make([-9999, -2, 1, 3]))
        choose(TYPES, "Equalized")
        assert "-9999 lies far" in message() and ends_of(layer) == [-9999, 3]
        click("remedy")
        assert ends_of(layer) == [-2, 3] and not find("remedy")
    assert "-9999" in find("value", QgsFieldExpressionWidget).currentText()


def scenario_a_button_leaves_a_fill_value_out_of_hexagons():
    layer = show(point_layer([(9, 9, 4), (9, 9, -9999), (900, 900, 6), (500, 500, 5)]))
    choose(TYPES, "Hexagonal heatmap")
    choose("aggregate", "Mean")
    assert "-9999 lies far" in message()
    click("remedy")
    assert ends_of(layer)[0] == 4 and not find("remedy")


def scenario_a_button_leaves_the_total_out():
    points = write_points("sales.geojson", [10, 25, 5, 40], name=["a", "b", "c", "Total"])
    layer = show(QgsVectorLayer(points))
    choose(TYPES, "Equalized")
    assert 'The row "Total"' in message()
    click("remedy")
    assert ends_of(layer) == [5, 25]


def scenario_a_button_gives_a_picture_and_categories_their_own_colors():
    source = write_raster("classes.tif", np.uint8([[1, 2], [2, 1]]))
    gdal.Translate("picture.tif", source, bandList=[1, 1, 1], scaleParams=[[0, 2], [0, 4], [0, 8]])
    dataset = gdal.Translate("classes.vrt", source)
    dataset.GetRasterBand(1).SetCategoryNames(["", "Water", "Forest"])
    dataset = gdal.Translate("rgb.tif", "picture.tif", creationOptions=["PHOTOMETRIC=RGB"])
    dataset = None
    for name, kind in (("classes.vrt", "paletted"), ("rgb.tif", "multibandcolor")):
        layer = show(QgsRasterLayer(name))
        choose(TYPES, "Equalized")
        if kind == "multibandcolor":
            tick("isComposite")
        click("remedy")
        settle()
        assert layer.renderer().type() == find(TYPES, QComboBox).currentData() == kind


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


def scenario_a_button_takes_a_hinged_palette_at_its_own_values():
    Path("land.cpt").write_text("# HINGE = 0\n-100 blue 0 lightblue\n0 green 100 brown\n")
    layer = show(raster([10, 20, 50]))
    choose(TYPES, "Equalized")
    choose_palette_file("land.cpt")
    assert "hinge at 0" in message()
    click("remedy")
    assert ends_of(layer) == [-100, 100] and saved_style(layer)["options"]["locked"]
    assert "hinge" not in message()
