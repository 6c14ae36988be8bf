"""Running the netspine command, which does all the work."""

import functools
import importlib.metadata
import inspect
import logging
import os
import subprocess
import sys
import sysconfig
import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from netspine._keywords import REPEATED, SWITCHES
from netspine._messages import Message

Word: TypeAlias = "str | int | float | os.PathLike[str]"
#: The value of a flag. True gives the bare flag, and a list repeats it.
Option: TypeAlias = "Word | bool | Sequence[Word] | None"

#: The exit statuses for work that could not be done, and for a wrong command line.
FAILURE_STATUS = 1
USAGE_STATUS = 2

LOG = logging.getLogger("netspine")


class NetspineError(Exception):
    """The work could not be done."""

    #: What kind of error it is, such as ``"missing-weight"``.
    code: str = "failed"
    #: For each remedy, the keywords that apply it, such as ``{"missing": "skip"}``.
    remedies: Sequence[Mapping[str, Any]] = ()


class UsageError(NetspineError, ValueError):
    """An argument is wrong."""

    code = "usage"


class NetspineWarning(UserWarning):
    """The result may not be the one that was meant, or could be misread."""

    #: As for an error.
    code: str = "remark"
    remedies: Sequence[Mapping[str, Any]] = ()


def warn(message: "str | NetspineWarning") -> None:
    """Warns at the line that called into this package."""
    level = 1
    frame = inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith(("netspine._", "contextlib")):
        level += 1
        frame = frame.f_back
    warnings.warn(message, NetspineWarning, stacklevel=level)


@functools.cache
def program() -> Path:
    """The command that was installed with this module, wherever pip put it."""
    # `pip install --target` puts it beside the module, and records a place that it never has.
    packages = Path(__file__).parents[1]
    places = [packages / "bin" / "netspine"]
    for package in importlib.metadata.distributions(name="netspine", path=[str(packages)]):
        places += [
            Path(str(file.locate())) for file in package.files or [] if file.name == "netspine"
        ]
    # An editable install keeps its record elsewhere.
    places.append(Path(sysconfig.get_path("scripts")) / "netspine")
    for place in places:
        if place.is_file():
            return place.resolve()
    raise NetspineError("the netspine command is missing; install netspine again")


def environment() -> dict[str, str]:
    """Plugins run in this very Python, unless the user has named another."""
    return {"NETSPINE_PYTHON": sys.executable, **os.environ}


def given(options: Mapping[str, Option], names: Sequence[str]) -> dict[str, Option]:
    """Those of the options that have one of these names."""
    return {name: options[name] for name in names if name in options}


def flags(options: Mapping[str, Option]) -> list[str]:
    words = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if isinstance(value, np.bool_):
            value = bool(value)
        check_value(name, value)
        if isinstance(value, bool) and name == "header":
            words.append(f"{flag}={'yes' if value else 'no'}")
        elif value is True:
            words.append(flag)
        elif isinstance(value, Sequence) and not isinstance(value, str):
            words.extend(f"{flag}={one}" for one in value)
        elif getattr(value, "shape", ()) != () or isinstance(value, Mapping):
            raise UsageError(
                f"{name}= takes a text, a number or a path, not a {type(value).__name__}"
            )
        elif value is not None and value is not False:
            words.append(f"{flag}={value}")
    return words


def check_value(name: str, value: Option) -> None:
    """The command would take the last of several values, and say nothing."""
    if name in SWITCHES and not isinstance(value, (bool, type(None))):
        raise UsageError(f"{name}= takes True or False, not {value!r}")
    count = len(value) if isinstance(value, Sequence) and not isinstance(value, str) else 1
    if count > 1 and name not in REPEATED and name != "backbone":
        raise UsageError(f"{name}= takes one value, not {count}")


def execute(arguments: Sequence[str]) -> subprocess.CompletedProcess[bytes]:
    # On Ctrl-C this kills the command, whose plugin workers then end too.
    return subprocess.run(
        [program(), *arguments],
        check=False,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        env=environment(),
    )


def probe(command: str, files: Sequence[Word], options: Mapping[str, Option]) -> bytes | None:
    """What the command makes of some files, or None if it refuses them. Notices are dropped."""
    outcome = execute([command, *flags(options), "--", *map(str, files)])
    if outcome.returncode not in (0, FAILURE_STATUS, USAGE_STATUS):
        raise NetspineError(f"netspine ended with status {outcome.returncode}")
    return outcome.stdout if outcome.returncode == 0 else None


def run(arguments: Sequence[str], adapt: Callable[[Message], Message | None]) -> bytes:
    """The command's output. Its messages are logged or become warnings, and its failure is raised.

    `adapt` gives a message in the caller's terms, or None if the caller need not hear it.
    """
    outcome = execute(["--message-format=json", *arguments])
    lines = outcome.stderr.decode(errors="replace").split("\n")
    errors = []
    for message in filter(None, [adapt(Message.of_line(line)) for line in lines if line]):
        if message.level == "error":
            errors.append(message)
        elif message.needs_attention:
            warning = NetspineWarning(message.text())
            warning.code, warning.remedies = message.code, message.remedies
            warn(warning)
        else:
            LOG.info("%s", message.text(), extra={"code": message.code})
    if outcome.returncode == 0:
        return outcome.stdout
    kind = UsageError if outcome.returncode == USAGE_STATUS else NetspineError
    text = "; ".join(message.text() for message in errors)
    error = kind(text or f"netspine ended with status {outcome.returncode}")
    if errors:
        error.code, error.remedies = errors[-1].code, errors[-1].remedies
    raise error


def run_on_terminal(arguments: Sequence[str]) -> None:
    if not (os.isatty(0) and os.isatty(1)) or "ipykernel" in sys.modules:
        raise NetspineError("the workbench needs a terminal; in a notebook, use draw or report")
    status = subprocess.run([program(), *arguments], check=False, env=environment()).returncode
    if status != 0:
        raise NetspineError(f"the workbench ended with status {status}")
