"""What Streamlit has no command for: spacing, its own few texts, and the browser's state."""

import json
from functools import cache

import streamlit as st

from core.paths import ASSETS

from .language import language
from .streamlit_words import relabelling, translations

_SCRIPTS = ("words", "accents", "decimals", "slow", "menu")


def prepare_document() -> None:
    st.html(f"<style>{_asset('style.css')}{relabelling()}</style>")
    once = "".join(_asset(f"js/{name}.js") for name in _SCRIPTS)
    _script(
        f"if (!window.coorte) (() => {{ window.coorte = {{}}; {once} }})();"
        f"window.coorte.speak({json.dumps(translations())});"
        f"document.documentElement.lang = '{language().replace('_', '-')}'"
    )


def _script(code: str) -> None:
    st.html(f"<script>{code};</script>", unsafe_allow_javascript=True)


@cache
def _asset(name: str) -> str:
    return (ASSETS / name).read_text(encoding="utf-8")
