"""The Python package on a file of cells. It runs among the peers, whose NumPy is the newest."""

import sys
import warnings

import datashader.transfer_functions
import matplotlib
import numpy as np
import xarray
from measures import alternating, faster

import midtone


def beside_sort(cells, no_data):
    def equalize():
        return midtone.fit(cells, method="equalize", nodata=no_data)

    ordered = np.sort(cells[cells != no_data])
    shares = np.searchsorted(ordered, equalize().breaks[1:-1], side="right") / len(ordered)
    misses = np.abs(shares[:, None] - (np.arange(254) + 0.5) / 254).min(axis=0)
    assert misses.max() < 0.0005 + 2 * np.unique(ordered, return_counts=True)[1].max() / len(
        ordered
    )
    times = alternating(equalize, lambda: np.sort(cells, axis=None), runs=15)
    faster("equalizing in memory, beside NumPy's sort", *times, 3)


def beside_plotting(cells):
    grid = xarray.DataArray(cells, coords=dict(zip("yx", map(range, cells.shape))))
    ramp = matplotlib.colormaps["RdBu"]
    colors = midtone.fit([0, 1]).colors
    center = float(np.nanmean(cells))

    def ours(**options):
        return midtone.fit(cells, **options).rgba(cells)

    def equalized():
        return datashader.transfer_functions.shade(grid, cmap=colors, how="eq_hist")

    def two_slopes():
        norm = matplotlib.colors.TwoSlopeNorm(center, np.nanmin(cells), np.nanmax(cells))
        return ramp(norm(cells), bytes=True)

    # Both sides make the same map, but for rounding, and for the peer's coarse histogram.
    diverging = {
        "method": "linear",
        "center": center,
        "sides": "full",
        "palette": "RdBu",
        "space": "rgb",
    }
    assert np.abs(ours(**diverging).astype(int) - two_slopes()).max() <= 6
    theirs = equalized().values[..., np.newaxis].view(np.uint8)
    assert np.abs(ours().astype(int) - theirs).mean() < 3
    faster("fit and rgba, beside datashader's eq_hist", *alternating(ours, equalized), 8)
    times = alternating(lambda: ours(**diverging), two_slopes)
    faster("the same about a center, beside TwoSlopeNorm", *times, 5)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    stored, missing = np.load(sys.argv[1]), int(sys.argv[2])
    beside_sort(stored, missing)
    beside_plotting(np.where(stored == missing, np.nan, stored).astype("float32"))
