"""Drawing layers with real QGIS."""

import json
import time
import warnings
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from qgis.core import (
    Qgis,
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsDateTimeRange,
    QgsFeature,
    QgsGeometry,
    QgsLayoutExporter,
    QgsLayoutItemLegend,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsPointXY,
    QgsPrintLayout,
    QgsRasterLayer,
    QgsRectangle,
    QgsRenderContext,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDate, QDateTime, QSize, Qt, QTime
from qgis.PyQt.QtGui import QColor, QImage
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtXml import QDomDocument

SVG = "{http://www.w3.org/2000/svg}"
SHAPES = {
    "Point": "POINT({middle} 0.5)",
    "LineString": "LINESTRING({middle} 0, {middle} 1)",
    "Polygon": "POLYGON(({left} 0, {right} 0, {right} 1, {left} 1, {left} 0))",
}


def need_qgis(major, minor):
    if Qgis.versionInt() < major * 10000 + minor * 100:
        pytest.skip(f"QGIS has this from {major}.{minor} on")


def array_of(image):
    image = image.convertToFormat(QImage.Format_RGBA8888)
    pixels = np.frombuffer(image.constBits().asstring(image.sizeInBytes()), np.uint8)
    return pixels.reshape(image.height(), image.width(), 4)


def settle(seconds=0.05):
    """Handles events for that long, and then until no fit is running."""
    end = time.monotonic() + seconds
    while time.monotonic() < end or QgsApplication.taskManager().countActiveTasks() > 0:
        QTest.qWait(10)
    QTest.qWait(10)


def map_settings(layer, size=None, extent=None, crs=None):
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setBackgroundColor(QColor(Qt.transparent))
    settings.setDestinationCrs(QgsCoordinateReferenceSystem(crs) if crs else layer.crs())
    settings.setOutputSize(QSize(*(size or (layer.width(), layer.height()))))
    settings.setExtent(extent or layer.extent())
    settings.setFlag(QgsMapSettings.Antialiasing, False)
    return settings


def draw(layer, size=None, extent=None, crs=None, smooth=False):
    """The layer's pixels; by default, one for each cell of a raster."""
    settings = map_settings(layer, size, extent, crs)
    settings.setFlag(QgsMapSettings.Antialiasing, smooth)
    return rendered(settings)


def rendered(settings):
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    return array_of(job.renderedImage())


def day(number):
    start = QDateTime(QDate(2020, 1, number), QTime(0, 0), Qt.UTC)
    return QgsDateTimeRange(start, start.addDays(1), True, False)


def step_by_day(layer, bands):
    """Has the temporal controller show each of these bands on the day of its number."""
    time = layer.temporalProperties()
    time.setIsActive(True)
    time.setMode(Qgis.RasterTemporalMode.FixedRangePerBand)
    time.setFixedRangePerBand({band: day(band) for band in bands})


def row_layer(values, shape="Polygon", kind="double"):
    """One feature a value, side by side, with the field `v`."""
    layer = QgsVectorLayer(
        f"{shape}?crs=EPSG:3857&field=name:string&field=v:{kind}", "row", "memory"
    )
    for i, value in enumerate(values):
        feature = QgsFeature(layer.fields())
        feature.setAttributes([f"f{i}", value])
        wkt = SHAPES[shape].format(left=i, middle=i + 0.5, right=i + 1)
        feature.setGeometry(QgsGeometry.fromWkt(wkt))
        layer.dataProvider().addFeatures([feature])
    layer.updateExtents()
    if shape == "LineString":
        layer.renderer().symbol().setWidth(2)
    return layer


def point_layer(points):
    """From rows of x, y and the field `v`."""
    layer = QgsVectorLayer("Point?crs=EPSG:3857&field=v:double", "points", "memory")
    features = [QgsFeature(layer.fields()) for _ in points]
    for feature, (x, y, value) in zip(features, points):
        feature.setAttributes([value])
        feature.setGeometry(QgsGeometry.fromPointXY(QgsPointXY(x, y)))
    layer.dataProvider().addFeatures(features)
    layer.updateExtents()
    return layer


def draw_row(layer):
    """The drawn color in the middle of each feature of a row_layer."""
    count = max(layer.featureCount(), 1)
    return draw(layer, (20 * count, 20), QgsRectangle(0, 0, count, 1))[10, 10::20].tolist()


def feature_colors(layer):
    """The symbol color of each feature, or None where it is not drawn."""
    renderer = layer.renderer().clone()
    context = QgsRenderContext()
    context.setRendererScale(1000)
    context.setExpressionContext(layer.createExpressionContext())
    renderer.startRender(context, layer.fields())
    colors = []
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        symbols = renderer.symbolsForFeature(feature, context)
        colors.append(symbols[0].color().name() if symbols else None)
    renderer.stopRender(context)
    return colors


def style_and_notes(layer, **options):
    """The scale that midtone.style gives, and its warnings as one text."""
    import midtone

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        scale = midtone.style(layer, **options)
    return scale, "\n".join(str(each.message) for each in caught if each.category is UserWarning)


def reload_as_stock(layer):
    """Gives the layer its own saved style, as a QGIS without the plugin would read it."""
    layer.saveNamedStyle("saved.qml")
    Path("stock.qml").write_text(Path("saved.qml").read_text().replace(" midtone=", " x="))
    assert layer.loadNamedStyle("stock.qml")[1] and "midtone" not in layer.renderer().type()
    return layer


def saved_style(layer):
    """What the layer would save of its Midtone style."""
    document = QDomDocument()
    layer.exportNamedStyle(document)
    tag = "rasterrenderer" if isinstance(layer, QgsRasterLayer) else "renderer-v2"
    return json.loads(document.elementsByTagName(tag).at(0).toElement().attribute("midtone"))


def appearance(layer):
    return (
        draw(layer) if isinstance(layer, QgsRasterLayer) else np.array(feature_colors(layer), str)
    )


def texts_in(path):
    return [text.text for text in ElementTree.parse(path).iter(SVG + "text")]


def layout_with_legend(project, layer):
    project.addMapLayer(layer)
    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    legend = QgsLayoutItemLegend(layout)
    layout.addLayoutItem(legend)
    return layout, legend


def export_svg(layout):
    settings = QgsLayoutExporter.SvgExportSettings()
    settings.textRenderFormat = QgsRenderContext.TextFormatAlwaysText
    settings.exportMetadata = False
    assert QgsLayoutExporter(layout).exportToSvg("page.svg", settings) == QgsLayoutExporter.Success
    return "page.svg"
