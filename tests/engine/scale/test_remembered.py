"""A scale colors its values as it was fitted to them, in every host."""

import json
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsRasterLayer, QgsVectorLayer
from qgis_support import draw, feature_colors, reload_as_stock, style_and_notes
from support import (
    CLEAR,
    COLD,
    MILD,
    WARM,
    cli,
    painted,
    read_rgba,
    run,
    write_bands,
    write_points,
    write_raster,
)

import midtone

pytestmark = pytest.mark.usefixtures("qgis")


def portable_style(layer, scale):
    from midtone._qgis import portable

    portable.style(layer, scale, {})


def layers_styled_by(scale, make):
    """By each mode of the plugin, and by the exported style with the plugin and without."""
    layers = [make() for _ in range(4)]
    style_and_notes(layers[0], scale=scale)
    portable_style(layers[1], scale)
    cli("export", scale, "-o", "s.qml")
    for layer in layers[2:]:
        assert layer.loadNamedStyle("s.qml")[1]
    reload_as_stock(layers[3])
    return layers


@pytest.mark.parametrize(
    "rows, options",
    [
        ([[-4, 0, 4, 77]], {"nodata": 77, "center": 0}),
        ([[-4, 0, 4, -9999]], {"center": 0}),
        ([[40, 20, 0, -9999]], {"times": -0.5, "nodata": -9999, "center": -10}),
        ([[1, 1, 1, 1], [-4, 0, 4, 77]], {"band": 2, "nodata": 77, "center": 0}),
    ],
    ids=["nodata", "found", "times", "band"],
)
def test_cells(process, rows, options):
    source = write_bands("cells.vrt", np.float32(rows))
    cli("fit", source, "-o", "s.json", **options)
    cli("vrt", source, "-o", "o.vrt", scale="s.json")
    process("paint", INPUT=source, SCALE="s.json", OUTPUT="processed.tif")
    cells = np.float32(rows[-1:])
    maps = [painted(source, scale="s.json"), midtone.load("s.json").rgba(cells)]
    maps += map(read_rgba, ["o.vrt", "processed.tif", f"midtone://{source}?scale=s.json"])
    maps += map(draw, layers_styled_by("s.json", lambda: QgsRasterLayer(source)))
    assert [pixels.tolist() for pixels in maps] == [[[COLD, MILD, WARM, CLEAR]]] * 9


@pytest.mark.parametrize(
    "options",
    [
        {
            "field": "v",
            "divide_by": "by",
            "times": 100,
            "nodata": 77,
            "totals": "keep",
            "center": 0,
        },
        {"field": "gain", "totals": "keep", "center": 0},
        {"field": "sales", "center": 200},
    ],
    ids=["a ratio", "a fill value", "a total"],
)
def test_features(process, options):
    source = write_points(
        "p.geojson",
        [-8, 0, 40, 77],
        by=[2, 5, 10, 1],
        gain=[-4, 0, 4, -9999],
        sales=[99, 200, 301, 600],
        name=["a", "b", "c", "Total"],
    )
    cli("fit", source, "-o", "s.json", **options)
    expected = ["#b2182b", "#ffffff", "#2166ac", "#bdbdbd"]
    cli("paint", source, "-o", "o.geojson", scale="s.json")
    copy = json.loads(Path("o.geojson").read_text())["features"]
    assert [feature["properties"]["fill"] for feature in copy] == expected
    layers = layers_styled_by("s.json", lambda: QgsVectorLayer(source))
    layers.append(QgsVectorLayer(source))
    process("apply", INPUT=layers[-1], SCALE="s.json")
    # A total's shape would cover its parts.
    last = expected[-1] if "totals" in options else None
    assert [feature_colors(layer) for layer in layers] == [[*expected[:3], last]] * 5


def test_what_is_given_anew_wins_and_where_is_never_inherited():
    source = write_raster("cells.tif", np.float32([-2, 0, 2, -9999]))
    cli("fit", source, "-o", "s.json", center=0, times=2)
    assert painted(source, scale="s.json", nodata="none")[0, 3].tolist() == COLD
    assert painted(source, scale="s.json", times=-2)[0].tolist() == [WARM, MILD, COLD, CLEAR]
    points = write_points("p.geojson", [1, 2, 30])
    cli("fit", points, "-o", "p.json", field="v", where="v < 9")
    cli("paint", points, "-o", "o.csv", scale="p.json")
    assert len(Path("o.csv").read_text().splitlines()) == 1 + 3


def test_an_export_knows_how_the_cells_are_packed():
    source = write_raster("packed.tif", np.int16([-900, -500, -100, 7]), 7, scale=0.01, offset=5)
    cli("fit", source, "-o", "s.json", center=0)
    assert cli("export", "s.json", "-o", "rules.txt", format="gdaldem").stderr == ""
    run("gdaldem", "color-relief", "-alpha", source, "rules.txt", "theirs.tif")
    assert read_rgba("theirs.tif").tolist() == [[COLD, MILD, WARM, CLEAR]]


def test_another_unit_is_asked_about():
    for name, unit in ("m.tif", "m"), ("metres.tif", "metres"), ("ft.tif", "ft"):
        dataset = gdal.Open(write_raster(name, np.float32([-4, 0, 4])), gdal.GA_Update)
        dataset.GetRasterBand(1).SetUnitType(unit)
        del dataset
    cli("fit", "m.tif", "-o", "s.json", center=0)
    assert painted("metres.tif", scale="s.json").tolist() == [[COLD, MILD, WARM]]
    assert "are in ft" in cli("paint", "ft.tif", "-o", "o.tif", scale="s.json", status=1).stderr
    with pytest.raises(ValueError, match="are in ft"):
        midtone.style(QgsRasterLayer("ft.tif"), scale="s.json")
    assert painted("ft.tif", scale="s.json", times=0.3048)[0, 1].tolist() == MILD


def test_a_nodata_within_the_breaks_is_asked_about_on_another_file():
    own, other = (write_raster(name, np.float32([-4, 0, 4])) for name in ("a.tif", "b.tif"))
    cli("fit", own, "-o", "s.json", center=0, nodata=0)
    assert "a.tif" not in Path("s.json").read_text()
    assert painted(own, scale="s.json").tolist() == [[COLD, CLEAR, WARM]]
    assert "within its" in cli("paint", other, "-o", "o.tif", scale="s.json", status=1).stderr
    assert painted(other, scale="s.json", nodata=0).tolist() == [[COLD, CLEAR, WARM]]
    assert painted(other, scale="s.json", nodata="none")[0, 1, 3] == 255


def test_other_data_lose_their_own_fill_values_and_totals(process):
    cli("fit", write_raster("a.tif", np.float32([-4, 0, 4])), "-o", "s.json", center=0)
    other = write_raster("b.tif", np.float32([-4, 0, 40, -9999]))
    layer = QgsRasterLayer(other)
    assert "-9999 stands" in style_and_notes(layer, scale="s.json")[1]
    assert "-9999 stands" in process("paint", INPUT=other, SCALE="s.json", OUTPUT="o.tif")
    for pixels in painted(other, scale="s.json"), draw(layer), read_rgba("o.tif"):
        assert pixels.tolist() == [[COLD, MILD, WARM, CLEAR]]

    cli("fit", write_points("a.geojson", [10, 25]), "-o", "p.json", field="v")
    table = write_points("b.geojson", [10, 25, 5, 40], name=["a", "b", "c", "Total"])
    assert '"Total"' in cli("paint", table, "-o", "o.csv", scale="p.json").stderr
    assert "#bdbdbd" in Path("o.csv").read_text().splitlines()[-1]


def test_a_tile_does_not_doubt_what_the_whole_has_settled():
    cli("fit", write_raster("all.tif", np.uint8(range(256))), "-o", "s.json")
    tile = write_raster("tile.tif", np.uint8([1, 2, 3, 255, 255]))
    assert painted(tile, scale="s.json")[..., 3].all()


def test_totals_that_are_picked_out_are_drawn():
    values = [101, 255, 356, 310, 222, 532]
    table = write_points("p.geojson", values, sex=["f", "m", "Total"] * 2)
    cli("fit", table, "-o", "s.json", field="v")
    cli("paint", table, "-o", "o.csv", scale="s.json", where="sex = 'Total'")
    assert "#bdbdbd" not in Path("o.csv").read_text()


def test_one_files_collar_does_not_hide_the_real_zeros_of_another():
    rows, columns = np.mgrid[-1:1:40j, -1:1:40j]
    scene = np.uint16((900 + 90 * np.sin(9 * rows + columns)) * (abs(rows) + abs(columns) < 1))
    cli("fit", write_raster("scene.tif", scene), "-o", "s.json")
    assert not painted(write_raster("tile.tif", scene[:3, :3]), scale="s.json")[..., 3].any()
    canopy = write_raster("canopy.tif", np.uint16([0, 0, 1, 5, 900]))
    assert (
        "0 stood for no data"
        in cli("paint", canopy, "-o", "o.tif", scale="s.json", status=1).stderr
    )
    assert painted(canopy, scale="s.json", nodata="none")[..., 3].all()


def test_an_exported_style_reads_numbers_in_text_and_other_formats_say_that_they_cannot():
    source = write_points("p.geojson", ["-1,298.5 b", "0 (p)", "1,298.5", "NA"])
    cli("fit", source, "-o", "s.json", field="v", center=0)
    layers = layers_styled_by("s.json", lambda: QgsVectorLayer(source))
    expected = ["#b2182b", "#ffffff", "#2166ac", "#bdbdbd"]
    assert [feature_colors(layer) for layer in layers] == [expected] * 4
    for name in "sld", "maplibre":
        assert "numbers as text" in cli("export", "s.json", format=name).stderr


def test_a_scale_opens_the_ends_that_other_values_lie_beyond():
    fitted, other = write_points("a.geojson", [10, 15, 30]), write_points("b.geojson", [2, 3, 50])
    cli("fit", fitted, "-o", "s.json", method="manual", breaks=20)
    notes = cli("paint", other, "-o", "c.geojson", scale="s.json").stderr
    features = json.loads(Path("c.geojson").read_text())["features"]
    assert [feature["properties"]["label"] for feature in features] == ["≤ 20", "≤ 20", "> 20"]
    assert "beyond the scale's ends: 3, such as 2." in notes

    cli("fit", fitted, "-o", "bar.json", method="linear")
    cli("paint", other, "-o", "map.svg", scale="bar.json")
    layer, again = QgsVectorLayer(other), QgsVectorLayer(other)
    style_and_notes(layer, scale="bar.json")
    layer.saveNamedStyle("style.qml")
    again.loadNamedStyle("style.qml")
    Path("saved.json").write_text(json.dumps(midtone.scale_of(again)))
    for text in (Path("map.svg").read_text(), cli("legend", "saved.json").stdout):
        assert ">≤ 10<" in text and ">≥ 30<" in text
