"""Choosing Brazilian states, and opening their study from IBGE's data."""

from collections.abc import Sequence

import streamlit as st

from core.io.importer.brazil import STATES
from core.messages import Message, date_text
from core.notes import StudyError
from core.progress import listening
from core.sources.client import fetching_is_on
from core.sources.holdings import FetchError, cached_on
from core.sources.state_study import fetch_study, states_named
from core.study.model import Study
from core.study.parsing import alphabetical

from ..display import show_problems
from ..language import _, language, plain
from ..opening import offer_study
from ..pickers import searchable
from .data.checklist import show_lines


def offered_states() -> dict[str, str]:
    """Names by abbreviation. Where downloads are turned off, only the states in the cache."""
    offered = [state for state in STATES if fetching_is_on() or cached_on(state)]
    return alphabetical({s.abbreviation: f"{s.name} ({s.abbreviation})" for s in offered})


def show_state_chooser() -> None:
    names = offered_states()
    st.subheader(_("Choose your state"), anchor=False)
    if not names:
        st.caption(_("Downloads from IBGE are turned off here."))
        with st.expander(_("Checklist for Brazil"), icon=":material/checklist:"):
            show_lines(None)
        return
    st.markdown(
        _(
            "Get a whole study from IBGE: its censuses, projection, estimates, births, deaths and "
            "maps. You can then edit it like any other."
        )
    )
    key = f"states:{language()}"
    with st.container(horizontal=True, vertical_alignment="bottom"):
        with searchable(key, names) as shown:
            chosen = st.multiselect(
                _("One state, or several"),
                list(names),
                format_func=shown,
                placeholder=plain("Choose your state"),
                select_all=False,
                help=_("Type part of a name to search."),
                key=key,
            )
        wanted = st.button(
            _("Open the study"),
            type="primary",
            icon=":material/cloud_download:",
            disabled=not chosen,
            key="open_states",
        )
    refresh = bool(chosen) and _offer_refresh(chosen, fetching_is_on())
    if (wanted or refresh) and (study := fetch_states(chosen, refresh)):
        lacks = any(note.level == "warning" for note in study.notes)
        offer_study(study, then="data" if lacks else "place", states=chosen)


def _offer_refresh(chosen: Sequence[str], online: bool) -> bool:
    dates = [date for state in states_named(chosen) if (date := cached_on(state))]
    if not dates:
        st.caption(_("The first download of a state can take a few minutes."))
        return False
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(_("Already downloaded on {date}.", date=date_text(min(dates))), width="content")
        return online and st.button(
            _("Download again"), type="tertiary", icon=":material/refresh:", key="refresh_states"
        )


def fetch_states(names: Sequence[str], refresh: bool = False) -> Study | None:
    """With progress on show. If there can be no study, say why and offer the checklist."""
    slot = st.empty()

    def show_progress(done: float, doing: Message) -> None:
        slot.progress(min(done, 1.0), _("Downloading from IBGE: {what}", what=doing))

    try:
        with listening(show_progress):
            return fetch_study(names, language(), refresh)
    except StudyError as error:
        show_problems(error, _("The state was not opened; your study is unchanged"))
        if isinstance(error, FetchError):
            states = states_named(names)
            with st.expander(_("Checklist for Brazil"), icon=":material/checklist:"):
                show_lines(states[0] if len(states) == 1 else None)
        return None
    finally:
        slot.empty()
