"""elementpath's parser, made to take some valid expressions that it refuses or misreads."""

import re
from typing import Any

from elementpath import XPath2Parser, XPathToken
from elementpath.tdop import Parser

NAMESPACES = {"xlink": "http://www.w3.org/1999/xlink"}
XML = "http://www.w3.org/XML/1998/namespace"
CODEPOINTS = "http://www.w3.org/2005/xpath-functions/collation/codepoint"
_LITERAL_OR_COMMENT = re.compile(r"""'[^']*'|"[^"]*"|\(:""")
_COMMENT_MARK = re.compile(r"\(:|:\)")
_ABOVE_COMMA = 5


def _read_bindings(token: Any) -> Any:
    """elementpath refuses a variable whose name also occurs in its sequence."""
    parser = token.parser
    if parser.next_token.symbol != "$":
        return token.as_name()
    while not len(token) or (parser.next_token.symbol == "," and parser.advance() is not None):
        token.append(parser.expression(_ABOVE_COMMA))
        token[-1].expected("$")
        parser.advance("in")
        token.append(parser.expression(_ABOVE_COMMA))
    parser.advance("return" if token.symbol == "for" else "satisfies")
    token.append(parser.expression(_ABOVE_COMMA))
    return token


_SYMBOLS = dict(XPath2Parser.symbol_table) | {
    symbol: type(symbol, (XPath2Parser.symbol_table[symbol],), {"nud": _read_bindings})
    for symbol in ("for", "some", "every")
}


def parsed(text: str) -> XPathToken:
    # The default collation would follow the machine's locale.
    parser = XPath2Parser(NAMESPACES, default_collation=CODEPOINTS)
    vars(parser).update(symbol_table=_SYMBOLS, PATH_STEP_SYMBOLS=parser.PATH_STEP_SYMBOLS | {"$"})
    # The parser's own `parse` would also evaluate, without our corrections.
    return Parser.parse(parser, _without_comments(text))


def _without_comments(text: str) -> str:
    """elementpath takes a quotation mark in a comment for the start of a string."""
    at = 0
    while found := _LITERAL_OR_COMMENT.search(text, at):
        start, at = found.span()
        depth = int(found[0] == "(:")
        while depth and (mark := _COMMENT_MARK.search(text, at)):
            depth, at = depth + (1 if mark[0] == "(:" else -1), mark.end()
            if not depth:
                text = text[:start] + re.sub(".", " ", text[start:at]) + text[at:]
    return text
