"""A plugin made from a few lines, and its scores."""

import textwrap
from pathlib import Path
from typing import Any

import netspine


def write(body: str, arguments: str = "", declared: str = "") -> None:
    """The plugin `mine`, whose body starts on line 7."""
    Path("plugins").mkdir(exist_ok=True)
    Path("plugins/mine.backbone.py").write_text(
        "import os, sys, time\nimport numpy as np\nfrom typing import Annotated, Literal\n"
        "from netspine.plugin import PluginError, backbone\n"
        f"@backbone('mine', 'A test', {declared})\ndef score(graph, {arguments}):\n"
        + textwrap.indent(textwrap.dedent(body).strip(), "    ")
    )


def scores(graph: Any, spec: str = "mine", **options: Any) -> dict[tuple[Any, Any], float]:
    table = netspine.scores(graph, spec, plugin_dir="plugins", **options)
    return {(row.source, row.target): row.score for row in table.itertuples()}
