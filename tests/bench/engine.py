"""The engine on one thread, beside the standard library, NumPy and QGIS's Jenks."""

import json

import numpy as np
from measures import at_most, faster, report, seconds
from qgis.core import QgsClassificationJenks
from subjects import NO_DATA
from support import run


def run_benchmarks(cells):
    """Each benchmark's best time in seconds, and its breaks."""
    cells.tofile(file := f"cells.{cells.dtype}")
    flags = ["format=json", "repetitions=5", "min_time=0.1"]
    result = run("engine_bench", file, *(f"--benchmark_{flag}" for flag in flags))
    time, breaks = {}, {}
    for row in json.loads(result.stdout)["benchmarks"]:
        if row["run_type"] == "iteration":
            name = row["name"].split("/")[0]
            time[name] = min(time.get(name, np.inf), row["real_time"] / 1e9)
            breaks[name] = json.loads(row.get("label", "[]"))
    return time, breaks


def squared_error(values, breaks):
    classes = np.searchsorted(np.array(breaks[1:-1], values.dtype), values)
    parts = [values[classes == i].astype(float) for i in np.unique(classes)]
    return sum(part.var() * len(part) for part in parts)


def check_equal_shares(values, breaks):
    """Each break lies at a step's border, as nearly as pooling and the commonest value allow."""
    distinct, counts = np.unique(values, return_counts=True)
    shares = np.cumsum(counts)[np.searchsorted(distinct, breaks[1:-1], side="right") - 1]
    borders = (np.arange(254) + 0.5) / 254
    misses = np.abs(shares[:, None] / len(values) - borders).min(axis=0)
    assert misses.max() < 0.0005 + 2 * counts.max() / len(values)


def measure(cells):
    """Returns the times of a slider's refits, whose peer is a redraw."""
    time, breaks = run_benchmarks(cells)
    values = cells[cells != NO_DATA]
    faster("painter, beside std::lower_bound", time["paint"], time["lower_bound"], 25)
    at_most("painter, beside memcpy", time["paint"], time["memcpy"], 4)

    check_equal_shares(values, breaks["equalize"])
    quantiles = seconds(lambda: np.quantile(values, np.linspace(0, 1, 256)), 3)
    faster("equalizing 16 M cells, beside numpy.quantile", time["equalize"], quantiles, 15)

    def jenks(some):
        return [0] + [c.upperBound() for c in QgsClassificationJenks().classes(some.tolist(), 7)]

    some, million = values[:100_000], values[:1_000_000]
    assert squared_error(million, breaks["natural_1m"]) <= squared_error(million, jenks(some))
    at_most("natural breaks of 1 M, beside std::sort", time["natural_1m"], time["sort_1m"], 2)
    peer = seconds(lambda: jenks(some), 3)
    faster("natural breaks of 100,000, beside QGIS's Jenks", time["natural_100k"], peer, 100)
    share = squared_error(some, breaks["natural_100k"]) / squared_error(some, jenks(some))
    report("their error, beside that of QGIS's", f"{share:.3f} x", share < 1)
    return time["drag"], time["drop"]
