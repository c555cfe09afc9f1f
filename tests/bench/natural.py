"""Natural breaks, beside QGIS's Jenks."""

import numpy as np
from measures import alternating, faster, report
from qgis.core import QgsClassificationJenks
from subjects import NO_DATA

import midtone


def squared_error(values, breaks):
    classes = np.searchsorted(np.array(breaks[1:-1], values.dtype), values)
    parts = [values[classes == i].astype(float) for i in np.unique(classes)]
    return sum(part.var() * len(part) for part in parts)


def measure(cells):
    values = cells[cells != NO_DATA][::10][:100_000].copy()
    listed = values.tolist()

    def ours():
        return midtone.fit(values, method="natural", classes=7).breaks

    def jenks():
        return [0] + [c.upperBound() for c in QgsClassificationJenks().classes(listed, 7)]

    times = alternating(ours, jenks, runs=3)
    faster("natural breaks of 100,000 values, beside QGIS's Jenks", *times, 100)
    share = squared_error(values, ours()) / squared_error(values, jenks())
    report("their squared error, beside that of QGIS's", f"{share:.3f} x", share < 1)
