"""Writes the data of the demo and the tutorial, from files that come with PROJ and QGIS.

Usage: samples.py FOLDER
"""

import sys
from pathlib import Path

import numpy as np
import numpy.typing as npt
from geoid import find_geoid
from osgeo import gdal, gdal_array, ogr, osr
from qgis.core import QgsApplication

EQUAL_AREA, MERCATOR = 6933, 3857


def write_grid(path: Path, source: gdal.Dataset, title: str, unit: str, **warping: object) -> None:
    """A legend takes its title from the band's description and unit."""
    path.unlink(missing_ok=True)
    grid = gdal.Warp(
        str(path), source, creationOptions=["COMPRESS=DEFLATE"], copyMetadata=False, **warping
    )
    for number in range(1, grid.RasterCount + 1):
        grid.GetRasterBand(number).SetDescription(title)
        grid.GetRasterBand(number).SetUnitType(unit)


def in_degrees(
    cells: npt.NDArray[np.float32], west: float, north: float, step: float
) -> gdal.Dataset:
    grid = gdal_array.OpenArray(cells)
    grid.SetGeoTransform([west, step, 0, north, 0, -step])
    grid.SetProjection("EPSG:4326")
    return grid


def geoid_cells() -> gdal.Dataset:
    """The cells between its points, since cells about them would reach past the poles."""
    points = gdal.Open(find_geoid()).ReadAsArray()
    edges = (points + np.roll(points, -1, axis=1)) / 2
    return in_degrees((edges[:-1] + edges[1:]) / 2, -180, 90, 0.25)


def areas_of(layer: ogr.Layer, epsg: int) -> list[float]:
    target = osr.SpatialReference()
    target.ImportFromEPSG(epsg)
    projection = osr.CoordinateTransformation(layer.GetSpatialRef(), target)
    areas = []
    for feature in layer:
        shape = feature.GetGeometryRef()
        shape.Transform(projection)
        areas.append(shape.GetArea())
    return areas


def write_world(path: Path, table: str) -> None:
    """Adds `km2`, and `mercator`: the share of a Mercator map, in percent of the true share."""
    world = Path(QgsApplication.pkgDataPath()) / "resources" / "data" / "world_map.gpkg"
    path.unlink(missing_ok=True)
    copy = gdal.VectorTranslate(
        str(path),
        str(world),
        layers=[table],
        layerName=path.stem,
        selectFields=["name", "iso_a2"],
        # Mercator has no room for the pole.
        where="iso_a2 IS NULL OR iso_a2 <> 'AQ'",
    )
    layer = copy.GetLayer()
    true, drawn = areas_of(layer, EQUAL_AREA), areas_of(layer, MERCATOR)
    fair = sum(drawn) / sum(true)
    for name in ("km2", "mercator"):
        layer.CreateField(ogr.FieldDefn(name, ogr.OFTReal))
    layer.StartTransaction()
    for feature, area, on_the_map in zip(list(layer), true, drawn):
        feature["km2"] = round(area / 1e6, 2)
        feature["mercator"] = round(100 * on_the_map / area / fair)
        layer.SetFeature(feature)
    layer.CommitTransaction()


def write_samples(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    write_grid(folder / "geoid.tif", geoid_cells(), "Geoid height", "m")
    write_world(folder / "countries.gpkg", "countries")
    write_world(folder / "provinces.gpkg", "states_provinces")


if __name__ == "__main__":
    gdal.UseExceptions()
    application = QgsApplication([], False)
    write_samples(Path(sys.argv[1]))
