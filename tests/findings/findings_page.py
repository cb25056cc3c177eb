"""Writes docs/findings.md from the catalog: python tests/findings/findings_page.py"""

import re
import tomllib
from pathlib import Path

from eadmods.findings import messages

PAGE = Path(__file__).parents[2] / "docs" / "findings.md"
INTRODUCTION = """# Findings

Each finding has a code that stays the same across releases, and comes with its remedy. An error gives exit status 1;
warnings and infos do not. One marked review keeps the [verdict](output.md#the-verdict) from `ready`.

With `validate --official`, DDB's Schematron adds `schematron-<its rule id>`: its levels
fatal and error are errors, warn is a warning, and the rest are infos.

`python tests/findings/findings_page.py` writes this page from the catalog. Of a code's wordings it shows the first.
"""


def row(code, table):
    wordings = [table, *(variant for key, variant in table.items() if isinstance(variant, dict) and key != "remedy")]
    texts = (wording["en"] for wording in wordings if "en" in wording)
    text = next((text for text in texts if not re.fullmatch(r"\{\w+\}", text)), table["remedy"]["en"])
    text = re.sub(r"\{\w+:[^|}]*\|([^}]*)\}", r"… \1", text)
    text = re.sub(r"\{[^}]*\}", "…", text).replace("<", "&lt;").replace("|", "\\|")
    severity = table["severity"] + (", review" if table.get("review") else "")
    return f"| `{code}` | {severity} | {text} |\n"


def page():
    text = INTRODUCTION
    for path in sorted(Path(messages.__file__).with_name("catalog").glob("*.toml")):
        source = path.read_text("utf-8")
        rows = [row(code, table) for code, table in tomllib.loads(source).items() if "severity" in table]
        if rows:
            heading = source.removeprefix("# ").partition("\n")[0].partition(". ")[0].rstrip(".")
            text += f"\n## {heading}\n\n| code | severity | message |\n|---|---|---|\n{''.join(rows)}"
    return text


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
