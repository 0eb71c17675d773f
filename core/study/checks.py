"""Checks on whole tables, and between tables."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

import numpy as np
import pandas as pd

from .. import limits
from ..messages import Message, msg
from ..notes import Problem
from .coerce import MOST_PROBLEMS, limited
from .model import Study
from .parsing import UNKNOWN_AGE
from .schema import Table
from .tables import AREAS, CENSUS_TABLES


def backward_bands(table: Table, rows: pd.DataFrame) -> Iterator[Problem]:
    for row in rows.index[rows["age_to"] < rows["age_from"]]:
        what = msg("The age band ends before it begins.")
        yield Problem(table.name, what, msg("Correct the ages."), row)


def check_table(table: Table, frame: pd.DataFrame) -> list[Problem]:
    """Repeated rows, and gaps in the grid of sexes and ages."""
    if "area" in frame:
        limits.AREAS.enforce(frame["area"].nunique(), table.name)
    problems = _repeats(table, frame)
    if table.ages and "age" in frame:
        problems += islice(_gaps(table, frame[frame["age"] != UNKNOWN_AGE]), MOST_PROBLEMS)
    return problems


def check_areas_listed(study: Study) -> Iterator[Problem]:
    """With several parents, an area that `areas` leaves out could belong to any of them."""
    areas = study.optional(AREAS)
    if areas is None or "parent" not in areas or areas["parent"].nunique() < 2:
        return
    for table in CENSUS_TABLES:
        frame = study.optional(table)
        if frame is None:
            continue
        latest = frame[frame["year"] == frame["year"].max()]
        strays = latest[~latest["area"].isin(areas["area"])].drop_duplicates("area")
        remedy = msg("Add it to the table areas, with its parent, or correct the code.")
        listed = [
            Problem(table.name, msg("The area {area} has no parent.", area=area), remedy, row)
            for row, area in islice(zip(strays.index, strays["area"], strict=True), MOST_PROBLEMS)
        ]
        yield from limited(table.name, listed, len(strays))


def _place(names: Sequence[str], values: Sequence[Any]) -> list[Message]:
    return [
        msg("{name} {value}", name=name, value=value if isinstance(value, str) else f"{value:g}")
        for name, value in zip(names, values, strict=True)
    ]


def _repeats(table: Table, frame: pd.DataFrame) -> list[Problem]:
    key = [name for name in table.key if name in frame]
    if not key:
        return []
    repeats = frame.loc[frame.duplicated(key), key]
    listed = [
        Problem(
            table.name,
            msg("An earlier row is also for {place}.", place=_place(key, values)),
            msg("Keep one of them, or add them up."),
            int(row),
        )
        for row, *values in repeats.head(MOST_PROBLEMS).itertuples()
    ]
    return limited(table.name, listed, len(repeats))


def _gaps(table: Table, frame: pd.DataFrame) -> Iterator[Problem]:
    """All areas of one census share their age groups; so do the sexes of one parent and date."""
    scope = [name for name in ("parent", "year") if name in frame]
    series = [name for name in table.key if name in frame and name not in ("age", "sex")]
    sexes = ["male", "female"] if "sex" in frame else [""]
    ages = frame.groupby(scope)["age"]
    shapes = pd.DataFrame({"low": ages.min(), "high": ages.max(), "count": ages.nunique()})
    off_five = frame.assign(age=frame["age"].where(frame["age"] % 5 != 0)).groupby(scope)["age"]
    shapes = shapes.assign(off_five=off_five.nunique(), infants=off_five.min() == 1)
    rows = frame.groupby(series).size().rename("rows").reset_index().merge(shapes.reset_index())
    grids = [
        _grid(table, *shape)
        for shape in zip(rows["low"], rows["high"], rows["off_five"], rows["infants"], strict=True)
    ]
    sizes = np.array([len(grid) for grid in grids])
    odd = (rows["rows"] != sizes * len(sexes)) | (rows["count"] != sizes)
    for at in np.flatnonzero(
        odd | (rows["off_five"] > 0) & (rows["off_five"] < 4) & ~rows["infants"]
    ):
        values = rows.iloc[at][series]
        part = frame[(frame[series] == values).all(axis=1)]
        for sex in sexes:
            given = part[part["sex"] == sex] if sex else part
            place = (
                _place([*series, "sex"], [*values, sex]) if sex else _place(series, list(values))
            )
            yield from _gap(table, place, given, grids[at])


def _grid(table: Table, low: int, high: int, off_five: int, infants: bool) -> Sequence[int]:
    """The ages expected: single years, five-year groups, or those with ages 0 and 1-4 apart."""
    first, last = (0, high) if table.ages == "all" else (min(low, 15), max(high, 45))
    if off_five >= 4:
        return range(first, last + 1)
    groups = range(first - first % 5, last + 1, 5)
    return sorted([*groups, 1]) if infants and table.ages == "all" else groups


def _gap(
    table: Table, place: list[Message], given: pd.DataFrame, grid: Sequence[int]
) -> Iterator[Problem]:
    if absent := sorted(set(grid) - set(given["age"])):
        what = msg("For {place}, these ages are missing: {ages}.", place=place, ages=absent)
        if given.empty:
            what = msg("There are no rows for {place}.", place=place)
        remedy = msg(
            "Add a row for each, with 0 if there is none. Use single years or five-year groups."
        )
        if table.column("qx"):
            remedy = msg("Add the real rates, for both sexes from birth: 0 would mean no one dies.")
        before = given[given["age"] < absent[0]]
        row = int(before.sort_values("age").index[-1]) + 1 if len(before) else None
        yield Problem(table.name, what, remedy, row)
    stray = given[~given["age"].isin(grid)]
    for row, age in zip(stray.index, stray["age"], strict=True):
        what = msg("For {place}, no age group starts at {age}.", place=place, age=age)
        yield Problem(table.name, what, msg("Give the group's lower bound: 0, 5, 10, …"), row)
