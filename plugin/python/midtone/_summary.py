"""Summaries of arrays, which merge to that of the whole."""

from __future__ import annotations

import ctypes
import functools
import operator
import os
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _engine
from ._cells import Packed, blocks_of
from ._engine import Json
from ._source import Grid, Source, is_lazy

_Address = ctypes.POINTER(ctypes.c_void_p)
_Reader = ctypes.CFUNCTYPE(
    ctypes.c_int, ctypes.c_size_t, ctypes.POINTER(ctypes.c_int), ctypes.c_size_t, _Address, _Address
)
_WINDOWS_AT_ONCE = 128
# The longest list in a scale file.
_MOST_KEPT_ROWS = 200_000


class Summary:
    """What a fit needs to know of some values. Add summaries to merge them, in any order."""

    def __init__(self, handle: ctypes.c_void_p, title: str = "") -> None:
        """Use `summarize` to make one."""
        self._handle, self._title = handle, title

    def save(self, path: os.PathLike[str] | str) -> None:
        """Write a summary file, for `summarize`, `fit` and the commands. Raises OSError."""
        try:
            _engine.call("midtoneWriteSummary", self._handle, _engine.file_name(path))
        except ValueError as error:
            raise OSError(str(error)) from None

    def __add__(self, other: Summary) -> Summary:
        if not isinstance(other, Summary):
            return NotImplemented
        both = _engine.summary("midtoneMergeSummaries", self._handle, other._handle)
        return Summary(both, self._title if self._title == other._title else "")

    def __radd__(self, start: int) -> Summary:
        # sum() starts from 0.
        if start != 0:
            return NotImplemented
        return self

    def __bytes__(self) -> bytes:
        return _engine.summary_bytes(self._handle)

    def __reduce__(self) -> tuple[Any, ...]:
        return from_bytes, (bytes(self), self._title)

    def __repr__(self) -> str:
        return "<midtone.Summary>"


def from_bytes(content: bytes, title: str = "") -> Summary:
    return Summary(_engine.summary("midtoneSummaryFromBytes", content, len(content)), title)


def merged(parts: Iterable[Summary]) -> Summary:
    return functools.reduce(operator.add, parts)


def _is_summary_file(path: Any) -> bool:
    if os.path.isdir(path):
        return False
    with open(path, "rb") as file:
        return file.readline(len(start := b"Midtone summary")) == start


def summary_in(given: Any) -> Summary | None:
    """Merges a summary, a file of one, or a list of those. Gives None for anything else."""

    def is_one(part: object) -> bool:
        is_name = isinstance(part, str) and (part is given or part.endswith(".summary"))
        return is_name or isinstance(part, (Summary, os.PathLike))

    def read(part: Any) -> Summary:
        if isinstance(part, Summary):
            return part
        if not _is_summary_file(part):
            raise ValueError(
                f"{part} is no summary. Open it with xarray or rasterio, and give its array."
            )
        return Summary(_engine.summary("midtoneReadSummary", _engine.file_name(part)))

    parts = given if isinstance(given, (list, tuple)) else [given]
    return merged(map(read, parts)) if parts and all(map(is_one, parts)) else None


def count(tally: object, array: NDArray[Any], cell_format: Json, weights: Any) -> None:
    spread = None if weights is None else np.broadcast_to(weights, array.shape)
    for block in blocks_of(array, cell_format, spread, "readonly"):
        _engine.call("midtoneCount", tally, *block)
    if not array.size:
        nothing = None if weights is None else np.zeros(1).tobytes()
        _engine.call("midtoneCount", tally, cell_format, None, 0, None, nothing)


def counted(tally: object, values: Json) -> Summary:
    return Summary(_engine.summary("midtoneSummaryOfTally", tally, {"values": values}))


class _Windows:
    """Gives the engine the parts of some bands that it wants to see again."""

    def __init__(self, bands: list[Any], cell_format: Json) -> None:
        self._bands, self._format = bands, cell_format
        self._ahead: dict[tuple[int, ...], Any] = {}
        self.failure: BaseException | None = None

    def read(self, band: int, numbers: Any, total: int, cells: Any, mask: Any) -> bool:
        try:
            windows = [
                (band, *numbers[4 * i : 4 * i + 4]) for i in range(min(total, _WINDOWS_AT_ONCE))
            ]
            if windows[0] not in self._ahead:
                parts = [self._bands[band][y : y + h, x : x + w] for _, x, y, w, h in windows]
                if is_lazy(parts[0]):
                    from . import _dask

                    parts = _dask.computed(parts)
                self._ahead = dict(zip(windows, parts))
            self._last = Packed(self._ahead[windows[0]], self._format)
            cells[0], mask[0] = self._last.cells, self._last.mask
        except BaseException as failure:
            # ctypes would print it, and go on.
            self.failure = failure
        return self.failure is None


def summary_of(
    source: Source, inputs: Json, options: Json, weights: Any, cell_size: Any
) -> Summary:
    grid = Grid(source, inputs)
    sides = {} if inputs["is-paletted"] or inputs["bands"] else grid.sides(cell_size)
    values = dict(source.values)
    if cell_size is not None and 0 < len(sides.get("widths", ())) < _MOST_KEPT_ROWS:
        values["cell-size"] = [*sides["widths"], sides["height"]]
    arrays = grid.bands if inputs["bands"] else [source.data]
    if is_lazy(source.data):
        from . import _dask

        parts = _dask.summaries_of(arrays, source.format, values, weights)
    else:
        parts = []
        for array in arrays:
            count(tally := _engine.new_tally(), array, source.format, weights)
            parts.append(counted(tally, values))
    windows = _Windows(grid.bands, source.format)
    layout = {"format": source.format, "shape": grid.bands[0].shape if grid.bands else [0], **sides}
    handles = (ctypes.c_void_p * len(parts))(*(part._handle for part in parts))
    try:
        whole = _engine.summary(
            "midtoneSummaryOfBands", handles, len(parts), layout, _Reader(windows.read), options
        )
    except ValueError as error:
        raise windows.failure or error from None
    return Summary(whole, "" if inputs["bands"] else source.title)
