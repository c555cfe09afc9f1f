"""The native plugin, whose functions answer with text.

After an upgrade this code calls the old library until QGIS restarts, so a function whose
arguments change needs a new name.
"""

from __future__ import annotations

import ctypes
import json
import os
import sys
from collections.abc import Mapping
from typing import Any

from qgis.core import Qgis, QgsMapLayer
from qgis.PyQt import sip

from .._engine import plain
from .._libraries import FOLDER, PLATFORM, digest_of, loadable

QGIS_VERSION = Qgis.version().split("-")[0]


def _load() -> tuple[ctypes.PyDLL | None, bool, str]:
    """The library, whether it is older than the one that is installed, or why there is none."""
    path = next(FOLDER.glob(f"native/{QGIS_VERSION}-{PLATFORM}/midtone_native.*"), None)
    digest = path and digest_of(path)
    # QGIS forgets this module on unloading, but the renderers of the first library stay in use.
    process = vars(sys)
    if "_midtone" not in process:
        if path is None:
            return (
                None,
                False,
                f"Midtone has no native build for QGIS {QGIS_VERSION} on {PLATFORM}.",
            )
        try:
            # PyDLL keeps the interpreter's lock, which expressions with Python functions need.
            process["_midtone"] = ctypes.PyDLL(str(loadable(path))), digest
        except OSError as error:
            return None, False, f"Midtone's native build does not load: {error}."
    loaded, its_digest = process["_midtone"]
    return loaded, its_digest != digest, ""


library, _needs_restart, problem = _load()


def _call(name: str, *arguments: object) -> str:
    function = getattr(library, name)
    function.restype = ctypes.c_char_p
    has_failed = ctypes.c_bool()
    text: str = function(ctypes.byref(has_failed), *arguments).decode(errors="replace")
    if has_failed:
        raise ValueError(text)
    return text


def register() -> None:
    _call("midtoneRegister")


def _address_of(layer: QgsMapLayer) -> ctypes.c_void_p:
    return ctypes.c_void_p(sip.unwrapinstance(sip.cast(layer, QgsMapLayer)))


def scale_of(layer: QgsMapLayer) -> Any:
    return json.loads(_call("midtoneScaleOf", _address_of(layer)))


def style(layer: QgsMapLayer, scale: Any, options: Mapping[str, object]) -> tuple[Any, list[str]]:
    address = _address_of(layer)
    finished = os.fsencode(json.dumps(dict(scale)) if isinstance(scale, Mapping) else scale or "")
    answer = _call("midtoneStyle", address, json.dumps(plain(options)).encode(), finished)
    used, *notes = answer.split("\n")
    return json.loads(used), notes


class Plugin:
    """Importing has done most of the work, and QGIS cannot safely forget a renderer type."""

    def __init__(self, interface: Any) -> None:
        self._interface = interface

    def initGui(self) -> None:
        _call("midtoneUseCanvas", ctypes.c_void_p(sip.unwrapinstance(self._interface.mapCanvas())))
        if _needs_restart:
            self._interface.messageBar().pushWarning(
                "Midtone", "Restart QGIS to use the version that was just installed."
            )
        else:
            _call("midtoneUseDesktop", ctypes.c_void_p(sip.unwrapinstance(self._interface)))

    def initProcessing(self) -> None:
        register()

    def unload(self) -> None:
        pass
