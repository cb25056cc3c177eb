"""`validate`: tells the files apart and runs the checks that fit each."""

from contextlib import closing
from pathlib import Path

from lxml.etree import _Element as Element

from eadmods.checks.delivery import DeliveryChecks
from eadmods.checks.ead import EadChecker, kind_of
from eadmods.checks.links import LinkChecker
from eadmods.checks.mets import MetsFile, check_mets
from eadmods.checks.official import EadSchema, OfficialMets
from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice, failure, has_errors
from eadmods.findings.report import Report
from eadmods.mets.profiles import profile_named
from eadmods.model import Progress
from eadmods.sources.audience import is_internal
from eadmods.sources.decoding import Decoder
from eadmods.sources.ead.components import Component, ComponentReader
from eadmods.sources.files import Source, find_sources, release_zip
from eadmods.sources.namespaces import METS
from eadmods.sources.parsing import kind_of_xml, local_name, parse, peek_root, remove
from eadmods.sources.units import InternalAid


class Validation:
    def __init__(self, profile: str | None, official: bool, ead_schemas: list[Path], check_links: bool) -> None:
        if profile:
            profile_named(profile)
        self.report = Report(totals={"files": 0, "mets": 0, "findbuch": 0, "tektonik": 0})
        self._notices: list[Notice] = []
        self._profile = profile
        self._official = OfficialMets() if official else None
        self._schemas = [EadSchema(path) for path in ead_schemas]
        self._delivery = DeliveryChecks()
        self._links = LinkChecker() if check_links else None

    def run(self, paths: list[Path], progress: Progress) -> Report:
        notices = self._notices
        with closing(self._delivery):
            sources = find_sources(paths, notices)
            for done, source in enumerate(sources):
                progress("Checking", done, len(sources))
                try:
                    self._source(source)
                except Exception as error:
                    notices.append(failure(error, source.name))
            release_zip()
            for notice in self._delivery.notices():
                is_unchecked = notice.code == "not-ead-ddb"
                notices.append(notice._replace(message=Message("not-ead-ddb.validate")) if is_unchecked else notice)
        if self._links is not None:
            notices += self._links.notices(progress)
            self.report.totals["links"] = len(self._links)
            if self._delivery.finding_aids:
                notices.append(Notice(Message("not-applied.ead-links")))
        if bool(self.report.totals["findbuch"]) != bool(self.report.totals["tektonik"]):
            notices.append(Notice(Message("not-applied.one-kind")))
        if not self.report.totals["files"] and not has_errors(notices):
            notices.append(Notice(Message("no-input.validate")))
        self.report.add(notices)
        return self.report

    def _source(self, source: Source) -> None:
        decoder = Decoder(source)
        root = peek_root(decoder)
        name = local_name(root)
        if name not in ("mets", "ead", "OAI-PMH", "record"):
            reason = Message("not-ead.nor-mets", kind=kind_of_xml(root), root=name)
            message = reason if source.named else Message("not-applied", reason=reason)
            self._notices.append(Notice(message, source.name, root.sourceline))
            return
        self.report.totals["files"] += 1
        whole = parse(decoder, root) if name != "ead" or self._schemas else root
        documents = list(whole.iter(f"{{{METS}}}mets")) if name != "ead" else []
        if name == "mets" and not documents:
            raise Fault(Message("not-ead.namespace", namespace=METS), root.sourceline)
        for document in documents:
            self._mets(MetsFile.of(document), source.name)
        if not documents:
            self._ead(decoder)
            for document in list(whole.iter("{*}ead")) if self._schemas or self._official else []:
                self._ead_schema(document, source.name)
        if mended := decoder.mended:
            self._notices.append(Notice(Message("xml-needs-mending", mended=mended), source.name, 1))

    def _mets(self, mets: MetsFile, file: str) -> None:
        self.report.totals["mets"] += 1
        profile = self._profile or ("ddb-newspaper" if mets.is_newspaper else "dfg")
        self._notices += check_mets(mets, profile, file)
        if self._links is not None:
            self._links.add(mets, file)
        if self._official:
            self._notices += self._official.schema(mets.root, file, mets.id)
            self._notices += self._schematron(self._official, mets, profile, file)

    def _schematron(self, official: OfficialMets, mets: MetsFile, profile: str, file: str) -> list[Notice]:
        if profile == "ddb-newspaper" and mets.is_anchor:
            return [Notice(Message("not-applied.anchor"), file)]
        if profile == "dfg" and (self._profile or mets.has_context_as_host):
            return [Notice(Message("not-applied.viewer"), file)]
        return official.schematron(mets.root, "ddb" if profile == "dfg" else profile, file, mets.id)

    def _ead(self, decoder: Decoder) -> None:
        file, notices = decoder.source.name, self._notices
        reader = ComponentReader(decoder, verbatim=True)
        for step in reader:
            if isinstance(step, InternalAid):
                notices.append(Notice(Message("finding-aid-internal.validate"), file, step.line))
            elif isinstance(step, Component):
                if step.parent is None:
                    checker = EadChecker(step, file)
                checker.follow(step)
                found, ids = checker.check(step)
                notices += found
                self._delivery.add_ids(file, ids)
            elif step.component.parent is None:
                self._delivery.finding_aids.append(checker.facts)
                if checker.facts.kind:
                    self.report.totals[checker.facts.kind.lower()] += 1
        if held := reader.internal_units + reader.internal_parts:
            notices.append(Notice(Message("internal-content", count=held), file))

    def _ead_schema(self, root: Element, file: str) -> None:
        if is_internal(root):
            return
        kind = kind_of(root)
        schemas = [schema for schema in self._schemas if not kind or schema.kind in ("", kind)][:1]
        if not schemas:
            self._notices.append(Notice(Message("not-checked"), file))
            return
        # The schema's messages quote values.
        for element in [element for element in root.iter("*") if is_internal(element)]:
            remove(element)
        self._notices += schemas[0].check(root, file)
