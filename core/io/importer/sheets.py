"""One of a study's tables from a sheet, whether the study is opened or the sheet is imported.

A sheet in the table's own columns is taken row for row. Any other, and any that has totals, merged
labels or a unit, is read as the published table that it then is.
"""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from ... import limits
from ...build import numbered
from ...messages import msg
from ...notes import Note, Problem, StudyError, refusal, warning
from ...small_areas.inputs import OUTSIDE_ESTIMATES
from ...study.numerals import read_numbers
from ...study.parsing import is_total, parse_code
from ...study.schema import Table
from ...study.tables import AREA_INDICATORS, BASE_POPULATION, CENSUS_TABLES, PARENT_PROJECTION
from ..cells.grids import Grid
from ..cells.headings import facets
from . import brazil
from .choices import Choices, QuestionError
from .measures import measures_of
from .provenance import COUNTED, ESTIMATED
from .rates import read_rates
from .reading import read_counts
from .records import LABELS, Records, lacking_columns, read_records
from .summary import summary
from .to_study_tables import possible_tables, table_rows
from .units import says_thousands
from .wide_records import OwnCodes, as_long, named_codes

_OF_COUNTS = (*CENSUS_TABLES, BASE_POPULATION, PARENT_PROJECTION)


def sheet_rows(
    table: Table,
    grid: Grid,
    notes: list[Note],
    names: dict[str, str] | None = None,
    own_codes: OwnCodes = lambda _cell: False,
) -> pd.DataFrame:
    """Raw cells under the table's column names. `names` gathers those that come beside codes."""
    own: list[Note] = []
    try:
        records = read_records(table, grid, own)
    except limits.OverLimitError:
        raise
    except StudyError as fault:
        try:
            return _published(table, grid, False, notes, names)
        except StudyError:
            raise fault from None
    frame = records.frame
    notes += _blank_labels(table, frame)
    if len(frame) and (table in _OF_COUNTS or measures_of(table)):
        if not is_plain(table, records, own_codes):
            try:
                return _published(table, grid, "parent" in frame, notes, names)
            except StudyError as error:
                if (
                    _further(table, frame)
                    or says_thousands(records.titles)
                    or _is_complete(table, frame)
                ):
                    raise _without_options(error, table) from None
    elif len(frame):
        frame = as_long(table, records, own, own_codes)
        if table in (OUTSIDE_ESTIMATES, AREA_INDICATORS) and lacking_columns(table, frame):
            try:
                return _published(table, grid, False, notes, names)
            except StudyError:
                pass
    notes += own
    return frame


def _blank_labels(table: Table, frame: pd.DataFrame) -> list[Note]:
    """In a typed sheet they may be merged cells saved as CSV, or a slip."""
    names = [c.name for c in table.columns if c.name in table.key and not c.blanks]
    labels = frame[[name for name in frame.columns if name in names]] == ""
    rows = frame.index[labels.iloc[:, :-1].any(axis=1) & ~labels.all(axis=1)].tolist()
    text = msg(
        "{table}: these rows have a blank label, which was taken from the row above: {rows}.",
        table=table.name,
        rows=rows,
    )
    return [Note(text)] if rows else []


def is_plain(table: Table, records: Records, own_codes: OwnCodes = lambda _cell: False) -> bool:
    """Whether each row is one of the table's, and its figures are as they stand."""
    frame, further = records.frame, _further(table, records.frame)
    if not _is_complete(table, frame) or says_thousands(records.titles):
        return False
    labels = {name: frame[name].unique() for name in LABELS if name in frame}
    if any(cell == "" or is_total(cell) for cells in labels.values() for cell in cells):
        return False
    if measures_of(table) and (records.titles or (further and not records.exact)):
        return False
    if further and (
        frame.duplicated(list(labels)).any()
        or any(said.year or said.sex or said.age for said in map(facets, further))
        or any(says_thousands(cell) for name in further for cell in frame[name].unique()[:50])
    ):
        return False
    if "area" in labels and named_codes(table, frame, own_codes):
        return False
    return table not in CENSUS_TABLES or not _holds_brazils_totals(frame)


def _is_complete(table: Table, frame: pd.DataFrame) -> bool:
    """Rates without a date hold in every year."""
    return set(lacking_columns(table, frame)) <= ({"year"} if measures_of(table) else set())


def _further(table: Table, frame: pd.DataFrame) -> list[str]:
    return [name for name in frame.columns if not table.column(name)]


def _holds_brazils_totals(frame: pd.DataFrame) -> bool:
    """Whether rows named as the country, a region or a state hold as many as all the others."""
    codes = {cell: parse_code(cell) for cell in frame["area"].unique()}
    municipal = any(len(code) >= 6 and code.isdecimal() for code in codes.values())
    short = {cell: re.sub(r"^(\d\d)0{4,5}$", r"\1", code) for cell, code in codes.items()}
    short = {
        cell: text
        for cell, text in short.items()
        if municipal == text.isdecimal() and len(text) < 30
    }
    short = {cell: text for cell, text in short.items() if not municipal or len(text) == 2}
    for test in (brazil.is_above_states, brazil.state_named):
        above = [cell for cell, text in short.items() if test(text)]
        if 0 < len(above) < len(codes) / 2:
            cells = frame["population" if "population" in frame else "urban"].tolist()
            people = np.nan_to_num(np.array(read_numbers(cells, True).values, dtype=np.float64))
            if people[frame["area"].isin(above)].sum() >= 0.45 * people.sum():
                return True
    return False


def _published(
    table: Table, grid: Grid, has_parent: bool, notes: list[Note], names: dict[str, str] | None
) -> pd.DataFrame:
    """A place that only a title names is not made the parent: the study may call it otherwise."""
    own: list[Note] = []
    if measures_of(table):
        rates = read_rates(table, [grid], table.name, Choices(), own)
        places, rows = rates.places, rates.rows
        rows = rows.assign(parent=[places[at].label or places[at].code for at in rows["parent"]])
    else:
        reading = read_counts([grid], table.name)
        if table in CENSUS_TABLES and (years := reading.provenance.called_estimates):
            text = msg(
                "By the sheet's own words these years are estimates, which belong in "
                "outside_estimates: {years}.",
                years=[f"{year:g}" for year in years],
            )
            own.append(warning(text))
        kinds = dict.fromkeys(reading.years, ESTIMATED if table is OUTSIDE_ESTIMATES else COUNTED)
        reading = replace(reading, provenance=replace(reading.provenance, said=kinds))
        if table not in possible_tables(reading):
            what = msg("The file has no figures for the table “{table}”.", table=table.label)
            raise refusal(
                table.name, what, msg("Head each column with what it holds, as in the template.")
            )
        own += [*map(Note, summary(reading)), *reading.notes]
        places, labels = list(reading.places), reading.area_labels()
        rows = numbered(table_rows(reading, table, labels, own))
        if names is not None and table.column("area"):
            names |= {a: p.name for a, p in zip(labels, places, strict=True) if p.code and p.name}
    for note in dict.fromkeys(own):
        told = str(dict(note.message.values).get("table")) == table.name
        text = msg("{table}: {note}", table=table.name, note=note.message)
        notes.append(note if told else replace(note, message=text))
    return rows if has_parent or len(places) > 1 else rows.drop(columns="parent", errors="ignore")


def _without_options(error: StudyError, table: Table) -> StudyError:
    """A study's sheet has no options to answer a question with."""
    if not isinstance(error, QuestionError):
        return error
    remedy = msg("Correct the sheet, or bring it in with Import on the Data page, which asks.")
    return StudyError([Problem(table.name, error.what, remedy, error.problems[0].row)])
