"""Hills and images to color, and what the published rules make of them."""

import numpy as np
from osgeo import gdal, gdal_array, osr

# Björn Ottosson's Oklab.
CONES = [
    [0.4122214708, 0.5363325363, 0.0514459929],
    [0.2119034982, 0.6806995451, 0.1073969566],
    [0.0883024619, 0.2817188376, 0.6299787005],
]
OKLAB = [
    [0.2104542553, 0.7936177850, -0.0040720468],
    [1.9779984951, -2.4285922050, 0.4505937099],
    [0.0259040371, 0.7827717662, -0.8086757660],
]
# With one gray for every value, a pixel shows only its light.
GRAY = {"colors": "#808080,#808080", "method": "linear", "shade": 1}


def oklab(pixels):
    unit = np.asarray(pixels)[..., :3] / 255
    linear = np.where(unit <= 0.04045, unit / 12.92, ((unit + 0.055) / 1.055) ** 2.4)
    return np.cbrt(linear @ np.transpose(CONES)) @ np.transpose(OKLAB)


def light_of(pixels):
    """From -1 to 1, of pixels in GRAY."""
    own, flat = oklab(pixels)[..., 0], oklab([128] * 3)[0]
    return np.where(own < flat, (own / flat - 1) / 0.8, (own - flat) / (1 - flat) / 0.9)


def gradient(heights, width=1, height=1):
    """Horn's slopes to the east and the north, for all but the outermost cells."""
    z = np.asarray(heights, float)
    (a, b, c), (d, _, f), (g, h, i) = (
        [z[y : len(z) - 2 + y, x : z.shape[1] - 2 + x] for x in range(3)] for y in range(3)
    )
    east, north = c + 2 * f + i - a - 2 * d - g, a + 2 * b + c - g - 2 * h - i
    return east / 8 / width, north / 8 / height


def light_by_rule(slopes, typical, azimuth=315):
    toward = slopes[0] * np.sin(np.radians(azimuth)) + slopes[1] * np.cos(np.radians(azimuth))
    return 2 / np.pi * np.arctan(-toward / typical)


def hills(rows=90, columns=120, seed=1):
    """Rough ground, with less relief between near cells than between far ones."""
    noise = np.fft.rfft2(np.random.default_rng(seed).normal(size=(rows, columns)))
    waves = np.hypot(np.fft.fftfreq(rows)[:, None], np.fft.rfftfreq(columns))
    ground = np.fft.irfft2(noise / np.maximum(waves, 1 / rows) ** 1.6, (rows, columns))
    return np.float32(100 * ground / ground.std())


def write_grid(path, cells, place=(0, 30, 0, 0, 0, -30), epsg=None, nodata=None, options=()):
    """One band, or several along the first axis."""
    bands = cells.reshape(-1, *cells.shape[-2:])
    kind = gdal_array.NumericTypeCodeToGDALTypeCode(cells.dtype)
    count, rows, columns = bands.shape
    dataset = gdal.GetDriverByName("GTiff").Create(
        str(path), columns, rows, count, kind, [*options]
    )
    if place:
        dataset.SetGeoTransform(place)
    if epsg:
        crs = osr.SpatialReference()
        crs.ImportFromEPSG(epsg)
        dataset.SetSpatialRef(crs)
    for number, band in enumerate(bands, 1):
        dataset.GetRasterBand(number).WriteArray(band)
        if nodata is not None:
            dataset.GetRasterBand(number).SetNoDataValue(nodata)
    return str(path)


def scene(rows=60, columns=80):
    """Four skewed 16-bit bands of unlike brightness, in a collar of zeros."""
    random = np.random.default_rng(5)
    bands = np.uint16(
        [5000 + gain * random.gamma(2, 1, (rows, columns)) for gain in (300, 700, 1500, 3000)]
    )
    bands[:, :4] = bands[:, :, -7:] = 0
    return bands


def by_ranks(band, among):
    """Where equalizing puts each cell, from 0 to 255."""
    return 255 * np.searchsorted(np.sort(among, None), band, "right") / among.size
