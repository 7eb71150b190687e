"""The pictures and the table that compare offers and models."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from tradecredit.core.parameters import Array
from tradecredit.display.figures import COLORS, GREY, axes
from tradecredit.display.tables import Markdown, table
from tradecredit.models.offers import OFFERS, Offers

OFFER_COLORS = dict(zip(OFFERS, COLORS, strict=False))
"""Each offer has the same colour in every figure."""


def side_by_side(policies: Iterable[Any]) -> Markdown:
    """Show the best policy under each offer, given in the order of `OFFERS`."""
    rows = list(policies)
    least = min(row.cost for row in rows)
    columns = {
        "offer": OFFERS,
        "cash price": [row.cash_price for row in rows],
        "order": [row.quantity for row in rows],
        "cost a year": [row.cost for row in rows],
        "above the best": [row.cost - least for row in rows],
    }
    return table(columns, dict.fromkeys(columns, ",.0f") | {"cash price": ",.3f", "order": ",.1f"})


def winners(ax: Axes, shops: Offers, x: Array, y: Array) -> None:
    """Colour, outline and name the region in which each offer wins. `shops` spans the mesh."""
    costs = {offer: shops.solve(offer=offer).cost for offer in OFFERS}
    for offer, color in OFFER_COLORS.items():
        # Its lead changes smoothly, so the border does not follow the steps of the mesh.
        lead = np.min([costs[other] for other in OFFERS if other != offer], axis=0) - costs[offer]
        if (wins := lead > 0).any():
            ax.contourf(x, y, lead, [0, lead.max() + 1], colors=[color], alpha=0.4)
            ax.contour(x, y, lead, [0], colors=[GREY], linewidths=1)
            middle = np.median(x[wins]), np.median(y[wins])
            ax.text(*middle, offer.replace(" ", "\n", 1), ha="center", va="center")


def family_tree(parents: Mapping[str, str], authors: Mapping[str, str] | None = None) -> None:
    """Draw each model to the right of the one that it reduces to, with its authors above it."""
    ax = axes(height=4)
    ax.axis("off")
    places: dict[str, tuple[float, float]] = {}
    rows = iter(range(len(parents)))

    def place(name: str, depth: int) -> float:
        below = [place(child, depth + 1) for child, to in parents.items() if to == name]
        places[name] = depth, float(np.mean(below)) if below else -next(rows)
        return places[name][1]

    (root,) = set(parents.values()) - set(parents)
    place(root, 0)
    box = {"boxstyle": "round,pad=0.4", "facecolor": "#EAF4FB", "edgecolor": COLORS[0]}
    labels = {}
    for name, (x, y) in places.items():
        text = f"{authors[name]}\n({name})" if authors and name in authors else name
        labels[name] = ax.text(x, y, text, ha="center", va="center", fontsize=10, bbox=box)
    for child, parent in parents.items():
        arrow = {"arrowstyle": "-|>", "color": GREY, "shrinkA": 6, "shrinkB": 6}
        ends = {"xycoords": labels[parent], "textcoords": labels[child]}
        ax.annotate("", (1, 0.5), (0, 0.5), arrowprops=arrow, **ends)
    depths, heights = zip(*places.values(), strict=True)
    ax.set(xlim=(-0.15, max(depths) + 0.45), ylim=(min(heights) - 0.5, 0.5))
