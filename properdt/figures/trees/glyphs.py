"""What a tree's picture shows, before it is laid out: SVG, DOT and TikZ all start from this."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Literal

from properdt.boolean.tree import Leaf, Node, Path, Tree, nodes
from properdt.figures import words

UNFOLDED_LEAVES = 64
_FOLDED_TIPS = 12

# A node's state, as CSS classes of style.css: "kept", "dropped current", and so on.
Marks = Mapping[Path, str]


@dataclass(frozen=True)
class Glyph:
    """A question, an answer, or a box that stands for a subtree which is folded or not yet built.

    `real` is the leaf, if its answer is other than ±1.
    """

    kind: Literal["node", "minus", "plus", "box"]
    label: str
    path: Path
    note: str = ""
    children: tuple[Glyph, ...] = ()
    unfold: Callable[[], Glyph] | None = field(default=None, compare=False, repr=False)
    variable: int | None = None
    real: Leaf | None = None

    def __iter__(self) -> Iterator[Glyph]:
        yield self
        for child in self.children:
            yield from child


def glyphs(
    tree: Tree, notes: Mapping[Path, str] | None = None, focus: Path = "", at: Path = "", most: int = UNFOLDED_LEAVES
) -> Glyph:
    """The picture of `tree`, whose root has the path `at`. Past `most` leaves it is folded, except around `focus`."""
    tips = min(_FOLDED_TIPS, most // 3)
    opened = None if tree.size <= most else {at + path for path in _opened(tree, focus, tips)}
    return _glyph(tree, at, notes or {}, opened)


def unfolded(glyph: Glyph) -> Glyph:
    """The picture with nothing folded. A box that remains stands for a subtree which is not yet built."""
    if glyph.unfold:
        return glyph.unfold()
    return replace(glyph, children=tuple(map(unfolded, glyph.children)))


def in_parts(root: Glyph, bulk: Callable[[Glyph], float], most: float) -> list[Glyph]:
    """Cut a picture into parts whose `bulk` is about `most` or less. The box "part k" stands for entry k."""
    parts: list[Glyph] = []

    def cut(glyph: Glyph) -> Glyph:
        children = list(map(cut, glyph.children))
        if sum(map(bulk, children)) > most:
            for side, child in enumerate(children):
                if bulk(child) > most / 2:
                    parts.append(child)
                    children[side] = Glyph("box", f"part {len(parts)}", child.path)
        return replace(glyph, children=tuple(children))

    top = cut(root)
    return [top, *parts]


def top_levels(tree: Tree, levels: int, at: Path = "") -> Glyph:
    """The picture of `tree`, whose root has the path `at`, folded under its top `levels`."""
    return _glyph(tree, at, {}, {at + path for path, _ in nodes(tree) if len(path) < levels})


def lone_glyph(tree: Tree, path: Path, is_folded: bool = False, note: str = "") -> Glyph:
    """The glyph of a subtree's root, without its children."""
    if isinstance(tree, Leaf):
        real = tree if tree.is_real else None
        return Glyph("plus" if tree.value > 0 else "minus", words.signed(tree.value), path, note, real=real)
    if is_folded:
        return Glyph("box", words.leaves(tree.size), path)
    return Glyph("node", tree.name, path, note, variable=tree.variable)


def _glyph(tree: Tree, path: Path, notes: Mapping[Path, str], opened: set[Path] | None) -> Glyph:
    glyph = lone_glyph(tree, path, opened is not None and path not in opened, notes.get(path, ""))
    if isinstance(tree, Leaf):
        return glyph
    if glyph.kind == "box":
        return replace(glyph, unfold=partial(_glyph, tree, path, notes, None))
    children = _glyph(tree.low, path + "L", notes, opened), _glyph(tree.high, path + "R", notes, opened)
    return replace(glyph, children=children)


def selection(path: Path | None) -> Marks:
    """Marks for one chosen node, and for the way down to it."""
    if path is None:
        return {}
    return {path[:end]: "trail" for end in range(len(path))} | {path: "trail current selected"}


def _opened(tree: Tree, focus: Path, tips: int) -> set[Path]:
    """The way down to `focus`, and then the nodes nearest below it."""
    opened: set[Path] = set()
    path = ""
    while isinstance(tree, Node) and path != focus:
        opened.add(path)
        turn = focus[len(path)]
        tree, path = (tree.high if turn == "R" else tree.low), path + turn
    waiting = deque([(path, tree)])
    while waiting and len(opened) < max(tips - 1, len(focus) + 1):
        path, tree = waiting.popleft()
        if isinstance(tree, Node):
            opened.add(path)
            waiting += [(path + "L", tree.low), (path + "R", tree.high)]
    return opened
