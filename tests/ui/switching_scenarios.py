"""What a layer keeps when it changes between QGIS's own types and ours."""

from driver import (
    choose,
    click,
    find,
    legend_nodes,
    open_group,
    settle,
    show,
    tick,
    type_break,
    type_into,
    wait_until,
)
from qgis.core import (
    QgsClassificationEqualInterval,
    QgsColorRampShader,
    QgsDataDefinedSizeLegend,
    QgsExpression,
    QgsGradientColorRamp,
    QgsProject,
    QgsProperty,
    QgsRasterShader,
    QgsSingleBandPseudoColorRenderer,
)
from qgis.gui import QgsPanelWidget
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QComboBox, QDoubleSpinBox, QLineEdit, QPushButton
from qgis.utils import iface
from qgis_support import breaks_of, graduated, legend_symbols, row_layer, saved_style
from subjects import TYPES, cell_colors, feature_colors, raster
from support import BLUE, RED, WHITE

import midtone

MARGINS = [-30, -10, 1, 10, 30]
RACES = [
    (-40, -15, "#08519c", "Safe Biden"),
    (-15, -5, "#6baed6", "Lean Biden"),
    (-5, 5, "#c0b0d0", "Toss-up"),
    (5, 15, "#fb6a4a", "5 - 15"),
    (15, 40, "#a50f15", "Safe Trump"),
]
RACE_COLORS = [list(QColor(color).getRgb()) for _, _, color, _ in RACES]
RACE_LABELS = ["Safe Biden", "Lean Biden", "Toss-up", "6 to 15", "Safe Trump"]


def scenario_graduated_classes_come_over_with_their_colors_labels_and_symbols():
    for ours in "Centered diverging", "Equalized":
        layer = graduated(row_layer([*MARGINS, 99]), RACES)
        wide = legend_symbols(layer)[1][1]
        wide.symbolLayer(0).setStrokeWidth(1.5)
        layer.renderer().updateRangeSymbol(1, wide)
        layer.renderer().updateRangeRenderState(3, False)
        show(layer)
        choose(TYPES, ours)
        assert layer.renderer().type().startswith("midtone")
        # QGIS's classes drew neither the one that was switched off nor the value beyond them.
        assert feature_colors(6) == [*RACE_COLORS[:3], WHITE, RACE_COLORS[4], WHITE]
        labels, symbols = zip(*legend_symbols(layer))
        assert [label.replace("–", "to") for label in labels] == RACE_LABELS
        assert [s.symbolLayer(0).strokeWidth() for s in symbols] == [0.26, 1.5, 0.26, 0.26, 0.26]
        QgsProject.instance().clear()


def scenario_the_sides_of_graduated_classes_keep_their_colors_under_another_method():
    show(graduated(row_layer(MARGINS), RACES))
    choose(TYPES, "Centered diverging")
    assert find("center", QDoubleSpinBox).value() == 0
    choose("method", "Linear")
    assert feature_colors(5)[::4] == RACE_COLORS[::4]


def scenario_discrete_pseudocolor_comes_over_with_its_colors_and_labels():
    layer = raster(MARGINS)
    function, shader = QgsColorRampShader(), QgsRasterShader()
    function.setColorRampType(QgsColorRampShader.Discrete)
    items = [
        QgsColorRampShader.ColorRampItem(high, QColor(color), label)
        for _, high, color, label in RACES
    ]
    function.setColorRampItemList(items)
    shader.setRasterShaderFunction(function)
    layer.setRenderer(QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader))
    show(layer)
    choose(TYPES, "Centered diverging")
    assert cell_colors(5) == RACE_COLORS and midtone.scale_of(layer)["labels"] == RACE_LABELS


def scenario_a_diverging_style_comes_back_from_graduated_with_its_center():
    layer = show(row_layer([-19, 7, 12, 39]))
    midtone.style(layer, field="v", center=7, method="round", classes=5)
    layer.emitStyleChanged()
    settle()
    before = breaks_of(layer)[1:-1], feature_colors(4)
    choose(TYPES, "Graduated")
    choose(TYPES, "Centered diverging")
    assert (breaks_of(layer)[1:-1], feature_colors(4)) == before and before[1][1] == WHITE
    assert find("center", QDoubleSpinBox).value() == 7


def scenario_the_center_the_sides_and_the_ramp_outlast_a_visit_to_equalized():
    for make, colors in (row_layer, feature_colors), (raster, cell_colors):
        layer = show(make([-4, 3, 40]))
        choose(TYPES, "Centered diverging")
        type_into("center", "3")
        choose("sides", "Full range on each")
        tick("reverse")
        before = colors(3)
        choose(TYPES, "Equalized")
        assert QgsProject.instance().write("visit.qgz") and QgsProject.instance().read("visit.qgz")
        (layer,) = QgsProject.instance().mapLayers().values()
        if make is row_layer:
            layer.dataProvider().addFeatures(list(make([-4, 3, 40]).getFeatures()))
        show(layer)
        choose(TYPES, "Centered diverging")
        assert find("center", QDoubleSpinBox).value() == 3 and colors(3) == before
        assert find("sides", QComboBox).currentText() == "Full range on each"
        QgsProject.instance().clear()


def scenario_renderers_that_hold_another_keep_ours_and_it_refits():
    for shape, holder in (
        ("Point", "Point Cluster"),
        ("Point", "Point Displacement"),
        ("Polygon", "Inverted Polygons"),
        ("Polygon", "Merged Features"),
    ):
        layer = show(row_layer([-4, 0, 4, 40], shape))
        choose(TYPES, "Centered diverging")
        choose("method", "Linear")
        choose(TYPES, holder)
        outer = layer.renderer().type()
        assert (
            not outer.startswith("midtone")
            and layer.renderer().embeddedRenderer().type() == "midtone_diverging"
        )
        layer.setSubsetString("v < 10")
        settle()
        assert layer.renderer().type() == outer and breaks_of(layer)[-1] == 4
        assert QgsExpression(f"midtone_color('{layer.id()}', 4)").evaluate() == "#2166ac"
        # The title and the bar.
        assert len(legend_nodes(layer)) == 2
        if holder == "Merged Features":
            assert feature_colors(3) == [RED, WHITE, BLUE]
        choose(TYPES, "Centered diverging")
        assert find("method", QComboBox).currentText() == "Linear"
        QgsProject.instance().clear()


def scenario_ours_is_chosen_and_edited_inside_point_cluster():
    layer = show(row_layer([-4, 0, 4], "Point"))
    choose(TYPES, "Point Cluster")
    assert find("mRendererComboBox", QComboBox).findText("Hexagonal heatmap") < 0
    choose("mRendererComboBox", "Centered diverging")
    click("mRendererSettingsButton")
    type_into("center", "4")
    assert layer.renderer().type() == "pointCluster" and midtone.scale_of(layer)["center"] == 4


def scenario_a_data_defined_size_legend_is_kept_and_edited():
    layer = row_layer([-4, 0, 4], "Point")
    layer.renderer().symbol().setDataDefinedSize(QgsProperty.fromExpression("abs(v) + 1"))
    sizes = QgsDataDefinedSizeLegend()
    sizes.setTitle("People")
    sizes.setClasses([QgsDataDefinedSizeLegend.SizeClass(5, "many")])
    layer.renderer().setDataDefinedSizeLegend(sizes)
    show(layer)
    choose(TYPES, "Centered diverging")
    for method in "Round classes", "Linear":
        choose("method", method)
        assert [node.data(0) for node in legend_nodes(layer)][-2:] == ["People", "many"]
    assert len(legend_nodes(layer)) == 4
    open_group("symbols")
    click("sizeLegend")
    find("editTitle", QLineEdit).setText("Voters")
    settle()
    find("QgsDataDefinedSizeLegendWidget", QgsPanelWidget).acceptPanel()
    settle()
    open_group("symbols", False)
    choose(TYPES, "Graduated")
    assert [label for label, _ in legend_symbols(layer)][:2] == ["Voters", "many"]


def scenario_a_pasted_style_says_that_it_joins_a_shared_scale():
    bar = iface.messageBar()
    source = show(raster([-4, 4]))
    source.setName("<b>north")
    midtone.style(source, center=0, shared="heat")
    iface.actionCopyLayerStyle().trigger()
    target = show(raster([-9, 9]))
    bar.clearWidgets()
    iface.actionPasteLayerStyle().trigger()
    settle()
    assert breaks_of(source)[-1] == 9 and len(bar.items()) == 1
    assert "“heat” with &lt;b&gt;north" in bar.currentItem().text()
    find("leaveSharedScale", QPushButton, bar).click()
    settle()
    assert (breaks_of(source)[-1], breaks_of(target)[-1]) == (4, 9) and not bar.items()

    open_group("sharing")
    choose("shared", "heat")
    assert breaks_of(source)[-1] == 9 and not bar.items()
    open_group("sharing", False)


def scenario_qgis_own_classes_are_drawn_the_same_and_keep_their_wording():
    values = [-44.7, -20, -3, 4, 15, 33, 83.1]
    layer = graduated(row_layer(values), RACES)
    method = QgsClassificationEqualInterval()
    method.setSymmetricMode(True, 5, False)
    method.setLabelFormat("%1 bis %2")
    layer.renderer().setClassificationMethod(method)
    layer.renderer().setSourceColorRamp(QgsGradientColorRamp(QColor("red"), QColor("blue")))
    layer.renderer().updateClasses(layer, 6)
    show(layer)
    before = feature_colors(7)
    choose(TYPES, "Centered diverging")
    assert feature_colors(7) == before and midtone.scale_of(layer)["center"] == 5
    type_break(3, "20")
    assert midtone.scale_of(layer)["labels"][3] == "5 bis 20"


def scenario_graduated_sizes_stay_graduated():
    layer = graduated(row_layer(MARGINS, "Point"), RACES)
    layer.renderer().setSymbolSizes(1, 9)
    show(layer)
    choose(TYPES, "Equalized")
    choose("method", "Equal intervals")
    type_into("classes", "3")
    assert [symbol.size() for _, symbol in legend_symbols(layer)] == [1, 5, 9]


def scenario_a_value_on_a_break_keeps_its_class_in_graduated_and_in_rules():
    values = [-30, -5, 0, 1 / 3, 30, None]
    for options in (
        {"center": 0, "method": "round"},
        {"method": "manual", "breaks": [0, 0.5], "closed": "left"},
        {"method": "quantile", "classes": 4},
    ):
        layer = row_layer(values)
        midtone.style(layer, field="v", missing="gray", **options)
        ours = layer.renderer().clone()
        show(layer)
        before, labels = feature_colors(6), midtone.scale_of(layer)["labels"]
        choose(TYPES, "Graduated")
        assert feature_colors(5) == before[:5]
        choose(TYPES, "Centered diverging" if "center" in options else "Equalized")
        assert feature_colors(6)[:5] == before[:5]
        if "classes" not in options:
            assert midtone.scale_of(layer)["labels"][1:-1] == labels[1:-1]
        layer.setRenderer(ours)
        layer.emitStyleChanged()
        settle()
        choose(TYPES, "Rule-based")
        assert feature_colors(6) == before
        QgsProject.instance().clear()


def scenario_a_slow_layer_has_its_class_symbols_before_its_fit_ends():
    layer = graduated(row_layer([*range(-40, 40)] * 4), RACES)
    layer.renderer().setClassAttribute("slowly(v)")
    wide = legend_symbols(layer)[1][1]
    wide.symbolLayer(0).setStrokeWidth(1.5)
    layer.renderer().updateRangeSymbol(1, wide)
    layer.renderer().updateRangeRenderState(3, False)
    # Drawing would be as slow as fitting.
    layer.setScaleBasedVisibility(True)
    layer.setMinimumScale(0.001)
    show(layer)
    find(TYPES, QComboBox).setCurrentText("Equalized")
    wait_until(lambda: layer.renderer().type() == "midtone_equalized")
    assert saved_style(layer)["estimate"]
    show(raster([1, 2]))
    assert "estimate" not in saved_style(layer)
    assert legend_symbols(layer)[1][1].symbolLayer(0).strokeWidth() == 1.5
    assert not layer.renderer().legendSymbolItemChecked("3")
