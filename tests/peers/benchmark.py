"""Times netspine beside igraph, NetworKit, rustworkx and Infomap, checks that their answers agree,
and prints a Markdown table. netspine's time is the whole process, file reading and output included;
a peer's is its call alone. Exits with 1 if an answer differs."""

import argparse
import sys
from dataclasses import dataclass

from bench import Bench, Network, Run, opened, parser, print_header, print_row

PGP = Network("pgp.net")
FACEBOOK = Network("facebook-circles.net")
SLOW_PEERS = ("NetworKit", "rustworkx")
# Runs are repeated only until they have taken this long together.
REPEAT_SECONDS = 20


@dataclass(frozen=True)
class Race:
    job: str
    network: Network
    peer: str = "igraph"
    # What the peer runs instead, where it has no such job.
    yardstick: str | None = None


RACES = [
    Race("betweenness", PGP),
    Race("betweenness", FACEBOOK),
    *(Race("betweenness", network, peer) for peer in SLOW_PEERS for network in (PGP, FACEBOOK)),
    Race("betweenness", Network("cond-mat-1999.net", weighted=True)),
    *(Race("distance", network) for network in (PGP, FACEBOOK)),
    *(Race("salience", network, yardstick="betweenness") for network in (PGP, FACEBOOK)),
    Race("convexity", PGP, yardstick="betweenness"),
    Race("convexity", FACEBOOK, yardstick="betweenness"),
    Race("convexity-curve", PGP, yardstick="betweenness"),
    Race("convexity-curve", FACEBOOK, yardstick="betweenness"),
    *(Race("communities", network, "Infomap") for network in (PGP, FACEBOOK)),
    Race("convex", PGP, yardstick="betweenness"),
    Race("compare", Network("CA-CondMat.txt"), yardstick="betweenness"),
]

SCALES = {
    "100,000 edges": ["--edges", "100000"],
    "1,000,000 edges": ["--edges", "1000000"],
    "100,000 edges, hubs of degree 10,000": ["--edges", "100000", "--hub-degree", "10000"],
}
SCALE_JOBS = ["load", "spanning-tree", "convex-order", "clique-tree", "communities", "compare"]


def fastest(bench: Bench, job: str, network: Network, repeats: int) -> Run:
    runs = [bench.netspine(job, network)]
    while len(runs) < repeats and sum(run.seconds for run in runs) < REPEAT_SECONDS:
        runs.append(bench.netspine(job, network))
    return min(runs, key=lambda run: run.seconds)


def cost(run: Run) -> str:
    digits = 3 if run.seconds < 1 else 2 if run.seconds < 10 else 1
    return f"{run.seconds:.{digits}f} s, {run.peak_bytes / 1e6:.0f} MB"


def race_peers(bench: Bench, races: list[Race], options: argparse.Namespace) -> bool:
    print_header("Job", "Network", "netspine", "Peer", "Its cost", "Faster by", "Answer")
    all_agree = True
    our_runs: dict[tuple[str, Network], Run] = {}
    for race in races:
        key = (race.job, race.network)
        ours = our_runs[key] = our_runs.get(key) or fastest(bench, *key, options.repeats)
        theirs = bench.peer(race.peer, race.yardstick or race.job, race.network)
        verdict = None
        if not race.yardstick or (race.job == "salience" and not options.quick):
            verdict = bench.judge(ours, race.peer, *key)
            all_agree &= verdict.agrees
        ratio = theirs.seconds / ours.seconds
        print_row(
            *key,
            cost(ours),
            f"{race.peer}'s {race.yardstick}" if race.yardstick else race.peer,
            cost(theirs),
            f"{ratio:.1f}×",
            verdict or "not compared",
        )
    return all_agree


def grow(bench: Bench, jobs: list[str], repeats: int) -> None:
    networks = [Network(str(bench.scratch / f"{n}.csv"), weighted=True) for n in range(len(SCALES))]
    for network, flags in zip(networks, SCALES.values(), strict=True):
        bench.execute([bench.binary, "generate", "coauthorship", *flags, "-o", network.file])
    print_header("Job", *SCALES, "Tenfold edges take")
    for job in jobs:
        small, large, hubs = (fastest(bench, job, network, repeats) for network in networks)
        growth = f"{large.seconds / small.seconds:.1f}×"
        print_row(job, cost(small), cost(large), cost(hubs), growth)


def main() -> int:
    flags = parser(__doc__)
    flags.add_argument("--only", action="append", metavar="JOB", help="run this job; repeatable")
    flags.add_argument(
        "--quick",
        action="store_true",
        help="skip NetworKit, rustworkx, and the networks on which igraph takes minutes",
    )
    flags.add_argument(
        "--scale", action="store_true", help="instead, time netspine on large generated networks"
    )
    flags.add_argument(
        "--repeats", type=int, default=3, help="take netspine's best of so many (default: 3)"
    )
    options = flags.parse_args()
    races = [
        race
        for race in RACES
        if not options.quick or (race.peer not in SLOW_PEERS and race.network in (PGP, FACEBOOK))
    ]
    jobs = list(SCALE_JOBS if options.scale else dict.fromkeys(race.job for race in races))
    if unknown := set(options.only or []) - set(jobs):
        flags.error(f"no job {', '.join(sorted(unknown))}; choose from {', '.join(jobs)}")
    jobs = options.only or jobs
    with opened(options) as bench:
        if options.scale:
            grow(bench, jobs, options.repeats)
            return 0
        return 0 if race_peers(bench, [race for race in races if race.job in jobs], options) else 1


if __name__ == "__main__":
    sys.exit(main())
