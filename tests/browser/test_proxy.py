"""The department's setup, as docs/classroom.md gives it: two replicas behind real nginx, under a sub-path."""

import os
import re
import shutil
import subprocess
import urllib.request
from contextlib import ExitStack, contextmanager
from types import SimpleNamespace
from unittest.mock import patch
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect

from properdt import limits
from properdt.web.hosts.streamlit.routes import LARGEST_REQUEST
from tests.browser.conftest import comes_up, free_port, serving, watched_page
from tests.browser.helpers import ROUTES, button, expect_address, fetched, idle, position, press, switch_to
from tests.browser.rooms import open_room, turnout, vote
from tests.browser.test_classroom import screen
from tests.browser.test_files import upload_large
from tests.conftest import ROOT, unavailable
from tests.hosts.helpers import is_alive, process_at, wait_until

DOC = (ROOT / "docs" / "classroom.md").read_text(encoding="utf-8")
# What Debian's nginx.conf supplies, moved to a folder that any user can write to.
SURROUNDINGS = """
daemon off; master_process off; pid nginx.pid;
events {}
http {
    client_body_temp_path body; proxy_temp_path proxy; fastcgi_temp_path fastcgi;
    uwsgi_temp_path uwsgi; scgi_temp_path scgi;
    log_format routes "$arg_visitor $upstream_addr";
    access_log routes.log routes;
    add_header X-Department "its own" always;
    include site.conf;
}
"""


def documented_environment(folder):
    script = "\n".join([*re.findall(r"^export .*", DOC, re.MULTILINE), "env"])
    listed = subprocess.check_output(["/bin/sh", "-c", script], cwd=folder, env={}, encoding="utf-8")
    return dict(re.findall(r"^(STREAMLIT_\w+)=(.*)", listed, re.MULTILINE))


def documented_site(port, replicas):
    """Only the ports change, and nginx listens on loopback."""
    (site,) = re.findall(r"```nginx\n(.*?)```", DOC, re.DOTALL)
    site = re.sub(r"127\.0\.0\.1:850([12])", lambda match: urlsplit(replicas[int(match[1]) - 1]).netloc, site)
    site, count = re.subn(r"listen .*;", f"listen 127.0.0.1:{port};", site)
    assert count == 1
    return site


@contextmanager
def proxying(nginx, folder, replicas):
    port = free_port()
    (folder / "nginx.conf").write_text(SURROUNDINGS, "utf-8")
    (folder / "site.conf").write_text(documented_site(port, replicas), "utf-8")
    with subprocess.Popen([nginx, "-p", folder, "-c", "nginx.conf", "-e", "stderr"]) as process:
        try:
            url = f"http://127.0.0.1:{port}/properdt"
            assert comes_up(process, url)
            yield url
        finally:
            process.terminate()


@pytest.fixture(scope="module")
def department(tmp_path_factory):
    if os.name != "posix":
        pytest.skip("The documented setup is for a POSIX shell.")
    nginx = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
    if not nginx:
        unavailable("nginx is not installed.")
    folder = tmp_path_factory.mktemp("nginx")
    settings = documented_environment(folder)
    with ExitStack() as stack:
        with patch("tests.browser.conftest.comes_up", lambda process, url: comes_up(process, f"{url}/properdt")):
            replicas = [stack.enter_context(serving(env=os.environ | settings)) for _ in range(2)]
        url = stack.enter_context(proxying(nginx, folder, replicas))
        yield SimpleNamespace(url=url, replicas=replicas, log=folder / "routes.log")


@pytest.fixture
def page(browser, department):
    """It also fails on a request outside the sub-path, which a department's other sites would receive."""
    with watched_page(browser, department.url) as watched:
        requested = watched.requested = []
        watched.on("request", lambda request: requested.append(request.url))
        yield watched
    assert [url for url in requested if url.startswith("http") and not url.startswith(department.url)] == []


def replicas_of(department, visitor):
    """Those that answered a visitor. The log has a dash where nginx answered by itself."""
    lines = (line.partition(" ") for line in department.log.read_text("utf-8").splitlines())
    return {f"http://{replica}" for name, _, replica in lines if name == visitor and replica != "-"}


def visitor_of(page):
    return next(parse_qs(urlsplit(url).query)["visitor"][0] for url in reversed(page.requested) if "/api/engine" in url)


def headers_of(url):
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url, timeout=30) as response:
        return response.headers


def test_a_class_from_one_address_is_spread_over_the_replicas(department):
    visitors = [f"student{number}" for number in range(40)]
    for visitor in visitors:
        headers_of(f"{department.url}/?visitor={visitor}")
    assert set().union(*(replicas_of(department, visitor) for visitor in visitors)) == set(department.replicas)


def test_routes_open_cold_stay_with_one_replica_and_keep_the_sites_own_headers(page, department):
    responses = []
    page.on("response", lambda response: response.url.startswith("http") and responses.append(response))
    for route in ("target", "builddt", "lecture"):
        page.goto(department.url + ("" if route == "target" else f"/{route}"))
        idle(page)
        expect(page).to_have_title(f"{ROUTES[route]} · ProperDT")
        fetched(page)
        assert len(replicas_of(department, visitor_of(page))) == 1
    assert any("/api/engine" in response.url for response in responses)
    assert {response.headers.get("x-department") for response in responses} == {"its own"}


def test_the_largest_upload_passes(page, department, tmp_path):
    assert f"client_max_body_size {LARGEST_REQUEST >> 20}m;" in DOC
    page.goto(f"{department.url}/")
    table = b".i 2\n.o 1\n11 1\n"
    comments = (b"#" * 1023 + b"\n") * ((limits.UPLOAD - len(table)) // 1024)
    upload_large(page, tmp_path / "and.pla", comments + table)
    expect(button(page, "Use as the target")).to_be_visible(timeout=90_000)


def test_a_room_keeps_to_one_replica_and_its_phones_to_the_sub_path(page, browser, department):
    page.goto(f"{department.url}/lecture")
    link = open_room(page)
    assert link.startswith(f"{department.url}/vote?code=")
    with watched_page(browser, department.url) as phone:
        phone.goto(link)
        vote(phone, "B")
    expect(turnout(page)).to_contain_text("1 vote")
    assert len(replicas_of(department, link.partition("=")[2])) == 1


def test_an_upload_is_stepped_through_shared_and_outlives_its_replica(page, browser, department):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.goto(f"{department.url}/")
    table = b"rain,wind,f\n0,0,0\n0,1,0\n1,0,0\n1,1,1\n"
    page.get_by_label("Upload").set_input_files({"name": "and.csv", "mimeType": "text/csv", "buffer": table})
    press(page, "Use as the target")
    switch_to(page, "prune")
    button(page, "Next step").click()
    expect_address(page, names="rain,wind", step="2")
    before = screen(page)

    press(page, "Share")
    button(page, "Copy link").click()
    link = page.evaluate("navigator.clipboard.readText()")
    assert link.startswith(f"{department.url}/prune?")
    with watched_page(browser, department.url) as classmate:
        classmate.goto(link)
        idle(classmate)
        assert screen(classmate) == before

    (replica,) = replicas_of(department, visitor_of(page))
    server = process_at(replica)
    server.terminate()
    wait_until(lambda: not is_alive(server))
    page.keyboard.press("Escape")
    expect(page.locator(".board dialog")).to_have_count(0)
    idle(page)
    assert screen(page) == before
    button(page, "Next step").click()
    assert position(page)[0] == 3
    press(page, "Undo")
    expect_address(page, names=None)
