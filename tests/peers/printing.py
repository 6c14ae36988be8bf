"""Reads PDF figures with poppler: the fonts are embedded, and no text is small or overlaps.

Usage: printing.py NETSPINE ["extract FILE -b SPEC" ...]
"""

import itertools
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path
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
    words = {
        (word.text, *(float(word.attrib[side]) for side in ("xMin", "xMax", "yMin", "yMax")))
        for word in page
    }
    assert len(words) > 20
    # A word's box is one em high, as DejaVu Sans has an ascent of 0.76 and a descent of 0.24.
    smallest = min(bottom - top for *_, top, bottom in words)
    assert smallest >= 6, smallest
    for text, left, right, top, bottom in words:
        assert left >= 0 and right <= width and top >= -0.1, text
        assert bottom <= float(page.attrib["height"]), text
    for one, other in itertools.combinations(words, 2):
        across = min(one[2], other[2]) - max(one[1], other[1])
        down = min(one[4], other[4]) - max(one[3], other[3])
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
