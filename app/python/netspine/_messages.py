"""The command's errors, warnings and notices, with keywords in the place of its flags."""

import difflib
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

#: One piece of a message, as `--message-format json` gives it.
Part = Mapping[str, Any]


@dataclass(frozen=True)
class Message:
    level: str
    code: str
    parts: Sequence[Part]
    #: For each remedy, the keywords that apply it.
    remedies: Sequence[Mapping[str, Any]] = ()
    needs_attention: bool = True

    @staticmethod
    def of_line(line: str) -> "Message":
        try:
            fields = json.loads(line)
            remedies = [keywords_of(one["arguments"], one["without"]) for one in fields["remedies"]]
            level, code, parts = fields["level"], fields["code"], fields["parts"]
            return Message(level, code, parts, remedies, fields["needs_attention"])
        except (ValueError, TypeError, KeyError):
            # A crash is reported by Rust or by the system, in plain text.
            return Message("notice", "remark", [{"text": line}])

    def text(self) -> str:
        if self.code == "unknown-flag" and len(self.keywords()) > 0:
            name, *similar = self.keywords()
            similar = difflib.get_close_matches(name, similar, cutoff=0.7)
            if similar:
                return f"there is no keyword {name}=; a similar keyword is {similar[0]}="
            hint = f'a backbone takes its parameters as in "NAME:{name}=VALUE"'
            return f"there is no keyword {name}=; help() lists those of a function, and {hint}"
        words = ""
        for before, part in zip([{}, *self.parts], self.parts, strict=False):
            if "flag" in part:
                words += as_keyword(part)
            elif part["text"] == " " and before.get("value") is not None:
                # It stands between two flags of one remedy.
                words += ", "
            else:
                words += part["text"]
        return words

    def keywords(self) -> list[str]:
        return [keyword(part["flag"]) for part in self.parts if "flag" in part]


def keyword(flag: str) -> str:
    return flag.removeprefix("--").replace("-", "_")


def as_keyword(part: Part) -> str:
    """`--weights-are distance` as ``weights_are="distance"``."""
    name, value = keyword(part["flag"]), part["value"]
    if value is None:
        return f"{name}="
    if value is True or value.isdigit():
        return f"{name}={value}"
    return f"{name}={json.dumps(value, ensure_ascii=False)}"


def keywords_of(arguments: Sequence[str], without: Sequence[str] = ()) -> dict[str, Any]:
    """The keywords for some words of a command line, and for the flags that are to be left out."""
    values_of: dict[str, list[Any]] = {keyword(flag): [False] for flag in without}
    name = ""
    # A value that begins with a dash is joined to its flag, so any other word is a value.
    for word in arguments:
        if word.startswith("--"):
            flag, is_joined, value = word.partition("=")
            name = keyword(flag)
            values_of.setdefault(name, []).append(value if is_joined else True)
        else:
            values_of[name][-1] = word
    return {name: values[0] if len(values) == 1 else values for name, values in values_of.items()}
