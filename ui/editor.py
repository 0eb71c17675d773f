"""Editing one of the study's tables in place."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd
import streamlit as st

from core.build import edit_tables
from core.notes import StudyError
from core.study.schema import SEX_LABELS, Column, Table
from core.study.typed_numbers import as_typed, from_typed

from . import session
from .controls import widget_key
from .display import show_problems
from .language import _, language, plain


def table_editor(
    table: Table,
    *,
    start: pd.DataFrame | None = None,
    columns: Sequence[str] | None = None,
    options: Mapping[str, Mapping[str, str]] | None = None,
) -> None:
    """An editable grid with a button that validates it. A faulty edit stays in the grid only.

    `start` offers rows while the table has none. `columns` limits the empty columns on offer.
    `options` turns text columns into lists, as column: {value: name to show}.
    """
    study = session.study()
    stored = study.optional(table)
    frame = _with_empty_columns(table, start if stored is None else stored, columns)
    key = widget_key(f"editor:{table.name}:{study.fingerprint(('table', table.name))}")
    lists = {"sex": {sex: plain(label) for sex, label in SEX_LABELS.items()}, **(options or {})}
    config = {c.name: _column(c, lists.get(c.name)) for c in table.columns}
    with st.form(f"form:{key}", border=False):
        edited = st.data_editor(
            as_typed(table, frame, language()),
            num_rows="dynamic",
            hide_index=False,
            column_config={
                "_index": st.column_config.NumberColumn(plain("Row"), disabled=True),
                **config,
            },
            key=key,
            placeholder="",
            alt=plain(table.label),
        )
        applied = st.form_submit_button(_("Apply changes"), icon=":material/check:")
    if applied:
        try:
            rows = from_typed(table, edited, frame, language())
            session.change(edit_tables(study, {table: rows}))
        except StudyError as error:
            show_problems(error, _("The changes were not applied"))
        else:
            st.rerun()


def _with_empty_columns(
    table: Table, rows: pd.DataFrame | None, columns: Sequence[str] | None
) -> pd.DataFrame:
    frame = pd.DataFrame() if rows is None else rows
    frame = frame.set_axis(pd.RangeIndex(2, len(frame) + 2))
    for column in table.columns:
        if column.name not in frame and (columns is None or column.name in columns):
            kind = "str" if column.kind in ("text", "sex") else "float64"
            frame[column.name] = pd.Series(index=frame.index, dtype=kind)
    declared = [column.name for column in table.columns if column.name in frame]
    return frame[declared + [name for name in frame.columns if name not in declared]]


def _column(column: Column, names: Mapping[str, str] | None) -> Any:
    label, help = plain(column.label), _("In files: {name}", name=column.name)
    if names is not None:
        return st.column_config.SelectboxColumn(
            label, help=help, options=list(names), format_func=lambda value: names[str(value)]
        )
    # Numbers are text here too: the grid's own number cells would misread a pasted "0,066".
    side: Any = "left" if column.kind == "text" else "right"
    return st.column_config.TextColumn(label, help=help, alignment=side)
