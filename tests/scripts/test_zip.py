"""The plugin as a ZIP, in QGIS's own installer. MIDTONE_ZIP names one to try in place of this
build's."""

import json
import os
import shutil
import sys
import zipfile
from pathlib import Path

import pytest
from support import COUNTIES, PREFIX, TESTS, cli, run, shared, start_desktop

pytestmark = pytest.mark.long

PLUGIN = PREFIX / "share/qgis/python/plugins/midtone"
MAKER = TESTS.parent / "scripts/packaging/make_zip.py"


def pack(name, *sources):
    os.rename(run(sys.executable, MAKER, ".", *sources).stdout.strip(), name)
    return name


def for_another_qgis(version="3.10.1"):
    folder = Path(shutil.copytree(PLUGIN, f"{version}/midtone"))
    (build,) = folder.glob("native/*")
    build.rename(build.with_name(version + "-" + build.name.split("-", 1)[1]))
    return folder


def tell(*stories):
    with zipfile.ZipFile("first.zip") as first, zipfile.ZipFile("next.zip", "w") as later:
        assert {"midtone/icon.svg", "midtone/metadata.txt"} <= set(first.namelist())
        for name in first.namelist():
            later.writestr(name, first.read(name) + b"\0" * (".so" in name))
    hidden = dict.fromkeys(["QGIS_PLUGINPATH", "GDAL_DRIVER_PATH"])
    for story in stories:
        start_desktop(
            Path.cwd(), "zip_stories.py", hidden | {"MIDTONE_STORY": story}, enabled=False
        )
        assert Path(story).read_text() == "passed", Path(story).read_text()


def test_the_zip_installs_reinstalls_and_upgrades_in_the_desktop():
    pack("first.zip", PLUGIN, pack("other.zip", for_another_qgis()))
    assert sum("midtone_native" in name for name in zipfile.ZipFile("first.zip").namelist()) == 2
    cli("vrt", TESTS / "samples/format1/cells.asc", "-o", "cells.vrt", center=0)
    tell("install", "restart")


def test_in_another_qgis_the_zip_runs_in_portable_mode():
    if "MIDTONE_ZIP" in os.environ:
        with zipfile.ZipFile(os.environ["MIDTONE_ZIP"]) as archive:
            archive.extractall(members=[n for n in archive.namelist() if "/native/" not in n])
    pack("first.zip", "midtone" if "MIDTONE_ZIP" in os.environ else for_another_qgis())
    tell("portable", "portable_restart")


def test_the_zip_gives_real_data_the_pixels_of_the_command():
    options = {
        "sst": {"center": 0, "method": "equalize", "palette": "RdBu", "reverse": True},
        "counties": {"field": "AWATER", "divide_by": "ALAND", "method": "equalize"},
    }
    sources = {
        "sst": shared("data/raster/oisst_anom_5days_packed.nc"),
        "counties": shared(COUNTIES),
    }
    for name, output in ("sst", "sst.tif"), ("counties", "counties.gpkg"):
        cli("paint", sources[name], "-o", output, **options[name])
    Path("sources.json").write_text(json.dumps(sources | {"options": options}))
    shutil.copy(os.environ.get("MIDTONE_ZIP") or pack("own.zip", for_another_qgis()), "first.zip")
    tell("real_data")
    print("The mode was", Path("mode").read_text())
    assert "MIDTONE_ZIP" in os.environ or Path("mode").read_text() == "portable"


def test_a_native_build_that_does_not_load_gives_way_to_portable_mode():
    shutil.copytree(PLUGIN, "midtone")
    next(Path("midtone").glob("native/*/midtone_native.so")).write_text("damaged")
    script = """
import midtone
from qgis.core import QgsApplication
application = QgsApplication([], False)
application.initQgis()
print(midtone._qgis.native.problem, [a.id() for a in application.processingRegistry().algorithms()])
application.exitQgis()
"""
    printed = run(sys.executable, "-c", script).stdout
    assert "does not load: " in printed and "['midtone:apply']" in printed


def test_without_an_engine_for_the_system_the_import_says_so():
    folder = for_another_qgis().rename("midtone")
    shutil.rmtree(folder / "engine")
    message = run(sys.executable, "-c", "import midtone", status=1).stderr
    assert "there is none for linux-" in message and "Build Midtone on this machine" in message


def test_a_zip_of_another_version_is_not_mixed_in():
    other = for_another_qgis()
    (other / "metadata.txt").write_text("[general]\nversion=9")
    message = run(sys.executable, MAKER, ".", PLUGIN, pack("other.zip", other), status=1).stderr
    assert "other.zip is of another version" in message
