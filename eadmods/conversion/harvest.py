"""What the OAI-PMH responses among the inputs say together: which records are deleted, and whether a list is whole."""

from collections.abc import Iterator

from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.output.record import Provenance
from eadmods.sources.files import Source
from eadmods.sources.oai import Deletions
from eadmods.sources.units import OaiResponse


class Harvest:
    def __init__(self) -> None:
        self._responses: list[tuple[OaiResponse, str]] = []
        self.deletions = Deletions()

    def add(self, response: OaiResponse, source: Source) -> list[Notice]:
        file = response.file or source.name
        self._responses.append((response, file))
        self.deletions.add(response)
        return [Notice(Message("oai-deleted", id=record.id), file, line) for record, line in response.deleted]

    def has_deleted_aid(self, about: Provenance) -> bool:
        """Where the record's id is not known, it is taken to end in the finding aid's."""
        if about.oai_id:
            return about.oai_id in self.deletions.dates
        return any(identifier.endswith(f":{about.id}") for identifier in self.deletions.dates)

    def only_deletes(self, files: set[str]) -> bool:
        return files <= {file for response, file in self._responses if 0 < response.records == len(response.deleted)}

    def gaps(self) -> Iterator[Notice]:
        responses = [response for response, _ in self._responses]
        asked, offered = {r.asked_with for r in responses}, {r.continued_by for r in responses}
        count = sum(response.records for response in responses)
        # Not every server repeats the token that it was asked with.
        is_whole = {r.list_size for r in responses if r.list_size} == {count} and not all(
            r.continued_by for r in responses
        )
        for response, file in () if is_whole else self._responses:
            if response.continued_by and response.continued_by not in asked:
                key = "oai-incomplete" if response.list_size else "oai-incomplete.unknown-size"
                yield Notice(Message(key, count=count, size=response.list_size), file)
            if response.asked_with and response.asked_with not in offered:
                yield Notice(Message("oai-incomplete.start"), file)
