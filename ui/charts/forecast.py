"""Charts of a probabilistic forecast."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import cycle
from typing import Any

import numpy as np

from core.arrays import Floats, Ints
from core.study.ages import age_labels
from core.uncertainty.quantiles import QUANTILE_LABELS, Bands

from ..language import number, plain
from .chart import Chart, Trace
from .pyramid import pyramid
from .style import GREY, INK, ORANGE, PROJECTED
from .traces import band, bars, line, over_time, points

_MOST_LABELS = 10
_PERCENT_AXIS = {"tickformat": ".0%", "range": [0, 1.03]}


def fan(
    title: str,
    years: Floats | Ints,
    bands: Bands[Any],
    unit: str,
    spec: str = ",.0f",
    extra: Sequence[Trace] = (),
) -> Chart:
    """The 95% and 80% bands and the median, under any `extra` traces."""
    readings = [
        line(years, values, plain(QUANTILE_LABELS[name]), PROJECTED, spec=spec)
        | ({} if name == "median" else {"line": {"width": 0}, "showlegend": False})
        for name, values in reversed(bands.columns.items())
    ]
    if len(years) == 1:
        readings = [trace | {"mode": "markers"} for trace in readings]
    traces = [
        band(years, bands.lower_95, bands.upper_95, plain("95% band"), PROJECTED, 0.22),
        band(years, bands.lower_80, bands.upper_80, plain("80% band"), PROJECTED, 0.36),
        *readings,
        *extra,
    ]
    alt = plain("{title}. The median runs inside the 80% and 95% bands.", title=title)
    return replace(over_time(title, alt, traces, unit, spec if "%" in spec else ",~f"), height=330)


def population_fan(
    name: str, years: Ints, bands: Bands[Ints], projected: Floats | Ints, *extra: Trace
) -> Chart:
    central = line(years, projected, plain("Projection"), ORANGE, "dot")
    title = plain("{name}: population, with 80% and 95% bands", name=name)
    return fan(title, years, bands, plain("People"), extra=(central, *extra))


def census_points(years: Ints, counts: Floats) -> Trace:
    known = np.isfinite(counts)
    return points(years[known], counts[known], plain("Censuses"), GREY)


def chances_over_time(title: str, years: Ints, chances: dict[str, tuple[Floats, str]]) -> Chart:
    """`chances` gives each line's name its values and its colour."""
    dashes = cycle(("solid", "dot"))  # neighbours can coincide
    traces = [
        line(years, y, name, colour, next(dashes), ".0%") for name, (y, colour) in chances.items()
    ]
    alt = plain("{title}. Each line is a chance, from 0% to 100%.", title=title)
    chart = over_time(title, alt, traces, plain("Chance"))
    return replace(chart, layout=chart.layout | {"yaxis": _PERCENT_AXIS}, height=320)


def chance_bars(title: str, names: Sequence[str], chances: Floats, x_title: str) -> Chart:
    """Outcomes in their order, from the first that any draw reached to the last."""
    reached = np.flatnonzero(chances)
    shown = slice(reached[0], reached[-1] + 1)
    trace = bars(names[shown], chances[shown], plain("Chance"), PROJECTED)
    texts = [
        "<1%" if chance < 0.01 else ">99%" if chance > 0.99 else number(chance, ".0%")
        for chance in chances[shown]
    ]
    least = 0.05 if len(texts) > _MOST_LABELS else 0
    trace["text"] = np.where(chances[shown] >= least, texts, "").tolist()
    trace |= {"hovertext": texts, "hovertemplate": "%{hovertext}", "constraintext": "none"}
    trace |= {"textposition": "outside", "cliponaxis": False}
    trace["width"] = min(0.8, 0.15 * len(names[shown]))  # a lone bar would fill the chart
    layout = {
        "xaxis": {"type": "category"},
        "yaxis": {"tickformat": ".0%", "range": [0, 1.12 * chances.max()]},
    }
    alt = plain("{title}. The bars add up to 100%.", title=title)
    return Chart(title, alt, [trace], x_title, plain("Chance"), layout, height=320)


def banded_pyramid(title: str, ages: Ints, bands: Bands[Ints], widest: float) -> Chart:
    """Bars for the median, [sex, age], with a thick whisker for 80% and a thin one for 95%."""
    chart = pyramid(title, ages, bands.median, widest=widest)
    whiskers = [
        _whiskers(ages, bands.lower_95, bands.upper_95, plain("95% band"), 1.2),
        _whiskers(ages, bands.lower_80, bands.upper_80, plain("80% band"), 4),
    ]
    return replace(chart, traces=chart.traces + whiskers, height=460)


def _whiskers(ages: Ints, low: Ints, high: Ints, name: str, width: float) -> Trace:
    ends = np.stack([low, high, np.full(low.shape, np.nan)], axis=-1)
    return {
        "type": "scatter",
        "mode": "lines",
        "x": (ends * np.array([-1, 1])[:, None, None]).ravel(),
        "y": np.tile(np.repeat(np.arange(len(ages)), 3), 2),
        "customdata": ends.ravel(),
        "hovertext": np.tile(np.repeat(age_labels(ages), 3), 2),
        "name": name,
        "line": {"color": INK, "width": width if len(ages) < 25 else width / 2},
        "hovertemplate": "%{hovertext}: %{customdata:,.0f}",
    }


def coverage_bars(names: Sequence[str], inside: dict[float, list[float]]) -> Chart:
    """For each claimed coverage, the actual one in each size class, and a line at the claim."""
    traces, claims = [], []
    for (claimed, shares), colour in zip(inside.items(), (PROJECTED, ORANGE), strict=True):
        name = plain("Inside the {claimed:.0%} band", claimed=claimed)
        labels = {"texttemplate": "%{y:.0%}", "insidetextanchor": "start"}
        traces.append(bars(list(names), shares, name, colour, ".1%") | labels)
        level = {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "y0": claimed, "y1": claimed}
        claims.append(level | {"line": {"color": INK, "dash": "dot", "width": 1.5}})
    return Chart(
        plain("Actual coverage, against the claimed 80% and 95% (dotted)"),
        plain("The share of areas counted inside each band, for all areas and by size."),
        traces,
        plain("Size at the launch"),
        plain("Share of the areas"),
        {"barmode": "group", "yaxis": _PERCENT_AXIS, "shapes": claims},
        height=340,
    )
