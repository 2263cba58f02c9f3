"""Building the static site: its folder, its downloads and its errors."""

import gzip
import hashlib
import json
import os
import re
import sys
from dataclasses import replace

import pytest

from properdt import launcher
from properdt.app import PAGES
from properdt.web.hosts.browser.building import downloads
from properdt.web.hosts.browser.building.downloads import PYODIDE, BuildError, downloaded
from properdt.web.hosts.browser.building.folder import MANIFEST, write_folder


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_the_site_is_whole_small_and_carries_its_licences(site):
    files = contents(site)
    assert set(json.loads(files[MANIFEST])["files"]) == set(files) - {MANIFEST}
    assert {"index.html", *(f"{route}/index.html" for route in PAGES)} <= set(files)
    assert sum(len(gzip.compress(content, 1)) for content in files.values()) < 15e6
    licences = files["licences.txt"].decode()
    for words in ("Mozilla Public License Version 2.0", "NumPy Developers", "PYTHON SOFTWARE FOUNDATION", "Plotly"):
        assert words in licences
    assert not re.search(r"^Licence:|<copyright holders>", licences, re.MULTILINE)
    # GitHub Pages and others skip such names, unless they are told not to.
    assert not [name for name in files if re.search(r"(^|/)_", name)]


def test_a_new_build_replaces_its_own_files_and_no_others(tmp_path):
    write_folder(tmp_path, {"index.html": b"1", "app/1/main.js": b"1"})
    (tmp_path / "CNAME").write_bytes(b"mine")
    write_folder(tmp_path, {"index.html": b"2", "app/2/main.js": b"2"})
    files = contents(tmp_path)
    assert files.pop(MANIFEST)
    assert files == {"index.html": b"2", "app/2/main.js": b"2", "CNAME": b"mine"}
    assert not (tmp_path / "app" / "1").exists()
    with pytest.raises(BuildError, match="CNAME is in the way"):
        write_folder(tmp_path, {"index.html": b"3", "CNAME": b""})
    assert (tmp_path / "index.html").read_bytes() == b"2"


def test_a_list_of_files_cannot_reach_outside_its_folder(tmp_path):
    (tmp_path / "site").mkdir()
    (tmp_path / "thesis.tex").write_bytes(b"years")
    (tmp_path / "site" / MANIFEST).write_bytes(b'{"files": ["../thesis.tex"]}')
    write_folder(tmp_path / "site", {"index.html": b""})
    assert (tmp_path / "thesis.tex").read_bytes() == b"years"


@pytest.mark.parametrize(("name", "target"), [("index.html", ""), (MANIFEST, ""), (".hidden", ""), ("file", "file")])
def test_a_folder_of_somebody_elses_is_refused_and_left_alone(tmp_path, name, target):
    (tmp_path / name).write_bytes(b"mine")
    with pytest.raises(SystemExit, match="ProperDT did not write it"):
        launcher.main(["--site", str(tmp_path / target)])
    assert contents(tmp_path) == {name: b"mine"}


@pytest.fixture
def empty_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("PROPERDT_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def test_a_missing_tool_is_named(tmp_path, empty_cache, monkeypatch):
    monkeypatch.setenv("PATH", os.devnull)
    with pytest.raises(SystemExit, match=r"needs node, which is not on PATH\. Install Node\.js"):
        launcher.main(["--site", str(tmp_path / "site")])
    assert not (tmp_path / "site").exists()
    with pytest.raises(BuildError, match="needs npm"):
        downloaded(PYODIDE)


def fetching_by(monkeypatch, script):
    monkeypatch.setattr(downloads, "_fetching", lambda pin: [sys.executable, "-c", script])


def test_no_network_is_explained_with_the_tools_own_words(empty_cache, monkeypatch):
    fetching_by(monkeypatch, "raise SystemExit('getaddrinfo failed')")
    with pytest.raises(BuildError, match=r"(?s)npm could not get pyodide .*needs a network.*getaddrinfo failed"):
        downloaded(PYODIDE)


def test_a_download_is_checked_by_its_hash_and_then_kept(empty_cache, monkeypatch):
    pin = replace(PYODIDE, sha256=hashlib.sha256(b"sound").hexdigest())
    fetching_by(monkeypatch, "open('a.tgz', 'wb').write(b'tampered')")
    with pytest.raises(BuildError, match="does not have the expected hash"):
        downloaded(pin)
    assert not contents(empty_cache)

    fetching_by(monkeypatch, "open('a.tgz', 'wb').write(b'sound')")
    downloaded(pin).write_bytes(b"damaged in the cache")
    assert downloaded(pin).read_bytes() == b"sound"
    fetching_by(monkeypatch, "raise SystemExit('offline')")
    assert downloaded(pin).read_bytes() == b"sound"
