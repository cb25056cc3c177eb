"""The ways in which work stops."""

from eadmods.findings.messages import Message


class UsageError(Exception):
    """The call, the settings or the map are wrong. Nothing has been written."""

    def __init__(self, *args: object) -> None:
        # It ends the command, so this is where its message is put into words.
        super().__init__(*(str(arg) if isinstance(arg, Message) else arg for arg in args))


class Fault(Exception):
    """One file or unit cannot be processed. It becomes a finding, and the batch goes on."""

    def __init__(self, message: Message, line: int | None = None) -> None:
        super().__init__(message, line)
        self.message = message
        self.line = line


class Unusable(Exception):
    """A value is refused. The caller knows where it stands, and says so."""

    def __init__(self, reason: Message) -> None:
        super().__init__(reason)
        self.reason = reason
