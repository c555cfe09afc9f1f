"""Dask's arrays and summaries, beside the same cells in memory."""

import pickle
import threading
import weakref

import numpy as np
import pytest
from support import assert_same, cli, fit, range_and_count, write_raster

import midtone

dask = pytest.importorskip("dask")
lazy = pytest.importorskip("dask.array")

RECIPES = [{}, {"center": 0}, {"method": "natural"}, {"shade": 0.6, "cell_size": (20, -30)}]


def relief(rows=600, columns=530):
    steps = np.random.default_rng(1).normal(size=(rows, columns))
    cells = np.ma.masked_array(np.float32(steps.cumsum(0).cumsum(1)), steps > 2.5)
    cells.data[cells.mask] = 1e6
    return cells


def never_run(*_, **__):
    raise AssertionError("It was computed")


@pytest.mark.parametrize("options", RECIPES)
def test_chunks_give_the_scale_and_the_pixels_of_the_whole(options):
    cells = relief()
    chunked = lazy.from_array(cells, ((1, 0, 299, 300), 200))
    scale, whole = midtone.fit(chunked, **options), midtone.fit(cells, **options)
    assert dict(scale) == dict(whole) and sum(scale.counts) == cells.count()
    with dask.config.set(scheduler=never_run):
        pixels, indexes = scale.rgba(chunked), scale.index(chunked)
    assert_same(pixels.compute(), whole.rgba(cells))
    assert_same(indexes.compute(), whole.index(cells))


def test_more_values_than_stay_apart_are_pooled_as_in_memory():
    cells = np.random.default_rng(2).lognormal(size=(3, 1000, 1000))
    assert dict(midtone.fit(lazy.from_array(cells, (1, 500, 1000)))) == dict(midtone.fit(cells))


@pytest.mark.long
@pytest.mark.parametrize("processes", [True, False])
def test_a_cluster_gives_the_same(processes):
    distributed = pytest.importorskip("distributed")
    cells = relief(300, 200)
    local = {"n_workers": 2, "host": "127.0.0.1", "protocol": "tcp", "dashboard_address": None}
    with distributed.Client(processes=processes, **local):
        chunked = lazy.from_array(cells, 50).persist()
        scale = midtone.fit(chunked, center=0, shade=0.6)
        pixels = scale.rgba(chunked).compute()
    assert dict(scale) == dict(midtone.fit(cells, center=0, shade=0.6))
    assert_same(pixels, scale.rgba(cells))


def test_only_a_few_chunks_are_held_at_a_time():
    held, most, lock = weakref.WeakValueDictionary(), [0], threading.Lock()

    def made(block_id=None):
        with lock:
            held[block_id] = chunk = np.random.default_rng(block_id).normal(size=(1, 50, 50))
            most[0] = max(most[0], len(held))
        return chunk

    cube = lazy.map_blocks(made, chunks=((1,) * 200, (50,), (50,)), dtype=float)
    with dask.config.set(num_workers=2):
        assert sum(midtone.fit(cube).counts) == cube.size
    assert most[0] < 10


def test_a_bad_option_is_refused_before_anything_is_read():
    with dask.config.set(scheduler=never_run), pytest.raises(ValueError, match="centre"):
        midtone.fit(lazy.ones((9, 9)), centre=0)


def test_a_lazy_data_array_keeps_its_coordinates_and_takes_weights_by_name():
    xarray = pytest.importorskip("xarray")
    degrees = {"lat": np.linspace(-80, 80, 60), "lon": np.arange(50.0)}
    array = xarray.DataArray(relief(60, 50).filled(-999), degrees, attrs={"_FillValue": -999})
    options = {"center": "mean", "shade": 0.6, "weight": np.cos(np.radians(array.lat))}
    scale = midtone.fit(array.chunk(17), **options)
    mean = array.where(array != -999).weighted(options["weight"]).mean()
    assert scale["center"] == pytest.approx(float(mean), rel=1e-5)
    pixels = scale.rgba(array.chunk(17))
    assert pixels.chunks and pixels.equals(midtone.fit(array, **options).rgba(array))


def test_a_lazy_composite_and_its_collar():
    bands = np.random.default_rng(3).integers(5000, 9000, (80, 90, 4)).astype("uint16")
    bands[:, :20] = 0
    chunked = lazy.from_array(bands, (30, 30, 1))
    with pytest.warns(UserWarning, match="zeros around the data"):
        scale, whole = (midtone.fit(own, composite=(4, 2, 1)) for own in (chunked, bands))
    assert dict(scale) == dict(whole)
    assert_same(scale.rgba(chunked).compute(), whole.rgba(bands))


def test_summaries_merge_by_hand_and_with_those_of_the_command():
    cells = relief(40, 30).filled(-5)
    parts = [midtone.summarize(part, nodata=-5) for part in np.split(cells, 4)]
    whole = dict(midtone.fit(cells, center=0, nodata=-5))
    for summary in parts, sum(parts), pickle.loads(pickle.dumps(midtone.summarize(parts[::-1]))):
        assert dict(midtone.fit(summary, center=0)) == whole
    sum(parts[:2]).save("north.summary")
    cli("summarize", write_raster("south.tif", cells[20:]), "-o", "south.summary", nodata=-5)
    files = ["north.summary", "south.summary"]
    assert midtone.fit(files, center=0).breaks == fit(*files, center=0)["breaks"] == whole["breaks"]


def test_a_summary_says_what_it_cannot_serve():
    summary = midtone.summarize([[1, 2], [3, 50]])
    assert range_and_count(midtone.fit(summary, nodata=50)) == (1, 3, 3)
    with pytest.raises(ValueError, match="no slopes"):
        midtone.fit(summary, shade=0.6)
    with pytest.raises(ValueError, match="times is 2, but the summary was made without it"):
        midtone.fit(summary, times=2)
    with pytest.raises(FileNotFoundError):
        midtone.fit("none.summary")
