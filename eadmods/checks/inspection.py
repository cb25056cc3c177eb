"""A worker's job in `validate`: tells the files apart, and runs the checks that fit each."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from lxml.etree import _Element as Element

from eadmods.checks.ead import EadChecker, Facts, IdUse, kind_of
from eadmods.checks.mets import MetsFile, check_mets
from eadmods.checks.mets_reading import encoding_faults, read_sound_mets
from eadmods.checks.official import EadSchema, OfficialMets
from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice, failure, with_names
from eadmods.parallel import Block, Portion
from eadmods.sources.audience import is_internal
from eadmods.sources.decoding import Decoder
from eadmods.sources.ead.components import Component, ComponentReader, is_or_wraps_ead
from eadmods.sources.files import Source
from eadmods.sources.namespaces import METS
from eadmods.sources.parsing import kind_of_xml, local_name, parse, peek_root, remove
from eadmods.sources.units import InternalAid

if TYPE_CHECKING:
    from eadmods.checks.links import LinkChecker


class Counted(NamedTuple):
    """One more for this total of the report."""

    total: str


class Ids(NamedTuple):
    """Those of one component, and how far the reading has come."""

    uses: list[IdUse]
    bytes_done: int


Result = Notice | Counted | Ids | Facts


class Inspection:
    """Raises UsageError if a check that is asked for cannot run. `links` is filled only in this process."""

    can_share = False

    def __init__(
        self,
        sources: list[Source],
        profile: str | None,
        official: bool,
        ead_schemas: list[Path],
        links: "LinkChecker | None",
    ) -> None:
        self.sources, self._profile, self._links = sources, profile, links
        self._official = OfficialMets() if official else None
        self._schemas = [EadSchema(path) for path in ead_schemas]
        self._arguments = sources, profile, official, ead_schemas, None

    def __reduce__(self) -> tuple[type["Inspection"], tuple[object, ...]]:
        """Compiled schemas cannot be sent to another process, so it compiles its own."""
        return Inspection, self._arguments

    def blocks(self, portion: Portion[Result]) -> Iterator[Block[Result]]:
        source = self.sources[portion.source]
        try:
            for result in self._source(source):
                portion.results.append(result)
                if isinstance(result, Ids):
                    yield from portion.next_unit(None, result.bytes_done)
        except Exception as error:
            portion.results.append(failure(error, source.name))
        yield portion.finish()

    def _source(self, source: Source) -> Iterator[Result]:
        if (root := read_sound_mets(source)) is not None:
            yield Counted("files")
            yield from self._mets(MetsFile.of(root), source.name)
            return
        decoder = Decoder(source)
        root = peek_root(decoder)
        name = local_name(root)
        if name != "mets" and not is_or_wraps_ead(root, decoder):
            reason = Message("not-ead.nor-mets", kind=kind_of_xml(root), root=name)
            yield Notice(
                reason if source.named else Message("not-applied", reason=reason), source.name, root.sourceline
            )
            return
        yield Counted("files")
        whole = parse(decoder, root) if name != "ead" or self._schemas else root
        documents = list(whole.iter(f"{{{METS}}}mets")) if name in ("mets", "OAI-PMH", "record") else []
        if name == "mets" and not documents:
            raise Fault(Message("not-ead.namespace", namespace=METS), root.sourceline)
        if documents:
            yield from encoding_faults(source)
            for document in documents:
                yield from self._mets(MetsFile.of(document), source.name)
        else:
            yield from check_ead(decoder)
            for document in list(whole.iter("{*}ead")) if self._schemas or self._official else []:
                yield from self._ead_schema(document, source.name)
        if mended := decoder.mended:
            yield Notice(Message("xml-needs-mending", mended=mended), source.name, 1)

    def _mets(self, mets: MetsFile, file: str) -> Iterator[Result]:
        yield Counted("mets")
        profile = self._profile or ("ddb-newspaper" if mets.is_newspaper else "dfg")
        notices = check_mets(mets, profile, file)
        if self._links is not None:
            self._links.add(mets, file)
        if self._official:
            notices += self._official.schema(mets.root, file, mets.id)
            notices += self._schematron(self._official, mets, profile, file)
        if notices:
            yield from with_names(notices, *mets.names)

    def _schematron(self, official: OfficialMets, mets: MetsFile, profile: str, file: str) -> list[Notice]:
        if profile == "ddb-newspaper" and mets.is_anchor:
            return [Notice(Message("not-applied.anchor"), file)]
        if profile == "dfg" and (self._profile or mets.has_context_as_host):
            return [Notice(Message("not-applied.viewer"), file)]
        return official.schematron(mets.root, "ddb" if profile == "dfg" else profile, file, mets.id)

    def _ead_schema(self, root: Element, file: str) -> Iterator[Notice]:
        if is_internal(root):
            return
        kind = kind_of(root)
        schemas = [schema for schema in self._schemas if not kind or schema.kind in ("", kind)][:1]
        if not schemas:
            yield Notice(Message("not-checked"), file)
            return
        # The schema's messages quote values.
        for element in [element for element in root.iter("*") if is_internal(element)]:
            remove(element)
        yield from schemas[0].check(root, file)


def check_ead(decoder: Decoder) -> Iterator[Result]:
    file = decoder.source.name
    reader = ComponentReader(decoder, verbatim=True)
    for step in reader:
        if isinstance(step, InternalAid):
            yield Notice(Message("finding-aid-internal.validate"), file, step.line)
        elif isinstance(step, Component):
            if step.parent is None:
                checker = EadChecker(step, file)
            checker.follow(step)
            found, ids = checker.check(step)
            yield from found
            yield Ids(ids, decoder.bytes_done)
        else:
            yield from checker.close(step.component)
            if step.component.parent is None:
                yield checker.facts
                if checker.facts.kind:
                    yield Counted(checker.facts.kind.lower())
    if held := reader.internal_units + reader.internal_parts:
        yield Notice(Message("internal-content", count=held), file)
