"""The address bar and the browser's history."""

from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.browser.file_host import SUB_PATH
from tests.browser.helpers import button, enter, expect_address, idle, position, press, status, switch_to, visit

HOST = """<iframe src="/prune?embed=true&tau=1/4" width="1250" height="700"></iframe>
<script>
addEventListener("message", ({ data }) => {
  if (data.type === "SET_QUERY_PARAM") history.replaceState(null, "", data.queryParams);
});
</script>"""


def expect_page(page, path, title, entries):
    expect(page).to_have_title(f"{title} · ProperDT")
    idle(page)
    found = urlsplit(page.evaluate("location.href")).path
    # On the site a route is a folder.
    wanted = (SUB_PATH + path[1:]).rstrip("/") + "/" if found.startswith(SUB_PATH) else path
    assert (found, page.evaluate("history.length")) == (wanted, entries)


@pytest.mark.both_hosts
def test_each_page_is_one_entry_in_the_history_and_the_workspace_stays(page):
    visit(page, "target", f="x1 & x2")
    start = page.evaluate("history.length")
    switch_to(page, "prune")
    enter(page, "Exact threshold τ", "1/16")
    button(page, "Next step").click(click_count=2)
    expect_address(page, step="3")
    expect_page(page, "/prune", "Prune", start + 1)
    switch_to(page, "builddt")
    expect_page(page, "/builddt", "BuildDT", start + 2)

    page.go_back()
    expect(page.locator(".board h1")).to_contain_text("Prune")
    expect_page(page, "/prune", "Prune", start + 2)
    assert position(page)[0] == 3
    page.go_back()
    expect(page.get_by_label("Type a target")).to_be_visible()
    expect_page(page, "/", "Target", start + 2)
    expect_address(page, f="x1 & x2", tau="1/16")
    page.go_forward()
    expect(status(page)).to_contain_text("Step 3 of")
    expect_page(page, "/prune", "Prune", start + 2)
    expect_address(page, f="x1 & x2", tau="1/16", step="3")
    press(page, "Undo")
    expect_address(page, tau=None)


def test_the_address_of_a_page_that_frames_the_app_follows(page):
    page.route("**/host.html", lambda route: route.fulfill(body=HOST, content_type="text/html"))
    page.goto("/host.html")
    frame = page.frame_locator("iframe")
    idle(frame)
    enter(frame, "Exact threshold τ", "1/16")
    button(frame, "Next step").click()
    expect_address(page, tau="1/16", step="2", embed="true")
