"""Put an export's dates in order, however its language writes them."""

import re
from collections.abc import Sequence
from datetime import datetime, timedelta

from tradecredit.core.accents import unaccented

Times = list[datetime | None]
_MONTHS = (
    "january januar janner janvier enero janeiro gennaio januari styczen stycznia января ocak",
    "february februar fevrier febrero fevereiro febbraio februari luty lutego февраля subat",
    "march marz mars marzo marco maart mrt marzec marca марта mart",
    "april avril abril aprile kwiecien kwietnia апреля nisan",
    "may mai mayo maio maggio mei maja мая mayıs",
    "june juni juin junio junho giugno czerwiec czerwca июня haziran",
    "july juli juillet julio julho luglio lipiec lipca июля temmuz",
    "augustus augusti aout agosto sierpien sierpnia августа agustos",
    "september septembre septiembre setembro settembre wrzesien wrzesnia сентября eylul",
    "october oktober octobre octubre outubro ottobre pazdziernika октября ekim",
    "november novembre noviembre novembro listopada ноября kasım",
    "december dezember decembre diciembre dezembro dicembre grudzien grudnia декабря aralık",
)
_CLOCK = re.compile(r"(?<![\d:])(\d\d?)[:h](\d\d)(?::(\d\d)(?:\.\d+)?)?")
_OFFSET = re.compile(r"(?:gmt|utc|^ ?)([+-])(\d\d?)(?::?(\d\d))?\s*$")
_AFTERNOON = re.compile(r"(?<![a-z])p\.? ?m\b|nachm|下午|午後|오후")
_MORNING = re.compile(r"(?<![a-z])a\.? ?m\b|vorm|上午|午前|오전")
_SPREADSHEET_DAY = re.compile(r"[45]\d{4}\.\d+")


def readings_of(cells: Sequence[str]) -> list[Times]:
    """Return each way to read a column of dates: none if it holds other things, and two at most.

    5/1/2026 may be in May or in January, unless another cell, such as 5/13/2026, settles it.
    """
    dated = sum(any(map(str.isdigit, cell)) for cell in cells)
    both = [[_time(cell, day_first) for cell in cells] for day_first in (True, False)]
    counts = [sum(map(bool, times)) for times in both]
    if 2 * max(counts) <= dated:
        return []
    found = [times for times, count in zip(both, counts, strict=True) if count == max(counts)]
    years = [time.year for time in found[0] if time]
    if max(years) - min(years) > 1:  # no week's work spans years, so 26/05/30 had its year first
        return [[None] * len(cells)]
    return found[:1] if found[0] == found[-1] else found


def _time(cell: str, day_first: bool) -> datetime | None:
    if _SPREADSHEET_DAY.fullmatch(cell):
        return datetime(1899, 12, 30) + timedelta(float(cell))
    text = unaccented(cell.casefold())
    clock = _CLOCK.search(text)
    date, after = (text[: clock.start()], text[clock.end() :]) if clock else (text, "")
    try:
        day = _day(date, day_first)
    except ValueError:
        return None
    if not clock:
        return day
    hours, minutes, seconds = (int(each or 0) for each in clock.groups())
    # Before the clock, "am" may be German for "on".
    around = re.sub("[a-z]", "", date) + after
    if _AFTERNOON.search(around):
        hours = hours % 12 + 12
    elif _MORNING.search(around):
        hours %= 12
    if offset := _OFFSET.search(after):
        sign = int(f"{offset[1]}1")
        minutes -= sign * (60 * int(offset[2]) + int(offset[3] or 0))
    return day + timedelta(hours=hours, minutes=minutes, seconds=seconds)


def _day(text: str, day_first: bool) -> datetime:
    """Return the day, or raise `ValueError`."""
    digits = re.findall(r"\d{1,4}", text)
    if len(digits) == 2:
        day, year = digits[::-1] if len(digits[0]) == 4 else digits
        month = _month(text)
    else:
        day, middle, year = digits
        if len(day) == 4:
            day, year = year, day
        elif not day_first and not re.search(r"\d\. ?\d", text):  # no one writes 5.13.2026
            day, middle = middle, day
        month = int(middle)
    if len(year) not in (2, 4):
        raise ValueError(f"{year} is no year")
    return datetime(int(year) + (2000 if len(year) == 2 else 0), month, int(day))


def _month(text: str) -> int:
    """Return the month that the text names, in full or cut short. A weekday may come before it."""
    for word in reversed(re.findall(r"[^\W\d]{3,}", text)):
        found = [n for n, names in enumerate(_MONTHS, 1) if f" {word}" in f" {names}"]
        if len(found) == 1:
            return found[0]
    raise ValueError(f"{text!r} names no month")
