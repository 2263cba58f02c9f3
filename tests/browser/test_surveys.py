"""The OSSS page's downloads, menus and form."""

import csv

from playwright.sync_api import expect

from tests.browser.helpers import button, enter, expect_address, idle, press, visit

FALSE = "max_inf >= variance / log(size)"


def test_the_families_export_and_load(page):
    visit(page, "osss")
    page.get_by_role("tab", name="Many functions").click()
    press(page, "Families")
    expect(page.get_by_text("Click a point to load that function")).to_be_visible()
    with page.expect_download() as download:
        button(page, "All quantities as CSV").click()
    rows = list(csv.DictReader(download.value.path().read_text(encoding="utf-8-sig").splitlines()))
    assert [row["size"] for row in rows if row["family"] == "address"] == ["4", "8", "16"]
    page.get_by_label("Member of a family").select_option(index=1)
    press(page, "Load")
    expect_address(page, tree=rows[1]["tree"])
    expect(page.get_by_label("Member of a family")).to_have_value("1")


def test_the_form_sends_its_boxes_and_follows_the_link(page):
    visit(page, "osss", conjecture="sise > 1")
    expect(page.get_by_role("alert")).to_contain_text("“sise” is not a quantity")
    page.get_by_label("Monotone only").check()
    page.get_by_label("Least size").fill("3")
    enter(page, "Conjecture", FALSE)
    expect_address(page, conjecture=FALSE, monotone="1", least="3", all=None)
    page.reload()
    idle(page)
    expect(page.get_by_label("Monotone only")).to_be_checked()
    press(page, "Load the smallest counterexample")
    expect_address(page, tree="x1(-1, x2(-1, 1))")
    press(page, "Back to OSSS")
    expect(page.get_by_label("Monotone only")).not_to_be_checked()
    # A search has the lowest priority, so on a busy computer it waits for everything else.
    expect(page.get_by_text("The census checked 65,804 functions")).to_be_visible(timeout=120_000)
