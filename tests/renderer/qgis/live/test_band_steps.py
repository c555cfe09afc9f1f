"""The temporal and the elevation controller show one band after another."""

import numpy as np
import pytest
from qgis.core import Qgis, QgsDoubleRange, QgsLayerTreeModel, QgsRasterLayer
from qgis_support import (
    day,
    ends_of,
    map_settings,
    need_qgis,
    rendered,
    settle,
    step_by_day,
)
from support import COLD, MILD, WARM, write_bands

import midtone

# The last band is of another kind, and no controller is told of it.
BANDS = [[-2, 0, 2], [-8, 0, 2], [0, 2, 8], [1000, 1010, 1020]]


@pytest.fixture
def layer(qgis):
    need_qgis(3, 38)
    return qgis.addMapLayer(QgsRasterLayer(write_bands("days.vrt", np.int16(BANDS)), "days"))


def ends(layer):
    settle()
    return ends_of(layer)


def on_day(layer, number):
    settings = map_settings(layer)
    settings.setIsTemporal(True)
    settings.setTemporalRange(day(number))
    return rendered(settings)[0].tolist()


def names_a_band(model, layer):
    nodes = model.layerLegendNodes(model.rootGroup().findLayer(layer))
    return any("Band" in str(node.data(0)) for node in nodes)


def test_one_color_means_one_value_on_every_day(layer):
    step_by_day(layer, [1, 2, 3])
    assert sum(midtone.style(layer, center=0)["counts"]) == 9
    first, second, third = (on_day(layer, number) for number in (1, 2, 3))
    two = first[2]
    assert two not in (MILD, WARM) and second == [COLD, MILD, two] and third == [MILD, two, WARM]


def test_the_scale_and_the_legend_follow_the_layers_temporal_settings(qgis, layer):
    model = QgsLayerTreeModel(qgis.layerTreeRoot())
    midtone.style(layer, center=0)
    assert ends(layer) == [-2, 2] and names_a_band(model, layer)
    step_by_day(layer, [1, 2])
    assert ends(layer) == [-8, 2] and not names_a_band(model, layer)
    step_by_day(layer, [1, 3])
    assert ends(layer) == [-2, 8]
    layer.temporalProperties().setIsActive(False)
    assert ends(layer) == [-2, 2] and names_a_band(model, layer)


def test_a_locked_scale_stays_but_its_legend_names_no_band(qgis, layer):
    model = QgsLayerTreeModel(qgis.layerTreeRoot())
    midtone.style(layer, center=0, locked=True)
    assert ends(layer) == [-2, 2] and names_a_band(model, layer)
    step_by_day(layer, [1, 2, 3])
    assert ends(layer) == [-2, 2] and not names_a_band(model, layer)


def test_bands_at_several_heights_share_the_scale(layer):
    midtone.style(layer, center=0)
    heights = layer.elevationProperties()
    heights.setEnabled(True)
    heights.setMode(Qgis.RasterElevationMode.FixedRangePerBand)
    heights.setFixedRangePerBand({band: QgsDoubleRange(band, band + 0.5) for band in (1, 2, 3)})
    assert ends(layer) == [-8, 8]
    settings = map_settings(layer)
    settings.setZRange(QgsDoubleRange(3.1, 3.2))
    assert rendered(settings)[0, ::2].tolist() == [MILD, WARM]
