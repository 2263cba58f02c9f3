"""What a visitor does, for the browser tests of every page."""

import re
from contextlib import contextmanager
from urllib.parse import parse_qsl, urlencode, urlsplit

from playwright.sync_api import expect

from properdt.app import PAGES
from properdt.web.markup.typesetting import spoken
from properdt.workspace.examples import EXAMPLES

ROUTES = {route: page.title for route, page in PAGES.items()}
IDLE = ".board[aria-busy=false]:not(:has(.stale))"
# Streamlit's, and the site's.
NAVIGATION_LINKS = "[data-testid=stTopNavLink], body > nav > a"
NAVIGATION_GROUPS = "[data-testid=stTopNavSection], body > nav summary"
GRAPH = "[data-testid=stGraphVizChart], div.graph:not([hidden])"
GROUPED_LINKS = "[data-testid=stTopNavDropdownLink], body > nav details a"
# The nodes, bars and cells of a picture are not controls.
CONTROLS = """(board) => [...board.querySelectorAll("button, input, select, textarea, summary")]
  .filter((each) => each.checkVisibility() && !each.closest(".bars"))
  .filter((each) => each.getBoundingClientRect().top + each.offsetHeight / 2 < innerHeight)
  .map((each) => each.ariaLabel ?? (each.textContent || each.name))"""

expect.set_options(timeout=30_000)


def visit(page, route, **parameters):
    """Open a route cold, and wait until it has drawn."""
    page.goto(f"./{'' if route == 'target' else route}?{urlencode(parameters)}")
    idle(page)


def switch_to(page, route):
    """Go to another page by the navigation bar."""
    before = page.locator(".board h1").inner_text()
    if group := PAGES[route].group:
        page.locator(NAVIGATION_GROUPS).filter(has_text=group).last.click()
    page.locator(GROUPED_LINKS if group else NAVIGATION_LINKS).filter(has_text=ROUTES[route]).last.click()
    expect(page.locator(".board h1")).not_to_have_text([before])
    expect(page.locator(".board h1")).to_have_count(1)
    idle(page)


def idle(page):
    """Wait until the board has had its events answered, and shows their picture and its tab."""
    page.locator(IDLE).wait_for()


def fetched(page):
    """Wait until the frames near the present one, and those of the sliders, have arrived too."""
    page.locator(".board[aria-busy=false]:not([data-fetching])").wait_for()


def drawn(page):
    """Wait until the searches are over, and the plots and graphs are there."""
    idle(page)
    expect(page.locator(".board [data-searching], .board > .trouble:visible")).to_have_count(0)
    idle(page)
    expect(page.locator(".board .plot:visible:not(:has(.main-svg))")).to_have_count(0)
    graphs = page.locator(".board [data-graph]").count()
    expect(page.locator(GRAPH).filter(has=page.locator(".node"))).to_have_count(graphs)


def open_tab(page, name):
    page.get_by_role("tab", name=name, exact=True).click()
    page.get_by_role("tabpanel", name=name, exact=True).wait_for(state="attached")
    drawn(page)


def started(page):
    """Wait until the site's Python is ready. Under Streamlit there is nothing to wait for."""
    page.locator(".starting").wait_for(state="hidden", timeout=90_000)


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def press(page, name):
    """Click a button that the server answers."""
    button(page, name).click()
    idle(page)


def open_menu(page, name):
    """Open the header's "More" or the stepper's "Play or jump", unless it is open."""
    menu = page.locator(".board details.menu").filter(has=page.locator("summary", has_text=name)).first
    if menu.get_attribute("open") is None:
        menu.locator("summary").first.click()
    return menu


def choose(page, menu, name):
    """Click a button in a menu."""
    open_menu(page, menu).get_by_role("button", name=name, exact=True).click()
    idle(page)


def more(page, name):
    choose(page, "More", name)


def jump(page, name):
    choose(page, "Play or jump", name)


def target_button(page):
    """The header's button that names the target, and opens the examples."""
    return page.locator(".board .target-line button")


def pick_example(page, name):
    """Load an example, by the short name that links use."""
    target_button(page).click()
    press(page, spoken(EXAMPLES[name].title))


def type_in(page, label, text):
    """Type and press Enter, without waiting for an answer."""
    box = page.get_by_label(label, exact=True)
    box.fill(text)
    box.press("Enter")


def enter(page, label, text):
    """Type into a box, press Enter, and wait for the answer."""
    type_in(page, label, text)
    idle(page)


def status(page):
    """The status line."""
    return page.locator(".board [role=status]").first


def position(page):
    """A stepper's k and N."""
    return tuple(map(int, re.match(r"Step (\d+) of (\d+)", status(page).inner_text()).groups()))


def expect_address(page, **parameters):
    """Wait until the address bar has these values. None stands for a parameter that is left out."""

    def found():
        query = dict(parse_qsl(urlsplit(page.evaluate("location.href")).query))
        return {name: query.get(name) for name in parameters}

    for _ in range(100):
        if found() == parameters:
            return
        page.wait_for_timeout(50)
    assert found() == parameters, found()


@contextmanager
def dragging(page, label, within=None):
    """Hold a slider, and give a function that moves it to a share of its length. Leaving lets go."""
    box = (within or page).get_by_role("slider", name=label, exact=True).first.bounding_box()
    middle = box["y"] + box["height"] / 2
    page.mouse.move(box["x"] + box["width"] / 2, middle)
    page.mouse.down()
    yield lambda share: page.mouse.move(box["x"] + share * box["width"], middle, steps=3)
    page.mouse.up()
    idle(page)


def sent_requests(page):
    """A list that collects what the page asks of the engine from now on."""
    requests = []
    page.on("request", lambda request: "/api/engine" in request.url and requests.append(request.post_data))
    return requests


WAYS_BACK = ("reload, Escape", "Back", "reload, Back", "Back, reload")


def come_back(page, way):
    """Return from a full page that a scene or a solution opened, by one of `WAYS_BACK`."""
    moves = {"reload": page.reload, "Back": page.go_back, "Escape": lambda: page.keyboard.press("Escape")}
    for move in way.split(", "):
        moves[move]()
        idle(page)
