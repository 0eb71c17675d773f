"""Fitting the recommended method's defaults to real counts, leaving a country or a state out."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from unittest.mock import patch

import numpy as np
from scipy.optimize import least_squares

from core.arrays import Floats
from core.history.indicators import BIRTHS, DEATHS, VOTERS
from core.small_areas import gathering
from core.small_areas.methods.recommended.coefficients import (
    DEFAULTS,
    Defaults,
    IndicatorKind,
    Learnt,
    TrendCoefficients,
)
from core.small_areas.methods.recommended.learning import Rehearsal, least_absolute, trend_misses
from core.small_areas.methods.recommended.model import effects
from core.small_areas.methods.spans import past_spans
from core.study.model import Study
from core.study.stage import CACHE

from .real_studies import brazil_2022, brazil_until_2010, country, with_ages, world_tests

EARLIER_WEIGHT = 0.25
"""Of Brazil's 2000–2010 beside 2010–2022: its counts and its registers were poorer."""
Periods = Sequence[tuple[float, list[Rehearsal]]]
"""Each with its weight in a fit."""


@contextmanager
def using(defaults: Defaults) -> Iterator[None]:
    """Run Coorte with other defaults."""
    CACHE.clear()
    with patch.object(gathering, "DEFAULTS", defaults):
        yield
    CACHE.clear()


@cache
def without_countries(*left_out: str) -> Defaults:
    """Each other country weighs the same, with up to four periods that end by its target."""
    periods = []
    for name, (_, target) in world_tests().items():
        if name not in left_out:
            own = _periods(country(name), target)
            periods += [(1 / len(own), list(period.values())) for period in own]
    return replace(DEFAULTS, series=_trend(periods, DEFAULTS.series, 3))


@cache
def without_states(*left_out: str) -> Defaults:
    """The trend is fitted first, and then the indicators: births and deaths, voters, and all three.
    What ages add comes last, so that a study without them loses nothing.
    """
    early, late = (
        [trial for state, trial in _aged(study, last).items() if state not in left_out]
        for study, last in ((brazil_until_2010(), 2010), (brazil_2022(), 2022))
    )
    censuses = _trend([(EARLIER_WEIGHT, early), (1, late)], DEFAULTS.censuses, 4)
    periods = [
        (EARLIER_WEIGHT, early),
        (1, _with(late, BIRTHS, DEATHS)),
        (1, _with(late, VOTERS)),
        (1, late),
    ]
    return _indicators(periods, replace(DEFAULTS, censuses=censuses))


def _with(period: list[Rehearsal], *names: str) -> list[Rehearsal]:
    return [replace(one, signals=[s for s in one.signals if s.name in names]) for one in period]


@cache
def _aged(study: Study, last: int) -> dict[str, Rehearsal]:
    return _periods(with_ages(study), last)[0]


@cache
def _periods(study: Study, last: int) -> list[dict[str, Rehearsal]]:
    past = gathering.past_of(study, last)
    return [past.rehearsals(*span) for span in past_spans(past.history.census_years)]


def _trend(periods: Periods, usual: TrendCoefficients, free: int) -> TrendCoefficients:
    """Least absolute log error, as a share of each period's own; of the first `free` terms."""
    nothing, parts = TrendCoefficients(0, 0, 0, 0, usual.fading_years), []
    for weight, period in periods:
        terms, growth = trend_misses(period, nothing)
        parts.append((terms[:, :free], growth, np.full(len(growth), weight / abs(growth).sum())))
    terms, growth, weights = (np.concatenate(part) for part in zip(*parts, strict=True))
    own, around, size, by_size = np.pad(least_absolute(terms, growth, weights), (0, 4 - free))
    return TrendCoefficients(own, around, size, by_size, usual.fading_years)


def _indicators(periods: Periods, defaults: Defaults) -> Defaults:
    def built(x: Floats, youth: float) -> Defaults:
        kinds = {
            BIRTHS: IndicatorKind(x[0], x[1], coming_of_age=youth),
            DEATHS: IndicatorKind(x[2], x[3]),
            VOTERS: IndicatorKind(x[4], x[5], x[9], x[6], youth),
        }
        return replace(defaults, kinds=kinds, most_weight=x[7], asymmetry=x[8])

    def residuals(x: Floats, youth: float = 0) -> Floats:
        fit, parts = Learnt.nothing(False, built(x, youth)), []
        for weight, period in periods:
            errors = np.concatenate([_errors(trial, fit) for trial in period])
            loss = np.hypot(errors, 0.02) - 0.02
            parts.append(np.sign(errors) * np.sqrt(weight * loss / len(errors)))
        return np.concatenate(parts)

    fit = least_squares(residuals, [0.4, 0.4, 0.2, 0.4, 0.5, 0, 0, 0.8, 1, 0], ftol=1e-5).x

    def by_youth(x: Floats) -> Floats:
        return residuals(fit, x[0])

    return built(fit, least_squares(by_youth, [0.1], ftol=1e-5).x[0])


def _errors(trial: Rehearsal, fit: Learnt) -> Floats:
    moves = effects(trial.past, trial.signals, trial.ahead, fit)
    return trial.centred(np.sum(list(moves.values()), axis=0)[:, 0] - trial.growth)
