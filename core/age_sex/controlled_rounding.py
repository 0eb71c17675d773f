"""Whole persons that keep both margins of a table. Every cell goes to its floor or its ceiling."""

import numpy as np

from ..arrays import Flags, Floats, Ints
from ..rounding import largest
from .ipf import Fit, fit_table

_DUST = 1e-9
"""A cell this near a whole number is that number, and stays put."""


def finished(fit: Fit) -> Fit:
    """Carry a fit on until its gaps add up to under one person, which rounding needs."""
    return fit_table(fit.table, fit.rows, fit.columns, 0.5 / (len(fit.rows) + len(fit.columns)))


def round_rows(table: Floats, rows: Ints) -> Ints:
    """Round each row to its total, which it is within a person of, by largest remainders."""
    floor, remainder = _parts(table)
    return floor + _largest(remainder, rows - floor.sum(axis=-1))


def round_table(table: Floats, rows: Ints, columns: Ints) -> Ints:
    """Round a table whose gaps to these margins add up to under one person.

    Rows are rounded by largest remainders. Then persons move within rows, from columns that have
    too many to columns that have too few, by way of other columns if need be. These are the
    augmenting paths of a flow problem, so they find a rounding whenever there is one.

    >>> round_table(np.full((2, 2), 0.5), np.array([1, 1]), np.array([1, 1])).tolist()
    [[0, 1], [1, 0]]
    """
    if len(columns) > len(rows):
        return round_table(table.T, columns, rows).T
    floor, remainder = _parts(table)
    raised = np.ascontiguousarray(_largest(remainder, rows - floor.sum(axis=1)).T)
    remainder = np.ascontiguousarray(remainder.T)
    room = ~raised & (remainder > 0)
    surplus = floor.sum(axis=0) + raised.sum(axis=1) - columns
    while np.count_nonzero(surplus):
        hops = _hops(raised, room, surplus)
        source, sink = hops[0][0], hops[-1][1]
        count = min(surplus[source], -surplus[sink], *(len(able) for _, _, able in hops))
        for a, b, able in hops:
            cheapest = np.argsort(remainder[a, able] - remainder[b, able], kind="stable")
            moved = able[cheapest[:count]]
            raised[a][moved] = room[b][moved] = False
            raised[b][moved] = room[a][moved] = True
        surplus[source] -= count
        surplus[sink] += count
    return floor + raised.T


def round_columns(table: Floats, columns: Ints) -> Ints:
    """Round a table to the sums that its columns have, and each row's to its floor or its ceiling.

    The columns go in turn, and each raises the rows that rounding owes most so far, so a run of
    neighbouring columns also stays close to its sum. Should that leave a row a whole person out,
    `round_table` does the work, with a column of slack.

    >>> round_columns(np.full((2, 2), 0.5), np.array([1, 1])).tolist()
    [[1, 0], [0, 1]]
    """
    whole, remainder = _parts(np.ascontiguousarray(table.T))
    barred, owed = np.where(remainder > 0, 0, np.inf), np.zeros(len(table))
    raised = np.empty(whole.shape, dtype=np.bool_)
    for at, count in enumerate((columns - whole.sum(axis=1)).tolist()):
        owed += remainder[at]
        due = owed - barred[at]
        raised[at] = due >= np.partition(due, -count)[-count]
        if np.count_nonzero(raised[at]) != count:  # a tie, or none to raise
            raised[at] = largest(due, np.array(count))
        owed -= raised[at]
    if np.abs(owed).max() < 1 - 1e-6:
        return (whole + raised).T
    sums = table.sum(axis=1)
    rows = np.floor(sums).astype(np.int64) + 1
    with_slack, slack = np.column_stack([table, rows - sums]), rows.sum() - columns.sum()
    return round_table(with_slack, rows, np.append(columns, slack))[:, :-1]


def _parts(table: Floats) -> tuple[Ints, Floats]:
    floor = np.floor(table + _DUST)
    remainder = table - floor
    remainder[remainder <= _DUST] = 0
    return floor.astype(np.int64), remainder


def _largest(remainder: Floats, wanted: Ints) -> Flags:
    if (wanted < 0).any() or (wanted > (remainder > 0).sum(axis=-1)).any():
        raise ValueError("a row is a person or more from its total")
    return largest(remainder, wanted)


def _hops(raised: Flags, room: Flags, surplus: Ints) -> list[tuple[int, int, Ints]]:
    """The fewest from the column with most to spare to one that is short: each has its two
    columns, and the rows that can pass a person from the first to the second.
    """
    source, shortest = int(surplus.argmax()), int(surplus.argmin())
    able = (raised[source] & room[shortest]).nonzero()[0]
    if surplus[source] > 0 > surplus[shortest] and len(able):
        return [(source, shortest, able)]
    paths: dict[int, list[tuple[int, int]]] = {source: []}
    queue = [source] if surplus[source] > 0 else []
    for column in queue:
        for reached in np.flatnonzero((room & raised[column]).any(axis=1)).tolist():
            if reached not in paths:
                paths[reached] = [*paths[column], (column, reached)]
                if surplus[reached] < 0:
                    return [(a, b, np.flatnonzero(raised[a] & room[b])) for a, b in paths[reached]]
                queue.append(reached)
    raise ValueError("the table is too far from its margins to be rounded to them")
