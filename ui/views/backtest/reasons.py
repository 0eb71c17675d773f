"""Why some methods are to be doubted on a study, and why others cannot run."""

from collections.abc import Sequence

import streamlit as st

from core.messages import Message

from ...language import _

Reasons = Sequence[tuple[Message, Message]]


def show_reasons(warnings: Reasons, obstacles: Reasons) -> None:
    """Each is a list of a method's name and a sentence. Methods with the same one share a line."""
    for title, reasons in (
        (_("Warnings on this study"), warnings),
        (_("Cannot run on this study"), obstacles),
    ):
        methods: dict[str, list[str]] = {}
        for label, reason in reasons:
            methods.setdefault(_(reason), []).append(f"**{_(label)}**")
        if methods:
            lines = (f"- {', '.join(labels)}: {reason}" for reason, labels in methods.items())
            st.markdown("\n".join([f"**{title}**", *lines]))
