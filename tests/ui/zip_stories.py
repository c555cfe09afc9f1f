"""QGIS runs this with --code, with no Midtone within its reach but first.zip and next.zip."""

import json
import os
import traceback
from pathlib import Path

import portable_stories as portable
import pyplugin_installer
from driver import choose, find, settle, show
from qgis import utils
from qgis.core import Qgis, QgsApplication, QgsProject, QgsRasterLayer, QgsSettings, QgsVectorLayer
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QComboBox
from qgis_support import draw, feature_colors
from support import CLEAR, COLD, MILD, TESTS, WARM, assert_same, read_rgba

PIXELS = [[COLD, MILD, WARM, CLEAR]]


def install(name):
    was_active = "midtone" in utils.active_plugins
    pyplugin_installer.instance().installFromZipFile(os.path.abspath(name))
    # This release stops any plugin that it installs anew, and leaves the user to tick it again.
    if was_active and Qgis.versionInt() == 33403:
        utils.startPlugin("midtone")
    assert "midtone" in utils.active_plugins


def check_that_it_works():
    for layer in QgsProject.instance().mapLayers().values():
        assert draw(layer).tolist() == PIXELS
    layer = show(QgsRasterLayer(str(TESTS / "samples/format1/cells.asc")))
    choose("cboRenderers", "Centered diverging")
    assert draw(layer).tolist() == PIXELS
    assert draw(QgsRasterLayer("cells.vrt")).tolist() == PIXELS
    types = find("cboRenderers", QComboBox)
    assert [types.itemText(i) for i in range(types.count())].count("Equalized") == 1


def asks_for_a_restart():
    return any("Restart QGIS" in item.text() for item in utils.iface.messageBar().items())


def story_install():
    assert "midtone" not in utils.available_plugins
    install("first.zip")
    check_that_it_works()
    assert utils.unloadPlugin("midtone")
    settle()
    check_that_it_works()
    assert utils.loadPlugin("midtone") and utils.startPlugin("midtone")
    install("first.zip")
    check_that_it_works()
    assert not asks_for_a_restart()
    install("next.zip")
    check_that_it_works()
    assert asks_for_a_restart()
    assert QgsProject.instance().write("saved.qgs")
    QgsSettings().sync()


def story_restart():
    assert "midtone" in utils.active_plugins and not asks_for_a_restart()
    assert QgsProject.instance().read("saved.qgs")
    types = [layer.renderer().type() for layer in QgsProject.instance().mapLayers().values()]
    assert types == ["midtone_diverging"] * 4
    check_that_it_works()


def story_portable():
    install("first.zip")
    assert len(portable.portable_messages()) == 1
    portable.check_the_page_on_cells()
    install("next.zip")
    assert len(portable.portable_messages()) == 1 and not asks_for_a_restart()
    portable.check_that_the_tab_of_an_unloaded_plugin_is_harmless()
    assert QgsApplication.processingRegistry().algorithmById("midtone:apply")
    portable.check_the_page_on_features()
    assert QgsProject.instance().write("saved.qgs")
    portable.check_that_apply_colors_a_layer_and_warns()
    portable.check_that_a_long_reading_can_be_canceled()
    QgsSettings().sync()


def story_portable_restart():
    assert "midtone" in utils.active_plugins and not portable.portable_messages()
    assert QgsProject.instance().read("saved.qgs")
    portable.check_the_saved_project()


def story_real_data():
    """The command has painted sst.tif and counties.gpkg, and the paths are in sources.json."""
    install("first.zip")
    import midtone

    sources = json.loads(Path("sources.json").read_text())
    sst, counties = QgsRasterLayer(sources["sst"], "sst"), QgsVectorLayer(
        sources["counties"], "counties"
    )
    is_portable = bool(portable.portable_messages())
    for layer in sst, counties:
        if is_portable:
            portable.open_page(layer)
        else:
            show(layer)
            choose("cboRenderers", "Centered diverging")
        midtone.style(layer, **sources["options"][layer.name()])
        if is_portable:
            portable.open_page(layer)
        settle()
        utils.iface.mainWindow().grab().save(layer.name() + ".png")
    assert (sst.renderer().type() == "singlebandpseudocolor") == is_portable
    assert_same(draw(sst), read_rgba("sst.tif"))
    expected = [
        feature["fill"] or None for feature in QgsVectorLayer("counties.gpkg").getFeatures()
    ]
    assert feature_colors(counties) == expected and len(set(expected)) > 200
    Path("mode").write_text("portable" if is_portable else "native")


def tell():
    story = os.environ["MIDTONE_STORY"]
    utils.iface.mainWindow().resize(1400, 900)
    QgsSettings().setValue("UI/styleUndoMergeTimeout", -1)
    try:
        globals()["story_" + story]()
        Path(story).write_text("passed")
    except Exception:
        Path(story).write_text(traceback.format_exc())
        utils.iface.mainWindow().grab().save(story + ".png")
    os._exit(0)


QTimer.singleShot(500, tell)
