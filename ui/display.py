"""Showing figures, tables, notes and problems."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pyarrow as pa
import streamlit as st

from core.messages import Message
from core.notes import MissingInputError, Note, StudyError

from .language import _, browser_language, language, number, plain

_WARNINGS_IN_VIEW, _LOSSES_IN_VIEW = 2, 12
_ROWS_WITHOUT_SCROLLING = 22
_MOST_STYLED_CELLS = 5_000
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_SHORT_TEXT, _PIXELS_A_LETTER, _WIDEST_COLUMN = 24, 6, 500
_said: ContextVar[set[Note] | None] = ContextVar("said", default=None)
_gathered: ContextVar[list[Note] | None] = ContextVar("gathered", default=None)


@dataclass(frozen=True)
class Figure:
    """A headline figure: Markdown texts, with the number already formatted."""

    label: str
    value: str
    detail: str | None = None
    help: str | None = None


def show_figures(*figures: Figure) -> None:
    """Three or four cards in a row, or two by two on a phone."""
    grid = st.grid(len(figures), min_column_width=150)
    for figure in figures:
        grid.metric(
            figure.label,
            figure.value,
            figure.detail,
            help=figure.help,
            delta_color="off",
            delta_arrow="off",
            border=True,
            height="stretch",
        )


@dataclass(frozen=True)
class Field:
    """A column to show. `spec` is a format such as `,.0f`, `.1%` or `d` (years); text has none,
    and may be set to the `right`.
    """

    label: str
    values: Any
    spec: str | None = None
    help: str | None = None
    right: bool = False


def show_table(*fields: Field, alt: str) -> None:
    """A sortable table. Labels and cells are plain text; a cell may be a `Message`."""
    fields = tuple(_with_powers(f) if f.spec and f.spec.endswith("e") else f for f in fields)
    table = pa.table({str(at): _cells(field) for at, field in enumerate(fields)})
    config = {str(at): _column(field, table[at]) for at, field in enumerate(fields)}
    data: Any = table
    # The grid writes numbers in the browser's locale. If the user chose the other language, format
    # them here, unless the table is so large that this would be slow.
    if language() != browser_language() and len(table) * len(fields) <= _MOST_STYLED_CELLS:
        data = table.to_pandas().style
        for at, field in enumerate(fields):
            if field.spec:
                spec = ".0f" if field.spec == "d" else field.spec
                data = data.format(lambda value, spec=spec: number(value, spec), subset=str(at))
                config[str(at)] = st.column_config.NumberColumn(field.label, help=field.help)
    height: Any = "content" if len(table) <= _ROWS_WITHOUT_SCROLLING else "auto"
    st.dataframe(
        data,
        width="content",
        height=height,
        hide_index=True,
        column_config=config,
        placeholder="–",
        alt=alt,
    )


def _with_powers(field: Field) -> Field:
    """As 3.81 × 10⁻⁷, where the grid would write 3.81E-7."""

    def text(value: float) -> str:
        digits, _e, power = number(value, field.spec or "e").partition("e")
        return f"{digits} × 10{str(int(power)).translate(_RAISED)}" if power and value else digits

    return replace(field, values=[text(value) for value in field.values], spec=None, right=True)


def _decimals(spec: str) -> int:
    return 0 if spec == "d" else int(spec[:-1].rpartition(".")[2]) + 2 * spec.endswith("%")


def _cells(field: Field) -> Any:
    if field.spec:
        values = np.asarray(field.values, dtype=np.float64)
        # The grid cuts digits off, where a reader expects them to be rounded.
        rounded = values.round(_decimals(field.spec)) + 0.0  # and no "-0"
        return pa.array(rounded, mask=np.isnan(rounded))
    texts = [plain(cell) if isinstance(cell, Message) else str(cell) for cell in field.values]
    return pa.array(texts, pa.string())


def _column(field: Field, cells: Any) -> Any:
    if not field.spec:
        # Left to itself, the grid cuts off a text that is much longer than the others.
        longest = max(map(len, cells.to_pylist()), default=0)
        width = min(longest * _PIXELS_A_LETTER + 16, _WIDEST_COLUMN)
        return st.column_config.TextColumn(
            field.label,
            help=field.help,
            width=width if longest > max(_SHORT_TEXT, len(field.label)) else None,
            alignment="right" if field.right else None,
        )
    if field.spec == "d":
        return st.column_config.NumberColumn(field.label, help=field.help, format="%d")
    shown, step = (
        "percent" if field.spec.endswith("%") else "localized",
        10 ** -_decimals(field.spec),
    )
    return st.column_config.NumberColumn(field.label, help=field.help, format=shown, step=step)


@contextmanager
def notes_once() -> Iterator[None]:
    """Within this, a note that has been shown is not shown again."""
    token = _said.set(set())
    try:
        yield
    finally:
        _said.reset(token)


def _unsaid(notes: Iterable[Note]) -> list[Note]:
    """Warnings first."""
    said = _said.get() or set()
    fresh = (note for note in dict.fromkeys(notes) if note not in said)
    return sorted(fresh, key=lambda note: note.level != "warning")


def _mark_said(notes: Iterable[Note]) -> None:
    if (said := _said.get()) is not None:
        said.update(notes)


def show_notes(notes: Iterable[Note]) -> None:
    """The first warnings in view; the rest, and the adjustments, folded away."""
    _fold_notes(show_warnings(notes))


def show_warnings(notes: Iterable[Note]) -> list[Note]:
    """Puts the first warnings in view, and returns the notes that are left."""
    ordered = _unsaid(notes)
    in_view = [note for note in ordered if note.level == "warning"][:_WARNINGS_IN_VIEW]
    for note in in_view:
        st.warning(_(note.message), icon=":material/warning:")
    _mark_said(in_view)
    return ordered[len(in_view) :]


@contextmanager
def one_fold(last: Iterable[Note]) -> Iterator[None]:
    """The notes that are folded within this go into one fold at its end, before the `last`."""
    gathered: list[Note] = []
    token = _gathered.set(gathered)
    try:
        yield
    finally:
        _gathered.reset(token)
    _fold_notes([*gathered, *last])


def _fold_notes(notes: Iterable[Note]) -> None:
    if (gathered := _gathered.get()) is not None:
        gathered.extend(notes)
    elif rest := _unsaid(notes):
        with st.expander(
            _("Notes on this result ({count:,})", count=len(rest)), icon=":material/info:"
        ):
            marks = {"warning": ":material/warning: ", "info": ""}
            st.markdown("\n".join(f"- {marks[note.level]}{_(note.message)}" for note in rest))
        _mark_said(rest)


def show_opening_notes(notes: Iterable[Note]) -> None:
    """What came up in opening a study. Each warning tells of another loss, so more are in view."""
    ordered = list(dict.fromkeys(notes))
    warnings = [note for note in ordered if note.level == "warning"][:_LOSSES_IN_VIEW]
    if warnings:
        st.warning(_listed([_(note.message) for note in warnings]), icon=":material/warning:")
    show_notes(note for note in ordered if note not in warnings)


def _listed(lines: Sequence[str]) -> str:
    return lines[0] if len(lines) == 1 else "\n".join(f"- {line}" for line in lines)


def show_missing(error: MissingInputError) -> None:
    for problem in error.problems:
        where = _("In files: {name}", name=problem.source)
        st.info(f"{_(problem.what)} {_(problem.remedy)} ({where})", icon=":material/table:")


def show_problems(error: StudyError, title: str | None = None) -> None:
    body = _listed([_(problem.message) for problem in error.problems])
    st.error(body, icon=":material/error:", title=title)
