"""QGIS runs this with --code. It writes each scenario's outcome to a file of that name."""

import importlib
import os
import traceback
from pathlib import Path

import pytest
from qgis.core import QgsProject, QgsSettings
from qgis.PyQt.QtCore import QTimer
from qgis.utils import iface
from support import DESKTOP


def run_all():
    try:
        found = {}
        for page in DESKTOP.glob("*_scenarios.py"):
            found |= vars(importlib.import_module(page.stem))
        iface.mainWindow().resize(1400, 900)
        # QGIS would merge changes into one undo step, or not, by how fast the machine is.
        QgsSettings().setValue("UI/styleUndoMergeTimeout", -1)
        for name in os.environ["MIDTONE_SCENARIOS"].split():
            try:
                found[name]()
                outcome = "passed"
            except pytest.skip.Exception as skipped:
                outcome = f"skipped: {skipped}"
            except Exception:
                outcome = traceback.format_exc()
                iface.mainWindow().grab().save(f"{name}.png")
                # Or QGIS would wait for an answer on whether to save the edits.
                for layer in QgsProject.instance().mapLayers().values():
                    getattr(layer, "rollBack", bool)()
            QgsProject.instance().clear()
            Path(name).write_text(outcome)
    except Exception:
        Path("failure").write_text(traceback.format_exc())
    os._exit(0)


QTimer.singleShot(500, run_all)
