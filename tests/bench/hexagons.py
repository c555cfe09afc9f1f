"""Draws clustered points as hexagons, beside QGIS's own ways, and prints the ratios."""

import subprocess
import tempfile
import timeit
from pathlib import Path

import numpy as np
from qgis.analysis import QgsNativeAlgorithms
from qgis.core import (
    QgsApplication,
    QgsHeatmapRenderer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsRectangle,
)
from qgis_support import draw, point_layer

import midtone

SIZE, VIEW, RADIUS = (1920, 1080), QgsRectangle(0, 0, 1920, 1080), 12


def clustered(count):
    random = np.random.default_rng(1)
    middles = random.uniform([200, 200, 0], [1720, 880, 1], (40, 3))
    return middles[random.integers(0, 40, count)] + random.normal(0, 40, (count, 3))


def seconds(work):
    return min(timeit.repeat(work, number=1, repeat=3))


def grid_and_count(points):
    context = QgsProcessingContext()

    def run(name, **parameters):
        algorithm = QgsApplication.processingRegistry().algorithmById(name)
        results, _ = algorithm.run(
            parameters | {"OUTPUT": "memory:"}, context, QgsProcessingFeedback()
        )
        return context.takeResultLayer(results["OUTPUT"])

    spacing = RADIUS * 3**0.5
    grid = run(
        "native:creategrid",
        TYPE=4,
        EXTENT=VIEW,
        HSPACING=spacing,
        VSPACING=spacing,
        CRS=points.crs(),
    )
    counted = run("native:countpointsinpolygon", POLYGONS=grid, POINTS=points, FIELD="n")
    assert sum(feature["n"] for feature in counted.getFeatures()) == points.featureCount()


def peak_megabytes(count):
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder) / "points.csv"
        np.savetxt(table, clustered(count) / 100, delimiter=",", header="lon,lat,v", comments="")
        command = ["midtone", "hexbin", table, "--radius=0.12", "--field=v", f"-o{folder}/out.gpkg"]
        result = subprocess.run(
            ["/usr/bin/time", "-f%M", *command], capture_output=True, check=True
        )
        return int(result.stderr.split()[-1]) / 1024


def main():
    QgsApplication.processingRegistry().addProvider(native := QgsNativeAlgorithms())
    points = point_layer(clustered(100_000).tolist())
    # Without one, counting takes minutes.
    points.dataProvider().createSpatialIndex()
    scale = midtone.style(points, radius=RADIUS, radius_unit="map")
    assert sum(scale["counts"]) > 1000 and draw(points, SIZE, VIEW).any()
    ours = seconds(lambda: draw(points, SIZE, VIEW))
    print(f"drawing 100,000 points as hexagons: {1000 * ours:.0f} ms")

    def compare(name, work):
        print(f"{name}: {seconds(work) / ours:.1f} x as long")

    points.setRenderer(QgsHeatmapRenderer())
    compare("QGIS's heatmap renderer", lambda: draw(points, SIZE, VIEW))
    compare("Create grid and Count points in polygon", lambda: grid_and_count(points))
    growth = peak_megabytes(10**6) / peak_megabytes(10**5)
    print(f"hexbin's peak memory at ten times the points: {growth:.2f} x")
    QgsApplication.processingRegistry().removeProvider(native)


if __name__ == "__main__":
    application = QgsApplication([], False)
    application.initQgis()
    main()
