import os
import shutil
from pathlib import Path

import pytest
from filelock import FileLock

from properdt.web.hosts.garbage import collect_rarely

ROOT = Path(__file__).parent.parent
# These go first, so that the short tests are left to even out the ends of pytest's processes.
SLOW_FIRST = ("tests/browser/", "tests/test_install.py", "tests/hosts/", "tests/engine/")


def unavailable(reason):
    """Skip a test that needs what this computer lacks. CI must lack nothing, so there the test fails."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: [not item.nodeid.startswith(start) for start in SLOW_FIRST])


def pytest_collection_finish():
    # The tests and their imports stay to the end, so the garbage collector need not walk them again and again.
    collect_rarely()


def pytest_addoption(parser):
    parser.addoption("--only-site", action="store_true", help="run the browser tests of pages on the static site")


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The static site's folder, built once for all of pytest's processes."""
    from properdt.app import APP
    from properdt.web.hosts.browser.building.downloads import BuildError
    from properdt.web.hosts.browser.building.site import write_site

    if not (shutil.which("node") and shutil.which("npm")):
        unavailable("The site needs node and npm on PATH")
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if os.environ.get("PYTEST_XDIST_WORKER") else base) / "site"
    with FileLock(folder.with_suffix(".lock")):
        if not folder.exists():
            try:
                write_site(APP, folder)
            except BuildError as error:
                if "needs a network" in str(error):
                    unavailable(str(error))
                raise
    return folder


@pytest.fixture(scope="session")
def reference():
    """The folder of independent answers beside the checkout. A user's clone has none; CI must."""
    folder = ROOT.parent / "shared" / "reference"
    if not folder.is_dir():
        unavailable("../shared/reference is missing")
    return folder
