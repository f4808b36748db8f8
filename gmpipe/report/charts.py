"""Charts as inline SVG. Matplotlib draws them."""

import io
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import matplotlib
from markupsafe import Markup
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from matplotlib.ticker import MaxNLocator

COLOURS = ("#2b6cb0", "#dd6b20", "#2f855a", "#9b2c2c", "#6b46c1", "#718096", "#b7791f", "#00a3c4", "#d53f8c", "#1a202c")
Series = Mapping[str, tuple[Sequence[float], Sequence[float]]]

_STYLE: Any = {
    "svg.fonttype": "none",
    "svg.hashsalt": "gmpipe",
    "text.parse_math": False,
    "font.size": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.prop_cycle": cycler(color=COLOURS),
    "legend.frameon": False,
}


@contextmanager
def _chart(title: str, x_label: str, y_label: str, result: list[Markup]) -> Iterator[Any]:
    with matplotlib.rc_context(_STYLE):
        figure = Figure(figsize=(4.5, 3), layout="constrained")
        axes = figure.subplots()
        axes.set(xlabel=x_label, ylabel=y_label)
        yield axes
        if len(axes.get_legend_handles_labels()[1]) > 1:
            axes.legend(fontsize=8)
        text = io.StringIO()
        figure.savefig(text, format="svg", dpi=150, metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    svg = re.sub(r"<style.*?</style>| xmlns(:\w+)?=\"[^\"]*\"| id=\"\w+_\d+\"", "", text.getvalue(), flags=re.DOTALL)
    figure_html = Markup('<figure class="chart"><figcaption>{}</figcaption>{}</figure>')
    result.append(figure_html.format(title, Markup(svg[svg.index("<svg") :])))


def _log_scale(axis: Any) -> None:
    axis.axes.set(**{f"{axis.axis_name}scale": "log"})
    axis.set_major_formatter(lambda value, _: f"{value:,.0f}" if value >= 1 else f"{value:g}")
    axis.set_minor_formatter(lambda value, _: "")


def bars(title: str, x_label: str, y_label: str, series: Series) -> Markup:
    """Stacked, over the same whole numbers."""
    result: list[Markup] = []
    with _chart(title, x_label, y_label, result) as axes:
        below: Any = 0
        for name, (xs, ys) in series.items():
            patches = axes.bar(xs, ys, bottom=below, label=name)
            below = [patch.get_y() + patch.get_height() for patch in patches]
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(MaxNLocator(7, integer=True, min_n_ticks=1))
        axes.yaxis.set_major_formatter("{x:,.0f}")
    return result[0]


def lines(title: str, x_label: str, y_label: str, series: Series, log: str = "", steps: bool = False) -> Markup:
    """`log` names the axes that are logarithmic."""
    result: list[Markup] = []
    with _chart(title, x_label, y_label, result) as axes:
        for name, (xs, ys) in series.items():
            axes.plot(
                xs, ys, label=name, **({"drawstyle": "steps-post"} if steps else {"marker": "o", "markersize": 3})
            )
        for name in log if any(len(xs) for xs, _ in series.values()) else "":
            _log_scale(getattr(axes, f"{name}axis"))
    return result[0]


def points(title: str, x_label: str, y_label: str, series: Series) -> Markup:
    result: list[Markup] = []
    with _chart(title, x_label, y_label, result) as axes:
        for name, (xs, ys) in series.items():
            axes.plot(xs, ys, ".", label=name, markersize=3, alpha=0.6, rasterized=True)
    return result[0]
