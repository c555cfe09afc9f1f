"""Anyone may have written a VRT, and a server may pass its errors on."""

import os
import subprocess
from pathlib import Path

import numpy as np
import pytest
from support import cli, write_raster, write_text

SECRETS = {
    "passwords": ("# users\n\nroot:hunter2:0:0\n", "line 3", "line 1"),
    "numbers": ("0 1 2 3\n1 31337 2 3\n", "line 2", "line 1"),
    "json": ('{\n"token":\nhunter2}', "line 2", "line 3"),
    "sound json": ('{"midtone": 1, "hunter2": 1, "breaks": ["hunter2"], "colors": []}', "", ""),
    "xml": ('<x><colorramp name="hunter2"/><colorramp name="hunter2 too"/></x>', "", ""),
}


def error_of(name, is_in_a_vrt):
    write_raster("a.tif", np.int16([1, 2]))
    if is_in_a_vrt:
        name = write_text(
            "sent.vrt",
            '<VRTDataset rasterXSize="2" rasterYSize="1"><VRTRasterBand dataType="Byte">'
            f"<SimpleSource><SourceFilename>{name}</SourceFilename></SimpleSource>"
            "</VRTRasterBand></VRTDataset>",
        )
    # Some versions of GDAL go on without a VRT's source, so the status tells nothing.
    words = ["gdal_translate", "-q", name, "o.tif"]
    return subprocess.run(words, capture_output=True, text=True, timeout=60).stderr


@pytest.mark.parametrize("is_in_a_vrt", [False, True])
@pytest.mark.parametrize("argument", ["palette", "scale"])
@pytest.mark.parametrize("kind", SECRETS)
def test_an_error_names_the_file_and_the_line_and_quotes_nothing(kind, argument, is_in_a_vrt):
    text, *lines = SECRETS[kind]
    write_text("private", text)
    error = error_of(f"midtone://a.tif?{argument}=private", is_in_a_vrt)
    assert "private" in error and lines[argument == "scale"] in error
    assert not any(word in error for word in ("hunter2", "31337", "root", "token"))


def test_the_command_does_quote():
    write_text("private", SECRETS["passwords"][0])
    assert "root" in cli("palette", palette="private", status=1).stderr


@pytest.mark.parametrize(
    "name",
    [
        "a.tif?palette=pipe",
        "a.tif?palette=pipe#ramp",
        "a.tif?scale=pipe",
        "a.tif?scale=/vsigzip/pipe",
        "a.tif?scale=/vsisubfile/0_9,pipe",
        "a.tif?scale=/vsizip/pipe/s.json",
        "a.tif?scale=/vsistdin/",
        "a.tif?palette=/dev/zero",
        "pipe?",
    ],
)
def test_a_pipe_is_refused(name):
    os.mkfifo("pipe")
    assert "a pipe" in error_of("midtone://" + name, False)


@pytest.mark.parametrize("argument", ["palette", "scale"])
def test_the_pixel_function_reads_no_file(argument):
    write_raster("a.tif", np.int16([1, 2]))
    os.mkfifo("pipe")
    Path("sent.vrt").write_text(
        f"""<VRTDataset rasterXSize="2" rasterYSize="1">
        <VRTRasterBand dataType="Byte" subClass="VRTDerivedRasterBand">
        <PixelFunctionType>midtone</PixelFunctionType>
        <PixelFunctionArguments min="0" max="2" method="linear" {argument}="pipe"/>
        <SimpleSource><SourceFilename>a.tif</SourceFilename></SimpleSource>
        </VRTRasterBand></VRTDataset>"""
    )
    assert "midtone:" in error_of("sent.vrt", False)
