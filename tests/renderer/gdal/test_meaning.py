"""What a band's cells stand for, beside xarray and netCDF4, in each format and host."""

import itertools
import json
import os
import shutil
import warnings

import numpy as np
import pytest
from hosts import NATIVE, by_portable_mode, in_every_host
from osgeo import gdal
from qgis.core import QgsRasterLayer
from qgis_support import draw, reload_as_stock, style_and_notes
from support import (
    GDAL_VERSION,
    assert_same,
    by_plain_search,
    cli,
    fit,
    fit_and_notes,
    painted,
    program,
    range_and_count,
    read_rgba,
    run,
    shared,
    write_raster,
    write_text,
)

import midtone

netCDF4 = pytest.importorskip("netCDF4")
xarray = pytest.importorskip("xarray")

# The type in the file, and what it is meant as.
TYPES = ["i1", "u1", "i2", "u2", "i4", "u4", "f4", "f8", "i1 u1", "i2 u2", "i4 u4"]
FORMATS = ["NETCDF3_CLASSIC", "NETCDF4", "HDF5", "zarr2", "zarr3"]
MARKS = [[], ["_FillValue"], ["missing_value"], ["_FillValue", "missing_value"]]
LIMITS = [[], ["valid_range"], ["valid_min"], ["valid_max"]]
PACKINGS = [{}, {"scale_factor": np.float32(0.01), "add_offset": np.float32(-0.3)}]


def variables_of(kinds):
    """Each combination's cells and attributes, with real zeros and the type's whole reach."""
    stored, meant = (np.dtype(kind) for kind in (kinds.split() * 2)[:2])
    top = 30000 if meant.kind == "f" else np.iinfo(meant).max
    bottom = -top if meant.kind != "u" else 1
    below, low, high, above = bottom + 1, bottom // 2 + 3, top // 10 * 8, top // 10 * 9
    row = np.array([below, low, 0, 7, 20, 50, high, above, top - 9], meant)
    known = {"_FillValue": top - 9, "missing_value": 7, "valid_min": low, "valid_max": high}
    known["valid_range"] = [min(low, 0), high]
    for marks, limits, packing in itertools.product(MARKS, LIMITS, PACKINGS):
        attributes = {
            name: np.array(known[name], meant).view(stored)[()] for name in marks + limits
        }
        attributes |= packing | ({"_Unsigned": "true"} if stored != meant else {})
        yield np.stack([row, row]).view(stored), attributes


def write_netcdf(variables, kind="NETCDF4", name="cells.nc", fill=None):
    # GDAL shares an open NetCDF file by its name, even with an earlier test.
    with netCDF4.Dataset(name := os.path.abspath(name), "w", format=kind) as file:
        for axis, unit, size in zip(("lat", "lon"), ("north", "east"), variables[0][0].shape):
            file.createDimension(axis, size)
            file.createVariable(axis, "f8", axis).units = "degrees_" + unit
            file[axis][:] = np.arange(size) * (-1 if axis == "lat" else 1)
        for i, (cells, attributes) in enumerate(variables):
            own = dict(attributes)
            variable = file.createVariable(
                f"v{i}", cells.dtype, ("lat", "lon"), fill_value=own.pop("_FillValue", fill)
            )
            variable.set_auto_maskandscale(False)
            variable.setncatts(own)
            variable[:] = cells
    return name


def values_in(name, kinds):
    """xarray knows no valid range. netCDF4 fails on some cells that are not of their own type."""
    plain = write_netcdf(list(variables_of(kinds.split()[-1])), name="plain.nc")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        with xarray.open_dataset(name) as decoded, netCDF4.Dataset(plain) as masked:
            return [
                np.where(np.ma.getmaskarray(masked[own][:]), np.nan, decoded[own].values)
                for own in decoded.data_vars
            ]


def write_zarr(name, version):
    zarr = pytest.importorskip("zarr")
    knows_3 = int(zarr.__version__.split(".")[0]) >= 3
    if version == 3 and not (knows_3 and GDAL_VERSION >= (3, 8)):
        pytest.skip("This zarr or GDAL does not know format 3")
    with warnings.catch_warnings(), xarray.open_dataset(name, mask_and_scale=False) as raw:
        warnings.simplefilter("ignore")
        for variable in raw.variables.values():
            variable.encoding = {}
            if "_FillValue" in variable.attrs:
                variable.encoding = {"_FillValue": variable.attrs.pop("_FillValue")}
        raw.to_zarr(store := name[:-2] + "zarr", **({"zarr_format": version} if knows_3 else {}))
    return store


def rasters_in(name, kind, count):
    """GDAL's name for each variable, once the NetCDF file is in that format."""
    if kind.startswith("zarr"):
        store = write_zarr(name, int(kind[-1]))
        return [f'ZARR:"{store}":/v{i}' for i in range(count)]
    return [
        (f'HDF5:"{name}"://v{i}' if kind == "HDF5" else f'NETCDF:"{name}":v{i}')
        for i in range(count)
    ]


def tight_around(values):
    """A scale that gives just these values a class each, between classes for all others."""
    known = np.unique(values[~np.isnan(values)]).astype(float)
    room = np.maximum(1e-3, 3e-7 * np.abs(known))
    ends = np.c_[known - room, known + room]
    # Floats cannot keep the neighbors of a large packed cell apart.
    apart = np.r_[True, ends[1:, 0] > ends[:-1, 1]]
    breaks = np.sort(np.r_[ends[apart, 0], ends[np.r_[apart[1:], True], 1]])
    scale = midtone.fit(known, method="manual", breaks=breaks, palette="turbo", nodata="none")
    table = {key: scale[key] for key in ("midtone", "breaks", "colors")}
    table["breaks"][0], table["breaks"][-1] = breaks[0] - 1, breaks[-1] + 1
    midtone.load(table).save("tight.json")
    return table


def is_possible(kind, kinds):
    return kind != "NETCDF3_CLASSIC" or kinds[0] != "u"


def is_known_to_gdal(kind, kinds, attributes):
    """Before 3.7, GDAL takes HDF5's signed bytes for unsigned, unless an attribute tells."""
    is_told = "valid_range" in attributes
    return GDAL_VERSION >= (3, 7) or (kind, kinds) != ("HDF5", "i1") or is_told


@pytest.mark.parametrize(
    "kind, kinds", [each for each in itertools.product(FORMATS, TYPES) if is_possible(*each)]
)
def test_each_type_fill_range_and_packing_is_read_as_xarray_and_netcdf4_read_it(qgis, kind, kinds):
    variables = list(variables_of(kinds))
    name = write_netcdf(variables, kind if kind.startswith("NETCDF") else "NETCDF4")
    rasters = rasters_in(name, kind, len(variables))
    if kinds == "i1 u1" and (kind == "NETCDF4" or (kind == "zarr2" and GDAL_VERSION < (3, 7))):
        way_out = "Update GDAL" if kind == "zarr2" else f'open HDF5:"{name}"://v0'
        assert way_out in cli("fit", rasters[0], status=1).stderr
        return
    for i, (raster, values, (_, attributes)) in enumerate(
        zip(rasters, values_in(name, kinds), variables)
    ):
        if not is_known_to_gdal(kind, kinds, attributes):
            continue
        expected, case = by_plain_search(tight_around(values), values), f"{raster} {attributes}"
        shutil.copy("tight.json", f"{i}.json")
        assert (read_rgba(f"midtone://{raster}?scale={i}.json") == expected).all(), case
        # Each mark, range and packing comes once among these.
        if i in (2, 13, 22, 27):
            cli("vrt", raster, "-o", "o.vrt", scale="tight.json", overwrite=True)
            assert (read_rgba("o.vrt") == expected).all(), case
            style_and_notes(layer := QgsRasterLayer(raster), scale="tight.json", nodata="none")
            np.testing.assert_array_equal(draw(layer)[0], expected[0], case)


@pytest.mark.parametrize("kinds", TYPES)
@pytest.mark.parametrize("decodes", [True, False])
def test_a_data_array_is_read_alike_whether_or_not_xarray_has_decoded_it(kinds, decodes):
    name = write_netcdf(list(variables_of(kinds)))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        arrays = xarray.load_dataset(name, mask_and_scale=decodes).data_vars.values()
    for array, values in zip(arrays, values_in(name, kinds)):
        table = tight_around(values)
        assert (midtone.load(table).rgba(array) == by_plain_search(table, values)).all(), array


def assert_drawn_alike(source, **options):
    expected = painted(source, **options)
    style_and_notes(layer := QgsRasterLayer(source), **options)
    assert_same(draw(layer), expected)
    cli("vrt", source, "-o", "o.vrt", overwrite=True, **options)
    assert_same(read_rgba("o.vrt"), expected)
    return expected, layer


@pytest.mark.parametrize(
    "name, low, high",
    [
        ("flags_no_fill.nc", 10, 100),
        ("valid_range2.zarr", 10, 100),
        ("packed3.zarr", 0, 100),
        ("valid_range.h5", 10, 200),
        ("unsigned_int.nc", 10, 4e9),
    ],
)
def test_files_that_were_misread(qgis, name, low, high):
    source = shared("cases/" + name)
    if name == "packed3.zarr" and GDAL_VERSION < (3, 8):
        assert "GDAL 3.8 or later" in cli("fit", source, status=1).stderr
        return
    assert range_and_count(in_every_host(source, NATIVE)[0]) == (low, high, 6)
    assert range_and_count(fit(source, field="v")) == (low, high, 6)
    scale, words = by_portable_mode(source, {})
    assert range_and_count(scale) == (low, high, 6) if scale else "portable mode cannot" in words


@pytest.mark.parametrize("packing", PACKINGS)
@pytest.mark.parametrize("stored, meant, word", [("i4", "u4", "true"), ("u1", "i1", "false")])
def test_cells_of_the_other_sign_keep_their_colors_in_other_programs(
    qgis, stored, meant, word, packing
):
    limits = np.iinfo(meant)
    row = np.linspace(limits.min + 9, limits.max - 9, 12).astype(meant)
    source = write_netcdf([(np.stack([row, row]).view(stored), {"_Unsigned": word} | packing)])
    ends = row[[0, -1]] * float(packing.get("scale_factor", 1)) + packing.get("add_offset", 0)
    assert range_and_count(fit(source)) == pytest.approx((*ends, 24))
    expected, layer = assert_drawn_alike(source, method="equal", classes=5)
    assert_same(draw(reload_as_stock(layer)), expected)
    cli("fit", source, "-o", "s.json", method="equal", classes=5)
    cli("export", "s.json", "-o", "rules.txt", format="gdaldem")
    run(program("gdaldem"), "color-relief", "-alpha", source, "rules.txt", "theirs.tif")
    assert_same(read_rgba("theirs.tif"), expected)


def test_nan_that_gdal_has_turned_into_zero_is_refused(qgis):
    cells = np.float32([[0, 1, 2], [3, 4, 5]])
    assert range_and_count(fit(write_netcdf([(cells, {})], fill=False))) == (0, 5, 6)
    cells[0, 0] = np.nan
    source = write_netcdf([(cells, {})], name="nan.nc", fill=False)
    scale, words = in_every_host(source, NATIVE)
    assert scale is None and "GDAL turns its missing cells into 0" in words
    assert range_and_count(in_every_host(source, NATIVE, nodata=0)[0]) == (1, 5, 5)


@pytest.mark.parametrize("holds_folder", [True, False])
def test_a_zipped_zarr_store_is_read_in_place(holds_folder):
    cells = np.int16([[-99, 0, 4], [8, 9, 500]])
    attributes = {"_FillValue": np.int16(-99), "valid_max": np.int16(9), "scale_factor": 0.5}
    store = write_zarr(write_netcdf([(cells, attributes), (cells * 0, {})]), 2)
    parts = (".", "cells.zarr") if holds_folder else (store, ".")
    archive = shutil.make_archive("packed.zarr", "zip", *parts)
    assert range_and_count(fit(archive, field="v0")) == (0, 4.5, 4)


def write_like_modis(cells, scale, offset=0, **items):
    dataset = gdal.Open(
        write_raster("modis.tif", np.int16(cells), None, scale, offset), gdal.GA_Update
    )
    dataset.SetMetadata({"scale_factor_err": "0"} | items)
    dataset.GetRasterBand(1).SetUnitType(items.get("units", "reflectance"))
    return "modis.tif"


def test_a_scale_of_modis_divides(qgis):
    source = write_like_modis([200, 1234, 5000, 8160], 10000)
    scale, words = in_every_host(source, NATIVE, method="quantile", classes=4)
    assert range_and_count(scale) == (0.02, 0.816, 4) and "set times to 100000000." in words
    assert range_and_count(fit(source, times=1e8)) == pytest.approx((2e6, 8.16e7, 4))
    expected, layer = assert_drawn_alike(source, method="manual", breaks="0.1234,0.6")
    assert len(np.unique(expected[0], axis=0)) == 3 and (expected[0, 0] == expected[0, 1]).all()
    assert_same(draw(reload_as_stock(layer)), expected)


@pytest.mark.parametrize("factor, options", [(10000, {}), (0.0001, {"times": 1e-8})])
def test_a_scale_of_format_1_keeps_the_numbers_that_it_was_fitted_to(qgis, factor, options):
    source, colors = write_like_modis([200, 5000, 8160], 10000), ["#ff0000", "#0000ff"]
    breaks = [factor * stored for stored in (200, 6000, 8160)]
    write_text("old.json", json.dumps({"midtone": 1, "breaks": breaks, "colors": colors}))
    pixels, layer = assert_drawn_alike(source, scale="old.json", **options)
    assert pixels[0, :, 0].tolist() == [255, 255, 0]
    assert_same(draw(reload_as_stock(layer)), pixels)


@pytest.mark.parametrize(
    "scale, offset, items, ends",
    [
        (10000, 0, {"units": "J/m^2/day"}, (2e6, 8e6)),
        (25, 0, {"units": "meters"}, (5000, 20000)),
        (0.002, 0.49, {}, (0.89, 2.09)),
        (0.01, -15000, {"Slope_and_Offset_Usage": "value=scale*(stored-offset)"}, (152, 158)),
    ],
)
def test_other_scales_of_modis_multiply(scale, offset, items, ends):
    fitted, notes = fit_and_notes(write_like_modis([200, 800], scale, offset, **items))
    assert range_and_count(fitted) == pytest.approx((*ends, 2)) and "divide" not in notes


def test_hdf4_has_its_attributes_on_the_dataset():
    dataset = gdal.Open(write_raster("cells.tif", np.int16([[-28672, -200, 0], [40, 100, 16001]])))
    copy = gdal.GetDriverByName("HDF4Image").CreateCopy("cells.hdf", dataset)
    copy.SetMetadata({"_FillValue": "40", "valid_range": "-100, 16000", "scale_factor": "0.5"})
    copy = None
    assert range_and_count(fit("cells.hdf")) == (0, 50, 2)


@pytest.mark.parametrize("times", [None, -1])
def test_a_depth_is_lit_as_the_ground_that_it_reaches(qgis, times):
    y, x = np.mgrid[-20:20, -20:20]
    depth = np.float32(100 - 80 * np.exp(-(x**2 + y**2) / 100))
    source = write_netcdf([(depth, {"positive": "down", "units": "m"})])
    gray = {"colors": "gray,gray", "shade": 0.6} | ({"times": times} if times else {})
    pixels, _ = assert_drawn_alike(source, **gray)
    assert pixels[15, 15, 0] > 200 > 170 > pixels[25, 25, 0]
    array = xarray.load_dataset(source).v0
    assert np.abs(midtone.fit(array, **gray).rgba(array) - pixels.astype(int)).max() < 16
    flux = write_netcdf([(depth, {"positive": "down", "units": "W m-2"})], name="flux.nc")
    assert painted(flux, colors="gray,gray", shade=0.6)[15, 15, 0] < 170


def write_four_bands(last):
    bands = [*np.random.default_rng(1).integers(20, 200, (3, *last.shape)), last]
    dataset = gdal.Open(write_raster("one.tif", np.uint8(last)))
    dataset = gdal.Translate(
        "four.tif", dataset, bandList=[1] * 4, creationOptions=["PHOTOMETRIC=RGB", "ALPHA=YES"]
    )
    dataset.WriteArray(np.uint8(bands))
    return "four.tif"


def test_a_fourth_band_of_measurements_hides_nothing(qgis):
    source = write_four_bands(np.random.default_rng(2).integers(-30, 220, (40, 40)).clip(0))
    for options in {}, {"band": 2}:
        pixels, layer = assert_drawn_alike(source, **options)
        assert pixels[..., 3].min() == draw(reload_as_stock(layer))[..., 3].min() == 255
    assert sum(fit(source, band="all", nodata="none")["counts"]) == 4 * 1600


def test_a_mask_with_a_soft_edge_is_still_one():
    alpha = np.clip(np.arange(40) * 20 - 100, 0, 255) * np.ones((40, 1))
    assert_same(painted(write_four_bands(alpha))[..., 3] == 0, alpha == 0)
