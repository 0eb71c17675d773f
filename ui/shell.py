"""What surrounds every page: the menu, the sidebar, and the handling of errors."""

from importlib import import_module

import streamlit as st

from core.messages import LANGUAGES
from core.paths import ASSETS
from core.study.settings import FICTIONAL

from . import links, session
from .document import prepare_document
from .downloads import download_study
from .guard import guarded
from .language import LANGUAGE_KEY, _, escape_markdown, language
from .navigation import open_page, show_menu
from .saving.browser import wake
from .saving.keeping import is_own_work, is_too_large, keep, show_saving
from .saving.returning import is_awaited, show_notice, show_waiting
from .undo import show_undo


def run() -> None:
    """Draw the page that the visitor asked for."""
    if not session.started():
        links.follow_link()
    # The icon comes first: without one, the menu would fetch the page's icon from the web.
    st.set_page_config(page_icon=str(ASSETS / "icon.svg"), layout="wide")
    page = open_page(_body)
    st.set_page_config(f"{page.title} · Coorte")
    st.logo(str(ASSETS / "logo.svg"), icon_image=str(ASSETS / "icon.svg"))
    name = page.url_path or "start"
    with st.sidebar:
        show_menu()
        wake()
        heading = st.empty()
        with st.container(key="saving_status"):
            show_saving(name)
    if is_awaited():
        keep(name)
        show_waiting()
        prepare_document()
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        st.title(page.title, anchor=False, width="content")
        if session.study().get(FICTIONAL) and page.url_path != "learn":  # lessons label their own
            st.badge(_("Fictional data"), color="orange")
        show_undo()
    with st.container():
        show_notice()
        if text := st.session_state.pop("toast", None):
            st.toast(_(text))
    heading.markdown(f"**{escape_markdown(session.title())}**")
    with st.sidebar:
        _sidebar()
        prepare_document()
    page.run()


@st.fragment
def _body(name: str) -> None:
    """Call `show` in `pages/<name>.py`. Its controls run only this again, unless they have
    outdated the frame.
    """
    state = session.current()
    state.offered, state.is_shown, sent = False, True, state.study
    # Before the page, which may be slow or fail.
    keep(name)
    if not links.is_linkable():
        links.update_link()
    with guarded():
        import_module(f"pages.{name}").show()
    links.update_link()
    if _frame() != session.current().frame or session.study().digest != sent.digest:
        st.rerun()


def _frame() -> tuple[object, ...]:
    """All that the title and the sidebar show of the study."""
    state = session.current()
    saving = state.unsaved, links.is_linkable(), is_own_work(), is_too_large()
    steps = bool(state.earlier), bool(state.later)
    return session.title(), state.study.get(FICTIONAL), saving, steps


@st.fragment
def _saving() -> None:
    """A click takes the badge away, which moves the button up. That matters: drawn again in the
    same place, or in a full run, the button would cancel a download that is waiting its turn.
    """
    session.current().frame, unsaved = _frame(), session.current().unsaved
    if unsaved:
        st.badge(_("Changes not downloaded"), icon=":material/edit:", color="gray")
    download_study("sidebar", rerun=unsaved)


def _sidebar() -> None:
    _saving()
    if session.current().example and not links.is_linkable():
        st.caption(_("A link cannot carry this edited example. Download the study to share it."))
    st.session_state["language_switch"] = language()
    st.segmented_control(
        _("Language"),
        list(LANGUAGES),
        format_func=LANGUAGES.__getitem__,
        key="language_switch",
        required=True,
        on_change=lambda: st.session_state.update({LANGUAGE_KEY: st.session_state.language_switch}),
        label_visibility="collapsed",
    )
