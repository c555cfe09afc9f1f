"""Warnings about data that will make a map mislead, and none about any others."""

import re
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsRasterLayer, QgsVectorLayer
from qgis_support import point_layer, style_and_notes
from support import cli, fit, fit_and_notes, range_and_count, shared, write_points, write_raster

RANDOM = np.random.default_rng(7)
ROWS, COLUMNS = np.mgrid[-1:1:60j, -1:1:80j]
NOISE = RANDOM.normal(size=ROWS.shape)
IN_SCENE = np.abs(ROWS + COLUMNS / 5) + np.abs(COLUMNS - ROWS / 5) < 1


def notes_in_both(source, **options):
    """From the command and from QGIS, which must agree."""
    notes = fit_and_notes(source, **options)[1].replace("midtone: warning: ", "").strip()
    layer = (QgsVectorLayer if "field" in options else QgsRasterLayer)(source)
    assert style_and_notes(layer, **options)[1] == notes
    return notes


def advised_nodata(notes):
    return re.search(r"set (?:nodata|it) to (\S+)\.$", notes, re.M)[1]


@pytest.mark.parametrize(
    "good, fills, packing",
    [
        (np.float32([-2, 1, 3]), [-9999], {}),
        (np.float32([0, 5e5, 2e6]), [-9999], {}),
        (np.float32([-2, 1, 3]), [-999.9, 9.96921e36], {}),
        (np.float64([-2, 1, 3]), [np.finfo(np.float32).min], {}),
        (np.int16([-400, 20, 8800]), [-32768], {}),
        (np.uint16([5, 20, 8800]), [65535], {}),
        (np.uint8([0, 40, 100]), [254, 255], {}),
        (np.int16([100, 2000, 9000]), [32761, 32766], {"scale": 0.0001}),
        (np.int16([100, 2000, 9000]), [-32767], {"scale": 0.01, "offset": 273.15}),
    ],
)
def test_a_fill_value_is_named_and_the_advice_leaves_it_out(qgis, good, fills, packing):
    source = write_raster("cells.tif", np.array([*good, *fills, *fills], good.dtype), **packing)
    assert sum(fit(source)["counts"]) == 3 + 2 * len(fills)
    nodata = advised_nodata(notes_in_both(source))
    assert sum(fit(source, nodata=nodata)["counts"]) == 3
    assert notes_in_both(source, nodata=nodata) == ""


@pytest.mark.parametrize("fill", [-1e10, 1e15, -9.99e8, -3000])
def test_any_round_value_that_flattens_the_map_is_named(qgis, fill):
    source = write_raster("cells.tif", np.float32(np.where(IN_SCENE, 15 + 5 * NOISE, fill)))
    assert float(advised_nodata(notes_in_both(source))) == fill


def test_flags_beside_a_quantity_are_fill_values_and_no_categories(qgis):
    dataset = gdal.Translate(
        "ice.vrt", write_raster("ice.tif", np.uint8([0, 40, 98, 251, 254] * 2))
    )
    dataset.GetRasterBand(1).SetMetadata({"flag_values": "{251,254}", "flag_meanings": "pole land"})
    dataset = None
    assert advised_nodata(notes_in_both("ice.vrt")) == "251,254"


def test_a_fill_value_is_found_among_pooled_values_and_behind_a_factor():
    cells = np.float32(RANDOM.normal(size=(1200, 1200)))
    cells[:2] = [[-9999], [-8888]]
    notes = fit_and_notes(write_raster("cells.tif", cells), times=0.3)[1]
    assert advised_nodata(notes) == "-9999,-8888" and notes.count("warning") == 1


def test_a_fill_value_among_features_is_named(qgis):
    source = write_points("p.geojson", [41000, -666666666, 98000], by=[7, 7, 7])
    assert advised_nodata(notes_in_both(source, field="v")) == "-666666666"
    for notes in (
        fit_and_notes(source, field="v", divide_by="by")[1],
        style_and_notes(QgsVectorLayer(source), field="v", divide_by="by")[1],
        style_and_notes(point_layer([(0, 0, 4), (1, 1, -666666666)]), field="v", radius=9)[1],
        cli("hexbin", source, "-o", "o.gpkg", field="v", radius=9).stderr,
    ):
        assert "-666666666 lies far" in notes


def test_a_nodata_that_matches_nothing_is_warned_of(qgis):
    source = write_raster("cells.tif", np.int16([1, 2, 7]))
    assert "matches nothing" in notes_in_both(source, nodata=-9999)
    assert notes_in_both(source, nodata="7,-9999") == ""
    points = write_points("p.geojson", [1, 2])
    assert "matches nothing" in notes_in_both(points, field="v", nodata=9)
    other = write_raster("other.tif", np.int16([3, 4]))
    assert fit_and_notes(other, source, other, nodata=7)[1] == ""
    assert fit_and_notes(other, source, nodata=8)[1].count("matches nothing") == 1


def test_a_nodata_in_stored_numbers_is_given_scaled(qgis):
    source = write_raster("cells.tif", np.int16([100, 9000, 32761, 32766]), scale=0.0001)
    assert advised_nodata(notes_in_both(source, nodata="32761,32766")) == "3.2761,3.2766"


def test_a_collar_of_zeros_is_warned_of(qgis):
    fan = (abs(np.hypot(ROWS + 1.3, COLUMNS) - 1.4) < 0.7) & (abs(COLUMNS) < (ROWS + 2.4) / 2)
    for inside in (IN_SCENE, COLUMNS > ROWS / 3, fan):
        source = write_raster("cells.tif", np.uint16((9000 + 900 * NOISE) * inside))
        assert "collar of zeros" in notes_in_both(source)
        assert notes_in_both(source, nodata=0) == ""
    from_coast_to_mountains = np.float32(10 + 500 * (COLUMNS + 1) ** 2) * (abs(COLUMNS) < 0.8)
    assert "collar of zeros" in notes_in_both(write_raster("land.tif", from_coast_to_mountains))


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
def test_clean_cells_get_no_warning(qgis, cells):
    assert notes_in_both(write_raster("cells.tif", cells)) == ""


@pytest.mark.parametrize(
    "name, warning",
    [
        ("Unequalized_Hawkes_Bay_NZ.jpg", ""),
        ("aeromagnetic_new_mexico.tif", ""),
        ("etopo20.tif", ""),
        ("oisst_anom_5days_packed.nc", ""),
        ("stageiv_hourly_precip.nc", ""),
        ("topobathy.tif", ""),
        ("volcano.tif", ""),
        ("landsat7_rgb.tif", "This is a color image"),
        ("landsat8_LC81390452014295_B5_small.tif", "A collar of zeros"),
    ],
)
def test_published_rasters_get_just_the_warnings_that_they_need(qgis, name, warning):
    notes = notes_in_both(shared("data/raster/" + name))
    assert notes.startswith(warning) and len(notes.splitlines()) == bool(warning)


def test_equal_values_in_a_large_raster_are_no_cause_for_a_warning():
    relief = shared("data/raster/etopo20.tif")
    gdal.Translate("large.tif", relief, widthPct=400, heightPct=400, resampleAlg="bilinear")
    assert fit_and_notes("large.tif")[1] == ""


def test_categories_are_warned_of(qgis):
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
        assert ("categories" in notes_in_both(f"{i}.vrt")) == (len(cells) == 2)


def test_bands_in_different_units_are_warned_of(qgis):
    waves = shared("data/raster/ww3_multi_1.at_10m.t12z.f147.grib2")
    assert "different units (m/s, deg true, m, s" in notes_in_both(waves, band="all")
    assert notes_in_both(waves, band=6) == ""
    assert notes_in_both(shared("data/raster/oisst_anom_5days_packed.nc"), band="all") == ""


def test_painting_warns_too_and_a_named_band_is_meant():
    picture = shared("data/raster/landsat7_rgb.tif")
    assert "color image" in cli("paint", picture, "-o", "o.tif").stderr
    assert cli("vrt", picture, "-o", "o.vrt", band=1).stderr == ""


def test_gdals_remarks_stay_off_standard_output():
    source = write_raster("cells.tif", np.float32([[-2, 3], [0, 1]]))
    gdal.Translate("cells.grb2", source, outputSRS="EPSG:4326", outputBounds=[0, 2, 2, 0])
    Path("padded.grb2").write_bytes(Path("cells.grb2").read_bytes() + bytes(100))
    assert range_and_count(fit("padded.grb2")) == (-2, 3, 4)
