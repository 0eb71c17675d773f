"""Gathering from a study the history and the assumptions that a method is given."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from ..arrays import Floats, Ints
from ..growth_matrix.projection import matrix_paths
from ..history.censuses import censuses, indicators
from ..history.indicators import Indicators
from ..history.plausibility import about_indicators
from ..history.record import Record, record
from ..history.youth import youth_shares
from ..messages import msg
from ..notes import Note, refusal, warning
from ..study.areas import Areas
from ..study.model import Study
from ..study.schema import Table
from ..study.stage import stage
from ..study.tables import AREA_INDICATORS
from .basis import History
from .inputs import (
    BASE_SPAN,
    EQUAL_PERIODS,
    PROJPEQ_PATHS,
    SHARE_BOUNDS,
    SHARE_CLOSURE,
    SHARE_LOWER,
    SHARE_UPPER,
    SYMPTOMATIC_FORM,
)
from .methods.recommended.coefficients import DEFAULTS, Learnt
from .methods.recommended.learning import Past, learn
from .methods.spans import DECADE, count_before

WITH_INDICATORS = ("recommended", "symptomatic", "szwarcwald_2", "projpeq")
WITHOUT_BASE_SPAN = ("recommended", "linear_exponential", "constant_share", "matrix", "symptomatic")
"""They choose their own base, or need none."""


def gather_history(
    study: Study, method: str, years: Ints, indicators_until: int | None = None
) -> tuple[History, tuple[Note, ...]]:
    """The history of all areas at the first of `years`. Only a method's own tables can stop it.

    A back-test hides the indicators after `indicators_until`.
    """
    known = record(study, int(years[0]))
    areas = known.areas
    series, notes = Indicators.none(len(areas)), tuple[Note, ...]()
    if method in WITH_INDICATORS:
        every, notes = indicators(study)
        series = (every if indicators_until is None else every.until(indicators_until)).of(
            known.rows
        )
        notes += tuple(about_indicators(areas, series))
    by_matrix = None
    if method == "matrix":
        by_matrix, notes = matrix_paths(study, areas.codes, years)
    bounded = method == "logistic_share"
    used = counts_used(study, method, known.years)
    history = History(
        known.years[used],
        known.counts[:, used],
        years,
        areas.lat,
        areas.lon,
        series,
        _share_bounds(study, areas) if bounded else np.tile([0.0, 1.0], (len(areas), 1)),
        study.get(SHARE_CLOSURE),
        study.get(EQUAL_PERIODS),
        study.get(SYMPTOMATIC_FORM),
        _paths(study, areas, years) if method == "projpeq" else None,
        by_matrix,
    )
    if method == "recommended":
        history = replace(history, learnt=learnt(study, int(years[0])), youth=_youth(study, known))
    return history, (*notes, *_short_base(study, method, known.years))


def counts_used(study: Study, method: str, years: Ints) -> Ints:
    """The positions of the counts that a method is given. Its base is the last but one."""
    every = np.arange(len(years))
    if method in WITHOUT_BASE_SPAN or (span := study.get(BASE_SPAN)) is None:
        return every
    return np.union1d(every[: (count_before(years, years[-1], span) or 0) + 1], every[-1:])


def _short_base(study: Study, method: str, years: Ints) -> Iterator[Note]:
    if method in WITHOUT_BASE_SPAN or len(years) < 3 or study.get(BASE_SPAN) is not None:
        return
    if years[-1] - years[-2] < DECADE / 2:
        text = msg(
            "The trend comes from {base:d}–{launch:d} alone, which is too short to tell a trend "
            "from chance. Set “{setting}” to about 10.",
            base=int(years[-2]),
            launch=int(years[-1]),
            setting=BASE_SPAN.label,
        )
        yield warning(text)


@stage
def learnt(study: Study, launch: int) -> Learnt:
    """It reads only what was counted or recorded, so no assumption makes it run again."""
    return learn(past_of(study, launch), DEFAULTS)


def past_of(study: Study, launch: int) -> Past:
    known = record(study, launch)
    areas, series = known.areas, indicators(study)[0].until(launch).of(known.rows)
    years, bounds = known.years, np.tile([0.0, 1.0], (len(areas), 1))
    history = History(years, known.counts, years[-1:], areas.lat, areas.lon, series, bounds)
    history = replace(history, youth=_youth(study, known))
    return Past(history, dict(areas.by_parent()), ~known.estimated)


def _youth(study: Study, known: Record) -> Floats | None:
    """Ages serve only to read the indicators, so without those the totals do not depend on them."""
    if not study.has(AREA_INDICATORS):
        return None
    return youth_shares(study)[known.rows, : len(known.years)]


def rows_by_area(study: Study, table: Table, areas: Areas) -> pd.DataFrame:
    """A table with all its columns, and each area's position as `at`: −1 for a blank area.

    Rows for an area that is counted but not projected are left out; an unknown code is refused.
    """
    frame = study.optional(table)
    columns = [column.name for column in table.columns]
    rows = (pd.DataFrame() if frame is None else frame).reindex(columns=columns)
    blank = rows["area"].fillna("") == ""
    strays = rows[~blank & ~rows["area"].isin(censuses(study).areas.codes)]
    if len(strays):
        what = msg("No census counts the area {area}.", area=strays["area"].iloc[0])
        remedy = msg("Correct the code, or delete the row.")
        raise refusal(table.name, what, remedy, int(strays.index[0]))
    at = pd.Index(areas.codes).get_indexer(pd.Index(rows["area"].astype(object)))
    return rows.assign(at=at)[blank | (at >= 0)]


def _share_bounds(study: Study, areas: Areas) -> Floats:
    general = np.array([study.get(SHARE_LOWER), study.get(SHARE_UPPER)])
    what, remedy = msg("The lowest share is not below the highest."), msg("Move them apart.")
    if general[0] >= general[1]:
        raise refusal("settings", what, remedy)
    rows = rows_by_area(study, SHARE_BOUNDS, areas)
    own = rows[["lower", "upper"]].to_numpy(np.float64)
    own = np.where(np.isnan(own), general, own)
    if (crossed := own[:, 0] >= own[:, 1]).any():
        raise refusal(SHARE_BOUNDS.name, what, remedy, int(rows.index[crossed][0]))
    bounds = np.tile(general, (len(areas), 1))
    bounds[rows["at"].to_numpy(np.int64)] = own
    return bounds


def _paths(study: Study, areas: Areas, years: Ints) -> Floats:
    """Each change goes linearly from none at the launch through the years given, and then holds."""
    rows = rows_by_area(study, PROJPEQ_PATHS, areas).sort_values(["at", "year"])
    rows = rows[rows["year"] > years[0]]
    paths = np.zeros((len(areas), len(years), len(PROJPEQ_PATHS.one_of)))
    for change, column in enumerate(PROJPEQ_PATHS.one_of):
        for _, given in rows.dropna(subset=column).groupby("at"):
            at = int(given["at"].iloc[0])
            path = np.interp(years, [years[0], *given["year"]], [0, *given[column]])
            paths[slice(None) if at < 0 else at, :, change] = path
    return paths
