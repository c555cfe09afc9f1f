"""Every raster and layer lies on its map as it does on the ground."""

import json
from base64 import b64decode
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, osr
from support import (
    COUNTING_RAMP,
    COUNTIES,
    cli,
    corners_in,
    read_rgba,
    shared,
    square,
    svg_group,
    write_raster,
    write_shapes,
    write_text,
)

SVG = "{http://www.w3.org/2000/svg}"


def steps_on_map(source, **options):
    """The place of each pixel along a linear scale, from 0 to 1, and NaN where there is no cell."""
    cli("paint", source, "-o", "map.svg", "--overwrite", method="linear", **COUNTING_RAMP | options)
    address = svg_group("map.svg", "map")[0].get("{http://www.w3.org/1999/xlink}href")
    Path("cells.png").write_bytes(b64decode(address.split(",")[1]))
    pixels = read_rgba("cells.png")
    return np.where((pixels[..., 3] > 0) & (pixels[..., 1] == 0), pixels[..., 0] / 254, np.nan)


def write_degrees(cells, west, north, width, height):
    dataset = gdal.Open(write_raster("degrees.tif", np.float32(cells)), gdal.GA_Update)
    rows, columns = np.shape(cells)
    dataset.SetGeoTransform([west, width / columns, 0, north, 0, -height / rows])
    dataset.SetProjection(osr.GetUserInputAsWKT("EPSG:4326"))
    return "degrees.tif"


def write_netcdf(axes, values):
    netcdf = pytest.importorskip("netCDF4")
    with netcdf.Dataset("a.nc", "w") as file:
        for name, numbers in axes.items():
            file.createDimension(name, len(numbers))
            file.createVariable(name, "f8", name)[:] = numbers
            units = {"lat": "degrees_north", "lon": "degrees_east"}
            file[name].units = units.get(name, "days since 2000-01-01")
        grids = dict(zip(axes, np.meshgrid(*axes.values(), indexing="ij")))
        file.createVariable("v", "f4", tuple(axes))[:] = values(grids)
    return "a.nc"


def test_control_points_put_the_east_at_the_right():
    steps = steps_on_map(shared("cases/swath_mirrored.tif"))
    assert steps[100, [10, -10]].round(1).tolist() == [0, 1]


@pytest.mark.parametrize("order", ["lat lon", "lon lat", "time lon lat"])
@pytest.mark.parametrize(
    "latitudes", [[10, 20, 30, 40], [40, 30, 20, 10], [10, 12, 14, 40], [40, 14, 12, 10]]
)
def test_axes_in_any_order_and_of_any_steps_have_the_north_on_top(order, latitudes):
    axes = {"lat": latitudes, "lon": [170, 180, 190], "time": [0, 1]}
    source = write_netcdf(
        {name: axes[name] for name in order.split()}, lambda at: at["lat"] + at["lon"] / 10
    )
    steps = steps_on_map(source, size=400)
    assert steps[[5, 5, -2, -2], [5, -5, 5, -5]] == pytest.approx([30 / 32, 1, 0, 2 / 32], abs=0.01)
    south, second, third, north = sorted(latitudes)
    height = north + (north - third) / 2 - south + (second - south) / 2
    assert (steps[:, 5] > 0.9).mean() == pytest.approx((north - third) / height, abs=0.01)


def test_geolocation_arrays_place_a_swath_across_the_date_line():
    longitudes, latitudes = np.meshgrid(np.linspace(185, 175, 21), np.linspace(0, 5, 11))
    dataset = gdal.Open(write_raster("swath.tif", np.float32(longitudes)), gdal.GA_Update)
    dataset.SetGeoTransform([0, 1, 0, 0, 0, 1])
    arrays = {"X_DATASET": write_raster("x.tif", (longitudes + 180) % 360 - 180)}
    arrays |= {
        "Y_DATASET": write_raster("y.tif", latitudes),
        "SRS": osr.GetUserInputAsWKT("EPSG:4326"),
    }
    arrays |= dict.fromkeys(["X_BAND", "Y_BAND", "PIXEL_STEP", "LINE_STEP"], "1")
    dataset.SetMetadata(arrays | {"PIXEL_OFFSET": "0", "LINE_OFFSET": "0"}, "GEOLOCATION")
    del dataset
    steps = steps_on_map("swath.tif", size=400)
    assert steps.shape[0] == pytest.approx(210, abs=15)
    assert steps[100, [40, 160, 240, 360]] == pytest.approx([0.1, 0.4, 0.6, 0.9], abs=0.08)


def test_control_points_place_a_scene_across_the_date_line():
    dataset = gdal.Open(write_raster("scene.tif", np.float32([[0, 1]])), gdal.GA_Update)
    points = [gdal.GCP(x, -10 * y, 0, c, y) for c, x in [(0, 170), (2, -170)] for y in (0, 1)]
    dataset.SetGCPs(points, osr.GetUserInputAsWKT("EPSG:4326"))
    del dataset
    steps = steps_on_map("scene.tif", size=200)
    assert steps.shape == (100, 200) and steps[50, [95, 105]].tolist() == [0, 1]


def test_a_grid_around_the_world_has_no_gap_at_its_seam():
    netcdf = pytest.importorskip("netCDF4")
    columns, rows = np.meshgrid(np.arange(360), np.arange(40))
    with netcdf.Dataset("a.nc", "w") as file:
        for name, size in [("y", 40), ("x", 360)]:
            file.createDimension(name, size)
        grids = {"lon": (253.5 + columns) % 360 - 180, "lat": rows - 20.0, "v": columns}
        for name, numbers in grids.items():
            file.createVariable(name, "f4", ("y", "x"))[:] = numbers
        file["lon"].units, file["lat"].units = "degrees_east", "degrees_north"
        file["v"].coordinates = "lon lat"
    assert not np.isnan(steps_on_map("a.nc")[10:-10, 5:-5]).any()


def test_a_circle_far_north_is_a_circle():
    is_high = steps_on_map(shared("cases/cone70.tif")) > 0.3
    assert is_high.any(axis=0).sum() == pytest.approx(is_high.any(axis=1).sum(), rel=0.03)


def test_crs_projects_a_raster_as_gdalwarp_does():
    cells = np.random.default_rng(1).random((9, 18))
    source = write_degrees(cells, -180, 90, 360, 180)
    steps = steps_on_map(source, crs="EPSG:8857", size=600, min=0, max=1)
    edges = [-17243959, -8392928, 17243959, 8392928]
    options = {"outputBounds": edges, "width": 600, "height": steps.shape[0], "errorThreshold": 0}
    warped = gdal.Warp("", source, format="MEM", dstSRS="EPSG:8857", dstNodata=np.nan, **options)
    assert (np.abs(steps - warped.ReadAsArray()) < 0.01)[~np.isnan(steps)].mean() > 0.98
    # Equal Earth fills 88 % of its box.
    assert np.isnan(steps).mean() == pytest.approx(0.12, abs=0.01)


def test_a_raster_around_a_pole_is_a_disk():
    steps = steps_on_map(write_degrees([[1] * 36, [0] * 36], 0, 90, 360, 30), size=300)
    assert steps.shape == (300, 300) and steps[[150, 5], 150].tolist() == [1, 0]


@pytest.mark.parametrize("size", [130, 470])
def test_an_even_slope_is_evenly_lit_at_any_size(size):
    source = write_raster("slope.tif", np.float32(np.add.outer(np.arange(600), np.arange(600))))
    cli("paint", source, "--legend", "-o", "a.png", size=size, shade=1, colors="gray,gray")
    assert np.ptp(read_rgba("a.png")[20:size, 20:size]) <= 1


def test_every_one_of_a_few_cells_can_be_seen():
    source = shared("cases/sparse.tif")
    is_drawn = ~np.isnan(steps_on_map(source, size=1000))
    rows, columns = np.nonzero(gdal.Open(source).ReadAsArray())
    assert len(rows) == 60 and is_drawn[rows // 6, columns // 6].all()
    assert 60 * 30 < is_drawn.sum() < 60 * 100


def test_a_polygon_hides_none_that_lies_within_it():
    source = shared("cases/isochrones.geojson")
    cli("paint", source, "-o", "map.png", field="minutes", size=500)
    row = read_rgba("map.png")[262, 40:262:50]
    assert len(np.unique(row, axis=0)) == 5


def sides_of_map(source, **options):
    cli("paint", source, "-o", "map.svg", overwrite=True, field="v", **options)
    shapes = svg_group("map.svg", "map")
    dots = [[float(dot.get("cx")), float(dot.get("cy"))] for dot in shapes.iter(SVG + "circle")]
    return np.ptp(np.vstack(dots + [corners_in(p) for p in shapes.iter(SVG + "path")]), axis=0)


def test_coordinates_without_a_crs_are_no_degrees():
    plot = shared("cases/plot.csv")
    assert (
        sides_of_map(plot).tolist() == [600, 1200] != sides_of_map(plot, crs="EPSG:4326").tolist()
    )
    write_text("grid.csv", "r,c,v\n" + "".join(f"{r},{c},1\n" for r in range(40) for c in range(9)))
    for name, size in [("a.gpkg", {}), ("a.geojson", {}), ("b.gpkg", {"fit": "900x900"})]:
        cli("hexgrid", "grid.csv", "-o", name, row="r", column="c", **size)
        width = 1200 * 9.5 * 3**0.5 / (39 * 1.5 + 2)
        assert sides_of_map(name) == pytest.approx([width, 1200], abs=1)
        assert len(svg_group("map.svg", "map")) == 360


def test_topojson_and_named_columns_are_degrees_and_take_a_crs():
    source = shared("cases/aleutian.topojson")
    assert sides_of_map(source)[1] > 400 and sides_of_map(source, crs="EPSG:3338")[1] > 300
    write_text("a.csv", "lon,lat,v\n0,0,1\n60,60,2\n")
    width = 1200 * np.radians(60) / np.arcsinh(np.tan(np.radians(60)))
    assert sides_of_map("a.csv", crs="EPSG:3857") == pytest.approx([width, 1200], abs=1)


@pytest.mark.parametrize(
    "words", ["paint -o a.png", "paint -o a.gpkg", "hexbin --radius 1 -o a.gpkg"]
)
def test_swapped_coordinates_stop_with_the_way_out(words):
    command, *rest = words.split()
    source = shared("cases/swapped.csv")
    assert "Set x to lat and y to lon" in cli(command, source, *rest, status=1).stderr
    assert "no CRS" not in cli(command, source, *rest, x="lat", y="lon").stderr


def test_remote_islands_get_insets_with_their_scale_and_their_overlay():
    land = [f"POLYGON({square(x, y, 1)})" for x in range(4) for y in range(3)]
    source = write_shapes("a.gpkg", [*land, f"POLYGON({square(60, 0, 0.1)})"], range(13))
    assert "no-insets" in cli("paint", source, "-o", "map.svg", overlay=source).stderr
    *shapes, frame, _, overlays = svg_group("map.svg", "map")
    assert np.ptp(corners_in(shapes[0]), axis=0).tolist() == [300, 300]
    assert "scale × 2<" in Path("map.svg").read_text()
    island = corners_in(shapes[-1])
    assert (
        np.ptp(island, axis=0).tolist() == [60, 60]
        and island[:, 1].min() > float(frame.get("y")) > 900
    )
    assert corners_in(overlays[-1]).tolist() == island.tolist() and len(overlays) == 13
    assert sides_of_map(source, no_insets=True) == pytest.approx([1200, 60], abs=1)


def test_an_inset_names_the_middle_of_its_islands():
    mainland = [f"POINT({x} {y})" for x in range(100, 130, 3) for y in range(10, 40, 3)]
    islands = ["POINT(-179 -42)", "POINT(179 -41)", "POINT(-177 -43)"]
    cli("paint", write_shapes("a.gpkg", mainland + islands, range(103), "EPSG:4326"), "-o", "a.svg")
    assert ">42°S 179°W<" in Path("a.svg").read_text()


@pytest.mark.parametrize("is_stored_so", [False, True])
def test_an_island_far_beyond_its_projection_stands_upright_at_its_true_scale(is_stored_so):
    land = [f"POLYGON({square(x, y, 1)})" for x in range(0, 6) for y in range(44, 50)]
    source = write_shapes(
        "a.gpkg", [*land, f"POLYGON({square(55, -22, 0.5)})"], range(37), "EPSG:4326"
    )
    if is_stored_so:
        gdal.VectorTranslate(source := "b.gpkg", "a.gpkg", dstSRS="EPSG:2154")
    assert "without a place" not in cli("paint", source, "-o", "a.svg", crs="EPSG:2154").stderr
    assert ">22°S 55°E<" in Path("a.svg").read_text() and "scale" not in Path("a.svg").read_text()
    outlines = [corners_in(path) for path in svg_group("a.svg", "map").findall(SVG + "path")]
    island = max(outlines, key=lambda corners: corners[:, 0].min())
    # The mainland is six degrees high.
    side = 1200 / 6 * 0.5
    assert np.ptp(island, axis=0) == pytest.approx(
        [side * np.cos(np.radians(21.75)), side], rel=0.02
    )


def test_a_hole_and_a_dot_at_the_edge_of_a_projection_stay():
    ring = f"POLYGON({square(-20, 0, 40)},{square(-10, 10, 20)})"
    source = write_shapes("a.gpkg", [ring, "POINT(0 -30)"], [1, 2], "EPSG:4326")
    options = {"crs": "+proj=eqc +lon_0=180", "colors": "red,blue", "no_insets": True}
    assert "without a place" not in cli("paint", source, "-o", "a.png", **options).stderr
    is_red = (read_rgba("a.png")[:, :1230, :3] == [255, 0, 0]).all(axis=2)
    assert is_red.sum() == pytest.approx((40**2 - 20**2) * (1200 / 360) ** 2, rel=0.08)


def test_a_world_from_the_south_and_from_0_fills_the_whole_ellipse():
    source = write_degrees(np.arange(7200).reshape(60, 120), 0, -90, 360, -180)
    height, width = steps_on_map(source, crs="ESRI:54009").shape
    assert width == 2 * height


def test_points_lie_on_the_whole_of_their_overlay_or_in_a_frame():
    source = write_shapes("a.gpkg", ["POINT(2 4)", "POINT(8 6)"], [1, 2])
    for side, start, frames in [(10, [240, 720], 0), (-99, [120, 420], 1)]:
        line = f"POLYGON({square(0)})" if side > 0 else "LINESTRING(-99 5,99 5)"
        overlay = write_shapes(f"{side}.gpkg", [line], [0])
        cli("paint", source, "-o", "map.svg", overwrite=True, overlay=overlay)
        shapes = svg_group("map.svg", "map")
        dot = shapes.find(SVG + "circle")
        assert [float(dot.get("cx")), float(dot.get("cy"))] == pytest.approx(start, abs=21)
        assert shapes[0].get("id") == "casing" and len(shapes.findall(SVG + "rect")) == frames


def test_dots_that_cover_the_map_do_not_show_only_their_highest():
    random = np.random.default_rng(1)
    rows = "".join(f"{x:.2f},{y:.2f},{v:.3f}\n" for x, y, v in random.random((200_000, 3)) * 1000)
    write_text("a.csv", "x,y,v\n" + rows)
    notes = cli(
        "paint",
        "a.csv",
        "-o",
        "a.png",
        size=600,
        method="linear",
        colors="red,#00ff00",
        space="rgb",
    ).stderr
    red, green, _ = read_rgba("a.png")[50:550, 50:550].mean(axis=(0, 1))
    assert red == pytest.approx(green, abs=5) and "hexbin" in notes


def test_the_counties_fill_their_map():
    cli("paint", shared(COUNTIES), "-o", "map.svg", field="ALAND")
    shapes = svg_group("map.svg", "map")
    top = float(shapes[-1].get("y"))
    main = [
        corners for path in shapes.iter(SVG + "path") if (corners := corners_in(path))[0, 1] < top
    ]
    # Those of 48 states and the District of Columbia.
    assert len(main) == 3108 and np.ptp(np.vstack(main), axis=0) == pytest.approx(
        [1200, 750], abs=15
    )


def test_an_overlay_lies_on_a_raster_from_0_to_360_and_draws_no_line_across_it():
    line = {"type": "LineString", "coordinates": [[-90, 45], [-45, 45], [45, 45]]}
    write_text("line.geojson", json.dumps(line))
    source = write_degrees([[1, 2]], 0, 90, 360, 180)
    cli("paint", source, "-o", "map.svg", overlay="line.geojson", size=720)
    strokes = svg_group("map.svg", "map")[-1][0].get("d").split("M")[1:]
    ends = [corners_in({"d": stroke})[[0, -1]] for stroke in strokes]
    assert np.ravel(ends) == pytest.approx([540, 90, 720, 90, 0, 90, 90, 90], abs=2)
