"""Choosing scenarios and a place, and the first screen of their comparison."""

from contextlib import suppress
from dataclasses import dataclass

import streamlit as st

from core.history.record import record
from core.messages import msg
from core.notes import MissingInputError, Note, StudyError
from core.place.wording import place_name
from core.scenarios.comparison import AreaGroup, ScenarioComparison, State, compare_pyramids
from core.scenarios.inputs import MOST_COMPARED
from core.scenarios.scenario import BASELINE, Scenario, all_scenarios, first_compared
from core.services.inputs import Service, age_band, services
from core.small_areas.projection import baseline_areas
from core.state.names import state_names
from core.study.model import Study
from core.study.timeline import launch_year

from ...charts.scenarios import overlaid_pyramids, scenario_lines
from ...display import Figure, show_figures, show_notes
from ...language import _, number, plain
from ...pickers import pick, pick_many
from ..place import pick_place, place_kinds
from ..results_page import state_label
from ..state.headline import pick_state
from ..state.layout import side_by_side
from ..what_if import start_on_offer

_MOST_FIGURES = 4


@dataclass(frozen=True, eq=False)
class Choice:
    """The place on show, and what it is called."""

    place: State | AreaGroup
    title: str


def on_offer(study: Study) -> dict[str, Scenario]:
    return all_scenarios(study, start_on_offer(study, state_names(study)[0]))


def pick_scenarios(study: Study) -> list[Scenario]:
    every = on_offer(study)
    chosen = pick_many(
        "scenarios",
        _("Scenarios to compare"),
        {key: plain(scenario.label) for key, scenario in every.items()},
        help=_("Differences are measured from the first one."),
        default=first_compared(study),
        most=MOST_COMPARED,
    )
    return [every[key] for key in chosen] or [BASELINE]


def pick_level(study: Study) -> str:
    """`state`, or one of the kinds of place that areas make up."""
    levels = {"state": plain("State")}
    with suppress(StudyError):
        levels |= place_kinds(record(study, launch_year(study)).areas)
        del levels["all"]
    if "by:parent" in levels:
        levels["by:parent"] = plain("The areas of a state")
    if len(levels) == 1:
        return "state"
    return pick("scenario_place", _("Place"), levels, help=_("What to look at."))


def pick_scope(study: Study, level: str) -> Choice:
    if level != "state" and (place := pick_place(baseline_areas(study), level)):
        return Choice(AreaGroup(place.codes), plain(place_name(place)))
    name = pick_state(study)
    return Choice(State(name), state_label(name))


def pick_measure(study: Study) -> Service | None:
    """None for the whole population."""
    usual = [age_band(0, 14), age_band(15, 59), age_band(60, None), *services(study)]
    known = {str(msg("{name}", name=one.name)): one for one in usual}
    options = {key: plain("{name}", name=one.name) for key, one in known.items()}
    options = {"total": plain("Total population"), **options, "ages": plain("Other ages")}
    chosen = pick("measure", _("Show"), options, help=_("Everyone, an age band, or a service."))
    if chosen != "ages":
        return known.get(chosen)
    left, right = st.columns(2)
    ages = {str(age): str(age) for age in range(100)}
    with left:
        first = pick("age_from", _("From age"), ages, help=_("The youngest age in the band."))
    with right:
        ends = {"open": plain("No end"), **{age: age for age in list(ages)[int(first) :]}}
        last = pick("age_to", _("To age (included)"), ends, help=_("The oldest age in the band."))
    return age_band(int(first), None if last == "open" else int(last))


def show_headline(found: ScenarioComparison, title: str, at: int) -> None:
    totals, year = found.totals[:, at], found.years[at]
    if len(totals) == 1:
        text = _(
            "{place}: **{people:,}** in {year}. Add an event, or ask a what-if on the state's "
            "page, to compare.",
            place=title,
            people=totals[0],
            year=year,
        )
    else:
        text = _(
            "{place}: these scenarios give from **{low:,}** to **{high:,}** in {year}.",
            place=title,
            low=totals.min(),
            high=totals.max(),
            year=year,
        )
    st.markdown(text)
    gaps = zip(found.differences[1:, at], found.relative[1:, at], strict=True)
    details = [_("Reference"), *(f"{number(a, '+,.0f')} ({number(b, '+.1%')})" for a, b in gaps)]
    figures = [
        Figure(_(scenario.label), number(people), detail)
        for scenario, people, detail in zip(found.scenarios, totals, details, strict=True)
    ]
    show_figures(*figures[:_MOST_FIGURES])


def show_charts(
    study: Study, found: ScenarioComparison, choice: Choice, title: str, year: int
) -> None:
    among, notes = list(all_scenarios(study)), list[Note]()
    charts = {"scenario_totals": scenario_lines(title, found, among)}
    with suppress(MissingInputError):  # totals alone are worth comparing
        pyramids = compare_pyramids(study, found.scenarios, choice.place, year)
        title = plain("Age and sex in {year}", year=year)
        charts["scenario_pyramids"] = overlaid_pyramids(title, pyramids, among)
        notes += pyramids.notes
    side_by_side(**charts)
    show_notes(notes)
