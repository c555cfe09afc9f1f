import json
from pathlib import Path

import matplotlib
import numpy as np
import pytest
from qgis.core import (
    QgsApplication,
    QgsCptCityColorRamp,
    QgsGradientColorRamp,
    QgsGradientStop,
    QgsStyle,
    QgsColorBrewerPalette,
    QgsColorRampShader,
    QgsRasterRendererUtils,
)
from qgis.PyQt.QtGui import QColor
from qgis_support import row_layer
from support import assert_same, cli, fit, painted, read_rgba, rgba_of, run, shared, write_raster

import midtone


def palette(count, **options):
    return cli("palette", "-n", count, **options).stdout.split()


def test_a_ramp_is_printed_one_color_a_line():
    assert palette(3, colors="black,#ffffff00", space="rgb") == [
        "#000000",
        "#80808080",
        "#ffffff00",
    ]
    assert palette(1, colors="red,blue") == ["#ff0000"]
    assert palette(3, center=0) == ["#b2182b", "#ffffff", "#2166ac"]


@pytest.mark.long
def test_the_listed_colorbrewer_sets_are_those_that_qgis_has():
    lines = cli("palette", "--list").stdout.splitlines()
    names = [line.split()[0] for line in lines if "Cynthia Brewer" in line]
    assert (len(names), len(lines)) == (27, 95)
    for name in names:
        for count in (3, max(QgsColorBrewerPalette.listSchemeVariants(name))):
            colors = QgsColorBrewerPalette.listSchemeColors(name, count)
            assert palette(count, palette=name) == [color.name() for color in colors], name


@pytest.mark.parametrize("name", ["turbo", "coolwarm", "turbo_r"])
def test_palettes_are_matplotlibs(name):
    expected = matplotlib.colormaps[name](np.arange(256))
    actual = [rgba_of(color) for color in palette(256, palette=name)]
    np.testing.assert_allclose(actual, 255 * expected, atol=1.5)


@pytest.mark.parametrize("name, file", [("vik", "SCM_vik.cpt"), ("roma", "crameri_roma.txt")])
def test_palettes_are_crameris(name, file):
    own, published = (palette(50, palette=each) for each in (name, shared("data/palettes/" + file)))
    np.testing.assert_allclose([*map(rgba_of, own)], [*map(rgba_of, published)], atol=3)


def test_a_file_that_is_called_like_a_palette_does_not_replace_it():
    built_in = palette(2, palette="rain")
    Path("rain").write_text("0 255 0 0\n10 0 0 255\n")
    assert palette(2, palette="./rain") == ["#ff0000", "#0000ff"] != built_in
    assert palette(2, palette="rain") == built_in


def test_a_sequential_palette_about_a_center_gets_a_warning(qgis):
    source = write_raster("cells.tif", np.float32([-1, 1]))
    assert "Blues is sequential" in cli("fit", source, center=0, palette="Blues").stderr
    assert cli("fit", source, center=0, palette="RdBu").stderr == ""
    with pytest.warns(UserWarning, match="viridis is sequential"):
        midtone.style(row_layer([-1, 1]), center=0, palette="viridis")


def test_rules_color_as_in_gdaldem():
    rules = shared("data/palettes/gdal_color_file.txt")
    source = write_raster("cells.tif", np.linspace(75, 500, 255))
    run("gdaldem", "color-relief", "-alpha", source, rules, "peer.tif")
    difference = painted(source, method="linear", palette=rules) - read_rgba("peer.tif").astype(int)
    assert np.abs(difference).max() <= 1


def test_a_color_map_that_qgis_exported_is_read(qgis):
    entries = [(-10, "red"), (0, "white"), (90, "blue")]
    items = [
        QgsColorRampShader.ColorRampItem(value, QColor(name), "a, b") for value, name in entries
    ]
    assert QgsRasterRendererUtils.saveColorMapFile(
        "map.txt", items, QgsColorRampShader.Interpolated
    )
    scale = midtone.style(
        row_layer([-1, 0, 1]), center=0, method="round", steps=1, palette=Path("map.txt")
    )
    assert scale["colors"] == ["#ff0000", "#ffffff", "#0000ff"]


def test_nothing_depends_on_the_file_afterward():
    Path("mine.cpt").write_bytes(
        b"\xef\xbb\xbf# HARD_HINGE\r\n-1 navy 0 cyan\r\n0 green 5 brown\r\n"
    )
    source = write_raster("cells.tif", np.float32([-8, -0.001, 0.001, 8]))
    expected = painted(source, center=0, palette="mine.cpt")
    assert expected[0, 1, 2] > 250 and expected[0, 2, 2] < 5
    cli("vrt", source, "-o", "colored.vrt", center=0, palette="mine.cpt")
    assert "mine" not in json.dumps(fit(source, center=0, palette="mine.cpt"))
    Path("mine.cpt").unlink()
    assert_same(read_rgba("colored.vrt"), expected)


def test_a_faulty_palette_is_named():
    Path("bad.txt").write_text("0 red\n1 bleu\n")
    assert "bad.txt: line 2" in cli("palette", palette="bad.txt", status=1).stderr
    assert "neither a file nor" in cli("palette", palette="Bleus", status=2).stderr
    assert "Cannot open" in cli("palette", palette=".", status=1).stderr


def assert_ramp(ramp, file):
    expected = [ramp.color(place).getRgb() for place in np.linspace(0, 1 - 1e-9, 8)]
    ours = [rgba_of(color) for color in palette(8, palette=file)]
    assert np.abs(np.subtract(ours, expected)).max() <= 1, file


def test_the_ramps_of_a_qgis_style_are_read(qgis):
    stops = [QgsGradientStop(0.3, QColor(9, 200, 7, 128)), QgsGradientStop(0.8, QColor("black"))]
    style = QgsStyle()
    style.createMemoryDatabase()
    for name, is_discrete in (("Soft & <new>", False), ("Hard", True)):
        ramp = QgsGradientColorRamp(QColor("red"), QColor("blue"), is_discrete, stops)
        style.addColorRamp(name, ramp)
    assert style.exportXml("style.xml")
    for name in style.colorRampNames():
        assert_ramp(style.colorRamp(name), "style.xml#" + name)
    assert "Hard, Soft" in cli("palette", palette="style.xml", status=1).stderr


def test_cpt_citys_gradients_are_read_as_qgis_reads_them(qgis):
    folder = Path(QgsApplication.pkgDataPath(), "resources/cpt-city-qgis-min")
    for name in ("wkp/tubs/nrwc", "grass/elevation", "gmt/GMT_haxby"):
        assert_ramp(QgsCptCityColorRamp(name, ""), folder / f"{name}.svg")
