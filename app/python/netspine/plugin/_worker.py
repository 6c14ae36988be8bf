"""Runs one plugin file for one request from netspine."""

import glob
import os
import random
import signal
import sys
import traceback
import types
from typing import Any, BinaryIO

import numpy as np

from netspine.plugin._channel import Channel, Network
from netspine.plugin._declaration import DECLARED
from netspine.plugin._graph import Graph, PluginError
from netspine.plugin._scores import as_array


def serve(stream: BinaryIO, path: str) -> None:
    channel = Channel(stream)
    # An interrupt cancels the run. In a background job it would otherwise be ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        command = channel.receive()
        if command == "Describe":
            stamp = {"environment": environment(path)}
            load(path)
            channel.send({"Described": [backbone.declaration | stamp for backbone in DECLARED]})
        else:
            score(command["Score"], Network.receive(channel), channel, path)
    except KeyboardInterrupt:
        channel.send("Cancelled")
    except BaseException as error:  # noqa: BLE001 - a plugin may raise anything, or exit.
        channel.send({"Failed": describe(error, path)})


def environment(path: str) -> str:
    """A text that changes with the interpreter, its packages, and the modules beside the plugin."""
    # Installing or upgrading a package changes its folder.
    places = [sys.executable, *filter(os.path.isdir, sys.path)]
    folder = glob.escape(os.path.dirname(path))
    for pattern in ["*.py", "*/*.py"]:
        places += sorted(glob.glob(os.path.join(folder, pattern)))
    return repr([(place, os.stat(place).st_mtime_ns) for place in places if os.path.exists(place)])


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


def score(request: dict[str, Any], network: Network, channel: Channel, path: str) -> None:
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
    channel.send({"Scored": {"cut": cut, "stops": []}}, scores)


def describe(error: BaseException, path: str) -> str:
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
    place = f"{os.path.basename(path)}, line {lines[-1]}: " if lines else ""
    # A lone surrogate would make the reply unreadable.
    return (place + message).encode(errors="replace").decode()
