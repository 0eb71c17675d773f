"""The first screen: one area's pyramid in one year."""

from dataclasses import replace

import streamlit as st

from core.age_sex.gathering import age_years
from core.age_sex.measures import age_measures
from core.age_sex.profile import AgeProfile, age_profile, structure
from core.age_sex.registry import AGE_METHOD
from core.age_sex.totals import project_areas
from core.state.structure import aged

from ... import session
from ...charts.chart import show_chart
from ...charts.pyramid import Outline, pyramid
from ...controls import control_row, setting_control
from ...display import Figure, show_figures
from ...language import _, number, plain
from ...pickers import pick_area, pick_year
from ..old_age import old_age
from ..results_page import ResultsPage, state_label


def show_overview(page: ResultsPage) -> AgeProfile:
    study = session.study()
    age_years(study)
    projection = project_areas(study)
    with page.controls:
        columns = control_row(3)
    with columns[0]:
        area = pick_area(projection.areas, projection.population[:, 0])
    with columns[1]:
        year = int(projection.years[pick_year(projection.years)])
    with columns[2]:
        setting_control(AGE_METHOD)
    shown = age_profile(study, area, year)
    _headline(shown)
    page.add_notes(shown.among.notes, projection.notes)
    return shown


def _headline(shown: AgeProfile) -> None:
    st.markdown(
        _(
            "**{area}** by age and sex in **{year}**. Each group adds up to the state's.",
            area=shown.name,
            year=shown.among.year,
        )
    )

    def before(value: float, spec: str) -> str:
        return _("{value} in {year}", value=number(value, spec), year=shown.launch_year)

    figures = [Figure(_("Population"), number(shown.now.sum()), before(shown.launch.sum(), ",.0f"))]
    old = old_age(session.study())
    if old in shown.among.ages:
        now, then = (float(aged(part, shown.among.ages, old)) for part in (shown.now, shown.launch))
        figures.append(Figure(_("Aged {first}+", first=old), number(now), before(then, ",.0f")))
    measures = age_measures(old)
    for key in ("median", "dependency"):
        measure = measures[key]
        now, then = (
            float(measure.of(part, shown.among.ages)) for part in (shown.now, shown.launch)
        )
        figures.append(
            Figure(_(measure.label), number(now, ",.1f"), before(then, ",.1f"), _(measure.unit))
        )
    show_figures(*figures)


def show_pyramids(shown: AgeProfile) -> None:
    ages, year = shown.among.ages, shown.among.year
    state = state_label(shown.among.parent)
    own = pyramid(
        plain("{year} against {launch}", year=year, launch=shown.launch_year),
        ages,
        shown.now,
        [Outline(str(shown.launch_year), shown.launch)],
        widest=shown.widest,
    )
    relative = pyramid(
        plain("{area} and {state}, {year}", area=shown.name, state=state, year=year)
        if shown.among.parent
        else plain("Against the state, {year}", year=year),
        ages,
        structure(shown.now),
        [Outline(state, structure(shown.parent))],
        widest=shown.widest_share,
        shares=True,
    )
    for column, chart, key in zip(st.columns(2), (own, relative), ("own", "parent"), strict=True):
        with column:
            show_chart(replace(chart, height=360), f"age_{key}")
