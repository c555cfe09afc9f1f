import numpy as np
import pytest
from qgis.core import QgsLayoutItemMap, QgsRectangle
from qgis.PyQt.QtCore import QRectF
from qgis_support import draw, export_svg, layout_with_legend, point_layer, row_layer, texts_in
from support import BLUE, CLEAR, RED, assert_same

import midtone

# With a radius of 10, these lie in the hexagons about (0, 0) and (0, 30).
POINTS = [(-8, 0, 1), (8, 0, 2), (8, 1, 9), (0, 30, -4)]
MAP_UNITS = {"radius": 10, "radius_unit": "map"}
VIEW = QgsRectangle(-20, -20, 20, 50)


def colors_at_centers(layer, view=VIEW):
    pixels = draw(layer, (int(view.width()), int(view.height())), view)
    return [pixels[int(view.yMaximum() - y), int(-view.xMinimum())].tolist() for y in (0, 30)]


@pytest.mark.parametrize(
    "aggregate, value", [("sum", 12), ("mean", 4), ("median", 2), ("min", 1), ("max", 9)]
)
def test_a_hexagon_has_its_points_aggregate(qgis, aggregate, value):
    layer = point_layer(POINTS)
    scale = midtone.style(
        layer, field="v * 1", aggregate=aggregate, center=0, sides="full", **MAP_UNITS
    )
    assert layer.renderer().type() == "midtone_hexagons"
    assert (scale["breaks"][0], scale["breaks"][-1]) == (-4, value)
    assert colors_at_centers(layer) == [BLUE, RED]


def test_hexagons_at_the_edge_count_their_points_outside_the_view(qgis):
    layer = point_layer(POINTS)
    midtone.style(layer, method="manual", breaks=[2.5], colors=["#b2182b", "#2166ac"], **MAP_UNITS)
    assert colors_at_centers(layer, QgsRectangle(-2, -2, 2, 35)) == [BLUE, RED]
    layer.setSubsetString("v < 9 and v > 0")
    assert colors_at_centers(layer) == [RED, CLEAR]


@pytest.mark.parametrize("crs, size", [("EPSG:3857", 1e6), ("EPSG:4326", 9.0)])
def test_tiles_with_a_locked_scale_join_without_a_seam(qgis, crs, size):
    layer = point_layer(np.random.default_rng(1).normal(0, 5e5, (3000, 3)).tolist())
    midtone.style(layer, radius=4, method="linear", min=0, max=20, locked=True)
    whole = draw(layer, (512, 256), QgsRectangle(-size, 0, size, size), crs)
    tiles = [
        draw(layer, (256, 256), QgsRectangle(left, 0, left + size, size), crs)
        for left in (-size, 0)
    ]
    assert len(np.unique(whole.reshape(-1, 4), axis=0)) > 8
    # Qt may give a pixel on an edge to either hexagon.
    assert np.mean((np.hstack(tiles) != whole).any(axis=2)) < 0.003
    assert np.mean((np.hstack(tiles) != whole)[:, 250:262].any(axis=2)) < 0.02


def test_the_style_is_saved_as_plain_points_and_comes_back(qgis):
    layer, other = point_layer(POINTS), point_layer(POINTS)
    midtone.style(layer, top="flat", gap=20, outline="black", **MAP_UNITS)
    layer.saveNamedStyle("style.qml")
    other.loadNamedStyle("style.qml")
    assert 'type="singleSymbol"' in open("style.qml").read()
    assert draw(layer, (40, 70), VIEW).any()
    assert_same(draw(other, (40, 70), VIEW), draw(layer, (40, 70), VIEW))


def test_a_layouts_legend_is_that_of_its_map(qgis):
    layer = point_layer([*POINTS, (900, 900, 77)])
    midtone.style(layer, field="v", aggregate="max", method="linear", **MAP_UNITS)
    layout, legend = layout_with_legend(qgis, layer)
    view = QgsLayoutItemMap(layout)
    layout.addLayoutItem(view)
    layout.raiseItem(legend)
    view.attemptSetSceneRect(QRectF(100, 100, 40, 70))
    view.setLayers([layer])
    view.setCrs(layer.crs())
    view.setExtent(VIEW)
    texts = texts_in(export_svg(layout))
    assert "9" in texts and "77" not in texts


def test_too_many_hexagons_draw_nothing_and_polygons_are_refused(qgis):
    layer = point_layer(POINTS)
    # About 400,000 and 10 million in view. Both are smaller than a pixel, so only outlines show.
    for radius, is_drawn in ((0.05, True), (0.01, False)):
        midtone.style(layer, radius=radius, radius_unit="map", outline="black")
        assert draw(layer, (40, 70), VIEW, smooth=True).any() == is_drawn
    with pytest.raises(ValueError, match="centroids"):
        midtone.style(row_layer([1]), radius=3)
