"""Our renderers, beside QGIS's own."""

from functools import partial
from itertools import cycle

import numpy as np
from measures import alternating, at_most, faster
from qgis.core import (
    QgsDataProvider,
    QgsFeature,
    QgsGeometry,
    QgsHillshadeRenderer,
    QgsMapLayerStyle,
    QgsMapRendererSequentialJob,
    QgsProject,
    QgsRasterLayer,
    QgsRectangle,
    QgsSingleBandPseudoColorRenderer,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtXml import QDomDocument
from qgis_support import array_of, draw, map_settings, settle
from subjects import write_tiled
from support import assert_same, by_plain_search, cli, fit, run

import midtone

CANVAS = (1920, 1080)


def render(layer, view):
    settings = map_settings(layer, CANVAS, view)
    settings.setFlag(settings.Antialiasing, True)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()


def stock_copy(layer):
    document = QDomDocument()
    parent = document.createElement("pipe")
    layer.renderer().writeXml(document, parent)
    return QgsSingleBandPseudoColorRenderer.create(parent.firstChildElement(), layer.dataProvider())


def measure_blocks(cells):
    layer = QgsRasterLayer(write_tiled("layer.tif", cells))
    midtone.style(layer, method="equalize", shade=0.6)
    shaded = layer.renderer().clone()
    shaded.setInput(layer.dataProvider())
    midtone.style(layer, method="equalize", shade=None)
    hillshade = QgsHillshadeRenderer(layer.dataProvider(), 1, 315, 45)
    sources = layer.renderer(), stock_copy(layer), shaded, hillshade, layer.dataProvider()

    def block(source):
        return source.block(1, layer.extent(), layer.width(), layer.height())

    flat, stock, lit = (array_of(block(source).image()) for source in sources[:3])
    assert sources[1].type() == "singlebandpseudocolor" and (flat != lit).any(axis=2).mean() > 0.5
    assert_same(flat, stock)
    ours, stock, lit, light, read = alternating(*(partial(block, source) for source in sources))
    faster("block(), beside stock pseudocolor", ours, stock, 3)
    at_most("block(), beside the provider's read", ours, read, 1.25)
    faster("shaded block(), beside stock pseudocolor and hillshade", lit, stock + light, 4)

    box = layer.extent()
    view = QgsRectangle(0, 0, box.width(), box.width() * CANVAS[1] / CANVAS[0])
    (redraw,) = alternating(lambda: render(layer, view))
    cli("summarize", "layer.tif", "-o", "layer.summary", overwrite=True)
    move = float(run("slider_bench", "layer.summary").stdout)
    at_most("a slider's move, beside a redraw", move, redraw, 0.1)


def measure_sharing(cells):
    """Twenty layers of 4096² cells, of which one gets other cells."""
    tiles = [cells[start : start + 4096, start : start + 4096] for start in range(0, 2560, 128)]
    files = [write_tiled(f"tile{i}.tif", tile) for i, tile in enumerate(tiles)]
    other = write_tiled("other.tif", tiles[0] // 2 + 1)
    expected = [fit(*names, method="equalize")["breaks"] for names in (files, [other, *files[1:]])]
    project = QgsProject.instance()
    layers = [QgsRasterLayer(file) for file in files]
    project.addMapLayers(layers)
    midtone.style(layers[0], method="equalize", shared="all")
    style = QgsMapLayerStyle()
    style.readFromLayer(layers[0])

    def wait_for(breaks):
        while midtone.scale_of(layers[-1])["breaks"] != breaks:
            QTest.qWait(1)

    def start_again(work):
        if work is first_fit:
            project.removeAllMapLayers()
            layers[:] = [QgsRasterLayer(file) for file in files]
        settle()

    def first_fit():
        for layer in layers:
            style.writeToLayer(layer)
        project.addMapLayers(layers)
        wait_for(expected[0])

    def change():
        layers[0].setDataSource(other, "other", "gdal", QgsDataProvider.ProviderOptions())
        wait_for(expected[1])

    first, later = alternating(first_fit, change, runs=5, before=start_again)
    at_most("changing one of 20 layers, beside their first fit", later, first, 0.1)
    project.removeAllMapLayers()


def measure_polygons():
    layer = QgsVectorLayer("Polygon?crs=EPSG:3857&field=v:double", "squares", "memory")
    values = np.random.default_rng(1).lognormal(0, 1.5, (250, 400))
    features = []
    for (y, x), value in np.ndenumerate(values):
        features.append(QgsFeature(layer.fields()))
        features[-1].setAttributes([float(value)])
        features[-1].setGeometry(QgsGeometry.fromRect(QgsRectangle(x, y, x + 1, y + 1)))
    layer.dataProvider().addFeatures(features)
    view = QgsRectangle(0, 0, 400, 250)
    single = QgsSingleSymbolRenderer(layer.renderer().symbol().clone())
    scale = midtone.style(layer, field="v", method="equalize")
    assert len(scale["colors"]) == 255
    assert_same(draw(layer, (4000, 2500), view)[-5::-10, 5::10], by_plain_search(scale, values))

    renderers = [layer.renderer().clone(), single]
    times = alternating(
        *(partial(render, layer, view) for _ in renderers),
        before=lambda _, turns=cycle(renderers): layer.setRenderer(next(turns).clone()),
    )
    at_most("100,000 polygons, beside a single symbol", *times, 1.1)
