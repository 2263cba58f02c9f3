"""ProperDT's navigation. Start it with `properdt` or `streamlit run app.py`."""

import streamlit as st

from properdt.ui.shell import serve

PAGES = {
    "": {"target": "Target", "prune": "Prune", "builddt": "BuildDT", "noise": "Noise", "osss": "OSSS"},
    "Go further": {"theorems": "Theorems", "compare": "Compare", "sampling": "Sampling"},
    "Teach": {"lecture": "Lecture", "practice": "Practice"},
}


def main() -> None:
    groups = {
        group: [
            st.Page(f"pages/{route}.py", title=title, url_path=route, default=route == "target")
            for route, title in pages.items()
        ]
        for group, pages in PAGES.items()
    }
    serve(groups)


# With a plain script, a cold link into pages/ would bypass the navigation.
app = st.App(main)
