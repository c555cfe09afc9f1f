"""The first map that the panel makes, and its way to a better one."""

import numpy as np
from driver import choose, click, find, open_group, said, settle, show, tick, type_into
from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsRectangle, QgsVectorLayer
from qgis.gui import QgsFieldExpressionWidget
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QComboBox, QLabel, QLineEdit, QToolButton, QTreeWidget
from qgis.utils import iface
from qgis_support import array_of, breaks_of, draw, ends_of, row_layer, saved_style
from subjects import BRIGHTEST, DARKEST, TYPES, feature_colors, raster
from support import COLD, WARM, write_text

SKEWED = [round(0.001 * 1.13**i, 5) for i in range(70)]


def legend_rows(layer):
    node = QgsProject.instance().layerTreeRoot().findLayer(layer)
    return [row.data(0) for row in iface.layerTreeView().layerTreeModel().layerLegendNodes(node)]


def scenario_auto_says_what_it_chose_and_one_click_makes_that_ordinary_settings():
    layer = show(row_layer(SKEWED))
    choose(TYPES, "Centered diverging")
    type_into("center", "1")
    assert find("method", QComboBox).currentText() == "Automatic"
    assert find("choice", QLabel).text().startswith("Steps of about × ")
    open_group("breaks")
    type_into("ratio", "1")
    open_group("breaks", False)
    assert find("choice", QLabel).text().startswith("Quantiles")
    before = saved_style(layer)["scale"]
    click("keepChoice")
    after = saved_style(layer)
    assert after["options"] == before["chosen"] | {"field": "v"} and not find("choice")
    assert (after["scale"]["breaks"], after["scale"]["colors"]) == (
        before["breaks"],
        before["colors"],
    )
    assert find("method", QComboBox).currentText() == "Quantiles" and find("snap").property(
        "checked"
    )


def scenario_a_raster_starts_blue_below_and_is_not_washed_out_by_an_outlier():
    layer = show(raster([*np.linspace(-2, 2, 99), 50]))
    choose(TYPES, "Centered diverging")
    assert ends_of(layer) == [-2, 2] and "clipped" in find("choice", QLabel).text()
    assert find("max").property("value") == 2
    assert draw(layer)[0, ::99].tolist() == [COLD, WARM]
    tick("reverse")
    assert draw(layer)[0, ::99].tolist() == [WARM, COLD]
    type_into("classes", "4")
    assert len(breaks_of(layer)) <= 6


def scenario_a_crowded_map_and_too_few_round_classes_get_hints_with_buttons():
    layer = show(row_layer(SKEWED))
    choose(TYPES, "Equalized")
    choose("method", "Equal intervals")
    share = 100 * sum(value <= SKEWED[0] + np.ptp(SKEWED) / 7 for value in SKEWED) // 70
    assert f"{share} % of the values get one color" in said()
    click("remedy")
    assert saved_style(layer)["options"]["method"] == "auto" and said() == ""

    layer = show(row_layer([-0.87, 0.3, 0.93]))
    choose(TYPES, "Centered diverging")
    choose("method", "Round classes")
    assert "only 4 of the 9 classes. Asking for 10" in said()
    click("remedy")
    assert len(breaks_of(layer)) == 11 and said() == ""


def scenario_missing_features_start_gray_and_only_then_have_a_row():
    layer = show(row_layer([-1, None, 1]))
    choose(TYPES, "Centered diverging")
    assert feature_colors(3)[1] == [0xBD, 0xBD, 0xBD, 255] and legend_rows(layer)[-1] == "No data"
    find("value", QgsFieldExpressionWidget).setField("coalesce(v, 2)")
    settle()
    assert "No data" not in legend_rows(layer)


def scenario_small_polygons_get_quiet_outlines_unless_the_user_has_chosen_one():
    widths = []
    for count, chosen in ((5, None), (80, None), (80, 0.3)):
        layer = row_layer(list(range(count)))
        if chosen:
            layer.renderer().symbol().symbolLayer(0).setStrokeWidth(chosen)
        show(layer)
        choose(TYPES, "Equalized")
        items = layer.renderer().legendSymbolItems()
        widths.append(items[0].symbol().symbolLayer(0).strokeWidth())
    assert widths == [0.26, 0.08, 0.3]


def scenario_the_legends_words_are_edited_even_while_the_scale_is_locked():
    layer = show(row_layer([1, None, 9]))
    choose(TYPES, "Equalized")
    choose("method", "Equal intervals")
    type_into("classes", "1")
    for name in "labels", "legend", "scope":
        open_group(name)
    assert find("title", QLineEdit).text() == "v"
    type_into("label-format", "bis")
    tick("locked")
    type_into("title", "Rate (%)")
    type_into("missing-label", "Keine Daten")
    assert legend_rows(layer) == ["Rate (%)", "1 bis 9", "Keine Daten"]
    for name in "labels", "legend", "scope":
        open_group(name, False)


def scenario_the_table_counts_the_values_between_its_round_limits():
    values = np.float32(np.random.default_rng(4).uniform(-49.5, 49.5, 3000))
    show(raster(values.reshape(50, 60)))
    choose(TYPES, "Centered diverging")
    table = find("classTable", QTreeWidget)
    rows = [table.topLevelItem(i) for i in range(table.topLevelItemCount())]
    assert (rows[1].text(1), rows[1].text(2)) == ("−40 to −30", "(−40; −30]")
    assert [int(row.text(3)) for row in rows] == np.histogram(values, range(-50, 51, 10))[
        0
    ].tolist()


def scenario_the_small_maps_show_the_present_view_and_the_most_readable_comes_first():
    def small_map():
        button = find("try-equalize", QToolButton)
        return array_of(button.icon().pixmap(button.iconSize()).toImage())

    for make, side in ((raster, 1000), (row_layer, 1)):
        QgsProject.instance().clear()
        show(make([1, 2, 3, 4, 5, 6, 7, 1000]))
        choose(TYPES, "Equalized")
        open_group("compare")
        whole = small_map()
        assert whole.shape[1] > 90
        assert whole[len(whole) // 2, [4, -5]].tolist() == [DARKEST, BRIGHTEST]
        assert find("try-quantile").y() < find("try-equal").y()
        canvas = iface.mapCanvas()
        for crs, factor in (("EPSG:3857", 1), ("+proj=merc +R=6378137 +units=km", 0.001)):
            canvas.setDestinationCrs(QgsCoordinateReferenceSystem(crs.replace("+", "PROJ:+", 1)))
            canvas.setExtent(QgsRectangle(*(side * factor * np.array([7.3, 0.3, 7.7, 0.7]))))
            QTest.qWait(400)
            settle()
            part = small_map()
            assert part[len(part) // 2, [4, -5]].tolist() == [BRIGHTEST, BRIGHTEST]
        open_group("compare", False)


def scenario_coordinates_are_passed_over_and_a_heatmap_hands_its_field_on():
    rows = "".join(f"{i},{i},{i * i},{22315474 if i else 1}\n" for i in range(9))
    write_text("towns.csv", "Lon,Lat,height,people\n" + rows)
    source = "file:towns.csv?xField=Lon&yField=Lat&crs=EPSG:4326"
    show(QgsVectorLayer(source, "towns", "delimitedtext"))
    choose(TYPES, "Hexagonal heatmap")
    choose("aggregate", "Sum")
    assert find("value", QgsFieldExpressionWidget).currentText() == "height"
    find("value", QgsFieldExpressionWidget).setField("people")
    settle()
    choose(TYPES, "Equalized")
    assert find("value", QgsFieldExpressionWidget).currentText() == "people"
    choose("method", "Equal intervals")
    table = find("classTable", QTreeWidget)
    assert table.topLevelItem(table.topLevelItemCount() - 1).text(4) == "22315474"
    choose(TYPES, "Single Symbol")
    choose(TYPES, "Equalized")
    assert find("value", QgsFieldExpressionWidget).currentText() == "height"
