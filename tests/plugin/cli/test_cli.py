import json
import os
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from support import (
    CLEAR,
    COLD,
    GEOID,
    MILD,
    WARM,
    assert_same,
    cli,
    fit,
    painted,
    read_rgba,
    run,
    write_points,
    write_raster,
)

TYPES = "uint8 int8 uint16 int16 uint32 int32 uint64 int64 float32 float64".split()


@pytest.fixture
def cells():
    return write_raster("cells.tif", np.float32([-4, 0, 4, np.nan]))


@pytest.mark.parametrize("dtype", TYPES)
def test_every_cell_type_is_painted(dtype):
    low = 0 if dtype.startswith("u") else -100
    source = write_raster("a.tif", np.array([low, low + 60, low + 120, 7], dtype), nodata=7)
    assert painted(source, center=low + 60)[0].tolist() == [COLD, MILD, WARM, CLEAR]


def test_no_data_of_64_bit_cells_is_matched_with_every_digit():
    source = write_raster("a.tif", np.int64([0, 2**63 - 2, 2**63 - 1]), nodata=2**63 - 1)
    assert painted(source, nodata="none")[0, :, 3].tolist() == [255, 255, 0]


@pytest.mark.parametrize("scale", [0.01, float(np.float32(0.01))])
@pytest.mark.parametrize("method", ["linear", "equalize", "round"])
def test_scale_and_offset_apply_first(scale, method):
    source = write_raster("a.tif", np.int16([0, 50, 100]), scale=scale, offset=-0.5)
    assert painted(source, center=0, method=method)[0].tolist() == [COLD, MILD, WARM]


def test_nan_and_masked_cells_are_missing_and_do_not_count():
    values = np.float32([-1, 1, np.nan, 500])
    source = write_raster("a.tif", values, nodata=-9999, mask=np.uint8([255, 255, 255, 0]))
    assert painted(source, center=0)[0].tolist() == [COLD, WARM, CLEAR, CLEAR]


def test_times_and_further_no_data_apply_to_cells():
    source = write_raster("a.tif", np.int16([1, 2, 3, 99]))
    assert painted(source, times=-10, nodata=99, center=-20)[0].tolist() == [
        WARM,
        MILD,
        COLD,
        CLEAR,
    ]


@pytest.mark.parametrize("rgba", [{}, {"rgba": True}])
@pytest.mark.parametrize(
    "output, more", [("o.tif", {}), ("o.png", {}), ("o.tif", {"format": "cog"})]
)
def test_each_image_format_keeps_colors_and_place(cells, output, more, rgba):
    cli("paint", cells, "-o", output, center=0, **more, **rgba)
    assert read_rgba(output)[0].tolist() == [COLD, MILD, WARM, CLEAR]
    info = json.loads(run("gdalinfo", "-json", output).stdout)
    assert info["geoTransform"] == [0, 1000, 0, 1000, 0, -1000]
    # GDAL 3.13 calls any small tiled file a COG, so look for the header that declares one.
    assert (b"LAYOUT=IFDS_BEFORE_DATA" in Path(output).read_bytes()) == bool(more)


def test_a_saved_scale_paints_other_data(cells):
    options = {"center": 0, "method": "linear"}
    cli("fit", write_raster("wide.tif", np.float32([-8, 8])), "-o", "s.json", **options)
    assert_same(painted(cells, scale="s.json"), painted(cells, min=-8, max=8, **options))


def test_one_scale_is_fitted_over_all_inputs(cells):
    scale = fit(cells, write_raster("b.tif", np.int16([30])), method="round", steps=10)
    assert (scale["breaks"], scale["counts"]) == ([-10, 0, 10, 20, 30], [2, 1, 0, 1])


def test_a_tiled_raster_is_read_whole():
    values = np.arange(700 * 300, dtype=np.int32).reshape(300, 700)
    source = write_raster("a.tif", values, options=["TILED=YES"])
    assert fit(source, method="round", steps=70000)["counts"] == [70001, 70000, 69999]


def test_fields_are_filtered_divided_and_multiplied():
    source = write_points(
        "p.json", [1, 3, 5, None, 9, -1], by=[2, 2, 0, 1, 1, 1], keep=[1, 1, 1, 1, 0, 1]
    )
    options = {"where": "keep = 1", "divide_by": "by", "times": 10, "nodata": -1}
    scale = fit(source, field="v", method="round", steps=5, **options)
    assert (scale["breaks"], scale["counts"]) == ([5, 10, 15], [1, 1])


def test_data_on_one_side_or_all_at_the_center_make_a_sensible_map():
    assert painted(write_raster("a.tif", np.uint8([0, 10])), center=0)[0].tolist() == [MILD, WARM]
    assert painted(write_raster("b.tif", np.uint8([5, 5])), center=5)[0].tolist() == [MILD, MILD]


@pytest.mark.parametrize("command, name", [("fit", "o.json"), ("paint", "o.tif"), ("vrt", "o.vrt")])
def test_all_no_data_is_an_error_that_leaves_nothing(command, name):
    source = write_raster("a.tif", np.int16([9, 9]), nodata=9)
    assert "no values to fit" in cli(command, source, "-o", name, status=1).stderr
    assert os.listdir() == ["a.tif"]


def test_an_empty_layer_is_an_error():
    source = write_points("p.json", [1])
    assert "no values to fit" in cli("fit", source, field="v", where="v > 5", status=1).stderr
    assert "no values to fit" in cli("fit", write_points("e.json", []), field="v", status=1).stderr


@pytest.mark.parametrize(
    "words, status, message",
    [
        ("", 2, "Name a command"),
        ("fit", 2, "INPUT is required"),
        ("fit cells.tif --centre 0", 2, "--centre"),
        ("fit cells.tif --center zero", 2, '"zero" is not a number'),
        ("fit cells.tif --band 2", 2, "Choose a band from 1 to 1"),
        ("fit cells.tif --field v", 2, "holds no vector layer"),
        ("fit p.json --field w", 2, 'no field "w"'),
        ("fit p.json --field name", 1, 'holds text such as "a"'),
        ("fit p.json --field v --where v==", 2, "not a condition"),
        ("fit absent.tif", 1, "Cannot open absent.tif"),
        ("paint cells.tif -o o.jpg", 2, "names no image format"),
        ("paint cells.tif -o absent/o.tif", 1, "Cannot write in"),
        ("paint cells.tif -o cells.tif --overwrite", 2, "also an input"),
        ("paint cells.tif -o o.tif --scale p.json", 1, "not a Midtone scale"),
        ("paint cells.tif -o o.tif --scale s.json --center 0", 2, "one or the other"),
        ("paint cells.tif -o o.tif --colors #ff000080,blue", 2, "Add --rgba"),
    ],
)
def test_a_fault_is_named_with_the_right_status(cells, words, status, message):
    write_points("p.json", [1], name=["a"])
    result = cli(*words.split(), status=status)
    assert message in result.stderr
    assert result.stdout == ""
    assert sorted(os.listdir()) == ["cells.tif", "p.json"]


@pytest.mark.parametrize(
    "words, ending",
    [
        ("fit cells.tif", ".json"),
        ("summarize cells.tif", ".summary"),
        ("vrt cells.tif", ".vrt"),
        ("legend s.json", ".svg"),
        ("compare cells.tif", ".html"),
    ],
)
def test_a_name_that_promises_another_format_stops_before_any_work(cells, words, ending):
    cli("fit", cells, "-o", "s.json")
    for wrong in ("o.tif", "o.CSV"):
        error = cli(words.split()[0], "absent", "-o", wrong, status=2).stderr
        assert f"End it in {ending}" in error and not os.path.exists(wrong)
    for harmless in ("o" + ending, "o.part", "o"):
        assert cli(*words.split(), "-o", harmless).stderr == ""


def test_an_output_is_replaced_only_on_request_and_only_by_a_whole_file(cells):
    Path("o.tif").write_text("earlier")
    assert "--overwrite" in cli("paint", cells, "-o", "o.tif", status=2).stderr
    cli("fit", cells, "-o", "s.json")
    gdal.Translate("cut.tif", GEOID)
    os.truncate("cut.tif", 1_000_000)
    result = cli("paint", "cut.tif", "-o", "o.tif", scale="s.json", overwrite=True, status=1)
    assert "Cannot read cut.tif" in result.stderr
    assert Path("o.tif").read_text() == "earlier"
    cli("paint", cells, "-o", "o.tif", center=0, overwrite=True)
    assert read_rgba("o.tif")[0, 0].tolist() == COLD


def test_an_ending_must_fit_a_named_format_and_an_unknown_one_is_free(cells):
    assert "ending" in cli("paint", cells, "-o", "x.png", format="GTiff", status=2).stderr
    cli("fit", cells, "-o", "x.scale")
    assert "ending" in cli("export", "x.scale", "-o", "x.qml", format="sld", status=2).stderr
    cli("paint", cells, "-o", "x.part", format="GTiff", scale="x.scale")


@pytest.mark.parametrize(
    "words, advice",
    [
        ("paint cells.tif --centre 0 -o a.png", "Did you mean --center?"),
        ("paint cells.tif --ouput a.png", "Did you mean --output?"),
        ("fit cells.tif --feild=v", "Did you mean --field?"),
        ("fit cells.tif --side_names a,b", "Did you mean --side-names?"),
        ("paint cells.tif --cmap viridis -o a.png", "Did you mean --palette?"),
        ("paint cells.tif --size 800x600 -o a.png", "longer side as one number"),
        ("fit cells.tif --heading A", "It is for paint."),
        ("fit cells.tif --quux", "no flag --quux. See --help."),
        ("piant cells.tif", "Did you mean paint?"),
    ],
)
def test_a_mistyped_word_gets_a_suggestion(cells, words, advice):
    assert advice in cli(*words.split(), status=2).stderr


def test_the_help_of_paint_opens_with_what_most_maps_need():
    text = cli("paint", "--help").stdout
    usual = ["--field", "--center", "--palette", "--join", "--heading", "--overlay"]
    rare = ["--threads", "--co ", "--linear-zone", "--rgba"]
    assert max(map(text.index, usual)) < min(map(text.index, rare))
