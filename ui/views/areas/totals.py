"""The figures of all areas: as a table, added up by group, and on a map."""

import streamlit as st

from core.small_areas.profile import change, group_totals
from core.small_areas.projection import AreaProjection
from core.study.timeline import reported_years

from ... import session
from ...charts.areas import groups_chart
from ...charts.chart import show_chart
from ...charts.traces import histogram
from ...display import Field, show_table
from ...language import _, plain
from ...pickers import pick, pick_flag
from ..maps import show_map
from ..place import grouping_labels


def show_totals(projection: AreaProjection) -> None:
    areas, years = projection.areas, projection.years
    levels = {"area": plain("Area")} | grouping_labels(areas)
    left, right = st.columns(2, vertical_alignment="bottom")
    with left:
        help = _("Any further column of the table “Areas” is a grouping.")
        level = pick("grouping", _("Add up by"), levels, help=help)
    with right:
        yearly = pick_flag(
            "every_year", _("Every year"), help=_("Off: the years of the downloads.")
        )
    names, population = list(areas.labels), projection.population
    if level != "area":
        names, population = group_totals(projection, level)
        names = [name or plain("(no group)") for name in names]
        show_chart(groups_chart(years, names, population), "groups")
    show_table(
        Field(levels[level], names),
        *(
            Field(str(year), population[:, year - years[0]], ",.0f")
            for year in (years if yearly else reported_years(session.study(), years))
        ),
        Field(
            plain("Change, {first:d}–{last:d}", first=years[0], last=years[-1]),
            change(population),
            "+.1%",
        ),
        alt=plain("Projected population by year."),
    )


def show_growth(projection: AreaProjection, year: int) -> None:
    first, last = projection.years[[0, year]].tolist()
    growth, unit = change(projection.population[:, : year + 1]), plain("Change")
    title = plain("Change in population, {first:d} to {last:d}", first=first, last=last)
    left, right = st.columns([3, 2])
    with left:
        show_map(
            projection.areas,
            growth,
            title=title,
            unit=unit,
            spec="+.1%",
            key="growth_map",
            scale="diverging",
        )
    with right:
        alt = plain("The number of areas at each rate of change.")
        show_chart(histogram(plain("How growth is spread"), alt, growth, unit, "+.0%"), "growth")
