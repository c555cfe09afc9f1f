"""Drawing layers with real QGIS."""

import json
import struct
import tempfile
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
    QgsGraduatedSymbolRenderer,
    QgsLayoutExporter,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsMeshLayer,
    QgsPointCloudLayer,
    QgsPointXY,
    QgsPrintLayout,
    QgsRasterLayer,
    QgsRectangle,
    QgsRenderContext,
    QgsRendererRange,
    QgsSymbol,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDate, QDateTime, QRectF, QSize, Qt, QTime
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
        color = symbols[0].color() if symbols else None
        # All clear colors look the same.
        colors.append(color and (color.name() if color.alpha() else "#000000"))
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
    renderers = document.elementsByTagName(tag)
    # The last is the one that any others hold.
    return json.loads(renderers.at(renderers.count() - 1).toElement().attribute("midtone"))


def breaks_of(layer):
    return saved_style(layer)["scale"]["breaks"]


def ends_of(layer):
    return [breaks_of(layer)[0], breaks_of(layer)[-1]]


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


def add_map(layout, layer, extent, left=100):
    """Adds a map of this layer, 60 mm wide and as high as the extent needs."""
    view = QgsLayoutItemMap(layout)
    layout.addLayoutItem(view)
    view.attemptSetSceneRect(QRectF(left, 0, 60, 60))
    view.setLayers([layer])
    view.setCrs(layer.crs())
    view.setExtent(extent)
    return view


def saved_layer(layer, name="saved.gpkg"):
    """The features of a scratch layer, in a file."""
    options = QgsVectorFileWriter.SaveVectorOptions()
    QgsVectorFileWriter.writeAsVectorFormatV3(layer, name, layer.transformContext(), options)
    return QgsVectorLayer(name, layer.name())


def export_svg(layout):
    settings = QgsLayoutExporter.SvgExportSettings()
    settings.textRenderFormat = QgsRenderContext.TextFormatAlwaysText
    settings.exportMetadata = False
    assert QgsLayoutExporter(layout).exportToSvg("page.svg", settings) == QgsLayoutExporter.Success
    return "page.svg"


def graduated(layer, classes):
    """Gives the layer QGIS's own classes of `v`, from rows of low, high, color and label."""
    ranges = []
    for low, high, color, label in classes:
        symbol = QgsSymbol.defaultSymbol(layer.geometryType())
        symbol.setColor(QColor(color))
        ranges.append(QgsRendererRange(low, high, symbol, label))
    renderer = QgsGraduatedSymbolRenderer("v", ranges)
    renderer.setSourceSymbol(QgsSymbol.defaultSymbol(layer.geometryType()))
    layer.setRenderer(renderer)
    return layer


def legend_symbols(layer):
    """The label and a copy of the symbol of each of the legend's rows."""
    items = layer.renderer().legendSymbolItems()
    return [(item.label(), item.symbol() and item.symbol().clone()) for item in items]


def cloud_layer(heights):
    """A point cloud in two levels, with a point each meter along a line. Intensity counts down."""
    folder = Path(tempfile.mkdtemp(dir="."))
    schema = [
        {"name": axis, "type": "signed", "size": 4, "scale": 0.01, "offset": 0} for axis in "XY"
    ]
    schema += [{**schema[0], "name": "Z", "offset": 77}]
    schema += [{"name": "Intensity", "type": "unsigned", "size": 2}]
    points = [
        struct.pack("<iiiH", 100 * i + 50, 50, round(100 * (height - 77)), 1000 - i)
        for i, height in enumerate(heights)
    ]
    nodes = {"0-0-0-0": points[1:], "1-0-0-0": points[:1]}
    low, side = min(heights), max(len(heights), max(heights) - min(heights))
    description = {
        "bounds": [0, 0, low, side, side, low + side],
        "boundsConforming": [0, 0, low, len(heights), 1, max(heights)],
        "dataType": "binary",
        "hierarchyType": "json",
        "points": len(heights),
        "schema": schema,
        "span": 128,
        "srs": {"wkt": QgsCoordinateReferenceSystem("EPSG:3857").toWkt()},
        "version": "1.0.0",
    }
    for part in "ept-data", "ept-hierarchy":
        (folder / part).mkdir()
    for name, its_points in nodes.items():
        (folder / "ept-data" / f"{name}.bin").write_bytes(b"".join(its_points))
    counts = {name: len(its_points) for name, its_points in nodes.items()}
    (folder / "ept-hierarchy/0-0-0-0.json").write_text(json.dumps(counts))
    (folder / "ept.json").write_text(json.dumps(description))
    layer = QgsPointCloudLayer(str(folder.absolute() / "ept.json"), "cloud", "ept")
    layer.renderer().setPointSize(3)
    layer.renderer().setMaximumScreenError(0.01)
    return layer


def mesh_layer(values):
    """One square face a value, side by side, with the dataset groups `v` and `minus`."""
    count = len(values)
    vertices = "\n".join(f"{x}, {y}" for y in (0, 1) for x in range(count + 1))
    faces = "\n".join(f"{i}, {i + 1}, {count + i + 2}, {count + i + 1}" for i in range(count))
    layer = QgsMeshLayer(f"{vertices}\n---\n{faces}", "mesh", "mesh_memory")
    layer.setCrs(QgsCoordinateReferenceSystem("EPSG:3857"))
    for name, sign in ("v", 1), ("minus", -1):
        numbers = "\n".join(str(sign * value) for value in values)
        assert layer.addDatasets(f"Face scalar {name}\n---\na: b\n---\n0\n{numbers}")
    settings = layer.rendererSettings()
    for group in range(2):
        scalar = settings.scalarSettings(group)
        # The first method, by whatever name, leaves each face in one color.
        scalar.setDataResamplingMethod(type(scalar.dataResamplingMethod())(0))
        settings.setScalarSettings(group, scalar)
    settings.setActiveScalarDatasetGroup(0)
    layer.setRendererSettings(settings)
    return layer
