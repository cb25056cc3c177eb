"""What an item has is not lost when --nest puts it into its file."""

from helpers import findbuch, group, image, link, only, unit

import eadmods

VIEWER = "https://a.example.org/viewer/1"
MAP = """
[[mods]]
select = "did/physloc"
element = "physicalDescription/form"

[[mods]]
select = "did/container"
element = "recordInfo/recordOrigin"
"""


def test_an_items_physical_description_and_record_info_stand_in_its_original(desk):
    did = "<physdesc><extent>2 Bl.</extent></physdesc><physloc>Pergament</physloc><container>Neu</container>"
    mets = desk.one(findbuch(unit(body=unit("i1", did=did, level="item"))), map=MAP, nest=True)
    original = "//mets:dmdSec[2]//mods:relatedItem[@type='original']"
    assert sorted(mets.all(f"{original}/mods:physicalDescription/*")) == ["2 Bl.", "Pergament"]
    assert sorted(mets.all(f"{original}/mods:recordInfo/*")) == ["Neu", "i1"]
    assert eadmods.validate(desk.out).ok


def test_an_items_viewer_link_is_named(desk):
    item = unit("i1", image() + group(link(VIEWER, "externer_viewer")), level="item")
    found = only(desk.convert(findbuch(unit(body=item)), nest=True), "links-passed-over")
    assert (found.unit, found.shelfmark) == ("i1", "A i1") and VIEWER in found.message
