"""The map shows what its legend says."""

import numpy as np
import pytest
from qgis.core import QgsProperty, QgsRasterLayer, QgsSymbolLayer
from qgis.PyQt.QtCore import Qt
from qgis_support import (
    draw,
    draw_row,
    feature_colors,
    legend_symbols,
    row_layer,
    settle,
    style_and_notes,
)
from support import BLUE, GRAY, RED, WHITE, write_raster

pytestmark = pytest.mark.usefixtures("qgis")


def natively(layer, **options):
    style_and_notes(layer, **options)


def in_portable_mode(layer, **options):
    from midtone._qgis import portable

    portable.style(layer, None, options)


@pytest.mark.parametrize("style", [natively, in_portable_mode])
@pytest.mark.parametrize("shape", ["Polygon", "Point", "LineString", "No Brush"])
def test_a_symbol_that_would_hide_the_colors_shows_them(style, shape):
    layer = row_layer([-4, 0, 4], shape.replace("No Brush", "Polygon"))
    first = layer.renderer().symbol().symbolLayer(0)
    if shape == "No Brush":
        first.setBrushStyle(Qt.NoBrush)
    else:
        is_line = shape == "LineString"
        key = QgsSymbolLayer.PropertyStrokeColor if is_line else QgsSymbolLayer.PropertyFillColor
        first.setDataDefinedProperty(key, QgsProperty.fromExpression("'green'"))
    style(layer, field="v", center=0)
    assert draw_row(layer) == [RED, WHITE, BLUE]


def test_a_rasters_opacity_fades_its_missing_color():
    layer = QgsRasterLayer(write_raster("cells.tif", np.float32([1, 9, 2]), nodata=9))
    natively(layer, missing="black")
    layer.setOpacity(0.5)
    assert draw(layer)[0, :, 3].tolist() == pytest.approx([127.5] * 3, abs=1)


@pytest.mark.parametrize("locked", [False, True])
def test_the_row_for_no_data_comes_with_the_first_missing_value(qgis, locked):
    layer = qgis.addMapLayer(row_layer([-4, 0, 4, 1]))
    natively(layer, field="v", center=0, locked=locked)
    assert "No data" not in dict(legend_symbols(layer))
    layer.startEditing()
    layer.changeAttributeValue(4, 1, None)
    layer.commitChanges()
    settle(0.6)
    assert draw_row(layer)[3] == GRAY
    assert dict(legend_symbols(layer))["No data"].color().name() == "#bdbdbd"


def test_a_continuous_scales_swatch_counts_and_hides_just_what_its_label_names():
    values = np.arange(1001) / 10
    layer = row_layer(values.tolist())
    natively(layer, field="v", method="linear", legend="swatches")
    rows = layer.renderer().legendSymbolItems()
    ends = [float(row.label().split()[-1]) for row in rows]
    counter = layer.countSymbolFeatures()
    counter.waitForFinished()
    counts = np.cumsum([counter.featureCount(row.ruleKey()) for row in rows])
    assert counts.tolist() == [(values <= end).sum() for end in ends]
    layer.renderer().checkLegendSymbolItem(rows[0].ruleKey(), False)
    assert [color is None for color in feature_colors(layer)] == (values <= ends[0]).tolist()
