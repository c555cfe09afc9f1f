"""Draws clustered points as hexagons, beside QGIS's own ways, and prints the ratios."""

from itertools import cycle

import numpy as np
from measures import alternating, at_most, faster, megabytes, report
from qgis.analysis import QgsNativeAlgorithms
from qgis.core import (
    QgsApplication,
    QgsHeatmapRenderer,
    QgsMapRendererSequentialJob,
    QgsNullSymbolRenderer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsRectangle,
)
from qgis_support import draw, map_settings, point_layer

import midtone

SIZE, VIEW, RADIUS = (1920, 1080), QgsRectangle(0, 0, 1920, 1080), 12


def clustered(count):
    random = np.random.default_rng(1)
    middles = random.uniform([200, 200, 0], [1720, 880, 1], (40, 3))
    return middles[random.integers(0, 40, count)] + random.normal(0, 40, (count, 3))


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
    np.savetxt("points.csv", clustered(count) / 100, delimiter=",", header="lon,lat,v", comments="")
    options = ["--radius=0.12", "--field=v", "-oout.gpkg", "--overwrite"]
    return megabytes("midtone", "hexbin", "points.csv", *options)


def render(layer):
    job = QgsMapRendererSequentialJob(map_settings(layer, SIZE, VIEW))
    job.start()
    job.waitForFinished()


def compare_on(points, runs):
    scale = midtone.style(points, radius=RADIUS, radius_unit="map")
    assert sum(scale["counts"]) > 1000 and draw(points, SIZE, VIEW).any()
    # With a selection, QGIS hands every feature to a renderer that draws nothing.
    points.selectByIds([1])
    renderers = [points.renderer().clone(), QgsHeatmapRenderer(), QgsNullSymbolRenderer()]
    ours, heatmap, fetching = alternating(
        *[lambda: render(points)] * len(renderers),
        before=lambda _, turns=cycle(renderers): points.setRenderer(next(turns).clone()),
    )
    points.removeSelection()
    (counting,) = alternating(lambda: grid_and_count(points), runs=runs)
    faster("beside Create grid and Count points in polygon", ours, counting, 10)
    faster("beside QGIS's heatmap", ours, heatmap, 1)
    at_most("beside QGIS only fetching the points", ours, fetching)


def measure():
    QgsApplication.processingRegistry().addProvider(native := QgsNativeAlgorithms())
    points = point_layer(clustered(100_000).tolist())
    print("hexagons of 100,000 points in memory")
    compare_on(points, runs=1)
    print("the same with a spatial index")
    points.dataProvider().createSpatialIndex()
    compare_on(points, runs=5)
    growth = peak_megabytes(10**6) / peak_megabytes(10**5)
    report("hexbin's peak memory at ten times the points", f"{growth:.2f} x", growth < 1.5)
    QgsApplication.processingRegistry().removeProvider(native)
