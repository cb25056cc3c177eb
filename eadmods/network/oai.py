"""An OAI-PMH server. Scythe speaks the protocol, but through our client and our parser."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import chain
from typing import cast

import httpx
from lxml.etree import _Element as Element
from oaipmh_scythe import OAIResponse, Scythe
from oaipmh_scythe.iterator import OAIResponseIterator
from oaipmh_scythe.models import MetadataFormat

from eadmods.findings.errors import Fault, Unusable, UsageError
from eadmods.findings.messages import Message
from eadmods.network.client import Client, parsed
from eadmods.network.oai_records import Record, read_header, root_of, split
from eadmods.sources.parsing import local_name, words_in
from eadmods.values.addresses import without_password

# One response may hold several large finding aids, which the server makes only when asked.
MAX_BYTES = 500_000_000
TIMEOUT_SECONDS = 300.0
MAX_SECONDS = 1800.0
# So many parts in a row without a new record are a list that never ends.
MAX_IDLE_PARTS = 100

_ARGUMENTS = ("verb", "metadataPrefix", "set", "from", "until", "identifier", "resumptionToken")
_READABLE = re.compile(r"(?<![a-z])(?:ape)?(?:ead|mab)(?:ddb|xml)?(?![a-z])|urn:isbn:1-931666-22-9", re.IGNORECASE)


class Refusal(Fault):
    """The server has answered with an error of OAI-PMH."""

    def __init__(self, error: Element) -> None:
        self.code = error.get("code", "?")
        super().__init__(Message("harvest-failed.refused", code=self.code, text=words_in(error)[:200]))


@dataclass
class Part(OAIResponse):
    """One response. Those to ListIdentifiers have records without a document."""

    root: Element
    records: list[Record]

    @property
    def xml(self) -> Element:
        return self.root

    @property
    def date(self) -> str:
        """By the server's clock; empty if it cannot be read."""
        try:
            time = datetime.fromisoformat(self.root.findtext("{*}responseDate", "").strip())
        except ValueError:
            return ""
        return f"{time.astimezone(UTC) if time.tzinfo else time:%Y-%m-%dT%H:%M:%SZ}"

    @property
    def token(self) -> str | None:
        """Empty if the server says that this is the end, and None if it says nothing."""
        token = self.root.findtext("*/{*}resumptionToken")
        return token and token.strip()

    @property
    def list_size(self) -> int:
        token = self.root.find("*/{*}resumptionToken")
        size = "" if token is None else token.get("completeListSize", "").strip()
        return int(size) if size.isdecimal() else 0


class Server(Scythe):
    """The address may be that of a whole request, as a browser shows it. What fails raises a Fault."""

    def __init__(self, address: str) -> None:
        try:
            url = parsed(address.strip())
        except Unusable:
            url = httpx.URL()
        if url.scheme not in ("http", "https") or not url.host:
            raise UsageError(Message("harvest-usage.address", url=without_password(address)))
        self.stated = dict(url.params)
        own = [pair for pair in url.params.multi_items() if pair[0] not in _ARGUMENTS]
        self._url = url.copy_with(params=own, fragment=None)
        super().__init__(without_password(str(self._url)), iterator=OAIResponseIterator)
        self._http = Client(timeout=TIMEOUT_SECONDS, max_seconds=MAX_SECONDS, reads_refusals=True)

    def close(self) -> None:
        self._http.close()

    def harvest(self, query: dict[str, str]) -> Part:
        """Takes the place of Scythe's own request, which has no limits and reads on over broken XML."""
        try:
            response, content = self._http.download(str(self._url.copy_merge_params(query)), MAX_BYTES)
        except Unusable as error:
            raise self._failure(error.reason) from error
        rest, records = split(content)
        status = Message("no-answer.status", status=response.status_code, reason=response.reason_phrase)
        try:
            root = root_of(rest)
        except Fault as fault:
            cause = Message("harvest-cause.broken" if b"OAI-PMH" in rest and records else "harvest-cause.foreign")
            raise self._failure(cause if response.is_success else status) from fault
        errors = root.findall("{*}error") if local_name(root) == "OAI-PMH" else []
        for stated in errors:
            # In the midst of a list, even this may mean that the rest is lost.
            if stated.get("code") != "noRecordsMatch" or "resumptionToken" in query:
                raise Refusal(stated)
        if not errors and not (response.is_success and root.find(f"{{*}}{query['verb']}") is not None):
            raise self._failure(Message("harvest-cause.foreign") if response.is_success else status)
        records += [Record("", False, b"") for _ in root.iterfind("{*}ListRecords/{*}record")]
        records += [Record(*read_header(header), b"") for header in root.iterfind("{*}ListIdentifiers/{*}header")]
        # Scythe finds the token by this namespace, and would take white space for one.
        self.oai_namespace = str(root.tag).removesuffix(local_name(root))
        for token in root.iterfind("*/{*}resumptionToken"):
            token.tag, token.text = f"{self.oai_namespace}resumptionToken", (token.text or "").strip()
        return Part(response, query, root, records)  # type: ignore[arg-type]

    def _failure(self, cause: Message) -> Fault:
        return Fault(Message("harvest-failed", url=self.endpoint, cause=cause))

    def abilities(self) -> tuple[bool, bool]:
        """Whether it knows its dates to the second, and whether it reports every deletion."""
        about = vars(self.identify())
        return "hh" in (about.get("granularity") or ""), (about.get("deletedRecord") or "").strip() == "persistent"

    def formats(self) -> dict[str, bool]:
        """By prefix, whether it is EAD or MAB."""
        part = self.harvest({"verb": "ListMetadataFormats"})
        return {
            prefix: bool(_READABLE.search(f"{prefix} {found.metadataNamespace}"))
            for found in map(MetadataFormat, part.root.iterfind("*/{*}metadataFormat"))
            if (prefix := (found.metadataPrefix or "").strip())
        }

    def parts(self, query: dict[str, str]) -> Iterator[Part]:
        """A list to its end. Some servers use one token throughout, so it loops only if nothing new comes."""
        tokens, ids, idle = {query.get("resumptionToken")}, set[str](), 0
        for part in cast(Iterator[Part], self.iterator(self, {key: value for key, value in query.items() if value})):
            known = len(ids)
            ids.update(record.id for record in part.records)
            idle = 0 if len(ids) > known else idle + 1
            if part.token and idle and (part.token in tokens or idle > MAX_IDLE_PARTS):
                raise self._failure(Message("harvest-cause.loop"))
            tokens.add(part.token)
            yield part

    def resumed(self, token: str) -> Iterator[Part] | None:
        """The rest of a list of records, or None if the token is of no use any more, however the server shows that."""
        parts = self.parts({"verb": "ListRecords", "resumptionToken": token})
        try:
            first = next(parts)
        except Fault:
            return None
        return chain([first], parts) if first.records and first.token != token else None
