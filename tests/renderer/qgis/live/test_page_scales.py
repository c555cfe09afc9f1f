"""The scope `page`: a scale for each map of a layout, and for each page of an atlas."""

import numpy as np
import pytest
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsFeature,
    QgsGeometry,
    QgsLayoutExporter,
    QgsRasterLayer,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis_support import (
    add_map,
    array_of,
    ends_of,
    export_svg,
    layout_with_legend,
    point_layer,
    row_layer,
    texts_in,
)
from support import assert_same, write_raster

import midtone

# Each third has another range, and would have another number of round classes.
VALUES = [1, 2, 3, 5, 40, 70, 110, 150, 2000, 2100, 2800, 4000]


def cells():
    return QgsRasterLayer(write_raster("a.tif", np.float32(VALUES)), "values"), 1000


def features():
    return row_layer(VALUES), 1


def thirds(size):
    return [QgsRectangle((4 * i + 0.1) * size, 0, (4 * i + 3.9) * size, size) for i in range(3)]


def atlas_of(project, layer, boxes):
    coverage = QgsVectorLayer("Polygon?crs=EPSG:3857", "pages", "memory")
    for box in boxes:
        page = QgsFeature()
        page.setGeometry(QgsGeometry.fromRect(box))
        coverage.dataProvider().addFeatures([page])
    project.addMapLayer(coverage, False)
    layout, legend = layout_with_legend(project, layer)
    view = add_map(layout, layer, boxes[0])
    view.setAtlasDriven(True)
    view.setAtlasMargin(0)
    legend.setLinkedMap(view)
    layout.atlas().setCoverageLayer(coverage)
    layout.atlas().setEnabled(True)
    layout.atlas().beginRender()
    return layout, legend, view


def printed(layout):
    """The page's texts, and the pixels of its map."""
    pixels = array_of(QgsLayoutExporter(layout).renderPageToImage(0, dpi=25.4))
    return texts_in(export_svg(layout)), pixels[:60, 100:160].copy()


def box_of(extent):
    return [extent.xMinimum(), extent.yMinimum(), extent.xMaximum(), extent.yMaximum()]


@pytest.mark.parametrize("make", [cells, features])
@pytest.mark.parametrize("options", [{}, {"method": "round"}, {"center": "mean", "classes": 4}])
def test_each_page_equals_a_fit_with_its_extent(qgis, make, options):
    layer, size = make()
    layout, legend, view = atlas_of(qgis, layer, thirds(size))
    legend.setLegendFilterByMapEnabled(False)
    legends = []
    for page in range(3):
        layout.atlas().seekTo(page)
        midtone.style(layer, scope="page", **options)
        whole = ends_of(layer)
        texts, pixels = printed(layout)
        assert ends_of(layer) == whole and whole[0] <= 1 and whole[1] >= 4000
        midtone.style(layer, scope="view", extent=box_of(view.extent()), **options)
        wanted_texts, wanted_pixels = printed(layout)
        assert texts == wanted_texts
        assert_same(pixels, wanted_pixels)
        legends.append(tuple(texts))
    assert len(set(legends)) == 3


@pytest.mark.parametrize("make", [cells, features])
def test_each_legend_follows_its_own_map_in_any_crs(qgis, make):
    layer, size = make()
    midtone.style(layer, scope="page", method="linear", title="")
    layout, legend = layout_with_legend(qgis, layer)
    assert {"1", "4000"} <= set(texts_in(export_svg(layout)))
    first, _, last = thirds(size)
    in_meters, in_degrees = add_map(layout, layer, first), add_map(layout, layer, last, 200)
    in_degrees.setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    in_degrees.setExtent(
        QgsCoordinateTransform(layer.crs(), in_degrees.crs(), qgis).transformBoundingBox(last)
    )
    legend.setLegendFilterByMapEnabled(True)
    for view, ends in (in_meters, [1, 5]), (in_degrees, [2000, 4000]):
        legend.setLinkedMap(view)
        numbers = [float(text) for text in texts_in(export_svg(layout))[1:]]
        assert [min(numbers), max(numbers)] == ends


def test_an_edit_a_lock_and_an_empty_page(qgis):
    layer, _ = features()
    midtone.style(layer, scope="page", method="equal", classes=1, title="")
    layout, _, _ = atlas_of(qgis, layer, [thirds(1)[0], QgsRectangle(50, 0, 54, 1)])
    layout.atlas().seekTo(0)
    assert printed(layout)[0][-1] == "1 – 5"
    layer.startEditing()
    layer.changeAttributeValue(4, 1, 8)
    layer.commitChanges()
    assert printed(layout)[0][-1] == "1 – 8"
    layout.atlas().seekTo(1)
    assert printed(layout)[0][-1] == "1 – 4000"
    layout.atlas().seekTo(0)
    midtone.style(layer, scope="page", method="equal", classes=1, title="", locked=True)
    assert printed(layout)[0][-1] == "1 – 4000"


@pytest.mark.parametrize("scope, highest", [(None, ["150", "150"]), ("page", ["5", "150"])])
def test_hexagons_keep_one_scale_through_an_atlas_unless_asked(qgis, scope, highest):
    layer = point_layer([(i + 0.5, 0.5, value) for i, value in enumerate(VALUES[:8])])
    options = {"radius": 0.2, "radius_unit": "map", "field": "v", "method": "linear"}
    midtone.style(layer, scope=scope, **options)
    layout, _, _ = atlas_of(qgis, layer, thirds(1)[:2])
    for page, wanted in enumerate(highest):
        layout.atlas().seekTo(page)
        assert max((text for text in printed(layout)[0] if text.isdigit()), key=int) == wanted
