"""The severity and remedy of each finding. The rules of `validate` carry theirs in checks/."""

from eadmods.findings.errors import Fault
from eadmods.model import Finding, Severity

ERRORS = {
    "no-input": "Name the EAD files, or the folder or zip that holds them.",
    "unreadable": "Check that the file is complete, may be read and is not open in another program.",
    "xml-broken": "Export the file again, or mend it at that line.",
    "xml-external-entity": "Nothing outside the file is loaded. Export it with its entities resolved.",
    "xml-order": "Move the description in front of the components that it follows.",
    "limit-exceeded": "Real finding aids stay far below the limits in docs/input.md. Export the file again.",
    "not-ead": "Export the finding aid as EAD, best as EAD(DDB).",
    "finding-aid-internal": 'If it may be published, export it without audience="internal".',
    "duplicate-id": "Give one of the two another id in the archive's software. The first keeps its file.",
    "duplicate-finding-aid": "Leave one of the two out, or give it another eadid. The first was converted.",
    "media-base-missing": "Set it to the image folder's web address: under [urls], or with --media-base.",
    "link-unusable": "Give a public http(s) address, or a path below media_base.",
    "map-failed": "Change the expression so that it copes with this unit; `eadmods explain` shows its values.",
    "write-failed": "Free some space or check the folder's permissions, then run the same command again.",
    "output-is-input": "Choose an output folder that does not hold the input.",
    "worker-failed": "Run the same command again; if memory is short, with --jobs 1.",
    "unexpected-error": "This is a fault in eadmods. Please report it, with the file if you may.",
    "licence-not-accepted": 'State a licence from docs/profiles.md in userestrict type="dao", or set [rights] license.',
    "isil-missing": "Give it as eadid/@mainagencycode, or set [archive] isil.",
    "not-in-tektonik": "Add the holding to the Tektonik, under the id of the Findbuch's top component.",
    "internal-content": "Deliver what `eadmods export` writes, which leaves them out.",
    "xml-needs-mending": "Other programs will refuse or misread it. `eadmods export` writes a clean copy of EAD.",
    "schema": "The message is the official schema's. Correct the element at that line.",
    "check-failed": "Mend the file's other errors, then check it again.",
    "scans-ambiguous": "Give the unit one folder, named exactly like its id; in a table, use the id.",
    "image-broken": "Open it in an image viewer, and scan or copy it again.",
    "row-unusable": "Give every row an id or shelfmark, and the address of one file as the cell's own text.",
    "link-broken": "Upload the file, or correct the address or media_base.",
    "link-type": "Correct the address or its extension, or the type that the server sends.",
    "link-cors": 'Have the server send "Access-Control-Allow-Origin: *", with redirects too.',
    "profile-unmet": "Add what is missing to the finding aid or the settings; see docs/profiles.md.",
}

WARNINGS = {
    "file-skipped": "Nothing to do if it is no finding aid.",
    "encoding-mended": "Check a few umlauts in the result, and export as UTF-8 if you can.",
    "characters-removed": "Nothing to do, unless words were run together there.",
    "settings-missing": "Run `eadmods init`, and fill in eadmods.toml.",
    "finding-aid-id-missing": "Give it an eadid: the public addresses depend on it.",
    "id-derived": "Export ids if you can. A derived id, and so the address, changes with the shelfmark or title.",
    "id-shared": "Both were written, but portals need ids that are unique in the whole archive.",
    "title-missing": "Give the unit a title.",
    "shelfmark-missing": "Give the unit a shelfmark, or tell a map where it stands.",
    "date-missing": "Give the unit a date, if one is known.",
    "date-not-understood": "The wording is shown, but cannot be sorted or searched. Add a @normal date.",
    "date-normal-unusable": "The wording was read instead. Correct @normal in the archive's software.",
    "value-unusable": "The value was left out. Correct it in the archive's software.",
    "licence-without-address": "Link the terms from creativecommons.org or rightsstatements.org.",
    "link-mended": "Check that the address opens.",
    "link-left-out": "If it is a page, give it the role image_full or an extension such as .jpg.",
    "mime-assumed": "Nothing to do if these are JPEGs; `eadmods validate --check-links` tells.",
    "not-displayable": "Publish JPEG images, for example with --scans and --derivatives.",
    "cut-short": "Give the full set of pages with --scans or --pages.",
    "preview-only": "Give the full set of pages with --scans or --pages, or keep using the existing METS.",
    "note-type-unknown": "DDB rejects such notes. Take a type from the MODS note types list, such as condition.",
    "not-ead-ddb": "Export it as EAD(DDB) from the archive's software. The METS files are not affected.",
    "findbuch-missing": "Nothing to do if that holding has no Findbuch, or it is delivered another time.",
    "state-missing": "Set [archive] state, or give your own Tektonik as a further input.",
    "delivery-leftover": "It may hold what is now internal. Export again with all finding aids, or delete it.",
    "not-checked": "Pass the Findbuch and the Tektonik schema, each with --ead-schema.",
    "scans-unmatched": "Name them after the unit's id or shelfmark, or describe their names in [scans] pattern.",
    "scan-left-out": "If it is a page, save it as TIFF or JPEG.",
    "scans-unused": "The table wins. To use the scans, take the unit's rows out of it.",
    "link-http": "Use https: the viewer is on https, and browsers block http in it.",
    "stale-file": "Remove it with --prune, and from the web server too.",
    "earlier-file-kept": "Mend the unit's error. Until then the file may show what has become internal.",
    "withdrawn-files": "Delete that folder and the one of that name in media/, on the web server too.",
}

INFOS = {
    "tektonik": "Nothing to do: it has no digitized units. `eadmods export` delivers it.",
    "no-media": "To get a file, link its images in the finding aid or give them with --scans or --pages.",
    "nothing-digitized": "If there are scans, give them with --scans or --pages.",
    "held-back": "Nothing to do.",
    "scans-held-back": "Do not upload them. With --derivatives, media/ holds only what may be published.",
    "not-nested": "A METS file states one licence. Give both the same to nest them.",
    "repaired-daodesc": "Nothing to do; the input is unchanged.",
    "repaired-normal": "Correct the date in the archive's software too.",
    "repaired-link": "Check that the address opens.",
    "filled-in": "Nothing to do; the input is unchanged.",
    "odd-dropped": "Nothing to do: [export] drop_odd lists it.",
    "tektonik-made": "A Tektonik lists all holdings. If the archive has more, deliver its own instead.",
    "not-applied": "Nothing to do, unless you expected this check.",
    "pruned": "Remove it from the web server too.",
}

_BY_SEVERITY: dict[Severity, dict[str, str]] = {"error": ERRORS, "warning": WARNINGS, "info": INFOS}
CODES = {code: (severity, remedy) for severity, table in _BY_SEVERITY.items() for code, remedy in table.items()}


def finding(
    code: str, message: str, file: str | None = None, line: int | None = None, unit: str | None = None
) -> Finding:
    severity, remedy = CODES[code]
    return Finding(severity, code, message, file, line, unit, remedy)


def failure(error: Exception, file: str | None, line: int | None = None, unit: str | None = None) -> Finding:
    """The finding for whatever stopped a file or unit, so that no input ends in a traceback."""
    if isinstance(error, Fault):
        return finding(error.code, error.message, file, error.line or line, unit)
    return finding("unexpected-error", f"{type(error).__name__}: {error}", file, line, unit)
