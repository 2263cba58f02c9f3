"""No two glyphs touch, and none leaves the picture."""

from itertools import groupby, pairwise

import pytest

from properdt import parse_tree, random_tree
from properdt.boolean.tree import nodes, relabelled, walk
from properdt.figures.trees.glyphs import glyphs
from properdt.figures.trees.layout import lay_out, miniature, note_side
from properdt.figures.trees.markup import tree_markup
from tests.visitor import parsed

NAMES = tuple("W" * (1 + 2 * index) if index % 3 else f"x{index + 1}" for index in range(12))


def span(glyph, layout):
    x, half, note = layout.spots[glyph.path].x, layout.metrics.width(glyph) / 2, layout.metrics.note_width(glyph)
    return (x - half - note, x + half) if note_side(glyph) < 0 else (x - half, x + half + note)


@pytest.mark.parametrize("shape", ["balanced", "lopsided"])
@pytest.mark.parametrize("leaves", [1, 2, 7, 18, 19, 64, 500])
def test_each_level_reads_from_left_to_right_without_overlaps(leaves, shape):
    for seed in range(5):
        tree = relabelled(random_tree(12, leaves, seed, shape), {index: index for index in range(12)}, NAMES)
        root = glyphs(tree, {path: "15/128" for path, _ in nodes(tree)})
        layout = lay_out(root)
        ordered = sorted(root, key=lambda glyph: (len(glyph.path), glyph.path))
        for _, level in groupby(ordered, key=lambda glyph: len(glyph.path)):
            edges = [layout.left, *(edge for glyph in level for edge in span(glyph, layout)), layout.right]
            assert all(a < b for a, b in pairwise(edges))
        assert tree.size > 64 or layout.spots.keys() == dict(walk(tree)).keys()


@pytest.mark.parametrize("deep", ["1", "a(b(c(d(e(f(g(h(-1, 1), 1), 1), 1), 1), 1), 1), 1)"])
@pytest.mark.parametrize("child", ["x2", "white_blood_cell_count"])
@pytest.mark.parametrize("root", ["x1", "patient_has_a_high_fever"])
def test_the_answers_at_the_root_are_clear_of_every_glyph_and_inside_the_picture(root, child, deep):
    layout = lay_out(glyphs(parse_tree(f"{root}(-1, {child}({deep}, -1))")))
    turns = parsed(tree_markup(layout, {})).all(".turn")
    assert [turn.text for turn in turns] == ["−1", "+1"]
    for turn, path in zip(turns, "LR", strict=True):
        x, y = layout.spots[path].x + float(turn["x"]), layout.spots[path].y + float(turn["y"]) - 5
        assert layout.left < x - 11 < x + 11 < layout.right
        for spot in layout.spots.values():
            assert abs(x - spot.x) > spot.width / 2 + 11 or abs(y - spot.y) > spot.height / 2 + 8


@pytest.mark.parametrize("leaves", [1, 2, 9, 64])
def test_a_miniature_fits_its_width(leaves):
    for seed in range(5):
        spots = miniature(glyphs(random_tree(12, leaves, seed)), 160, 12, largest=12).spots.values()
        assert len(spots) == 2 * leaves - 1
        assert max(spot.x for spot in spots) - min(spot.x for spot in spots) < 160


def test_a_folded_tree_shows_its_focus_and_accounts_for_every_leaf():
    tree = random_tree(12, 500, 0)
    for focus, _ in list(walk(tree))[::37]:
        shown = list(glyphs(tree, focus=focus))
        assert focus in [glyph.path for glyph in shown if glyph.kind != "box"]
        tips = [glyph for glyph in shown if not glyph.children]
        assert len(tips) < 20
        assert sum(int(tip.label.split()[0]) if tip.kind == "box" else 1 for tip in tips) == 500
