"""Shading, against its rule in NumPy."""

import json
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from relief import GRAY, gradient, hills, light_by_rule, light_of, oklab, write_grid
from support import (
    assert_same,
    cli,
    fit,
    painted,
    read_rgba,
    shared,
    without_values,
    write_points,
    write_text,
)

import midtone

INNER = np.s_[1:-1, 1:-1]
# A level of light, and then a pixel's byte, are each rounded.
ROUNDING = 0.013


def assert_lit(pixels, expected, slack=0):
    np.testing.assert_allclose(light_of(pixels), expected, atol=ROUNDING + slack)


@pytest.mark.parametrize("azimuth", [None, 0, 90, 200, -45])
def test_light_follows_horns_rule_on_oblong_cells(azimuth):
    source = write_grid("a.tif", hills(), (0, 10, 0, 0, 0, -40))
    options = GRAY | ({} if azimuth is None else {"azimuth": azimuth})
    slopes, typical = gradient(hills(), 10, 40), fit(source, **options)["slopes"][0]
    steepness = np.hypot(*slopes)
    capped = np.minimum(steepness, np.percentile(steepness, 95))
    assert typical == pytest.approx(2 / np.pi * capped.mean(), rel=0.04)
    expected = light_by_rule(slopes, typical, 315 if azimuth is None else azimuth)
    assert_lit(painted(source, **options)[INNER], expected)


def test_no_unit_needs_a_z_factor():
    plain = painted(write_grid("a.tif", hills()), **GRAY)
    for factor, side, offset in (
        (1e-9, 30, 0),
        (1e12, 1e-4, 0),
        (1e-3, 1, 980_000),
        (1e200, 1, 0),
        (1e-200, 1, 0),
    ):
        source = write_grid(
            "b.tif", np.float64(hills()) * factor + offset, (0, side, 0, 0, 0, -side)
        )
        assert_lit(painted(source, **GRAY), light_of(plain), 0.01)


def test_cells_in_degrees_narrow_toward_the_pole():
    source = write_grid("a.tif", hills(), (10, 0.5, 0, 85, 0, -0.5), 4326)
    latitudes = np.radians(85 - 0.5 * (np.arange(1, 89) + 0.5))[:, None]
    side = 6_371_000 * np.radians(0.5)
    slopes = gradient(hills(), side * np.cos(latitudes), side)
    expected = light_by_rule(slopes, fit(source, **GRAY)["slopes"][0])
    assert_lit(painted(source, **GRAY)[INNER], expected, 0.005)


@pytest.mark.parametrize("epsg, is_conformal", [(3857, True), (4087, False)])
def test_projected_cells_have_their_true_size_and_shape(epsg, is_conformal):
    source = write_grid("a.tif", hills(), (0, 8e4, 0, 8e6, 0, -8e4), epsg)
    northing = (8e6 - 8e4 * (np.arange(1, 89) + 0.5))[:, None] / 6_378_137
    width = 8e4 * np.cos(np.arctan(np.sinh(northing)) if is_conformal else northing)
    slopes = gradient(hills(), width, width if is_conformal else 8e4)
    expected = light_by_rule(slopes, fit(source, **GRAY)["slopes"][0])
    assert_lit(painted(source, **GRAY)[INNER], expected, 0.008)


def test_light_comes_from_the_maps_northwest_however_the_file_is_turned():
    cli("fit", write_grid("a.tif", hills()), "-o", "s.json", **GRAY)
    upright = painted("a.tif", scale="s.json")
    south_up = write_grid("b.tif", hills()[::-1], (0, 30, 0, -2700, 0, 30))
    assert_same(painted(south_up, scale="s.json")[::-1], upright)
    on_its_side = write_grid("c.tif", hills().T, (0, 0, 30, 0, -30, 0))
    assert_lit(painted(on_its_side, scale="s.json").transpose(1, 0, 2), light_of(upright))
    points = [gdal.GCP(30 * x, 30 * y - 2700, 0, x, y) for x, y in ((0, 0), (120, 0), (0, 90))]
    gdal.Translate("d.tif", write_grid("bare.tif", hills()[::-1], None), GCPs=points)
    assert_lit(painted("d.tif", scale="s.json")[::-1], light_of(upright))
    assert_lit(painted(write_grid("e.tif", hills(), None), **GRAY), light_of(upright), 0.01)


def test_a_polar_map_is_lit_from_its_corner_and_a_pole_breaks_nothing():
    plane = np.float32(np.add.outer(np.arange(60), np.arange(60)))
    polar = painted(write_grid("a.tif", plane, (-3e4, 1e3, 0, 3e4, 0, -1e3), 3031), **GRAY)
    assert_lit(polar, 2 / np.pi * np.arctan(np.pi / 2), 0.01)
    to_the_poles = write_grid("b.tif", hills(91, 180), (-181, 2, 0, 91, 0, -2), 4326)
    light = light_of(painted(to_the_poles, **GRAY))
    assert abs(light[[0, -1]]).max() < 0.01 and light[30:60].std() > 0.15


def test_flat_ground_has_the_legends_color_and_the_scale_stays():
    cells = np.maximum(hills(), 0)
    source = write_grid("a.tif", cells)
    is_flat = np.hypot(*gradient(cells)) == 0
    plain, shaded = painted(source, center=0), painted(source, center=0, shade=0.6)
    assert is_flat.mean() > 0.2 and (plain != shaded).any(-1).mean() > 0.3
    assert_same(shaded[INNER][is_flat], plain[INNER][is_flat])
    lit, unlit = fit(source, method="auto", shade=0.6), fit(source, method="auto")
    assert [lit[key] for key in ("breaks", "colors", "labels")] == [
        unlit[key] for key in ("breaks", "colors", "labels")
    ]
    assert_same(painted(source, center=0, shade=0), plain)
    level = write_grid("level.tif", np.full((5, 5), 7, np.int16))
    assert_same(painted(level, shade=1), painted(level))


@pytest.mark.parametrize("palette", ["viridis", "RdBu", "BrBG", "oleron"])
def test_light_changes_lightness_and_never_hue(palette):
    source = write_grid("a.tif", hills())
    plain, lit = (oklab(painted(source, palette=palette, shade=shade)) for shade in (0, 1))
    before, after = (colors[..., 1] + 1j * colors[..., 2] for colors in (plain, lit))
    # How far a color lies off its own hue. The eye tells about 0.02.
    assert (
        abs((after * np.conj(before)).imag / np.maximum(abs(before), 1e-9))[
            abs(before) > 0.02
        ].max()
        < 0.004
    )
    assert (abs(after) <= abs(before) + 0.004).all() and abs(lit - plain)[..., 0].max() > 0.3


def test_a_neutral_center_stays_gray():
    pixels = painted(write_grid("a.tif", hills()), **GRAY | {"colors": "#f7f7f5,#f7f7f5"})
    assert np.ptp(pixels[..., :3], axis=-1).max() <= 3 and pixels[..., 0].min() < 100


@pytest.mark.parametrize(
    "kind, hole", [(np.float32, np.nan), (np.float64, -9999), (np.int16, -9999)]
)
def test_a_plane_is_evenly_lit_up_to_its_edges_and_holes(kind, hole):
    cells = np.add.outer(3 * np.arange(20), -7 * np.arange(30)).astype(kind)
    is_hole = np.zeros(cells.shape, bool)
    is_hole[5:9, 5:9] = is_hole[14, 20] = is_hole[0, 12:16] = True
    cells[is_hole] = hole
    pixels = painted(write_grid("a.tif", cells, nodata=hole), **GRAY)
    (only,) = np.unique(pixels[~is_hole], axis=0)
    assert only[0] < 120 and not pixels[is_hole].any()
    colored = painted("a.tif", missing="red", **GRAY)
    assert (colored[is_hole] == [255, 0, 0, 255]).all()


def test_the_tiles_of_a_mosaic_join():
    cells = hills(300, 600)
    cli("fit", write_grid("whole.tif", cells), "-o", "whole.json", shade=0.6)
    tiles = [
        write_grid(f"{x}.tif", cells[:, x : x + 200], (30 * x, 30, 0, 0, 0, -30))
        for x in (0, 200, 400)
    ]
    gdal.BuildVRT("mosaic.vrt", tiles)
    whole = painted("whole.tif", scale="whole.json")
    assert_same(painted("mosaic.vrt", shade=0.6), whole)
    apart = np.hstack([painted(tile, scale="whole.json") for tile in tiles])
    seams = [199, 200, 399, 400]
    assert_same(np.delete(apart, seams, 1), np.delete(whole, seams, 1))
    assert abs((oklab(apart) - oklab(whole))[:, seams, 0].mean()) < 0.01

    for tile in tiles:
        cli("summarize", tile, "-o", tile + ".summary", shade=0.6)
    joined = fit(*tiles, shade=0.6)
    assert fit(*(tile + ".summary" for tile in tiles), shade=0.6) == joined
    assert joined["slopes"][0] == pytest.approx(fit("whole.tif", shade=0.6)["slopes"][0], rel=0.02)


def test_threads_and_formats_give_the_same_pixels():
    cells = hills(1500, 1400)
    tiled = write_grid("tiled.tif", cells, options=["TILED=YES"])
    expected = midtone.fit(cells, shade=0.6, cell_size=30).rgba(cells)
    for source, threads in (tiled, 1), (tiled, 3), (write_grid("strips.tif", cells), 2):
        assert_same(painted(source, shade=0.6, threads=threads), expected)
    for name in "a.png", "a.cog":
        cli("paint", tiled, "-o", name, shade=0.6)
        assert_same(read_rgba(name), expected)


def test_an_island_that_the_first_patches_miss_is_found():
    cells = np.zeros((2400, 2400), np.int16)
    cells[300:390, 300:420] = hills()
    island = fit(write_grid("island.tif", np.int16(hills())), shade=0.6)["slopes"][0]
    assert fit(write_grid("sea.tif", cells), shade=0.6)["slopes"][0] == pytest.approx(
        island, rel=0.2
    )


def test_a_finished_scale_takes_another_light():
    source = write_grid("a.tif", hills())
    cli("fit", source, "-o", "lit.json", shade=0.3, azimuth=90)
    cli("fit", source, "-o", "plain.json")
    expected = painted(source, shade=0.9, azimuth=90)
    assert_same(painted(source, scale="lit.json", shade=0.9), expected)
    assert_same(painted(source, scale="lit.json", shade=0), painted(source))
    assert_same(painted(source, scale="lit.json", azimuth=9), painted(source, shade=0.3, azimuth=9))
    for unlit in {"scale": "plain.json"}, {}:
        refusal = cli("paint", source, "-o", "b.tif", status=2, azimuth=9, **unlit).stderr
        assert "azimuth applies only with shade" in refusal
    said = cli("paint", source, "-o", "b.tif", scale="plain.json", shade=0.9, azimuth=90).stderr
    assert "fit the scale with shade" in said
    assert_same(read_rgba("b.tif"), expected)
    assert "not its shading" in cli("export", "lit.json", format="cpt").stderr


def test_a_palette_files_own_values_are_shaded():
    palette = write_text("p.txt", "-400 128 128 128\n400 128 128 128\n")
    source = write_grid("a.tif", hills())
    assert_same(
        painted(source, palette=palette, palette_values=True, shade=1), painted(source, **GRAY)
    )


def test_the_map_beside_a_legend_is_shaded():
    cli("paint", write_grid("a.tif", hills()), "-o", "a.png", "--legend", size=120, **GRAY)
    page, own = read_rgba("a.png")[..., 0], painted("a.tif", **GRAY)[INNER][..., 0]
    assert any(
        np.array_equal(page[i : i + 88, i : i + 118], own) for i in range(min(page.shape) - 88)
    )


def test_arrays_get_the_pixels_of_the_commands():
    cells = np.ma.masked_less(hills(), -120)
    source = write_grid("a.tif", cells.filled(np.nan), (0, 10, 0, 0, 0, -40))
    scale = midtone.fit(cells, shade=0.6, cell_size=(10, 40))
    assert without_values(scale) == without_values(fit(source, shade=0.6))
    assert_same(scale.rgba(cells, cell_size=(10, 40)), painted(source, shade=0.6))
    assert_same(
        scale.rgba(cells[::-1], cell_size=([10] * 90, -40))[::-1], painted(source, shade=0.6)
    )
    cli("fit", write_grid("b.tif", hills()), "-o", "b.json", shade=0.6)
    assert_same(
        midtone.load("b.json").rgba(np.asfortranarray(hills())), painted("b.tif", shade=0.6)
    )
    assert_same(scale.rgba([0.0, 9.0]), midtone.fit(cells).rgba([0.0, 9.0]))
    for array, more, words in [
        (np.arange(9), {}, "rows and columns"),
        (hills(), {"cell_size": (0, 1)}, "cell_size"),
        (hills(), {"cell_size": ([1, 2], 1)}, "cell_size"),
        (np.zeros((0, 3)), {}, "no values"),
    ]:
        with pytest.raises(ValueError, match=words):
            midtone.fit(array, shade=0.6, **more)


def test_what_cannot_be_shaded_is_refused():
    source = write_grid("a.tif", hills())
    cli("summarize", source, "-o", "a.summary")
    for inputs, options, words in [
        ([source], {"shade": 1.5}, "from 0 to 1"),
        ([source], {"azimuth": 90}, "only with shade"),
        ([source], {"shade": 1, "azimuth": "nan"}, "azimuth must be"),
        ([write_points("p.geojson", [1, 2])], {"field": "v", "shade": 1}, "slopes of a raster"),
        (["a.summary"], {"shade": 1}, "again with shade"),
    ]:
        assert words in cli("fit", *inputs, status=2, **options).stderr
    scale = fit(source, shade=1)
    for slopes, words in ([0], "greater than 0"), (None, "no slopes"):
        damaged = {key: value for key, value in (scale | {"slopes": slopes}).items() if value}
        Path("s.json").write_text(json.dumps(damaged))
        assert words in cli("paint", source, "-o", "b.tif", scale="s.json", status=1).stderr


@pytest.mark.parametrize("name", ["aeromagnetic_new_mexico", "etopo20", "volcano"])
def test_real_grids_get_as_much_relief_whatever_their_unit(name):
    pixels = painted(shared(f"data/raster/{name}.tif"), **GRAY)
    light = light_of(pixels)[pixels[..., 3] > 0]
    assert 0.3 < light.std() < 0.55 and (abs(light) > 0.9).mean() < 0.03
