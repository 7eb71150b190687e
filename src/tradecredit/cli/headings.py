"""Find the header of a table, and the parameter that each heading names."""

import difflib
import re
from collections.abc import Collection, Sequence

_UNIT = re.compile(r"(.*?)\s*(?:[(\[]([^()\[\]]*)[)\]]|[ _](days|weeks|months|years)|(%))\s*", re.I)


def named(heading: str, names: Collection[str]) -> tuple[str | None, str]:
    """Return the name that a heading spells, in any case or spacing, and the unit that it adds."""
    known = {_key(name): name for name in names}
    found = _UNIT.fullmatch(heading[:200])
    if found and _key(found[1]) in known:
        return known[_key(found[1])], found[2] or found[3] or found[4] or ""
    return known.get(_key(heading)), ""


def nearly_named(heading: str, names: Collection[str]) -> str | None:
    """Return the name that a heading seems to misspell."""
    known = {_key(name): name for name in names}
    close = difflib.get_close_matches(_key(heading[:200]), known, n=1, cutoff=0.82)
    return known[close[0]] if close else None


def find_header(rows: Sequence[Sequence[str]], names: Collection[str]) -> tuple[int, int]:
    """Return the position of the header among the first rows, and how many names it holds.

    Where no row holds a name, as in a bare class list, a title is told by its single cell.
    """
    counts = [len({named(cell, names)[0] for cell in row[:500]} - {None}) for row in rows]
    if any(counts):
        return counts.index(max(counts)), max(counts)
    wide = [sum(bool(cell.strip()) for cell in row) > 1 for row in rows]
    return wide.index(True) if 2 * sum(wide) > len(wide) else 0, 0


def unused(heading: str, taken: Collection[str]) -> str:
    """Return the heading, with a number added if it is taken."""
    candidates = (f"{heading}_{n}" if n > 1 else heading for n in range(1, len(taken) + 2))
    return next(each for each in candidates if each not in taken)


def _key(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.casefold())
