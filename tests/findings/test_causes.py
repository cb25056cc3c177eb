import errno
import os
import sys

import pytest
from helpers import findbuch, only

from eadmods.findings.causes import write_failure


def windows_error(number):
    error = PermissionError(errno.EACCES, "Der Prozess kann nicht auf die Datei zugreifen")
    error.winerror = number
    return error


def test_a_file_that_is_held_open_is_not_blamed_on_disk_space(desk, monkeypatch):
    replace = os.replace

    def held_open(source, target):
        if str(target).endswith("u1.xml"):
            raise windows_error(32)
        replace(source, target)

    monkeypatch.setattr(os, "replace", held_open)
    found = only(desk.convert(findbuch()), "write-failed")
    assert found.message.endswith("u1.xml cannot be written: another program holds it open.")
    assert found.remedy.startswith("Close it in the other program")


@pytest.mark.parametrize(
    ("platform", "error", "remedy"),
    [
        ("win32", windows_error(5), "Close it wherever it is open"),
        ("linux", PermissionError(errno.EACCES, ""), "Check the folder and its permissions"),
        ("linux", OSError(errno.ENOSPC, ""), "Free some space"),
    ],
)
def test_each_cause_has_its_remedy(monkeypatch, platform, error, remedy):
    monkeypatch.setattr(sys, "platform", platform)
    assert write_failure("a.xml", error).remedy.startswith(remedy)
