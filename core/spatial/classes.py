"""Sorting values into the few classes that a map's colours can tell apart."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..arrays import Floats, Ints

NO_VALUE = -1
Scale = Literal["ranked", "diverging", "chance"]
_FIFTHS = [0.2, 0.4, 0.6, 0.8]


@dataclass(frozen=True, eq=False)
class Classes:
    """`members` gives each value's class, or `NO_VALUE`. For each class that has values,
    `ranges` holds the least and the greatest, and `shades` its place on a scale from 0 to 1.
    """

    members: Ints
    ranges: dict[int, tuple[float, float]]
    shades: dict[int, float]


def classify(values: Floats, scale: Scale) -> Classes:
    """`ranked` gives five classes of about as many values. `diverging` gives three on each side of
    zero, alike in size on both sides, so that a colour always tells the sign. `chance` cuts 0 to 1
    in five, so that a colour always tells how likely.

    >>> classify(np.array([-9.0, -1, 1, 5, 9, np.nan]), "diverging").members.tolist()
    [1, 2, 4, 5, 5, -1]
    """
    known = np.isfinite(values)
    members = np.full(len(values), NO_VALUE, dtype=np.int64)
    found = values[known]
    if not len(found):
        return Classes(members, {}, {})
    if scale == "diverging":
        sizes = np.abs(found)
        strength = 1 + np.searchsorted(np.quantile(sizes, [0.4, 0.8]), sizes)
        members[known], last = 3 + np.sign(found) * strength, 6
    else:
        cuts = _FIFTHS if scale == "chance" else np.quantile(found, _FIFTHS)
        members[known], last = np.searchsorted(cuts, found), 4
    inside = {at: values[members == at] for at in np.unique(members[known]).tolist()}
    ranges = {at: (float(part.min()), float(part.max())) for at, part in inside.items()}
    return Classes(members, ranges, {at: at / last for at in inside})
