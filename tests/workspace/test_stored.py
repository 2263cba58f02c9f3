"""Links and files of released versions. Never edit what is in stored/: add a file for each new version."""

import json
from fractions import Fraction
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from properdt import InputError, distance, parse
from properdt.app import PAGES
from properdt.workspace.bookmarks import WORKSPACE_FORMAT, Bookmark, file_content, file_text, is_json
from properdt.workspace.links import from_query
from properdt.workspace.model import Workspace
from tests.visitor import Visitor

STORED = Path(__file__).parent / "stored"


def opened_link(index):
    link = (STORED / "v1-links.txt").read_text(encoding="utf-8").splitlines()[index]
    return from_query(dict(parse_qsl(urlsplit(link).query)))


def check_version_1(workspace):
    assert workspace.names == ("rain", "wet grass", "größe", "a, b")
    assert str(workspace.tree) == 'rain(-1, "wet grass"("größe"(1, -1), 1))'
    assert workspace.described.bits() == "0000000011001111"
    assert workspace.clean.bits() == "0010000010001111"
    assert workspace.f.bits() == "1110000010001111"
    assert (workspace.tau, workspace.eta, workspace.delta, workspace.eps) == tuple(
        map(Fraction, ("3/16", "1/8", "3/10", "1/20"))
    )
    assert (workspace.size, workspace.depth, workspace.seed, workspace.smooth) == (5, 2, 7, True)


def test_a_version_1_file_opens_whole():
    bookmark = Bookmark.from_json(file_content((STORED / "v1.json").read_bytes()))
    check_version_1(bookmark.workspace)
    assert (bookmark.page, bookmark.options) == ("osss", {"witness": "smallest"})


def test_version_1_links_open_whole():
    workspace, options, problems = opened_link(0)
    check_version_1(workspace)
    assert (options, problems) == ({"step": "4"}, [])
    packed, _, problems = opened_link(1)
    assert (packed.f, packed.tree.size, distance(packed.f, packed.tree), problems) == (parse("majority(7)"), 70, 0, [])
    assert (packed.tau, packed.delta, packed.eps, packed.size, packed.depth) == (
        *map(Fraction, ("3/20", "1/4", "1/10")),
        4,
        3,
    )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_saved_file_comes_back_equal_however_an_editor_saves_it(encoding):
    bookmark = Bookmark(opened_link(0)[0], "prune", 5, {"access": "examples"})
    data = file_text(WORKSPACE_FORMAT, bookmark.to_json()).replace("\n", "\r\n").encode(encoding)
    assert is_json(data)
    assert Bookmark.from_json(file_content(data)) == bookmark


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"v": 2}, "newer ProperDT"),
        ({"format": "other"}, "not saved by ProperDT"),
        ({"workspace": {"tau": "much"}}, "because of its “tau”"),
        ({"workspace": {"tua": "1"}}, "unknown field “tua”"),
        ({"workspace": []}, "must map names to texts"),
        ({"step": "soon"}, "step must be a whole number"),
    ],
)
def test_a_damaged_file_is_refused_with_its_cause(change, message):
    content = json.loads(file_text(WORKSPACE_FORMAT, Bookmark(Workspace()).to_json())) | change
    with pytest.raises(InputError, match=message):
        Bookmark.from_json(file_content(json.dumps(content).encode()))


JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=6),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["f", "tree", "n", "tau"]), inner),
    max_leaves=6,
)


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.dictionaries(st.sampled_from(["workspace", "page", "step", "options", "v"]), JSON))
def test_any_json_opens_or_gets_a_message(content):
    try:
        bookmark = Bookmark.from_json(file_content(json.dumps({"format": WORKSPACE_FORMAT, **content}).encode()))
    except InputError as error:
        assert str(error).strip()
    else:
        assert bookmark.workspace.f.n >= 1


def uploaded(route):
    text = file_text(WORKSPACE_FORMAT, Bookmark(Workspace(tau=Fraction(1, 3)), route).to_json())
    return Visitor("target").upload("Upload", "workspace.json", text.encode())


@pytest.mark.parametrize("route", PAGES)
def test_a_saved_file_can_name_every_page(route):
    visitor = uploaded(route)
    assert (visitor.route, visitor.address["tau"], visitor.messages) == (route, "1/3", [])


def test_a_file_that_names_no_page_is_refused_whole():
    visitor = uploaded("nowhere")
    assert "does not exist" in visitor.messages[0]
    assert "tau" not in visitor.address
