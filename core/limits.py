"""The largest inputs that Coorte takes on. Each is well above real use."""

from dataclasses import dataclass

from .messages import Message, msg
from .notes import Problem, StudyError


class OverLimitError(StudyError):
    """The input is too large, so there is no point in trying to read it another way."""


@dataclass(frozen=True)
class Limit:
    most: int
    subject: Message
    remedy: Message

    def enforce(self, amount: float, source: str) -> None:
        """Refuse an amount over the limit. Call this before allocating anything of that size."""
        if amount > self.most:
            what = msg(
                "{subject}: {amount:,.0f} is over the limit of {most:,}.",
                subject=self.subject,
                amount=amount,
                most=self.most,
            )
            raise OverLimitError([Problem(source, what, self.remedy)])


_SPLIT_FILE = msg("Keep only the sheets and rows that you need, or split the file.")
_SPLIT_STUDY = msg("Shorten the horizon, or split the study by parent.")

FILE_MEGABYTES = Limit(200, msg("File size in megabytes"), _SPLIT_FILE)
UNPACKED_MEGABYTES = Limit(1_000, msg("Unpacked size in megabytes"), _SPLIT_FILE)
CELLS = Limit(20_000_000, msg("Number of cells"), _SPLIT_FILE)
ROWS = Limit(4_000_000, msg("Number of rows"), _SPLIT_FILE)
COLUMNS = Limit(16_384, msg("Number of columns"), _SPLIT_FILE)
FIGURES = Limit(6_000_000, msg("Number of figures to import"), _SPLIT_FILE)
TABLES = Limit(1_000, msg("Number of tables in a file"), _SPLIT_FILE)
AREAS = Limit(60_000, msg("Number of areas"), msg("Split the study by parent."))
DATES = Limit(1_000, msg("Number of different years in a file"), _SPLIT_FILE)
YEARS_AHEAD = Limit(150, msg("Years to the horizon"), msg("Choose an earlier horizon."))
MOST_DRAWS = 20_000
RESULT_CELLS = Limit(20_000_000, msg("Result size (areas × years × groups)"), _SPLIT_STUDY)
DRAW_CELLS = Limit(
    2_000_000_000,
    msg("Simulation size (draws × areas or flows × years)"),
    msg("Use fewer draws, or shorten the horizon."),
)
