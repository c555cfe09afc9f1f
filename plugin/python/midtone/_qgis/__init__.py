"""The QGIS plugin: native where a build fits the running QGIS, and portable where none does."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any

from qgis.core import QgsApplication, QgsMapLayer

from .. import _engine
from . import native, portable

_mode: Any = native if native.library is not None else portable
Plugin = _mode.Plugin
if _mode is portable:
    # Without an engine for this system, the import says so, and not each later call.
    _engine.library()


def _check(layer: object) -> None:
    if not isinstance(layer, QgsMapLayer):
        raise TypeError(f"layer must be a map layer, not {type(layer).__name__}")


def scale_of(layer: QgsMapLayer) -> dict[str, Any]:
    _check(layer)
    scale: dict[str, Any] = _mode.scale_of(layer)
    return scale


def style(
    layer: QgsMapLayer,
    scale: Mapping[str, Any] | os.PathLike[str] | str | None,
    options: Mapping[str, object],
) -> tuple[dict[str, Any], list[str]]:
    _check(layer)
    _mode.register()
    used, notes = _mode.style(layer, scale, options)
    return used, notes


def _register_when_qgis_starts() -> None:
    """A script imports first and starts QGIS later, which makes its registries anew."""
    start = QgsApplication.initQgis

    def start_and_register() -> None:
        start()
        _mode.register()

    QgsApplication.initQgis = staticmethod(start_and_register)


if QgsApplication.instance() is None:
    _register_when_qgis_starts()
else:
    _mode.register()
