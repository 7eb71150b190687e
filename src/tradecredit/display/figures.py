"""The one style of the book's figures, and the marks that they share."""

import base64
import html
import io
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import matplotlib.pyplot as plt
from cycler import cycler
from matplotlib.axes import Axes

# Okabe and Ito's palette, which colour-blind readers can tell apart. Lines differ in dashes too.
BLUE, ORANGE, GREEN, PINK, SKY, AMBER = COLORS = (
    "#0072B2",
    "#D55E00",
    "#009E73",
    "#CC79A7",
    "#56B4E9",
    "#E69F00",
)
GREY = "#555555"
_DASHES = ("-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)), (0, (8, 2)))
_STYLE: dict[Any, Any] = {
    "axes.prop_cycle": cycler(color=COLORS) + cycler(linestyle=_DASHES),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-5, 8),
    "axes.titlesize": 11,
    "figure.constrained_layout.use": True,
    "figure.dpi": 130,
    "figure.facecolor": "white",  # an opaque card reads the same in the light and dark themes
    "font.size": 11,
    "image.cmap": "cividis",
    "legend.fontsize": 10,
    "legend.frameon": False,
    "lines.linewidth": 2,
}


def axes(
    xlabel: str = "", ylabel: str = "", *, rows: int = 1, columns: int = 1, **options: Any
) -> Any:
    """Start a figure in the book's style; return its axes, or an array of them.

    `height` is in inches. Other options go to `matplotlib.pyplot.subplots`.
    """
    plt.rcParams.update(_STYLE)
    height = options.pop("height", 3.6 if rows == 1 else 2.4 * rows)
    figure, panels = plt.subplots(rows, columns, figsize=(7, height), **options)
    for panel in figure.axes:
        panel.set(xlabel=xlabel, ylabel=ylabel)
    return panels


@dataclass(frozen=True, repr=False)
class Picture:
    """A PNG with its alt text. JupyterLab keeps alt text only in HTML."""

    png: bytes
    alt: str

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        data = base64.b64encode(self.png).decode()
        image = f'<img src="data:image/png;base64,{data}" alt="{html.escape(self.alt)}">'
        return {"text/html": image, "image/png": data}, {"image/png": {"alt": self.alt}}

    def __repr__(self) -> str:
        return self.alt


def describe(alt: str) -> Picture:
    """Finish the current figure, with alt text for a reader who cannot see it."""
    png = io.BytesIO()
    plt.savefig(png, format="png", bbox_inches="tight")
    plt.close()
    return Picture(png.getvalue(), alt)


def mark(
    ax: Axes, x: float, y: float, label: str = "", offset: tuple[float, float] = (8, 8), **dot: Any
) -> None:
    """Put a labelled dot on a figure. `offset` is in points."""
    plain: dict[str, Any] = {"marker": "o", "color": "black", "linestyle": "", "zorder": 5}
    ax.plot(x, y, **plain | dot)
    side = "left" if offset[0] > 0 else "right" if offset[0] else "center"
    ax.annotate(label, (x, y), xytext=offset, textcoords="offset points", ha=side, fontsize=10)


def surface(x: Any, y: Any, z: Any, labels: Sequence[str], azimuth: float = -55) -> Any:
    """Draw a surface over a mesh, and return its axes."""
    ax = axes(height=4.8, subplot_kw={"projection": "3d", "computed_zorder": False})
    ax.plot_surface(x, y, z, cmap="cividis", linewidth=0.2, edgecolor="white", alpha=0.95)
    ax.set(xlabel=labels[0], ylabel=labels[1])
    ax.set_zlabel(labels[2], labelpad=18)
    ax.tick_params(labelsize=9)
    ax.tick_params("z", pad=8)
    ax.locator_params(nbins=5)
    ax.view_init(24, azimuth)
    ax.set_box_aspect((4, 4, 2.6), zoom=0.9)
    ax.figure.text(0.98, 0.5, " ")  # a tight crop would otherwise cut off the z label
    return ax


def contours(ax: Axes, x: Any, y: Any, z: Any, levels: Any = 7, spec: str = ",.0f") -> None:
    """Draw a function of two variables as a map, whose lines carry their heights."""
    ax.contourf(x, y, z, levels, cmap="Blues", alpha=0.45, extend="both")
    lines = ax.contour(x, y, z, levels, colors=GREY, linewidths=0.8, linestyles="solid")
    ax.clabel(lines, fmt=lambda height: format(height, spec).replace("-", "−"), fontsize=9)


def timeline(
    stock: tuple[Any, Any],
    events: dict[str, float],
    spans: Sequence[tuple[str, float, float]],
) -> Any:
    """Draw the stock over one cycle, above a labelled bar for each period of interest.

    `stock` is (times, levels), `events` labels moments on the time axis, and each span is
    (label, start, end). Returns the two axes.
    """
    top, bottom = axes(
        rows=2,
        height=2.6 + 0.55 * len(spans),
        sharex=True,
        height_ratios=[2, 0.55 * len(spans) + 0.1],
    )
    top.plot(*stock)
    top.fill_between(*stock, alpha=0.15, color=BLUE)
    top.set(ylabel="Stock (units)", ylim=(0, None))
    middle = (min(events.values()) + max(events.values())) / 2
    for row, (label, start, end) in enumerate(spans):
        bottom.barh(-row, end - start, 0.25, start, color=COLORS[(row + 1) % len(COLORS)])
        x, side = (start, "left") if start < middle else (end, "right")
        box = {"color": "white", "pad": 0.5}
        bottom.text(x, 0.2 - row, label, ha=side, va="bottom", fontsize=10, bbox=box)
    for moment in events.values():
        for panel in (top, bottom):
            panel.axvline(moment, color=GREY, linewidth=0.7, linestyle=":", zorder=0)
    bottom.set_xticks(list(events.values()), list(events))
    bottom.use_sticky_edges = False
    bottom.set(yticks=[], xlabel="Time", ylabel="Cash", ylim=(0.6 - len(spans), 0.8))
    return top, bottom
