"""What a lecturer and the phones do in a room, for its tests and its benchmark."""

import io
import re

import zxingcpp
from PIL import Image
from playwright.sync_api import expect

from tests.browser.helpers import fetched, idle

# A server with no --lan opens no room for a tab at 127.0.0.1. Under this flag, Chromium has another name for loopback.
NAME = "classroom.test"
NAMING_LOOPBACK = f"--host-resolver-rules=MAP {NAME} 127.0.0.1, MAP * ~NOTFOUND"


def named(url):
    return url.replace("127.0.0.1", NAME)


def open_room(page):
    """Press the button, scan the QR code, put it away with the clicker, and give its link."""
    page.locator("[data-room-opener]").click()
    (found,) = zxingcpp.read_barcodes(Image.open(io.BytesIO(page.locator(".qr").screenshot())))
    page.keyboard.press("PageDown")
    expect(page.get_by_role("dialog")).to_have_count(0)
    idle(page)
    fetched(page)
    return found.text


def turnout(page):
    return page.locator("[data-turnout]")


def vote(phone, letter):
    choice = phone.get_by_role("button", name=re.compile(f"^{letter} "))
    choice.click()
    expect(choice).to_have_attribute("aria-pressed", "true")
    expect(phone.get_by_role("status")).to_contain_text("counted")
