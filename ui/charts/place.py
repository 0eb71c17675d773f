"""The chart of one place: its counts, its official estimates and its projection."""

from dataclasses import replace

from core.place.profile import PlaceProfile, Pyramid

from ..language import plain
from .chart import Chart, Trace
from .pyramid import Outline, pyramid
from .style import OBSERVED, ORANGE, PROJECTED
from .traces import band, line, marking_year, over_time, points

_LEGEND = {"legend": {"font": {"size": 11}}}


def place_chart(profile: PlaceProfile, baseline: PlaceProfile | None) -> Chart:
    years, traces = profile.years, list[Trace]()
    if profile.forecast:
        bands = profile.forecast.bands
        traces.append(
            band(years, bands.lower_80, bands.upper_80, plain("80% band"), PROJECTED, 0.2)
        )
    traces.append(line(years, profile.population, plain("Projection"), PROJECTED))
    if baseline:
        traces.append(line(years, baseline.population, plain("Base"), PROJECTED, "dot"))
    for name, figures, colour in (
        (plain("Census"), profile.counts, OBSERVED),
        (plain("Estimate"), profile.estimates, ORANGE),
    ):
        if figures:
            traces.append(points(list(figures), list(figures.values()), name, colour))
    # The title names the line and its band, which leaves the legend one row.
    for trace in traces[: 2 if profile.forecast else 1]:
        trace["showlegend"] = False
    title = plain("Projection and its 80% band") if profile.forecast else plain("Projection")
    alt = plain("The census counts, any official estimates, and the projection with its band.")
    chart = marking_year(over_time(title, alt, traces, ""), profile.year)
    return replace(chart, layout=chart.layout | _LEGEND)


def ages_chart(found: Pyramid, baseline: PlaceProfile | None) -> Chart:
    """Against the baseline, or else against the launch."""
    (launch, now), (first, year) = found.people, found.years
    outline = Outline(str(first), launch)
    if baseline and baseline.pyramid:
        outline = Outline(plain("Base"), baseline.pyramid.people[1])
    chart = pyramid(plain("Age and sex in {year}", year=year), found.ages, now, [outline])
    axis = chart.layout["yaxis"]
    sparse = axis | {part: axis[part][::2] for part in ("tickvals", "ticktext")}
    return replace(chart, x_title="", y_title="", layout=chart.layout | {"yaxis": sparse} | _LEGEND)
