"""Runs netspine and its peers as processes on the same networks, and compares their answers."""

import argparse
import csv
import io
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from peers import TRIALS

HERE = Path(__file__).resolve().parent
WORKSPACE = HERE.parent.parent
TOLERANCE = 1e-9
CODELENGTH_TOLERANCE = 0.003

COMMANDS = {
    "load": ["stats", "--metrics", "nodes,edges", "--json"],
    "betweenness": ["scores", "-b", "betweenness"],
    "salience": ["scores", "-b", "salience"],
    "distance": ["stats", "--metrics", "mean_distance", "--json"],
    "communities": ["communities", "--trials", str(TRIALS), "--json"],
    "convexity": ["convexity", "--runs", "100"],
    "convexity-curve": ["convexity", "--runs", "100", "--json"],
    "convex": ["extract", "-b", "convex"],
    "convex-order": ["scores", "-b", "convex"],
    "spanning-tree": ["extract", "-b", "spanning-tree"],
    "clique-tree": ["extract", "-b", "clique-tree"],
    "compare": ["compare", "--json"],
}


@dataclass(frozen=True)
class Network:
    """The largest component of a file in the folder of networks, or at an absolute path."""

    file: str
    weighted: bool = False

    def __str__(self) -> str:
        return self.file + (", weighted" if self.weighted else "")


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_bytes: int
    output: Any


@dataclass(frozen=True)
class Verdict:
    agrees: bool
    detail: str

    def __str__(self) -> str:
        return self.detail if self.agrees else f"DISAGREES: {self.detail}"


class Bench:
    def __init__(self, options: argparse.Namespace, scratch: Path) -> None:
        self.binary: Path = options.binary.resolve()
        self.networks: Path = options.networks
        self.threads = str(options.threads)
        self.scratch = scratch
        self.edge_lists: dict[str, Path] = {}
        self.peer_runs: dict[tuple[str, str, Network], Run] = {}

    def execute(self, command: Sequence[str | Path]) -> Run:
        report = self.scratch / "stopwatch"
        threads = {"OMP_NUM_THREADS": self.threads, "RAYON_NUM_THREADS": self.threads}
        done = subprocess.run(
            [sys.executable, "-S", HERE / "stopwatch.py", report, *command],
            capture_output=True,
            encoding="utf-8",
            env=os.environ | threads | {"NETSPINE_CACHE": "off"},
            check=False,
        )
        if done.returncode != 0:
            sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stderr}")
        seconds, peak_bytes = report.read_text().split()
        return Run(float(seconds), int(peak_bytes), done.stdout)

    def netspine(self, job: str, network: Network) -> Run:
        subcommand, *flags = COMMANDS[job]
        flags += ["--lcc", "--threads", self.threads]
        flags += [] if network.weighted else ["--unweighted"]
        return self.execute([self.binary, subcommand, self.networks / network.file, *flags])

    def edge_list(self, network: Network) -> Path:
        """The network as CSV, since no peer reads all of these formats."""
        if network.file not in self.edge_lists:
            source = self.networks / network.file
            path = self.edge_lists[network.file] = self.scratch / f"{source.name}.csv"
            self.execute([self.binary, "convert", source, "--lcc", "-o", path])
        return self.edge_lists[network.file]

    def peer(self, peer: str, job: str, network: Network) -> Run:
        key = (peer, job, network)
        if key not in self.peer_runs:
            flags = ["--weighted"] if network.weighted else []
            edges = self.edge_list(network)
            run = self.execute([sys.executable, HERE / "peers.py", peer, job, edges, *flags])
            reply = json.loads(run.output)
            self.peer_runs[key] = Run(reply["seconds"], run.peak_bytes, reply["answer"])
        return self.peer_runs[key]

    def judge(self, ours: Run, peer: str, job: str, network: Network) -> Verdict:
        theirs = self.peer(peer, job, network).output
        if job == "communities":
            excess = json.loads(ours.output)["codelength"] / theirs - 1
            return Verdict(excess <= CODELENGTH_TOLERANCE, f"codelength {excess:+.2%}")
        if job == "distance":
            gaps = [abs(json.loads(ours.output)["mean_distance"] - theirs)]
        else:
            scores = {ends: float(row["score"]) for ends, row in edge_rows(ours.output)}
            edges = [ends for ends, _ in edge_rows(self.edge_list(network).read_text("utf-8"))]
            if len(scores) != len(edges) or scores.keys() != set(edges):
                return Verdict(False, "other edges")
            gaps = [abs(scores[ends] - score) for ends, score in zip(edges, theirs, strict=True)]
        return Verdict(all(gap <= TOLERANCE for gap in gaps), f"within {max(gaps):.0e}")


def edge_rows(table: str) -> Iterator[tuple[frozenset[str], dict[str, str]]]:
    for row in csv.DictReader(io.StringIO(table)):
        yield frozenset((row["source"], row["target"])), row


def parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument(
        "--binary",
        type=Path,
        default=WORKSPACE / "target/release/netspine",
        help="the netspine program (default: the release build)",
    )
    parser.add_argument(
        "--networks",
        type=Path,
        default=WORKSPACE.parent / "shared/networks",
        metavar="DIR",
        help="the folder of networks (default: ../shared/networks)",
    )
    parser.add_argument("--threads", type=int, default=2, help="for every program (default: 2)")
    return parser


@contextmanager
def opened(options: argparse.Namespace) -> Iterator[Bench]:
    if not options.binary.is_file():
        sys.exit(f"there is no {options.binary}; run cargo build --release, or pass --binary")
    with tempfile.TemporaryDirectory() as scratch:
        yield Bench(options, Path(scratch))


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_header(*titles: str) -> None:
    print_row(*titles)
    print("|" + "---|" * len(titles))
