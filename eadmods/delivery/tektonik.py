"""A minimal Tektonik, from what the finding aids say."""

import re

from eadmods.checks.ead import Facts
from eadmods.mets.markup import attribute, attributes, branch, leaf
from eadmods.sources.namespaces import EAD
from eadmods.values.ids import is_xml_name
from eadmods.values.vocabulary import STATES

# As they stand in the names of archives.
_ADJECTIVES = {
    "Bayerisch": "Bayern",
    "Hessisch": "Hessen",
    "Niedersächsisch": "Niedersachsen",
    "Sächsisch": "Sachsen",
    "Saarländisch": "Saarland",
    "Brandenburgisch": "Brandenburg",
    "Thüringisch": "Thüringen",
}


def state_in(name: str) -> str:
    """The Bundesland that an archive is named after, as in "Landesarchiv Berlin" or "Hessisches Staatsarchiv"."""
    for state in sorted(STATES, key=len, reverse=True):
        if re.search(rf"archiv {state}(?:$|[ ,])", name):
            return state
    return next(
        (state for start, state in _ADJECTIVES.items() if re.match(rf"{start}e[rs]? \w*archiv", name, re.I)), ""
    )


def minimal_tektonik(identifier: str, holdings: list[Facts], state: str) -> bytes:
    """Lists one archive's finding aids. It is dated like the newest, so that the same input gives the same bytes."""
    archive = holdings[0]
    title = f"{archive.archive} (Archivtektonik)"
    created = max(facts.created for facts in holdings)
    header = (
        leaf("eadid", identifier, attribute("mainagencycode", archive.isil))
        + branch("filedesc", branch("titlestmt", leaf("titleproper", title)))
        + branch("profiledesc", branch("creation", leaf("date", created, attribute("normal", created))))
    )
    # Here the id is a unique XML name, which an ISIL with a slash or colon is not.
    is_taken = any(facts.top_id == archive.isil for facts in holdings)
    isil = archive.isil if is_xml_name(archive.isil) and not is_taken else ""
    repository = branch("repository", leaf("corpname", archive.archive, attributes(role=archive.archive_type, id=isil)))
    files = "".join(
        branch(
            "c",
            branch("did", leaf("unitid", facts.shelfmark) + leaf("unittitle", facts.title or facts.top_id)),
            attributes(level="file", id=facts.top_id),
        )
        for facts in holdings
        if facts.top_id
    )
    top = branch(
        "c", branch("did", repository + leaf("unittitle", title)) + files, attributes(level="collection", id=identifier)
    )
    description = branch("did", f"\n<repository{attribute('label', state)}/>") + branch("dsc", top)
    content = branch("eadheader", header) + branch("archdesc", description, ' level="collection" type="Tektonik"')
    root = branch("ead", content, attributes(xmlns=EAD, audience="external"))
    return f'<?xml version="1.0" encoding="UTF-8"?>{root}\n'.encode()
