"""What the manual says of the desktop. scripts/pictures takes its screenshots along the way."""

import runpy
from pathlib import Path

from driver import (
    canvas_color,
    choose,
    choose_palette,
    find,
    open_group,
    settle,
    show,
    tick,
    type_into,
)
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsLayoutExporter,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutPoint,
    QgsLegendRenderer,
    QgsLegendStyle,
    QgsPrintLayout,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.gui import QgsFieldExpressionWidget
from qgis.PyQt.QtCore import QRectF, Qt
from qgis.PyQt.QtWidgets import QComboBox, QLabel
from qgis.utils import iface
from qgis_support import export_svg, texts_in
from subjects import TYPES, raster
from support import TESTS, read_rgba, write_samples

import midtone


def outlines_of(file):
    layer = QgsVectorLayer(file, Path(file).stem)
    fill = layer.renderer().symbol().symbolLayer(0)
    fill.setBrushStyle(Qt.NoBrush)
    fill.setStrokeWidth(0.1)
    return layer


def a4_with_map_and_legend(layer):
    layout = QgsPrintLayout(QgsProject.instance())
    layout.initializeDefaults()
    view = QgsLayoutItemMap(layout)
    view.attemptSetSceneRect(QRectF(10, 12, 277, 145))
    view.zoomToExtent(iface.mapCanvas().extent())
    view.setScale(140_000_000)
    legend = QgsLayoutItemLegend(layout)
    legend.setLinkedMap(view)
    legend.setAutoUpdateModel(False)
    listed = legend.model().rootGroup()
    for other in [node.layer() for node in listed.findLayers() if node.layer() != layer]:
        listed.removeLayer(other)
    QgsLegendRenderer.setNodeLegendStyle(listed.findLayer(layer), QgsLegendStyle.Hidden)
    legend.attemptMove(QgsLayoutPoint(110, 160))
    for item in (view, legend):
        layout.addLayoutItem(item)
    return layout


def follow_the_tutorial(look=lambda step: None):
    geoid = show(QgsRasterLayer("geoid.tif", "geoid"))
    choose(TYPES, "Centered diverging")
    assert find("center").property("value") == 0
    assert find("choice", QLabel).text().startswith("Linear")
    # South of India, and over New Guinea.
    (red, _, blue, _), (warm, _, cold, _) = canvas_color(78, 0), canvas_color(145, -5)
    assert red < blue and warm > cold
    look("diverging")

    choose_palette("vik")
    tick("shaded")
    type_into("shade", "30")
    QgsProject.instance().addMapLayer(outlines_of("countries.gpkg"))
    settle()
    QgsProject.instance().setCrs(QgsCoordinateReferenceSystem("ESRI:54009"))
    iface.setActiveLayer(geoid)
    settle()
    iface.mapCanvas().zoomToFullExtent()
    look("shaded")

    open_group("legend")
    choose("orientation", "Horizontal")
    tick("histogram")
    look("legend")
    open_group("legend", False)

    layout = a4_with_map_and_legend(geoid)
    texts = texts_in(export_svg(layout))
    assert {"Geoid height (m)", "−107", "0"} <= set(texts), texts
    QgsLayoutExporter(layout).renderPageToImage(0, dpi=150).save("print.png")
    red, _, blue, _ = read_rgba("print.png").reshape(-1, 4).astype(int).T
    assert (red > blue + 30).mean() > 0.1 and (blue > red + 30).mean() > 0.1

    QgsProject.instance().clear()
    provinces = show(QgsVectorLayer("provinces.gpkg", "provinces"))
    choose(TYPES, "Equalized")
    assert find("value", QgsFieldExpressionWidget).currentText() == "km2"
    open_group("breaks")
    choose("weight", "True area")
    open_group("breaks", False)
    assert midtone.scale_of(provinces)["recipe"] == {"method": "equalize", "weight": "area"}
    look("equalized")


def scenario_the_tutorial_leads_to_a_printed_map():
    write_samples(Path.cwd())
    follow_the_tutorial()


def scenario_the_page_of_options_is_that_of_the_engine_and_the_panel():
    generator = runpy.run_path(str(TESTS.parent / "scripts/manual/options_page.py"))
    written = generator["PAGE"].read_text().splitlines()
    differing = set(generator["page_text"]().splitlines()) ^ set(written)
    assert not differing, f"Run `scripts/pictures options_page`: {differing}"


def scenario_the_page_of_methods_has_the_names_of_the_panel():
    show(raster([1, 2, 4]))
    choose(TYPES, "Equalized")
    methods = find("method", QComboBox)
    titles = {methods.itemText(i) for i in range(methods.count()) if methods.itemData(i)}
    page = (TESTS.parent / "docs/methods.md").read_text()
    assert len(titles) > 10 and not {title for title in titles if title not in page}
