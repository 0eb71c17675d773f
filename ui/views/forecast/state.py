"""The forecast of the state: its total, its indicators, its pyramids and its peak."""

import numpy as np
import streamlit as st

from core.uncertainty.family import UNCERTAINTY
from core.uncertainty.parent_draws import is_by_components
from core.uncertainty.state_forecast import (
    StateForecast,
    forecast_states,
    state_detail,
    state_forecast,
)
from core.uncertainty.state_indicators import state_indicators
from core.uncertainty.wording import about_state

from ... import session
from ...charts.chart import show_chart
from ...charts.forecast import banded_pyramid, chance_bars, fan, population_fan
from ...display import Field, show_figures, show_table
from ...downloads import download_results
from ...guard import guarded
from ...language import _, number, plain
from ...pickers import Tabs, pick
from ..old_age import old_age
from ..results_page import results_page, state_label
from .assumptions import show_simulation, show_simulation_fold, show_spreads
from .calculation import show_state_calculation
from .parts import band_fields, chance, headline, pick_future_year


def show_state() -> None:
    study = session.study()
    names = forecast_states(study)
    name, forecast = names[0], None
    with results_page(panel=True) as page:
        with page.controls:
            if len(names) > 1:
                help = _("Type part of a name to search.")
                name = pick(
                    "state", _("State"), {one: state_label(one) for one in names}, help=help
                )
            show_spreads(is_by_components(study))
        with page.summary, guarded():
            forecast = state_forecast(study, name)
            st.markdown(_(about_state(study, name)))
            show_figures(
                *headline(forecast.years, forecast.projected, forecast.bands, forecast.shrinking)
            )
            page.add_notes(forecast.notes)
        page.show_tabs("forecast_state_tab", _tabs(name, forecast) if forecast else {}, name)
    if forecast is None:
        show_simulation_fold()
    else:
        download_results(UNCERTAINTY, "forecast")


def _tabs(name: str, forecast: StateForecast) -> Tabs:
    by_age = {
        "indicators": (_("Indicators"), lambda: _show_indicators(name)),
        "pyramid": (_("Pyramid"), lambda: _show_pyramid(name)),
    }
    return {
        "overview": (_("Overview"), lambda: _show_fan(name, forecast)),
        "peak": (_("Peak year"), lambda: _show_peak(forecast)),
        **(by_age if forecast.by_components else {}),
        "table": (_("Table"), lambda: _show_totals(forecast)),
        "calculation": (_("How it is calculated"), lambda: show_state_calculation(name)),
        "simulation": (_("Simulation"), show_simulation),
    }


def _show_fan(name: str, forecast: StateForecast) -> None:
    title = state_label(name)
    show_chart(population_fan(title, forecast.years, forecast.bands, forecast.projected), "fan")


def _show_peak(forecast: StateForecast) -> None:
    first, *between, last = forecast.years.tolist()
    labels = [
        plain("{year} or earlier", year=first),
        *map(str, between),
        plain("{year} or later", year=last),
    ]
    st.markdown(
        _(
            "Chance that the population peaks before {year}: **{chance}**. Median year of the "
            "peak: **{median}**.",
            year=last,
            chance=chance(1 - forecast.peak[-1]),
            median=labels[forecast.median_peak],
        )
    )
    title = plain("The year with the most people")
    chances = forecast.peak_by_period
    spans = [f"{start}–{end}" if start < end else str(start) for start, end in chances]
    ticks = [f"≤{first}", *spans[1:-1], f"≥{last}"]
    show_chart(chance_bars(title, ticks, np.array([*chances.values()]), plain("Year")), "peak")
    if forecast.peak[-1] > 0.25:
        st.caption(_("Many draws are still growing at the horizon. A later one shows their peaks."))


def _show_indicators(name: str) -> None:
    old = old_age(session.study())
    found, measures = state_detail(session.study(), name, old).indicators, state_indicators(old)
    options = {key: plain(measures[key].label) for key in found}
    with st.container(width=360):
        help = _("It is worked out in each draw, and the bands are taken afterwards.")
        key = pick("forecast_indicator", _("Indicator"), options, help=help)
    (dates, bands), spec = found[key], measures[key].spec
    title = plain("{indicator}, with 80% and 95% bands", indicator=options[key])
    show_chart(fan(title, dates, bands, plain(measures[key].unit), spec), "indicator")
    years = Field(plain("Year"), [number(date, "g") for date in dates])
    show_table(years, *band_fields(bands, spec), alt=title)


def _show_pyramid(name: str) -> None:
    detail = state_detail(session.study(), name, old_age(session.study()))
    at = pick_future_year(detail.years)
    title = plain("Population by sex and age in {year}, with bands", year=detail.years[at])
    widest = float(detail.pyramids.upper_95.max())
    show_chart(banded_pyramid(title, detail.ages, detail.pyramids.at(at), widest), "pyramid")
    st.caption(_("The bars are medians. Those not yet born are by far the least certain."))


def _show_totals(forecast: StateForecast) -> None:
    show_table(
        Field(plain("Year"), forecast.years, "d"),
        *band_fields(forecast.bands),
        Field(plain("Chance of shrinking"), forecast.shrinking, ".0%"),
        alt=plain("The bands and the chances in each year."),
    )
