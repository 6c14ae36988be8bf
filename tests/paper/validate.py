"""Rewrites the tables of docs/reference/validation.md: netspine's results beside the published ones."""

import argparse
import csv
import json
import math
import re
import subprocess
import tempfile
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from statistics import mean
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
REPEATS = 25
METHODS = ["convex", "clique-tree"]

# The paper's appendix: n, mean degree, mean distance, clustering and convexity.
SYNTHETIC = {
    "erdos-renyi --nodes 2500": (2500, 10.00, 3.65, 0.00, 0.00),
    "erdos-renyi --nodes 1000": (1000, 10.00, 3.26, 0.01, 0.01),
    "erdos-renyi --nodes 225": (225, 10.00, 2.60, 0.05, 0.03),
    "triangular-lattice --side 15": (225, 5.48, 8.07, 0.43, 0.23),
    "rectangular-lattice --side 15": (225, 3.73, 10.00, 0.00, 0.13),
    "convex --nodes 2500": (2500, 5.97, 10.23, 0.90, 1.00),
    "convex --nodes 1000": (1000, 5.97, 8.40, 0.90, 1.00),
    "convex --nodes 225": (225, 6.01, 5.44, 0.90, 1.00),
}

Published = dict[str, str]


@dataclass(frozen=True)
class Study:
    binary: Path
    shared: Path

    def output(self, command: str, *files: Path) -> str:
        words = [str(self.binary), *command.split(), *map(str, files)]
        return subprocess.run(words, capture_output=True, text=True, check=True).stdout

    def ask(self, command: str, paper: Published) -> Any:
        network = self.shared / "networks" / paper["file"]
        return json.loads(self.output(f"{command} --lcc --unweighted --json", network))

    def papers(self) -> list[Published]:
        with (self.shared / "paper/results.tsv").open() as lines:
            return list(csv.DictReader(lines, delimiter="\t"))


def table(header: str, rows: Iterable[Iterable[str]]) -> str:
    columns = header.split(" | ")
    lines = [f"| {header} |", "|---" + "|--:" * (len(columns) - 1) + "|"]
    return "\n".join(lines + ["| " + " | ".join(row) + " |" for row in rows])


def beside(ours: float, published: str | float, digits: int = 2) -> str:
    return f"{ours:.{digits}f} ({float(published):.{digits}f})"


def skeleton_edges(paper: Published) -> int:
    return round(float(paper["cs_k"]) * int(paper["n"]) / 2)


def skeleton(paper: Published) -> str:
    """The paper removes smaller batches from its protein networks."""
    batch = 0.001 if paper["network"] == "yeast" else 0.01
    return f"convex:strategy=paper,batch={batch}@edges={skeleton_edges(paper)}"


def networks(study: Study) -> str:
    fields = {"mean_degree": "k", "mean_distance": "l", "clustering": "C", "geodesics": "sigma"}

    def row(paper: Published) -> list[str]:
        ours = study.ask("stats", paper)
        cells = [beside(ours[field], paper[column]) for field, column in fields.items()]
        size = beside(ours["nodes"], paper["n"], 0)
        return [paper["network"], size, *cells, beside(ours["corrected_convexity"], paper["Xs"])]

    return table("Network | n | ⟨k⟩ | ⟨ℓ⟩ | C | σ | Xs", map(row, study.papers()))


def skeletons(study: Study) -> str:
    fields = {"clustering": "cs_C", "geodesics": "cs_sigma", "corrected_convexity": "cs_Xs"}

    def row(paper: Published) -> list[str]:
        metrics = ",".join([*fields, "lcc_fraction"])
        command = f"compare -b {skeleton(paper)} --repeats {REPEATS} --metrics {metrics}"
        ours = study.ask(command, paper)["backbones"][0]
        cells = [beside(ours[field], paper[column]) for field, column in fields.items()]
        return [paper["network"], str(skeleton_edges(paper)), *cells, f"{ours['lcc_fraction']:.2f}"]

    return table("Network | Edges | C | σ | Xs | s", map(row, study.papers()))


def communities(study: Study) -> str:
    """NVI is divided by ln 2, which is how the paper's values behave."""

    def rows(paper: Published) -> Iterable[list[str]]:
        trees = "-b spanning-tree -b spanning-tree:ties=breadth-first"
        flags = f"--repeats {REPEATS} --metrics communities,nmi,nvi"
        found = study.ask(f"compare -b {skeleton(paper)} {trees} {flags}", paper)
        count = beside(found["network"]["communities"], paper["communities"], 1)
        yield [paper["network"], "network", count, "", ""]
        kinds = [("convex skeleton", "cs"), ("tree", "st"), ("breadth-first tree", "st")]
        for ours, (name, kind) in zip(found["backbones"], kinds, strict=True):
            count = beside(ours["communities"], paper[f"{kind}_communities"], 1)
            nvi = beside(ours["nvi"] / math.log(2), paper[f"{kind}_nvi"])
            yield ["", name, count, beside(ours["nmi"], paper[f"{kind}_nmi"]), nvi]

    listed = (row for paper in study.papers() if paper["cs_nmi"] for row in rows(paper))
    return table("Network | Of | Communities | NMI | NVI / ln 2", listed)


def synthetic(study: Study) -> str:
    def measure(kind: str, seed: int, path: Path) -> list[float]:
        study.output(f"generate {kind} --seed {seed} -o", path)
        stats = json.loads(study.output(f"stats --json --seed {seed}", path))
        curve = json.loads(study.output(f"convexity --json --seed {seed}", path))["expansion"]
        steps = pairwise(curve)
        of_mean_curve = 1 - sum(max(after - before - curve[0], 0) for before, after in steps)
        fields = ("nodes", "mean_degree", "mean_distance", "clustering", "convexity")
        return [*(stats[field] for field in fields), of_mean_curve]

    def row(kind: str) -> list[str]:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "graph.net"
            samples = [measure(kind, seed, path) for seed in range(1, REPEATS + 1)]
        size, *ours, of_mean_curve = map(mean, zip(*samples, strict=True))
        nodes, *published = SYNTHETIC[kind]
        cells = [beside(value, other) for value, other in zip(ours, published, strict=True)]
        return [f"`{kind}`", beside(size, nodes, 0), *cells, f"{of_mean_curve:.2f}"]

    return table("`generate` | n | ⟨k⟩ | ⟨ℓ⟩ | C | X | X of the mean curve", map(row, SYNTHETIC))


def claims(study: Study) -> str:
    papers = {paper["network"]: paper for paper in study.papers()}
    rewired = study.ask(f"experiment rewiring --repeats {REPEATS}", papers["netscience"])
    curve = {row["fraction_rewired"]: row for row in rewired["tables"]["rewiring"]}
    command = f"compare -b convex:strategy=c-centrality --repeats {REPEATS}"
    metrics = "--metrics edge_fraction,lcc_fraction,convexity,corrected_convexity"
    peak = study.ask(f"{command} {metrics}", papers["as2000"])["backbones"][0]
    remaining = curve[0.05]["degree_preserving"] / curve[0]["degree_preserving"]
    rows = [
        ["Share of netscience's Xs left after rewiring 5%", f"{remaining:.2f} (under 0.5)"],
        ["as2000, `c-centrality`: Xs at the peak", beside(peak["corrected_convexity"], 0.77)],
        ["X there", beside(peak["convexity"], 0.85)],
        ["s there", beside(peak["lcc_fraction"], 0.91)],
        ["Edges removed there", f"{1 - peak['edge_fraction']:.2f} (about a third)"],
    ]
    for name, published in {"netscience": 1.20, "as1999": 0.99, "yeast": 9.45}.items():
        command = f"experiment stability -b {skeleton(papers[name])} --repeats {REPEATS}"
        distance = study.ask(command, papers[name])["tables"]["stability"][0]["fraction_of_edges"]
        claim = f"Edit distance between skeletons of {name}, in % of the edges"
        rows.append([claim, beside(100 * distance, published)])
    return table("Claim | Value", rows)


def methods(study: Study) -> str:
    def row(paper: Published) -> list[str]:
        flags = " ".join(f"-b {name}@convexity={paper['cs_Xs']}" for name in METHODS)
        metrics = "--metrics edges,components,corrected_convexity"
        found = study.ask(f"compare {flags} {metrics}", paper)["backbones"]
        for ours in found:
            assert ours["components"] == 1 and ours["corrected_convexity"] >= float(paper["cs_Xs"])
        sizes = [str(ours["edges"]) for ours in found]
        return [paper["network"], paper["cs_Xs"], str(skeleton_edges(paper)), *sizes]

    names = " | ".join(f"`{name}`" for name in METHODS)
    return table(f"Network | Xs | Published | {names}", map(row, study.papers()))


TABLES: list[Callable[[Study], str]] = [
    networks,
    skeletons,
    communities,
    synthetic,
    claims,
    methods,
]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, default=ROOT / "target/release/netspine")
    parser.add_argument("--shared", type=Path, default=ROOT.parent / "shared")
    arguments = parser.parse_args()
    study, page = Study(arguments.binary, arguments.shared), ROOT / "docs/reference/validation.md"
    text = page.read_text()
    for make in TABLES:
        marker = f"<!-- {make.__name__} -->\n"
        before, after = text.split(marker)
        text = before + marker + make(study) + "\n" + re.sub(r"\A(\|.*\n)*", "", after)
    page.write_text(text)


if __name__ == "__main__":
    main()
