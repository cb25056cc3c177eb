"""`validate`: tells the files apart and runs the checks that fit each."""

from contextlib import closing
from dataclasses import replace
from pathlib import Path

from lxml.etree import _Element as Element

from eadmods.checks.delivery import DeliveryChecks
from eadmods.checks.ead import EadChecker, kind_of
from eadmods.checks.links import LinkChecker
from eadmods.checks.mets import MetsFile, check_mets
from eadmods.checks.official import EadSchema, OfficialMets
from eadmods.findings.codes import failure, finding
from eadmods.findings.errors import Fault
from eadmods.findings.report import Report
from eadmods.mets.profiles import profile_named
from eadmods.model import Finding, Progress
from eadmods.sources.decoding import Decoder
from eadmods.sources.ead.components import Frame, Refusal, Walk, is_internal
from eadmods.sources.files import Source, find_sources, release_zip
from eadmods.sources.namespaces import METS
from eadmods.sources.parsing import describe, local_name, parse, peek_root, remove
from eadmods.values.text import counted


class Validation:
    def __init__(self, profile: str | None, official: bool, ead_schemas: list[Path], check_links: bool) -> None:
        if profile:
            profile_named(profile)
        self.report = Report(totals={"files": 0, "mets": 0, "findbuch": 0, "tektonik": 0})
        self._profile = profile
        self._official = OfficialMets() if official else None
        self._schemas = [EadSchema(path) for path in ead_schemas]
        self._delivery = DeliveryChecks()
        self._links = LinkChecker() if check_links else None

    def run(self, paths: list[Path], progress: Progress) -> Report:
        findings = self.report.findings
        with closing(self._delivery):
            sources = find_sources(paths, findings)
            for done, source in enumerate(sources):
                progress("Checking", done, len(sources))
                try:
                    self._source(source)
                except Exception as error:
                    findings.append(failure(error, source.name))
            release_zip()
            # What was asked for here could not be done, which must not look like a pass.
            findings += [
                replace(f, severity="error") if f.code == "not-ead-ddb" else f for f in self._delivery.findings()
            ]
        if self._links is not None:
            findings += self._links.findings(progress)
            self.report.totals["links"] = len(self._links)
            if self._delivery.finding_aids:
                findings.append(finding("not-applied", "--check-links follows the links in METS, not those in EAD."))
        if bool(self.report.totals["findbuch"]) != bool(self.report.totals["tektonik"]):
            findings.append(
                finding("not-applied", "Findbuch and Tektonik were not compared, since only one kind was given.")
            )
        if not self.report.totals["files"] and self.report.ok:
            findings.append(finding("no-input", "No METS or EAD file was found."))
        return self.report

    def _source(self, source: Source) -> None:
        decoder = Decoder(source)
        root = peek_root(decoder)
        name = local_name(root)
        if name not in ("mets", "ead", "OAI-PMH", "record"):
            code = "not-ead" if source.named else "not-applied"
            message = describe(root, "neither METS nor EAD")
            self.report.findings.append(finding(code, message, source.name, root.sourceline))
            return
        self.report.totals["files"] += 1
        whole = parse(decoder, root) if name != "ead" or self._schemas else root
        documents = list(whole.iter(f"{{{METS}}}mets")) if name != "ead" else []
        if name == "mets" and not documents:
            raise Fault("not-ead", f"Its <mets> is not in the namespace {METS}.", root.sourceline)
        for document in documents:
            self._mets(MetsFile.of(document), source.name)
        if not documents:
            self._ead(decoder)
            for document in list(whole.iter("{*}ead")) if self._schemas or self._official else []:
                self._ead_schema(document, source.name)
        if mended := decoder.mended:
            message = f"It is readable only after mending: {', '.join(mended)}."
            self.report.findings.append(finding("xml-needs-mending", message, source.name, 1))

    def _mets(self, mets: MetsFile, file: str) -> None:
        self.report.totals["mets"] += 1
        profile = self._profile or ("ddb-newspaper" if mets.is_newspaper else "dfg")
        self.report.findings += check_mets(mets, profile, file)
        if self._links is not None:
            self._links.add(mets, file)
        if self._official:
            self.report.findings += self._official.schema(mets.root, file, mets.id)
            self.report.findings += self._schematron(self._official, mets, profile, file)

    def _schematron(self, official: OfficialMets, mets: MetsFile, profile: str, file: str) -> list[Finding]:
        if profile == "ddb-newspaper" and mets.is_anchor:
            reason = "it is for issues, and this is a newspaper's or a year's record"
        elif profile == "dfg" and (self._profile or mets.has_context_as_host):
            reason = "it is for direct delivery, and this file is for the DFG-Viewer (--profile ddb runs it)"
        else:
            return official.schematron(mets.root, "ddb" if profile == "dfg" else profile, file, mets.id)
        return [finding("not-applied", f"DDB's Schematron was not run: {reason}.", file)]

    def _ead(self, decoder: Decoder) -> None:
        file, findings = decoder.source.name, self.report.findings
        walk = Walk(decoder, verbatim=True)
        for step in walk:
            if isinstance(step, Refusal):
                findings.append(
                    finding("finding-aid-internal", "The whole finding aid is marked internal.", file, step.line)
                )
            elif isinstance(step, Frame):
                if step.parent is None:
                    checker = EadChecker(step, file)
                checker.follow(step)
                found, ids = checker.check(step)
                findings += found
                self._delivery.add_ids(file, ids)
            elif step.frame.parent is None:
                self._delivery.finding_aids.append(checker.facts)
                if checker.facts.kind:
                    self.report.totals[checker.facts.kind.lower()] += 1
        if held := walk.internal_units + walk.internal_parts:
            message = f"It holds {counted(held, 'element')} marked internal, which were not checked."
            findings.append(finding("internal-content", message, file))

    def _ead_schema(self, root: Element, file: str) -> None:
        if is_internal(root):
            return
        kind = kind_of(root)
        schemas = [schema for schema in self._schemas if not kind or schema.kind in ("", kind)][:1]
        if not schemas:
            message = "No official schema for this kind of EAD was given, so it was not checked against one."
            self.report.findings.append(finding("not-checked", message, file))
            return
        # The schema's messages quote values.
        for element in [element for element in root.iter("*") if is_internal(element)]:
            remove(element)
        self.report.findings += schemas[0].check(root, file)
