"""Palettes, scales and summaries: tolerance, locales and limits."""

import json
import os
import resource
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from support import BLUE, GEOID, RED, WHITE, cli, painted, program, run, write_points, write_raster

PALETTE = "# Höhen\n0 178 24 43\n0.5 white\n1 #2166ac\n"
SCALE = """{"midtone": 1,
  "breaks": [-1, -0.5, 0.5, 1],
  "colors": ["#b2182b", "white", "#2166ac"],
  "labels": ["süd", "null", "nord"]}
"""
SAVED_AS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "windows": lambda text: text.replace("\n", "\r\n").encode(),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "capitals": lambda text: text.upper().encode(),
    "blank lines": lambda text: ("\n" + text).replace("\n", "\n \t\n").encode(),
}


@pytest.fixture
def cells():
    return write_raster("cells.tif", np.float32([-1, 0, 1]))


@pytest.mark.parametrize("way", SAVED_AS)
def test_palettes_and_scales_are_read_however_they_were_saved(cells, way):
    Path("p.txt").write_bytes(SAVED_AS[way](PALETTE))
    Path("s.json").write_bytes(SAVED_AS[way](SCALE))
    assert cli("palette", "-n", 3, palette="p.txt").stdout.split() == [
        "#b2182b",
        "#ffffff",
        "#2166ac",
    ]
    assert painted(cells, scale="s.json")[0].tolist() == [RED, WHITE, BLUE]
    assert ">süd<" in cli("legend", "s.json").stdout.lower()


def test_palettes_and_scales_in_another_encoding_are_refused_with_the_way_out():
    Path("p.txt").write_bytes(PALETTE.encode("utf-16"))
    assert "it as UTF-8" in cli("palette", palette="p.txt", status=1).stderr
    for encoding in "utf-16", "cp1252":
        Path("s.json").write_bytes(SCALE.encode(encoding))
        assert "it as UTF-8" in cli("legend", "s.json", status=1).stderr


def test_a_scale_from_a_newer_version_says_so():
    Path("s.json").write_text('{"midtone": 3, "classes": {"unheard": "of"}}')
    assert "newer" in cli("legend", "s.json", status=1).stderr


@pytest.fixture(scope="module")
def german(tmp_path_factory):
    folder = tmp_path_factory.mktemp("locales")
    if not Path("/usr/share/i18n/locales/de_DE").exists():
        pytest.skip("the definition of the locale de_DE is absent")
    run(program("localedef"), "-i", "de_DE", "-f", "UTF-8", folder / "de_DE.UTF-8")
    return {"LOCPATH": str(folder), "LC_ALL": "de_DE.UTF-8"}


def files_written(folder, environment, *commands):
    os.mkdir(folder)
    for command in commands:
        subprocess.run(command, cwd=folder, env=os.environ | environment, check=True)
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


@pytest.mark.long
def test_the_commands_write_the_same_in_a_german_locale(german):
    points = "../" + write_points("p.json", [-1.5, 0.25, 1234.5])
    commands = [
        f"fit {GEOID} --center 0.5 --times 100.5 -o s.json",
        f"summarize {GEOID} -o s.summary",
        f"vrt {GEOID} --scale s.json -o o.vrt",
        f"paint {points} --field v --method equal -o o.csv",
        f"compare {points} --field v -o o.html",
        "legend s.json -o o.svg",
        *(f"export s.json --format {to} -o o.{to}" for to in "qml sld gdaldem cpt grass".split()),
    ]
    calls = [["midtone", *command.split()] for command in commands]
    assert files_written("de", german, *calls) == files_written("c", {"LC_ALL": "C"}, *calls)


def test_a_german_qgis_saves_the_same_numbers(german):
    script = f"""
import json, locale, sys, midtone
from qgis.core import QgsApplication, QgsRasterLayer
from osgeo import gdal
application = QgsApplication([], False, "../profile")
application.initQgis()
locale.setlocale(locale.LC_ALL, "")
layer = QgsRasterLayer("{GEOID}")
scale = midtone.style(layer, center=0.5, method="round", steps=12.5, classes=20)
json.dump([locale.localeconv()["decimal_point"], scale], open("scale.json", "w"))
layer.saveNamedStyle("style.qml")
del layer
application.exitQgis()
"""
    call = [sys.executable, "-c", script]
    quiet = {"GDAL_PAM_ENABLED": "NO"}
    here = files_written("c", quiet | {"LC_ALL": "C.UTF-8"}, call)
    there = files_written("de", quiet | german, call)
    (_, plain), (mark, scale) = json.loads(here["scale.json"]), json.loads(there["scale.json"])
    assert mark == "," and 0.5 in scale["breaks"]
    assert (scale["breaks"], scale["colors"]) == (plain["breaks"], plain["colors"])
    assert b'value="25.5' in there["style.qml"] and b'value="25,5' not in there["style.qml"]


def refusal(*command):
    """Fails where the refusal takes much memory or processor time."""

    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (600 << 20,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (10, 10))

    result = subprocess.run(command, preexec_fn=cap, capture_output=True, text=True)
    assert result.returncode in (1, 2)
    assert len(result.stderr) < 2000
    return result.stderr


PAST_LIMITS = {
    "large": (lambda: " " * (17 << 20), "over 16 MiB"),
    "many lines": (lambda: "\n" * 2_000_000, "over 1000000 lines"),
    "deep": (lambda: '{"midtone": 1, "recipe": ' + "[" * 1_000_000, "16 levels"),
    "many values": (lambda: '{"midtone": 1, "breaks": [' + "1," * 5_000_000 + "1]}", "1000000"),
    "many keys": (lambda: json.dumps({f"k{i}": 1 for i in range(500_000)}), "10000"),
}


@pytest.mark.parametrize("name", PAST_LIMITS)
def test_a_scale_past_the_limits_is_refused_cheaply(name):
    make, message = PAST_LIMITS[name]
    Path("s.json").write_text(make())
    assert message in refusal("midtone", "legend", "s.json")


def test_palettes_and_summaries_past_the_limits_are_refused_cheaply():
    assert "over 16 MiB" in refusal("midtone", "palette", "--palette", "/dev/zero")
    Path("p.txt").write_text("1 " * 5_000_000)
    assert "4096" in refusal("midtone", "palette", "--palette", "p.txt")
    Path("s.summary").write_text("Midtone summary\n")
    os.truncate("s.summary", 8 << 30)
    assert "over 64 MiB" in refusal("midtone", "fit", "s.summary")


@pytest.mark.parametrize(
    "name, piece, message",
    [("scale", "[", "16 levels"), ("colors", "red,", "200000"), ("prefix", "x", "256")],
)
def test_vrt_arguments_past_the_limits_are_refused_cheaply(cells, name, piece, message):
    Path("a.vrt").write_text(
        f"""<VRTDataset rasterXSize="3" rasterYSize="1">
          <VRTRasterBand dataType="Byte" band="1" subClass="VRTDerivedRasterBand">
            <PixelFunctionType>midtone</PixelFunctionType>
            <PixelFunctionArguments {name}="{piece * 2_000_000}" method="linear" min="0" max="1"/>
            <SimpleSource><SourceFilename>{cells}</SourceFilename></SimpleSource>
          </VRTRasterBand></VRTDataset>"""
    )
    assert message in refusal("gdal_translate", "a.vrt", "o.png")
