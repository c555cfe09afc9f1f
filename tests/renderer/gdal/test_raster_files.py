"""Rasters as people have them give the same map in QGIS, from `paint` and through a VRT."""

import ctypes
import gzip
import os
import shutil
import zipfile
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import Qgis, QgsRasterLayer, QgsRasterPipe
from qgis_support import draw
from support import (
    CLEAR,
    COLD,
    GDAL_VERSION,
    MILD,
    WARM,
    assert_same,
    by_plain_search,
    cli,
    fit,
    painted,
    read_rgba,
    run,
    write_points,
    write_raster,
)

import midtone

pytestmark = pytest.mark.usefixtures("qgis")

# Odd, so that smaller pictures have pixels astride the quarters' edges.
SIDE = 33
# Before 3.11, GDAL reads these 16-bit floats as Float32.
HALVES = ["NBITS=16"]
FLOAT_MAX = float(np.finfo(np.float32).max)


def quarters(values, dtype):
    return np.array(values, dtype).reshape(2, 2, -1).repeat(SIDE, 0).repeat(SIDE, 1).squeeze()


# Every case holds -100, 0 and 100 about its center, and a quarter that is missing.
EXPECTED = quarters([COLD, MILD, WARM, CLEAR], np.uint8)
SHOWN = quarters([255, 255, 255, 0], np.uint8)


def tiff(values, dtype, name="a.tif", **more):
    return write_raster(name, quarters(values, dtype), **more)


def plain(name="a.tif"):
    return tiff([-100, 0, 100, -9999], np.float32, name, nodata=-9999)


def converted(name, **options):
    gdal.Translate(name, plain(), **options)
    return name


def with_alpha(dtype):
    gdal.Warp("alpha.tif", tiff([0, 100, 200, 7], dtype, nodata=7), dstAlpha=True, dstNodata="None")
    return "alpha.tif"


def mosaic():
    whole = tiff([-100, 0, 100, 0], np.int16)
    gdal.Translate("top.tif", whole, srcWin=[0, 0, 2 * SIDE, SIDE])
    gdal.Translate("left.tif", whole, srcWin=[0, SIDE, SIDE, SIDE])
    run("gdalbuildvrt", "mosaic.vrt", "top.tif", "left.tif")
    return "mosaic.vrt"


def marked_as_signed():
    cells = tiff([256 - 100, 0, 100, 128], np.uint8)
    gdal.Translate("signed.vrt", cells)
    marks = """<Metadata domain="IMAGE_STRUCTURE"><MDI key="PIXELTYPE">SIGNEDBYTE</MDI></Metadata>
        <NoDataValue>-128</NoDataValue><SimpleSource"""
    Path("signed.vrt").write_text(Path("signed.vrt").read_text().replace("<SimpleSource", marks))
    return "signed.vrt"


def rounded_halves(end, scale):
    if GDAL_VERSION < (3, 11):
        pytest.skip("GDAL has this from 3.11 on")
    cells = [-end, 0, end, np.float16(-9999)]
    return tiff(cells, np.float32, nodata=-9999, scale=scale, options=HALVES)


def zipped():
    with zipfile.ZipFile("maps.zip", "w") as archive:
        archive.write(plain(), "inner folder/a.tif")
        archive.writestr("readme.txt", "About")
    return "maps.zip"


def in_odd_folder():
    os.mkdir("Höhen & Täler")
    return plain("Höhen & Täler/été 100%.tif")


def gridded(name, **options):
    gdal.Translate(name, plain(), outputSRS="EPSG:4326", outputBounds=[0, 33, 33, 0], **options)
    return name


CASES = {
    "signed bytes": (0, lambda: tiff([-100, 0, 100, -128], np.int8, nodata=-128)),
    "signed bytes as GDAL 3.6 marks them": (0, marked_as_signed),
    "packed signed bytes": (
        5,
        lambda: tiff([-50, 0, 50, -1], np.int8, nodata=-1, scale=2, offset=5),
    ),
    "int64": (0, lambda: tiff([-100, 0, 100, -(2**63)], np.int64, nodata=-(2**63))),
    "uint64": (100, lambda: tiff([0, 100, 200, 2**64 - 1], np.uint64, nodata=2**64 - 1)),
    "lowest int32": (0, lambda: tiff([-100, 0, 100, -(2**31)], np.int32, nodata=-(2**31))),
    "highest uint32": (
        100,
        lambda: tiff([0, 100, 200, 2**32 - 1], np.uint32, nodata=2**32 - 1),
    ),
    "lowest float": (0, lambda: tiff([-100, 0, 100, -FLOAT_MAX], np.float32, nodata=-FLOAT_MAX)),
    "rounded lowest float": (
        0,
        lambda: tiff([-100, 0, 100, -FLOAT_MAX], np.float32, nodata=-3.40282346639e38),
    ),
    "float16": (0, lambda: tiff([-100, 0, 100, -999], np.float32, nodata=-999, options=HALVES)),
    "float16 with rounded no-data": (0, lambda: rounded_halves(100, None)),
    "packed float16": (0, lambda: rounded_halves(50, 2)),
    "nan": (0, lambda: tiff([-100, 0, 100, np.nan], np.float64, nodata=np.nan)),
    "undeclared nan": (0, lambda: tiff([-100, 0, 100, np.nan], np.float32)),
    "negative scale": (
        0,
        lambda: tiff([400, 200, 0, 9], np.int16, nodata=9, scale=-0.5, offset=100),
    ),
    "value like no-data": (
        0,
        lambda: tiff([1, 101, 201, 0], np.uint8, nodata=0, scale=1, offset=-101),
    ),
    "mask": (0, lambda: tiff([-100, 0, 100, 5000], np.int16, mask=SHOWN)),
    "alpha": (100, lambda: with_alpha(np.uint8)),
    "alpha of floats": (100, lambda: with_alpha(np.float32)),
    "mosaic with a gap": (0, mosaic),
    "vrt in memory": (0, lambda: f"vrt://{tiff([-100, 0, 100, np.nan], np.float32)}?bands=1"),
    "netcdf": (0, lambda: gridded("a.nc")),
    "grib": (0, lambda: gridded("a.grb2")),
    "ascii grid": (0, lambda: converted("a.asc")),
    "zip": (0, zipped),
    "odd path": (0, in_odd_folder),
}


@pytest.fixture(params=CASES)
def case(request):
    center, make = CASES[request.param]
    return make(), center


def readable_layer(source):
    layer = QgsRasterLayer(source)
    is_packed = layer.dataProvider().bandScale(1) != 1
    if Qgis.versionInt() < 34409 and "Type=Float16" in gdal.Info(source) and not is_packed:
        with pytest.raises(ValueError, match="reads Float16 cells wrongly") as refusal:
            midtone.style(layer)
        return QgsRasterLayer(str(refusal.value).split()[-1])
    return layer


def styled(source, center):
    layer = readable_layer(source.replace("maps.zip", "/vsizip/maps.zip/inner folder/a.tif"))
    if layer.dataProvider().dataType(1) == 0:
        with pytest.raises(ValueError, match="64-bit integers.*midtone vrt"):
            midtone.style(layer, center=center)
        return None
    assert sum(midtone.style(layer, center=center)["counts"]) == 3 * SIDE**2
    return layer


def colors_in(pixels):
    return {tuple(color) for color in pixels.reshape(-1, 4).tolist() if color[3] > 0}


@pytest.mark.long
def test_every_host_gives_the_same_map(case):
    source, center = case
    assert sum(fit(source, center=center)["counts"]) == 3 * SIDE**2
    assert_same(painted(source, center=center), EXPECTED)
    cli("paint", source, "-o", "o.png", center=center)
    assert_same(read_rgba("o.png"), EXPECTED)
    cli("vrt", source, "-o", "o.vrt", center=center)
    assert_same(read_rgba("o.vrt"), EXPECTED)
    assert_same(draw(QgsRasterLayer("o.vrt")), EXPECTED)
    if layer := styled(source, center):
        assert_same(draw(layer), EXPECTED)


@pytest.mark.long
def test_missing_cells_do_not_bleed_into_smaller_or_warped_maps(case):
    source, center = case
    ramp = {tuple(color) for color in (COLD, MILD, WARM)}
    cli("vrt", source, "-o", "o.vrt", center=center)
    gdal.Translate("small.tif", "o.vrt", width=25, height=25)
    gdal.Warp("warped.tif", "o.vrt", dstSRS="EPSG:32631", width=25, height=25)
    assert colors_in(read_rgba("small.tif")) == colors_in(read_rgba("warped.tif")) == ramp
    for name in ("small.tif", "warped.tif"):
        assert_same(read_rgba(name)[6::12, 6::12], EXPECTED[::SIDE, ::SIDE])
    # Below the middle, only blue lies beside the missing quarter.
    gdal.Translate("mean.tif", "o.vrt", width=25, height=25, resampleAlg="average")
    assert colors_in(read_rgba("mean.tif")[14:]) == {tuple(WARM)}
    if layer := styled(source, center):
        assert colors_in(draw(layer, (25, 25))) == ramp
        provider = layer.dataProvider()
        provider.setZoomedOutResamplingMethod(provider.ResamplingMethod.Bilinear)
        provider.setZoomedInResamplingMethod(provider.ResamplingMethod.Bilinear)
        layer.setResamplingStage(QgsRasterPipe.ResamplingStage.Provider)
        for size in (25, 150):
            pixels = draw(layer, (size, size))
            below = pixels[size * 2 // 3 :]
            assert colors_in(below[below[..., 3] == 255]) == {tuple(WARM)}
            assert pixels[2, [2, -3]].tolist() == [COLD, MILD]


def test_the_amplitude_of_complex_cells_is_read_as_the_refusal_says():
    source = write_raster("a.tif", np.complex64([[3 + 4j, -5 + 12j]]))
    assert "DERIVED_SUBDATASET:AMPLITUDE:file" in cli("fit", source, status=1).stderr
    breaks = fit(f"DERIVED_SUBDATASET:AMPLITUDE:{source}")["breaks"]
    assert (breaks[0], breaks[-1]) == (5, 13)


def test_each_band_of_a_mosaic_has_its_own_gaps():
    cells = gdal.Open(write_raster("a.tif", np.int16([[1, 2, 3, 4]])))
    gdal.Translate("left.tif", cells, srcWin=[0, 0, 1, 1])
    run("gdalbuildvrt", "-separate", "both.vrt", "a.tif", "left.tif")
    assert [sum(fit("both.vrt", band=band)["counts"]) for band in (1, 2, "all")] == [4, 1, 5]


@pytest.mark.parametrize("command", ["fit", "paint", "vrt", "summarize", "compare"])
def test_bytes_are_read_without_a_word(command):
    source = write_raster("a.tif", np.arange(200, dtype=np.uint8))
    assert cli(command, source, "-o", "o.tif" if command == "paint" else "o").stderr == ""


def test_every_float16_has_its_value_in_every_host():
    halves = np.arange(2**16, dtype=np.uint16).view(np.float16).reshape(256, 256)
    values = halves.astype(np.float64)
    source = write_raster("a.tif", halves.astype(np.float32), options=HALVES)
    if GDAL_VERSION >= (3, 11):
        assert "Type=Float16" in gdal.Info(source)
    options = {"method": "manual", "breaks": "-1000.25,-0.3,0,0.00001,0.1,7.5,60000"}
    scale = fit(source, **options)
    finite = values[np.isfinite(values)]
    assert (scale["breaks"][0], scale["breaks"][-1]) == (-65504, 65504)
    assert scale["counts"] == np.bincount(np.searchsorted(scale["breaks"][1:-1], finite)).tolist()

    expected = by_plain_search(scale, values)
    assert_same(painted(source, **options), expected)
    cli("vrt", source, "-o", "o.vrt", **options)
    assert_same(read_rgba("o.vrt"), expected)
    if GDAL_VERSION >= (3, 11):
        Path("half.vrt").write_text(Path("o.vrt").read_text().replace(">Float32<", ">Float16<"))
        assert "Float16" in Path("half.vrt").read_text()
        assert_same(read_rgba("half.vrt"), expected)
    layer = readable_layer(source)
    midtone.style(layer, **options)
    assert_same(draw(layer), expected)


def test_a_raster_without_georeferencing_gets_none():
    gdal.GetDriverByName("GTiff").Create("bare.tif", 3, 1).WriteArray(np.uint8([[0, 100, 200]]))
    for command, output in (("paint", "o.tif"), ("vrt", "o.vrt")):
        cli(command, "bare.tif", "-o", output, center=100)
        assert read_rgba(output)[0].tolist() == [COLD, MILD, WARM]
        assert gdal.Open(output).GetGeoTransform(can_return_null=True) is None
    layer = QgsRasterLayer("bare.tif")
    midtone.style(layer, center=100)
    assert draw(layer)[0].tolist() == [COLD, MILD, WARM]


def test_a_south_up_raster_keeps_its_place():
    upward = [0, 1000, 0, 0, 0, 1000]
    gdal.Open(plain(), gdal.GA_Update).SetGeoTransform(upward)
    for command, output in (("paint", "o.tif"), ("vrt", "o.vrt")):
        cli(command, "a.tif", "-o", output, center=0)
        assert_same(read_rgba(output), EXPECTED)
        assert list(gdal.Open(output).GetGeoTransform()) == upward
    assert_same(draw(styled("a.tif", 0)), EXPECTED[::-1])


def test_a_file_with_several_rasters_lists_them():
    gridded("two.nc", bandList=[1, 1])
    message = cli("fit", "two.nc", status=2).stderr
    assert 'NETCDF:"two.nc":Band1' in message and 'NETCDF:"two.nc":Band2' in message
    with zipfile.ZipFile("two.zip", "w") as archive:
        archive.write("a.tif")
        archive.write("a.tif", "b.tif")
    assert "/vsizip/two.zip/b.tif" in cli("fit", "two.zip", status=2).stderr


def test_complex_cells_are_refused_by_name():
    source = write_raster("c.tif", np.complex64([1 + 2j, 3]))
    for command, name in ("fit", "o.json"), ("paint", "o.tif"), ("vrt", "o.vrt"):
        assert "Complex cells (CFloat32)" in cli(command, source, "-o", name, status=1).stderr
    with pytest.raises(ValueError, match="complex numbers"):
        midtone.style(QgsRasterLayer(source))


def test_a_complex_band_does_not_hide_the_gap_of_another():
    dataset = gdal.Open(mosaic(), gdal.GA_Update)
    dataset.AddBand(gdal.GDT_CFloat32)
    del dataset
    layer = QgsRasterLayer("mosaic.vrt")
    assert layer.bandCount() == 2
    assert sum(midtone.style(layer, center=0)["counts"]) == 3 * SIDE**2


def times_opened(path, work):
    libc, opened, closed = ctypes.CDLL(None), 0x20, 0x10
    with open(libc.inotify_init1(os.O_NONBLOCK), "rb") as events:
        # Linux merges like events that follow one another, so the closings must part them.
        assert libc.inotify_add_watch(events.fileno(), path.encode(), opened | closed) > 0
        work()
        masks = np.frombuffer(events.read() or b"", np.uint32)[1::4]
    return np.count_nonzero(masks == opened)


@pytest.mark.parametrize("kind", [np.uint8, np.float32])
def test_a_file_is_opened_no_more_often_for_many_bands_than_for_two(kind):
    def count(bands):
        source = write_raster(f"{bands}.tif", kind([1, 2, 3]), nodata=99)
        gdal.Translate(f"stack{bands}.tif", source, bandList=[1] * bands)
        layer = QgsRasterLayer(f"stack{bands}.tif")
        return times_opened(layer.source(), lambda: midtone.style(layer, band="all"))

    assert count(120) == count(2) > 0


def test_reading_writes_nothing_beside_the_input():
    os.mkdir("in")
    rasters = [plain("in/a.tif"), gridded("in/a.nc"), gridded("in/a.grb2"), converted("in/a.asc")]
    Path("in/b.tif.gz").write_bytes(gzip.compress(Path("in/a.tif").read_bytes()))
    shutil.move(zipped(), "in")
    vectors = ["in/p.gml", "in/p.gpkg", "in/p.shp", "in/p.csv"]
    for name in vectors:
        run("ogr2ogr", name, write_points("p.json", [1, 2]))
    os.remove("in/p.xsd")

    def state():
        return {path: path.stat().st_mtime_ns for path in [Path("in"), *Path("in").iterdir()]}

    before = state()
    for source in [*rasters, "/vsigzip/in/b.tif.gz", "in/maps.zip"]:
        cli("paint", source, "-o", "o.png", overwrite=True)
        cli("compare", source, "-o", "o.html", overwrite=True)
    for source in vectors:
        cli("paint", source, "-o", "o.gpkg", field="v", overwrite=True)
    assert state() == before
