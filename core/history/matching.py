"""Matching the areas of a table to those of the projection."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ..arrays import Floats, Ints
from ..messages import msg
from ..notes import Note, refusal, warning
from ..study.areas import Areas
from ..study.model import Study
from .boundaries import on_todays_boundaries
from .censuses import censuses


def areas_in(frame: pd.DataFrame, areas: Areas, source: str) -> Ints:
    """The position of each row's area, in a table of choices: there a stray code is a slip."""
    for row, code in zip(frame.index, frame["area"], strict=True):
        if code not in areas.position:
            what = msg("The area {area} is not among those projected.", area=code)
            raise refusal(source, what, msg("Correct its code, or delete the row."), row)
    return np.array([areas.position[code] for code in frame["area"]], dtype=np.int64)


def left_out(source: str, codes: Sequence[str]) -> Note:
    text = msg(
        "{table}: these areas are not among those projected, and were left out: {areas}.",
        table=source,
        areas=list(codes),
    )
    return warning(text)


def rows_of(values: Floats, codes: Sequence[str], wanted: Sequence[str]) -> Floats:
    """The rows of `values` for other codes; NaN for a code that it lacks."""
    if codes == wanted:
        return values.astype(np.float64)
    padded = np.concatenate([values, np.full((1, *values.shape[1:]), np.nan)])
    return np.asarray(padded[pd.Index(list(codes)).get_indexer(pd.Index(list(wanted)))])


def rebuilt(
    study: Study, codes: Sequence[str], years: Ints, values: Floats
) -> tuple[tuple[str, ...], Floats]:
    """[area, figure] on today's boundaries, given the year of each figure. A territory that
    changed hands is taken to be like the rest of its origin.
    """
    known = censuses(study)
    if not known.changes:
        return tuple(codes), values
    everyone = np.array([*known.areas.codes, *sorted(set(codes) - set(known.areas.codes))])
    moved = on_todays_boundaries(rows_of(values, codes, everyone.tolist()), years, known.changes)
    kept = np.isfinite(moved).any(axis=1)
    return tuple(everyone[kept].tolist()), moved[kept]
