"""DataArrays, by what their attributes and coordinates say."""

import pickle

import numpy as np
import pytest
from osgeo import gdal
from support import assert_same, painted, range_and_count, write_raster

import midtone

xarray = pytest.importorskip("xarray")

GRAY = {"colors": "gray,gray", "shade": 0.6}


def hill(rows=30, columns=40):
    y, x = np.ogrid[:rows, :columns]
    return 100 * np.exp(-((x - 25) ** 2 + (y - 12) ** 2) / 80) + x


def on_the_globe(cells):
    rows, columns = cells.shape
    degrees = {"lat": 69.75 - 0.5 * np.arange(rows), "lon": 170.25 + 0.5 * np.arange(columns)}
    return xarray.DataArray(cells, degrees)


def packed():
    attributes = {"_FillValue": -999, "scale_factor": 0.01, "add_offset": 20.0, "units": "K"}
    return xarray.DataArray(np.int16([[-999, 0], [57, 300]]), dims=("y", "x"), attrs=attributes)


def test_attributes_give_missing_values_packing_title_and_unit():
    array = packed().assign_attrs(long_name="Sea temperature")
    scale = midtone.fit(array)
    assert range_and_count(scale) == (20, 23, 3)
    assert (scale["recipe"]["title"], scale["values"]["units"]) == ("Sea temperature (K)", ["K"])
    assert midtone.fit(array, times=2)["recipe"]["title"] == "Sea temperature"
    assert midtone.fit(array, title="Mine")["recipe"]["title"] == "Mine"
    with pytest.raises(ValueError, match="fitted to values in K, and these are in m"):
        scale.rgba(array.assign_attrs(units="m"))


def test_the_plain_array_of_a_fitted_one_gets_the_same_colors():
    scale = pickle.loads(pickle.dumps(midtone.fit(array := packed(), method="linear")))
    assert_same(scale.index(array), scale.index([[np.nan, 20], [20.57, 23]]))
    assert_same(scale.rgba(array.values), scale.rgba(array))
    assert_same(scale.cmap(scale.norm(array.to_masked_array()), bytes=True), scale.rgba(array))


def test_a_valid_range_that_arithmetic_has_outdated_hides_nothing():
    kelvin = xarray.DataArray(np.linspace(260, 300, 99), attrs={"valid_range": [0.0, 350.0]})
    celsius = kelvin.copy(data=kelvin.values - 273)
    assert range_and_count(midtone.fit(celsius)) == (-13, 27, 99)
    flagged = kelvin.copy(data=np.r_[351, 352, kelvin.values[2:]])
    with pytest.warns(UserWarning, match="351 and 352 stand for no data"):
        scale = midtone.fit(flagged)
    assert scale.breaks[-1] == 300 and scale.index(flagged)[:2].values.tolist() == [255, 255]


def test_results_keep_the_coordinates():
    array = on_the_globe(hill()).expand_dims(time=[3]).rename("height")
    for scale in midtone.fit(array), midtone.fit(array, shade=0.6):
        pixels, indexes = scale.rgba(array), scale.index(array)
        assert pixels.dims == (*array.dims, "rgba") and indexes.dims == array.dims
        assert pixels.coords.to_dataset().equals(array.coords.to_dataset())
        assert pixels.name == "height" and not pixels.attrs


ORDERS = {
    "north first": lambda array: array,
    "south first": lambda array: array[::-1],
    "east first": lambda array: array[:, ::-1],
    "columns first": lambda array: array[::-1].T,
    "across 180°": lambda array: array.assign_coords(lon=(array.lon + 180) % 360 - 180),
    "one band": lambda array: array[::-1].expand_dims(band=[1]),
    "by its CRS": lambda array: array.rename(lat="y", lon="x").assign_coords(
        spatial_ref=((), 0, {"crs_wkt": 'GEOGCS["WGS 84"]'})
    ),
}


@pytest.mark.parametrize("arrange", ORDERS.values(), ids=ORDERS)
def test_coordinates_give_the_light_of_the_same_cells_in_a_file(arrange):
    upright = on_the_globe(hill())
    place = {"outputSRS": "EPSG:4326", "outputBounds": [170, 70, 190, 55]}
    gdal.Translate("globe.tif", write_raster("flat.tif", upright.values), **place)
    array, expected = arrange(upright), painted("globe.tif", **GRAY)[..., 0]
    pixels = midtone.fit(array, **GRAY).rgba(array)[..., 0]
    assert np.abs(pixels.astype(int) - arrange(upright.copy(data=expected))).max() <= 2


def test_a_curved_grid_is_lit_from_the_north():
    array = on_the_globe(hill())[::-1]
    lat, lon = xarray.broadcast(array.lat, array.lon)
    curved = xarray.DataArray(array.values, dims=("j", "i"))
    curved = curved.assign_coords(lat=(("j", "i"), lat.values), lon=(("j", "i"), lon.values))
    assert_same(midtone.fit(curved, **GRAY).rgba(curved), midtone.fit(array, **GRAY).rgba(array))


def test_a_scale_that_was_fitted_without_a_size_still_lights_cells_that_have_one():
    array = xarray.DataArray(hill(), {"y": -30.0 * np.arange(30), "x": 30.0 * np.arange(40)})
    scale = midtone.fit(hill(), **GRAY)
    assert_same(scale.rgba(array), scale.rgba(hill()))


@pytest.mark.parametrize("dimensions", [("band", "y", "x"), ("y", "band", "x"), ("y", "x", "band")])
def test_bands_are_found_by_the_names_of_the_others(dimensions):
    cells = np.random.default_rng(1).gamma(2, size=(5, 3, 4))
    array = xarray.DataArray(cells, {"band": range(5), "y": range(3), "x": range(4)})
    array = array.transpose(*dimensions)
    pixels = midtone.fit(array, composite=(5, 3, 1)).rgba(array)
    assert pixels.dims == ("y", "x", "rgba") and set(pixels.coords) == {"y", "x"}
    plain = midtone.fit(cells[[4, 2, 0]], composite=(1, 2, 3))
    assert_same(pixels, plain.rgba(cells[[4, 2, 0]]))


def test_a_dataset_is_asked_for_its_variable():
    with pytest.raises(TypeError, match="Choose one of: a, b"):
        midtone.fit(xarray.Dataset({"a": packed(), "b": packed()}))


def test_attributes_that_the_values_have_outgrown_are_not_taken_silently():
    read = xarray.DataArray(np.linspace(0, 40, 200), attrs={"valid_max": 45.0})
    read.encoding["dtype"] = read.dtype
    changed = read.copy(data=read.values * 1.8 + 32)
    for use in midtone.fit, midtone.fit(read).rgba:
        with pytest.raises(ValueError, match="About 82% of the values lie outside"):
            use(changed)
    assert midtone.fit(changed.where(changed <= 45))["breaks"][-1] <= 45
    rounded = xarray.DataArray(np.arange(32, 104), attrs=read.attrs)
    assert range_and_count(midtone.fit(rounded)) == (32, 103, 72)
    with pytest.raises(ValueError, match="may have been applied already"):
        midtone.fit(xarray.DataArray([20.57, 23], attrs=packed().attrs))
    with pytest.raises(ValueError, match="negative floats"):
        midtone.fit(xarray.DataArray([-5.0, 9], attrs={"_Unsigned": "true"}))


def test_attributes_are_not_lost_with_the_coordinates():
    assert range_and_count(midtone.fit(packed().variable)) == (20, 23, 3)
    with pytest.raises(TypeError, match="xarray.concat"):
        midtone.fit([packed(), packed()])
