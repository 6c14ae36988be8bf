"""Reads PDF figures with poppler: the fonts are embedded, and no text is small or overlaps.

Usage: printing.py NETSPINE ["extract FILE -b SPEC" ...]
"""

import itertools
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

FIGURES = [
    "extract sample:les-miserables -b convex --label-count 77",
    "extract sample:literature -b convex",
    "extract sample:literature --link keywords -b convex --colour mean_year",
    "extract sample:stocks --labels sector -b spanning-tree",
    "extract sample:trade --directed -b disparity",
    "extract sample:coauthors -b convex --against salience",
]
WIDTHS_MM = [60, 85, 180]


class Word(NamedTuple):
    text: str
    left: float
    right: float
    top: float
    bottom: float


def word_of(element: ElementTree.Element) -> Word:
    sides = (float(element.attrib[side]) for side in ("xMin", "xMax", "yMin", "yMax"))
    return Word(element.text or "", *sides)


def run(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def check(pdf: Path, width_mm: int) -> str:
    fonts = run("pdffonts", pdf).splitlines()[2:]
    assert fonts and all(font.split()[-5] == "yes" for font in fonts), fonts
    tree = ElementTree.fromstring(run("pdftotext", "-bbox", pdf, "-"))
    [page] = tree.findall(".//{*}page")
    width = float(page.attrib["width"])
    assert abs(width - width_mm * 72 / 25.4) < 0.01, width
    # The halo of a name is the same word in the same place.
    words = {word_of(element) for element in page}
    assert len(words) > 20
    # A word's box is one em high, as DejaVu Sans has an ascent of 0.76 and a descent of 0.24.
    smallest = min(word.bottom - word.top for word in words)
    assert smallest >= 6, smallest
    for word in words:
        assert word.left >= 0 and word.right <= width, word
        assert word.top >= 0 and word.bottom <= float(page.attrib["height"]), word
    for one, other in itertools.combinations(words, 2):
        across = min(one.right, other.right) - max(one.left, other.left)
        down = min(one.bottom, other.bottom) - max(one.top, other.top)
        assert min(across, down) <= 0.01, (one, other)
    return f"{len(words)} words, the smallest {smallest:.1f} pt"


def main() -> None:
    netspine, *figures = sys.argv[1:]
    with tempfile.TemporaryDirectory() as folder:
        pdf = Path(folder) / "figure.pdf"
        for figure, width in itertools.product(figures or FIGURES, WIDTHS_MM):
            run(netspine, *shlex.split(figure), "--width", f"{width}mm", "-o", pdf)
            print(f"{figure} at {width} mm: {check(pdf, width)}")


if __name__ == "__main__":
    main()
