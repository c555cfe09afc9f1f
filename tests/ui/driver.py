"""Works the QGIS desktop's own widgets, from inside it."""

import time
from pathlib import Path

from qgis.core import QgsApplication, QgsPointXY, QgsProject
from qgis.gui import QgsCollapsibleGroupBox
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QEvent, QMetaObject, QPointF, Qt, QTimer
from qgis.PyQt.QtGui import QMouseEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import (
    QApplication,
    QCheckBox,
    QStyle,
    QComboBox,
    QDialogButtonBox,
    QDockWidget,
    QDoubleSpinBox,
    QLabel,
    QLineEdit,
    QListWidget,
    QToolButton,
    QTreeWidget,
    QWidget,
)
from qgis.utils import iface
from qgis_support import array_of


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        QTest.qWait(10)


def is_idle():
    applying = panel().widget().findChild(QTimer, options=Qt.FindDirectChildrenOnly)
    busy = applying.isActive() or iface.mapCanvas().isDrawing()
    return not busy and QgsApplication.taskManager().countActiveTasks() == 0


def settle():
    """Waits out the panel's delay before it applies, any fit, and then the drawing."""
    for pause in (50, 30, 30):
        QTest.qWait(pause)
        wait_until(is_idle)


def panel():
    return iface.mainWindow().findChild(QDockWidget, "LayerStyling", Qt.FindDirectChildrenOnly)


def show(layer):
    QgsProject.instance().addMapLayer(layer)
    iface.setActiveLayer(layer)
    panel().setUserVisible(True)
    settle()
    iface.mapCanvas().setDestinationCrs(layer.crs())
    iface.mapCanvas().setExtent(layer.extent())
    iface.mapCanvas().refresh()
    settle()
    return layer


def find(name, kind=QWidget, within=None):
    """The visible widget of that name, or None."""
    shown = [w for w in (within or panel()).findChildren(QWidget, name) if w.isVisible()]
    shown = [w for w in shown if w.inherits(kind.__name__)]
    # PyQt takes QGIS's widgets for their Qt base classes.
    return sip.cast(shown[-1], kind) if shown else None


def said():
    """The panel's error and its notes."""
    labels = [find(name, QLabel) for name in ("error", "message")]
    return "\n".join(label.text() for label in labels if label)


def choose(name, text, within=None):
    box = find(name, QComboBox, within)
    index = box.findText(text)
    assert index >= 0, f"{text} is not in {name}"
    box.setCurrentIndex(index)
    box.activated.emit(index)
    settle()


def type_into(name, text, within=None):
    widget = find(name, within=within)
    widget.setFocus()
    QTest.keyClick(widget, Qt.Key_A, Qt.ControlModifier)
    if not text:
        QTest.keyClick(widget, Qt.Key_Delete)
    QTest.keyClicks(widget, text)
    QTest.keyClick(widget, Qt.Key_Enter if within is None else Qt.Key_Tab)
    settle()


def click(name):
    assert find(name), f"{name} is not shown"
    QTest.mouseClick(find(name), Qt.LeftButton)
    settle()


def choose_file(button, file):
    def answer():
        dialog = QApplication.activeModalWidget()
        dialog.findChild(QLineEdit, "fileNameEdit").setText(str(Path(file).absolute()))
        QMetaObject.invokeMethod(dialog, "accept")

    QTimer.singleShot(300, answer)
    click(button)


def open_group(name, is_open=True):
    find(name + "Group", QgsCollapsibleGroupBox).setCollapsed(not is_open)
    settle()


def tick(name):
    find(name, QCheckBox).click()
    settle()


def choose_palette(name):
    menu = find("palettes", QToolButton).menu()
    menu.popup(panel().mapToGlobal(panel().rect().center()))
    pictures = find("paletteList", QListWidget, menu)
    (item,) = pictures.findItems(name, Qt.MatchExactly)
    pictures.scrollToItem(item)
    QTest.mouseClick(pictures.viewport(), Qt.LeftButton, pos=pictures.visualItemRect(item).center())
    settle()


def mouse(name, kind, share):
    """A mouse event at a share of the way across the plot or the slider."""
    widget = find(name)
    margin = widget.style().pixelMetric(QStyle.PM_SliderLength) // 2
    place = QPointF(margin + share * (widget.width() - 2 * margin), widget.height() / 2)
    button = Qt.NoButton if kind == QEvent.MouseMove else Qt.LeftButton
    held = Qt.NoButton if kind == QEvent.MouseButtonRelease else Qt.LeftButton
    QApplication.sendEvent(widget, QMouseEvent(kind, place, button, held, Qt.NoModifier))


def drag(name, start, *stops, at_each_stop=lambda: None):
    mouse(name, QEvent.MouseButtonPress, start)
    for share in stops:
        mouse(name, QEvent.MouseMove, share)
        settle()
        at_each_stop()
    mouse(name, QEvent.MouseButtonRelease, stops[-1])
    settle()


def canvas_color(x, y):
    canvas = iface.mapCanvas()
    place = canvas.getCoordinateTransform().transform(QgsPointXY(x, y))
    picture = canvas.viewport().grab()
    # Newer QGIS scales its window by the screen's resolution, even by a few percent.
    ratio = picture.devicePixelRatio()
    return array_of(picture.toImage())[int(place.y() * ratio), int(place.x() * ratio)].tolist()


def in_layer_properties(layer, steps):
    """Runs the steps on the dialog's Symbology page, and presses OK."""
    outcome = []

    def work():
        dialog = QApplication.activeModalWidget()
        if dialog is None:
            QTimer.singleShot(100, work)
            return
        try:
            steps(dialog)
            find("buttonBox", QDialogButtonBox, dialog).button(QDialogButtonBox.Ok).click()
            outcome.append(None)
        except Exception as failure:
            dialog.reject()
            outcome.append(failure)

    # For a vector layer, the call below returns only when the dialog closes.
    QTimer.singleShot(100, work)
    iface.showLayerProperties(layer, "mOptsPage_Style")
    while not outcome:
        QTest.qWait(50)
    if outcome[0]:
        raise outcome[0]
    settle()


def table_rows():
    table = find("classTable", QTreeWidget)
    return [table.topLevelItem(i) for i in range(table.topLevelItemCount())]


def click_cell(row, column=1, twice=False):
    table = find("classTable", QTreeWidget)
    place = table.visualRect(table.model().index(row, column)).center()
    QTest.mouseClick(table.viewport(), Qt.LeftButton, pos=place)
    if twice:
        QTest.mouseDClick(table.viewport(), Qt.LeftButton, pos=place)
    settle()


def type_break(row, text):
    click_cell(row, 4, twice=True)
    box = find("classTable", QTreeWidget).findChildren(QDoubleSpinBox)[-1]
    QTest.keyClicks(box, text)
    QTest.keyClick(box, Qt.Key_Enter)
    settle()


def legend_nodes(layer):
    node = QgsProject.instance().layerTreeRoot().findLayer(layer)
    return iface.layerTreeView().layerTreeModel().layerLegendNodes(node)
