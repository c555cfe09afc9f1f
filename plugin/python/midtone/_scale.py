"""Scales for NumPy's arrays."""

from __future__ import annotations

import copy
import os
import warnings
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _engine

if TYPE_CHECKING:
    from matplotlib.colors import Colormap, Normalize

# Cells that need converting go in blocks of this many.
_BLOCK = 1 << 18


class _Cells:
    """Hands an array of any layout to the engine, with no copy of the whole."""

    def __init__(self, array: ArrayLike, given: _engine.Json) -> None:
        if isinstance(array, (list, tuple)) and any(
            isinstance(a, np.ma.MaskedArray) for a in array
        ):
            array = np.ma.stack(array)
        self.data = _numbers(array)
        self.mask = _mask_of(array)
        kind, size = self.data.dtype.kind, self.data.dtype.itemsize
        size = min(max(size, 4), 8) if kind == "f" else size
        self.type = np.dtype(f"{kind.replace('b', 'u')}{size}")
        self.format = {"type": self.type.name, **given}

    def collar(self, band: int | None = None) -> _engine.Json:
        """What a fit must know if it is an image, or a stack of them, whose data lie amid zeros."""
        is_one_band = self.data.ndim == 3 and len(self.data) == 1
        pick: Any = (band or 0) if is_one_band or band is not None else ()
        image = self.data[pick]
        if image.ndim != 2 or min(image.shape) < 9:
            return {}
        rows = (np.arange(1, 10) / 10 * len(image)).astype(int)
        if image[rows, 0].all() and image[rows, -1].all():
            return {}
        cells = np.require(image[rows], self.type, ["C", "A"])
        shown = None if self.mask is None else np.ascontiguousarray(~self.mask[pick][rows])
        layout = {"format": self.format, "shape": (1, *cells.shape)}
        mask = None if shown is None else shown.ctypes.data
        signs = _engine.ask("midtoneCollarSigns", layout, cells.ctypes.data, mask)
        return {"signs": signs} if signs else {}

    def blocks(self, other: NDArray[Any] | None, access: str) -> Iterator[tuple[Any, ...]]:
        """Each block's format, cells, count and mask for the engine, and its part of `other`."""
        given = {"cells": self.data, "other": other, "mask": self.mask}
        arrays = {k: v for k, v in given.items() if v is not None}
        flags: Any = ["external_loop", "buffered", "zerosize_ok"]
        modes: Any = [[access if k == "other" else "readonly", "contig", "aligned"] for k in arrays]
        with np.nditer(
            list(arrays.values()),
            flags + ["grow_inner"] * ("mask" not in arrays),
            modes,
            [self.type, *(array.dtype for array in list(arrays.values())[1:])],
            casting="unsafe",
            buffersize=_BLOCK,
        ) as walk:
            for _ in walk:
                block = dict(zip(arrays, walk[:]))
                if "mask" in block:
                    block["mask"] = ~block["mask"]
                cells, part, mask = (block[k].ctypes.data if k in block else None for k in given)
                yield self.format, cells, block["cells"].size, mask, part


class _Grid:
    """Hands whole bands to the engine, one for each of a map's inputs."""

    def __init__(self, cells: _Cells, inputs: _engine.Json, cell_size: Any) -> None:
        shape, name, bands = cells.data.shape, inputs["name"], inputs["bands"]
        pick: Any = np.newaxis
        if bands is None and len(shape) != 2:
            raise ValueError(
                f"{name} needs an array of rows and columns, not of the shape {shape}."
            )
        if bands is not None:
            if len(shape) != 3 or max(bands) <= shape[2] <= 4 < shape[0]:
                raise ValueError(
                    f"{name} needs an array of bands, rows and columns, not of the shape "
                    f"{shape}. If the bands come last, use np.moveaxis(array, -1, 0)."
                )
            if max(bands) > shape[0]:
                raise ValueError(f"The array has no band {max(bands)}, but only {shape[0]}.")
            pick = [band - 1 for band in bands]
        self.data = np.require(cells.data[pick], cells.type, ["C", "A"])
        self.shown = None if cells.mask is None else np.ascontiguousarray(~cells.mask[pick])
        self.layout: _engine.Json = {"format": cells.format, "shape": self.data.shape}
        if cell_size is not None:
            self.layout.update(_sides(cell_size, self.data.shape[1]))

    def arguments(self) -> tuple[Any, ...]:
        shown = None if self.shown is None else self.shown.ctypes.data
        return self.layout, self.data.ctypes.data, shown


def _inputs_of(options: _engine.Json) -> _engine.Json:
    """What a map by these options is made of. Weights may be a whole array, and play no part."""
    asked = {name: value for name, value in options.items() if name != "weight"}
    return dict(_engine.ask("midtoneInputs", asked))


def _sides(cell_size: Any, rows: int) -> _engine.Json:
    sides = list(cell_size) if np.iterable(cell_size) else [cell_size, cell_size]
    if len(sides) == 2 and np.size(sides[0]) in (1, rows) and np.ndim(sides[1]) == 0:
        widths, height = np.ravel(sides[0]).astype(float), float(sides[1])
        if np.isfinite([*widths, height]).all() and widths.any() and height:
            return {"widths": widths, "height": height}
    raise ValueError(
        "cell_size is a length other than 0, or a width and a height. The width may be one for "
        "each row."
    )


def _mask_of(array: object) -> NDArray[np.bool_] | None:
    mask = array.mask if isinstance(array, np.ma.MaskedArray) else np.ma.nomask
    return None if mask is np.ma.nomask else np.asarray(mask)


def _numbers(array: Any) -> NDArray[Any]:
    data = np.asarray(array)
    if data.dtype.kind == "O" and not any(isinstance(item, (str, bytes)) for item in data.flat):
        # pandas has a missing value that NumPy does not know.
        data = (np.where(array.isna(), np.nan, data) if hasattr(array, "isna") else data).astype(
            float
        )
    if data.dtype.kind not in "biuf":
        raise TypeError(f"Midtone colors real numbers, not {data.dtype}. Convert the array first.")
    return data


def _weights(given: Any, array: Any, shape: tuple[int, ...]) -> NDArray[Any]:
    # xarray matches dimensions by their names.
    if hasattr(given, "broadcast_like") and hasattr(array, "broadcast_like"):
        given = given.broadcast_like(array).transpose(*array.dims)
    weights, hidden = _numbers(given).astype(float, copy=False), _mask_of(given)
    try:
        return np.broadcast_to(weights if hidden is None else np.where(hidden, 0, weights), shape)
    except ValueError:
        raise ValueError(f"weight has the shape {weights.shape}, but needs {shape}.") from None


class Scale(Mapping[str, Any]):
    """A frozen table of breaks, colors and labels. As a mapping, it has a scale file's keys."""

    def __init__(self, handle: object, given: _engine.Json | None = None) -> None:
        """Use `fit` or `load` to make one."""
        self._handle, self._given = handle, given or {}
        self._table: _engine.Json = _engine.ask("midtoneScaleText", handle)
        self._inputs = _inputs_of(self._table.get("recipe", {}))
        values = self._table.get("values", {})
        self._is_of_floats = values.get("cells", [{}])[0].get("type") == "float32"
        self._times = float(self._given.get("times", values.get("times", 1)))

    @property
    def breaks(self) -> list[float]:
        """The n + 1 breaks of n classes. One that stands twice makes a class of that value."""
        return [float(value) for value in self["breaks"]]

    @property
    def colors(self) -> list[str]:
        """Each class's color, as #rrggbb or #rrggbbaa."""
        return list(self["colors"])

    @property
    def labels(self) -> list[str]:
        return list(self["labels"])

    @property
    def counts(self) -> list[int]:
        """How many of the fitted values each class has."""
        return list(self["counts"])

    def index(self, array: ArrayLike) -> NDArray[np.uint8]:
        """Each value's class. `under` and `over` follow the classes, and 255 is missing."""
        return self._paint(array, np.uint8)

    def rgba(self, array: ArrayLike, *, cell_size: Any = None) -> NDArray[np.uint8]:
        """Each value's red, green, blue and alpha, along one more axis.

        A scale with `shade` lights an array of rows and columns, whose cells are squares of the
        size that was fitted unless `cell_size` is given. A composite takes bands, rows and columns.
        """
        inputs = self._inputs
        # A list of values has no neighbors to be lit by.
        if inputs["is-paletted"] or (inputs["bands"] is None and np.ndim(array) <= 1):
            return self._paint(array, np.uint32)[..., np.newaxis].view(np.uint8)
        grid = _Grid(_Cells(array, self._given), inputs, cell_size)
        pixels = np.empty((*grid.data.shape[1:], 4), np.uint8)
        if pixels.size:
            _engine.call("midtonePaintGrid", self._handle, *grid.arguments(), pixels.ctypes.data)
        return pixels

    @property
    def cmap(self) -> Colormap:
        """The colors for matplotlib. Give it `norm` too."""
        return self._for_matplotlib().colormap_of(self)

    @property
    def norm(self) -> Normalize:
        """The breaks for matplotlib, with the ticks of a colorbar. Give it `cmap` too."""
        return self._for_matplotlib().ScaleNorm(self)

    def save(self, path: os.PathLike[str] | str) -> None:
        """Write a scale file, for `load`, the commands and QGIS. Raises OSError."""
        try:
            _engine.call("midtoneWriteScale", self._handle, _engine.file_name(path))
        except ValueError as error:
            raise OSError(str(error)) from None

    def _for_matplotlib(self) -> Any:
        if not self._inputs["has-ramp"]:
            name = self._inputs["name"]
            raise ValueError(f"A {name} has no colormap. Use imshow(scale.rgba(array)).")
        if self._times < 0:
            raise ValueError(
                "A norm cannot turn its values around. Multiply the array yourself, and load the "
                "scale with times=1."
            )
        from . import _matplotlib

        return _matplotlib

    def _paint(self, array: ArrayLike, kind: type) -> NDArray[Any]:
        cells = _Cells(array, self._given)
        result: NDArray[Any] = np.empty_like(cells.data, kind)
        for *block, part in cells.blocks(result, "writeonly"):
            outputs = (part, None) if kind is np.uint8 else (None, part)
            _engine.call("midtonePaint", self._handle, *block, *outputs)
        return result

    def __getitem__(self, key: str) -> Any:
        return copy.deepcopy(self._table[key])

    def __iter__(self) -> Iterator[str]:
        return iter(self._table)

    def __len__(self) -> int:
        return len(self._table)

    def __reduce__(self) -> tuple[Any, ...]:
        return _loaded, (self._table, self._given)

    def __repr__(self) -> str:
        first, *_, last = self.breaks
        return f"<midtone.Scale: {len(self.colors)} colors from {first:g} to {last:g}>"


def _take_weights(options: _engine.Json, array: Any, shape: tuple[int, ...]) -> Any:
    is_given = not isinstance(options.get("weight"), (str, type(None)))
    return _weights(options.pop("weight"), array, shape) if is_given else None


def _fit_cells(array: ArrayLike, cells: _Cells, options: _engine.Json) -> tuple[Any, list[str]]:
    is_series = hasattr(array, "iloc") and cells.data.ndim == 1
    options["values"] = {"of": "features"} if is_series else cells.collar()
    tally = _engine.new_tally()
    for block in cells.blocks(_take_weights(options, array, cells.data.shape), "readonly"):
        if block[2] == cells.data.size:
            return _engine.fit("midtoneFitCells", *block, options)
        _engine.call("midtoneCount", tally, *block)
    return _engine.fit("midtoneFit", tally, options)


def _fit_grid(
    array: ArrayLike, cells: _Cells, inputs: _engine.Json, cell_size: Any, options: _engine.Json
) -> tuple[Any, list[str]]:
    bands = inputs["bands"]
    grid = _Grid(cells, inputs, cell_size)
    options["values"] = cells.collar(bands and bands[0] - 1)
    weights = _take_weights(options, array if bands is None else None, grid.data.shape[1:])
    weights = None if weights is None else np.ascontiguousarray(weights)
    address = None if weights is None else weights.ctypes.data
    return _engine.fit("midtoneFitGrid", *grid.arguments(), address, options)


def _given(nodata: object, times: object) -> _engine.Json:
    options = {"nodata": nodata, "times": times}
    return {name: _engine.plain(value) for name, value in options.items() if value is not None}


def fit(
    array: ArrayLike,
    *,
    nodata: ArrayLike | None = None,
    times: float | None = None,
    cell_size: Any = None,
    **options: Any,
) -> Scale:
    """Fit a scale to an array of real numbers. NaN, masked values and `nodata` are missing.

    A pandas Series counts as features, and any other array as cells.
    The options are those of `midtone fit` for breaks, labels and colors, with `_` for `-`.
    `weight` is "distinct", or an array that broadcasts to this one's shape.

    `shade` takes an array of rows and columns. `cell_size` is a cell's width and height on the
    ground, and the height is negative if the first row is the southmost. `composite` takes an
    array of bands, rows and columns, and counts the bands from 1.

    Raises ValueError if the options or the data are unfit, or can be read in two ways. What was
    left out, and each hint, gives a UserWarning.

        scale = midtone.fit(anomaly, center=0, method="equalize")
    """
    cells = _Cells(array, _given(nodata, times))
    inputs = _inputs_of(options)
    if not inputs["is-paletted"]:
        handle, notes = _fit_grid(array, cells, inputs, cell_size, options)
    elif cell_size is not None and "shade" not in options:
        raise ValueError("cell_size is for shade. Leave it out, or add shade=0.6.")
    else:
        handle, notes = _fit_cells(array, cells, options)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return Scale(handle)


def _loaded(source: os.PathLike[str] | str | Mapping[str, Any], given: _engine.Json) -> Scale:
    return Scale(_engine.read_scale(source), given)


def load(
    path: os.PathLike[str] | str | Mapping[str, Any],
    nodata: ArrayLike | None = None,
    times: float | None = None,
) -> Scale:
    """Read a scale file, or take what `style` returns.

    It reads arrays with the `nodata` and `times` that it was fitted with, unless those are given.
    Raises OSError if there is no such file, and ValueError if it is no scale.
    """
    if not isinstance(path, Mapping):
        os.stat(path)
    return _loaded(path, _given(nodata, times))
