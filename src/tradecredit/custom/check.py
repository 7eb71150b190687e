"""Check a printed table against any model, cell by cell."""

import warnings
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from tradecredit.audit.checks import NO_VALUE, NUMBER_VERDICTS
from tradecredit.core.markdown import escape
from tradecredit.custom.cells import AnyModel, Cell, Solver, judged
from tradecredit.custom.model import Values, require_known
from tradecredit.custom.slips import Slips, with_progress
from tradecredit.custom.table import Row, naming, read_rows


def check(
    model: AnyModel,
    table: Any,
    suspects: Mapping[str, AnyModel] | None = None,
    relative: bool = False,
) -> "TableReport":
    """Solve the model for each row of a printed table, and judge every result that it prints.

    Parameters
    ----------
    model
        A `CustomModel` or one of ours, with the table's base values.
    table
        Pasted text, a file or a DataFrame of text, of at most 2,000 rows, headed by the model's
        own names. A parameter's column sets that row's value, or else the columns `parameter` and
        `value` or `change` do. "#" means no solution.
    suspects
        Other models, by name. A wrong cell that one of them gives is "explained".
    relative
        Whether the results are percentage changes from the base.

    Returns
    -------
    A report, with `to_frame()`, `policies()` and `likely_slips()`.

    Notes
    -----
    A verdict is only as good as the model and the search for its optimum. If a row is wrong and
    can be read in two ways, a warning says which was taken.

    Examples
    --------
    >>> from tradecredit import EOQ
    >>> shop = EOQ(demand=1200, order_cost=50, holding_cost=3)
    >>> list(check(shop, "demand quantity \\n 300 100.0 \\n 4800 420.0").to_frame().verdict)
    ['confirmed', 'unexplained']
    """
    if not isinstance(suspects or {}, Mapping):
        raise ValueError('suspects must name each model, as in {"a series": other_model}')
    solver, others = Solver(model), {str(k): Solver(v) for k, v in (suspects or {}).items()}
    rows = read_rows(table, solver.base)
    if not any(row.cells for row in rows):
        raise ValueError("the table prints no result of the model")
    found = {row: _optimum(solver, row, relative) for row in with_progress(rows, "Solving rows")}
    solved = [each for each in found.values() if each] or [solver.solve(solver.base) or {}]
    like = {name: value for results in solved for name, value in results.items()}
    if not like:
        raise ValueError("the model has no optimum, in any row or with its own values")
    headings = like | solver.base | dict.fromkeys(["parameter", "value", "change"])
    cells: dict[Row, list[Cell]] = {row: [] for row in rows}
    for row in rows:
        require_known("heading", row.cells, headings)
        for name in row.cells:
            with naming(f"{row.place}, {name}"):
                if name not in like:
                    raise ValueError("this column needs one headed `parameter`")
                cells[row].append(judged(row, name, like[name], found[row], relative))
            _try_suspects(cells[row][-1], others, relative)
    wrong = [row for row in rows if any(cell.verdict == "unexplained" for cell in cells[row])]
    if doubted := [row for row in wrong if row.doubts]:
        warnings.warn(f"{doubted[0].place}: {'; '.join(doubted[0].doubts)}", stacklevel=2)
    return TableReport(solver, cells, relative)


def _try_suspects(cell: Cell, suspects: dict[str, Solver], relative: bool) -> None:
    for cause, suspect in suspects.items():
        if cell.verdict == "unexplained":
            with naming(f"the suspect {cause!r}"):
                if cell.off(_optimum(suspect, cell.row, relative)) <= cell.slack:
                    cell.verdict, cell.cause = "explained", cause


def _optimum(solver: Solver, row: Row, relative: bool) -> Values | None:
    with naming(row.place):
        values = row.values(solver.base)
        if set(row.cells.values()) <= {NO_VALUE} and solver.follow(values) is None:
            return None  # a paper may rightly print "#" where a value is out of its range
        return solver.solve(values, solver.base if relative else None)


class TableReport:
    """What `check` found. A notebook shows it as the table, with ours beside each wrong cell."""

    def __init__(self, solver: Solver, cells: dict[Row, list[Cell]], relative: bool) -> None:
        self._solver, self._cells, self._relative = solver, cells, relative
        counts = Counter(["", *map(str, cells)])  # a label that is blank or repeated gets a number
        self._labels = {
            r: str(r) if counts[str(r)] == 1 else f"{r.place} {r}".strip() for r in cells
        }
        self._policies: dict[Row, Values] = {}
        for row in [] if relative or not solver.decisions else cells:
            right = all(c.verdict == "confirmed" for c in cells[row])
            printed = {c.check.item: c for c in cells[row] if c.check.printed != NO_VALUE}
            if printed.keys() >= set(solver.decisions):
                self._policies[row] = {k: _decided(printed[k], right) for k in solver.decisions}

    def to_frame(self) -> Any:
        """Return a DataFrame of the cells: row, result, printed, recomputed, verdict and cause."""
        records = [
            (label, c.check.item, c.check.printed, c.check.corrected, c.verdict, c.cause)
            for row, label in self._labels.items()
            for c in self._cells[row]
        ]
        return _frame(records, "row result printed recomputed verdict cause")

    def policies(self) -> Any:
        """Return what each printed policy really `yields`, the `best`, and the `loss` between."""
        solver, goal, records = self._solver, self._solver.objective, []
        for row, policy in self._policies.items():
            values = row.values(solver.base)
            theirs, ours = solver.follow(values | policy), solver.follow(values)
            yields, best = (each[goal] if each else float("nan") for each in (theirs, ours))
            printed = "".join(c.check.printed for c in self._cells[row] if c.check.item == goal)
            loss = solver.sign * (yields - best) + 0  # never -0.0
            records.append((self._labels[row], printed, yields, best, loss))
        return _frame(records, "row printed yields best loss")

    def likely_slips(self, progress: bool = True) -> Any:
        """Return the changes to one parameter that would explain wrong cells, the best first.

        Each parameter is tried, in every row, with the wrong sign, as zero, out by a factor of 10,
        100, 1,000, 12, 52, 360 or 365, and as each other parameter. A change is kept if it gives
        back several unexplained numbers, too closely for luck, and no row speaks against it.
        Nothing is fitted, and each is only a conjecture: another cause may give the same numbers.

        The DataFrame has the `parameter`, its `value` as slipped, how many cells it `explains`,
        and the `conjecture` in words. A long search shows a bar, if `progress` is true.
        """
        slips = Slips(self._solver, self._cells, self._policies, self._relative)
        return _frame(slips.likely(progress), "parameter value explains conjecture")

    def _repr_markdown_(self) -> str:
        from tradecredit.display.tables import grid

        cells = [cell for row in self._cells.values() for cell in row]
        counts = Counter(cell.verdict for cell in cells)
        tally = ", ".join(f"{counts[each]} {each}" for each in NUMBER_VERDICTS if counts[each])
        causes = dict.fromkeys(cell.cause for cell in cells if cell.cause)
        signs = {cause: "†" * n for n, cause in enumerate(causes, 1)}
        key = [
            f"The sign {sign} means explained by “{escape(cause)}”."
            for cause, sign in signs.items()
        ]
        if counts["unexplained"]:
            key.append("The sign ? means unexplained.")
        if key:
            key.insert(0, "Where a cell has two values, the second, in bold, is the model's.")
        if counts["rounding"]:
            key.append("A value after ≈ is one off in its last digit.")
        names, body = list(dict.fromkeys(cell.check.item for cell in cells)), []
        for row, label in self._labels.items():
            shown = {c.check.item: _shown(c, signs.get(c.cause, "?")) for c in self._cells[row]}
            body.append([escape(label).replace(" -", " −"), *(shown.get(k, "") for k in names)])
        parts = [" ".join([f"**{tally}.**", *key])]
        parts.append(grid(["Row", *map(escape, names)], body, "l" + "r" * len(names)).text)
        if len(losing := self.policies().query("loss != 0")):
            goal = escape(self._solver.objective)
            parts.append(
                f"The model's {goal} at the printed decisions, where they differ from its best:"
            )
            parts.append(_losses(losing))
        if doubts := sorted(self._solver.doubts):
            parts.append(f"Note that in at least one row {escape('; '.join(doubts[:3]))}.")
        return "\n\n".join(parts)

    __repr__ = _repr_markdown_


def _decided(cell: Cell, row_is_right: bool) -> Any:
    """Take a decision that rounds to the best as the best, or it might just miss a threshold."""
    if cell.verdict == "confirmed" and (row_is_right or cell.slack):  # "0.1" alone says little
        return cell.check.corrected
    return cell.check.printed if cell.is_word else float(cell.check.printed)


def _shown(cell: Cell, sign: str) -> str:
    from tradecredit.display.marks import like_printed, printed

    theirs = escape(cell.check.printed if cell.is_word else printed(cell.check))
    if cell.verdict in ("confirmed", "rounding"):
        return theirs if cell.verdict == "confirmed" else f"≈\u00a0{theirs}"
    ours = like_printed(replace(cell.check, significant=None), cell.check.corrected)
    return f"{theirs} **{ours}\u00a0{sign}**"


def _losses(policies: Any) -> str:
    from tradecredit.display.tables import table

    headings = ["Row", "Printed", "Model, at the printed decisions", "Model's best", "Loss"]
    shown = policies.astype(object).fillna("not allowed").set_axis(headings, axis="columns")
    return table(shown, dict.fromkeys(headings, ",.8g") | {"Loss": ",.3g"}).text


def _frame(records: list[Any], columns: str) -> Any:
    import pandas as pd

    return pd.DataFrame(records, columns=columns.split())
