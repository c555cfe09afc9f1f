"""The menu of a class in the Layers panel."""

from driver import settle, show
from qgis.core import QgsProject
from qgis.PyQt.QtWidgets import QApplication, QTableView
from qgis.utils import iface
from qgis_support import need_qgis, row_layer

import midtone


def choose_in_menu_of_class(layer, number, text):
    view = iface.layerTreeView()
    title, *nodes = view.layerTreeModel().layerLegendNodes(
        QgsProject.instance().layerTreeRoot().findLayer(layer)
    )
    assert title.data(0) == "v"
    view.setCurrentIndex(view.legendNode2index(nodes[number]))
    menu = view.menuProvider().createContextMenu()
    next(action for action in menu.actions() if action.text() == text).trigger()
    settle()


def scenario_a_class_selects_and_lists_its_features():
    need_qgis(3, 28)
    layer = show(row_layer([-4, -1, 0, 0.5, 3]))
    midtone.style(layer, center=0, method="manual", breaks=[-1, 0])
    settle()
    choose_in_menu_of_class(layer, 0, "Select Features")
    assert sorted(feature["v"] for feature in layer.selectedFeatures()) == [-4, -1]

    choose_in_menu_of_class(layer, 3, "Show in Attribute Table")
    (table,) = (w for w in QApplication.allWidgets() if w.objectName() == "mTableView")
    model = QTableView.model(table)
    listed = [model.index(row, 0).data() for row in range(model.rowCount())]
    # Not its window, which is QGIS's own where the table is docked.
    while not table.inherits("QDialog"):
        table = table.parentWidget()
    table.close()
    settle()
    assert listed == ["f3", "f4"]
