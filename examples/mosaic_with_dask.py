"""Color a mosaic of any size under one scale: summarize each tile, merge, fit, and paint each tile.

    python3 mosaic_with_dask.py tiles/*.tif -o painted -- --center 0 --sides full

Whatever follows `--` goes to `midtone.fit`. The workers need midtone, rasterio and xarray, and
must see the tiles and the output folder under the same paths. Each holds one tile at a time.
Summaries and the scale travel through Dask.
"""

import argparse
import shlex
import sys
from pathlib import Path
from typing import Any

import numpy as np
import rasterio
import xarray
from distributed import Client

import midtone

MERGED_AT_ONCE = 8


def read(tile: Path, band: int) -> tuple[Any, dict[str, Any]]:
    """The band with all that Midtone needs to know of it, and its place on Earth."""
    with rasterio.open(tile) as file:
        cells, place = file.read(band, masked=True), {"crs": file.crs, "transform": file.transform}
        packing = {"scale_factor": file.scales[band - 1], "add_offset": file.offsets[band - 1]}
    step, (rows, columns) = place["transform"], cells.shape
    axes = {"y": step.f + step.e * (np.arange(rows) + 0.5), "x": step.a * np.arange(columns)}
    crs = {"crs_wkt": place["crs"].to_wkt() if place["crs"] else ""}
    return xarray.DataArray(cells, axes, attrs=packing).assign_coords(crs=((), 0, crs)), place


def summarize(tile: Path, band: int, values: dict[str, Any]) -> midtone.Summary:
    return midtone.summarize(read(tile, band)[0], **values)


def paint(tile: Path, band: int, scale: midtone.Scale, folder: Path) -> None:
    cells, place = read(tile, band)
    pixels = scale.rgba(cells).transpose("rgba", "y", "x").values
    layout = dict(zip(("count", "height", "width"), pixels.shape), dtype="uint8", alpha="yes")
    name = folder / f"{tile.stem}.tif"
    with rasterio.open(
        name, "w", compress="deflate", photometric="rgb", **layout, **place
    ) as image:
        image.write(pixels)


def color_mosaic(
    client: Client, tiles: list[Path], folder: Path, values: dict[str, Any], recipe: dict[str, Any]
) -> None:
    band = int(values.pop("band", 1))
    values |= {"shade": recipe["shade"]} if "shade" in recipe else {}
    parts = [client.submit(summarize, tile, band, values) for tile in tiles]
    while len(parts) > 1:
        groups = [parts[i : i + MERGED_AT_ONCE] for i in range(0, len(parts), MERGED_AT_ONCE)]
        parts = [client.submit(sum, group) for group in groups]
    scale = midtone.fit(parts[0].result(), **recipe)
    scale.save(folder / "scale.json")
    (shared,) = client.scatter([scale])
    client.gather([client.submit(paint, tile, band, shared, folder) for tile in tiles])


def options_in(words: list[str]) -> dict[str, Any]:
    """Turns flags such as `--center 0 --reverse` into keywords."""
    options: dict[str, Any] = {}
    for word in words:
        if word.startswith("--") or not options:
            name, _, value = word.lstrip("-").partition("=")
            options[name.replace("-", "_")] = value or True
        else:
            options[next(reversed(options))] = word
    return options


def main() -> None:
    own, recipe = sys.argv[1:], []
    if "--" in own:
        own, recipe = own[: own.index("--")], own[own.index("--") + 1 :]
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("tiles", nargs="+", type=Path)
    parser.add_argument("-o", "--output", type=Path, required=True, help="a folder")
    parser.add_argument("--scheduler", help="its address (default: start a local cluster)")
    parser.add_argument("--workers", type=int, help="the local cluster's processes")
    parser.add_argument(
        "--values",
        default="",
        help='such as --values="--band 2 --nodata 0"; a band goes by its number',
    )
    call = parser.parse_args(own)
    tiles, folder = [tile.resolve() for tile in call.tiles], call.output.resolve()
    if len({tile.stem for tile in tiles}) < len(tiles):
        parser.error("two tiles have the same name, so one's image would replace the other's")
    if any(tile.parent == folder for tile in tiles):
        parser.error("the images would replace the tiles, so name another folder")

    folder.mkdir(parents=True, exist_ok=True)
    local = {"n_workers": call.workers, "host": "127.0.0.1", "dashboard_address": None}
    with Client(call.scheduler) if call.scheduler else Client(**local) as client:
        try:
            values = options_in(shlex.split(call.values))
            color_mosaic(client, tiles, folder, values, options_in(recipe))
        except (OSError, TypeError, ValueError) as error:
            sys.exit(str(error))


if __name__ == "__main__":
    main()
