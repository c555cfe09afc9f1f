"""Three million features, beside one pass of OGR over them."""

import json
from pathlib import Path

import numpy as np
from commands import check_equal_shares
from measures import Commands, at_most, in_turns, peer
from osgeo import gdal

ROWS = 3_000_000


def write_points():
    random = np.random.default_rng(1)
    values = (100 * random.lognormal(0, 1.5, ROWS)).round(4)
    rows = zip(random.normal(10, 8, ROWS), random.normal(45, 6, ROWS), values)
    with open("points.csv", "w") as file:
        file.write("name,lon,lat,v\n")
        file.writelines(f"site {i},{x:.5f},{y:.5f},{v}\n" for i, (x, y, v) in enumerate(rows))
    options = ["AUTODETECT_TYPE=YES", "X_POSSIBLE_NAMES=lon", "Y_POSSIBLE_NAMES=lat"]
    table = gdal.OpenEx("points.csv", open_options=options)
    gdal.VectorTranslate("points.gpkg", table, layerCreationOptions=["SPATIAL_INDEX=NO"])
    return values


def greatest(*source):
    return peer(["ogrinfo", "-q", "-sql", "select max(v) from points", *source])


def measure():
    values = write_points()
    for name, source, target in (
        ("a GeoPackage", ["points.gpkg"], 2),
        ("a CSV file", ["-oo", "AUTODETECT_TYPE=YES", "points.csv"], 1),
    ):
        assert f"= {values.max()}" in greatest(*source)()
        ours = Commands(f"midtone fit {source[-1]} --field v --method equalize -o out.json")
        at_most(f"fit of {name}, beside ogrinfo", *in_turns(ours, greatest(*source)), target)
        check_equal_shares(values, json.loads(Path("out.json").read_text())["breaks"])
    ours = Commands("midtone hexbin points.csv --radius 0.5 --field v --aggregate max -o out.gpkg")
    at_most("hexbin of a CSV file, beside ogrinfo", *in_turns(ours, greatest(*source)), 1)
    hexagons = gdal.OpenEx("out.gpkg")
    counts, maxima = zip(*((row["count"], row["value"]) for row in hexagons.GetLayer()))
    assert (sum(counts), max(maxima)) == (ROWS, values.max())
