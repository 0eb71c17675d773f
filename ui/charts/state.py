"""Charts of a state's population."""

from dataclasses import replace
from typing import Any

import numpy as np

from core.arrays import Floats, Ints
from core.state.balance import Balance
from core.state.projection import Overview
from core.study.ages import age_labels

from ..language import plain
from .chart import Chart, Trace
from .pyramid import Outline, pyramid
from .style import BIRTHS, DEATHS, MIGRATION, OBSERVED, ORANGE, PROJECTED, SEQUENTIAL
from .traces import bars, line, over_time, points

_MOST_FRAMES = 41
_FIRST_SCREEN = 360


def totals_chart(shown: Overview) -> Chart:
    ours = shown.projection
    mark = line if len(ours.years) > 1 else points
    traces = [mark(ours.years, ours.totals, plain("Projection"), PROJECTED)]
    if (before := shown.plain) is not None:
        traces.append(line(before.years, before.totals, plain("Baseline"), PROJECTED, "dot"))
    if (official := shown.official) is not None:
        reference = line(official.years, official.totals, plain("Official"), ORANGE, "dash")
        traces.append(reference | {"mode": "lines" if len(official.years) > 1 else "markers"})
    if len(shown.censuses.dates):
        traces.append(
            points(shown.censuses.dates, shown.censuses.values, plain("Censuses"), OBSERVED)
        )
    alt = plain("The total population, year by year, beside the censuses.")
    chart = over_time(plain("Total population"), alt, traces, plain("People"))
    return replace(chart, height=_FIRST_SCREEN)


def animated_pyramid(years: Ints, ages: Ints, people: Ints) -> Chart:
    """It opens on the last year, over the outline of the first, and plays in the browser."""
    first = [Outline(str(years[0]), people[0])] if len(years) > 1 else []
    chart = pyramid(plain("Age and sex"), ages, people[-1], first, widest=float(people.max()))
    if not first:
        return chart
    places = np.arange(len(years))
    shown = (
        places
        if len(years) <= _MOST_FRAMES
        else np.union1d(places[years % 5 == 0], places[[0, -1]])
    )
    frames = [
        {
            "name": str(years[at]),
            "traces": [0, 1, 2],  # Plotly wipes a kind of trace that a frame leaves out
            "data": [
                {"type": "bar", "x": (side * counts).tolist(), "customdata": counts.tolist()}
                for side, counts in zip((-1, 1), people[at], strict=True)
            ]
            + [{"type": "scatter"}],
        }
        for at in shown
    ]
    layout = chart.layout | _player([str(year) for year in years[shown]])
    return replace(chart, x_title="", frames=frames, layout=layout, height=_FIRST_SCREEN)


def _player(names: list[str]) -> dict[str, Any]:
    def timing(milliseconds: int) -> dict[str, Any]:
        frame = {"duration": milliseconds, "redraw": False}
        return {"mode": "immediate", "frame": frame, "transition": {"duration": 0}}

    steps = [{"label": n, "method": "animate", "args": [[n], timing(0)]} for n in names]
    slider = {
        "active": len(names) - 1,
        "steps": steps,
        "x": 0.1,
        "len": 0.9,
        "pad": {"t": 26},
        "ticklen": 0,
        "minorticklen": 0,
        "currentvalue": {"xanchor": "right", "offset": 2, "font": {"size": 15}},
    }
    play = {"label": "▶", "method": "animate", "args": [None, timing(5000 // len(names))]}
    menu = {
        "type": "buttons",
        "buttons": [play],
        "showactive": False,
        "x": 0,
        "y": 0,
        "xanchor": "left",
        "yanchor": "top",
        "pad": {"t": 44},
    }
    return {"sliders": [slider], "updatemenus": [menu]}


def change_chart(found: Balance) -> Chart:
    years = found.middles
    traces = [
        marked(years, found.yearly(found.births), plain("Births"), BIRTHS),
        marked(years, found.yearly(found.deaths), plain("Deaths"), DEATHS),
        bars(years, found.yearly(found.migrants), plain("Net migration"), MIGRATION),
    ]
    alt = plain("Births, deaths and net migration a year, in the middle of each period.")
    return over_time(plain("Components of change"), alt, traces, plain("People a year"))


def marked(x: Floats, y: Floats, name: str, colour: str) -> Trace:
    """A line that still shows if it has one point."""
    return line(x, y, name, colour) | {"mode": "lines+markers"}


def leslie_chart(ages: Ints, matrix: Floats) -> Chart:
    labels = age_labels(ages)
    trace = {
        "type": "heatmap",
        "x": labels,
        "y": labels,
        "z": np.where(matrix > 1e-9, matrix, np.nan),
        "zmin": 0,
        "colorscale": SEQUENTIAL,
        "hoverongaps": False,
        "hovertemplate": "%{x} → %{y}: %{z:.4f}<extra></extra>",
    }
    layout = {
        "xaxis": {"type": "category"},
        "yaxis": {"type": "category", "autorange": "reversed", "showgrid": False},
    }
    alt = plain("Births fill the first row, and survival runs just below the diagonal.")
    axes = plain("Age at the start"), plain("Age at the end")
    return Chart(plain("Leslie matrix, women"), alt, [trace], *axes, layout)
