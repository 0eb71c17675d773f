"""Whole persons that keep both margins of a table. Every cell goes to its floor or its ceiling."""

from functools import lru_cache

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
    return floor + largest(remainder, _lacking(floor, remainder, rows))


def round_table(table: Floats, rows: Ints, columns: Ints, luck: Floats | None = None) -> Ints:
    """Round a table whose gaps to these margins add up to under one person.

    Rows are rounded by largest remainders. Then persons move within rows, from columns that have
    too many to columns that have too few, by way of other columns if need be. These are the
    augmenting paths of a flow problem, so they find a rounding whenever there is one.

    With `luck`, a cell ranks by the log odds of its remainder plus its luck, and so is raised
    about as often as its remainder says.

    >>> round_table(np.full((2, 2), 0.5), np.array([1, 1]), np.array([1, 1])).tolist()
    [[0, 1], [1, 0]]
    """
    if len(columns) > len(rows):
        return round_table(table.T, columns, rows, None if luck is None else luck.T).T
    floor, remainder = _parts(table)
    rank = remainder if luck is None else np.log((remainder + 1e-300) / (1 - remainder)) + luck
    raised = np.ascontiguousarray(largest(rank, _lacking(floor, remainder, rows)).T)
    rank = np.ascontiguousarray(rank.T)
    room = ~raised & (remainder > 0).T
    surplus = floor.sum(axis=0) + raised.sum(axis=1) - columns
    while np.count_nonzero(surplus):
        hops = _hops(raised, room, surplus)
        source, sink = hops[0][0], hops[-1][1]
        count = min(surplus[source], -surplus[sink], *(len(able) for _, _, able in hops))
        for a, b, able in hops:
            moved = able[_least((rank[a] - rank[b])[able], count)]
            raised[a][moved] = room[b][moved] = False
            raised[b][moved] = room[a][moved] = True
        surplus[source] -= count
        surplus[sink] += count
    return floor + raised.T


@lru_cache(maxsize=64)
def fixed_luck(rows: int, columns: int) -> Floats:
    """Logistic quantiles, evenly spread along every row and column, and the same each time."""
    evenly = (
        np.add.outer(np.arange(1, rows + 1) * 2**0.5, np.arange(columns) * (1 + 5**0.5) / 2) % 1
    )
    luck: Floats = np.log(evenly / (1 - evenly))
    luck.flags.writeable = False
    return luck


def _parts(table: Floats) -> tuple[Ints, Floats]:
    floor = np.floor(table + _DUST)
    remainder = table - floor
    remainder[remainder <= _DUST] = 0
    return floor.astype(np.int64), remainder


def _lacking(floor: Ints, remainder: Floats, rows: Ints) -> Ints:
    wanted: Ints = rows - floor.sum(axis=-1)
    if (wanted < 0).any() or (wanted > (remainder > 0).sum(axis=-1)).any():
        raise ValueError("a row is a person or more from its total")
    return wanted


def _least(costs: Floats, count: int) -> Ints:
    """The positions of so many. Only a tie for the last place needs the slower, stable sort."""
    order = costs.argsort()
    if count < len(costs) and costs[order[count - 1]] == costs[order[count]]:
        order = costs.argsort(kind="stable")
    return order[:count]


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
