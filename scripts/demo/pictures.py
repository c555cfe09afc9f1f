"""Draws a styled layer as a PNG, through QGIS and through a VRT."""

import json
import subprocess
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr, osr
from qgis.core import (
    QgsExpression,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsLayerTree,
    QgsLayerTreeModel,
    QgsLegendRenderer,
    QgsLegendSettings,
    QgsMapLayer,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsRectangle,
    QgsRenderContext,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtGui import QImage, QPainter

LONGER_SIDE = 1200
PIXELS_A_MILLIMETER = 4


def extent_of(layer: QgsMapLayer) -> QgsRectangle:
    """Points and lines get a margin, since some lie on the edge of their extent."""
    extent = layer.extent()
    if not isinstance(layer, QgsVectorLayer) or "Polygon" in QgsWkbTypes.displayString(
        layer.wkbType()
    ):
        return extent
    return extent.buffered(max(extent.width(), extent.height()) / 50 or 1)


def picture_size(layer: QgsMapLayer) -> QSize:
    extent = extent_of(layer)
    longer = max(extent.width(), extent.height())
    if not longer > 0:
        return QSize(LONGER_SIDE, LONGER_SIDE)
    return QSize(
        max(1, round(LONGER_SIDE * extent.width() / longer)),
        max(1, round(LONGER_SIDE * extent.height() / longer)),
    )


def draw_map(layer: QgsMapLayer) -> QImage:
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setDestinationCrs(layer.crs())
    extent = extent_of(layer)
    settings.setExtent(extent.buffered(1) if extent.isEmpty() else extent)
    settings.setOutputSize(picture_size(layer))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    return job.renderedImage()


def draw_with_qgis(layer: QgsMapLayer, png: Path) -> None:
    """The map, with its legend beside it."""
    tree = QgsLayerTree()
    tree.addLayer(layer)
    model = QgsLayerTreeModel(tree)
    legend = QgsLegendRenderer(model, QgsLegendSettings())
    legend_size = (legend.minimumSize() * PIXELS_A_MILLIMETER).toSize()
    drawn = draw_map(layer)

    height = max(drawn.height(), legend_size.height())
    page = QImage(drawn.width() + legend_size.width(), height, QImage.Format.Format_RGB32)
    page.setDotsPerMeterX(1000 * PIXELS_A_MILLIMETER)
    page.setDotsPerMeterY(1000 * PIXELS_A_MILLIMETER)
    page.fill(Qt.GlobalColor.white)
    painter = QPainter(page)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.drawImage(0, 0, drawn)
    context = QgsRenderContext.fromQPainter(painter)
    painter.translate(drawn.width(), 0)
    painter.scale(PIXELS_A_MILLIMETER, PIXELS_A_MILLIMETER)
    legend.drawLegend(context)
    painter.end()
    if not page.save(str(png)):
        raise OSError(f"Cannot write {png}.")


def burn_values(layer: QgsVectorLayer, raster: Path) -> None:
    """A VRT colors cells, so the features' values go into a raster first."""
    driver = "MEM" if int(gdal.VersionInfo()) >= 3110000 else "Memory"
    source = ogr.GetDriverByName(driver).CreateDataSource("")
    crs = osr.SpatialReference(layer.crs().toWkt())
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    shapes = source.CreateLayer("values", crs)
    shapes.CreateField(ogr.FieldDefn("value", ogr.OFTReal))
    text = layer.renderer().legendClassificationAttribute()
    is_field = layer.fields().lookupField(text) >= 0
    expression = QgsExpression(
        f"to_real({QgsExpression.quotedColumnRef(text) if is_field else text})"
    )
    context = QgsExpressionContext(QgsExpressionContextUtils.globalProjectLayerScopes(layer))
    for feature in layer.getFeatures():
        context.setFeature(feature)
        value = expression.evaluate(context)
        if isinstance(value, float) and feature.hasGeometry():
            shape = ogr.Feature(shapes.GetLayerDefn())
            shape.SetGeometry(ogr.CreateGeometryFromWkb(bytes(feature.geometry().asWkb())))
            shape.SetField("value", value)
            shapes.CreateFeature(shape)

    size, extent = picture_size(layer), extent_of(layer)
    cell = max(extent.width(), extent.height()) / LONGER_SIDE or 1
    cells = gdal.GetDriverByName("GTiff").Create(
        str(raster), size.width(), size.height(), 1, gdal.GDT_Float64, ["COMPRESS=DEFLATE"]
    )
    cells.SetGeoTransform([extent.xMinimum(), cell, 0, extent.yMaximum(), 0, -cell])
    cells.SetProjection(layer.crs().toWkt())
    cells.GetRasterBand(1).SetNoDataValue(float("nan"))
    cells.GetRasterBand(1).Fill(float("nan"))
    gdal.RasterizeLayer(cells, [1], shapes, options=["ATTRIBUTE=value", "ALL_TOUCHED=TRUE"])
    cells.FlushCache()


def draw_with_vrt(
    layer: QgsMapLayer, scale: dict[str, Any], options: dict[str, object], png: Path
) -> None:
    """With the scale that QGIS fitted, by `midtone vrt` and stock gdal_translate."""
    scale_file, vrt = png.with_suffix(".json"), png.with_suffix(".vrt")
    scale_file.write_text(json.dumps(scale))
    if isinstance(layer, QgsVectorLayer):
        source = [str(png.with_suffix(".tif"))]
        burn_values(layer, png.with_suffix(".tif"))
    else:
        chosen = [name for name in ("band", "times", "nodata") if name in options]
        source = [layer.source(), *(f"--{name}={options[name]}" for name in chosen)]
    size = picture_size(layer)
    for command in (
        ["midtone", "vrt", *source, "--scale", scale_file, "-o", vrt, "--overwrite"],
        ["gdal_translate", "-q", "-outsize", size.width(), size.height(), vrt, png],
    ):
        subprocess.run([str(word) for word in command], check=True)
