"""Figures on a course page, and a QR code on the projector."""

import io

import pytest
import zxingcpp
from PIL import Image
from playwright.sync_api import expect

from tests.browser.helpers import NAVIGATION_LINKS, button, enter, expect_address, idle, position, press, status, visit


def copied(page, label):
    button(page, label).click()
    return page.evaluate("navigator.clipboard.readText()")


@pytest.mark.both_hosts
def test_share_gives_a_code_that_scans_and_an_iframe_that_is_live(page):
    page.emulate_media(color_scheme="dark")
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    visit(page, "prune", f="a & (b | ç)", step=2)
    enter(page, "Exact threshold τ", "1/4")
    button(page, "Next step").click()
    sentence = status(page).inner_text()
    press(page, "Share")
    link, iframe = copied(page, "Copy link"), copied(page, "Copy iframe")
    press(page, "QR code")
    assert [code.text for code in zxingcpp.read_barcodes(Image.open(io.BytesIO(page.screenshot())))] == [link]
    page.keyboard.press("Escape")
    idle(page)

    page.route("**/course.html", lambda route: route.fulfill(body=iframe.encode(), content_type="text/html"))
    page.goto("./course.html")
    figure = page.frame_locator("iframe")
    expect(status(figure)).to_have_text(sentence, use_inner_text=True, timeout=90_000)
    expect(figure.locator(NAVIGATION_LINKS).filter(visible=True)).to_have_count(0)
    assert page.frames[1].evaluate("document.querySelector('.footer').getBoundingClientRect().bottom <= innerHeight")
    enter(figure, "Exact threshold τ", "1/16")
    button(figure, "Next step").click()
    assert position(figure)[0] == 2
    whole_page = figure.get_by_role("link", name="Open in ProperDT").get_attribute("href")
    assert "tau=1%2F16" in whole_page
    assert "figure" not in whole_page

    # The figure has left the tab's own work alone.
    page.goto(link)
    idle(page)
    press(page, "Undo")
    expect_address(page, tau=None, f="a & (b | ç)")
