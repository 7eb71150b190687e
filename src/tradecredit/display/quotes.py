"""Compare a buyer's table of quotes, for the command line and the browser. It needs numpy alone."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from tradecredit.core.batch import OK, solve_columns
from tradecredit.display.advice import Adviser, incomplete, readings
from tradecredit.models.quote import Quote, QuotePolicy
from tradecredit.models.quote.ranking import Ranking, rank_quotes
from tradecredit.tables import output_columns, read_table
from tradecredit.tables.messages import Say, rows_named
from tradecredit.tables.quotes import QuoteSheet, read_quotes, read_shared
from tradecredit.tables.quotes.columns import COLUMNS, PERIODS
from tradecredit.tables.writing import table_bytes

EXAMPLE = """\
Product,Supplier,Unit price,Terms,MOQ,Pack size,Lead time (days)
Beans,Supplier A,20.00,2/10 net 30,,12,7
Beans,Supplier B,19.90,net 60,300,24,14
Beans,Supplier C,19.10,"30% deposit, balance on delivery",500,24,45
"""
SHARED = {"demand": "1200", "order_cost": "50", "holding_cost": "3", "discount_rate": "12%"}
"""The coffee shop's own numbers, to go with the example."""
RESULTS = (
    *QuotePolicy._results(),
    "rank",
    "above_best",
    "switch_rate",
    "saving",
    "ranking_note",
    "status",
)
_REMEDIES = {
    r"use --set NAME=VALUE; --help lists the units\.": "give a shared value.",
    r" To read a column of another name, add --column \S+": "",
    r"(?:add )?--column ([\"'])(?:(?!\1).)*=\1": "delete it",
    r"(?:add |choose with )?--column ([\"'])(?:(?!\1).)*=(.+?)\1": r'head it "\2"',
    r",? or give --decimal point or --decimal comma": "",
    r"add --decimal comma": "leave it out",
    r"the file gives": "the table gives",
    r"the command line's": "the shared value",
}


def rank_sheet(sheet: QuoteSheet, say: Say) -> Ranking:
    """Rank a sheet's quotes. Each problem names its row of the file."""
    ranking = rank_quotes(
        sheet.inputs, sheet.item, sheet.problems, sheet.unranked, sheet.current_order
    )
    for row in ranking.problems.keys() - sheet.problems.keys():
        ranking.problems[row] = f"row {sheet.table.numbers[row]}: {ranking.problems[row]}"
    if sheet.current_order is not None:
        rows = np.flatnonzero(np.isfinite(ranking.columns["saving"]))
        held = sheet.inputs | {"quantity": sheet.current_order}
        _, status = solve_columns(Quote, {name: column[rows] for name, column in held.items()})
        if (odd := status != OK).any():
            place = rows_named(sheet.table.numbers[rows[odd]])
            say("warning", f"{place}: current_order is priced as it is, though {status[odd][0]}")
    return ranking


def statuses(sheet: QuoteSheet, ranking: Ranking) -> list[str]:
    """Return "ok" for each row that is ranked, and the reason for each that is not."""
    status = [OK] * len(sheet.item)
    for row in np.flatnonzero(np.isin(sheet.item, list(ranking.unranked))).tolist():
        status[row] = sheet.not_ranked(row, ranking.unranked[int(sheet.item[row])])
    for row, problem in ranking.problems.items():
        status[row] = problem
    return status


def result_columns(sheet: QuoteSheet, ranking: Ranking) -> Mapping[str, Any]:
    """Return the buyer's columns, followed by the results."""
    notes = np.full(len(sheet.items), None)
    for item, note in incomplete(sheet, ranking).items():
        notes[item] = note
    added = {"ranking_note": notes[sheet.item], "status": statuses(sheet, ranking)}
    return output_columns(sheet.table, ranking.columns | added)


def compare_text(text: str, shared: Mapping[str, str]) -> dict[str, Any]:
    """Rank pasted CSV or TSV. Return the `items`' advice, the `notes` and the table as `csv`.

    `shared` holds values as typed, for what the table lacks. A table that cannot be used at all
    raises `ValueError`. Everything returned is plain text.
    """
    notes: list[str] = []

    def say(kind: str, message: str) -> None:
        if kind != "progress":
            text = _without_options(message).rstrip(".")
            notes.append(re.sub(r"^[a-z](?=[a-z]*\b)", lambda first: first[0].upper(), text) + ".")

    pairs = [(name, value) for name, value in shared.items() if value.strip()]
    try:
        sheet = read_quotes(text.encode(errors="replace"), pairs, say=say, results=RESULTS)
    except ValueError as error:
        raise ValueError(_without_options(str(error).removeprefix("the table: "))) from None
    sheet.table.problems = {row: _without_options(why) for row, why in sheet.table.problems.items()}
    ranking = rank_sheet(sheet, say)
    csv = table_bytes(result_columns(sheet, ranking), "csv", say).decode()
    items = list(Adviser(sheet, ranking))
    return {"items": items, "notes": notes + readings(sheet, ranking), "csv": csv}


def _without_options(message: str) -> str:
    """Reword advice on the command line's options for someone who has only the table to edit."""
    for pattern, words in _REMEDIES.items():
        message = re.sub(pattern, words, message)
    return message


def template(
    shared: Sequence[Sequence[str]], say: Say, decimal: str | None = None
) -> dict[str, list[Any]]:
    """Return the example with every column that a buyer may need, and any shared values."""
    settings = read_shared(shared, say, decimal)
    values = read_shared(SHARED.items(), say) | settings
    if "holding_rate" in settings and "holding_cost" not in settings:
        del values["holding_cost"]
    example = read_table(EXAMPLE.encode(), COLUMNS, say=lambda kind, message: None)
    given = {name: [value] * len(example) for name, value in values.items()}
    known = example.texts | {k: v.tolist() for k, v in example.values.items()} | given
    columns = {}
    for name in COLUMNS:
        if name in known or name not in ("holding_rate", "uom"):
            cells: list[Any] = known.get(name, [None] * len(example))
            if name in PERIODS:
                name, cells = f"{name} (days)", [days and round(365 * days, 9) for days in cells]
            columns[name] = [
                int(v) if isinstance(v, float) and v.is_integer() else v for v in cells
            ]
    return columns
