from eadmods.mods.arrangement import arranged
from eadmods.mods.elements import parent_element, recurring, text_element


def note(text):
    return text_element("note", text)


def extent(text, **attributes):
    return parent_element("physicalDescription", text_element("extent", text), **attributes)


def test_records_of_one_layout_keep_their_own_texts_and_lose_only_their_own_repeats():
    title = parent_element("titleInfo", text_element("title", "T"))
    assert arranged([note("a"), title, note("b")]) == (title, note("a"), note("b"))
    assert arranged([note("c"), title, recurring(note("c"))]) == (title, note("c"))


def test_elements_are_joined_unless_their_attributes_contradict():
    given = [extent("1"), extent("2", lang="ger"), extent("3", lang="eng"), extent("1"), extent("3", lang="eng")]
    joined = parent_element("physicalDescription", text_element("extent", "1"), text_element("extent", "2"), lang="ger")
    assert arranged(given) == (joined, extent("3", lang="eng"))
