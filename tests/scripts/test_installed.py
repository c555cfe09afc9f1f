"""What `cmake --install` gives besides the programs, and the plugin as a ZIP."""

import os
import re
import shutil
import sys
import zipfile
from pathlib import Path

import pytest
from support import PREFIX, TESTS, cli, program, run, start_desktop

PLUGIN = PREFIX / "share/qgis/python/plugins/midtone"


def completions(line):
    script = f"""
        . {PREFIX}/share/bash-completion/completions/midtone
        COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
        _midtone midtone "${{@: -1}}" "${{@: -2:1}}"
        echo "${{COMPREPLY[@]}}"
    """
    return run("bash", "-c", script, "bash", *line.split(" ")).stdout.split()


@pytest.mark.parametrize(
    "line, expected",
    [
        ("midtone hex", "hexbin hexgrid"),
        ("midtone paint a.tif --o", "--output --overwrite --over"),
        ("midtone fit --method l", "linear log"),
        ("midtone fit --center ", "mean median"),
        ("midtone fit --palette vir", "viridis"),
        ("midtone fit --field ", ""),
        ("midtone nonsense --m", ""),
    ],
)
def test_bash_completes(line, expected):
    assert completions(line) == expected.split()


def test_the_manual_page_has_every_option_of_every_command():
    result = run(
        program("man"), "--warnings", "--no-hyphenation", PREFIX / "share/man/man1/midtone.1"
    )
    assert result.stderr == ""
    commands = [word for word in completions("midtone ") if word.isalpha()]
    assert len(commands) == 10
    for command in commands:
        assert f"midtone {command} " in result.stdout
        section = re.search(rf"^   {command}$(.*?)Example:", result.stdout, re.M | re.S)[1]
        options = re.findall(r"^ {2,12}(?:-\w, *)?(--[\w-]+)", cli(command, "--help").stdout, re.M)
        assert len(options) > 1
        assert set(options) - set(re.findall(r"--[\w-]+", section)) <= {"--help"}, command


def test_the_command_and_the_gdal_plugin_link_no_qt():
    for file in ("bin/midtone", "lib/gdalplugins/gdal_midtone.so"):
        libraries = run("ldd", PREFIX / file).stdout
        assert "libgdal" in libraries and "libQt" not in libraries


def test_on_another_qgis_the_plugin_says_how_to_build_it():
    shutil.copytree(PLUGIN, "midtone")
    Path("midtone/built_for.txt").write_text("3.10.1\n")
    message = run(sys.executable, "-c", "import midtone", status=1).stderr
    assert "built for QGIS 3.10.1, but this is QGIS 3." in message and "scripts/package" in message


def test_the_zip_installs_reinstalls_and_upgrades_in_the_desktop(tmp_path):
    maker = TESTS.parent / "scripts/packaging/make_zip.py"
    os.rename(run(sys.executable, maker, PLUGIN, ".").stdout.strip(), "first.zip")
    with zipfile.ZipFile("first.zip") as first, zipfile.ZipFile("next.zip", "w") as later:
        assert {"midtone/icon.svg", "midtone/metadata.txt"} <= set(first.namelist())
        for name in first.namelist():
            later.writestr(name, first.read(name) + b"\0" * name.endswith(".so"))
    cli("vrt", TESTS / "samples/format1/cells.asc", "-o", "cells.vrt", center=0)
    hidden = dict.fromkeys(["QGIS_PLUGINPATH", "GDAL_DRIVER_PATH"])
    for story in ("install", "restart"):
        start_desktop(tmp_path, "zip_stories.py", hidden | {"MIDTONE_STORY": story}, enabled=False)
        assert Path(story).read_text() == "passed"
