"""A graph on its way to the command as a file, and the names by which results come back."""

import json
import os
from collections.abc import Hashable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from netspine import _command
from netspine._command import Option
from netspine._frames import source_of_frame
from netspine._graphs import IgraphSource, NetworkxSource
from netspine._matrices import IncidenceSource, MatrixSource
from netspine._messages import Message, Part
from netspine._node_tables import node_sheet
from netspine._sources import Source
from netspine._tables import SheetSource
from netspine._values import is_instance

FILE_NAME = "graph"

#: The codes of what the command says of every run, which a caller sees from the result, and of
#: the limits of a format that the caller never asked for.
CHATTER = ("kept", "sample", "wrote", "format-limit")

#: The options that decide which nodes a file has.
READING = (
    *("format", "sheet", "encoding", "delimiter", "header", "source", "target", "weight"),
    *("project", "authors", "list_separator", "max_authors", "merge_names", "missing"),
    *("link", "similarity", "transform", "negative", "ignore", "min_count", "thesaurus"),
)


class Handover:
    def __init__(self, graph: Any, options: Mapping[str, Option], folder: Path) -> None:
        self.options = dict(options)
        self.has_no_weight = "weight" in options and options["weight"] is None
        if self.has_no_weight:
            # As in networkx. Without this, the command would look for weights of its own.
            self.options["unweighted"] = True
        self.folder = folder
        self.source: Source | None = None
        self.name_of: dict[Hashable, str] = {}
        if isinstance(graph, (str, os.PathLike)):
            self.files = [os.fspath(graph)]
        elif isinstance(graph, list) and all(isinstance(one, (str, os.PathLike)) for one in graph):
            self.files = [os.fspath(one) for one in graph]
        else:
            self.source = source_of(graph, self.options, folder)
            self.options.update(self.source.reading)
            self.name_of = self.source.name_of
            path = folder / f"{FILE_NAME}{self.source.suffix}"
            self.source.write(path)
            self.files = [str(path)]
        self.node_of = {name: node for node, name in self.name_of.items()}
        for option in ("nodes", "labels"):
            self.hand_over_table(option)
        centres: Any = self.options.get("around")
        if centres is not None:
            centres = centres if isinstance(centres, list) else [centres]
            self.options["around"] = [name for one in centres for name in self.names(one)]

    def names(self, centre: Any) -> list[Any]:
        """The name of a node, or those of a tuple of nodes that is not itself one."""
        if isinstance(centre, Hashable) and centre in self.name_of:
            return [self.name_of[centre]]
        if isinstance(centre, tuple):
            return [name for one in centre for name in self.names(one)]
        return [] if centre is False else [centre]

    def hand_over_table(self, option: str) -> None:
        """Replaces an option that is a table of nodes with a file of it."""
        table: Any = self.options.get(option)
        if is_instance(table, "pandas", "Series"):
            table = table.to_frame("class" if table.name is None else table.name)
        if is_instance(table, "pandas", "DataFrame"):
            path = self.folder / f"{option}.csv"
            node_sheet(table, self.name_of or self.names_in_files()).write(path)
            self.options[option] = path

    def names_in_files(self) -> dict[Hashable, str]:
        """The nodes of a network that only the command can list."""
        reading = {**_command.given(self.options, READING), "unweighted": True}
        # A backbone has all the nodes, and this one spares us reading the edges.
        text = _command.convert(self.files, "json", {**reading, "within": "random@edges=1"})
        return {node["id"]: node["id"] for node in json.loads(text)["nodes"]} if text else {}

    def node(self, name: str) -> Hashable:
        """The node as the caller knows it."""
        return self.node_of.get(name, name)

    def arguments(self, *words: str) -> list[str]:
        return [*words, *_command.flags(self.options), "--", *self.files]

    def run(self, *words: str) -> str:
        return _command.run(self.arguments(*words), self.adapt)

    def adapt(self, message: Message) -> Message | None:
        """A message in the terms in which the caller gave the graph."""
        parts = [self.adapted(part) for part in message.parts]
        if message.code in CHATTER or not any(part["text"] for part in parts):
            return None
        remedies = message.remedies
        if self.has_no_weight:
            remedies = [remedy for remedy in remedies if "unweighted" not in remedy]
        return replace(message, parts=parts, remedies=remedies)

    def adapted(self, part: Part) -> Part:
        if part.get("flag") == "unweighted" and self.has_no_weight:
            return {"text": "weight=None"}
        return part if "flag" in part else {"text": self.words_of(part)}

    def words_of(self, part: Part) -> str:
        """A part of a message without the temporary files, of which the caller knows nothing."""
        text = str(part["text"]).replace(f"{self.folder}{os.sep}", "")
        if self.source is None:
            return text
        file_name = FILE_NAME + self.source.suffix
        if part.get("file") == file_name and part["line"]:
            return self.source.place(part["line"]) or "the graph"
        if part.get("routine") and not isinstance(self.source, SheetSource):
            return ""
        return text.replace(file_name, "the graph")


@contextmanager
def handed_over(graph: Any, options: Mapping[str, Option]) -> Iterator[Handover]:
    with TemporaryDirectory(prefix="netspine-") as folder:
        yield Handover(graph, options, Path(folder))


def source_of(graph: Any, options: Mapping[str, Option], folder: Path) -> Source:
    if is_instance(graph, "networkx", "Graph"):
        return NetworkxSource(graph, options)
    if is_instance(graph, "igraph", "Graph"):
        return IgraphSource(graph, options)
    if is_instance(graph, "pandas", "DataFrame"):
        return source_of_frame(graph, options, folder)
    if is_instance(graph, "numpy", "ndarray") or hasattr(graph, "tocoo"):
        return IncidenceSource(graph) if options.get("project") else MatrixSource(graph, options)
    raise TypeError(
        "a graph is a path, a networkx or igraph graph, a pandas table of edges, "
        f"or a NumPy or SciPy matrix, not {type(graph).__name__}"
    )
