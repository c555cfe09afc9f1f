"""The Python package apart from QGIS."""

import os
import shutil
import sys
from pathlib import Path

import pytest
from support import PREFIX, TESTS, run

pytestmark = pytest.mark.long

USE = """
import sys
sys.modules.update(dict.fromkeys(["qgis", "osgeo", "PyQt5", "matplotlib"]))
import midtone
print(midtone.__file__, midtone.fit([-4, 4], center=0).rgba([-4, 0]).tolist())
print(open("/proc/self/maps").read())
"""


def check_that_it_works_from(folder):
    printed = run("env", f"PYTHONPATH={folder}", sys.executable, "-c", USE).stdout
    assert f"{folder}/midtone/__init__.py [[5, 48, 97, 255], [247, 247, 247, 255]]" in printed
    assert "libmidtone" in printed and Path(folder, "midtone/py.typed").exists()
    assert not any(name in printed for name in ("libQt", "libgdal", "libqgis"))


def test_the_plugins_folder_imports_without_qgis():
    check_that_it_works_from(PREFIX / "share/qgis/python/plugins")


def test_pip_installs_from_a_git_url():
    pytest.importorskip("scikit_build_core")
    left_out = shutil.ignore_patterns(".*", "build", "dist", "tests", "docs")
    source = Path(shutil.copytree(TESTS.parent, "source", ignore=left_out)).resolve()
    git = ["git", "-C", source, "-c", "user.name=Test", "-c", "user.email="]
    for words in ["init"], ["add", "."], ["commit", "-m", "All"]:
        run(*git, *words)
    # Below one base folder, ccache knows the sources again wherever pip clones them.
    cached = [
        f"TMPDIR={Path.cwd()}",
        f"CCACHE_BASEDIR={Path.cwd()}",
        f"CCACHE_NAMESPACE={sys.prefix}",
    ]
    settings = ["-Cbuild-dir=build", "-Ccmake.define.CMAKE_CXX_COMPILER_LAUNCHER=ccache"]
    # Without optimizing, it builds in a third of the time.
    settings.append("-Ccmake.build-type=None")
    pip = [
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-index",
        "--no-build-isolation",
        "--no-deps",
    ]
    run("env", *cached, *pip, *settings, "--target", "site", f"git+file://{source}")
    shutil.rmtree(source)
    check_that_it_works_from(os.path.abspath("site"))
