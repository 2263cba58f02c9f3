"""The launcher, and the app as it is installed outside the checkout."""

import os
import shutil
import socket
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from benchmarks.student import student
from properdt import launcher
from tests.browser.conftest import comes_up, fetch, free_port, serving
from tests.conftest import ROOT
from tests.hosts.helpers import play, process_at, workers
from tests.hosts.test_site_build import contents


def run(*command, **place):
    result = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", check=False, **place)
    assert result.returncode == 0, result.stdout + result.stderr


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, ROOT)
    return next(folder.glob("*.whl"))


def check_serves(url):
    """The page, the client's files and the engine all answer."""

    async def lesson():
        async with student(url) as tab:
            await tab.open("prune", tau="1/7")
            await tab.fetch_ahead()
            assert tab.address["tau"] == "1/7"
            return tab.build

    assert "<html" in fetch(f"{url}/")
    files = f"{url}/api/client/{play(lesson())}"
    assert "./board.js" in fetch(f"{files}/host.js")
    assert ".stage" in fetch(f"{files}/style.css")


def installed(requirement, folder):
    """The command, an empty place to run it, and its environment. The dependencies are those of this one."""
    site, elsewhere = folder / "site", folder / "elsewhere"
    flags = ["--no-deps", "--no-index", "--no-build-isolation", "--target", site]
    run(sys.executable, "-m", "pip", "install", *flags, requirement)
    # If this folder's settings applied, the app would not answer at the root.
    (elsewhere / ".streamlit").mkdir(parents=True)
    (elsewhere / ".streamlit" / "config.toml").write_text('[server]\nbaseUrlPath = "other"\n', "utf-8")
    command = shutil.which("properdt", path=os.pathsep.join(str(site / name) for name in ("bin", "Scripts")))
    assert Path(command).is_relative_to(site)
    return command, elsewhere, os.environ | {"PYTHONPATH": str(site)}


def check_installs_and_serves(requirement, folder):
    command, elsewhere, environment = installed(requirement, folder)
    with serving([command], elsewhere, environment) as url:
        check_serves(url)
        assert all(worker.cwd() == environment["PYTHONPATH"] for worker in workers(process_at(url), "renderer"))


def test_the_wheel_holds_the_whole_app(wheel):
    def listed(*patterns):
        files = [file for pattern in patterns for file in ROOT.glob(pattern) if file.is_file()]
        return {file.relative_to(ROOT).as_posix() for file in files}

    pages, web = listed("pages/*.py"), listed("properdt/**/*.js", "properdt/**/*.css")
    assert pages
    assert web
    app = {f"properdt/_app/{name}" for name in ("app.py", ".streamlit/config.toml", *pages)}
    with zipfile.ZipFile(wheel) as archive:
        assert app | web | listed("properdt/**/*.py") <= set(archive.namelist())


def test_the_installed_wheel_serves(wheel, tmp_path):
    check_installs_and_serves(wheel, tmp_path)


def test_the_installed_wheel_builds_the_very_site_that_the_checkout_does(wheel, site, tmp_path):
    command, elsewhere, environment = installed(wheel, tmp_path)
    run(command, "--site", "for the class", cwd=elsewhere, env=environment)
    built, expected = contents(elsewhere / "for the class"), contents(site)
    assert sorted(built) == sorted(expected)
    assert [name for name in built if built[name] != expected[name]] == []


@pytest.mark.skipif(not (shutil.which("git") and (ROOT / ".git").exists()), reason="not a git checkout")
def test_an_install_from_a_git_url_serves(tmp_path):
    check_installs_and_serves(f"git+{ROOT.as_uri()}", tmp_path)


@pytest.mark.parametrize("base", ["", "course/trees"])
def test_streamlit_run_serves(base):
    port = free_port()
    flags = [f"--server.port={port}", "--server.headless=true", "--logger.hideWelcomeMessage=true"]
    command = [sys.executable, "-m", "streamlit", "run", "app.py", f"--server.baseUrlPath={base}", *flags]
    with subprocess.Popen(command, cwd=ROOT) as server:
        try:
            url = f"http://127.0.0.1:{port}/{base}".rstrip("/")
            assert comes_up(server, url)
            check_serves(url)
        finally:
            server.terminate()


def test_a_busy_port_is_explained():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with pytest.raises(SystemExit, match=f"Port {port} is already in use.*--port"):
            launcher.main(["--port", str(port), "--no-browser"])


@pytest.mark.parametrize("port", ["0", "65536", "http"])
def test_a_bad_port_is_explained(port, capsys):
    with pytest.raises(SystemExit):
        launcher.parse_options(["--port", port])
    assert "The port" in capsys.readouterr().err


def test_only_lan_opens_the_app_to_others():
    assert "--server.address=127.0.0.1" in launcher.streamlit_flags(launcher.parse_options([]))
    assert "--server.address=0.0.0.0" in launcher.streamlit_flags(launcher.parse_options(["--lan"]))
