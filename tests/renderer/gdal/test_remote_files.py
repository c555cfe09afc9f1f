"""Inputs on a server, and what a VRT keeps of its source."""

import functools
import http.server
import io
import os
import threading
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from support import COLD, MILD, WARM, cli, fit, range_and_count, read_rgba, run
from support import write_points, write_raster


class RangeHandler(http.server.SimpleHTTPRequestHandler):
    """Serves parts of files, and answers in XML as S3 does."""

    error_message_format = "<Error><Code>NoSuchKey</Code></Error>"

    def list_directory(self, path):
        body = b"<ListBucketResult><Prefix/></ListBucketResult>"
        self.send_response(200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        return io.BytesIO(body)

    def do_GET(self):
        path = Path(self.translate_path(self.path))
        if "Range" not in self.headers or not path.is_file():
            return super().do_GET()
        whole = path.read_bytes()
        first, last = map(int, self.headers["Range"].removeprefix("bytes=").split("-"))
        part = whole[first:][: last + 1 - first]
        self.send_response(206)
        self.send_header("Content-Range", f"bytes {first}-{first + len(part) - 1}/{len(whole)}")
        self.send_header("Content-Length", str(len(part)))
        self.end_headers()
        self.wfile.write(part)


@pytest.fixture
def address(monkeypatch):
    """Of a server on this machine that has data/x.tif, also as the bucket `data`."""
    Path("served/data").mkdir(parents=True)
    write_raster("served/data/x.tif", np.int16([-4, 0, 4]))
    handler = functools.partial(RangeHandler, directory="served")
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever).start()
        host = f"127.0.0.1:{server.server_port}"
        for name, value in {
            "AWS_S3_ENDPOINT": host,
            "AWS_HTTPS": "NO",
            "AWS_VIRTUAL_HOSTING": "FALSE",
            "AWS_NO_SIGN_REQUEST": "YES",
            "GDAL_DISABLE_READDIR_ON_OPEN": "EMPTY_DIR",
            "no_proxy": "127.0.0.1",
        }.items():
            monkeypatch.setenv(name, value)
        yield "http://" + host
        server.shutdown()


def test_a_remote_name_stays_as_it_is_beside_a_local_folder_of_its_name(address):
    os.mkdir("data")
    for source in ("/vsis3/data/x.tif", f"/vsicurl/{address}/data/x.tif"):
        cli("vrt", source, "-o", "o.vrt", center=0, overwrite=True)
        assert f">{source}<" in Path("o.vrt").read_text()
        run("gdal_translate", "o.vrt", "copy.tif")
        cli("paint", source, "-o", "data/x.tif", center=0, overwrite=True)
        assert read_rgba("copy.tif").tolist() == [[COLD, MILD, WARM]]
        assert read_rgba("data/x.tif").tolist() == [[COLD, MILD, WARM]]


def test_a_remote_table_is_tidied_too(address):
    Path("served/t.csv").write_text("Prices\n\nid;v\na;1,5\nb;9\n")
    assert range_and_count(fit(f"{address}/t.csv", field="v")) == (1.5, 9, 2)


def test_an_output_in_a_virtual_file_system_is_refused_with_the_reason():
    source = write_raster("x.tif", np.int16([1, 2]))
    assert "local folder" in cli("paint", source, "-o", "/vsimem/o.tif", status=2).stderr


@pytest.mark.parametrize("command, output", [("vrt", "o.vrt"), ("paint", "o.tif")])
def test_a_colored_swath_can_be_warped_from_any_folder(monkeypatch, command, output):
    rows, columns = np.mgrid[0:20, 0:20].astype(float)
    write_raster("lon.tif", 10 + columns / 10 + rows / 50)
    write_raster("lat.tif", 50 - rows / 10)
    swath = gdal.GetDriverByName("GTiff").Create("swath.tif", 20, 20, 1, gdal.GDT_Float32)
    swath.GetRasterBand(1).WriteArray(np.sign(rows - 9.5))
    names = {"X_DATASET": "lon.tif", "Y_DATASET": "lat.tif", "SRS": "EPSG:4326"}
    ones = dict.fromkeys(["X_BAND", "Y_BAND", "PIXEL_STEP", "LINE_STEP"], "1")
    swath.SetMetadata(names | ones | {"PIXEL_OFFSET": "0", "LINE_OFFSET": "0"}, "GEOLOCATION")
    swath = None
    cli(command, "swath.tif", "-o", output, center=0, rgba=True)
    os.mkdir("elsewhere")
    monkeypatch.chdir("elsewhere")
    box = ["-te", 10.8, 48.5, 11.2, 49.7, "-ts", 1, 2]
    run("gdalwarp", "-geoloc", *box, "../" + output, "warped.tif")
    assert read_rgba("warped.tif").tolist() == [[COLD], [WARM]]


@pytest.mark.parametrize("token", ["?sig=SECRET", "?a=1&sig=ab/SECRET.cd"])
@pytest.mark.parametrize("name", ["data/x.tif", "t.csv", "p.geojson"])
def test_the_token_of_a_signed_url_is_in_no_output(address, name, token):
    Path("served/t.csv").write_text("Prices\n\nlon;lat;v\n1;1;1,5\n2;2;9\n3;3;4\n")
    write_points("served/p.geojson", [1.5, 9, 4])
    is_raster = name.endswith(".tif")
    source, options = f"/vsicurl/{address}/{name}{token}", {} if is_raster else {"field": "v"}
    cli("compare", source, "-o", "o.html", **options)
    cli("fit", source, "-o", "o.json", **options)
    for output in ["o.tif", "o.png"] if is_raster else ["o.geojson", "o.gpkg", "o.svg"]:
        cli("paint", source, "-o", output, **options)
    assert Path(name).name in Path("o.html").read_text()
    assert [path for path in Path().glob("o.*") if b"SECRET" in path.read_bytes()] == []


def test_the_token_is_in_no_error_either(address):
    source = f"/vsicurl/{address}/data/x.tif?sig=SECRET"
    for error in (
        cli("fit", source, band=4, status=2).stderr,
        run("gdalinfo", f"midtone://{source}?band=4", status=1).stderr.split("\n")[0],
    ):
        assert "x.tif?… has no band 4" in error
