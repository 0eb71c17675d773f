"""A parent's total in each draw."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints, ratio
from ..small_areas.projection import AreaProjection
from ..state.components import components
from ..state.dated import Dated
from ..state.projection import state_source
from ..study.model import Study
from ..study.settings import DRAWS, SEED
from ..study.stage import stage
from .inputs import PARENT_SPREAD, PARENT_UNCERTAINTY
from .paths import Z_80, Shocks, generator, normal_paths
from .state_draws import drawn_steps

SHARED_VARIANCE = 0.3
"""The part of a stated spread's variance that all of a study's parents have in common."""


@dataclass(frozen=True, eq=False)
class TotalDraws:
    """`draws` is [draw, year], unrounded."""

    years: Ints
    draws: Floats


def is_by_components(study: Study) -> bool:
    """Whether the baseline is our own projection, and not a table or a curve."""
    return state_source(study) == "components"


def parent_draws(study: Study, projection: AreaProjection, parent: int) -> Floats:
    """What a parent's areas add up to, as [year, draw]."""
    name, years = projection.areas.parent_names[parent], projection.years
    if study.get(PARENT_UNCERTAINTY) == "none":
        factors = np.ones((len(years), study.get(DRAWS)))
    elif is_by_components(study):
        factors = component_factors(study, name, years.astype(np.float64))
    else:
        factors = _stated_yearly(study, name, len(years))
    return np.asarray(factors * projection.parent_totals[parent, :, None])


@stage
def component_totals(study: Study, name: str) -> TotalDraws:
    """At the base year and at the end of each step."""
    central = components(study, name)
    totals = {int(central.years[0]): np.full(study.get(DRAWS), central.population[0].sum())}
    totals |= {step.year: step.population.sum(axis=(1, 2)) for step in drawn_steps(study, name)}
    return TotalDraws(np.array(list(totals)), np.column_stack(list(totals.values())))


def stated_factors(study: Study, name: str, ahead: Ints) -> Floats:
    """Each draw over the projection, [year, draw], for a parent with no components to vary."""
    shock = parent_shocks(study, name)
    deviations = np.log1p(study.get(PARENT_SPREAD) / 100) / Z_80 * ahead / 10
    return np.asarray(np.exp(deviations[:, None] * np.array(list(normal_paths(shock, ahead)))))


@stage
def _stated_yearly(study: Study, name: str, years: int) -> Floats:
    return stated_factors(study, name, np.arange(years))


def component_factors(study: Study, name: str, dates: Floats) -> Floats:
    """Each draw over the projection, [date, draw], for a parent by components."""
    central, drawn = components(study, name), component_totals(study, name)
    expected = np.interp(dates, central.years, central.population.sum(axis=(1, 2)))
    return ratio(Dated(drawn.years.astype(np.float64), drawn.draws.T).at(dates), expected[:, None])


def parent_shocks(study: Study, name: str, *purpose: str) -> Callable[[], Shocks]:
    """A source of one shock for each draw, which a study's parents partly share."""
    draws, seed = study.get(DRAWS), study.get(SEED)
    common, own = generator(seed, "parents", *purpose), generator(seed, "parent", name, *purpose)

    def shock() -> Shocks:
        shared, alone = (rng.standard_normal(draws, dtype=np.float32) for rng in (common, own))
        return np.asarray(SHARED_VARIANCE**0.5 * shared + (1 - SHARED_VARIANCE) ** 0.5 * alone)

    return shock
