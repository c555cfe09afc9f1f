"""Each export in the program that reads it."""

import json
import queue
import re
import shutil
import subprocess
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from browser import AS_THIS_USER
from qgis.core import QgsRasterLayer, QgsVectorLayer
from qgis_support import draw, feature_colors, saved_style
from support import (
    assert_same,
    by_plain_search,
    cli,
    map_of_mapserver,
    program,
    read_rgba,
    rgba_of,
    run,
    write_points,
    write_raster,
)

# As Float32, 1.6 and 0.1 lie above their decimals, and 0.7 below.
TYPED = [-50, -3, -2.01, -2, -1.99, -0.7, -0.01, 0, 0.01, 0.1, 0.69, 0.7, 0.71, 1.6, 1.61, 9, 50]
BREAKS = {"method": "manual", "breaks": "-2,-0.7,0,0.1,0.7,1.6", "center": 0}
RECIPES = {
    "classes": BREAKS,
    "closed left": BREAKS | {"closed": "left"},
    "ends": BREAKS | {"min": -3, "max": 9, "under": "black", "over": "yellow"},
    "continuous": {"center": 0, "method": "equalize", "clip": "10,90"},
}
every_recipe = pytest.mark.parametrize("recipe", RECIPES.values(), ids=RECIPES)


def expected_for(recipe, values=TYPED):
    """Fits scale.json. The colors that its text calls for, and none for a last, missing value."""
    cli(
        "fit",
        write_points("fitted.geojson", values),
        "-o",
        "scale.json",
        "--overwrite",
        field="v",
        **recipe,
    )
    scale, values = json.loads(Path("scale.json").read_text()), np.array([*values, np.nan])
    on_break = np.isin(values, scale["breaks"][1:-1]) & (values != 0) & ("closed" in recipe)
    pixels = by_plain_search(scale, np.where(on_break, np.nextafter(values, np.inf), values))
    if "under" in recipe:
        pixels[values < recipe["min"]] = rgba_of("#000000")
        pixels[values > recipe["max"]] = rgba_of("#ffff00")
    return pixels


def export(name, **options):
    return cli("export", "scale.json", "-o", name, overwrite=True, **options).stderr


def floats(kind=np.float32):
    return write_raster("cells.tif", np.array([*TYPED, np.nan], kind))


def packed(sign=1):
    cells = np.int16([*np.rint(sign * (np.array(TYPED) - 5) * 100), -32768])
    return write_raster("packed.tif", cells, nodata=-32768, scale=sign * 0.01, offset=5)


def by_gdaldem(raster, **options):
    export("rules.txt", format="gdaldem", **options)
    run("gdaldem", "color-relief", "-alpha", raster, "rules.txt", "relief.tif")
    return read_rgba("relief.tif")[0]


def by_grass(raster, **options):
    export("rules.txt", format="grass", **options)
    Path("job.sh").write_text(
        f"r.in.gdal -o {raster} output=a && g.region raster=a && r.colors a rules=rules.txt && "
        "r.mapcalc 'b = r#a * 65536 + g#a * 256 + b#a' && r.stats -1 b output=colors.txt --o"
    )
    run(program("grass"), "--tmp-location", "XY", "--exec", "sh", "job.sh")
    return np.array([[*int(word).to_bytes(3), 255] for word in open("colors.txt")][:-1])


def by_mapserver(data, kind, count, **options):
    export("style.sld", **options)
    source = f'CONNECTIONTYPE OGR CONNECTION "{data}"' if kind == "POINT" else f'DATA "{data}"'
    layer = f'TYPE {kind} {source} PROCESSING "CLOSE_CONNECTION=ALWAYS"'
    layer += ' METADATA "gml_types" "auto" END'
    box = f"-0.5,-0.5,{count - 0.5},0.5" if kind == "POINT" else f"0,0,{1000 * count},1000"
    style = re.sub(r">\s+<", "><", Path("style.sld").read_text())
    return map_of_mapserver(layer, box, 20 * count, 20, SLD_BODY=style)[10, 10::20]


@every_recipe
@pytest.mark.long
def test_gdaldem(recipe):
    expected = expected_for(recipe)
    assert_same(by_gdaldem(floats()), expected)
    assert_same(by_gdaldem(floats(np.float64)), expected)
    for nodata in (np.nan, 0.5, -9999):
        cells = write_raster("gaps.tif", np.float32([*TYPED, nodata]), nodata=nodata)
        assert_same(by_gdaldem(cells), expected)
        assert_same(by_gdaldem(cells, **{"for": cells}), expected)
    for sign in (1, -1):
        assert_same(by_gdaldem(packed(sign), **{"for": "packed.tif"}), expected)


@every_recipe
@pytest.mark.long
def test_grass(recipe):
    expected = expected_for(recipe)[:-1]
    assert_same(by_grass(floats()), expected)
    assert_same(by_grass(floats(np.float64)), expected)
    assert_same(by_grass(packed(), **{"for": "packed.tif"}), expected)


@every_recipe
@pytest.mark.long
def test_gmt(recipe):
    expected = expected_for(recipe)[:-1, :3]
    assert export("table.cpt") == ""
    run(program("gmt"), "grdimage", floats(), "-Ctable.cpt", "-JX18c/1c", "-Aimage.ppm")
    assert_same(read_rgba("image.ppm")[0, :-1], expected)

    Path("values.txt").write_text("".join(f"{i} 0 {value}\n" for i, value in enumerate(TYPED)))
    page = run("gmt", "psxy", "values.txt", "-Ctable.cpt", "-Sc1c", "-R-1/20/-1/1", "-JX9c").stdout
    fills, fill = [], None
    for line in page.partition("%%BeginObject")[2].splitlines():
        if color := re.fullmatch(r"\{([\d. ]+) [AC]\} FS", line):
            fill = np.resize(np.rint(255 * np.array(color[1].split(), float)), 3)
        fills += [fill] if line.endswith(" Sc") else []
    assert_same(fills, expected)


@every_recipe
def test_qml_for_rasters_with_and_without_the_plugin(qgis, recipe):
    expected = expected_for(recipe)
    for source in floats(), write_raster("doubles.tif", np.array([*TYPED, np.nan])), packed():
        export("style.qml", **{"for": source})
        Path("stock.qml").write_text(Path("style.qml").read_text().replace(" midtone=", " x="))
        for file, kind in (("style.qml", "midtone_diverging"), ("stock.qml", "singleband")):
            layer = QgsRasterLayer(source)
            assert layer.loadNamedStyle(file)[1] and layer.renderer().type().startswith(kind)
            assert_same(draw(layer)[0], expected)


@every_recipe
def test_qml_and_sld_for_features_in_qgis(qgis, recipe):
    expected = ["#" + bytes(color[:3]).hex() for color in expected_for(recipe)[:-1]] + [None]
    points = write_points("points.geojson", [*TYPED, None])
    export("style.qml", field="v", geometry="point")
    export("style.sld", field="v", geometry="point")
    Path("stock.qml").write_text(Path("style.qml").read_text().replace(" midtone=", " x="))
    for file, kind in [
        ("stock.qml", "graduatedSymbol"),
        ("style.sld", "RuleRenderer"),
        ("style.qml", "midtone_diverging"),
    ]:
        layer = QgsVectorLayer(points)
        assert (layer.loadSldStyle if file.endswith("sld") else layer.loadNamedStyle)(file)[1]
        assert (layer.renderer().type(), feature_colors(layer)) == (kind, expected)
    assert saved_style(layer)["options"]["locked"]


@every_recipe
@pytest.mark.long
def test_sld_in_mapserver(recipe):
    expected, count = expected_for(recipe), len(TYPED) + 1
    assert_same(by_mapserver(packed(), "RASTER", count, **{"for": "packed.tif"}), expected)


def installed(name, tmp_path_factory):
    """A copy of the folder of that name, with its packages from npm."""
    folder = tmp_path_factory.mktemp("npm") / name
    shutil.copytree(Path(__file__).with_name(name), folder)
    flags = ["--prefer-offline", "--no-audit", "--ignore-scripts"]
    run(program("npm"), "install", "--prefix", folder, *flags)
    return folder


@every_recipe
@pytest.mark.long
def test_titiler(recipe):
    Reader = pytest.importorskip("rio_tiler.io").Reader
    expected = expected_for(recipe)

    def by_rio_tiler(raster, **options):
        export("colors.json", format="titiler", **options)
        with Reader(raster) as reader:
            image = reader.read().render(colormap=json.loads(Path("colors.json").read_text()))
        Path("tile.png").write_bytes(image)
        pixels = read_rgba("tile.png")[0]
        return pixels * (pixels[:, 3:] > 0)

    assert_same(by_rio_tiler(floats()), expected)
    assert_same(by_rio_tiler(floats(np.float64), **{"for": "cells.tif"}), expected)
    for sign in (1, -1):
        assert_same(by_rio_tiler(packed(sign), **{"for": "packed.tif"}), expected)


@pytest.fixture(scope="module")
def by_openlayers(tmp_path_factory):
    browser = [program("chromium"), "--headless", *AS_THIS_USER, "--enable-unsafe-swiftshader"]
    # The page is on this machine, and the browser is to reach nothing else.
    browser += ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
    folder, results = installed("openlayers", tmp_path_factory), queue.Queue()

    class Handler(SimpleHTTPRequestHandler):
        def do_POST(self):
            results.put(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
            self.send_error(410)

    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder))
    threading.Thread(target=server.serve_forever, daemon=True).start()

    def draw_in_browser(raster, **options):
        export(folder / "style.json", format="openlayers", **options)
        shutil.copy(raster, folder / "cells.tif")
        page = f"http://127.0.0.1:{server.server_port}/page.html"
        profile = f"--user-data-dir={tmp_path_factory.mktemp('browser')}"
        with subprocess.Popen([*browser, profile, page], stderr=subprocess.DEVNULL) as running:
            try:
                result = results.get(timeout=120)
            finally:
                running.terminate()
        assert isinstance(result, list), result
        return np.reshape(result, (-1, 4))[10::20][: len(TYPED) + 1]

    yield draw_in_browser
    server.shutdown()


@every_recipe
@pytest.mark.long
def test_openlayers(by_openlayers, recipe):
    expected = expected_for(recipe)
    assert_same(by_openlayers(floats()), expected)
    assert_same(by_openlayers(packed(-1), **{"for": "packed.tif"}), expected)


@pytest.mark.long
def test_openlayers_takes_255_steps_of_tiny_numbers(by_openlayers):
    values = np.array(TYPED) * 1e-8
    for recipe in {"method": "linear", "center": 0}, {"method": "manual", "breaks": "-1e-7,0,1e-7"}:
        expected = expected_for(recipe, values.tolist())
        cells = write_raster("tiny.tif", np.float32([*values, -9999]), nodata=-9999)
        assert_same(by_openlayers(cells), expected)


@pytest.fixture(scope="module")
def by_maplibre(tmp_path_factory):
    folder = installed("maplibre", tmp_path_factory)

    def evaluate(features, **options):
        export("expression.json", format="maplibre", **options)
        return json.loads(run("node", folder / "evaluate.cjs", "expression.json", features).stdout)

    return evaluate


@every_recipe
@pytest.mark.long
def test_maplibre(by_maplibre, recipe):
    expected = expected_for(recipe)
    # MapLibre Native looks a step up by the value as Float32.
    for values in (TYPED, np.float32(TYPED).tolist()):
        points = write_points("points.geojson", [*values, None])
        assert_same(by_maplibre(points, field="v"), expected)


def test_ratios_translucent_colors_and_odd_names_reach_every_format_for_features(qgis, by_maplibre):
    name, colors = 'a<"b">&', ["#ff000080", "#0000ff"]
    points = write_points("points.geojson", [1, 1, 1], **{name: [4, 1, 0]})
    values = {"field": "v", "divide_by": name, "times": 100}
    recipe = {"method": "manual", "breaks": 25, "colors": ",".join(colors), "suffix": " <&>"}
    cli("fit", points, "-o", "scale.json", **values, **recipe)

    assert by_maplibre(points) == [*map(rgba_of, [*colors, "#bdbdbd"])]
    export("style.qml")
    layer = QgsVectorLayer(points)
    layer.loadNamedStyle("style.qml")
    assert feature_colors(layer) == ["#ff0000", "#0000ff", "#bdbdbd"]
    rows = layer.renderer().legendSymbolItems()
    assert rows[0].symbol().color().alpha() == 128
    export("style.sld")
    texts = [element.text for element in ElementTree.parse("style.sld").iter()]
    assert name in texts and "0.502" in texts and rows[1].label() in texts


def test_what_a_format_cannot_express_gets_a_warning():
    expected_for({"colors": "#ff000080,blue", "missing": "gray"})
    assert "no transparency" in export("rules.txt", format="grass")
    assert "scale and offset" in export("rules.txt", format="gdaldem")
    assert export("rules.txt", format="gdaldem", **{"for": packed()}) == ""
    assert "Float32" in export("rules.txt", format="gdaldem", **{"for": floats(np.float64)})
    assert "NaN" in export("style.sld", **{"for": floats()})


@pytest.mark.parametrize(
    "options, message",
    [
        ({}, "qml, sld, gdaldem, cpt, grass, maplibre"),
        ({"format": "cpt", "field": "v"}, "names no field"),
        ({"format": "grass", "times": 2}, "Name the raster"),
        ({"format": "qml", "geometry": "line", "band": 1}, "Name their field"),
        ({"format": "maplibre", "band": 1}, "for rasters"),
    ],
)
def test_options_that_a_format_has_no_use_for_are_refused(options, message):
    expected_for({})
    assert message in cli("export", "scale.json", status=2, **options).stderr
