"""Checks that igraph and networkx read what netspine writes, and netspine what they write.

Usage: python read_back.py PATH_TO_NETSPINE
"""

import csv
import html.entities
import json
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import igraph
import networkx as nx

Graph = Any
Reader = Callable[[Path], Graph]

CASES = Path(__file__).parents[2] / "core/formats/tests/cases"
PLAIN_NAMES = ["Ana", "007", "7", "NA", "Šubelj", "电脑", "alone"]
AWKWARD_NAMES = ["Doe, J", 'say "hi"', "C#", "a & <b>", "Šubelj", "it's", "alone"]
WEIGHTS = [3.0, 0.25, 1e-23, 2.5e20, 1.0]


def path_through(names: list[str]) -> Graph:
    """A weighted path with attributes of every type, and the last node isolated."""
    graph = nx.Graph()
    for number, name in enumerate(names):
        graph.add_node(name, town=f"town <{number}>", born=1950 + number, share=number + 0.5)
    for number, weight in enumerate(WEIGHTS):
        graph.add_edge(*names[number : number + 2], weight=weight, kept=number % 2 == 0)
    return graph


def from_igraph(load: Callable[[str], Graph], name_key: str) -> Reader:
    def read(path: Path) -> Graph:
        source = load(str(path))
        if source.is_directed():
            raise ValueError("the graph is directed")
        names = source.vs[name_key]
        graph = nx.Graph()
        graph.add_nodes_from((names[node.index], node.attributes()) for node in source.vs)
        graph.add_edges_from((names[e.source], names[e.target], e.attributes()) for e in source.es)
        return graph

    return read


def from_table(delimiter: str) -> Reader:
    def read(path: Path) -> Graph:
        with path.open(encoding="utf-8", newline="") as file:
            rows = list(csv.DictReader(file, delimiter=delimiter))
        return nx.Graph((r["source"], r["target"], {"weight": float(r["weight"])}) for r in rows)

    return read


def from_json(path: Path) -> Graph:
    return nx.node_link_graph(json.loads(path.read_text(encoding="utf-8")))


def from_ncol(path: str) -> Graph:
    return igraph.Graph.Read_Ncol(path, directed=False)


def differences(found: Graph, expected: Graph, holds: str) -> list[str]:
    """Compares as much as a format holds: "edges", "nodes" too, or "all"."""
    faults = []
    nodes = {node for node in expected if holds != "edges" or expected.degree(node)}
    if set(found) != nodes or found.number_of_edges() != expected.number_of_edges():
        return [f"nodes {sorted(found)} and {found.number_of_edges()} edges"]
    for u, v, data in expected.edges(data=True):
        for key in data if holds == "all" else ["weight"]:
            if found.get_edge_data(u, v, {}).get(key) != data[key]:
                faults.append(f"{key} of {u}-{v}: {found.get_edge_data(u, v)}")
    for node, data in expected.nodes(data=True) if holds == "all" else []:
        if any(found.nodes[node].get(key) != value for key, value in data.items()):
            faults.append(f"{node}: {found.nodes[node]}")
    return faults


def to_igraph(graph: Graph, name_key: str = "name") -> Graph:
    return igraph.Graph.from_networkx(graph, vertex_attr_hashable=name_key)


def readers() -> list[tuple[str, str, Reader, str, list[str]]]:
    """The peer, the extension, how to read it, what it holds, and the names it can take."""
    # Character references are lost on igraph in GML, and on both peers in Pajek.
    ascii_names = [name.replace("Š", "S") for name in AWKWARD_NAMES]
    unquoted_names = [name.replace('"', "") for name in AWKWARD_NAMES]
    graphs = igraph.Graph
    return [
        ("networkx", "graphml", nx.read_graphml, "all", AWKWARD_NAMES),
        ("networkx", "gexf", nx.read_gexf, "all", AWKWARD_NAMES),
        ("networkx", "gml", nx.read_gml, "all", AWKWARD_NAMES),
        ("networkx", "json", from_json, "all", AWKWARD_NAMES),
        ("networkx", "net", lambda path: nx.Graph(nx.read_pajek(path)), "nodes", unquoted_names),
        ("networkx", "txt", nx.read_weighted_edgelist, "edges", PLAIN_NAMES),
        ("csv", "csv", from_table(","), "edges", AWKWARD_NAMES),
        ("csv", "tsv", from_table("\t"), "edges", AWKWARD_NAMES),
        ("igraph", "graphml", from_igraph(graphs.Read_GraphML, "name"), "all", AWKWARD_NAMES),
        ("igraph", "gml", from_igraph(graphs.Read_GML, "label"), "all", ascii_names),
        ("igraph", "net", from_igraph(graphs.Read_Pajek, "name"), "nodes", unquoted_names),
        ("igraph", "txt", from_igraph(from_ncol, "name"), "edges", PLAIN_NAMES),
    ]


def writers() -> list[tuple[str, str, Callable[[Graph, str], object], str]]:
    """The peer, the extension, how to write it, and what it holds."""
    return [
        ("networkx", "gexf", nx.write_gexf, "all"),
        ("networkx", "gml", nx.write_gml, "all"),
        ("networkx", "txt", nx.write_edgelist, "edges"),
        ("networkx", "csv", lambda g, path: nx.write_edgelist(g, path, delimiter=","), "edges"),
        ("networkx", "txt", nx.write_weighted_edgelist, "edges"),
        ("networkx", "net", lambda g, path: nx.write_pajek(to_weights_only(g), path), "nodes"),
        ("igraph", "graphml", lambda g, path: to_igraph(g).write_graphml(path), "all"),
        ("igraph", "gml", lambda g, path: to_igraph(to_weights_only(g)).write_gml(path), "nodes"),
        ("igraph", "dot", lambda g, path: to_igraph(to_weights_only(g)).write_dot(path), "nodes"),
        ("igraph", "net", lambda g, path: to_igraph(g, "id").write_pajek(path), "nodes"),
        ("igraph", "ncol", lambda g, path: to_igraph(g).write_ncol(path), "edges"),
    ]


def to_weights_only(graph: Graph) -> Graph:
    bare = nx.Graph()
    bare.add_nodes_from(graph)
    bare.add_weighted_edges_from(graph.edges(data="weight"))
    return bare


def corner_cases(convert: Callable[[Path, str], Path], folder: Path) -> list[tuple[str, list[str]]]:
    """Compares netspine with a peer on the corners of a format."""

    def unequal(found: object, expected: object) -> list[str]:
        return [] if found == expected else [f"{found} is not {expected}"]

    def drawing(path: Path) -> object:
        graph = nx.read_gexf(path, version="1.2draft")
        return dict(graph.nodes(data="viz")), list(graph.edges(data="label"))

    # HTML 5 moved the two angle brackets to other code points.
    names = sorted(set(html.entities.name2codepoint) - {"lang", "rang"})
    entities = folder / "entities.gml"
    nodes = (f'node [ id {at} label "<&{name};>" ]\n' for at, name in enumerate(names))
    entities.write_text(f"graph [\n{''.join(nodes)}]\n", encoding="ascii")
    resolved = set(from_json(convert(entities, "json"))) ^ set(nx.read_gml(entities))

    drawn = folder / "drawn.gexf"
    viz = {
        "color": {"r": 255, "g": 0, "b": 16, "a": 0.5},
        "position": {"x": 1.0, "y": -2.0, "z": 3.0},
        "size": 30.0,
        "shape": "square",
    }
    graph = nx.Graph([("a", "b", {"label": "knows"})])
    graph.add_node("a", viz=viz, size=5000, color="tory")
    nx.write_gexf(graph, drawn)

    signed = CASES / "pajek_negative_list.net"
    by_igraph = from_igraph(igraph.Graph.Read_Pajek, "name")(signed)
    by_netspine = from_json(convert(signed, "json"))
    return [
        ("GML entities as in networkx", sorted(resolved)),
        ("GEXF drawing survives", unequal(drawing(convert(drawn, "gexf")), drawing(drawn))),
        ("Pajek lists as in igraph", unequal(list(by_netspine.edges), list(by_igraph.edges))),
    ]


def main(netspine: str, folder: Path) -> int:
    def convert(source: Path, extension: str) -> Path:
        target = folder / f"converted.{extension}"
        target.unlink(missing_ok=True)
        command = [netspine, "convert", str(source), "-o", str(target)]
        run = subprocess.run(command, capture_output=True, text=True, check=False)
        if run.returncode:
            raise RuntimeError(run.stderr)
        return target

    results = []
    for peer, extension, read, holds, names in readers():
        graph, source = path_through(names), folder / "source.graphml"
        nx.write_graphml(graph, source)
        faults = differences(read(convert(source, extension)), graph, holds)
        results.append((f"{peer} reads .{extension}", faults))
    for peer, extension, write, holds in writers():
        graph, source = path_through(PLAIN_NAMES), folder / f"source.{extension}"
        write(graph, str(source))
        faults = differences(from_json(convert(source, "json")), graph, holds)
        results.append((f"{peer} writes .{extension}", faults))
    results += corner_cases(convert, folder)
    for check, faults in results:
        print(f"{check}: {'; '.join(faults) or 'ok'}")
    return int(any(faults for _, faults in results))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(main(sys.argv[1], Path(scratch)))
