"""report.html: one self-contained page that answers "can I deliver this?"."""

from collections import Counter

from eadmods.findings.messages import Message
from eadmods.findings.report import CHARTED, Report
from eadmods.preview.rendering import render

# Keeps the page small enough to mail.
_LISTED = 100


def report_page(report: Report) -> bytes:
    summaries = report.finding_aids
    return render(
        "report.html",
        verdict=report.verdict,
        answer=Message(f"verdict.{report.verdict}"),
        reason=report.reason(),
        run=report.run,
        counts=report.counts,
        summaries=summaries,
        by_file=Counter((found.file, found.severity) for found in report.findings),
        converted=sum(summary.converted for summary in summaries),
        chart={name: sum(summary.fields[name] for summary in summaries) for name in CHARTED},
        groups=report.groups(),
        listed=_LISTED,
    )
