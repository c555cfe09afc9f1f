"""The cells that are measured."""

import numpy as np
from osgeo import gdal
from support import SHARED

NO_DATA = -9999
RELIEF = SHARED / "data/raster/etopo20.tif"
SUBJECTS = ["Float32", "relief", "Int16", "Float64"]


def cells_of(subject, side):
    """Log-normal noise with a tenth missing, or the Earth's relief, enlarged smoothly."""
    if subject == "relief":
        size = {"width": side, "height": side, "resampleAlg": "cubic"}
        exact = gdal.Translate("", str(RELIEF), format="MEM", outputType=gdal.GDT_Float32)
        return gdal.Translate("", exact, format="MEM", **size).ReadAsArray()
    random = np.random.default_rng(1)
    cells = 100 * random.lognormal(0, 1.5, (side, side))
    cells = np.minimum(cells, 32767) if subject == "Int16" else cells
    cells[random.random(cells.shape, np.float32) < 0.1] = NO_DATA
    return cells.astype(subject.lower())
