"""report.html: one self-contained page that answers "can I deliver this?"."""

from base64 import b64encode
from collections import Counter

from eadmods.findings.report import CHARTED, Report
from eadmods.findings.table import findings_table
from eadmods.preview.rendering import render

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def report_page(report: Report) -> bytes:
    summaries = report.finding_aids
    return render(
        "report.html",
        report=report,
        counts=report.counts,
        table=f"data:{_XLSX};base64,{b64encode(findings_table(report)).decode()}" if report.findings else "",
        by_file=Counter((found.file, found.severity) for found in report.findings),
        converted=sum(summary.converted for summary in summaries),
        chart={name: sum(summary.fields[name] for summary in summaries) for name in CHARTED},
    )
