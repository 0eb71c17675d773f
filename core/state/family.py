"""What this family adds to the study format and to a run."""

from functools import partial
from typing import Any

from ..family import Availability, Family, attempt
from ..messages import msg
from ..study.model import Study
from ..study.settings import Setting
from .assumptions import SEX_RATIO_AT_BIRTH
from .base import STEP
from .census_curve import CURVE, CURVE_LOWER, CURVE_UPPER
from .components import COMPONENT_TABLES
from .fertility import assumed as fertility
from .future import OBSERVED_UNTIL, VITAL_TARGETS, WHAT_IF_YEARS
from .graduation import GRADUATION
from .migration import assumed as migration
from .migration.regions import BALANCING_PARENT, INTERNAL_MIGRATION
from .mortality import assumed as mortality
from .names import state_names
from .overview import WHAT_IFS
from .parents import PARENT_SOURCE, SOURCES
from .results import state_results
from .services.rates import SERVICE_RATES, check_services

_SETTINGS: tuple[Setting[Any], ...] = (
    PARENT_SOURCE,
    *WHAT_IFS,
    WHAT_IF_YEARS,
    STEP,
    GRADUATION,
    SEX_RATIO_AT_BIRTH,
    OBSERVED_UNTIL,
    fertility.FERTILITY_METHOD,
    fertility.TFR_LOWER,
    fertility.TFR_UPPER,
    fertility.FERTILITY_PATTERN,
    mortality.MORTALITY_METHOD,
    migration.MIGRATION_METHOD,
    migration.MIGRATION_END_YEAR,
    migration.MIGRATION_END_PERCENT,
    INTERNAL_MIGRATION,
    BALANCING_PARENT,
    CURVE,
    CURVE_LOWER,
    CURVE_UPPER,
)

_SOURCE_LABELS = {
    "components": msg("Cohort components"),
    "table": msg("The ready projection"),
    "curve": msg("A curve through the censuses"),
}


def _availability(study: Study) -> list[Availability]:
    def run_for_all(source: str) -> None:
        for name in state_names(study):
            SOURCES[source](study, name)

    return [attempt(label, partial(run_for_all, key)) for key, label in _SOURCE_LABELS.items()]


STATE = Family(
    msg("State projection"),
    state_results,
    _availability,
    (VITAL_TARGETS, fertility.FERTILITY_TARGET, mortality.MORTALITY_LIMIT, SERVICE_RATES),
    _SETTINGS,
    (check_services,),
    main_tables=COMPONENT_TABLES,
)
