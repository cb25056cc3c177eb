"""The extension for title words (section 3.2): one zvddWrap, with all words in one titleWord."""

from eadmods.model import ModsElement
from eadmods.mods.dependencies import is_zvdd


def _joined(wraps: list[ModsElement]) -> ModsElement:
    children = list(dict.fromkeys(child for wrap in wraps for child in wrap.children))
    words = [child for child in children if is_zvdd(child, "titleWord") and child.text]
    joined = [word._replace(text=" ".join(dict.fromkeys(word.text for word in words))) for word in words[:1]]
    return wraps[0]._replace(children=(*joined, *(child for child in children if child not in words)))


def with_one_wrap(elements: list[ModsElement]) -> list[ModsElement]:
    """The elements in their places, though an extension may be empty now."""

    def wraps_in(element: ModsElement) -> list[ModsElement]:
        return [c for c in element.children if element.tag == "extension" and is_zvdd(c, "zvddWrap") and c.children]

    wraps = [wrap for element in elements for wrap in wraps_in(element)]
    result, whole = [], (_joined(wraps),) if wraps else ()
    for element in elements:
        if own := wraps_in(element):
            element = element._replace(children=(*whole, *(child for child in element.children if child not in own)))
            whole = ()
        result.append(element)
    return result
