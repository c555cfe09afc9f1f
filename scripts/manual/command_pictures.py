"""The manual's pictures that the commands draw."""

import re
import subprocess
from pathlib import Path

from browser import Browser
from osgeo import gdal
from plates import DOCS, WIDTH, plate, save, white_page, write
from qgis.PyQt.QtGui import QColor, QImage, QPainter
from qgis.PyQt.QtSvg import QSvgRenderer


def shell(line: str) -> str:
    result = subprocess.run(["bash", "-ec", line], capture_output=True, text=True)
    if result.returncode != 0:
        raise RuntimeError(f"{line}\n{result.stderr}")
    return result.stdout


def painted(words: str) -> QImage:
    shell(f"midtone paint {words} -o painted.png --overwrite")
    return QImage("painted.png")


def gallery() -> None:
    """Runs the page's own commands, so that each picture is what its command gives."""
    page = (DOCS / "gallery.md").read_text(encoding="utf-8")
    for commands in re.findall(r"^```sh\n(.*?)^```", page, re.MULTILINE | re.DOTALL):
        shell(commands)
        for name in re.findall(r"(\w+\.png)$", commands, re.MULTILINE):
            save(Path(name).stem, QImage(name))


def web_page() -> None:
    shell(
        "midtone paint countries.gpkg --field mercator --center 100 --palette PuOr_r --also km2"
        " --title 'Size on Mercator (%)' --heading 'Who gains on a Mercator map' -o page.html"
    )
    browser = Browser()
    try:
        browser.open("page.html", WIDTH, 440).point_at("#map", 0.36, 0.61)
        browser.screen()
    finally:
        browser.driver.quit()
    save("page", QImage("screen.png"))


def methods() -> None:
    def maps(side: int, *choices: str) -> dict[str, QImage]:
        looks = f"australia.tif --title m --missing transparent --legend --size {side}"
        return {each.split()[0]: painted(f"{looks} --method {each}") for each in choices}

    save("continuous", plate(maps(200, "linear", "power", "symlog", "log", "equalize", "auto"), 3))
    counted = ("round", "equal", "quantile", "natural", "geometric", "stddev", "headtail")
    choices = [f"{each} --classes 6 --snap" for each in counted]
    save("classed", plate(maps(150, *choices, "box", "manual --breaks 200,500,1000"), 3))


def centers() -> None:
    choices = {
        "sides: proportional": "--method linear",
        "sides: full": "--method linear --sides full",
        "method: auto": "--method auto",
        "method: round, neutral: 500": "--method round --neutral 500",
    }
    looks = "relief.tif --center 0 --legend --size 270"
    save("centers", plate({text: painted(f"{looks} {how}") for text, how in choices.items()}, 2))


def directions() -> None:
    gdal.DEMProcessing("aspect.tif", "australia.tif", "aspect", computeEdges=True)
    choices = {"period: 360": "", "period: 360, classes: 8": "--classes 8"}
    looks = "aspect.tif --period 360 --missing transparent --legend --size 270"
    save("directions", plate({text: painted(f"{looks} {how}") for text, how in choices.items()}, 2))


def shading() -> None:
    gdal.Translate("asia.tif", "geoid.tif", projWin=[90, 40, 161, -20])
    choices = {
        "plain": "",
        "shade: 0.6": "--shade 0.6",
        "shade: 1, azimuth: 45": "--shade 1 --azimuth 45",
    }
    looks = "asia.tif --center 0 --palette vik"
    save("shading", plate({text: painted(f"{looks} {how}") for text, how in choices.items()}, 3))


def legends() -> None:
    shell("midtone fit australia.tif --title 'Height (m)' -o heights.json --overwrite")
    choices = {
        "as it starts": "",
        "percentiles": "--percentiles",
        "swatches": "--legend swatches",
        "by value, with histogram": "--orientation horizontal --spacing value --histogram",
    }
    drawn = {}
    for text, how in choices.items():
        svg = QSvgRenderer(shell(f"midtone legend heights.json {how}").encode())
        drawn[text] = white_page(svg.defaultSize().width(), svg.defaultSize().height())
        painter = QPainter(drawn[text])
        svg.render(painter)
        painter.end()
    save("legends", plate(drawn, 4, gap=60))


def palette_kinds() -> None:
    choices = {
        "sequential: cividis": "--palette cividis",
        "diverging: vik": "--palette vik --center 0 --method power",
        "land and sea: oleron": "--palette oleron --center 0 --method power --sides full",
    }
    gdal.Translate("small.tif", "relief.tif", width=284, resampleAlg="average")
    save("kinds", plate({text: painted(f"small.tif {how}") for text, how in choices.items()}, 3))


def palettes() -> None:
    listed = [line.split() for line in shell("midtone palette --list").splitlines()]
    lines: list[tuple[str, str]] = []
    for kind in ("sequential", "diverging", "land-sea", "cyclic"):
        lines += [("", kind)] + [(words[0], words[0]) for words in listed if words[1] == kind]
    rows, height, width = -(-len(lines) // 4), 18, WIDTH // 4
    page = white_page(WIDTH, rows * height + 4)
    painter = QPainter(page)
    for place, (name, text) in enumerate(lines):
        left, top = place // rows * width + 4, place % rows * height + 2
        write(painter, left, top + 13, text, 12, not name)
        colors = shell(f"midtone palette -n 140 --palette {name}") if name else ""
        for x, color in enumerate(colors.split()):
            painter.fillRect(left + 70 + x, top + 1, 1, height - 3, QColor(color))
    painter.end()
    save("palettes", page, keeps_all_colors=True)


MAKERS = (
    gallery,
    web_page,
    methods,
    centers,
    directions,
    shading,
    legends,
    palette_kinds,
    palettes,
)
