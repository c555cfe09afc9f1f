"""Snapshots of a layer's values, which any thread can read and hand to the engine."""

from __future__ import annotations

import math
from array import array
from collections.abc import Iterator
from typing import Any

from qgis.core import (
    Qgis,
    QgsDistanceArea,
    QgsExpression,
    QgsFeatureRequest,
    QgsFeedback,
    QgsProject,
    QgsRaster,
    QgsRasterLayer,
    QgsRectangle,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)

from ... import _engine
from ..._engine import Json

# QGIS's name for each type of cell, with the engine's, and its code in Python's buffers.
_TYPES = {"Byte": "uint8 B", "Int8": "int8 b", "UInt16": "uint16 H", "Int16": "int16 h"}
_TYPES |= {"UInt32": "uint32 I", "Int32": "int32 i", "Float32": "float32 f", "Float64": "float64 d"}
_SIDE = 1024


def _report(feedback: QgsFeedback, share: float) -> None:
    if feedback.isCanceled():
        raise ValueError("The reading was canceled.")
    feedback.setProgress(100 * share)


class Cells:
    def __init__(self, layer: QgsRasterLayer, options: Json, weight: str | None) -> None:
        if other := options.keys() - {"band", "times", "nodata"}:
            raise ValueError(f"{other.pop()} is for vector layers. Use band.")
        if weight:
            raise ValueError(
                "Portable mode gives cells no weights. Fit with `midtone fit`, and use its file."
            )
        self._provider = layer.dataProvider().clone()
        self._provider.enableProviderResampling(False)
        self._size = layer.width() or _SIDE, layer.height() or _SIDE
        last, band = layer.bandCount(), options.get("band", 1)
        takes_all = band == "all"
        band = (
            [*(layer.renderer().usesBands() if layer.renderer() else []), 1][0]
            if takes_all
            else band
        )
        if not 1 <= band <= last:
            raise ValueError(f"The layer has no band {band}. Choose a band from 1 to {last}.")
        # QGIS shows a dataset's mask as one more band, marked as alpha.
        is_alpha = (
            self._provider.colorInterpretation(last) == QgsRaster.ColorInterpretation.AlphaBand
        )
        self.mask_band = last if is_alpha and band != last else None
        self._bands = {*range(1, last + 1)} - {self.mask_band} if takes_all else {band}
        self.value = str(band)
        self.options = {k: v for k, v in options.items() if k != "band" or takes_all}
        self.target = {"band": band, "cells": self._format(band)}
        self._tally = None

    def _type(self, band: int) -> list[str]:
        for name, spellings in _TYPES.items():
            if self._provider.dataType(band) == getattr(Qgis.DataType, name, None):
                return spellings.split()
        raise ValueError("QGIS gives no real numbers for this band. Choose one that holds them.")

    def _format(self, band: int) -> Json:
        source = self._provider
        has_fill = source.sourceHasNoDataValue(band) and source.useSourceNoDataValue(band)
        return {
            "type": self._type(band)[0],
            "fill": source.sourceNoDataValue(band) if has_fill else None,
            "scale": source.bandScale(band),
            "offset": source.bandOffset(band),
            "unpacked": True,
            **{name: self.options.get(name) for name in ("times", "nodata")},
        }

    def _read(self, band: int, column: int, row: int) -> memoryview:
        whole, (columns, rows) = self._provider.extent(), self._size
        width, height = min(_SIDE, columns - column), min(_SIDE, rows - row)
        xs = [whole.xMinimum() + whole.width() * x / columns for x in (column, column + width)]
        ys = [whole.yMaximum() - whole.height() * y / rows for y in (row + height, row)]
        block = self._provider.block(band, QgsRectangle(xs[0], ys[0], xs[1], ys[1]), width, height)
        if not block.isValid() or block.isEmpty():
            raise ValueError("Part of the layer cannot be read. Check its data source.")
        code: Any = self._type(band)[1]
        return memoryview(bytes(block.data())).cast(code)

    def fit(self, recipe: Json, feedback: QgsFeedback) -> tuple[Any, list[str]]:
        if self._tally is None:
            tally = _engine.new_tally()
            xs, ys = (range(0, size, _SIDE) for size in self._size)
            parts = [(band, x, y) for band in sorted(self._bands) for y in ys for x in xs]
            for done, (band, x, y) in enumerate(parts):
                _report(feedback, done / len(parts))
                hidden = self._provider.userNoDataValues(band)
                stored = self._format(band)
                stored["invalid"] = [end for each in hidden for end in (each.min(), each.max())]
                cells, mask = self._read(band, x, y), None
                if self.mask_band:
                    mask = bytes(map(bool, self._read(self.mask_band, x, y)))
                _engine.call("midtoneCount", tally, stored, cells.obj, len(cells), mask, None)
            self._tally = tally
        return _engine.fit("midtoneFit", self._tally, recipe)

    def check(self, feedback: QgsFeedback) -> None:
        """The constructor has done that."""


def first_numeric_field(layer: QgsVectorLayer) -> str:
    """A primary key only if there is no other, and no name if there is none."""
    numeric = [i for i, field in enumerate(layer.fields()) if field.isNumeric()]
    numeric.sort(key=layer.primaryKeyAttributes().__contains__)
    return str(layer.fields()[numeric[0]].name()) if numeric else ""


class Features:
    def __init__(self, layer: QgsVectorLayer, options: Json, weight: str | None) -> None:
        if other := options.keys() & {"band", "layer", "encoding"}:
            raise ValueError(f"{other.pop()} does not apply to an open vector layer. Use field.")
        if not layer.isSpatial():
            raise ValueError("The layer has no geometry to color. Join it to one that has.")
        self._source, self._fields = QgsVectorLayerFeatureSource(layer), layer.fields()
        self._context, self._count = layer.createExpressionContext(), max(layer.featureCount(), 1)
        self._asked = {"field": first_numeric_field(layer), **options}
        self._weight, self._areas = weight, QgsDistanceArea()
        self._areas.setSourceCrs(layer.crs(), QgsProject.instance().transformContext())
        self._areas.setEllipsoid(layer.crs().ellipsoidAcronym())
        self.value = ""
        self.options: Json = {}
        self._columns: list[array[float]] = []

    @property
    def target(self) -> Json:
        return {"field": self.value}

    def term(self, text: str) -> str:
        """A field's name, or an expression, as an expression."""
        index = self._fields.lookupField(text)
        return (
            str(QgsExpression.quotedColumnRef(self._fields[index].name())) if index >= 0 else text
        )

    def _prepared(self, text: str) -> QgsExpression:
        expression = QgsExpression(self.term(text))
        if not text:
            raise ValueError("No value is chosen. Choose a numeric field, or write an expression.")
        # As an expression, the name of a year that the table lacks would be that number.
        if self.term(text).isdigit() or not expression.prepare(self._context):
            reason = " ".join(
                (expression.parserErrorString() or expression.evalErrorString()).split()
            )
            raise ValueError(
                f'"{text}" is neither a field nor a valid expression. {reason} The fields are '
                f"{', '.join(self._fields.names()[:30])}."
            )
        return expression

    def _rows(self, texts: list[str], feedback: QgsFeedback) -> Iterator[list[Any]]:
        expressions = [self._prepared(text) for text in texts]
        request = QgsFeatureRequest()
        columns = {name for each in expressions for name in each.referencedColumns()}
        request.setSubsetOfAttributes(list(columns), self._fields)
        if self._weight != "area" and not any(each.needsGeometry() for each in expressions):
            request.setFlags(request.flags() | QgsFeatureRequest.Flag.NoGeometry)
        for done, feature in enumerate(self._source.getFeatures(request)):
            if done % 1000 == 0:
                _report(feedback, done / self._count)
            self._context.setFeature(feature)
            row = [each.evaluate(self._context) for each in expressions]
            yield row + [
                self._areas.measureArea(feature.geometry())
            ] if self._weight == "area" else row

    def _expression(self, options: Json, feedback: QgsFeedback) -> str:
        fields: Json = {}
        for text in (options[name] for name in ("field", "divide-by") if name in options):
            if (index := self._fields.lookupField(text)) >= 0:
                fields[text] = {"name": self._fields[index].name()}
                if not self._fields[index].isNumeric():
                    found = (row[0] for row in self._rows([text], feedback))
                    fields[text]["texts"] = sorted({one for one in found if isinstance(one, str)})
        return str(_engine.ask("midtoneValueExpression", {"options": options, "fields": fields}))

    def check(self, feedback: QgsFeedback) -> None:
        self._prepared(self._asked["field"])
        self._prepared(value := self._expression(self._asked, feedback))
        self.value = value

    def fit(self, recipe: Json, feedback: QgsFeedback) -> tuple[Any, list[str]]:
        if not self._columns:
            self.check(feedback)
            texts = [self.value]
            if self._weight not in (None, "area"):
                texts.append(self._expression({"field": self._weight}, feedback))
            columns = [array("d") for _ in range(1 + bool(self._weight))]
            for row in self._rows(texts, feedback):
                for column, result, text in zip(columns, row, [*texts, ""]):
                    if isinstance(result, str):
                        raise ValueError(f"{text} gives text. Put to_real(…) around it.")
                    column.append(result if isinstance(result, (int, float)) else math.nan)
            self._columns = columns
        values, weights, *_ = [column.buffer_info()[0] for column in self._columns] + [None]
        return _engine.fit("midtoneFitValues", values, len(self._columns[0]), weights, recipe)
