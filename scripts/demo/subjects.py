"""What the demo draws: data that come with QGIS and PROJ, or the user's file."""

import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from geoid import find_geoid
from osgeo import gdal
from qgis.core import (
    QgsAggregateCalculator,
    QgsCoordinateReferenceSystem,
    QgsApplication,
    QgsMapLayer,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

import midtone

TRUE_AREA = "area(transform($geometry, 'EPSG:4326', 'EPSG:6933'))"
MERCATOR_AREA = "area(transform($geometry, 'EPSG:4326', 'EPSG:3857'))"


@dataclass
class Subject:
    name: str
    layer: QgsMapLayer
    options: dict[str, Any]


def world_layer(table: str, title: str, folder: Path) -> QgsVectorLayer:
    # A copy, because QGIS writes to any GeoPackage that it opens and may write to.
    world = Path(QgsApplication.pkgDataPath()) / "resources" / "data" / "world_map.gpkg"
    copy = folder / f"{table}.gpkg"
    copy.unlink(missing_ok=True)
    # Mercator has no room for the pole.
    gdal.VectorTranslate(
        str(copy), str(world), layers=[table], where="iso_a2 IS NULL OR iso_a2 <> 'AQ'"
    )
    layer = QgsVectorLayer(str(copy), title, "ogr")
    outline = layer.renderer().symbol().symbolLayer(0)
    outline.setStrokeWidth(0.05)
    return layer


def demo_subjects(folder: Path) -> list[Subject]:
    countries = world_layer("countries", "Share of a Mercator map, % of true share", folder)
    areas = {
        name: countries.aggregate(QgsAggregateCalculator.Aggregate.Sum, expression)[0]
        for name, expression in (("true", TRUE_AREA), ("mercator", MERCATOR_AREA))
    }
    fair = areas["mercator"] / areas["true"]
    share = f"100 * {MERCATOR_AREA} / {TRUE_AREA} / {fair:.4f}"
    geoid, title = find_geoid(), "EGM96 geoid height, m"
    heights = QgsRasterLayer(geoid, title)
    return [
        Subject("geoid-diverging", heights, as_the_panel_starts(heights, {"center": 0})),
        Subject("geoid-equalized", QgsRasterLayer(geoid, title + " (equalized)"), {}),
        Subject(
            "mercator-diverging",
            countries,
            {"field": share, "center": 100, "method": "auto"},
        ),
        Subject(
            "area-equalized",
            world_layer("states_provinces", "Area of provinces, km²", folder),
            {"field": f"{TRUE_AREA} / 1e6", "weight": "area"},
        ),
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


def as_the_panel_starts(layer: QgsMapLayer, options: dict[str, Any]) -> dict[str, Any]:
    """Adds what the options leave open, and thins the outlines of many polygons."""
    start: dict[str, Any] = {"method": "auto"} if "center" in options else {}
    if isinstance(layer, QgsRasterLayer):
        if "center" in options and not {"colors", "palette", "reverse"} & set(options):
            start |= {"palette": "RdBu", "reverse": True}
    elif layer.isSpatial():
        outline = layer.renderer().symbol().symbolLayer(0)
        if outline.layerType() == "SimpleFill" and layer.featureCount() > 200:
            outline.setStrokeWidth(0.08)
            outline.setStrokeColor(QColor(60, 60, 60, 110))
        if "radius" not in options:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                scale = midtone.style(layer, **(start | options))
            fitted = sum(scale["counts"]) + scale.get("below", 0) + scale.get("above", 0)
            start |= {"missing": "#bdbdbd"} if fitted < layer.featureCount() else {}
    return start | options


def user_subjects(path: str, options: dict[str, Any]) -> list[Subject]:
    """One map if the options say how to color, else one of each type."""
    stem = Path(path).stem
    source = str(Path(path).resolve()) if Path(path).exists() else path
    for_style = {name: value for name, value in options.items() if name != "layer"}

    def subject(kind: str, **more: object) -> Subject:
        layer = open_layer(source, f"{stem} ({kind})", options)
        return Subject(f"{stem}-{kind}", layer, as_the_panel_starts(layer, for_style | more))

    if "center" in options or "method" in options:
        return [subject("diverging" if "center" in options else str(options["method"]))]
    equalized = subject("equalized")
    breaks = midtone.style(equalized.layer, **equalized.options)["breaks"]
    center = 0 if breaks[0] < 0 < breaks[-1] else "median"
    return [subject("diverging", center=center), equalized]
