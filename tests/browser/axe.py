"""Checks of access by axe-core."""

from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import expect

# Streamlit's header and navigation are outside stMain. The themes differ only in colour.
AXE = """async (onlyColour) => {
  const runOnly = onlyColour ? ["color-contrast", "link-in-text-block"] : undefined;
  const { violations } = await axe.run("[data-testid=stMain]", { resultTypes: ["violations"], runOnly });
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
}"""


def violations(page):
    """What axe-core finds on the screen, in the light theme and then in the dark."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE_SCRIPT)
    found = []
    for theme in ("light", "dark"):
        page.emulate_media(color_scheme=theme)
        expect(page.locator(".board").first).to_have_css("color-scheme", theme)
        page.wait_for_function("document.getAnimations().every((each) => each.playState !== 'running')")
        found += [f"{theme}, {each}" for each in page.evaluate(AXE, theme == "dark")]
    return found
