"""The command's errors, warnings and notices, with keywords in the place of its flags."""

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

    @staticmethod
    def of_line(line: str) -> "Message":
        try:
            fields = json.loads(line)
            remedies = [keywords_of(remedy) for remedy in fields["remedies"]]
            return Message(fields["level"], fields["code"], fields["parts"], remedies)
        except (ValueError, TypeError, KeyError):
            # A crash is reported by Rust or by the system, in plain text.
            return Message("notice", "remark", [{"text": line}])

    def text(self) -> str:
        if self.code == "unknown-flag" and len(self.keywords()) > 0:
            name, *similar = self.keywords()
            hint = f'a backbone takes its parameters as in "NAME:{name}=VALUE"'
            guess = f"; a similar keyword is {similar[0]}=" if similar else ""
            return f"there is no keyword {name}=; {hint}{guess}"
        words = ""
        for before, part in zip([{}, *self.parts], self.parts, strict=False):
            if "flag" in part:
                words += as_keyword(part)
            elif part["text"] == " " and before.get("value") is not None:
                # It stands between two flags of one remedy.
                words += ", "
            else:
                words += part["text"]
        # Without its routine start, what is left of a notice begins with a comma.
        return words.removeprefix(", ")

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


def keywords_of(remedy: Mapping[str, Any]) -> dict[str, Any]:
    keywords: dict[str, Any] = {keyword(flag): False for flag in remedy["without"]}
    name = ""
    # A value that begins with a dash is joined to its flag, so any other word is a value.
    for word in remedy["arguments"]:
        if word.startswith("--"):
            flag, is_joined, value = word.partition("=")
            name = keyword(flag)
            keywords[name] = value if is_joined else True
        else:
            keywords[name] = word
    return keywords
