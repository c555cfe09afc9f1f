"""Variables, bands and dates, chosen by their names."""

import json
import os
import re
import warnings
from pathlib import Path

import numpy as np
import pytest
from hosts import in_every_host
from qgis.core import QgsLayerTreeModel, QgsRasterLayer
from qgis_support import style_and_notes
from support import assert_same, cli, fit, painted, range_and_count, read_rgba, shared, write_raster

netCDF4 = pytest.importorskip("netCDF4")
xarray = pytest.importorskip("xarray")

WAVES = "data/raster/ww3_multi_1.at_10m.t12z.f147.grib2"


def write_cube(name, times=(0, 24, 30), unit="hours since 2020-06-30", calendar="standard"):
    """Each step of `wind` holds 12 numbers from 100 times its place, which is counted from 0."""
    steps = np.arange(2 * len(times)).reshape(-1, 2, 1, 1)
    wind = np.float32(100 * steps + np.arange(12).reshape(3, 4))
    cube = xarray.Dataset(
        {
            "wind": (("time", "level", "lat", "lon"), wind, {"long_name": "Wind", "units": "m/s"}),
            "anom": (("time", "lat", "lon"), -wind[:, 0]),
        },
        {
            "time": ("time", np.float64(times), {"units": unit, "calendar": calendar}),
            "level": ("level", [850, 500], {"units": "hPa"}),
            "lat": ("lat", [3.0, 2, 1], {"units": "degrees_north"}),
            "lon": ("lon", [1.0, 2, 3, 4], {"units": "degrees_east"}),
        },
    )
    if name.endswith(".nc"):
        cube.to_netcdf(name)
    else:
        is_new = not pytest.importorskip("zarr").__version__.startswith("2")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            cube.to_zarr(name, **({"zarr_format": 2} if is_new else {}))
    return os.path.abspath(name)


def title_of(project, layer):
    project.addMapLayer(layer)
    model = QgsLayerTreeModel(project.layerTreeRoot())
    return model.layerOriginalLegendNodes(project.layerTreeRoot().findLayer(layer))[0].data(0)


@pytest.mark.parametrize("name", ["cube.nc", "cube.zarr"])
def test_a_variable_and_a_step_are_chosen_by_name(name, monkeypatch):
    cube = write_cube(name)
    assert range_and_count(fit(cube, field="anom", band="2020-06-30")) == (-11, 0, 12)
    assert range_and_count(fit(cube, field="ANOM", band="all")) == (-411, 0, 36)
    for band in "2020-07-01T06:00Z, 500 hPa", "level=500,2020-07-01 06:00", "time=30,50000 Pa", 6:
        assert range_and_count(fit(cube, field="wind", band=band)) == (500, 511, 12)
    chosen = {"field": "wind", "band": "2020-07-01 00:00,850"}
    expected = painted(write_raster("step.tif", np.float32(200 + np.arange(12).reshape(3, 4))))
    assert_same(painted(cube, **chosen), expected)
    assert_same(read_rgba(f"midtone://{cube}?field=wind&band={chosen['band']}"), expected)
    cli("vrt", name, "-o", vrt := os.path.abspath("o.vrt"), **chosen)
    monkeypatch.chdir("/")
    assert_same(read_rgba(vrt), expected)


@pytest.mark.parametrize("name", ["cube.nc", "cube.zarr"])
def test_an_unknown_or_shared_name_gets_the_list(name):
    cube = write_cube(name)
    for field in {}, {"field": "rain"}:
        listed = re.findall(r"^  (\w+),", cli("fit", cube, **field, status=2).stderr, re.M)
        assert sorted(listed) == ["anom", "wind"]
    lines = "\n  1: 2020-06-30\n  2: 2020-07-01\n  3: 2020-07-01 06:00\n"
    for band in "2021-01-01", 4:
        assert cli("fit", cube, field="anom", band=band, status=2).stderr.endswith(lines)
    words = cli("fit", cube, field="wind", band="2020-07,850", status=2).stderr
    assert words.endswith("\n  3: 2020-07-01, 850 hPa\n  5: 2020-07-01 06:00, 850 hPa\n")


@pytest.mark.parametrize(
    "unit, calendar",
    [
        ("hours since 1-1-1 00:00:0.0", "standard"),
        ("days since 1582-10-01", "gregorian"),
        ("days since 0001-01-01", "proleptic_gregorian"),
        ("seconds since 1981-01-01 00:00:00 -06:00", "standard"),
        ("Hours since 2001-12-31T23:00:00Z", "julian"),
        ("days since 1850-01-01", "noleap"),
        ("days since 1850-01-01", "all_leap"),
        ("minutes since 1950-2-30 12:00", "360_day"),
    ],
)
def test_dates_are_those_of_cftime(unit, calendar):
    step = {"se": 86400, "mi": 1440, "ho": 24, "da": 1}[unit[:2].lower()]
    days = np.r_[0, 3, 4, np.sort(np.random.default_rng(1).integers(5, 740_000, 21))]
    cube = write_cube("cube.nc", times := (days + 0.25) * step, unit, calendar)
    words = cli("fit", cube, field="anom", band="none", status=2).stderr
    dates = netCDF4.num2date(times, unit.lower().replace("t2", " 2").rstrip("z"), calendar)
    assert re.findall(r": (\d{4}-.*)", words) == [str(date)[:16] for date in dates]


def test_the_only_variable_beside_coordinates_needs_no_name():
    rain = xarray.DataArray(np.float32([[1, 2], [3, 4]]), dims=("y", "x"))
    xarray.Dataset({"rain": rain, "lat": rain * 10, "time_bnds": rain * 20}).to_netcdf("rain.nc")
    assert range_and_count(fit("rain.nc")) == (1, 4, 4)


def test_variables_in_groups_go_by_their_paths():
    with netCDF4.Dataset("groups.nc", "w") as file:
        file.createDimension("y", 2), file.createDimension("x", 2)
        for i, path in enumerate(["day/rain", "night/rain", "night/fog"]):
            file.createVariable(path, "i2", ("y", "x"))[:] = [[i, i], [i, 9]]
    assert [fit("groups.nc", field=own)["breaks"][0] for own in ("night/rain", "fog")] == [1, 2]
    assert "day/rain" in cli("fit", "groups.nc", field="rain", status=2).stderr


def test_hdf5_has_steps_along_any_number_of_dimensions(qgis):
    raster = f'HDF5:"{write_cube("cube.nc")}"://wind'
    assert range_and_count(fit(raster, band=4)) == (300, 311, 12)
    with pytest.raises(ValueError, match="more than three dimensions"):
        style_and_notes(QgsRasterLayer(raster))


def test_a_band_of_grib_goes_by_its_element_in_every_host(qgis):
    waves = shared(WAVES)
    by_number = fit(waves, band=6)
    scale, _ = in_every_host(waves, band="perpw")
    assert scale["breaks"] == by_number["breaks"] and scale["values"]["band"] == "perpw"
    words = cli("fit", waves, band="SWELL", status=2).stderr
    assert re.findall(r"^  (\d+): SWELL, 2023-07-07 16:00", words, re.M) == ["9", "10", "11"]
    assert "6: PERPW" in cli("fit", waves, field="PERPW", status=2).stderr


def test_a_scale_remembers_the_name_of_its_band():
    early, late = write_cube("early.nc"), write_cube("late.nc", (30, 48, 72))
    cli("fit", early, "-o", "s.json", field="anom", band="2020-07-01 06:00", method="linear")
    own = json.loads(Path("s.json").read_text()) | {"values": {"of": "cells"}}
    Path("bare.json").write_text(json.dumps(own))
    assert_same(painted(late, scale="s.json"), painted(late, scale="bare.json", field="anom"))
    cli("export", "s.json", "-o", "s.qml")
    assert 'band="3"' in Path("s.qml").read_text()


def test_the_legend_of_one_step_gives_its_date(qgis):
    layer = QgsRasterLayer(f'NETCDF:"{write_cube("cube.nc")}":wind')
    style_and_notes(layer, band="2020-06-30,500")
    assert title_of(qgis, layer) == "Wind (m/s), 2020-06-30, 500 hPa"
    layer = QgsRasterLayer(
        shared("data/raster/stageiv_hourly_precip.nc").join(['NETCDF:"', '":'])
        + "Total_precipitation_surface_1_Hour_Accumulation"
    )
    style_and_notes(layer, band=2)
    assert title_of(qgis, layer).endswith(", 2018-09-13 20:00")


def test_portable_mode_gives_the_date_for_as_long_as_it_is_true(qgis):
    from midtone._qgis import portable

    layer = qgis.addMapLayer(QgsRasterLayer(f'NETCDF:"{write_cube("cube.nc")}":anom'))
    portable.style(layer, None, {"band": "2020-06-30"})
    assert title_of(qgis, layer) == "anom, 2020-06-30"
    style_and_notes(layer, band=2)
    assert title_of(qgis, layer) == "anom, 2020-07-01"


def test_netcdf_is_known_without_its_ending():
    expected = painted(write_cube("cube.nc"), field="wind", band="2020-06-30,500 mb")
    os.rename("cube.nc", "wrfout_d01")
    assert_same(painted("wrfout_d01", field="wind", band="2020-06-30,500 mb"), expected)


def test_a_time_that_comes_last_still_gives_maps(qgis):
    anom = xarray.load_dataset(write_cube("cube.nc")).anom
    anom.transpose("lat", "lon", "time").to_netcdf(source := os.path.abspath("last.nc"))
    expected = painted("cube.nc", field="anom", band=3)
    assert_same(painted(source, band="2020-07-01 06:00"), expected)
    cli("vrt", source, "-o", "o.vrt", band=3)
    assert_same(read_rgba("o.vrt"), expected)
    with pytest.raises(ValueError, match="not latitude and longitude"):
        style_and_notes(QgsRasterLayer(source))


def test_names_and_dates_that_are_no_dimension_of_numbers_count_too():
    anom = xarray.load_dataset(write_cube("cube.nc")).anom
    anom.isel(time=2).to_netcdf("one.nc")
    anom.assign_coords(time=["DJF", "JJA", "MAM"]).rename(time="season").to_netcdf("seasons.nc")
    anom.rename(time="XTIME").swap_dims(XTIME="Time").to_netcdf("model.nc")
    days = ("time", [20200630, 20200701, 20200701.25], {"units": "day as %Y%m%d.%f"})
    anom.assign_coords(time=days).to_netcdf("cdo.nc")
    for name in "one.nc", "model.nc", "cdo.nc":
        assert range_and_count(fit(name, band="2020-07-01 06:00")) == (-411, -400, 12), name
    assert range_and_count(fit("seasons.nc", band="MAM")) == (-411, -400, 12)


def test_a_store_that_gdal_cannot_read_gets_its_reason():
    header = Path(write_cube("cube.zarr"), "anom/.zarray")
    header.write_text(json.dumps(json.loads(header.read_text()) | {"compressor": {"id": "rare"}}))
    Path("cube.zarr/.zmetadata").unlink()
    words = cli("fit", "cube.zarr", field="anom", status=1).stderr
    assert "variable anom" in words and "xarray" in words and "rare" in words
