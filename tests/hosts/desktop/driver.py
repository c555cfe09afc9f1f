"""Works the QGIS desktop's own widgets, from inside it."""

from qgis.core import QgsPointXY, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QComboBox, QDialogButtonBox, QDockWidget, QWidget
from qgis.utils import iface
from qgis_support import array_of


def settle():
    """Waits out the panel's delay before it applies, and then the drawing."""
    QTest.qWait(300)
    canvas = iface.mapCanvas()
    while canvas.isDrawing():
        QTest.qWait(20)
    QTest.qWait(30)


def panel():
    return iface.mainWindow().findChild(QDockWidget, "LayerStyling")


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
    QTest.keyClicks(widget, text)
    QTest.keyClick(widget, Qt.Key_Enter if within is None else Qt.Key_Tab)
    settle()


def click(name):
    QTest.mouseClick(find(name), Qt.LeftButton)
    settle()


def canvas_color(x, y):
    canvas = iface.mapCanvas()
    place = canvas.getCoordinateTransform().transform(QgsPointXY(x, y))
    return array_of(canvas.grab().toImage())[int(place.y()), int(place.x())].tolist()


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
