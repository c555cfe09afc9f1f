"""One scale for many layers, bands, time steps and pages, and in expressions."""

import json
import os
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsDateTimeRange,
    QgsExpression,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsLayoutExporter,
    QgsLayoutItemMap,
    QgsMeshDatasetIndex,
    QgsMeshLayer,
    QgsPrintLayout,
    QgsProperty,
    QgsRasterLayer,
    QgsRectangle,
    QgsSingleSymbolRenderer,
    QgsSymbolLayer,
    QgsVectorLayer,
    QgsVectorLayerJoinInfo,
)
from qgis.PyQt.QtCore import QRectF, QSize
from qgis_support import (
    array_of,
    draw,
    draw_row,
    ends_of,
    feature_colors,
    map_settings,
    point_layer,
    rendered,
    row_layer,
    saved_layer,
    saved_style,
    settle,
)
from support import (
    COLD,
    COUNTIES,
    COUNTING_RAMP,
    MILD,
    WARM,
    assert_same,
    by_plain_search,
    cli,
    fit,
    painted,
    rgba_of,
    shared,
    without_values,
    write_bands,
    write_points,
    write_raster,
)

import midtone


@pytest.fixture
def pair(qgis):
    raster = QgsRasterLayer(write_raster("cells.tif", np.float32([-8, 0, 4])), "cells")
    vector = row_layer([0, 4, 8])
    qgis.addMapLayers([raster, vector])
    midtone.style(raster, shared="change", center=0)
    midtone.style(vector, shared="change", field="v")
    return raster, vector


def test_equal_ratios_have_equal_colors_in_maryland_and_louisiana(qgis):
    states = [QgsVectorLayer(shared(COUNTIES)) for _ in range(2)]
    qgis.addMapLayers(states)
    options = {"field": "AWATER / ALAND", "center": 1, "method": "round"}
    for layer, code in zip(states, ("24", "22")):
        layer.setSubsetString(f"STATEFP = '{code}'")
        scale = midtone.style(layer, shared="water", **options)

    both = {"field": "AWATER", "divide_by": "ALAND", "where": "STATEFP in ('24', '22')"}
    assert without_values(scale) == without_values(fit(shared(COUNTIES), **options | both))
    assert sum(scale["counts"]) == 24 + 64
    for layer in states:
        ratios = np.array([county["AWATER"] / county["ALAND"] for county in layer.getFeatures()])
        assert_same([*map(rgba_of, feature_colors(layer))], by_plain_search(scale, ratios))


def test_a_raster_and_a_vector_layer_share_a_scale_and_its_changes(pair):
    raster, vector = pair
    assert draw(raster)[0, :2].tolist() == [COLD, MILD] and draw_row(vector)[::2] == [MILD, WARM]
    assert draw(raster)[0, 2].tolist() == draw_row(vector)[1] != WARM

    midtone.style(vector, shared="change", field="v", colors="black,white", method="linear")
    assert raster.renderer().type() == "midtone_equalized"
    assert draw(raster)[0, 0].tolist() == [0, 0, 0, 255]


def test_sharing_survives_saving_and_removing_a_member(qgis):
    for name, values in {"a": [-8, 1], "b": [-2, 2], "c": [0, 4]}.items():
        layer = qgis.addMapLayer(
            QgsRasterLayer(write_raster(f"{name}.tif", np.int16(values)), name)
        )
        midtone.style(layer, shared="all", center=0)
    assert qgis.write("p.qgs") and qgis.read("p.qgs")
    a, b, c = (qgis.mapLayersByName(name)[0] for name in "abc")
    QgsApplication.processEvents()
    assert QgsApplication.taskManager().countActiveTasks() == 0 and ends_of(b) == [-8, 4]

    qgis.removeMapLayer(a)
    settle()
    assert ends_of(b) == ends_of(c) == [-2, 4]
    midtone.style(c, shared="all", center=0, reverse=True)
    assert saved_style(b)["scale"]["colors"][-1] == "#053061"


def test_edits_and_leaving_refit_all_members(pair):
    raster, vector = pair
    vector.startEditing()
    vector.changeAttributeValue(3, 1, 30)
    settle(0.3)
    assert ends_of(raster) == ends_of(vector) == [-8, 30]

    vector.rollBack()
    vector.setRenderer(QgsSingleSymbolRenderer.defaultRenderer(vector.geometryType()))
    settle(0.3)
    assert ends_of(raster) == [-8, 4]


def test_a_loaded_style_leads_and_a_new_layer_follows(qgis, pair):
    raster, vector = pair
    raster.saveNamedStyle("before.qml")
    stranger = raster.clone()
    midtone.style(vector, shared="change", field="v", center=2)
    qgis.addMapLayer(stranger)
    settle()
    assert [saved_style(layer)["scale"]["center"] for layer in (raster, stranger)] == [2, 2]

    raster.loadNamedStyle("before.qml")
    settle()
    assert [saved_style(layer)["scale"]["center"] for layer in (vector, stranger)] == [0, 0]


def test_a_member_that_cannot_be_read_leaves_the_colors_as_they_are(qgis):
    for name, values in {"a": [-8, 1], "b": [-2, 2]}.items():
        layer = qgis.addMapLayer(
            QgsRasterLayer(write_raster(f"{name}.tif", np.int16(values)), name)
        )
        midtone.style(layer, shared="all", center=0)
    qgis.write("p.qgs")
    Path("a.tif").unlink()
    qgis.read("p.qgs")
    settle()
    assert ends_of(qgis.mapLayersByName("b")[0]) == [-8, 2]


def test_faults_name_the_member_and_change_nothing(qgis, pair):
    raster, vector = pair
    with pytest.raises(ValueError, match="cells: weight: a raster has no field"):
        midtone.style(vector, shared="change", field="v", weight="v")
    with pytest.raises(ValueError, match="Add the layer to the project"):
        midtone.style(row_layer([1]), shared="change")
    with pytest.raises(ValueError, match="whole layers"):
        midtone.style(vector, shared="change", scope="selection")
    assert saved_style(raster)["options"] == {"center": 0, "shared": "change"}


def test_a_scale_file_is_locked_for_all_members(pair):
    raster, vector = pair
    cli("fit", write_raster("other.tif", np.int16([-4, 4])), "-o", "scale.json", center=0)
    scale = json.loads(Path("scale.json").read_text())
    for given in (Path("scale.json"), scale):
        taken = midtone.style(raster, scale=given, shared="change")
        # One of its cells lies below the scale.
        labels = ["≤ " + scale["labels"][0].split(" to ")[1], *scale["labels"][1:]]
        assert taken == scale | {"exceeded-below": True, "labels": labels}
    settle()
    assert draw_row(vector) == [MILD, WARM, WARM] and saved_style(vector)["options"]["locked"]
    with pytest.raises(ValueError, match="finished scale"):
        midtone.style(raster, scale="scale.json", center=1)
    with pytest.raises(ValueError, match="neither a field"):
        midtone.style(vector, scale="scale.json", field="w")


def test_the_five_days_have_one_scale_as_in_the_command(qgis):
    days = shared("data/raster/oisst_anom_5days_packed.nc")
    layer = QgsRasterLayer(days)
    scale = midtone.style(layer, band="all", center=0, method="equalize")
    assert scale == fit(days, band="all", center=0, method="equalize")
    Path("scale.json").write_text(json.dumps(scale))
    for band in (1, 5):
        midtone.style(layer, band=band, scale=scale)
        assert_same(draw(layer), painted(days, band=band, scale="scale.json"))


def test_an_atlas_keeps_the_colors_of_hexagons(qgis):
    points = point_layer([(0, 0, 1), (0, 30, 2), (0, 3000, 2), (0, 3030, 9)])
    pages = point_layer([(0, 15, 0), (0, 3015, 0)])
    qgis.addMapLayers([points, pages])
    midtone.style(points, radius=10, radius_unit="map", field="v", method="linear", **COUNTING_RAMP)
    layout = QgsPrintLayout(qgis)
    layout.initializeDefaults()
    view = QgsLayoutItemMap(layout)
    layout.addLayoutItem(view)
    view.attemptSetSceneRect(QRectF(0, 0, 297, 210))
    view.setLayers([points])
    view.setCrs(points.crs())
    view.setExtent(QgsRectangle(-49.5, -20, 49.5, 50))
    view.setAtlasDriven(True)
    view.setAtlasScalingMode(QgsLayoutItemMap.Fixed)
    atlas = layout.atlas()
    atlas.setCoverageLayer(pages)
    atlas.setEnabled(True)
    atlas.beginRender()
    colors = []
    for page in (0, 1):
        atlas.seekTo(page)
        pixels = array_of(QgsLayoutExporter(layout).renderPageToImage(0, QSize(297, 210)))
        colors += [pixels[y, 148].tolist() for y in (150, 60)]
    assert [color[0] for color in colors] == [0, 32, 32, 254]


@pytest.fixture
def mesh(qgis):
    """Two squares, whose faces have a depth at two times. The second is dry at first."""
    corners = [(0, 0), (1, 0), (2, 0), (0, 1), (1, 1), (2, 1)]
    nodes = "".join(f"ND {i + 1} {x} {y} 0\n" for i, (x, y) in enumerate(corners))
    Path("m.2dm").write_text("MESH2D\nE4Q 1 1 2 5 4 1\nE4Q 2 2 3 6 5 1\n" + nodes)
    steps = "TS 1 0\n1\n0\n" + "-4\n-4\n-99\n" * 2 + "TS 1 1\n1\n1\n" + "2\n2\n8\n" * 2
    head = 'DATASET\nOBJTYPE "mesh2d"\nBEGSCL\nND 6\nNC 2\nNAME "Depth"\n'
    Path("depth.dat").write_text(head + steps + "ENDDS\n")
    layer = QgsMeshLayer("m.2dm", "mesh", "mdal")
    assert layer.addDatasets("depth.dat")
    return layer


@pytest.mark.parametrize("method", ["linear", "round"])
def test_a_mesh_is_fitted_over_its_time_steps_without_dry_faces(mesh, method):
    scale = midtone.style(mesh, field="depth", center=0, method=method)
    assert [scale["breaks"][0], scale["breaks"][-1], sum(scale["counts"])] == [-4, 8, 10]
    for hour, value in enumerate((-4, 2)):
        settings = map_settings(mesh, (200, 100), QgsRectangle(0, 0, 2, 1))
        moment = mesh.temporalProperties().referenceTime().addSecs(3600 * hour)
        settings.setIsTemporal(True)
        settings.setTemporalRange(QgsDateTimeRange(moment, moment.addSecs(60)))
        pixels = rendered(settings)
        assert_same(pixels[50, 25], by_plain_search(scale, np.array([value]))[0])
    with pytest.raises(ValueError, match="dataset groups: Bed Elevation, Depth"):
        midtone.style(mesh, field="speed")


def test_a_real_mesh_gets_the_scales_colors_also_after_saving(qgis):
    source = shared("data/mesh/ADCIRC_BG_20190910_1t.nc")
    layer = qgis.addMapLayer(QgsMeshLayer(source, "mesh", "mdal"))
    scale = midtone.style(layer, center=0, method="equalize")
    assert qgis.write("p.qgs") and qgis.read("p.qgs")
    layer = qgis.mapLayersByName("mesh")[0]
    group = layer.rendererSettings().activeScalarDatasetGroup()
    shader = layer.rendererSettings().scalarSettings(group).colorRampShader()
    count = layer.dataProvider().vertexCount()
    values = np.array(layer.datasetValues(QgsMeshDatasetIndex(group, 0), 0, count).values())
    values = values[~np.isnan(values)]
    assert len(values) > 1000
    assert_same([shader.shade(value)[1:] for value in values], by_plain_search(scale, values))


def evaluate(text, layer):
    expression = QgsExpression(text)
    result = expression.evaluate(
        QgsExpressionContext(QgsExpressionContextUtils.globalProjectLayerScopes(layer))
    )
    return expression.evalErrorString() if expression.hasEvalError() else result


def test_expressions_give_a_layers_color_and_label(qgis):
    layer = qgis.addMapLayer(QgsRasterLayer(write_raster("c.tif", np.float32([1.6, 3])), "cells"))
    midtone.style(layer, method="manual", breaks=[1.6], colors=["red", "#0000ff80"])
    cell = "raster_value('cells', 1, make_point(500, 500))"
    for named in ("@layer", "@layer_id", "'cells'"):
        assert evaluate(f"midtone_color({named}, {cell})", layer) == "#ff0000"
    assert evaluate("midtone_color(@layer, '2')", layer) == "0,0,255,128"
    assert evaluate("midtone_label(@layer, 2)", layer) == "1.6 – 3"
    assert evaluate("midtone_color(@layer, NULL)", layer) == "0,0,0,0"
    assert evaluate("midtone_label(@layer, NULL) is NULL", layer) == 1
    assert 'no layer "sea"' in evaluate("midtone_color('sea', 1)", layer)
    assert "no Midtone style" in evaluate(
        "midtone_color(@layer, 1)", qgis.addMapLayer(row_layer([]))
    )


def test_a_symbol_takes_its_color_from_another_layer_and_follows_it(qgis, pair):
    raster, _ = pair
    user, repaints = qgis.addMapLayer(row_layer([-8, 0, 8])), []
    color = QgsProperty.fromExpression("midtone_color('cells', v)")
    user.renderer().symbol()[0].setDataDefinedProperty(QgsSymbolLayer.PropertyFillColor, color)
    assert draw_row(user) == [COLD, MILD, WARM]

    user.repaintRequested.connect(lambda: repaints.append(1))
    midtone.style(raster, shared="change", center=0, reverse=True)
    assert repaints and draw_row(user) == [WARM, MILD, COLD]


@pytest.mark.parametrize("options", [{}, {"shade": 0.5}, {"weight": "area"}], ids=str)
@pytest.mark.long
def test_a_change_in_one_layer_reads_no_other_again(qgis, options):
    random = np.random.default_rng(5)
    files = [write_raster(f"{i}.tif", random.normal(i, 1, (30, 40)), nodata=0) for i in range(5)]
    layers = [QgsRasterLayer(file) for file in files]
    qgis.addMapLayers(layers)
    for layer in layers:
        midtone.style(layer, shared="all", **options)
    assert midtone.scale_of(layers[0]) == fit(*files, **options)
    for changed in (3, 0):
        files[changed] = write_raster(f"new{changed}.tif", random.normal(9, 2, (30, 40)))
        expected = fit(*files, **options)
        # Another layer's cells change without a trace, so reading it would show.
        stamp, kept = os.stat(files[1]), Path(files[1]).read_bytes()
        middle = len(kept) // 2
        Path(files[1]).write_bytes(kept[:middle] + bytes(800) + kept[middle + 800 :])
        os.utime(files[1], ns=(stamp.st_atime_ns, stamp.st_mtime_ns))
        assert fit(*files, **options) != expected
        layers[changed].setDataSource(files[changed], "new", "gdal")
        settle(0.5)
        assert [midtone.scale_of(layer) for layer in layers] == [expected] * 5
        Path(files[1]).write_bytes(kept)
        os.utime(files[1], ns=(stamp.st_atime_ns, stamp.st_mtime_ns))
    qgis.removeMapLayer(layers.pop(2))
    settle(0.5)
    assert midtone.scale_of(layers[0]) == fit(*files[:2], *files[3:], **options)


def test_styling_a_layer_again_reads_what_a_script_has_changed_in_it(pair):
    raster, vector = pair
    vector.dataProvider().changeAttributeValues({1: {1: -20}})
    midtone.style(vector, shared="change", field="v")
    assert ends_of(raster) == [-20, 8]


def stored_layer(project, name, values):
    gdal.VectorTranslate(name, write_points("points.geojson", values))
    return project.addMapLayer(QgsVectorLayer(name, "stored"))


def edit(layer, value):
    layer.startEditing()
    layer.changeAttributeValue(min(layer.allFeatureIds()), layer.fields().indexOf("v"), value)
    assert layer.commitChanges()
    settle(0.5)


@pytest.mark.parametrize("way", ["provider", "variable", "join", "twin.gpkg", "twin.shp"])
@pytest.mark.long
def test_a_partners_edit_brings_in_what_changed_unnoticed(qgis, pair, way):
    _, partner = pair
    other = stored_layer(qgis, way if "twin" in way else "other.gpkg", [1.0, 2.0])
    member = qgis.addMapLayer(QgsVectorLayer(other.source()) if "twin" in way else row_layer([1]))
    if way in ("variable", "join"):
        member = stored_layer(qgis, "member.gpkg", [1.0, 2.0])
    if way == "join":
        join = QgsVectorLayerJoinInfo()
        join.setJoinLayer(other)
        join.setJoinFieldName("fid")
        join.setTargetFieldName("fid")
        member.addJoin(join)
    QgsExpressionContextUtils.setProjectVariable(qgis, "times", 1)
    field = {"variable": "v * @times", "join": "stored_v"}.get(way, "v")
    midtone.style(member, shared="change", field=field)
    if way == "provider":
        member.dataProvider().changeAttributeValues({1: {1: 100}})
    elif way == "variable":
        QgsExpressionContextUtils.setProjectVariable(qgis, "times", 50)
    else:
        edit(other, 100)
    edit(partner, 1)
    assert ends_of(partner) == [-8, 100]


def test_an_edit_reads_no_other_file_of_features_again(qgis, pair):
    _, partner = pair
    member = stored_layer(qgis, "member.shp", [1.0, 20.0])
    midtone.style(member, shared="change", field="coalesce(abs(v), 0)")
    stamp, table = os.stat("member.dbf"), Path("member.dbf")
    table.write_bytes(table.read_bytes().replace(b"20.0", b"90.0"))
    os.utime(table, ns=(stamp.st_atime_ns, stamp.st_mtime_ns))
    edit(partner, -30)
    assert ends_of(partner) == [-30, 20]
    member.reload()
    settle(0.5)
    assert ends_of(partner) == [-30, 90]


@pytest.mark.parametrize("is_edited_meanwhile", [False, True])
def test_a_raster_that_is_written_again_and_reloaded_refits(pair, is_edited_meanwhile):
    raster, vector = pair
    write_raster("cells.tif", np.float32([-80, 0, 4]))
    if is_edited_meanwhile:
        edit(vector, 1)
    raster.reload()
    settle(0.5)
    assert ends_of(vector) == [-80, 8]


@pytest.mark.long
def test_each_layer_is_told_of_an_estimate_once_however_many_share_it(qgis):
    cells = np.random.default_rng(7).lognormal(0, 1, (1500, 1500)).astype("float32")
    layers = qgis.addMapLayers([QgsRasterLayer(write_raster(f"{i}.tif", cells)) for i in range(6)])
    for layer in layers:
        midtone.style(layer, shared="all")
    settle()
    for i, layer in enumerate(layers):
        layer.setDataSource(write_raster(f"new{i}.tif", cells + i + 1), "new", "gdal")
    changes = []
    layers[0].rendererChanged.connect(lambda: changes.append(midtone.scale_of(layers[0])["breaks"]))
    settle(0.5)
    assert changes[-1][0] == pytest.approx(cells.min() + 1)
    assert all(before != after for before, after in zip(changes, changes[1:]))


@pytest.mark.parametrize(
    "bands, count", [([1, 1, 1], 3), ([1, 2, 1], 6), (["all"] * 3, 6), ([2, "all", 1], 6)]
)
def test_layers_of_one_file_count_each_cell_once(qgis, bands, count):
    write_bands("a.tif", np.float32([[1, 2, 3], [4, 5, 6]]))
    for band in bands:
        layer = qgis.addMapLayer(QgsRasterLayer("a.tif"))
        scale = midtone.style(layer, band=band, shared="one", method="equal", classes=1)
    assert scale["counts"] == [count]


def test_layers_of_one_file_count_each_feature_once_unless_they_differ(qgis):
    source = saved_layer(row_layer([1, 2, 3])).source()
    for field, subset, count in ("v", "", 3), ("v", "", 3), ("v * 2", "", 6), ("v", "v > 2", 7):
        layer = qgis.addMapLayer(QgsVectorLayer(source))
        layer.setSubsetString(subset)
        scale = midtone.style(layer, field=field, shared="one", method="equal", classes=1)
        assert scale["counts"] == [count]
