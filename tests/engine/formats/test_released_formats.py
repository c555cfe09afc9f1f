"""Files that released versions wrote. Never regenerate them: add a folder for a new format."""

import json
import shutil
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from qgis.core import QgsRasterLayer, QgsRectangle, QgsVectorLayer
from qgis_support import (
    appearance,
    cloud_layer,
    draw,
    export_svg,
    feature_colors,
    legend_symbols,
    saved_style,
    settle,
    texts_in,
)
from relief import light_of
from support import BLUE, CLEAR, RED, TESTS, WHITE, cli, fit, painted, read_rgba, rgba_of

import midtone

# Every sample is of the values -4, 0, 4 and a missing one, about the center 0.
PIXELS = [[RED, WHITE, BLUE, CLEAR]]
COLORS = ["#b2182b", "#ffffff", "#2166ac", None]


@pytest.fixture(autouse=True)
def samples(in_scratch_folder):
    shutil.copytree(TESTS / "samples/format1", ".", dirs_exist_ok=True)


def test_scale_files_paint():
    assert painted("cells.asc", scale="scale.json").tolist() == PIXELS


def test_scale_files_with_every_key_paint():
    expected = [rgba_of(color) for color in ("#000001", "#0000ff", "#000002", "#000003")]
    assert painted("cells.asc", scale="every_key.json").tolist() == [expected]


def test_a_scale_file_of_the_method_auto_paints_and_keeps_its_words():
    assert painted("cells.asc", scale="auto.json").tolist() == PIXELS
    stored = json.loads(Path("auto.json").read_text())
    assert dict(midtone.load("auto.json")) == stored and {"chosen", "whole"} <= set(stored)
    assert ">Change<" in cli("legend", "auto.json").stdout


def test_a_summary_says_that_its_field_is_of_cells():
    assert fit("variable.summary", method="auto", center=0)["chosen"]["method"] == "linear"


def test_a_project_with_a_stock_bar_is_adopted(qgis):
    assert "INTERPOLATED" in Path("bar.qgs").read_text() and qgis.read("bar.qgs")
    settle(0.3)
    (layer,) = qgis.mapLayers().values()
    assert layer.renderer().type() == "midtone_diverging" and draw(layer).tolist() == PIXELS


def test_summaries_are_fitted():
    scale = fit("cells.summary", method="manual", breaks="-1,1")
    assert (scale["breaks"], scale["counts"]) == ([-4, -1, 1, 4], [1, 1, 1])
    assert fit("weighted.summary", weight="w", center="mean")["center"] == (-4 * 1 + 4 * 5) / 8


@pytest.mark.parametrize(
    "vrt", ["paletted.vrt", "rgba.vrt", "signed.vrt", "invalid.vrt", "by_hand.vrt"]
)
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


def colors_at_points(layer):
    return draw(layer, (400, 100), QgsRectangle(-0.5, -0.5, 3.5, 0.5))[50, 50::100].tolist()


def classes_of(scale):
    """Without what a new fit adds: the format, what it knows of the values, and old defaults."""
    added = "midtone", "values", "whole", "recipe", "break-labels"
    return {key: value for key, value in scale.items() if key not in added}


def test_a_project_of_qgis_3_22_opens_whole(qgis):
    stored = ElementTree.fromstring(zipfile.ZipFile("many_layers.qgz").read("many_layers.qgs"))
    assert stored.get("version").startswith("3.22.")
    assert qgis.read("many_layers.qgz")
    settle(0.3)
    layers = {layer.name(): layer for layer in qgis.mapLayers().values()}
    styled = [layer for layer in stored.iter("maplayer") if layer.findall(".//*[@midtone]")]
    assert len(styled) == 6
    for element in styled:
        then = json.loads(element.find(".//*[@midtone]").get("midtone"))
        now = saved_style(layers[element.findtext("layername")])
        assert then["options"].items() <= now["options"].items()
        assert classes_of(now["scale"]) == classes_of(then["scale"])

    green = rgba_of("#00ff00")
    assert draw(layers["shared cells"]).tolist() == PIXELS
    assert draw(layers["equalized"])[0].tolist() == [
        *([red, 0, 0, 255] for red in (0, 127, 254)),
        green,
    ]
    assert draw(layers["faded"])[0, :, 3].tolist() == pytest.approx([127.5] * 3 + [0], abs=1)
    assert feature_colors(layers["shared points"]) == COLORS
    assert colors_at_points(layers["follower"])[:3] == PIXELS[0][:3]
    assert colors_at_points(layers["hexagons"]) == PIXELS[0]
    assert colors_at_points(layers["classes"]) == [RED, CLEAR, BLUE, green]
    assert {item.symbol().size() for item in layers["classes"].renderer().legendSymbolItems()} == {
        7
    }
    assert len(qgis.mapThemeCollection().mapThemeVisibleLayers("theme")) == len(layers) == 7
    texts = texts_in(export_svg(qgis.layoutManager().layoutByName("page")))
    assert {"−4", "0", "4", "Loss", "0 to 1", "2 to 4", "No data"} <= set(texts)


def test_signed_bytes_keep_their_no_data_from_qgis_3_22(qgis):
    assert 'useSrcNoData="0"' in Path("signed.qgs").read_text()
    assert qgis.read("signed.qgs")
    (layer,) = qgis.mapLayers().values()
    assert draw(layer).tolist() == PIXELS
    settle(0.3)
    assert draw(layer).tolist() == PIXELS


def assert_within(then, now):
    """What was stored is all there, beside the options that name its format's defaults."""
    if not isinstance(then, dict):
        assert now == then
        return
    assert now.keys() - then.keys() <= {"method", "ratio", "colors", "missing", "nodata", "totals"}
    for key in then.keys() - {"midtone"}:
        assert_within(then[key], now[key])


def test_styles_with_every_key_load_whole(qgis):
    for name, kind in (
        ("hexagons.qml", "midtone_hexagons"),
        ("shared.qml", "midtone_diverging"),
        ("overridden.qml", "midtone_diverging"),
        ("auto.qml", "midtone_diverging"),
        ("set_aside.qml", "midtone_equalized"),
        ("few_points.qml", "midtone_hexagons"),
    ):
        layer = QgsVectorLayer("points.geojson")
        layer.loadNamedStyle(name)
        stored = json.loads(ElementTree.parse(name).find("renderer-v2").get("midtone"))
        assert layer.renderer().type() == kind
        assert_within(stored, saved_style(layer))


def test_a_point_clouds_style_keeps_its_scale(qgis):
    layer = cloud_layer([-4, 0, 4])
    assert layer.loadNamedStyle("cloud.qml")[1]
    scale = midtone.scale_of(layer)
    assert (scale["center"], scale["colors"]) == (0, COLORS[:3])


def drawn_from(name, source, **options):
    """The pixels by the scale file, the VRT, the summary and the style of that name."""
    layer = QgsRasterLayer(source)
    assert layer.loadNamedStyle(f"{name}.qml")[1]
    assert dict(midtone.load(f"{name}.json")) == json.loads(Path(f"{name}.json").read_text())
    cli("fit", f"{name}.summary", "-o", "summarized.json", **options)
    scales = [painted(source, scale=scale) for scale in (f"{name}.json", "summarized.json")]
    return [*scales, read_rgba(f"{name}.vrt"), draw(layer)]


def test_what_is_shaded_stays_so(qgis):
    # A valley with a flat floor, lit from the west. Its sides have the slope 2, and their feet 1.
    typical = json.loads(Path("shaded.json").read_text())["slopes"][0] * 30
    expected = 2 / np.pi * np.arctan(np.array([[-2, -2, -1, 0, 1, 2, 2]] * 2) / typical)
    for pixels in drawn_from(
        "shaded", "valley.tif", colors="#808080,#808080", shade=1, azimuth=270
    ):
        np.testing.assert_allclose(light_of(pixels), expected, atol=0.02)


def test_composites_keep_their_bands(qgis):
    for pixels in drawn_from("composite", "bands.tif", composite="2,1,3", balance="separate"):
        assert pixels.tolist() == [[[255, 0, 0, 255], [0, 255, 255, 255], CLEAR]]


DRAWN_BY_0_2_0 = json.loads((TESTS / "samples/format1/defaults_drawn.json").read_text())


@pytest.mark.parametrize("name", sorted(DRAWN_BY_0_2_0.keys() - {"mesh"}))
@pytest.mark.long
def test_styles_that_left_options_open_keep_their_pixels_when_they_refit(qgis, name):
    assert qgis.read("defaults.qgz")
    (layer,) = qgis.mapLayersByName(name)
    then = DRAWN_BY_0_2_0[name]
    assert appearance(layer).tolist() == then["pixels"]

    before = saved_style(layer)["fitted-to"]
    layer.dataChanged.emit()
    settle(0.4)
    assert saved_style(layer)["fitted-to"] != before
    assert midtone.scale_of(layer)["breaks"] == then["breaks"]
    assert appearance(layer).tolist() == then["pixels"]
    if "legend" in then:
        assert [label for label, _ in legend_symbols(layer)] == then["legend"]


def test_a_mesh_keeps_its_breaks(qgis):
    assert qgis.read("defaults.qgz")
    (layer,) = qgis.mapLayersByName("mesh")
    if len(layer.rendererSettings().scalarSettings(0).colorRampShader().colorRampItemList()) > 3:
        pytest.skip(
            "this QGIS resets the colors of a mesh that 3.22 saved, with any plugin or none"
        )
    assert midtone.scale_of(layer)["breaks"] == DRAWN_BY_0_2_0["mesh"]["breaks"]


def test_a_scale_keeps_the_fill_value_that_it_was_fitted_with_and_a_summary_still_has_it():
    pixels = DRAWN_BY_0_2_0["fill"]["pixels"]
    assert painted("filled.tif", scale="filled.json").tolist() == pixels
    assert fit("filled.summary", nodata="none")["breaks"][0] == -9999
    assert fit("filled.summary")["breaks"] == fit("filled.tif")["breaks"]
