"""What GDAL's mask and CF's attributes call missing, in every host."""

import os

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsRasterLayer
from qgis_support import draw, reload_as_stock, saved_style, style_and_notes
from support import assert_same, cli, fit, painted, range_and_count, read_rgba, write_raster

LOWEST = np.finfo(np.float32).min


def assert_hidden_everywhere(source, is_missing, **options):
    options |= {"method": "linear"}
    assert sum(fit(source, **options)["counts"]) == np.sum(~is_missing)
    expected = painted(source, **options)
    assert_same(expected[..., 3] == 0, is_missing)
    cli("vrt", source, "-o", "o.vrt", overwrite=True, **options)
    assert_same(read_rgba("o.vrt"), expected)
    layer = QgsRasterLayer(source)
    assert style_and_notes(layer, **options)[1] == ""
    assert_same(draw(layer), expected)
    assert_same(draw(reload_as_stock(layer)), expected)


@pytest.mark.parametrize("kind", [np.float32, np.float64])
@pytest.mark.parametrize("nodata", [-3.40282e38, -9999, 0.1, 1e20, 0])
def test_floats_next_to_no_data_are_missing_as_in_gdals_mask(qgis, kind, nodata):
    with np.errstate(over="ignore"):
        near = kind(nodata * (1 + np.linspace(-1e-6, 1e-6, 41)))
    cells = kind([*near[np.isfinite(near)], LOWEST, -1e36, -2, 3])
    dataset = gdal.Open(write_raster("cells.tif", cells, nodata=nodata))
    is_missing = dataset.GetRasterBand(1).GetMaskBand().ReadAsArray() == 0
    assert 1 < is_missing.sum() < len(cells)

    limits = {"method": "linear", "min": -2, "max": 3, "nodata": "none"}
    expected = painted("cells.tif", **limits)
    assert_same(expected[..., 3] == 0, is_missing)
    cli("vrt", "cells.tif", "-o", "o.vrt", **limits)
    assert_same(read_rgba("o.vrt"), expected)
    layer = QgsRasterLayer("cells.tif")
    style_and_notes(layer, **limits)
    assert_same(draw(layer), expected)
    assert_same(draw(reload_as_stock(layer)), expected)
    # What the stock copy needs for this does not come back into our renderer.
    layer.loadNamedStyle("saved.qml")
    assert saved_style(layer) and layer.renderer().rasterTransparency().isEmpty()


@pytest.mark.parametrize("typed", ["-3.40282e+38", "-3.4028235e38", "-3.4e38"])
def test_a_huge_nodata_finds_its_cells_however_it_was_rounded(qgis, typed):
    source = write_raster("cells.tif", np.float32([LOWEST, -2, 3]))
    assert_hidden_everywhere(source, np.array([[True, False, False]]), nodata=typed)


def write_netcdf(variables):
    """Of two equal rows, from each variable's cells and attributes."""
    # GDAL shares an open NetCDF file by its name, even with an earlier test.
    name = os.path.abspath("cells.nc")
    dataset = gdal.GetDriverByName("netCDF").CreateMultiDimensional(name)
    root, kinds = dataset.GetRootGroup(), {"f": gdal.GDT_Float32, "i": gdal.GDT_Int16}

    def add(array_name, dimensions, cells, attributes):
        kind = gdal.ExtendedDataType.Create(kinds[cells.dtype.kind])
        array = root.CreateMDArray(array_name, dimensions, kind)
        for key, value in attributes.items():
            if key == "units":
                array.SetUnit(value)
                continue
            kind = gdal.ExtendedDataType.Create(kinds[value.dtype.kind])
            attribute = array.CreateAttribute(key, [value.size] if value.size > 1 else [], kind)
            attribute.Write(value.tolist())
        array.WriteArray(cells)

    width = len(next(iter(variables.values()))[0])
    axes = [root.CreateDimension(axis, None, None, n) for axis, n in (("lat", 2), ("lon", width))]
    add("lat", axes[:1], np.float32([0, 1]), {"units": "degrees_north"})
    add("lon", axes[1:], np.arange(width, dtype=np.float32), {"units": "degrees_east"})
    for variable, (cells, attributes) in variables.items():
        add(variable, axes, np.stack([cells, cells]), attributes)
    return name


PACKED = {"scale_factor": np.float32(0.01), "_FillValue": np.int16(-999)}
GOOD = [10, 20, 40]


@pytest.mark.parametrize(
    "cells, attributes",
    [
        (np.float32([-99, -999, *GOOD]), {"missing_value": np.float32([-99, -999])}),
        (np.float32([-7, -0.3, -0.2, 20, 40]), {"valid_min": np.float32(-0.2)}),
        (np.int16([41, 500, *GOOD]), {"valid_max": np.int16(40)}),
        (np.int16([-999, -998, *GOOD]), PACKED | {"missing_value": np.int16(-998)}),
        (np.int16([9, -999, *GOOD]), PACKED | {"valid_min": np.int16(10)}),
        (np.int16([120, -1, *GOOD]), PACKED | {"valid_range": np.int16([0, 100])}),
        (np.int16([-1, -999, 0, 200, 300]), PACKED | {"valid_min": np.float32(0)}),
    ],
)
def test_cf_attributes_count(qgis, cells, attributes):
    source = write_netcdf({"v": (cells, attributes)})
    assert_hidden_everywhere(source, np.array([[True, True, False, False, False]] * 2))


@pytest.mark.parametrize("limits", [[-0.2, 3], [0, 3]])
def test_a_valid_range_in_unpacked_units_hides_only_what_is_outside_it(qgis, limits):
    cells = np.int16([-21, 301, 0, 80, 300])
    source = write_netcdf({"v": (cells, PACKED | {"valid_range": np.float32(limits)})})
    expected = painted(source, method="linear")
    assert_same(expected[..., 3] == 0, np.array([[True, True, False, False, False]] * 2))
    style_and_notes(layer := QgsRasterLayer(source), method="linear")
    assert_same(draw(layer), expected)


def test_a_valid_range_that_another_format_has_only_copied_is_not_applied():
    source = write_netcdf({"v": (np.int16([100, 200]), PACKED | {"valid_min": np.int16(50)})})
    gdal.Translate("unpacked.tif", source, unscale=True, outputType=gdal.GDT_Float32)
    assert range_and_count(fit("unpacked.tif")) == (1, 2, 4)


def test_field_chooses_a_variable():
    source = write_netcdf({"u": (np.float32([1, 2]), {}), "v": (np.float32([5, 9]), {})})
    assert range_and_count(fit(source, field="u")) == (1, 2, 4)
    assert range_and_count(fit(source, source, field="V", band=1)) == (5, 9, 8)
    cli("vrt", source, "-o", "o.vrt", field="v")
    assert_same(read_rgba("o.vrt"), painted(f'NETCDF:"{source}":v'))
    assert ":u'" in cli("fit", source, field="w", status=2).stderr


@pytest.mark.parametrize("transform", [(0, 0.7, 0.7, 20, 0.7, -0.7), (5, 0.9, -0.2, 9, -0.2, -0.9)])
def test_the_padding_of_a_rotated_raster_is_neither_fitted_nor_drawn(qgis, transform):
    cells = np.random.default_rng(1).uniform(100, 120, (40, 30))
    dataset = gdal.Open(write_raster("cells.tif", cells), gdal.GA_Update)
    dataset.SetGeoTransform(transform)
    dataset = None
    layer = QgsRasterLayer("cells.tif")
    scale, notes = style_and_notes(layer, under="red", min=99)
    assert (scale["breaks"][-1], sum(scale["counts"]), notes) == (cells.max(), 1200, "")
    pixels = draw(layer).reshape(-1, 4)
    assert [255, 0, 0, 255] not in pixels.tolist()
    assert np.sum(pixels[:, 3] > 0) == pytest.approx(1200, rel=0.08)
