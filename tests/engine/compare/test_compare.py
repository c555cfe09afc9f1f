import base64
import re
from pathlib import Path

import numpy as np
import pytest
from osgeo import ogr
from support import (
    COUNTIES,
    COUNTING_RAMP,
    assert_same,
    cli,
    painted,
    read_rgba,
    shared,
    write_raster,
)


def maps_in(page):
    found = re.findall(r'under (\w+)" src="data:image/png;base64,([^"]+)"', Path(page).read_text())
    for method, data in found:
        Path(f"{method}.png").write_bytes(base64.b64decode(data))
    return {method: read_rgba(f"{method}.png") for method, _ in found}


def test_the_figures_are_those_of_the_published_classes():
    source = shared("data/vector/jenks71.csv")
    values = np.sort(np.genfromtxt(source, delimiter=",", names=True)["jenks71"])
    classes = np.split(values, np.cumsum([35, 33, 18, 11]))
    within = np.concatenate([part - part.mean() for part in classes])
    about_mean = values - values.mean()
    text = cli("compare", source, field="jenks71", classes=5).stdout
    figures = re.search(r"^natural +5 +(\S+) +(\S+) +(\S+)%", text, re.MULTILINE).groups()
    expected = [
        1 - (within**2).sum() / (about_mean**2).sum(),
        1 - abs(within).sum() / abs(about_mean).sum(),
        round(100 * 35 / 102, 1),
    ]
    assert [float(figure) for figure in figures] == pytest.approx(expected, abs=1e-4)
    assert "counts  35  33  18  11  5" in text


def test_the_page_holds_each_methods_map_and_loads_nothing():
    cells = np.float32([[-1, 0, 3], [7, 99, 50]])
    source = write_raster("cells.tif", cells, nodata=99)
    assert "log       log works on ratios" in cli("compare", source, "-o", "page.html").stdout
    maps = maps_in("page.html")
    assert len(maps) == 12
    for method, pixels in maps.items():
        assert_same(pixels, painted(source, method=method))
    page = Path("page.html").read_text()
    assert page.count("<svg") == 12 and "http" not in page and "<script" not in page


def test_a_vector_layers_map_shows_each_feature_in_its_class():
    options = {"where": "STATEFP='22'", "field": "AWATER", "classes": 5}
    cli("compare", shared(COUNTIES), "-o", "page.html", **options, **COUNTING_RAMP)
    pixels = maps_in("page.html")["quantile"]
    source = ogr.Open("/vsizip/" + shared(COUNTIES))
    layer = source.GetLayer()
    layer.SetAttributeFilter(options["where"])
    water, x, y, west, east, south, north = np.array(
        [
            (c["AWATER"], *c.geometry().PointOnSurface().GetPoint_2D(), *c.geometry().GetEnvelope())
            for c in layer
        ]
    ).T
    rows, columns = np.nonzero(pixels[..., 3])
    down = np.interp(-y, [-north.max(), -south.min()], [rows.min(), rows.max() + 1])
    across = np.interp(x, [west.min(), east.max()], [columns.min(), columns.max() + 1])
    classes = np.searchsorted(np.quantile(water, [0.2, 0.4, 0.6, 0.8]), water)
    reds = pixels[down.astype(int), across.astype(int), 0]
    assert len(reds) == 64
    np.testing.assert_allclose(reds, 254 * classes / 4, atol=0.5)


def test_a_gdal_without_a_driver_for_the_page_says_so(monkeypatch):
    source = write_raster("cells.tif", np.float32([1, 2, 5]))
    monkeypatch.setenv("GDAL_SKIP", "PNG")
    assert "GDAL's PNG driver" in cli("compare", source, "-o", "page.html", status=1).stderr


def test_the_outer_breaks_and_labels_hold_the_lowest_and_the_highest_value():
    low, high = 1.04, 3_072_984.5
    source = write_raster("a.tif", np.geomspace(low, high, 500))
    listed = re.findall(r"breaks  (.*)", cli("compare", source, "-o", "a.html").stdout)
    tables = re.findall(r"<table>(<tr><td><i .*)", Path("a.html").read_text())
    labels = [" ".join(re.findall(r"</i>([^<]*)", table)) for table in tables]
    closed = [text for text in labels if not re.search("[≤≥&]", text)]
    assert len(listed) > 10 and len(closed) > 10
    for text in listed[1:] + closed:
        numbers = [float(word.replace(",", "")) for word in re.findall(r"\d[\d,.]*", text)]
        assert numbers[0] <= low and numbers[-1] >= high, text


def test_the_page_counts_exactly_and_only_the_methods_that_are_named():
    # The first two lie in one step of the ramp, on either side of a row's limit.
    values = np.float64([99.9, 100.1, *np.geomspace(1, 1e4, 50)])
    source = write_raster("cells.tif", values)
    text = cli("compare", source, "-o", "page.html", method="log,quantile").stdout
    assert list(maps_in("page.html")) == ["log", "quantile"] and "linear" not in text
    limits = np.float64(re.search(r"log +breaks (.*)", text)[1].replace(",", "").split())
    assert 100 in limits
    counts = re.findall(r"</i>[^<]*<td>(\d+)", Path("page.html").read_text().split("</section>")[0])
    assert list(map(int, counts)) == np.bincount(np.searchsorted(limits[1:-1], values)).tolist()
    assert "no effect" in cli("compare", source, method="log", exponent=2, status=2).stderr
