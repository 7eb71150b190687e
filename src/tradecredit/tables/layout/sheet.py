"""Choose the grid that holds the table: a workbook's sheet, or a text file's delimiter."""

from collections import Counter
from collections.abc import Collection, Sequence

from tradecredit.core.vocabulary import AS_SHARE
from tradecredit.tables.columns.headings import Vocabulary, is_own_name
from tradecredit.tables.columns.months import month_columns
from tradecredit.tables.files.grid import Candidate
from tradecredit.tables.layout.header import header_position, heads_numbers, most_names
from tradecredit.tables.notices import errors, warnings
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.table import SUMMED


def choose_delimiter(candidates: Sequence[Candidate], words: Vocabulary) -> Candidate:
    """Return the text as cut by the delimiter that shows the most headings."""
    return max(
        _filled(candidates), key=lambda each: (most_names(each.head, words), _evenness(each))
    )


def choose_sheet(
    sheets: Sequence[Candidate], words: Vocabulary, lacking: Collection[str] | None, tell: Tell
) -> Candidate:
    """Return the sheet that holds the table, or raise if several could.

    `lacking` are the names that the table must give. If only one sheet has them all, it is the
    table. Failing that, the sheet with the most parameters under their own names is read, with a
    warning. If `lacking` is None, no sheet is preferred to another.
    """
    filled = _filled(sheets)
    shown = [each for each in filled if not each.hidden] or filled
    shown = [each for each in shown if len(each.head) > 1] or shown  # not a blank form
    fitting = _fitting(shown, words)
    if lacking is not None:
        fitting = [each for each in fitting if _names(each, words) >= set(lacking)] or fitting
    if len(fitting) == 1:
        return fitting[0]
    best, second, *_ = sorted(fitting, key=lambda each: -_own_names(each, words))
    if lacking is None or _own_names(best, words) == _own_names(second, words):
        raise errors.SeveralSheets([str(each.sheet) for each in fitting])
    others = [str(each.sheet) for each in fitting if each is not best]
    tell(warnings.SheetPreferred(str(best.sheet), others))
    return best


def _filled(candidates: Sequence[Candidate]) -> list[Candidate]:
    filled = [each for each in candidates if each.head]
    if not filled:
        raise ValueError("the table is empty")
    return filled


def _headings(sheet: Candidate, words: Vocabulary) -> list[str]:
    return sheet.head[header_position(sheet.head, words)]


def _names(sheet: Candidate, words: Vocabulary) -> set[str]:
    """Return every name that the sheet may give, even as a sum of months or as a share."""
    headings = _headings(sheet, words)
    names = {match.name for heading in headings for match in words.matches(heading)}
    names |= {name for name, share in AS_SHARE.items() if share.rate in names}
    if month_columns(headings).make_a_year:
        names.add(SUMMED)
    return names


def _own_names(sheet: Candidate, words: Vocabulary) -> int:
    """Count the parameters that head a column under their own name."""
    headings = _headings(sheet, words)
    return len({m.name for h in headings for m in words.matches(h) if is_own_name(h, m.name)})


def _fitting(sheets: Sequence[Candidate], words: Vocabulary) -> list[Candidate]:
    """Return the sheets that have numbers under a parameter's heading, or the most headings."""
    numeric = [heads_numbers(s.head, header_position(s.head, words), words) for s in sheets]
    counts = [most_names(sheet.head, words) for sheet in sheets]
    counts_matter = max(counts) > 1 or not any(numeric)  # one name alone may be just a title
    return [
        sheet
        for sheet, has_numbers, count in zip(sheets, numeric, counts, strict=True)
        if has_numbers or (counts_matter and count == max(counts))
    ]


def _evenness(candidate: Candidate) -> int:
    """Return how many rows are cut into the same number of cells."""
    return max(Counter(len(row) for row in candidate.head if len(row) > 1).values(), default=0)
