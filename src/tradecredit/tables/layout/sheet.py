"""Choose the grid that holds the table: a workbook's sheet, or a text file's delimiter."""

from collections import Counter
from collections.abc import Sequence

from tradecredit.tables.columns.headings import Vocabulary
from tradecredit.tables.files.grid import Candidate
from tradecredit.tables.layout.header import header_position, heads_numbers, most_names
from tradecredit.tables.notices import errors


def choose(candidates: Sequence[Candidate], words: Vocabulary) -> Candidate:
    """Return the one sheet that fits, or the delimiter that shows the most headings."""
    filled = [each for each in candidates if each.head]
    if not filled:
        raise ValueError("the table is empty")
    if filled[0].sheet is None:
        return max(filled, key=lambda each: (most_names(each.head, words), _evenness(each)))
    shown = [each for each in filled if not each.hidden] or filled
    shown = [each for each in shown if len(each.head) > 1] or shown  # not a blank form
    fitting = _fitting(shown, words)
    if len(fitting) > 1:
        raise errors.SeveralSheets([str(each.sheet) for each in fitting])
    return fitting[0]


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
