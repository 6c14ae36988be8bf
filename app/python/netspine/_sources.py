"""Each type of graph: how its nodes and edges are listed, and how a part of it is taken."""

import sys
import warnings
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from netspine._command import NetspineWarning, UsageError

Attributes = Mapping[Any, Any]
Edge = tuple[Hashable, Hashable, Attributes]


class Source(ABC):
    """A graph in memory."""

    is_directed = False

    @abstractmethod
    def nodes(self) -> Mapping[Hashable, Attributes]: ...

    @abstractmethod
    def edges(self) -> Iterable[Edge]: ...

    @abstractmethod
    def part(self, nodes: set[Hashable], is_kept: list[bool]) -> Any:
        """A copy with these nodes, and with those of `edges` that are marked."""


class NetworkxSource(Source):
    def __init__(self, graph: Any) -> None:
        self.graph = graph
        self.is_directed = graph.is_directed()

    def nodes(self) -> Mapping[Hashable, Attributes]:
        return dict(self.graph.nodes(data=True))

    def edges(self) -> Iterable[Edge]:
        yield from self.graph.edges(data=True)

    def part(self, nodes: set[Hashable], is_kept: list[bool]) -> Any:
        part = self.graph.__class__()
        part.graph.update(self.graph.graph)
        part.add_nodes_from(item for item in self.nodes().items() if item[0] in nodes)
        keys = {"keys": True} if self.graph.is_multigraph() else {}
        edges = zip(self.graph.edges(data=True, **keys), is_kept, strict=True)
        part.add_edges_from(edge for edge, keeps in edges if keeps)
        return part


class IgraphSource(Source):
    def __init__(self, graph: Any) -> None:
        self.graph = graph
        self.is_directed = graph.is_directed()

    def nodes(self) -> Mapping[Hashable, Attributes]:
        return {vertex.index: vertex.attributes() for vertex in self.graph.vs}

    def edges(self) -> Iterable[Edge]:
        return ((edge.source, edge.target, edge.attributes()) for edge in self.graph.es)

    def part(self, nodes: set[Hashable], is_kept: list[bool]) -> Any:
        part = self.graph.copy()
        part.delete_edges([edge for edge, keeps in enumerate(is_kept) if not keeps])
        part.delete_vertices([node for node in range(part.vcount()) if node not in nodes])
        return part


class TableSource(Source):
    """A pandas table with a row for each edge."""

    def __init__(self, table: Any, source: Hashable | None, target: Hashable | None) -> None:
        self.table = table
        self.ends = end_columns(table, source, target)
        if table[self.ends].isna().any(axis=None):
            raise UsageError(f"some rows have no node in {self.ends}; drop them with dropna")

    def nodes(self) -> Mapping[Hashable, Attributes]:
        return {node: {} for column in self.ends for node in self.table[column].tolist()}

    def edges(self) -> Iterable[Edge]:
        others = [column for column in self.table.columns if column not in self.ends]
        columns = [self.table[column].tolist() for column in [*self.ends, *others]]
        for source, target, *values in zip(*columns, strict=True):
            yield source, target, dict(zip(others, values, strict=True))

    def part(self, nodes: set[Hashable], is_kept: list[bool]) -> Any:
        return self.table.loc[is_kept].copy()


class MatrixSource(Source):
    """A square matrix of NumPy, SciPy or pandas. A zero is no edge, and a part keeps its shape."""

    def __init__(self, matrix: Any) -> None:
        import numpy as np

        if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
            raise UsageError(f"a matrix must be square, and this one is {matrix.shape}")
        self.matrix = matrix
        self.is_sparse = hasattr(matrix, "tocoo")
        self.labels = list(getattr(matrix, "columns", range(matrix.shape[0])))
        values = matrix.tocsr() if self.is_sparse else np.asarray(matrix)
        rows, columns = values.nonzero()
        weights, mirrored = (
            np.asarray(values[ends] if len(rows) else [], float).ravel()
            for ends in [(rows, columns), (columns, rows)]
        )
        # Correlations that were computed twice differ in their last digits.
        self.is_directed = not np.allclose(weights, mirrored, 1e-9, 0, equal_nan=True)
        is_listed = rows != columns if self.is_directed else rows < columns
        self.rows, self.columns = rows[is_listed], columns[is_listed]
        self.weights = weights[is_listed]

    def nodes(self) -> Mapping[Hashable, Attributes]:
        return {label: {} for label in self.labels}

    def edges(self) -> Iterable[Edge]:
        cells = zip(self.rows.tolist(), self.columns.tolist(), self.weights.tolist(), strict=True)
        for row, column, weight in cells:
            yield self.labels[row], self.labels[column], {"weight": weight}

    def part(self, nodes: set[Hashable], is_kept: list[bool]) -> Any:
        import numpy as np

        marks = np.array(is_kept, bool)
        rows, columns = self.rows[marks], self.columns[marks]
        if not self.is_directed:
            rows, columns = np.concatenate([rows, columns]), np.concatenate([columns, rows])
        if self.is_sparse:
            values = self.matrix.tocsr()
            mask = type(values)((np.ones(len(rows), bool), (rows, columns)), values.shape)
            return type(self.matrix)(values.multiply(mask))
        mask = np.zeros(self.matrix.shape, bool)
        mask[rows, columns] = True
        part = self.matrix.copy()
        part[~mask] = 0
        return part


def end_columns(table: Any, source: Hashable | None, target: Hashable | None) -> list[Hashable]:
    """The columns that were named, or else those with the usual names, or else the first two."""
    if len(table.columns) < 2 or not table.columns.is_unique:
        raise UsageError("a table of edges needs two columns of nodes, and no name twice")
    ends: list[Hashable | None] = []
    for named, usual in [(source, ("source", "from")), (target, ("target", "to"))]:
        if named is not None and named not in table.columns:
            raise UsageError(f"there is no column {named!r}; there are {list(table.columns)}")
        found = (column for column in table.columns if str(column).lower() in usual)
        ends.append(next(found, None) if named is None else named)
    others = [column for column in table.columns if column not in ends]
    chosen = [others.pop(0) if end is None else end for end in ends]
    if None in ends and any(str(column).lower() != "weight" for column in others):
        guess = f"edges from {chosen[0]!r} to {chosen[1]!r}; source= and target= name other columns"
        warnings.warn(guess, NetspineWarning, stacklevel=8)
    return chosen


def is_instance(value: object, package: str, name: str) -> bool:
    """Whoever has such a value has imported its package, so none is imported here."""
    module = sys.modules.get(package)
    return module is not None and isinstance(value, getattr(module, name))


def source_of(graph: Any, source: Hashable | None, target: Hashable | None) -> Source:
    if is_instance(graph, "networkx", "Graph"):
        return NetworkxSource(graph)
    if is_instance(graph, "igraph", "Graph"):
        return IgraphSource(graph)
    if is_instance(graph, "pandas", "DataFrame"):
        is_matrix = graph.index.equals(graph.columns)
        return MatrixSource(graph) if is_matrix else TableSource(graph, source, target)
    if is_instance(graph, "numpy", "ndarray") or hasattr(graph, "tocoo"):
        return MatrixSource(graph)
    raise TypeError(
        "a graph is a path, a networkx or igraph graph, a pandas table of edges, "
        f"or a NumPy or SciPy matrix, not {type(graph).__name__}"
    )
