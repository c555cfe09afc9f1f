"""The expression of a legend's class, which QGIS selects and lists its features by."""

import numpy as np
import pytest
from qgis.core import QgsRenderContext
from qgis_support import need_qgis, row_layer

import midtone

pytestmark = pytest.mark.filterwarnings("ignore:Missing values")


@pytest.fixture(autouse=True)
def newer_qgis(qgis):
    need_qgis(3, 26)


def selected(layer, key):
    """The places in the row of what "Select Features" selects."""
    expression, ok = layer.renderer().legendKeyToExpression(key, layer)
    assert ok
    layer.selectByExpression(expression)
    return sorted(int(feature["name"][1:]) for feature in layer.selectedFeatures())


def selected_by_class(layer):
    items = layer.renderer().legendSymbolItems()
    return [selected(layer, item.ruleKey()) for item in items if item.symbol()]


def test_a_value_on_a_break_and_one_beyond_the_limits_go_with_their_colors():
    layer = row_layer([-9, -2, -1.999, 0, 0.1, 0.10000000000000002, 9, None, float("nan")])
    midtone.style(layer, field="v", method="manual", breaks=[-2, 0.1], min=-3, max=3, missing="red")
    assert selected_by_class(layer) == [[0, 1], [2, 3, 4], [5, 6], [7, 8]]


@pytest.mark.parametrize("field", ["v", "v || '' -- as text", "to_real(0) + try(to_real(v))"])
def test_text_that_is_no_number_is_missing(field):
    layer = row_layer(["9", "10", "100", "NA", ":", None], kind="string")
    midtone.style(layer, field=field, method="manual", breaks=[10], missing="red")
    assert selected_by_class(layer) == [[0, 1], [2], [3, 4, 5]]


@pytest.mark.parametrize(
    "closed, middle", [("right", '"v" > 0.0 AND "v" <= 2.5'), ("left", '"v" >= 0.0 AND "v" < 2.5')]
)
def test_the_expression_has_the_breaks_as_they_were_typed(closed, middle):
    layer = row_layer([-1, 0, 2.5, 3])
    midtone.style(layer, method="manual", breaks=[0, 2.5], closed=closed)
    assert layer.renderer().legendKeyToExpression("1", layer)[0] == middle


def test_a_field_with_an_odd_name():
    layer = row_layer([1, 2, 3])
    layer.dataProvider().renameAttributes({1: 'per "km" - 2'})
    layer.updateFields()
    midtone.style(layer, method="manual", breaks=[2])
    assert selected_by_class(layer) == [[0, 1], [2]]


def test_the_bar_stands_for_all_that_is_drawn_and_a_note_for_nothing():
    layer = row_layer([1, None, 3])
    midtone.style(layer, field="v", center=0, method="linear")
    assert selected(layer, "bar") == [0, 1, 2]
    midtone.style(layer, field="v", center=0, method="linear", missing="transparent")
    assert selected(layer, "bar") == [0, 2]
    assert not layer.renderer().legendKeyToExpression("Estimate", layer)[1]


@pytest.mark.parametrize(
    "options",
    [
        {"center": 0, "method": "round"},
        {"center": 0, "method": "linear", "min": -1, "max": 1, "under": "black"},
        {"center": 0, "method": "quantile", "missing": "black"},
        {"method": "equalize", "times": -1e-20},
        {"method": "equal", "classes": 1},
    ],
)
def test_each_class_selects_the_features_that_are_drawn_in_it(options):
    values = np.random.default_rng(5).standard_t(2, 300).round(1).tolist()
    layer = row_layer([*values, None])
    midtone.style(layer, field="v", **options)
    renderer, context = layer.renderer().clone(), QgsRenderContext()
    renderer.startRender(context, layer.fields())
    drawn = {}
    for place, feature in enumerate(layer.getFeatures()):
        context.expressionContext().setFeature(feature)
        for key in renderer.legendKeysForFeature(feature, context):
            drawn.setdefault(key, []).append(place)
    renderer.stopRender(context)
    assert len(set().union(*drawn.values())) >= len(values)
    assert {key: selected(layer, key) for key in drawn} == drawn
