"""Which of a study's settings are what-ifs, and the study without them."""

from typing import Any

from ..study.model import Study
from ..study.owned_rows import rows_in_force
from ..study.settings import SCENARIO_IN_FORCE, Setting
from ..study.timeline import horizon
from .base import what_if_start
from .fertility.assumed import FERTILITY_METHOD, FERTILITY_PATTERN
from .inputs import VITAL_TARGETS, WHAT_IF_START, WHAT_IF_YEARS, WHAT_IFS
from .migration.assumed import MIGRATION_METHOD
from .mortality.assumed import MORTALITY_METHOD
from .ready import parent_source

RATE_METHODS: tuple[Setting[Any], ...] = (
    FERTILITY_METHOD,
    FERTILITY_PATTERN,
    MORTALITY_METHOD,
    MIGRATION_METHOD,
)


def methods_as_what_ifs(study: Study) -> list[Setting[Any]]:
    """A ready projection has its own rates, so a model in their place departs from it."""
    chosen = [setting for setting in RATE_METHODS if study.get(setting) != setting.default]
    return chosen if parent_source(study) == "table" else []


def has_own_anchor_years(study: Study) -> bool:
    return study.has(VITAL_TARGETS) and any(rows_in_force(study, VITAL_TARGETS)["scenario"])


def has_what_ifs(study: Study) -> bool:
    """Whether the state's rates depart from those of its baseline."""
    return (
        any(study.get(setting) != setting.default for setting in WHAT_IFS)
        or bool(methods_as_what_ifs(study))
        or has_own_anchor_years(study)
    )


def without_what_ifs(study: Study) -> Study:
    """Also without a scenario's own rows. Stages of the baseline are called with this, so that
    their results outlast a change of what-if.
    """
    return study.with_defaults(*WHAT_IFS, *methods_as_what_ifs(study), SCENARIO_IN_FORCE)


def is_period_open(study: Study) -> bool:
    """Whether nothing says yet when a what-if starts or takes hold."""
    unset = study.get(WHAT_IF_START) is None and study.get(WHAT_IF_YEARS) == WHAT_IF_YEARS.default
    return unset and not has_what_ifs(study)


def proposed_start(study: Study, name: str, this_year: int) -> int:
    """The year that a page offers: this one, unless the study has a start of its own."""
    start = what_if_start(study, name)
    free = study.get(WHAT_IF_START) is None and not has_what_ifs(study)
    return this_year if free and start < this_year < horizon(study) else start
