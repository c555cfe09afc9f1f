"""The Python package beside datashader and matplotlib. It runs in an environment of its own."""

import statistics
import timeit

import datashader.transfer_functions
import matplotlib
import numpy as np
import xarray
from measures import faster

import midtone

SIDE = 4096


def alternating(ours, peer):
    """The median time of each, after a first run that lets Numba compile."""
    times = [[timeit.timeit(work, number=1) for work in (ours, peer)] for _ in range(8)]
    return map(statistics.median, zip(*times[1:]))


def main():
    random = np.random.default_rng(1)
    cells = (100 * random.lognormal(0, 1.5, (SIDE, SIDE)) - 100).astype("float32")
    cells[random.random(cells.shape, np.float32) < 0.1] = np.nan
    grid = xarray.DataArray(cells, coords={"y": range(SIDE), "x": range(SIDE)})
    ramp = matplotlib.colormaps["RdBu"]
    colors = midtone.fit([0, 1]).colors

    def ours(**options):
        return midtone.fit(cells, **options).rgba(cells)

    def equalized():
        return datashader.transfer_functions.shade(grid, cmap=colors, how="eq_hist")

    def two_slopes():
        norm = matplotlib.colors.TwoSlopeNorm(0, np.nanmin(cells), np.nanmax(cells))
        return ramp(norm(cells), bytes=True)

    # Both sides make the same map, but for rounding, and for the peer's coarse histogram.
    diverging = {"center": 0, "sides": "full", "palette": "RdBu", "space": "rgb"}
    assert np.abs(ours(**diverging).astype(int) - two_slopes()).max() <= 4
    theirs = equalized().values[..., np.newaxis].view(np.uint8)
    assert np.abs(ours().astype(int) - theirs).mean() < 3
    faster("equalizing, beside datashader's eq_hist", *alternating(ours, equalized), 8)
    times = alternating(lambda: ours(**diverging), two_slopes)
    faster("diverging, beside matplotlib's TwoSlopeNorm", *times, 5)


if __name__ == "__main__":
    main()
