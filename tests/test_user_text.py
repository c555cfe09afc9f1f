"""Names and labels come out as typed."""

import json
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsExpression, QgsRasterLayer, QgsVectorLayer
from qgis_support import export_svg, feature_colors, layout_with_legend, texts_in
from support import BLUE, RED, cli, read_rgba, write_points, write_raster

import midtone

ODD = """<b>&amp;'"[% 1+1 %]\\{}]]>ä€"""
RECIPE = {"method": "manual", "breaks": 0, "colors": "#b2182b,#2166ac", "suffix": ODD}
LABELS = [f"−1{ODD} to 0{ODD}", f"1{ODD}"]


@pytest.fixture
def points():
    write_points(f"{ODD}.json", [0, 0], **{ODD: [-1, 1]})
    cli("fit", f"{ODD}.json", "-o", "s.json", field=ODD, **RECIPE)
    assert json.loads(Path("s.json").read_text())["labels"] == LABELS
    return f"{ODD}.json"


def test_in_a_vrt():
    cli("vrt", write_raster(f"{ODD}.tif", np.int16([-1, 1])), "-o", "o.vrt", **RECIPE)
    dataset = gdal.Open("o.vrt")
    assert dataset.GetRasterBand(1).GetCategoryNames() == LABELS
    assert read_rgba("o.vrt")[0].tolist() == [RED, BLUE]


def test_in_qml_and_sld(qgis, points):
    for ending in ("qml", "sld"):
        cli("export", "s.json", "-o", f"o.{ending}", field=ODD, geometry="point")
    layer = QgsVectorLayer(points)
    assert layer.loadNamedStyle("o.qml")[1]
    assert feature_colors(layer) == ["#b2182b", "#2166ac"]
    # An unseen joiner keeps a layout from running the expression.
    assert [
        found.label().replace("\u2060", "") for found in layer.renderer().legendSymbolItems()
    ] == LABELS
    texts = {element.text for element in ElementTree.parse("o.sld").iter()}
    assert texts >= {ODD, *LABELS}


def test_in_svg(points):
    cli("legend", "s.json", "-o", "o.svg", title=ODD)
    assert set(texts_in("o.svg")) == {ODD, *LABELS}


def test_in_html(points):
    cli("compare", points, "-o", "o.html", field=ODD, suffix=ODD)
    tags, texts = [], []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, _: tags.append(tag)
    parser.handle_data = texts.append
    parser.feed(Path("o.html").read_text())
    assert "b" not in tags
    assert any(f"{ODD} in {ODD}.json" in text for text in texts)


@pytest.mark.parametrize("kind", ["raster", "vector"])
def test_in_a_layouts_legend(qgis, points, kind):
    if kind == "raster":
        layer = QgsRasterLayer(write_raster("a.tif", np.int16([-1, 1])))
        midtone.style(layer, **RECIPE)
    else:
        layer = QgsVectorLayer(points)
        midtone.style(layer, field=ODD, **RECIPE)
    layout, _ = layout_with_legend(qgis, layer)
    shown = {text.strip().replace("\u2060", "") for text in texts_in(export_svg(layout))}
    assert shown >= set(LABELS)


def test_in_expressions_and_map_tips(qgis, points):
    layer = qgis.addMapLayer(QgsVectorLayer(points, ODD))
    midtone.style(
        layer, field=ODD, times=1, where=f"{QgsExpression.quotedColumnRef(ODD)} < 9", **RECIPE
    )
    assert feature_colors(layer) == ["#b2182b", "#2166ac"]
    call = f"midtone_label({QgsExpression.quotedString(ODD)}, 1)"
    assert QgsExpression(call).evaluate() == LABELS[1]
    tip = "[% midtone_label(@layer, 1) %]"
    assert QgsExpression.replaceExpressionText(tip, layer.createExpressionContext()) == LABELS[1]
