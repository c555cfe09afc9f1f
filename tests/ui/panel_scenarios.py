"""Working with the panel's plot, slider, table and groups."""

from driver import (
    choose,
    click,
    drag,
    find,
    in_layer_properties,
    mouse,
    open_group,
    panel,
    said,
    settle,
    show,
    tick,
    type_into,
)
from qgis.core import QgsGradientColorRamp, QgsGradientStop, QgsProject
from qgis.gui import QgsColorButton, QgsColorRampButton
from qgis.PyQt.QtCore import QEvent, QPoint, Qt
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QDoubleSpinBox,
    QListWidget,
    QScrollArea,
    QToolButton,
    QTreeWidget,
)
from qgis.utils import iface
from qgis_support import breaks_of, ends_of, row_layer, saved_style
from subjects import BRIGHTEST, DARKEST, TYPES, cell_colors, feature_colors, raster
from support import COLD, RED, WARM, WHITE

GROUPS = ["compare", "scope", "breaks", "colors", "labels", "legend"]
TENS = [*range(0, 101, 10)]


def places_of(color, colors):
    return [i for i, each in enumerate(colors) if each == color]


def scenario_the_map_follows_a_handle_and_one_drag_is_one_undo_step():
    for make, colors in ((raster, cell_colors), (row_layer, feature_colors)):
        layer = show(make(TENS))
        choose(TYPES, "Equalized")
        before, steps, seen = colors(11), layer.undoStackStyles().count(), []
        drag("range", 1, 0.75, 0.45, at_each_stop=lambda: seen.append(colors(11)))
        assert [places_of(BRIGHTEST, row) for row in seen] == [[7, 8, 9, 10], [*range(4, 11)]]
        assert 40 < find("max", QDoubleSpinBox).value() < 50
        assert layer.undoStackStyles().count() == steps + 1
        click("mUndoButton")
        assert colors(11) == before
        click("mRedoButton")

        assert QgsProject.instance().write("dragged.qgz")
        QgsProject.instance().clear()
        if make is raster:
            assert QgsProject.instance().read("dragged.qgz")
            show(QgsProject.instance().mapLayersByName("cells")[0])
            assert colors(11) == seen[-1]
            drag("range", 0.45, 1)
            assert colors(11) == before
            QgsProject.instance().clear()


def scenario_limits_are_typed_at_any_magnitude_and_moved_by_keys():
    layer = show(row_layer([0, 2e-9, 5e14, 2e15]))
    choose(TYPES, "Equalized")
    type_into("min", "1e-9")
    type_into("max", "1e15")
    assert ends_of(layer) == [1e-9, 1e15]
    assert feature_colors(4) == [DARKEST, DARKEST, BRIGHTEST, BRIGHTEST]
    QTest.keyClick(find("range"), Qt.Key_Right)
    settle()
    assert ends_of(layer) == [2e13, 1e15]


def scenario_the_center_and_a_break_are_dragged():
    layer = show(row_layer([-40, -15, 5, 20, 40]))
    choose(TYPES, "Centered diverging")
    choose("method", "Linear")
    mouse("plot", QEvent.MouseMove, 0.75)
    assert find("plot").accessibleDescription() == "20 · 80.0% · 1 in this bar"
    drag("plot", 0.5, 0.6, 0.75)
    assert feature_colors(5)[::3] == [RED, WHITE]
    click("mUndoButton")
    choose("method", "Equal intervals")
    type_into("classes", "4")
    drag("plot", 0.25, 0.375)
    assert find("method", QComboBox).currentText() == "Manual breaks"
    assert breaks_of(layer) == [-40, -10, 0, 20, 40]
    assert feature_colors(2) == [RED, RED]


def scenario_a_click_on_a_small_map_applies_its_method():
    for make in (raster, row_layer):
        layer = show(make([0, 2, 4, 10, 14]))
        choose(TYPES, "Equalized")
        open_group("compare")
        assert not find("try-log").isEnabled()
        click("try-natural")
        type_into("classes", "2")
        assert breaks_of(layer) == [0, 4, 14]
        # The shares 0.6 and 0.4 tell as much as 1.96 equal ones, and the fit is 1 - 16 / 136.
        button = find("try-natural", QToolButton)
        assert button.text() == "Natural breaks\n96% readable"
        assert "class: 60%" in button.toolTip() and "fit: 0.88" in button.toolTip()
        small = button.icon().pixmap(button.iconSize()).toImage()
        assert small.pixelColor(small.width() - 8, small.height() // 2) == QColor(*BRIGHTEST)
        open_group("compare", False)


def scenario_a_color_and_a_label_are_overridden():
    layer = show(row_layer([-9, 9]))
    choose(TYPES, "Centered diverging")
    type_into("classes", "2")
    table = find("classTable", QTreeWidget)
    table.topLevelItem(0).setText(1, "<b>Loss")
    table.findChildren(QgsColorButton)[1].setColor(QColor("black"))
    settle()
    choose("sides", "Full range on each")
    assert feature_colors(2) == [RED, [0, 0, 0, 255]]
    assert layer.renderer().legendSymbolItems()[0].label() == "<b>Loss"
    type_into("center", "5")
    assert "Loss" not in layer.renderer().legendSymbolItems()[0].label()


def scenario_ramps_come_from_qgis_and_from_the_palettes():
    show(raster([-4, 0, 4]))
    choose(TYPES, "Centered diverging")
    ramp = QgsGradientColorRamp(
        QColor("red"), QColor("darkgreen"), False, [QgsGradientStop(0.5, QColor("white"))]
    )
    find("ramp", QgsColorRampButton).setColorRamp(ramp)
    settle()
    assert cell_colors(3) == [[255, 0, 0, 255], WHITE, [0, 100, 0, 255]]
    assert "color blindness" in said()
    menu = find("palettes", QToolButton).menu()
    menu.popup(panel().mapToGlobal(panel().rect().center()))
    pictures = find("paletteList", QListWidget, menu)
    assert pictures.item(0).text().startswith("Diverging")
    (item,) = pictures.findItems("RdBu", Qt.MatchExactly)
    assert item.icon().pixmap(pictures.iconSize()).toImage().pixelColor(2, 5).red() > 100
    QTest.mouseClick(pictures.viewport(), Qt.LeftButton, pos=pictures.visualItemRect(item).center())
    assert not menu.isVisible()
    tick("reverse")
    assert cell_colors(3)[::2] == [COLD, WARM]
    assert said() == ""


def scenario_options_show_only_when_they_apply_and_nothing_scrolls_sideways():
    for make in (raster, row_layer):
        layer = show(make([-4, 1, 4]))
        choose(TYPES, "Centered diverging")
        for name in GROUPS:
            open_group(name)
        for method, shown in (
            ("Equalize", {"strength", "weight"}),
            ("Round classes", {"steps", "closed"}),
        ):
            choose("method", method)
            assert {
                name for name in ("strength", "weight", "steps", "closed") if find(name)
            } == shown
        type_into("steps", "2.5, 5")
        type_into("suffix", " m")
        assert saved_style(layer)["scale"]["labels"][-1] == "3 m to 5 m"
        type_into("steps", "many")
        assert '"many" is not a number' in said()
        areas = [area for area in panel().findChildren(QScrollArea) if area.isVisible()]
        assert [area.horizontalScrollBar().maximum() for area in areas] == [0]
        for name in GROUPS:
            open_group(name, False)


def scenario_classes_go_to_the_stock_types_and_come_back():
    for make, stock, colors in (
        (row_layer, "Graduated", feature_colors),
        (raster, "Singleband pseudocolor", cell_colors),
    ):
        layer = show(make([0, 2, 4, 10, 14, 30]))
        choose(TYPES, "Equalized")
        choose("method", "Natural breaks")
        type_into("classes", "3")
        before = colors(6)
        assert (places_of(DARKEST, before), places_of(BRIGHTEST, before)) == ([0, 1, 2], [5])
        choose(TYPES, stock)
        assert not layer.renderer().type().startswith("midtone")
        assert colors(6) == before
        choose(TYPES, "Equalized")
        assert (breaks_of(layer), colors(6)) == ([0, 4, 14, 30], before)
        choose(TYPES, "Centered diverging")
        assert {4, 14} < set(breaks_of(layer))


def scenario_the_categorized_and_rule_based_pages_take_over_the_classes():
    for stock in ("Categorized", "Rule-based"):
        layer = show(row_layer([0, 2, 4, 10, 14, 30]))
        choose(TYPES, "Equalized")
        choose("method", "Natural breaks")
        type_into("classes", "3")
        choose(TYPES, stock)
        if stock == "Categorized":
            assert layer.renderer().classAttribute() == "v"
        else:
            labels = [rule.label() for rule in layer.renderer().rootRule().children()]
            assert labels == ["0 – 4", "5 – 14", "15 – 30"]


def scenario_a_group_stays_open_on_the_page_that_an_undo_makes():
    show(raster([1, 2, 3]))
    choose(TYPES, "Equalized")
    open_group("labels")
    type_into("suffix", " m")
    click("mUndoButton")
    assert find("suffix").property("text") == ""
    open_group("labels", False)


def scenario_the_handles_show_in_the_dark_theme():
    show(row_layer([-4, 1, 4]))
    choose(TYPES, "Centered diverging")
    window = iface.mainWindow()
    picture = window.grab().toImage()

    def lightness(widget, x, y):
        place = widget.mapTo(window, QPoint(x, y)) * picture.devicePixelRatio()
        return picture.pixelColor(place).lightness()

    slider, plot = find("range"), find("plot")
    ground = lightness(plot, 0, 0)
    assert lightness(slider, 6, slider.height() // 2) > ground + 100
    assert lightness(plot, plot.width() // 2, 2) > ground + 100


def scenario_layer_properties_is_neither_widened_nor_filled_from_edge_to_edge():
    def resize(dialog):
        for width in 830, 1300:
            dialog.resize(width, 700)
            settle()
            table = find("classTable", within=dialog)
            assert table.mapTo(dialog, table.rect().topRight()).x() < min(width, 1000)

    for make in row_layer, raster:
        layer = show(make([-4, 1, 4]))
        choose(TYPES, "Centered diverging")
        in_layer_properties(layer, resize)
