"""The settings and the table that the probabilistic forecast adds to a study."""

import numpy as np

from ..arrays import Ints
from ..messages import msg
from ..study.model import Study
from ..study.schema import MOST_PEOPLE, Column, Table
from ..study.settings import Setting

PARENT_UNCERTAINTY = Setting(
    "parent_uncertainty",
    "choice",
    "included",
    msg("The state's uncertainty"),
    msg("Leave it out to take the parent's total as exact, and see only how it may be shared."),
    choices={"included": msg("Included"), "none": msg("Left out")},
)
INTERVAL_METHOD = Setting(
    "interval_method",
    "choice",
    "calibrated",
    msg("Bands from"),
    msg("The errors that projections really made, or random changes to the migration matrix."),
    choices={"calibrated": msg("Past errors (calibrated)"), "matrix": msg("Growth matrix")},
)
INTERVAL_EVERY_YEAR = Setting(
    "interval_every_year",
    "flag",
    False,
    msg("Bands for every year in downloads"),
    msg("Otherwise bands are written for every fifth year and the horizon."),
)
PARENT_SPREAD = Setting(
    "parent_spread",
    "number",
    3.5,
    msg("State's total (± %)"),
    msg(
        "For a parent given as a table or a curve: its 80% band after ten years. The band widens "
        "in proportion to the years ahead."
    ),
    (0, 25),
    0.5,
)
FERTILITY_SPREAD = Setting(
    "fertility_spread",
    "number",
    15.0,
    msg("Total fertility (± %)"),
    msg("The 80% band around the assumed total fertility, after ten years."),
    (0, 50),
)
LIFE_EXPECTANCY_SPREAD = Setting(
    "life_expectancy_spread",
    "number",
    1.5,
    msg("Life expectancy at birth (± years)"),
    msg(
        "The 80% band around the assumed life expectancy, after ten years. It is not used when "
        "mortality is by Lee-Carter from three dates or more, which has a spread of its own."
    ),
    (0, 5),
    0.1,
)
MIGRATION_SPREAD = Setting(
    "migration_spread",
    "number",
    3.0,
    msg("Net migration (± per 1,000)"),
    msg(
        "The 80% band around the assumed yearly net migration, after ten years. The default suits "
        "a state; a large country needs less, and a town more."
    ),
    (0, 30),
    0.5,
)
BRACKETS = Table(
    "population_brackets",
    msg("Population brackets"),
    msg("The most people that each bracket holds. An open bracket follows the last."),
    (Column("upper_limit", "integer", msg("Upper limit"), bounds=(0, MOST_PEOPLE)),),
    key=("upper_limit",),
)

ROUND_BRACKETS = (5_000, 10_000, 20_000, 50_000, 100_000, 500_000, 1_000_000)
FPM_BRACKETS = tuple(
    1_698 * units for units in (6, 8, 10, 14, 18, 22, 26, 30, 36, 42, 48, 54, 60, 68, 76, 84, 92)
)
"""Brazil's Fundo de Participação dos Municípios, outside the capitals: 10,188 to 156,216."""


def bracket_limits(study: Study) -> Ints:
    """The study's, in ascending order, or else round numbers."""
    given = study.optional(BRACKETS)
    return np.sort(np.array(ROUND_BRACKETS if given is None else given["upper_limit"], np.int64))
