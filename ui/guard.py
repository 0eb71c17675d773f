"""Running a part of a page: errors become messages, and slow work shows its progress."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from core.messages import Message
from core.notes import MissingInputError, StudyError
from core.progress import listening

from .display import show_missing, show_problems
from .language import _
from .opening import offer_ways_in
from .views.data.checklist import show_lacking

_PATIENCE_SECONDS = 0.4


@contextmanager
def guarded(offer: bool = True) -> Iterator[None]:
    """The shell guards each page. Guard a part of one, so that the rest, and above all the
    controls that can put an error right, are still drawn. With `offer`, missing inputs bring
    up the ways to add them.
    """
    slot = st.empty()
    shown_at = began = time.monotonic()

    def show_progress(done: float, doing: Message) -> None:
        nonlocal shown_at
        if time.monotonic() - shown_at > _PATIENCE_SECONDS:
            slot.progress(min(done, 1.0), _(doing))
            shown_at = time.monotonic()

    try:
        with listening(show_progress):
            yield
    except MissingInputError as error:
        show_missing(error)
        for table in dict.fromkeys(problem.source for problem in error.problems):
            show_lacking(table)
        if offer:
            offer_ways_in()
    except StudyError as error:
        show_problems(error)
    if shown_at > began:
        slot.empty()
