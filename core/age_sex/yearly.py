"""Something that depends on the areas' ages, in every year, without fitting every year's ages."""

from collections.abc import Callable

import numpy as np

from ..arrays import Floats, ratio
from ..small_areas.projection import baseline_areas
from ..state.dated import Dated
from ..state.what_ifs import without_what_ifs
from ..study.model import Study
from ..study.stage import stage
from .baseline import AgeSex, baseline_age_sex
from .cohorts import COHORT_YEARS
from .gathering import basis_of
from .projection import project_age_sex
from .totals import project_areas
from .what_ifs import changed_years

Measure = Callable[[Study, AgeSex], Floats]
"""Some counts [kind, area], given the study without its what-ifs. Results are cached under the
function, so it must be one of a module's own.
"""


def per_person(study: Study, name: str, measure: Measure) -> tuple[Floats, Floats]:
    """Some counts of one parent's areas, over their people, as [kind, area, year]: in the
    baseline, and in the final results. An area with nobody has its parent's.

    The baseline is measured at the launch, a year later, every fifth year, the horizon and
    whenever a special population changes, and is linear in between. What a what-if, an event or a
    pin changes is measured in its own years, so that it moves no earlier one.
    """
    plain, final = without_what_ifs(study), project_areas(study)
    years, members = final.years, dict(final.areas.by_parent())[name]
    baseline = _baseline_lines(plain, name, measure)
    moved = (final.population != baseline_areas(study).population)[members].any(axis=0)
    changed = baseline.copy()
    for year in np.union1d(years[moved], changed_years(study, name)).tolist():
        now = _rates(plain, project_age_sex(study, name, year), measure)
        changed[..., year - years[0]] += now - _baseline_rates(plain, name, measure, year)
    return baseline, changed.clip(min=0)


@stage
def _baseline_lines(plain: Study, name: str, measure: Measure) -> Floats:
    years = baseline_areas(plain).years
    shifts = np.diff(basis_of(plain, name).special.totals(years)).any(axis=0)
    knots = np.unique(
        [*years[::COHORT_YEARS], *years[[1, -1]], *years[:-1][shifts], *years[1:][shifts]]
    )
    measured = np.stack([_baseline_rates(plain, name, measure, year) for year in knots.tolist()])
    return Dated(knots.astype(np.float64), measured).at(years.astype(np.float64)).transpose(1, 2, 0)


@stage
def _baseline_rates(plain: Study, name: str, measure: Measure, year: int) -> Floats:
    return _rates(plain, baseline_age_sex(plain, name, year), measure)


def _rates(plain: Study, part: AgeSex, measure: Measure) -> Floats:
    counts, sizes = measure(plain, part), part.population.sum(axis=(1, 2))
    average = ratio(counts.sum(axis=1, keepdims=True), float(sizes.sum()))
    return np.where(sizes > 0, ratio(counts, sizes), average)
