import os
import shutil
from pathlib import Path

import pytest
from filelock import FileLock

ROOT = Path(__file__).parent.parent


def pytest_addoption(parser):
    parser.addoption("--only-site", action="store_true", help="run the browser tests of pages on the static site")


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The static site's folder, built once for all of pytest's processes."""
    from properdt.app import APP
    from properdt.web.hosts.browser.building.site import write_site

    if not (shutil.which("node") and shutil.which("npm")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("The site needs node and npm on PATH")
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if os.environ.get("PYTEST_XDIST_WORKER") else base) / "site"
    with FileLock(folder.with_suffix(".lock")):
        if not folder.exists():
            write_site(APP, folder)
    return folder


@pytest.fixture(scope="session")
def reference():
    """The folder of independent answers beside the checkout. A user's clone has none; CI must."""
    folder = ROOT.parent / "shared" / "reference"
    if not folder.is_dir():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("../shared/reference is missing")
    return folder
