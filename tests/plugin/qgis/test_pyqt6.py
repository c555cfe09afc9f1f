"""QGIS 4 has PyQt6, which refuses some of what PyQt5 takes. There is none to run, so read."""

import ast
import configparser
import enum
import importlib
import runpy
from pathlib import Path

import pytest
from qgis.core import QgsApplication
from support import TESTS

ROOT = TESTS.parent
SOURCES = [*ROOT.glob("plugin/qgis/midtone/*.py"), *ROOT.glob("scripts/demo/*.py")]
assert {source.parent.name for source in SOURCES} == {"midtone", "demo"}


def is_enum_value(value):
    return isinstance(value, enum.Enum) or (
        isinstance(value, int) and type(value) not in (int, bool)
    )


def refused_by_pyqt6(source):
    nodes = list(ast.walk(ast.parse(source)))
    classes = {
        name.asname or name.name: getattr(importlib.import_module(node.module), name.name, None)
        for node in nodes
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("qgis.")
        for name in node.names
    }
    for node in nodes:
        if isinstance(node, (ast.Import, ast.ImportFrom)) and "PyQt5" in ast.unparse(node):
            yield ast.unparse(node)
        elif isinstance(node, ast.Attribute):
            owner = classes.get(ast.unparse(node.value))
            lacks_scope = is_enum_value(value := getattr(owner, node.attr, None))
            if (lacks_scope and type(value) is not owner) or node.attr in ("exec_", "print_"):
                yield ast.unparse(node)


def test_the_reading_finds_each_kind_of_fault():
    source = """
import PyQt5.QtGui
from qgis.core import Qgis
from qgis.PyQt.QtCore import Qt
dialog.exec_(Qt.white, Qt.GlobalColor.white, Qgis.Warning, Qgis.MessageLevel.Warning)
"""
    faults = {"import PyQt5.QtGui", "dialog.exec_", "Qt.white", "Qgis.Warning"}
    assert set(refused_by_pyqt6(source)) == faults


@pytest.mark.parametrize("source", SOURCES, ids=lambda path: path.name)
def test_our_python_keeps_pyqt6s_rules(source):
    assert list(refused_by_pyqt6(source.read_text())) == []


@pytest.mark.parametrize(
    "running, is_taken", [("3.20.0", False), ("3.22.0", True), ("4.2.1", True)]
)
def test_the_plugin_manager_takes_the_plugin(qgis, running, is_taken):
    rules = Path(QgsApplication.pkgDataPath(), "python/pyplugin_installer/version_compare.py")
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "metadata.txt")
    limits = (metadata["general"][f"qgis{end}Version"] for end in ("Minimum", "Maximum"))
    assert runpy.run_path(str(rules))["isCompatible"](running, *limits) == is_taken
