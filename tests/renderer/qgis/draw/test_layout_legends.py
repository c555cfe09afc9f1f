"""A legend in a layout: through swaps of styles, and in the layout's own measures."""

import numpy as np
import pytest
from qgis.core import (
    Qgis,
    QgsFeatureRenderer,
    QgsLayerTreeModel,
    QgsLayoutExporter,
    QgsLegendRenderer,
    QgsLegendStyle,
    QgsMapLayerLegendUtils,
    QgsMapThemeCollection,
    QgsRasterLayer,
)
from qgis.PyQt.QtCore import QSizeF
from qgis.PyQt.QtGui import QColor
from qgis_support import (
    add_map,
    array_of,
    export_svg,
    layout_with_legend,
    row_layer,
    saved_layer,
    style_and_notes,
    texts_in,
)
from support import write_raster

import midtone

DOTS_A_MILLIMETER = 10
KINDS = {
    "bar": ({"method": "linear", "title": "Rate"}, ["Rate", "1", "9"]),
    "swatches": ({"method": "equal", "classes": 2, "title": "Rate"}, ["Rate", "1 – 5", "6 – 9"]),
    "hexagons": ({"radius": 0.3, "radius_unit": "map", "field": "v"}, ["Radius 0.3 m", "9"]),
}


def rows_in_tree(project, layer):
    model = QgsLayerTreeModel(project.layerTreeRoot())
    node = project.layerTreeRoot().findLayer(layer)
    return [row.data(0) for row in model.layerOriginalLegendNodes(node)]


def follow_theme(project, view, name="theme"):
    root = project.layerTreeRoot()
    theme = QgsMapThemeCollection.createThemeFromCurrentState(root, QgsLayerTreeModel(root))
    project.mapThemeCollection().insert(name, theme)
    view.setFollowVisibilityPreset(True)
    view.setFollowVisibilityPresetName(name)


def lock_styles(_, view):
    view.setKeepLayerStyles(True)
    view.storeCurrentLayerStyles()


@pytest.mark.parametrize("is_filtered", [False, True])
@pytest.mark.parametrize("swap", [follow_theme, lock_styles])
@pytest.mark.parametrize("kind", KINDS)
def test_a_legend_outlasts_themes_and_locked_styles(qgis, kind, swap, is_filtered):
    options, wanted = KINDS[kind]
    layer = saved_layer(row_layer([1, 4, 9], "Point"))
    midtone.style(layer, **options)
    layout, legend = layout_with_legend(qgis, layer)
    view = add_map(layout, layer, layer.extent().buffered(1))
    legend.setLinkedMap(view)
    legend.setLegendFilterByMapEnabled(is_filtered)
    texts, rows = texts_in(export_svg(layout)), rows_in_tree(qgis, layer)
    assert set(wanted) <= set(texts)

    swap(qgis, view)
    for _ in range(2):
        assert texts_in(export_svg(layout)) == texts
        assert rows_in_tree(qgis, layer) == rows

    qgis.layoutManager().addLayout(layout)
    assert qgis.write("a.qgs") and qgis.read("a.qgs")
    (layout,), (layer,) = qgis.layoutManager().layouts(), qgis.mapLayers().values()
    for _ in range(2):
        assert texts_in(export_svg(layout)) == texts
        assert rows_in_tree(qgis, layer) == rows


def test_a_themes_legend_is_that_of_its_own_style(qgis):
    layer = row_layer([1, 4, 9])
    midtone.style(layer, method="linear", title="Ours")
    layout, legend = layout_with_legend(qgis, layer)
    view = add_map(layout, layer, layer.extent())
    legend.setLinkedMap(view)
    follow_theme(qgis, view)
    layer.styleManager().addStyleFromLayer("plain")
    layer.styleManager().setCurrentStyle("plain")
    layer.setRenderer(QgsFeatureRenderer.defaultRenderer(layer.geometryType()))
    view.setFollowVisibilityPreset(False)
    lock_styles(qgis, view)
    assert "Ours" not in texts_in(export_svg(layout))
    view.setKeepLayerStyles(False)
    view.setFollowVisibilityPreset(True)
    view.setFollowVisibilityPresetName("")
    view.setFollowVisibilityPresetName("theme")
    assert {"Ours", "1", "9"} <= set(texts_in(export_svg(layout)))
    assert layer.renderer().type() == "singleSymbol"


def sheet(project, **options):
    """A layout with only a green bar's legend, and no layer's name."""
    layer = QgsRasterLayer(write_raster("a.tif", np.float32([-50, 0, 3, 10, 50])))
    midtone.style(layer, method="linear", colors=["#00fe00", "#00ff00"], **options)
    layout, legend = layout_with_legend(project, layer)
    node = project.layerTreeRoot().findLayer(layer)
    QgsLegendRenderer.setNodeLegendStyle(node, QgsLegendStyle.Hidden)
    return layout, legend, node


def pixels_of(layout, color):
    """The mask of the page's pixels that have about this color."""
    image = QgsLayoutExporter(layout).renderPageToImage(0, dpi=25.4 * DOTS_A_MILLIMETER)
    return (abs(array_of(image)[:1500, :1500, :3].astype(int) - color) < 40).all(axis=2)


def box_of(mask):
    """Left, top, width and height, in millimeters."""
    rows, columns = np.nonzero(mask)
    box = columns.min(), rows.min(), np.ptp(columns) + 1, np.ptp(rows) + 1
    return [each / DOTS_A_MILLIMETER for each in box]


def set_font(legend, part, points, color):
    font = legend.style(part).font()
    font.setPointSizeF(points)
    if Qgis.versionInt() < 33000:
        legend.setStyleFont(part, font)
        legend.setFontColor(QColor(color))
    else:
        style = legend.style(part)
        text = style.textFormat()
        text.setSize(points)
        text.setColor(QColor(color))
        style.setTextFormat(text)
        legend.setStyle(part, style)


@pytest.mark.parametrize("orientation", ["vertical", "horizontal"])
def test_a_bar_takes_its_measures_and_its_frame_from_the_layout(qgis, orientation):
    layout, legend, node = sheet(qgis, orientation=orientation, title="")
    legend.setSymbolWidth(9)
    legend.setSymbolHeight(5)
    legend.setDrawRasterStroke(False)
    is_upright = orientation == "vertical"
    thickness = box_of(pixels_of(layout, [0, 255, 0]))[2 if is_upright else 3]
    assert thickness == pytest.approx(9 if is_upright else 5, abs=0.25)

    size = [3, 100] if is_upright else [100, 3]
    QgsMapLayerLegendUtils.setLegendNodeSymbolSize(node, 0, QSizeF(*size))
    legend.model().refreshLayerLegend(node)
    assert box_of(pixels_of(layout, [0, 255, 0]))[2:] == pytest.approx(size, abs=0.25)
    assert not pixels_of(layout, [255, 0, 0]).any()

    legend.setDrawRasterStroke(True)
    legend.setRasterStrokeColor(QColor("red"))
    legend.setRasterStrokeWidth(1)
    framed = [each + 1 for each in size]
    assert box_of(pixels_of(layout, [255, 0, 0]))[2:] == pytest.approx(framed, abs=0.25)


def test_a_bar_is_pointed_only_where_values_lie_beyond(qgis):
    layout, legend, _ = sheet(qgis, max=10, title="")
    legend.setDrawRasterStroke(False)
    widths = pixels_of(layout, [0, 255, 0]).sum(axis=1)
    widths = widths[widths > 0]
    assert widths[0] < widths.max() / 5 and widths[-1] >= widths.max() - 1


@pytest.mark.parametrize("orientation", ["vertical", "horizontal"])
def test_the_title_has_the_font_of_a_layers_name_and_lines_up_with_the_bar(qgis, orientation):
    layout, legend, _ = sheet(qgis, orientation=orientation, title="H", suffix=" meters")
    set_font(legend, QgsLegendStyle.SymbolLabel, 6, "blue")
    heights = []
    for points in 12, 24:
        set_font(legend, QgsLegendStyle.Subgroup, points, "blue")
        left, top, _, _ = box_of(pixels_of(layout, [0, 255, 0]))
        title = pixels_of(layout, [0, 0, 255])[: int((top - 1.5) * DOTS_A_MILLIMETER)]
        # A letter has a little room of its own on its left.
        assert 0 <= box_of(title)[0] - left + 0.2 < points / 15
        heights.append(box_of(title)[3])
    assert heights[1] == pytest.approx(2 * heights[0], rel=0.1)


def test_an_unused_side_is_not_printed(qgis):
    layer = row_layer([-9, -4, -1])
    _, notes = style_and_notes(layer, center=0, method="equal", classes=2, title="")
    assert "No values lie above the center" in notes
    layout, _ = layout_with_legend(qgis, layer)
    name, *labels = texts_in(export_svg(layout))
    assert name == "row" and labels and all(" to " in label for label in labels)
