"""The functions that show a network: `draw`, `report` and `explore`."""

import os
from pathlib import Path
from typing import Any

from netspine import _command
from netspine._command import UsageError
from netspine._handover import handed_over
from netspine._keywords import DrawKeywords, ExploreKeywords, ReportKeywords
from netspine._results import Drawing, Report
from netspine._signatures import with_keywords
from netspine._typing import Backbones, File, Unpack

SUFFIXES = (".pdf", ".svg", ".png")


@with_keywords
def draw(
    graph: Any,
    backbone: Backbones | None = None,
    output: File | None = None,
    *,
    title: str | None = None,
    **options: Unpack[DrawKeywords],
) -> Drawing:
    """A figure of a backbone, or of the network. `output` also saves it, as PDF, SVG or PNG.

    With `by`, the figure follows the backbone through its slices. With `resamples`, doubtful edges
    are faint. `title` is what the caption calls the data.
    """
    if isinstance(backbone, os.PathLike) or str(backbone).lower().endswith(SUFFIXES):
        raise UsageError(f"the second argument is a backbone; write output={str(backbone)!r}")
    if output is not None and Path(output).suffix.lower() not in SUFFIXES:
        raise UsageError("a figure's name ends in .pdf, .svg or .png")
    with handed_over(graph, {**options, "backbone": backbone}, title) as handover:
        command = "convert" if backbone is None else "extract"
        if handover.options.get("by") is not None:
            command = "track" if options.get("kept_in") is None else "extract"
            handover.options["backbone"] = backbone or "network"
        svg = handover.folder / "drawing.svg"
        first = svg if output is None else Path(output)
        handover.run(command, f"--output={first}")
        if first.suffix.lower() == ".svg":
            return Drawing(first.read_text(encoding="utf-8"))
        handover.save(command, svg)
        return Drawing(svg.read_text(encoding="utf-8"))


@with_keywords
def report(
    graph: Any,
    backbones: Backbones = (),
    output: File | None = None,
    *,
    title: str | None = None,
    **options: Unpack[ReportKeywords],
) -> Report:
    """The HTML report. `output` also saves it, and `title` is what it calls the data."""
    with handed_over(graph, {**options, "backbone": backbones}, title) as handover:
        page = handover.folder / "report.html" if output is None else Path(output)
        handover.run("report", f"--output={page}")
        return Report(page.read_text(encoding="utf-8"))


@with_keywords
def explore(graph: Any, backbones: Backbones = (), **options: Unpack[ExploreKeywords]) -> None:
    """Open the workbench on this terminal, and return when it is closed."""
    with handed_over(graph, {**options, "backbone": backbones}) as handover:
        _command.run_on_terminal(handover.arguments())
