"""Whole persons that keep their sum."""

import numpy as np

from .arrays import Floats, Ints, ratio


def round_to_total(values: Floats, totals: Ints | int, axis: int = -1) -> Ints:
    """Scale non-negative values to whole totals along an axis, by largest remainders.

    No value moves a whole person from its scaled size, and a zero stays zero. Ties go to the
    earlier position.

    >>> round_to_total(np.array([1.5, 1.5, 0.0, 7.0]), 10).tolist()
    [2, 1, 0, 7]
    """
    lines = np.moveaxis(np.asarray(values, dtype=np.float64), axis, -1)
    wanted = np.asarray(totals, dtype=np.int64)[..., None]
    sums = lines.sum(axis=-1, keepdims=True)
    if not np.isfinite(lines).all() or (lines < 0).any() or ((sums == 0) & (wanted > 0)).any():
        raise ValueError("only finite, non-negative values with a positive sum can meet a total")
    scaled = lines * ratio(wanted, sums)
    whole = np.floor(scaled)
    order, raised = np.argsort(whole - scaled, axis=-1, kind="stable"), np.empty(whole.shape, bool)
    left_over = wanted - whole.sum(axis=-1, keepdims=True)
    np.put_along_axis(raised, order, np.arange(whole.shape[-1]) < left_over, axis=-1)
    return np.moveaxis((whole + raised).astype(np.int64), -1, axis)


def round_changes(values: Floats) -> Ints:
    """Round gains and losses [..., sex, age] so that each running sum is within half a person.

    >>> round_changes(np.array([[-0.4, -0.4, 0.0], [1.6, 0.0, 0.4]])).tolist()
    [[0, -1, 0], [2, 0, 0]]
    """
    cells = values.shape[-2] * values.shape[-1]
    running = np.rint(np.cumsum(values.reshape(*values.shape[:-2], cells), axis=-1))
    return np.diff(running, prepend=0).astype(np.int64).reshape(values.shape)
