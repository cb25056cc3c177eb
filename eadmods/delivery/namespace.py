"""EAD(DDB) that was exported without its namespace."""

import re
from collections.abc import Iterator

from eadmods.sources.decoding import Decoder
from eadmods.sources.namespaces import EAD

_BARE_ROOT = re.compile(rb"(?:\s++|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*+>)*+<ead(?=[\s>])(?![^>]*xmlns\s*=)", re.S)
_SAYS_ITS_KIND = re.compile(rb"""<archdesc\s[^>]*type\s*=\s*["'](?:Findbuch|Tektonik)["']""")


class InNamespace(Decoder):
    """Declares the namespace on the root, which is all that the elements need."""

    was_bare = False

    def chunks(self) -> Iterator[bytes]:
        chunks = super().chunks()
        first = next(chunks, b"")
        if (root := _BARE_ROOT.match(first)) and _SAYS_ITS_KIND.search(first):
            self.was_bare = True
            first = root[0] + f' xmlns="{EAD}"'.encode() + first[root.end() :]
        yield first
        yield from chunks
