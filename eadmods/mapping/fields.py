"""The keys that a map may have, and where their values go."""

FIELDS = {
    "title": "titleInfo/title",
    "institution": "location/physicalLocation, dv:owner",
    "shelfmark": "location/shelfLocator",
    "date": "originInfo/dateCreated",
    "context": "relatedItem type=host, nested",
    "id": "recordInfo/recordIdentifier",
    "unit": "whether a file is written",
    "images": "mets:fileSec",
    "page_name": "mets:div/@ORDERLABEL",
    "former_shelfmark": "identifier type=shelfLocator",
    "urn": "identifier type=urn",
    "abstract": "abstract",
    "names": "name",
    "subjects": "subject",
    "genre": "genre",
    "record_type": "typeOfResource, mets:div/@TYPE",
    "language": "language",
    "extent": "physicalDescription/extent",
    "dimensions": "physicalDescription/extent",
    "material": "physicalDescription/form",
    "physical_note": "note type=physical description",
    "note": "note type=content",
    "access": "accessCondition type=restriction on access",
    "licence": "accessCondition, dv:license",
    "backlink": "identifier type=purl, dv:reference",
}

NEWSPAPER_FIELDS = {
    "newspaper": "relatedItem type=host",
    "newspaper_language": "language, if the issue has none",
    "zdb_id": "relatedItem/identifier type=zdb",
    "print_zdb_id": "relatedItem/relatedItem/identifier type=zdb",
    "volume": "part/detail type=volume",
    "issue_number": "part/detail type=issue",
}

FINDING_AID_FIELDS = {
    "id": "the folder below mets/",
    "title": "the report",
    "isil": "recordIdentifier/@source",
    "site": "dv:ownerSiteURL",
    "contact": "dv:ownerContact",
    "link": "dv:reference, if the unit has no backlink",
}
