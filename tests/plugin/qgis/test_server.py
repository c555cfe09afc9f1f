"""The real QGIS Server, beside the same project in this QGIS."""

import json
import os
import sys
from itertools import groupby
from pathlib import Path

import numpy as np
import pytest
from qgis.core import (
    QgsLayerTreeModel,
    QgsLegendRenderer,
    QgsLegendSettings,
    QgsProperty,
    QgsRasterLayer,
    QgsRectangle,
    QgsRenderContext,
    QgsSymbolLayer,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QImage, QPainter
from qgis_support import array_of, draw, need_qgis, point_layer, row_layer
from relief import scene, write_grid
from support import BLUE, GEOID, RED, WHITE, ask_cgi, assert_same, painted, read_rgba, rgba_of, run

import midtone

# Of this QGIS, not of another on the same machine.
pytestmark = pytest.mark.long

SERVER = str(Path(sys.base_prefix, "lib/cgi-bin/qgis_mapserv.fcgi"))


def answer_to(request, layer, **query):
    query |= {"SERVICE": "WMS", "VERSION": "1.1.1", "REQUEST": request, "LAYERS": layer}
    environment = {
        "QGIS_PROJECT_FILE": str(Path("p.qgs").absolute()),
        "QGIS_OPTIONS_PATH": os.getcwd(),
        "QGIS_AUTH_DB_DIR_PATH": os.getcwd(),
    }
    return ask_cgi(SERVER, query, environment, "answer")


def ask(request, layer, **query):
    return read_rgba(answer_to(request, layer, FORMAT="image/png", TRANSPARENT="true", **query))


def get_map(layer, size, box):
    corners = f"{box.xMinimum()},{box.yMinimum()},{box.xMaximum()},{box.yMaximum()}"
    return ask("GetMap", layer, SRS="EPSG:3857", BBOX=corners, WIDTH=size[0], HEIGHT=size[1])


def add(project, layer, name):
    if isinstance(layer, QgsVectorLayer):
        options = QgsVectorFileWriter.SaveVectorOptions()
        QgsVectorFileWriter.writeAsVectorFormatV3(
            layer, f"{name}.gpkg", project.transformContext(), options
        )
        layer = QgsVectorLayer(str(Path(f"{name}.gpkg").absolute()))
    layer.setName(name)
    return project.addMapLayer(layer)


@pytest.mark.parametrize("options", [{"shade": 0.6}, {"composite": "4,3,2"}], ids=str)
def test_tiles_of_shaded_layers_and_composites_have_the_commands_pixels(qgis, options):
    source = write_grid(Path("a.tif").absolute(), scene(), epsg=3857, nodata=0)
    midtone.style(add(qgis, QgsRasterLayer(source), "a"), **options)
    assert qgis.write("p.qgs")
    tiles = [get_map("a", (40, 60), QgsRectangle(x, -1800, x + 1200, 0)) for x in (0, 1200)]
    assert_same(np.hstack(tiles), painted(source, **options))


def test_get_map_gives_the_desktops_pixels(qgis):
    run(
        "gdalwarp",
        "-t_srs",
        "EPSG:3857",
        "-te",
        *[-1e7] * 2,
        *[1e7] * 2,
        "-ts",
        200,
        200,
        GEOID,
        "g.tif",
    )
    raster = add(qgis, QgsRasterLayer(str(Path("g.tif").absolute())), "geoid")
    vector, user = (add(qgis, row_layer([-4, 0, 4, None]), name) for name in ("row", "user"))
    midtone.style(raster, center=0, method="equalize")
    # Only the plugin draws NULL, and knows the function.
    midtone.style(vector, field="v", center=0, missing="black")
    color = QgsProperty.fromExpression("midtone_color('row', v)")
    user.renderer().symbol()[0].setDataDefinedProperty(QgsSymbolLayer.PropertyFillColor, color)
    assert qgis.write("p.qgs")

    assert_same(get_map("geoid", (200, 200), raster.extent()), draw(raster))
    for name in ("row", "user"):
        pixels = get_map(name, (80, 20), QgsRectangle(0, 0, 4, 1))
        assert pixels[10, 10::20].tolist() == [RED, WHITE, BLUE, [0, 0, 0, 255]]


@pytest.mark.parametrize("locked", [True, False])
def test_tiles_of_hexagons_join_into_the_desktops_map(qgis, locked):
    points = add(
        qgis, point_layer(np.random.default_rng(1).normal(0, 100, (3000, 3)).tolist()), "p"
    )
    midtone.style(points, radius=12, radius_unit="map", locked=locked)
    assert qgis.write("p.qgs")
    tiles = [get_map("p", (256, 256), QgsRectangle(x, 0, x + 256, 256)) for x in (-256, 0)]
    midtone.style(points, radius=12, radius_unit="map", scale=midtone.scale_of(points))
    whole = draw(points, (512, 256), QgsRectangle(-256, 0, 256, 256), smooth=True)
    assert len(np.unique(whole.reshape(-1, 4), axis=0)) > 8
    # Qt may give a pixel on an edge to either hexagon.
    assert np.mean((np.hstack(tiles) != whole).any(axis=2)) < 0.01


def desktop_legend(project):
    model, image = QgsLayerTreeModel(project.layerTreeRoot()), QImage(
        300, 400, QImage.Format_ARGB32
    )
    image.fill(0)
    dots_a_millimeter = 1 / 0.28
    image.setDotsPerMeterX(round(1000 * dots_a_millimeter))
    image.setDotsPerMeterY(round(1000 * dots_a_millimeter))
    with QPainter(image) as painter:
        context = QgsRenderContext.fromQPainter(painter)
        painter.scale(dots_a_millimeter, dots_a_millimeter)
        QgsLegendRenderer(model, QgsLegendSettings()).drawLegend(context)
    image.save("desktop.png")
    return array_of(image)


def classes_down(pixels, scale):
    """The class that each row of pixels shows, in the bar or the swatches."""
    classes = {tuple(rgba_of(color)): i for i, color in enumerate(scale["colors"])}
    rows = ([classes[p] for p in map(tuple, row) if p in classes] for row in pixels[:, 17:19])
    return [row[0] for row in rows if row]


@pytest.mark.parametrize("kind", ["raster", "vector", "hexagons"])
@pytest.mark.parametrize("method", ["linear", "round"])
def test_get_legend_graphic_gives_the_desktops_legend(qgis, kind, method):
    if kind == "raster":
        layer, options = QgsRasterLayer(GEOID), {}
    else:
        layer = point_layer([(0, 0, -100), (0, 90, 80)])
        options = {"field": "v"} | (
            {"radius": 9, "radius_unit": "map"} if kind == "hexagons" else {}
        )
    scale = midtone.style(add(qgis, layer, "layer"), center=0, method=method, **options)
    assert qgis.write("p.qgs")

    # A bar's length follows the font, whose default is smaller on the server.
    served = classes_down(ask("GetLegendGraphic", "layer", ITEMFONTSIZE=12), scale)
    shown = classes_down(desktop_legend(qgis), scale)
    if method == "round":
        for classes in (served, shown):
            assert [i for i, _ in groupby(classes)] == [*range(len(scale["colors"]))]
    else:
        # The two bars start at different fractions of a pixel, and some steps share a color.
        assert len(served) > 100 and abs(len(served) - len(shown)) <= 2
        assert max(abs(a - b) for a, b in zip(served, shown)) <= 5
        assert served == sorted(served, reverse=True)
        assert served[0] - served[-1] > 0.9 * len(scale["colors"])


def test_the_json_legend_has_a_rule_for_each_class(qgis):
    need_qgis(3, 36)
    layer = add(qgis, row_layer([-4, -1, 0, 3, None]), "row")
    midtone.style(layer, field="v", method="manual", breaks=[-1, 0], missing="black")
    assert qgis.write("p.qgs")
    answer = answer_to("GetLegendGraphic", "row", FORMAT="application/json", SHOWRULEDETAILS="true")
    symbols = json.loads(Path(answer).read_text())["nodes"][0]["symbols"]
    names = [[feature["name"] for feature in layer.getFeatures(s["rule"])] for s in symbols]
    assert names == [["f0", "f1"], ["f2"], ["f3"], ["f4"]]
