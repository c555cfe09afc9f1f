"""Counts and paints Dask's arrays chunk by chunk, on whichever scheduler is in use."""

from __future__ import annotations

import contextlib
import functools
import queue
import uuid
from collections.abc import Callable, Iterator
from typing import Any

import dask
import dask.array
import numpy as np
from numpy.typing import NDArray

from . import _engine
from ._cells import numbers_in, weights_in
from ._engine import Json
from ._summary import Summary, count, counted, from_bytes, merged

# Each may take 150 MB, and two keep up with many threads that read.
_TALLIES = 2


class _Tallies:
    """Lets the threads of one process count into a few tallies, which is much faster than merging
    a summary of each chunk. Sent to another process, it arrives as None.
    """

    def __init__(self) -> None:
        self._free: queue.LifoQueue[Any] = queue.LifoQueue()
        self.used: dict[int, Any] = {}
        self.chunks: dict[Any, object] = {}
        for _ in range(_TALLIES):
            self._free.put(_engine.new_tally())

    @contextlib.contextmanager
    def borrowed(self) -> Iterator[Any]:
        tally = self._free.get()
        self.used[tally.value] = tally
        try:
            yield tally
        finally:
            self._free.put(tally)

    def __reduce__(self) -> tuple[Any, ...]:
        return _nothing, ()


def _nothing() -> None:
    return None


def _holding(summary: Summary | None, dimensions: int) -> NDArray[Any]:
    # As bytes, which take a tenth of the memory.
    holder = np.empty((1,) * dimensions, object)
    holder.flat[0] = summary and bytes(summary)
    return holder


def _count_chunk(
    tallies: _Tallies | None,
    cell_format: Json,
    values: Json,
    chunk: Any,
    weights: Any = None,
    block_id: Any = None,
) -> NDArray[Any]:
    cells, weights = numbers_in(chunk), None if weights is None else weights_in(weights)
    if tallies is None:
        count(tally := _engine.new_tally(), cells, cell_format, weights)
        return _holding(counted(tally, values), cells.ndim)
    # A scheduler may run a task again.
    if tallies.chunks.setdefault(block_id, run := object()) is run:
        with tallies.borrowed() as tally:
            count(tally, cells, cell_format, weights)
    return _holding(None, cells.ndim)


def _merge_chunks(parts: NDArray[Any], **_: Any) -> NDArray[Any]:
    held = [part for part in parts.flat if part is not None]
    if len(held) == 1:
        return np.array(held, object).reshape((1,) * parts.ndim)
    return _holding(merged(map(from_bytes, held)) if held else None, parts.ndim)


def _counting(array: Any, tallies: _Tallies, cell_format: Json, values: Json, weights: Any) -> Any:
    arrays = [array.reshape(1) if not array.ndim else array]
    if weights is not None:
        spread = dask.array.asarray(weights)[(np.newaxis,) * (arrays[0].ndim - weights.ndim)]
        own = [(1,) if size == 1 else cut for size, cut in zip(spread.shape, arrays[0].chunks)]
        arrays.append(spread.rechunk(own))
    meta = np.empty((0,) * arrays[0].ndim, object)
    parts = dask.array.map_blocks(
        functools.partial(_count_chunk, tallies, cell_format, values),
        *arrays,
        # No earlier result may stand in for the count.
        name=f"midtone-count-{uuid.uuid4().hex}",
        chunks=tuple((1,) * blocks for blocks in arrays[0].numblocks),
        meta=meta,
    )
    return dask.array.reduction(
        parts, _merge_chunks, _merge_chunks, keepdims=True, dtype=object, split_every=8, meta=meta
    )


def summaries_of(arrays: list[Any], cell_format: Json, values: Json, weights: Any) -> list[Summary]:
    """Summarizes each array, in one computation."""
    shared = [_Tallies() for _ in arrays]
    sent = computed([_counting(*own, cell_format, values, weights) for own in zip(arrays, shared)])
    summaries = []
    for tallies, holder in zip(shared, sent):
        parts = [counted(tally, values) for tally in tallies.used.values()]
        summaries.append(merged(parts + [from_bytes(part) for part in holder.flat if part]))
    return summaries


def computed(arrays: list[Any]) -> list[Any]:
    return list(dask.compute(*arrays))


def mapped(paint: Callable[..., NDArray[np.uint8]], arrays: list[Any], has_channels: bool) -> Any:
    """Paints each chunk of some arrays of one shape. The result may have one more axis, of four."""
    first = arrays[0]
    more = {"new_axis": first.ndim, "chunks": (*first.chunks, (4,))} if has_channels else {}
    meta = np.empty((0,) * (first.ndim + has_channels), np.uint8)
    return dask.array.map_blocks(paint, *arrays, meta=meta, **more)


def _light_chunk(
    paint: Callable[..., Any], sides: Json, tops: list[int], chunk: Any, block_id: Any = None
) -> Any:
    top = tops[block_id[0]]
    by_row = [key for key in ("widths", "heights") if len(sides.get(key, ())) > 1]
    own = sides | {key: sides[key][top : top + len(chunk)] for key in by_row}
    return paint(chunk, sides=own).view(np.uint32)[..., 0]


def _channels_of(pixels: NDArray[np.uint32]) -> NDArray[np.uint8]:
    return np.ascontiguousarray(pixels)[..., np.newaxis].view(np.uint8)


def lit(paint: Callable[..., NDArray[np.uint8]], image: Any, sides: Json) -> Any:
    """Shades each chunk together with the cells around it, so that there are no seams."""
    image = image.rechunk(tuple(tuple(size for size in own if size) for own in image.chunks))
    tops = np.maximum(0, np.cumsum([0, *image.chunks[0]]) - 1).tolist()
    pixels = image.map_overlap(
        functools.partial(_light_chunk, paint, sides, tops),
        depth=1,
        boundary="none",
        meta=np.empty((0, 0), np.uint32),
    )
    return mapped(_channels_of, [pixels], has_channels=True)
