"""Centered diverging and equalized colors, for NumPy's arrays and QGIS's layers.

`fit`, `summarize` and `load` need only NumPy. Where this is a QGIS plugin, importing it also
registers its renderers and algorithms.
"""

from __future__ import annotations

import importlib.util
import os
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from qgis.core import QgsMapLayer

    from ._fit import fit, summarize
    from ._scale import Scale, load
    from ._summary import Summary

__all__ = ["Scale", "Summary", "fit", "load", "scale_of", "style", "summarize"]
_MODULES = {"Scale": "_scale", "load": "_scale", "Summary": "_summary"}


def style(
    layer: QgsMapLayer,
    *,
    scale: Mapping[str, Any] | os.PathLike[str] | str | None = None,
    **options: object,
) -> dict[str, Any]:
    """Fit a layer, style it, and return the scale as in a scale file.

    The options are those of `midtone fit`, with `_` for `-`. `field` and `weight` may be
    any expression. With `radius`, a point layer becomes a hexagonal heatmap.
    Layers of a project with the same `shared` name get one scale, fitted over them all.
    `scale` is a finished scale, or the path of its file, to use in place of fitting. It
    brings its field or band, `divide_by`, `times` and `nodata`, unless those are given anew.
    Portable mode has no meshes, point clouds, hexagons, shared names, shading or color images.

    Raises ValueError, and leaves the layer as it was, if the options or the data are unfit, or
    can be read in two ways. What was left out, and each hint, gives a UserWarning.

        midtone.style(layer, field="100 * AWATER / ALAND", center=100, method="round")
    """
    from . import _engine, _qgis

    options = _engine.with_colormap({**getattr(scale, "_given", {}), **options})
    used, notes = _qgis.style(layer, scale, options)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return used


def scale_of(layer: QgsMapLayer) -> dict[str, Any]:
    """Return the scale that a layer is drawn in now, as `style` returns it.

    Raises ValueError if the layer has no Midtone style, or that has no scale yet.
    """
    from . import _qgis

    return _qgis.scale_of(layer)


def __getattr__(name: str) -> Any:
    # Not at the import, since QGIS may have no NumPy.
    if name in __all__:
        return getattr(importlib.import_module("." + _MODULES.get(name, "_fit"), __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*globals(), *__all__]


def classFactory(interface: Any) -> object:
    from . import _qgis

    return _qgis.Plugin(interface)


serverClassFactory = classFactory

if Path(__file__).with_name("metadata.txt").exists() and importlib.util.find_spec("qgis"):
    importlib.import_module("._qgis", __name__)
