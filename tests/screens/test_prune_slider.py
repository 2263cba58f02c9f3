"""Prune's slider for τ, whose ticks and frames come from a sweep that may take long."""

from properdt import random_tree
from properdt.app import APP
from properdt.web.engine.respond import Engine
from properdt.web.engine.searches import at_once
from properdt.web.searches import Job
from tests.visitor import Visitor


def test_the_slider_gets_its_ticks_and_frames_when_a_long_sweep_ends():
    """A frame that was drawn sooner would lack its plot, and have to be drawn again."""
    has_ended = False
    engine = Engine(APP, lambda key, task: at_once(key, task) if has_ended else (Job("running"), 0))
    visitor = Visitor("prune", engine.respond, tree=random_tree(14, 500, 0), tab="proofs")
    assert visitor.all("[data-waiting]")
    assert list(visitor.view["reels"]) == ["steps"]
    assert not visitor.all(".tick")

    has_ended = True
    visitor.send("look")
    assert visitor.all(".tick")
    lines = "\n".join(visitor.ask("frames", reel="tau", steps=[40])["frames"]["lines"])
    assert "data-plot" in lines
    assert "data-waiting" not in lines
