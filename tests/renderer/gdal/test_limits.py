"""Small files that unpack to a lot, and odd shapes, under a cap on memory and on time."""

import gzip
import json
import os
import resource
import subprocess
import zipfile

import pytest
from osgeo import gdal
from support import range_and_count, write_text

pytestmark = pytest.mark.long

MEBIBYTES, SECONDS = 200, 60
MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
PACKAGE = "http://schemas.openxmlformats.org/package/2006"


def capped(words, status=0):
    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (MEBIBYTES << 20,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (SECONDS,) * 2)

    # Each thread's stack and buffers count, also those of a BLAS that GDAL links.
    one_thread = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
    result = subprocess.run(
        ["midtone", *words.split()],
        preexec_fn=cap,
        env=os.environ | one_thread,
        capture_output=True,
        text=True,
    )
    assert result.returncode == status, result.stderr
    return result


def write_workbook(rows, texts=()):
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{PACKAGE}/content-types"><Override PartName='
        '"/xl/worksheets/sheet1.xml" ContentType="application/vnd.openxmlformats-officedocument.'
        'spreadsheetml.worksheet+xml"/></Types>',
        "xl/workbook.xml": f'<workbook xmlns="{MAIN}" xmlns:r="{RELATIONS}"><sheets>'
        '<sheet name="s" sheetId="1" r:id="r1"/></sheets></workbook>',
        "xl/_rels/workbook.xml.rels": f'<Relationships xmlns="{PACKAGE}/relationships">'
        f'<Relationship Id="r1" Type="{RELATIONS}/worksheet" Target="worksheets/sheet1.xml"/>'
        "</Relationships>",
        "xl/sharedStrings.xml": "<sst>" + "".join(f"<si><t>{t}</t></si>" for t in texts) + "</sst>",
        "xl/worksheets/sheet1.xml": f"<worksheet><sheetData>{rows}</sheetData></worksheet>",
    }
    with zipfile.ZipFile("book.xlsx", "w", zipfile.ZIP_DEFLATED) as book:
        for name, text in parts.items():
            book.writestr(name, text)


@pytest.mark.parametrize("encoding", ["UTF-8", "UTF-16LE"])
def test_an_untidy_table_that_is_larger_than_the_memory(encoding):
    rows = "".join(f"{'x' * 990};{i},5\n\n" for i in range(1000))
    with open("t.csv.gz", "wb") as file:
        file.write(gzip.compress("A title\n\nname;v\n".encode(encoding)))
        file.write(gzip.compress(rows.encode(encoding)) * 210)
    option = "" if encoding == "UTF-8" else "--encoding " + encoding
    scale = json.loads(capped(f"fit t.csv.gz --field v {option}").stdout)
    assert range_and_count(scale) == (0.5, 999.5, 210_000)
    # A condition has GDAL read the rows.
    if not option:
        scale = json.loads(capped("fit t.csv.gz --field v --where v<2").stdout)
        assert range_and_count(scale) == (0.5, 1.5, 420)


@pytest.mark.parametrize(
    "line, limit", [(b"x" * (1 << 20), "10 MB"), (b"x," * 100, "columns")], ids=["long", "wide"]
)
def test_an_endless_line(line, limit):
    with open("t.csv.gz", "wb") as file:
        file.write(gzip.compress(line) * 300)
    error = capped("fit t.csv.gz --field x", status=1).stderr
    assert "t.csv.gz" in error and limit in error


@pytest.mark.parametrize(
    "rows, texts, limit",
    [
        (lambda: ("<row>" + "<c><v>1</v></c>" * 10 + "</row>") * 500_000, [], "100 times"),
        (
            lambda: "".join(
                f'<row r="{i}"><c r="BXA{i}"><v>1</v></c></row>' for i in range(1, 70_000)
            ),
            [],
            "million cells",
        ),
        (lambda: '<row><c t="s"><v>0</v></c></row>' * 100_000, ["x" * 30_000], "MiB of text"),
    ],
    ids=["dense", "sparse", "shared"],
)
def test_a_workbook_past_a_limit(rows, texts, limit):
    write_workbook(rows(), texts)
    assert os.path.getsize("book.xlsx") < 500_000
    error = capped("fit book.xlsx --field v", status=1).stderr
    assert "book.xlsx" in error and limit in error and "CSV" in error


def test_an_opendocument_sheet_that_repeats_its_cells():
    row = '<table:table-row table:number-rows-repeated="9000"><table:table-cell table:number-'
    row += 'columns-repeated="1000" office:value-type="float" office:value="1"/></table:table-row>'
    with zipfile.ZipFile("book.ods", "w") as book:
        book.writestr("content.xml", f"<office:spreadsheet><table:table>{row * 20}</table:table>")
    assert "million cells" in capped("fit book.ods --field v", status=1).stderr


def test_a_workbook_within_the_limits():
    head = '<row r="1"><c r="A1" t="s"><v>0</v></c></row><row r="2">'
    head += '<c r="A2" t="s"><v>1</v></c><c r="B2" t="s"><v>2</v></c></row>'
    cells = '<row r="{0}"><c r="A{0}" t="s"><v>1</v></c><c r="B{0}"><v>{0}</v></c></row>'
    write_workbook(head + "".join(map(cells.format, range(3, 100_003))), ["Title", "name", "v"])
    scale = json.loads(capped("fit book.xlsx --field v").stdout)
    assert range_and_count(scale) == (3, 100_002, 100_000)


@pytest.mark.parametrize("place", ["AN1048576", "XFD4"])
def test_a_remote_cell_that_has_only_a_format_does_no_harm(place):
    rows = '<row r="1"><c r="A1" t="s"><v>0</v></c></row>'
    rows += "".join(f'<row r="{i}"><c r="A{i}"><v>{i}</v></c></row>' for i in (2, 3))
    write_workbook(f'{rows}<row r="{place.lstrip("ANXFD")}"><c r="{place}" s="2"/></row>', ["v"])
    assert range_and_count(json.loads(capped("fit book.xlsx --field v").stdout)) == (2, 3, 2)


def test_a_workbook_is_never_read_in_part():
    names = "".join(f'<c t="inlineStr"><is><t>c{i}</t></is></c>' for i in range(2100))
    write_workbook(f'<row r="1">{names}</row><row r="2">{"<c><v>1</v></c>" * 2100}</row>')
    result = subprocess.run(
        "midtone paint book.xlsx --field c0 -o o.csv".split(), capture_output=True
    )
    assert b"book.xlsx" in result.stderr if result.returncode else "c2099" in open("o.csv").read()


def thin_raster(width, height):
    raster = gdal.GetDriverByName("GTiff").Create(
        "thin.tif", width, height, options=["COMPRESS=LZW"]
    )
    raster.WriteRaster(width - 1, height - 1, 1, 1, b"\x07")


@pytest.mark.parametrize("output", ["o.tif", "o.tif --rgba", "o.png --legend"])
@pytest.mark.parametrize("width, height", [(5_000_000, 1), (1, 5_000_000), (300_000, 200)])
def test_a_thin_raster(width, height, output):
    thin_raster(width, height)
    capped(f"paint thin.tif --colors red,blue --nodata none --threads 2 -o {output}")
    if output == "o.tif --rgba":
        assert gdal.Open("o.tif").ReadRaster(width - 1, height - 1, 1, 1) == b"\0\0\xff\xff"


def test_a_png_has_a_shorter_limit():
    thin_raster(1_000_001, 1)
    assert "Write a .tif" in capped("paint thin.tif -o o.png --threads 2", status=1).stderr


def test_a_side_past_the_limit():
    write_text(
        "thin.vrt",
        '<VRTDataset rasterXSize="50000000" rasterYSize="1"><VRTRasterBand/></VRTDataset>',
    )
    error = capped("paint thin.vrt -o o.tif", status=1).stderr
    assert "thin.vrt" in error and "10 million" in error
