import pytest

from eadmods.xpath.expression import Expression
from eadmods.xpath.reach import Frames


@pytest.mark.parametrize(
    ("xpath", "tags"),
    [
        ("did/physdesc/extent", {"extent"}),
        ("did/unitid[@type = 'urn']/@label | odd/*", {"unitid", "odd"}),
        ("(ancestor-or-self::*/userestrict[@type = 'dao'])[last()]", {"userestrict"}),
        ("ancestor::c[@level = 'class'][1]/did/unittitle", set()),
        ("ancestor-or-self::c[odd][1]/did/note", None),
        ("ancestor-or-self::c/@id", None),
        ("@id | odd", None),
        ("../odd", set()),
        ("concat(/ead/eadheader/eadid, ../@id)", set()),
        ("concat(../@id, position())", None),
        ("concat(odd, @id)", None),
        ("(odd, @id)", None),
    ],
)
def test_the_tags_that_an_expression_depends_on(xpath, tags):
    assert Expression(xpath, Frames()).required_tags == tags
