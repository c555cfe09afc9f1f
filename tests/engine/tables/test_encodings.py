"""Text is UTF-8, or what `encoding` names. Other bytes matter only where they would be used."""

import csv
import gzip
import json
import os
import subprocess
import xml.etree.ElementTree as xml
import zipfile
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, ogr
from support import cli, fit, range_and_count, shared, write_raster

TOWNS = "name;row;col;v;Długość\nŁódź;0;0;1;5\nKraków;0;1;2,5;6\nGdańsk;1;0;4;8\n"
NAMES = ["Łódź", "Kraków", "Gdańsk"]


def write(text, encoding, name="t.csv"):
    Path(name).write_bytes(text.encode(encoding))
    return name


def assert_names_encoding(message):
    assert all(word in message for word in ("encoding", "CP1252", "UTF-16")), message


def names_in(path):
    dataset = ogr.Open(path)
    return [feature["name"] for feature in dataset.GetLayer(0)]


@pytest.mark.parametrize("encoding", ["CP1250", "ISO-8859-2", "UTF-16", "UTF-16BE", "UTF-8"])
def test_a_table_is_read_in_the_encoding_that_is_named(process, encoding):
    source = write(TOWNS, encoding)
    assert range_and_count(fit(source, field="długość", encoding=encoding)) == (5, 8, 3)
    cli("paint", source, "-o", "o.gpkg", field="v", encoding=encoding, where="name <> 'Łódź'")
    assert names_in("o.gpkg") == NAMES[1:]
    # QGIS cannot make a layer of such a file by its name alone.
    if encoding.startswith("UTF-16"):
        return
    process("fit", INPUT=[source], field="Długość", encoding=encoding, OUTPUT="s.json")
    assert range_and_count(json.loads(Path("s.json").read_text())) == (5, 8, 3)
    process("hexgrid", INPUT=source, row="row", column="col", encoding=encoding, OUTPUT="g.gpkg")
    assert names_in("g.gpkg") == NAMES


def test_characters_that_straddle_the_pieces_of_a_long_file_are_whole():
    rows = [("😀中" * (1 + i % 7), i) for i in range(40_000)]
    text = "name,v\n" + "".join(f"{name},{v}\n" for name, v in rows)
    for encoding in "UTF-16", "GB18030":
        Path("t.csv.gz").write_bytes(gzip.compress(text.encode(encoding)))
        cli("paint", "t.csv.gz", "-o", "o.csv", field="v", encoding=encoding, overwrite=True)
        copied = csv.DictReader(open("o.csv", encoding="utf-8"))
        assert [(row["name"], int(row["v"])) for row in copied] == rows


def test_a_fit_of_numbers_needs_no_encoding():
    result = cli("fit", write(TOWNS, "CP1250"), field="v", where="row < 5")
    assert range_and_count(json.loads(result.stdout)) == (1, 4, 3) and "UTF" not in result.stderr
    assert sum(fit(shared("cases/cp1250.csv"), field="v")["counts"]) > 0


@pytest.mark.parametrize(
    "text, encoding, words",
    [
        (TOWNS, "CP1250", "paint --field v -o o.csv"),
        (TOWNS.replace("Długość", "d"), "CP1250", "paint --field v -o o.gpkg"),
        (TOWNS.replace("Długość", "d"), "CP1250", "hexgrid --row row --column col -o o.gpkg"),
        (TOWNS.replace("Długość", "d"), "CP1250", "fit --field v --where name='Łódź'"),
        (TOWNS, "CP1250", "fit --field Długość"),
        (TOWNS, "UTF-16", "fit --field v"),
        (TOWNS, "UTF-16LE", "fit --field v"),
        (TOWNS, "UTF-16BE", "fit --field v"),
        ("n;v\na;1\xa0234\nb;5\n", "CP1252", "fit --field v"),
        ("n,v\na,11\nb,22\nc,34\nSumme Süd,67\n", "CP1252", "fit --field v"),
        ("lon,lat\n86°36'W,32°30'N\n", "CP1252", "hexbin --radius 1 -o o.gpkg"),
    ],
)
def test_bytes_that_would_be_matched_shown_or_copied_stop_the_work(text, encoding, words):
    assert_names_encoding(cli(*words.split(), write(text, encoding), status=1).stderr)
    assert os.listdir() == ["t.csv"]


def test_processing_does_not_garble_a_copy_either(process):
    from qgis.core import QgsProcessingException

    with pytest.raises(QgsProcessingException) as refusal:
        process("hexgrid", INPUT=write(TOWNS, "CP1250"), row="row", column="col", OUTPUT="g.gpkg")
    assert_names_encoding(str(refusal.value))
    assert os.listdir() == ["t.csv"]


def test_an_encoding_that_is_wrong_or_unknown_is_an_error():
    source = write(TOWNS, "CP1250")
    assert "not in UTF-8" in cli("fit", source, field="v", encoding="UTF-8", status=1).stderr
    assert "CP1252" in cli("fit", source, field="v", encoding="Klingon", status=2).stderr


def test_a_shapefile_without_a_code_page(process):
    source = shared("cases/gbk_no_cpg.zip")
    assert_names_encoding(cli("fit", source, field="人口", status=1).stderr)
    scale = fit(source, field="人口", encoding="CP936")
    assert sum(scale["counts"]) == 5
    cli("paint", source, "-o", "o.geojson", field="人口", encoding="CP936")
    assert "人口" in json.loads(Path("o.geojson").read_text())["features"][0]["properties"]
    zipfile.ZipFile(source).extractall()
    process("fit", INPUT=["gbk.shp"], field="人口", encoding="CP936", OUTPUT="s.json")
    assert json.loads(Path("s.json").read_text())["counts"] == scale["counts"]


@pytest.mark.parametrize("encoding", ["windows-1252", "UTF-16"])
def test_qgis_finds_the_decimal_mark_in_a_file_of_any_encoding(qgis, encoding):
    from qgis.core import QgsVectorLayer

    import midtone

    source = write("x;y;Höhe;Anteil\n1;1;1.234;0,5\n2;2;12.500;1,25\n3;3;87;3\n", encoding)
    address = (
        f"{Path(source).absolute().as_uri()}?delimiter=;&xField=x&yField=y&encoding={encoding}"
    )
    layer = QgsVectorLayer(address, "t", "delimitedtext")
    with pytest.warns(UserWarning):
        assert range_and_count(dict(midtone.style(layer, field="Höhe"))) == (87, 12500, 3)


@pytest.mark.parametrize("option", ["title", "suffix", "missing-label", "field"])
def test_an_option_in_another_encoding_is_refused(option):
    source = write_raster("a.tif", np.int16([1, 2]))
    result = subprocess.run(
        ["midtone", "fit", source, "--" + option, b"\xb0C"], capture_output=True
    )
    assert result.returncode == 2 and b"UTF-8" in result.stderr


def test_a_palettes_comments_may_be_in_any_encoding_but_not_its_labels():
    source = write_raster("a.tif", np.int16([1, 2]))
    text = "# Höhen\nINTERPOLATION:EXACT\n1,255,0,0,255,süd\n2,0,0,255,255,nord\n"
    palette = write(text, "CP1252", "p.txt")
    assert fit(source, palette=palette)["colors"][0] == "#ff0000"
    assert "as UTF-8" in cli("fit", source, palette=palette, palette_values=True, status=1).stderr


def test_a_rasters_own_words_in_another_encoding_leave_the_xml_sound():
    write_raster("a.tif", np.int16([1, 2]))
    gdal.Translate("a.vrt", "a.tif")
    words = b"<Description>W\xe4rme</Description><UnitType>\xb0C</UnitType><ColorInterp>"
    Path("a.vrt").write_bytes(Path("a.vrt").read_bytes().replace(b"<ColorInterp>", words))
    cli("fit", "a.vrt", "-o", "s.json")
    cli("paint", "a.vrt", "--legend", "-o", "map.png")
    cli("compare", "a.vrt", "-o", "page.html")
    assert "<html" in Path("page.html").read_text(encoding="utf-8")
    for words in "legend s.json -o o.svg", "export s.json -o o.qml", "export s.json -o o.sld":
        cli(*words.split())
        assert len(xml.parse(words.split()[-1]).getroot()) > 0


def test_a_folder_of_tables_is_read_as_its_file_is():
    os.mkdir("tables")
    write(TOWNS, "CP1250", "tables/towns.csv")
    write("a,b\n1,2\n", "ascii", "tables/other.csv")
    cli("paint", "tables", "-o", "o.gpkg", layer="towns", field="v", encoding="CP1250")
    assert names_in("o.gpkg") == NAMES


def test_a_format_that_takes_no_encoding_says_so():
    write('{"type": "Feature", "properties": {"v": 1, "n": "Łódź"}}', "CP1250", "t.json")
    error = cli("paint", "t.json", "-o", "o.gpkg", field="v", encoding="CP1250", status=1).stderr
    assert "only for tables in text and Shapefiles" in error
