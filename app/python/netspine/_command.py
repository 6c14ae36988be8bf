"""Running the netspine command, which does all the work."""

import functools
import importlib.metadata
import inspect
import os
import subprocess
import sys
import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

from netspine._messages import Message

Word: TypeAlias = "str | int | float | os.PathLike[str]"
#: The value of a flag. True gives the bare flag, and a list repeats it.
Option: TypeAlias = "Word | bool | Sequence[Word] | None"

#: The exit statuses for work that could not be done, and for a wrong command line.
FAILURE_STATUS = 1
USAGE_STATUS = 2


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
    """Something that netspine assumed or changed, or that the result should be read with."""

    #: As for an error. The codes of the level "warning" mean that the result may be wrong.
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
    for file in importlib.metadata.files("netspine") or []:
        if file.name == "netspine":
            # With `pip install --target`, the recorded place is out of date.
            for place in [Path(file.locate()), Path(__file__).parents[1] / "bin" / file.name]:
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


def execute(arguments: Sequence[str]) -> subprocess.CompletedProcess[str]:
    # On Ctrl-C this kills the command, whose plugin workers then end too.
    return subprocess.run(
        [program(), *arguments],
        check=False,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        env=environment(),
    )


def convert(files: Sequence[Word], to: str, options: Mapping[str, Option]) -> str | None:
    """The network in some files, or None if the command refuses them. Notices are dropped.

    This is how the module asks what the command makes of some data.
    """
    outcome = execute(["convert", *flags({**options, "to": to}), "--", *map(str, files)])
    if outcome.returncode not in (0, FAILURE_STATUS, USAGE_STATUS):
        raise NetspineError(f"netspine ended with status {outcome.returncode}")
    return outcome.stdout if outcome.returncode == 0 else None


def run(
    arguments: Sequence[str],
    adapt: Callable[[Message], Message | None],
) -> str:
    """The command's output. Its notices become warnings, and its failure an exception.

    `adapt` gives a message in the caller's terms, or None if the caller need not hear it.
    """
    outcome = execute(["--message-format=json", *arguments])
    adapted = [adapt(Message.of_line(line)) for line in outcome.stderr.split("\n") if line]
    errors = []
    for message in adapted:
        if message and message.level == "error":
            errors.append(message)
        elif message:
            warning = NetspineWarning(message.text())
            warning.code, warning.remedies = message.code, message.remedies
            warn(warning)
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
