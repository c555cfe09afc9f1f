"""`cmap` and `norm`, by the pixels that matplotlib draws."""

import pickle

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from support import assert_same, by_plain_search, rgba_of

import midtone

RECIPES = [
    {"center": 0},
    {"method": "equalize"},
    {"center": 0, "method": "quantile"},
    {"center": 0, "method": "round", "neutral": 0.5},
    {"center": 0, "method": "symlog", "missing": "gray"},
]
SIDE = 24


def sample():
    values = np.random.default_rng(2).standard_t(2, SIDE * SIDE)
    values[:40] = 0
    return values


def on_the_breaks(scale):
    """A square of values on breaks, next to them, far beyond them, and missing."""
    breaks = np.array(scale.breaks)
    values = np.r_[np.nan, -1e6, 1e6, breaks, np.nextafter(breaks, np.inf)]
    return np.resize(values, (SIDE, SIDE))


def drawn(draw):
    """The color in the middle of each unit square, with the first row at the bottom."""
    figure = Figure((SIDE, SIDE), dpi=10, facecolor="none")
    canvas = FigureCanvasAgg(figure)
    axes = figure.add_axes([0, 0, 1, 1])
    draw(axes)
    axes.set(xlim=(-0.5, SIDE - 0.5), ylim=(-0.5, SIDE - 0.5))
    axes.set_axis_off()
    canvas.draw()
    pixels = np.array(canvas.buffer_rgba())[::-1][5::10, 5::10]
    return pixels * (pixels[..., 3:] > 0)


def by_imshow(axes, cells, colors):
    axes.imshow(cells, **colors)


def by_pcolormesh(axes, cells, colors):
    axes.pcolormesh(range(SIDE), range(SIDE), cells, **colors)


def by_xarray(axes, cells, colors):
    pytest.importorskip("xarray").DataArray(cells).plot(ax=axes, add_colorbar=False, **colors)


def by_geopandas(axes, cells, colors):
    geopandas = pytest.importorskip("geopandas")
    y, x = np.indices(cells.shape).reshape(2, -1)
    squares = geopandas.points_from_xy(x, y).buffer(0.5, cap_style=3)
    frame = geopandas.GeoDataFrame({"v": cells.ravel()}, geometry=squares)
    frame.plot("v", ax=axes, missing_kwds={"color": colors["cmap"].get_bad()}, **colors)


@pytest.mark.parametrize("recipe", RECIPES, ids=str)
@pytest.mark.parametrize("plot", [by_imshow, by_pcolormesh, by_xarray, by_geopandas])
def test_the_pixels_are_exact_also_on_a_break(plot, recipe):
    scale = midtone.fit(sample(), **recipe)
    cells = on_the_breaks(scale)
    expected = by_plain_search(scale, cells)
    expected[np.isnan(cells)] = rgba_of(scale.get("missing", "#00000000"))
    colors = {"cmap": scale.cmap, "norm": scale.norm}
    assert_same(drawn(lambda axes: plot(axes, cells, colors)), expected)


@pytest.mark.parametrize("plot", [by_imshow, by_pcolormesh, by_xarray, by_geopandas])
def test_a_float32_is_the_decimal_that_it_was_typed_as(plot):
    cells = np.resize(np.float32([0.1, 0.10000001, -99.9]), (SIDE, SIDE))
    scale = midtone.fit(cells, method="manual", breaks=[0.1], colors="red,blue", nodata=-99.9)
    pixels = drawn(lambda axes: plot(axes, cells, {"cmap": scale.cmap, "norm": scale.norm}))
    assert pixels[0, :3].tolist() == [[255, 0, 0, 255], [0, 0, 255, 255], [0, 0, 0, 0]]


def test_an_image_keeps_large_whole_numbers_apart():
    cells = np.arange(SIDE * SIDE).reshape(SIDE, SIDE) + 1_700_000_000
    scale = midtone.fit(cells, method="equal")
    colors = {"cmap": scale.cmap, "norm": scale.norm}
    assert_same(drawn(lambda axes: by_imshow(axes, cells, colors)), by_plain_search(scale, cells))


def test_under_and_over_begin_at_the_limits():
    scale = midtone.fit(sample(), min=-1, max=1, under="red", over="blue", colors="black,white")
    colors = scale.cmap(scale.norm([-1.01, -1, 1, 1.01]), bytes=True)
    assert colors[:, :3].tolist() == [[255, 0, 0], [0, 0, 0], [255] * 3, [0, 0, 255]]


def colorbar_of(scale, **looks):
    figure = Figure((4, 4), dpi=100)
    canvas = FigureCanvasAgg(figure)
    image = figure.add_subplot().imshow([[0.0]], cmap=scale.cmap, norm=scale.norm)
    bar = figure.colorbar(image, **looks)
    canvas.draw()
    return bar, np.array(canvas.buffer_rgba())[::-1]


@pytest.mark.parametrize("recipe", RECIPES, ids=str)
@pytest.mark.parametrize("orientation", ["vertical", "horizontal"])
def test_a_colorbar_has_short_ticks_that_stand_apart(recipe, orientation):
    bar, _ = colorbar_of(midtone.fit(sample(), **recipe), orientation=orientation)
    labels = bar.ax.get_xticklabels() or bar.ax.get_yticklabels()
    boxes = [label.get_window_extent() for label in labels]
    assert 3 <= len(labels) <= 13 and max(len(label.get_text()) for label in labels) <= 7
    assert not any(low.overlaps(high) for low, high in zip(boxes, boxes[1:]))
    assert "center" not in recipe or "0" in [label.get_text() for label in labels]


def test_a_colorbar_shows_every_class_with_its_own_color():
    scale = midtone.fit(sample(), center=0, method="quantile", prefix="$", suffix="$")
    assert scale.breaks.count(0) == 2
    bar, pixels = colorbar_of(scale)
    box = bar.ax.get_window_extent()
    middles = box.y0 + box.height * (np.arange(len(scale.colors)) + 0.5) / len(scale.colors)
    shown = pixels[middles.astype(int), int((box.x0 + box.x1) / 2)]
    assert shown.tolist() == [rgba_of(color) for color in scale.colors]
    assert r"\$0\$" in [label.get_text() for label in bar.ax.get_yticklabels()]


def test_a_norm_of_one_value_is_drawn_and_pickled():
    scale = midtone.fit([7.0])
    colorbar_of(scale)
    place = pickle.loads(pickle.dumps(scale.norm))(7.0)
    assert list(scale.cmap(place, bytes=True)) == rgba_of(scale.colors[0])


def by_contourf(axes, cells, colors):
    # Flat squares, so that the middle of each has its own value.
    places = np.arange(2 * SIDE) // 2 + np.tile([-0.4, 0.4], SIDE)
    axes.contourf(places, places, cells.repeat(2, 0).repeat(2, 1), extend="both", **colors)


@pytest.mark.parametrize("draw", [by_contourf, by_xarray])
@pytest.mark.parametrize("kind", ["float32", "float64"])
@pytest.mark.parametrize(
    "options",
    [
        {"center": 0, "method": "quantile"},
        {"method": "quantile", "classes": 6},
        {"method": "quantile", "classes": 6, "closed": "left"},
        {"center": 0, "method": "round", "clip": (5, 95)},
        {"method": "equal", "min": -1, "max": 2, "under": "cyan", "over": "black"},
    ],
)
def test_levels_give_each_class_its_color(draw, kind, options):
    cells = sample().reshape(SIDE, SIDE).round(1).astype(kind)
    scale = midtone.fit(cells, **options)
    colors = {"levels": scale.levels, "cmap": scale.cmap, "norm": scale.norm}
    assert_same(drawn(lambda axes: draw(axes, cells, colors)), scale.rgba(cells))


@pytest.mark.parametrize("classes, least", [(None, 100), (8, 8)])
def test_the_colorbar_of_a_period_shows_the_whole_turn(classes, least):
    scale = midtone.fit(np.arange(360.0), period=360, classes=classes)
    bar, pixels = colorbar_of(scale)
    box = bar.ax.get_window_extent()
    column = pixels[int(box.y0) + 3 : int(box.y1) - 3, int(box.x0 + box.width / 2)]
    assert len({to_hex(color / 255) for color in column} & set(scale.colors)) >= least
