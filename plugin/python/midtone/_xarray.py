"""What a DataArray says of itself, in its attributes and its coordinates."""

from __future__ import annotations

import sys
from typing import Any, NamedTuple

import numpy as np

from . import _engine
from ._cells import type_of
from ._engine import Json

_RANGE = ("valid_range", "valid_min", "valid_max")
_CODING = {"_FillValue", "missing_value", "scale_factor", "add_offset", "_Unsigned"}
_NAMES = {
    "x": ("x", "lon", "long", "longitude", "easting", "rlon"),
    "y": ("y", "lat", "latitude", "northing", "rlat"),
}
_METERS = {"km": 1000.0, "kilometer": 1000.0, "kilometre": 1000.0}
_SAMPLED, _MOST_FLAGS = 100_000, 16
# WGS 84.
_RADIUS, _SQUARED_ECCENTRICITY = 6378137.0, 0.00669437999014


def is_labelled(array: object) -> bool:
    if hasattr(array, "data_vars"):
        names = ", ".join(map(str, getattr(array, "data_vars")))
        raise TypeError(f"A Dataset holds several arrays. Choose one of: {names}.")
    return all(hasattr(type(array), name) for name in ("dims", "coords", "attrs", "encoding"))


def as_one_array(array: Any) -> Any:
    """A DataArray for xarray's Variable. Any other array stays as it is."""
    if hasattr(array, "to_base_variable"):
        return sys.modules["xarray"].DataArray(array)
    parts = array if isinstance(array, (list, tuple)) and array and is_labelled(array[0]) else []
    if any(getattr(part, "attrs", {}).keys() & {*_CODING, *_RANGE} for part in parts):
        raise TypeError(
            "A list loses the attributes by which these arrays are read. Join them with "
            "xarray.concat, or give fit a list of their summaries."
        )
    return array


def check_attributes(array: Any, cell_format: Json) -> None:
    """Raises ValueError if some floats show that arithmetic may have outdated their attributes."""
    attributes, ends = array.attrs, [float(end) for end in cell_format.get("invalid", [])]
    is_packed = "scale" in cell_format and attributes.keys() & {"scale_factor", "add_offset"}
    is_unsigned = str(attributes.get("_Unsigned")).lower() == "true"
    if array.dtype.kind != "f" or not (is_packed or is_unsigned or np.isinf(ends).any()):
        return
    data = array.data.blocks[(0,) * array.ndim] if array.chunks else array.data
    some = np.asarray(data).flat[:: data.size // _SAMPLED | 1]
    some = some[np.isfinite(some)]
    if is_unsigned and (some < 0).any():
        raise ValueError(
            "The array has negative floats, where _Unsigned is meant for whole numbers. Have "
            "xarray decode it before you compute with it."
        )
    if is_packed and "dtype" not in array.encoding and (some % 1).any():
        raise ValueError(
            "The array has fractions, so its scale_factor and add_offset may have been applied "
            "already. If so, take them out of its attrs. If not, have xarray decode it before you "
            "compute with it."
        )
    beyond = [(low, high) for low, high in zip(ends[::2], ends[1::2]) if np.isinf(high - low)]
    hidden = some[np.any([(low <= some) & (some <= high) for low, high in beyond] or False, axis=0)]
    if len(np.unique(hidden)) >= _MOST_FLAGS:
        raise ValueError(
            f"About {hidden.size / some.size:.0%} of the values lie outside the array's valid "
            "range. If you have changed them, take valid_range, valid_min and valid_max out of its "
            "attrs. If they are not valid, hide them with its method where."
        )


class Meaning(NamedTuple):
    format: Json
    # What a scale remembers of the values.
    values: Json
    title: str
    bare_title: str


def _text_of(attribute: Any) -> str:
    if isinstance(attribute, bytes):
        return attribute.decode(errors="replace")
    if isinstance(attribute, str):
        return attribute
    # rioxarray lists the names of all the bands.
    items = np.ravel(np.array(attribute, object)).tolist()
    is_one = len(items) == 1 or not any(isinstance(item, str) for item in items)
    return " ".join(str(_engine.plain(item)) for item in items) if is_one else ""


def meaning_of(array: Any) -> Meaning:
    attributes, encoding, own_type = dict(array.attrs), array.encoding, type_of(array.dtype)
    cells: Json = {"type": own_type}
    stored = np.dtype(encoding.get("dtype", array.dtype))
    # xarray has then unpacked the cells, but has left their valid range as it was.
    if array.dtype.kind == "f" and encoding.keys() & {"scale_factor", "add_offset", "_Unsigned"}:
        cells = {"type": type_of(stored), "unpacked": True}
        cells |= {"scale": encoding.get("scale_factor"), "offset": encoding.get("add_offset")}
        attributes["_Unsigned"] = encoding.get("_Unsigned", "")
    elif array.dtype.kind == "f":
        attributes.pop("_Unsigned", None)

    def ask(names: Any) -> Json:
        own = {str(name): _text_of(attributes[name]) for name in names}
        limits = [attributes[name] for name in _RANGE if name in names]
        floats = any(np.asarray(limit).dtype.kind == "f" for limit in limits)
        band = {"own": own, "description": array.name if isinstance(array.name, str) else ""}
        return dict(_engine.ask("midtoneMeaning", {"band": band, "cells": cells, "floats": floats}))

    answer, claimed = ask(attributes.keys()), {}
    # Arithmetic keeps the attributes, though it outdates a range, and drops the encoding.
    is_as_read = "dtype" in encoding or (array.dtype.kind != "f" and attributes.keys() & _CODING)
    if not is_as_read and attributes.keys() & set(_RANGE):
        claimed = {"claimed-range": answer["valid"]}
        answer = ask(attributes.keys() - set(_RANGE))
    values = answer["values"]
    (cell_format,) = values.pop("cells")
    cell_format.pop("in-gdal", None)
    cell_format |= {"type": own_type} if "unpacked" in cells else {}
    cell_format |= {"depth": True} if answer["depth"] else {}
    return Meaning(cell_format, values | claimed, answer["title"], answer["bare-title"])


def axis_of(array: Any, name: Any) -> str | None:
    """Whether a dimension or a coordinate runs along x or y."""
    attributes = array.coords[name].attrs if name in array.coords else {}
    said = " ".join(str(attributes.get(key, "")) for key in ("standard_name", "units")).lower()
    for axis, signs in {"x": ("longitude", "_east"), "y": ("latitude", "_north")}.items():
        is_said = any(sign in said for sign in (*signs, f"_{axis}_"))
        if is_said or attributes.get("axis") == axis.upper() or str(name).lower() in _NAMES[axis]:
            return axis
    return None


def _is_in_degrees(coordinate: Any) -> bool:
    unit = str(coordinate.attrs.get("units", "")).lower()
    if unit:
        return unit.startswith("degree")
    # rioxarray calls any axes x and y, and puts the CRS beside them.
    crs = "".join(str(own.attrs.get("crs_wkt", "")) for own in coordinate.coords.values())
    return crs.startswith("GEOG") or str(coordinate.name).lower().startswith(("lat", "lon"))


def _line_along(array: Any, dimension: Any, axis: str) -> Any:
    """The coordinate along a dimension. Of a curved grid, that through its middle."""
    lines = [array.coords[dimension]] if dimension in array.coords else []
    for name, own in array.coords.items():
        if own.ndim == 2 and dimension in own.dims and axis_of(array, name) == axis:
            lines.append(own.isel({d: own.sizes[d] // 2 for d in own.dims if d != dimension}))
    usable = (own for own in lines if own.dtype.kind in "iuf" and own.size > 1)
    return next((own for own in usable if np.isfinite(own.values).all()), None)


def sides_of(image: Any) -> Json:
    """A cell's widths and height on the ground, as far as an image's coordinates tell."""
    down, across = (_line_along(image, *each) for each in zip(image.dims, "yx"))
    if down is None or across is None:
        return {}
    ys, xs = (np.asarray(line.values, float) for line in (down, across))
    is_on_globe = _is_in_degrees(down) and _is_in_degrees(across) and np.abs(ys).max() <= 90.001
    xs = np.unwrap(xs, period=360) if is_on_globe else xs
    height, width = (ys[0] - ys[-1]) / (len(ys) - 1), (xs[-1] - xs[0]) / (len(xs) - 1)
    if not height or not width:
        return {}
    if not is_on_globe:
        meters = _METERS.get(str(down.attrs.get("units", "")).rstrip("s"), 1.0)
        return {"widths": [width * meters], "height": height * meters}
    flatness = 1 - _SQUARED_ECCENTRICITY * np.sin(np.radians(ys)) ** 2
    normal = _RADIUS / np.sqrt(flatness)
    heights = np.radians(height) * normal * (1 - _SQUARED_ECCENTRICITY) / flatness
    widths = np.radians(width) * normal * np.maximum(0, np.cos(np.radians(ys)))
    return {"widths": widths.tolist(), "height": heights[len(ys) // 2], "heights": heights.tolist()}


def labelled_like(array: Any, data: Any) -> Any:
    """The data with the array's coordinates. One more axis is that of the four channels."""
    dimensions = (*array.dims, "rgba")[: data.ndim]
    return type(array)(data, coords=array.coords, dims=dimensions, name=array.name)
