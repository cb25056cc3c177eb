"""The order of the volumes of a work."""

import re
from collections.abc import Sequence

from eadmods.sources.mab.records import MabRecord
from eadmods.values.text import natural_order

_ONE_NUMBER = re.compile(r"[^0-9]*?0*([1-9][0-9]{0,17})[^0-9]*")
_ROMAN = re.compile(r"\b(?=[IVXL])(XC|XL|L?X{0,3})(IX|IV|V?I{0,3})\b")
_TENS = ("", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX", "XC")
_ONES = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")


def _arabic(numeral: re.Match[str]) -> str:
    return str(10 * _TENS.index(numeral[1]) + _ONES.index(numeral[2])) if numeral[0] else ""


def sort_form(record: MabRecord) -> str:
    """Else the number as printed. A volume with a title of its own has both in its series statement."""
    stated = next(filter(None, map(record.get, ("090", "089", "456", "455"))), "")
    return _ROMAN.sub(_arabic, stated or record.get("451").partition(" ; ")[2])


def sort_key(form: str) -> tuple[bool, list[str | tuple[int, str]]]:
    """The numbers count, since one volume is "[1]" and the next "Bd. 2". Volumes without any come last."""
    numbered = re.search(r"[0-9].*", form)
    return not numbered, natural_order(numbered[0].replace("]", "") if numbered else "")


def orders(forms: Sequence[str]) -> list[int]:
    """For sorted volumes. Their own numbers if those will do, since they hold when other volumes come and go."""
    numbers = [int(number[1]) for form in forms if (number := _ONE_NUMBER.fullmatch(form))]
    is_rising = len(numbers) == len(forms) and numbers == sorted(set(numbers))
    return numbers if is_rising else list(range(1, len(forms) + 1))
