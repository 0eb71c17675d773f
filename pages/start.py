"""Start: what Coorte is, and the ways to open a study."""

import streamlit as st

from core.examples import EXAMPLES
from ui import session
from ui.downloads import download_template
from ui.language import _
from ui.navigation import page
from ui.opening import example_button, upload_study
from ui.saving.recent import show_recent_studies, show_saving_switch
from ui.shell import run
from ui.views.choose_state import show_state_chooser


def show() -> None:
    st.markdown(
        _(
            "Coorte projects a state by cohort components, shares it among its municipalities, "
            "gives each its ages, sexes and urban share, and says how far off the figures may be. "
            "Everything adds up exactly, and every page shows its working."
        )
    )
    with st.container():
        show_recent_studies()
    with st.container(border=True):
        show_state_chooser()
    with st.container(horizontal=True, vertical_alignment="center"):
        if st.button(_("See the results"), icon=":material/arrow_forward:"):
            example, own = (
                session.current().example,
                "place" if session.current().states else "data",
            )
            st.switch_page(page(EXAMPLES[example].page if example else own))
        st.caption(_("Open now: {title}", title=session.title()), width="content")
    _your_data()
    _examples()
    show_saving_switch()
    st.caption(
        _(
            "The textbook is chapter 21, “Projeções e cenários demográficos”, of a "
            "Portuguese-language manual of demographic methods. Your data stays on the computer "
            "that runs Coorte."
        )
    )


def _your_data() -> None:
    st.subheader(_("Use your own data"), anchor=False)
    downloads, blank, saved = st.columns(3, border=True)
    with downloads:
        st.markdown(_("Bring files as you downloaded them from SIDRA, TABNET, IBGE or elsewhere."))
        if st.button(_("Import files"), icon=":material/upload_file:"):
            session.current().view["data_tab"] = "import"
            st.switch_page(page("data"))
    with blank:
        st.markdown(_("Or fill in an Excel workbook. Its first sheet has the instructions."))
        download_template()
    upload_study(saved)


def _examples() -> None:
    st.subheader(_("Try an example"), anchor=False)
    grid = st.grid(len(EXAMPLES), min_column_width=210)
    for name, example in EXAMPLES.items():
        with grid.container(border=True, height="stretch"):
            st.markdown(f"**{_(example.title)}**")
            st.container(height="stretch").caption(_(example.summary))
            example_button(name, _("Open"), example.page)


if __name__ == "__main__":
    run()
