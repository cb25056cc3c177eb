"""A harvested folder: a file for each record, and how far the harvest has come."""

import json
from dataclasses import asdict, dataclass, fields
from xml.sax.saxutils import escape

from eadmods.findings.errors import UsageError
from eadmods.findings.messages import Message, words
from eadmods.output.folder import Output
from eadmods.values.paths import file_name

_STATE = "harvest.json"
# No record's file has a space in its name.
_UNFINISHED = "harvest unfinished.xml"


@dataclass
class State:
    url: str = ""
    prefix: str = ""
    set: str = ""
    # When the last complete harvest began, by the server's clock.
    since: str = ""
    # Of a list that was cut short: when it began, where it goes on, and how many of how many records have come.
    began: str = ""
    token: str = ""
    count: int = 0
    size: int = 0


def name_of(identifier: str) -> str:
    return f"{file_name(identifier)}.xml"


def _response(content: str) -> bytes:
    return f'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">{content}</OAI-PMH>\n'.encode()


def deletion(identifier: str, date: str) -> bytes:
    """What a server would have said about a record that it no longer lists."""
    header = f"<identifier>{escape(identifier)}</identifier><datestamp>{date}</datestamp>"
    return _response(f'<ListRecords><record><header status="deleted">{header}</header></record></ListRecords>')


class HarvestedFolder:
    def __init__(self, output: Output) -> None:
        self._output = output

    def names(self) -> set[str]:
        return {name for name in self._output.names("") if name.endswith(".xml")} - {_UNFINISHED}

    def state_for(self, url: str, prefix: str, set_spec: str) -> State:
        """Two lists in one folder would take each other's records for deleted."""
        folder = self._output.folder
        if not self.names():
            return State(url, prefix, set_spec)
        if not (state := self._stored()):
            raise UsageError(Message("harvest-usage.foreign", path=folder))
        if (state.url.rstrip("/"), state.prefix, state.set) != (url.rstrip("/"), prefix or state.prefix, set_spec):
            options = f'--oai "{state.url}" --prefix {state.prefix}' + (state.set and f" --set {state.set}")
            raise UsageError(Message("harvest-usage.other", path=folder, options=options))
        return state

    def _stored(self) -> State | None:
        try:
            state = State(**json.loads((self._output.folder / _STATE).read_bytes()))
        except (OSError, ValueError, TypeError):
            return None
        return state if all(type(getattr(state, key.name)) is key.type for key in fields(state)) else None

    def save(self, state: State) -> None:
        self._output.write(_STATE, json.dumps(asdict(state), indent=2).encode())

    def begin(self, state: State) -> None:
        """The mark is an input like the records, so that it goes with them into a copy or a zip."""
        self._output.write(_UNFINISHED, _response(f'<error code="unfinished">{words("harvest-cause.mark")}</error>'))
        self.save(state)

    def finish(self) -> None:
        self._output.remove(_UNFINISHED)
