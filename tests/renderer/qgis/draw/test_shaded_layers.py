"""Shading and composites in QGIS, beside the commands."""

from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsRasterDataProvider,
    QgsRasterLayer,
    QgsRasterPipe,
    QgsRasterRange,
    QgsRasterTransparency,
    QgsRectangle,
)
from qgis_support import (
    array_of,
    draw,
    reload_as_stock,
    row_layer,
    saved_style,
    settle,
    style_and_notes,
)
from relief import GRAY, hills, light_of, scene, write_grid
from support import assert_same, cli, fit, painted, read_rgba, write_raster

import midtone


def layer_of(project, source, **options):
    layer = project.addMapLayer(QgsRasterLayer(str(Path(source).absolute()), Path(source).stem))
    style_and_notes(layer, **options)
    return layer


def holed():
    return np.where(hills() < -130, np.nan, hills())


SOURCES = {
    "degrees": lambda: write_grid("a.tif", holed(), (10, 0.5, 0, 80, 0, -0.5), 4326),
    "projected": lambda: write_grid("a.tif", holed(), (0, 8e4, 0, 8e6, 0, -8e4), 3857),
    "unplaced": lambda: write_grid("a.tif", holed(), None),
    "packed": lambda: write_raster(
        "a.tif", np.int16(np.nan_to_num(holed(), nan=-999)), -999, 0.01, 273.15
    ),
    "masked": lambda: write_raster("a.tif", hills(), mask=np.uint8(hills() > -130) * 255),
}


@pytest.mark.parametrize("source", SOURCES.values(), ids=SOURCES)
def test_a_shaded_layer_has_the_pixels_of_the_commands(qgis, source):
    options = {"center": "median", "shade": 0.6, "azimuth": 20}
    layer = layer_of(qgis, source(), **options)
    expected = painted("a.tif", **options)
    assert midtone.scale_of(layer) == fit("a.tif", **options)
    assert_same(draw(layer), expected)
    assert_same(draw(layer, (360, 270)), expected.repeat(3, 0).repeat(3, 1))


def test_a_south_up_file_is_lit_like_its_twin(qgis):
    layer = layer_of(
        qgis, write_grid("a.tif", hills()[::-1], (0, 30, 0, -2700, 0, 30), 3857), shade=0.6
    )
    assert_same(draw(layer), painted("a.tif", shade=0.6)[::-1])


def plane(rows, columns):
    return np.add.outer(np.arange(rows) * 2.0, np.arange(columns) * 7.0)


@pytest.mark.parametrize(
    "place",
    [(0, 30, 0, 0, 0, 20), (0, 29, 5, 0, 5, -29), (0, 30, 9, 0, 0, -30)],
    ids=["south-up and oblong", "rotated", "sheared"],
)
def test_a_warped_copy_is_lit_by_the_cells_of_its_file(qgis, place):
    layer = layer_of(qgis, write_grid("a.tif", plane(300, 400), place, 32633), **GRAY)
    expected = painted("a.tif", **GRAY)[150, 200]
    assert expected[0] != 128
    for size in (None, (1000, 800), (150, 120), (70, 50)):
        pixels = draw(layer, size)
        assert abs(np.int16(pixels[pixels[..., 3] > 0]) - expected).max() <= 2, size
    layer = layer_of(qgis, write_grid("b.tif", hills(), place, 32633), shade=0.6)
    cli("paint", "b.tif", "-o", "colors.tif", shade=0.6)
    own, stock = (
        array_of(each.renderer().block(1, each.extent(), each.width(), each.height()).image())
        for each in (layer, QgsRasterLayer("colors.tif"))
    )
    assert (own != stock).any(2)[own[..., 3] > 0].mean() < 0.01


@pytest.mark.parametrize("overviews", [[], [3, 9], [2], [8]], ids=str)
def test_a_plane_has_one_light_at_every_zoom(qgis, overviews):
    source = write_grid("a.tif", plane(1224, 1512))
    if overviews:
        gdal.Open(source, gdal.GA_Update).BuildOverviews("AVERAGE", overviews)
    layer = layer_of(qgis, source, **GRAY)
    for width in 900, 436, 300, 170, 90, 40:
        assert np.ptp(draw(layer, (width, width * 1224 // 1512))[..., 0]) <= 1, width


@pytest.mark.parametrize("overviews", [[], [2, 4, 8], [2], [3, 9]], ids=str)
def test_every_zoom_is_as_strongly_shaded_and_blocks_join(qgis, overviews):
    source = write_grid("a.tif", hills(1203, 1203), epsg=3857)
    if overviews:
        gdal.Open(source, gdal.GA_Update).BuildOverviews("NEAREST", overviews)
    layer = layer_of(qgis, source, **GRAY)
    full = light_of(draw(layer)).std()
    for cells_a_pixel in 0.3, 1.2, 1.45, 2, 3, 5.7, 11:
        side = 30 * cells_a_pixel * 50

        def part(x, y, count):
            box = QgsRectangle(
                71 + x * side, -53 - (y + count) * side, 71 + (x + count) * side, -53 - y * side
            )
            return light_of(
                array_of(layer.renderer().block(1, box, 50 * count, 50 * count).image())
            )

        whole = part(0, 0, 2)
        tiles = np.block([[part(x, y, 1) for x in (0, 1)] for y in (0, 1)])
        assert abs(tiles - whole).max() < 0.02, cells_a_pixel
        assert 0.65 * full < whole.std() < 1.25 * full, cells_a_pixel


def test_reprojected_tiles_have_no_seam_or_rim(qgis):
    rows, columns = np.mgrid[:600, :600]
    waves = np.float32(np.sin(columns / 25) + np.cos(rows / 31))
    layer = layer_of(qgis, write_grid("a.tif", waves, (0, 0.1, 0, 70, 0, -0.1), 4326), **GRAY)
    tiles = [
        draw(layer, (128, 128), QgsRectangle(1e6, y - 2e6, 3e6, y), "EPSG:3857")
        for y in (9e6, 7e6, 5e6)
    ]
    steps = abs(np.diff(light_of(np.vstack(tiles)), axis=0)).mean(1)
    assert steps[[127, 255]].max() < 1.5 * np.delete(steps, [127, 255]).max()
    assert np.vstack(tiles)[..., 3].all() and light_of(tiles[1]).std() > 0.3


def test_light_is_smooth_where_qgis_smooths_the_cells(qgis):
    layer = layer_of(qgis, write_grid("a.tif", hills(), epsg=3857), **GRAY)
    blocks = light_of(draw(layer, (960, 720)))
    layer.dataProvider().setZoomedInResamplingMethod(
        QgsRasterDataProvider.ResamplingMethod.Bilinear
    )
    layer.setResamplingStage(QgsRasterPipe.ResamplingStage.Provider)
    smooth = light_of(draw(layer, (960, 720)))
    assert abs(np.diff(smooth)).max() < abs(np.diff(blocks)).max() / 5
    assert np.corrcoef(smooth.ravel(), blocks.ravel())[0, 1] > 0.9


def test_a_shared_scale_shares_its_slopes(qgis):
    gentle, steep = write_grid("a.tif", hills()), write_grid("b.tif", 5 * hills(seed=2))
    layers = [layer_of(qgis, source, shared="s", shade=0.6) for source in (gentle, steep)]
    cli("fit", gentle, steep, "-o", "s.json", shade=0.6)
    settle()
    for layer in layers:
        assert_same(draw(layer), painted(layer.source(), scale="s.json"))
    points = qgis.addMapLayer(row_layer([1, 2]))
    midtone.style(points, field="v", shared="s")
    assert midtone.scale_of(points)["slopes"] == fit(gentle, steep, shade=0.6)["slopes"]


def test_without_the_plugin_the_colors_stay_unshaded(qgis):
    layer = layer_of(qgis, write_grid("a.tif", holed()), shade=0.6)
    assert qgis.write("p.qgs") and qgis.read("p.qgs")
    (layer,) = qgis.mapLayers().values()
    assert_same(draw(layer.clone()), painted("a.tif", shade=0.6))
    assert_same(draw(reload_as_stock(layer)), painted("a.tif"))


@pytest.mark.parametrize("options", [{"shade": 0.6}, {"composite": "4,3,2"}], ids=str)
def test_opacity_and_processing(qgis, process, options):
    layer = layer_of(qgis, write_grid("a.tif", scene()), nodata=0, **options)
    expected = painted("a.tif", nodata=0, **options)
    for algorithm, output in ("paint", "b.tif"), ("paint", "b.png"), ("vrt", "b.vrt"):
        process(algorithm, INPUT=layer, OUTPUT=str(Path(output).absolute()))
        assert_same(read_rgba(output), expected)
    plain = qgis.addMapLayer(QgsRasterLayer("a.tif"))
    process("fit", INPUT=[plain], OUTPUT=str(Path("s.json").absolute()), nodata="0", **options)
    process("apply", INPUT=plain, SCALE="s.json", nodata="0")
    assert_same(draw(plain), expected)
    layer.renderer().setOpacity(0.5)
    faded = draw(layer)
    assert abs(faded[..., 3] - expected[..., 3] / 2).max() <= 1
    assert abs(np.int16(faded) - expected)[..., :3].max() <= 3


def test_a_vrt_keeps_the_no_data_of_the_layers_properties(qgis, process):
    layer = qgis.addMapLayer(QgsRasterLayer(write_grid("a.tif", scene())))
    for band in range(1, 5):
        layer.dataProvider().setUserNoDataValue(band, [QgsRasterRange(0, 0)])
    process("vrt", INPUT=layer, OUTPUT=str(Path("b.vrt").absolute()), composite=[4, 3, 2])
    assert_same(read_rgba("b.vrt"), painted("a.tif", composite="4,3,2", nodata=0))


@pytest.mark.parametrize(
    "options",
    [{}, {"balance": "pooled", "clip": "2,98", "missing": "navy"}],
    ids=["plain", "pooled"],
)
def test_a_composite_has_the_pixels_of_the_commands_and_survives_a_project(qgis, options):
    cells = scene()
    cells[1, 9, 9] = 0
    layer = layer_of(qgis, write_grid("a.tif", cells, nodata=0), composite=[4, 3, 2], **options)
    expected = painted("a.tif", composite="4,3,2", **options)
    assert_same(draw(layer), expected)
    assert qgis.write("p.qgs") and qgis.read("p.qgs")
    (layer,) = qgis.mapLayers().values()
    assert layer.renderer().type() == "midtone_equalized" and layer.renderer().usesBands() == [
        4,
        3,
        2,
    ]
    assert_same(draw(layer.clone()), expected)


def test_a_composite_of_a_grib_knows_the_no_data_of_each_band(qgis):
    with open("a.grib2", "wb") as messages:
        for band in np.where(scene() > 0, scene() // 10, 9999):
            source = write_grid("a.tif", band, (0, 1, 0, 60, 0, -1), 4326, 9999)
            gdal.Translate("one.grib2", source, format="GRIB")
            messages.write(Path("one.grib2").read_bytes())
    expected = painted("a.grib2", composite="4,3,2")
    assert_same(expected[..., 3] > 0, scene()[0] > 0)
    assert_same(draw(layer_of(qgis, "a.grib2", composite=[4, 3, 2])), expected)


def test_without_the_plugin_a_composite_is_stretched_between_its_limits(qgis):
    source = write_grid("a.tif", scene(), nodata=0)
    layer = layer_of(qgis, source, composite=[4, 3, 2], clip=[2, 98])
    stock = draw(reload_as_stock(layer))
    assert layer.renderer().type() == "multibandcolor"
    assert (
        abs(
            np.int16(stock) - painted(source, composite="4,3,2", clip="2,98", method="linear")
        ).max()
        <= 2
    )


def test_a_composite_comes_back_after_a_save_without_the_plugin(qgis):
    source = write_grid("a.tif", scene() / 7, nodata=0)
    layer_of(qgis, source, composite=[4, 3, 2], clip=[2, 98])
    assert qgis.write("p.qgs")
    Path("q.qgs").write_text(Path("p.qgs").read_text().replace(" midtone=", " x="))
    assert qgis.read("q.qgs")
    settle(0.3)
    (layer,) = qgis.mapLayers().values()
    assert_same(draw(layer), painted(source, composite="4,3,2", clip="2,98"))


def test_a_composite_that_cannot_be_read_is_saved_again_as_it_was(qgis):
    layer_of(qgis, write_grid("a.tif", scene()), composite=[4, 3, 2]).saveNamedStyle("a.qml")
    Path("b.qml").write_text(
        Path("a.qml").read_text().replace("&quot;composite&quot;", "&quot;later&quot;")
    )
    layer = QgsRasterLayer("a.tif")
    layer.loadNamedStyle("b.qml")
    assert (
        layer.renderer().type() == "multibandcolor"
        and "later" in saved_style(layer.clone())["options"]
    )


def test_a_composite_fits_a_view_and_obeys_transparent_colors(qgis):
    layer = layer_of(
        qgis,
        write_grid("a.tif", scene(), nodata=0),
        composite=[1, 2, 3],
        scope="view",
        extent=[0, -900, 600, 0],
    )
    part = painted(write_grid("b.tif", scene()[:, :30, :20], nodata=0), composite="1,2,3")
    assert_same(draw(layer)[:30, :20], part)
    rule, rules = QgsRasterTransparency.TransparentThreeValuePixel(), QgsRasterTransparency()
    rule.red, rule.green, rule.blue = map(float, scene()[:3, 9, 9])
    rule.percentTransparent = 100
    rules.setTransparentThreeValuePixelList([rule])
    layer.renderer().setRasterTransparency(rules)
    assert draw(layer)[9, 8:11, 3].tolist() == [255, 0, 255]


def test_other_layers_refuse_and_stay_as_they_were(qgis):
    image = layer_of(qgis, write_grid("a.tif", scene()), composite=[1, 2, 3], shared="s")
    row, single = qgis.addMapLayer(row_layer([1, 2])), QgsRasterLayer(write_grid("b.tif", hills()))
    for layer, options, words in [
        (row, {"field": "v", "shade": 0.6}, "slopes of a raster"),
        (row, {"field": "v", "composite": [1, 2, 3]}, "several bands"),
        (row, {"field": "v", "shared": "s"}, "several bands"),
        (row, {"field": "v", "scale": midtone.scale_of(image)}, "several bands"),
        (single, {"scale": midtone.scale_of(image)}, "no band 2"),
    ]:
        with pytest.raises(ValueError, match=words):
            midtone.style(layer, **options)
        assert "midtone" not in layer.renderer().type()


@pytest.mark.parametrize("options", [{}, {"shade": 0.7, "missing": "gray"}], ids=str)
@pytest.mark.parametrize("kind", ["int16", "float32", "float64"])
def test_a_block_that_several_threads_color_has_the_commands_pixels(qgis, kind, options):
    cells = np.random.default_rng(6).integers(0, 50, (1050, 1100)).astype(kind)
    layer = QgsRasterLayer(source := write_raster("large.tif", cells, nodata=7))
    midtone.style(layer, **options)
    block = layer.renderer().block(1, layer.extent(), layer.width(), layer.height())
    assert_same(array_of(block.image()), painted(source, **options))
