import runpy
from pathlib import Path

import pytest
from support import TESTS

FAULTS_IN = runpy.run_path(str(TESTS.parent / "scripts/check_layers.py"))["faults_in"]


@pytest.mark.parametrize(
    "file, included, fault",
    [
        ("engine/high/c.cpp", "engine/low/a.h", None),
        ("engine/low/c.cpp", "engine/high/b.h", "not from an earlier folder"),
        ("engine/low/z.cpp", "engine/low/a.h", "include each other"),
        ("engine/other/c.cpp", "engine/low/a.h", "no row"),
    ],
)
def test_only_includes_of_earlier_folders_pass(file, included, fault):
    for name, text in {
        "docs/architecture.md": "| `engine/low/` | |\n| `engine/high/` | |",
        "engine/low/a.h": '#include "engine/low/z.h"',
        file: f'#include "{included}"',
    }.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)
    found = list(FAULTS_IN(Path()))
    assert len(found) == (1 if fault else 0) and all(fault in line for line in found)
