"""The lessons in their order, and the frame that each is shown in."""

import streamlit as st

from core.examples import EXAMPLES

from ... import session
from ...language import _
from ...navigation import page
from ...opening import example_button
from ...pickers import pick
from .exercises import show_exercises
from .lessons import aibi, backtest, components, ipf, matrix, uncertainty, urban

LESSONS = {
    "components": components.LESSON,
    "aibi": aibi.LESSON,
    "ipf": ipf.LESSON,
    "urban": urban.LESSON,
    "matrix": matrix.LESSON,
    "uncertainty": uncertainty.LESSON,
    "backtest": backtest.LESSON,
}


def show_course() -> None:
    name = pick(
        "lesson",
        _("Lesson"),
        {key: f"{at} · {_(lesson.label)}" for at, (key, lesson) in enumerate(LESSONS.items(), 1)},
        help=_("Each lesson has its own data, and leaves your open study as it is."),
        look="buttons",
    )
    lesson = LESSONS[name]
    with st.container(horizontal=True, vertical_alignment="center"):
        st.header(_(lesson.title), anchor=False, width="content")
        if lesson.source:
            st.badge(_("Published example"), color="green")
        else:
            st.badge(_("Fictional example"), color="orange")
    st.markdown(_(lesson.opening))
    lesson.show()
    show_exercises(name, lesson.exercises())
    st.subheader(_("Go further"), anchor=False)
    st.markdown(_(lesson.onward))
    if session.current().example == lesson.example:
        st.page_link(page(lesson.page))
    else:
        label = _("Open “{title}”", title=EXAMPLES[lesson.example].title)
        example_button(lesson.example, label, lesson.page)
        st.caption(_("The example takes the place of “{title}”.", title=session.title()))
    if lesson.source:
        st.caption(_("Source: {source}", source=lesson.source))
