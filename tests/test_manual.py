"""Runs what the README, the manual and --help tell the reader to type."""

import os
import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsApplication, QgsVectorLayer
from support import GEOID, PREFIX, TESTS, cli, painted, read_cells, run, write_points, write_samples

import midtone

pytestmark = pytest.mark.long

ROOT = TESTS.parent
PAGES = {page.name: page for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}
COMMANDS = re.findall(r"^  ([a-z]+)  ", cli("--help").stdout, re.MULTILINE)
# These build or install, so they are what runs the tests, or scripts/test-packages runs them.
RUN_ELSEWHERE = ("scripts/", "sudo apt install ./dist/")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGES[page].read_text(), re.M | re.S)


def pages_with(language):
    return [page for page in PAGES if blocks(page, language)]


@pytest.fixture(scope="module")
def named_files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("manual")
    small = {"width": 72, "height": 36, "outputBounds": [-60, 60, 60, -60]}
    for name in "relief rain australia 2020 2021 north south tile1 tile2".split():
        gdal.Translate(f"{folder}/{name}.tif", GEOID, **small)
    gdal.Translate(f"{folder}/days.tif", GEOID, bandList=[1, 1, 1], **small)
    gdal.Translate(f"{folder}/scene.tif", f"{folder}/days.tif")
    gdal.Translate(
        f"{folder}/pressure.tif", f"{folder}/days.tif", scaleParams=[[-107, 86, 990, 1030]]
    )
    write_samples(folder)
    (folder / "build/samples").mkdir(parents=True)
    shutil.copy(folder / "geoid.tif", folder / "build/samples")
    days = gdal.Open(f"{folder}/days.tif", gdal.GA_Update)
    days.SetMetadata({"NETCDF_DIM_EXTRA": "{time}", "NETCDF_DIM_time_DEF": "{3,6}"})
    days.SetMetadataItem("NETCDF_DIM_time_VALUES", "{1,2,3}")
    gdal.Translate(f"{folder}/days.nc", days)
    numbers = [3.0**i for i in range(12)]
    fields = dict.fromkeys(["AWATER", "density", "magnitude"], numbers)
    fields |= dict.fromkeys(["change", "anomaly"], list(range(-6, 6))) | {"ALAND": [500] * 12}
    fields["GEOID"] = [f"{i:05}" for i in range(12)]
    for name in ("counties", "stations", "states"):
        run("ogr2ogr", f"{folder}/{name}.gpkg", write_points(folder / "p.json", numbers, **fields))
    tables = {
        "districts": "name;density\na;1,234\nb;2,500",
        "quakes": "lon,lat,mag\n10,50,4.5\n140,35,7",
        "cities": "longitude,latitude\n10,50\n140,35",
        "som": "row,col,cluster,margin,income\n1,1,a,-1,5\n1,2,b,2,6\n2,1,a,3,9",
        "votes": "fips,margin\n1,-5\n2,8",
    }
    for name, text in tables.items():
        (folder / f"{name}.csv").write_text(text)
    shutil.copytree(ROOT / "examples", folder / "examples")
    return folder


def prepare(named_files, text):
    shutil.copytree(named_files, ".", dirs_exist_ok=True)
    if "-o scale.json" not in text:
        cli("fit", "relief.tif", "-o", "scale.json", center=0)


def run_lines(named_files, lines):
    """Returns what the last one printed."""
    prepare(named_files, "\n".join(lines))
    for line in lines:
        if "mosaic_with_dask" in line:
            pytest.importorskip("distributed")
        printed = run("env", f"CMAKE_PREFIX_PATH={PREFIX}", "bash", "-ec", line).stdout
        assert all(os.path.exists(name) for name in re.findall(r" -o (\S+)", line)), line
    return printed


@pytest.mark.parametrize("page", pages_with("sh"))
def test_commands_in_the_manual(named_files, page):
    lines = "".join(blocks(page, "sh")).splitlines()
    for script in re.findall(r"^scripts/[\w-]+", "\n".join(lines), re.MULTILINE):
        assert os.access(ROOT / script, os.X_OK)
    if here := [line for line in lines if not line.startswith(RUN_ELSEWHERE)]:
        printed = run_lines(named_files, here)
        if page == "library.md":
            assert printed.split() == ["-4", "#053061", "0", "#f7f7f7", "4", "#67001f"]


@pytest.mark.parametrize("command", COMMANDS)
def test_examples_in_the_help(named_files, command):
    (example,) = re.findall(r"Example:\s+(midtone .*)", cli(command, "--help").stdout)
    assert example.startswith(f"midtone {command} ")
    run_lines(named_files, [example])


@pytest.mark.parametrize("page", pages_with("python"))
def test_python_in_the_manual(qgis, named_files, page, monkeypatch, capsys):
    monkeypatch.syspath_prepend(Path(QgsApplication.pkgDataPath()) / "python/plugins")
    import processing

    prepare(named_files, "")
    layers = {
        name: qgis.addMapLayer(QgsVectorLayer("counties.gpkg", name))
        for name in ("layer", "maryland", "louisiana")
    }
    exec("".join(blocks(page, "python")), {"midtone": midtone, "processing": processing} | layers)
    if page == "README.md":
        assert capsys.readouterr().out == "[247 247 247 255]\n"
        return
    is_styled = any(layer.renderer().type().startswith("midtone") for layer in layers.values())
    assert is_styled or os.path.exists("relief.png") or os.path.exists("anomaly.png")


def test_the_c_program_in_the_manual():
    Path("a.c").write_text(blocks("library.md", "c")[0])
    paths = [f"-I{PREFIX}/include", f"-L{PREFIX}/lib", f"-Wl,-rpath,{PREFIX}/lib"]
    run(os.environ.get("CC", "cc"), "-std=c99", "-Wall", "-Werror", "a.c", *paths, "-lmidtone")
    assert run("./a.out").stdout == "5 48 97\n"


def test_the_vrt_in_the_manual():
    Path("a.vrt").write_text(blocks("gdal.md", "xml")[0])
    gdal.Translate("geoid.tif", GEOID)
    options = {"center": 0, "min": -107, "max": 86, "method": "linear", "palette": "RdBu_r"}
    assert np.array_equal(read_cells("a.vrt"), painted(GEOID, **options)[..., 0])


def test_the_scale_file_in_the_manual():
    Path("s.json").write_text(blocks("formats.md", "json")[0])
    assert ">50 – 100<" in cli("legend", "s.json").stdout


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", PAGES[page].read_text()):
        target = PAGES[page].parent / file if file else PAGES[page]
        assert target.exists()
        if anchor:
            titles = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [title.lower().replace(" ", "-") for title in titles]


def test_every_page_and_picture_is_linked():
    text = "".join(page.read_text() for page in PAGES.values())
    linked = {Path(name).name for name in re.findall(r"\]\(([^)#]+)", text)}
    assert {file.name for file in ROOT.glob("docs/**/*.*")} - linked == set()


def test_the_readme_names_the_present_version():
    version = cli("--version").stdout.split()[-1]
    assert f"`midtone-{version}.zip`" in PAGES["README.md"].read_text()


def test_the_architecture_page_names_tests_that_exist():
    section = PAGES["architecture.md"].read_text().split("## Where we reach")[1].split("\n## ")[0]
    named = re.findall(r"`(\w+)`(?=(?:, `\w+`)* \|$)", section, re.MULTILINE)
    code = "".join(path.read_text() for path in TESTS.rglob("*.py"))
    assert len(named) > 15
    assert [name for name in named if not re.search(rf"def (test|scenario)_\w*{name}", code)] == []
