import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from qgis.core import Qgis, QgsApplication, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtTest import QSignalSpy
from qgis.PyQt.QtXml import QDomDocument
from qgis_support import appearance
from support import GEOID, TESTS, assert_same, run, write_points, write_raster

import midtone

ROUND = {"center": 0, "method": "round"}


def on_and_beside(breaks, dtype):
    values = np.array(breaks, dtype)
    beside = np.concatenate([np.nextafter(values, np.inf)[:-1], np.nextafter(values, -np.inf)[1:]])
    # Stock renderers cannot tell the doubles next to zero from zero.
    beside[np.abs(beside.astype(float)) < 1e-300] *= 1e30
    return np.concatenate([values, beside])


@pytest.fixture
def layers(qgis):
    """Styled layers whose values lie on and beside their breaks."""
    tenths = [i / 10 for i in range(-17, 18)]
    tiny = [float(f"{i}e-17") for i in range(-4, 5)]
    packed = np.arange(-400, 400, dtype=np.int16)
    by_tenths = {**ROUND, "steps": 0.1, "classes": 99}
    cases = {
        "geoid": (GEOID, {}),
        "float32": (write_raster("f.tif", on_and_beside(tenths, np.float32)), by_tenths),
        "float64": (write_raster("d.tif", on_and_beside(tiny, np.float64)), ROUND),
        "packed": (write_raster("p.tif", packed, -7, float(np.float32(0.01)), -0.5), by_tenths),
        "left out": (write_raster("i.tif", packed), {"times": -2, "nodata": [5], "center": 30}),
        "tenths": (write_points("t.json", on_and_beside(tenths, float).tolist()), by_tenths),
        "tiny": (write_points("s.json", on_and_beside(tiny, float).tolist()), ROUND),
        "one side": (write_points("o.json", [-5, 3, 8, 70, None]), {**ROUND, "min": 1, "max": 9}),
        "equalized": (write_points("e.json", [i**3 / 7 for i in range(400)]), {}),
    }
    made = []
    for name, (source, options) in cases.items():
        kind = QgsVectorLayer if source.endswith(".json") else QgsRasterLayer
        made.append(kind(str(Path(source).resolve()), name))
        midtone.style(made[-1], **options)
    qgis.addMapLayers(made)
    return made


def look_of(layer):
    colors = appearance(layer)
    assert len(np.unique(colors)) > 2, layer.name()
    return layer.renderer().type(), colors.tobytes()


def unstyled_copy(layer):
    return type(layer)(layer.source())


def test_styles_survive_a_project(qgis, layers):
    before = {layer.name(): look_of(layer) for layer in layers}
    assert qgis.write("p.qgz")
    qgis.clear()
    assert qgis.read("p.qgz")
    assert {layer.name(): look_of(layer) for layer in qgis.mapLayers().values()} == before


def test_styles_survive_qml_copy_and_duplicate(layers):
    for layer in layers:
        from_file, pasted = unstyled_copy(layer), unstyled_copy(layer)
        layer.saveNamedStyle("style.qml")
        assert from_file.loadNamedStyle("style.qml")[1]
        document = QDomDocument()
        layer.exportNamedStyle(document)
        assert pasted.importNamedStyle(document)[0]
        for copy in (from_file, pasted, layer.clone()):
            assert look_of(copy) == look_of(layer), layer.name()


def test_a_qgis_without_the_plugin_draws_the_same_colors(qgis, layers):
    assert qgis.write("p.qgs")
    run(sys.executable, TESTS / "draw_without_plugin.py", "p.qgs", "stock.npz")
    stock = np.load("stock.npz")
    for layer in layers:
        assert_same(stock[layer.name()], appearance(layer))


def test_hidden_classes_and_opacity_are_saved(layers):
    raster, vector = layers[0], layers[-1]
    raster.renderer().setOpacity(0.5)
    vector.renderer().checkLegendSymbolItem("2", False)
    assert raster.clone().renderer().opacity() == 0.5
    assert 0 < np.mean(appearance(vector) == "None") < 0.5
    assert_same(appearance(vector.clone()), appearance(vector))


@pytest.mark.parametrize(
    "sound, damaged, cause",
    [("&quot;breaks", "&quot;b", "breaks"), ("midtone&quot;:2", "midtone&quot;:99", "newer")],
)
def test_a_damaged_style_shows_its_stock_copy_and_is_saved_again(layers, sound, damaged, cause):
    for layer in (layers[0], layers[-1]):
        log = QSignalSpy(QgsApplication.messageLog().messageReceived[str, str, Qgis.MessageLevel])
        layer.saveNamedStyle("style.qml")
        Path("style.qml").write_text(Path("style.qml").read_text().replace(sound, damaged))
        copy = unstyled_copy(layer)
        copy.loadNamedStyle("style.qml")
        assert not copy.renderer().type().startswith("midtone")
        assert_same(appearance(copy), appearance(layer))
        assert any("stock copy" in message and cause in message for message, *_ in log)
        copy.clone().saveNamedStyle("again.qml")
        assert stored_text("again.qml") == stored_text("style.qml")

    copy.renderer().deleteClass(0)
    copy.saveNamedStyle("changed.qml")
    assert ElementTree.parse("changed.qml").find(".//*[@midtone]") is None


def stored_text(path):
    return ElementTree.parse(path).find(".//*[@midtone]").get("midtone")


def test_a_style_for_a_band_that_the_layer_lacks_draws_nothing(layers):
    layers[0].saveNamedStyle("style.qml")
    Path("style.qml").write_text(Path("style.qml").read_text().replace('band="1"', 'band="9"'))
    layers[0].loadNamedStyle("style.qml")
    assert not appearance(layers[0]).any()
