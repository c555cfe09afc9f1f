"""Files and commands, for tests with or without QGIS."""

import csv
import json
import os
import re
import runpy
import shutil
import subprocess
from pathlib import Path
from urllib.parse import quote, urlencode
from xml.etree import ElementTree

import numpy as np
import pytest
from osgeo import gdal, gdal_array, osr

TESTS = Path(__file__).resolve().parent
SHARED = Path(os.environ.get("MIDTONE_SHARED", TESTS.parent.parent / "shared"))
PREFIX = Path(shutil.which("midtone")).parent.parent
DESKTOP = TESTS / "ui"
GEOID = runpy.run_path(str(TESTS.parent / "scripts/demo/geoid.py"))["find_geoid"]()
GDAL_VERSION = divmod(int(gdal.VersionInfo()) // 10000, 100)
COUNTIES = "data/vector/cb_2018_us_county_5m.zip"

RED, WHITE, BLUE = [0xB2, 0x18, 0x2B, 255], [255, 255, 255, 255], [0x21, 0x66, 0xAC, 255]
# The default ramp for cells: ColorBrewer's RdBu, reversed.
COLD, MILD, WARM = [5, 48, 97, 255], [247, 247, 247, 255], [103, 0, 31, 255]
CLEAR, GRAY = [0, 0, 0, 0], [0xBD, 0xBD, 0xBD, 255]
# On this ramp, the red channel is a continuous scale's step.
COUNTING_RAMP = {"colors": "#000000,#fe0000", "space": "rgb"}


def shared(name):
    if not SHARED.exists() and not os.environ.get("MIDTONE_NEEDS_SHARED"):
        pytest.skip(f"{SHARED} is absent")
    path = SHARED / name
    assert path.exists(), f"{path} is absent"
    return str(path)


def program(name):
    """One that some hosts lack."""
    if shutil.which(name) is None:
        pytest.skip(f"{name} is absent")
    return name


def run(*command, status=0):
    result = subprocess.run([str(word) for word in command], capture_output=True, text=True)
    assert result.returncode == status, result.stderr
    return result


def ask_cgi(server, query, environment, output):
    """Runs a map server as a web server would, and saves the body of its answer."""
    request = {"REQUEST_METHOD": "GET", "QUERY_STRING": urlencode(query, quote_via=quote)}
    result = subprocess.run(
        [program(server)], env=os.environ | environment | request, capture_output=True
    )
    head, body = re.split(rb"\r?\n\r?\n", result.stdout, maxsplit=1)
    assert b"xml" not in head.lower() and b"html" not in head.lower(), body
    Path(output).write_bytes(body)
    return output


def map_of_mapserver(layer, box, width, height, **more):
    """The pixels of a map file's one layer, which is named midtone, in a box of Web Mercator."""
    Path("test.map").write_text(
        f"""MAP NAME "test" EXTENT -1e6 -1e6 1e6 1e6 PROJECTION "init=epsg:3857" END
        WEB METADATA "wms_enable_request" "*" "wms_onlineresource" "none" END END
        LAYER NAME "midtone" STATUS ON {layer} END END"""
    )
    Path("test.conf").write_text('CONFIG ENV MS_MAP_PATTERN "." END END')
    query = {
        "map": Path("test.map").absolute(),
        "SERVICE": "WMS",
        "VERSION": "1.1.1",
        "REQUEST": "GetMap",
        "LAYERS": "midtone",
        "STYLES": "",
        "SRS": "EPSG:3857",
        "BBOX": box,
        "WIDTH": width,
        "HEIGHT": height,
        "FORMAT": "image/png",
        "TRANSPARENT": "true",
    }
    environment = {"MAPSERVER_CONFIG_FILE": "test.conf"}
    return read_rgba(ask_cgi("mapserv", query | more, environment, "map.png"))


def without_prefix(variable):
    """The host's own folders in a list such as PYTHONPATH."""
    folders = os.environ.get(variable, "").split(os.pathsep)
    return [folder for folder in folders if folder and not Path(folder).is_relative_to(PREFIX)]


def write_samples(folder):
    """The data that scripts/run writes."""
    run("python3", TESTS.parent / "scripts/demo/samples.py", folder)
    return folder


def start_desktop(folder, script, environment, enabled=True, theme="default"):
    """Runs real QGIS until the script ends it, with a profile in the folder. None unsets a name."""
    program("Xvfb")
    settings = folder / "profiles/default/QGIS/QGIS3.ini"
    if not settings.exists():
        settings.parent.mkdir(parents=True)
        text = (TESTS.parent / "scripts/demo/QGIS3.ini").read_text()
        text += f"\n[UI]\nUITheme={theme}\n"
        settings.write_text(text if enabled else text.replace("midtone=true", ""))
    # The plugin must load as it does for a user, and conda's PYTHONPATH holds PyQGIS itself.
    paths = [str(DESKTOP), str(TESTS), *without_prefix("PYTHONPATH")]
    ours = {"PYTHONPATH": os.pathsep.join(paths), "GDAL_PAM_ENABLED": "NO"}
    return subprocess.run(
        ["qgis", "--nologo", "--noversioncheck", "--lang", "en_US", "--profiles-path", folder]
        + ["--code", DESKTOP / script],
        cwd=folder,
        env={k: v for k, v in (os.environ | ours | environment).items() if v is not None},
        capture_output=True,
        text=True,
        timeout=1200,
    )


def flags_of(options):
    flags = []
    for name, value in options.items():
        if value is not False:
            flags += ["--" + name.replace("_", "-")] + ([] if value is True else [value])
    return flags


def cli(*words, status=0, **options):
    return run("midtone", *words, *flags_of(options), status=status)


def fit(*inputs, **options):
    return json.loads(cli("fit", *inputs, **options).stdout)


def fit_and_notes(*inputs, **options):
    result = cli("fit", *inputs, **options)
    return json.loads(result.stdout), result.stderr


def without_values(scale):
    """Without what it remembers of the file, which differs between a layer and an array."""
    return {key: value for key, value in dict(scale).items() if key != "values"}


def range_and_count(scale):
    return scale["breaks"][0], scale["breaks"][-1], sum(scale["counts"])


def write_text(name, text):
    Path(name).write_text(text)
    return name


def write_raster(path, cells, nodata=None, scale=None, offset=None, mask=None, options=()):
    cells = np.atleast_2d(cells)
    signed = (
        ["PIXELTYPE=SIGNEDBYTE"] if cells.dtype == np.int8 and not hasattr(gdal, "GDT_Int8") else []
    )
    cells = cells.view(np.uint8) if signed else cells
    kind = gdal_array.NumericTypeCodeToGDALTypeCode(cells.dtype)
    height, width = cells.shape
    driver = gdal.GetDriverByName("GTiff")
    dataset = driver.Create(str(path), width, height, 1, kind, [*options, *signed])
    dataset.SetGeoTransform([0, 1000, 0, 1000 * height, 0, -1000])
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(3857)
    dataset.SetSpatialRef(crs)
    band = dataset.GetRasterBand(1)
    band.WriteArray(cells)
    if nodata is not None:
        band.SetNoDataValue(nodata)
    if scale is not None:
        band.SetScale(scale)
        band.SetOffset(offset or 0)
    if mask is not None:
        dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
        band.GetMaskBand().WriteArray(np.atleast_2d(mask))
    return str(path)


def write_bands(path, rows):
    """A VRT with one row of cells in each band."""
    files = [write_raster(f"{path}.{i}.tif", row) for i, row in enumerate(rows)]
    gdal.BuildVRT(path, files, separate=True)
    return path


def write_points(path, values, **more_fields):
    """A row of points with the field `v`."""
    features = [
        {
            "type": "Feature",
            "properties": {"v": value} | {name: column[i] for name, column in more_fields.items()},
            "geometry": {"type": "Point", "coordinates": [i, 0]},
        }
        for i, value in enumerate(values)
    ]
    Path(path).write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return str(path)


def write_shapes(path, shapes, values, crs="EPSG:3857", **more_fields):
    """Shapes in WKT with the field `v`."""
    with open("shapes.csv", "w", newline="") as table:
        rows = zip(shapes, values, *more_fields.values())
        csv.writer(table).writerows([["WKT", "v", *more_fields], *rows])
    options = ["KEEP_GEOM_COLUMNS=NO", "AUTODETECT_TYPE=YES"]
    table = gdal.OpenEx("shapes.csv", open_options=options)
    gdal.VectorTranslate(path, table, dstSRS=crs, reproject=False)
    return path


def square(x, y=0, side=10):
    return f"({x} {y},{x + side} {y},{x + side} {y + side},{x} {y + side},{x} {y})"


def svg_group(name, which):
    return ElementTree.parse(name).find(f"{{*}}g[@id='{which}']")


def corners_in(path):
    return np.array(re.findall(r"(-?[\d.]+) (-?[\d.]+)", path.get("d")), float)


def read_cells(path, band=1):
    dataset = gdal.Open(str(path))
    return dataset.GetRasterBand(band).ReadAsArray()


def read_rgba(path):
    """Rows × columns × RGBA of a paletted or four-band raster."""
    dataset = gdal.Open(str(path))
    table = dataset.GetRasterBand(1).GetColorTable()
    if table is None:
        return np.moveaxis(dataset.ReadAsArray(), 0, -1)
    palette = np.array([table.GetColorEntry(i) for i in range(table.GetCount())], np.uint8)
    return palette[dataset.ReadAsArray()]


def painted(source, **options):
    cli("paint", source, "-o", "painted.tif", overwrite=True, **options)
    return read_rgba("painted.tif")


def rgba_of(hex_color):
    return list(bytes.fromhex(hex_color[1:].ljust(8, "f")))


def by_plain_search(scale, values):
    """The pixels that a scale file's breaks and colors call for. NaN is transparent."""
    breaks = np.array(scale["breaks"], float)
    classes = np.searchsorted(breaks[1:-1], values, side="left")
    for twice in np.flatnonzero(breaks[:-1] == breaks[1:]):
        classes[values == breaks[twice]] = twice
    pixels = np.array([rgba_of(color) for color in scale["colors"]], np.uint8)[classes]
    pixels[np.isnan(values)] = 0
    return pixels


def assert_same(actual, expected):
    np.testing.assert_array_equal(actual, expected)
