"""What a user does in portable mode. zip_stories.py runs these."""

import gc
import json
from pathlib import Path

import numpy as np
from driver import choose, click, find, panel, settle, show, tick, type_into, wait_until
from qgis import utils
from qgis.core import QgsApplication, QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.gui import QgsFieldExpressionWidget
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialogButtonBox,
    QLabel,
    QLineEdit,
    QListWidget,
)
from qgis_support import draw, feature_colors
from support import CLEAR, COLD, MILD, TESTS, WARM, write_points, write_raster


def open_page(layer):
    show(layer)
    tabs = find("mOptionsListWidget", QListWidget)
    (row,) = (i for i in range(tabs.count()) if tabs.item(i).toolTip() == "Midtone")
    tabs.setCurrentRow(row)
    settle()
    return layer


def notes():
    return find("notes", QLabel).text()


def portable_messages():
    return [item for item in utils.iface.messageBar().items() if "portable mode" in item.text()]


def check_the_page_on_cells():
    layer = open_page(QgsRasterLayer(str(TESTS / "samples/format1/cells.asc"), "cells"))
    assert layer.renderer().type() == "singlebandgray" and not find("sides").isEnabled()
    type_into("center", "0")
    assert draw(layer).tolist() == [[COLD, MILD, WARM, CLEAR]] and find("sides").isEnabled()
    assert json.loads(layer.customProperty("midtone"))["options"] == {"center": 0}
    tick("reverse")
    assert draw(layer).tolist() == [[WARM, MILD, COLD, CLEAR]]
    type_into("min", "<b>low")
    assert 'min: "<b>low" is not a number' in notes()
    find("mOptionsListWidget", QListWidget).setCurrentRow(1)
    open_page(layer)
    assert draw(layer).tolist() == [[WARM, MILD, COLD, CLEAR]]
    assert [find(name, QLineEdit).text() for name in ("center", "min")] == ["0", ""]
    assert find("reverse", QCheckBox).isChecked()


def check_that_the_tab_of_an_unloaded_plugin_is_harmless():
    gc.collect()
    find("mOptionsListWidget", QListWidget).setCurrentRow(1)
    layer = open_page(utils.iface.activeLayer())
    assert draw(layer).tolist() == [[WARM, MILD, COLD, CLEAR]]


def check_the_page_on_features():
    values = np.random.default_rng(3).lognormal(-9, 3, 60).tolist()
    layer = open_page(QgsVectorLayer(write_points("p.geojson", [1] * 60, w=values), "points"))
    find("value", QgsFieldExpressionWidget).setField("w")
    choose("method", "Natural breaks")
    type_into("classes", "9")
    choose("palette", "Greens")
    scale = json.loads(layer.customProperty("midtone"))["scale"]
    assert set(scale["breaks"]) & set(values) and scale["colors"][-1] == "#00441b"
    expected = [scale["colors"][i] for i in np.searchsorted(scale["breaks"][1:-1], values)]
    assert feature_colors(layer) == expected
    Path("expected.json").write_text(json.dumps(expected))


def check_that_apply_colors_a_layer_and_warns():
    for is_live in False, True:
        layer = open_page(QgsRasterLayer(write_raster(f"{is_live}.tif", [-9999.0, *range(30)])))
        find("mLiveApplyCheck", QCheckBox).setChecked(is_live)
        (find("fit") if is_live else find("mButtonBox", QDialogButtonBox).buttons()[0]).click()
        settle()
        assert draw(layer)[0, -1].tolist() == [0xFD, 0xE7, 0x25, 255] and "-9999" in notes()
    type_into("nodata", "-9999")
    assert draw(layer)[0, 0].tolist() == CLEAR and notes() == ""


def check_that_a_long_reading_can_be_canceled():
    side = 200_000
    source = write_raster("part.tif", np.float32([[1, 2]]))
    Path("huge.vrt").write_text(
        f"""<VRTDataset rasterXSize="{side}" rasterYSize="{side}">
        <GeoTransform>0, 1, 0, 0, 0, -1</GeoTransform><VRTRasterBand dataType="Float32" band="1">
        <Metadata><MDI key="STATISTICS_MINIMUM">0</MDI>
        <MDI key="STATISTICS_MAXIMUM">2</MDI></Metadata>
        <SimpleSource><SourceFilename>{source}</SourceFilename></SimpleSource>
        </VRTRasterBand></VRTDataset>"""
    )
    layer = open_page(QgsRasterLayer("huge.vrt", "huge"))
    find("reverse", QCheckBox).click()
    wait_until(lambda: find("cancel"))
    click("cancel")
    assert "canceled" in notes() and layer.renderer().type() == "singlebandgray"
    find("reverse", QCheckBox).click()
    wait_until(lambda: find("cancel"))
    QgsProject.instance().removeMapLayer(layer)
    wait_until(lambda: QgsApplication.taskManager().countActiveTasks() == 0)


def check_the_saved_project():
    (layer,) = QgsProject.instance().mapLayersByName("points")
    assert feature_colors(layer) == json.loads(Path("expected.json").read_text())
    open_page(layer)
    assert find("method", QComboBox).currentText() == "Natural breaks" and panel().isVisible()
