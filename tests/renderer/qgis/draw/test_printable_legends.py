"""Titles, outlines, and the legend of a QGIS without the plugin."""

import shutil

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsLayerTreeModel,
    QgsLayoutItemMap,
    QgsRasterLayer,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QRectF, Qt
from qgis_support import (
    array_of,
    draw,
    export_svg,
    layout_with_legend,
    point_layer,
    reload_as_stock,
    row_layer,
    style_and_notes,
    texts_in,
)
from support import TESTS, assert_same, cli, shared, write_raster

import midtone

ANOMALIES = "Daily sea surface temperature anomalies"


def rows_of(project, layer, role=Qt.DisplayRole):
    project.addMapLayer(layer)
    model = QgsLayerTreeModel(project.layerTreeRoot())
    nodes = model.layerOriginalLegendNodes(project.layerTreeRoot().findLayer(layer))
    return [node.data(role) for node in nodes]


@pytest.mark.parametrize(
    "name, options, title",
    [
        ("oisst_anom_5days_packed.nc", {}, f"{ANOMALIES} (Celsius), 1981-09-01 12:00"),
        ("oisst_anom_5days_packed.nc", {"times": 1.8}, f"{ANOMALIES}, 1981-09-01 12:00"),
        (
            "ww3_multi_1.at_10m.t12z.f147.grib2",
            {"band": 6},
            "Primary wave mean period (s), 2023-07-07 16:00",
        ),
        ("landsat7_rgb.tif", {"band": 2}, "Band 2"),
        ("volcano.tif", {"title": "Height [% 1 + 1 %]"}, "Height [\u2060% 1 + 1 %]"),
    ],
)
def test_a_rasters_legend_is_headed_by_what_its_file_says(qgis, name, options, title):
    layer = QgsRasterLayer(shared("data/raster/" + name))
    style_and_notes(layer, **options)
    assert rows_of(qgis, layer) == [title, None]


def test_a_variable_that_was_written_again_gets_its_new_title(qgis):
    for name, cells in (("Rain", [1, 2]), ("Snow", [1, 2, 3, 4])):
        grid = gdal.Open(write_raster("a.tif", np.float32([cells, cells])), gdal.GA_Update)
        grid.GetRasterBand(1).SetMetadata({"NETCDF_VARNAME": "v", "long_name": name})
        gdal.Translate("a.nc", grid)
        grid = None
        layer = QgsRasterLayer('NETCDF:"a.nc":v')
        midtone.style(layer)
        assert rows_of(qgis, layer)[0] == name
        qgis.clear()


def test_a_pasted_style_takes_the_title_of_its_new_layer(qgis):
    layers = []
    for name, unit in (("Rain", "mm"), ("Snow", "cm"), ("", "")):
        dataset = gdal.Open(write_raster(f"a{name}.tif", np.float32([1, 2])), gdal.GA_Update)
        dataset.GetRasterBand(1).SetDescription(name)
        dataset.GetRasterBand(1).SetUnitType(unit)
        dataset = None
        layers.append(QgsRasterLayer(f"a{name}.tif"))
    midtone.style(layers[0])
    layers[0].saveNamedStyle("a.qml")
    for layer in layers:
        layer.loadNamedStyle("a.qml")
    titles = [rows_of(qgis, layer)[:-1] for layer in layers]
    assert titles == [["Rain (mm)"], ["Snow (cm)"], []]


@pytest.mark.parametrize(
    "options, titles",
    [
        ({}, ["Change"]),
        ({"field": "100 * (v + 1) / v"}, ["100 × (Change + 1) / Change"]),
        ({"nodata": 2, "where": "name <> 'f0'", "missing": "transparent"}, ["Change"]),
        ({"field": "abs(v)"}, ["abs(v)"]),
        ({"title": "Wandel"}, ["Wandel"]),
        ({"title": ""}, []),
    ],
)
def test_features_are_headed_by_their_field_or_expression(qgis, options, titles):
    layer = row_layer([1, 2, 3, 4])
    layer.setFieldAlias(1, "Change")
    style_and_notes(layer, method="equal", classes=1, **options)
    assert rows_of(qgis, layer)[:-1] == titles


def test_the_title_stays_in_a_legend_that_is_filtered_by_its_map(qgis):
    layer = row_layer([1, None, 3])
    options = {"missing": "gray", "missing_label": "Unknown", "label_format": "{low} bis {high}"}
    style_and_notes(layer, method="equal", classes=1, title="Rate", **options)
    layout, legend = layout_with_legend(qgis, layer)
    view = QgsLayoutItemMap(layout)
    view.attemptSetSceneRect(QRectF(100, 0, 60, 20))
    view.setExtent(layer.extent())
    layout.addLayoutItem(view)
    legend.setLinkedMap(view)
    legend.setLegendFilterByMapEnabled(True)
    assert texts_in(export_svg(layout))[-3:] == ["Rate", "1 bis 3", "Unknown"]


def test_a_style_from_before_titles_keeps_the_numbers_of_its_rows(qgis):
    shutil.copytree(TESTS / "samples/format1", ".", dirs_exist_ok=True)
    raster, vector = QgsRasterLayer("cells.asc"), QgsVectorLayer("points.geojson")
    raster.loadNamedStyle("raster.qml")
    vector.loadNamedStyle("overridden.qml")
    assert rows_of(qgis, raster)[0].startswith("Band 1")
    assert rows_of(qgis, vector) == [i.label() for i in vector.renderer().legendSymbolItems()]


def test_hexagons_say_what_they_show_and_how_large_they_are(qgis):
    layer = point_layer([(0, 0, 1), (0, 0, 3), (9000, 9000, 7)])
    style_and_notes(layer, radius=1500, radius_unit="map", field="v", aggregate="max")
    layout, legend = layout_with_legend(qgis, layer)
    view = QgsLayoutItemMap(layout)
    view.attemptSetSceneRect(QRectF(100, 0, 60, 60))
    view.setLayers([layer])
    view.setCrs(layer.crs())
    view.setExtent(QgsRectangle(-2000, -2000, 12000, 12000))
    layout.addLayoutItem(view)
    layout.raiseItem(legend)
    assert {"Highest v per hexagon", "Radius 1.5 km"} <= set(texts_in(export_svg(layout)))


def test_a_white_swatch_has_an_outline(qgis):
    options = {"center": 0, "method": "equal", "classes": 2, "title": ""}
    raster = QgsRasterLayer(write_raster("a.tif", np.float32([-1, 0, 1])))
    midtone.style(raster, **options)
    icon = rows_of(qgis, raster, Qt.DecorationRole)[1]
    pixels = array_of(icon.pixmap(16, 16).toImage())[..., 0]
    assert pixels[8, 8] == 247 and pixels[0, 8] < 200

    lines = row_layer([-1, 0, 1], "LineString")
    midtone.style(lines, **options)
    items = lines.renderer().legendSymbolItems()
    assert [item.symbol().symbolLayerCount() for item in items] == [1, 2, 1]

    vector = row_layer([-1, 0, 1])
    vector.renderer().symbol().symbolLayer(0).setStrokeStyle(Qt.NoPen)
    midtone.style(vector, **options)
    items = vector.renderer().legendSymbolItems()
    pens = [item.symbol().symbolLayer(0).strokeStyle() for item in items]
    assert pens == [Qt.NoPen, Qt.SolidLine, Qt.NoPen]
    stock = reload_as_stock(vector).renderer().ranges()
    assert [each.symbol().symbolLayer(0).strokeStyle() for each in stock] == [Qt.NoPen] * 3


@pytest.mark.parametrize("kind", [np.float32, np.float64, np.int16])
@pytest.mark.parametrize(
    "options",
    [
        {"center": 0},
        {"center": 0, "palette": "oleron", "times": -2},
        {"min": -50, "max": 90, "under": "black", "over": "#ff000080"},
        {"method": "symlog", "nodata": 7},
    ],
)
def test_without_the_plugin_a_continuous_raster_has_a_bar_and_the_same_pixels(qgis, kind, options):
    cells = np.random.default_rng(2).normal(0, 90, (40, 50)).astype(kind)
    source = write_raster("a.tif", cells)
    layer = QgsRasterLayer(source)
    scale, _ = style_and_notes(layer, **options)
    # Cells on every break, and next to it.
    breaks = (np.array(scale["breaks"]) / options.get("times", 1)).astype(kind)
    beside = (
        [breaks + step for step in (-1, 1)]
        if kind == np.int16
        else [np.nextafter(breaks, kind(end)) for end in (-np.inf, np.inf)]
    )
    near = np.array([breaks, *beside], kind)
    # QGIS cannot read back a limit as small as the doubles next to zero.
    near[abs(near.astype(float)) < 1e-300] = 0
    probe = QgsRasterLayer(write_raster("b.tif", near))
    values = {name: options[name] for name in ("times", "nodata") if name in options}
    midtone.style(probe, scale=scale, **values)
    for each in layer, probe:
        ours = draw(each)
        assert_same(draw(reload_as_stock(each)), ours)
        assert len(rows_of(qgis, each)) == 2


def test_an_exported_style_has_a_bar_that_names_its_ends(qgis):
    source = write_raster("a.tif", np.float32([-9, -2, 0.5, 3]))
    cli("fit", source, "-o", "s.json", center=0, min=-2.5)
    text = cli("export", "s.json", format="qml").stdout
    with open("a.qml", "w") as file:
        file.write(text.replace(" midtone=", " x="))
    layer = QgsRasterLayer(source)
    layer.loadNamedStyle("a.qml")
    layout, _ = layout_with_legend(qgis, layer)
    assert set(texts_in(export_svg(layout))[-2:]) == {"≤ −2.5", "3"}
