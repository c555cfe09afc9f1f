"""Portable mode's styling, called beside the native plugin. A layer stays out of the project,
where the native plugin would adopt it."""

import json
from pathlib import Path

import numpy as np
import pytest
from qgis.core import (
    QgsApplication,
    QgsFeedback,
    QgsFillSymbol,
    QgsProcessingException,
    QgsRasterLayer,
    QgsRasterRange,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QLocale
from qgis_support import draw, draw_row, feature_colors, row_layer
from support import (
    BLUE,
    CLEAR,
    COLD,
    GRAY,
    MILD,
    RED,
    WARM,
    WHITE,
    assert_same,
    cli,
    fit,
    painted,
    shared,
    without_values,
)
from support import write_bands, write_points, write_raster, write_text

import midtone

pytestmark = pytest.mark.usefixtures("qgis")


def style(layer, scale=None, **options):
    from midtone._qgis import portable

    used, notes = portable.style(layer, scale, options)
    assert layer.renderer().type() in ("singlebandpseudocolor", "graduatedSymbol")
    return used, "\n".join(notes)


def skewed(kind, shape=(40, 1100)):
    return np.minimum(np.random.default_rng(4).lognormal(3, 1, shape), 250).astype(kind)


@pytest.mark.parametrize("kind", "uint8 int16 uint16 int32 uint32 float32 float64".split())
@pytest.mark.parametrize(
    "options", [{"center": 20}, {"method": "quantile", "times": -0.5, "nodata": 250}], ids=str
)
def test_cells_get_the_scale_and_the_pixels_of_the_command(kind, options):
    cells = skewed(kind)
    cells[3] = 7
    layer = QgsRasterLayer(write_raster("a.tif", cells, nodata=7))
    assert style(layer, **options)[0] == fit("a.tif", **options)
    assert_same(draw(layer), painted("a.tif", **options))


@pytest.mark.parametrize(
    "file",
    [
        {"cells": skewed("int16"), "scale": 0.01, "offset": -0.5, "nodata": 250},
        {"cells": skewed("float32"), "mask": np.where(skewed("uint8") % 3, 255, 0)},
        {"cells": np.float32([1, 2, 5, -3.402823e38, -3.4028235e38]), "nodata": -3.402823e38},
    ],
    ids=["packed", "masked", "near no-data"],
)
def test_cells_are_read_as_the_command_reads_them(file):
    layer = QgsRasterLayer(write_raster("a.tif", **file))
    assert without_values(style(layer)[0]) == without_values(fit("a.tif"))
    assert_same(draw(layer), painted("a.tif"))


def test_a_layers_own_settings_count_and_stay():
    layer = QgsRasterLayer(write_raster("a.tif", np.float32([-4, 0, 4, 70, -9]), nodata=-9))
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(50, 80)])
    style(layer, center=0, missing="red")
    assert draw(layer).tolist() == [[COLD, MILD, WARM, [255, 0, 0, 255], [255, 0, 0, 255]]]
    style(layer, center=0)
    assert draw(layer).tolist() == [[COLD, MILD, WARM, CLEAR, CLEAR]]
    layer.renderer().setOpacity(0.25)
    style(layer)
    assert layer.renderer().opacity() == 0.25
    assert len(layer.renderer().rasterTransparency().transparentSingleValuePixelList()) == 1


def test_one_band_or_all():
    layer = QgsRasterLayer(write_bands("b.vrt", [[1.0, 2], [30.0, 40]]))
    assert style(layer, band=2, method="linear")[0]["breaks"][::255] == [30, 40]
    assert style(layer, band="all", method="linear")[0]["breaks"][::255] == [1, 40]
    assert layer.renderer().usesBands() == [2]


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"field": "V", "divide_by": "n", "times": 100, "center": "median", "method": "natural"},
        {"field": "v", "where": "n > 2", "nodata": [0.5], "method": "quantile", "weight": "n"},
        {"field": "ln(v) -- a comment", "times": 2, "missing": "gray"},
        {"field": "v -- a comment\n* 2"},
        {"field": "text", "method": "round"},
        {"field": "euro", "decimal": "comma", "method": "equal"},
    ],
    ids=str,
)
def test_features_get_the_native_plugins_scale_and_colors(options):
    values = [0.5, None, 0.5, *np.random.default_rng(1).lognormal(0, 2, 40).tolist()]
    texts = ["NA", *(str(i) for i in range(42))]
    euros = [":", *(f"1.{i:03},5 €" for i in range(42))]
    file = write_points("p.geojson", values, n=range(43), text=texts, euro=euros)
    layer, native = QgsVectorLayer(file), QgsVectorLayer(file)
    ours, theirs = style(layer, **options)[0], midtone.style(native, **options)
    assert {"text": "point"} | ours["values"] == {"text": "point"} | theirs["values"]
    assert without_values(ours) == without_values(theirs)
    assert feature_colors(layer) == feature_colors(native)


def test_polygons_are_weighted_by_their_true_area():
    layer = QgsVectorLayer(shared("data/vector/cb_2018_us_county_5m.zip"))
    mean = fit(layer.source(), field="AWATER", center="mean", weight="area")["center"]
    used, _ = style(layer, field="AWATER", center="mean", weight="area")
    assert used["center"] == pytest.approx(mean, rel=1e-4)


def test_the_symbol_stays_and_the_missing_are_counted():
    layer = row_layer([-4, None, 0, 4])
    layer.renderer().setSymbol(QgsFillSymbol.createSimple({"outline_width": "0.77"}))
    for _ in range(2):
        assert style(layer, field="v", center=0)[1] == "Missing values: 1 of 4."
    assert draw_row(layer) == [RED, GRAY, WHITE, BLUE]
    assert {each.symbol().symbolLayer(0).strokeWidth() for each in layer.renderer().ranges()} == {
        0.77
    }


def test_a_finished_scale_is_used_as_it_is():
    cli("fit", write_raster("wide.tif", [-4.0, 4]), "-o", "s.json", center=0)
    for scale in "s.json", Path("s.json"), midtone.load("s.json"):
        layer = row_layer([0, 9])
        assert style(layer, scale)[0] == json.loads(Path("s.json").read_text())
        assert draw_row(layer) == [MILD, WARM]


def test_the_scale_of_a_layer_is_that_which_it_was_given():
    from midtone._qgis import portable

    for give, scale_of in (style, portable.scale_of), (midtone.style, midtone.scale_of):
        layer = row_layer([1, 2, 7])
        with pytest.raises(ValueError, match="no Midtone style"):
            scale_of(layer)
        give(layer, method="equal", classes=2)
        assert scale_of(layer)["breaks"] == [1, 4, 7]


def test_a_scale_of_arrays_brings_its_nodata():
    layer = QgsRasterLayer(write_raster("a.tif", [-4.0, 4, 7]))
    midtone.style(layer, scale=midtone.fit([-4, 4, 7], center=0, nodata=7))
    assert draw(layer).tolist() == [[COLD, WARM, CLEAR]]


def test_labels_follow_the_locale():
    QLocale.setDefault(QLocale("de_DE"))
    try:
        used, _ = style(row_layer([0.5, 2000.5]), method="equal", classes=1, number_format=",.1f")
    finally:
        QLocale.setDefault(QLocale.c())
    assert used["labels"] == ["0,5 – 2.000,5"]


@pytest.mark.parametrize(
    "options, words",
    [
        ({"field": "w"}, "neither a field nor a valid expression.*The fields are name, v"),
        ({"field": "2020"}, "The fields are name, v"),
        ({"field": "v +"}, "neither a field nor a valid expression"),
        ({"field": "name"}, "name"),
        ({"field": "'1' || v"}, "gives text"),
        ({"band": 1}, "band does not apply"),
        ({"radius": 3}, "radius needs the native plugin"),
        ({"shared": "a"}, "shared needs the native plugin"),
        ({"classes": 0, "method": "equal"}, "from 1 to 255"),
        ({"scale": "none.json"}, "Cannot open none.json"),
        ({"scale": "none.json", "center": 0}, "cannot change a finished scale"),
    ],
)
def test_a_refusal_leaves_the_layer_as_it_was(options, words):
    layer = row_layer([1, 2])
    with pytest.raises(ValueError, match=words):
        style(layer, **options)
    assert layer.renderer().type() == "singleSymbol" and not layer.customPropertyKeys()


@pytest.mark.parametrize(
    "options, words",
    [({"band": 2}, "no band 2"), ({"field": "v"}, "Use band"), ({"weight": "area"}, "no weights")],
)
def test_what_cells_lack_is_refused(options, words):
    with pytest.raises(ValueError, match=words):
        style(QgsRasterLayer(write_raster("a.tif", [1.0, 2])), **options)


def test_a_canceled_reading_styles_nothing():
    from midtone._qgis import portable

    feedback = QgsFeedback()
    feedback.cancel()
    for layer in row_layer([1, 2]), QgsRasterLayer(write_raster("a.tif", [1.0, 2])):
        with pytest.raises(ValueError, match="canceled"):
            portable.style(layer, None, {}, feedback)


@pytest.fixture
def apply():
    from midtone._qgis.portable.algorithm import Provider

    provider = Provider()
    provider.refreshAlgorithms()
    yield provider.algorithm("apply")


def test_the_algorithm_has_the_native_ones_parameters(apply):
    native = QgsApplication.processingRegistry().algorithmById("midtone:apply")
    assert apply.id() == native.id() and apply.flags() == native.flags()
    for ours, theirs in zip(
        apply.parameterDefinitions(), native.parameterDefinitions(), strict=True
    ):
        assert ours.toVariantMap() == theirs.toVariantMap()


def test_the_algorithm_takes_an_option_once_in_either_spelling(apply, process):
    for algorithm in apply, "apply":
        layer = row_layer([1, 2.5, 7])
        with pytest.raises(QgsProcessingException, match="are one option. Give it once"):
            process(algorithm, INPUT=layer, **{"number-format": ".1f", "number_format": ".2f"})
        formats = {"number-format": ".1f", "number_format": ""}
        process(algorithm, INPUT=layer, method="equal", classes=2, **formats)
        items = layer.renderer().legendSymbolItems()
        assert [item.label() for item in items] == ["1.0 – 4.0", "4.0 – 7.0"]


def test_the_algorithm_styles_a_layer_and_saves_the_style(apply, process):
    layer = row_layer([-4, 0, 4, None])
    options = {"center": 0, "reverse": True, "number_format": ".1f", "clip": [0, 100]}
    assert "Missing values: 1 of 4" in process(apply, INPUT=layer, STYLE="a.qml", **options)
    other = row_layer([4, -4])
    assert other.loadNamedStyle("a.qml")[1]
    assert draw_row(layer) + draw_row(other) == [BLUE, WHITE, RED, GRAY, RED, BLUE]
    write_text("b.qml", "as it was")
    with pytest.raises(QgsProcessingException, match="shared needs the native plugin"):
        process(apply, INPUT=layer, STYLE="b.qml", shared="x")
    assert Path("b.qml").read_text() == "as it was"


def test_each_band_of_a_grib_file_has_its_no_data():
    source = shared("data/raster/ww3_multi_1.at_10m.t12z.f147.grib2")
    layer = QgsRasterLayer(source)
    style(layer, band=6)
    assert_same(draw(layer)[..., 3], painted(source, band=6)[..., 3])
