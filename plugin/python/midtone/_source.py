"""An array as it was given, with what its cells mean and how its bands lie."""

from __future__ import annotations

from typing import Any

import numpy as np

from . import _engine, _xarray
from ._cells import numbers_in, type_of, weights_in
from ._engine import Json

# No image is as narrow as this and yet has more bands than that.
_MOST_BANDS_LAST = 16


def is_lazy(array: object) -> bool:
    return hasattr(array, "__dask_graph__") and hasattr(array, "map_blocks")


def given_options(nodata: object, times: object) -> Json:
    options = {"nodata": nodata, "times": times}
    return {name: _engine.plain(value) for name, value in options.items() if value is not None}


def inputs_of(options: Json) -> Json:
    """What a map by these options is made of. Weights may be a whole array, and play no part."""
    asked = {name: value for name, value in options.items() if name != "weight"}
    return dict(_engine.ask("midtoneInputs", asked))


def sides_given(cell_size: Any, rows: int) -> Json:
    sides = list(cell_size) if np.iterable(cell_size) else [cell_size, cell_size]
    if len(sides) == 2 and np.size(sides[0]) in (1, rows) and np.ndim(sides[1]) == 0:
        widths, height = np.ravel(sides[0]).astype(float), float(sides[1])
        if np.isfinite([*widths, height]).all() and widths.any() and height:
            return {"widths": widths.tolist(), "height": height}
    raise ValueError(
        "cell_size is a length other than 0, or a width and a height. The width may be one for "
        "each row."
    )


class Source:
    def __init__(self, array: Any, given: Json) -> None:
        array = _xarray.as_one_array(array)
        self.labelled = array if _xarray.is_labelled(array) else None
        data = array if self.labelled is None else array.data
        # Either NumPy's or Dask's.
        self.data: Any = data if is_lazy(data) else numbers_in(data)
        # How the cells stand for values, apart from the options that are given.
        self.stored: Json = {"type": type_of(self.data.dtype)}
        self.values: Json = {"of": "features"} if hasattr(array, "iloc") and array.ndim == 1 else {}
        self.given, self.title = given, ""
        if self.labelled is not None:
            self.stored, self.values, title, bare_title = _xarray.meaning_of(array)
            # Multiplied values are in another unit.
            self.title = bare_title if "times" in given else title

    def checked(self) -> Source:
        """Raises ValueError if the array's attributes are in doubt. It reads one chunk."""
        if self.labelled is not None:
            _xarray.check_attributes(self.labelled, self.stored)
        return self

    @property
    def format(self) -> Json:
        return self.stored | self.given

    def weights(self, given: Any, inputs: Json) -> Any:
        """The weights for the whole array, or for each of the bands that a map names."""
        if isinstance(given, (str, type(None))):
            return None
        pick = Grid(self, inputs).picks[0] if inputs["bands"] else ()
        shape = self.data[pick].shape
        if _xarray.is_labelled(given):
            # xarray matches dimensions by their names.
            like = given if self.labelled is None else self.labelled[pick]
            own = [name for name in like.dims if name in given.dims]
            given = given.reindex_like(like).transpose(*own).data
            given = given[tuple(slice(None) if name in own else None for name in like.dims)]
        weights = given if is_lazy(given) and is_lazy(self.data) else weights_in(given)
        try:
            np.broadcast_to(np.broadcast_to(0, weights.shape), shape)
        except ValueError:
            raise ValueError(f"weight has the shape {weights.shape}, but needs {shape}.") from None
        return weights


class Grid:
    """A map's inputs as arrays of rows and columns. One of plain colors may have none."""

    def __init__(self, source: Source, inputs: Json) -> None:
        self._source, shape, name = source, source.data.shape, inputs["name"]
        self._axes: list[str | None] = [None] * len(shape)
        if source.labelled is not None:
            self._axes = [_xarray.axis_of(source.labelled, own) for own in source.labelled.dims]
        wanted = 3 if inputs["bands"] else 2
        # An axis of one step says nothing, as in (1, rows, columns).
        spare = [i for i, size in enumerate(shape) if size == 1 and not self._axes[i]]
        self.dropped = spare[: max(0, len(shape) - wanted)]
        kept = [i for i in range(len(shape)) if i not in self.dropped]
        pick: list[Any] = [slice(None) if i in kept else 0 for i in range(len(shape))]
        self.picks = [tuple(pick)] if len(kept) == wanted else []
        if not self.picks and not inputs["is-paletted"]:
            parts = "bands, rows and columns" if inputs["bands"] else "rows and columns"
            raise ValueError(f"{name} needs an array of {parts}, not of the shape {shape}.")
        if inputs["bands"]:
            axis, highest = self._axis_of_bands(kept), max(inputs["bands"])
            if highest > shape[axis]:
                raise ValueError(f"The array has no band {highest}, but only {shape[axis]}.")
            self.picks = [(*pick[:axis], band - 1, *pick[axis + 1 :]) for band in inputs["bands"]]
        self.is_turned = not inputs["bands"] and [self._axes[i] for i in kept] == ["x", "y"]
        self.bands = [
            source.data[own].T if self.is_turned else source.data[own] for own in self.picks
        ]

    def _axis_of_bands(self, kept: list[int]) -> int:
        others = [i for i in kept if not self._axes[i]]
        if len(others) == 1:
            return others[0]
        first, rows, last = (self._source.data.shape[i] for i in kept)
        is_last = last < min(first, rows, _MOST_BANDS_LAST + 1) or 3 <= last <= 4 < first
        return kept[-1 if is_last else 0]

    def sides(self, cell_size: Any = None) -> Json:
        """A cell's widths and height as they are given, or else as the coordinates have them."""
        if cell_size is not None:
            return sides_given(cell_size, self.bands[0].shape[0])
        if self._source.labelled is None:
            return {}
        image = self._source.labelled[self.picks[0]]
        return _xarray.sides_of(image.T if self.is_turned else image)
