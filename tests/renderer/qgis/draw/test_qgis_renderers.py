import sys

import numpy as np
import pytest
from qgis.core import (
    QgsBilinearRasterResampler,
    QgsFillSymbol,
    QgsRasterLayer,
    QgsRasterRange,
    QgsRasterTransparency,
    QgsRectangle,
    QgsSingleBandPseudoColorRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtXml import QDomDocument
from qgis_support import draw, draw_row, feature_colors, row_layer
from support import (
    BLUE,
    CLEAR,
    COLD,
    GEOID,
    GRAY,
    MILD,
    RED,
    WARM,
    WHITE,
    assert_same,
    run,
    write_points,
    write_raster,
)

import midtone

pytestmark = pytest.mark.usefixtures("qgis")


def raster(cells, **more):
    return QgsRasterLayer(write_raster("a.tif", cells, **more))


@pytest.mark.parametrize("dtype", "uint8 uint16 int16 uint32 int32 float32 float64".split())
def test_every_cell_type_is_drawn(dtype):
    layer = raster(np.array([0, 60, 120, 7], dtype), nodata=7)
    midtone.style(layer, center=60)
    assert layer.renderer().type() == "midtone_diverging"
    assert draw(layer)[0].tolist() == [COLD, MILD, WARM, CLEAR]


def test_masked_cells_and_the_users_no_data_do_not_count():
    layer = raster(np.int16([-1, 1, 50, 500]), mask=np.uint8([255, 255, 255, 0]))
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(50, 50)])
    midtone.style(layer, center=0)
    assert draw(layer)[0].tolist() == [COLD, WARM, CLEAR, CLEAR]


def test_a_raster_larger_than_one_block_is_read_whole():
    layer = raster(np.arange(2100 * 2050, dtype=np.int32).reshape(2050, 2100) // 1435000)
    assert midtone.style(layer, center=1, method="round", steps=1)["counts"] == [1435000] * 3


def set_transparency(layer):
    rule = QgsRasterTransparency.TransparentSingleValuePixel()
    rule.min, rule.max, rule.percentTransparent = -20, 10, 65
    rules = QgsRasterTransparency()
    rules.setTransparentSingleValuePixelList([rule])
    layer.renderer().setRasterTransparency(rules)
    layer.renderer().setOpacity(0.8)


@pytest.mark.parametrize(
    "change",
    [
        lambda layer: layer.renderer().setOpacity(0.37),
        set_transparency,
        lambda layer: layer.renderer().setNodataColor(QColor("green")),
        lambda layer: layer.resampleFilter().setZoomedInResampler(QgsBilinearRasterResampler()),
    ],
    ids=["opacity", "transparency", "no-data color", "resampling"],
)
def test_raster_settings_act_as_on_the_stock_renderer(change):
    layer = QgsRasterLayer(GEOID)
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(20, 22)])
    midtone.style(layer, center=0, colors="#b2182b,#ffffff80,#2166ac")
    view = {"size": (400, 400), "extent": QgsRectangle(0, 0, 40, 40)}
    before = draw(layer, **view)
    change(layer)
    ours = draw(layer, **view)
    assert (ours != before).any()

    document = QDomDocument()
    parent = document.createElement("pipe")
    layer.renderer().writeXml(document, parent)
    stock = QgsSingleBandPseudoColorRenderer.create(
        parent.firstChildElement(), layer.dataProvider()
    )
    layer.setRenderer(stock)
    assert layer.renderer().type() == "singlebandpseudocolor"
    assert_same(ours, draw(layer, **view))


@pytest.mark.parametrize("shape", ["Point", "LineString", "Polygon"])
def test_every_geometry_is_drawn(shape):
    layer = row_layer([-4, 0, 4, None], shape)
    midtone.style(layer, center=0)
    assert draw_row(layer) == [RED, WHITE, BLUE, GRAY]
    midtone.style(layer, colors=[QColor("black"), "white"])
    assert layer.renderer().type() == "midtone_equalized"
    assert draw_row(layer)[::2] == [[0, 0, 0, 255], WHITE]


def test_selection_and_opacity_show():
    layer = row_layer([-4, 4])
    midtone.style(layer, center=0)
    layer.selectByExpression("v > 0")
    assert draw_row(layer) == [RED, [255, 255, 0, 255]]
    layer.setOpacity(0.5)
    assert draw_row(layer)[0][3] == pytest.approx(128, abs=1)


def test_the_layers_symbol_is_kept_as_the_base():
    layer = row_layer([-4, 4])
    layer.renderer().setSymbol(QgsFillSymbol.createSimple({"outline_width": "0.77"}))
    midtone.style(layer, center=0, method="round")
    midtone.style(layer)
    items = layer.renderer().legendSymbolItems()
    assert {item.symbol().symbolLayer(0).strokeWidth() for item in items} == {0.77}


@pytest.mark.parametrize("method", ["round", "linear"])
def test_legend_check_boxes_hide_features_and_counts_include_them(method):
    layer = row_layer([-4, -3.99, 0, 4, None])
    midtone.style(layer, center=0, method=method)
    keys = [item.ruleKey() for item in layer.renderer().legendSymbolItems()]
    assert len(keys) <= 12
    layer.renderer().checkLegendSymbolItem(keys[0], False)
    assert draw_row(layer) == [CLEAR, CLEAR, WHITE, BLUE, GRAY]
    assert [layer.renderer().legendSymbolItemChecked(key) for key in keys[:2]] == [False, True]
    counter = layer.countSymbolFeatures()
    counter.waitForFinished()
    counts = [counter.featureCount(key) for key in keys]
    # The center has a class of its own, or ends the row below it.
    assert (counts[0], counts[len(keys) // 2 - 1], *counts[-2:], sum(counts)) == (2, 1, 1, 1, 5)


def test_field_names_and_conditions_stay_text():
    name = 'a "b" / c'
    layer = QgsVectorLayer(write_points("p.json", [2, 2, 0, 2], **{name: [-4, 4, 1, 99]}))
    midtone.style(layer, field=name, divide_by="v", nodata=[99], where="v >= 0 -- all", center=0)
    assert feature_colors(layer) == ["#b2182b", "#2166ac", "#bdbdbd", "#bdbdbd"]


@pytest.mark.parametrize(
    "make, options, message",
    [
        (lambda: row_layer([]), {}, "no values to fit"),
        (lambda: row_layer([None]), {"center": 0}, "no values to fit"),
        (lambda: raster(np.int16([9]), nodata=9), {}, "no values to fit"),
        (lambda: row_layer([1]), {"field": "w"}, "The fields are name, v"),
        (lambda: row_layer([1]), {"field": "name"}, 'one is "f0"'),
        (lambda: row_layer([1]), {"centre": 0}, 'no option "centre"'),
        (lambda: row_layer([1]), {"center": float("inf")}, "finite"),
        (lambda: raster(np.int16([9])), {"band": 2}, "no band 2"),
        (lambda: raster(np.complex64([9])), {}, "complex"),
    ],
)
def test_a_fault_raises_and_leaves_the_layer_as_it_was(make, options, message):
    layer = make()
    before = layer.renderer().type()
    with pytest.raises(ValueError, match=message):
        midtone.style(layer, **options)
    assert layer.renderer().type() == before


def test_a_plain_script_may_import_before_it_starts_qgis():
    script = f"""
import midtone
from qgis.core import QgsApplication, QgsRasterLayer
application = QgsApplication([], False, ".")
application.initQgis()
print("midtone_equalized" in QgsApplication.rendererRegistry().renderersList())
layer = QgsRasterLayer({write_raster("a.tif", np.int16([1, 19]))!r})
print(midtone.style(layer, method="round", steps=[10])["breaks"])
del layer
application.exitQgis()
"""
    result = run("env", "-u", "DISPLAY", "QT_QPA_PLATFORM=offscreen", sys.executable, "-c", script)
    assert result.stdout == "True\n[0, 10, 20]\n"


def test_the_stock_raster_types_stay_in_their_order_and_each_once():
    script = """
from qgis.core import QgsApplication, QgsRasterLayer
from qgis.gui import QgsRendererRasterPropertiesWidget, QgsMapCanvas
from qgis.PyQt.QtWidgets import QComboBox
import os
application = QgsApplication([], True, ".")
application.initQgis()
layer, canvas = QgsRasterLayer("a.tif"), QgsMapCanvas()
for _ in range(2):
    page = QgsRendererRasterPropertiesWidget(layer, canvas)
    box = page.findChild(QComboBox, "cboRenderers")
    print(*(box.itemData(i) for i in range(box.count())), flush=True)
    import midtone
os._exit(0)
"""
    write_raster("a.tif", np.int16([1, 19]))
    result = run("env", "QT_QPA_PLATFORM=offscreen", sys.executable, "-c", script)
    before, after = result.stdout.splitlines()
    stock = "singlebandpseudocolor"
    assert after == before.replace(stock, f"{stock} midtone_diverging midtone_equalized") != before
