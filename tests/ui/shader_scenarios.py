"""The page for meshes and point clouds."""

import numpy as np
from driver import choose, click, find, open_group, settle, show, type_into, wait_until
from qgis.core import QgsProject
from qgis.PyQt.QtWidgets import QComboBox, QDoubleSpinBox, QListWidget, QToolButton
from qgis_support import array_of, cloud_layer, mesh_layer
from subjects import BRIGHTEST, DARKEST, feature_colors
from support import COLD, MILD, WARM

import midtone


def open_page():
    pages = find("mOptionsListWidget", QListWidget)
    pages.setCurrentRow(0)
    (row,) = [i for i in range(pages.count()) if pages.item(i).toolTip() == "Midtone"]
    pages.setCurrentRow(row)
    settle()


def scenario_meshes_and_point_clouds_are_styled_edited_and_undone():
    for make, other in (mesh_layer, "minus"), (cloud_layer, "Intensity"):
        layer = show(make([-4, 0, 4]))
        before = feature_colors(3)
        open_page()
        assert feature_colors(3) == before
        choose("midtoneType", "Centered diverging")
        assert feature_colors(3) == [COLD, MILD, WARM]
        type_into("center", "4")
        assert feature_colors(3)[::2] == [COLD, MILD] and midtone.scale_of(layer)["center"] == 4
        click("mUndoButton")
        open_page()
        assert (
            feature_colors(3) == [COLD, MILD, WARM] and find("center", QDoubleSpinBox).value() == 0
        )
        choose("midtoneType", "Equalized")
        assert feature_colors(3)[::2] == [DARKEST, BRIGHTEST]
        choose("value", other)
        assert feature_colors(3)[::2] == [BRIGHTEST, DARKEST]
        open_group("compare")
        wait_until(lambda: not find("try-linear", QToolButton).icon().isNull())
        open_group("compare", False)
        QgsProject.instance().clear()


def scenario_the_small_maps_of_meshes_and_clouds_leave_out_nodata():
    for make in mesh_layer, cloud_layer:
        layer = show(make([1, 4, 99]))
        midtone.style(layer, nodata=99, method="linear", colors="red,blue", over="#00ff00", max=4)
        open_page()
        open_group("compare")
        wait_until(lambda: not find("try-linear", QToolButton).icon().isNull())
        picture = array_of(find("try-linear", QToolButton).icon().pixmap(1000).toImage())
        open_group("compare", False)
        colors = np.unique(picture.reshape(-1, 4), axis=0).tolist()
        assert [0, 0, 255, 255] in colors and [0, 255, 0, 255] not in colors
        QgsProject.instance().clear()


def scenario_a_clouds_page_shows_its_style_after_reopening():
    show(cloud_layer([-4, 1, 4]))
    open_page()
    choose("midtoneType", "Centered diverging")
    type_into("center", "1")
    assert QgsProject.instance().write("cloud.qgz") and QgsProject.instance().read("cloud.qgz")
    show(QgsProject.instance().mapLayersByName("cloud")[0])
    open_page()
    assert find("midtoneType", QComboBox).currentText() == "Centered diverging"
    assert find("center", QDoubleSpinBox).value() == 1 and feature_colors(3)[:2] == [COLD, MILD]
