"""Hands NumPy's arrays to the engine."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _engine
from ._engine import Json

# Cells that need converting go in blocks of this many.
_BLOCK = 1 << 18


def type_of(kind: np.dtype[Any]) -> str:
    """The engine's type for cells of this kind."""
    if kind.kind not in "biuf":
        raise TypeError(f"Midtone colors real numbers, not {kind}. Convert the array first.")
    size = min(max(kind.itemsize, 4), 8) if kind.kind == "f" else kind.itemsize
    return np.dtype(f"{kind.kind.replace('b', 'u')}{size}").name


def numbers_in(array: Any) -> NDArray[Any]:
    """An array, which is masked if the values are."""
    if isinstance(array, (list, tuple)) and any(isinstance(a, np.ma.MaskedArray) for a in array):
        array = np.ma.stack(array)
    data = np.asanyarray(array)
    if data.dtype.kind == "O" and not any(isinstance(item, (str, bytes)) for item in data.flat):
        # pandas has a missing value that NumPy does not know.
        data = np.where(array.isna(), np.nan, data) if hasattr(array, "isna") else data
        data = data.astype(float)
    type_of(data.dtype)
    return data if isinstance(data, np.ma.MaskedArray) else np.asarray(data)


def _mask_of(array: object) -> NDArray[np.bool_] | None:
    mask = array.mask if isinstance(array, np.ma.MaskedArray) else np.ma.nomask
    return None if mask is np.ma.nomask else np.asarray(mask)


def weights_in(array: Any) -> NDArray[Any]:
    """Masked ones weigh nothing."""
    weights = numbers_in(array)
    hidden, plain = _mask_of(weights), np.asarray(weights, float)
    return plain if hidden is None else np.where(hidden, 0, plain)


def blocks_of(
    array: NDArray[Any], cell_format: Json, other: NDArray[Any] | None, access: str
) -> Iterator[tuple[Any, ...]]:
    """Each block's format, cells, count and mask for the engine, and its part of `other`.

    The array may have any layout, and is not copied as a whole.
    """
    given = {"cells": np.asarray(array), "other": other, "mask": _mask_of(array)}
    arrays = {k: v for k, v in given.items() if v is not None}
    flags: Any = ["external_loop", "buffered", "zerosize_ok"]
    modes: Any = [[access if k == "other" else "readonly", "contig", "aligned"] for k in arrays]
    with np.nditer(
        list(arrays.values()),
        flags + ["grow_inner"] * ("mask" not in arrays),
        modes,
        [cell_format["type"], *(own.dtype for own in list(arrays.values())[1:])],
        casting="unsafe",
        buffersize=_BLOCK,
    ) as walk:
        for _ in walk:
            block = dict(zip(arrays, walk[:]))
            if "mask" in block:
                block["mask"] = ~block["mask"]
            cells, part, mask = (block[k].ctypes.data if k in block else None for k in given)
            yield cell_format, cells, block["cells"].size, mask, part


class Packed:
    """Cells side by side in the engine's type, with their mask. The addresses last as it does."""

    def __init__(self, array: NDArray[Any], cell_format: Json) -> None:
        hidden = _mask_of(array)
        self._cells = np.require(np.asarray(array), cell_format["type"], ["C", "A"])
        self._shown = None if hidden is None else np.ascontiguousarray(~hidden)
        self.cells = self._cells.ctypes.data
        self.mask = None if self._shown is None else self._shown.ctypes.data


def collar_signs(image: NDArray[Any], cell_format: Json) -> list[str]:
    """What a fit must know of an image whose data lie amid zeros."""
    if min(image.shape) < 9:
        return []
    some = image[(np.arange(1, 10) / 10 * len(image)).astype(int)]
    if np.asarray(some)[:, [0, -1]].all():
        return []
    rows, layout = Packed(some, cell_format), {"format": cell_format, "shape": (1, *some.shape)}
    return list(_engine.ask("midtoneCollarSigns", layout, rows.cells, rows.mask))
