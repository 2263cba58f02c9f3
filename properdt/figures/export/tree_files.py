"""A tree's picture as DOT, as TikZ and as text. Each holds the whole tree, with its names in full."""

from collections.abc import Iterator

import graphviz

from properdt.boolean.names import spelled
from properdt.figures import palette, words
from properdt.figures.export.escaping import dot_text, tex_text, tex_width
from properdt.figures.trees.drawing import Drawing, fully_unfolded
from properdt.figures.trees.glyphs import Glyph, in_parts, unfolded
from properdt.web.markup.typesetting import plot_typeset, spoken, subscript

_INK, _PAPER, _FAINT, _WASH = (palette.ON_WHITE[name] for name in ("ink", "paper", "faint", "wash"))
_FILLS = {"node": _WASH, "minus": palette.MINUS, "plus": palette.PLUS, "box": _PAPER}
_OUTLINES = {"kept": palette.KEPT, "dropped": palette.DROPPED, "weak": palette.DROPPED}
# In words, since a sign beside a number reads as part of it: a root, a product or a factorial.
_VERDICTS = {"kept": "kept", "dropped": "dropped", "weak": "below τ"}
_FADED = 0.3

# TeX has no length above 16,384 pt, and a letter takes up to 10 pt.
_PAGE_BULK = 1400
_TEX_COLOURS = ("ink", "faint", "wash", "minus", "plus", "kept", "dropped")
_TURN = r"midway, font=\sffamily\tiny, text=dtfaint, inner sep=2pt"
# None of these styles has a parameter, which a beamer frame would refuse.
_FOREST_STYLES = {
    "glyph": r"font=\sffamily, text=dtink, draw=dtfaint, edge={draw=dtfaint}, rounded corners=2pt, align=center, "
    "anchor=north, inner ysep=1pt, l sep=18pt, s sep=8pt, parent anchor=south, child anchor=north",
    "question": "fill=dtwash, rounded corners=7pt",
    "minus": "fill=dtminus, draw=dtminus",
    "plus": "fill=dtplus, draw=dtplus, text=white",
    "box": "dashed",
    "low": f"edge label={{node[{_TURN}, anchor=south east] {{$-1$}}}}",
    "high": f"edge label={{node[{_TURN}, anchor=south west] {{$+1$}}}}",
    "kept": "draw=dtkept, line width=1.2pt",
    "dropped": "draw=dtdropped, line width=1.2pt, dashed",
    "weak": "dropped",
    "unasked": "edge+={draw=dtdropped, dotted, thick}, edge label={}",
    "trail": "edge+={very thick}",
    "gone": f"opacity={_FADED}, edge+={{opacity={_FADED}}}",
    "current": "line width=2.2pt, solid",
    "outlined": "draw=dtink",
}


def tree_text(picture: Drawing) -> str:
    """The tree's text, with ? for a subtree that is not yet built.

    >>> from properdt import parse_tree
    >>> from properdt.figures.trees.drawing import drawing
    >>> tree_text(drawing(parse_tree("rain(-1, 1)"), "T"))
    'rain(-1, 1)'
    """
    return _text(unfolded(picture.root))


def _text(glyph: Glyph) -> str:
    if glyph.children:
        low, high = glyph.children
        return f"{spelled(glyph.label)}({_text(low)}, {_text(high)})"
    return str(glyph.real) if glyph.real else {"minus": "-1", "plus": "1", "box": "?"}[glyph.kind]


def _marks(picture: Drawing, glyph: Glyph) -> list[str]:
    return picture.marks.get(glyph.path, "").split()


def _remark(glyph: Glyph, marks: list[str]) -> str:
    """The line under a label: its verdict, so that colour is not the only sign of it, and its note."""
    verdicts = [verdict for mark, verdict in _VERDICTS.items() if mark in marks]
    return ": ".join(filter(None, [*verdicts, "" if "waiting" in marks else glyph.note]))


def _turn(glyph: Glyph) -> str:
    return words.signed(1 if glyph.path.endswith("R") else -1)


def dot_file(picture: Drawing) -> str:
    """The picture as text for Graphviz."""
    return str(dot_graph(picture).source)


def dot_graph(picture: Drawing) -> graphviz.Digraph:
    """The picture as Graphviz's own object."""
    graph = graphviz.Digraph("tree", graph_attr={"ordering": "out", "nodesep": "0.5", "ranksep": "0.4"})
    graph.attr("node", shape="box", fontname="Helvetica", width="0.45", height="0.35")
    graph.attr("edge", fontname="Helvetica", fontsize="10", arrowhead="none")
    picture = fully_unfolded(picture)
    for glyph in picture.root:
        graph.node(f"T{glyph.path}", **_dot_node(glyph, _marks(picture, glyph)))
        for child in glyph.children:
            graph.edge(f"T{glyph.path}", f"T{child.path}", **_dot_edge(child, _marks(picture, child)))
    return graph


def _dot_node(glyph: Glyph, marks: list[str]) -> dict[str, str]:
    outline = next((_OUTLINES[mark] for mark in marks if mark in _OUTLINES), None)
    is_dashed = glyph.kind == "box" or outline == palette.DROPPED
    return {
        "label": _dot_label(glyph.label, _remark(glyph, marks)),
        "style": "filled" + (",rounded" if glyph.kind == "node" else "") + (",dashed" if is_dashed else ""),
        "fillcolor": _faded(_FILLS[glyph.kind], marks),
        "color": _faded(outline or (_INK if "current" in marks else _FAINT), marks),
        "fontcolor": _faded(_PAPER if glyph.kind == "plus" else _INK, marks),
        "penwidth": "3.5" if "current" in marks else "2" if outline else "1",
    }


def _dot_label(name: str, remark: str) -> str:
    if subscript(name):
        return f"<{plot_typeset(name)}{'<br/>' if remark else ''}{plot_typeset(remark)}>"
    label: str = graphviz.nohtml(dot_text(name) + (rf"\n{dot_text(spoken(remark))}" if remark else ""))
    return label


def _dot_edge(child: Glyph, marks: list[str]) -> dict[str, str]:
    if "unasked" in marks:
        return {"color": _faded(palette.DROPPED, marks), "style": "dotted"}
    colour = _faded(_FAINT, marks)
    return {
        "label": f" {_turn(child)} ",
        "color": colour,
        "fontcolor": colour,
        "penwidth": "2" if "trail" in marks else "1",
    }


def _faded(colour: str, marks: list[str]) -> str:
    return f"{colour}{round(255 * _FADED):02X}" if "gone" in marks else colour


def tikz_file(picture: Drawing) -> str:
    """The picture as a LaTeX document. A forest environment in it needs nothing but the forest package.

    A tree too large for one TeX picture goes on over further pages, to which numbered boxes point.
    """
    picture = fully_unfolded(picture)
    parts = in_parts(picture.root, _bulk, _PAGE_BULK)
    forests = (line for number, root in enumerate(parts) for line in forest(picture, root, number))
    return "\n".join(
        [
            r"\documentclass[border=6pt, multi=forest]{standalone}",
            r"\usepackage{forest}",
            r"\begin{document}",
            "% For slides, copy the forest environment and load the forest package.",
            *forests,
            r"\end{document}",
            "",
        ]
    )


def _bulk(root: Glyph) -> int:
    """A bound on the subtree's width, in letters."""
    return sum(4 + max(tex_width(glyph.label), len(glyph.note)) for glyph in root)


def forest(picture: Drawing, root: Glyph, part: int = 0) -> Iterator[str]:
    """The lines of a forest environment that draws the picture from `root` down."""
    colours = palette.MEANINGS | palette.ON_WHITE
    yield r"\begin{forest}"
    yield from (rf"  TeX={{\definecolor{{dt{name}}}{{HTML}}{{{colours[name][1:]}}}}}," for name in _TEX_COLOURS)
    yield from (f"  {name}/.style={{{style}}}," for name, style in _FOREST_STYLES.items())
    yield "  for tree={glyph},"
    if part:
        yield f"  label={{above:part {part}}},"
    yield from _brackets(picture, root, 1)
    yield r"\end{forest}"


def _brackets(picture: Drawing, glyph: Glyph, level: int) -> Iterator[str]:
    marks = _marks(picture, glyph)
    styles: list[str] = ["question" if glyph.kind == "node" else glyph.kind]
    if level > 1:
        styles.append("high" if glyph.path.endswith("R") else "low")
    styles += [mark for mark in ("kept", "dropped", "weak", "unasked", "trail", "gone", "current") if mark in marks]
    if "current" in marks and not glyph.children:
        styles.append("outlined")
    remark = _remark(glyph, marks)
    name = f"$x_{{{index}}}$" if (index := subscript(glyph.label)) else tex_text(glyph.label)
    text = name + (rf"\\{{\scriptsize {tex_text(spoken(remark))}}}" if remark else "")
    indent = "  " * level
    yield f"{indent}[{{{text}}}, {', '.join(styles)}" + ("" if glyph.children else "]")
    for child in glyph.children:
        yield from _brackets(picture, child, level + 1)
    if glyph.children:
        yield f"{indent}]"
