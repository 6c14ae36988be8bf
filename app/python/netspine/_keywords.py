"""The keywords of each function.

This file is generated from the declarations of the flags, by `app/src/reference/python.rs`.
"""

from collections.abc import Hashable, Mapping, Sequence
from os import PathLike
from typing import Any, Literal, TypedDict

# fmt: off

#: The keywords that take a list.
REPEATED = {
    "around", "authors", "block", "community", "community_name", "hops", "ignore", "keep",
    "largest", "metrics", "module", "periods", "plugin_dir", "show", "slice", "where", "within",
}

#: The keywords that take True or False.
SWITCHES = {
    "all", "annotate", "ascii", "connected", "directed", "drop_isolated", "exact", "header", "lcc",
    "merge_names", "multilevel", "no_advice", "no_builtin", "no_cache", "no_caption", "no_shapes",
    "overlap", "peak_convexity", "project", "quick", "removed", "unweighted",
}


class Reading(TypedDict, total=False):
    link: (
        Literal["authors", "keywords", "countries", "institutions", "references", "papers",
        "columns", "rows"] | None
    )
    """What becomes the nodes: a field of a literature export, or a table's columns or rows."""
    similarity: (
        Literal["count", "cosine", "jaccard", "association", "tf-idf", "proximity", "pearson",
        "spearman", "kendall", "partial"] | None
    )
    """How to weight the edge between two items of the records. Default: count."""
    transform: Literal["log-returns", "differences"] | None
    """What is done to each series before it is correlated."""
    ignore: Hashable | Sequence[Hashable] | None
    """A column to leave out."""
    min_count: int | None
    """min_count=N: Leave out the items that occur in fewer than N records."""
    thesaurus: Any
    """Rename, merge or drop items by a file with the columns `label` and `replace by`."""
    lcc: bool | None
    """Keep only the largest connected component."""
    drop_isolated: bool | None
    """Leave out the nodes without edges."""
    directed: bool | None
    """Keep direction: each row is an arc from its first node to its second."""
    unweighted: bool | None
    """Make every method ignore the weights, but keep them in the output."""
    weights_are: Literal["strength", "distance"] | None
    """Whether a large weight means a strong link or a long distance. Default: strength."""
    negative: Literal["drop", "absolute", "square", "shift"] | None
    """What becomes of negative weights; `square` squares all, and `shift` makes each (1 + r)/2."""
    missing: Literal["skip"] | None
    """What becomes of rows that lack their weight or a node. Default: they are refused."""
    dates: Literal["day-first", "month-first"] | None
    """How to read a date such as 3/4/2020, if no other date shows which number is the day."""
    labels: Any
    """Known groups of nodes: a node attribute, a CSV file or a .clu file."""
    nodes: Any
    """A table of node attributes."""
    names: str | None
    """The node attribute to show and search nodes by. Default: label or name, where ids are
    numbers."""
    merge_names: bool | None
    """Join names that differ only in case, dots, spacing or accents."""
    sheet: str | None
    """The sheet of a workbook, or the member of an archive."""
    project: bool | None
    """Turn an author-paper table or a two-mode network into coauthorships."""
    counting: Literal["full", "fractional"] | None
    """Whether a paper of k authors adds 1 or 1/(k - 1) to each of its edges. Default: full."""
    max_authors: int | None
    """Skip papers with more authors. Default: 500 for literature exports."""
    authors: Hashable | Sequence[Hashable] | None
    """The column that lists each paper's authors."""
    list_separator: str | None
    """What divides the authors in a field."""
    format: str | None
    """The input's format, if it is not detected."""
    source: Hashable | None
    """The column of each edge's first node, by name or number."""
    target: Hashable | None
    """The column of each edge's second node."""
    weight: Hashable | None
    """The column or attribute of weights."""
    merge: str | None
    """How to merge the weights of a repeated pair: sum, mean, min, max or first. Default: sum, or
    min for distances."""
    header: bool | None
    """Whether a table's first row is a header."""
    delimiter: str | None
    """The character between a table's cells, or `tab` or `space`."""
    decimal: Literal["point", "comma"] | None
    """The decimal mark."""
    encoding: str | None
    """The text encoding, such as windows-1250."""


class Narrowing(TypedDict, total=False):
    where: str | Sequence[str] | None
    """Only the nodes, edges or papers that pass, as in 'year>=2020'; also = != < <= > and ~
    (contains)."""
    largest: int | Sequence[int] | None
    """largest=N: Only the N largest components."""
    community: int | Sequence[int] | None
    """Only this community, numbered as by `communities`."""
    module: str | Sequence[str] | None
    """Only this module, such as 2.1, numbered as by `communities multilevel`."""
    block: int | Sequence[int] | None
    """Only this block, numbered as by `blocks`."""
    around: Hashable | Sequence[Hashable] | None
    """Only this node and its neighbours."""
    hops: int | Sequence[int] | None
    """How many steps around reaches. Default: 1."""
    within: str | Sequence[str] | None
    """Take this backbone as the network, such as disparity:alpha=0.2."""


class Communities(TypedDict, total=False):
    clusters: Literal["map-equation", "leiden"] | None
    """Find communities by the map equation, or by modularity with the Leiden algorithm. Default:
    map-equation."""
    resolution: float | None
    """With leiden: a higher resolution gives more and smaller communities. Default: 1."""
    community_name: Mapping[Any, str] | str | Sequence[str] | None
    """Give this name to the community that holds NODE."""


class Accuracy(TypedDict, total=False):
    seed: int | None
    """Decides every random choice. Default: 1."""
    runs: int | None
    """Expansion runs for each convexity; unless this is given, a very large network gets fewer.
    Default: 100."""
    trials: int | None
    """Optimiser trials for each set of communities; on a large network, fewer are combined.
    Default: 10."""
    exact: bool | None
    """Never sample sources or save runs, however large the network."""


class Machine(TypedDict, total=False):
    threads: int | None
    """The number of threads to use, or 0 for all cores; results do not depend on it. Default: the
    cores, up to 8."""
    memory: str | float | None
    """The memory for distance tables, and as much again for the threads, such as 512MB or 4GiB; a
    bare number is in MB. Default: 1GiB."""
    no_cache: bool | None
    """Neither read nor write the cache."""


class Plugins(TypedDict, total=False):
    plugin_dir: str | PathLike[str] | Sequence[str | PathLike[str]] | None
    """Load the libraries and *.backbone.py files in this folder."""
    no_builtin: bool | None
    """Leave out the built-in backbones."""
    plugin_timeout: float | None
    """Stop a plugin after this long without progress. Default: 10, plus 1 for each 1000 edges."""


class Confidence(TypedDict, total=False):
    vary: Literal["data", "size", "method"] | None
    """Measure each edge's support by varying the data, the size or the method."""
    resamples: int | None
    """resamples=N: Measure each edge's support in N resamples of the data. Default: 200."""
    resample_block: int | None
    """resample_block=N: Draw the rows of series in blocks of N, where neighbouring rows depend on
    each other."""


class Slices(TypedDict, total=False):
    by: Hashable | None
    """Split by a column's name or number, or by `file`."""
    window: str | float | None
    """Slices of this length, such as 5, 1y, 3m, 2w, 1d, 6h, 10min or 30s."""
    step: str | float | None
    """Start a window this often. Default: its length."""
    periods: str | Sequence[str] | None
    """Slices such as 2000-2009,late=2010.., or the calendar's years, quarters, months, weeks or
    days."""


class Cut(TypedDict, total=False):
    edges: int | None
    """edges=N: Keep the best N edges."""
    fraction: float | None
    """fraction=F: Keep the best fraction F of the edges."""
    threshold: float | None
    """threshold=T: Keep the edges that score strictly better than T."""
    convexity: float | None
    """convexity=X: Keep as many edges as possible at a corrected convexity of X."""
    peak_convexity: bool | None
    """Cut where the corrected convexity peaks."""
    match: str | None
    """Keep as many edges as this backbone does by default."""
    connected: bool | None
    """Keep every component connected, if possible at the same size."""


class Drawing(TypedDict, total=False):
    layout: Literal["own", "network", "coordinates"] | None
    """Place the nodes by the backbone's own edges, by the network's, or by their coordinates; a
    network file gets the places as x and y. Default: coordinates if there are any, or else own."""
    colour: str | None
    """Colour the nodes by `labels`, by the communities of the `network` or the backbone's `own`, or
    by a number such as mean_year."""
    basemap: str | None
    """What lies under the nodes' coordinates: land, none or FILE.geojson. Default: land, under
    latitudes and longitudes."""


class InspectKeywords(Reading, Narrowing, Communities, Accuracy, Machine, Plugins, total=False):
    pass


class ConvertKeywords(Reading, Narrowing, Communities, Accuracy, Machine, Plugins, total=False):
    pass


class ExtractKeywords(
    Reading, Narrowing, Communities, Accuracy, Machine, Plugins, Confidence, Slices, Cut,
    total=False
):
    annotate: bool | None
    """Write every edge, with its score and verdict."""
    removed: bool | None
    """Write the edges that the backbone drops instead."""
    kept_in: str | float | None
    """kept_in=N: Write the edges that at least N slices keep: a number, a share such as 50%, or
    `all`."""
    support: float | None
    """Write the edges that have at least this support, such as 0.9."""
    consensus: int | None
    """consensus=K: Take the edges that at least K of several backbones keep."""


class ScoresKeywords(Reading, Narrowing, Communities, Accuracy, Machine, Plugins, total=False):
    pass


class CompareKeywords(
    Reading, Narrowing, Communities, Accuracy, Machine, Plugins, Cut, total=False
):
    metrics: str | Sequence[str] | None
    """Compute only these, by their JSON names."""
    quick: bool | None
    """Estimate the table of a large network in seconds."""
    overlap: bool | None
    """Show how the backbones overlap instead."""
    trade_off: str | None
    """Show a goal against size instead."""
    all: bool | None
    """Use every backbone that applies to the network."""
    consensus: int | None
    """consensus=K: Add the backbone of the edges that at least K of the others keep."""
    repeats: int | None
    """Average over this many consecutive seeds."""


class AdviseKeywords(Reading, Narrowing, Communities, Accuracy, Machine, Plugins, total=False):
    keep: str | Sequence[str] | None
    """The goals that matter, such as weight,hubs."""
    edges: int | None
    """edges=N: Cut every method to N edges."""
    fraction: float | None
    """fraction=F: Cut every method to the fraction F of the edges."""
    all: bool | None
    """List every method, not only the best five."""


class StatsKeywords(
    Reading, Narrowing, Communities, Accuracy, Machine, Plugins, Cut, total=False
):
    metrics: str | Sequence[str] | None
    """Compute only these, by their JSON names."""
    consensus: int | None
    """consensus=K: Take the edges that at least K of several backbones keep."""


class ConvexityKeywords(
    Reading, Narrowing, Communities, Accuracy, Machine, Plugins, Cut, total=False
):
    consensus: int | None
    """consensus=K: Take the edges that at least K of several backbones keep."""


class CommunitiesKeywords(
    Reading, Narrowing, Communities, Accuracy, Machine, Plugins, Cut, total=False
):
    multilevel: bool | None
    """Find communities within communities."""
    consensus: int | None
    """consensus=K: Take the edges that at least K of several backbones keep."""


class NodesKeywords(
    Reading, Narrowing, Communities, Accuracy, Machine, Plugins, Cut, total=False
):
    consensus: int | None
    """consensus=K: Take the edges that at least K of several backbones keep."""


class TrackKeywords(
    Reading, Narrowing, Communities, Accuracy, Machine, Plugins, Slices, Cut, total=False
):
    metrics: str | Sequence[str] | None
    """Also measure these in each slice, by their JSON names."""
    table: Literal["slices", "ties", "long", "nodes", "members", "communities", "events"] | None
    """The table to write, such as ties, nodes or events."""
    consensus: int | None
    """consensus=K: Take the edges that at least K of several backbones keep."""


class ConfidenceKeywords(
    Reading, Narrowing, Communities, Accuracy, Machine, Plugins, Confidence, Cut, total=False
):
    table: Literal["ties", "nodes", "communities"] | None
    """Write this table in full: ties, nodes or communities."""
    consensus: int | None
    """consensus=K: Take the edges that at least K of several backbones keep."""


class ReportKeywords(
    Reading, Narrowing, Communities, Accuracy, Machine, Plugins, Confidence, Slices, Cut, Drawing,
    total=False
):
    keep: str | Sequence[str] | None
    """The goals of the advice, such as weight,hubs."""
    no_advice: bool | None
    """Leave out the advice, which takes the longest."""
    all: bool | None
    """Use every backbone that applies to the network."""
    consensus: int | None
    """consensus=K: Add the backbone of the edges that at least K of the others keep."""
    repeats: int | None
    """Average over this many consecutive seeds."""


class DrawKeywords(
    Reading, Narrowing, Communities, Accuracy, Machine, Plugins, Confidence, Slices, Cut, Drawing,
    total=False
):
    removed: bool | None
    """Write the edges that the backbone drops instead."""
    kept_in: str | float | None
    """kept_in=N: Write the edges that at least N slices keep: a number, a share such as 50%, or
    `all`."""
    support: float | None
    """Write the edges that have at least this support, such as 0.9."""
    consensus: int | None
    """consensus=K: Take the edges that at least K of several backbones keep."""
    width: str | None
    """The printed width of the figure, such as 85mm or 3.5in."""
    label_count: int | None
    """label_count=N: Name up to N nodes, without overlapping names."""
    show: Hashable | Sequence[Hashable] | None
    """Name this node before any others."""
    no_shapes: bool | None
    """Draw each clique as its edges, not as a shape."""
    no_caption: bool | None
    """Leave out the caption, and keep the legend."""
    against: str | None
    """Show the differences from this other backbone, or from `network`."""
    figure: Literal["backbones", "communities", "ties"] | None
    """Which figure to draw."""
    slice: str | Sequence[str] | None
    """Draw only this slice."""


class ExploreKeywords(
    Reading, Narrowing, Communities, Accuracy, Machine, Plugins, Confidence, Slices, Cut,
    total=False
):
    ascii: bool | None
    """Draw with ASCII only, as is automatic outside UTF-8 locales."""
    graphics: Literal["auto", "kitty", "sixel", "iterm2", "braille"] | None
    """How the Graph view draws a network. Default: auto."""
    all: bool | None
    """Use every backbone that applies to the network."""
    consensus: int | None
    """consensus=K: Add the backbone of the edges that at least K of the others keep."""
    repeats: int | None
    """Average over this many consecutive seeds."""
