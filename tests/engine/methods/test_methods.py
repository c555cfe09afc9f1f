"""Published classes and known traps, from the command and from QGIS, on rasters and vectors."""

import csv
import math
import re

import numpy as np
import pytest
from qgis.core import QgsFeature, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtCore import QLocale
from qgis_support import draw, draw_row, feature_colors, row_layer
from support import (
    BLUE,
    CLEAR,
    COUNTING_RAMP,
    GRAY,
    RED,
    TESTS,
    WHITE,
    assert_same,
    by_plain_search,
    cli,
    fit,
    painted,
    read_cells,
    read_rgba,
    rgba_of,
    shared,
    write_raster,
)

import midtone

CALIFORNIA = ("calempdensity.csv", "emp/sq km")
METHODS_PAGE = TESTS.parent / "docs" / "methods.md"
ILLINOIS = ("jenks71.csv", "jenks71")
RED_TO_BLUE = {"colors": "#b2182b,white,#2166ac"}


@pytest.mark.parametrize(
    "data, method, bounds, counts",
    [
        (CALIFORNIA, "natural", [75.29, 192.05, 370.5, 722.85, 4111.45], [49, 3, 4, 1, 1]),
        (CALIFORNIA, "quantile", [1.464, 5.798, 13.278, 54.616, 4111.45], [12, 11, 12, 11, 12]),
        (CALIFORNIA, "equal", [822.394, 1644.658, 2466.922, 3289.186, 4111.45], [57, 0, 0, 0, 1]),
        (CALIFORNIA, "jenks", [75.29, 192.05, 370.5, 722.85, 4111.45], [49, 3, 4, 1, 1]),
        (ILLINOIS, "natural", [41.2, 60.66, 77.29, 100.1, 155.3], [35, 33, 18, 11, 5]),
    ],
)
def test_published_classes(data, method, bounds, counts):
    scale = fit(shared("data/vector/" + data[0]), field=data[1], method=method, classes=5)
    assert scale["breaks"][1:] == pytest.approx(bounds, rel=1e-12)
    assert scale["counts"] == counts


# mapclassify's, without its classes that lie wholly below the data.
@pytest.mark.parametrize(
    "method, bounds, counts",
    [
        ("headtail", [125.928, 811.26, 4111.45], [50, 7, 1]),
        ("box", [2.5675, 9.365, 39.53, 94.974, 4111.45], [15, 14, 14, 6, 9]),
        ("stddev", [672.573, 1219.219, 4111.45], [56, 1, 1]),
    ],
)
def test_published_classes_of_methods_that_set_their_own_number(method, bounds, counts):
    scale = fit(shared("data/vector/" + CALIFORNIA[0]), field=CALIFORNIA[1], method=method)
    assert scale["breaks"][1:] == pytest.approx(bounds, abs=5e-4)
    assert scale["counts"] == counts


def raster_by_command(values, options):
    source = write_raster("cells.tif", np.float64(values))
    return fit(source, **options), painted(source, **options)[0].tolist()


def vector_by_command(values, options):
    rows = [f"{i}," + ("" if math.isnan(value) else repr(value)) for i, value in enumerate(values)]
    with open("rows.csv", "w") as file:
        print("id,v", *rows, sep="\n", file=file)
    cli("paint", "rows.csv", "-o", "painted.csv", field="v", **options)
    with open("painted.csv") as file:
        colors = [rgba_of(row["fill"]) for row in csv.DictReader(file)]
    return fit("rows.csv", field="v", **options), colors


def raster_in_qgis(values, options):
    layer = QgsRasterLayer(write_raster("cells.tif", np.float64(values)))
    return midtone.style(layer, **options), draw(layer)[0].tolist()


def vector_in_qgis(values, options):
    layer = row_layer([None if math.isnan(value) else value for value in values])
    scale = midtone.style(layer, field="v", **options)
    return scale, [rgba_of(color) if color else CLEAR for color in feature_colors(layer)]


@pytest.fixture(params=[raster_by_command, vector_by_command, raster_in_qgis, vector_in_qgis])
def colored(request, qgis):
    """Gives the scale, and each value's color."""
    return lambda values, **options: request.param([float(value) for value in values], options)


def classes_of(scale, colors):
    return [[*map(rgba_of, scale["colors"])].index(color) for color in colors]


def test_an_infinity_does_not_count_and_gets_the_top_color(colored):
    quartiles = {"method": "quantile", "classes": 4}
    scale, colors = colored([*range(1, 100), math.inf], **quartiles)
    assert scale["breaks"][1:-1] == [25.5, 50, 74.5]
    assert colors[-1] == rgba_of(scale["colors"][-1])


def test_zeros_below_min_do_not_count(colored):
    scale, _ = colored([0] * 80 + [*range(1, 21)], method="quantile", classes=4, min=1)
    assert scale["breaks"][1:-1] == [5.75, 10.5, 15.25]


def test_tied_values_leave_no_class_empty(colored):
    scale, colors = colored([0] * 6 + [1, 2, 3, 4], method="quantile", classes=5)
    assert classes_of(scale, colors) == [0] * 6 + [1, 2, 3, 4]


def test_missing_values_stay_out_of_natural_breaks(colored):
    options = {"method": "natural", "classes": 2, "missing": "black"}
    scale, colors = colored([math.nan, math.nan, 10, 11, 20, 21], **options)
    assert colors[:2] == [[0, 0, 0, 255]] * 2 and classes_of(scale, colors[2:]) == [0, 0, 1, 1]


def test_zero_is_neutral_at_the_end_of_the_data(colored):
    _, colors = colored(range(11), center=0, **RED_TO_BLUE)
    assert (colors[0], colors[-1]) == (WHITE, BLUE)


def test_log_makes_equal_ratios_equally_strong(colored):
    assert colored([1, 10, 100], center=10, method="log", **RED_TO_BLUE)[1] == [RED, WHITE, BLUE]


def test_tiny_values_get_different_labels(colored):
    scale, _ = colored([1.887e-6, 1.698e-5], method="equal", classes=3)
    assert scale["labels"] == ["1.8e-6 – 6.9e-6", "6.9e-6 – 1.2e-5", "1.2e-5 – 1.7e-5"]


def test_under_over_missing_and_closed_reach_the_pixels(colored):
    options = {"method": "manual", "breaks": "5", "closed": "left", "min": 0, "max": 9}
    ends = {"under": "#010101", "over": "#020202", "missing": "#030303"}
    _, colors = colored([-1, 0, 5, 9, 10, math.nan], **options, **ends, **COUNTING_RAMP)
    assert [color[0] for color in colors] == [1, 0, 254, 254, 2, 3]
    assert {color[3] for color in colors} == {255}


@pytest.mark.parametrize("method", ["symlog", "power", "equal", "quantile", "natural"])
def test_every_host_gives_the_same_pixels_on_the_sea_temperature(qgis, method):
    source = shared("data/raster/oisst_anom_5days_packed.nc")
    options = {
        "center": "median",
        "method": method,
        "neutral": 0.1,
        "clip": "1,99",
        "weight": "area",
    }
    options |= {"palette": "PuOr", "over": "black", "missing": "gray"}
    layer = QgsRasterLayer(source)
    scale = midtone.style(layer, **options)
    cells = read_cells(source)
    values = np.where(cells == -999, np.nan, cells / 100)
    expected = by_plain_search(scale, values)
    expected[values > np.nanpercentile(values, 99)] = rgba_of("#000000")
    expected[np.isnan(values)] = rgba_of("#bebebe")
    cli("vrt", source, "-o", "colored.vrt", **options)
    for pixels in (read_rgba("colored.vrt"), painted(source, **options), draw(layer)):
        assert_same(pixels, expected)


def test_the_missing_color_survives_saving_and_goes_with_its_style(qgis):
    raster = QgsRasterLayer(write_raster("cells.tif", np.float32([1, 9, 2]), nodata=9))
    vector = row_layer([1, None, 2])
    for layer, middle in (
        (raster, lambda: draw(raster)[0, 1].tolist()),
        (vector, lambda: draw_row(vector)[1]),
    ):
        midtone.style(layer, missing="gold")
        layer.saveNamedStyle("style.qml")
        layer.loadNamedStyle("style.qml")
        assert middle() == rgba_of("#ffd700")
        midtone.style(layer)
        assert middle() == (CLEAR if layer is raster else GRAY)


def test_labels_have_the_locales_separators_in_qgis(qgis):
    before = QLocale()
    QLocale.setDefault(QLocale("de_DE"))
    try:
        scale = midtone.style(row_layer([0.5, 2999]), method="manual", breaks=[1234.5], suffix=" €")
    finally:
        QLocale.setDefault(before)
    assert scale["labels"][1] == "1.234,5 € – 2.999,0 €"


def test_a_field_can_weigh_the_values(qgis):
    source = shared("data/vector/us_county_president_2020.csv")
    with open(source) as file:
        rows = [(float(row["per_gop"]), int(row["total_votes"])) for row in csv.DictReader(file)]
    shares, votes = np.array(sorted(rows)).T
    medians_county = shares[np.searchsorted(np.cumsum(votes), votes.sum() / 2)]
    options = {"field": "per_gop", "weight": "total_votes", "method": "quantile", "classes": 2}
    layer = QgsVectorLayer("Point?field=per_gop:double&field=total_votes:int", "", "memory")
    add_rows(layer, rows)
    for scale in (fit(source, **options), midtone.style(layer, **options)):
        assert scale["breaks"][1] == medians_county


def add_rows(layer, rows):
    features = [QgsFeature(layer.fields()) for _ in rows]
    for feature, row in zip(features, rows):
        feature.setAttributes(list(row))
    layer.dataProvider().addFeatures(features)


def test_the_manuals_table_shows_true_results():
    row = r"^\| [\w ]+, `(\w+)`.* \| ([\d., ]+) \|$"
    rows = re.findall(row, METHODS_PAGE.read_text(), re.MULTILINE)
    source = write_raster("cells.tif", np.uint8([1, 2, 3, 5, 8, 20, 100]))
    assert len(rows) == 14
    for method, result in rows:
        expected = [float(number) for number in result.split(",")]
        if len(expected) == 7:
            steps = painted(source, method=method, **COUNTING_RAMP)[0, :, 0]
            assert steps / 254 == pytest.approx(expected, abs=0.007), method
        else:
            options = {"manual": {"breaks": "5,50"}, "box": {}}.get(method, {"classes": 3})
            breaks = fit(source, method=method, **options)["breaks"]
            assert breaks == pytest.approx(expected, abs=0.005), method
