"""midtone.fit and its scales, beside the commands and a plain search."""

import copy
import json
import os
import pickle
import threading
import tracemalloc
from pathlib import Path

import numpy as np
import pytest
from support import (
    BLUE,
    CLEAR,
    COLD,
    GRAY,
    MILD,
    RED,
    TESTS,
    WARM,
    assert_same,
    by_plain_search,
    without_values,
)
from support import fit as fit_by_command
from support import painted, write_raster

import midtone

TYPES = "uint8 int8 uint16 int16 uint32 int32 uint64 int64 float32 float64".split()


def skewed(shape, kind=float):
    return np.minimum(np.random.default_rng(5).lognormal(2, 1, shape), 127).astype(kind)


@pytest.mark.parametrize("kind", TYPES)
@pytest.mark.parametrize("options", [{"center": 8}, {"method": "quantile", "classes": 5}, {}])
def test_an_array_gets_the_scale_and_the_pixels_of_its_file(kind, options):
    cells = skewed((30, 40), kind)
    file = write_raster("cells.tif", cells)
    scale = midtone.fit(cells, **options)
    assert dict(scale) == fit_by_command(file, **options)
    assert_same(scale.rgba(cells), painted(file, **options))


def test_a_scale_has_its_table():
    scale = midtone.fit([0.5, 1, 2, 6.5], method="equal", classes=2, colors=["red", "blue"])
    assert scale.breaks == [0.5, 3.5, 6.5] and scale.counts == [3, 1]
    assert scale.colors == ["#ff0000", "#0000ff"]
    assert scale.labels == ["0.5 – 3.5", "3.5 – 6.5"]
    assert scale.index([3.5, np.nextafter(3.5, 4), np.nan, -np.inf]).tolist() == [0, 1, 255, 0]
    assert scale.index([1]).dtype == scale.rgba([1]).dtype == np.uint8


LAYOUTS = {
    "columns first": np.asfortranarray,
    "every other": lambda cells: cells[::2, ::-3],
    "other byte order": lambda cells: cells.astype(">f8"),
    "unaligned": lambda cells: np.frombuffer(b"\0" + cells.tobytes(), offset=1),
    "broadcast": lambda cells: np.broadcast_to(cells[0], (3, 2, 700)),
    "long doubles": lambda cells: cells.astype(np.longdouble),
    "halves": lambda cells: np.round(cells).astype(np.float16),
    "flags": lambda cells: cells > 9,
    "lists with None": lambda cells: [*cells[0], None],
    "one number": lambda cells: cells[0, 0],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_any_layout_is_read_as_its_numbers(layout):
    array = LAYOUTS[layout](skewed((500, 700)))
    numbers = np.array(array, float, order="C")
    scale = midtone.fit(array, method="equal", classes=9)
    assert (scale.breaks[0], scale.breaks[-1]) == (np.nanmin(numbers), np.nanmax(numbers))
    assert sum(scale.counts) == np.isfinite(numbers).sum()
    assert scale.rgba(array).shape == numbers.shape + (4,)
    assert_same(scale.rgba(array).reshape(-1, 4), by_plain_search(scale, numbers.ravel()))


def test_masks_nan_and_nodata_are_missing():
    cells = np.ma.array([-4, 0, 4, 1e9, np.nan, -9999], mask=[0, 0, 0, 1, 0, 0])
    scale = midtone.fit(cells, center=0, nodata=-9999)
    assert sum(scale.counts) == 3 and sum(midtone.fit([cells[:4]] * 2, reverse=1).counts) == 6
    assert scale.rgba(cells).tolist() == [COLD, MILD, WARM, CLEAR, CLEAR, CLEAR]
    assert midtone.fit(cells[:4], missing="red").rgba(cells[3]).tolist() == [255, 0, 0, 255]


def test_a_mask_stays_with_its_cells_over_many_blocks():
    cells = np.ma.masked_greater(np.asfortranarray(skewed((900, 700))), 20)[::-1]
    scale = midtone.fit(cells, method="quantile")
    assert sum(scale.counts) == cells.count()
    assert_same(scale.rgba(cells), by_plain_search(scale, cells.filled(np.nan)))


@pytest.mark.parametrize("kind", ["float32", "int32"])
@pytest.mark.parametrize(
    "options",
    [
        {"method": "linear", "center": 100, "sides": "full"},
        {"method": "power"},
        {"method": "linear", "center": 0, "under": "red"},
    ],
)
def test_a_large_array_that_is_fitted_by_its_ends_gets_the_commands_scale(kind, options):
    cells = np.round(np.random.default_rng(8).normal(100, 300, (1100, 1000)), 1).astype(kind)
    cells[::7] = -9999
    if kind == "float32":
        cells[1::7], cells[2::7, ::2], cells[3, 5] = np.nan, np.inf, -np.inf
    expected = fit_by_command(write_raster("a.tif", cells), nodata=-9999, **options)
    assert dict(midtone.fit(cells, nodata=-9999, **options)) == expected
    with pytest.warns(UserWarning, match="-9999 stands for no data"):
        assert without_values(midtone.fit(cells, **options)) == without_values(expected)


@pytest.mark.parametrize("kind", ["float32", "float64"])
@pytest.mark.parametrize("options", [{}, {"method": "quantile"}], ids=str)
def test_an_array_with_too_many_values_to_keep_apart_gets_the_commands_scale(kind, options):
    cells = np.random.default_rng(9).lognormal(0, 1, (2100, 2100)).astype(kind)
    cells[::7], cells[1::50] = -9999, 0
    expected = fit_by_command(write_raster("a.tif", cells), nodata=-9999, **options)
    assert dict(midtone.fit(cells, nodata=-9999, **options)) == expected
    with pytest.warns(UserWarning, match="-9999 stands for no data"):
        assert without_values(midtone.fit(cells, **options)) == without_values(expected)
    with pytest.warns(UserWarning, match="nodata matches nothing"):
        midtone.fit(cells, nodata=[-1], **options)


def test_threads_count_and_paint_a_very_large_array():
    cells = np.resize(np.arange(1000, dtype="int16"), 17_000_001)
    scale = midtone.fit(cells, method="manual", breaks=[0, 499])
    assert (
        scale.counts
        == np.bincount(scale.index(cells)).tolist()
        == [17_001, 17_000 * 499, 17_000 * 500]
    )


def test_pandas_and_xarray_hand_over_their_numbers():
    pandas, xarray = pytest.importorskip("pandas"), pytest.importorskip("xarray")
    numbers = [-4, pandas.NA, 4]
    for array, colors in [
        (pandas.Series(numbers, dtype="Int64"), [RED, GRAY, BLUE]),
        (pandas.DataFrame(numbers), [COLD, CLEAR, WARM]),
        (xarray.DataArray([-4, np.nan, 4]), [COLD, CLEAR, WARM]),
    ]:
        assert (
            np.reshape(np.array(midtone.fit(array, center=0).rgba(array)), (3, 4)).tolist()
            == colors
        )
    grid = xarray.DataArray([[1, 3], [10, 30]], dims=("lat", "lon"))
    by_latitude = xarray.DataArray([1, 0], dims="lat")
    assert midtone.fit(grid, center="mean", weight=by_latitude)["center"] == 2


def test_weights_are_broadcast():
    cells, weights = skewed((4, 50)), np.array([[1], [0], [2], [5]])
    mean = np.average(cells, weights=np.broadcast_to(weights, cells.shape))
    assert midtone.fit(cells, center="mean", weight=weights)["center"] == pytest.approx(mean)


@pytest.mark.parametrize("order", "CF")
def test_a_contiguous_array_is_not_copied(order):
    cells = np.ma.masked_greater(skewed((2000, 2000), "float32").copy(order), 100)
    for array in cells.data, cells:
        tracemalloc.start()
        midtone.fit(array).index(array)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        # The indexes themselves take one byte a cell.
        assert cells.size < peak < 1.5 * cells.size


def test_other_threads_run_while_it_works():
    # A FIFO keeps the engine waiting until this thread writes to it, which takes Python's lock.
    os.mkfifo("scale.json")
    found = []
    reader = threading.Thread(target=lambda: found.append(midtone.load("scale.json")), daemon=True)
    reader.start()
    Path("scale.json").write_text('{"midtone": 1, "breaks": [0, 1], "colors": ["red"]}')
    reader.join()
    assert found[0].colors == ["#ff0000"]


def test_a_scale_survives_a_file_a_pickle_and_a_copy():
    cells = skewed((20, 20), "float32")
    scale = midtone.fit(cells, center=8, method="symlog", suffix=" °C", nodata=cells[0, 0])
    scale.save(Path("échelle.json"))
    assert json.loads(Path("échelle.json").read_text()) == dict(scale)
    expected = painted(write_raster("a.tif", cells), scale="échelle.json", nodata=cells[0, 0])
    again = midtone.load("échelle.json", nodata=cells[0, 0])
    for each in again, pickle.loads(pickle.dumps(scale)), copy.deepcopy(scale):
        assert_same(each.rgba(cells), expected)


def test_a_released_scale_file_loads():
    for file in TESTS / "samples/format1/scale.json", TESTS / "samples/format1/every_key.json":
        assert midtone.load(file).breaks == json.loads(file.read_text())["breaks"]


@pytest.mark.parametrize(
    "array, options, error, words",
    [
        ([1, 2], {"centre": 0}, ValueError, 'no option "centre"'),
        ([1, 2], {"method": "log", "classes": 3}, ValueError, "classes does not apply to log"),
        ([1, 2], {"field": "x"}, ValueError, "field does not apply"),
        ([1, 2], {"weight": "area"}, ValueError, "no weights came"),
        ([1, 2], {"weight": [1, -1]}, ValueError, "one is -1"),
        ([1, 2], {"weight": [1, 1, 1]}, ValueError, r"shape \(3,\), but needs \(2,\)"),
        ([], {}, ValueError, "no values"),
        ([np.nan], {}, ValueError, "no values"),
        ([1j], {}, TypeError, "not complex128"),
        (["1", "2"], {}, TypeError, "real numbers"),
        (np.array(["1,5"], object), {}, TypeError, "real numbers"),
        (np.array([1], "datetime64[s]"), {}, TypeError, "not datetime64"),
    ],
)
def test_bad_input_is_named(array, options, error, words):
    with pytest.raises(error, match=words):
        midtone.fit(array, **options)


def test_files_that_do_not_serve_are_named():
    with pytest.raises(FileNotFoundError):
        midtone.load("none.json")
    with pytest.raises(ValueError, match="test_arrays.py: This is not JSON"):
        midtone.load(__file__)
    with pytest.raises(OSError, match="Cannot write in .*nowhere"):
        midtone.fit([1]).save("nowhere/scale.json")


def test_a_fill_value_is_left_out_with_a_word():
    with pytest.warns(UserWarning, match="-9999 stands for no data") as caught:
        assert midtone.fit([-9999, *range(50)])["breaks"][0] == 0
    assert caught[0].filename == __file__


def test_nan_may_be_named_as_nodata(recwarn):
    scale = midtone.fit([np.nan, 1, 2], nodata=np.nan)
    assert scale.index([np.nan]).tolist() == [255] and sum(scale.counts) == 2 and not recwarn


def test_one_band_and_bands_last_are_taken():
    bands = skewed((3, 20, 30))
    lit, colored = midtone.fit(bands[0], shade=0.6), midtone.fit(bands, composite=(3, 2, 1))
    for one in bands[:1], bands[0, ..., np.newaxis]:
        assert dict(midtone.fit(one, shade=0.6)) == dict(lit)
        assert_same(lit.rgba(one), lit.rgba(bands[0]).reshape(*one.shape, 4))
    last = np.moveaxis(bands, 0, -1)
    assert_same(midtone.fit(last, composite=(3, 2, 1)).rgba(last), colored.rgba(bands))


@pytest.mark.parametrize("cell_size", [(20, -30), (np.linspace(5, 30, 20), 30)])
def test_a_scale_keeps_the_cell_size_that_it_was_given(cell_size):
    cells = skewed((20, 30))
    midtone.fit(cells, shade=0.6, cell_size=cell_size).save("lit.json")
    scale = midtone.load("lit.json")
    assert_same(scale.rgba(cells), scale.rgba(cells, cell_size=cell_size))
    assert (scale.rgba(cells) != scale.rgba(cells, cell_size=30)).any()


def test_a_fill_value_is_found_again_among_cells_that_were_unpacked_by_hand():
    cells = np.int16([-9999, *range(50)])
    scale = midtone.load(fit_by_command(write_raster("a.tif", cells, scale=0.01, offset=273.15)))
    assert scale.index(cells * 0.01 + 273.15)[:2].tolist() == [255, 0]
