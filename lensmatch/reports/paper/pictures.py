"""The report's pictures, each an SVG in a data URL, so that the page needs no other file."""

import base64
import io
import math
import warnings
from dataclasses import dataclass

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from lensmatch.designs.criteria import Criteria
from lensmatch.inventory.audit.run_report import RunReport
from lensmatch.planning.explain.causes import find_causes
from lensmatch.planning.systems import System
from lensmatch.reports.paper.wavefronts import worst_wavefront, zernike_sum
from lensmatch.reports.wording import figure, plain, with_unit

_BLUE, _ORANGE, _GREY, _RED = "#1f5fa8", "#d97a00", "#777777", "#b3261e"
_PALE_BLUE = "#a9c6e8"
_FULL_WIDTH, _HALF_WIDTH = 7.0, 3.4  # inches
_MOST_BARS_APART, _MOST_LABELS, _CHARACTERS_ACROSS, _LONGEST_LABEL = 60, 40, 80, 32
_MOST_JOINED_PAIRS = 25  # more lines than these are a tangle
_MOST_CAUSES = 10
_SMALLEST_CAUSE = 1e-3  # of the largest
_PUPIL_POINTS = 241


@dataclass(frozen=True)
class Picture:
    url: str
    caption: str
    wide: bool


def pictures(report: RunReport) -> list[Picture]:
    drawings = [
        (_errors, (_FULL_WIDTH, 2.0)),
        (_field, (_FULL_WIDTH, 2.3)),
        (_wavefront, (_HALF_WIDTH, 2.6)),
        (_causes, (_FULL_WIDTH, 2.2)),
        (_stocks, (_HALF_WIDTH, 2.6)),
    ]
    found = []
    # The browser sets the text, so a glyph that Matplotlib's font lacks is no loss; and "$" starts no formula.
    with rc_context({"svg.fonttype": "none", "text.parse_math": False, "font.size": 8}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|constrained_layout not applied")
        for draw, (width, height) in drawings:
            canvas = Figure(figsize=(width, height), layout="constrained")
            if caption := draw(canvas.add_subplot(), report):
                svg = io.BytesIO()
                canvas.savefig(svg, format="svg", metadata={"Date": None})
                url = "data:image/svg+xml;base64," + base64.b64encode(svg.getvalue()).decode()
                found.append(Picture(url, caption, wide=width == _FULL_WIDTH))
    return found


def _errors(axes: Axes, report: RunReport) -> str:
    criteria, unmatched = report.run.criteria, sorted(report.run.figures.stock_order)
    errors = np.sort([each.figures.deciding_error for each in report.counting])
    ranks, passes = np.arange(len(errors)) + 1, criteria.formula.passes(errors)
    width = 0.8 if len(errors) < _MOST_BARS_APART else 1
    for chosen, colour, label in ((passes, _BLUE, "This run"), (~passes, _RED, "This run, beyond the limit")):
        if chosen.any():
            axes.bar(ranks[chosen], errors[chosen], width, color=colour, label=label)
    axes.stairs(unmatched, np.arange(len(unmatched) + 1) + 0.5, baseline=None, color=_GREY, label="Stock order")
    axes.set_xlabel("Assemblies, from best to worst")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    _finish_errors(axes, criteria)
    return "The assemblies' errors, against the same stock put together in the order of import."


def _field(axes: Axes, report: RunReport) -> str | None:
    """Draw the error at each place, in the design's order, as the names give no coordinates."""
    criteria, worst = report.run.criteria, report.worst
    if criteria.scoring.norm != "worst-field" or len(criteria.formula.groups) == 1:
        return None
    of_worst = _errors_by_place(worst.recorded)
    spots = np.arange(len(of_worst))
    axes.bar(spots, list(of_worst.values()), 0.6, color=_PALE_BLUE, label=f"The worst system, assembly {worst.id}")
    others = [list(_errors_by_place(each.recorded).values()) for each in report.counting if each is not worst]
    if others:
        lowest, highest = np.min(others, axis=0), np.max(others, axis=0)
        middle, reach = (highest + lowest) / 2, (highest - lowest) / 2
        axes.errorbar(spots, middle, reach, fmt="none", color="black", capsize=2, label="The others, least to most")
    step = math.ceil(len(spots) / _MOST_LABELS)
    labels = [_label(place) for place in of_worst][::step]
    if len(labels) * max(map(len, labels)) <= _CHARACTERS_ACROSS:
        axes.set_xticks(spots[::step], labels)
    else:
        axes.set_xticks(spots[::step], labels, rotation=45, ha="right", rotation_mode="anchor")
    _finish_errors(axes, criteria)
    return "The error over the field. A system is judged by its worst point."


def _errors_by_place(system: System) -> dict[str, float]:
    return system.criteria.errors_by_place(system.criteria.formula.deviations(system.expected(system.sums)))


def _finish_errors(axes: Axes, criteria: Criteria) -> None:
    if criteria.limit is not None:
        axes.axhline(criteria.limit, color=_RED, linestyle="--", linewidth=1, label="Limit")
    axes.set_ylabel(plain(with_unit("Error", criteria.unit)))
    axes.margins(x=0.005)
    axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=4, frameon=False, borderaxespad=0)
    axes.spines[["top", "right"]].set_visible(False)


def _wavefront(axes: Axes, report: RunReport) -> str | None:
    assembly, wavefront = report.worst, worst_wavefront(report.worst.recorded)
    if wavefront is None:
        return None
    x, y = np.meshgrid(*[np.linspace(-1, 1, _PUPIL_POINTS)] * 2)
    heights = np.where(np.hypot(x, y) <= 1, zernike_sum(wavefront.terms, x, y), np.nan)
    reach = float(np.nanmax(np.abs(heights))) or 1.0  # the same both ways, so that zero is white
    image = axes.imshow(heights, "RdBu_r", vmin=-reach, vmax=reach, origin="lower", interpolation="none")
    axes.figure.colorbar(image, ax=axes, label=plain(wavefront.unit or ""), pad=0.03)
    axes.set_axis_off()
    where = f", at {wavefront.place}" if wavefront.place else ""
    return (
        f"The wavefront of the worst system, assembly {assembly.id}{where}, departs from its target by"
        f" {figure(wavefront.rms, wavefront.unit)} RMS. It is drawn from the Zernike terms that count"
        f"{', with what the final test found' if assembly.test else ''}."
        " 0° is to the right, and angles run anticlockwise."
    )


def _causes(axes: Axes, report: RunReport) -> str | None:
    criteria = report.run.criteria
    largest = find_causes(criteria, report.values)[:_MOST_CAUSES]
    causes = [cause for cause in largest if cause.size > _SMALLEST_CAUSE * largest[0].size]
    if not causes:
        return None
    colours = [_ORANGE if cause.kind == "bias" else _BLUE for cause in causes]
    bars = axes.barh(range(len(causes)), [cause.size for cause in causes], 0.7, color=colours)
    axes.bar_label(bars, [figure(cause.size, digits=3) for cause in causes], padding=3)
    labels = [f"{_label(cause.position)} {_label(cause.component)}, {cause.kind}" for cause in causes]
    axes.set_yticks(range(len(causes)), labels)
    axes.invert_yaxis()
    axes.margins(x=0.08, y=0.02)
    axes.set_xlabel(plain(with_unit("The error that it alone leaves", criteria.unit)))
    axes.spines[["top", "right"]].set_visible(False)
    return (
        "The largest causes of error in the stock. A bias is how far the mean of a stock is from its nominal."
        " A spread is one standard deviation of its lenses, which is what matching works on."
        f"{' The compensators are taken to have no limits or steps.' if criteria.compensators else ''}"
    )


def _stocks(axes: Axes, report: RunReport) -> str | None:
    criteria = report.run.criteria
    in_a_plane = criteria.is_plain_pair and len(criteria.outputs) == 2 and not criteria.has_matrices
    if not in_a_plane or len(report.counting) > _MOST_JOINED_PAIRS:
        return None
    pairs = [np.array(each.recorded.vectors) for each in report.counting]
    axes.add_collection(LineCollection(pairs, colors=_GREY, linewidths=0.4, alpha=0.6))
    marks = [
        axes.scatter(stock[:, 0], stock[:, 1], s=12, color=colour, marker=marker, zorder=2)
        for stock, colour, marker in zip(report.values.values(), (_BLUE, _ORANGE), "o^", strict=True)
    ]
    axes.legend(marks, [f" {_label(name)}" for name in criteria.positions], frameon=False)
    x, y = (plain(with_unit(*component)) for component in criteria.outputs.items())
    axes.set(xlabel=x, ylabel=y)
    return "Both stocks as measured. A line joins the two lenses of each assembly."


def _label(name: str) -> str:
    text = plain(name)
    return text if len(text) <= _LONGEST_LABEL else f"{text[: _LONGEST_LABEL - 1]}…"
