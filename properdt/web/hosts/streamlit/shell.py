"""What Streamlit itself draws: the navigation, the component that holds the board, and Graphviz graphs."""

from copy import copy
from functools import cache
from itertools import groupby
from pathlib import Path
from secrets import token_hex
from typing import Any

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from properdt.web.app import App
from properdt.web.engine.embedding import read_figure
from properdt.web.hosts.streamlit.routes import build
from properdt.web.markup.html import tag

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
_PLAIN_GROUP = "Your pages"
_STYLE = """
[data-testid=stMainBlockContainer] { padding: 3.75rem 1.25rem 8px; max-width: 1900px; }
[data-testid=stMainBlockContainer] [data-testid=stVerticalBlock] { gap: 0.4rem; }
[data-testid=stElementContainer][data-stale=true] { opacity: 1; }
.board { --header: 3.75rem; }
.brand { position: fixed; top: 0; left: 1.25rem; z-index: 999991; }
.brand { font: 700 1.2rem/3.75rem var(--st-font); }
body:has(.brand) [data-testid=stToolbar] { padding-left: 6rem; }
body:has(.embedded) :is(.brand, [data-testid=stHeader]) { display: none; }
body:has(.embedded) [data-testid=stMainBlockContainer] { padding-top: 8px; }
.board:has(.embedded) { --header: 8px; }
@media (max-width: 600px) {
  [data-testid=stHeader] { height: 2.75rem; min-height: 0; }
  [data-testid=stMainBlockContainer] { padding: 2.75rem 0.75rem 8px; }
  .board { --header: 2.75rem; }
  .brand { left: 0.75rem; line-height: 2.75rem; }
}
@keyframes searching { to { background-position-x: 100%; } }
"""


@cache
def _component(name: str) -> Any:
    return st.components.v2.component(
        "board", html=tag("span.brand", name), css=_STYLE, js=_MOUNT, isolate_styles=False
    )


def navigate(app: App, folder: Path) -> None:
    """Draw the navigation and the open page. `folder` has a file for each of the app's pages, and any plain ones.

    The board stands outside the pages, so that it stays as they change.
    """
    groups = {
        group: [copy(_own_page(folder, page.route, page.title, page.route == app.home)) for page in pages]
        for group, pages in groupby(app.pages.values(), key=lambda page: page.group)
    }
    if plain_pages := _plain_pages(app, folder):
        groups[_PLAIN_GROUP] = plain_pages
    figure, _ = read_figure(st.query_params.to_dict())
    page = st.navigation(groups, position="hidden" if figure else "top")
    is_plain = page in plain_pages
    st.set_page_config(page_title=f"{page.title} · {app.name}", layout="centered" if is_plain else "wide")
    if not is_plain:
        routes = {"routes": list(app.pages), "home": app.home, "plain": [each.url_path for each in plain_pages]}
        # Fresh data makes the component look at the address after every click in the navigation.
        data = {"build": build(), **routes, "run": token_hex(4)}
        _component(app.name)(key="board", data=data, on_graph_change=lambda: None)
    page.run()
    _rerun_on_reconnecting()


@cache
def _own_page(folder: Path, route: str, title: str, is_home: bool) -> StreamlitPage:
    """Declare a page once for all visitors, since that is slow. A run marks its open page, so it must take a copy."""
    return st.Page(folder / f"{route}.py", title=title, url_path=route, default=is_home)


def _plain_pages(app: App, folder: Path) -> list[StreamlitPage]:
    """List the files of plain Streamlit. Each keeps its file's name as its route, so no two can collide."""
    files = (path for path in sorted(folder.glob("[!._]*.py")) if path.stem not in app.pages)
    return [st.Page(path, url_path=path.stem) for path in files]


@st.fragment(run_every=3600)
def _rerun_on_reconnecting() -> None:
    """Draw nothing. Streamlit reruns on reconnecting only if a page has a timer, and that run tells of an update."""


def show_page() -> None:
    """Finish one of the app's own pages: draw the Graphviz graph that its board asks for, if any."""
    if graph := st.session_state["board"].get("graph"):
        st.graphviz_chart(str(graph["source"]), alt=str(graph["description"]))
