import gc
import os
import shutil

import pytest
from osgeo import gdal

gdal.UseExceptions()
# pytest-xvfb starts a display where it can. A desktop's own, or Wayland, is not for the tests.
os.environ["QT_QPA_PLATFORM"] = "xcb" if shutil.which("Xvfb") else "offscreen"
os.environ["MPLBACKEND"] = "Agg"


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out the tests marked as long")


def pytest_collection_modifyitems(config, items):
    if config.getoption("quick"):
        config.hook.pytest_deselected(items=[i for i in items if i.get_closest_marker("long")])
        items[:] = [item for item in items if not item.get_closest_marker("long")]


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def qgis_application(tmp_path_factory):
    from qgis.core import QgsApplication
    from qgis.PyQt.QtCore import QLocale

    # QGIS would save statistics beside the shared data.
    gdal.SetConfigOption("GDAL_PAM_ENABLED", "NO")
    application = QgsApplication([], True, str(tmp_path_factory.mktemp("profile")))
    application.initQgis()
    # Labels follow the locale.
    QLocale.setDefault(QLocale.c())
    yield application
    gc.collect()
    application.exitQgis()


@pytest.fixture
def qgis(qgis_application):
    """A running QGIS with the plugin and an empty project."""
    from qgis.core import QgsProject

    import midtone  # noqa: F401

    yield QgsProject.instance()
    # QGIS's own feature counter crashes if the project is cleared under it.
    while qgis_application.taskManager().countActiveTasks() > 0:
        qgis_application.processEvents()
    QgsProject.instance().clear()


@pytest.fixture
def process(qgis):
    """Runs an algorithm, and gives its log."""
    from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback

    def run(algorithm, feedback=None, **parameters):
        if isinstance(algorithm, str):
            algorithm = QgsApplication.processingRegistry().algorithmById("midtone:" + algorithm)
        context, feedback = QgsProcessingContext(), feedback or QgsProcessingFeedback()
        context.setProject(qgis)
        assert algorithm.checkParameterValues(parameters, context)[0]
        algorithm.run(parameters, context, feedback, {}, False)
        return feedback.textLog()

    return run


@pytest.fixture(scope="session")
def browser():
    from browser import Browser

    running = Browser()
    yield running
    running.driver.quit()
