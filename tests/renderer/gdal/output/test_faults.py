"""Whatever goes wrong, an earlier output stays whole, and no partial file takes its name."""

import os
import resource
import signal
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from support import GEOID, cli, run, write_points, write_raster

pytestmark = pytest.mark.long

WRITERS = {
    "o.tif": f"paint {GEOID}",
    "o.cog": f"paint {GEOID}",
    "o.png": f"paint {GEOID}",
    "o.vrt": f"vrt {GEOID}",
    "o.json": f"fit {GEOID}",
    "o.summary": f"summarize {GEOID}",
    "o.html": "compare ../p.json --field v",
    **{f"o.{to}": "paint ../p.json --field v" for to in "geojson gpkg shp csv fgb gml kml".split()},
    "bins.geojson": "hexbin ../p.json --radius 1",
}


def contents():
    return {path.name: path.is_file() and path.read_bytes() for path in Path().iterdir()}


@pytest.mark.parametrize("output", WRITERS)
def test_a_full_disk(output):
    write_points("p.json", list(range(170)))
    os.mkdir("out")
    os.chdir("out")
    command = ["midtone", *WRITERS[output].split(), "-o", output, "--overwrite"]
    run(*command)
    before = contents()
    size = max(map(len, before.values()))
    for room in (0, size // 2, size - 5):
        result = subprocess.run(
            command,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
            capture_output=True,
            text=True,
        )
        assert (result.returncode, contents() == before) == (1, True), (room, size)
        assert "Cannot write" in result.stderr


def test_a_full_standard_output():
    with open("/dev/full", "w") as full:
        result = subprocess.run(["midtone", "fit", GEOID], stdout=full, stderr=subprocess.PIPE)
    assert result.returncode == 1 and b"Cannot write" in result.stderr


@pytest.mark.parametrize("sign", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGKILL])
def test_an_interruption(sign):
    gdal.Translate("huge.vrt", GEOID, width=200_000, height=100_000)
    cli("fit", GEOID, "-o", "s.json")
    Path("o.tif").write_text("earlier")
    before = contents()
    process = subprocess.Popen(
        "midtone paint huge.vrt --scale s.json --nodata none -o o.tif --overwrite".split(),
        # A shell's background jobs inherit these as ignored.
        preexec_fn=lambda: [
            signal.signal(s, signal.SIG_DFL) for s in (signal.SIGINT, signal.SIGHUP)
        ],
    )
    while process.poll() is None and not list(Path().glob(".midtone-*/o.tif")):
        time.sleep(0.01)
    process.send_signal(sign)
    assert process.wait() == -sign
    left = {name: content for name, content in contents().items() if name not in before}
    assert contents() == before | left
    # Nothing can tidy up after a kill.
    assert [name[:9] for name in left] == [".midtone-"] * (sign == signal.SIGKILL)


@pytest.mark.parametrize("output", ["o.tif", "o.cog", "o.png"])
@pytest.mark.parametrize("fault", ["cut", "absent tile"])
def test_a_raster_that_fails_half_way(output, fault):
    cli("fit", GEOID, "-o", "s.json")
    gdal.Translate("top.tif", GEOID, srcWin=[0, 0, 1440, 300])
    gdal.Translate("rest.tif", GEOID, srcWin=[0, 300, 1440, 421])
    run("gdalbuildvrt", "in.vrt", "top.tif", "rest.tif")
    os.truncate("rest.tif", 1_000_000) if fault == "cut" else os.remove("rest.tif")
    Path(output).write_text("earlier")
    before = contents()
    message = cli("paint", "in.vrt", "-o", output, scale="s.json", overwrite=True, status=1).stderr
    # For a COG, GDAL reads on threads of its own, whose messages name no file.
    assert ("in.vrt" if output == "o.cog" else "rest.tif") in message
    assert "rest.tif" in cli("fit", "in.vrt", status=1).stderr
    assert contents() == before


@pytest.mark.parametrize("source, cut", [("p.shp", "p.dbf"), ("p.geojson",) * 2, ("p.gpkg",) * 2])
def test_features_that_fail_half_way(source, cut):
    run("ogr2ogr", source, write_points("whole.json", list(range(5000))))
    cli("fit", source, "-o", "s.json", field="v")
    os.truncate(cut, os.path.getsize(cut) * 3 // 4)
    before = contents()
    assert source in cli("fit", source, field="v", status=1).stderr
    assert (
        source in cli("paint", source, "-o", "o.gpkg", field="v", scale="s.json", status=1).stderr
    )
    assert source in cli("hexbin", source, "-o", "o.gpkg", field="v", radius=5, status=1).stderr
    assert contents() == before


@pytest.mark.parametrize(
    "words",
    [
        "paint a.tif -o ./sub/../a.tif",
        "paint link.tif -o a.tif",
        "paint outer.vrt -o a.tif",
        "vrt outer.vrt -o inner.vrt",
        "fit @list.txt -o list.txt",
        "fit @list.txt -o a.tif",
        "paint p.shp --field v -o p.shp",
        "paint t.csv --field v -o t.csv",
        "hexbin p.shp --radius 1 -o p.dbf",
        "legend s.json -o s.json",
        "fit a.tif --palette p.txt -o p.txt",
        "fit a.zip -o a.zip",
        "fit /vsizip/a.zip/a.tif -o a.zip",
    ],
)
def test_an_output_that_is_an_input(words):
    cli("fit", write_raster("a.tif", np.int16([1, 2])), "-o", "s.json")
    os.mkdir("sub")
    os.symlink("a.tif", "link.tif")
    run("gdalbuildvrt", "inner.vrt", "a.tif")
    run("gdalbuildvrt", "outer.vrt", "inner.vrt")
    run("ogr2ogr", "p.shp", write_points("p.json", [1, 2]))
    run("python3", "-m", "zipfile", "-c", "a.zip", "a.tif")
    for name, text in {"list.txt": "a.tif", "p.txt": "red\nblue", "t.csv": "T\nn;v\na;1"}.items():
        Path(name).write_text(text)
    before = contents()
    error = cli(*words.split(), overwrite=True, status=2).stderr
    # An ending of another format is refused first.
    assert "also an input" in error or (
        "its ending" in error and words.startswith(("fit", "legend"))
    )
    assert contents() == before
