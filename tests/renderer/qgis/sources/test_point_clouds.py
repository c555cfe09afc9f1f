import numpy as np
import pytest
from qgis.core import QgsColorRampShader, QgsRectangle
from qgis.PyQt.QtWidgets import QUndoCommand
from qgis_support import cloud_layer, draw, row_layer
from support import BLUE, COLD, RED, WARM

import midtone


def point_colors(layer, count):
    return draw(layer, (40 * count, 40), QgsRectangle(0, 0, count, 1))[20, 20::40].tolist()


@pytest.mark.parametrize("closed, low_count", [("right", 13), ("left", 12)])
@pytest.mark.parametrize("seed", range(3))
def test_a_point_on_a_break_keeps_its_color_through_saving(qgis, closed, low_count, seed):
    heights = (
        np.sort(np.random.default_rng(seed).choice(900, 25, replace=False)) / 100 + 71
    ).tolist()
    layer = cloud_layer(heights)
    layer.elevationProperties().setZScale(0.3048)
    scale = midtone.style(
        layer, method="quantile", classes=2, closed=closed, colors=["#b2182b", "#2166ac"]
    )
    assert scale["breaks"] == pytest.approx([0.3048 * heights[i] for i in (0, 12, 24)])
    layer.saveNamedStyle("cloud.qml")
    layer.loadNamedStyle("cloud.qml")
    assert point_colors(layer, 25) == [RED] * low_count + [BLUE] * (25 - low_count)
    assert midtone.scale_of(layer) == scale and layer.renderer().pointSize() == 3


def test_an_attribute_is_found_by_name_and_others_are_refused(qgis):
    layer = cloud_layer([1, 2, 3])
    with pytest.raises(ValueError, match="no Midtone style"):
        midtone.scale_of(layer)
    assert midtone.style(layer, field="intensity", method="linear")["breaks"][::255] == [998, 1000]
    with pytest.raises(ValueError, match="X, Y, Z, Intensity"):
        midtone.style(layer, field="depth")
    for other in layer, row_layer([1, 2]):
        with pytest.raises(ValueError, match="Leave"):
            midtone.style(other, sizes=[1, 2])


def test_a_shader_that_undo_empties_is_put_back(qgis):
    layer = cloud_layer([-4, 4])

    class AsQgisAtTimes(QUndoCommand):
        def undo(self):
            layer.renderer().setColorRampShader(QgsColorRampShader())

    steps = layer.undoStackStyles()
    for center in 0, 9:
        midtone.style(layer, center=center)
        steps.push(AsQgisAtTimes())
    steps.undo()
    assert point_colors(layer, 2) == [COLD, WARM] and midtone.scale_of(layer)["center"] == 0
