"""The target profiles by name."""

from eadmods.findings.errors import UsageError
from eadmods.findings.messages import Message
from eadmods.mets.ddb import Ddb
from eadmods.mets.dfg import Dfg
from eadmods.mets.newspaper import Newspaper
from eadmods.mets.profile import Profile

_PROFILES: dict[str, type[Profile]] = {"dfg": Dfg, "ddb": Ddb, "ddb-newspaper": Newspaper}


def profile_named(name: str) -> type[Profile]:
    if name not in _PROFILES:
        raise UsageError(Message("usage.unknown-profile", name=name, known=list(_PROFILES)))
    return _PROFILES[name]
