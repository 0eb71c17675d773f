"""Turning the children of an age into places."""

import streamlit as st

from core.build import edit_tables
from core.notes import StudyError
from core.services.inputs import SCHOOL_BANDS, SERVICE_RATES
from core.services.school_places import rows_with_coverage, shares_served

from ... import session
from ...controls import widget_key
from ...display import show_problems
from ...language import _, language


def ask_coverage() -> None:
    st.dialog(_("Work out places"), width="medium", on_dismiss="rerun")(_form)()


def _form() -> None:
    study, changed = session.study(), {}
    shares = shares_served(study)
    with st.form(widget_key("coverage"), border=False):
        st.markdown(_("What percentage of each age is to have a place?"))
        grid = st.grid(2, min_column_width=240)
        for at, service in enumerate(SCHOOL_BANDS):
            before = round(100 * shares[service], 6) if service in shares else None
            typed = grid.number_input(
                f"{_(service.label)}, %",
                0.0,
                max(100.0, before or 0),
                before,
                5.0,
                "%g",
                key=widget_key(f"coverage:{at}:{before}"),
                disabled=before is None,
            )
            if typed is not None and typed != before:
                changed[service] = typed / 100
        st.caption(
            _(
                "It holds for every area. Other ages, and rates by sex or year, are under "
                "State projection, Services."
            )
        )
        if not st.form_submit_button(_("Show the places"), type="primary"):
            return
    try:
        if changed:
            rows = rows_with_coverage(study, changed, language())
            session.change(edit_tables(study, {SERVICE_RATES: rows}))
    except StudyError as error:
        show_problems(error, _("The changes were not applied"))
    else:
        st.rerun()
