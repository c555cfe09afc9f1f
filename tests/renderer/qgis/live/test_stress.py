import random

import numpy as np
import pytest
from qgis.core import QgsMapRendererParallelJob, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtXml import QDomDocument
from qgis_support import draw, map_settings, saved_style, settle
from support import assert_same, by_plain_search, write_points, write_raster

import midtone

pytestmark = pytest.mark.long

RECIPES = [{}, {"center": 1}, {"method": "natural"}, {"center": 2, "shared": "all"}]


def style_document(layer, **options):
    midtone.style(layer, **options)
    document = QDomDocument()
    layer.exportNamedStyle(document)
    return document


@pytest.mark.parametrize("seed", [1, 2])
def test_layers_are_restyled_cloned_and_deleted_under_renders_and_fits(qgis, tmp_path, seed):
    chance = random.Random(seed)
    cells = np.random.default_rng(seed).integers(-500, 500, (1500, 1500)) ** 3 / 8
    raster = write_raster(tmp_path / "a.tif", cells)
    points = write_points(tmp_path / "p.json", cells.flat[:5000].tolist())
    makers = {
        QgsRasterLayer: lambda: qgis.addMapLayer(QgsRasterLayer(raster, "raster")),
        QgsVectorLayer: lambda: qgis.addMapLayer(QgsVectorLayer(points, "points")),
    }
    # A pasted style refits in the background.
    styles = {kind: [style_document(make(), **r) for r in RECIPES] for kind, make in makers.items()}
    styles[QgsVectorLayer].append(style_document(makers[QgsVectorLayer](), radius=3))
    jobs = []

    def redraw(layer):
        jobs.append(QgsMapRendererParallelJob(map_settings(layer, (700, 700))))
        jobs[-1].start()

    def restyle(layer):
        layer.importNamedStyle(chance.choice(styles[type(layer)]))
        layer.emitStyleChanged()

    def replace(layer):
        qgis.addMapLayer(layer.clone())
        qgis.removeMapLayer(layer)

    def cancel(_):
        if jobs:
            chance.choice(jobs).cancelWithoutBlocking()

    actions = [redraw, redraw, restyle, replace, cancel, lambda layer: layer.dataChanged.emit()]
    for _ in range(150):
        chance.choice(actions)(chance.choice(list(qgis.mapLayers().values())))
        QTest.qWait(chance.choice([0, 0, 1, 20]))
    for job in jobs:
        job.waitForFinished()
    settle(0.5)

    assert len(qgis.mapLayers()) == 2 * len(RECIPES) + 1
    assert len(qgis.mapLayersByName("raster")) == len(RECIPES)
    for layer in qgis.mapLayersByName("raster"):
        style = saved_style(layer)
        assert "estimate" not in style and sum(style["scale"]["counts"]) >= cells.size
        assert_same(draw(layer), by_plain_search(style["scale"], cells))
