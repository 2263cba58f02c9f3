"""Remake the README's picture: `make screenshot`."""

from tests.browser.conftest import chromium, serving, settle, watched_page
from tests.conftest import ROOT


def main() -> None:
    with serving() as url, chromium() as browser, watched_page(browser, url) as page:
        page.goto("/prune?step=6")
        page.get_by_role("status").filter(has_text="Step 6 of").wait_for()
        settle(page)
        page.evaluate("document.fonts.ready")
        page.screenshot(path=ROOT / "docs" / "prune.png")


if __name__ == "__main__":
    main()
