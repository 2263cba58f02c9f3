"""Links and files of the release open whole, and mean the same."""

import pytest

from tests.released import current
from tests.released.recorded import FOLDER, recorded

LINKS, FILES, PRACTICE, ROUTES = map(recorded, ("links", "files", "practice", "routes"))


@pytest.mark.parametrize("link", recorded("interface")["links"], ids=lambda link: link["query"][:40])
def test_a_link_keeps_its_influences(link):
    address = f"/?{link['query']}"
    assert list(map(str, current.link_target(address).influences())) == link["influences"]
    assert current.open_link(address)[1] == []


@pytest.mark.parametrize("name", LINKS)
def test_a_link_keeps_its_workspace(name):
    assert current.open_link(LINKS[name]["link"]) == (LINKS[name]["holds"], [])


@pytest.mark.parametrize("name", FILES)
def test_a_saved_file_keeps_its_screens(name):
    open_file = current.open_scenes_file if name == "scenes.json" else current.open_workspace_file
    assert open_file((FOLDER / "saved" / name).read_bytes()) == FILES[name]


def test_every_route_is_in_the_navigation():
    assert {link for link in ROUTES if "?" not in link} <= set(current.routes())


@pytest.mark.parametrize("link", ROUTES)
def test_a_route_opens_and_its_last_parameter_takes_effect(link):
    visit, expected = current.visit(link), ROUTES[link]
    assert visit.problems == []
    if "position" in expected:
        assert visit.position == expected["position"]
    if "differs from" in expected:
        assert visit.content != current.visit(expected["differs from"]).content
    if "same as" in expected:
        assert visit.content == current.visit(expected["same as"]).content


def test_the_sixteen_scenes_keep_their_numbers():
    assert current.lecture_scenes()[:16] == recorded("lecture")


@pytest.mark.parametrize("name", PRACTICE)
def test_a_practice_set_keeps_its_questions_and_their_answers(name):
    number, level, kind = name.split()
    question, expected = (int(number), level, kind), PRACTICE[name]
    screens = [expected["screens"][index] | {"step": step} for index, step, _ in expected["parts"]]
    assert current.practice_parts(*question) == screens
    for part, (_, _, answer) in enumerate(expected["parts"]):
        assert current.practice_accepts(*question, part, answer)
