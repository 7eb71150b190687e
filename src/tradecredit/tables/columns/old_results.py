"""Recognise the results that an earlier run left in a table."""

import re
from collections.abc import Collection, Sequence

from tradecredit.core.batch import OK
from tradecredit.tables.table import Column, key

_UNROUNDED = re.compile(r"\.\d{7}")


def earlier_results(columns: Sequence[Column], results: Collection[str]) -> list[int]:
    """Return the positions of an earlier output's results, even if some have been deleted.

    One column headed "Cost", "Status" or "cycle" may well be the user's own, so it takes several
    signs together. Our results begin with `cycle` and `quantity` side by side, and end with a
    status that is "ok" or names a row. If only `cycle` and `quantity` are left, they count as
    results when they have more digits than a person would type.
    """
    names = {key(name): name for name in results}
    found = {names[key(c.heading)]: i for i, c in enumerate(columns) if key(c.heading) in names}
    start = found.get("cycle")
    paired = start is not None and found.get("quantity") in (start - 1, start + 1)
    as_written = all(columns[i].heading == name for name, i in found.items())
    ours = "status" in found and any(
        text == OK or text.startswith("row ") for text in columns[found["status"]].cells.strings()
    )
    with_status = ours and as_written and len(found) > (2 if start is None else 1)
    computed = (
        paired
        and not ours
        and any(
            _UNROUNDED.search(" ".join(columns[i].cells.take(slice(20)).texts()))
            for i in found.values()
        )
    )
    if not (with_status or (paired and (ours or computed or (as_written and len(found) > 2)))):
        return []
    first = min(found.values()) if start is None else start
    while first - 1 in found.values() and columns[first - 1].heading in results:
        first -= 1
    return [i for i in found.values() if i >= first]
