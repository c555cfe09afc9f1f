"""midtone:// names, in the programs that read them."""

import os
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, osr
from relief import GRAY, gradient, hills, light_by_rule, light_of, scene, write_grid
from support import (
    GDAL_VERSION,
    assert_same,
    by_plain_search,
    cli,
    fit,
    map_of_mapserver,
    painted,
    program,
    read_cells,
    read_rgba,
    run,
    shared,
    write_points,
    write_raster,
)

MERCATOR = {"place": (0, 30, 0, 0, 0, -30), "epsg": 3857}
KINDS = {
    "paletted": {"center": 0},
    "rgba": {"method": "quantile", "rgba": True},
    "shaded": {"shade": 0.6},
    "composite": {"composite": "4,3,2"},
}


def name_of(source, **options):
    return f"midtone://{source}?" + "&".join(f"{name}={value}" for name, value in options.items())


@pytest.fixture(params=KINDS)
def case(request):
    """A source, options, and the pixels that `paint` gives for them."""
    options = KINDS[request.param]
    cells = (
        scene(300, 520) if "composite" in options else np.int16(np.maximum(hills(300, 520), -150))
    )
    source = write_grid(
        "a.tif", cells, nodata=cells.min().item(), options=["TILED=YES"], **MERCATOR
    )
    return source, options, painted(source, **options)


def with_overviews(source, *factors, method="AVERAGE"):
    gdal.Open(source, gdal.GA_Update).BuildOverviews(method, factors)
    return source


def test_colors_are_those_of_a_plain_search():
    cells = np.int16(hills())
    source = write_grid("a b.tif", cells)
    expected = by_plain_search(fit(source, center=0, method="equalize"), cells)
    for more in "", "&rgba=true", "&RGBA=YES", "&rgba&":
        name = f"midtone://{source}?center=0&method=equalize{more}"
        assert gdal.Open(name).RasterCount == (4 if more else 1)
        assert_same(read_rgba(name), expected)
    assert_same(read_rgba(f"midtone://{source}"), by_plain_search(fit(source), cells))


def test_every_way_to_read_gives_the_same(case):
    source, options, expected = case
    name = name_of(source, **options)
    dataset = gdal.Open(name)
    whole = dataset.ReadAsArray().reshape(-1, 300, 520)
    assert_same(read_rgba(name), expected)
    for number in range(dataset.RasterCount, 0, -1):
        band = dataset.GetRasterBand(number)
        assert_same(
            band.ReadAsArray(250, 251, 30, 9, buf_type=gdal.GDT_Float32),
            whole[number - 1, 251:260, 250:280],
        )
        block = np.frombuffer(band.ReadBlock(2, 1), np.uint8).reshape(256, 256)
        assert_same(block[:44, :8], whole[number - 1, 256:, 512:])
    backward = list(range(dataset.RasterCount, 0, -1))
    interleaved = dataset.ReadAsArray(3, 4, 50, 60, band_list=backward, interleave="pixel")
    assert_same(interleaved.reshape(60, 50, -1), np.moveaxis(whole[::-1, 4:64, 3:53], 0, -1))


def test_gdal_translate_gdalwarp_and_vrts(case):
    source, options, expected = case
    name = name_of(source, **options)
    run("gdal_translate", name, "b.png")
    run("gdalwarp", "-multi", "-wm", "1", name, "c.tif")
    run("gdal_translate", name, "d.vrt")
    cli("vrt", source, "-o", "e.vrt", **options)
    for result in "b.png", "c.tif", "d.vrt", "e.vrt":
        pixels = read_rgba(result)
        assert_same(pixels * (pixels[..., 3:] > 0), expected)
    for result in "c.tif", "d.vrt", "e.vrt":
        assert gdal.Open(result).GetGeoTransform() == pytest.approx(MERCATOR["place"])


@pytest.mark.long
def test_gdal2tiles():
    side = 2 * np.pi * 6378137 / 2**12
    source = write_grid("a.tif", hills(256, 512), (0, side / 256, 0, 0, 0, -side / 256), 3857)
    script = shutil.which("gdal2tiles.py") or shutil.which("gdal2tiles")
    for options in {"rgba": True}, {"shade": 0.6}:
        name = name_of(source, **options)
        if "shade" in options or GDAL_VERSION < (3, 12):
            name = name.replace("midtone://", "/vsimidtone/")
        run(
            script,
            "--xyz",
            "-z",
            "12",
            "-r",
            "near",
            "--processes=2",
            name,
            "tiles",
        )
        tiles = np.hstack([read_rgba(f"tiles/12/{x}/2048.png") for x in (2048, 2049)])
        assert_same(tiles, painted(source, **options))
        cli("vrt", with_overviews(source, 2), "-o", "a.vrt", overwrite=True, **options)
        run(script, "--xyz", "-z", "12", "-r", "near", "a.vrt", "of_vrt")
        assert_same(read_rgba("of_vrt/12/2048/2048.png"), tiles[:, :256])


@pytest.mark.long
def test_mapserver(case):
    source, options, expected = case
    if not Path(shutil.which(program("mapserv"))).resolve().is_relative_to(sys.base_prefix):
        pytest.skip("MapServer has another GDAL")
    layer = f'TYPE RASTER DATA "{name_of(Path(source).absolute(), **options)}"'
    for x in 0, 260:
        box = f"{30 * x},-9000,{30 * (x + 260)},0"
        assert_same(map_of_mapserver(layer, box, 260, 300), expected[:, x : x + 260])


@pytest.mark.long
def test_rasterio_on_many_threads(case):
    rasterio = pytest.importorskip("rasterio")
    source, options, expected = case

    def rows_from(top):
        with rasterio.open(name_of(source, **options)) as dataset:
            assert dataset.crs.to_epsg() == 3857
            window = (top, top + 10), (0, 520)
            assert_same(dataset.dataset_mask(window=window), expected[top : top + 10, :, 3])
            cells = dataset.read(window=window)
            if dataset.count == 4:
                return np.moveaxis(cells, 0, -1)
            return np.uint8(list(dataset.colormap(1).values()))[cells[0]]

    with ThreadPoolExecutor(8) as pool:
        assert_same(np.vstack(list(pool.map(rows_from, range(0, 300, 10)))), expected)


def test_qgis(qgis, case):
    from qgis.core import QgsRasterLayer
    from qgis_support import draw

    source, options, expected = case
    name = name_of(Path(source).absolute(), **options)
    qgis.addMapLayer(QgsRasterLayer(name, "colored"))
    assert qgis.write("p.qgs") and qgis.read("p.qgs")
    (layer,) = qgis.mapLayers().values()
    assert_same(draw(layer), expected)


def test_the_fit_waits_for_the_first_read_and_is_made_once():
    source, said = write_raster("a.tif", np.float32([1, 2, 3, -9999] * 50)), []
    gdal.PushErrorHandler(lambda level, number, text: said.append(text))
    try:
        first, second = gdal.Open(name_of(source, rgba=True)), gdal.Open(name_of(source, rgba=True))
        assert first.GetGeoTransform()[1] == 1000 and not said
        assert_same(first.ReadAsArray(), second.ReadAsArray())
    finally:
        gdal.PopErrorHandler()
    assert len(said) == 1 and "9999" in said[0]
    write_raster(source, np.float32([4, 5, 6, 7] * 50))
    assert_same(read_rgba(name_of(source, rgba=True)), painted(source))


def test_a_scale_file_may_lie_wherever_gdal_reads():
    source = write_grid("a.tif", hills())
    cli("fit", write_grid("other.tif", 3 * hills()), "-o", "s&t.json", shade=0.6)
    gdal.FileFromMemBuffer("/vsimem/s.json", Path("s&t.json").read_bytes())
    for scale in "s%26t.json", "/vsimem/s.json":
        assert_same(read_rgba(name_of(source, scale=scale)), painted(source, scale="s&t.json"))
    assert gdal.Open(name_of(source, scale="/vsimem/s.json", shade=0)).RasterCount == 1


def test_labels_are_text_and_a_missing_color_shows():
    source = write_raster("a.tif", np.float32([1, 9, np.nan]))
    dataset = gdal.Open(
        f"midtone://{source}?method=manual&breaks=5&number-format=+.0f&suffix=% %26%3F&missing=red"
    )
    band = dataset.GetRasterBand(1)
    assert band.GetNoDataValue() is None and band.GetColorTable().GetColorEntry(255) == (
        255,
        0,
        0,
        255,
    )
    assert "+5% &?" in band.GetCategoryNames()[0]


def test_names_with_colons_and_question_marks_are_sources_too():
    days = shared("data/raster/oisst_anom_5days_packed.nc")
    dataset = gdal.Open(days)
    variable = dataset.GetRasterBand(1).GetMetadataItem("NETCDF_VARNAME")
    expected = painted(days, band=2, center=0)
    assert_same(read_rgba(name_of(f'NETCDF:"{days}":{variable}', band=2, center=0)), expected)
    source = write_grid("a.tif", scene())
    assert_same(read_rgba(name_of(f"vrt://{source}?bands=3")), painted(source, band=3))


def test_georeferencing_of_every_kind_comes_along():
    source = write_grid("a.tif", hills(), None)
    dataset, crs = gdal.Open(source, gdal.GA_Update), osr.SpatialReference()
    crs.ImportFromEPSG(32633)
    dataset.SetGCPs(
        [gdal.GCP(5e5 + 30 * x, 5e6 - 30 * y, 0, x, y) for x, y in ((0, 0), (9, 0), (0, 9))], crs
    )
    dataset = None
    colored = gdal.Open(name_of(source))
    assert colored.GetGeoTransform(can_return_null=True) is None
    assert [point.GCPX for point in colored.GetGCPs()] == [
        5e5,
        500270,
        5e5,
    ] and colored.GetGCPSpatialRef().IsSame(crs)

    rows, columns = np.mgrid[:90, :120]
    swath = gdal.Translate("swath.vrt", write_grid("bare.tif", hills(), None))
    arrays = {
        "X_DATASET": write_grid("x.tif", 10 + columns / 100 + rows / 500),
        "Y_DATASET": write_grid("y.tif", 50 - rows / 100),
    }
    steps = dict.fromkeys(["X_BAND", "Y_BAND", "PIXEL_STEP", "LINE_STEP"], "1")
    swath.SetMetadata(
        arrays
        | steps
        | {"PIXEL_OFFSET": "0", "LINE_OFFSET": "0", "SRS": osr.SRS_WKT_WGS84_LAT_LONG},
        "GEOLOCATION",
    )
    swath.SetMetadata({"LINE_OFF": "45"}, "RPC")
    swath = None
    assert gdal.Open(name_of("swath.vrt")).GetMetadata("RPC") == {"LINE_OFF": "45"}
    warped, values = (
        gdal.Warp("", name, format="MEM", geoloc=True)
        for name in (name_of("swath.vrt"), "swath.vrt")
    )
    assert warped.GetGeoTransform() == values.GetGeoTransform()


def test_overviews_are_the_sources_colored():
    cells = np.int16(hills(301, 523))
    source = with_overviews(write_grid("a.tif", cells, nodata=cells.min().item()), 2, 8)
    cli("vrt", source, "-o", "a.vrt", center=0)
    cli("vrt", source, "-o", "b.vrt", center=0, rgba=True)
    scale = fit(source, center=0)
    for level, size in enumerate([(151, 262), (38, 66)]):
        values = gdal.OpenEx(source, open_options=[f"OVERVIEW_LEVEL={level}"]).ReadAsArray()
        expected = by_plain_search(scale, np.where(values == cells.min(), np.nan, values))
        for name in name_of(source, center=0), name_of(source, center=0, rgba=True):
            gdal.Translate("small.tif", gdal.OpenEx(name, open_options=[f"OVERVIEW_LEVEL={level}"]))
            assert values.shape == size
            assert_same(read_rgba("small.tif"), expected)
        for name in "a.vrt", "b.vrt":
            gdal.Translate("small.tif", gdal.OpenEx(name, open_options=[f"OVERVIEW_LEVEL={level}"]))
            small = read_rgba("small.tif")
            nearest = gdal.Open(source).ReadAsArray(
                buf_xsize=small.shape[1], buf_ysize=small.shape[0]
            )
            assert abs(np.subtract(small.shape[:2], size)).max() <= 1
            assert_same(
                small, by_plain_search(scale, np.where(nearest == cells.min(), np.nan, nearest))
            )


def test_warping_down_reads_the_sources_overview():
    source = with_overviews(write_grid("a.tif", np.zeros((1024, 1024), np.int16), **MERCATOR), 4)
    dataset = gdal.Open(source, gdal.GA_Update)
    dataset.GetRasterBand(1).GetOverview(0).Fill(1)
    dataset = None
    options = {"min": 0, "max": 1, "method": "linear", "colors": "black,red"}
    cli("vrt", source, "-o", "a.vrt", **options)
    cli("vrt", source, "-o", "b.vrt", rgba=True, **options)
    cli("vrt", source, "-o", "c.vrt", shade=0.6, **options)
    for name in name_of(source, **options), "a.vrt", "b.vrt", "c.vrt":
        assert run("gdalwarp", "-overwrite", "-ts", 256, 256, name, "small.tif").stderr == ""
        assert (read_rgba("small.tif") == [255, 0, 0, 255]).all(), name


@pytest.mark.parametrize("rgba", [False, True])
def test_a_vrt_with_overviews_still_resamples_values_and_moves(capfd, rgba):
    os.mkdir("old")
    cli(
        "vrt",
        with_overviews(write_grid("old/a.tif", np.float64(hills(512, 512))), 2, 4),
        "-o",
        "old/a.vrt",
        rgba=rgba,
    )
    os.rename("old", "new")
    scale = fit("new/a.tif")
    for method, side in ("nearest", 100), ("average", 200), ("bilinear", 200), ("average", 512):
        small = {"width": side, "height": side, "resampleAlg": method}
        gdal.Translate("values.tif", "new/a.tif", **small)
        gdal.Translate("colors.tif", "new/a.vrt", **small)
        assert_same(read_rgba("colors.tif"), by_plain_search(scale, read_cells("values.tif")))
    gdal.Translate("copy.vrt", "new/a.vrt")
    assert_same(read_rgba("copy.vrt"), read_rgba("colors.tif"))
    assert (
        "new/a.tif" in gdal.Open("new/a.vrt").GetFileList()
        and "ERROR" not in capfd.readouterr().err
    )


@pytest.mark.parametrize("overviews", [[], [2]], ids=str)
def test_a_new_vrt_does_not_show_the_overviews_of_one_that_is_gone(overviews):
    cli("vrt", with_overviews(write_grid("a.tif", hills(512, 512)), 2, 4), "-o", "a.vrt")
    os.remove("a.vrt")
    source = write_grid("b.tif", hills())
    cli("vrt", with_overviews(source, *overviews) if overviews else source, "-o", "a.vrt")
    dataset = gdal.Open("a.vrt")
    band = dataset.GetRasterBand(1)
    assert [band.GetOverview(i).XSize for i in range(band.GetOverviewCount())] == [
        120 // factor for factor in overviews
    ]


@pytest.mark.parametrize("vrt", ["a.vrt", "elsewhere/a.vrt"])
def test_the_source_of_a_shaded_vrt_is_not_written_over(vrt):
    os.mkdir("elsewhere")
    cli("vrt", write_grid("a.tif", hills()), "-o", vrt, shade=0.6)
    words = "midtone", "paint", vrt, "-o", "a.tif", "--overwrite"
    assert "also an input" in run(*words, status=2).stderr
    assert_same(read_cells("a.tif"), hills())


def test_a_plane_has_no_lines_in_the_drivers_own_overviews():
    source = write_grid("a.tif", np.add.outer(np.arange(1237) * 2.0, np.arange(1501) * 3.0))
    dataset = gdal.Open(name_of(source, **GRAY))
    band = dataset.GetRasterBand(1)
    assert [np.ptp(band.GetOverview(i).ReadAsArray()) for i in range(3)] == [0, 0, 0]


def test_overviews_that_mixed_in_missing_cells_are_not_used():
    cells = np.tile(np.int16([[-9999, 5], [5, 5]]), (64, 64))
    source = with_overviews(write_grid("a.tif", cells), 2)
    dataset = gdal.Open(
        name_of(source, nodata=-9999, min=0, max=5, method="linear", colors="black,red", rgba=True)
    )
    assert (dataset.GetRasterBand(1).GetOverview(0).ReadAsArray() == 255).all()


@pytest.mark.parametrize("is_internal", ["YES", "NO"])
def test_an_overview_keeps_its_mask(monkeypatch, is_internal):
    monkeypatch.setenv("GDAL_TIFF_INTERNAL_MASK", is_internal)
    mask = np.uint8(np.arange(128) < 64) * np.full((128, 1), 255, np.uint8)
    source = with_overviews(write_raster("a.tif", hills(128, 128), mask=mask), 2)
    dataset = gdal.Open(name_of(source, rgba=True))
    assert_same(dataset.GetRasterBand(4).GetOverview(0).ReadAsArray(), mask[::2, ::2])


@pytest.mark.parametrize("has_overviews", [False, True])
def test_a_smaller_picture_is_shaded_anew_and_as_strongly(has_overviews):
    source = write_grid("a.tif", hills(1024, 1024))
    source = with_overviews(source, 2, 4, method="NEAREST") if has_overviews else source
    name = name_of(source, **GRAY | {"colors": "%23808080,%23808080"})
    small = np.moveaxis(gdal.Open(name).ReadAsArray(buf_xsize=256, buf_ysize=256), 0, -1)
    slopes = gradient(gdal.Open(source).ReadAsArray(buf_xsize=256, buf_ysize=256), 120, 120)
    expected = light_by_rule(slopes, fit(source, **GRAY)["slopes"][1])
    np.testing.assert_allclose(light_of(small)[1:-1, 1:-1], expected, atol=0.013)
    assert light_of(small).std() == pytest.approx(light_of(read_rgba(name)).std(), rel=0.05)


@pytest.mark.parametrize(
    "options",
    [{"shade": 0.6, "title": "a&b?<%41>", "band": 2}, {"composite": "4,3,2"}],
    ids=["shaded", "composite"],
)
def test_a_vrt_that_needs_the_driver_moves_with_its_source(options):
    os.mkdir("old")
    source = write_grid("old/a?&.tif", scene())
    cli("vrt", source, "-o", "old/a.vrt", nodata=0, times=2, **options)
    cli("vrt", source, "-o", "old/b.vrt", nodata=0, method="linear", **options)
    expected = [
        painted(source, nodata=0, **more, **options)
        for more in ({"times": 2}, {"method": "linear"})
    ]
    os.rename("old", "new")
    opened = [gdal.Open("new/a.vrt"), gdal.Open("new/b.vrt")]
    assert_same([np.moveaxis(dataset.ReadAsArray(), 0, -1) for dataset in opened], expected)
    os.mkdir("far")
    cli("vrt", "new/a?&.tif", "-o", "far/a.vrt", nodata=0, times=2, **options)
    assert "midtone://" in Path("far/a.vrt").read_text()
    assert_same(read_rgba("far/a.vrt"), expected[0])


def test_a_pixel_function_refuses_what_it_cannot_draw():
    cli("vrt", write_grid("a.tif", hills()), "-o", "a.vrt")
    Path("b.vrt").write_text(
        Path("a.vrt")
        .read_text()
        .replace("&quot;method&quot;", "&quot;shade&quot;:1,&quot;method&quot;")
    )
    with pytest.raises(RuntimeError, match="midtone://"):
        read_cells("b.vrt")


@pytest.mark.parametrize(
    "name, words",
    [
        ("midtone://", "Name a raster"),
        ("midtone://nothing.tif?center=0", "nothing.tif"),
        ("midtone://a.tif?centre=0", 'no option "centre"'),
        ("midtone://a.tif?center", "center needs a value"),
        ("midtone://a?b.tif", "NAME=VALUE.*add a . at the end"),
        ("midtone://a.tif?center=0&CENTER=1", "twice"),
        ("midtone://a.tif?rgba=maybe", "true or false"),
        ("midtone://a.tif?radius=3", "not for a colored raster"),
        ("midtone://a.tif?band=2", "no band 2"),
        ("midtone://a.tif?band=all", "One band"),
        ("midtone://a.tif?palette=nothing", "nothing"),
        ("midtone://a.tif?weight=people", "no field"),
        ("midtone://a.tif?scale=nothing.json", "nothing.json"),
        ("midtone://a.tif?scale=a.tif", "a.tif: "),
        ("midtone://a.tif?scale=s.json&center=0", "finished scale"),
        ("midtone://p.geojson", "no raster"),
        ("midtone://" * 5000 + "a.tif", "Name a raster"),
        ("midtone://a.tif?" + "&" * 101, "at most 100"),
        ("midtone://a.tif?title=" + "a" * 5000, "at most 4096"),
    ],
    ids=lambda text: text[:40],
)
def test_faulty_names_are_refused_with_their_cause(name, words):
    write_grid("a.tif", hills())
    write_points("p.geojson", [1])
    with pytest.raises(RuntimeError, match=words):
        gdal.Open(name)


def test_a_fit_that_fails_is_an_error_at_every_read():
    dataset = gdal.Open(name_of(write_raster("a.tif", np.float32([np.nan] * 3)), rgba=True))
    for number in 1, 2, 1:
        with pytest.raises(RuntimeError, match="no values"):
            dataset.GetRasterBand(number).ReadAsArray()


def test_a_vrt_that_names_itself_is_an_error():
    Path("loop.vrt").write_text(
        """<VRTDataset rasterXSize="9" rasterYSize="9"><VRTRasterBand dataType="Byte"><SimpleSource>
        <SourceFilename>midtone://loop.vrt</SourceFilename>
        </SimpleSource></VRTRasterBand></VRTDataset>"""
    )
    assert (
        "ERROR"
        in run("timeout", 60, "gdal_translate", "midtone://loop.vrt", "a.tif", status=1).stderr
    )


def test_a_program_may_end_with_its_datasets_open():
    cli("vrt", write_grid("a.tif", hills()), "-o", "a.vrt", shade=0.6)
    script = """
import ctypes
from osgeo import _gdal, gdal
for name in "midtone://a.tif?shade=1", "a.vrt":
    dataset = gdal.Open(name)
    dataset.ReadRaster()
    dataset.this.disown()
ctypes.CDLL(_gdal.__file__).GDALDestroyDriverManager()
"""
    run(sys.executable, "-c", script)


def test_the_source_is_never_changed():
    source = write_grid("a.tif", hills())
    before, driver = Path(source).read_bytes(), gdal.GetDriverByName("Midtone")
    for change in (
        lambda: gdal.Open(name_of(source), gdal.GA_Update),
        lambda: driver.Delete(name_of(source)),
        lambda: driver.Rename("b.tif", name_of(source)),
        lambda: gdal.Translate(name_of(source), source, format="GTiff"),
    ):
        with pytest.raises(RuntimeError):
            change()
    assert (
        "also an input"
        in cli("paint", name_of(source), "-o", source, overwrite=True, status=2).stderr
    )
    assert os.listdir() == [source] and Path(source).read_bytes() == before


def test_gdal_raster_midtone(case):
    if GDAL_VERSION < (3, 11):
        pytest.skip("GDAL has the gdal command from 3.11 on")
    source, options, expected = case
    flags = [
        f"--{name}" if value is True else f"--{name}={value}" for name, value in options.items()
    ]
    for output in "b.tif", "b.vrt":
        run(
            "gdal",
            "raster",
            "midtone",
            source,
            output,
            *flags,
            *["--co", "COMPRESS=LZW"] * (output == "b.tif"),
        )
        assert_same(read_rgba(output), expected)
    assert gdal.Open("b.tif").GetMetadata("IMAGE_STRUCTURE")["COMPRESSION"] == "LZW"
    assert "--overwrite" in run("gdal", "raster", "midtone", source, "b.tif", status=1).stderr
    assert (
        "from 0 to 1"
        in run("gdal", "raster", "midtone", source, "c.tif", "--shade", "2", status=1).stderr
    )
    assert not Path("c.tif").exists()
