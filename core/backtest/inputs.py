"""The table and the settings of the back-test."""

from ..messages import msg
from ..study.settings import YEAR_BOUNDS, Setting

BACKTEST_LAUNCH: Setting[int | None] = Setting(
    "backtest_launch",
    "integer",
    None,
    msg("Project from"),
    msg("The census that the back-test starts from. If blank: about ten years before the target."),
    YEAR_BOUNDS,
)
BACKTEST_TARGET: Setting[int | None] = Setting(
    "backtest_target",
    "integer",
    None,
    msg("Score against"),
    msg("The later census that the back-test is scored against. If blank: the last."),
    YEAR_BOUNDS,
)
BACKTEST_PARENT = Setting(
    "backtest_parent",
    "choice",
    "counted",
    msg("State's total"),
    msg(
        "The counted total tests the sharing alone. The projected one adds the parent's own error."
    ),
    choices={"counted": msg("As counted"), "projected": msg("As projected")},
)
BACKTEST_INDICATORS = Setting(
    "backtest_indicators",
    "flag",
    True,
    msg("Use later indicators"),
    msg(
        "On: indicators up to the target year are used, as in an estimate of the present. "
        "Off: only those up to the launch, as in a true forecast."
    ),
)
