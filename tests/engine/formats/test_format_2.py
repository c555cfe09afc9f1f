"""Frozen files of format 2, in which a scale remembers its values. Never regenerate them."""

import csv
import json
import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest
from qgis.core import QgsRasterLayer, QgsVectorLayer
from qgis_support import draw, feature_colors, point_layer, reload_as_stock, saved_style, settle
from support import CLEAR, COLD, MILD, TESTS, WARM, cli, fit, painted, read_rgba

import midtone

# The values -4, 0 and 4, a fill value that was found, and one that was named.
PIXELS = [[COLD, MILD, WARM, CLEAR, CLEAR]]
# Three ratios of numbers in text, one with a fill value for its divisor, and their total.
COLORS = ["#b2182b", "#ffffff", "#2166ac", "#bdbdbd", None]


@pytest.fixture(autouse=True)
def samples(in_scratch_folder):
    shutil.copytree(TESTS / "samples/format2", ".", dirs_exist_ok=True)


@pytest.mark.parametrize("name", ["cells.json", "rows.json", "compass.json"])
def test_a_scale_file_is_read_whole(name):
    assert dict(midtone.load(name)) == json.loads(Path(name).read_text())


def test_cells_are_painted():
    assert painted("cells.tif", scale="cells.json").tolist() == PIXELS
    assert read_rgba("cells.vrt").tolist() == PIXELS
    assert fit("cells.summary", center=0, classes=2)["counts"] == [1, 1, 1]


def test_features_are_painted():
    cli("paint", "rows.geojson", "-o", "copy.csv", scale="rows.json")
    rows = csv.DictReader(Path("copy.csv").read_text().splitlines())
    assert [row["fill"] for row in rows] == [*COLORS[:4], "#bdbdbd"]


def test_styles_load_with_the_plugin_and_without(qgis):
    raster, vector = QgsRasterLayer("cells.tif"), QgsVectorLayer("rows.geojson")
    assert raster.loadNamedStyle("cells.qml")[1] and vector.loadNamedStyle("rows.qml")[1]
    assert raster.renderer().type() == vector.renderer().type() == "midtone_diverging"
    assert draw(raster).tolist() == draw(reload_as_stock(raster)).tolist() == PIXELS
    assert feature_colors(vector) == feature_colors(reload_as_stock(vector)) == COLORS


def test_the_project_opens_and_refits(qgis):
    assert qgis.read("project.qgs")
    raster, vector = (qgis.mapLayersByName(name)[0] for name in ("cells", "rows"))
    for _ in range(2):
        assert (draw(raster).tolist(), feature_colors(vector)) == (PIXELS, COLORS)
        raster.dataChanged.emit()
        vector.dataChanged.emit()
        settle(0.4)


@pytest.mark.parametrize("name", ["pages.qml", "kilometers.qml"])
def test_a_style_is_read_whole(qgis, name):
    layer = point_layer([(0, 0, 1)])
    assert layer.loadNamedStyle(name)[1]
    stored = ElementTree.parse(name).find("renderer-v2")
    assert saved_style(layer) == json.loads(stored.get("midtone"))
    layer.saveNamedStyle("again.qml")
    again = ElementTree.parse("again.qml").find("renderer-v2")
    assert again.get("midtone-middle") == stored.get("midtone-middle")
