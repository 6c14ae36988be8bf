"""Times `compare` on networks of many shapes, and prints a Markdown table.

The yardstick is igraph's edge betweenness on pgp, in the same run, which makes the times of
different machines comparable."""

import math
import random
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

from bench import Bench, Network, opened, parser, print_header, print_row

Ties = Iterator[tuple[int, int]]


def roads(edges: int) -> Ties:
    """A square grid from which three streets in ten are missing."""
    side = round(math.sqrt(edges / 1.4))
    chance = random.Random(1)
    return (tie for tie in grid(side) if chance.random() < 0.7)


def lattice(edges: int) -> Ties:
    return grid(round(math.sqrt(edges / 2)))


def grid(side: int) -> Ties:
    for node in range(side * side):
        if node % side + 1 < side:
            yield node, node + 1
        if node + side < side * side:
            yield node, node + side


def star(edges: int) -> Ties:
    return ((0, leaf) for leaf in range(1, edges + 1))


def components(edges: int) -> Ties:
    """Separate random graphs of 12 nodes and 20 edges."""
    chance = random.Random(1)
    pairs = [(u, v) for u in range(12) for v in range(u)]
    for first in range(0, edges // 20 * 12, 12):
        for u, v in chance.sample(pairs, 20):
            yield first + u, first + v


OWN_SHAPES: dict[str, Callable[[int], Ties]] = {
    "roads": roads,
    "lattice": lattice,
    "star": star,
    "components": components,
}
SHAPES = ["coauthorship", "power-law", "geometric", "complete", *OWN_SHAPES]


def write(bench: Bench, shape: str, edges: int, path: Path) -> None:
    if shape == "coauthorship":
        bench.execute([bench.binary, "generate", shape, "--edges", str(edges), "-o", path])
    elif shape in OWN_SHAPES:
        with path.open("w") as file:
            file.writelines(f"{u} {v}\n" for u, v in OWN_SHAPES[shape](edges))
    else:
        script = bench.networks.parent / "shapes.py"
        bench.execute([sys.executable, script, shape, str(edges), path])


def main() -> None:
    flags = parser(__doc__)
    flags.add_argument("--only", action="append", choices=SHAPES, help="run this shape; repeatable")
    flags.add_argument(
        "--edges", type=int, nargs="+", default=[100_000, 1_000_000], help="the sizes to run"
    )
    flags.add_argument("--quick", action="store_true", help="time compare --quick")
    options = flags.parse_args()
    accuracy = ["--quick"] if options.quick else []
    with opened(options) as bench:
        yardstick = bench.peer("igraph", "betweenness", Network("pgp.net")).seconds
        print(f"The yardstick takes {yardstick:.1f} s.\n")
        print_header("Shape", "Edges", "Seconds", "Yardsticks", "MB")
        for shape in options.only or SHAPES:
            for edges in options.edges:
                path = bench.scratch / ("edges.csv" if shape == "coauthorship" else "edges.txt")
                write(bench, shape, edges, path)
                command: list[str | Path] = [bench.binary, "compare", path, *accuracy]
                run = bench.execute([*command, "--threads", bench.threads])
                seconds = f"{run.seconds:.1f}"
                yardsticks = f"{run.seconds / yardstick:.1f}"
                print_row(shape, f"{edges:,}", seconds, yardsticks, f"{run.peak_bytes / 1e6:.0f}")
                path.unlink()


if __name__ == "__main__":
    main()
