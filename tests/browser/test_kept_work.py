"""Work survives reloads, lost connections, a restarted server and the browser's limits."""

import random

from playwright.sync_api import expect

from tests.browser.conftest import free_port, serving, watched_page
from tests.browser.helpers import (
    button,
    enter,
    expect_address,
    fetched,
    idle,
    jump,
    more,
    position,
    press,
    switch_to,
    type_in,
    visit,
)

TAU = "Exact threshold τ"
# WebKit's rule, which counts pushState and replaceState together.
WEBKITS_LIMIT = """
window.writes = [];
window.refusals = 0;
for (const name of ["pushState", "replaceState"]) {
  const write = history[name].bind(history);
  history[name] = (...given) => {
    if (writes.filter((time) => time > performance.now() - 30000).length >= 100) {
      refusals++;
      throw new DOMException("More than 100 times per 30 seconds", "SecurityError");
    }
    writes.push(performance.now());
    write(...given);
  };
}
"""


def expect_offline(page):
    expect(page.locator(".board > .trouble")).to_contain_text("There is no connection")


def test_a_random_table_of_16_variables_outlives_a_reload_and_its_server(browser):
    bits, port = f"{random.Random(1).getrandbits(2**16):065536b}", free_port()
    rows = [",".join(f"{row:016b}{bit}") for row, bit in enumerate(bits)]
    table = "\n".join([",".join([*"abcdefghijklmnop", "out"]), *rows]).encode()

    def expect_table():
        press(page, "Share")
        with page.expect_download() as download:
            button(page, "CSV").click()
        _, *saved = download.value.path().read_text("utf-8").splitlines()
        assert "".join(str(int(row.endswith(",1"))) for row in saved) == bits
        press(page, "Close")

    with watched_page(browser, f"http://127.0.0.1:{port}") as page:
        with serving(port=port):
            # Prune's first tab would spend a whole search's budget on this table, again after each reload.
            visit(page, "prune", f="x1 ^ x2", tab="proofs")
            switch_to(page, "target")
            page.get_by_label("Upload").set_input_files({"name": "t.csv", "mimeType": "text/csv", "buffer": table})
            press(page, "Use as the target")
            switch_to(page, "prune")
            page.reload()
            idle(page)
            expect_table()
        type_in(page, TAU, "1/16")
        expect_offline(page)
        with serving(port=port):
            idle(page)
            expect_table()
            page.reload()
            expect(page.get_by_label(TAU)).to_have_value("1/16")
            press(page, "Undo")
            press(page, "Undo")
            expect_address(page, f="x1 ^ x2", tau=None)
            more(page, "Redo")
            expect_table()


def test_queued_events_are_carried_out_in_order_and_each_once(page):
    visit(page, "prune")
    enter(page, TAU, "1/3")
    page.context.set_offline(True)
    for tau in ("1/4", "1/5", "1/6", "1/7"):
        type_in(page, TAU, tau)
    button(page, "Undo").click(click_count=3)
    expect_offline(page)
    page.context.set_offline(False)
    idle(page)
    expect_address(page, tau="1/4")
    expect(page.get_by_label(TAU)).to_have_value("1/4")

    # The server carries this one out, but its answer is lost.
    fetched(page)
    lost = []
    page.route("**/api/engine?*part=view", lambda route: (lost.append(route.fetch().status), route.abort()), times=1)
    more(page, "Redo")
    assert lost == [200]
    expect_address(page, tau="1/5")


def test_a_box_that_was_retyped_unchanged_still_follows_undo(page):
    visit(page, "prune")
    enter(page, TAU, "1/3")
    page.keyboard.press("Backspace")
    page.keyboard.type("3")
    press(page, "Undo")
    expect(page.get_by_label(TAU)).to_have_value("3/20")


def test_holding_an_arrow_stays_within_webkits_limit_on_the_address_bar(page):
    page.add_init_script(WEBKITS_LIMIT)
    visit(page, "prune", f="parity(6)", tau=0)
    assert position(page)[1] > 120
    for _ in range(120):
        page.keyboard.down("ArrowRight")
    page.keyboard.up("ArrowRight")
    idle(page)
    assert position(page)[0] == 121
    expect_address(page, step="121")
    assert page.evaluate("refusals") == 0

    # Something else uses up the rest, so the browser does refuse.
    page.evaluate("writes.push(...Array(100).fill(performance.now()))")
    enter(page, TAU, "1/4")
    page.wait_for_function("refusals > 0")
    jump(page, "Last step")
    expect(page.get_by_role("status").first).to_contain_text("At τ = 1/4")
    page.evaluate("writes.length = 0")
    expect_address(page, tau="1/4", step=str(position(page)[1]))
