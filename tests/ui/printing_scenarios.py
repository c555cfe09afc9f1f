"""From the panel to a legend that can be printed."""

from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from driver import (
    choose,
    choose_file,
    choose_palette,
    click,
    click_cell,
    find,
    legend_nodes,
    open_group,
    panel,
    said,
    settle,
    show,
    table_rows,
    type_break,
    type_into,
    wait_until,
)
from qgis.core import QgsLayerTreeModel, QgsMapThemeCollection, QgsProject, QgsRectangle
from qgis.gui import QgsFieldExpressionWidget
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtGui import QImage
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import (
    QGroupBox,
    QLabel,
    QLineEdit,
    QListWidget,
    QMenu,
    QToolButton,
    QTreeWidget,
    QWidget,
)
from qgis.utils import iface
from qgis_support import (
    SVG,
    add_map,
    array_of,
    ends_of,
    export_svg,
    layout_with_legend,
    row_layer,
    saved_style,
    texts_in,
)
from subjects import BRIGHTEST, DARKEST, TYPES, cell_colors, raster

import midtone

MARGINS = [-0.9, -0.3, 0.05, 0.2, 0.4, 0.95]


def labels():
    return [row.text(1) for row in table_rows()]


def type_label(row, text):
    click_cell(row, twice=True)
    line = find("classTable", QTreeWidget).findChildren(QLineEdit)[-1]
    QTest.keyClicks(line, text)
    QTest.keyClick(line, Qt.Key_Enter)
    settle()


def styled(layer, **options):
    midtone.style(layer, **options)
    return show(layer)


def scenario_a_theme_in_the_designer_leaves_the_layers_panel_its_bar():
    project = QgsProject.instance()
    layer = styled(row_layer([1, 4, 9, 70, 90]), method="linear", title="Rate")
    open_group("scope")
    choose("scope", "Each layout map")
    open_group("scope", False)
    root = project.layerTreeRoot()
    theme = QgsMapThemeCollection.createThemeFromCurrentState(root, QgsLayerTreeModel(root))
    project.mapThemeCollection().insert("theme", theme)
    layout, legend = layout_with_legend(project, layer)
    project.layoutManager().addLayout(layout)
    view = add_map(layout, layer, QgsRectangle(0.1, 0, 2.9, 1))
    legend.setLinkedMap(view)
    view.setFollowVisibilityPreset(True)
    view.setFollowVisibilityPresetName("theme")
    designer = iface.openLayoutDesigner(layout)
    try:
        # The designer draws on another thread, and the 9 is the highest on its map.
        def has_brightest():
            # It zooms to the whole page some time after it opens.
            if designer.view().transform().m11() < 3:
                designer.view().setZoomLevel(1)
            designer.view().centerOn(view)
            # Each look puts the drawing off by a tenth of a second.
            QTest.qWait(300)
            pixels = array_of(designer.view().viewport().grab().toImage())
            return (pixels == BRIGHTEST).all(axis=2).sum() > 500

        wait_until(has_brightest, 20)
        texts = texts_in(export_svg(layout))
        assert "Rate" in texts and max(int(text) for text in texts if text.isdigit()) == 9
    finally:
        designer.close()
    settle()
    layer.legendChanged.emit()
    assert [node.data(Qt.DecorationRole).height() > 100 for node in legend_nodes(layer)] == [True]


def scenario_typed_words_last_only_as_long_as_they_are_true():
    layer = styled(row_layer(MARGINS), method="manual", breaks=[0, 0.25, 0.5], title="Margin")
    open_group("labels")
    presets = find("number-format").findChild(QMenu, "presets")
    next(each for each in presets.actions() if each.text().startswith("Signed percent")).trigger()
    settle()
    open_group("labels", False)
    for row, text in (1, "Lean"), (2, "+25"):
        type_label(row, text)
    type_break(1, "0.1")
    assert labels()[1:3] == ["Lean", "+10% to +50%"] and '"+25"' in said()
    click("remedy")
    assert said() == ""
    choose("method", "Quantiles")
    assert "Lean" not in labels() and '"Lean"' in said()

    find("value", QgsFieldExpressionWidget).setField("length(name)")
    settle()
    style = saved_style(layer)
    assert not {"title", "number-format"} & set(style["options"]) and "overrides" not in style


def scenario_sides_are_named_and_ticks_chosen_and_the_legend_is_saved():
    styled(row_layer([-35.5, -5, 5, 35.5]), center=0, method="round", steps=[20])
    open_group("labels")
    type_into("side-names", "Biden, Trump")
    open_group("labels", False)
    assert [labels()[0], labels()[-1]] == ["Biden +20 – 40", "Trump +20 – 40"]
    open_group("legend")
    choose("legend", "Bar")
    type_into("ticks", "-20, 20")
    choose_file("saveLegend", "legend.svg")
    choose_file("saveLegend", "legend.png")
    open_group("legend", False)
    texts = [text.text for text in ElementTree.parse("legend.svg").iter(SVG + "text")]
    assert sorted(texts) == ["Biden +20", "Trump +20", "v"]
    pixels = array_of(QImage(str(Path("legend.png")))).astype(int)
    assert (pixels[0] == 255).all() and (pixels[..., 0] > pixels[..., 2] + 50).mean() > 0.01


def scenario_an_error_stands_by_its_control_and_an_empty_box_lifts_a_limit():
    layer = styled(raster([1, 5, 9]), method="linear")
    groups = [(box.y(), box.title()) for box in find("classTable").parent().findChildren(QGroupBox)]
    assert [title for _, title in sorted(groups)[:2]] == ["Legend", "Labels"]
    type_into("min", "4")
    assert ends_of(layer) == [4, 9]

    def places():
        return [find(name).mapTo(panel(), QPoint()) for name in ("classTable", "legendGroup")]

    before = places()
    type_into("max", "2")
    error, box = find("error", QLabel), find("max")
    assert error.text().startswith("“High end” must be greater than “Low end” (4)")
    assert error.y() == box.mapTo(error.parent(), QPoint()).y() + box.height()
    assert places() == before and find("message") is None
    for name in "max", "min":
        type_into(name, "")
    assert ends_of(layer) == [1, 9] and said() == ""
    assert not {"min", "max"} & set(saved_style(layer)["options"])


def scenario_palettes_are_searched_and_a_cyclic_one_wraps():
    layer = show(raster([0, 90, 180, 270, 360, -1]))
    choose(TYPES, "Equalized")
    assert [cell_colors(5)[4], cell_colors(6)[5]] == [BRIGHTEST, DARKEST]
    menu = find("palettes", QToolButton).menu()
    menu.popup(panel().mapToGlobal(panel().rect().center()))
    pictures = find("paletteList", QListWidget, menu)
    items = [pictures.item(i) for i in range(pictures.count())]
    assert [item.text() for item in items if item.checkState() == Qt.Checked] == ["viridis"]
    QTest.keyClicks(find("paletteSearch", QWidget, menu), "ROMA")
    assert {item.text() for item in items if not item.isHidden() and item.toolTip()} == {
        "roma",
        "romaO",
    }
    menu.close()
    choose_palette("romaO")
    colors = cell_colors(6)
    assert colors[0] == colors[4] and len({tuple(color) for color in colors}) == 5
    type_into("classes", "4")
    assert labels() == ["N", "E", "S", "W"] and find("addClass") is None
    choose("method", "Equal intervals")
    assert labels() == ["N", "E", "S", "W"]
    open_group("breaks")
    type_into("period", "720")
    open_group("breaks", False)
    assert ends_of(layer) == [-90, 630]


def scenario_methods_are_compared_in_a_grid_of_sharp_maps_below_a_plot_with_axes():
    values = np.exp(np.random.default_rng(1).normal(0, 3, (20, 30)))
    styled(raster(values), method="quantile", classes=4)
    # On a logarithmic axis, the median of these values lies about halfway up.
    plot = array_of(find("plot").grab().toImage()).astype(int)
    column = plot[: plot.shape[0] * 3 // 4, plot.shape[1] * 45 // 100, :3]
    assert 0.3 < np.argmax(column.sum(axis=1)) / len(column) < 0.8

    open_group("compare")
    wait_until(lambda: not find("try-quantile", QToolButton).icon().isNull())
    settle()
    buttons = [own for own in panel().findChildren(QToolButton) if own.objectName()[:4] == "try-"]
    assert len({own.x() for own in buttons if own.isVisible()}) >= 2
    button = find("try-quantile", QToolButton)
    picture = array_of(button.icon().pixmap(button.icon().availableSizes()[0]).toImage())
    assert picture.shape[1] >= button.iconSize().width() > 50
    assert len(np.unique(picture.reshape(-1, 4), axis=0)) == 4
    open_group("compare", False)
