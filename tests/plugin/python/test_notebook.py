"""What a notebook shows of a scale, and what its user can look up."""

import inspect
import pydoc
from pathlib import Path

import matplotlib
import numpy as np
import pytest
from matplotlib.figure import Figure
from support import assert_same, cli, rgba_of

import midtone
from midtone import _engine


def test_a_scale_shows_the_legend_of_the_command():
    scale = midtone.fit(np.arange(50.0), center=9, title="Rain <mm>")
    scale.save("s.json")
    cli("legend", "s.json", "-o", "legend.svg")
    assert scale._repr_svg_() == Path("legend.svg").read_text()


def test_handles_make_a_classed_legend():
    values = [1, 2, 3, 10, np.nan]
    scale = midtone.fit(values, method="manual", breaks=[2.5], prefix="$", missing="gray")
    legend = Figure().add_subplot().legend(handles=scale.handles)
    texts = [text.get_text().replace("\\", "") for text in legend.get_texts()]
    assert texts == [*scale.labels, "No data"]
    colors = [np.multiply(patch.get_facecolor(), 255).round() for patch in legend.get_patches()]
    assert_same(colors, [rgba_of(color) for color in (*scale.colors, "#bebebe")])


def test_a_colormap_is_a_palette():
    values, ramp = np.linspace(0, 1, 500), matplotlib.colormaps["terrain"]
    scale = midtone.fit(values, method="linear", palette=ramp)
    assert np.abs(scale.rgba(values) - ramp(values) * 255).max() < 8
    listed = matplotlib.colors.ListedColormap(["red", "lime", "blue"]).with_extremes(over="black")
    scale = midtone.fit(values, method="equal", classes=3, max=0.9, palette=listed)
    assert scale.colors == ["#ff0000", "#00ff00", "#0000ff"]
    assert scale.rgba([1]).tolist() == [[0, 0, 0, 255]]


def test_fit_names_each_option_for_editors_and_explains_it_in_its_help():
    table, page = _engine.option_table({}), " ".join(pydoc.render_doc(midtone.fit).split())
    groups = ("breaks", "labels", "colors", "rasters")
    wanted = {name for name, row in table.items() if row["group"] in groups} | {"nodata", "times"}
    named = {name.replace("_", "-") for name in inspect.signature(midtone.fit).parameters}
    assert named - {"array", "cell-size", "others"} == wanted
    assert all(table[name]["help"][:20] in page for name in wanted - {"weight"})


def test_a_colormap_and_colors_contradict_each_other():
    with pytest.raises(ValueError, match="one or the other"):
        midtone.fit([1, 2], palette=matplotlib.colormaps["gray"], colors=["red", "blue"])
