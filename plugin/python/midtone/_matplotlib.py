"""A scale as matplotlib's colormap, norm, levels and legend, and a colormap as options."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import matplotlib
import numpy as np
from matplotlib.colors import ListedColormap, Normalize, to_hex
from matplotlib.patches import Patch
from matplotlib.scale import FuncScale
from matplotlib.ticker import FuncFormatter, Locator, NullLocator

from . import _engine

if TYPE_CHECKING:
    from ._scale import Scale


def colormap_of(scale: Scale) -> Any:
    ends = {end: scale[end]["color"] for end in ("under", "over") if end in scale}
    missing = scale.get("missing", "#00000000")
    colormap = ListedColormap(scale.colors, "midtone").with_extremes(bad=missing, **ends)
    arrows = [False, "min", "max", "both"]
    colormap.colorbar_extend = arrows[("under" in ends) + 2 * ("over" in ends)]
    return colormap


def options_of(colormap: Any) -> _engine.Json:
    """The options for a colormap's ramp, and for the colors that it was given beyond that."""

    def text_of(color: Any) -> str:
        return str(to_hex(color, keep_alpha=True))

    colors = [text_of(color) for color in colormap(np.linspace(0, 1, min(colormap.N, 256)))]
    plain = {"under": colors[0], "over": colors[-1], "missing": "#00000000"}
    own = {"under": colormap(-1.0), "over": colormap(2.0), "missing": colormap(np.nan)}
    extremes = {name: text_of(own[name]) for name in own if text_of(own[name]) != plain[name]}
    return {"colors": colors, "space": "rgb", **extremes}


def _as_text(label: str) -> str:
    # Between two dollar signs, matplotlib would read a formula.
    return label.replace("$", r"\$")


def handles_of(rows: list[list[str]]) -> list[Any]:
    return [
        Patch(facecolor=color, edgecolor="0.4", linewidth=0.5, label=_as_text(label))
        for color, label in rows
    ]


def levels_of(scale: Scale) -> list[float]:
    levels = np.array(scale.breaks) / scale._times
    # Cells miss their break by a float's rounding, and matplotlib compares them as they are.
    room = np.minimum(
        np.abs(levels) * 2.0**-22, np.diff(np.unique(levels)).min(initial=np.inf) / 4
    )
    room = np.maximum(room, 1e-290)
    # A break may lie just beside the value that it is meant to part from its neighbors.
    meant = [float(f"{level:.14g}") for level in levels]
    signs = np.where(scale.index(meant) < np.arange(len(levels)), 1, -1)
    twice = np.flatnonzero(levels[:-1] == levels[1:])
    signs[0], signs[-1], signs[twice], signs[twice + 1] = -1, 1, -1, 1
    return [float(level) for level in levels + signs * room]


class _Line:
    """Runs through each break at its place from 0 to 1, and on beyond the ends."""

    def __init__(self, scale: Scale, places: Any) -> None:
        # In the array's own unit, as everything is that matplotlib hands to a norm.
        values = np.array(scale.breaks) / scale._times
        # A class of one value needs some width, or a colorbar could not show it.
        twice = np.flatnonzero(values[:-1] == values[1:])
        hair = np.maximum(2 * np.spacing(abs(values[twice])), 1e-290)
        values[twice] -= hair
        values[twice + 1] += hair
        span = values[-1] - values[0]
        # With a period, both ends are one value, and a colorbar must tell them apart.
        if "period" in scale.get("chosen", scale.get("recipe", {})):
            values[[0, -1]] += [1e-13 * span, -1e-13 * span]
        self.values = np.r_[values[0] - span, np.maximum.accumulate(values), values[-1] + span]
        self.places = np.r_[-1, places, 2]

    def place_of(self, value: Any) -> Any:
        return np.interp(value, self.values, self.places)

    def value_at(self, place: Any) -> Any:
        return np.interp(place, self.places, self.values)


def _bar_of(scale: Scale, gap: float = 1, character: float = 0) -> Any:
    return _engine.ask("midtoneBar", scale._handle, {"gap": gap, "character": character})


class _Ticks(Locator):  # type: ignore[misc]
    """The ticks of Midtone's own legend, as many as the axis has room for."""

    def __init__(self, scale: Scale) -> None:
        self._source = scale
        self._texts: dict[float, str] = {}

    def __call__(self) -> list[float]:
        # matplotlib counts on two font sizes for a tick of an upright axis, and else on three.
        ticks = max(self.axis.get_tick_space(), 1)
        room = (0.35 / ticks, 0.21 / ticks) if self.axis.axis_name == "x" else (0.8 / ticks, 0)
        bar = _bar_of(self._source, max(room[0], 0.07), room[1])
        self._texts = {value / self._source._times: text for value, text in bar["ticks"]}
        return list(self._texts)

    def text_of(self, value: float, _: object) -> str:
        return _as_text(self._texts.get(value, f"{value:g}"))


class _Bar(FuncScale):  # type: ignore[misc]
    """A colorbar's axis, spaced as Midtone's own legend is."""

    def __init__(self, scale: Scale) -> None:
        line = _Line(scale, _bar_of(scale)["places"])
        super().__init__(None, (line.place_of, line.value_at))
        self._source = scale

    def set_default_locators_and_formatters(self, axis: Any) -> None:
        axis.set_major_locator(ticks := _Ticks(self._source))
        axis.set_major_formatter(FuncFormatter(ticks.text_of))
        axis.set_minor_locator(NullLocator())


def _users_of(source: Any) -> list[Any]:
    """Whatever is told when it changes. From 3.10, a Colorizer stands between norm and image."""
    signals = getattr(getattr(source, "callbacks", None), "callbacks", {})
    users = [getattr(told(), "__self__", None) for told in signals.get("changed", {}).values()]
    return [each for user in users for each in (user, *_users_of(user))]


class ScaleNorm(Normalize):  # type: ignore[misc]
    """Puts each value within the share of the colormap of the class that the engine gives it."""

    def __init__(self, scale: Scale) -> None:
        count = len(scale.colors)
        places = np.linspace(0, 1, count + 1)
        self._source, self._line = scale, _Line(scale, places)
        super().__init__(self._line.values[1], self._line.values[-2])
        self._scale = _Bar(scale)
        shares = [*(np.c_[places[:-1], places[1:]] + [1e-9, -1e-9])]
        shares[0][0], shares[-1][1] = 0, 1
        shares += [(-1, -1e-9)] * ("under" in scale) + [(1 + 1e-9, 2)] * ("over" in scale)
        self._shares = np.array(shares + [(0, 1)] * (256 - len(shares))).T

    def __call__(self, value: Any, clip: bool | None = None) -> Any:
        index, values = np.asarray(self._source.index(value)), np.asarray(value, float)
        # scatter and GeoPandas widen Float32, after which 0.1 would no longer lie on its break.
        if self._source._is_of_floats and np.asarray(value).dtype == float:
            with np.errstate(over="ignore"):
                floats = values.astype(np.float32)
            was_float = (floats == values) & (index != 255)
            index = np.where(was_float, self._source.index(floats), index)
        places = self._line.place_of(values)
        places = np.clip(places, self._shares[0][index], self._shares[1][index])
        return np.ma.array(places, mask=index == 255)[()]  # type: ignore[no-untyped-call]

    def inverse(self, value: Any) -> Any:
        return self._line.value_at(value)

    def autoscale(self, values: Any) -> None:
        pass

    def autoscale_None(self, values: Any) -> None:
        # An image rescales or rounds its values, and so moves some across a break, unless it colors
        # them first. Before 3.10, "data" is the default and no one's choice.
        for image in _users_of(self):
            if hasattr(image, "set_interpolation_stage") and (
                matplotlib.__version_info__ < (3, 10) or image.get_interpolation_stage() == "auto"
            ):
                image.set_interpolation_stage("rgba")
