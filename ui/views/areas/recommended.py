"""The recommended method in words, with what it learnt from the study's own past."""

import streamlit as st

from core.history.censuses import indicators
from core.history.indicators import indicator_label
from core.small_areas.gathering import learnt
from core.small_areas.methods.recommended.coefficients import Learnt
from core.study.model import Study

from ...display import Field, show_table
from ...language import _, number, plain


def explain_recommended(study: Study, launch: int) -> None:
    fit = learnt(study, launch)
    st.markdown(
        _(
            "1. **Lead.** How much faster than its parent's typical area did the area grow? Recent "
            "years count most, and extreme leads are tempered, as they seldom repeat.\n"
            "2. **Trend** $g$. Part of that lead goes on, with something for its neighbours' "
            "growth and for its size. The trend fades as $H$ says, with $F$ = {fading:g} years.\n"
            "3. **Indicators.** Each one's latest figures, set against the area's usual rate, "
            "imply a growth $s$ over the $e$ years since the launch. It allows for a rate that "
            "was unusual in the area or around it, and for the young about to come of age. The "
            "projection moves evenly towards it by a weight $w$, which is less where the figures "
            "are few or erratic, or where there are several indicators. A gain that they bear out "
            "has tended to prove larger, and a loss smaller: $A$ = {asymmetry:g} allows for it, up "
            "to a limit.\n"
            "4. **Closure.** All areas are scaled to their parent.",
            fading=fit.trend.fading_years,
            asymmetry=fit.defaults.asymmetry,
        )
    )
    st.markdown(_what_was_tried(fit))
    _show_coefficients(fit, indicators(study)[0].names)


def _what_was_tried(fit: Learnt) -> str:
    if not fit.spans:
        return _(
            "**What it learnt.** This study's past is too short, or has too few areas, to learn "
            "from, so the defaults are used."
        )
    return _(
        "**What it learnt.** The method was tried on this study's own past ({periods}), and moved "
        "from its defaults towards what would have done best.",
        periods=[f"{origin}–{target}" for origin, target in fit.spans],
    )


def _show_coefficients(fit: Learnt, names: tuple[str, ...]) -> None:
    usual, used = fit.usual, fit.trend
    rows = [
        (
            plain("Part of the lead that goes on, in a town of 10,000"),
            usual.persistence,
            used.persistence,
            ".0%",
        ),
        (plain("Part of the neighbours' extra lead"), usual.neighbours, used.neighbours, ".0%"),
        (
            plain("Yearly growth added by twice the size"),
            usual.growth_of_double,
            used.growth_of_double,
            "+.3%",
        ),
        *(
            (
                plain("Weight of {name}", name=indicator_label(name)),
                fit.defaults.kind(name).weight,
                fit.kind(name).weight,
                ".0%",
            )
            for name in names
        ),
    ]
    show_table(
        Field(plain("Coefficient"), [row[0] for row in rows]),
        Field(plain("Default"), [number(row[1], row[3]) for row in rows]),
        Field(plain("In this study"), [number(row[2], row[3]) for row in rows]),
        alt=plain("The method's coefficients, by default and in this study."),
    )
    st.caption(
        _("The defaults for counts every year or five were fitted to six countries' small areas.")
        if usual == fit.defaults.series
        else _("The defaults for censuses were fitted to Brazil's municipalities in 2000–2022.")
    )
