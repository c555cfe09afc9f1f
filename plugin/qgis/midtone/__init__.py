"""Centered diverging and equalized symbology. Importing this registers the renderers."""

import ctypes
import json
import os
import warnings
from collections.abc import Iterable, Mapping
from typing import Any, SupportsFloat

from qgis.core import QgsApplication, QgsMapLayer
from qgis.PyQt import sip
from qgis.PyQt.QtGui import QColor

from . import _native

__all__ = ["style"]


def style(
    layer: QgsMapLayer,
    *,
    scale: Mapping[str, Any] | os.PathLike[str] | str | None = None,
    **options: object,
) -> dict[str, Any]:
    """Fit a raster, vector or mesh layer, style it, and return the scale as in a scale file.

    The options are those of `midtone fit`, with `_` for `-`. `field` and `weight` may be
    any expression. With `radius`, a point layer becomes a hexagonal heatmap.
    Layers of a project with the same `shared` name get one scale, fitted over them all.
    `scale` is a finished scale, or the path of its file, to use in place of fitting.

    Raises ValueError, and leaves the layer as it was, if the options or the data are unfit.
    What may mislead, such as a sequential palette about a center, gives a UserWarning.

        midtone.style(layer, field="100 * AWATER / ALAND", center=100, method="round")
    """
    if not isinstance(layer, QgsMapLayer):
        raise TypeError(f"layer must be a map layer, not {type(layer).__name__}")
    _register()
    plain = {name: _plain(value) for name, value in options.items()}
    address = ctypes.c_void_p(sip.unwrapinstance(sip.cast(layer, QgsMapLayer)))
    finished = os.fsencode(json.dumps(dict(scale)) if isinstance(scale, Mapping) else scale or "")
    answer = _native.call("midtoneStyle", address, json.dumps(plain).encode(), finished)
    used, *notes = answer.split("\n")
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return dict(json.loads(used))


def _plain(value: object) -> object:
    """The value in JSON's terms. Numbers go as text, since JSON has no infinity."""
    if value is None or isinstance(value, (bool, str)):
        return value
    if isinstance(value, QColor):
        return "#{:02x}{:02x}{:02x}{:02x}".format(*value.getRgb())
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Iterable):
        return [_plain(item) for item in value]
    return repr(float(value)) if isinstance(value, SupportsFloat) else str(value)


def _register() -> None:
    _native.call("midtoneRegister")


def _register_when_qgis_starts() -> None:
    """A script imports first and starts QGIS later, which makes its registries anew."""
    start = QgsApplication.initQgis

    def start_and_register() -> None:
        start()
        _register()

    QgsApplication.initQgis = staticmethod(start_and_register)


class _Plugin:
    """Importing has done most of the work, and QGIS cannot safely forget a renderer type."""

    def __init__(self, interface: Any) -> None:
        self._interface = interface

    def initGui(self) -> None:
        canvas = self._interface.mapCanvas()
        _native.call("midtoneUseCanvas", ctypes.c_void_p(sip.unwrapinstance(canvas)))
        if _native.needs_restart:
            self._interface.messageBar().pushWarning(
                "Midtone", "Restart QGIS to use the version that was just installed."
            )

    def initProcessing(self) -> None:
        _register()

    def unload(self) -> None:
        pass


def classFactory(interface: Any) -> _Plugin:
    return _Plugin(interface)


def serverClassFactory(interface: Any) -> _Plugin:
    return _Plugin(interface)


if QgsApplication.instance() is None:
    _register_when_qgis_starts()
else:
    _register()
