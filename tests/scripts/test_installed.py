"""What `cmake --install` gives besides the programs."""

import re

import pytest
from support import PREFIX, cli, program, run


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
        ("midtone paint a.tif --o", "--output --overwrite --on --overlay --over --orientation"),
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
