"""Shows the keywords to `help` and to notebooks, which do not read `Unpack` as editors do."""

import ast
import functools
import inspect
import textwrap
from collections.abc import Callable
from typing import Any, TypeVar, get_args

from netspine import _keywords

Function = TypeVar("Function", bound=Callable[..., Any])


class Omitted:
    """The default of every keyword. None will not do, since ``weight=None`` has a meaning."""

    def __repr__(self) -> str:
        return "..."


def with_keywords(function: Function) -> Function:
    """Spells out a function's `**options` in its signature and in its docstring."""
    signature = inspect.signature(function)
    *parameters, options = signature.parameters.values()
    lines = [inspect.cleandoc(function.__doc__ or ""), "", "Other Parameters", "-" * 16]
    for name, annotation, meaning in keywords_of(get_args(options.annotation)[0].__name__):
        parameters.append(
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=Omitted())
        )
        lines += [f"{name} : {annotation.removesuffix(' | None')}", meaning]
    function.__doc__ = "\n".join(lines)
    function.__signature__ = signature.replace(parameters=parameters)  # type: ignore[attr-defined]
    return function


@functools.cache
def classes() -> dict[str, ast.ClassDef]:
    """The docstring of a field exists only in the source."""
    module = ast.parse(inspect.getsource(_keywords))
    return {node.name: node for node in module.body if isinstance(node, ast.ClassDef)}


@functools.cache
def keywords_of(class_name: str) -> list[tuple[str, str, str]]:
    """The name, type and meaning of each field of a class, its own first."""
    if class_name not in classes():
        return []
    definition = classes()[class_name]
    found = []
    for field, text in zip(definition.body[::2], definition.body[1::2], strict=False):
        assert isinstance(field, ast.AnnAssign) and isinstance(text, ast.Expr)
        words = " ".join(ast.literal_eval(text.value).split())
        meaning = textwrap.indent(textwrap.fill(words, 84), "    ")
        found.append((ast.unparse(field.target), ast.unparse(field.annotation), meaning))
    for base in definition.bases:
        found += keywords_of(ast.unparse(base))
    return found
