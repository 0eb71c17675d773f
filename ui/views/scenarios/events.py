"""Adding an event or a pin to a scenario, and editing them."""

from collections.abc import Mapping
from datetime import date
from typing import Any

import streamlit as st

from core.edits import add_to_scenario
from core.messages import Message, msg
from core.notes import StudyError
from core.scenarios.inputs import OWNED_TABLES
from core.scenarios.scenario import draft_in_force, saved_id, scenario_names
from core.small_areas.projection import AreaProjection, baseline_areas
from core.state.events import EVENT_SOURCES, PROFILES, meaning
from core.state.inputs import AREA_EVENTS, VITAL_TARGETS
from core.study.model import Study
from core.study.owned_rows import all_rows
from core.study.schema import Table
from core.study.timeline import census_years
from core.study.typed_numbers import typed_number

from ... import session
from ...controls import widget_key
from ...display import show_problems
from ...editor import table_editor
from ...guard import guarded
from ...language import _, language, plain
from ...pickers import pick_area, twin_pickers
from ..areas.names import area_options

_NEW, _ALL = "new", "all"


def offer_event(study: Study, area: int | None = None) -> None:
    """A button that opens the form. Without an area, the form has a choice of one."""

    @st.dialog(_("Add an event"), width="medium", on_dismiss="rerun")
    def ask() -> None:
        with guarded(offer=False), twin_pickers("event"):
            projection = baseline_areas(session.study())
            at = pick_area(projection.areas, projection.population[:, 0]) if area is None else area
            event_form(session.study(), projection, at)

    look: dict[str, Any] = {
        "icon": ":material/factory:",
        "width": "stretch",
        "key": widget_key("new_event"),
    }
    if census_years(study) and st.button(_("Add an event"), **look):
        ask()


def tables_to_edit(study: Study) -> list[Table]:
    """Anchor years are the baseline's data, unless a scenario has some of its own."""
    held = filter(study.has, OWNED_TABLES)
    return [t for t in held if t is not VITAL_TARGETS or any(all_rows(study, t)["scenario"])]


def show_owned_rows(study: Study) -> None:
    for table in tables_to_edit(study):
        edit_rows(study, table)


def event_form(study: Study, projection: AreaProjection, area: int) -> None:
    """For the area on show."""
    label, years = projection.areas.labels[area], projection.years[1:].tolist()
    soon = years.index(min(max(date.today().year + 1, years[0]), years[-1]))
    with st.form(widget_key("event"), border=False):
        grid = st.grid(2, min_column_width=200)
        name = grid.text_input(
            _("Event"),
            placeholder=plain("Such as a new factory"),
            max_chars=60,
            help=_("Its name."),
            key=widget_key("event_name"),
        )
        help = _("Type a minus sign for people who leave.")
        typed = grid.text_input(
            _("People who move"),
            placeholder=plain("Such as {people:,}", people=5000),
            help=help,
            key=widget_key("event_people"),
        )
        help = _(
            "They arrive, or leave, evenly over these years. The first are already in the start "
            "year's population, having moved in the twelve months before it."
        )
        first = grid.selectbox(
            _("Start year"), years, soon, help=help, key=widget_key("event_first")
        )
        last = grid.selectbox(
            _("End year"),
            years,
            min(soon + 2, len(years) - 1),
            help=help,
            key=widget_key("event_last"),
        )
        with grid.container():
            profile = _one_of(_("Profile"), PROFILES, _("It gives their ages."), "event_profile")
        with grid.container():
            help = _("People from outside add to the state's total. Others only move within it.")
            source = _one_of(_("Coming from"), EVENT_SOURCES, help, "event_source")
        st.caption(
            _(
                "Count people, not jobs: each job filled from elsewhere brings a household, and "
                "one filled by a resident brings nobody."
            )
        )
        owner = pick_owner(study, "event")
        if not st.form_submit_button(
            _("Add to {area}", area=label), icon=":material/add:", type="primary"
        ):
            return
    name = name.strip() or plain("Event in {area}", area=label)
    cells = {
        "event": name,
        "start_year": first,
        "end_year": last,
        "profile": profile,
        "source": source,
    }
    add_row(
        study, AREA_EVENTS, owner, name, "people", typed, area=projection.areas.codes[area], **cells
    )


def pick_owner(study: Study, key: str) -> str | None:
    """None for a new scenario, and blank for all of them. A kept one is never the default."""
    names = {saved_id(name): name for name in scenario_names(study)}
    options = {
        _NEW: msg("A new scenario"),
        **{k: msg("{name}", name=n) for k, n in names.items()},
        _ALL: msg("All scenarios, the baseline too"),
    }
    help = _("No other scenario changes.")
    default = saved_id(draft_in_force(study))
    chosen = _one_of(_("Belongs to"), options, help, f"{key}_owner:{default}", default)
    return None if chosen == _NEW else names.get(chosen, "")


def add_row(
    study: Study,
    table: Table,
    owner: str | None,
    name: str,
    column: str,
    typed: str,
    /,
    **cells: object,
) -> None:
    """`typed` is the figure for `column`."""
    if not typed.strip():
        st.warning(_("Type a figure first."), icon=":material/warning:")
        return
    try:
        changed = add_to_scenario(
            study, table, owner, name, **cells, **{column: typed_number(typed, language())}
        )
    except StudyError as error:
        show_problems(error, _("The changes were not applied"))
    else:
        if len(all_rows(changed, table)) == len(all_rows(study, table)):
            st.session_state["toast"] = msg("It replaced an earlier one. Undo brings that back.")
        session.change(changed)
        view = session.current().view
        view.pop("scenarios", None)
        view.update(scenario_place="area", area=str(cells["area"]))
        st.rerun()


def edit_rows(study: Study, table: Table) -> None:
    """The events or the pins of every scenario, if there are any."""
    if not study.has(table):
        return
    st.caption(f"**{_(table.label)}** · {_('A row without a scenario applies to all of them.')}")
    rows, options = (
        all_rows(study, table),
        dict(area_options(study, table) if table.column("area") else {}),
    )
    for column, keys in (("profile", PROFILES), ("source", EVENT_SOURCES)):
        if column in rows:
            spelt = {
                text: meaning(column, text) or "" for text in (*keys, *filter(None, rows[column]))
            }
            options[column] = {text: plain(keys[key]) for text, key in spelt.items()}
    table_editor(table, options=options)


def _one_of(
    label: str, options: Mapping[str, Message], help: str, key: str, default: str = ""
) -> str:
    index = list(options).index(default) if default in options else 0
    shown = {option: plain(text) for option, text in options.items()}
    return st.selectbox(
        label, list(shown), index, shown.__getitem__, key=widget_key(key), help=help
    )
