"""Counts by sex and age, as arrays."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import pandas as pd

from ..arrays import SEXES, Floats, Ints, ratio
from ..messages import msg
from ..notes import Note, refusal
from .parsing import UNKNOWN_AGE


def age_sex_counts(
    frame: pd.DataFrame,
    source: str,
    notes: list[Note],
    by: tuple[str, Sequence[object]] | None = None,
    column: str = "population",
) -> tuple[Ints, Floats]:
    """The ages of some rows that share their age groups, and their counts as [sex, age].

    `by` names a further column and its values, which become a first axis; rows with other values
    are left out, and values without rows are zero. People of unknown age are spread pro rata.
    """
    ages = np.unique(frame["age"].to_numpy(np.int64))
    size, first = 1, np.zeros(len(frame), dtype=np.int64)
    if by is not None:
        size, first = len(by[1]), pd.Index(list(by[1])).get_indexer(pd.Index(frame[by[0]]))
    kept = first >= 0
    sex = (frame["sex"] == SEXES[1]).to_numpy(np.int64)
    counts = np.zeros((size, len(SEXES), len(ages)))
    cells = (first[kept], sex[kept], np.searchsorted(ages, frame["age"].to_numpy(np.int64))[kept])
    np.add.at(counts, cells, frame[column].to_numpy(np.float64)[kept])
    if ages[0] == UNKNOWN_AGE:
        ages, counts = ages[1:], _spread(counts[..., :1], counts[..., 1:], source, notes)
    return ages, counts[0] if by is None else counts


def _spread(unknown: Floats, known: Floats, source: str, notes: list[Note]) -> Floats:
    totals = known.sum(axis=-1, keepdims=True)
    if ((totals == 0) & (unknown > 0)).any():
        what = msg("Some people of unknown age have no one of known age to be spread like.")
        raise refusal(source, what, msg("Give their ages, or leave them out."))
    text = msg(
        "{table}: {count:,.0f} people of unknown age were spread pro rata over the ages.",
        table=source,
        count=unknown.sum(),
    )
    notes.append(Note(text))
    return known * (1 + ratio(unknown, totals))


def regroup(counts: Floats, ages: Ints, wider: Ints) -> Floats:
    """Add the last axis up into groups whose lower bounds are among `ages`; the last is open."""
    return np.add.reduceat(counts, np.searchsorted(ages, wider), axis=-1)


def group_of(ages: Ints, top: int) -> Ints:
    """The group of each single age from 0 to `top`."""
    return np.searchsorted(ages, np.arange(top + 1), side="right") - 1


def split_like(counts: Floats, ages: Ints, pattern: Floats) -> Floats:
    """Divide each group as `pattern`, in single ages, is divided; evenly where that is empty."""
    pattern, spans = np.maximum(pattern, 1e-12), np.diff(ages, append=pattern.shape[-1])
    return pattern * np.repeat(counts / np.add.reduceat(pattern, ages, axis=-1), spans, axis=-1)


def age_labels(ages: Sequence[int] | Ints) -> list[str]:
    """Names for age groups, the last of them open.

    >>> age_labels([0, 1, 5])
    ['0', '1–4', '5+']
    """
    closed = pairwise(ages)
    return [*(f"{a}" if b == a + 1 else f"{a}–{b - 1}" for a, b in closed), f"{ages[-1]}+"]
