"""Lets a plugin start processes, by a fork or by any method of multiprocessing."""

import multiprocessing.spawn
import os
from typing import Any

from netspine.plugin._channel import Channel
from netspine.plugin._files import FilesRead

#: The name and the source of each module of the plugin API.
Sources = list[list[str]]

JOIN = """
install(sources)
sys.modules["netspine.plugin._worker"].join(address, sources, path)
"""


class Joining:
    """Unpickling it loads the plugin API and the plugin, neither of which can be imported."""

    def __init__(self, address: str | None, sources: Sources, path: str) -> None:
        self.names = {"address": address, "sources": sources, "path": path}
        self.code = dict(sources)["netspine.plugin._bootstrap"] + JOIN

    def __reduce__(self) -> tuple[Any, ...]:
        return exec, (self.code, {"__name__": "netspine_joining", **self.names})


def prepare_for_children(channel: Channel, files: FilesRead, sources: Sources, path: str) -> None:
    def after_fork() -> None:
        channel.leave_to_parent()
        files.unreported = []
        files.reports_at_once = True

    os.register_at_fork(before=channel.listen, after_in_child=after_fork)

    # A spawned process unpickles this data before anything else. It takes the place of the main
    # script, which multiprocessing would run again there.
    usual_data = multiprocessing.spawn.get_preparation_data

    def preparation_data(name: str) -> dict[str, Any]:
        return {**usual_data(name), "netspine": Joining(channel.listen(), sources, path)}

    multiprocessing.spawn.get_preparation_data = preparation_data
