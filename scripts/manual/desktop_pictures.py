"""QGIS runs this with --code; see scripts/pictures."""

import os
import subprocess
import traceback
import warnings
from pathlib import Path

from geoid import find_geoid
from osgeo import gdal
from pictures import draw_with_qgis
from qgis.core import QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtGui import QColor, QImage, QPainter
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QDockWidget, QListWidget
from qgis.utils import iface
from subjects import TRUE_AREA, world_layer

import midtone
from midtone._qgis.portable.page import PageFactory

PICTURES = Path(os.environ["MIDTONE_PICTURES"])
WORK = Path(os.environ["MIDTONE_WORK"])
WIDTH = 900


def before_and_after() -> None:
    layer = world_layer("states_provinces", "", WORK)
    maps: list[QImage] = []
    for method, title in (("linear", "Linear"), ("equalize", "Equalized")):
        layer.setName(title)
        # The linear map is there to show what Midtone warns of.
        with warnings.catch_warnings(record=True):
            midtone.style(
                layer,
                field=f"{TRUE_AREA} / 1e6",
                method=method,
                weight="area" if maps else None,
                title="Area (km²)",
            )
        draw_with_qgis(layer, WORK / "map.png")
        maps.append(QImage(str(WORK / "map.png")))
    page = QImage(
        max(each.width() for each in maps), 2 * maps[0].height(), QImage.Format.Format_RGB32
    )
    page.fill(Qt.GlobalColor.white)
    painter = QPainter(page)
    for row, each in enumerate(maps):
        painter.drawImage(0, row * each.height(), each)
    painter.end()
    page.scaledToWidth(WIDTH, Qt.TransformationMode.SmoothTransformation).save(
        str(PICTURES / "before-after.png")
    )


def panel() -> None:
    window = iface.mainWindow()
    window.resize(1280, 860)
    window.findChild(QDockWidget, "Browser").hide()
    layer = QgsRasterLayer(find_geoid(), "Geoid height")
    midtone.style(layer, center=0, method="auto", palette="RdBu", reverse=True, title="Height (m)")
    QgsProject.instance().addMapLayer(layer)
    styling = window.findChild(QDockWidget, "LayerStyling")
    styling.setUserVisible(True)
    window.resizeDocks(
        [styling, window.findChild(QDockWidget, "Layers")], [400, 190], Qt.Orientation.Horizontal
    )
    QTest.qWait(1500)
    iface.mapCanvas().zoomToFullExtent()
    QTest.qWait(1500)
    window.grab().save(str(PICTURES / "panel.png"))


def portable() -> None:
    """Portable mode's tab, on the geoid."""
    window, pages = iface.mainWindow(), PageFactory()
    iface.registerMapLayerConfigWidgetFactory(pages)
    layer = QgsRasterLayer(find_geoid(), "Geoid height")
    midtone.style(layer, center=0, palette="RdBu", reverse=True)
    QgsProject.instance().clear()
    QgsProject.instance().addMapLayer(layer)
    layers = window.findChild(QDockWidget, "Layers")
    layers.hide()
    window.resize(1100, 680)
    tabs = window.findChild(QDockWidget, "LayerStyling").findChild(
        QListWidget, "mOptionsListWidget"
    )
    iface.setActiveLayer(layer)
    tabs.setCurrentRow([tabs.item(i).toolTip() for i in range(tabs.count())].index("Midtone"))
    QTest.qWait(1500)
    iface.mapCanvas().zoomToFullExtent()
    QTest.qWait(1500)
    window.grab().save(str(PICTURES / "portable.png"))
    tabs.setCurrentRow(0)
    layers.show()
    iface.unregisterMapLayerConfigWidgetFactory(pages)


def warning() -> None:
    """A part of the geoid, warped without a no-data value, as scenes often come."""
    part, scene = str(WORK / "part.tif"), str(WORK / "scene.tif")
    gdal.Translate(part, find_geoid(), projWin=[-30, 70, 40, 35], noData="none")
    gdal.Warp(scene, part, dstSRS="EPSG:3035", resampleAlg="cubic", width=700)
    QgsProject.instance().clear()
    layer = QgsRasterLayer(scene, "Geoid height")
    with warnings.catch_warnings(record=True):
        midtone.style(layer, suffix=" m")
    QgsProject.instance().addMapLayer(layer)
    iface.mainWindow().resize(1280, 660)
    QTest.qWait(500)
    QgsProject.instance().setCrs(layer.crs())
    QTest.qWait(1500)
    iface.mapCanvas().zoomToFullExtent()
    QTest.qWait(1500)
    iface.mainWindow().grab().save(str(PICTURES / "warning.png"))


def legend() -> None:
    scale, svg = WORK / "scale.json", PICTURES / "legend.svg"
    looks = ["--orientation=horizontal", "--histogram", "--title=Geoid height, m"]
    for words in (
        ["fit", find_geoid(), "--center=0", "--reverse", f"-o{scale}"],
        ["legend", str(scale), *looks, f"-o{svg}", "--overwrite"],
    ):
        subprocess.run(["midtone", *words], check=True)


def map_from_the_command() -> None:
    looks = ["--center=0", "--method=auto", "--palette=vik", "--title=Geoid height (m)"]
    output = ["--legend", "--size=720", f"-o{PICTURES / 'paint.png'}", "--overwrite"]
    subprocess.run(["midtone", "paint", find_geoid(), *looks, *output], check=True)


def shading() -> None:
    part, half = str(WORK / "asia.tif"), WIDTH // 2
    gdal.Translate(part, find_geoid(), projWin=[50, 50, 162.5, -25])
    page = QImage(WIDTH, 2 * half // 3, QImage.Format.Format_RGB32)
    painter = QPainter(page)
    for place, shade in enumerate(("0", "0.6")):
        looks = ["--center=0", "--palette=vik", f"--shade={shade}", "--overwrite"]
        subprocess.run(["midtone", "paint", part, *looks, f"-o{WORK / 'asia.png'}"], check=True)
        painter.drawImage(place * half, 0, QImage(str(WORK / "asia.png")))
    painter.end()
    page.save(str(PICTURES / "shading.png"))


def palettes() -> None:
    listed = subprocess.check_output(["midtone", "palette", "--list"], text=True).splitlines()
    kinds = ["sequential", "diverging", "land-sea", "cyclic"]
    lines: list[tuple[str, str]] = []
    for kind in kinds:
        lines += [("", kind)] + [(w[0], w[0]) for w in map(str.split, listed) if w[1] == kind]
    rows, height, width = -(-len(lines) // 4), 18, WIDTH // 4
    page = QImage(WIDTH, rows * height + 4, QImage.Format.Format_RGB32)
    page.fill(Qt.GlobalColor.white)
    painter = QPainter(page)
    for place, (name, text) in enumerate(lines):
        left, top = place // rows * width + 4, place % rows * height + 2
        font = painter.font()
        font.setPixelSize(12)
        font.setBold(not name)
        painter.setFont(font)
        painter.drawText(left, top + 13, text)
        command = ["midtone", "palette", "-n", "140", f"--palette={name}"]
        colors = subprocess.run(command, capture_output=True, text=True).stdout if name else ""
        for x, color in enumerate(colors.split()):
            painter.fillRect(left + 70 + x, top + 1, 1, height - 3, QColor(color))
    painter.end()
    page.save(str(PICTURES / "palettes.png"))


def make_all() -> None:
    try:
        before_and_after()
        panel()
        portable()
        warning()
        legend()
        map_from_the_command()
        shading()
        palettes()
    except Exception:
        os.write(2, traceback.format_exc().encode())
        os._exit(1)
    os._exit(0)


QTimer.singleShot(500, make_all)
