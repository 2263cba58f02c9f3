"""The controls for the workspace's settings, so that each looks the same on every page."""

from collections.abc import Callable

from properdt.figures import words
from properdt.figures.bars import HALF
from properdt.glossary import GLOSSARY
from properdt.web.common_actions import set_option, set_setting
from properdt.web.film import Film, Frame
from properdt.web.markup.controls import (
    Quantity,
    Scale,
    button,
    checkbox,
    even_scale,
    nearest_stop,
    number_box,
    slider,
)
from properdt.web.markup.html import Html, tag
from properdt.web.markup.typesetting import typeset
from properdt.workspace.model import Workspace
from properdt.workspace.settings import SETTINGS

# Steps of 1/160 meet every multiple of 1/32 and of 1/20.
TAU_STEPS = 80
TAUS = even_scale(HALF, TAU_STEPS)


def quantity(name: str) -> Quantity:
    """Describe one of the workspace's settings to a slider or a box."""
    word, symbol = SETTINGS[name].word, SETTINGS[name].symbol
    return Quantity(name, word, symbol, GLOSSARY.get(symbol, word), set_setting.partly(name=name))


def setting_slider(workspace: Workspace, name: str, scale: Scale, kind: str = "") -> Html:
    return slider(quantity(name), getattr(workspace, name), scale, kind)


def setting_box(workspace: Workspace, name: str) -> Html:
    return number_box(quantity(name), getattr(workspace, name))


def preview(workspace: Workspace, name: str, scale: Scale, draw: Callable[[Workspace], Frame]) -> Film:
    """Make the film that follows a setting's slider: what `draw` gives for the workspace at each of its stops."""
    start = nearest_stop(scale, getattr(workspace, name)) + 1
    return Film(len(scale.stops), lambda stop: draw(workspace.with_value(name, scale.stops[stop - 1])), start)


def tau_slider(workspace: Workspace, scale: Scale = TAUS, kind: str = "") -> Html:
    return setting_slider(workspace, "tau", scale, kind=kind)


def predict_box(is_on: bool) -> Html:
    """Draw the switch for a page's option `predict`, which has its stepper ask before it shows."""
    return checkbox("Predict first", is_on, set_option.partly(name="predict"))


def withheld(why: str = "This would give the answers away.") -> Html:
    """Draw what stands in the place of an answer while the visitor predicts."""
    return tag("div.notice", tag("p", why), button("Stop predicting", set_option("predict", "0")))


def smooth_switch(workspace: Workspace) -> Html:
    """Draw the switch that has Prune and BuildDT run on the smoothed target."""
    if workspace.is_wide:
        return tag("p.caption", workspace.lacks_table("Smoothing"))
    label = tag("span", typeset(f"Run on the smoothed f_δ, with {words.stated('δ', workspace.delta)}"))
    return checkbox(label, workspace.smooth, set_setting.partly(name="smooth"))
