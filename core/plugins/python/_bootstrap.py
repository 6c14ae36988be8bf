"""What netspine runs with ``python -c``. It loads the plugin API that netspine sends.

So a plugin needs no installed netspine, and both ends of the socket are always of one release.
This file must parse in old Pythons, to tell their users so.
"""

import sys

# The working directory is first on the path, and may hold a stray json.py or numpy.py.
sys.path[:] = [folder for folder in sys.path if folder]


def main() -> None:
    import importlib.util
    import json
    import os
    import socket

    # The socket arrives as standard input, where a plugin that reads would steal from it.
    connection = socket.socket(fileno=os.dup(0))
    stream = connection.makefile("rwb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    sources = json.loads(stream.readline().decode())
    problem = None
    if sys.version_info[:2] < (3, 10):  # noqa: UP036
        problem = " is too old; name a Python 3.10 or later in NETSPINE_PYTHON"
    elif importlib.util.find_spec("numpy") is None:
        problem = " has no package numpy; install it there with pip, or name another Python in NETSPINE_PYTHON"
    if problem:
        stream.write(json.dumps({"Failed": sys.executable + problem}).encode() + b"\n")
        stream.flush()
        return
    install(sources)
    sys.modules["netspine.plugin._worker"].serve(connection, stream, sources, sys.argv[1])


def install(sources: "list[list[str]]") -> None:
    """Makes a module of each name and source."""
    import importlib.util
    import types

    # An installed netspine stays the parent, so that a plugin may call its functions.
    installed = importlib.util.find_spec("netspine")
    if installed and installed.loader and installed.origin:
        parent = sys.modules["netspine"] = importlib.util.module_from_spec(installed)
        installed.loader.exec_module(parent)
    else:
        parent = sys.modules["netspine"] = types.ModuleType("netspine")
    for name, source in sources:
        module = sys.modules[name] = types.ModuleType(name)
        exec(compile(source, name, "exec"), module.__dict__)  # noqa: S102
    parent.__dict__["plugin"] = sys.modules["netspine.plugin"]


if __name__ == "__main__":
    main()
