"""Classmates on one link share finished frames, and never get one that is unfinished or somebody else's."""

from dataclasses import replace

from properdt import random_tree
from properdt.app import APP
from properdt.web.engine.respond import Engine, link_request
from properdt.web.engine.searches import at_once
from properdt.web.film import Film, Frame
from properdt.web.markup.html import tag
from properdt.web.page import Screen
from properdt.web.searches import Job
from tests.visitor import Visitor


def engine_of(draw, **settings):
    """An engine whose Prune page is a film of two frames, each with the text that `draw` gives for the context."""

    def render(context):
        return Screen("Why?", Film(2, lambda step: Frame("", tag("p", draw(context) if step == 2 else ""))))

    pages = {**APP.pages, "prune": replace(APP.pages["prune"], render=render)}
    return Engine(replace(APP, pages=pages), **settings)


def second_frame(engine, **link):
    visit = engine.respond(link_request("prune", link))["visit"]
    reply = engine.respond({"part": "frames", "visit": visit, "texts": {}, "reel": "steps", "steps": [2]})
    return reply["frames"]["lines"]


def test_a_frame_is_drawn_once_for_each_link():
    drawn = []

    def draw(context):
        drawn.append(f"{context.workspace.tau} {context.is_figure}")
        return drawn[-1]

    engine, links = engine_of(draw), [{"tau": "1/7"}, {"tau": "1/9"}, {"tau": "1/7", "figure": "1"}]
    expected = ["1/7 False", "1/9 False", "1/7 True"]
    assert [second_frame(engine, **link) for link in links * 2] == [[f"<p>{text}</p>"] for text in expected * 2]
    assert drawn == expected


def long_search(budget):
    budget.spend(budget.budget + 1)


def test_a_frame_is_drawn_again_until_its_search_is_done():
    jobs = iter([Job("running"), Job("failed", refusal="It died."), Job("done", 1)])
    engine = engine_of(lambda context: context.search(long_search).state, background=lambda key, task: (next(jobs), 0))
    assert [second_frame(engine) for _ in range(3)] == [["<p>running</p>"], ["<p>failed</p>"], ["<p>done</p>"]]


def test_a_sliders_frames_are_fetched_anew_once_the_pages_search_has_ended():
    has_ended = False
    engine = Engine(APP, lambda key, task: at_once(key, task) if has_ended else (Job("running"), 0))
    visitor = Visitor("builddt", engine.respond, tree=random_tree(8, 16, 0), n=8, size=16, depth=5, tau="1/20")
    stop = visitor.view["reels"]["tau"]["position"]
    assert "on their way" in visitor.frame(stop, "tau")["stage"]

    has_ended = True
    assert "on their way" not in visitor.send("look").frame(stop, "tau")["stage"]
