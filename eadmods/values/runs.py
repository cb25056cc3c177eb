"""The images between a first and a last one."""

import re

MAX_PAGES = 5000

# The digits of an escape such as %20 are no part of a counter, nor are those of the host.
_PARTS = re.compile(r"^https?://[^/]*|%[0-9A-Fa-f]{2}|[0-9]{1,18}|.", re.DOTALL)


def between(first: str, last: str) -> list[str] | None:
    """None unless the two addresses differ in one counter and nothing else."""
    parts, others = _PARTS.findall(first), _PARTS.findall(last)
    differing = [at for at, (part, other) in enumerate(zip(parts, others, strict=False)) if part != other]
    if len(parts) != len(others) or len(differing) != 1:
        return None
    at = differing[0]
    start, end = parts[at], others[at]
    if not re.fullmatch("[0-9]+", start + end) or end != f"{int(end):0{len(start)}}":
        return None
    if not 0 < int(end) - int(start) < MAX_PAGES:
        return None
    before, after = "".join(parts[:at]), "".join(parts[at + 1 :])
    return [f"{before}{number:0{len(start)}}{after}" for number in range(int(start) + 1, int(end))]
