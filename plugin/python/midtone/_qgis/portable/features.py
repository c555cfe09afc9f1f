"""A snapshot of a vector layer's features, which any thread can read and hand to the engine."""

from __future__ import annotations

import ctypes
import itertools
import json
import math
from array import array
from collections.abc import Iterator
from typing import Any

from qgis import core
from qgis.core import QgsExpression, QgsFeatureRequest, QgsFeedback, QgsVectorLayer
from qgis.PyQt.QtCore import QByteArray, QFile, QTextStream, QUrl, QUrlQuery

from ... import _engine
from ..._engine import Json
from .cells import report

_ReadRows = ctypes.CFUNCTYPE(ctypes.c_void_p, ctypes.c_size_t, ctypes.c_size_t)
_NAMES = "field", "divide-by"
_GEOMETRIES = {0: "point", 1: "line", 2: "polygon"}


def file_of(layer: Any) -> str:
    parts = core.QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    return str(parts.get("path") or "")


def _file_start_of(layer: Any) -> str:
    """The first mebibyte of a table in delimited text, decoded as QGIS decodes it."""
    file = QFile(file_of(layer))
    is_text = layer.providerType() == "delimitedtext"
    if not (is_text or layer.storageType() == "CSV") or not file.open(QFile.OpenModeFlag.ReadOnly):
        return ""
    stream = QTextStream(QByteArray(file.read(1 << 20)))
    encoding = QUrlQuery(QUrl(layer.source())).queryItemValue("encoding")
    # Qt 6 reads only Unicode in this way.
    if hasattr(stream, "setCodec"):
        stream.setCodec((encoding if is_text else layer.dataProvider().encoding()) or "UTF-8")
    return str(stream.readAll())


def _operands_of(node: Any) -> list[str]:
    """The fields whose numbers an expression works with, as opposed to those that it only tests."""
    inner = []
    if isinstance(node, core.QgsExpressionNodeColumnRef):
        return [node.name()]
    if isinstance(node, core.QgsExpressionNodeUnaryOperator):
        inner = [node.operand()]
    elif isinstance(node, core.QgsExpressionNodeBinaryOperator):
        inner = [node.opLeft(), node.opRight()] if node.text() in "+ - * / // % ^".split() else []
    elif isinstance(node, core.QgsExpressionNodeFunction) and node.args():
        chooses = QgsExpression.Functions()[node.fnIndex()].name() in (
            "if",
            "coalesce",
            "max",
            "min",
        )
        inner = [] if chooses else node.args().list()
    return [name for each in inner for name in _operands_of(each)]


def _number(value: object) -> float:
    return value if isinstance(value, (int, float)) else math.nan


class Features:
    def __init__(self, layer: QgsVectorLayer, options: Json, weight: str | None) -> None:
        if other := options.keys() & {"band", "layer", "encoding"}:
            raise ValueError(f"{other.pop()} does not apply to an open vector layer. Use field.")
        if not layer.isSpatial():
            raise ValueError("The layer has no geometry to color. Join it to one that has.")
        self._source, self._fields = core.QgsVectorLayerFeatureSource(layer), layer.fields()
        self._context, self._count = layer.createExpressionContext(), max(layer.featureCount(), 1)
        self._weight, self._areas = weight, core.QgsDistanceArea()
        self._areas.setSourceCrs(layer.crs(), core.QgsProject.instance().transformContext())
        self._areas.setEllipsoid(layer.crs().ellipsoidAcronym())
        keys = layer.primaryKeyAttributes()
        fields = [
            [own.name(), not own.isNumeric(), i in keys] for i, own in enumerate(self._fields)
        ]
        self._table = {"name": layer.name(), "fields": fields}
        self._origin: Json = {"file": file_of(layer)}
        self._file_start = _file_start_of(layer)
        self._origin["geometry"] = _GEOMETRIES.get(int(layer.geometryType()))
        self._numbers: array[float] | None = None
        self._operands: list[str] = []
        self._texts = b""
        self.value = ""
        self.options = {
            name: self._name(own) if name in _NAMES and self._is_field(own) else own
            for name, own in options.items()
        }
        self.notes: list[Json] = []
        self.target = {"field": "value"}

    def choose_field(self, recipe: Json, feedback: QgsFeedback) -> str:
        """Has the engine choose a field, unless the options name one."""
        if "field" not in self.options:
            question = self._table | {"options": recipe}
            chosen = _engine.ask("midtoneDefaultField", question, self._reader(feedback))
            self.options["field"], self.notes = chosen["field"], chosen["notes"]
        return str(self.options["field"])

    def stock_value(self, scale: object) -> str:
        """The field or expression by which QGIS's own renderer draws this scale."""
        term = self._term(self.value) if self._is_field(self.value) else f"({self.value}\n)"
        drawn = {"term": term, "operands": self._operands, "fields": self._fields.names()}
        drawn["where"] = self.options.get("where")
        stock = str(_engine.ask("midtoneStockExpression", scale, drawn))
        return self.value if stock == term else stock

    def _is_field(self, text: str) -> bool:
        return bool(self._fields.lookupField(text) >= 0)

    def _name(self, text: str) -> str:
        return str(self._fields[self._fields.lookupField(text)].name())

    def _term(self, text: str) -> str:
        """A field's name, or an expression, as an expression."""
        is_field = self._is_field(text)
        return str(QgsExpression.quotedColumnRef(self._name(text))) if is_field else text

    def _prepared(self, text: str) -> QgsExpression:
        expression = QgsExpression(self._term(text))
        if not text:
            raise ValueError("No value is chosen. Choose a numeric field, or write an expression.")
        # As an expression, the name of a year that the table lacks would be that number.
        if self._term(text).isdigit() or not expression.prepare(self._context):
            reason = " ".join(
                (expression.parserErrorString() or expression.evalErrorString()).split()
            )
            raise ValueError(
                f'"{text}" is neither a field nor a valid expression. {reason} The fields are '
                f"{', '.join(self._fields.names()[:30])}."
            )
        return expression

    def _rows(self, texts: list[str], feedback: QgsFeedback) -> Iterator[tuple[Any, list[Any]]]:
        """Each feature that `where` keeps, with these values."""
        values = [self._prepared(text) for text in texts]
        where = self._prepared(self.options["where"]) if "where" in self.options else None
        expressions = values if where is None else [*values, where]
        request = QgsFeatureRequest()
        columns = {name for each in expressions for name in each.referencedColumns()}
        request.setSubsetOfAttributes(list(columns), self._fields)
        if self._weight != "area" and not any(each.needsGeometry() for each in expressions):
            request.setFlags(request.flags() | QgsFeatureRequest.Flag.NoGeometry)
        for done, feature in enumerate(self._source.getFeatures(request)):
            if done % 1000 == 0:
                report(feedback, done / self._count)
            self._context.setFeature(feature)
            if where is None or where.evaluate(self._context):
                yield feature, [each.evaluate(self._context) for each in values]

    def _reader(self, feedback: QgsFeedback) -> Any:
        """The function by which the engine asks for the first fields of some rows, as texts."""

        def read(fields: int, most: int) -> int | None:
            try:
                rows = self._rows(self._fields.names()[:fields], feedback)
                texts = [
                    [str(own) if isinstance(own, (str, int, float)) else "" for own in row]
                    for _, row in itertools.islice(rows, most or None)
                ]
            except ValueError:
                return None
            self._texts = json.dumps(texts).encode()
            return ctypes.cast(ctypes.c_char_p(self._texts), ctypes.c_void_p).value

        return _ReadRows(read)

    def _expression(self, options: Json, asks: bool, feedback: QgsFeedback) -> Json:
        fields: Json = {}
        for text in (options[name] for name in _NAMES if name in options):
            if self._is_field(text):
                fields[text] = {"name": self._name(text)}
                if not self._fields[self._fields.lookupField(text)].isNumeric():
                    found = (row[0] for _, row in self._rows([text], feedback))
                    fields[text]["texts"] = sorted({one for one in found if isinstance(one, str)})
        question = {
            "options": options,
            "fields": fields,
            "file": self._origin["file"],
            "file start": self._file_start,
            "asks": asks,
        }
        answer: Json = _engine.ask("midtoneValueExpression", question)
        return answer

    def _read(self, asks: bool, feedback: QgsFeedback) -> array[float]:
        """A row for each feature: its value, any weight, and its operands."""
        parts = [self.options[name] for name in _NAMES if name in self.options]
        expressions = [self._prepared(part) for part in parts]
        names = [name for each in expressions for name in _operands_of(each.rootNode())]
        answer = self._expression(self.options, asks, feedback)
        self._prepared(answer["value"])
        self.value, self._operands = answer["value"], [*dict.fromkeys(map(self._name, names))]
        self._origin["expression"] = not all(map(self._is_field, parts))
        self._origin["text"] = answer["text"]
        texts = [self.value]
        if self._weight not in (None, "area"):
            texts.append(self._expression({"field": self._weight}, asks, feedback)["value"])
        operands = [f"try(to_real({self._term(name)}))" for name in self._operands]
        is_plain = self._is_field(self.value)
        numbers = array("d")
        for feature, row in self._rows(texts + ([] if is_plain else operands), feedback):
            for result, text in zip(row, texts):
                if isinstance(result, str):
                    raise ValueError(f"{text} gives text. Put to_real(…) around it.")
            if self._weight == "area":
                row.insert(1, self._areas.measureArea(feature.geometry()))
            numbers.extend(map(_number, row + row[:is_plain]))
        self.notes += answer["notes"]
        return numbers

    def lacks_values(self, feedback: QgsFeedback) -> bool:
        values = self._read(False, feedback)[:: 1 + bool(self._weight) + len(self._operands)]
        return any(map(math.isnan, values))

    def fit(self, recipe: Json, feedback: QgsFeedback) -> tuple[Any, list[str]]:
        if self._numbers is None:
            self._numbers = self._read(bool(recipe.get("asks")), feedback)
        layer = self._table | {"options": self.options, "operands": self._operands}
        layer |= {"weighted": bool(self._weight), "plain": self._is_field(self.value)}
        numbers, request = self._numbers.buffer_info(), recipe | {"values": self._origin}
        return _engine.fit("midtoneFitRows", layer, *numbers, self._reader(feedback), request)
