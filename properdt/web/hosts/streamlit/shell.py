"""What Streamlit itself draws: the navigation, the component that holds the board, and Graphviz graphs."""

from functools import cache
from itertools import groupby
from secrets import token_hex
from typing import Any

import streamlit as st

from properdt.web.app import App
from properdt.web.engine.embedding import read_figure
from properdt.web.hosts.streamlit.routes import build

# A tab that reconnects to another version reloads, since the frames that it holds may differ there.
# The app's own address is whatever stands before the route, wherever a proxy has put it.
_MOUNT = """
export default (component) => {
  const { build, routes } = component.data;
  if ((window.properdtBuild ??= build) !== build) return void location.reload();
  const path = location.pathname.replace(new RegExp(`/(${routes.join("|")})/?$`), "").replace(/\\/$/, "");
  const base = `${location.origin}${path}/`;
  import(`${base}api/client/${build}/host.js`).then((host) => host.mount(component, base));
};
"""
_STYLE = """
[data-testid=stMainBlockContainer] { padding: 3.75rem 1.25rem 8px; max-width: 1900px; }
[data-testid=stMainBlockContainer] [data-testid=stVerticalBlock] { gap: 0.4rem; }
[data-testid=stElementContainer][data-stale=true] { opacity: 1; }
.board { --header: 3.75rem; }
body:has(.embedded) [data-testid=stHeader] { display: none; }
body:has(.embedded) [data-testid=stMainBlockContainer] { padding-top: 8px; }
.board:has(.embedded) { --header: 8px; }
"""


@cache
def _component() -> Any:
    return st.components.v2.component("board", css=_STYLE, js=_MOUNT, isolate_styles=False)


def navigate(app: App) -> None:
    """Draw the navigation and the board. The board stands outside the pages, so that it stays as they change."""
    groups = {
        group: [
            st.Page(f"pages/{page.route}.py", title=page.title, url_path=page.route, default=page.route == app.home)
            for page in pages
        ]
        for group, pages in groupby(app.pages.values(), key=lambda page: page.group)
    }
    figure, _ = read_figure(st.query_params.to_dict())
    page = st.navigation(groups, position="hidden" if figure else "top")
    # Fresh data makes the component look at the address after every click in the navigation.
    data = {"build": build(), "routes": list(app.pages), "home": app.home, "run": token_hex(4)}
    _component()(key="board", data=data, on_graph_change=lambda: None)
    st.set_page_config(page_title=f"{page.title} · {app.name}", layout="wide")
    page.run()
    _rerun_on_reconnecting()


@st.fragment(run_every=3600)
def _rerun_on_reconnecting() -> None:
    """Draw nothing. Streamlit reruns on reconnecting only if a page has a timer, and that run tells of an update."""


def show_page() -> None:
    """Finish one of the app's own pages: draw the Graphviz graph that its board asks for, if any."""
    if graph := st.session_state["board"].get("graph"):
        st.graphviz_chart(str(graph["source"]), alt=str(graph["description"]))
