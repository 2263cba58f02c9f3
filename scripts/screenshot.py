"""Remake the README's picture: `make screenshot`."""

from tests.browser.conftest import chromium, serving, watched_page
from tests.browser.helpers import visit
from tests.conftest import ROOT


def main() -> None:
    with serving() as url, chromium() as browser, watched_page(browser, url) as page:
        visit(page, "prune", step=6)
        page.evaluate("document.fonts.ready")
        page.screenshot(path=ROOT / "docs" / "prune.png")


if __name__ == "__main__":
    main()
