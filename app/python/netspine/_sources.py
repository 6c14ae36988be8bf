"""What the module needs of each type of graph in memory."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from pathlib import Path
from typing import Any

from netspine._command import Option

Pair = tuple[Hashable, Hashable]


class Source(ABC):
    """Data in memory that the command can read once it is written to a file."""

    #: The extension of that file.
    suffix: str
    #: The name of each node in that file.
    name_of: dict[Hashable, str]
    #: The options with which to read it, in place of the caller's.
    reading: dict[str, Option]

    @abstractmethod
    def write(self, path: Path) -> None: ...

    @abstractmethod
    def place(self, line: int) -> str | None:
        """What stands on a line of the file, in the caller's terms."""


class EdgeSource(Source):
    """A graph whose own edges are those of the network, so that a backbone is a part of it."""

    @abstractmethod
    def pairs(self) -> Sequence[Pair]:
        """The ends of each edge. Loops and repeats are included, and a missing end is None."""

    @abstractmethod
    def mutual_edges(self) -> Iterable[int]:
        """The edges that say they have no direction, and so are two arcs in a directed network."""

    @abstractmethod
    def has_attribute(self, name: str) -> bool:
        """Whether edges have an attribute of this lower-case name, in any letter case."""

    @abstractmethod
    def write_apart(self, path: Path, edges: Sequence[int]) -> None:
        """Writes only these edges with their attributes, edge k from node 2k to node 2k + 1."""

    @abstractmethod
    def part(self, nodes: set[Hashable], is_kept: list[bool]) -> Any:
        """A copy with these nodes, and with those of the edges that are marked."""
