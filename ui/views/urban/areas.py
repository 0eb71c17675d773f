"""All the areas in the year on show."""

import streamlit as st

from core.spatial.classes import Scale
from core.urban.profile import points_gained

from ...display import Field, show_table
from ...language import _, plain
from ...pickers import pick
from ..extremes import pick_view, show_extremes
from ..maps import show_map
from .overview import Shown


def show_areas(shown: Shown) -> None:
    projection, at = shown.projection, shown.at
    rise = plain("Rise since {year}", year=projection.years[0])
    measures = {
        "share": (plain("Urban share"), projection.shares[:, at], plain("Urban share"), ".1%"),
        "rise": (rise, points_gained(projection, at), plain("Percentage points"), "+.1f"),
    }
    left, right = st.columns(2, vertical_alignment="bottom")
    with left:
        options = {key: measure[0] for key, measure in measures.items()}
        chosen = pick("urban_measure", _("Measure"), options, help=_("What to compare."))
    with right:
        view = pick_view("urban_view")
    label, values, unit, spec = measures[chosen]
    title, areas = plain("{measure}, {year}", measure=label, year=shown.year), projection.areas
    if view == "ranking":
        show_extremes(areas.labels, values, title=title, unit=unit, spec=spec, key="urban")
    elif view == "map":
        scale: Scale = "diverging" if chosen == "rise" else "ranked"
        show_map(areas, values, title=title, unit=unit, spec=spec, key="urban", scale=scale)
    else:
        show_table(
            Field(plain("Area"), areas.labels),
            Field(plain("Urban"), projection.urban[:, at], ",.0f"),
            Field(plain("Rural"), projection.rural[:, at], ",.0f"),
            Field(plain("Urban share"), projection.shares[:, at], ".1%"),
            Field(rise, measures["rise"][1], ".1f", _("Percentage points")),
            Field(plain("d between censuses"), projection.history.own, ".4f"),
            Field(plain("d in use"), projection.difference_into(at), ".4f"),
            alt=plain("Each area's urban and rural people in {year}.", year=shown.year),
        )
