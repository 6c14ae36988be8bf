"""What the module needs of each type of graph in memory."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from netspine._command import Option


class Source(ABC):
    """Data in memory that the command can read once it is written to a file."""

    #: The name of each node in that file. It may leave out the nodes that are their own names.
    name_of: dict[Hashable, str]
    #: Whether a name such as "7" stands for an integer, even if `name_of` lacks it.
    has_integer_nodes = False
    #: The options with which to read it, in place of the caller's.
    reading: dict[str, Option]
    #: What the data calls itself, if anything.
    title = ""

    @abstractmethod
    def write(self, path: Path) -> None: ...

    @abstractmethod
    def place(self, position: int) -> str | None:
        """One of the rows or edges of the file, in the caller's terms."""


@dataclass(frozen=True)
class Part:
    """What a backbone keeps of an `EdgeSource`."""

    #: The names of the nodes.
    names: set[str]
    #: The positions of the edges, as an ascending array.
    edges: Any
    #: New attributes, each with an array of values for those edges.
    attributes: Mapping[str, Any]


class EdgeSource(Source):
    """A graph whose own edges are those of the network, so that a backbone is a part of it."""

    @abstractmethod
    def part(self, part: Part) -> Any:
        """A copy of the caller's graph with only that part."""
