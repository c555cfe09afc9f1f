"""A table joined to as many points, beside a tenth of them and beside pandas."""

import json
from pathlib import Path

import numpy as np
from measures import PEERS, Commands, at_most, in_turns, peer
from osgeo import gdal

ROWS = 1_000_000
MERGE = """import pandas, sqlite3
points = pandas.read_sql("select code from points", sqlite3.connect("{0}.gpkg"))
print(points.astype(int).merge(pandas.read_csv("{0}.csv"), on="code").v.max())"""


def write_both(rows):
    """The points' codes have leading zeros, which the shuffled table has lost."""
    points = "".join(f"{i:08},{i % 100},{i // 100}\n" for i in range(rows))
    Path("points.csv").write_text("code,x,y\n" + points)
    options = ["X_POSSIBLE_NAMES=x", "Y_POSSIBLE_NAMES=y"]
    table = gdal.OpenEx("points.csv", gdal.OF_VECTOR, open_options=options)
    gdal.VectorTranslate(f"{rows}.gpkg", table, layerCreationOptions=["SPATIAL_INDEX=NO"])
    codes = np.random.default_rng(1).permutation(rows)
    Path(f"{rows}.csv").write_text("code,v\n" + "".join(f"{i},{i % 977}\n" for i in codes))
    return Commands(f"midtone fit {rows}.gpkg --join {rows}.csv --on code -o out.json")


def measure():
    merge = peer([PEERS / "bin/python", "-c", MERGE.format(ROWS), "merged"])
    ours = write_both(ROWS)
    whole, tenth, theirs = in_turns(ours, write_both(ROWS // 10), merge, runs=3)
    at_most("fit with a join, beside a tenth of the rows", whole, tenth, 12)
    at_most("the same, beside pandas' merge", whole, theirs)
    ours.clear()
    ours()
    assert sum(json.loads(Path("out.json").read_text())["counts"]) == ROWS
