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

    def __init__(self, array: ArrayLike, nodata: object) -> None:
        if isinstance(array, (list, tuple)) and any(
            isinstance(a, np.ma.MaskedArray) for a in array
        ):
            array = np.ma.stack(array)
        self.data = _numbers(array)
        self.mask = _mask_of(array)
        kind, size = self.data.dtype.kind, self.data.dtype.itemsize
        size = min(max(size, 4), 8) if kind == "f" else size
        self.type = np.dtype(f"{kind.replace('b', 'u')}{size}")
        self.format = {"type": self.type.name, "nodata": nodata}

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

    def __init__(self, handle: object, nodata: object, is_of_floats: bool = False) -> None:
        """Use `fit` or `load` to make one."""
        self._handle, self._nodata = handle, _engine.plain(nodata)
        self._is_of_floats = is_of_floats
        self._table: _engine.Json = _engine.ask("midtoneScaleText", handle)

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

    def rgba(self, array: ArrayLike) -> NDArray[np.uint8]:
        """Each value's red, green, blue and alpha, along one more axis."""
        return self._paint(array, np.uint32)[..., np.newaxis].view(np.uint8)

    @property
    def cmap(self) -> Colormap:
        """The colors for matplotlib. Give it `norm` too."""
        from . import _matplotlib

        return _matplotlib.colormap_of(self)

    @property
    def norm(self) -> Normalize:
        """The breaks for matplotlib, with the ticks of a colorbar. Give it `cmap` too."""
        from . import _matplotlib

        return _matplotlib.ScaleNorm(self)

    def save(self, path: os.PathLike[str] | str) -> None:
        """Write a scale file, for `load`, the commands and QGIS. Raises OSError."""
        try:
            _engine.call("midtoneWriteScale", self._handle, _engine.file_name(path))
        except ValueError as error:
            raise OSError(str(error)) from None

    def _paint(self, array: ArrayLike, kind: type) -> NDArray[Any]:
        cells = _Cells(array, self._nodata)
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
        return load, (self._table, self._nodata), {"_is_of_floats": self._is_of_floats}

    def __repr__(self) -> str:
        first, *_, last = self.breaks
        return f"<midtone.Scale: {len(self.colors)} colors from {first:g} to {last:g}>"


def fit(array: ArrayLike, *, nodata: ArrayLike | None = None, **options: Any) -> Scale:
    """Fit a scale to an array of real numbers. NaN, masked values and `nodata` are missing.

    The options are those of `midtone fit` for breaks, labels and colors, with `_` for `-`.
    `weight` is "distinct", or an array that broadcasts to this one's shape.

    Raises ValueError if the options or the data are unfit. What may mislead gives a UserWarning.

        scale = midtone.fit(anomaly, center=0, method="equalize")
    """
    cells, tally, weights = _Cells(array, nodata), _engine.new_tally(), None
    if not isinstance(options.get("weight"), (str, type(None))):
        weights = _weights(options.pop("weight"), array, cells.data.shape)
    for block in cells.blocks(weights, "readonly"):
        if block[2] == cells.data.size:
            handle, notes = _engine.fit("midtoneFitCells", *block, options)
            break
        _engine.call("midtoneCount", tally, *block)
    else:
        handle, notes = _engine.fit("midtoneFit", tally, options)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return Scale(handle, nodata, cells.type == np.float32)


def load(
    path: os.PathLike[str] | str | Mapping[str, Any], nodata: ArrayLike | None = None
) -> Scale:
    """Read a scale file, or take what `style` returns. A file does not hold `nodata`.

    Raises OSError if there is no such file, and ValueError if it is no scale.
    """
    if not isinstance(path, Mapping):
        os.stat(path)
    return Scale(_engine.read_scale(path), nodata)
