"""The tokens of a parsed expression, and how one of them is given another way to run."""

from collections.abc import Callable, Iterable, Iterator
from copy import copy
from typing import Any

from elementpath import XPathToken

# Gives the items of an expression in a context.
Run = Callable[[Any], Iterable[Any]]


def replace_run(token: XPathToken, run: Run) -> None:
    """Only this token changes, not its class, so others who use elementpath are not affected."""

    def select(context: Any = None) -> Iterator[Any]:
        return iter(run(context))

    def evaluate(context: Any = None) -> Any:
        items = list(run(context))
        return items[0] if len(items) == 1 else items

    vars(token).update(select=select, evaluate=evaluate)


def present_run(token: XPathToken) -> Run:
    """It stays as it is when the token's run is replaced."""
    return copy(token).select


def is_call(token: XPathToken) -> bool:
    return "function" in str(token.label)


def bindings(token: XPathToken) -> list[tuple[str, XPathToken]]:
    """The variables of `for`, `some` or `every`, each with its sequence."""
    if token.symbol not in ("for", "some", "every"):
        return []
    return [(str(token[at][0].value), token[at + 1]) for at in range(0, len(token) - 1, 2)]


def unfiltered(step: XPathToken) -> XPathToken:
    return unfiltered(step[0]) if step.symbol == "[" else step
