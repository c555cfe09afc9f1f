"""The Python package on a Dask cube of 10 GB, whose steps are the rows of a file of cells."""

import sys
import warnings
from pathlib import Path

import dask.array
import numpy as np
import zarr
from measures import alternating, at_most, megabytes, report

import midtone

BYTES = 10**10
BYTES_A_CHUNK = 32 << 20


def write_chunks(cells):
    """Each as a plain file, which is the fastest that Dask can read, and in a Zarr store."""
    steps = cells.reshape(cells.nbytes // BYTES_A_CHUNK, -1, cells.shape[1])
    for i, step in enumerate(steps):
        np.save(f"step{i}.npy", step)
    layout = {"shape": steps.shape, "chunks": (1, *steps.shape[1:]), "dtype": steps.dtype}
    zarr.open_array("steps.zarr", mode="w", **layout)[:] = steps


def cube_in(kind):
    files = sorted(Path().glob("step*.npy"))
    first = np.load(files[0], mmap_mode="r")
    store = zarr.open_array("steps.zarr", mode="r")

    def read(block_id=None):
        step = block_id[0] % len(files)
        return (store[step] if kind == "Zarr" else np.load(files[step]))[np.newaxis]

    chunks = ((1,) * (BYTES // first.nbytes + 1), *((size,) for size in first.shape))
    return dask.array.map_blocks(read, chunks=chunks, meta=np.empty((0, 0, 0), first.dtype))


def measure(kind, no_data, cells):
    cube = cube_in(kind)
    ours = midtone.fit(cube, nodata=no_data)
    assert ours.breaks[-1] == cells.max().astype(str).astype(float)
    assert abs(sum(ours.counts) / cube.size - np.mean(cells != no_data)) < 0.01
    times = alternating(lambda: midtone.fit(cube, nodata=no_data), cube.max().compute, runs=1)
    at_most(f"fitting 10 GB from {kind}, beside Dask's max", *times, 3)
    peak = megabytes(sys.executable, __file__, kind, str(no_data))
    theirs = megabytes(sys.executable, __file__, kind, str(no_data), "max")
    report("its memory", f"{peak:.0f} MB", peak < 400, f"beside {theirs:.0f}")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    source, missing = sys.argv[1], int(sys.argv[2])
    if source.endswith(".npy"):
        for old in Path().glob("step*.npy"):
            old.unlink()
        write_chunks(stored := np.load(source))
        measure("plain files", missing, stored)
        measure("Zarr", missing, stored)
    elif "max" in sys.argv:
        cube_in(source).max().compute()
    else:
        midtone.fit(cube_in(source), nodata=missing)
