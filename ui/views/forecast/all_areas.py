"""Every area's band in one year, as a map and as a table."""

import streamlit as st

from core.uncertainty.area_draws import central_projection
from core.uncertainty.bands import area_forecast

from ... import session
from ...display import Field, show_table
from ...language import _, plain
from ...pickers import pick
from ..maps import show_map
from .parts import band_fields


def show_all_areas(at: int) -> None:
    study = session.study()
    projection = central_projection(study)
    names = {"shrinking": plain("Chance of shrinking"), "width": plain("80% band (±)")}
    year = int(projection.years[at])
    with st.container(width=300):
        help = _("The ± is half of the 80% band, as a share of the median.")
        mapped = pick("forecast_map", _("Map of"), names, help=help)
    forecast = area_forecast(study, (year,))
    bands = forecast.bands.at((slice(None), 0))
    values = {"shrinking": forecast.shrinking[:, 0], "width": bands.half_width}
    title = plain("{measure}, {year}", measure=names[mapped], year=year)
    show_map(
        projection.areas,
        values[mapped],
        title=title,
        unit=names[mapped],
        spec=".0%",
        key="risk",
        scale="chance" if mapped == "shrinking" else "ranked",
    )
    show_table(
        Field(plain("Area"), projection.areas.labels),
        *band_fields(bands),
        *(Field(names[key], values[key], ".0%") for key in ("width", "shrinking")),
        alt=plain("Each area's bands in {year}.", year=year),
    )
    st.caption(_("Bands do not add up. For a total, choose a group above."))
