"""Puts the corrections on the tokens of one expression."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from elementpath import XPathToken
from elementpath.xpath_tokens import ValueToken

from eadmods.xpath.corrections import casting, comparing, dates, numbers, paths, patterns, sequences, strings, uris
from eadmods.xpath.corrections.arguments import converted
from eadmods.xpath.tokens import Run, is_call, is_constructor, new_token, replace_run, step_of, subexpressions

OPERATORS: dict[str, Callable[[XPathToken, Any], Iterable[Any]]] = {
    **paths.OPERATORS,
    **casting.OPERATORS,
    **comparing.OPERATORS,
    **numbers.OPERATORS,
    **sequences.OPERATORS,
}
FUNCTIONS: dict[str, Callable[..., Any]] = {
    **numbers.FUNCTIONS,
    **strings.FUNCTIONS,
    **patterns.FUNCTIONS,
    **uris.FUNCTIONS,
    **dates.FUNCTIONS,
    **sequences.FUNCTIONS,
}


def correct(root: XPathToken) -> None:
    """Afterwards no token changes the context that it is given."""
    for token in subexpressions(root):
        if step := step_of(token):
            replace_run(token, paths.along(step))
        elif is_constructor(token):
            replace_run(token, partial(casting.construct, token))
        elif is_call(token):
            replace_run(token, _calling(token))
        elif token.symbol in OPERATORS:
            replace_run(token, partial(OPERATORS[token.symbol], token))


def _calling(token: Any) -> Run:
    """elementpath converts arguments in each function anew, and seldom as the signature says."""
    declared = token.sequence_types[:-1]
    types = [declared[min(index, len(declared) - 1)] for index in range(len(token))]
    function, name = FUNCTIONS.get(token.symbol), f"{token.symbol}()"

    def call(context: Any) -> Iterable[Any]:
        arguments = [converted(part.select(context), type_, name) for part, type_ in zip(token, types, strict=True)]
        if function is None:
            return _by_elementpath(token, arguments, context)
        result = function(*arguments)
        return result if isinstance(result, list) else [] if result is None else [result]

    return call


def _by_elementpath(token: XPathToken, arguments: list[Any], context: Any) -> Iterable[Any]:
    values = [ValueToken(token.parser, [] if argument is None else argument) for argument in arguments]
    call = new_token(token, token.symbol, *values)
    call.label = "function"
    return call.select(context)
