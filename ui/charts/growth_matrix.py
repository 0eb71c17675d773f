"""Charts of the growth matrix: its forecast, its flows and its regressions."""

from collections.abc import Sequence

import numpy as np

from core.arrays import Floats, Ints
from core.growth_matrix.main_flows import MainFlows
from core.growth_matrix.mcmc import Regression

from ..language import plain
from .chart import Chart, Trace
from .style import BLUE, GREY, INK, ORANGE, PALETTE, PROJECTED, RED, translucent
from .traces import band, line, over_time, ranking

_MOST_POINTS = 3_000


def matrix_fan(
    title: str, years: Ints, levels: dict[str, Floats], projected: tuple[Ints, Floats]
) -> Chart:
    """True intervals as bands, and the paper's range of the draws as dotted lines."""
    extremes = plain("Least and greatest draw (the paper's range)")
    edge = {"legendgroup": "range", "line": {"color": GREY, "dash": "dot", "width": 1.5}}
    traces = [
        band(years, levels["lower_95"], levels["upper_95"], plain("95% interval"), PROJECTED, 0.22),
        band(years, levels["lower_80"], levels["upper_80"], plain("80% interval"), PROJECTED, 0.36),
        line(years, levels["median"], plain("Median"), PROJECTED),
        line(*projected, plain("Matrix projection"), ORANGE, "dash"),
        line(years, levels["maximum"], extremes, GREY) | edge,
        line(years, levels["minimum"], extremes, GREY) | edge | {"showlegend": False},
    ]
    alt = plain("The median of the draws over time, with bands that hold 80% and 95% of them.")
    return over_time(title, alt, traces, plain("People"))


def gains_and_losses(
    title: str, alt: str, names: Sequence[str], values: Floats, unit: str, spec: str, most: int = 14
) -> Chart:
    """Bars for the values furthest from zero, the gains on top."""
    largest = np.argsort(-np.abs(np.nan_to_num(values)), kind="stable")[:most]
    shown = largest[np.argsort(-values[largest], kind="stable")]
    colours = [RED if values[at] < 0 else BLUE for at in shown]
    return ranking(title, alt, [names[at] for at in shown], values[shown], unit, spec, colours)


def flow_diagram(title: str, flows: MainFlows, names: dict[int, str]) -> Chart:
    """Origins on the left, destinations on the right; a place keeps its colour on both sides."""
    left, right = (list(dict.fromkeys(ends.tolist())) for ends in (flows.origin, flows.destination))
    colours = {p: PALETTE[at % len(PALETTE)] for at, p in enumerate(dict.fromkeys(left + right))}
    trace = {
        "type": "sankey",
        "arrangement": "fixed",
        "valueformat": ",.0f",
        "textfont": {"color": INK, "size": 13, "shadow": "none"},
        "node": {
            "label": [names[place] for place in left + right],
            "color": [colours[place] for place in left + right],
            "pad": 14,
            "thickness": 12,
            "line": {"width": 0},
            "hovertemplate": "%{label}: %{value:,.0f}<extra></extra>",
        },
        "link": {
            "source": [left.index(place) for place in flows.origin],
            "target": [len(left) + right.index(place) for place in flows.destination],
            "value": flows.migrants,
            "color": [translucent(colours[place], 0.3) for place in flows.origin],
            "hovertemplate": "%{source.label} → %{target.label}: %{value:,.0f}<extra></extra>",
        },
    }
    alt = plain("Ribbons from origins, on the left, to destinations; the wider, the more migrants.")
    return Chart(title, alt, [trace], layout={"margin": {"b": 16}}, height=460)


def regression_chart(title: str, fit: Regression, x_title: str, y_title: str, spec: str) -> Chart:
    """The cells of both periods, and the line of the posterior means."""

    def cloud(cells: Ints, name: str, colour: str) -> Trace:
        shown = cells[:: len(cells) // _MOST_POINTS + 1]
        return {
            "type": "scatter",
            "mode": "markers",
            "x": fit.earlier[shown],
            "y": fit.later[shown],
            "name": name,
            "marker": {"color": colour, "size": 8 if len(fit.used) < 300 else 4, "opacity": 0.6},
            "hovertemplate": "%{x:.4f} → %{y:.4f}<extra></extra>",
        }

    traces = [cloud(np.flatnonzero(fit.used), plain("Cells"), PROJECTED)]
    if not fit.used.all():
        traces.append(cloud(np.flatnonzero(~fit.used), plain("Outliers, left out"), RED))
    traces.append(line(*fit.line(), plain("Posterior mean"), ORANGE, spec=".4f"))
    alt = plain("Each cell in the later period against the earlier one, with the fitted line.")
    axis = {"tickformat": spec}
    return Chart(title, alt, traces, x_title, y_title, {"xaxis": axis, "yaxis": axis})


def trace_chart(parameter: str, chains: Floats) -> Chart:
    """`chains` is [chain, iteration]."""
    turns = np.arange(0, chains.shape[1], 3)
    traces = [
        line(turns + 1, chain[turns], plain("Chain {number}", number=at + 1), colour, spec=".4~g")
        | {"line": {"color": colour, "width": 1}}
        for at, (chain, colour) in enumerate(zip(chains, PALETTE, strict=False))
    ]
    title = plain("Trace: {parameter}", parameter=parameter)
    alt = plain("The values that each chain visited; sound chains overlap and show no trend.")
    return Chart(title, alt, traces, plain("Iteration, after the warm-up"))
