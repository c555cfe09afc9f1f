"""Maps with their legend, as `midtone paint` draws them."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from support import (
    BLUE,
    COLD,
    COUNTIES,
    RED,
    WARM,
    WHITE,
    cli,
    corners_in,
    painted,
    program,
    read_rgba,
    run,
    shared,
    square,
    svg_group,
    write_bands,
    write_raster,
    write_shapes,
    write_text,
)

SVG = "{http://www.w3.org/2000/svg}"
GRAY = [0xBD] * 3
HALVES = {"field": "v", "center": 0, "method": "round", "steps": 10}


def test_polygons_have_their_colors_holes_and_a_gray_for_missing_values():
    holed = f"POLYGON({square(10)},{square(11, 1, 3)})"
    source = write_shapes(
        "a.gpkg", [f"POLYGON({square(0)})", holed, f"POLYGON({square(20)})"], [-9, 9, ""]
    )
    cli("paint", source, "-o", "map.png", size=300, **HALVES)
    pixels = read_rgba("map.png")[..., :3]
    # The margin is 12 pixels, and a unit is 10.
    assert pixels[12 + 50, 12 + 50 : 312 : 100].tolist() == [RED[:3], BLUE[:3], GRAY]
    assert pixels[12 + 75, 12 + 125].tolist() == WHITE[:3]
    beside = {tuple(pixel) for pixel in pixels[:, 320:].reshape(-1, 3)}
    assert {tuple(RED[:3]), tuple(BLUE[:3]), tuple(GRAY)} <= beside
    assert (pixels[:, 345:].max(axis=2) < 100).sum() > 100


def test_an_svg_has_a_shape_for_each_feature_and_its_legend_as_text():
    shapes = [f"POLYGON({square(0)})", "LINESTRING(0 0,30 10)", "POINT(15 5)", "POINT(25 5)"]
    source = write_shapes("a.gpkg", shapes, [-9, 9, 9, ""])
    cli("paint", source, "-o", "map.svg", title="A & <B>", missing_label="?", **HALVES)
    polygon, _, line, missing, dot = svg_group("map.svg", "map")
    assert [polygon.get("fill"), line.get("stroke")] == ["#b2182b", "#2166ac"]
    assert [missing.get("fill"), dot.get("fill")] == ["#bdbdbd", "#2166ac"]
    assert corners_in(line).tolist() == [[0, 400], [1200, 0]]
    assert (dot.get("cx"), dot.get("cy")) == ("600.0", "200.0")
    texts = [text.text for text in svg_group("map.svg", "legend").iter(SVG + "text")]
    assert texts == ["A & <B>", "−10 to 0", "1 to 10", "?"]


def test_degrees_are_drawn_in_equal_areas_and_whole_across_the_date_line():
    shapes = [f"POLYGON({square(x, y)})" for x, y in ((170, 40), (-180, 40), (170, 60))]
    source = write_shapes("a.gpkg", shapes, [1, 2, 3], "EPSG:4326")
    cli("paint", source, "-o", "map.svg", field="v")
    west, east, north = (corners_in(path) for path in svg_group("map.svg", "map"))
    areas = [abs(np.sum(c[:-1, 0] * c[1:, 1] - c[1:, 0] * c[:-1, 1])) for c in (west, north)]
    bands = np.diff(np.sin(np.radians([[40, 50], [60, 70]]))).ravel()
    assert areas[1] / areas[0] == pytest.approx(bands[1] / bands[0], rel=0.01)
    assert west[:, 0].mean() < east[:, 0].mean() and east[:, 0].min() <= west[:, 0].max()


def test_crs_projects_a_layers_map():
    shapes = [f"POLYGON({square(0, 50)})"]
    source = write_shapes("a.gpkg", shapes, [1], "EPSG:4326")
    cli("paint", source, "-o", "map.svg", field="v", crs="EPSG:3857")
    south, north = np.arcsinh(np.tan(np.radians([50, 60])))
    width, height = corners_in(svg_group("map.svg", "map")[0]).max(axis=0)
    assert width / height == pytest.approx(np.radians(10) / (north - south), rel=1e-3)


def test_a_polygon_is_parted_at_the_edge_of_the_map_and_a_line_goes_the_short_way():
    shapes = [f"POLYGON({square(-35)})", "LINESTRING(175 0,-175 0)"]
    source = write_shapes("a.gpkg", shapes, [1, 2], "EPSG:4326")
    # This Equal Earth has its middle at 150° east, and so its edge at 30° west.
    cli("paint", source, "-o", "map.svg", field="v", crs="EPSG:8859")
    polygon, _, line = svg_group("map.svg", "map")
    rings = [corners_in({"d": ring}) for ring in polygon.get("d").split("z")[:-1]]
    assert [np.ptp(ring[:, 0]) for ring in rings] == pytest.approx([1200 * 5 / 360] * 2, abs=5)
    assert np.ptp(corners_in(line)[:, 0]) == pytest.approx(1200 * 10 / 360, abs=1)


def test_a_raster_beside_its_legend_is_north_up_and_in_its_true_shape():
    dataset = gdal.GetDriverByName("GTiff").Create("a.tif", 1, 2, 1, gdal.GDT_Float32)
    dataset.SetGeoTransform([0, 40, 0, 0, 0, 10])
    dataset.GetRasterBand(1).WriteArray(np.float32([[-1], [1]]))
    dataset = None
    cli("paint", "a.tif", "--legend", "-o", "map.png", center=0, size=400)
    column = read_rgba("map.png")[12:212, 200, :3].tolist()
    assert column == [WARM[:3]] * 100 + [COLD[:3]] * 100


def test_every_county_is_drawn_in_its_class():
    options = {"field": "AWATER", "divide_by": "ALAND", "center": 1, "method": "auto"}
    cli("paint", shared(COUNTIES), "-o", "map.svg", **options)
    cli("paint", shared(COUNTIES), "-o", "map.csv", **options)
    fills = re.findall(r",(#\w{6}),", Path("map.csv").read_text())
    drawn = [path.get("fill") for path in svg_group("map.svg", "map").iter(SVG + "path")]
    assert sorted(drawn) == sorted(fills) and len(fills) == 3233
    assert next(svg_group("map.svg", "legend").iter(SVG + "text")).text == "AWATER / ALAND"


@pytest.mark.parametrize("words", [["--legend"], ["--legend", "swatches"], ["--legend=bar"]])
def test_a_rasters_png_keeps_its_pixels_beside_the_legend(words):
    cells = np.float32([[-4, 0, 1], [4, 2, np.nan]])
    source = write_raster("cells.tif", cells)
    cli("paint", *words, source, "-o", "map.png", center=0, method="linear")
    expected = painted(source, center=0, method="linear")[..., :3]
    expected[1, 2] = 0xBD
    pixels = read_rgba("map.png")[..., :3]
    # The margin is 16 pixels, and a cell is 400.
    assert (pixels[16:816, 16:1216] == expected.repeat(400, 0).repeat(400, 1)).all()
    colors = len(np.unique(pixels[:, 1236:1250].reshape(-1, 3), axis=0))
    assert (colors < 100) == ("swatches" in words)


def test_a_title_in_the_scale_file_heads_its_legend():
    source = write_raster("cells.tif", np.float32([1, 2]))
    cli("fit", source, "-o", "s.json", title="Rain (mm)", missing="gray")
    assert json.loads(Path("s.json").read_text())["recipe"]["title"] == "Rain (mm)"
    assert ">Rain (mm)<" in cli("legend", "s.json").stdout
    other = cli("legend", "s.json", title="Regen", missing_label="Keine Daten").stdout
    assert ">Regen<" in other and ">Keine Daten<" in other and "Rain" not in other


@pytest.mark.parametrize(
    "words, status, cause",
    [
        (["cells.tif", "-o", "a.tif", "--legend"], 2, "need a map"),
        (["cells.tif", "-o", "a.png", "--heading", "A"], 2, "with --legend"),
        (["cells.tif", "-o", "a.pdf", "--also", "v"], 2, "for a web page"),
        (["cells.tif", "-o", "a.html", "--basemap", "osm"], 2, "{z}, {x} and {y}"),
        (["cells.tif", "-o", "a.pdf", "--overlay", "cells.tif"], 2, "no features"),
        (["cells.tif", "-o", "a.png", "--histogram"], 2, "with --legend"),
        (["table.csv", "--field", "v", "-o", "a.gpkg", "--size", "500"], 2, "need a map"),
        (["table.csv", "--field", "v", "-o", "a.png"], 1, "name its coordinate columns"),
    ],
)
def test_a_map_that_cannot_be_drawn_says_why_and_leaves_no_file(words, status, cause):
    write_raster("cells.tif", np.float32([1, 2]))
    write_text("table.csv", "name,v\na,1\nb,2\n")
    assert cause in cli("paint", *words, status=status).stderr
    assert sorted(path.name for path in Path().iterdir()) == ["cells.tif", "table.csv"]


def test_a_rotated_raster_is_turned_north_up():
    dataset = gdal.Open(write_raster("cells.tif", np.float32([[-1, 1], [-1, 1]])), gdal.GA_Update)
    # Its columns run from south to north.
    dataset.SetGeoTransform([0, 0, 1000, 0, 1000, 0])
    del dataset
    cli("paint", "cells.tif", "-o", "map.png", "--legend", center=0)
    pixels = read_rgba("map.png")
    assert [pixels[row, 100, :3].tolist() for row in (100, 1100)] == [WARM[:3], COLD[:3]]


def test_a_png_stops_at_letters_that_its_font_lacks():
    source = write_raster("cells.tif", np.float32([-1, 1]))
    error = cli("paint", source, "-o", "map.png", "--legend", title="降水量", status=1).stderr
    assert "SVG" in error and not Path("map.png").exists()
    cli("paint", source, "-o", "map.png", "--legend", title="Höhe, Łódź")


@pytest.mark.parametrize("kind", ["cells", "features"])
def test_a_pdf_is_the_pngs_map_with_its_words_as_text(kind):
    source = write_raster("cells.tif", np.float32([[-9, 9]]))
    if kind == "features":
        source = write_shapes("a.gpkg", [f"POLYGON({square(x)})" for x in (0, 10)], [-9, 9])
    words = {"heading": "Höhe & <b>", "caption": "Source: none", "title": "Meters", "center": 0}
    for name in ("map.png", "map.pdf", "map.svg"):
        cli("paint", source, "-o", name, "--legend", **words)
    lines = run(program("pdftotext"), "map.pdf", "-").stdout.splitlines()
    assert {"Höhe & <b>", "Source: none", "Meters"} <= set(lines)
    assert ">Höhe &amp; &lt;b&gt;<" in Path("map.svg").read_text()
    # The legend's 20 pixels are 10 points.
    run("pdftoppm", "-r", 144, "-png", "-singlefile", "map.pdf", "page")
    page, picture = read_rgba("page.png"), read_rgba("map.png")
    assert page.shape == picture.shape and (page == picture).all(axis=2).mean() > 0.97
    assert page[300, 100].tolist() != page[300, 1100].tolist()


@pytest.mark.parametrize("method", ["equal", "linear"])
@pytest.mark.parametrize("orientation", ["vertical", "horizontal"])
def test_the_frames_of_a_series_have_one_even_size(method, orientation):
    source = write_bands("all.vrt", [np.float32([1, 2, 3]), np.float32([-5, 9, np.nan])])
    cli("fit", source, "-o", "s.json", band=1, method=method)
    for band, title in [(1, "May"), (2, "The whole of a long and rainy September")]:
        options = {"band": band, "title": title, "size": 301, "orientation": orientation}
        cli("paint", source, "--legend", "-o", f"{band}.png", scale="s.json", **options)
    first, second = read_rgba("1.png").shape, read_rgba("2.png").shape
    assert first == second and first[0] % 2 == first[1] % 2 == 0


def test_a_legend_alone_is_a_png_or_a_pdf():
    source = write_shapes("a.gpkg", ["POINT(0 0)", "POINT(1 1)"], [-9, 9])
    cli("fit", source, "-o", "s.json", **HALVES)
    cli("legend", "s.json", "-o", "a.png")
    cli("legend", "s.json", "-o", "a.pdf", title="Change")
    assert {tuple(RED[:3]), tuple(BLUE[:3])} <= set(map(tuple, read_rgba("a.png").reshape(-1, 3)))
    lines = run(program("pdftotext"), "a.pdf", "-").stdout.splitlines()
    assert lines[:3] == ["Change", "−10 to 0", "1 to 10"]
