import os
import shutil
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from support import (
    CLEAR,
    COLD,
    GDAL_VERSION,
    MILD,
    WARM,
    assert_same,
    cli,
    read_cells,
    read_rgba,
    run,
    shared,
    write_raster,
)

CHANNELS = ["red", "green", "blue", "alpha"]
QUARTERS = np.float32([[-100, 0], [100, -9999]])
EXPECTED = np.uint8([[COLD, MILD], [WARM, CLEAR]])
TRANSFER = "<SourceTransferType>Float32</SourceTransferType>"


def enlarged(quarters, size=256):
    return quarters.repeat(size, 0).repeat(size, 1)


def write_by_hand(arguments, channels=CHANNELS, more=TRANSFER):
    bands = "".join(
        f"""<VRTRasterBand dataType="Byte" band="{number}" subClass="VRTDerivedRasterBand">
              <ColorInterp>{channel}</ColorInterp>
              <PixelFunctionType>midtone</PixelFunctionType>
              <PixelFunctionArguments {arguments} channel="{channel}"/>
              <SimpleSource><SourceFilename relativeToVRT="1">a.tif</SourceFilename></SimpleSource>
              {more}
            </VRTRasterBand>"""
        for number, channel in enumerate(channels, 1)
    )
    Path("a.vrt").write_text(
        f"""<VRTDataset rasterXSize="512" rasterYSize="512"><SRS>EPSG:3857</SRS>
            <GeoTransform>0, 1000, 0, 512000, 0, -1000</GeoTransform>{bands}</VRTDataset>"""
    )


@pytest.fixture
def source():
    return write_raster("a.tif", enlarged(QUARTERS), nodata=-9999)


@pytest.fixture(params=["paletted", "rgba", "by hand"])
def kind(request, source):
    if request.param == "by hand":
        write_by_hand('center="0" min="-100" max="100" nodata="-9999" palette="RdBu_r"')
    else:
        cli("vrt", source, "-o", "a.vrt", *["--rgba"][: request.param == "rgba"], center=0)
    return request.param


def colors_in(path):
    return sorted(np.unique(read_rgba(path).reshape(-1, 4), axis=0).tolist())


def quarters_of(path):
    pixels = read_rgba(path)
    height, width, _ = pixels.shape
    return pixels[np.ix_([height // 4, 3 * height // 4], [width // 4, 3 * width // 4])]


def test_gdal_translate_reads_it(kind):
    run("gdal_translate", "a.vrt", "o.png")
    assert_same(read_rgba("o.png"), enlarged(EXPECTED))


@pytest.mark.long
def test_gdalwarp_reads_it_on_many_threads(kind):
    run("gdalwarp", "-t_srs", "EPSG:32631", "-multi", "-wo", "NUM_THREADS=4", "a.vrt", "o.tif")
    assert colors_in("o.tif") == sorted([COLD, MILD, WARM, CLEAR])
    assert_same(quarters_of("o.tif"), EXPECTED)


@pytest.mark.long
def test_gdal2tiles_reads_it(kind):
    vrt = "a.vrt"
    if kind == "paletted":
        # gdal2tiles asks this of every paletted raster.
        run("gdal_translate", "-expand", "rgba", "a.vrt", vrt := "expanded.vrt")
    run("gdal2tiles.py", "-z", "6", "-r", "near", "-w", "none", "--processes", "2", vrt, "tiles")
    assert colors_in("tiles/6/32/32.png") == sorted([COLD, MILD, WARM, CLEAR])
    assert_same(quarters_of("tiles/6/32/32.png"), EXPECTED)


def test_qgis_draws_it_as_a_layer(kind, qgis):
    from qgis.core import QgsRasterLayer
    from qgis_support import draw

    assert_same(draw(QgsRasterLayer("a.vrt")), enlarged(EXPECTED))


@pytest.mark.parametrize("rgba", [[], ["--rgba"]])
def test_a_source_with_overviews_is_still_colored_when_zoomed_out(source, rgba):
    cli("vrt", source, "-o", "a.vrt", *rgba, center=0)
    run("gdaladdo", source, "2", "4")
    run("gdal_translate", "-outsize", "128", "128", "a.vrt", "o.tif")
    assert_same(read_rgba("o.tif"), enlarged(EXPECTED, 64))


def test_it_works_after_its_folder_is_moved():
    os.makedirs("first/ä & b")
    cli("vrt", write_raster("first/ä & b/<a>.tif", QUARTERS, -9999), "-o", "first/a.vrt", center=0)
    shutil.move("first", "second")
    assert_same(read_rgba("second/a.vrt"), EXPECTED)


@pytest.mark.parametrize("name", ["a.tif", "mosaic.vrt"])
def test_the_file_in_a_vrt_connection_is_found_from_another_folder(source, name):
    run("gdalbuildvrt", "mosaic.vrt", source)
    cli("vrt", f"vrt://{name}?bands=1", "-o", "o.vrt", center=0)
    os.mkdir("elsewhere")
    os.chdir("elsewhere")
    assert_same(read_rgba("../o.vrt"), enlarged(EXPECTED))


def test_a_netcdf_variable_is_found_from_another_folder():
    shutil.copy(shared("data/raster/stageiv_hourly_precip.nc"), "rain.nc")
    variable = 'NETCDF:"rain.nc":Total_precipitation_surface_1_Hour_Accumulation'
    cli("vrt", variable, "-o", "rain.vrt", band=5)
    dry = read_cells(variable, 5) == 0
    os.mkdir("elsewhere")
    os.chdir("elsewhere")
    assert_same(read_cells("../rain.vrt") == 0, dry)


@pytest.mark.parametrize(
    "arguments, more, message",
    [
        ('method="equalize" min="0" max="1"', TRANSFER, "midtone vrt"),
        ('center="0"', TRANSFER, "needs both min and max"),
        ('centre="0"', TRANSFER, 'no option "centre"'),
        ('scale="{"', TRANSFER, "not JSON"),
        ('center="0" min="-100" max="100"', TRANSFER.replace("Float32", "Byte"), "as Byte"),
        (
            'center="0" min="-100" max="100"',
            TRANSFER + "<SimpleSource><SourceFilename>a.tif</SourceFilename></SimpleSource>",
            "gdalbuildvrt",
        ),
    ],
)
def test_a_faulty_hand_written_vrt_gets_an_error(source, arguments, more, message):
    write_by_hand(arguments, ["red"], more)
    with pytest.raises(RuntimeError, match=message):
        gdal.Open("a.vrt").ReadAsArray()


def test_without_a_transfer_type_it_is_right_or_refused(source):
    write_by_hand('center="0" min="-100" max="100" nodata="-9999" palette="RdBu_r"', more="")
    if GDAL_VERSION >= (3, 12):
        assert_same(read_rgba("a.vrt"), enlarged(EXPECTED))
    else:
        with pytest.raises(RuntimeError, match="SourceTransferType"):
            read_rgba("a.vrt")


def test_the_gdal_plugin_links_no_qt_or_qgis():
    plugin = Path(os.environ["GDAL_DRIVER_PATH"].split(":")[0]) / "gdal_midtone.so"
    libraries = run("ldd", plugin).stdout.lower()
    assert "libgdal" in libraries
    assert "libqt" not in libraries and "qgis" not in libraries
