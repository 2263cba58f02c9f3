"""The census, the families and a conjecture of one's own."""

import csv

from playwright.sync_api import expect

from properdt.theorems.quantities import QUANTITIES
from tests.browser.helpers import button, enter, expect_address, idle, press, visit

FALSE = "max_inf >= variance / log(size)"


def open_tab(page, name):
    page.get_by_role("tab", name=name).click()


def exported(page):
    with page.expect_download() as download:
        button(page, "All quantities as CSV").filter(visible=True).click()
    rows = list(csv.DictReader(download.value.path().read_text(encoding="utf-8-sig").splitlines()))
    assert rows[0].keys() >= QUANTITIES.keys()
    return rows


def test_the_census_and_the_families_load_and_export(page):
    visit(page, "osss")
    open_tab(page, "Census")
    expect(page.get_by_text("OSSS holds for 221 of the 221 classes")).to_be_visible()
    rows = exported(page)
    assert (len(rows), sum(int(row["functions"]) for row in rows)) == (222, 65536)
    button(page, "Load").filter(visible=True).last.click()
    expect(page.locator(".target-line code")).to_have_text("x3(x1(-1, 1), x2(-1, 1))")
    expect_address(page, n="4")

    open_tab(page, "Families")
    expect(page.get_by_text("Click a point to load that function")).to_be_visible()
    assert [row["size"] for row in exported(page) if row["family"] == "address"] == ["4", "8", "16"]


def test_a_conjecture_survives_a_typo_and_its_link_finds_the_counterexample(page):
    visit(page, "osss", conjecture="sise > 1")
    expect(page.get_by_role("alert")).to_contain_text("“sise” is not a quantity")
    enter(page, "Conjecture", "size >> 1")
    expect(page.get_by_role("alert")).to_contain_text("At character 7")
    expect(page.get_by_label("Conjecture", exact=True)).to_have_value("size >> 1")

    page.get_by_label("Monotone only").check()
    page.get_by_label("Least size").fill("3")
    enter(page, "Conjecture", FALSE)
    expect_address(page, conjecture=FALSE, monotone="1", least="3", all=None)
    page.reload()
    idle(page)
    expect(page.get_by_label("Monotone only")).to_be_checked()
    press(page, "Load the smallest counterexample")
    expect(page.locator(".target-line code")).to_have_text("x1(-1, x2(-1, 1))")
    expect(button(page, "Loaded above")).to_be_visible()
    assert {row["monotone"] for row in exported(page)} == {"1"}

    press(page, "Back to OSSS")
    expect(page.get_by_label("Monotone only")).not_to_be_checked()
    expect(page.get_by_text("The census checked 65,804 functions")).to_be_visible()
    press(page, "Load the tightest case")
    expect(page.locator(".target-line code")).to_have_text("x1(-1, 1)")
