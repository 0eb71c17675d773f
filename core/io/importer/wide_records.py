"""Tables other than counts and rates, such as pins or flows, with a dimension across the page."""

import re
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from ...messages import msg
from ...notes import Note, refusal
from ...study.identity import AREA_COLUMNS
from ...study.numerals import is_dash, is_unavailable
from ...study.parsing import is_total, parse_code, parse_text
from ...study.schema import Table
from ..cells.dates import YEAR_PATTERN, years_in
from ..cells.headings import column_names, facets, simplified
from .choices import Choices
from .columns import FileColumn
from .header import read_header
from .labels import SKIP
from .places import FilePlace, place_named
from .records import LABELS, Records
from .roles import fill_merged_labels
from .rows import BLANK, TEXT
from .units import says_thousands

_NAME = re.compile(r"[^\W\d_]{3}")
OwnCodes = Callable[[Any], bool]
"""Whether the rest of a study shows that a cell is an area's code as it stands."""


def as_long(table: Table, records: Records, notes: list[Note], own: OwnCodes) -> pd.DataFrame:
    """One row for each figure, under its row's number in the sheet, and none for a total."""
    if says_thousands(records.titles) and any(c.kind == "count" for c in table.columns):
        what = msg("The title says that the figures are in thousands.")
        raise refusal(table.name, what, msg("Give them in persons, and delete the title."))
    frame = _with_labels_filled(table, records.frame)
    if table.column("destination") and "destination" not in frame:
        frame = _from_matrix(table, frame, f"{records.titles} {records.name}")
    elif not table.groupings:
        frame = _from_columns(table, frame, f"{records.titles} {records.name}", notes)
    years = years_in(records.titles)[0] or years_in(records.name)[0]
    if table.column("year") and "year" not in frame and len(years) == 1:
        frame = frame.assign(year=years[0])
        text = msg(
            "{table}: the year, {year}, was taken from the title.",
            table=table.name,
            year=f"{years[0]:g}",
        )
        notes.append(Note(text))
    if places := named_codes(table, frame, own):
        if table.column("name") and "area" in frame and "name" not in frame:
            frame = frame.assign(name=frame["area"].map({c: p.label for c, p in places.items()}))
        for column in [name for name in AREA_COLUMNS if name in frame]:
            codes = [places[c].code if c in places else c for c in frame[column]]
            frame = frame.assign(**{column: codes})
    return _without_totals(table, frame, notes)


def named_codes(table: Table, frame: pd.DataFrame, own: OwnCodes) -> dict[Any, FilePlace]:
    """Each area taken apart, if all are written as "261160 Recife"; otherwise nothing.

    "2611606-A" is a code of its own, and so are "2611606 Norte" and "2611606 Sul" side by side.
    """
    places = {}
    for column in [name for name in AREA_COLUMNS if name in frame]:
        for cell in frame[column].unique():
            if not is_total(cell):
                place = places[cell] = place_named(cell)
                if own(cell) or len(place.code) < 6 or not _NAME.search(place.label):
                    return {}
    codes = {cell: place.code for cell, place in places.items()}
    if len(set(codes.values())) == len(codes):
        return places
    if "area" not in frame:
        return {}
    # One code under two names at different dates is an area that was renamed.
    rows = frame.loc[frame["area"].isin(list(codes)), frame.columns.isin([*table.key, "area"])]
    rows = rows.drop_duplicates()
    return {} if rows.assign(area=rows["area"].map(codes)).duplicated().any() else places


def _column(heading: Any, cells: "pd.Series[Any]", role: str) -> FileColumn:
    values = cells.to_numpy(object)
    return FileColumn(
        "", [heading], values, np.where(values == "", BLANK, TEXT).astype(np.int8), role
    )


def _with_labels_filled(table: Table, frame: pd.DataFrame) -> pd.DataFrame:
    names = [c.name for c in table.columns if c.name in table.key and not c.blanks]
    labels = {n: _column(n, frame[n], "category") for n in frame.columns if n in names}
    fill_merged_labels(list(labels.values()))
    return frame.assign(**{n: pd.Series(c.cells, frame.index, object) for n, c in labels.items()})


def _from_columns(table: Table, frame: pd.DataFrame, title: str, notes: list[Note]) -> pd.DataFrame:
    measures = [c.name for c in table.columns if c.kind in ("count", "number")]
    measures = [name for name in measures if name not in table.key]
    further = [heading for heading in frame.columns if not table.column(heading)]
    if not further or not measures:
        return frame
    columns = [_column(heading, frame[heading], "figures") for heading in further]
    said = read_header(columns, [], False, table.name, Choices(), notes).labels
    names = [(text, name) for text, name in column_names(table) if name in measures]
    titled = {name for text, name in names if f" {text} " in f" {simplified(title)} "}
    places: dict[tuple[tuple[str, Any], ...], dict[str, Any]] = {}
    for at, heading in enumerate(further):
        place = tuple((n, said[n][at]) for n in ("year", "sex", "age") if said[n][at] is not None)
        rest = " ".join(facets(said["series"][at]).rest)
        named = [name for text, name in names if text == rest]
        if not rest:
            named = [*titled][: len(titled) == 1] if table.one_of else measures
        fits = all(table.column(n) and n not in frame and value != SKIP for n, value in place)
        if (
            place
            and named
            and fits
            and places.setdefault(place, {}).setdefault(named[0], heading) != heading
        ):
            what = msg("Two columns are headed {name}.", name=str(heading))
            raise refusal(table.name, what, msg("Delete one of them, or give it another name."))
    if not places:
        return frame
    # Beside "Homens 2010" and "Mulheres 2010", "2010" or "Total" is their sum.
    places = {place: own for place, own in places.items() if len(place) == max(map(len, places))}
    if unused := [str(h) for h in further if not any(h in own.values() for own in places.values())]:
        notes.append(Note(msg("These other series were left out: {names}.", names=unused)))
    labels = frame[[name for name in frame.columns if table.column(name) and name not in measures]]
    parts = []
    for place, own in places.items():
        values = frame[list(own.values())].set_axis(list(own), axis=1)
        given = ~values.map(lambda cell: not parse_text(cell) or is_unavailable(cell)).all(axis=1)
        parts.append(pd.concat([labels, values], axis=1).assign(**dict(place))[given])
    return pd.concat(parts).sort_index(kind="stable")


def _without_totals(table: Table, frame: pd.DataFrame, notes: list[Note]) -> pd.DataFrame:
    totals = np.zeros(len(frame), dtype=bool)
    for name in [name for name in LABELS if name in frame and name in table.key]:
        marked = frame[name].isin(list(filter(is_total, frame[name].unique()))).to_numpy()
        if marked.all():  # A column that says "Total" throughout breaks nothing down.
            frame = frame.drop(columns=name)
        else:
            totals |= marked
    if totals.any():
        rows = frame.index[totals].unique().tolist()
        text = msg(
            "{table}: these rows are totals and were left out: {rows}.", table=table.name, rows=rows
        )
        notes.append(Note(text))
    return frame[~totals]


def _from_matrix(table: Table, frame: pd.DataFrame, title: str) -> pd.DataFrame:
    """Origins down and destinations across. Those who stayed, on the diagonal, are no flow."""
    corner = "origin" if "origin" in frame else frame.columns[0]
    origins = frame[corner].map(parse_code)
    across = [h for h in frame.columns if h != corner and not table.column(h) and not is_total(h)]
    if not set(origins) & set(map(parse_code, across)):
        return frame
    period = frame[[name for name in ("start_year", "end_year") if name in frame]]
    if (
        period.shape[1] == 0
        and len(years := sorted(set(YEAR_PATTERN.findall(f"{title} {corner}")))) == 2
    ):
        period = period.assign(start_year=years[0], end_year=years[1])
    ends = ["origin", "destination"]
    if simplified(corner).startswith("destin"):
        ends.reverse()
    parts = []
    for heading in across:
        cells = frame[heading]
        moved = (cells != "") & ~cells.map(is_dash) & (origins != parse_code(heading))
        columns: dict[str, Any] = {
            ends[0]: origins,
            ends[1]: parse_code(heading),
            "migrants": cells,
        }
        parts.append(period.assign(**columns)[moved])
    return pd.concat(parts).sort_index(kind="stable")
