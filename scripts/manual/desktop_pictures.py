"""The manual's pictures that QGIS draws, and its screenshots."""

import csv

from driver import choose, find, panel, settle, show
from manual_scenarios import follow_the_tutorial
from osgeo import gdal
from plates import plate, save
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFillSymbol,
    QgsLayoutExporter,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsLegendRenderer,
    QgsLegendStyle,
    QgsMapLayer,
    QgsMapLayerLegendUtils,
    QgsPrintLayout,
    QgsProject,
    QgsRasterLayer,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.gui import QgsColorRampButton
from qgis.PyQt.QtCore import QSizeF, Qt
from qgis.PyQt.QtGui import QFont, QImage
from qgis.PyQt.QtWidgets import QDockWidget, QListWidget, QToolBar, QWidget
from qgis.utils import iface

import midtone
from midtone._qgis.portable.page import PageFactory

PIXELS_A_MILLIMETER = 4
EUROPE = QgsRectangle(2.55e6, 1.4e6, 6.15e6, 4.4e6)


def printed(layer: QgsMapLayer, extent: QgsRectangle, width: int, legend_width: int) -> QImage:
    """The project's map as a layout prints it, with the layer's legend. The widths are pixels."""
    settle()
    across = width / PIXELS_A_MILLIMETER
    down = across * extent.height() / extent.width()
    layout = QgsPrintLayout(QgsProject.instance())
    layout.initializeDefaults()
    page = QgsLayoutSize(across + legend_width / PIXELS_A_MILLIMETER, down)
    layout.pageCollection().page(0).setPageSize(page)
    view = QgsLayoutItemMap(layout)
    view.attemptResize(QgsLayoutSize(across, down))
    view.zoomToExtent(extent)
    layout.addLayoutItem(view)

    legend = QgsLayoutItemLegend(layout)
    legend.setLinkedMap(view)
    legend.setAutoUpdateModel(False)
    legend.model().rootGroup().clear()
    node = legend.model().rootGroup().addLayer(layer)
    QgsLegendRenderer.setNodeLegendStyle(node, QgsLegendStyle.Hidden)
    if not layer.renderer().type().startswith("midtone"):
        # QGIS's own bar is a stub until it is given a size. The row above it only names the band.
        QgsMapLayerLegendUtils.setLegendNodeOrder(node, [1])
        QgsMapLayerLegendUtils.setLegendNodeSymbolSize(node, 1, QSizeF(4, 40))
        legend.model().refreshLayerLegend(node)
    for part in QgsLegendStyle.Subgroup, QgsLegendStyle.SymbolLabel:
        legend.setStyleFont(part, QFont("DejaVu Sans", 8))
    legend.attemptMove(QgsLayoutPoint(across, 0))
    layout.addLayoutItem(legend)
    return QgsLayoutExporter(layout).renderPageToImage(0, dpi=25.4 * PIXELS_A_MILLIMETER)


def tidy_window(width: int, height: int) -> None:
    """Leaves out what the manual does not speak of, so that a screenshot needs no reducing."""
    window = iface.mainWindow()
    bars = window.findChildren(QToolBar, options=Qt.FindDirectChildrenOnly)
    for part in (*bars, window.statusBar(), window.findChild(QDockWidget, "Browser")):
        part.hide()
    panel().setUserVisible(True)
    window.resize(width, height)
    settle()
    docks = [panel(), window.findChild(QDockWidget, "Layers")]
    window.resizeDocks(docks, [370, 190], Qt.Orientation.Horizontal)
    settle()


def screenshot(name: str, widget: QWidget = None) -> None:
    iface.messageBar().clearWidgets()
    iface.layerTreeView().expandAll()
    settle()
    save(name, (widget or iface.mainWindow()).grab().toImage())


def before_and_after() -> None:
    maps: dict[str, QImage] = {}

    def take(caption: str) -> None:
        maps[caption] = printed(layer, layer.extent(), 336, 96)

    layer = show(QgsRasterLayer("relief.tif"))
    choose("cboRenderers", "Singleband pseudocolor")
    ramp = find("btnColorRamp", QgsColorRampButton)
    ramp.setColorRampFromName("RdBu")
    ramp.invertColorRamp()
    settle()
    white = (layer.renderer().classificationMin() + layer.renderer().classificationMax()) / 2
    take(f"Stock QGIS: white is at −{-white:,.0f} m")
    choose("cboRenderers", "Singleband gray")
    choose("cboRenderers", "Centered diverging")
    take("Centered diverging: white is the coast")

    QgsProject.instance().clear()
    layer = show(QgsRasterLayer("australia.tif"))
    choose("cboRenderers", "Singleband pseudocolor")
    find("btnColorRamp", QgsColorRampButton).setColorRampFromName("Viridis")
    take("Stock QGIS: linear")
    midtone.style(layer, shade=0.6)
    take("Equalized, and shaded")
    save("before-after", plate(maps, 2), keeps_all_colors=True)


def cities_over_countries() -> QgsVectorLayer:
    countries = QgsVectorLayer("countries.gpkg", "countries")
    gray = {"color": "#e8e8e8", "outline_color": "white", "outline_width": "0.15"}
    countries.renderer().setSymbol(QgsFillSymbol.createSimple(gray))
    show(countries)
    source = "cities.csv?xField=longitude&yField=latitude&crs=EPSG:4326"
    cities = show(QgsVectorLayer(f"file:{source}", "cities", "delimitedtext"))
    QgsProject.instance().setCrs(QgsCoordinateReferenceSystem("EPSG:3035"))
    settle()
    iface.mapCanvas().setExtent(EUROPE)
    iface.mapCanvas().refresh()
    return cities


def hexagons() -> None:
    tidy_window(1000, 640)
    cities = cities_over_countries()
    midtone.style(
        cities, radius=1.5, field="population", aggregate="sum", method="symlog", palette="magma_r"
    )
    save("heatmap", printed(cities, EUROPE, 560, 170))
    midtone.style(cities, radius=2, method="auto", palette="YlGnBu", gap=10)
    screenshot("hexagons")


def sizes() -> None:
    cities = cities_over_countries()
    cities.setSubsetString("population > 200000")
    midtone.style(
        cities,
        field="population",
        method="geometric",
        classes=5,
        snap=True,
        palette="YlOrRd",
        sizes=[1, 6],
    )
    save("sizes", printed(cities, EUROPE, 560, 200))


def grid() -> None:
    """The relief as a table, since no package has a self-organizing map."""
    import processing

    heights = gdal.Open("relief.tif").ReadAsArray(buf_xsize=40, buf_ysize=34)
    with open("grid.csv", "w", newline="") as file:
        table = csv.writer(file)
        table.writerow(["height", "row", "col", "land"])
        for row, line in enumerate(heights):
            table.writerows([cell, row, col, cell > 0] for col, cell in enumerate(line))
    outputs = dict.fromkeys(["OUTPUT", "BOUNDARIES"], "TEMPORARY_OUTPUT")
    fields = {"INPUT": "grid.csv", "row": "row", "column": "col", "segment": "land"}
    processing.runAndLoadResults("midtone:hexgrid", fields | outputs)
    (cells,) = QgsProject.instance().mapLayersByName("hexagons")
    save("grid", printed(cells, cells.extent().buffered(0.5), 400, 90))


def portable() -> None:
    tidy_window(1000, 600)
    pages = PageFactory()
    iface.registerMapLayerConfigWidgetFactory(pages)
    layer = QgsRasterLayer("geoid.tif", "geoid")
    midtone.style(layer, center=0)
    show(layer)
    tabs = find("mOptionsListWidget", QListWidget)
    tabs.setCurrentRow([tabs.item(i).toolTip() for i in range(tabs.count())].index("Midtone"))
    screenshot("portable")
    tabs.setCurrentRow(0)
    iface.unregisterMapLayerConfigWidgetFactory(pages)


def warning() -> None:
    """A part of the geoid, warped without a no-data value, as scenes often come."""
    tidy_window(1000, 560)
    part = gdal.Translate("", "geoid.tif", format="MEM", projWin=[-30, 70, 40, 35], noData="none")
    gdal.Warp("scene.tif", part, dstSRS="EPSG:3035", resampleAlg="cubic", width=700)
    show(QgsRasterLayer("scene.tif", "scene"))
    choose("cboRenderers", "Equalized")
    if not find("remedy"):
        raise RuntimeError("The panel asks nothing.")
    screenshot("warning")


def tutorial() -> None:
    tidy_window(1000, 640)
    follow_the_tutorial(
        lambda step: screenshot(
            f"tutorial-{step}", find("legendGroup") if step == "legend" else None
        )
    )
    save("tutorial-print", QImage("print.png").scaledToWidth(640, Qt.SmoothTransformation))


MAKERS = (before_and_after, hexagons, sizes, grid, portable, warning, tutorial)
