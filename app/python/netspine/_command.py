"""Running the netspine command, which does all the work."""

import functools
import importlib.metadata
import os
import re
import subprocess
import sys
import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TypeAlias

Word: TypeAlias = "str | int | float | os.PathLike[str]"
#: The value of a flag. True gives the bare flag, and a list repeats it.
Option: TypeAlias = "Word | bool | Sequence[Word] | None"

#: The exit status for a wrong command line.
USAGE_STATUS = 2


class NetspineError(Exception):
    """The work could not be done."""


class UsageError(NetspineError, ValueError):
    """An argument is wrong."""


class NetspineWarning(UserWarning):
    """Something that netspine assumed or changed, or that the result should be read with."""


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


def run(arguments: Sequence[str], reword: Callable[[str], str]) -> str:
    """The command's output. Its notices become warnings, and its failure an exception."""
    # On Ctrl-C this kills the command, whose plugin workers then end too.
    outcome = subprocess.run(
        [program(), *arguments],
        check=False,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        env=environment(),
    )
    errors = []
    for line in outcome.stderr.split("\n"):
        text = in_keywords(reword(line))
        if unknown := re.match(r"error: unexpected argument '(\w+)=", text):
            remedy = f'a backbone takes its parameters as in "NAME:{unknown[1]}=VALUE"'
            errors.append(f"there is no keyword {unknown[1]}=; {remedy}")
        elif text.startswith("error: "):
            errors.append(text.removeprefix("error: "))
        elif errors and re.match(r" +(tip: a similar|\[possible values)", text):
            errors.append(text.strip())
        elif text and not errors:
            # The caller of the public function is three frames above this one's caller.
            warnings.warn(text.removeprefix("warning: "), NetspineWarning, stacklevel=4)
    if outcome.returncode != 0:
        kind = UsageError if outcome.returncode == USAGE_STATUS else NetspineError
        raise kind("; ".join(errors) or f"netspine ended with status {outcome.returncode}")
    return outcome.stdout


def run_on_terminal(arguments: Sequence[str]) -> None:
    if not (os.isatty(0) and os.isatty(1)) or "ipykernel" in sys.modules:
        raise NetspineError("the workbench needs a terminal; in a notebook, use draw or report")
    status = subprocess.run([program(), *arguments], check=False, env=environment()).returncode
    if status != 0:
        raise NetspineError(f"the workbench ended with status {status}")


def in_keywords(message: str) -> str:
    """A message with ``--weights-are`` spelt as ``weights_are=``."""

    def keyword(flag: re.Match[str]) -> str:
        return flag[1].replace("-", "_") + "="

    return re.sub(r"(?<![\w-])--([a-z]+(?:-[a-z]+)*)", keyword, message)
