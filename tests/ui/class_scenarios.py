"""Editing classes one by one: their breaks, symbols, sizes and levels."""

from driver import (
    canvas_color,
    choose,
    click,
    click_cell,
    drag,
    find,
    legend_nodes,
    open_group,
    said,
    settle,
    show,
    table_rows,
    tick,
    type_break,
    type_into,
)
from qgis.core import QgsFillSymbol, QgsMarkerSymbol, QgsProject, QgsSymbolLegendNode
from qgis.gui import QgsPanelWidget, QgsSymbolButton
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QDialogButtonBox, QTableWidget
from qgis.utils import iface
from qgis_support import (
    breaks_of,
    export_svg,
    layout_with_legend,
    legend_symbols,
    point_layer,
    reload_as_stock,
    row_layer,
    saved_style,
    texts_in,
)
from subjects import BRIGHTEST, DARKEST, TYPES, cell_colors, feature_colors, raster
from support import WHITE

import midtone

GREEN = [0, 128, 0, 255]


def styled(layer, **options):
    midtone.style(layer, **options)
    return show(layer)


def outline_widths(layer):
    return [symbol.symbolLayer(0).strokeWidth() for _, symbol in legend_symbols(layer)]


def fill(color, width):
    return QgsFillSymbol.createSimple({"color": color, "outline_width": str(width)})


def scenario_breaks_are_typed_and_classes_added_split_and_deleted():
    for make, value in (row_layer, {"field": "v"}), (raster, {}):
        layer = styled(make([0, 15, 25, 90]), method="equal", classes=3, **value)
        table_rows()[0].setText(1, "Few")
        type_break(0, "20")
        assert breaks_of(layer) == [0, 20, 60, 90]
        assert [(row.text(1), row.text(3)) for row in table_rows()][0] == ("Few", "2")
        type_break(0, "70")
        assert "next class ends at 60" in said()
        click_cell(1)
        click("splitClass")
        assert breaks_of(layer) == [0, 20, 40, 60, 90]
        click("addClass")
        assert breaks_of(layer) == [0, 20, 40, 60, 80, 90]
        click_cell(2)
        click("deleteClass")
        assert breaks_of(layer) == [0, 20, 40, 80, 90] and table_rows()[0].text(1) == "Few"
        click("mUndoButton")
        assert breaks_of(layer) == [0, 20, 40, 60, 80, 90]


def scenario_a_symbol_from_the_layers_panel_outlasts_edits_in_ours():
    layer = styled(row_layer([1, 2, 3, 10]), field="v", method="quantile", classes=4)
    sip.cast(legend_nodes(layer)[2], QgsSymbolLegendNode).setSymbol(fill("green", 1.5))
    settle()
    tick("reverse")
    assert outline_widths(layer) == [0.26, 1.5, 0.26, 0.26]
    assert feature_colors(4)[:2] == [BRIGHTEST, GREEN]
    assert midtone.scale_of(layer)["colors"][1] == "#008000"
    find("symbol", QgsSymbolButton).setSymbol(fill("red", 0.5))
    settle()
    assert outline_widths(layer) == [0.5, 1.5, 0.5, 0.5]
    choose("method", "Equal intervals")
    assert outline_widths(layer) == [0.5, 1.5, 0.5, 0.5]
    choose(TYPES, "Centered diverging")
    assert set(outline_widths(layer)) == {0.5, 1.5}


def scenario_symbols_are_edited_from_the_table_the_one_for_missing_values_too():
    layer = styled(
        row_layer([1, 2, 30, None]), field="v", method="equal", classes=3, missing="gray"
    )
    for row, symbol in (3, fill("green", 0.9)), (1, fill("black", 1.2)):
        click_cell(row)
        find("classSymbol", QgsSymbolButton).setSymbol(symbol)
        settle()
    table_rows()[3].setText(1, "Not reported")
    type_break(0, "1.5")
    assert outline_widths(layer) == [0.26, 1.2, 0.26, 0.9]
    assert feature_colors(4) == [DARKEST, [0, 0, 0, 255], BRIGHTEST, GREEN]
    assert legend_symbols(layer)[3][0] == "Not reported"
    click_cell(0)
    click("deleteClass")
    assert outline_widths(layer) == [1.2, 0.26, 0.9] and feature_colors(1) == [[0, 0, 0, 255]]
    click_cell(0)
    click("resetSymbol")
    assert outline_widths(layer) == [0.26, 0.26, 0.9] and feature_colors(1) == [DARKEST]


def scenario_a_classs_own_symbol_neither_spreads_nor_goes_as_classes_come_and_go():
    layer = styled(row_layer([-66, -5, 7, 74.5]), field="v", method="equal", classes=3)
    click_cell(1)
    find("classSymbol", QgsSymbolButton).setSymbol(fill("magenta", 1.5))
    settle()
    for count in 4, 3, 2, 3:
        type_into("classes", str(count))
        assert outline_widths(layer).count(1.5) == 1


def scenario_a_hidden_class_stays_hidden_when_a_break_is_typed():
    layer = styled(row_layer([5, 15, 25, 50]), field="v", method="manual", breaks=[10, 20, 30])
    legend_nodes(layer)[1].setData(Qt.Unchecked, Qt.CheckStateRole)
    settle()
    for row, end in (2, "45"), (0, "12"):
        type_break(row, end)
        assert [color == WHITE for color in feature_colors(4)] == [True, False, False, False]


def scenario_sizes_and_widths_grow_with_the_deviation():
    for shape, size_of in ("Point", lambda s: s.size()), ("LineString", lambda s: s.width()):
        layer = styled(
            row_layer([-15, 5, 25], shape),
            field="v",
            center=0,
            method="manual",
            breaks=[-10, 0, 10, 20],
        )
        open_group("symbols")
        tick("graduate")
        type_into("smallest", "1")
        type_into("largest", "5")
        assert [size_of(symbol) for _, symbol in legend_symbols(layer)] == [3, 1, 1, 3, 5]
        stock = reload_as_stock(layer.clone())
        assert [size_of(symbol) for _, symbol in legend_symbols(stock)] == [3, 1, 1, 3, 5]
        tick("graduate")
        assert {size_of(symbol) for _, symbol in legend_symbols(layer)} == {2}
        open_group("symbols", False)


def scenario_symbol_levels_lift_a_class_and_outlast_a_refit():
    layer = point_layer([(5, 5, 1), (5, 5, 9), (1, 1, 9), (9, 9, 9)])
    layer.renderer().setSymbol(QgsMarkerSymbol.createSimple({"size": "8"}))
    styled(layer, field="v", method="equal", classes=2)
    assert canvas_color(5, 5) == BRIGHTEST
    open_group("symbols")
    click("levels")
    tick("chkEnable")
    find("tableLevels", QTableWidget).item(0, 1).setText("1")
    settle()
    assert canvas_color(5, 5) == DARKEST
    find("QgsSymbolLevelsDialogBase", QgsPanelWidget).acceptPanel()
    settle()
    open_group("symbols", False)
    tick("reverse")
    assert canvas_color(5, 5) == BRIGHTEST


def scenario_a_minimum_past_the_center_leaves_the_table_true():
    values = [-20, -3, 1, 2, 11, 12, 13, 31, 39, 40]
    layer = styled(row_layer(values), field="v", center=0, method="round", classes=6)
    drag("range", 0, 0.6, 0.75)
    assert 20 < saved_style(layer)["options"]["min"] < 31
    drawn = [QColor(*color).name() for color in feature_colors(len(values))]
    counts = [drawn.count(symbol.color().name()) for _, symbol in legend_symbols(layer)]
    assert [int(row.text(3)) for row in table_rows()] == counts and sum(counts) == len(values)
    choose("method", "Linear")
    layout, _ = layout_with_legend(QgsProject.instance(), layer)
    assert "≤ 0" in texts_in(export_svg(layout))


def scenario_values_beyond_the_limits_are_hidden():
    for make, colors, value in (row_layer, feature_colors, {"field": "v"}), (
        raster,
        cell_colors,
        {},
    ):
        layer = styled(make([0, 10, 20, 90]), method="equal", classes=2, min=10, max=20, **value)
        open_group("breaks")
        tick("hide-beyond")
        assert colors(4) == [WHITE, DARKEST, BRIGHTEST, WHITE]
        assert [row.text(3) for row in table_rows()] == ["1", "1"]
        open_group("breaks", False)
        if make is row_layer:
            # Nor is their outline drawn.
            assert canvas_color(3.5, 1) == canvas_color(3.5, 0) == WHITE
        QgsProject.instance().removeMapLayer(layer)


def scenario_a_double_click_on_the_bar_opens_its_settings():
    for layer, value in (raster([1, 2, 3]), {}), (row_layer([1, 2, 3]), {"field": "v"}):
        styled(layer, method="linear", **value)
        view = iface.layerTreeView()
        view.expandAll()
        place = view.visualRect(view.legendNode2index(legend_nodes(layer)[-1])).center()
        QTest.mouseClick(view.viewport(), Qt.LeftButton, pos=place)
        QTest.mouseDClick(view.viewport(), Qt.LeftButton, pos=place)
        settle()
        dialog = find("legendSettings", within=iface.mainWindow())
        choose("orientation", "Horizontal", dialog)
        assert "orientation" not in saved_style(layer)["options"]
        find("buttonBox", QDialogButtonBox, dialog).button(QDialogButtonBox.Ok).click()
        settle()
        assert saved_style(layer)["options"]["orientation"] == "horizontal"
        picture = legend_nodes(layer)[-1].data(Qt.DecorationRole)
        assert picture.width() > picture.height()
