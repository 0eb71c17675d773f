"""How the bands are calculated, with this study's numbers."""

import streamlit as st

from core.place.choice import Place
from core.study.model import Study
from core.uncertainty import wording
from core.uncertainty.area_draws import central_projection
from core.uncertainty.error_model import ErrorModel, error_model, worked_width
from core.uncertainty.inputs import INTERVAL_METHOD, PARENT_SPREAD
from core.uncertainty.parent_draws import is_by_components
from core.uncertainty.state_draws import FERTILITY_MEMORY, MIGRATION_MEMORY

from ... import session
from ...display import Field, show_table
from ...language import _, formula_number, plain


def show_area_calculation(place: Place) -> None:
    study = session.study()
    if study.get(INTERVAL_METHOD) == "matrix":
        st.markdown(
            _(
                "Each draw changes the rates of the growth matrix at random, and projects the "
                "areas with it. “Growth matrix”, at the top of the page, shows the working."
            )
        )
    else:
        _show_width(study, place)
        _show_calibration(error_model(study))
        st.markdown(
            _(
                "**3. Draws.** Each draw gives every area an error e, of which 80% lie within ±1 "
                "and 95% within ±{tail:.2f}. It lasts from year to year, and is partly shared "
                "with nearby areas and with those of like size. The projection p becomes:",
                tail=error_model(study).tail,
            )
        )
        st.latex(r"q_i = p_i \, \exp(w_i \, e_i)")
    st.markdown(_("The areas are then scaled to that draw's total of the parent, T:"))
    st.latex(r"x_i = T \, \frac{q_i}{\sum_j q_j}")
    st.markdown(" ".join(map(_, (wording.about_parent(study), wording.about_draws(study)))))
    st.caption(_(wording.LEFT_OUT))


def _show_width(study: Study, place: Place) -> None:
    projection = central_projection(study)
    worked, model = worked_width(study, place.codes), error_model(study).defaults.model
    st.markdown(
        _(
            "**1. Width.** Errors are larger in small areas (s: size over 10,000), in those that "
            "grew unlike the others (g), where growth was uneven (u), and further ahead (h years). "
            "For {area} in {year}:",
            area=projection.areas.labels[worked.area],
            year=projection.years[-1],
        )
    )
    powers = (*model.powers, model.horizon_power)
    numbers = [formula_number(value, ",.2f") for value in worked.predictors]
    start = formula_number(model.width, "g")

    def product(terms: list[str], quickening: str) -> str:
        raised = (f"{t}^{{{formula_number(p, 'g')}}}" for t, p in zip(terms, powers, strict=True))
        pace = [rf"e^{{{formula_number(model.pace, 'g')} \, {quickening}}}"] if model.pace else []
        return r" \times ".join([start, *raised, *pace])

    filled = product(numbers, f"({formula_number(worked.quickening, '.2f')})")
    st.latex(f"v = {product(['s', 'g', 'u', '(h/10)'], 'a')}")
    st.latex(f"v = {filled} = {formula_number(worked.default, '.3f')}")
    if model.pace:
        st.caption(_("a is how much faster the parent grows than it did, in points a year."))
    st.markdown(
        _(
            "**2. Calibration.** d is how far the chosen method is from the recommended one, and f "
            "how much larger or smaller the method's past errors were than such widths:"
        )
    )
    f, v, d, w = (
        formula_number(value, ".3f")
        for value in (worked.factor, worked.default, worked.departure, worked.width)
    )
    st.latex(rf"w = f \sqrt{{v^2 + d^2}} = {f} \sqrt{{{v}^2 + {d}^2}} = {w}")


def _show_calibration(model: ErrorModel) -> None:
    if (evidence := model.evidence) is None:
        st.caption(_("This study has no back-test, so f is 1."))
        return
    factors = []
    for years, bare, informed in zip(
        evidence.horizons, evidence.plain, evidence.informed, strict=True
    ):
        factors.append(Field(plain("f at {years} years", years=years), informed.factors, ".2f"))
        if (bare.factors != informed.factors).any():
            label = plain("At {years} years, without indicators", years=years)
            factors.append(Field(label, bare.factors, ".2f"))
    show_table(
        Field(plain("Size at the launch"), wording.SIZE_LABELS),
        Field(plain("Areas tested"), evidence.areas, ",.0f"),
        *factors,
        alt=plain("The calibration factor of each size class."),
    )
    st.caption(
        _(
            "The back-tests: {periods}. The fewer they are and the fewer their areas, the closer a "
            "factor stays to the others and to 1.",
            periods=[f"{origin}–{target}" for origin, target in evidence.spans],
        )
    )


def show_state_calculation(name: str) -> None:
    study = session.study()
    if is_by_components(study):
        st.markdown(
            _(
                "Each draw is a whole cohort-component projection, with its own rates.\n\n"
                "- **Fertility** strays from the assumed path, and keeps {fertility:.0%} of the "
                "gap from one year to the next.\n"
                "- **Mortality** follows a random walk around the assumed path.\n"
                "- **Net migration** strays too, and keeps {migration:.0%} of the gap.\n"
                "- **Chance**: births are Poisson and survivors binomial, which matters only in "
                "small populations.\n\n"
                "A gap z with the yearly memory φ moves by normal shocks ε:",
                fertility=FERTILITY_MEMORY,
                migration=MIGRATION_MEMORY,
            )
        )
        st.latex(r"z_{t+1} = \varphi \, z_t + \varepsilon_t")
    else:
        st.markdown(_("Each draw multiplies the projection P, h years ahead, by a random factor:"))
        spread = formula_number(study.get(PARENT_SPREAD), "g")
        st.latex(
            rf"T = P \, (1 + {spread}\%)^{{(h/10) \, z / {formula_number(1.28, 'g')}}},"
            r" \quad z \sim N(0, 1)"
        )
    st.markdown(_(wording.about_state(study, name)))
    st.caption(_(wording.LEFT_OUT))
