"""The report's pictures, each with its heading and its legend."""

import numpy as np

from ....messages import msg
from ....place.wording import about_coefficient, chance_text
from ....uncertainty.fpm import COEFFICIENTS, FPM_RULES
from . import svg
from .contents import Report
from .departures import parents_of
from .locator import locator_map
from .markup import Markup

_FULL, _WIDE, _HALF = 700, 420, 340
_MOST_BARS, _LEAST_CHANCE = 5, 0.003


def population_and_map(report: Report, write: Markup) -> str:
    place, title = report.profile.place, write.text(msg("Where it is"))
    parents = tuple(parents_of(report.study, place))
    where = locator_map(report.study, title, place.codes, parents)
    parts = [_population(report, write, _WIDE if where else _FULL)]
    if where:
        parts.append(write.section(title, where, write.tag("p", report.parent, kind="legend")))
    return write.box("div", *parts, kind="pair wide")


def pyramid_and_fpm(report: Report, write: Markup) -> str:
    profile = report.profile
    width = _HALF if profile.pyramid and profile.fpm else _FULL
    parts = _pyramid(report, write, width), _fpm(report, write, width)
    return write.box("div", *parts, kind="pair")


def _population(report: Report, write: Markup, width: int) -> str:
    profile, series = report.profile, []
    years, title = profile.years, write.text(msg("Population"))
    if profile.forecast:
        bands, name = profile.forecast.bands, write.text(msg("80% band"))
        series.append(svg.Series(name, years, bands.lower_80, svg.BLUE, "band", bands.upper_80))
    if report.baseline:
        name = write.text(msg("Baseline"))
        series.append(svg.Series(name, years, report.baseline.population, svg.INK, "dashed"))
    name = write.text(msg("Projection"))
    series.append(svg.Series(name, years, profile.population, svg.BLUE, "line"))
    for label, figures, colour in (
        (msg("Census"), profile.counts, svg.INK),
        (msg("Estimate"), profile.estimates, svg.ORANGE),
    ):
        if figures:
            dates, people = np.array(list(figures)), np.array(list(figures.values()))
            series.append(svg.Series(write.text(label), dates, people, colour, "dots"))
    chart = svg.time_chart(title, series, profile.year, width, write.language)
    return write.section(title, chart, svg.legend(*((s.name, s.colour, s.look) for s in series)))


def _pyramid(report: Report, write: Markup, width: int) -> str:
    profile, baseline = report.profile, report.baseline
    if not profile.pyramid:
        return ""
    (outline, now), name = profile.pyramid.people, str(profile.years[0])
    if baseline and baseline.pyramid:
        outline, name = baseline.pyramid.people[1], write.text(msg("Baseline"))
    title = write.text(msg("Age and sex in {year}", year=profile.year))
    legend = svg.legend(
        (write.text(msg("Men")), svg.BLUE, "bar"),
        (write.text(msg("Women")), svg.ORANGE, "bar"),
        (name, svg.INK, "outline"),
    )
    chart = svg.pyramid_drawing(title, profile.pyramid.ages, now, outline, width, write.language)
    return write.section(title, chart, legend)


def _fpm(report: Report, write: Markup, width: int) -> str:
    if not (fpm := report.profile.fpm):
        return ""
    year = report.profile.year
    parts = [write.tag("p", *about_coefficient(fpm))]
    if fpm.has_odds:
        likeliest = np.argsort(-fpm.chances, kind="stable")[:_MOST_BARS]
        bars = []
        for at in sorted({fpm.start, *likeliest[fpm.chances[likeliest] >= _LEAST_CHANCE].tolist()}):
            name, chance = write.number(COEFFICIENTS[at], ".1f"), float(fpm.chances[at])
            name = write.text(msg("{value} (now)", value=name)) if at == fpm.start else name
            bars.append((name, chance, write.text(chance_text(chance))))
        title = write.text(msg("Chance of each FPM coefficient in {year}", year=year))
        parts.append(svg.chance_drawing(title, bars, width))
    parts.append(write.tag("p", FPM_RULES, kind="about"))
    return write.section(msg("FPM coefficient"), *parts)
