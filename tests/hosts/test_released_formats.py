"""Files that released versions wrote. Never regenerate them: add a folder for a new format."""

import json
import shutil
from xml.etree import ElementTree

import pytest
from qgis.core import QgsRasterLayer, QgsVectorLayer
from qgis_support import draw, feature_colors, saved_style
from support import BLUE, CLEAR, RED, TESTS, WHITE, fit, painted, read_rgba, rgba_of

# Every sample is of the values -4, 0, 4 and a missing one, about the center 0.
PIXELS = [[RED, WHITE, BLUE, CLEAR]]
COLORS = ["#b2182b", "#ffffff", "#2166ac", None]


@pytest.fixture(autouse=True, params=sorted((TESTS / "samples").iterdir()), ids=lambda p: p.name)
def samples(request, in_scratch_folder):
    shutil.copytree(request.param, ".", dirs_exist_ok=True)


def test_scale_files_paint():
    assert painted("cells.asc", scale="scale.json").tolist() == PIXELS


def test_scale_files_with_every_key_paint():
    expected = [rgba_of(color) for color in ("#000001", "#0000ff", "#000002", "#000003")]
    assert painted("cells.asc", scale="every_key.json").tolist() == [expected]


def test_summaries_are_fitted():
    scale = fit("cells.summary", method="manual", breaks="-1,1")
    assert (scale["breaks"], scale["counts"]) == ([-4, -1, 1, 4], [1, 1, 1])
    assert fit("weighted.summary", weight="w", center="mean")["center"] == (-4 * 1 + 4 * 5) / 8


@pytest.mark.parametrize("vrt", ["paletted.vrt", "rgba.vrt", "signed.vrt"])
def test_vrts_are_read(vrt):
    assert read_rgba(vrt).tolist() == PIXELS


def test_styles_load(qgis):
    raster, vector = QgsRasterLayer("cells.asc"), QgsVectorLayer("points.geojson")
    raster.loadNamedStyle("raster.qml")
    vector.loadNamedStyle("vector.qml")
    assert raster.renderer().type() == vector.renderer().type() == "midtone_diverging"
    assert draw(raster).tolist() == PIXELS
    assert feature_colors(vector) == COLORS


def test_projects_open(qgis):
    assert qgis.read("project.qgs")
    raster, vector = (qgis.mapLayersByName(name)[0] for name in ("cells", "points"))
    assert raster.renderer().type() == vector.renderer().type() == "midtone_diverging"
    assert draw(raster).tolist() == PIXELS
    assert feature_colors(vector) == COLORS


def test_styles_with_every_key_load_whole(qgis):
    for name, kind in (
        ("hexagons.qml", "midtone_hexagons"),
        ("shared.qml", "midtone_diverging"),
        ("overridden.qml", "midtone_diverging"),
    ):
        layer = QgsVectorLayer("points.geojson")
        layer.loadNamedStyle(name)
        stored = ElementTree.parse(name).find("renderer-v2").get("midtone")
        assert (layer.renderer().type(), saved_style(layer)) == (kind, json.loads(stored))
