"""The department's setup, as docs/classroom.md gives it: two replicas behind real nginx, under a sub-path."""

import os
import re
import shutil
import subprocess
import urllib.request
from contextlib import ExitStack, contextmanager
from types import SimpleNamespace
from unittest.mock import patch
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.browser.conftest import comes_up, free_port, serving, watched_page
from tests.browser.helpers import ROUTES, button, expect_address, idle, position, press, switch_to
from tests.browser.test_classroom import screen
from tests.conftest import ROOT
from tests.ui.test_launcher import process_at

DOC = (ROOT / "docs" / "classroom.md").read_text(encoding="utf-8")
# What Debian's nginx.conf supplies, moved to a folder that any user can write to.
SURROUNDINGS = """
daemon off; master_process off; pid nginx.pid;
events {}
http {
    client_body_temp_path body; proxy_temp_path proxy; fastcgi_temp_path fastcgi;
    uwsgi_temp_path uwsgi; scgi_temp_path scgi;
    log_format routes "$properdt_route $upstream_addr";
    access_log routes.log routes;
    include site.conf;
}
"""


def documented_environment(folder):
    (folder / "cookie-secret").write_text("0123456789abcdef" * 4)
    script = "\n".join([*re.findall(r"^export .*", DOC, re.MULTILINE), "env"])
    listed = subprocess.run(["/bin/sh", "-c", script], cwd=folder, env={}, capture_output=True, text=True, check=True)
    return dict(re.findall(r"^(STREAMLIT_\w+)=(.*)", listed.stdout, re.MULTILINE))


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
    (folder / "nginx.conf").write_text(SURROUNDINGS)
    (folder / "site.conf").write_text(documented_site(port, replicas))
    with subprocess.Popen([nginx, "-p", folder, "-c", "nginx.conf", "-e", "stderr"]) as process:
        try:
            url = f"http://127.0.0.1:{port}/properdt"
            assert comes_up(process, url)
            yield url
        finally:
            process.terminate()


@pytest.fixture(scope="module")
def department(tmp_path_factory):
    nginx = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
    if not nginx:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("nginx is not installed.")
    folder = tmp_path_factory.mktemp("nginx")
    settings = documented_environment(folder)
    assert settings["STREAMLIT_SERVER_COOKIE_SECRET"]
    with ExitStack() as stack:
        with patch("tests.browser.conftest.comes_up", lambda process, url: comes_up(process, f"{url}/properdt")):
            replicas = [stack.enter_context(serving(env=os.environ | settings)) for _ in range(2)]
        url = stack.enter_context(proxying(nginx, folder, replicas))
        yield SimpleNamespace(url=url, replicas=replicas, log=folder / "routes.log")


@pytest.fixture
def page(browser, department):
    """It also fails on a request outside the sub-path, which a department's other sites would receive."""
    with watched_page(browser, department.url) as watched:
        requested = []
        watched.on("request", lambda request: requested.append(request.url))
        yield watched
    assert [url for url in requested if url.startswith("http") and not url.startswith(department.url)] == []


def replicas_of(department, route):
    """Those that answered a cookie. The log has a dash where nginx answered by itself."""
    lines = (line.partition(" ") for line in department.log.read_text().splitlines())
    return {f"http://{replica}" for cookie, _, replica in lines if cookie == route and replica != "-"}


def route_of(page):
    return next(cookie["value"] for cookie in page.context.cookies() if cookie["name"] == "properdt_route")


def test_a_class_from_one_address_is_spread_over_the_replicas(department):
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    routes = []
    for _ in range(40):
        with opener.open(f"{department.url}/", timeout=10) as response:
            routes += re.findall(r"properdt_route=(\w+)", str(response.headers))
    assert set().union(*(replicas_of(department, route) for route in routes)) == set(department.replicas)


def test_routes_open_cold_and_stay_with_one_replica(page, department):
    for route in ("target", "builddt", "lecture"):
        page.goto(department.url + ("" if route == "target" else f"/{route}"))
        idle(page)
        expect(page).to_have_title(f"{ROUTES[route]} · ProperDT")
    assert len(replicas_of(department, route_of(page))) == 1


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

    (replica,) = replicas_of(department, route_of(page))
    with page.expect_event("load", timeout=90_000):
        process_at(replica).terminate()
    idle(page)
    assert screen(page) == before
    button(page, "Next step").click()
    assert position(page)[0] == 3
