"""Runs one plugin file for one request from netspine."""

import os
import random
import signal
import socket
import sys
import traceback
import types
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from netspine.plugin._channel import Channel, Network, PluginError, sendable
from netspine.plugin._declaration import DECLARED
from netspine.plugin._files import FilesRead, import_own_modules_from_source
from netspine.plugin._graph import Graph
from netspine.plugin._processes import Sources, prepare_for_children
from netspine.plugin._scores import as_array

#: A message, and the scores that follow it.
Reply = tuple[object, NDArray[Any] | None]


def serve(connection: socket.socket, stream: BinaryIO, sources: Sources, path: str) -> None:
    channel = Channel()
    channel.connection, channel.opened = connection, stream
    # An interrupt cancels the run. In a background job it would otherwise be ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    process = os.getpid()
    reply: Reply
    try:
        files = set_up(channel, sources, path)
        reply = answer(channel, path)
        files.report()
    except KeyboardInterrupt:
        reply = "Cancelled", None
    except BaseException as error:  # A plugin may raise anything, or exit.
        if os.getpid() != process:
            raise
        reply = failure(error, path), None
    # A forked process that gets this far does not speak for the plugin.
    if os.getpid() == process:
        channel.send(*reply)


def join(address: str | None, sources: Sources, path: str) -> None:
    """Readies a process that the plugin has spawned to run the plugin's functions."""
    set_up(Channel(address), sources, path).reports_at_once = True
    load(path)


def set_up(channel: Channel, sources: Sources, path: str) -> FilesRead:
    import_own_modules_from_source()
    files = FilesRead(channel)
    prepare_for_children(channel, files, sources, path)
    return files


def answer(channel: Channel, path: str) -> Reply:
    command = channel.receive()
    if command != "Describe":
        return score(command["Score"], Network.receive(channel), channel, path)
    stamp = {"environment": ascii([sys.executable, sys.version, sys.path])}
    load(path)
    return {"Described": [backbone.declaration | stamp for backbone in DECLARED]}, None


def load(path: str) -> None:
    # Its own modules come last, so that none hides an installed one.
    sys.path.append(os.path.dirname(path))
    module = types.ModuleType("netspine_backbone")
    module.__file__ = path
    sys.modules[module.__name__] = module
    with open(path, "rb") as file:
        code = compile(file.read(), path, "exec")
    exec(code, module.__dict__)  # noqa: S102 - running the file is the whole purpose.
    if not DECLARED:
        raise PluginError("it declares no backbone; put @backbone(...) above its function")


def score(request: dict[str, Any], network: Network, channel: Channel, path: str) -> Reply:
    # Methods of other packages take their randomness from these.
    random.seed(request["seed"])
    np.random.seed(request["seed"] % 2**32)
    load(path)
    named = [one for one in DECLARED if one.declaration["name"] == request["backbone"]]
    if not named or {name for name, _ in request["values"]} != named[0].parameters.keys():
        raise PluginError("its file has changed since it was loaded")
    backbone = named[0]
    values = {name: backbone.parameters[name].parse(text) for name, text in request["values"]}
    graph = Graph(network, channel, request["seed"])
    # Many methods of other packages fail on a graph without edges, where there is nothing to score.
    result = backbone.function(graph, **values) if graph.edge_count else []
    scores = as_array(result, graph)
    cut = graph._cut
    if scores.dtype == bool and cut is None and not backbone.declaration["cut"]:
        cut = "threshold=0.5"
    return {"Scored": {"cut": cut, "stops": []}}, scores


def failure(error: BaseException, path: str) -> object:
    """What went wrong, and on which line of the plugin. The whole traceback goes to the log."""
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in frames if frame.filename == path]
    message = f"{type(error).__name__}: {error}"
    if isinstance(error, SyntaxError) and error.filename == path:
        lines.append(error.lineno)
        message = f"{type(error).__name__}: {error.msg}"
    elif isinstance(error, ModuleNotFoundError):
        message = (
            f"{sys.executable} has no package {error.name}; install it there with pip, "
            "or name another Python in NETSPINE_PYTHON"
        )
    elif isinstance(error, PluginError):
        message = str(error)
    elif lines:
        first = next(at for at, frame in enumerate(frames) if frame.filename == path)
        print("".join(traceback.format_list(frames[first:])) + message, file=sys.stderr)
    if lines and lines[-1]:
        return {"FailedAt": {"line": lines[-1], "message": sendable(message)}}
    return {"Failed": sendable(message)}
