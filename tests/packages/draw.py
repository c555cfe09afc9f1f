"""Styles cells.asc, and reads it through a VRT, with nothing but the QGIS plugin."""

from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback, QgsRasterLayer

import midtone


def colors_of(layer):
    block = layer.renderer().block(1, layer.extent(), 3, 1)
    return [f"{block.color(0, column):08x}" for column in range(3)]


def check():
    layer = QgsRasterLayer("cells.asc")
    midtone.style(layer, center=0)
    vrt = QgsApplication.processingRegistry().algorithmById("midtone:vrt")
    parameters = {"INPUT": "cells.asc", "center": 0, "OUTPUT": "cells.vrt"}
    assert vrt.run(parameters, QgsProcessingContext(), QgsProcessingFeedback())[1]
    expected = ["ff053061", "fff7f7f7", "ff67001f"]
    assert colors_of(layer) == colors_of(QgsRasterLayer("cells.vrt")) == expected


application = QgsApplication([], False)
application.initQgis()
check()
application.exitQgis()
