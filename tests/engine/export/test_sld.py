"""SLDs from the command and from QGIS's own "Save as SLD"."""

import operator
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from qgis.core import QgsRasterLayer, QgsVectorLayer
from qgis_support import style_and_notes
from support import cli, write_points, write_raster

OPERATIONS = {
    "And": lambda *tests: all(tests),
    "Or": lambda *tests: any(tests),
    "Not": operator.not_,
    "Div": lambda a, b: a / b if b else np.inf,
    "Mul": operator.mul,
    "PropertyIsEqualTo": operator.eq,
    "PropertyIsLessThan": operator.lt,
    "PropertyIsLessThanOrEqualTo": operator.le,
    "PropertyIsGreaterThanOrEqualTo": operator.ge,
    "PropertyIsGreaterThan": operator.gt,
}


def named(name, root):
    return [element for element in root.iter() if element.tag.endswith("}" + name)]


def evaluate(element, row):
    """As a server that computes with NULL as with 0, and keeps to the schema."""
    tag = element.tag.rpartition("}")[2]
    if tag == "PropertyIsNull":
        assert element[0].tag.endswith("PropertyName")
        return row[element[0].text] is None
    if tag in ("PropertyName", "Literal"):
        return float(element.text) if tag == "Literal" else row[element.text] or 0
    return OPERATIONS[tag](*(evaluate(child, row) for child in element))


@pytest.mark.parametrize("is_saved_by_qgis", [False, True])
def test_each_feature_of_a_ratio_gets_its_one_rule(qgis, is_saved_by_qgis):
    rows = [(1, 4), (9, 1), (-1e6, 1), (1e6, 1), (None, 1), (1, None), (1, 0)]
    points = write_points("p.geojson", [1, 9], by=[4, 1])
    values = {"field": "v", "divide_by": "by", "times": 100}
    recipe = {"method": "manual", "breaks": 25, "missing": "gray", "min": 0, "under": "red"}
    if is_saved_by_qgis:
        layer = QgsVectorLayer(points)
        style_and_notes(layer, **values, **recipe)
        assert layer.saveSldStyle("style.sld")[1]
    else:
        cli("fit", points, "-o", "s.json", **values, **recipe)
        cli("export", "s.json", "-o", "style.sld", **values)
    filters = named("Filter", ElementTree.parse("style.sld"))
    taken = [
        [i for i, rule in enumerate(filters) if evaluate(rule[0], {"v": v, "by": by})]
        for v, by in rows
    ]
    assert taken == [[1], [2], [0], [2], [3], [3], [3]]
    assert "e+308" not in Path("style.sld").read_text()


def test_qgis_saves_a_raster_with_the_limits_of_its_stored_cells(qgis):
    source = write_raster("cells.tif", np.int16([100, 900]), scale=0.01)
    layer = QgsRasterLayer(source)
    style_and_notes(layer, method="manual", breaks=2.5, colors="red,blue")
    assert layer.saveSldStyle("style.sld")[1]
    entries = named("ColorMapEntry", ElementTree.parse("style.sld"))
    quantities = [float(entry.get("quantity")) for entry in entries]
    assert np.all(np.abs(quantities) < 3.5e38) and quantities[2:4] == [250, 251]
    assert [entry.get("color") for entry in entries] == ["#ff0000"] * 3 + ["#0000ff"] * 3
