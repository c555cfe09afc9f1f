"""Small layers for the scenarios, and their colors on the canvas."""

import numpy as np
from driver import canvas_color
from qgis.core import QgsRasterLayer
from support import write_raster

DARKEST, BRIGHTEST = [0x44, 0x01, 0x54, 255], [0xFD, 0xE7, 0x25, 255]
TYPES = "cboRenderers"


def raster(values, **more):
    raster.count = getattr(raster, "count", 0) + 1
    path = write_raster(f"cells{raster.count}.tif", np.float32(values), **more)
    return QgsRasterLayer(path, "cells")


def cell_colors(count):
    return [canvas_color(1000 * i + 500, 500) for i in range(count)]


def feature_colors(count):
    return [canvas_color(i + 0.5, 0.5) for i in range(count)]
