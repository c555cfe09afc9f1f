"""Gives a layer the stock style that the engine exports, and keeps the recipe in a property."""

from __future__ import annotations

import json
import math
import sys
from typing import Any

from qgis.core import (
    QgsColorRampShader,
    QgsGraduatedSymbolRenderer,
    QgsMapLayer,
    QgsProject,
    QgsRasterTransparency,
    QgsReadWriteContext,
    QgsRenderContext,
    QgsSingleBandPseudoColorRenderer,
    QgsSymbol,
)
from qgis.PyQt.QtCore import QObject
from qgis.PyQt.QtXml import QDomDocument

from ... import _engine
from ..._engine import Json
from .values import Cells, Features

_PROPERTY = "midtone"


def _shader_of(renderer: Any) -> Any:
    has_shader = isinstance(renderer, QgsSingleBandPseudoColorRenderer) and renderer.shader()
    shader = renderer.shader().rasterShaderFunction() if has_shader else None
    is_ramp = isinstance(shader, QgsColorRampShader)
    return shader if is_ramp and shader.colorRampTypeAsQString() != "EXACT" else None


def _stock_copy(renderer: Any) -> Json | None:
    if isinstance(renderer, QgsGraduatedSymbolRenderer):
        value, ranges = renderer.classAttribute(), renderer.ranges()
        limits = [end for each in ranges for end in (each.lowerValue(), each.upperValue())]
        colors, labels = [each.symbol().color() for each in ranges], [e.label() for e in ranges]
    elif shader := _shader_of(renderer):
        value, items = str(renderer.usesBands()[0]), shader.colorRampItemList()
        value += " interpolated" if shader.colorRampTypeAsQString() == "INTERPOLATED" else ""
        limits = [each.value for each in items]
        colors, labels = [each.color for each in items], [each.label for each in items]
    else:
        return None
    return {"value": value, "limits": limits, "colors": colors, "labels": labels}


def kept_style(layer: QgsMapLayer) -> Json:
    """The `value`, `options` and `limits` in the property, if the stock style is unchanged."""
    text = layer.customProperty(_PROPERTY)
    stock = text and hasattr(layer, "renderer") and _stock_copy(layer.renderer())
    return stock and _engine.ask("midtoneKeptStyle", {"text": str(text), "stock": stock}) or {}


def scale_of(layer: QgsMapLayer) -> Json:
    scale: Json = kept_style(layer) and json.loads(layer.customProperty(_PROPERTY)).get("scale")
    if not scale:
        raise ValueError("The layer has no Midtone style. Give it one with midtone.style.")
    return scale


def _for_cells(layer: Any, values: Cells, element: Any) -> Any:
    renderer = QgsSingleBandPseudoColorRenderer.create(element, layer.dataProvider())
    missing, hidden = renderer.nodataColor(), renderer.rasterTransparency()
    near_no_data = hidden.transparentSingleValuePixelList()
    if layer.renderer() is not None:
        renderer.copyCommonProperties(layer.renderer(), False)
    if missing.isValid() or "missing" in kept_style(layer).get("options", {}):
        renderer.setNodataColor(missing)
    rules = renderer.rasterTransparency()
    rules = QgsRasterTransparency(rules) if rules is not None else QgsRasterTransparency()
    entries = {(e.min, e.max): e for e in rules.transparentSingleValuePixelList() + near_no_data}
    rules.setTransparentSingleValuePixelList(list(entries.values()))
    renderer.setRasterTransparency(rules)
    if values.mask_band:
        renderer.setAlphaBand(values.mask_band)
    return renderer


def _for_features(layer: Any, values: Features, element: Any, colors_null: bool) -> Any:
    renderer, old = (
        QgsGraduatedSymbolRenderer.create(element, QgsReadWriteContext()),
        layer.renderer(),
    )
    symbols = [old.sourceSymbol()] if isinstance(old, QgsGraduatedSymbolRenderer) else []
    symbols += old.symbols(QgsRenderContext()) if old is not None else []
    if symbol := next(filter(None, symbols), QgsSymbol.defaultSymbol(layer.geometryType())):
        renderer.updateSymbols(symbol)
    if old is not None:
        old.copyRendererData(renderer)
    if colors_null:
        # The export's last class has that color, and holds only the lowest number there is.
        lowest = -sys.float_info.max
        renderer.setClassAttribute(f"coalesce({values.term(values.value)}\n, {lowest})")
        renderer.updateRangeLowerValue(0, math.nextafter(lowest, 0))
    return renderer


def install(layer: Any, values: Cells | Features, scale: object) -> Json:
    """Returns the scale as in a scale file."""
    table: Json = _engine.ask("midtoneScaleText", scale)
    style = QDomDocument()
    style.setContent(_engine.export(scale, {"format": "qml", **values.target}))
    first = style.documentElement().firstChildElement()
    if isinstance(values, Cells):
        renderer = _for_cells(layer, values, first.firstChildElement())
    else:
        renderer = _for_features(layer, values, first, "missing" in table)
    kept = {"value": values.value, "options": values.options, "stock": _stock_copy(renderer)}
    layer.setCustomProperty(_PROPERTY, _engine.ask("midtoneKeepStyle", scale, kept))
    layer.setRenderer(renderer)
    layer.triggerRepaint()
    return table


class DigitKeeper(QObject):  # type: ignore[misc]
    """QGIS drops digits of the limits whenever it saves a style, for a project or for undo.
    That moves values on a break, so this puts them back before a layer is drawn."""

    def __init__(self) -> None:
        super().__init__()
        QgsProject.instance().layersAdded.connect(self._watch)
        self._watch(QgsProject.instance().mapLayers().values())

    def _watch(self, layers: Any) -> None:
        for layer in layers:
            layer.repaintRequested.connect(self._restore)
            self._restore(layer=layer)

    def _restore(self, *_: object, layer: Any = None) -> None:
        layer = self.sender() if layer is None else layer
        limits = [float(limit) for limit in kept_style(layer).get("limits", [])]
        if limits and (shader := _shader_of(layer.renderer())):
            items = shader.colorRampItemList()
            for item, limit in zip(items, limits):
                item.value = limit
            shader.setColorRampItemList(items)
        elif limits:
            for index, (lower, upper) in enumerate(zip(limits[::2], limits[1::2])):
                layer.renderer().updateRangeLowerValue(index, lower)
                layer.renderer().updateRangeUpperValue(index, upper)
