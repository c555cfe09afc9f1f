"""The Layer Styling page, whose controls come from the engine's table of options."""

from __future__ import annotations

from typing import Any

from qgis import core, gui
from qgis.PyQt import QtGui, QtWidgets, sip
from qgis.PyQt.QtCore import QLocale, QSignalBlocker, QSize, Qt, QTimer

from ... import _engine
from ..._engine import Json
from ..._libraries import FOLDER
from .features import Features
from .stock import install, style_backup
from .styling import RECIPE_GROUPS, separators, sorted_options, values_of

# Each option's caption, and what stands in its empty box.
_ROWS = {
    "center": ("Center", "None"),
    "method": ("Method", "Default"),
    "sides": ("Sides", "Default"),
    "classes": ("Classes", "Default"),
    "breaks": ("Breaks", "Such as 0, 10, 50"),
    "palette": ("Palette", "Default"),
    "reverse": ("Reverse", ""),
    "min": ("Minimum", "That of the data"),
    "max": ("Maximum", "That of the data"),
    "clip": ("Clip", "Such as 2, 98"),
    "nodata": ("No data", "Such as -999, or none"),
}
_SWATCH = QSize(64, 14)


def _picture(colors: list[str]) -> QtGui.QIcon:
    image = QtGui.QImage(len(colors), 1, QtGui.QImage.Format.Format_RGB32)
    for x, color in enumerate(colors):
        image.setPixelColor(x, 0, QtGui.QColor(color))
    return QtGui.QIcon(QtGui.QPixmap.fromImage(image.scaled(_SWATCH)))


class _Fit(core.QgsTask):  # type: ignore[misc]
    """Reads the values, unless an earlier fit has, and fits them."""

    running: set[_Fit] = set()

    def __init__(self, page: Page, values: Any, recipe: Json) -> None:
        super().__init__(f"Fitting the colors of {page.layer.name()}")
        self.page, self.values, self.recipe = page, values, recipe
        self.scale = None
        self.notes: list[Json] = [{"text": "The reading was canceled.", "remedies": []}]
        self.feedback = core.QgsFeedback()
        self.feedback.progressChanged.connect(self.setProgress, Qt.ConnectionType.DirectConnection)
        page.destroyed.connect(self.feedback.cancel)
        page.layer.willBeDeleted.connect(self.feedback.cancel)
        self.running.add(self)

    def cancel(self) -> None:
        self.feedback.cancel()
        super().cancel()

    def run(self) -> bool:
        try:
            self.scale = self.values.fit(self.recipe | {"asks": True}, self.feedback)[0]
            self.notes = self.values.notes + _engine.ask("midtoneNotes", self.scale)
        except Exception as error:
            self.notes = [{"text": str(error), "remedies": []}]
        # QGIS would announce a failure that the page already explains.
        return True

    def finished(self, _: bool) -> None:
        # Not at once: QGIS 3.40 may never start a task that is added while it ends another. The
        # lambda outlasts the task, which QGIS is about to delete.
        QTimer.singleShot(0, lambda: self._hand_over())

    def _hand_over(self) -> None:
        self.running.discard(self)
        if not sip.isdeleted(self.page) and not sip.isdeleted(self.page.layer):
            self.page.take(self)


class Page(gui.QgsMapLayerConfigWidget):  # type: ignore[misc]
    def __init__(self, layer: Any, canvas: Any, parent: Any) -> None:
        super().__init__(layer, canvas, parent)
        self.layer, backup = layer, style_backup(layer)
        table = _engine.option_table(backup.get("options", {}))
        groups = (*RECIPE_GROUPS, "values")
        self._options = {
            name: row["value"] for name, row in table.items() if row["group"] in groups
        }
        self._choice: Json | None = None
        self._values: Any = None
        self._task: _Fit | None = None
        self._fitted: object = None
        self._is_stale = self._owes_apply = False
        self._form = QtWidgets.QFormLayout(self)
        self._form.addRow("Value", self._value_box(backup.get("value")))
        self._controls = {name: self._control(table[name], *_ROWS[name]) for name in _ROWS}
        self._notes = QtWidgets.QLabel(objectName="notes", wordWrap=True)
        self._notes.setTextFormat(Qt.TextFormat.PlainText)
        if backup.get("options", {}).get("locked"):
            self._notes.setText("This layer has a finished scale. Any change here fits a new one.")
        # The panel's own Apply is disabled while Live update is on.
        fit = QtWidgets.QPushButton("Fit and Color", objectName="fit")
        fit.clicked.connect(self._forget_values)
        fit.clicked.connect(self.apply)
        self._cancel = QtWidgets.QPushButton("Cancel Reading", objectName="cancel")
        self._cancel.clicked.connect(lambda: self._task and self._task.feedback.cancel())
        self._remedies = QtWidgets.QVBoxLayout()
        for widget in fit, self._notes, self._remedies, self._cancel:
            self._form.addRow(widget)
        self._cancel.hide()
        self._show_what_applies()
        for signal in ("dataChanged", "layerModified", "subsetStringChanged"):
            if hasattr(layer, signal):
                getattr(layer, signal).connect(self._forget_values)

    def _value_box(self, value: str | None) -> Any:
        if isinstance(self.layer, core.QgsRasterLayer):
            box = gui.QgsRasterBandComboBox(objectName="value")
            box.setLayer(self.layer)
            box.setBand(int(value or 1))
            box.setMinimumWidth(100)
            self._options["band"] = self._options["band"] or box.currentBand()
            box.bandChanged.connect(lambda band: self._set("band", band))
            return box
        box = gui.QgsFieldExpressionWidget(objectName="value")
        box.setLayer(self.layer)
        # The box shows all that makes the value, so that no option acts unseen.
        arithmetic = {"where": None, "divide-by": None, "times": None}
        is_plain = not any(map(self._options.get, arithmetic))
        box.setField(is_plain and self._options["field"] or value or self._default_field())
        self._options.update(arithmetic, field=box.currentText())
        box.fieldChanged[str].connect(lambda text: self._set("field", text))
        return box

    def _default_field(self) -> str:
        try:
            return Features(self.layer, {}, None).choose_field({}, core.QgsFeedback())
        except ValueError:
            return ""

    def _control(self, row: Json, caption: str, hint: str) -> Any:
        name, value = row["name"], row["value"]
        if not row["form"]:
            box = QtWidgets.QCheckBox(checked=bool(value))
            box.clicked.connect(lambda is_on: self._set(name, is_on or None))
        elif row["choices"]:
            box = QtWidgets.QComboBox(iconSize=_SWATCH, maxVisibleItems=20)
            box.addItem(hint, "")
            for each in sorted(row["choices"], key=lambda each: str(each.get("kind"))):
                icon = _picture(each["colors"]) if "colors" in each else QtGui.QIcon()
                box.addItem(icon, each.get("title", each["name"]), each["name"])
            index = box.findData(value or "", flags=Qt.MatchFlag.MatchFixedString)
            box.setPlaceholderText("Its own colors")
            box.setCurrentIndex(-1 if name == "palette" and self._options["colors"] else index)
            box.activated.connect(lambda _: self._set(name, box.currentData() or None))
        else:
            shown = ", ".join(map(str, value)) if isinstance(value, list) else value
            box = QtWidgets.QLineEdit("" if value is None else str(shown), placeholderText=hint)
            box.editingFinished.connect(lambda: self._type(row, box))
        box.setObjectName(name)
        box.setToolTip(row["help"])
        self._form.addRow(caption, box)
        return box

    def _type(self, row: Json, box: Any) -> None:
        if box.isModified():
            box.setModified(False)
            text = box.text().strip()
            if "NUMBER" in row["form"]:
                text = text.replace(QLocale().decimalPoint(), ".")
            self._set(row["name"], text or None)

    def _set(self, name: str, value: object) -> None:
        self._options[name] = value
        if name == "palette":
            self._options.update(colors=None, stops=None)
        elif name == "field":
            self._options.update(totals=None, decimal=None)
        self._refit()

    def _show_notes(self, notes: list[Json]) -> None:
        self._notes.setText("\n\n".join(note["text"] for note in notes))
        while item := self._remedies.takeAt(0):
            item.widget().hide()
            item.widget().deleteLater()
        for remedy in (remedy for note in notes for remedy in note["remedies"]):
            button = QtWidgets.QPushButton(remedy["title"], objectName="remedy")
            button.clicked.connect(lambda _, chosen=remedy: self._take_remedy(chosen))
            self._remedies.addWidget(button)

    def _take_remedy(self, remedy: Json) -> None:
        name, value = remedy["option"], remedy["value"]
        if not name:
            self._show_as_categories()
            return
        if isinstance(box := self._controls.get(name), QtWidgets.QLineEdit):
            box.setText(value)
        elif box is not None:
            box.setCurrentIndex(box.findData(value))
        self._set(name, value or None)

    def _show_as_categories(self) -> None:
        paletted, source = core.QgsPalettedRasterRenderer, self.layer.dataProvider()
        band = int(self._values.value)
        classes = paletted.colorTableToClassData(source.colorTable(band))
        classes = classes or paletted.classDataFromRaster(source, band, core.QgsRandomColorRamp())
        self.layer.setRenderer(paletted(source, band, classes))
        self.layer.triggerRepaint()

    def _forget_values(self) -> None:
        self._choice = None

    def _show_what_applies(self) -> Json:
        """Returns the options that apply."""
        table = _engine.option_table(self._options)
        for name, box in self._controls.items():
            box.setEnabled(table[name]["applies"])
        return {name: row["value"] for name, row in table.items() if row["applies"]}

    def _refit(self) -> None:
        self._fitted, self._is_stale = None, self._task is not None
        try:
            choice, recipe = sorted_options(self._show_what_applies())
            if self._task is not None:
                if choice != self._choice:
                    self._task.feedback.cancel()
                return
            if choice != self._choice:
                self._values, self._choice = values_of(self.layer, **choice), choice
        except ValueError as error:
            self._show_notes([{"text": str(error), "remedies": []}])
            return
        self._task = _Fit(self, self._values, recipe | separators())
        self._task.progressChanged.connect(self._show_progress)
        core.QgsApplication.taskManager().addTask(self._task)

    def _show_progress(self, percent: float) -> None:
        if self._task is not None and 0 < percent < 100:
            self._notes.setText(f"Reading the layer: {percent:.0f} %")
            self._cancel.show()

    def take(self, task: _Fit) -> None:
        self._task = None
        self._cancel.hide()
        if self._is_stale:
            self._refit()
            return
        self._show_notes(task.notes)
        self._fitted = None if task.scale is None or task.feedback.isCanceled() else task.scale
        if self._fitted is not None:
            if self._owes_apply:
                # The panel would take this for a change from outside, and make the page anew.
                with QSignalBlocker(self.layer):
                    self.apply()
                self.layer.rendererChanged.emit()
                self.layer.triggerRepaint()
            self.widgetChanged.emit()
        self._owes_apply = False

    def apply(self) -> None:
        self._owes_apply = self._fitted is None or self._choice is None
        if not self._owes_apply:
            install(self.layer, self._values, self._fitted)
        elif self._task is None:
            self._refit()


class PageFactory(gui.QgsMapLayerConfigWidgetFactory):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__("Midtone", QtGui.QIcon(str(FOLDER / "icon.svg")))

    def supportsStyleDock(self) -> bool:
        return True

    def supportsLayer(self, layer: Any) -> bool:
        return isinstance(layer, (core.QgsRasterLayer, core.QgsVectorLayer)) and layer.isSpatial()

    def createWidget(
        self, layer: Any, canvas: Any, is_docked: bool = True, parent: Any = None
    ) -> Page:
        return Page(layer, canvas, parent)
