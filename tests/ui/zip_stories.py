"""QGIS runs this with --code, with no Midtone within its reach but first.zip and next.zip."""

import os
import traceback
from pathlib import Path

import pyplugin_installer
from driver import choose, find, settle, show
from qgis import utils
from qgis.core import Qgis, QgsProject, QgsRasterLayer, QgsSettings
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QComboBox
from qgis_support import draw
from support import BLUE, CLEAR, RED, TESTS, WHITE

PIXELS = [[RED, WHITE, BLUE, CLEAR]]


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
    assert draw(layer).tolist() == draw(QgsRasterLayer("cells.vrt")).tolist() == PIXELS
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


def tell():
    story = os.environ["MIDTONE_STORY"]
    try:
        globals()["story_" + story]()
        Path(story).write_text("passed")
    except Exception:
        Path(story).write_text(traceback.format_exc())
    os._exit(0)


QTimer.singleShot(500, tell)
