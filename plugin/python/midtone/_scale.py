"""Scales, and how they paint arrays."""

from __future__ import annotations

import copy
import functools
import os
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _engine, _xarray
from ._cells import Packed, blocks_of, numbers_in
from ._engine import Json
from ._source import Grid, Source, given_options, inputs_of, is_lazy, sides_given

if TYPE_CHECKING:
    from matplotlib.colors import Colormap, Normalize
    from matplotlib.patches import Patch

# Cells that differ by more than this from those that were fitted are measured in another unit.
_MOST_SIZE_RATIO = 500


class Scale(Mapping[str, Any]):
    """A frozen table of breaks, colors and labels. As a mapping, it has a scale file's keys."""

    def __init__(self, handle: object, given: Json | None = None, like: Json | None = None) -> None:
        """Use `fit` or `load` to make one."""
        # What a fitted DataArray said of itself, for the plain array that matplotlib makes of it.
        self._handle, self._given, self._like = handle, given or {}, like or {}
        self._table: Json = _engine.ask("midtoneScaleText", handle)
        self._inputs = inputs_of(self._table.get("recipe", {}))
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

    def index(self, array: ArrayLike) -> Any:
        """Each value's class, as uint8. `under` and `over` follow the classes, and 255 is missing.

        A DataArray gives a DataArray, and a Dask array stays lazy.
        """
        source = self._source_of(array)
        return self._labelled(source.labelled, self._paint(source, np.uint8))

    def rgba(self, array: ArrayLike, *, cell_size: Any = None) -> Any:
        """Each value's red, green, blue and alpha, as uint8 along one more axis.

        A DataArray gives a DataArray, and a Dask array stays lazy. A scale with `shade` lights an
        array of rows and columns. Its cells have the `cell_size`, or else the size that their
        coordinates give, or else the one that was fitted. A composite takes an array of bands.
        """
        inputs, source = self._inputs, self._source_of(array)
        # A list of values has no neighbors to be lit by.
        is_flat = source.data.ndim <= 1 or not source.data.size
        if inputs["is-paletted"] or (inputs["bands"] is None and is_flat):
            return self._labelled(source.labelled, self._paint(source, np.uint32))
        grid = Grid(source, inputs)
        paint = functools.partial(self._paint_grid, source.format)
        sides = {} if inputs["bands"] else self._sides_of(grid, cell_size)
        if is_lazy(source.data):
            from . import _dask

            pixels = (
                _dask.mapped(paint, grid.bands, has_channels=True)
                if inputs["bands"]
                else _dask.lit(paint, grid.bands[0], sides)
            )
        else:
            pixels = paint(*grid.bands, sides=sides)
        if inputs["bands"]:
            like = source.labelled
            return self._labelled(
                like if like is None else like.isel(_steps(like, grid), drop=True), pixels
            )
        pixels = pixels.transpose(1, 0, 2) if grid.is_turned else pixels
        whole = tuple(None if i in grid.dropped else slice(None) for i in range(source.data.ndim))
        return self._labelled(source.labelled, pixels[whole])

    @property
    def cmap(self) -> Colormap:
        """The colors for matplotlib. Give it `norm` too."""
        return self._for_matplotlib().colormap_of(self)

    @property
    def norm(self) -> Normalize:
        """The breaks for matplotlib, with the ticks of a colorbar. Give it `cmap` too."""
        return self._for_matplotlib().ScaleNorm(self)

    @property
    def levels(self) -> list[float]:
        """The breaks for `contourf` and xarray, which always rise. Give `cmap` and `norm` too."""
        return list(self._for_matplotlib().levels_of(self))

    @property
    def handles(self) -> list[Patch]:
        """A swatch and a label for each row of the legend, for `axes.legend(handles=…)`."""
        from . import _matplotlib

        return _matplotlib.handles_of(_engine.ask("midtoneLegend", self._handle)["rows"])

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

    def _source_of(self, array: ArrayLike) -> Source:
        source = Source(array, self._given)
        if not is_lazy(source.data):
            source.checked()
        if source.labelled is None and self._like.get("dtype") == source.data.dtype.name:
            source.stored = self._like["stored"]
        for unit in source.values.get("units", []):
            question = {"options": self._given, "of": "cells", "bands": [{"unit": unit}]}
            _engine.ask("midtoneRemembered", self._handle, question)
        return source

    def _sides_of(self, grid: Grid, cell_size: Any) -> Json:
        sides, rows = grid.sides(cell_size), grid.bands[0].shape[0]
        if cell_size is not None:
            return sides
        if sides:
            # The fit may have had no size, or one in degrees.
            ratio = float(self.get("cell-size", 1)) / abs(sides["height"])
            if self.get("cell-size") != 1 and 1 / _MOST_SIZE_RATIO < ratio < _MOST_SIZE_RATIO:
                return sides
            return {key: (np.array(value) * ratio).tolist() for key, value in sides.items()}
        if kept := self._table.get("values", {}).get("cell-size"):
            *widths, height = kept
            if len(widths) not in (1, rows):
                raise ValueError(
                    f"The scale has a cell's width for each of {len(widths)} rows, and this array "
                    f"has {rows}. Give it a cell_size of its own."
                )
            return sides_given((widths, height), rows)
        return dict(self._like["sides"]) if self._like.get("rows") == rows else {}

    @staticmethod
    def _labelled(like: Any, data: Any) -> Any:
        return data if like is None else _xarray.labelled_like(like, data)

    def _paint(self, source: Source, kind: type) -> Any:
        paint = functools.partial(self._paint_cells, source.format, kind)
        if not is_lazy(source.data):
            return paint(source.data)
        from . import _dask

        return _dask.mapped(paint, [source.data], has_channels=kind is np.uint32)

    def _paint_cells(self, cell_format: Json, kind: type, array: Any) -> NDArray[np.uint8]:
        cells = numbers_in(array)
        result: NDArray[Any] = np.empty_like(np.asarray(cells), kind)
        for *block, part in blocks_of(cells, cell_format, result, "writeonly"):
            outputs = (part, None) if kind is np.uint8 else (None, part)
            _engine.call("midtonePaint", self._handle, *block, *outputs)
        return result if kind is np.uint8 else result[..., np.newaxis].view(np.uint8)

    def _paint_grid(
        self, cell_format: Json, *bands: Any, sides: Json | None = None
    ) -> NDArray[np.uint8]:
        stack: Any = np.ma.stack if any(map(np.ma.isMaskedArray, bands)) else np.stack
        grid = Packed(stack(bands) if len(bands) > 1 else bands[0], cell_format)
        layout = {"format": cell_format, "shape": (len(bands), *bands[0].shape), **(sides or {})}
        pixels = np.empty((*bands[0].shape, 4), np.uint8)
        if pixels.size:
            _engine.call(
                "midtonePaintGrid", self._handle, layout, grid.cells, grid.mask, pixels.ctypes.data
            )
        return pixels

    def __getitem__(self, key: str) -> Any:
        return copy.deepcopy(self._table[key])

    def __iter__(self) -> Iterator[str]:
        return iter(self._table)

    def __len__(self) -> int:
        return len(self._table)

    def __reduce__(self) -> tuple[Any, ...]:
        return loaded, (self._table, self._given, self._like)

    def __repr__(self) -> str:
        first, *_, last = self.breaks
        return f"<midtone.Scale: {len(self.colors)} colors from {first:g} to {last:g}>"

    def _repr_svg_(self) -> str:
        """The legend, which a notebook shows."""
        return str(_engine.ask("midtoneLegend", self._handle)["svg"])


def _steps(array: Any, grid: Grid) -> dict[Any, int]:
    return {name: step for name, step in zip(array.dims, grid.picks[0]) if isinstance(step, int)}


def loaded(
    source: os.PathLike[str] | str | Mapping[str, Any], given: Json, like: Json | None = None
) -> Scale:
    return Scale(_engine.read_scale(source), given, like)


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
    return loaded(path, given_options(nodata, times))
