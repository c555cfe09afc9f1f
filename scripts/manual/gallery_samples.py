"""Writes the data that the gallery needs beyond the demo's, from Debian's packages.

Usage: gallery_samples.py FOLDER
"""

import csv
import sys
from pathlib import Path

import numpy as np
from osgeo import gdal
from samples import in_degrees, write_grid

NOAA = Path("/usr/share/ferret-vis/data")
GEONAMES = Path("/usr/share/libtimezonemap/ui/cities15000.txt")
NO_DATA = -32768


def etopo() -> gdal.Dataset:
    """From 180° W, so that Europe has no seam, and short of the poles, which its rows overstep."""
    heights = np.roll(gdal.Open(str(NOAA / "etopo5.cdf")).ReadAsArray()[120:-120], 2160, axis=1)
    return in_degrees(heights, -180 - 1 / 24, 80 + 1 / 24, 1 / 12)


def write_relief(path: Path, crs: str, bounds_in_km: list[int]) -> None:
    write_grid(
        path,
        etopo(),
        "Height",
        "m",
        dstSRS=crs,
        outputBounds=[1000 * each for each in bounds_in_km],
        xRes=7000,
        yRes=7000,
        resampleAlg="bilinear",
        outputType=gdal.GDT_Int16,
        dstNodata=NO_DATA,
    )


def keep_land(path: Path) -> None:
    grid = gdal.Open(str(path), gdal.GA_Update)
    heights = grid.ReadAsArray()
    heights[heights <= 0] = NO_DATA
    # New Guinea's tip.
    heights[:20, -120:] = NO_DATA
    grid.GetRasterBand(1).WriteArray(heights)


def write_pressure(path: Path) -> None:
    """January and July."""
    months = f'NETCDF:"{NOAA / "coads_climatology.cdf"}":SLP'
    crs = "+proj=longlat +datum=WGS84 +lon_wrap=200"
    both = gdal.Translate("", months, format="MEM", bandList=[1, 7], outputSRS=crs)
    pacific = {"outputBounds": [120, -10, 260, 66], "xRes": 2, "yRes": 2}
    write_grid(path, both, "Pressure", "hPa", **pacific)


def write_cities(path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        table = csv.writer(file)
        table.writerow(["name", "country", "longitude", "latitude", "population"])
        for line in GEONAMES.read_text(encoding="utf-8").splitlines():
            fields = line.split("\t")
            table.writerow([fields[i] for i in (1, 8, 5, 4, 14)])


def write_gallery_samples(folder: Path) -> None:
    write_relief(folder / "relief.tif", "EPSG:3035", [2400, 1400, 6600, 4550])
    write_relief(folder / "australia.tif", "EPSG:3577", [-2100, -4930, 2240, -1150])
    keep_land(folder / "australia.tif")
    write_pressure(folder / "pressure.tif")
    write_cities(folder / "cities.csv")


if __name__ == "__main__":
    gdal.UseExceptions()
    write_gallery_samples(Path(sys.argv[1]))
