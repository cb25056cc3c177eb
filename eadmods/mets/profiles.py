"""The target profiles by name."""

from eadmods.mets.dfg import Dfg
from eadmods.mets.profile import Profile

PROFILES: dict[str, type[Profile]] = {"dfg": Dfg}
