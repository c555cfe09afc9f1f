"""Values that wrap, in each host."""

import json

import numpy as np
import pytest
from qgis.core import QgsFeatureRequest, QgsRasterLayer, QgsRectangle
from qgis_support import (
    draw,
    feature_colors,
    need_qgis,
    point_layer,
    reload_as_stock,
    row_layer,
    style_and_notes,
)
from support import (
    assert_same,
    cli,
    fit,
    painted,
    read_rgba,
    rgba_of,
    shared,
    write_raster,
    write_text,
)

import midtone

NAMES = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"]
ANGLES = np.float32([0, 22, 23, 90, 180, 270, 337, 338, 359.9, 360, 405, -45, -170])


def sectors_of(angles):
    return np.floor((np.asarray(angles, float) + 22.5) % 360 / 45).astype(int)


@pytest.mark.parametrize("kind", [np.float32, np.float64, np.int16])
def test_every_host_of_cells_gives_the_colors_of_the_compass(qgis, kind):
    angles = ANGLES.astype(kind)
    source = write_raster("a.tif", angles)
    options = {"period": 360, "classes": 8}
    scale = fit(source, **options)
    assert scale["labels"] == NAMES and len(set(scale["colors"])) == 8
    wanted = np.uint8([[rgba_of(scale["colors"][i]) for i in sectors_of(angles)]])
    layer = QgsRasterLayer(source)
    midtone.style(layer, **options)
    cli("vrt", source, "-o", "a.vrt", **options)
    for pixels in (
        painted(source, **options),
        read_rgba("a.vrt"),
        midtone.fit(angles, **options).rgba(angles[None]),
        draw(layer),
        draw(reload_as_stock(layer)),
    ):
        assert_same(pixels, wanted)


def test_features_wrap_with_and_without_the_plugin(qgis):
    layer = row_layer(ANGLES.tolist())
    scale, _ = style_and_notes(layer, period=360)
    wanted = [scale["colors"][i] for i in sectors_of(ANGLES)]
    assert feature_colors(layer) == wanted
    assert feature_colors(reload_as_stock(layer)) == wanted


def test_a_class_selects_its_features_from_every_turn(qgis):
    need_qgis(3, 28)
    layer = row_layer(ANGLES.tolist())
    midtone.style(layer, period=360, legend="swatches")
    for key in range(8):
        chosen, _ = layer.renderer().legendKeyToExpression(str(key), layer)
        found = [f["v"] for f in layer.getFeatures(QgsFeatureRequest().setFilterExpression(chosen))]
        assert found == ANGLES[sectors_of(ANGLES) == key].tolist()


def test_a_flat_cell_does_not_face_north(qgis):
    source = write_raster("a.tif", np.float32([-1, -1, 0, 90, 180, 270, 359]))
    layer = QgsRasterLayer(source)
    _, notes = style_and_notes(layer, period=360)
    assert "flat" in notes
    for pixels in painted(source, period=360), draw(layer):
        assert pixels[0, :, 3].tolist() == [0, 0] + [255] * 5


def test_a_cyclic_palette_follows_the_angle_by_default():
    scale = fit(shared("cases/direction.tif"), palette="romaO")
    assert np.diff(scale["breaks"]).tolist() == [1.5] * 240
    east, south, west = (np.array(rgba_of(scale["colors"][i]), int) for i in (60, 120, 180))
    assert min(abs(a - b).sum() for a, b in ((east, south), (south, west), (east, west))) > 80


def test_hexagons_take_the_circular_mean(qgis):
    write_text("a.csv", "x,y,v\n0,0,350\n0,0,20\n")
    options = {"field": "v", "radius": 10, "period": 360}
    cli("hexbin", "a.csv", "-o", "h.geojson", crs="EPSG:3857", **options)
    with open("h.geojson") as file:
        assert json.load(file)["features"][0]["properties"]["value"] == pytest.approx(5)

    layer = point_layer([(0, 0, 350), (0, 0, 20)])
    scale, _ = style_and_notes(layer, radius_unit="map", **options)
    middle = draw(layer, (20, 20), QgsRectangle(-10, -10, 10, 10))[10, 10]
    assert middle.tolist() == list(rgba_of(scale["colors"][NAMES.index("N")]))
