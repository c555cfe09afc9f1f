"""Gives a layer the stock style that the engine exports, and keeps the recipe in a property."""

from __future__ import annotations

import json
from typing import Any

from qgis.core import (
    Qgis,
    QgsColorRampShader,
    QgsGraduatedSymbolRenderer,
    QgsMapLayer,
    QgsProject,
    QgsRasterTransparency,
    QgsReadWriteContext,
    QgsRenderContext,
    QgsSingleBandPseudoColorRenderer,
    QgsSymbol,
    QgsSymbolLayer,
)
from qgis.PyQt.QtCore import QObject, Qt
from qgis.PyQt.QtXml import QDomDocument

from ... import _engine
from ..._engine import Json
from .cells import Cells
from .features import Features
from .heading import PROPERTY as HEADING
from .heading import show_heading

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


def style_backup(layer: QgsMapLayer) -> Json:
    """The `value`, `options` and `limits` in the property, if the stock style is unchanged."""
    text = layer.customProperty(_PROPERTY)
    stock = text and hasattr(layer, "renderer") and _stock_copy(layer.renderer())
    return (
        stock and _engine.ask("midtoneReadStyleBackup", {"text": str(text), "stock": stock}) or {}
    )


def scale_of(layer: QgsMapLayer) -> Json:
    scale: Json = style_backup(layer) and json.loads(layer.customProperty(_PROPERTY)).get("scale")
    if not scale:
        raise ValueError("The layer has no Midtone style. Give it one with midtone.style.")
    return scale


def _for_cells(layer: Any, values: Cells, element: Any) -> Any:
    renderer = QgsSingleBandPseudoColorRenderer.create(element, layer.dataProvider())
    missing, hidden = renderer.nodataColor(), renderer.rasterTransparency()
    near_no_data = hidden.transparentSingleValuePixelList()
    if layer.renderer() is not None:
        renderer.copyCommonProperties(layer.renderer(), False)
    if missing.isValid():
        # QGIS draws this color whatever the layer's opacity.
        missing.setAlpha(int(missing.alpha() * renderer.opacity()))
    if missing.isValid() or "missing" in style_backup(layer).get("options", {}):
        renderer.setNodataColor(missing)
    rules = renderer.rasterTransparency()
    rules = QgsRasterTransparency(rules) if rules is not None else QgsRasterTransparency()
    entries = {(e.min, e.max): e for e in rules.transparentSingleValuePixelList() + near_no_data}
    rules.setTransparentSingleValuePixelList(list(entries.values()))
    renderer.setRasterTransparency(rules)
    if values.mask_band:
        renderer.setAlphaBand(values.mask_band)
    return renderer


def _with_color_showing(given: QgsSymbol) -> QgsSymbol:
    """A copy without a color that comes from the data, and with a brush for a fill."""
    symbol = given.clone()
    layers = [each for each in symbol.symbolLayers() if each.enabled() and not each.isLocked()]
    brushes = [each.brushStyle() if each.layerType() == "SimpleFill" else None for each in layers]
    if set(brushes) == {Qt.BrushStyle.NoBrush}:
        layers[0].setBrushStyle(Qt.BrushStyle.SolidPattern)
    for layer in layers:
        names = (
            ["outlineColor"] if layer.type() == Qgis.SymbolType.Line else ["fillColor", "fillStyle"]
        )
        properties = layer.dataDefinedProperties()
        for key in properties.propertyKeys():
            own = properties.property(key)
            is_color = QgsSymbolLayer.propertyDefinitions()[key].name() in names
            if is_color and "@symbol_color" not in own.asExpression():
                own.setActive(False)
                properties.setProperty(key, own)
    return symbol


def _for_features(layer: Any, element: Any) -> Any:
    renderer, old = (
        QgsGraduatedSymbolRenderer.create(element, QgsReadWriteContext()),
        layer.renderer(),
    )
    symbols = [old.sourceSymbol()] if isinstance(old, QgsGraduatedSymbolRenderer) else []
    symbols += old.symbols(QgsRenderContext()) if old is not None else []
    if symbol := next(filter(None, symbols), QgsSymbol.defaultSymbol(layer.geometryType())):
        renderer.updateSymbols(symbol if style_backup(layer) else _with_color_showing(symbol))
    if old is not None:
        old.copyRendererData(renderer)
    return renderer


def install(layer: Any, values: Cells | Features, scale: object) -> Json:
    """Returns the scale as in a scale file."""
    table: Json = _engine.ask("midtoneScaleText", scale)
    style = QDomDocument()
    style.setContent(_engine.export(scale, {"format": "qml", **values.target}))
    first = style.documentElement().firstChildElement()
    if isinstance(values, Cells):
        renderer = _for_cells(layer, values, first.firstChildElement())
        layer.setCustomProperty(HEADING, table.get("recipe", {}).get("title", values.heading))
    else:
        renderer = _for_features(layer, first)
        renderer.setClassAttribute(values.stock_value(scale))
    backup = {"value": values.value, "options": values.options, "stock": _stock_copy(renderer)}
    layer.setCustomProperty(_PROPERTY, _engine.ask("midtoneStyleBackupText", scale, backup))
    layer.setRenderer(renderer)
    show_heading(layer, True)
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
        limits = [float(limit) for limit in style_backup(layer).get("limits", [])]
        show_heading(layer, bool(limits))
        if limits and (shader := _shader_of(layer.renderer())):
            items = shader.colorRampItemList()
            for item, limit in zip(items, limits):
                item.value = limit
            shader.setColorRampItemList(items)
        elif limits:
            for index, (lower, upper) in enumerate(zip(limits[::2], limits[1::2])):
                layer.renderer().updateRangeLowerValue(index, lower)
                layer.renderer().updateRangeUpperValue(index, upper)
