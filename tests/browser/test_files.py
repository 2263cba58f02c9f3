import gzip
import io
import re
from pathlib import Path
from xml.etree import ElementTree
from zipfile import ZipFile

import pytest
from PIL import Image
from playwright.sync_api import expect

from properdt import build_dt, limits, parse, read
from tests.browser.conftest import watched_page
from tests.browser.helpers import button, enter, expect_address, idle, jump, position, press, status, switch_to, visit

PLA = b""".i 3
.o 2
.ilb rain wind<1> a&b
.ob first vote
11- 01
1-1 01
-11 11
000 0-
.e
"""


def upload(page, name, data):
    page.get_by_label("Upload").set_input_files({"name": name, "mimeType": "text/plain", "buffer": data})


def upload_large(page, path, data):
    """Upload from the disk, since Playwright is slow to pass many bytes on."""
    path.write_bytes(data)
    page.get_by_label("Upload").set_input_files(path)


def saved(page, group, label):
    with page.expect_download() as download:
        page.get_by_role("group", name=group, exact=True).get_by_role("button", name=label).click()
    return Path(download.value.path()).read_bytes()


@pytest.mark.both_hosts
def test_a_pla_file_is_pruned_exported_and_shared(page, tabs, app, tmp_path):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    visit(page, "target")
    upload(page, "vote.pla", PLA)
    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text("rain, wind<1>, a&b")
    expect_address(page, n="5")
    dialog.get_by_role("combobox", name="Output").select_option(label="vote")
    expect(dialog).to_contain_text("1 row has no value")
    expect(button(page, "Use as the target")).to_be_disabled()
    press(page, "−1 (false)")
    press(page, "Use as the target")
    expect_address(page, f="00010111", names="rain,wind<1>,a&b")

    switch_to(page, "prune")
    for _ in range(2):
        button(page, "Next step").click()
    sentence = status(page).inner_text()
    press(page, "Share")
    svg = ElementTree.fromstring(saved(page, "The tree being pruned", "SVG"))
    assert {"rain", "wind<1>", "a&b"} <= {text.text for text in svg.iter("{http://www.w3.org/2000/svg}text")}
    picture = Image.open(io.BytesIO(saved(page, "The tree being pruned", "PNG")))
    assert picture.width == 3 * int(svg.get("width"))
    assert len(picture.getcolors(1 << 20)) > 20
    (tmp_path / "f.csv").write_bytes(saved(page, "The function f", "CSV"))
    assert read(tmp_path / "f.csv") == parse("majority(3)", names=["rain", "wind<1>", "a&b"])
    button(page, "Copy link").click()
    link = page.evaluate("navigator.clipboard.readText()")
    workspace_file = saved(page, "This screen", "Save workspace")
    page.keyboard.press("Escape")
    expect(dialog).to_have_count(0)

    with tabs.borrow(app) as fresh:
        fresh.goto(link)
        expect(status(fresh)).to_have_text(sentence, use_inner_text=True)
        visit(fresh, "target")
        upload(fresh, "workspace.json", workspace_file)
        expect(status(fresh)).to_have_text(sentence, use_inner_text=True)


def test_a_whole_run_steps_offline(page, browser, tmp_path):
    visit(page, "prune", names="</script>,b,c,d,e")
    press(page, "Share")
    file = tmp_path / "prune.html"
    file.write_bytes(saved(page, "The whole run", "HTML"))
    with watched_page(browser, "http://127.0.0.1:1", offline=True) as offline:
        offline.goto(file.as_uri())
        expect(status(offline)).to_contain_text("</script> has influence 3/16")
        jump(offline, "Next drop")
        offline.keyboard.press("PageDown")
        assert position(offline) == (6, 19)


@pytest.mark.both_hosts
def test_chosen_steps_leave_as_a_zip_and_as_printed_pages(page, browser):
    visit(page, "prune")
    press(page, "Share")
    page.get_by_label("Steps", exact=True).fill("2-3, 19")
    archive = ZipFile(io.BytesIO(saved(page, "For slides", "Zip")))
    assert archive.namelist() == ["prune-02.svg", "prune-03.svg", "prune-19.svg"]
    idle(page)
    page.get_by_label("Steps", exact=True).fill("2-3, 19")
    press(page, "Print to PDF")
    with browser.new_page() as printed:
        printed.set_content(page.locator("#properdt-printed").get_attribute("srcdoc"))
        pdf = printed.pdf(prefer_css_page_size=True)
    picture = ElementTree.fromstring(archive.read("prune-02.svg"))
    points = pytest.approx([0.75 * float(picture.get(side)) for side in ("width", "height")], abs=1)
    assert [list(map(float, box)) for box in re.findall(rb"/MediaBox \[0 0 (\S+) (\S+)\]", pdf)] == [points] * 3


def test_a_run_steps_in_a_notebook(browser):
    with watched_page(browser, "http://127.0.0.1:1", offline=True) as notebook:
        notebook.set_content(build_dt(parse("x1 & x2"), 2)._repr_html_())
        notebook.get_by_text("Step through this run").click()
        frame = notebook.frame_locator("iframe")
        frame.get_by_role("button", name="Next step").click()
        expect(frame.get_by_role("status")).to_contain_text("Step 2 of")


def test_a_failed_import_leaves_the_target_and_a_paste_is_previewed(page, tmp_path):
    visit(page, "target", f="x1 ^ x2")
    upload(page, "twice.csv", b"a,b,f\n0,0,1\n0,1,1\n1,0,0\n1,1,0\n0,0,0\n")
    expect(page.get_by_role("alert")).to_contain_text("2 and 6")
    press(page, "Close")
    upload_large(page, tmp_path / "huge.csv", b"0" * 21_000_000)
    expect(page.get_by_role("alert")).to_contain_text("larger than 20 MB")
    idle(page)
    expect_address(page, f="x1 ^ x2")
    enter(page, "Type a target", "p\tq\tout\n0\t0\t0\n0\t1\t0\n1\t0\t0\n1\t1\t1")
    press(page, "Use as the target")
    expect_address(page, f="0001", names="p,q")


def test_an_upload_at_the_limit_arrives(page, tmp_path):
    visit(page, "target")
    rows = b"a,f\n0,1\n1,0\n"
    upload_large(page, tmp_path / "full.csv", rows + (b"#" * 999 + b"\n") * ((limits.UPLOAD - len(rows)) // 1000))
    press(page, "Use as the target")
    expect_address(page, f="10", names="a")


@pytest.mark.both_hosts
def test_a_gzipped_cyrillic_file_keeps_its_names(page):
    visit(page, "")
    upload(page, "rain.csv.gz", gzip.compress("дождь,холод,f\n0,0,0\n0,1,0\n1,0,0\n1,1,1\n".encode("utf-16")))
    press(page, "Use as the target")
    expect_address(page, f="0001", names="дождь,холод")
