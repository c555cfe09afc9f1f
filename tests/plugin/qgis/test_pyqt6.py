"""QGIS 4 has PyQt6, which refuses some of what PyQt5 takes. There is none to run, so read."""

import ast
import configparser
import enum
import functools
import importlib.util
import runpy
import sys
from pathlib import Path

import pytest
from qgis.core import QgsApplication
from support import TESTS, run

ROOT = TESTS.parent
SOURCES = [*ROOT.glob("plugin/python/midtone/**/*.py"), *ROOT.glob("scripts/demo/*.py")]
assert {source.parent.name for source in SOURCES} == {"midtone", "_qgis", "portable", "demo"}


def is_enum_value(value):
    return isinstance(value, enum.Enum) or (
        isinstance(value, int) and type(value) not in (int, bool)
    )


def imports_in(nodes):
    """The module and the name of each thing that is imported from QGIS or Qt, by its own name."""
    return {
        name.asname or name.name: (node.module, name.name)
        for node in nodes
        if isinstance(node, ast.ImportFrom) and (node.module or "").split(".")[0] == "qgis"
        for name in node.names
    }


def imported(module, name):
    return getattr(__import__(module, fromlist=[name]), name, None)


def refused_by_pyqt6(source):
    nodes = list(ast.walk(ast.parse(source)))
    known = {own: imported(*origin) for own, origin in imports_in(nodes).items()}
    for node in nodes:
        if isinstance(node, (ast.Import, ast.ImportFrom)) and "PyQt5" in ast.unparse(node):
            yield ast.unparse(node)
        elif isinstance(node, ast.Attribute):
            first, *others = ast.unparse(node.value).split(".")
            owner = functools.reduce(lambda a, b: getattr(a, b, None), others, known.get(first))
            lacks_scope = is_enum_value(getattr(owner, node.attr, None))
            # A scope is an enumeration itself, though QGIS may have given it a second name.
            is_scope = isinstance(owner, type) and issubclass(owner, (int, enum.Enum))
            if (lacks_scope and not is_scope) or node.attr in ("exec_", "print_"):
                yield ast.unparse(node)


def qt_names_in(source):
    """Each dotted name that starts in Qt, as in QtCore.Qt.TextFormat."""
    nodes = list(ast.walk(ast.parse(source)))
    origins = {own: ".".join(origin) for own, origin in imports_in(nodes).items()}
    for node in nodes:
        if isinstance(node, (ast.Name, ast.Attribute)):
            first, *others = ast.unparse(node).split(".")
            if origins.get(first, "").startswith("qgis.PyQt.") and all(
                map(str.isidentifier, others)
            ):
                yield ".".join([origins[first].removeprefix("qgis.PyQt."), *others])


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


def test_pyqt6_has_every_name_of_qt_that_we_use():
    if importlib.util.find_spec("PyQt6") is None:
        pytest.skip("PyQt6 is absent")
    names = {name for source in SOURCES for name in qt_names_in(source.read_text())}
    assert "QtCore.Qt.TextFormat.PlainText" in names
    # In a process of its own, since the two versions of Qt cannot share one.
    modules = ", ".join({name.split(".")[0] for name in names})
    run(sys.executable, "-c", f"from PyQt6 import {modules}; {', '.join(names)}")


@pytest.mark.parametrize(
    "running, is_taken", [("3.20.0", False), ("3.22.0", True), ("4.2.1", True)]
)
def test_the_plugin_manager_takes_the_plugin(qgis, running, is_taken):
    rules = Path(QgsApplication.pkgDataPath(), "python/pyplugin_installer/version_compare.py")
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "metadata.txt")
    limits = (metadata["general"][f"qgis{end}Version"] for end in ("Minimum", "Maximum"))
    assert runpy.run_path(str(rules))["isCompatible"](running, *limits) == is_taken
