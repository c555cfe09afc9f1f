"""QGIS runs this with --code, in a folder that holds the samples; see scripts/pictures."""

import os
import traceback

import command_pictures
import desktop_pictures
from options_page import options_page
from qgis.core import QgsProject, QgsSettings
from qgis.PyQt.QtCore import QTimer

MAKERS = {
    maker.__name__: maker
    for maker in (*command_pictures.MAKERS, *desktop_pictures.MAKERS, options_page)
}


def make_all() -> None:
    # Nobody is there to answer.
    QgsSettings().setValue("projections/promptWhenMultipleTransformsExist", False, QgsSettings.App)
    try:
        for name in os.environ["MIDTONE_PICTURES"].split() or MAKERS:
            MAKERS[name]()
            QgsProject.instance().clear()
    except Exception:
        os.write(2, traceback.format_exc().encode())
        os._exit(1)
    os._exit(0)


QTimer.singleShot(500, make_all)
