"""One chart for each lesson. Axes stay put while a control moves, so that the change is seen."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from core.age_sex.ipf import Fit
from core.arrays import FEMALE, Floats
from core.lessons import aibi, backtest, components, ipf, matrix, uncertainty, urban

from ..language import number, plain
from .chart import Chart
from .forecast import fan
from .pyramid import Outline, pyramid
from .style import BLUE, GREEN, GREY, OBSERVED, ORANGE, URBAN, translucent
from .traces import line, marking_year, over_time, points, ranking

_DRAWS_SHOWN = 20


def cohort_pyramid(worked: components.Worked, group: int) -> Chart:
    """The women who end the step in `group`, and the newborn, stand out."""
    chart = pyramid(
        plain("Rio Grande do Norte in 2015; the chosen cohort and the newborn stand out"),
        worked.ages,
        worked.step.closing,
        [Outline(plain("Census of 2010"), worked.opening)],
        widest=components.worked(max(components.TFR_CHANGES)).step.closing.max(),
    )
    opacity = np.full(worked.opening.shape, 0.45)
    opacity[:, 0] = opacity[FEMALE, group] = 1
    for side, values in zip(chart.traces, opacity, strict=False):
        side["marker"]["opacity"] = values
    return replace(chart, height=460)


def growth_bars(worked: aibi.Worked, names: Sequence[str], chosen: int) -> Chart:
    order = np.argsort(-worked.growth / worked.launch)
    ends = [aibi.worked(total).change for total in (aibi.totals()[0], aibi.totals()[-1])]
    chart = ranking(
        plain("Change from 2010 to 2015, fastest past growth first"),
        plain("A bar for each microregion: the faster it grew, the longer its bar."),
        [names[at] for at in order],
        worked.change[order],
        plain("Change in population"),
        "+.1%",
        [ORANGE if at == chosen else BLUE for at in order],
    )
    return _labelled(chart, worked.change[order], "+.1%", np.concatenate(ends))


def margin_bars(fit: Fit, rows: Sequence[str], columns: Sequence[str]) -> Chart:
    misses = np.concatenate(ipf.misses(fit)).round(6)
    chart = ranking(
        plain("Distance from the targets: rows in blue, columns in orange"),
        plain("A bar for each row and each column. They shrink to nothing as the table is fitted."),
        [*rows, *columns],
        misses,
        plain("Sum above or below its target"),
        "+.2%",
        [BLUE] * len(rows) + [ORANGE] * len(columns),
    )
    first = np.concatenate(ipf.misses(fit.after(min(fit.iterations, 1))))
    return _labelled(chart, misses, "+.2%", np.concatenate([first, misses, [-0.2, 0.2]]))


def error_bars(worked: backtest.Worked, chosen: int) -> Chart:
    errors, names = worked.result.errors / 100, backtest.towns()
    every = [backtest.worked(method).result.errors / 100 for method in backtest.TRIED_METHODS]
    chart = ranking(
        plain("Error of each town in 2010"),
        plain("A bar for each town: to the right if projected too high, to the left if too low."),
        names,
        errors,
        plain("Projection above or below the census"),
        "+.1%",
        [ORANGE if at == chosen else BLUE for at in range(len(names))],
    )
    return replace(_labelled(chart, errors, "+.1%", np.concatenate(every)), height=360)


def _labelled(chart: Chart, values: Floats, spec: str, reach: Floats) -> Chart:
    """Write each bar's value at its end, on an axis with room for any value in `reach`."""
    room = 0.55 * np.ptp(reach)
    labels = {"text": [number(v + 0.0, spec) for v in values], "textposition": "outside"}
    axis = {"range": [reach.min() - room, reach.max() + room], "tickformat": ".0%"}
    layout = chart.layout | {"xaxis": chart.layout["xaxis"] | axis}
    return replace(chart, traces=[chart.traces[0] | labels], layout=layout)


def urban_paths(worked: urban.Worked, name: str) -> Chart:
    chart = over_time(
        plain("{name}: share of people who are urban", name=name),
        plain("The urban share at the censuses, and projected with your d and as recommended."),
        [
            points(worked.census_years, worked.census_shares, plain("Censuses"), OBSERVED, ".1%"),
            line(worked.years, worked.shares, plain("With your d"), URBAN, spec=".1%"),
            line(worked.years, worked.recommended, plain("Recommended"), GREY, "dot", ".1%"),
        ],
        plain("Urban share"),
    )
    return replace(chart, layout=chart.layout | {"yaxis": {"tickformat": ".0%", "range": [0, 1]}})


def region_paths(worked: matrix.Worked, names: Sequence[str]) -> Chart:
    traces = []
    for at, (name, colour) in enumerate(zip(names, (BLUE, GREEN), strict=True)):
        observed = plain("{name}, observed moves", name=name)
        traces += [
            line(worked.years, worked.path[:, at], name, colour) | {"mode": "lines+markers"},
            line(worked.years, worked.unchanged[:, at], observed, colour, "dot"),
        ]
    chart = over_time(
        plain("The two regions, step by step"),
        plain("The coast and the interior over time, with your moves and with the observed ones."),
        traces,
        plain("People"),
    )
    top = 1.05 * matrix.worked(max(matrix.PERCENTS)).path.max()
    return replace(chart, layout=chart.layout | {"yaxis": {"tickformat": ",~f", "range": [0, top]}})


def draws_and_bands(worked: uncertainty.Worked, name: str) -> Chart:
    forecast = worked.forecast
    thin = {"line": {"color": translucent(GREY, 0.7), "width": 1}, "hoverinfo": "skip"}
    draws = [
        line(forecast.years, path, plain("Some draws"), GREY)
        | thin
        | {"hovertemplate": None, "legendgroup": "draws", "showlegend": at == 0}
        for at, path in enumerate(forecast.draws[:_DRAWS_SHOWN])
    ]
    title = plain("{name}: {count} of the draws, and the bands", name=name, count=_DRAWS_SHOWN)
    chart = fan(title, forecast.years, forecast.bands, plain("People"), extra=draws)
    return replace(marking_year(chart, int(forecast.years[worked.at])), height=420)
