"""Set a paper's results beside the correct ones, panel by panel or cell by cell."""

from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from tradecredit.core.markdown import escape
from tradecredit.display.figures import BLUE, GREY, ORANGE, axes, contours, mark
from tradecredit.display.tables import Markdown, cell, grid

_THEIRS: dict[str, Any] = {"color": ORANGE, "linestyle": "--", "label": "the paper"}
_OURS: dict[str, Any] = {"color": BLUE, "linestyle": "-", "label": "our model"}
_ACROSS = 4
_DEPTHS = np.array([160, 80, 40, 20, 10])
"""About how far below the peak each line of a map lies. The steps shrink, as a peak is flat."""


def balances(
    times: Any,
    panels: Mapping[str, tuple[Any, Any]],
    events: Mapping[str, float],
    close_up: tuple[float, float] | None = None,
) -> None:
    """Draw amounts of money over time. Each title has the paper's amount, then the correct one.

    With `close_up`, one more panel enlarges that stretch of time in the last one.
    """
    rows = [(title, amounts, (times[0], times[-1])) for title, amounts in panels.items()]
    if close_up:
        rows.append(("Close-up of the grey strip above", rows[-1][1], close_up))
    column = np.ravel(axes("", "Dollars", rows=len(rows), height=1.7 * len(rows) + 0.6))
    for ax, (title, (theirs, ours), span) in zip(column, rows, strict=True):
        ax.fill_between(times, ours, color=BLUE, alpha=0.15, linewidth=0)
        ax.plot(times, ours, **_OURS)
        ax.plot(times, theirs, **_THEIRS)
        _mark_dates(ax, events, *span)
        ax.set_title(title, loc="left")
        ax.locator_params("y", nbins=4)
    if close_up:
        column[-2].axvspan(*close_up, color=GREY, alpha=0.15, linewidth=0)
    column[-1].set_xlabel("Time")
    column[0].figure.legend(handles=column[0].lines, loc="outside upper center", ncols=2)


def _mark_dates(ax: Any, events: Mapping[str, float], start: float, end: float) -> None:
    """Show the time from `start` to `end`, with its dates. Labels that would collide part."""
    dates = sorted((date, label) for label, date in events.items() if start <= date <= end)
    ax.set_xticks(*zip(*dates, strict=True))
    ax.set_xlim(start, end)
    ax.grid(axis="x", color=GREY, linewidth=0.5, linestyle=":")
    for earlier, later in pairwise(ax.get_xticklabels()):
        if later.get_position()[0] - earlier.get_position()[0] < 0.04 * (end - start):
            earlier.set_horizontalalignment("right")
            later.set_horizontalalignment("left")


def surfaces(
    x: Any,
    y: Any,
    panels: Mapping[str, tuple[Any, Sequence[float]]],
    labels: Sequence[str],
) -> None:
    """Draw a contour map of each surface. Each title has the heights, then the peak (x, y, z).

    `labels` name x, y and the height.
    """
    row = np.ravel(axes(labels[0], columns=len(panels), height=3.3, sharey=True))
    for ax, (title, (z, peak)) in zip(row, panels.items(), strict=True):
        across, up, height = peak
        contours(ax, x, y, z, 5 * np.ceil(height / 5) - _DEPTHS)
        for label in ax.texts:
            label.set_color("black")
        mark(ax, across, up)
        ax.set_title(f"{title}: {height:,.2f} at the dot", loc="left")
    row[0].set_ylabel(labels[1])
    row[0].figure.suptitle(labels[2], fontsize=11)


def responses(
    theirs: pd.DataFrame,
    ours: pd.DataFrame,
    ylabel: str,
    flagged: Collection[str] = (),
    labels: Mapping[str, str] | None = None,
) -> None:
    """Draw a small panel for each row, across columns of relative changes; flag some with †.

    `labels` gives each row's title, which may hold maths. Without it, a row shows its name.
    """
    rows = len(ours) // _ACROSS + 1
    panels = axes(rows=rows, columns=_ACROSS, height=1.3 * rows + 0.4).ravel()
    figure = panels[0].figure
    figure.get_layout_engine().set(hspace=0.1)
    for ax, name in zip(panels, ours.index, strict=False):
        ax.plot(100 * ours.columns, ours.loc[name], **_OURS)
        ax.plot(100 * theirs.columns, theirs.loc[name], **_THEIRS)
        title = labels[name] if labels else name.replace("_", " ")
        ax.set_title(f"{title} †" if name in flagged else title, fontsize=9, y=1)
        ax.tick_params(labelsize=8)
        ax.locator_params("y", nbins=3)
        ax.set_xticks([])
    for ax in panels[len(ours) - _ACROSS : len(ours)]:
        ax.set_xticks(100 * ours.columns[::2])
    for ax in panels[len(ours) :]:
        ax.remove()
    figure.legend(handles=panels[0].lines, loc="lower right", bbox_to_anchor=(0.9, 0.1))
    figure.supxlabel("Change in the parameter (%)", fontsize=11)
    figure.supylabel(ylabel, fontsize=11)


def paired(
    theirs: pd.DataFrame,
    ours: pd.DataFrame,
    spec: str,
    flagged: Collection[str] = (),
    labels: Mapping[str, str] | None = None,
) -> Markdown:
    """Show the numbers behind `responses`, each cell as the paper's value, then the correct one."""
    titles = labels or {name: escape(name.replace("_", " ")) for name in ours.index}
    rows = [
        [titles[name] + ("\u00a0**†**" if name in flagged else "")]
        + [f"{cell(theirs.at[name, k], spec)} / {cell(ours.at[name, k], spec)}" for k in ours]
        for name in ours.index
    ]
    header = ["Parameter", *(cell(change, "+.0%") if change else "0%" for change in ours)]
    shown = grid(header, rows, "l" + "r" * len(ours.columns))
    return Markdown(f"Each cell reads *the paper's arithmetic / our model*.\n\n{shown.text}")
