"""The one layout of a page of results, which keeps its tabs and main chart on the first screen."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

import streamlit as st

from core.notes import Note, StudyError
from core.place.choice import parent_label
from core.scenarios.scenario import departs_from_baseline
from core.state.names import state_names
from core.study.areas import describe_areas
from core.study.model import Study

from .. import session
from ..display import notes_once, one_fold, show_warnings
from ..language import plain
from ..pickers import Tabs, show_tabs
from .what_if import show_departures


class ResultsPage:
    """Places to fill in any order. From the top: a sentence and figures, the few controls, what
    departs from the baseline, the warnings, the tabs, and the other notes.

    With `panel`, the controls stand beside the tabs, so that they can be moved under any of them.
    """

    def __init__(self, panel: bool) -> None:
        self.summary = st.container(key="summary", gap="xsmall")  # assets/style.css has this key
        side, main = st.columns([2, 7], gap="medium") if panel else (st.container(), st.container())
        self.controls = side.container(gap="xsmall")
        self._body = main.container(gap="xsmall")
        self._alerts = self._body.container(key="alerts", gap="xsmall")
        self._folded: list[Note] = []

    def add_notes(self, notes: Iterable[Note], inherited: Iterable[Note] = ()) -> None:
        """The `inherited` come from an earlier step. They are warnings on that step's page, where
        they can be acted on, and are folded away here.
        """
        earlier = dict.fromkeys(inherited)
        with self._alerts:
            self._folded += [*show_warnings(n for n in notes if n not in earlier), *earlier]

    def show_tabs(self, name: str, tabs: Tabs, state: str | None = None) -> None:
        """Ends the page. `state` is the one on show, if not that of the area on show."""
        study = session.study()
        with self._alerts, suppress(StudyError):
            if departs_from_baseline(study):
                show_departures(study, state_on_show(study) if state is None else state)
        with self._body, one_fold(self._folded):
            if tabs:
                show_tabs(name, tabs)


@contextmanager
def results_page(panel: bool = False) -> Iterator[ResultsPage]:
    with notes_once(), st.container(gap="xsmall"):
        yield ResultsPage(panel)


def state_label(name: str) -> str:
    """What to call a state on screen: a Brazilian one in full, and an unnamed one “State”."""
    with suppress(StudyError):  # a study without areas
        name = name and parent_label(session.study(), name)
    return name or plain("State")


def state_on_show(study: Study) -> str:
    """That of the area last picked, or else the first."""
    names = state_names(study)
    if len(names) == 1:
        return names[0]
    (of_area,) = describe_areas(study, [session.current().view.get("area", "")]).parent_names
    return of_area if of_area in names else names[0]
