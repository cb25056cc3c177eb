"""report.html: one self-contained page that answers "can I deliver this?"."""

from collections import Counter

from eadmods.findings.report import CHARTED, Report
from eadmods.preview.rendering import render
from eadmods.values.text import counted

# Warnings that do not stop a run, but do stop the viewer or the portal.
_BLOCKING = ("settings-missing", "not-ead-ddb", "state-missing")
# Keeps the page small enough to mail.
_LISTED = 100


def _verdict(report: Report) -> tuple[str, str, str]:
    """Tone, answer and reason."""
    counts = report.counts
    if counts["errors"]:
        return "error", "No", f"{counted(counts['errors'], 'error')} must be mended first."
    if blocking := next((found for found in report.findings if found.code in _BLOCKING), None):
        return "warning", "Not yet", blocking.message
    if not counts["files"] and not counts.get("findbuch"):
        return "warning", "Not yet", "No file was written."
    if counts["warnings"]:
        return "good", "Yes", f"There are no errors. Read the {counted(counts['warnings'], 'warning')} first."
    return "good", "Yes", "There are no errors and no warnings."


def report_page(report: Report) -> bytes:
    summaries = report.finding_aids
    return render(
        "report.html",
        verdict=_verdict(report),
        run=report.run,
        counts=report.counts,
        summaries=summaries,
        by_file=Counter((found.file, found.severity) for found in report.findings),
        converted=sum(summary.converted for summary in summaries),
        chart={name: sum(summary.fields[name] for summary in summaries) for name in CHARTED},
        groups=report.groups(),
        listed=_LISTED,
    )
