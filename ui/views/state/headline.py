"""The first screen: the result in a sentence, its figures, the what-ifs and the main charts."""

from contextlib import suppress
from typing import Any

import streamlit as st

from core.age_sex.measures import state_measures
from core.contents import source_of
from core.messages import msg
from core.notes import StudyError
from core.state.census_curve import CURVE
from core.state.curves import CURVES
from core.state.difference import WHAT_IFS_NEED, takes_what_ifs
from core.state.graduation import GRADUATION
from core.state.inputs import (
    CURVE_LOWER,
    CURVE_UPPER,
    OBSERVED_UNTIL,
    PARENT_SOURCE,
    SEX_RATIO_AT_BIRTH,
    STEP,
)
from core.state.names import state_names
from core.state.projection import Overview, usable_sources
from core.study.model import Study
from core.study.settings import HORIZON, REPORT_YEARS, Setting
from core.study.tables import PARENT_PROJECTION
from core.study.timeline import horizon

from ... import session
from ...charts.chart import show_chart
from ...charts.state import animated_pyramid, totals_chart
from ...controls import setting_control
from ...display import Figure, show_figures
from ...language import _, escape_markdown, number
from ...pickers import pick
from ..old_age import old_age
from ..results_page import state_label, state_on_show
from ..what_if import what_if_controls

_OPTIONS: dict[str, tuple[Setting[Any], ...]] = {
    "components": (STEP, GRADUATION, SEX_RATIO_AT_BIRTH, OBSERVED_UNTIL),
    "table": (GRADUATION,),
}


def pick_state(study: Study) -> str:
    names = state_names(study)
    if len(names) == 1:
        return names[0]
    help = _("The state on show. Settings apply to all of them.")
    options = {name: state_label(name) for name in names}
    return pick("state", _("State"), options, help=help, default=state_on_show(study))


def show_headline(shown: Overview) -> None:
    ours = shown.projection
    first, last = ours.years[[0, -1]]
    values = {"people": ours.totals[-1], "year": last}
    if shown.plain is not None:
        text = msg(
            "The state will have **{people:,}** people in {year}: **{gap:+,}** against its "
            "baseline.",
            gap=ours.totals[-1] - shown.plain.totals[-1],
            **values,
        )
    elif ours.source == "components":
        text = msg(
            "By cohort components, the state will have **{people:,}** people in {year}.", **values
        )
    elif ours.source == "table" and (source := source_of(session.study(), PARENT_PROJECTION.name)):
        text = msg(
            "The state will have **{people:,}** people in {year}. Source: {source}.",
            source=source,
            **values,
        )
    elif ours.source == "table":
        text = msg("The study's ready projection gives **{people:,}** people in {year}.", **values)
    else:
        text = msg("A curve through the censuses gives **{people:,}** people in {year}.", **values)
    named = f"**{escape_markdown(state_label(ours.name))}** · " if ours.name else ""
    st.markdown(named + _(text))
    change = _("{change:+.1%} since {year}", change=shown.growth, year=first)
    known = last > first and ours.totals[0] > 0
    figures = [
        Figure(
            _("Population in {year}", year=last), number(ours.totals[-1]), change if known else None
        )
    ]
    if last > first:
        figures.append(_peak(shown))
    measures = state_measures(ours, old_age(session.study()))
    for measure, series in (measures[key] for key in ("median", "dependency") if key in measures):
        start, end = (number(value, ".1f") for value in series[[0, -1]])
        detail = _("{value} in {year}", value=start, year=first)
        figures.append(Figure(_(measure.label), end, detail, _(measure.unit)))
    if not measures and len(shown.censuses.dates):
        label = _("Census of {year:g}", year=shown.censuses.dates[-1])
        figures.append(Figure(label, number(shown.censuses.values[-1])))
    show_figures(*figures)


def _peak(shown: Overview) -> Figure:
    years, at = shown.projection.years, shown.peak
    label, help = _("Peak year"), _("The year with the most people, to the nearest step.")
    if at == len(years) - 1:
        return Figure(label, f"≥ {years[-1]}", _("Still growing"), help)
    detail = _("{people:,} people", people=shown.projection.totals[at])
    return Figure(label, str(years[at]), detail, help)


def show_controls(study: Study, name: str, source: str) -> None:
    if source == "components" or takes_what_ifs(study):
        what_if_controls(study, name)
        return
    if source == "curve":
        setting_control(CURVE)
        if CURVES[study.get(CURVE)].run.bounded:
            setting_control(CURVE_LOWER)
            setting_control(CURVE_UPPER)
    st.caption(_(WHAT_IFS_NEED))


def show_horizon(study: Study) -> None:
    last = None
    with suppress(StudyError):
        last = horizon(study)
    setting_control(HORIZON, shown=last)


def show_main_charts(shown: Overview) -> None:
    ours = shown.projection
    if ours.ages is None or ours.by_age_sex is None:
        show_chart(totals_chart(shown), "totals")
        return
    left, right = st.columns(2)
    with left:
        show_chart(totals_chart(shown), "totals")
    with right:
        show_chart(animated_pyramid(ours.years, ours.ages, ours.by_age_sex), "pyramid")


def show_options(study: Study, source: str) -> None:
    grid = st.grid(3, min_column_width=220)
    with grid.container():
        setting_control(PARENT_SOURCE, options=usable_sources(study))
    for setting in (*_OPTIONS.get(source, ()), REPORT_YEARS):
        with grid.container():
            setting_control(setting)
