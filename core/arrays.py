"""Array types, and the axes that every method shares."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int64]
Flags: TypeAlias = NDArray[np.bool_]

SEXES = ("male", "female")
"""The order of every sex axis."""
MALE, FEMALE = 0, 1


def ratio(top: Floats | Ints | float, bottom: Floats | Ints | float, empty: float = 0.0) -> Floats:
    """Divide, giving `empty` where there is nothing to divide by.

    >>> ratio(np.array([1.0, 2.0]), np.array([4.0, 0.0])).tolist()
    [0.25, 0.0]
    """
    usable = np.not_equal(bottom, 0)
    if usable.all():  # twice as quick
        return np.asarray(np.divide(top, bottom), dtype=np.float64)
    result = np.full(np.broadcast(top, bottom).shape, empty, dtype=np.float64)
    np.divide(top, bottom, out=result, where=usable)
    return result
