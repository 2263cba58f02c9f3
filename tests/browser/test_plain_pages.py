"""A file of plain Streamlit in pages/ gets its place in the navigation, beside the app's own pages."""

import os
import shutil
import sys

from playwright.sync_api import expect

from tests.browser.conftest import serving, watched_page
from tests.browser.helpers import expect_address, idle, visit
from tests.conftest import ROOT

PLAIN = """
import streamlit as st
import properdt as pdt

st.write(f"The influence is {pdt.parse(st.text_input('Function', 'x1 & x2')).influence(0)}.")
"""
LAUNCH = "from properdt import launcher; launcher.app_folder = launcher.Path.cwd; launcher.main()"


def test_a_plain_page_works_and_the_workspace_outlasts_a_visit_to_it(browser, tmp_path):
    for folder in ("pages", ".streamlit"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    shutil.copy(ROOT / "app.py", tmp_path)
    (tmp_path / "pages" / "My_sums.py").write_text(PLAIN, encoding="utf-8")
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    with serving((sys.executable, "-c", LAUNCH), tmp_path, environment) as url, watched_page(browser, url) as page:
        visit(page, "target", tau="1/8")
        page.get_by_text("Your pages").first.click()
        page.locator("a", has_text="My sums").click()
        expect(page.get_by_text("The influence is 1/4.")).to_be_visible()
        expect(page.locator(".board")).to_have_count(0)
        page.get_by_label("Function").fill("x1")
        page.keyboard.press("Enter")
        expect(page.get_by_text("The influence is 1/2.")).to_be_visible()

        page.go_back()
        expect(page.get_by_label("Type a target")).to_be_visible()
        page.go_forward()
        expect(page).to_have_title("My sums · ProperDT")
        page.reload()
        expect(page.get_by_text("The influence is 1/4.")).to_be_visible()
        page.get_by_role("link", name="Prune").click()
        idle(page)
        expect(page.locator(".board h1")).to_contain_text("Prune")
        expect_address(page, tau="1/8")
