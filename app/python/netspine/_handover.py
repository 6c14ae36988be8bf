"""A graph on its way to the command as a file, and the names by which results come back."""

import os
import re
from collections.abc import Hashable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from netspine import _command, _wire
from netspine._command import UsageError
from netspine._inputs import files_in, sources_of
from netspine._messages import Message, Part
from netspine._node_tables import node_sheet, thesaurus_sheet
from netspine._results import Tables
from netspine._sources import Source
from netspine._values import holds_several

#: The command leaves this name out of captions.
UNNAMED = "the data"

INTEGER = re.compile(r"0|-?[1-9][0-9]*")

#: The options that decide which nodes a file has.
READING = (
    *("format", "sheet", "encoding", "delimiter", "header", "source", "target", "weight"),
    *("project", "authors", "list_separator", "max_authors", "merge_names", "missing"),
    *("link", "similarity", "transform", "negative", "ignore", "min_count", "thesaurus"),
)


class Handover:
    def __init__(
        self, graph: Any, options: Mapping[str, Any], folder: Path, title: str | None
    ) -> None:
        self.options: dict[str, Any] = dict(options)
        self.has_no_weight = "weight" in options and options["weight"] is None
        if self.has_no_weight:
            # As in networkx. Without this, the command would look for weights of its own.
            self.options["unweighted"] = True
        self.folder = folder
        self.tables = Tables.like(graph)
        #: By the names of their files.
        self.sources: dict[str, Source] = {}
        self.files = files_in(graph)
        if not self.files:
            self.hand_over_graphs(graph, title)
        elif title is not None:
            raise UsageError("title= names data in memory; a file goes by its own name")
        self.name_of = shared_names(list(self.sources.values()))
        self.node_of = {name: node for node, name in self.name_of.items()}
        self.has_integer_nodes = any(it.has_integer_nodes for it in self.sources.values())
        self.hand_over_tables()
        self.name_nodes_in_options()

    def hand_over_graphs(self, graph: Any, title: str | None) -> None:
        if holds_several(graph) and isinstance(graph, Mapping) and self.options.get("by") is None:
            self.options["by"] = "file"
        for name, source in sources_of(graph, self.options, self.folder).items():
            if not holds_several(graph):
                name = title or source.title
            name = file_name(name or UNNAMED)
            if name in self.sources:
                raise UsageError(f"two of the graphs are called {name!r}; rename one")
            self.sources[name] = source
            self.options.update(source.reading)
            path = self.folder / "graphs" / name
            path.parent.mkdir(exist_ok=True)
            source.write(path)
            self.files.append(str(path))

    def hand_over_tables(self) -> None:
        """Replaces each option that is a table with a file of it."""
        thesaurus = thesaurus_sheet(self.options.get("thesaurus"))
        if thesaurus is not None:
            self.options["thesaurus"] = self.folder / "table"
            thesaurus.write(self.options["thesaurus"])
        for option in ("nodes", "labels"):
            table = self.options.get(option)
            if (
                isinstance(table, Mapping)
                or hasattr(table, "columns")
                or hasattr(table, "to_frame")
            ):
                self.options[option] = self.folder / f"the table of {option}"
                node_sheet(table, self.name_of or self.names_in_files()).write(self.options[option])

    def name_nodes_in_options(self) -> None:
        for option in ("around", "show"):
            nodes = self.options.get(option)
            if nodes is not None:
                nodes = nodes if isinstance(nodes, list) else [nodes]
                self.options[option] = [name for one in nodes for name in self.names(one)]
        naming = self.options.get("community_name")
        if isinstance(naming, Mapping):
            pairs = [f"{self.name_of.get(node, node)}={name}" for node, name in naming.items()]
            self.options["community_name"] = pairs

    def names(self, node: Any) -> list[Any]:
        """The name of a node, or those of a tuple of nodes that is not itself one."""
        if isinstance(node, Hashable) and node in self.name_of:
            return [self.name_of[node]]
        if isinstance(node, tuple):
            return [name for one in node for name in self.names(one)]
        return [] if node is False else [node]

    def names_in_files(self) -> dict[Hashable, str]:
        """The nodes of a network that only the command can list."""
        reading = {**_command.given(self.options, READING), "unweighted": True, "handover": True}
        output = _command.probe("convert", self.files, reading)
        names = _wire.read(output)["nodes"]["id"].texts if output else []
        return {name: name for name in names}

    def node(self, name: str) -> Hashable:
        """The node as the caller knows it."""
        if self.has_integer_nodes and INTEGER.fullmatch(name):
            return int(name)
        return self.node_of.get(name, name)

    def arguments(self, *words: str) -> list[str]:
        return [*words, *_command.flags(self.options), "--", *self.files]

    def run(self, *words: str) -> bytes:
        return _command.run(self.arguments(*words), self.adapt)

    def save(self, command: str, output: "str | os.PathLike[str]") -> None:
        """Runs a command again to write a file, and tells only of errors and of that file."""
        arguments = self.arguments(command, f"--output={os.fspath(output)}")
        _command.run(arguments, lambda message: self.adapt(message, is_repeated=True))

    def adapt(self, message: Message, is_repeated: bool = False) -> Message | None:
        """A message in the terms in which the caller gave the graph."""
        if is_repeated and message.level != "error" and message.code != "format-limit":
            return None
        remedies = message.remedies
        if self.has_no_weight:
            remedies = [remedy for remedy in remedies if "unweighted" not in remedy]
        parts = [self.adapted(part) for part in message.parts]
        return replace(message, parts=parts, remedies=remedies)

    def adapted(self, part: Part) -> Part:
        if part.get("flag") == "unweighted" and self.has_no_weight:
            return {"text": "weight=None"}
        return part if "flag" in part else {"text": self.words_of(part)}

    def words_of(self, part: Part) -> str:
        """A part of a message without the temporary files, of which the caller knows nothing."""
        source = self.sources.get(part.get("file", ""))
        place = source.place(part["line"] - 1) if source and part["line"] else None
        if place is not None:
            return place if len(self.sources) == 1 else f"{part['file']}, {place}"
        text = str(part["text"])
        for folder in (self.folder / "graphs", self.folder):
            text = text.replace(f"{folder}{os.sep}", "")
        return text


@contextmanager
def handed_over(
    graph: Any, options: Mapping[str, Any], title: str | None = None
) -> Iterator[Handover]:
    with TemporaryDirectory(prefix="netspine-") as folder:
        yield Handover(graph, options, Path(folder), title)


def file_name(title: str) -> str:
    """A title as the name of a file, which is what the command calls the data."""
    name = " ".join(title.replace("/", "\N{DIVISION SLASH}").split())
    # A name has at most 255 bytes, and one of dots alone is a folder.
    name = name.encode()[:200].decode(errors="ignore")
    return name if name.strip(".") else UNNAMED


def shared_names(sources: list[Source]) -> dict[Hashable, str]:
    """The name of each node, or none if the graphs disagree, as numbered vertices of igraph may."""
    if len(sources) == 1:
        return sources[0].name_of
    name_of: dict[Hashable, str] = {}
    for source in sources:
        for node, name in source.name_of.items():
            if name_of.setdefault(node, name) != name:
                return {}
    return name_of if len(set(name_of.values())) == len(name_of) else {}
