"""The cells that are measured."""

import numpy as np
from osgeo import gdal
from support import SHARED, write_raster

NO_DATA = -9999
RELIEF = SHARED / "data/raster/etopo20.tif"
SUBJECTS = ["Float32", "relief", "Int16"]


def cells_of(subject, side):
    """Log-normal noise with a tenth missing, or the Earth's relief, enlarged smoothly."""
    if subject == "relief":
        size = {"width": side, "height": side, "resampleAlg": "cubic"}
        exact = gdal.Translate("", str(RELIEF), format="MEM", outputType=gdal.GDT_Float32)
        return gdal.Translate("", exact, format="MEM", **size).ReadAsArray()
    random = np.random.default_rng(1)
    cells = np.empty((side, side), subject.lower())
    for row in cells:
        values = 100 * random.lognormal(0, 1.5, side)
        row[:] = np.minimum(values, 32767) if subject == "Int16" else values
        row[random.random(side) < 0.1] = NO_DATA
    return cells


def write_tiled(name, cells):
    return write_raster(name, cells, NO_DATA, options=["TILED=YES"])
