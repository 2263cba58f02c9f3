"""The Jain–Zhang bound as a picture: what is left when Prune runs at τ = max Inf."""

from properdt.algorithms.prune import prune
from properdt.boolean.function import Function
from properdt.boolean.numbers import reaching
from properdt.boolean.tree import Tree
from properdt.figures import words
from properdt.figures.interaction.film import Frame
from properdt.figures.text.html import lines, tag
from properdt.figures.text.panels import paragraph
from properdt.screens.prune.picture import bound_sheet
from properdt.theorems.osss import osss


def bound_by_pruning(f: Function, tree: Tree) -> Frame:
    """Draw the area picture at τ = max Inf, with the bound that it proves."""
    if tree.size == 1:
        return Frame("", paragraph("This does not apply here: T is a single leaf, so Δ = 0.", kind="notice"))
    report = osss(f, tree)
    sheet = bound_sheet(prune(f, tree, reaching(report.max_influence)))
    sides = f"{words.number(report.max_influence)} ≥ {words.number(report.jz_bound or 0)}"
    conclusion = paragraph(
        "The bias fits in T's error and the boxes. So max Inf ≥ ([[bias]] − T's error) / Δ, which here is ",
        tag("b", sides),
        ".",
        kind="verdict",
    )
    return Frame(
        "", lines([conclusion, tag("div.stage.whole.bound-proof", sheet.figure())]), pictures=[sheet.picture()]
    )
