"""What a plugin declares, read from its decorator and its signature."""

import inspect
import math
import struct
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, Literal, TypeAlias, TypeVar, get_args, get_origin, get_type_hints

#: One number an edge, in the order of ``graph.edges``; or a mapping from each edge's two nodes to
#: its number; or a networkx or igraph graph of the edges to keep.
Scores: TypeAlias = Any

Function = TypeVar("Function", bound=Callable[..., Any])

# These codes are those of netspine.h.
KINDS: dict[object, int] = {float: 0, int: 1, bool: 2}
KIND_CHOICE = 3
NEEDS_AS_FLAGS = {"weights": 1, "whole weights": 4, "direction": 0x1_0000}
FLAG_IGNORES_SEED = 2
FLAG_NEEDS_DATA = 0x2_0000

#: Values travel as floats, which hold whole numbers exactly up to here.
LARGEST_INTEGER = 2**53


@dataclass(frozen=True)
class Parameter:
    name: str
    kind: object
    default: Any
    help: str
    limits: tuple[float, float]
    choices: tuple[str, ...]

    def declaration(self) -> dict[str, Any]:
        default = self.choices.index(self.default) if self.choices else self.default
        return {
            "kind": KIND_CHOICE if self.choices else KINDS[self.kind],
            "name": self.name,
            "help": self.help,
            "numbers": struct.unpack("3Q", struct.pack("3d", default, *self.limits)),
            "choices": ",".join(self.choices),
        }

    def parse(self, text: str) -> object:
        if self.choices:
            return text
        if self.kind is bool:
            return text == "true"
        return int(text) if self.kind is int else float(text)


@dataclass(frozen=True)
class Backbone:
    function: Callable[..., Any]
    parameters: dict[str, Parameter]
    declaration: dict[str, Any]


#: Every backbone that this process has seen.
DECLARED: list[Backbone] = []


def backbone(
    name: str,
    summary: str,
    *,
    fraction: float | None = None,
    edges: int | None = None,
    threshold: float | None = None,
    convexity: float | None = None,
    match: str | None = None,
    order: Literal["high", "low"] = "high",
    needs: str | Sequence[str] = (),
    directed: bool = False,
    ignores_seed: bool = False,
    score_meaning: str = "",
    citation: str = "",
) -> Callable[[Function], Function]:
    """Declare a function of a `Graph` as the backbone `name`.

    One of `fraction`, `edges`, `threshold`, `convexity` and `match` is the default cut. `order`
    says which scores are good. `needs` lists what a network must have: ``"weights"``,
    ``"whole weights"``, ``"direction"``, ``"memberships"``, ``"signs"``, ``"node:ATTRIBUTE"`` or
    ``"edge:ATTRIBUTE"``. With `directed`, the function gets the arcs of a directed network instead
    of the merged one.

    Each further argument of the function is a parameter. It has a default, and is a ``float``, an
    ``int``, a ``bool`` or a ``Literal`` of words. ``Annotated[float, "Its help", (0, 2)]`` adds
    help and limits.
    """
    cuts = {
        "fraction": fraction,
        "edges": edges,
        "threshold": threshold,
        "convexity": convexity,
        "match": match,
    }
    cut = cut_text(cuts)
    if order not in ("high", "low"):
        raise ValueError(f'order is "high" or "low", not {order!r}')
    wanted = {needs} if isinstance(needs, str) else set(needs)
    flags = FLAG_NEEDS_DATA | (FLAG_IGNORES_SEED if ignores_seed else 0)
    for need in wanted:
        flags |= NEEDS_AS_FLAGS.get(need, 0)
    needed_data = sorted(wanted - NEEDS_AS_FLAGS.keys())
    for need in needed_data:
        if need not in ("memberships", "signs") and not need.startswith(("node:", "edge:")):
            raise ValueError(f'{need!r} is no need; for an attribute, write "node:{need}"')

    def declare(function: Function) -> Function:
        parameters = parameters_of(function)
        declaration = {
            "name": name,
            "summary": summary,
            "citation": citation,
            "score_meaning": score_meaning,
            "cut": cut,
            "cut_rule": "",
            "order": int(order == "low"),
            "flags": flags,
            "parameters": [parameter.declaration() for parameter in parameters.values()],
            "accepts_arcs": directed or "direction" in wanted,
            "reads": ["attributes", "memberships", "signs"],
            "needs": ["names", *needed_data],
        }
        DECLARED.append(Backbone(function, parameters, declaration))
        return function

    return declare


def cut_text(cuts: dict[str, Any]) -> str:
    """The one cut that has a value, as netspine spells it, or else nothing."""
    given = [f"{kind}={value}" for kind, value in cuts.items() if value is not None]
    if len(given) > 1:
        raise ValueError(f"give one cut, not {' and '.join(given)}")
    return "".join(given)


def parameters_of(function: Callable[..., Any]) -> dict[str, Parameter]:
    arguments = list(inspect.signature(function).parameters.values())
    if not arguments:
        raise TypeError(f"{function.__name__} must take the graph as its first argument")
    hints = get_type_hints(function, include_extras=True)
    return {one.name: parameter_of(one, hints.get(one.name)) for one in arguments[1:]}


def parameter_of(argument: inspect.Parameter, hint: object) -> Parameter:
    name, default = argument.name, argument.default
    if default is inspect.Parameter.empty:
        raise TypeError(f"the parameter {name} needs a default, as in `{name}: float = 1.0`")
    kind, *extras = get_args(hint) if get_origin(hint) is Annotated else [hint or type(default)]
    choices = get_args(kind) if get_origin(kind) is Literal else ()
    if choices:
        if not all(isinstance(choice, str) for choice in choices) or default not in choices:
            raise TypeError(f"the choices of {name} must be words, and its default one of them")
    elif kind not in KINDS or not isinstance(default, (int, float)):
        raise TypeError(
            f"the parameter {name} must be a float, an int, a bool, "
            'or one of some words, as in `Literal["mean", "max"]`'
        )
    help_text = name.replace("_", " ").capitalize()
    largest = LARGEST_INTEGER if kind is int else math.inf
    limits = (-largest, largest)
    for extra in extras:
        if isinstance(extra, str):
            help_text = extra
        elif isinstance(extra, tuple) and len(extra) == 2:
            limits = extra
    return Parameter(name, kind, default, help_text, limits, choices)
