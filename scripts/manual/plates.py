"""Sets pictures side by side, and saves them small."""

import subprocess
from pathlib import Path

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QImage, QPainter

DOCS = Path(__file__).resolve().parents[2] / "docs"
# About the width of a page's text.
WIDTH = 880
CAPTION, GAP = 22, 8


def white_page(width: int, height: int) -> QImage:
    page = QImage(width, height, QImage.Format.Format_RGB32)
    page.fill(Qt.GlobalColor.white)
    return page


def write(painter: QPainter, left: int, base: int, text: str, size: int, is_bold: bool) -> None:
    font = painter.font()
    font.setPixelSize(size)
    font.setBold(is_bold)
    painter.setFont(font)
    painter.drawText(left, base, text)


def plate(pictures: dict[str, QImage], columns: int, gap: int = GAP) -> QImage:
    """A grid of pictures, each under its caption."""
    images = list(pictures.values())
    rows = [images[first:][:columns] for first in range(0, len(images), columns)]
    widths = [max(each.width() for each in images[i::columns]) + gap for i in range(columns)]
    heights = [max(each.height() for each in row) + CAPTION + GAP for row in rows]
    page = white_page(sum(widths), sum(heights))
    painter = QPainter(page)
    for place, (caption, picture) in enumerate(pictures.items()):
        left, top = sum(widths[: place % columns]) + GAP // 2, sum(heights[: place // columns])
        write(painter, left, top + CAPTION - 6, caption, 14, True)
        painter.drawImage(left, top + CAPTION, picture)
    painter.end()
    return page


def save(name: str, picture: QImage, keeps_all_colors: bool = False) -> None:
    """256 colors take a third of the room."""
    target = DOCS / "pictures" / f"{name}.png"
    if not picture.save(str(target)):
        raise OSError(f"Cannot write {target}.")
    if not keeps_all_colors:
        reduce = ["pngquant", "--force", "--strip", "--nofs", "--speed=1"]
        subprocess.run([*reduce, "--output", target, target], check=True)
