"""Our renderers, beside QGIS's own."""

import numpy as np
from measures import at_most, faster, seconds
from qgis.core import (
    QgsFeature,
    QgsGeometry,
    QgsMapRendererSequentialJob,
    QgsRasterLayer,
    QgsRectangle,
    QgsSingleBandPseudoColorRenderer,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtXml import QDomDocument
from qgis_support import array_of, draw, map_settings
from subjects import NO_DATA
from support import assert_same, by_plain_search, write_raster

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


def measure_raster(cells, drag, drop):
    layer = QgsRasterLayer(write_raster("layer.tif", cells, NO_DATA, options=["TILED=YES"]))
    midtone.style(layer, method="equalize")
    sources = layer.renderer(), stock_copy(layer), layer.dataProvider()

    def block(source):
        return source.block(1, layer.extent(), layer.width(), layer.height())

    assert sources[1].type() == "singlebandpseudocolor"
    assert_same(*(array_of(block(source).image()) for source in sources[:2]))
    ours, stock, read = (seconds(lambda: block(source)) for source in sources)
    faster("block(), beside stock pseudocolor", ours, stock, 3)
    at_most("block(), beside the provider's read", ours, read, 1.25)

    box = layer.extent()
    view = QgsRectangle(0, 0, box.width(), box.width() * CANVAS[1] / CANVAS[0])
    redraw = seconds(lambda: render(layer, view))
    at_most("a slider's move, beside a redraw", drag, redraw, 0.1)
    at_most("the exact fit when it is let go", drop, redraw)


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

    # In turns, since the two are so close that the machine's drift would decide.
    renderers, times = [layer.renderer().clone(), single], [[], []]
    for turn in range(10):
        layer.setRenderer(renderers[turn % 2].clone())
        times[turn % 2].append(seconds(lambda: render(layer, view), 1))
    at_most("100,000 polygons, beside a single symbol", *map(min, times), 1.1)
