"""A scale as matplotlib's pair of a colormap and a norm."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import matplotlib
import numpy as np
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.scale import FuncScale
from matplotlib.ticker import FixedLocator, FuncFormatter, NullLocator

if TYPE_CHECKING:
    from ._scale import Scale


def colormap_of(scale: Scale) -> Any:
    ends = {end: scale[end]["color"] for end in ("under", "over") if end in scale}
    missing = scale.get("missing", "#00000000")
    colormap = ListedColormap(scale.colors, "midtone").with_extremes(bad=missing, **ends)
    arrows = [False, "min", "max", "both"]
    colormap.colorbar_extend = arrows[("under" in ends) + 2 * ("over" in ends)]
    return colormap


class _Line:
    """Runs through each break at its place from 0 to 1, and on beyond the ends."""

    def __init__(self, breaks: list[float], places: Any) -> None:
        values = np.array(breaks)
        # A class of one value needs some width, or a colorbar could not show it.
        twice = np.flatnonzero(values[:-1] == values[1:])
        hair = np.maximum(2 * np.spacing(abs(values[twice])), 1e-290)
        values[twice] -= hair
        values[twice + 1] += hair
        span = values[-1] - values[0]
        self.values = np.r_[values[0] - span, np.maximum.accumulate(values), values[-1] + span]
        self.places = np.r_[-1, places, 2]

    def place_of(self, value: Any) -> Any:
        return np.interp(value, self.values, self.places)

    def value_at(self, place: Any) -> Any:
        return np.interp(place, self.places, self.values)


class _Bar(FuncScale):  # type: ignore[misc]
    """A colorbar's axis, with the spacing and the ticks of Midtone's own legend."""

    def __init__(self, line: _Line, ticks: dict[float, str]) -> None:
        super().__init__(None, (line.place_of, line.value_at))
        self._ticks = ticks

    def set_default_locators_and_formatters(self, axis: Any) -> None:
        axis.set_major_locator(FixedLocator(list(self._ticks)))
        axis.set_major_formatter(FuncFormatter(self._text_of))
        axis.set_minor_locator(NullLocator())

    def _text_of(self, value: float, _: object) -> str:
        # Between two dollar signs, matplotlib would read a formula.
        return self._ticks.get(value, f"{value:g}").replace("$", r"\$")


class ScaleNorm(Normalize):  # type: ignore[misc]
    """Puts each value within the share of the colormap of the class that the engine gives it."""

    def __init__(self, scale: Scale, bar: dict[str, Any]) -> None:
        count = len(scale.colors)
        places = np.linspace(0, 1, count + 1)
        self._source, self._line = scale, _Line(scale.breaks, places)
        super().__init__(self._line.values[1], self._line.values[-2])
        self._scale = _Bar(_Line(scale.breaks, bar["places"]), dict(bar["ticks"]))
        shares = [*(np.c_[places[:-1], places[1:]] + [1e-9, -1e-9])]
        shares[0][0], shares[-1][1] = 0, 1
        shares += [(-1, -1e-9)] * ("under" in scale) + [(1 + 1e-9, 2)] * ("over" in scale)
        self._shares = np.array(shares + [(0, 1)] * (256 - len(shares))).T

    def __call__(self, value: Any, clip: bool | None = None) -> Any:
        index = self._source.index(value)
        places = self._line.place_of(np.asarray(value, float))
        places = np.clip(places, self._shares[0][index], self._shares[1][index])
        return np.ma.array(places, mask=index == 255)[()]  # type: ignore[no-untyped-call]

    def inverse(self, value: Any) -> Any:
        return self._line.value_at(value)

    def autoscale(self, values: Any) -> None:
        pass

    def autoscale_None(self, values: Any) -> None:
        # Before 3.10, an image rescales its values, and so moves some across a break, unless it
        # colors them first.
        if matplotlib.__version_info__ < (3, 10):
            for listener in list(self.callbacks.callbacks.get("changed", {}).values()):
                image = getattr(listener(), "__self__", None)
                if hasattr(image, "set_interpolation_stage"):
                    image.set_interpolation_stage("rgba")  # type: ignore[union-attr]
