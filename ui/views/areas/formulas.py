"""Each method's formula in LaTeX. `<name>` stands for one of the picked area's numbers."""

import re
from collections.abc import Mapping

from ...language import formula_number

_COMPETE = r"\Delta p = \Delta T\,\frac{F\,p}{\sum F\,p},\qquad "
_SCALED = r"<free> \times c = <p>"
FORMULAS = {
    "recommended": (
        r"\begin{gathered} M = g\,H(h) + \textstyle\sum_j w_j(h)\,(s_j - g\,H(e_j)) \\"
        r"H(h) = F\,(1 - e^{-h/F}) \\"
        r"p = c\;p_1 \exp\big[\,M + A\,M^2 \textstyle\sum_j w_j(h)\,\big] \end{gathered}",
    ),
    "aibi": (
        r"p = a\,T + b,\qquad a = \frac{p_1 - p_0}{P_1 - P_0},\qquad b = p_0 - a\,P_0",
        r"a = \frac{<p1> - <p0>}{<P1> - <P0>},\qquad <a> \times <T> + <b> \to <p>",
    ),
    "aibi_groups": (
        r"p = a\,G + b,\qquad G_- = G_1\,(G_1/G_0)^{h/n},\qquad G_+ = T - G_-",
        r"<a> \times <group> + <b> \to <p>",
    ),
    "growth_change": (
        r"p = p_1 + k\,(p_1 - p_0) + \frac{p_1}{P_1}\,\big[T - P_1 - k\,(P_1 - P_0)\big],"
        r"\qquad k = h/n",
        r"<p1> + <trend> + <rest> \to <p>",
    ),
    "constant_share": (r"p = T\,\frac{p_1}{P_1}", r"<T> \times \frac{<p1>}{<P1>} = <p>"),
    "linear_share": (
        r"p = T\,\Big[\frac{p_1}{P_1} + \frac{h}{n}"
        r"\Big(\frac{p_1}{P_1} - \frac{p_0}{P_0}\Big)\Big]",
        r"<T> \times \big[<share> + \tfrac{<h>}{<n>}\,(<share> - <before>)\big] \to <p>",
    ),
    "exponential_share": (
        r"p = c\;p_1\,e^{r h},\qquad r = \ln(p_1/p_0)/n",
        r"<p1> \times \exp(<rate> \times <h>) = <free>,\qquad " + _SCALED,
    ),
    "logistic_share": (
        r"y = \frac{p/P - I}{S - I},\qquad L = \tfrac12 \ln\frac{1 - y}{y},"
        r"\qquad p = c\,T\,\Big[I + \frac{S - I}{1 + e^{2L}}\Big]",
        r"L = <logit1> + \tfrac{<h>}{<n>}\,(<logit1> - <logit0>) = <logit>,"
        r"\qquad c \times <T> \times <projected> \to <p>",
    ),
    "szwarcwald_1": (
        _COMPETE + r"F = (p_1/p_0)^{1/n} - 1",
        r"F = (<p1>/<p0>)^{1/<n>} - 1 = <f>,\qquad <p1> \to <p>",
    ),
    "szwarcwald_2": (
        _COMPETE + r"F = e^{\alpha - \beta\,\Delta T} - 1,"
        r"\qquad \beta = \frac{n\,(\alpha - r)}{P_1 - P_0}",
        r"\beta = \frac{<n>\,(<alpha> - <rate>)}{<P1> - <P0>} = <beta>,\qquad <p1> \to <p>",
    ),
    "projpeq": (
        _COMPETE + r"F = \alpha(t) + b(t)\,T(t),\qquad b(0) = \frac{r - \alpha}{P_1}",
        r"F = <alpha> + <b> \times T = <f>,\qquad <p1> \to <p>",
    ),
    "matrix": (r"\mathbf p = c\;\mathbf G^{\,h/m}\,\mathbf p_1", _SCALED),
    "variable_share": (
        r"p = p_1 + d + |d|\,\frac{T - P_1 - \sum d}{\sum |d|},\qquad d = \begin{cases}"
        r"(p_1 - p_0)\,h/n & p_1 \ge p_0\\ p_1\,[(p_1/p_0)^{h/n} - 1] & p_1 \lt p_0\end{cases}",
        r"<p1> + <trend> + <rest> \to <p>",
    ),
    "linear_exponential": (
        r"p = c \begin{cases}p_1 + (p_1 - p_0)\,h/n & p_1 \ge p_0\\ "
        r"p_1\,(p_1/p_0)^{h/n} & p_1 \lt p_0\end{cases}",
        r"p_0 = <base>,\quad p_1 = <p1>,\quad n = <span>,\qquad " + _SCALED,
    ),
    "symptomatic": (
        r"p_j = p_1\,\frac{v_j(t)/V_j(t)}{v_j(0)/V_j(0)}"
        r"\qquad\Big|\qquad p = c\,\big(\alpha_0 + \textstyle\sum_j \alpha_j\,v_j(t)\big)",
        _SCALED,
    ),
}


def with_numbers(formula: str, numbers: Mapping[str, float], specs: Mapping[str, str]) -> str:
    """Negative numbers go in brackets, so that no two signs meet."""

    def written(found: re.Match[str]) -> str:
        value = numbers[found[1]]
        text = formula_number(value, specs.get(found[1], ",.0f").lstrip("+"))
        text = re.sub(r"e\+?(-?)0*(\d+)$", r" \\cdot 10^{\1\2}", text).replace("–", r"\text{–}")
        return f"({text})" if value < 0 else text

    return re.sub(r"<(\w+)>", written, formula)
