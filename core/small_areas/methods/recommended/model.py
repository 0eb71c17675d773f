"""The recommended method. `docs/accuracy/small_areas.md` tells how its defaults were fitted."""

from collections.abc import Iterator

import numpy as np

from ....arrays import Floats
from ....history.indicators import indicator_label
from ....messages import msg
from ...basis import History, Remark, Split, WorkingColumn
from ...closure import shares_of
from ..spans import is_series
from .coefficients import Learnt
from .signals import Signal, signal
from .trends import Trends, faded, tempered, trends

MOVE = "move_"
"""Begins the name of each step of the working that is a number of people gained or lost."""
LARGEST_MOVE = 0.3
"""Beyond this log gain or loss the asymmetry stops growing, so it never reverses two areas."""


def recommended(history: History, parent: Floats) -> Split:
    """Multiply each launch count by its effects, and scale to the parent."""
    past, fit = trends(history), history.learnt or Learnt.nothing(is_series(history.census_years))
    kept = fit.trend.persistence + fit.trend.persistence_by_size * past.order
    signals = {name: signal(history, name) for name in history.indicators.names}
    usable = [found for found in signals.values() if found]
    labels = {
        "trend": msg("Its past growth against the rest"),
        "neighbours": msg("Its neighbours' growth"),
        "size": msg("Its size"),
        "asymmetry": msg("Gains outlast losses"),
    } | {f"from_{name}": msg("Recorded {name}", name=indicator_label(name)) for name in signals}

    weights = history.launch[:, None] * np.ones(len(parent))
    reached = shares_of(history.launch) * parent[-1]
    working = [
        WorkingColumn("lead", msg("Past lead over the typical area, a year"), past.lead, "+.2%"),
        WorkingColumn("around", msg("Neighbours' past lead, a year"), past.neighbours, "+.2%"),
        WorkingColumn("kept", msg("Part of the lead that goes on"), kept, ".0%"),
        WorkingColumn(
            f"{MOVE}parent", msg("The parent's growth"), reached - history.launch, "+,.0f"
        ),
    ]
    for name, effect in effects(past, usable, history.ahead, fit).items():
        weights = weights * np.exp(effect)
        before, reached = reached, shares_of(weights[:, -1]) * parent[-1]
        working.append(WorkingColumn(MOVE + name, labels[name], reached - before, "+,.0f"))
    return Split(shares_of(weights) * parent, tuple(working), tuple(_remarks(history, signals)))


def effects(past: Trends, signals: list[Signal], ahead: Floats, fit: Learnt) -> dict[str, Floats]:
    """The log of each factor on the launch count, as [area, year]."""
    years = faded(ahead, fit.trend)
    found: dict[str, Floats] = {k: np.outer(v, years) for k, v in past.rates(fit.trend).items()}
    informed = np.zeros_like(found["trend"])
    for sign, weight in zip(signals, trusted_weights(signals, fit), strict=True):
        part = np.outer(weight, sign.build_up(ahead))
        found[f"from_{sign.name}"] = part * surprise(past, sign, fit)[:, None]
        informed += part
    if signals:
        moved = tempered(np.sum(list(found.values()), axis=0), LARGEST_MOVE)
        found["asymmetry"] = fit.defaults.asymmetry * informed * moved**2
    return found


def surprise(past: Trends, sign: Signal, fit: Learnt) -> Floats:
    """The log growth that an indicator implies, beyond the trend's by the same date."""
    expected = sum(past.rates(fit.trend).values()) * faded(np.array([sign.reach]), fit.trend)
    return np.asarray(sign.growth(fit.kind(sign.name)) - expected)


def trusted_weights(signals: list[Signal], fit: Learnt) -> list[Floats]:
    """Each area's weights. Indicators say much the same, so together they are held to a limit."""
    weights = [fit.kind(sign.name).weight * sign.trust for sign in signals]
    most = max((fit.defaults.most_weight, *(min(fit.kind(s.name).weight, 1) for s in signals)))
    crowding = np.maximum(np.sum(weights, axis=0) / most, 1)
    return [weight / crowding for weight in weights]


def _remarks(history: History, signals: dict[str, Signal | None]) -> Iterator[Remark]:
    if len(history.census_years) < 2:
        yield Remark(msg("With one census there is no past growth to go on. Add an earlier one."))
    for name, found in signals.items():
        dates, label = history.indicators.dates(name), indicator_label(name)
        if found is None:
            text = msg(
                "The indicator “{name}” was not used: it needs figures from about the time of the "
                "launch, and later ones.",
                name=label,
            )
            yield Remark(text, level="info")
        elif dates[-1] < history.years[-1]:
            text = msg(
                "The indicator “{name}” ends in {year:d}. The gain or loss that it had shown by "
                "then is kept, but soon stops growing.",
                name=label,
                year=int(dates[-1]),
            )
            yield Remark(text, level="info")
