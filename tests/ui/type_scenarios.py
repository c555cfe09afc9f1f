"""What a user does in the QGIS desktop. These run inside it; see test_desktop.py."""

from driver import choose, click, find, in_layer_properties, said, settle, show, type_into
from qgis.core import (
    QgsFillSymbol,
    QgsGradientColorRamp,
    QgsProject,
    QgsVectorLayer,
)
from qgis.gui import QgsColorRampButton, QgsFieldExpressionWidget, QgsSymbolButton
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QAction, QComboBox, QDoubleSpinBox, QListWidget
from qgis.utils import iface
from qgis_support import row_layer
from subjects import BRIGHTEST, DARKEST, TYPES, cell_colors, feature_colors, raster
from support import BLUE, COLD, MILD, RED, WARM, WHITE


def scenario_a_raster_is_styled_edited_undone_saved_and_reopened():
    show(raster([-4, 0, 4]))
    choose(TYPES, "Equalized")
    assert cell_colors(3)[::2] == [DARKEST, BRIGHTEST]
    assert find("center") is None and find("classes") is None
    choose(TYPES, "Centered diverging")
    assert cell_colors(3) == [COLD, MILD, WARM]
    type_into("center", "4")
    assert cell_colors(3)[::2] == [COLD, MILD]
    click("mUndoButton")
    assert cell_colors(3) == [COLD, MILD, WARM]
    assert find("center", QDoubleSpinBox).value() == 0
    click("mRedoButton")

    assert QgsProject.instance().write("saved.qgz")
    QgsProject.instance().clear()
    assert QgsProject.instance().read("saved.qgz")
    show(QgsProject.instance().mapLayersByName("cells")[0])
    assert cell_colors(3)[::2] == [COLD, MILD]
    assert find(TYPES, QComboBox).currentText() == "Centered diverging"
    assert find("center", QDoubleSpinBox).value() == 4


def scenario_a_vector_layer_starts_with_automatic_classes_on_its_first_number():
    layer = show(row_layer([-19, 0, 39]))
    choose(TYPES, "Centered diverging")
    assert find("value", QgsFieldExpressionWidget).currentText() == "v"
    assert find("method", QComboBox).currentText() == "Automatic"
    assert len(layer.renderer().legendSymbolItems()) == 3
    choose("method", "Round classes")
    assert feature_colors(3)[1:] == [WHITE, BLUE] and feature_colors(1) != [RED]
    choose("sides", "Full range on each")
    assert feature_colors(3) == [RED, WHITE, BLUE]
    type_into("classes", "2")
    assert len(layer.renderer().legendSymbolItems()) == 3
    find("value", QgsFieldExpressionWidget).setField("-v")
    settle()
    assert feature_colors(3) == [BLUE, WHITE, RED]
    find("ramp", QgsColorRampButton).setColorRamp(
        QgsGradientColorRamp(QColor("black"), QColor("lime"))
    )
    find("symbol", QgsSymbolButton).setSymbol(QgsFillSymbol.createSimple({"outline_width": "0.77"}))
    settle()
    assert feature_colors(3)[::2] == [[0, 255, 0, 255], [0, 0, 0, 255]]
    choose(TYPES, "Equalized")
    assert feature_colors(3)[::2] == [BRIGHTEST, DARKEST]
    assert find("symbol", QgsSymbolButton).symbol().symbolLayer(0).strokeWidth() == 0.77
    click("mUndoButton")
    assert feature_colors(3)[::2] == [[0, 255, 0, 255], [0, 0, 0, 255]]


def scenario_both_types_have_icons_for_every_kind_of_layer():
    for layer in (
        raster([1]),
        *(row_layer([1], shape) for shape in ("Point", "LineString", "Polygon")),
    ):
        show(layer)
        box = find(TYPES, QComboBox)
        texts = [box.itemText(i) for i in range(box.count())]
        assert len(texts) == len(set(texts))
        for text in ("Centered diverging", "Equalized"):
            assert not box.itemIcon(texts.index(text)).pixmap(16).isNull()


def scenario_layer_properties_styles_rasters_and_vectors():
    for make, types, colors in (
        (raster, "mRenderTypeComboBox", cell_colors),
        (row_layer, TYPES, feature_colors),
    ):

        def steps(dialog):
            choose(types, "Centered diverging", dialog)
            type_into("center", "1", dialog)

        in_layer_properties(show(make([-3, 1, 5])), steps)
        assert colors(3) == ([COLD, MILD, WARM] if colors is cell_colors else [RED, WHITE, BLUE])


def scenario_styles_are_copied_pasted_and_duplicated():
    for make in (raster, row_layer):
        show(make([-4, 0, 4]))
        choose(TYPES, "Centered diverging")
        iface.actionCopyLayerStyle().trigger()
        target = show(make([-4, 0, 4]))
        iface.actionPasteLayerStyle().trigger()
        settle()
        assert target.renderer().type() == "midtone_diverging"
        iface.mainWindow().findChild(QAction, "mActionDuplicateLayer").trigger()
    types = [layer.renderer().type() for layer in QgsProject.instance().mapLayers().values()]
    assert types == ["midtone_diverging"] * 6


def scenario_layers_with_nothing_to_fit_say_so():
    for layer, message in (
        (raster([9, 9], nodata=9), "no values to fit"),
        (row_layer([]), "no values to fit"),
        (QgsVectorLayer("Point?field=name:string", "names", "memory"), "Choose a numeric field"),
    ):
        show(layer)
        for text in ("Centered diverging", "Equalized"):
            choose(TYPES, text)
            assert message in said()
            copy = layer.clone()
            assert copy.renderer().type() == layer.renderer().type()


def scenario_settings_that_cannot_be_met_keep_the_map():
    show(row_layer([-4, 4]))
    choose(TYPES, "Centered diverging")
    type_into("classes", "1")
    assert "Raise classes" in said()
    assert feature_colors(2) == [RED, BLUE]


def scenario_every_stock_type_can_come_before_and_after_ours():
    for layer in (raster([-4, 0, 4]), row_layer([-4, 0, 4], "Point")):
        show(layer)
        box = find(TYPES, QComboBox)
        for text in [box.itemText(i) for i in range(box.count())]:
            choose(TYPES, text)
            choose(TYPES, "Equalized")
            assert layer.renderer().type() == "midtone_equalized", text
        pages = find("mOptionsListWidget", QListWidget)
        for row in [*range(pages.count()), 0]:
            pages.setCurrentRow(row)
            settle()
        assert layer.renderer().type() == "midtone_equalized"
