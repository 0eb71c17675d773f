"""The lesson on cohort components."""

from core.arrays import FEMALE
from core.lessons.components import TFR_CHANGES, comparison, exercises, worked
from core.messages import msg
from core.study.ages import age_labels

from ....charts.lessons import cohort_pyramid
from ....display import Field
from ....language import _, number, plain
from ....pickers import pick
from ..lesson import Lesson, Step, arithmetic, controls, show_comparison, show_walk


def _pick(ages: list[str]) -> tuple[int, float]:
    """The cohort's age group at the end of the step, and the change in fertility."""
    left, right = controls()
    with left:
        # The last two groups end up pooled, which is a second idea.
        cohorts = {str(age): ages[at] for at, age in enumerate(worked().ages[:-2])}
        age = pick(
            "learn_cohort",
            _("Follow the women who in 2010 were aged"),
            cohorts,
            help=_("Steps 1 and 2 follow this cohort."),
            default="25",
            look="slider",
        )
    with right:
        change = pick(
            "learn_fertility",
            _("Total fertility, in children per woman"),
            {f"{c:g}": number(worked(c).tfr, ".2f") for c in TFR_CHANGES},
            help=_("The book's rates add up to {tfr:.2f}.", tfr=worked().tfr),
            default="0",
            look="slider",
        )
    return list(cohorts).index(age) + 1, float(change)


def _show() -> None:
    ages = age_labels(worked().ages)
    group, change = _pick(ages)
    now = worked(change)
    step, total, cell = now.step, now.balance, (FEMALE, group)
    survivors, rate = step.survivors[cell], now.migration_rates[cell]
    girls = (step.births, now.girls_share, step.survival[FEMALE, 0], step.closing[FEMALE, 0])
    events = (total.births[0], total.deaths[0], total.migrants[0])
    show_walk(
        cohort_pyramid(now, group),
        Step(
            _("Everyone grows older, and some die"),
            _(
                "Women aged {before} in 2010 are {after} in 2015. The life table says what part "
                "of them survives.",
                before=ages[group - 1],
                after=ages[group],
            ),
            [arithmetic("{} × {.5f} = {}", step.cohort[cell], step.survival[cell], survivors)],
        ),
        Step(
            _("Some arrive and some leave"),
            _("The net migration rate is positive if more arrive, and negative if more leave."),
            [arithmetic("{} × (1 + {.5f}) = {}", survivors, rate, step.closing[cell])],
        ),
        Step(
            _("Children are born"),
            _(
                "Multiply five years by the yearly rate and by the mean number of women. Here are "
                "the mothers aged 20–24; all ages together have {births:,.0f} children.",
                births=step.births,
            ),
            [arithmetic("5 × {.4f} × {} = {}", step.fertility[4], step.women[4], now.births_to(4))],
        ),
        Step(
            _("The newborn fill the bottom of the pyramid"),
            _("Just under half are girls. Those who survive are the girls aged 0–4 in 2015."),
            [arithmetic("{} × {.5f} × {.5f} = {}", *girls)],
        ),
        Step(
            _("Check that nobody is lost"),
            _("The 2010 total, plus births, less deaths, plus net migration, is the 2015 total."),
            [
                arithmetic(
                    "{} + {} − {} + {} = {}", total.population[0], *events, total.population[1]
                )
            ],
        ),
    )
    show_comparison(
        comparison(),
        Field(plain("Age"), ages),
        [plain("Men"), plain("Women")],
        _(
            "The population of 2015, with the book's fertility. The book rounds at each stage and "
            "we do not. Its 125,389 surviving boys are a misprint of the 123,566 in its last "
            "column."
        ),
    )


LESSON = Lesson(
    msg("Components"),
    msg("How does a population move five years on?"),
    msg(
        "A population changes in only three ways: births, deaths and migration. The "
        "cohort-component method applies them to each age group in turn."
    ),
    msg("“Projeções e cenários demográficos”, chapter 21 of the textbook, Table 21.6."),
    _show,
    exercises,
    "rn_state",
    "state",
    msg(
        "A longer projection repeats this step. Open the example and project it to 2050. The "
        "book's migration rates more than double the oldest group at each step, and the top of "
        "the pyramid swells absurdly. Choose “No migration” on the Migration tab, and compare."
    ),
)
