"""Charts of the areas' totals."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from core.arrays import Ints
from core.messages import Message
from core.small_areas.projection import AreaProjection
from core.small_areas.registry import SPLIT_METHOD

from ..language import plain
from .chart import Chart, Trace
from .style import BLUE, OBSERVED, PALETTE, RED, colour_of, dash_of
from .traces import line, over_time, points, ranking

_HEIGHT = 300


def method_colour(method: str) -> str:
    """Grey for what is not one of the methods."""
    return colour_of(method, SPLIT_METHOD.choices) if method in SPLIT_METHOD.choices else OBSERVED


def area_chart(
    projection: AreaProjection, area: int, year: int, others: Sequence[Trace] = ()
) -> Chart:
    name = projection.areas.labels[area]
    path = line(projection.years, projection.population[area], plain("Projected"), BLUE)
    mark = points(projection.years[[year]], projection.population[area, [year]], "", BLUE)
    chart = over_time(
        plain(
            "{area}: {people:,} people in {year:d}",
            area=name,
            people=projection.population[area, year],
            year=projection.years[year],
        ),
        plain("The census counts of {area}, and its projection year by year.", area=name),
        [
            _counts(projection, area),
            path,
            *others,
            mark | {"showlegend": False, "hoverinfo": "skip", "hovertemplate": None},
        ],
        plain("People"),
    )
    return replace(chart, height=_HEIGHT)


def moves_chart(first: int, last: int, moves: Sequence[tuple[Message, float]]) -> Chart:
    people = np.array([value for _, value in moves]).round()
    chart = ranking(
        plain("What moves it from {first:d} to {last:d}", first=first, last=last),
        plain("The people that the area gains or loses through each part of the method."),
        [plain(label) for label, _ in moves],
        people,
        plain("People"),
        "+,.0f",
        [BLUE if value >= 0 else RED for value in people],
    )
    axis = chart.layout["xaxis"] | {"nticks": 5, "zeroline": True, "tickformat": ",~f"}
    layout = chart.layout | {"xaxis": axis, "bargap": max(0.25, 1 - 0.12 * len(moves))}
    return replace(chart, layout=layout, height=max(chart.height, _HEIGHT))


def methods_chart(projections: Mapping[str, AreaProjection], area: int) -> Chart:
    first = next(iter(projections.values()))
    name = first.areas.labels[area]
    lines = [
        line(
            one.years,
            one.population[area],
            plain(SPLIT_METHOD.choices[key]),
            method_colour(key),
            dash_of(key, SPLIT_METHOD.choices),
        )
        for key, one in projections.items()
    ]
    return over_time(
        plain("{area} by each method", area=name),
        plain("One line for each method's projection of {area}.", area=name),
        [_counts(first, area), *lines],
        plain("People"),
    )


def groups_chart(years: Ints, names: Sequence[str], population: Ints) -> Chart:
    """The largest groups only, as many as there are colours."""
    largest = np.argsort(-population[:, 0], kind="stable")[: len(PALETTE)]
    lines = [
        line(years, population[g], names[g], c) for g, c in zip(largest, PALETTE, strict=False)
    ]
    title = (
        plain("Population by group") if len(names) == len(lines) else plain("The largest groups")
    )
    return over_time(title, plain("Each group's population, year by year."), lines, plain("People"))


def _counts(projection: AreaProjection, area: int) -> Trace:
    counted = np.isfinite(projection.counts[area])
    years, people = projection.census_years[counted], projection.counts[area, counted]
    return points(years, people, plain("Census"), OBSERVED)
