"""Checks how often the exact value lies within two errors of what `compare --quick` gives.

The networks are just large enough for `--quick` to estimate, so that the exact comparison takes
seconds. It prints a Markdown table by metric, and fails if the errors cover too little in all."""

import json
import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bench import Bench, opened, parser, print_header, print_row
from shapes import write

SHAPES = {
    "coauthorship": 60_000,
    "power-law": 80_000,
    "geometric": 80_000,
    "lattice": 50_000,
    "roads": 40_000,
}
REAL_NETWORKS = ["CA-CondMat.txt", "cond-mat-1999.net"]
LEAST_COVERED = 0.93


@dataclass(frozen=True)
class Cell:
    where: str
    metric: str
    quick: float
    exact: float
    # That of the quick value. It is 0 if the value is not marked as an estimate.
    error: float

    def errors_off(self) -> float:
        gap = abs(self.quick - self.exact)
        if gap <= 1e-9 * abs(self.exact):
            return 0.0
        return gap / self.error if self.error > 0 else float("inf")


def networks(bench: Bench, others: list[Path]) -> Iterator[tuple[str, Path]]:
    if others:
        yield from ((path.name, path) for path in others)
        return
    for name in REAL_NETWORKS:
        yield name, bench.networks / name
    for shape, edges in SHAPES.items():
        path = bench.scratch / ("edges.csv" if shape == "coauthorship" else "edges.txt")
        write(bench, shape, edges, path)
        yield shape, path


def columns(bench: Bench, path: Path, flags: list[str]) -> list[dict[str, Any]]:
    command: list[str | Path] = [
        bench.binary,
        "compare",
        path,
        "--json",
        "--threads",
        bench.threads,
    ]
    found = json.loads(bench.execute([*command, *flags]).output)
    if found.get("quick") is False:
        sys.exit(f"{path} is too small for --quick to estimate anything")
    return [{"name": "network", **found["network"]}, *found["backbones"]]


def cells(where: str, quick: dict[str, Any], exact: dict[str, Any]) -> Iterator[Cell]:
    """The estimates, and any value that claims to be exact and is not."""
    errors = quick.get("std_errors", {})
    for metric, value in quick.items():
        if isinstance(value, int | float) and exact[metric] is not None:
            cell = Cell(where, metric, value, exact[metric], errors.get(metric) or 0.0)
            if metric in errors or cell.errors_off() > 0:
                yield cell


def main() -> None:
    flags = parser(__doc__)
    flags.add_argument("files", type=Path, nargs="*", help="networks to use instead of the usual")
    flags.add_argument("--seeds", type=int, nargs="+", default=[1, 2, 3], help="(default: 1 2 3)")
    options = flags.parse_args()
    by_metric: dict[str, list[Cell]] = defaultdict(list)
    with opened(options) as bench:
        for name, path in networks(bench, options.files):
            for seed in options.seeds:
                quick = columns(bench, path, ["--quick", "--seed", str(seed)])
                exact = columns(bench, path, ["--exact", "--seed", str(seed)])
                for ours, theirs in zip(quick, exact, strict=True):
                    for cell in cells(f"{name}, seed {seed}, {ours['name']}", ours, theirs):
                        by_metric[cell.metric].append(cell)

    everything = [cell for group in by_metric.values() for cell in group]
    missed = [cell for cell in everything if cell.errors_off() > 2]
    print_header("Metric", "Estimates", "Within two errors", "Median errors off")
    for metric, group in [*by_metric.items(), ("all", everything)]:
        offs = sorted(cell.errors_off() for cell in group)
        covered = sum(off <= 2 for off in offs) / len(offs)
        print_row(metric, len(offs), f"{covered:.0%}", f"{offs[len(offs) // 2]:.2f}")
    print("\nNot covered:\n")
    for cell in missed:
        values = f"{cell.quick:.4g} ± {cell.error:.2g}, exactly {cell.exact:.4g}"
        print(f"- {cell.where}: {cell.metric} {values}")
    if len(missed) > (1 - LEAST_COVERED) * len(everything):
        sys.exit("the errors are too small")


if __name__ == "__main__":
    main()
