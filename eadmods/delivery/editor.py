"""All that `export` changes in a component, in the order in which it must happen."""

from typing import NamedTuple

from lxml.etree import _Element as Element

from eadmods.checks.ead import EadChecker, about, is_top
from eadmods.conversion.job import Job
from eadmods.conversion.tally import Converted
from eadmods.delivery import repairs
from eadmods.delivery.editing import Note
from eadmods.delivery.licensing import Licensing
from eadmods.delivery.linking import link_unit, unlink_closed, unlink_preview
from eadmods.delivery.mending import mend
from eadmods.delivery.mending_values import Known
from eadmods.delivery.prefixing import prefix_ids
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.sources.ead.components import Component
from eadmods.sources.parsing import line_of
from eadmods.values.paths import file_name, mets_address


class Edits(NamedTuple):
    notices: list[Notice]
    prefixed: set[str]


class Editor:
    """For one finding aid. A component that holds components must be edited before them."""

    def __init__(self, job: Job, converted: Converted, checker: EadChecker, replace_links: bool) -> None:
        self._converted, self._checker, self._replace_links = converted, checker, replace_links
        self._settings = settings = job.inputs.settings
        self._supplied = job.supplied.get(converted.source, {})
        self._known = Known(repairs.isil_for(converted.aid, settings.archive.isil), settings.archive.state)
        self._licensing = Licensing(settings.rights, converted)

    def edit(self, component: Component) -> Edits:
        notices: list[Notice] = []
        unit = None if component.is_wrapper else component.element.get("id")

        def note(message: Message, element: Element) -> None:
            notices.append(Notice(message, self._checker.facts.file, line_of(element) or component.line, unit))

        export, structure = self._settings.export, self._checker.structure
        if export.drop_odd:
            repairs.drop_remarks(component, export.drop_odd, note)
        if structure:
            self._name_archive(component, note)
        prefixed = prefix_ids(component, export.id_prefix, self._converted.is_tektonik, note)
        if structure:
            repairs.repair_dates(component, note)
            mend(component, structure, self._known, note)
        self._link(component, note)
        if structure:
            self._licensing.apply(component, note)
        return Edits(about(component, notices), prefixed)

    def _name_archive(self, component: Component, note: Note) -> None:
        if component.parent is None:
            repairs.complete_header(component, self._known.isil, note)
        elif self._converted.is_tektonik and is_top(component) and not self._checker.facts.top_line:
            repairs.name_archive_by_isil(component, self._known.isil, note)
            repairs.state_archive_type(component, self._settings.archive.type, note)
        elif not self._converted.is_tektonik and component.name == "archdesc":
            repairs.state_archive_type(component, self._settings.archive.type, note)

    def _link(self, component: Component, note: Note) -> None:
        urls, aid, is_ddb = self._settings.urls, self._converted.aid, bool(self._checker.structure)
        is_closed = component.number in self._converted.closed
        supplied = None if is_closed else self._supplied.get(component.number)
        pages = supplied.media.pages if supplied else ()
        if is_closed:
            unlink_closed(component, f"{urls.mets_base}{file_name(aid.id)}/", note, is_ddb=is_ddb)
        if is_ddb:
            repairs.repair_links(component, "" if is_closed else urls.media_base, pages, note)
        if identifier := self._converted.files.get(component.number):
            mets = mets_address(urls.mets_base, aid.id, identifier)
            if component.number in self._converted.previews and not self._replace_links:
                unlink_preview(component, mets, note)
            else:
                link_unit(component, mets, pages[0] if pages else None, replace=self._replace_links, is_ddb=is_ddb)
