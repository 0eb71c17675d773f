"""The services tab: an age band times a rate, for the state or for one area."""

import streamlit as st

from core.age_sex.totals import project_areas
from core.services.inputs import SERVICE_RATES, services, starting_rows
from core.services.projection import Demand, area_demand, one_area_demand, state_demand
from core.study.model import Study
from core.study.tables import AREA_AGE_SEX

from ... import session
from ...charts.chart import show_chart
from ...charts.style import colour_of, dash_of
from ...charts.traces import line, over_time
from ...display import Field, show_notes, show_table
from ...editor import table_editor
from ...guard import guarded
from ...language import _, language, plain
from ...pickers import pick_area, pick_year
from .layout import show_views


def show_services(study: Study, name: str) -> None:
    if not study.has(SERVICE_RATES):
        st.markdown(
            _(
                "Everyone in some usual age bands. Give your own bands and rates below to project "
                "school places, pensioners or households."
            )
        )
    with guarded():
        views = {"state": (_("State"), lambda: _state(study, name))}
        if study.has(AREA_AGE_SEX):
            views["area"] = (_("One area"), lambda: _one_area(study))
            views["areas"] = (_("All areas"), lambda: _all_areas(study))
        show_views("state_services", views)
    st.caption(
        _(
            "A rate of 0.5 is one place for every two people of those ages. Leave the last age "
            "blank for no end, and the sex for both. Repeat a band with other years to change its "
            "rate over time. The rows of one service add up."
        )
    )
    table_editor(SERVICE_RATES, start=starting_rows(language()))


def _state(study: Study, name: str) -> None:
    _show_demand(state_demand(study, name), plain("Services in the state"))


def _one_area(study: Study) -> None:
    projection = project_areas(study)
    with st.columns(2)[0]:
        area = pick_area(projection.areas, projection.population[:, 0])
    title = plain("Services in {area}", area=projection.areas.labels[area])
    _show_demand(one_area_demand(study, area), title)


def _all_areas(study: Study) -> None:
    found = area_demand(study)
    show_notes(found.notes)
    with st.columns(2)[0]:
        amounts = found.amounts[:, pick_year(found.years)]
    show_table(
        Field(plain("Area"), project_areas(study).areas.labels),
        *(Field(name, one, ",.0f") for name, one in zip(_names(found), amounts.T, strict=True)),
        alt=plain("Services by area"),
    )


def _names(found: Demand) -> list[str]:
    labels = {one.name: one.label for one in services(session.study())}
    return [plain(labels[name]) for name in found.services]


def _show_demand(found: Demand, title: str) -> None:
    show_notes(found.notes)
    names = _names(found)
    if not names:
        return
    by_service = list(zip(names, found.amounts.T, strict=True))
    traces = [
        line(found.years, amounts, name, colour_of(name, names), dash_of(name, names))
        for name, amounts in by_service
    ]
    alt = plain("The amount of each service, year by year.")
    show_chart(over_time(title, alt, traces, plain("Amount")), "services")
    fields = (Field(name, amounts, ",.0f") for name, amounts in by_service)
    show_table(Field(plain("Year"), found.years, "d"), *fields, alt=alt)
