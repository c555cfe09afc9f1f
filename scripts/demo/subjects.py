"""What the demo draws: the samples, or the user's file."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsMapLayer,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor
from samples import write_samples

import midtone


@dataclass
class Subject:
    name: str
    layer: QgsMapLayer
    options: dict[str, Any]


def demo_subjects(folder: Path) -> list[Subject]:
    write_samples(folder)

    def subject(name: str, file: str, **options: object) -> Subject:
        layer = open_layer(str(folder / file), name.replace("-", ", "), options)
        thin_outlines(layer)
        return Subject(name, layer, options)

    share = "Share of a Mercator map, % of true share"
    return [
        subject("geoid-diverging", "geoid.tif", center=0),
        subject("geoid-equalized", "geoid.tif"),
        subject("mercator-diverging", "countries.gpkg", field="mercator", center=100, title=share),
        subject("area-equalized", "provinces.gpkg", field="km2", weight="area", title="Area (km²)"),
    ]


def open_layer(path: str, title: str, options: dict[str, Any]) -> QgsMapLayer:
    if "field" not in options and "layer" not in options:
        raster = QgsRasterLayer(path, title)
        if raster.isValid() and raster.bandCount() > 0:
            return raster
    table = f"|layername={options['layer']}" if "layer" in options else ""
    if path.lower().endswith((".csv", ".tsv")):
        table += "|option:X_POSSIBLE_NAMES=*longitude,lon,long,lng"
        table += "|option:Y_POSSIBLE_NAMES=*latitude,lat"
    vector = QgsVectorLayer(path + table, title, "ogr")
    if "option:" in table and not vector.crs().isValid():
        vector.setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    if not vector.isValid():
        raise ValueError(f"QGIS cannot open {path} as a single raster or as a vector layer.")
    return vector


def thin_outlines(layer: QgsMapLayer) -> None:
    """QGIS's usual outline would hide the colors of many small polygons."""
    if isinstance(layer, QgsVectorLayer) and layer.isSpatial():
        outline = layer.renderer().symbol().symbolLayer(0)
        if outline.layerType() == "SimpleFill" and layer.featureCount() > 200:
            outline.setStrokeWidth(0.08)
            outline.setStrokeColor(QColor(60, 60, 60, 110))


def user_subjects(path: str, options: dict[str, Any]) -> list[Subject]:
    """One map if the options say how to color, else one of each type."""
    stem = Path(path).stem
    source = str(Path(path).resolve()) if Path(path).exists() else path
    for_style = {name: value for name, value in options.items() if name != "layer"}

    def subject(kind: str, **more: object) -> Subject:
        layer = open_layer(source, f"{stem} ({kind})", options)
        thin_outlines(layer)
        return Subject(f"{stem}-{kind}", layer, for_style | more)

    if "center" in options or "method" in options:
        return [subject("diverging" if "center" in options else str(options["method"]))]
    equalized = subject("equalized")
    breaks = midtone.style(equalized.layer, **equalized.options)["breaks"]
    center = 0 if breaks[0] < 0 < breaks[-1] else "median"
    return [subject("diverging", center=center), equalized]
