import sys
from pathlib import Path

import numpy as np
import pytest
from support import TESTS, read_rgba, run, write_points, write_raster

MAKE_MAPS = TESTS.parent / "scripts" / "demo" / "make_maps.py"


def colors_of(png):
    return set(map(tuple, np.unique(read_rgba(png)[::3, ::3, :3].reshape(-1, 3), axis=0)))


def assert_both_ways_share_colors(name, at_least):
    both = colors_of(f"maps/{name}-qgis.png") & colors_of(f"maps/{name}-vrt.png")
    assert len(both) >= at_least, name


def test_the_demo_draws_each_map_through_qgis_and_the_vrt():
    result = run(sys.executable, MAKE_MAPS, "maps")
    assert "ERROR" not in result.stderr and "Warning" not in result.stderr
    for name in ("geoid-diverging", "geoid-equalized", "area-equalized"):
        assert_both_ways_share_colors(name, 80)
    assert_both_ways_share_colors("mercator-diverging", 8)
    assert all(Path(line.strip()).exists() for line in result.stdout.splitlines() if "/" in line)


@pytest.mark.parametrize("options", [[], ["--center", "-1", "--reverse"]])
def test_the_demo_draws_the_users_raster(options):
    run(
        sys.executable,
        MAKE_MAPS,
        "maps",
        write_raster("my.tif", np.int16([[-5, 1], [2, 9]])),
        *options,
    )
    assert_both_ways_share_colors("my-diverging", 4)


def test_the_demo_draws_the_users_points_and_names_a_fault():
    source = write_points("my.json", [1, 5, 30])
    run(sys.executable, MAKE_MAPS, "maps", source)
    assert read_rgba("maps/my-equalized-vrt.png")[..., 3].any()
    assert "cannot open" in run(sys.executable, MAKE_MAPS, "maps", "absent.tif", status=1).stderr
