"""From arrays to summaries and scales."""

from __future__ import annotations

import inspect
import os
import textwrap
import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _engine
from ._cells import blocks_of, collar_signs
from ._engine import Json
from ._scale import Scale
from ._source import Grid, Source, given_options, inputs_of, is_lazy
from ._summary import Summary, summary_in, summary_of

if TYPE_CHECKING:
    from matplotlib.colors import Colormap

    Summaries = Summary | os.PathLike[str] | str | Sequence[Summary | os.PathLike[str] | str]


def _check_cell_size(cell_size: Any, options: Json) -> None:
    if cell_size is not None and "shade" not in options and "composite" not in options:
        raise ValueError("cell_size is for shade. Leave it out, or add shade=0.6.")


def _summarized(source: Source, options: Json, cell_size: Any) -> Summary:
    """The options lose any array of weights, and get the name that stands for those."""
    inputs = inputs_of(options)
    weights = source.weights(options.get("weight"), inputs)
    if weights is not None:
        options["weight"] = "weights"
    _engine.call("midtoneCheckFit", options, int(weights is not None))
    return summary_of(source, inputs, options, weights, cell_size)


def _fit_in_memory(source: Source, inputs: Json, options: Json) -> tuple[Any, list[str]]:
    weights = source.weights(options.get("weight"), inputs)
    if weights is not None:
        weights = np.broadcast_to(weights, source.data.shape)
        del options["weight"]
    images = Grid(source, inputs).bands
    signs = source.values.get("signs", []) + (
        collar_signs(images[0], source.format) if images else []
    )
    options["values"] = source.values | {"signs": signs}
    tally = _engine.new_tally()
    for block in blocks_of(source.data, source.format, weights, "readonly"):
        if block[2] == source.data.size:
            return _engine.fit("midtoneFitCells", *block, options)
        _engine.call("midtoneCount", tally, *block)
    return _engine.fit("midtoneFit", tally, options)


def _likeness_of(source: Source, inputs: Json) -> Json:
    if source.labelled is None:
        return {}
    # Floats may as well be the values that packed floats stand for.
    is_clear = source.data.dtype.kind != "f" or "scale" not in source.stored
    like: Json = {"dtype": source.data.dtype.name, "stored": source.stored} if is_clear else {}
    if not inputs["is-paletted"] and not inputs["bands"]:
        grid = Grid(source, inputs)
        like |= {} if grid.is_turned else {"rows": grid.bands[0].shape[0], "sides": grid.sides()}
    return like


def _fit(array: Any, given: Json, cell_size: Any, options: Json) -> tuple[Scale, list[str]]:
    _check_cell_size(cell_size, options)
    summary, like = summary_in(array), {}
    if summary is None:
        source, inputs = Source(array, given).checked(), inputs_of(options)
        like = _likeness_of(source, inputs)
        if source.title and not inputs["bands"]:
            options.setdefault("title", source.title)
        if inputs["is-paletted"] and not is_lazy(source.data):
            handle, notes = _fit_in_memory(source, inputs, options)
            return Scale(handle, like=like), notes
        summary, given = _summarized(source, options, cell_size), {}
    elif cell_size is not None:
        raise ValueError("A summary has measured its slopes already. Give summarize the cell_size.")
    held = _engine.ask("midtoneSummaryOptions", summary._handle)
    usual = {"composite": held.get("composite"), "title": summary._title or None}
    handle, notes = _engine.fit("midtoneFitSummary", summary._handle, usual | options | given)
    return Scale(handle, like=like), notes


def summarize(
    array: ArrayLike | Summaries,
    *,
    nodata: ArrayLike | Literal["none"] | None = None,
    times: float | None = None,
    weight: ArrayLike | None = None,
    shade: float | None = None,
    cell_size: Any = None,
    composite: Sequence[int] | None = None,
) -> Summary:
    """Gather what a fit needs to know of an array, in under 20 MB, to merge it with others.

    The array and the options are as for `fit`. In place of an array it takes summaries or their
    files, and merges those. `a + b` and `sum` merge too, and `fit` takes the result.

        scale = midtone.fit(midtone.summarize(north) + midtone.summarize(south), center=0)
    """
    given = given_options(nodata, times)
    named = {"weight": weight, "shade": shade, "composite": composite}
    options = {name: value for name, value in named.items() if value is not None}
    _check_cell_size(cell_size, options)
    summary = summary_in(array)
    if summary is None:
        return _summarized(Source(array, given).checked(), options, cell_size)
    if unused := [*given, *options]:
        raise ValueError(f"{unused[0]} cannot change a summary. Give it with the array.")
    return summary


def fit(
    array: ArrayLike | Summaries,
    *,
    center: float | Literal["mean", "median"] | None = None,
    method: str | None = None,
    sides: str | None = None,
    classes: int | None = None,
    cuts: ArrayLike | None = None,
    snap: bool | None = None,
    interval: float | None = None,
    steps: ArrayLike | None = None,
    breaks: ArrayLike | None = None,
    min: float | None = None,
    max: float | None = None,
    clip: ArrayLike | None = None,
    hide_beyond: bool | None = None,
    strength: float | None = None,
    exponent: float | None = None,
    linear_zone: float | None = None,
    neutral: float | None = None,
    closed: str | None = None,
    period: float | None = None,
    ratio: float | None = None,
    weight: ArrayLike | Literal["distinct", "none"] | None = None,
    title: str | None = None,
    missing_label: str | None = None,
    side_names: Sequence[str] | str | None = None,
    ticks: ArrayLike | None = None,
    floor: float | None = None,
    ceiling: float | None = None,
    prefix: str | None = None,
    suffix: str | None = None,
    number_format: str | None = None,
    label_format: str | None = None,
    colors: Sequence[str] | str | None = None,
    stops: ArrayLike | None = None,
    palette: str | os.PathLike[str] | Colormap | None = None,
    palette_values: bool | None = None,
    reverse: bool | None = None,
    space: str | None = None,
    interpolate: str | None = None,
    bias: float | None = None,
    under: str | None = None,
    over: str | None = None,
    missing: str | None = None,
    shade: float | None = None,
    azimuth: float | None = None,
    composite: Sequence[int] | None = None,
    balance: str | None = None,
    nodata: ArrayLike | Literal["none"] | None = None,
    times: float | None = None,
    cell_size: Any = None,
    **others: Any,
) -> Scale:
    """Fit a scale to an array of real numbers, or to summaries of some.

    NaN, masked values and `nodata` are missing. A DataArray is read by its attributes and its
    coordinates, and a Dask array chunk by chunk. A pandas Series counts as features, and any other
    array as cells. `weight` is "distinct", or an array that broadcasts to this one's shape.
    `palette` may be a matplotlib Colormap.

    `shade` takes an array of rows and columns. `cell_size` is a cell's width and height on the
    ground, and the height is negative if the first row is the southmost. `composite` takes an
    array whose first or last axis is of bands, and counts those from 1.

    Raises ValueError if the options or the data are unfit, or can be read in two ways. What was
    left out, and each hint, gives a UserWarning.

        scale = midtone.fit(anomaly, center=0, method="equalize")
    """
    options = {name: value for name, value in locals().items() if value is not None}
    for name in ("array", "nodata", "times", "cell_size", "others"):
        options.pop(name, None)
    options = _engine.with_colormap(options | others)
    scale, notes = _fit(array, given_options(nodata, times), cell_size, options)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return scale


_IN_PYTHON = {"weight": {"help": "An array of what each value counts for, or distinct", "form": ""}}


def _help_for(names: Sequence[str]) -> str:
    table, lines = _engine.option_table({}), []
    for name in names:
        if row := table.get(name.replace("_", "-")):
            row = row | _IN_PYTHON.get(name, {})
            form = f" ({row['form'].replace('|', ', ')})" if row["form"].islower() else ""
            lines.append(
                textwrap.fill(f"{name}: {row['help']}{form}.", 92, subsequent_indent="    ")
            )
    return "\n".join(lines)


# The engine's own words, which a docstring in this file would have to repeat.
fit.__doc__ = f"{inspect.getdoc(fit)}\n\n{_help_for(list(inspect.signature(fit).parameters))}"
