"""Tells what type of data a caller gave."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from netspine._command import Option, UsageError
from netspine._frames import source_of_frame
from netspine._graphs import IgraphSource, NetworkxSource
from netspine._matrices import IncidenceSource, MatrixSource, records_source
from netspine._sources import Source
from netspine._values import holds_several, is_instance, text_of


def files_in(graph: Any) -> list[str]:
    """The paths, unless the data is in memory."""
    files = graph if isinstance(graph, list) else [graph]
    are_paths = all(isinstance(file, (str, os.PathLike)) for file in files)
    return [os.fspath(file) for file in files] if are_paths else []


def sources_of(graph: Any, options: Mapping[str, Option], folder: Path) -> dict[str, Source]:
    """Each graph by its key, or by its number from 1. All are to be read with the same options."""
    if not holds_several(graph) or not graph:
        return {"": source_of(graph, options, folder)}
    graphs = graph if isinstance(graph, Mapping) else dict(enumerate(graph, 1))
    sources = {text_of(key): source_of(one, options, folder) for key, one in graphs.items()}
    if len(sources) < len(graphs):
        raise UsageError("two of the keys read the same as text; rename one")
    readings = [source.reading for source in sources.values()]
    if any(reading != readings[0] for reading in readings):
        raise UsageError(
            "the graphs would be read in different ways; give them one type, "
            "and pass directed=True or directed=False"
        )
    return sources


def source_of(graph: Any, options: Mapping[str, Option], folder: Path) -> Source:
    if is_instance(graph, "networkx", "Graph"):
        return NetworkxSource(graph, options)
    if is_instance(graph, "igraph", "Graph"):
        return IgraphSource(graph, options)
    if is_instance(graph, "polars", "LazyFrame"):
        graph = graph.collect()
    if is_instance(graph, "pandas", "Series") and graph.index.nlevels == 2:
        # This is what groupby(...).size() and DataFrame.stack() give.
        raise UsageError('a Series is no graph; pass series.reset_index(name="weight")')
    if is_instance(graph, "pandas", "DataFrame") or is_instance(graph, "polars", "DataFrame"):
        return source_of_frame(graph, options, folder)
    if isinstance(graph, np.ndarray) or hasattr(graph, "tocoo"):
        if options.get("link") is not None:
            return records_source(graph, options)
        return IncidenceSource(graph) if options.get("project") else MatrixSource(graph, options)
    raise TypeError(
        "a graph is a path, a networkx or igraph graph, a pandas or Polars table, "
        f"or a NumPy or SciPy matrix, not {type(graph).__name__}"
    )
