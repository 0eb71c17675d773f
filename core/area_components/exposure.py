"""How many of its parent's births and deaths each area's ages lead one to expect."""

from dataclasses import dataclass

import numpy as np

from ..age_sex.baseline import AgeSex, baseline_age_sex
from ..age_sex.gathering import basis_of
from ..age_sex.totals import project_areas
from ..age_sex.yearly import per_person
from ..arrays import FEMALE, Floats, Ints, ratio
from ..state.events import settlers_rates
from ..study.ages import regroup
from ..study.model import Study
from ..study.stage import stage

_YEARS_INTO_OPEN_GROUP = 5


@dataclass(frozen=True, eq=False)
class Exposure:
    """[area, year], for the twelve months from each year but the last. `births` and `deaths` are
    weights. `mothers` are the births that one child per woman would give, at the parent's ages of
    childbearing; they are NaN where the areas have no ages.
    """

    births: Floats
    deaths: Floats
    mothers: Floats


def exposure_by_size(people: Ints) -> Exposure:
    mean = _means(people.astype(np.float64))
    return Exposure(mean, mean, np.full(mean.shape, np.nan))


def exposure_by_age(study: Study, name: str, members: Ints) -> Exposure:
    """Births go as the baseline's infants of the year after, so that they agree with the ages.
    What-ifs, events and pins change them as they change the women.
    """
    baseline, final = per_person(study, name, _at_risk)
    _, mothers, dying = final * project_areas(study).population[members]
    per_mother = ratio(baseline[0], baseline[1])[:, 1:]
    return Exposure(per_mother * _means(mothers), _means(dying), _means(mothers))


def _at_risk(study: Study, part: AgeSex) -> Floats:
    """Each area's infants, `mothers`, and deaths at the parent's rates, as [3, area]."""
    bearing, dying = _by_age(study, part.parent, part.year)
    mothers = part.population[:, FEMALE] @ bearing[FEMALE]
    return np.stack([part.infants, mothers, np.tensordot(part.population, dying)])


@stage
def _by_age(study: Study, name: str, year: int) -> tuple[Floats, Floats]:
    """The share of a woman's children that she has in a year, and the chance of dying."""
    rates, basis = settlers_rates(study, name), basis_of(study, name)
    groups = baseline_age_sex(study, name, year).ages
    at = min(year - int(basis.years[0]), len(rates.survival) - 1)
    pattern = basis.parent.singles(year) + 1e-9
    singles = np.arange(pattern.shape[-1])
    ages = np.append(singles[:-1], singles[-1] + _YEARS_INTO_OPEN_GROUP)
    ages = ages.clip(max=rates.survival.shape[-1] - 1)
    fertility = ratio(rates.fertility[at], rates.fertility[at].sum())[ages]
    bearing, dying = (
        regroup(pattern * by_age, singles, groups) / regroup(pattern, singles, groups)
        for by_age in (fertility, 1 - rates.survival[at][:, ages])
    )
    return bearing, dying


def _means(values: Floats) -> Floats:
    return (values[:, :-1] + values[:, 1:]) / 2
