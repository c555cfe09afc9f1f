"""--co, and the layouts of files that are read and written block by block."""

import csv
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from support import assert_same, by_plain_search, cli, fit, read_rgba, write_points, write_raster


def flags(*options):
    return [word for option in options for word in ("--co", option)]


@pytest.fixture
def cells():
    values = np.random.default_rng(1).integers(-500, 500, (700, 1100)).astype("int16")
    write_raster("in.tif", values, nodata=7)
    return np.where(values == 7, np.nan, values)


@pytest.mark.parametrize("rgba", [False, True])
@pytest.mark.parametrize(
    "options, compression, block",
    [
        ([], "DEFLATE", [256, 256]),
        (["compress=none"], None, [256, 256]),
        (["COMPRESS=LZW", "PREDICTOR=2", "INTERLEAVE=BAND"], "LZW", [256, 256]),
        (["BLOCKXSIZE=512", "BLOCKYSIZE=512"], "DEFLATE", [512, 512]),
        (["BLOCKXSIZE=128", "BLOCKYSIZE=48"], "DEFLATE", [128, 48]),
        (["TILED=NO", "BLOCKYSIZE=5"], "DEFLATE", [1100, 5]),
    ],
    ids=str,
)
def test_options_change_the_file_and_no_pixel(cells, options, compression, block, rgba):
    cli("paint", *flags(*options), "in.tif", "-o", "out.tif", center=0, rgba=rgba)
    image = gdal.Open("out.tif")
    assert image.GetMetadataItem("COMPRESSION", "IMAGE_STRUCTURE") == compression
    assert image.GetRasterBand(1).GetBlockSize() == block
    assert image.GetGeoTransform() == gdal.Open("in.tif").GetGeoTransform()
    assert_same(read_rgba("out.tif"), by_plain_search(fit("in.tif", center=0), cells))


@pytest.mark.parametrize(
    "layout",
    [
        ["TILED=YES"],
        ["TILED=YES", "BLOCKXSIZE=48", "BLOCKYSIZE=80", "ENDIANNESS=BIG"],
        ["TILED=YES", "SPARSE_OK=YES"],
        ["BLOCKYSIZE=33"],
        ["NBITS=12"],
    ],
    ids=str,
)
def test_uncompressed_blocks_of_any_shape_are_read_whole(layout):
    values = np.random.default_rng(2).integers(0, 4000, (1100, 1300)).astype("uint16")
    # GDAL 3.6 itself writes an empty big-endian block with its bytes swapped.
    values[:600, :600] = 8 if "ENDIANNESS=BIG" in layout else 7
    source = write_raster("in.tif", values, nodata=7, options=layout)
    scale = fit(source, method="equal")
    expected = by_plain_search(scale, np.where(values == 7, np.nan, values))
    classes = np.searchsorted(scale["breaks"][1:-1], values[values != 7])
    assert scale["counts"] == np.bincount(classes).tolist()
    cli("paint", source, "-o", "out.tif", method="equal")
    assert_same(read_rgba("out.tif"), expected)
    colored = "midtone://in.tif?method=equal&rgba=true"
    assert_same(read_rgba(colored), expected)
    part = gdal.Open(colored).ReadAsArray(48, 255, 700, 300, band_list=[4, 3, 2, 1])
    assert_same(np.moveaxis(part, 0, -1), expected[255:555, 48:748, ::-1])


def test_a_cog_and_a_png_take_their_own_options(cells):
    cli("paint", "in.tif", "-o", "out.tif", *flags("BLOCKSIZE=128"), format="cog")
    image = gdal.Open("out.tif")
    assert image.GetRasterBand(1).GetBlockSize() == [128, 128]
    cli("paint", "in.tif", "-o", "out.png", *flags("WORLDFILE=YES"))
    assert float(Path("out.pgw").read_text().split()[0]) == 1000


def test_vector_files_take_options_of_the_file_and_of_its_layer():
    source = write_points("in.geojson", [1, 2, 3])
    cli("paint", source, "-o", "out.csv", *flags("SEPARATOR=SEMICOLON"), field="v")
    with open("out.csv") as file:
        assert [row["v"] for row in csv.DictReader(file, delimiter=";")] == ["1", "2", "3"]
    cli("hexbin", source, "-o", "out.gpkg", *flags("VERSION=1.3", "FID=key"), radius=1)
    hexagons = gdal.OpenEx("out.gpkg")
    assert hexagons.GetLayer().GetFIDColumn() == "key"
    assert int.from_bytes(Path("out.gpkg").read_bytes()[60:64], "big") == 10300


@pytest.mark.parametrize(
    "option, more, message",
    [
        ("COMPRESS", {}, "takes NAME=VALUE"),
        ("COMPRES=NONE", {}, 'GTiff files have no option "COMPRES=NONE"'),
        ("COMPRESS=TIGHT", {}, 'no such value as "COMPRESS=TIGHT"'),
        ("NBITS=4", {}, "would change the colors"),
        ("COMPRESS=JPEG", {}, "Add --rgba"),
        ("ZLEVEL=9", {"legend": True, "format": "png"}, "not for a map with a legend"),
    ],
)
def test_an_option_that_cannot_be_followed_is_refused(cells, option, more, message):
    assert message in cli("paint", "in.tif", "-o", "o.tif", co=option, status=2, **more).stderr
    assert not Path("o.tif").exists()


@pytest.mark.parametrize("output, option", [("o.png", "WORLDFILE=YES"), ("o.tif", "TFW=YES")])
def test_a_replaced_image_loses_its_world_file(cells, output, option):
    cli("paint", "in.tif", "-o", output, co=option)
    assert list(Path().glob("o.??w"))
    gdal.Translate("part.tif", "in.tif", srcWin=[400, 400, 100, 100])
    cli("paint", "part.tif", "-o", output, overwrite=True)
    assert not list(Path().glob("o.??w"))


@pytest.mark.parametrize("has_shapefile", [False, True])
def test_a_replaced_table_loses_its_types_and_a_crs_that_is_its_own(has_shapefile):
    cli("paint", write_points("a.geojson", [1, 2]), "-o", "o.csv", co="CREATE_CSVT=YES", field="v")
    if has_shapefile:
        gdal.VectorTranslate("o.shp", "a.geojson")
    cli("paint", write_points("b.geojson", [1.5, 2.5]), "-o", "o.csv", field="v", overwrite=True)
    table = gdal.OpenEx("o.csv")
    assert [float(row["v"]) for row in table.GetLayer()] == [1.5, 2.5]
    assert Path("o.prj").exists() == has_shapefile


def test_an_option_of_both_file_and_layer_may_have_a_value_of_either():
    cli("paint", write_points("in.geojson", [1, 2]), "-o", "o.csv", co="GEOMETRY=AS_XY", field="v")
    assert Path("o.csv").read_text().startswith("X,Y,")


@pytest.mark.parametrize(
    "output, option, status, message",
    [
        ("o.geojson", "COORDINATE_PRECISION=abc", 2, "no such value"),
        ("o.shp", "SHPT=ROUND", 2, "no such value"),
        ("o.shp", "SHPT=NULL", 1, "No file o.shp was made"),
    ],
)
def test_a_bad_option_of_a_layer_leaves_no_file(output, option, status, message):
    source = write_points("in.geojson", [1, 2])
    assert message in cli("paint", source, "-o", output, co=option, field="v", status=status).stderr
    assert not list(Path().glob("o.*"))
