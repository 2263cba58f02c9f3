"""The Jain–Zhang bound as a picture: what is left when Prune runs at τ = max Inf."""

from properdt.algorithms.prune import prune
from properdt.boolean.function import Function
from properdt.boolean.numbers import reaching
from properdt.boolean.tree import Tree
from properdt.figures import words
from properdt.figures.areas.sheet import Sheet
from properdt.figures.interaction.film import Frame
from properdt.figures.text.html import lines, tag
from properdt.figures.text.panels import paragraph
from properdt.screens.prune.picture import bound_sheet
from properdt.theorems.osss import osss


def bound_by_pruning(f: Function, tree: Tree) -> tuple[str, Sheet]:
    """Give the bound with its numbers, and the area picture that proves it. The tree must not be a leaf."""
    report = osss(f, tree)
    sides = f"{words.number(report.max_influence)} ≥ {words.number(report.jz_bound or 0)}"
    conclusion = f"So max Inf ≥ (bias − T's error) / Δ, which here is {sides}."
    return conclusion, bound_sheet(prune(f, tree, reaching(report.max_influence)))


def pruning_frame(f: Function, tree: Tree) -> Frame:
    """Draw the bound over its picture."""
    if tree.size == 1:
        return Frame("", paragraph("This does not apply here: T is a single leaf, so Δ = 0.", kind="notice"))
    conclusion, sheet = bound_by_pruning(f, tree)
    said = paragraph("The [[bias]] is at most T's error plus the area of the boxes. ", conclusion, kind="verdict")
    return Frame("", lines([said, tag("div.stage.whole.bound-proof", sheet.figure())]), pictures=[sheet.picture()])
