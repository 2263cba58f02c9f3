"""Links and files of each release open whole, and mean the same."""

import pytest

from tests.released import current
from tests.released.recorded import FOLDERS, each_release, entries, recorded

SAVED = {f"{folder.name} {path.name}": path for folder in FOLDERS for path in sorted(folder.glob("saved/*"))}
# A release misread these texts. Their links keep the text, the tree and the names, and get the right f.
CORRECTED = {"typed x1 == 1 and x2 == 0": {"f": "0010"}}


@pytest.mark.parametrize("link", entries("interface", "links"))
def test_a_link_keeps_its_influences(link):
    address = f"/?{link['query']}"
    assert list(map(str, current.link_target(address).influences())) == link["influences"]
    assert current.open_link(address)[1] == []


@pytest.mark.parametrize(("name", "released"), entries("links"))
def test_a_link_keeps_its_workspace(name, released):
    assert current.open_link(released["link"]) == (released["holds"] | CORRECTED.get(name, {}), [])


@pytest.mark.parametrize("name", SAVED)
def test_a_saved_file_keeps_its_screens(name):
    """A scene may have gained fields since it was saved."""
    path = SAVED[name]
    released = recorded(path.parents[1], "files")[path.name]
    if isinstance(released, list):
        scenes = zip(current.open_scenes_file(path.read_bytes()), released, strict=True)
        assert [{field: scene[field] for field in saved} for scene, saved in scenes] == released
    else:
        assert current.open_workspace_file(path.read_bytes()) == released


@each_release
def test_every_route_is_in_the_navigation(folder):
    assert {link for link in recorded(folder, "routes") if "?" not in link} <= set(current.routes())


@pytest.mark.parametrize(("link", "expected"), entries("routes"))
def test_a_route_opens_and_its_last_parameter_takes_effect(link, expected):
    visit = current.visit(link)
    assert visit.problems == []
    if "position" in expected:
        assert visit.position == expected["position"]
    if "differs from" in expected:
        assert visit.content != current.visit(expected["differs from"]).content
    if "same as" in expected:
        assert visit.content == current.visit(expected["same as"]).content


@each_release
def test_the_scenes_keep_their_numbers(folder):
    released = recorded(folder, "lecture")
    assert current.lecture_scenes()[: len(released)] == released


@pytest.mark.parametrize(("name", "expected"), entries("practice"))
def test_a_practice_set_keeps_its_questions_and_their_answers(name, expected):
    screens = [expected["screens"][index] | {"step": step} for index, step, _ in expected["parts"]]
    assert current.practice_parts(name) == screens
    for part, (_, _, answer) in enumerate(expected["parts"]):
        assert current.practice_accepts(name, part, answer)
