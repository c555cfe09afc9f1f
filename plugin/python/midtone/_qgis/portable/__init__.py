"""Portable mode: PyQGIS hands values to the engine, and gives the layer the style it exports."""

from __future__ import annotations

import html
from typing import Any

from qgis.core import Qgis, QgsApplication, QgsSettings
from qgis.PyQt import sip

from .. import native
from .algorithm import Provider
from .stock import DigitKeeper, scale_of
from .styling import style

__all__ = ["Plugin", "register", "scale_of", "style"]

# PyQGIS would drop the Python half of whatever is not held here.
_registered: list[Any] = []


def register() -> None:
    registry = QgsApplication.processingRegistry()
    if registry.providerById("midtone") is None:
        _registered[:] = Provider(), DigitKeeper()
        registry.addProvider(_registered[0])


class Plugin:
    def __init__(self, interface: Any) -> None:
        self._interface = interface
        self._pages: Any = None

    def initGui(self) -> None:
        from .page import PageFactory

        register()
        self._pages = PageFactory()
        # It must outlast the plugin: an open panel keeps its tab until another layer is chosen.
        sip.transferto(self._pages, self._interface.mainWindow())
        self._interface.registerMapLayerConfigWidgetFactory(self._pages)
        settings, key = QgsSettings(), "midtone/toldOfPortableMode"
        if settings.value(key) != native.QGIS_VERSION:
            settings.setValue(key, native.QGIS_VERSION)
            text = "This QGIS gets portable mode. Use the Midtone tab in Layer Styling."
            bar, reason = self._interface.messageBar(), html.escape(native.problem)
            bar.pushMessage("Midtone", text, reason, Qgis.MessageLevel.Info, 0)

    def initProcessing(self) -> None:
        register()

    def unload(self) -> None:
        if self._pages is not None:
            self._interface.unregisterMapLayerConfigWidgetFactory(self._pages)
        QgsApplication.processingRegistry().removeProvider("midtone")
        _registered.clear()
