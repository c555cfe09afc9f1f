"""What Midtone leaves out, asks about or leaves alone, alike in every host."""

from pathlib import Path

import numpy as np
import pytest
from hosts import NATIVE, advice_in, in_every_host, layer_of
from osgeo import gdal
from qgis.core import QgsVectorLayer
from qgis_support import draw, feature_colors, point_layer, reload_as_stock, settle, style_and_notes
from support import (
    assert_same,
    cli,
    fit,
    fit_and_notes,
    painted,
    range_and_count,
    read_rgba,
    shared,
    write_bands,
    write_points,
    write_raster,
)

import midtone

pytestmark = pytest.mark.usefixtures("qgis")

ROWS, COLUMNS = np.mgrid[-1:1:60j, -1:1:80j]
NOISE = np.random.default_rng(7).normal(size=ROWS.shape)
IN_SCENE = np.abs(ROWS + COLUMNS / 5) + np.abs(COLUMNS - ROWS / 5) < 1


def count_of(scale):
    return sum(scale["counts"])


@pytest.mark.parametrize(
    "good, fills, packing",
    [
        (np.float32([-2, 1, 3]), [-9999], {}),
        (np.float32([0, 5e5, 2e6]), [-9999], {}),
        (np.float32([-2, 1, 3]), [-999.9, 9.96921e36], {}),
        (np.float64([-2, 1, 3]), [np.finfo(np.float32).min], {}),
        (np.int16([-400, 20, 8800]), [-32768], {}),
        (np.int16([100, 2000, 9000]), [-32767], {"scale": 0.01, "offset": 273.15}),
    ],
)
def test_a_certain_fill_value_is_left_out_and_can_be_taken_back(good, fills, packing):
    source = write_raster("cells.tif", np.array([*good, *fills, *fills], good.dtype), **packing)
    scale, words = in_every_host(source)
    assert count_of(scale) == 3 and advice_in(words) == ["none"] and "\n" not in words
    assert painted(source)[0, :, 3].tolist() == [255] * 3 + [0] * 2 * len(fills)
    assert count_of(in_every_host(source, nodata="none")[0]) == 3 + 2 * len(fills)


@pytest.mark.parametrize(
    "good, suspects, packing",
    [
        (np.uint16([5, 20, 8800]), [65535], {}),
        (np.uint8([0, 40, 100]), [254, 255], {}),
        (np.float32([-2, 1, 3]), [-999], {}),
        (np.float32([1, 5, 30]), [-99], {}),
        (np.int16([100, 2000, 9000]), [32761, 32766], {"scale": 0.0001}),
    ],
)
def test_a_doubtful_one_stops_the_fit_and_both_answers_work(good, suspects, packing):
    source = write_raster("cells.tif", np.array([*good, *suspects * 2], good.dtype), **packing)
    scale, question = in_every_host(source)
    assert scale is None
    out, kept = advice_in(question)
    for answer, count in (out, 3), (kept, 3 + 2 * len(suspects)):
        scale, words = in_every_host(source, nodata=answer)
        assert (count_of(scale), words) == (count, "")
    for command, name in ("paint", "o.tif"), ("vrt", "o.vrt"), ("compare", "o.html"):
        assert question in cli(command, source, "-o", name, status=1).stderr
        assert not Path(name).exists()
    with pytest.raises(RuntimeError, match="may stand for no data"):
        read_rgba(f"midtone://{source}")


@pytest.mark.parametrize("fill", [-1e10, 1e15, -9.99e8, -3000])
def test_any_round_value_that_would_flatten_the_map_is_asked_about(fill):
    source = write_raster("cells.tif", np.float32(np.where(IN_SCENE, 15 + 5 * NOISE, fill)))
    scale, question = in_every_host(source)
    assert scale is None and float(advice_in(question)[0]) == fill


@pytest.mark.parametrize(
    "cells, suspect",
    [
        (np.where(IN_SCENE, 900 * NOISE**2, -200), "-200"),
        (np.where(IN_SCENE, 10000 * ROWS.clip(-0.2) + NOISE, -3000), "-3000"),
        (np.minimum(1, 8 * (ROWS + 0.8)).clip(0) * (10999 + 300 * COLUMNS) - 9999, "-9999"),
        (np.where(NOISE > 1, 0, 14000 + 300 * NOISE), "0"),
    ],
    ids=["the only negative", "just below the rest", "resampled", "clouds"],
)
def test_a_heap_at_one_round_value_is_asked_about(cells, suspect):
    scale, question = in_every_host(write_raster("cells.tif", np.float32(cells)))
    assert scale is None and advice_in(question) == [suspect, "none"]


@pytest.mark.parametrize("fill", [-999.25, -998, 1e15])
def test_so_is_a_value_that_repeats_far_from_the_other_features(fill):
    source = write_points("p.geojson", [*range(4, 18), *[fill] * 4])
    scale, question = in_every_host(source, field="v")
    assert scale is None and float(advice_in(question)[0]) == fill


def test_flags_beside_a_quantity_are_fill_values_and_no_categories():
    source = write_raster("ice.tif", np.uint8([0, 40, 98, 251, 254] * 2))
    dataset = gdal.Translate("ice.vrt", source)
    dataset.GetRasterBand(1).SetMetadata({"flag_values": "{251,254}", "flag_meanings": "pole land"})
    dataset = None
    assert advice_in(in_every_host("ice.vrt")[1]) == ["251,254", "none"]


@pytest.mark.parametrize("side", [40, 1200], ids=["exact", "pooled"])
@pytest.mark.parametrize("options", [{"method": "natural"}, {"center": 0, "times": 0.3}], ids=str)
def test_a_fill_that_is_found_late_gives_the_scale_of_one_that_was_named(side, options):
    cells = np.random.default_rng(1).normal(size=(side, side)).astype(np.float32)
    cells[-2:] = [[-9999], [-8888]]
    cells[-2, 0] = -9998
    source = write_raster("cells.tif", cells)
    found, notes = fit_and_notes(source, **options)
    named = fit(source, nodata="-9999,-9998,-8888", **options)
    assert (found["breaks"], found["counts"]) == (named["breaks"], named["counts"])
    assert count_of(found) + found.get("below", 0) + found.get("above", 0) == side * (side - 2)
    assert notes.count("midtone: ") == 1


def test_tiles_summaries_and_shared_scales_agree_on_what_is_left_out(qgis):
    # Alone, the first tile would have no fill value, and the second nothing else.
    rows = np.float32([[-4, 0, 1, 5], [-9999] * 4, [2, -9999, 3, -1]])
    tiles = [write_raster(f"{i}.tif", row) for i, row in enumerate(rows)]
    whole = write_raster("whole.tif", rows)
    expected = fit(whole, center=0)
    assert range_and_count(expected)[::2] == (-4, 7)
    for tile in tiles:
        cli("summarize", tile, "-o", tile + ".summary")
    assert fit(*tiles, center=0) == fit(*(t + ".summary" for t in tiles), center=0) == expected
    cli("fit", *tiles, "-o", "s.json", center=0)
    assert_same(np.vstack([painted(t, scale="s.json") for t in tiles]), painted(whole, center=0))

    layers = [qgis.addMapLayer(layer_of(tile)) for tile in tiles]
    for layer in layers:
        style_and_notes(layer, center=0, shared="all")
    settle()
    assert_same(np.vstack([draw(layer) for layer in layers]), painted(whole, center=0))


@pytest.mark.parametrize("options", [{}, {"divide_by": "by"}, {"times": 3}], ids=str)
def test_a_fill_value_among_features_is_missing_also_without_the_plugin(options):
    source = write_points("p.geojson", [41000, -666666666, 98000], by=[7, 7, 7])
    scale, words = in_every_host(source, field="v", **options)
    assert count_of(scale) == 2 and "-666666666 stands for no data" in words
    layer = QgsVectorLayer(source)
    style_and_notes(layer, field="v", **options)
    assert feature_colors(layer) == ["#440154", "#bdbdbd", "#fde725"]
    assert feature_colors(reload_as_stock(layer)) == ["#440154", "#bdbdbd", "#fde725"]


def test_a_fill_value_does_not_divide():
    source = write_points("p.geojson", [10, 30, 50, 80], by=[100, -9999, 200, 250])
    scale, words = in_every_host(source, field="v", divide_by="by")
    assert range_and_count(scale) == (0.1, 0.32, 3) and "In by, -9999 stands" in words
    assert style_and_notes(QgsVectorLayer(source), field="v / by")[0]["breaks"] == scale["breaks"]


def test_a_fill_value_does_not_enter_a_hexagon():
    points = [(0, 0, 4), (1, 1, -666666666), (1, 0, 6)]
    scale, words = style_and_notes(
        point_layer(points), field="v", aggregate="mean", radius=9e3, radius_unit="map"
    )
    assert scale["breaks"][0] == 5 and "stands for no data" in words
    source = write_points("p.geojson", [value for *_, value in points])
    assert "stands for no data" in cli("hexbin", source, "-o", "o.csv", field="v", radius=9).stderr
    assert Path("o.csv").read_text().replace('"', "").split()[-1].endswith(",5")


def test_a_nodata_that_matches_nothing_gets_a_hint():
    source = write_raster("cells.tif", np.int16([1, 2, 7]))
    assert "matches nothing" in in_every_host(source, nodata=-9999)[1]
    assert in_every_host(source, nodata="7,-9999")[1] == ""
    points = write_points("p.geojson", [1, 2])
    assert "matches nothing" in in_every_host(points, field="v", nodata=9)[1]
    other = write_raster("other.tif", np.int16([3, 4]))
    assert fit_and_notes(other, source, other, nodata=7)[1] == ""
    assert fit_and_notes(other, source, nodata=8)[1].count("hint: nodata matches nothing") == 1


def test_a_nodata_in_stored_numbers_is_taken_as_meant():
    source = write_raster("cells.tif", np.int16([100, 9000, 32761, 32766]), scale=0.0001)
    scale, words = in_every_host(source, nodata="32761,32766")
    assert range_and_count(scale) == (0.01, 0.9, 2) and "3.2761,3.2766" in words
    assert painted(source, nodata="32761,32766")[0, :, 3].tolist() == [255, 255, 0, 0]


FAN = (abs(np.hypot(ROWS + 1.3, COLUMNS) - 1.4) < 0.7) & (abs(COLUMNS) < (ROWS + 2.4) / 2)


@pytest.mark.parametrize(
    "inside", [IN_SCENE, COLUMNS > ROWS / 3, FAN], ids=["scene", "edge", "fan"]
)
def test_a_collar_of_zeros_is_left_out(inside):
    cells = np.uint16((9000 + 900 * NOISE) * inside)
    source = write_raster("cells.tif", cells)
    scale, words = in_every_host(source)
    assert count_of(scale) == inside.sum() and advice_in(words) == ["none"]
    assert in_every_host(source, nodata=0)[1] == ""
    assert count_of(in_every_host(source, nodata="none")[0]) == inside.size
    cli("vrt", source, "-o", "o.vrt")
    with pytest.warns(UserWarning, match="zeros around the data"):
        from_array = midtone.fit(cells).rgba(cells)
    for pixels in painted(source), read_rgba("o.vrt"), read_rgba(f"midtone://{source}"), from_array:
        assert_same(pixels[..., 3] > 0, inside)


def test_the_collar_of_a_packed_band_and_of_one_band_in_a_stack_is_found_too():
    cells = np.uint16((9000 + 900 * NOISE) * IN_SCENE)
    scale, _ = in_every_host(write_raster("cells.tif", cells, scale=2.75e-5, offset=-0.2))
    with pytest.warns(UserWarning, match="zeros around the data"):
        assert count_of(scale) == count_of(midtone.fit(cells[None])) == IN_SCENE.sum()


def test_a_pictures_collar_is_clear_without_the_plugin_too():
    bands = np.uint8([(level + 9 * NOISE) * IN_SCENE for level in (90, 120, 150)])
    gdal.Translate("rgb.tif", write_bands("rgb.vrt", bands), options="-colorinterp red,green,blue")
    layer = layer_of("rgb.tif")
    style_and_notes(layer)
    assert_same(draw(layer)[..., 3] > 0, IN_SCENE)
    assert_same(draw(reload_as_stock(layer))[..., 3] > 0, IN_SCENE)
    layer.loadNamedStyle("saved.qml")
    assert layer.renderer().rasterTransparency().isEmpty()


def test_zeros_beside_floats_that_are_cut_off_are_asked_about():
    from_coast_to_mountains = np.float32(10 + 500 * (COLUMNS + 1) ** 2) * (abs(COLUMNS) < 0.8)
    scale, question = in_every_host(write_raster("land.tif", from_coast_to_mountains))
    assert scale is None and advice_in(question) == ["0", "none"]


@pytest.mark.parametrize(
    "cells",
    [
        np.float32(np.maximum(0, 0.7 - np.hypot(ROWS, COLUMNS))),
        np.float32(np.maximum(0, NOISE) ** 2),
        np.uint8(255 * IN_SCENE),
        np.uint8(np.clip(128 + 90 * NOISE, 0, 255)),
        np.int16(np.clip(4000 * NOISE, -9999, 9999)),
        np.int32([99, 149, 199, 299, 999]),
        np.float64(10 ** (22 + NOISE)),
    ],
    ids=["a storm", "showers", "a mask", "saturated", "clipped", "just 999", "huge"],
)
def test_of_clean_cells_nothing_is_said(cells):
    scale, words = in_every_host(write_raster("cells.tif", cells))
    assert (count_of(scale), words) == (cells.size, "")


def test_equal_values_in_a_large_raster_are_no_cause_for_a_note():
    relief = shared("data/raster/etopo20.tif")
    gdal.Translate("large.tif", relief, widthPct=400, heightPct=400, resampleAlg="bilinear")
    assert fit_and_notes("large.tif")[1] == ""


def test_categories_stop_the_fit_unless_a_method_is_named():
    colors = gdal.ColorTable()
    colors.CreateColorRamp(0, (0, 0, 0), 255, (255, 0, 0))
    for i, (cells, names) in enumerate([([11, 41], None), ([0, 1], ["a", "b"]), (range(99), None)]):
        dataset = gdal.Translate(f"{i}.vrt", write_raster(f"{i}.tif", np.uint8(cells)))
        band = dataset.GetRasterBand(1)
        if names:
            band.SetCategoryNames(names)
        else:
            band.SetColorTable(colors)
        band = dataset = None
        scale, words = in_every_host(f"{i}.vrt")
        assert (scale is None) == ("categories" in words) == (len(cells) == 2)
        assert in_every_host(f"{i}.vrt", method="equalize")[1] == ""


def test_bands_in_different_units_stop_the_fit_unless_a_method_is_named():
    waves = shared("data/raster/ww3_multi_1.at_10m.t12z.f147.grib2")
    scale, question = in_every_host(waves, NATIVE, band="all")
    assert scale is None and "different units (Degree true, m, m/s and s)" in question
    assert in_every_host(waves, band=6)[1] == ""
    assert in_every_host(waves, NATIVE, band="all", method="equalize")[0]
    days = shared("data/raster/oisst_anom_5days_packed.nc")
    assert in_every_host(days, NATIVE, band="all")[1] == ""


def test_a_color_image_is_a_composite_unless_a_band_is_named():
    picture = shared("data/raster/landsat7_rgb.tif")
    assert_same(painted(picture), painted(picture, composite="1,2,3", balance="pooled"))
    assert in_every_host(picture, NATIVE)[0]["recipe"]["composite"] == [1, 2, 3]
    scale, words = in_every_host(picture, band=1)
    assert (scale["colors"][0], words) == ("#440154", "")


def test_gdals_remarks_stay_off_standard_output():
    source = write_raster("cells.tif", np.float32([[-2, 3], [0, 1]]))
    gdal.Translate("cells.grb2", source, outputSRS="EPSG:4326", outputBounds=[0, 2, 2, 0])
    Path("padded.grb2").write_bytes(Path("cells.grb2").read_bytes() + bytes(100))
    assert range_and_count(fit("padded.grb2")) == (-2, 3, 4)
