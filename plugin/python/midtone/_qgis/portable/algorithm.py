"""The algorithm midtone:apply, with the native plugin's parameters."""

from __future__ import annotations

from typing import Any

from qgis import core
from qgis.PyQt.QtCore import QIODevice, QSaveFile
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtXml import QDomDocument

from ... import _engine
from ..._engine import Json
from ..._libraries import FOLDER
from .styling import RECIPE_GROUPS, style

_FOR_VALUES = "band field where divide-by times nodata totals decimal shared sizes".split()


def _rows() -> list[Json]:
    rows = _engine.option_table({}).values()
    first = [row for row in rows if row["name"] in _FOR_VALUES]
    return first + [row for row in rows if row["group"] in (*RECIPE_GROUPS, "rasters")]


def _parameter_for(row: Json) -> Any:
    name, form, caption = row["name"], row["form"], row["title"]
    if not form:
        return core.QgsProcessingParameterBoolean(name, caption, False, True)
    if form.islower():
        words = form.split("|")
        return core.QgsProcessingParameterEnum(name, caption, words, False, None, True, True)
    return core.QgsProcessingParameterString(name, caption, None, False, True)


def _is_given(value: object) -> bool:
    return value is not None and value is not False and value != ""


class _Apply(core.QgsProcessingAlgorithm):  # type: ignore[misc]
    def name(self) -> str:
        return "apply"

    def displayName(self) -> str:
        return "Apply a scale"

    def shortHelpString(self) -> str:
        return (
            "Styles a raster or vector layer. With a scale file, the layer gets just those colors. "
            "Without one, a scale is fitted to the layer with the options below."
        )

    def createInstance(self) -> _Apply:
        return _Apply()

    def flags(self) -> Any:
        return super().flags() | core.QgsProcessingAlgorithm.Flag.FlagNoThreading

    def initAlgorithm(self, configuration: object = None) -> None:
        self.addParameter(core.QgsProcessingParameterMapLayer("INPUT", "Layer"))
        caption, kinds = "Scale file, in place of fitting", "Midtone scales (*.json)"
        scale = core.QgsProcessingParameterFile("SCALE", caption, optional=True, fileFilter=kinds)
        self.addParameter(scale)
        for row in _rows():
            parameter = _parameter_for(row)
            parameter.setHelp(row["help"])
            if not row["common"]:
                advanced = core.QgsProcessingParameterDefinition.Flag.FlagAdvanced
                parameter.setFlags(parameter.flags() | advanced)
            self.addParameter(parameter)
        file = "STYLE", "Style file", "QGIS styles (*.qml)", None, True, False
        self.addParameter(core.QgsProcessingParameterFileDestination(*file))
        self.addOutput(core.QgsProcessingOutputMapLayer("OUTPUT", "Styled layer"))

    def _option(self, row: Json, parameters: Json, context: Any) -> object:
        name = row["name"]
        other = name.replace("-", "_")
        values = [parameters[key] for key in (name, other) if _is_given(parameters.get(key))]
        if len(values) == 2 and values[0] != values[1]:
            raise core.QgsProcessingException(f"{name} and {other} are one option. Give it once.")
        given = values[0] if values else None
        if isinstance(given, (list, tuple)):
            return given
        if not row["form"]:
            return self.parameterAsBoolean({name: given}, name, context) or None
        return self.parameterAsString({name: given}, name, context) or None

    def processAlgorithm(self, parameters: Json, context: Any, feedback: Any) -> Json:
        layer = self.parameterAsLayer(parameters, "INPUT", context)
        path = self.parameterAsFileOutput(parameters, "STYLE", context)
        options = {row["name"]: self._option(row, parameters, context) for row in _rows()}
        file = QSaveFile(path)
        try:
            known = {own.name() for own in self.parameterDefinitions()}
            for key, value in parameters.items():
                if _is_given(value) and key.replace("_", "-") not in known:
                    raise ValueError(f"{key} is no option of midtone:apply.")
            if path:
                _engine.call("midtoneCheckStyleName", _engine.file_name(path))
            if layer is None:
                raise ValueError("The layer cannot be opened. Check its name or path.")
            if path and not file.open(QIODevice.OpenModeFlag.WriteOnly):
                raise ValueError(f"Cannot write {path}: {file.errorString()}.")
            scale = self.parameterAsFile(parameters, "SCALE", context)
            for note in style(layer, scale, options, feedback)[1]:
                feedback.pushWarning(note)
        except ValueError as error:
            raise core.QgsProcessingException(str(error)) from None
        if path:
            document, kinds = QDomDocument(), core.QgsMapLayer.StyleCategory
            layer.exportNamedStyle(document, categories=kinds.Symbology | kinds.CustomProperties)
            file.write(document.toByteArray(2))
            if not file.commit():
                raise core.QgsProcessingException(f"Cannot write {path}: {file.errorString()}.")
        return {"OUTPUT": layer.id(), **({"STYLE": path} if path else {})}


class Provider(core.QgsProcessingProvider):  # type: ignore[misc]
    def id(self) -> str:
        return "midtone"

    def name(self) -> str:
        return "Midtone"

    def icon(self) -> QIcon:
        return QIcon(str(FOLDER / "icon.svg"))

    def loadAlgorithms(self) -> None:
        self.addAlgorithm(_Apply())
