"""Writes docs/options.md from the engine's table, with the captions of the running panel."""

from pathlib import Path

from driver import choose, panel, settle, show
from osgeo import gdal
from qgis.core import QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.gui import QgsCollapsibleGroupBox
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QRegularExpression
from qgis.PyQt.QtWidgets import QAbstractButton, QGroupBox, QLabel, QWidget
from support import GEOID

from midtone._engine import option_table

PAGE = Path(__file__).resolve().parents[2] / "docs" / "options.md"

HEAD = """\
<!-- Made by `scripts/pictures options_page`. The texts are in engine/options/options.cpp. -->
# Options

An option has one name everywhere: `--linear-zone 5` in a command, `linear_zone=5` in Python, and
`linear-zone=5` in a `midtone://` name, a VRT or Processing. You fill in what stands in capitals,
and separate a list by commas. An option without a value is a switch. If an option would have no
effect, such as `classes` with the method `linear`, the panel hides it and all else refuses it.
The [commands](commands.md) have a few more flags of their own, such as `--size` and `--rgba`.
"""
GROUPS = {
    "breaks": "## Breaks\n\n[Methods](methods.md) shows what these do.",
    "labels": "## Labels",
    "colors": "## Colors\n\n[Palettes](palettes.md) shows the ramps.",
    "rasters": "## Rasters\n\nSee [Shading and composites](shading.md).",
    "values": "## Values\n\nThese choose what is colored; see [Inputs](inputs.md). For a vector "
    "layer in the panel,\nwrite an expression as its Value. NumPy's arrays take only `nodata`.",
    "legend": "## Legend\n\nFor QGIS and the commands; see [Legends](legends.md). In `midtone "
    "paint`, `--legend` alone adds the usual one.",
    "hexagons": "## Hexagons\n\nFor QGIS and `midtone hexbin`; see [Hexagons](hexagons.md).",
    "fitting": "## In QGIS only",
}
JOINED = {"points": "values", "symbols": "fitting"}

# The controls that are not called after their option.
CONTROLS = {
    "center": "centerRow",
    "palette": "palettes",
    "composite": "isComposite",
    "shade": "shaded",
    "field": "value",
    "extent": "fitView",
    "radius": "radiusRow",
    "sizes": "graduate",
}
WITHOUT_A_CAPTION = {
    "min": "the slider",
    "max": "the slider",
    "colors": "the ramp",
    "stops": "the ramp",
    "palette-values": "Palettes",
    "azimuth": "beside Shade",
    "radius-unit": "beside Radius",
}


def captions_in_the_panel() -> dict[str, str]:
    """Each control's caption by the control's name, after the title of its group."""
    groups = [
        sip.cast(group, QgsCollapsibleGroupBox)
        for group in panel().findChildren(QGroupBox, QRegularExpression("^[a-z]+Group$"))
        if group.isVisible()
    ]
    # A group makes its controls when it first opens.
    for group in groups:
        group.setCollapsed(False)
        settle()
        group.setCollapsed(True)

    def place_of(control: QWidget, caption: str) -> str:
        titles = [group.title() for group in groups if group.isAncestorOf(control)]
        return " ▸ ".join([*titles, caption])

    page = groups[0].parentWidget()
    named = [(button, button.text()) for button in page.findChildren(QAbstractButton)]
    named += [(label.buddy(), label.text()) for label in page.findChildren(QLabel) if label.buddy()]
    return {control.objectName(): place_of(control, text) for control, text in named if text}


def captions() -> dict[str, str]:
    gdal.Translate("bands.tif", GEOID, bandList=[1, 1, 1], width=8)
    points = QgsVectorLayer("Point?crs=EPSG:3857&field=value:double", "points", "memory")
    found: dict[str, str] = {}
    for layer, kind in (
        (QgsRasterLayer("bands.tif"), "Equalized"),
        (points.clone(), "Hexagonal heatmap"),
        (points, "Equalized"),
    ):
        show(layer)
        choose("cboRenderers", kind)
        found |= captions_in_the_panel()
        QgsProject.instance().clear()
    return found | {name: found[control] for name, control in CONTROLS.items()} | WITHOUT_A_CAPTION


def values_of(name: str, form: str) -> str:
    words = "[NAME](methods.md)" if name == "method" else form
    return words.replace("|", ", ")


def page_text() -> str:
    in_the_panel = captions()
    tables = dict.fromkeys(GROUPS, "| option | in the panel | |\n|---|---|---|\n")
    for name, row in option_table({}).items():
        option = f"`{name}` {values_of(name, row['form'])}".strip()
        cells = [option, in_the_panel.get(name, ""), row["help"].replace("|", "\\|")]
        tables[JOINED.get(row["group"], row["group"])] += f"| {' | '.join(cells)} |\n"
    return HEAD + "".join(f"\n{GROUPS[group]}\n\n{table}" for group, table in tables.items())


def options_page() -> None:
    PAGE.write_text(page_text(), encoding="utf-8")
