"""Parses an expression into one plain form, and refuses what could not be answered rightly."""

from elementpath import XPathToken
from elementpath.datatypes import builtin_atomic_types

from eadmods.findings.errors import Unusable
from eadmods.findings.messages import Message
from eadmods.xpath.corrections.grammar import CODEPOINTS, parsed
from eadmods.xpath.corrections.patterns import check_literals
from eadmods.xpath.tokens import free_variables, is_call, is_constructor, new_token, step_of, subexpressions

# The number of arguments with which a function takes the context item as one more.
_TAKE_THE_CONTEXT = {"lang": 1} | dict.fromkeys(
    ("string", "number", "name", "local-name", "namespace-uri", "root", "string-length", "normalize-space"), 0
)
_COLLATION_AT = {
    **dict.fromkeys(("distinct-values", "min", "max"), 1),
    **dict.fromkeys(("compare", "contains", "starts-with", "ends-with", "substring-before", "substring-after"), 2),
    **dict.fromkeys(("index-of", "deep-equal"), 2),
}


def parse(text: str) -> XPathToken:
    """In the result no function has a prefix or an implied argument."""
    root = _plain(parsed(text))
    for name in sorted(free_variables(root)):
        raise Unusable(Message("xpath.unbound", name=name))
    for token in root.iter():
        if reason := _unanswerable(token):
            raise Unusable(reason)
    for token in subexpressions(root):
        if not _is_xpath2(token):
            raise Unusable(Message("xpath.not-xpath2", what=token.source))
        check_literals(token)
    return root


def _plain(token: XPathToken) -> XPathToken:
    if token.symbol == ":" and is_call(token[1]):
        return _plain(token[1])
    token[:] = map(_plain, token)
    if is_call(token) and not is_constructor(token) and _TAKE_THE_CONTEXT.get(token.symbol) == len(token):
        context = new_token(token, ".")
        takes_text = token.symbol in ("string-length", "normalize-space")
        token.append(new_token(token, "string", context) if takes_text else context)
    return token


def _unanswerable(token: XPathToken) -> Message | None:
    what = token.symbol + ("::" if token.label == "axis" else "()")
    match token.symbol:
        case "doc" | "doc-available" | "collection":
            return Message("xpath.loader", function=token.symbol)
        case "comment" | "processing-instruction":
            return Message("xpath.dropped", what=what)
        case "namespace" | "in-scope-prefixes" | "namespace-uri-for-prefix" | "resolve-QName":
            return Message("xpath.namespaces", what=what)
        case "base-uri" | "document-uri" | "static-base-uri":
            return Message("xpath.location", what=what)
        case "resolve-uri" if len(token) == 1:
            return Message("xpath.location", what=token.source)
        case "id" | "idref" | "element-with-id" | "nilled" | "schema-element" | "schema-attribute":
            return Message("xpath.schema", what=what)
        case "element" | "attribute" if len(token) == 2:
            return Message("xpath.schema", what=token.source)
    for collation in token[_COLLATION_AT.get(token.symbol, len(token)) :]:
        if collation.value not in (CODEPOINTS, "default-collation"):
            return Message("xpath.collation", what=what)
    return None


def _is_xpath2(token: XPathToken) -> bool:
    """The parser lets some things pass that mean nothing."""
    if step := step_of(token):
        return step.test is None or not step.test.occurrence
    if token.symbol == "(":
        return not len(token) or (len(token) == 1 and token[0].span > token.span)
    if token.symbol in ("cast", "castable", "instance", "treat"):
        is_node_type = token.symbol in ("instance", "treat") and token[1].label in ("kind test", "sequence type")
        is_abstract = token.symbol.startswith("cast") and token[1].name.endswith(("}NOTATION", "}anyAtomicType"))
        return is_node_type or (token[1].name in builtin_atomic_types and not is_abstract)
    if is_constructor(token):
        return token.name in builtin_atomic_types
    is_later = token.symbol == "tokenize" and len(token) == 1
    return not is_later and str(token.label) not in ("sequence type", "constructor function")
