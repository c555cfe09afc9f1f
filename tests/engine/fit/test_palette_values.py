"""Palette files at their own values."""

import numpy as np
import pytest
from qgis.core import QgsRasterLayer
from qgis_support import draw, saved_style, style_and_notes
from support import (
    assert_same,
    cli,
    fit_and_notes,
    painted,
    read_rgba,
    rgba_of,
    run,
    shared,
    write_raster,
    write_text,
)

DISCRETE = """INTERPOLATION:DISCRETE
1000,0,97,0,255,< $1,000
5000,255,255,0,255,$1,000 to $5,000
inf,255,0,0,255,> $5,000
"""


def test_classes_have_the_files_breaks_colors_and_labels_in_every_host(qgis, process):
    source = write_raster("cells.tif", np.int32([-90000, 300, 1000, 2000, 90000]))
    options = {"palette": write_text("map.txt", DISCRETE), "palette_values": True}
    scale, notes = fit_and_notes(source, **options)
    assert (scale["breaks"][1:-1], scale["counts"], notes) == ([1000, 5000], [3, 1, 1], "")
    assert scale["labels"] == ["< $1,000", "$1,000 to $5,000", "> $5,000"]
    expected = [[rgba_of(color) for color in ["#006100"] * 3 + ["#ffff00", "#ff0000"]]]
    assert painted(source, **options).tolist() == expected
    process("paint", INPUT=source, OUTPUT="o.tif", **options)
    assert read_rgba("o.tif").tolist() == expected
    layer = QgsRasterLayer(source)
    style_and_notes(layer, **options)
    assert draw(layer).tolist() == expected and saved_style(layer)["options"]["locked"]

    # QGIS's own style of these classes is a palette file too.
    layer.saveNamedStyle("style.qml")
    assert painted(source, palette="style.qml", palette_values=True).tolist() == expected


def test_blended_rules_color_as_in_gdaldem_and_exactly_so_at_their_entries():
    names = "white aqua indigo orange brown purple grey violet green black".split()
    values = [0, 0.5, 1, 2, 5, 10, 20, 100, 1000, 10000]
    rules = write_text("rules.txt", "".join(f"{v} {name}\n" for v, name in zip(values, names)))
    source = write_raster("cells.tif", np.float32([*values, -5, 1e6, *np.geomspace(0.01, 1e4)]))
    run("gdaldem", "color-relief", "-alpha", source, rules, "peer.tif")
    ours, theirs = painted(source, palette=rules, palette_values=True), read_rgba("peer.tif")
    assert_same(ours[0, :12], theirs[0, :12])
    assert np.abs(ours - theirs.astype(int)).max() <= 8


def test_a_hinge_is_the_center_and_land_stays_land():
    source = write_raster("cells.tif", np.float32([0, 10, 20, 50]))
    table = write_text("t.cpt", "# HINGE = 0\n-100 blue 0 lightblue\n0 green 100 brown\n")
    assert fit_and_notes(source, palette=table)[0]["center"] == 0
    for options in ({}, {"center": 0}, {"palette_values": True}):
        assert fit_and_notes(source, palette=table, **options)[1] == ""
        assert painted(source, palette=table, **options)[0, :, 2].max() < 43


def test_gmts_own_tables_stand_at_the_range_that_they_name():
    source = write_raster("cells.tif", np.float32([-8000, -7000, -1e-3, 0, 500]))
    relief, vik = (shared("data/palettes/" + name) for name in ("gmt_relief.cpt", "SCM_vik.cpt"))
    expected = [[0, 0, 0], [0, 5, 25], [250, 255, 255], [70, 120, 50], [120, 100, 50]]
    assert painted(source, palette=relief, palette_values=True)[0, :, :3].tolist() == expected
    assert fit_and_notes(source, palette=vik)[1] == ""
    assert "beyond" in fit_and_notes(source, palette=vik, palette_values=True)[1]


def test_categories_keep_their_names_and_unlisted_values_stop_the_fit():
    table = write_text("t.clr", "1 255 0 0 255 Open water\n5 0 0 255 255 Forest, old\n")
    source = write_raster("cells.tif", np.uint8([1, 5, 5, 3]))
    options = {"palette": table, "palette_values": True}
    assert "1, such as 3" in cli("fit", source, status=1, **options).stderr
    assert fit_and_notes(source, nodata=3, **options)[0]["labels"] == ["Open water", "Forest, old"]
    colors = painted(source, nodata=3, **options)[0, :2]
    assert colors.tolist() == [rgba_of("#ff0000"), rgba_of("#0000ff")]


@pytest.mark.parametrize(
    "text, options, message",
    [
        (DISCRETE, {"center": 0}, "center does not apply"),
        (DISCRETE, {"palette": "viridis"}, "palette file"),
        ("0% red\n100% blue\n", {}, "no values of their own"),
    ],
)
def test_what_cannot_keep_a_files_values_is_refused(text, options, message):
    options = {"palette": write_text("map.txt", text), "palette_values": True} | options
    assert message in cli("fit", write_raster("c.tif", np.uint8([1])), status=2, **options).stderr
