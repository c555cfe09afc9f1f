import json
import re
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from qgis.core import (
    QgsLayerTreeModel,
    QgsLayoutExporter,
    QgsLayoutItemMap,
    QgsRasterLayer,
    QgsRectangle,
)
from qgis.PyQt.QtCore import QRectF, Qt
from qgis.PyQt.QtGui import QImage, QPainter
from qgis.PyQt.QtSvg import QSvgRenderer
from qgis_support import SVG, array_of, export_svg, layout_with_legend, row_layer, texts_in
from support import COLD, WARM, cli, write_raster

import midtone

VALUES = [-100.0, -3, 0, 8, 100]


def layer_of(kind, values=VALUES):
    return (
        row_layer(values)
        if kind == "vector"
        else QgsRasterLayer(write_raster("cells.tif", np.float32(values)))
    )


def test_the_command_draws_a_bar_whose_ticks_stand_at_their_values():
    cli(
        "fit",
        write_raster("cells.tif", np.float32([-20, 100])),
        "-o",
        "scale.json",
        center=0,
        sides="full",
    )
    cli("legend", "scale.json", "-o", "legend.svg", spacing="value", title="A & <B>")
    places = {
        text.text: float(text.get("y"))
        for text in ElementTree.parse("legend.svg").iter(SVG + "text")
    }
    assert (places["100"] - places["0"]) / (places["0"] - places["−20"]) == pytest.approx(
        5, rel=1e-3
    )
    assert places["100"] < places["0"] and "A & <B>" in places


def test_the_svg_shows_the_scales_colors(qgis):
    cli(
        "fit",
        write_raster("cells.tif", np.float32([-9, 9])),
        "-o",
        "scale.json",
        center=0,
        method="equal",
        classes=2,
    )
    renderer = QSvgRenderer(cli("legend", "scale.json").stdout.encode())
    image = QImage(renderer.defaultSize(), QImage.Format_ARGB32)
    image.fill(Qt.white)
    painter = QPainter(image)
    renderer.render(painter)
    painter.end()
    column = array_of(image)[:, 8].tolist()
    assert column.index(COLD) < column.index(WARM)


@pytest.mark.parametrize("kind", ["raster", "vector"])
def test_a_layout_draws_the_commands_legend_as_shapes(qgis, kind):
    layer = layer_of(kind)
    scale = midtone.style(layer, center=0, method="symlog", missing="gray", percentiles=True)
    layout, _ = layout_with_legend(qgis, layer)
    Path("scale.json").write_text(json.dumps(scale))
    cli("legend", "scale.json", "-o", "legend.svg", percentiles=True)
    expected = texts_in("legend.svg")
    assert {"−100", "0", "100", "No data"} <= set(expected)
    assert texts_in(export_svg(layout))[-len(expected) :] == expected
    assert "<image" not in Path("page.svg").read_text()

    exporter = QgsLayoutExporter(layout)
    assert exporter.exportToPdf("page.pdf", exporter.PdfExportSettings()) == exporter.Success
    assert not re.search(rb"/Subtype\s*/Image", Path("page.pdf").read_bytes())


def test_a_vector_layer_keeps_its_bar_until_rows_are_wanted(qgis):
    layer = qgis.addMapLayer(layer_of("vector"))
    model, node = QgsLayerTreeModel(qgis.layerTreeRoot()), qgis.layerTreeRoot().findLayer(layer)

    def rows():
        model.refreshLayerLegend(node)
        title, *others = model.layerLegendNodes(node)
        assert title.data(Qt.DisplayRole) == "v"
        return len(others)

    midtone.style(layer, center=0, method="linear")
    layer.saveNamedStyle("bar.qml")
    assert rows() == 1
    midtone.style(layer, center=0, method="linear", legend="swatches")
    assert rows() == 10
    layer.loadNamedStyle("bar.qml")
    assert rows() == 1
    node.setCustomProperty("showFeatureCount", True)
    assert rows() == 10


@pytest.mark.parametrize("left, is_shown", [(3.2, True), (50, False)])
def test_a_legend_filtered_by_its_map_keeps_the_bar_while_any_feature_shows(qgis, left, is_shown):
    layer = layer_of("vector")
    midtone.style(layer, center=0, method="linear")
    layout, legend = layout_with_legend(qgis, layer)
    view = QgsLayoutItemMap(layout)
    layout.addLayoutItem(view)
    view.attemptSetSceneRect(QRectF(100, 100, 20, 20))
    view.setLayers([layer])
    view.setCrs(layer.crs())
    view.setExtent(QgsRectangle(left, 0.2, left + 0.5, 0.7))
    legend.setLinkedMap(view)
    legend.setLegendFilterByMapEnabled(True)
    assert ("−100" in texts_in(export_svg(layout))) == is_shown
