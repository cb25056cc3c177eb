"""The tokens of a parsed expression, and how one of them is given another way to run."""

from collections.abc import Callable, Iterable, Iterator
from copy import copy
from typing import Any, NamedTuple

from elementpath import XPathToken

# Gives the items of an expression in a context.
Run = Callable[[Any], Iterable[Any]]

UPWARD_AXES = ("parent", "ancestor", "ancestor-or-self")
_XSD = "http://www.w3.org/2001/XMLSchema"


class Step(NamedTuple):
    """Without a test, every node passes."""

    axis: str
    test: XPathToken | None


def replace_run(token: XPathToken, run: Run) -> None:
    """Only this token changes, not its class, so others who use elementpath are not affected."""

    def select(context: Any = None) -> Iterator[Any]:
        return iter(run(context))

    vars(token).update(select=select)


def present_run(token: XPathToken) -> Run:
    """It stays as it is when the token's run is replaced."""
    return copy(token).select


def new_token(beside: XPathToken, symbol: str, *operands: XPathToken) -> XPathToken:
    token = beside.parser.symbol_table[symbol](beside.parser)
    token[:], token.span = operands, beside.span
    return token


def is_call(token: XPathToken) -> bool:
    return "function" in str(token.label)


def is_constructor(token: XPathToken) -> bool:
    """Such as xs:date(...)."""
    return is_call(token) and token.namespace == _XSD


def step_of(token: XPathToken) -> Step | None:
    if token.symbol == "..":
        return Step("parent", None)
    if token.symbol == "@":
        return Step("attribute", token[0])
    if token.label == "axis":
        return Step(token.symbol, token[0])
    if token.label == "kind test":
        return Step("attribute" if token.symbol == "attribute" else "child", token)
    is_name = token.symbol in ("(name)", ":") or (token.symbol == "*" and not len(token))
    return Step("child", token) if is_name else None


def operands(token: XPathToken) -> list[XPathToken]:
    """The parts that are expressions themselves, unlike node tests, types and the names of variables."""
    if token.symbol == "$" or step_of(token):
        return []
    if token.symbol in ("cast", "castable", "instance", "treat"):
        return [token[0]]
    return [*token[1:-1:2], token[-1]] if bindings(token) else list(token)


def subexpressions(token: XPathToken) -> Iterator[XPathToken]:
    """Inner ones first, and the whole last."""
    for operand in operands(token):
        yield from subexpressions(operand)
    yield token


def bindings(token: XPathToken) -> list[tuple[str, XPathToken]]:
    """The variables of `for`, `some` or `every`, each with its sequence."""
    if token.symbol not in ("for", "some", "every"):
        return []
    return [(str(token[at].value), token[at + 1]) for at in range(0, len(token) - 1, 2)]


def free_variables(token: XPathToken) -> set[str]:
    if token.symbol == "$":
        return {str(token.value)}
    if not bindings(token):
        return set().union(*map(free_variables, operands(token)))
    free = free_variables(token[-1])
    for name, sequence in reversed(bindings(token)):
        free = free - {name} | free_variables(sequence)
    return free


def unfiltered(step: XPathToken) -> XPathToken:
    return unfiltered(step[0]) if step.symbol == "[" else step


def starts_with_step(token: XPathToken) -> bool:
    goes_on = token.symbol in ("/", "//", "[") and len(token) == 2
    return starts_with_step(token[0]) if goes_on else step_of(token) is not None
