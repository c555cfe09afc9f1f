"""Opens a project in a QGIS that has no Midtone, and saves how each layer looks."""

import os
import sys

import numpy as np
from qgis.core import QgsApplication, QgsProject
from qgis_support import appearance

application = QgsApplication([], False, os.getcwd())
application.initQgis()
project = QgsProject.instance()
assert project.read(sys.argv[1])
layers = project.mapLayers().values()
assert {layer.renderer().type() for layer in layers} <= {"singlebandpseudocolor", "graduatedSymbol"}
np.savez(sys.argv[2], **{layer.name(): appearance(layer) for layer in layers})
project.clear()
