"""The pictures of why smoothing costs little error: a tree resists it, and it can change sides."""

import math
from dataclasses import replace

import numpy as np

from properdt.boolean import cube
from properdt.boolean.tree import Leaf, follow, walk
from properdt.figures import words
from properdt.figures.svg import Span, label, rect
from properdt.figures.trees.markup import tree_group
from properdt.figures.trees.standing import level_height, standing, stretches
from properdt.screens.theorems.pictures.moment import Illustration, Moment
from properdt.screens.theorems.pictures.sheet import WHOLE, end_to_end, illustration, sign_cell, stroke
from properdt.theorems.results.smoothing import Smoothing
from properdt.web.markup.html import Content, lines

_LEVELS = 4
_ACROSS, _COLUMNS = Span(40, WHOLE.end - 40), Span(198, 108)
_SINGLE_INPUTS = 3
_TABLE_ACROSS, _TABLE_DOWN = Span(164, 232), Span(74, 232)


def noise_sensitivity(at: Smoothing, moment: Moment) -> Illustration:
    """Hang under each leaf the chance that noise changes its answer, that it leaves the leaf, and the bound on that."""
    risk = float(at.delta) / 2
    changes = np.abs(at.g.smooth(at.delta).values - at.g.values).reshape((2,) * at.g.n) / 2
    tips = [
        (path, subtree, part)
        for path, subtree, part in stretches(at.tree, _ACROSS, levels=_LEVELS)
        if isinstance(subtree, Leaf) or len(path) == _LEVELS
    ]
    deepest = max(len(path) + subtree.average_depth for path, subtree, _ in tips)
    box = _COLUMNS.length / max(float(deepest), 1)
    unit, top = box / (risk or 1), _COLUMNS.start
    shapes: list[Content] = []
    for path, subtree, part in tips:
        answers = dict(follow(at.tree, path)[1])
        changed = changes[tuple(int(answers[i] > 0) if i in answers else slice(None) for i in range(at.g.n))].mean()
        left = 1 - (1 - risk) ** len(path) * (1 - replace(at, tree=subtree).chance_of_another_leaf)
        if moment.number > 1:
            shapes.append(rect("piece.in-smoothing", part, Span(top, left * unit)))
        shapes.append(rect("piece.in-error", part, Span(top, float(changed) * unit)))
        if moment.number > 2 and risk:
            depth = len(path) + subtree.average_depth
            heights = end_to_end((min(float(depth) - row, 1.0) for row in range(math.ceil(depth))), top, box)
            shapes += [rect("allowed", part, down) for down in heights]
    if risk:
        bracket = stroke("by-smoothing", (37, top), (33, top), (33, top + box), (37, top + box))
        shapes += [bracket, label("δ/2", 29, top + box / 2, "before")]
    followed = max((path for path, _ in walk(at.tree)), key=len)
    marks = {followed[:end]: "trail current" for end in range(len(followed) + 1)} if moment.number > 1 else {}
    tree = tree_group(standing(at.tree, _ACROSS, 44, level_height(at.tree, 134, _LEVELS), _LEVELS), marks)
    caption = (
        "Under each leaf hangs the chance that T answers differently on x̃, when x reaches that leaf. "
        "The whole area is dist(T_δ, T).",
        "x̃ leaves x's path, such as the marked one, if the noise flips any bit that is asked on it. "
        "Brown adds the draws that leave, and still get the same answer.",
        "Each question on a path adds a box δ/2 high. The boxes count a draw once for each flip, so they cover "
        f"the column. Their mean number is {words.stated('Δ(T)', at.tree.average_depth)}.",
    )[moment.number - 1]
    return illustration(caption, tree, shapes, heading="The tree T, and what noise does at each leaf")


def self_adjoint(at: Smoothing, moment: Moment) -> Illustration:
    """Draw the chance of each pair (x, x̃) as a square in a table, which is its own mirror image."""
    # Many inputs are put into four groups, by their values of f and g. The table stays symmetric.
    is_grouped = at.f.n > _SINGLE_INPUTS
    kinds = 2 * (at.f.values > 0) + (at.g.values > 0) if is_grouped else np.arange(1 << at.f.n)
    groups = [kinds == kind for kind in np.unique(kinds)]
    arrivals = [cube.smoothed(group, float(at.delta)) for group in groups]
    chances = np.array([[(arrival * group).mean() for arrival in arrivals] for group in groups])
    f, g = ([int(each.values[group.argmax()]) for group in groups] for each in (at.f, at.g))
    is_swapped = moment.number > 2
    (of_input, input_name), (of_copy, copy_name) = ((f, "f"), (g, "g")) if is_swapped else ((g, "g"), (f, "f"))
    side = _TABLE_DOWN.length / len(groups)
    columns, rows = (list(end_to_end([1] * len(groups), span.start, side)) for span in (_TABLE_ACROSS, _TABLE_DOWN))
    shows_means = moment.number in (1, 4)
    shapes: list[Content] = [
        rect("groove", _TABLE_ACROSS, _TABLE_DOWN),
        label(f"{copy_name}(x̃)", _TABLE_ACROSS.middle, 32, "middle"),
        label(f"{input_name}(x)", 145, 58, "middle"),
        label(f"{copy_name}_δ(x)", 112, 58, "before") if shows_means else None,
    ]
    for row, down in enumerate(rows):
        mean = float(chances[row] @ of_copy / chances[row].sum())
        shapes += [
            sign_cell(of_input[row], Span(132, 26), down),
            sign_cell(of_copy[row], columns[row], Span(44, 24)),
            label(f"{round(mean, 2) or 0:+.2f}".replace("-", "−"), 112, down.middle, "before") if shows_means else None,
        ]
        for column, across in enumerate(columns):
            half = (side - 2) * math.sqrt(max(chances[row, column], 0) / chances.max()) / 2
            tone = "in-error" if of_input[row] != of_copy[column] and moment.number > 1 else "in-bound.pale"
            # A square keeps its key as it crosses the diagonal, so that it is seen to move.
            key = f"pair {column} {row}" if is_swapped else f"pair {row} {column}"
            square = Span(across.middle - half, 2 * half), Span(down.middle - half, 2 * half)
            shapes.append(rect(tone, *square, data_key=key))
    if moment.number == 3:
        shapes.append(stroke("dashed", (_TABLE_ACROSS.start, _TABLE_DOWN.start), (_TABLE_ACROSS.end, _TABLE_DOWN.end)))
    rows_are = "Rows group the x by f and g, and columns the x̃." if is_grouped else "A row is an x, and a column an x̃."
    caption = (
        f"{rows_are} A square's area is the chance of that pair. f_δ is the mean of f(x̃) along the row.",
        "The solid squares are the pairs on which f(x̃) is not g(x). Their share of the squares' area is the distance.",
        "Mirror the table in its diagonal. Each square lands on one of the same size, so the solid area is the same.",
        "Read the mirrored table by rows again. Now it is g that is averaged along each row, and compared with f.",
    )[moment.number - 1]
    return illustration(caption, lines(filter(None, shapes)), heading="The chance of each pair (x, x̃)")
