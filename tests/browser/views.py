"""Finds all that a page can show, so that a new page, tab or dialog is checked with no new test."""

from playwright.sync_api import expect

from tests.browser.helpers import drawn, idle, open_tab
from tests.visitor import Visitor

# The header's dialogs are on most pages. They are opened on this one, where Share offers the most.
_FULLEST_PAGE = "prune"
_OPENERS = ".board button:is([data-action=open_dialog], [aria-haspopup=dialog])"


def each_view(page, route):
    """Show each tab of the open page in turn, and then each of its dialogs, and give the view's name."""
    drawn(page)
    for name in page.get_by_role("tab").all_inner_texts() or [""]:
        if name:
            open_tab(page, name)
        yield f"{route} {name}".strip()

    opened_elsewhere = [] if route == _FULLEST_PAGE else _dialogs_of(_FULLEST_PAGE)
    for opener in page.locator(_OPENERS).all():
        if opener.get_attribute("data-fields") in opened_elsewhere:
            continue
        name = opener.text_content()
        if not opener.is_visible():
            opener.locator("xpath=ancestor::details/summary").click()
        opener.click()
        expect(page.get_by_role("dialog")).to_be_visible()
        idle(page)
        yield f"{route} {name}"
        page.get_by_role("dialog").get_by_role("button", name="Close", exact=True).click()
        expect(page.get_by_role("dialog")).to_have_count(0)
        idle(page)


def _dialogs_of(route):
    return [each["data-fields"] for each in Visitor(route).all("button") if each["data-action"] == "open_dialog"]
