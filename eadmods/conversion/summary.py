"""What can be said only of a run as a whole."""

from eadmods.conversion.spot_check import is_about_settings
from eadmods.conversion.tally import Converted
from eadmods.findings.notices import Notice
from eadmods.findings.report import COUNTS, AidSummary
from eadmods.settings import Settings


def totals(summaries: list[AidSummary]) -> dict[str, int]:
    return {"finding_aids": len(summaries)} | {key: sum(summary.counts[key] for summary in summaries) for key in COUNTS}


def missing_settings(converted: list[Converted], settings: Settings) -> list[tuple[str, str]]:
    """The section and key of each."""
    missing: dict[tuple[str, str], None] = {}
    for one in converted:
        aid, summary = one.aid, one.summary
        given = {
            ("archive", "name"): summary.fields["Institution"] == summary.converted,
            ("archive", "isil"): aid.isil,
            ("archive", "url"): aid.site,
            ("archive", "logo"): settings.archive.logo,
            ("archive", "contact"): aid.contact,
            ("rights", "license"): summary.fields["Licence"] == summary.converted,
        }
        missing |= {key: None for key, value in given.items() if summary.converted and not value}
    return list(missing)


def without_repeats(notices: list[Notice], lacks_settings: bool) -> list[Notice]:
    """Each broken rule once, since every worker checks the first files that it writes."""
    seen: set[object] = set()
    kept = []
    for notice in notices:
        if notice.message.key == "output-invalid":
            rule = notice.message.values["rule"]
            if rule in seen or (lacks_settings and is_about_settings(notice.message)):
                continue
            seen.add(rule)
        kept.append(notice)
    return kept
