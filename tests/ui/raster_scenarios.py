"""Shading and composites in the raster panel."""

from driver import canvas_color, choose, click, find, open_group, settle, show, tick, type_into
from osgeo import gdal
from qgis.core import QgsRasterLayer, QgsRectangle
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QSpinBox
from qgis.utils import iface
from qgis_support import array_of, draw, saved_style
from relief import hills, scene, write_grid
from subjects import TYPES
from support import assert_same, painted, read_cells


APART = "Each band alone"


def assert_shows(layer, **options):
    expected = painted(layer.source(), **options)
    assert_same(draw(layer), expected)
    assert canvas_color(30 * 20.5, -30 * 30.5) == expected[30, 20].tolist()


def scenario_the_steps_of_a_series_are_listed_by_their_dates():
    days = gdal.Translate("", write_grid("day.tif", hills(9, 9)), format="MEM", bandList=[1, 1])
    axis = {"NETCDF_DIM_EXTRA": "{time}", "NETCDF_DIM_time_DEF": "{2,6}"}
    axis |= {"NETCDF_DIM_time_VALUES": "{1339,1340}", "time#units": "days since 1978-01-01"}
    days.SetMetadata(axis)
    gdal.Translate("dated.nc", days)
    layer = show(QgsRasterLayer("dated.nc", "dated"))
    choose(TYPES, "Equalized")
    choose("band", "2: 1981-09-02")
    assert layer.renderer().usesBands() == [2]


def scenario_shading_is_a_check_box_a_strength_and_a_direction():
    layer = show(QgsRasterLayer(write_grid("hills.tif", hills(45, 60), epsg=3857), "hills"))
    choose(TYPES, "Equalized")
    assert not find("shade").isEnabled() and not find("isComposite")
    tick("shaded")
    assert_shows(layer, shade=0.6)
    type_into("shade", "90")
    type_into("azimuth", "45")
    assert_shows(layer, shade=0.9, azimuth=45)
    click("mUndoButton")
    assert find("azimuth", QSpinBox).value() == 315
    assert_shows(layer, shade=0.9)
    choose(TYPES, "Centered diverging")
    assert find("shaded", QCheckBox).isChecked() and saved_style(layer)["scale"]["slopes"]
    choose(TYPES, "Equalized")
    tick("shaded")
    assert_shows(layer)


def scenario_a_locked_scale_can_be_shaded():
    layer = show(QgsRasterLayer(write_grid("locked.tif", hills(45, 60), epsg=3857), "locked"))
    choose(TYPES, "Equalized")
    open_group("scope")
    tick("locked")
    tick("shaded")
    type_into("azimuth", "100")
    assert saved_style(layer)["options"]["locked"]
    assert_shows(layer, shade=0.6, azimuth=100)
    open_group("scope", False)


def scenario_equalizing_a_color_image_starts_with_its_three_bands():
    source = write_grid("bands.tif", scene(), epsg=3857, nodata=0)
    gdal.Translate("scene.tif", source, options="-colorinterp red,green,blue,undefined")
    layer = show(QgsRasterLayer("scene.tif", "scene"))
    choose(TYPES, "Equalized")
    assert_shows(layer, composite="1,2,3")
    choose("balance", APART)
    assert_shows(layer, composite="1,2,3", balance="separate")
    assert not any(find(name) for name in ("band", "ramp", "shaded", "classTable", "compareGroup"))
    plot = array_of(find("plot").grab().toImage()).astype(int)[..., :3]
    for channel, third in enumerate(range(0, len(plot) - 2, len(plot) // 3)):
        rows = plot[third : third + len(plot) // 3]
        assert (2 * rows[..., channel] - rows.sum(-1) > 200).any()
    choose("red", find("red", QComboBox).itemText(3))
    choose("balance", "One scale for all")
    type_into("max", "12000")
    assert_shows(layer, composite="4,2,3", balance="pooled", max=12000)
    click("mUndoButton")
    assert_shows(layer, composite="4,2,3", balance="pooled")
    choose(TYPES, "Centered diverging")
    assert find("band") and "composite" not in saved_style(layer)["options"]
    choose(TYPES, "Equalized")
    assert_shows(layer, composite="4,2,3", balance="pooled")
    tick("isComposite")
    assert_shows(layer, band=4)
    tick("isComposite")
    assert_shows(layer, composite="4,2,3", balance="pooled")
    choose(TYPES, "Multiband color")
    assert layer.renderer().type() == "multibandcolor" and draw(layer)[30, 20, 3] == 255


def scenario_a_composite_follows_the_view():
    layer = show(QgsRasterLayer(write_grid("view.tif", scene(), epsg=3857, nodata=0), "view"))
    choose(TYPES, "Equalized")
    tick("isComposite")
    choose("balance", APART)
    open_group("scope")
    choose("scope", "Follow the view")
    iface.mapCanvas().setExtent(QgsRectangle(600, -900, 900, -600))
    iface.mapCanvas().refresh()
    settle()
    settle()
    left, bottom, right, top = (
        round(abs(edge) / 30) for edge in saved_style(layer)["options"]["extent"]
    )
    for band, channel in enumerate(saved_style(layer)["scale"]["channels"], 1):
        cells = read_cells("view.tif", band)
        seen, around = (cells[top - i : bottom + i, left - i : right + i] for i in (0, 1))
        assert seen.max() <= channel["breaks"][-1] <= around.max() < cells.max()
    open_group("scope", False)


def scenario_a_finished_picture_keeps_its_hues():
    picture = write_grid("picture.tif", (scene()[:3] // 100).astype("uint8"), epsg=3857)
    layer = show(QgsRasterLayer(picture, "picture"))
    choose(TYPES, "Equalized")
    assert_shows(layer, composite="1,2,3", balance="pooled")


def scenario_a_series_of_floats_starts_with_one_band():
    layer = show(QgsRasterLayer(write_grid("days.tif", scene() / 7, epsg=3857, nodata=0), "days"))
    choose(TYPES, "Equalized")
    assert find("band") and not find("isComposite", QCheckBox).isChecked()
    assert_shows(layer)
