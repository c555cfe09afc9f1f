"""An output replaces its own dataset, and no file of an input or of another dataset."""

import fcntl
import json
import os
import sqlite3
import stat
import subprocess
import time
import zipfile
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, ogr
from support import GDAL_VERSION, cli, read_rgba, run, write_points, write_raster, write_text

TOWNS = "lon,lat,v\n10,50,1\n11,51,2\n12,50,3\n"
PLACE = [0, 1000, 0, 1000, 0, -1000]
WORLD_FILE = "7\n0\n0\n-7\n500\n900\n"


def contents():
    return {str(path): path.is_file() and path.read_bytes() for path in Path().rglob("*")}


def layers_of(path):
    dataset = ogr.Open(path)
    return {layer.GetName(): layer.GetFeatureCount() for layer in dataset}


def place_of(path):
    return json.loads(run("gdalinfo", "-json", path).stdout)["geoTransform"]


def gdal_raster_midtone(*words, status=0):
    if GDAL_VERSION < (3, 11):
        pytest.skip("GDAL has the gdal command from 3.11 on")
    return run("gdal", "raster", "midtone", *words, status=status)


@pytest.fixture
def cells():
    return write_raster("cells.tif", np.int16([1, 2, 3]))


@pytest.fixture
def points():
    return write_points("points.json", [1, 2, 3])


@pytest.fixture
def project(points):
    gdal.VectorTranslate("project.gpkg", points, layerName="roads")
    return "project.gpkg"


@pytest.mark.parametrize(
    "words, culprit",
    [
        ("hexbin towns.csv --radius 1e5 --crs EPSG:3857 -o towns.shp", "towns.prj"),
        ("paint points.json --field v -o x.shp", "x.prj"),
        ("paint points.json --field v -o y.tab", "y.dat"),
        ("paint points.json --field v -o z.shp", "z.dbf"),
        ("paint points.json --field v -o p.dbf", "p.dbf"),
        ("hexgrid grid.csv --row r --column c -o x.shp", "x.prj"),
        ("paint GPKG:a.gpkg:pts --field v -o a.gpkg", "a.gpkg"),
        ("paint CSV:towns.csv --field v -o towns.csv", "towns.csv"),
        ("fit /vsizip/{a.dat}/towns.csv --field v -o a.dat", "a.dat"),
        ("fit /vsisubfile/0,r.dat -o r.dat", "r.dat"),
        ("fit GTIFF_DIR:1:r.dat -o r.dat", "r.dat"),
        ("fit vrt://r.dat?bands=1 -o r.dat", "r.dat"),
        ("paint p.dbf --field v -o p.shp", "p.shp"),
        ("paint tables --layer t --field v -o tables/t.csv", "t.csv"),
        ("paint features.vrt --field v -o towns.csv", "towns.csv"),
        ("paint union.vrt --field v -o towns.csv", "towns.csv"),
        ("fit x.asc r.dat -o r.dat", "r.dat"),
    ],
)
def test_what_is_not_the_output_is_not_replaced(cells, points, words, culprit):
    gdal.Translate("x.asc", cells)
    gdal.Translate("r.dat", cells, format="GTiff")
    gdal.VectorTranslate("a.gpkg", points, layerName="pts")
    gdal.VectorTranslate("p.shp", points)
    os.mkdir("tables")
    for name, text in {
        "towns.csv": TOWNS,
        "tables/t.csv": TOWNS,
        "grid.csv": "r,c\n0,0\n0,1\n",
        "towns.prj": Path("p.prj").read_text(),
        "union.vrt": '<OGRVRTDataSource><OGRVRTUnionLayer name="all"><OGRVRTLayer name="towns">'
        '<SrcDataSource relativeToVRT="1">CSV:towns.csv</SrcDataSource></OGRVRTLayer>'
        "</OGRVRTUnionLayer></OGRVRTDataSource>",
        "y.dat": "measurements",
        "z.dbf": "a table of its own",
        "features.vrt": '<OGRVRTDataSource><OGRVRTLayer name="towns">'
        "<SrcDataSource>towns.csv</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>",
    }.items():
        write_text(name, text)
    with zipfile.ZipFile("a.dat", "w") as archive:
        archive.write("towns.csv")
    before = contents()
    for flags in [], ["--overwrite"]:
        error = cli(*words.split(), *flags, status=2).stderr
        assert culprit in error and "--overwrite" not in error
        assert contents() == before


def test_an_earlier_shapefile_is_no_licence_for_the_prj_of_another_dataset(cells, points):
    cli("paint", points, "-o", "x.shp", field="v")
    gdal.Translate("x.asc", cells)
    before = contents()
    assert (
        "x.asc" in cli("paint", points, "-o", "x.shp", field="v", overwrite=True, status=2).stderr
    )
    assert contents() == before


@pytest.mark.parametrize(
    "words",
    [
        "paint x.tif -o x.tiff",
        "paint p.shp --field v -o p.csv",
        "hexbin towns.csv --radius 1e5 --crs EPSG:3857 -o towns.shp",
    ],
)
def test_an_output_of_an_inputs_stem_can_be_written_twice(cells, points, words):
    gdal.Translate("x.tif", cells, creationOptions=["TFW=YES"])
    gdal.VectorTranslate("p.shp", points)
    write_text("towns.csv", TOWNS)
    before = contents()
    for _ in range(2):
        cli(*words.split(), overwrite=True)
    assert contents().items() > before.items()


@pytest.mark.parametrize("name, driver", [("project.gpkg", "GPKG"), ("project.sqlite", "SQLite")])
def test_a_database_keeps_its_other_layers(points, name, driver):
    gdal.VectorTranslate(name, points, layerName="roads", format=driver)
    other_program = sqlite3.connect(name)
    other_program.executescript(
        "PRAGMA journal_mode = WAL; CREATE TABLE notes (text); INSERT INTO notes VALUES ('mine')"
    )
    secret = write_points("points.json", [1, 2, 3], who=["a", "b", "the secret"])
    assert "other layers" in cli("paint", secret, "-o", name, field="v", overwrite=True).stderr
    cli("paint", secret, "-o", name, field="v", where="v < 3", overwrite=True)
    cli("hexbin", points, "-o", name, radius=0.1, overwrite=True)
    assert layers_of(name).items() >= {"roads": 3, "points": 2, "hexagons": 3}.items()
    assert other_program.execute("SELECT * FROM notes").fetchall() == [("mine",)]
    other_program.close()
    assert b"the secret" not in Path(name).read_bytes()


def test_a_layer_in_a_geopackage_is_as_in_a_file_of_its_own(project):
    source = write_text("t.csv", "lon,lat,v,fid,geom\n10,50,1.5,7,a\n11,51,2,7,b\n")
    described = []
    for name in "own.gpkg", project:
        cli("paint", source, "-o", name, field="v", overwrite=True)
        text = run("ogrinfo", "-spat", 9, 49, 10.5, 50.5, name, "t").stdout
        described.append(text.replace(name, ""))
    assert described[0] == described[1] and "POINT (10 50)" in described[0]


def test_a_geopackage_keeps_its_rasters(cells, points):
    gdal.Translate("project.gpkg", cells, outputType=gdal.GDT_Byte)
    pixels = gdal.Open("project.gpkg").ReadRaster()
    cli("paint", points, "-o", "project.gpkg", field="v", overwrite=True)
    assert gdal.Open("project.gpkg").ReadRaster() == pixels
    assert layers_of("project.gpkg") == {"points": 3}


def test_a_workbook_of_several_sheets_is_not_replaced_by_one(points):
    gdal.VectorTranslate("book.xlsx", points, layerName="first")
    cli("paint", points, "-o", "book.xlsx", field="v", overwrite=True)
    gdal.VectorTranslate("book.xlsx", points, layerName="budget", accessMode="update")
    before = contents()
    error = cli("paint", points, "-o", "book.xlsx", field="v", overwrite=True, status=2).stderr
    assert "budget" in error and contents() == before


@pytest.mark.parametrize("output", ["o.png", "o.shp", "o.gpkg"])
def test_a_private_output_stays_private(cells, points, output):
    words = ["paint", cells] if output == "o.png" else ["paint", points, "--field", "v"]
    cli(*words, "-o", output)
    for file in Path().glob("o.*"):
        file.chmod(0o600)
    # A side file that is new takes the main file's mode.
    for name in "o.png.aux.xml", "o.cpg":
        Path(name).unlink(missing_ok=True)
    cli(*words, "-o", output, overwrite=True)
    assert {stat.S_IMODE(file.stat().st_mode) for file in Path().glob("o.*")} == {0o600}


@pytest.mark.parametrize("real", ["maps/2020.tif", "maps/blob"])
def test_a_link_is_followed(cells, real):
    os.mkdir("maps")
    os.symlink(real, "latest.tif")
    cli("paint", cells, "-o", "latest.tif", colors="red,red")
    cli("paint", cells, "-o", "latest.tif", colors="blue,blue", overwrite=True)
    assert os.readlink("latest.tif") == real and os.listdir("maps") == [Path(real).name]
    assert read_rgba(real)[0, 0].tolist() == [0, 0, 255, 255]


@pytest.mark.parametrize("linked", [["shp"], ["shp", "shx", "dbf"]], ids=str)
def test_a_linked_shapefile_is_replaced_whole_where_it_lies(points, linked):
    os.mkdir("maps")
    cli("paint", points, "-o", "maps/real.shp", field="v")
    for extension in linked:
        os.symlink(f"maps/real.{extension}", f"o.{extension}")
    cli("paint", points, "-o", "o.shp", field="v", where="v < 3", overwrite=True)
    assert layers_of("maps/real.shp") == {"real": 2} and layers_of("o.shp") == {"o": 2}


def test_a_linked_png_has_its_place_by_either_name(cells):
    os.mkdir("maps")
    os.symlink("maps/real.png", "o.png")
    write_text(
        "o.png.aux.xml", "<PAMDataset><GeoTransform>5,7,0,9,0,-7</GeoTransform></PAMDataset>"
    )
    for _ in range(2):
        cli("paint", cells, "-o", "o.png", overwrite=True)
        assert place_of("o.png") == place_of("maps/real.png") == PLACE


def test_old_overviews_in_an_aux_file_go_and_another_programs_stays(cells):
    for name in "o.tif", "paper.tif":
        cli("paint", cells, "-o", name)
    run("gdaladdo", "-ro", "--config", "USE_RRD", "YES", "o.tif", 2)
    write_text("paper.aux", "\\relax")
    assert Path("o.aux").exists()
    for name in "o.tif", "paper.tif":
        cli("paint", cells, "-o", name, overwrite=True)
    assert [path.name for path in Path().glob("*.aux")] == ["paper.aux"]


def test_a_name_without_an_extension_has_no_claim_on_its_neighbors(cells):
    names = [write_text(name, "mine") for name in ("field.aux", "field-journal")]
    cli("fit", cells, "-o", "field")
    assert all(map(os.path.exists, names))


def test_a_shapefile_is_replaced_beside_datasets_that_do_not_use_its_parts():
    source = write_text("towns.csv", TOWNS)
    cli("hexbin", source, "-o", "towns.shp", radius=5e4, crs="EPSG:3857")
    cli("paint", source, "-o", "towns.tab", field="v")
    cli("hexbin", source, "-o", "towns.shp", radius=9e5, crs="EPSG:25832", overwrite=True)
    assert "32N" in Path("towns.prj").read_text()
    cli("paint", "towns.shp", "-o", "towns.csv", field="count", overwrite=True)
    error = cli(
        "hexbin", write_points("p.json", [1]), "-o", "towns.shp", radius=1, overwrite=True, status=2
    )
    assert "part of towns.csv" in error.stderr


@pytest.mark.parametrize("stale", ["o.pgw", "o.pngw", "o.PGW", "o.wld"])
@pytest.mark.parametrize("is_replaced", [False, True])
def test_a_stale_world_file_does_not_misplace_a_png(cells, stale, is_replaced):
    if is_replaced:
        cli("paint", cells, "-o", "o.png")
    write_text(stale, WORLD_FILE)
    cli("paint", cells, "-o", "o.png", overwrite=is_replaced)
    assert place_of("o.png") == PLACE


def test_the_world_file_of_another_image_stays(cells):
    gdal.Translate("o.jpg", cells, outputType=gdal.GDT_Byte)
    write_text("o.wld", WORLD_FILE)
    for _ in range(2):
        cli("paint", cells, "-o", "o.png", overwrite=True)
    assert Path("o.wld").read_text() == WORLD_FILE
    assert place_of("o.png") == PLACE


def test_a_commit_waits_for_another_in_its_folder(points):
    with open(".midtone-lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        waiting = subprocess.Popen(
            ["midtone", "paint", points, "--field", "v", "-o", "o.shp"], stderr=subprocess.PIPE
        )
        while waiting.poll() is None and f" {waiting.pid} " not in Path("/proc/locks").read_text():
            time.sleep(0.01)
        assert not list(Path().glob("o.*"))
        write_text("o.shp", "the other's")
    assert waiting.wait() == 2 and b"o.shp exists" in waiting.stderr.read()
    assert sorted(os.listdir()) == ["o.shp", "points.json"]


def test_commands_that_write_at_once_lose_no_layer():
    names = [write_points(f"p{count}.json", list(range(count))) for count in range(2, 8)]
    words = "midtone paint --field v -o all.gpkg --overwrite".split()
    assert not any(each.wait() for each in [subprocess.Popen([*words, name]) for name in names])
    assert layers_of("all.gpkg") == {f"p{count}": count for count in range(2, 8)}


def test_a_folder_in_the_place_of_a_part_changes_nothing(points):
    cli("paint", points, "-o", "o.shp", field="v")
    os.remove("o.prj")
    os.mkdir("o.prj")
    write_text("o.prj/mine", "mine")
    before = contents()
    cli("paint", points, "-o", "o.shp", field="v", where="v < 3", overwrite=True, status=2)
    assert contents() == before


def test_a_rename_that_fails_at_any_step_leaves_the_old_dataset(points, tmp_path_factory):
    library = tmp_path_factory.mktemp("fault") / "fault.so"
    source = write_text(
        str(library.with_suffix(".cpp")),
        """#include <errno.h>
        #include <fcntl.h>
        #include <stdlib.h>
        extern "C" int renameat(int, const char*, int, const char*);
        extern "C" int rename(const char* from, const char* to) {
            static int calls = 0;
            errno = EIO;
            return ++calls == atoi(getenv("FAIL")) ? -1 : renameat(AT_FDCWD, from, AT_FDCWD, to);
        }""",
    )
    run(os.environ.get("CXX", "c++"), "-shared", "-fPIC", "-o", library, source)
    cli("paint", points, "-o", "o.shp", field="v")
    before = contents()
    words = "midtone", "paint", points, "--field=v", "--where=v < 3", "-o", "o.shp", "--overwrite"
    # Five files leave, and five arrive.
    for step in range(1, 11):
        failed = run("env", f"LD_PRELOAD={library}", f"FAIL={step}", *words, status=1)
        assert "Cannot write o.shp" in failed.stderr and contents() == before


@pytest.mark.parametrize(
    "algorithm, parameters",
    [
        ("fit", {"INPUT": ["points.json"], "field": "v", "OUTPUT": "points.json"}),
        ("fit", {"INPUT": ["cells.vrt"], "OUTPUT": "r.dat"}),
        ("fit", {"INPUT": ["cells.tif"], "palette": "p.txt", "OUTPUT": "p.txt"}),
        ("apply", {"INPUT": "r.dat", "STYLE": "r.dat"}),
        ("paint", {"INPUT": "cells.tif", "OUTPUT": "cells.tif"}),
        ("hexbin", {"INPUT": "points.json", "radius": 1, "OUTPUT": "points.json"}),
        ("hexbin", {"INPUT": "project.gpkg", "radius": 1, "OUTPUT": "project.gpkg"}),
        (
            "hexbin",
            {
                "INPUT": "project.gpkg",
                "radius": 1,
                "OUTPUT": "ogr:dbname='project.gpkg' table=\"roads\" (geom)",
            },
        ),
        ("hexbin", {"INPUT": "points.json", "radius": 1, "OUTPUT": "x.shp"}),
        (
            "hexbin",
            {
                "INPUT": "virtual://?layer=ogr:points.json:a&query=select * from a",
                "radius": 1,
                "OUTPUT": "points.json",
            },
        ),
        ("hexgrid", {"INPUT": "grid.csv", "row": "r", "column": "c", "OUTPUT": "grid.csv"}),
    ],
    ids=str,
)
def test_processing_replaces_no_more_than_the_commands(
    process, cells, project, algorithm, parameters
):
    from qgis.core import QgsProcessingException

    gdal.Translate("r.dat", cells, format="GTiff")
    gdal.Translate("cells.vrt", "r.dat")
    gdal.Translate("x.asc", cells)
    write_text("p.txt", "red\nblue\n")
    write_text("grid.csv", "r,c\n0,0\n0,1\n")
    # QGIS itself writes to these two.
    before = {name: data for name, data in contents().items() if name not in (project, "cells.vrt")}
    with pytest.raises(QgsProcessingException, match="also an input|part of x.asc"):
        process(algorithm, **parameters)
    assert contents().items() >= before.items() and layers_of(project) == {"roads": 3}


def test_processing_adds_its_layer_to_a_geopackage_and_loads_that(qgis, points, project):
    from qgis import core

    context = core.QgsProcessingContext()
    output = core.QgsProcessingOutputLayerDefinition(project, qgis)
    results, _ = (
        core.QgsApplication.processingRegistry()
        .algorithmById("midtone:hexbin")
        .run({"INPUT": points, "radius": 9, "OUTPUT": output}, context, None, {}, False)
    )
    assert layers_of(project) == {"roads": 3, "project": 1}
    assert list(context.layersToLoadOnCompletion()) == [results["OUTPUT"]]
    assert core.QgsVectorLayer(results["OUTPUT"]).fields().names()[-2:] == ["count", "value"]


def test_processing_takes_a_geopackage_after_its_providers_name(process, points, project):
    process("hexbin", INPUT=points, radius=9, OUTPUT="ogr:" + project)
    assert layers_of(project) == {"roads": 3, "project": 1}


def test_processing_may_add_a_layer_to_its_inputs_geopackage(process, project):
    # By a name that QGIS has not seen, since it remembers each file's date.
    project = str(Path(project).absolute())
    output = f"ogr:dbname='{project}' table=\"bins\" (geom)"
    process("hexbin", INPUT=project, radius=9, OUTPUT=output)
    assert layers_of(project) == {"roads": 3, "bins": 1}


@pytest.mark.parametrize(
    "words",
    [
        "cells.tif cells.tif",
        "cells.vrt cells.tif",
        "cells.tif earlier.tif --palette nothing",
        "cells.tif project.gpkg --rgba",
        "cells.tif ortho.gpkg --rgba",
        "cells.tif p.asc",
    ],
)
def test_gdal_raster_midtone_deletes_nothing_on_its_way(cells, project, points, words):
    gdal.Translate("cells.vrt", cells)
    gdal.Translate("earlier.tif", cells)
    gdal.Translate("ortho.gpkg", cells, creationOptions=["RASTER_TABLE=photo"])
    gdal.VectorTranslate("p.shp", points)
    before = contents()
    gdal_raster_midtone(*words.split(), "--overwrite", status=1)
    assert contents() == before


@pytest.mark.parametrize(
    "source, command",
    [
        ("i.gti.gpkg", "gdaltindex -of GPKG i.gti.gpkg cells.tif"),
        (
            "p.gdalg.json",
            "gdal raster pipeline ! read cells.tif ! resize --size 6,2 ! write p.gdalg.json",
        ),
    ],
)
def test_the_sources_of_a_tile_index_or_a_pipeline_are_inputs(cells, source, command):
    gdal_raster_midtone("--help")
    run(*command.split())
    assert "also an input" in cli("paint", source, "-o", cells, overwrite=True, status=2).stderr


def test_gdal_raster_midtone_replaces_as_the_commands_do(cells):
    gdal.Translate("x.tif", cells, creationOptions=["TFW=YES"])
    gdal_raster_midtone("x.tif", "x.tiff", "--colors", "red,red")
    os.chmod("x.tiff", 0o600)
    gdal_raster_midtone("x.tif", "x.tiff", "--colors", "blue,blue", "--overwrite")
    assert read_rgba("x.tiff")[0, 0].tolist() == [0, 0, 255, 255]
    assert Path("x.tfw").exists() and stat.S_IMODE(os.stat("x.tiff").st_mode) == 0o600


@pytest.mark.parametrize("change", ["replaced", "cut"])
@pytest.mark.parametrize("source", ["cells.tif", "cells.vrt", "t.csv"])
def test_an_input_that_changes_during_the_work_is_noticed(cells, source, change):
    gdal.Translate("cells.vrt", cells)
    write_text("t.csv", TOWNS)
    is_table = source == "t.csv"
    file = "t.csv" if is_table else cells
    # The palette is a pipe, which holds the command up once it has opened its input.
    os.mkfifo("palette")
    words = ["--field", "v", "-o", "o.csv"] if is_table else ["-o", "o.tif"]
    painting = subprocess.Popen(
        ["midtone", "paint", source, "--palette", "palette", *words], stderr=subprocess.PIPE
    )
    with open("palette", "w") as pipe:
        if change == "cut":
            os.truncate(file, os.path.getsize(file) - (8 if is_table else 1))
        else:
            # Of the same size and age, too.
            run("cp", "-p", file, "twin")
            os.rename("twin", file)
        pipe.write("red\nblue\n")
    assert painting.wait() == 1 and not list(Path().glob("o.*"))
    error = painting.stderr.read().decode()
    assert f"{file} changed while" in error or (change == "cut" and "Cannot read" in error)
