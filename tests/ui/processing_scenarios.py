"""The algorithms' dialogs."""

import numpy as np
from driver import find, settle, show
from qgis.core import QgsRasterLayer
from qgis.gui import (
    QgsCollapsibleGroupBox,
    QgsColorButton,
    QgsFieldExpressionWidget,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QComboBox, QLabel, QListWidget, QToolButton
from qgis_support import row_layer
from subjects import feature_colors
from support import WHITE, write_bands

import midtone


def dialog_of(name, parameters):
    import processing

    dialog = processing.createAlgorithmDialog("midtone:" + name, parameters)
    dialog.show()
    find("grpAdvanced", QgsCollapsibleGroupBox, dialog).setCollapsed(False)
    settle()
    return dialog


def given_in(dialog):
    return {name: value for name, value in dialog.createProcessingParameters().items() if value}


def scenario_processing_has_pickers_with_plain_names():
    layer = show(row_layer([-4e-9, 1e-9, 4e-9, None]))
    dialog = dialog_of("apply", {"INPUT": layer})
    captions = " ".join(label.text() for label in dialog.findChildren(QLabel))
    assert "Multiply values by" in captions and "Color below the low end" in captions

    field = find("field", QgsFieldExpressionWidget, dialog)
    assert field.layer() == layer
    field.setField("v")
    center = find("center", within=dialog).focusProxy()
    center.selectAll()
    QTest.keyClicks(center, "1e-9")
    find("missing", QgsColorButton, dialog).setColor(QColor("lime"))
    menu = find("palettes", QToolButton, dialog).menu()
    menu.popup(dialog.pos())
    palettes = find("paletteList", QListWidget, menu)
    palettes.itemActivated.emit(palettes.findItems("BrBG", Qt.MatchExactly)[0])
    given = given_in(dialog)
    assert set(given) == {"INPUT", "field", "center", "missing", "palette"}
    assert (float(given["center"]), given["palette"]) == (1e-9, "BrBG")
    dialog.runButton().click()
    settle()
    dialog.close()
    assert midtone.scale_of(layer)["center"] == 1e-9
    assert feature_colors(4)[3] == [0, 255, 0, 255] and feature_colors(1) != [WHITE]


def scenario_processing_dialogs_keep_whatever_a_call_gave():
    layer = show(QgsRasterLayer(write_bands("two.vrt", np.float32([[1, 2], [3, 4]])), "two"))
    options = {
        "center": "median",
        "band": "all",
        "min": "1e-30",
        "under": "#ff000080",
        "colors": "red,white,blue",
    }
    dialog = dialog_of("paint", {"INPUT": layer, "classes": 4, "breaks": [1, 2], **options})
    assert (options | {"classes": "4", "breaks": "1,2"}).items() <= given_in(dialog).items()
    dialog.setParameters({"band": None})
    bands = find("band", within=dialog).findChild(QComboBox)
    assert bands.count() == 3 and "band" not in given_in(dialog)
    bands.setCurrentIndex(2)
    assert given_in(dialog)["band"] == "2"
    dialog.close()
