"""The two ways in which work stops."""


class UsageError(Exception):
    """The call, the settings or the map are wrong. Nothing has been written."""


class Fault(Exception):
    """One file or unit cannot be processed. It becomes a finding, and the batch goes on."""

    def __init__(self, code: str, message: str, line: int | None = None) -> None:
        super().__init__(code, message, line)
        self.code = code
        self.message = message
        self.line = line
