"""Data for the browser. It comes as scripts, because a page opened from disk may not fetch."""

import json


def _compact(data: object) -> str:
    return json.dumps(data, separators=(",", ":"))


def constant(name: str, data: object) -> bytes:
    """For a script that a page always loads."""
    return f"const {name} = {_compact(data)};\n".encode()


def parcel(data: object) -> bytes:
    """For `load` in static/common.js."""
    return f"deliver({_compact(data)});\n".encode()
