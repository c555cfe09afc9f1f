"""Real data that resemble a fill value, a collar or a total. Midtone may ask, but never drops."""

import csv
import warnings

import numpy as np
import pytest
from hosts import by_command

import midtone

SEEDS = range(40)


def share_fitted(values):
    """None where Midtone stops to ask."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            scale = midtone.fit(values, method="quantile")
        except ValueError as stop:
            assert "set nodata to none" in str(stop)
            return None
    return sum(scale["counts"]) / values.size


def relief(random, shape=(70, 90)):
    """Smooth hills, from 0 to 1."""
    rows, columns = np.mgrid[0 : 1 : shape[0] * 1j, 0 : 1 : shape[1] * 1j]
    waves = random.normal(0, 7, (12, 3))
    heights = sum(np.sin(a * rows + b * columns + c) for a, b, c in waves)
    return (heights - heights.min()) / np.ptp(heights)


def from_the_middle(shape=(70, 90)):
    return np.hypot(*np.mgrid[-1 : 1 : shape[0] * 1j, -1 : 1 : shape[1] * 1j])


def prices(random):
    usual = np.round(random.lognormal(random.uniform(2, 7), 0.7, random.integers(5, 300)))
    return np.append(usual, random.choice([99, 255, 999, 9999, 32767, 65535]))


def ocean_depths(random):
    depths = np.round(random.uniform(-random.uniform(7000, 11000), 0, 2000))
    return np.append(depths, [-9999] * random.integers(1, 4)).astype(np.int16)


def debts(random):
    amounts = np.round(random.normal(0, random.uniform(4000, 20000), 200))
    return np.append(amounts, random.choice([-1111, -2222, -5555, -8888, -9999], 3))


def saturated(random):
    top, kind = [(255, np.uint8), (32767, np.int16), (65535, np.uint16)][random.integers(3)]
    cells = (relief(random) + 0.05) * top * random.uniform(0.1, 0.9)
    return np.where(relief(random) > 0.9, top, cells).astype(kind)


def island(random):
    heights = (relief(random) + 1) * (random.uniform(0.5, 0.9) - from_the_middle())
    kind = random.choice([np.uint16, np.int16, np.float32])
    return (np.maximum(heights, 0) * random.uniform(30, 3000)).astype(kind)


def storm(random):
    rain = np.maximum(0, relief(random) - from_the_middle() / random.uniform(1, 2)) ** 2
    return (rain * 5000).astype(random.choice([np.uint16, np.float32]))


def masses_of_stars(random):
    return 10 ** random.normal(random.uniform(19, 33), random.uniform(0.1, 2), 100)


@pytest.mark.parametrize(
    "make, most_questions",
    [
        (prices, 0),
        (ocean_depths, 0),
        (debts, 0),
        (island, 0),
        (storm, 0),
        (masses_of_stars, 0),
        (saturated, len(SEEDS)),
    ],
)
def test_no_real_value_is_left_out(make, most_questions):
    shares = [share_fitted(make(np.random.default_rng(seed))) for seed in SEEDS]
    assert set(shares) <= {1, None} and shares.count(None) <= most_questions


@pytest.mark.parametrize("seed", SEEDS)
def test_among_the_same_data_a_fill_value_is_found(seed):
    random = np.random.default_rng(seed)
    values = random.choice([prices, island, storm])(random).astype(np.float64).ravel()
    fills = [random.choice([-9999, -32768, -99999, -3.4e38, 9.97e36])] * random.integers(2, 900)
    both = random.permutation(np.append(values, fills))
    assert share_fitted(both) == values.size / both.size


@pytest.mark.parametrize("seed", SEEDS)
def test_around_a_tilted_scene_the_collar_is_found(seed):
    random = np.random.default_rng(seed)
    rows, columns = np.mgrid[-1:1:70j, -1:1:90j]
    turned = (rows + 1j * columns) * np.exp(1j * random.uniform(0.1, 0.7))
    inside = np.maximum(abs(turned.real), abs(turned.imag)) < random.uniform(0.6, 0.8)
    cells = np.uint16(inside * (1 + 2 * relief(random)) * random.uniform(40, 9000))
    assert share_fitted(cells) == inside.mean()


def rows_fitted(rows):
    """None where Midtone stops to ask."""
    with open("t.csv", "w", newline="") as file:
        csv.writer(file).writerows([("name", "v"), *rows])
    scale, words = by_command("t.csv", {"field": "v", "method": "quantile"})
    assert scale or "set totals to keep" in words
    return scale and sum(scale["counts"])


def places(random):
    amounts = np.round(random.lognormal(random.uniform(4, 12), 1, random.integers(4, 40)))
    return [[f"Place {i}", amount + 1] for i, amount in enumerate(amounts)]


@pytest.mark.parametrize("seed", range(15))
def test_a_row_with_only_a_totals_name_or_only_its_sum_is_never_dropped(seed):
    random = np.random.default_rng(seed)
    rows = places(random)
    assert rows_fitted(rows) == len(rows)
    capital = ["Capital", sum(amount for _, amount in rows)]
    assert rows_fitted([*rows, capital]) in (None, len(rows) + 1)
    rows[random.integers(len(rows))][0] = random.choice(
        ["Total", "Total Wine", "All Saints", "Sum"]
    )
    assert rows_fitted(rows) in (None, len(rows))


@pytest.mark.parametrize("seed", range(15))
def test_a_row_with_both_always_is(seed):
    random = np.random.default_rng(seed)
    blocks = [places(random) for _ in range(random.integers(1, 4))]
    word = random.choice(["Total", "TOTAL", "Grand total", "Insgesamt", "Totaal"])
    rows = []
    for block in blocks:
        subtotal = ["Subtotal", sum(amount for _, amount in block)]
        rows += [*block, subtotal] if len(blocks) > 1 else block
    total = [word, sum(amount for block in blocks for _, amount in block)]
    assert rows_fitted([total, *rows] if seed % 2 else [*rows, total]) == sum(map(len, blocks))
