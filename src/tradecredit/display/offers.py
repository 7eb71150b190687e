"""The pictures that compare offers and models."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes

from tradecredit.core.parameters import Array
from tradecredit.display.figures import COLORS, GREY, axes
from tradecredit.models.offers import OFFERS, Offers


def winners(ax: Axes, shops: Offers, x: Array, y: Array) -> None:
    """Colour, outline and name the region in which each offer wins. `shops` spans the mesh."""
    best = shops.solve().offer
    for offer, color in zip(OFFERS, COLORS[::-1], strict=False):
        if (wins := best == offer).any():
            ax.contourf(x, y, wins, [0.5, 1.5], colors=[color], alpha=0.4)
            ax.contour(x, y, wins, [0.5], colors=[GREY], linewidths=1)
            middle = np.median(x[wins]), np.median(y[wins])
            ax.text(*middle, offer.replace(" ", "\n", 1), ha="center", va="center")


def family_tree(parents: Mapping[str, str]) -> None:
    """Draw each model to the right of the one that it reduces to."""
    ax = axes(height=3.4)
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
    labels = {k: ax.text(*at, k, ha="center", va="center", bbox=box) for k, at in places.items()}
    for child, parent in parents.items():
        arrow = {"arrowstyle": "-|>", "color": GREY, "shrinkA": 6, "shrinkB": 6}
        ends = {"xycoords": labels[parent], "textcoords": labels[child]}
        ax.annotate("", (1, 0.5), (0, 0.5), arrowprops=arrow, **ends)
    depths, heights = zip(*places.values(), strict=True)
    ax.set(xlim=(-0.3, max(depths) + 0.5), ylim=(min(heights) - 0.5, 0.5))
