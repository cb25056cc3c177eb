"""What the official XSD 1.1 of EAD(DDB) 1.2 allows. tests/checks/test_ead_schema.py compares the two.

In a content model, a comma means "then", and what no comma parts comes in any order. `?`, `*`, `+` and `{1-2}` count,
and `a|b` is one or the other. `p:dated` is a <p> that follows the model of that name.
"""

from dataclasses import replace

from eadmods.checks.ead_models import Alternatives, Grammar, model
from eadmods.checks.ead_values import (
    ANY,
    ARCHIVE_TYPE,
    DATE,
    ID,
    ISIL,
    LANGUAGE,
    MEDIA_TYPE,
    NAME,
    RECORD_TYPE,
    SCRIPT,
    STATE,
    WORD,
    fixed,
    one_of,
)

_INLINE = "emph* lb*"
_AUTHORITY = {"source": WORD, "authfilenumber": ANY}
_LINK = {"xlink_role": ANY, "xlink_title": ANY, "xpointer": ANY, "entityref": NAME}
_BEHAVIOUR = {
    "xlink_show": one_of(("new", "replace", "embed", "other", "none")).exactly,
    "xlink_actuate": one_of(("onLoad", "onRequest", "other", "none")).exactly,
}
_SIMPLE_LINK = _LINK | _BEHAVIOUR | {"xlink_type": fixed("simple").exactly, "xlink_href": ANY, "xlink_arcrole": ANY}
# A component's id and level are checked wherever it stands, by ead_rules.py.
_COMPONENT = {"id": ANY, "level": ANY}
_IN_DID = "unittitle langmaterial? abstract* materialspec* note* origination* physdesc* unitdate*"
_REMARKS = "accessrestrict* index* odd*"
_COLLECTION = fixed("collection").required
_GROUPINGS: dict[str | None, str | None] = {"class": "class", "series": "class", "file": "file"}

_BOTH: Grammar = {
    "ead": model("eadheader, archdesc", audience=one_of(("external", "internal"))),
    "eadheader": model(
        "eadid, filedesc, profiledesc",
        langencoding=fixed("iso639-2b"),
        scriptencoding=fixed("iso15924"),
        dateencoding=fixed("iso8601"),
        countryencoding=fixed("iso3166-1"),
        repositoryencoding=fixed("iso15511"),
    ),
    "eadid": model("", ANY, mainagencycode=ISIL, url=ANY),
    "filedesc": model("titlestmt"),
    "titlestmt": model("titleproper"),
    "profiledesc": model("creation"),
    "creation": model("date:created"),
    "date:created": model("", ANY, normal=DATE._replace(key="ead-normal.created").required),
    # The archive
    "repository": model("corpname:repository{1-2} address? extref?", label=ANY),
    "corpname:repository": Alternatives("role", {"Aggregator": "aggregator", None: None}, "archive"),
    "aggregator": model("", ANY, role=ANY, id=ANY, use_aggregator_logo=ANY),
    "address": model("addressline+"),
    "addressline": model("lb*", ANY),
    # Components
    "c:in-collection": Alternatives("level", {"collection": "collection", **_GROUPINGS}),
    "c:in-class": Alternatives("level", _GROUPINGS),
    "class": model(f"did, {_REMARKS} otherfindaid* userestrict*, c:in-class*", None, **_COMPONENT),
    "did": model(f"{_IN_DID} unitid*"),
    "did:one-id": model(f"{_IN_DID} unitid?"),
    "unitid": model("lb*", ANY, type=ANY),
    "unittitle": model(_INLINE, ANY, type=ANY),
    "unitdate": model("", ANY, normal=DATE),
    "abstract": model(_INLINE, ANY, type=ANY),
    "origination": replace(model("lb* name:origin?", ANY, label=ANY), excludes={"name": "lb"}),
    "name:origin": model("lb*", ANY, **_AUTHORITY),
    "physdesc": model(f"{_INLINE} dimensions* extent* genreform*", ANY),
    "dimensions": model("lb*", ANY),
    "extent": model(_INLINE, ANY),
    "genreform": model("", ANY, normal=RECORD_TYPE),
    "materialspec": model("", ANY),
    "langmaterial": model("language*"),
    "language": model("lb*", ANY, langcode=LANGUAGE, scriptcode=SCRIPT),
    "note": model("p+"),
    "odd": model("head?, p:dated+"),
    "accessrestrict": model("head?, p:dated+"),
    "scopecontent": model("head?, p+", encodinganalog=ANY),
    "relatedmaterial": model("head?, p+"),
    "userestrict": Alternatives("type", {None: "terms", "ead": "licence", "dao": "licence"}),
    "terms": model("head?, p+", encodinganalog=ANY),
    "licence": model("head?, p:link+", encodinganalog=ANY, type=ANY),
    "otherfindaid": model("extref"),
    "index": model("indexentry+"),
    "indexentry": model("persname|corpname|geogname|subject"),
    "persname": model("", ANY, role=ANY, **_AUTHORITY),
    "geogname": model("", ANY, role=ANY, **_AUTHORITY),
    "corpname": model(_INLINE, ANY, role=ANY, **_AUTHORITY),
    "subject": model(_INLINE, ANY, role=ANY, **_AUTHORITY),
    # All that holds in an element which has no model
    "unwatched": model("", None, **_BEHAVIOUR),
    # Text
    "head": model(_INLINE, ANY),
    "p": model(_INLINE, ANY),
    "p:dated": model(f"{_INLINE} date*", ANY),
    "p:link": model("extref", ANY),
    "date": model("", ANY, normal=DATE),
    "emph": model("lb*", ANY),
    "lb": model(),
}

_FINDBUCH: Grammar = {
    "titleproper": model("", ANY),
    "archdesc": model(
        "did:archdesc, userestrict* otherfindaid* dsc*", level=_COLLECTION, type=fixed("Findbuch").required
    ),
    "did:archdesc": model("repository unitid?"),
    "archive": model("", ANY, role=ARCHIVE_TYPE, id=ISIL),
    "dsc": model("c:top"),
    # The schema takes any top component for a collection, but a wrong level is only one fault.
    "c:top": Alternatives("level", {**_GROUPINGS, "item": "file"}, "collection"),
    "collection": model(f"did:one-id, {_REMARKS} relatedmaterial* scopecontent*, c:in-collection*", None, **_COMPONENT),
    "file": model(f"did, {_REMARKS} otherfindaid* userestrict* daogrp*, c:in-file*", None, **_COMPONENT),
    "c:in-file": Alternatives("level", {None: None}, "file"),
    "extref": model("", ANY, **_SIMPLE_LINK),
    "daogrp": model("daodesc, daoloc+", id=ID),
    "daodesc": model("list"),
    "list": model("item"),
    "item": model("name*, title*, genreform:media"),
    "name": model(_INLINE, ANY),
    "title": model(_INLINE, ANY),
    "genreform:media": model("", MEDIA_TYPE),
    "daoloc": model("", None, xlink_href=ANY.required, xlink_type=fixed("locator").exactly, xlink_label=ANY, **_LINK),
}

_TEKTONIK: Grammar = {
    "titleproper": model(_INLINE, ANY),
    "archdesc": model("did:archdesc, dsc?", level=_COLLECTION, type=fixed("Tektonik").required),
    "did:archdesc": model("repository:state"),
    "repository:state": model("corpname:superior? address?", label=STATE.required),
    "corpname:superior": model("", ANY, role=one_of(("Übergeordnete Institution",)), id=ID),
    "archive": model("", ANY, role=ARCHIVE_TYPE, id=ID),
    "dsc": model("c:top+"),
    "c:top": Alternatives("level", {"collection": "collection"}),
    "collection": replace(
        model("did:archive, userestrict{0-3}, otherfindaid?, c:in-collection*", None, **_COMPONENT),
        needs={"userestrict": "otherfindaid"},
    ),
    "did:archive": model("repository unittitle"),
    "file": model(
        f"did:one-id, {_REMARKS} otherfindaid* relatedmaterial* scopecontent*, c:in-file*", None, **_COMPONENT
    ),
    "c:in-file": Alternatives("level", {"file": "file"}),
    "extref": model("lb*", ANY, **_SIMPLE_LINK),
}

GRAMMARS = {"Findbuch": _BOTH | _FINDBUCH, "Tektonik": _BOTH | _TEKTONIK}
