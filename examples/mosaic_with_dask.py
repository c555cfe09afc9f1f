"""Color a mosaic of any size under one scale: summarize each tile, merge, fit, and paint each tile.

    python3 mosaic_with_dask.py tiles/*.tif -o painted -- --center 0 --sides full

Whatever follows `--` goes to `midtone fit`. The workers need the `midtone` command, and must see
the tiles and the output folder under the same paths. Summaries and the scale travel through Dask.
"""

import argparse
import shlex
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from distributed import Client

MERGED_AT_ONCE = 8


def midtone(command: str, inputs: list[bytes], *arguments: str) -> bytes:
    """Runs a command on these files' contents, and returns the file that it writes."""
    with TemporaryDirectory() as folder:
        files = [Path(folder, str(number)) for number in range(len(inputs))]
        for file, content in zip(files, inputs):
            file.write_bytes(content)
        output = Path(folder, "output")
        run(command, *map(str, files), *arguments, f"--output={output}")
        return output.read_bytes()


def paint(tile: Path, scale: bytes, folder: Path, values: list[str]) -> None:
    with TemporaryDirectory() as scratch:
        file = Path(scratch, "scale.json")
        file.write_bytes(scale)
        output = folder / f"{tile.stem}.tif"
        run("paint", str(tile), f"--scale={file}", *values, f"--output={output}", "--overwrite")


def run(*arguments: str) -> None:
    result = subprocess.run(["midtone", *arguments], stderr=subprocess.PIPE, text=True)
    if result.returncode != 0:
        raise RuntimeError(result.stderr.strip())
    sys.stderr.write(result.stderr)


def color_mosaic(
    client: Client, tiles: list[Path], folder: Path, values: list[str], recipe: list[str]
) -> None:
    parts = [client.submit(midtone, "summarize", [], str(tile), *values) for tile in tiles]
    while len(parts) > 1:
        groups = [parts[i : i + MERGED_AT_ONCE] for i in range(0, len(parts), MERGED_AT_ONCE)]
        parts = [client.submit(midtone, "summarize", group) for group in groups]
    scale = client.submit(midtone, "fit", parts, *recipe)
    (folder / "scale.json").write_bytes(scale.result())
    client.gather([client.submit(paint, tile, scale, folder, values) for tile in tiles])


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
    parser.add_argument("--values", default="", help='such as --values="--band 2 --nodata 0"')
    call = parser.parse_args(own)
    tiles = [tile.absolute() for tile in call.tiles]
    if len({tile.stem for tile in tiles}) < len(tiles):
        parser.error("two tiles have the same name, so one's image would replace the other's")

    call.output.mkdir(parents=True, exist_ok=True)
    local = {"n_workers": call.workers, "host": "127.0.0.1", "dashboard_address": None}
    with Client(call.scheduler) if call.scheduler else Client(**local) as client:
        try:
            color_mosaic(client, tiles, call.output.absolute(), shlex.split(call.values), recipe)
        except RuntimeError as error:
            sys.exit(str(error))


if __name__ == "__main__":
    main()
