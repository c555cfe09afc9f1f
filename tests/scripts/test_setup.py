"""What the README's two commands do where they find no QGIS."""

import shutil
import subprocess
from pathlib import Path

import pytest
from support import TESTS


@pytest.mark.parametrize("script", ["run", "test"])
def test_without_a_conda_program_it_says_what_to_install(script):
    tools, active, cache = (Path(name).resolve() for name in ("tools", "active", "cache"))
    for folder in tools, active, cache:
        folder.mkdir()
    for name in "bash cat dirname realpath sed sort".split():
        (tools / name).symlink_to(shutil.which(name))
    result = subprocess.run(
        [TESTS.parent / "scripts" / script],
        env={"PATH": tools, "CONDA_PREFIX": active, "XDG_CACHE_HOME": cache},
        capture_output=True,
        text=True,
    )
    own, missing = result.stderr.splitlines()
    assert result.returncode == 1
    assert "has no QGIS" in own and "no micromamba, mamba or conda. Install one" in missing
    assert not [*active.iterdir(), *cache.iterdir()]
