"""The forecast of one area or of a group, with the tabs about all of them."""

from dataclasses import replace

import streamlit as st

from core.place.choice import Place
from core.place.wording import place_name
from core.uncertainty import wording
from core.uncertainty.area_draws import central_projection, forecast_notes
from core.uncertainty.bands import group_forecast
from core.uncertainty.family import UNCERTAINTY
from core.uncertainty.inputs import (
    FPM_BRACKETS,
    INTERVAL_METHOD,
    PARENT_UNCERTAINTY,
    bracket_limits,
)

from ... import session
from ...charts.chart import show_chart
from ...charts.forecast import census_points, population_fan
from ...charts.traces import marking_year
from ...controls import control_row, setting_control
from ...display import show_figures
from ...downloads import download_results
from ...guard import guarded
from ...language import _, plain
from ...pickers import Tabs
from ..place import pick_kind, pick_place
from ..report import offer_report
from ..results_page import ResultsPage, results_page
from .ages import show_parts
from .all_areas import show_all_areas
from .assumptions import show_area_assumptions, show_interval_method, show_simulation_fold
from .brackets import show_brackets
from .calculation import show_area_calculation
from .coverage import show_coverage
from .parts import headline, pick_future_year
from .questions import show_questions


def show_areas() -> None:
    with results_page() as page:
        shown = _show_summary(page)
        page.show_tabs("forecast_tab", _tabs(*shown) if shown else {})
    if shown:
        download_results(UNCERTAINTY, "forecast")
    else:
        show_interval_method()
        show_simulation_fold()


def _show_summary(page: ResultsPage) -> tuple[Place, int] | None:
    """Returns the place, and the position of the year on show."""
    study = session.study()
    with page.controls:
        for_kind, for_place, for_year, for_parent = control_row(4)
    with for_parent:
        setting_control(PARENT_UNCERTAINTY)
    with page.summary, guarded():
        projection = central_projection(study)
        with for_kind:
            kind = pick_kind(projection.areas)
        with for_place:
            place = pick_place(projection, kind)
        with for_year:
            at = pick_future_year(projection.years)
        if place:
            forecast = group_forecast(study, place.codes)
            sentences = wording.about_sharing(study), wording.about_parent(study)
            st.markdown(" ".join(map(_, sentences)))
            show_figures(
                *headline(
                    forecast.years, forecast.projected, forecast.bands, forecast.shrinking, at
                )
            )
            page.add_notes(forecast_notes(study), projection.notes)
            if kind in ("own", "all") and not place.grouping:  # My municipality has the rest
                offer_report(study, place, int(forecast.years[at]))
            return place, at
    return None


def _show_fan(place: Place, at: int) -> None:
    study = session.study()
    forecast = group_forecast(study, place.codes)
    counted = census_points(forecast.census_years, forecast.counts)
    fan = population_fan(
        plain(place_name(place)), forecast.years, forecast.bands, forecast.projected, counted
    )
    show_chart(replace(marking_year(fan, int(forecast.years[at])), height=340), "fan")
    if study.get(INTERVAL_METHOD) == "calibrated":
        st.caption(_(wording.TRACK_RECORD))


def _tabs(place: Place, at: int) -> Tabs:
    is_fpm = tuple(bracket_limits(session.study())) == FPM_BRACKETS
    brackets = _("FPM") if is_fpm else _("Brackets")
    return {
        "overview": (_("Overview"), lambda: _show_fan(place, at)),
        "brackets": (brackets, lambda: show_brackets(place, at)),
        "questions": (_("Chances"), lambda: show_questions(place, at)),
        "ages": (_("Ages and services"), lambda: show_parts(place, at)),
        "all": (_("All areas"), lambda: show_all_areas(at)),
        "coverage": (_("Do the bands hold?"), show_coverage),
        "calculation": (_("How it is calculated"), lambda: show_area_calculation(place)),
        "assumptions": (_("Assumptions"), show_area_assumptions),
    }
