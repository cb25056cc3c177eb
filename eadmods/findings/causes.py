"""Why the system refused a file, in words of our own: its words are English, and on Windows often misleading."""

import errno
import sys

from eadmods.findings.messages import Message

_BY_ERRNO = {
    errno.ENOSPC: "full",
    errno.EDQUOT: "full",
    errno.EACCES: "denied",
    errno.EPERM: "denied",
    errno.EROFS: "read-only",
    errno.ENOENT: "missing",
    errno.ENOTDIR: "not-a-folder",
    errno.EEXIST: "not-a-folder",
    errno.EISDIR: "a-folder",
    errno.ENAMETOOLONG: "too-long",
    errno.EBUSY: "held-open",
    errno.ETXTBSY: "held-open",
    errno.EADDRINUSE: "port-taken",
    errno.EIO: "device",
}
_BY_WINERROR = {32: "held-open", 33: "held-open", 1224: "held-open", 206: "too-long", 123: "bad-name"}


def _kind(error: OSError) -> str:
    kind = _BY_WINERROR.get(getattr(error, "winerror", None) or 0) or _BY_ERRNO.get(error.errno or 0, "other")
    # Windows mostly says no more than "access denied" of a file that is open in another program.
    return "held-open-or-denied" if kind == "denied" and sys.platform == "win32" else kind


def cause_of(error: OSError) -> Message:
    return Message(f"cause.{_kind(error)}", text=error.strerror or str(error))


def port_failure(port: int, error: OSError | OverflowError) -> Message:
    return Message("usage.port", port=port, cause=cause_of(error) if isinstance(error, OSError) else error)


def write_failure(path: object, error: OSError) -> Message:
    """With the remedy that fits its cause."""
    kind = _kind(error)
    has_own_remedy = kind in ("full", "held-open", "held-open-or-denied", "too-long")
    return Message(f"write-failed.{kind}" if has_own_remedy else "write-failed", path=path, cause=cause_of(error))
