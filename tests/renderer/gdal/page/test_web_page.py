"""Web pages, in real Chromium."""

import base64
import json
import re
import zlib
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsRasterLayer, QgsVectorLayer
from support import (
    COUNTIES,
    GRAY,
    assert_same,
    cli,
    fit,
    painted,
    read_rgba,
    rgba_of,
    run,
    shared,
    square,
    write_bands,
    write_raster,
    write_shapes,
    write_text,
)

import midtone

pytestmark = [pytest.mark.long, pytest.mark.xdist_group("browser")]

LEFT, RIGHT, ENTER = "\ue012", "\ue014", "\ue007"
VALUES = [-30, -12.5, -4, 1, 3, 8, 21, 95, ""]
CLASSES = {"center": 0, "method": "manual", "breaks": "-10,0,10"}
ODD = """</script><img src=x onerror="document.title='!'">&amp;{script}ä"""


def write_strip(values=VALUES, **fields):
    """Squares side by side, from the left."""
    squares = [f"POLYGON(({x} 0,{x + 1} 0,{x + 1} 1,{x} 1,{x} 0))" for x in range(len(values))]
    return write_shapes("strip.gpkg", squares, values, **fields)


def fills_of(source, **options):
    cli("paint", source, "-o", "copy.geojson", overwrite=True, **options)
    features = json.loads(Path("copy.geojson").read_text())["features"]
    return [rgba_of(feature["properties"]["fill"])[:3] for feature in features]


def contents_of(page):
    """All that a page holds, unpacked."""
    text = Path(page).read_text()
    packed = re.findall(r'type="text/plain">([^<]*)', text)
    assert len(packed) == 2
    return text + "".join(zlib.decompress(base64.b64decode(p)).decode("latin1") for p in packed)


@pytest.mark.parametrize("options", [{}, {"center": 0}, CLASSES, {"period": 40}])
def test_features_have_the_colors_of_paint_and_nothing_is_requested(browser, options):
    source = write_strip()
    cli("paint", source, "-o", "map.html", **options)
    places = browser.open("map.html").places(len(VALUES))[0]
    assert browser.colors_at(places).tolist() == fills_of(source, **options)
    assert browser.requests() == [Path("map.html").absolute().as_uri()] and not browser.errors()


def test_a_feature_tells_its_name_value_and_class_and_a_class_its_features(browser):
    source = write_strip(name=list("ABCDEFGHI"))
    cli("paint", source, "-o", "map.html", suffix=" m", **CLASSES)
    places = browser.open("map.html").places(len(VALUES))[0]
    labels = fit(source, suffix=" m", **CLASSES)["labels"]
    assert browser.texts("#rows button") == [*labels, "No data"]
    for place, lines in [(1, ["B", "−12.5 m", labels[0]]), (8, ["I", "No data"])]:
        browser.point(*places[place])
        assert browser.readout() == lines
    browser.point_at("#rows button:nth-child(3)")
    assert browser.readout() == []
    is_kept = (browser.colors_at(places) == fills_of(source, **CLASSES)).all(axis=1)
    assert np.flatnonzero(is_kept).tolist() == [3, 4, 5]


def test_pointing_at_a_bar_picks_out_that_part_of_it(browser):
    source = write_strip([0, 1, 50, 99, 100])
    cli("paint", source, "-o", "map.html", method="linear")
    places = browser.open("map.html").places(5)[0]
    browser.point_at("#bar svg", 0.08, 0.25)
    is_kept = (browser.colors_at(places) == fills_of(source, method="linear")).all(axis=1)
    assert is_kept.tolist() == [True, True, False, False, False]


def test_each_variable_has_its_own_fit_and_the_page_no_other_field(browser):
    area = [10**power for power in range(9)]
    source = write_strip(area=area, shift=range(-4, 5), name=["Aa"] * 9, secret=["hush-hush"] * 9)
    also = ["--also", "area", "--also", "shift", "--name", "none"]
    cli("paint", source, "-o", "map.html", *also, field="v", center=0, times=2, title="Twice")
    assert not re.search('hush-hush|secret|"Aa"', contents_of("map.html"))
    places = browser.open("map.html").places(9)[0]
    assert browser.texts("option") == ["Twice", "area", "shift"]
    for number, options in [(2, {"field": "area"}), (3, {"field": "shift", "center": 0})]:
        browser.find(f"option:nth-child({number})").click()
        assert browser.colors_at(places).tolist() == fills_of(source, **options)
    browser.point(*places[2])
    assert browser.readout()[0] == "−2" and browser.readout()[-2:] == ["Twice: −8", "area: 100"]


def test_the_handles_give_the_map_of_that_min_and_max(browser):
    source = write_strip(np.arange(20) ** 2)
    cli("paint", source, "-o", "map.html", method="linear")
    places = browser.open("map.html").places(20)[0]
    browser.find("#low").send_keys(RIGHT * 3)
    box = browser.find("#high").rect
    end = np.array([box["x"] + box["width"] - 10, box["y"] + box["height"] / 2])
    browser.drag(end, end - [box["width"] / 3, 0])
    low, high = browser.texts("#limits span")
    assert 0 < float(low) < float(high) < 361
    expected = fills_of(source, method="linear", min=low, max=high)
    assert browser.colors_at(places).tolist() == expected != fills_of(source, method="linear")
    browser.find("#low").send_keys(RIGHT * 20)
    assert float(browser.texts("#limits span")[0]) < float(high)


@pytest.mark.parametrize("options", [{}, {"shade": 0.6}])
def test_a_series_has_one_scale_a_slider_and_its_values_under_the_pointer(browser, options):
    first = np.float32([[1.5, 2, 3], [400, np.nan, 6]])
    source = write_bands("all.vrt", [first, first[::-1] * -2])
    cli("fit", source, "-o", "s.json", band="all", center=0, **options)
    cli("paint", source, "-o", "map.html", band="all", center=0, **options)
    places = browser.open("map.html").places(3, 2)
    for band, value in [(1, "1.5"), (2, "−800")]:
        expected = painted(source, scale="s.json", band=band)
        expected[expected[..., 3] == 0] = GRAY
        browser.point(0, 0)
        assert_same(browser.colors_at(places), expected[..., :3])
        browser.point(*places[0, 0])
        assert browser.readout()[0] == value and browser.find("#step-text").text == f"Band {band}"
        browser.find("#step").send_keys(RIGHT)


def test_a_color_image_has_its_colors_and_tells_its_bands(browser):
    source = write_bands("rgb.vrt", np.uint8([[[9, 200]], [[90, 20]], [[30, 70]]]))
    # A cell that only one band lacks is still drawn.
    options = {"composite": "1,2,3", "nodata": 9}
    cli("paint", source, "-o", "map.html", **options)
    places = browser.open("map.html").places(2)
    assert_same(browser.colors_at(places), painted(source, **options)[..., :3])
    browser.point(*places[0, 1])
    assert browser.readout() == ["Band 1: 200", "Band 2: 20", "Band 3: 70"]


def test_a_mirrored_swath_is_placed(browser):
    cli("paint", shared("cases/swath_mirrored.tif"), "-o", "map.html")
    west, east = browser.open("map.html").places(40, 30)[15, [2, -3]]
    longitudes = [browser.point(*place) or float(browser.readout()[0]) for place in (west, east)]
    assert longitudes == pytest.approx([76.1, 77.9], abs=0.1)


def test_it_pans_and_zooms_by_mouse_and_by_keyboard(browser):
    cli("paint", write_strip(name=list("ABCDEFGHI")), "-o", "map.html", **CLASSES)
    places = browser.open("map.html").places(9)[0]

    def name_at(place):
        browser.point(*place + 1)
        browser.point(*place)
        return browser.readout()[:1]

    browser.drag(places[2], places[4])
    browser.wait(lambda: name_at(places[4]) == ["C"])
    browser.find(".leaflet-control-zoom-in").click()
    browser.wait(lambda: name_at(places[8]) == ["E"])
    browser.open("map.html").find("#map").send_keys(RIGHT)
    browser.wait(lambda: browser.readout()[:1] == ["F"])
    browser.find("#rows button").send_keys(ENTER)
    assert browser.find("#rows button").get_attribute("aria-pressed") == "true"


def test_on_a_phone_nothing_is_cut_off_and_a_tap_tells_a_dot(browser):
    dots = ["POINT(0 0)", "POINT(50 20)", "POINT(100 40)"]
    source = write_shapes("dots.gpkg", dots, [1, 2, 4], name=list("ABC"))
    cli("paint", source, "-o", "map.html", heading="Long" * 30)
    browser.open("map.html", 360, 740).tap(*browser.places(1)[0, 0] + 8)
    browser.wait(lambda: browser.readout()[:2] == ["B", "2"])
    assert browser.driver.execute_script("return document.documentElement.scrollWidth") == 360
    assert browser.find("#map").rect["width"] == 360 > browser.find("#bar svg").rect["width"]


@pytest.mark.parametrize("words, columns", [({}, 2), ({"suffix": " points more"}, 1)])
def test_on_a_phone_the_legend_has_two_columns_if_its_labels_fit(browser, words, columns):
    cli("paint", write_strip(), "-o", "map.html", **CLASSES, **words)
    browser.open("map.html", 380, 740)
    rows = [browser.find(f"#rows button:nth-child({number})").rect for number in range(1, 6)]
    assert len({row["x"] for row in rows}) == columns and max(row["height"] for row in rows) < 40


def test_users_text_stays_text(browser):
    source = write_strip([1, 2], name=[ODD, ODD])
    words = {"heading": ODD, "caption": ODD, "title": ODD, "suffix": ODD}
    cli("paint", source, "-o", "map.html", **words)
    browser.point(*browser.open("map.html").places(2)[0, 0])
    assert browser.texts("h1, h2, footer") == [ODD] * 3 and browser.driver.title == ODD
    assert browser.readout()[:2] == [ODD, "1" + ODD] and "1" + ODD in browser.texts("#bar text")
    assert not browser.texts("img") and not browser.errors()


def test_a_basemap_asks_for_the_tiles_that_lie_under_the_map(browser):
    # Tile 5, 2 of zoom 3 reaches from 45° to 90° east, and from 40.98° to 66.51° north.
    tile = "POLYGON((45 40.98,90 40.98,90 66.51,45 66.51,45 40.98))"
    source = write_shapes("a.gpkg", [tile], [1], "EPSG:4326")
    Path("4/10").mkdir(parents=True)
    black = gdal.GetDriverByName("MEM").Create("", 256, 256, 3)
    gdal.GetDriverByName("PNG").CreateCopy("4/10/4.png", black)
    cli("paint", source, "-o", "map.html", basemap="{z}/{x}/{y}.png", colors="white,white")
    middle = browser.open("map.html").places(1)[0, 0]
    corners = middle + np.array([[-5, -5], [5, -5], [-5, 5], [-250, -250]])
    browser.wait(lambda: (browser.colors_at(corners)[:, 0] < 220).tolist() == [1, 0, 0, 1])


def test_over_a_basemap_islands_about_the_date_line_stay_together(browser):
    halves = [f"POLYGON({square(x, -2, 4)})" for x in (176, -180)]
    source = write_shapes("a.gpkg", halves, [1, 2], "EPSG:4326")
    cli("paint", source, "-o", "map.html", basemap="{z}/{x}/{y}.png")
    middle = browser.open("map.html").places(1)[0, 0]
    assert [browser.point(*middle + [x, 0]) or browser.readout()[0] for x in (-99, 99)] == [
        "1",
        "2",
    ]
    assert {"63", "0"} <= {address.split("/")[-2] for address in browser.requests()}


def test_a_page_does_not_hold_what_is_hidden():
    options = {"max": 10, "hide_beyond": True, "method": "linear"}
    cli("paint", write_strip([1, 5, 987654], name=["a", "b", "hush"]), "-o", "a.html", **options)
    cli("paint", write_raster("a.tif", np.float32([1, 5, 987654])), "-o", "b.html", **options)
    assert not re.search("hush|987,?654", contents_of("a.html") + contents_of("b.html"))


@pytest.mark.parametrize("host", ["command", "Processing"])
def test_a_feature_that_is_hidden_in_one_variable_shows_in_another(browser, process, host):
    source = write_strip([1, 5, 987654], area=[3, 2, 1])
    options = {"field": "v", "max": 10, "hide_beyond": True, "method": "linear"}
    if host == "command":
        cli("paint", source, "-o", "map.html", "--also", "V", also="area", **options)
    else:
        midtone.style(layer := QgsVectorLayer(source), **options)
        process("page", INPUT=layer, also=["v", "area", "area"], OUTPUT="map.html")
    assert not re.search("987,?654", contents_of("map.html"))
    places = browser.open("map.html").places(3)[0]
    assert browser.colors_at(places)[2].tolist() == [255] * 3
    assert browser.texts("option") == ["v", "area"]
    browser.find("option:nth-child(2)").click()
    assert browser.colors_at(places).tolist() == fills_of(source, field="area", method="linear")


def test_all_counties_fit_in_three_megabytes_and_look_as_their_picture(browser):
    votes = shared("data/vector/us_county_president_2020.csv")
    options = {"join": votes, "on": "GEOID=county_fips", "field": "per_point_diff", "center": 0}
    for name in ("map.html", "map.png", "map.svg"):
        cli("paint", shared(COUNTIES), "-o", name, **options)
    assert Path("map.html").stat().st_size < 3e6
    frames = re.findall(
        r'<rect x="[\d.]+" y="([\d.]+)" width="\d+" height="(\d+)" stroke',
        Path("map.svg").read_text(),
    )
    height = round(float(frames[0][0]) + int(frames[0][1]) + 0.5)
    # At this size the page has the picture's scale, with 12 pixels around it in place of 16.
    page = browser.open("map.html", 1200 + 24 + 310, height + 24).screen()[12:-12, 12:1212]
    picture = read_rgba("map.png")[16 : 16 + height, 16:1216, :3]
    assert (page == picture).all(axis=2).mean() > 0.75
    assert (np.abs(page.astype(int) - picture).max(axis=2) > 60).mean() < 0.005


@pytest.mark.parametrize("color", ["#101010", "#404040", "#909090", "#ffffff"])
def test_neighbors_of_one_color_keep_their_border_however_dark(browser, color):
    for name in ("map.html", "map.png", "map.svg"):
        cli("paint", write_strip([1, 2]), "-o", name, colors=f"{color},{color}")
    rows = [read_rgba("map.png")[300, 600:640, 0]]
    for name in ("map.html", "map.svg"):
        browser.driver.get(Path(name).absolute().as_uri())
        x, y = browser.open(name).places(1)[0, 0] if name == "map.html" else (616, 300)
        rows.append(browser.screen()[y, x - 20 : x + 20, 0])
    assert min(np.ptp(row) for row in rows) > 15


def test_a_grid_of_hexagons_brings_its_boundaries(browser):
    write_text("grid.csv", "r,c,v,part\n0,0,1,a\n0,1,1,b\n")
    cli("hexgrid", "grid.csv", "-o", "grid.gpkg", row="r", column="c", segment="part")
    cli("paint", "grid.gpkg", "-o", "map.html", field="v", colors="white,white")
    x, y = browser.open("map.html").places(1)[0, 0]
    assert browser.screen()[y, x - 2 : x + 3].min() < 140 < browser.screen()[y, 10 : x - 5].min()


def test_processing_writes_what_a_styled_layer_draws(browser, process, qgis):
    source = write_strip(name=["Aa", "hush-hush", *"CDEFGHI"], area=range(9))
    layer = qgis.addMapLayer(QgsVectorLayer(source))
    assert "Midtone style" in str(
        pytest.raises(Exception, process, "page", INPUT=layer, OUTPUT="a.html").value
    )
    midtone.style(layer, field="v", where="area <> 1", **CLASSES)
    process("page", INPUT=layer, also=["area"], overlay=[source], heading="H", OUTPUT="map.html")
    assert "hush-hush" not in contents_of("map.html")
    places = browser.open("map.html").places(9)[0]
    expected = fills_of(source, field="v", **CLASSES)
    assert browser.colors_at(places).tolist() == [expected[0], [255] * 3, *expected[2:]]
    browser.point(*places[0])
    assert browser.readout()[::3] == ["Aa", "area: 0"] and browser.texts("h1") == ["H"]

    cells = write_raster("cells.tif", np.int16([[-5, 2, 9]]), scale=0.5)
    layer = QgsRasterLayer(cells)
    midtone.style(layer, center=0, palette="vik")
    process("page", INPUT=layer, OUTPUT="map.html")
    places = browser.open("map.html").places(3)
    assert_same(browser.colors_at(places), painted(cells, center=0, palette="vik")[..., :3])


def test_processing_labels_the_values_that_a_locked_scale_has_not_seen(browser, process):
    layer = QgsVectorLayer(write_strip([-99, 5, 15, 30]))
    layer.setSubsetString("v > 0")
    midtone.style(layer, field="v", method="manual", breaks=[10], locked=True)
    layer.setSubsetString("")
    assert "beyond the scale's ends: 1" in process("page", INPUT=layer, OUTPUT="map.html")
    browser.point(*browser.open("map.html").places(4)[0, 0])
    assert browser.readout() == ["−99", "≤ 10"]


def test_too_much_for_a_page_is_refused_with_the_way_to_tiles():
    run("gdal_create", "-outsize", 4000, 3000, "-co", "SPARSE_OK=YES", "large.tif")
    assert "gdal2tiles" in cli("paint", "large.tif", "-o", "map.html", status=1).stderr
    write_text("many.csv", "lon,lat,v\n" + "1,2,3\n" * 100_001)
    assert "MVT" in cli("paint", "many.csv", "-o", "map.html", status=1).stderr
    assert not Path("map.html").exists()
