"""The algorithms for scales: called, in a model, and in qgis_process."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsRasterLayer,
    QgsRasterRange,
)
from qgis.PyQt.QtGui import QColor
from qgis_support import draw, draw_row, row_layer
from support import (
    BLUE,
    CLEAR,
    COLD,
    MILD,
    RED,
    TESTS,
    WARM,
    WHITE,
    cli,
    fit,
    read_rgba,
    write_bands,
    write_points,
    write_raster,
)

import midtone

PIXELS = [[COLD, MILD, WARM, CLEAR]]


@pytest.fixture(autouse=True)
def cells(in_scratch_folder):
    return write_raster("cells.tif", np.int16([-4, 0, 4, 9]), nodata=9)


def test_every_algorithm_has_help_and_can_run_in_a_batch_and_a_model(qgis):
    algorithms = QgsApplication.processingRegistry().providerById("midtone").algorithms()
    names = {"fit", "apply", "paint", "page", "vrt", "export", "hexbin", "hexgrid"}
    assert {algorithm.name() for algorithm in algorithms} == names
    for algorithm in algorithms:
        assert len(algorithm.shortHelpString()) > 100
        assert algorithm.flags() & algorithm.FlagSupportsBatch
        assert not algorithm.flags() & algorithm.FlagHideFromModeler


def test_fit_gives_the_commands_scale_for_rasters_and_vectors_mixed(process, cells):
    points = write_points("points.geojson", [7, 1e-9])
    options = {"field": "v", "center": 1e-9, "method": "quantile", "classes": 4}
    log = process("fit", INPUT=[cells, points], OUTPUT="s.json", colors=["red", "black"], **options)
    assert json.loads(Path("s.json").read_text()) == fit(
        cells, points, colors="red,black", **options
    )
    assert "sequential" in log


def test_apply_uses_a_scale_file_or_fits(qgis, process, cells):
    layer = qgis.addMapLayer(row_layer([-4, 0, 40]))
    cli("fit", cells, "-o", "s.json", center=0)
    process("apply", INPUT=layer, SCALE="s.json", field="v")
    assert draw_row(layer) == [COLD, MILD, WARM]
    process("apply", INPUT=layer.id(), field="v", center=0, reverse=True, method="linear")
    assert draw_row(layer)[1:] == [WHITE, RED] and draw_row(layer)[0] != BLUE


@pytest.mark.parametrize("name, output", [("paint", "o.tif"), ("paint", "o.png"), ("vrt", "o.vrt")])
def test_paint_and_vrt_color_the_cells(process, cells, name, output):
    cli("fit", cells, "-o", "s.json", center=0)
    for options in ({"center": 0}, {"SCALE": "s.json", "rgba": True}):
        process(name, INPUT=cells, OUTPUT=output, **options)
        assert read_rgba(output).tolist() == PIXELS


def test_export_writes_what_the_command_does(process, cells):
    cli("fit", cells, "-o", "s.json", center=0)
    process("export", SCALE="s.json", format="grass", OUTPUT="o.txt", **{"for": cells})
    assert (
        Path("o.txt").read_text() == cli("export", "s.json", "--for", cells, format="grass").stdout
    )


def test_faults_and_canceling_leave_no_file(process, cells):
    with pytest.raises(QgsProcessingException, match="also an input"):
        process("paint", INPUT=cells, OUTPUT=cells)
    with pytest.raises(QgsProcessingException, match="classes does not apply"):
        process("vrt", INPUT=cells, OUTPUT="o.vrt", method="log", classes=3)
    feedback = QgsProcessingFeedback()
    feedback.progressChanged.connect(lambda percent: percent > 50 and feedback.cancel())
    large = write_raster("large.tif", np.zeros((2000, 2000), np.uint8))
    with pytest.raises(QgsProcessingException, match="Canceled"):
        process("paint", feedback, INPUT=large, OUTPUT="o.tif")
    assert sorted(os.listdir()) == ["cells.tif", "large.tif"]


def test_a_saved_model_hands_a_scale_from_fit_to_paint(process, cells):
    Source, model = QgsProcessingModelChildParameterSource, QgsProcessingModelAlgorithm("m", "g")
    for name, values in {
        "fit": {"INPUT": cells, "center": "0"},
        "paint": {"INPUT": cells, "OUTPUT": str(Path("o.tif").absolute())},
    }.items():
        child = QgsProcessingModelChildAlgorithm("midtone:" + name)
        child.setChildId(name)
        for parameter, value in values.items():
            child.addParameterSources(parameter, [Source.fromStaticValue(value)])
        if name == "paint":
            child.addParameterSources("SCALE", [Source.fromChildOutput("fit", "OUTPUT")])
        model.addChildAlgorithm(child)
    loaded = QgsProcessingModelAlgorithm()
    assert model.toFile("m.model3") and loaded.fromFile("m.model3")
    process(loaded)
    assert read_rgba("o.tif").tolist() == PIXELS


@pytest.mark.long
def test_qgis_process_runs_them(qgis, cells):
    settings = Path("profiles/default/QGIS")
    settings.mkdir(parents=True)
    shutil.copy(TESTS.parent / "scripts" / "demo" / "QGIS3.ini", settings)

    def process(name, **parameters):
        # Debian 12's launcher passes a flag that the program rejects.
        launcher = shutil.which("qgis_process")
        command = [shutil.which(launcher + ".bin") or launcher, "run", "midtone:" + name, "--"]
        result = subprocess.run(
            command + [f"{key}={value}" for key, value in parameters.items()],
            env=os.environ | {"QGIS_CUSTOM_CONFIG_PATH": os.getcwd()},
            capture_output=True,
        )
        assert result.returncode == 0, result.stderr

    process("fit", INPUT=cells, center=0, method="linear", OUTPUT="s.json")
    process("paint", INPUT=cells, SCALE="s.json", OUTPUT="o.png")
    process("apply", INPUT=cells, SCALE="s.json", STYLE="cells.qml")
    assert read_rgba("o.png").tolist() == draw(QgsRasterLayer(cells)).tolist() == PIXELS


@pytest.mark.parametrize("joint", "-_")
def test_options_of_two_words_take_either_spelling(process, joint):
    points = write_points("points.geojson", [10, 30], by=[5, 3])
    options = {f"divide{joint}by": "by", f"number{joint}format": ".2f", "method": "equal"}
    process("fit", INPUT=[points], OUTPUT="s.json", field="v", classes=1, **options)
    assert json.loads(Path("s.json").read_text())["labels"] == ["2.00 – 10.00"]


@pytest.mark.parametrize("name, output", [("paint", "o.tif"), ("vrt", "o.vrt")])
def test_a_layers_open_options_crs_and_no_data_count(qgis, process, name, output):
    header = "ncols 4\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\nNODATA_value 1e9\n"
    # As Float32, the default, these would all be one value.
    Path("fine.asc").write_text(header + "1000000000.1 1000000000.2 1000000000.3 7.5\n")
    layer = qgis.addMapLayer(QgsRasterLayer("fine.asc|option:DATATYPE=Float64"))
    layer.setCrs(QgsCoordinateReferenceSystem("EPSG:25832"))
    layer.dataProvider().setUseSourceNoDataValue(1, False)
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(7.5, 7.5)])
    process(name, INPUT=layer, OUTPUT=output, center="median", sides="full")
    assert read_rgba(output).tolist() == PIXELS
    assert QgsRasterLayer(output).crs().authid() == "EPSG:25832"


@pytest.mark.parametrize("name, output", [("paint", "o.tif"), ("vrt", "o.vrt")])
def test_without_options_a_layer_is_painted_as_it_is_shown(qgis, process, name, output):
    layer = qgis.addMapLayer(
        QgsRasterLayer(write_bands("two.vrt", np.int16([[1, 2, 3, 4], [-4, 0, 4, 9]])))
    )
    midtone.style(layer, band=2, center=0, nodata=[9], times=-1, reverse=True)
    assert "own Midtone style" in process(name, INPUT=layer, OUTPUT=output)
    assert read_rgba(output).tolist() == draw(layer).tolist() == PIXELS
    process(name, INPUT=layer, OUTPUT=output, center=2, sides="full")
    assert read_rgba(output)[0, [0, 1, 3]].tolist() == [COLD, MILD, WARM]


def test_a_tiff_leaves_hidden_values_transparent(process, cells):
    process("paint", INPUT=cells, OUTPUT="o.tif", min=0, hide_beyond=True)
    assert read_rgba("o.tif")[0, :, 3].tolist() == [0, 255, 255, 0]


def test_a_color_may_be_given_as_qt_has_it(process, cells):
    process("paint", INPUT=cells, OUTPUT="o.tif", center=0, missing=QColor(1, 2, 3, 4), rgba=True)
    assert read_rgba("o.tif")[0, 3].tolist() == [1, 2, 3, 4]


@pytest.mark.parametrize("name", ["fit", "paint"])
def test_an_unknown_option_stops_the_algorithm(qgis, cells, name):
    algorithm = QgsApplication.processingRegistry().algorithmById("midtone:" + name)
    parameters, context = {"INPUT": cells, "OUTPUT": "o", "centre": 0}, QgsProcessingContext()
    is_valid, message = algorithm.checkParameterValues(parameters, context)
    assert not is_valid and "centre is no option" in message and "center" in message
    # A model runs its steps without that check.
    assert not algorithm.run(parameters, context, QgsProcessingFeedback())[1]
    assert os.listdir() == ["cells.tif"]
