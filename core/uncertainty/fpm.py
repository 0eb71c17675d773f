"""The coefficients of Brazil's Fundo de Participação dos Municípios, and the odds of each."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from ..history.plausibility import is_brazilian
from ..messages import msg
from ..study.model import Study
from ..study.parsing import vocabulary
from .area_draws import central_projection
from .bands import group_forecast, latest_figures
from .inputs import BRACKETS, FPM_BRACKETS, bracket_limits
from .questions import bracket_chances, bracket_of, likeliest_bracket

COEFFICIENTS = np.arange(6, 41, 2) / 10
"""One for each of `FPM_BRACKETS`, and the open one (Decreto-Lei 1.881/1981, art. 1)."""
CAPITALS = frozenset(
    vocabulary(
        "1100205 1200401 1302603 1400100 1501402 1600303 1721000 2111300 2211001 2304400 2408102 "
        "2507507 2611606 2704302 2800308 2927408 3106200 3205309 3304557 3550308 4106902 4205407 "
        "4314902 5002704 5103403 5208707 5300108"
    )
)
FPM_RULES = msg(
    "The coefficients are those of Decreto-Lei 1.881/1981, by population alone. State capitals "
    "follow other rules, and LC 198/2023 spreads a fall over ten years, so the coefficient in "
    "force may be higher. The odds are of the true population: until the next census, transfers "
    "follow IBGE's yearly estimates."
)


@dataclass(frozen=True, eq=False)
class Coefficients:
    """One municipality: its latest official figure, of the year `since`, with the bracket that it
    gives, and the chance of each bracket in the `year` asked for.
    """

    capital: bool
    since: int
    people: float
    start: int
    year: int
    chances: Floats

    @property
    def has_odds(self) -> bool:
        """A year that has an official figure, or is earlier than one, is no matter of chance."""
        return not self.capital and self.year > self.since

    @property
    def now(self) -> float:
        return float(COEFFICIENTS[self.start])

    @property
    def bracket(self) -> tuple[int | None, int | None]:
        """The fewest and the most people that give its coefficient, where there is such a limit."""
        return (
            FPM_BRACKETS[self.start - 1] + 1 if self.start else None,
            FPM_BRACKETS[self.start] if self.start < len(FPM_BRACKETS) else None,
        )

    @property
    def down(self) -> float:
        return float(self.chances[: self.start].sum())

    @property
    def same(self) -> float:
        return float(self.chances[self.start])

    @property
    def up(self) -> float:
        return float(self.chances[self.start + 1 :].sum())

    @property
    def likeliest(self) -> float:
        return float(COEFFICIENTS[likeliest_bracket(self.chances[None], np.array([self.start]))[0]])


def has_fpm(study: Study) -> bool:
    """Whether the study has the FPM's brackets, or is of Brazil and has no others."""
    if study.has(BRACKETS):
        return tuple(bracket_limits(study)) == FPM_BRACKETS
    return is_brazilian(central_projection(study).areas)


def place_coefficients(study: Study, code: str, year: int) -> Coefficients | None:
    if not has_fpm(study):
        return None
    forecast, limits = group_forecast(study, (code,)), np.array(FPM_BRACKETS)
    since, people = latest_figures(study, int(forecast.years[-1]))
    own = people[[central_projection(study).areas.position[code]]]
    chances = bracket_chances(forecast.draws[:, year - forecast.years[0]][None], limits)[0]
    return Coefficients(
        code in CAPITALS, since, float(own[0]), int(bracket_of(own, limits)[0]), year, chances
    )
