"""Whole persons that keep their sum."""

import numpy as np

from .arrays import Flags, Floats, Ints, ratio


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
    raised = largest(scaled - whole, wanted[..., 0] - whole.sum(axis=-1).astype(np.int64))
    return np.moveaxis((whole + raised).astype(np.int64), -1, axis)


def largest(values: Floats, wanted: Ints) -> Flags:
    """Mark so many of the largest values along the last axis. Ties go to the earlier position.

    >>> largest(np.array([[0.5, 0.9, 0.5], [0.1, 0.2, 0.3]]), np.array([2, 0])).tolist()
    [[True, True, False], [False, False, False]]
    """
    if not values.size:
        return np.zeros(values.shape, dtype=np.bool_)
    lines, counts = values.reshape(-1, values.shape[-1]), np.reshape(wanted, -1)
    least = np.sort(lines)[np.arange(len(lines)), -np.maximum(counts, 1), None]
    chosen = lines >= least
    spare = chosen.sum(axis=-1) - counts
    if len(rows := spare.nonzero()[0]):
        tied = lines[rows] == least[rows]
        chosen[rows] ^= tied & (tied[:, ::-1].cumsum(axis=-1)[:, ::-1] <= spare[rows, None])
    return chosen.reshape(values.shape)


def round_changes(values: Floats) -> Ints:
    """Round gains and losses [..., sex, age] so that each running sum is within half a person.

    >>> round_changes(np.array([[-0.4, -0.4, 0.0], [1.6, 0.0, 0.4]])).tolist()
    [[0, -1, 0], [2, 0, 0]]
    """
    cells = values.shape[-2] * values.shape[-1]
    running = np.rint(np.cumsum(values.reshape(*values.shape[:-2], cells), axis=-1))
    return np.diff(running, prepend=0).astype(np.int64).reshape(values.shape)
