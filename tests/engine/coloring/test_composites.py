"""Three bands as red, green and blue, against ranks and arithmetic."""

import numpy as np
import pytest
from osgeo import gdal
from relief import by_ranks, scene, write_grid
from support import assert_same, cli, fit, painted, read_rgba, shared, without_values, write_points

import midtone

SHOWN = scene()[0] > 0
CHOSEN = scene()[[3, 2, 1]]
APART = {"composite": "4,3,2", "balance": "separate"}


def assert_levels(pixels, bands):
    # A scale has 255 steps for a byte's 256 levels.
    np.testing.assert_allclose(pixels[SHOWN][:, :3], np.moveaxis(bands, 0, -1)[SHOWN], atol=1.2)


def test_each_band_is_equalized_inside_its_collar():
    pixels = painted(write_grid("a.tif", scene(), nodata=0), **APART)
    assert_levels(pixels, [by_ranks(band, band[SHOWN]) for band in CHOSEN])
    assert_same(pixels[..., 3], 255 * SHOWN)
    assert [*pixels[SHOWN].min(0)[:3], *pixels[SHOWN].max(0)[:3]] == [0] * 3 + [255] * 3
    undeclared = write_grid("b.tif", scene())
    assert_same(painted(undeclared, **APART, nodata=0), pixels)


def test_a_pooled_balance_has_one_scale():
    pixels = painted(write_grid("a.tif", scene(), nodata=0), composite="4,3,2")
    assert_levels(pixels, by_ranks(CHOSEN, CHOSEN[:, SHOWN]))


def test_limits_clip_and_strength_work_as_for_one_band():
    source = write_grid("a.tif", scene(), nodata=0)
    linear = painted(source, **APART, method="linear", min=5500, max=9000)
    assert_levels(linear, np.clip(255 * (CHOSEN - 5500.0) / 3500, 0, 255))
    ends = np.percentile(CHOSEN[:, SHOWN], [2, 98], axis=1)[..., None, None]
    clipped = painted(source, **APART, strength=0, clip="2,98")
    assert_levels(clipped, np.clip(255 * (CHOSEN - ends[0]) / (ends[1] - ends[0]), 0, 255))
    for options in {"strength": 0.5}, {"method": "log"}, {"method": "power", "exponent": 0.3}:
        alone = [
            painted(source, band=n, colors="black,white", space="rgb", **options)[..., 0]
            for n in (4, 3, 2)
        ]
        assert_same(painted(source, **APART, **options)[..., :3], np.dstack(alone))


@pytest.mark.parametrize("nodata, level", [(0, 0), (255, 255)])
def test_a_cell_is_missing_only_where_all_three_bands_are(nodata, level):
    bands = np.uint8(
        [[[nodata, nodata, 9, 200]], [[nodata, 200, 9, 9]], [[nodata, 9, 200, nodata]]]
    )
    pixels = painted(write_grid("a.tif", bands, nodata=nodata), composite="1,2,3", missing="red")
    assert pixels[0].tolist() == [
        [255, 0, 0, 255],
        [level, 255, 0, 255],
        [0, 0, 255, 255],
        [255, 0, level, 255],
    ]


def test_an_alpha_band_or_a_mask_hides_cells():
    expected = painted(write_grid("a.tif", CHOSEN, nodata=0), composite="1,2,3")
    gdal.Translate("masked.tif", "a.tif", noData="none", maskBand="mask,1")
    gdal.Warp("alpha.tif", "a.tif", dstAlpha=True, dstNodata="None")
    for source in "masked.tif", "alpha.tif":
        assert_same(painted(source, composite="1,2,3"), expected)


def test_a_scale_file_and_summaries_keep_the_bands():
    source = write_grid("a.tif", scene(), nodata=0)
    halves = [write_grid(f"{x}.tif", scene()[..., x : x + 40], nodata=0) for x in (0, 40)]
    for half in halves:
        cli("summarize", half, "-o", half + ".summary", composite="4,3,2")
    cli("fit", *(half + ".summary" for half in halves), "-o", "s.json", composite="4,3,2")
    assert_same(
        np.hstack([painted(half, scale="s.json") for half in halves]),
        painted(source, composite="4,3,2"),
    )
    low, high = CHOSEN[0][SHOWN].min(), CHOSEN[0].max()
    assert f">Band 4: {low} – {high}<" in cli("legend", "s.json").stdout.replace(",", "")
    cli("paint", source, "-o", "map.png", "--legend", scale="s.json")
    assert read_rgba("map.png").shape[1] > 1200
    assert "4,3,2" in cli("fit", "0.tif.summary", composite="1,2,3", status=2).stderr
    assert "composite" in cli("export", "s.json", format="qml", status=2).stderr
    points = write_points("p.geojson", [1])
    assert (
        "composite"
        in cli("paint", points, "-o", "p.gpkg", field="v", scale="s.json", status=2).stderr
    )


def test_arrays_get_the_pixels_of_the_commands():
    source = write_grid("a.tif", scene(), nodata=0)
    scale = midtone.fit(scene(), composite=(4, 3, 2), nodata=0, clip=(1, 99))
    assert without_values(scale) == without_values(fit(source, composite="4,3,2", clip="1,99"))
    expected = painted(source, composite="4,3,2", clip="1,99")
    assert_same(scale.rgba(scene()), expected)
    assert_same(midtone.load(dict(scale)).rgba(np.ma.masked_equal(scene(), 0)), expected)
    for use, words in [
        (lambda: scale.rgba(scene()[0]), "bands, rows and columns"),
        (lambda: scale.rgba(scene()[:3]), "no band 4"),
        (lambda: scale.index(scene()), "composite"),
        (lambda: scale.cmap, "composite"),
        (lambda: midtone.fit(scene(), composite=(0, 1, 2)), "three bands"),
    ]:
        with pytest.raises(ValueError, match=words):
            use()


@pytest.mark.parametrize(
    "options, words",
    [
        ({"composite": "1,2"}, "three bands"),
        ({"composite": "1,2,9"}, "no band 9"),
        ({"composite": "1,2,3", "band": 1}, "one or the other"),
        ({"composite": "1,2,3", "method": "quantile"}, "only without a center, to linear"),
        ({"composite": "1,2,3", "center": 0}, "only without a center"),
        ({"composite": "1,2,3", "palette": "magma"}, "Leave palette or composite out"),
        ({"composite": "1,2,3", "shade": 0.5}, "Leave shade or composite out"),
        ({"balance": "pooled"}, "only to a composite"),
    ],
)
def test_what_makes_no_composite_is_refused(options, words):
    assert words in cli("fit", write_grid("a.tif", scene()), status=2, **options).stderr


def test_a_band_without_values_is_named():
    bands = scene()
    bands[2] = 0
    assert "Band 3: " in cli("fit", write_grid("a.tif", bands, nodata=0), status=1, **APART).stderr


def test_unlike_units_and_a_band_used_twice_are_no_fault():
    dataset = gdal.Open(write_grid("a.tif", scene(), nodata=0), gdal.GA_Update)
    for number, unit in enumerate(("m", "s", "K"), 1):
        dataset.GetRasterBand(number).SetUnitType(unit)
    del dataset
    assert "different units" in cli("fit", "a.tif", band="all", status=1).stderr
    assert [cli("fit", "a.tif", composite=bands).stderr for bands in ("1,2,3", "1,1,2")] == ["", ""]


def test_landsat():
    source = shared("data/raster/landsat7_rgb.tif")
    bands, pixels = gdal.Open(source).ReadAsArray(), painted(source, balance="separate")
    assert_same(pixels[..., 3] > 0, bands.any(0))
    for channel, band in enumerate(bands):
        ranked = band > band[band > 0].min()
        assert abs(pixels[..., channel] - by_ranks(band, band[ranked]))[ranked].max() < 1.2
