"""The restrictions that a BuildDT run visited, as a Graphviz graph that shows which are shared."""

from collections import deque
from collections.abc import Sequence

import graphviz

from properdt.algorithms.build_dt import Answers
from properdt.algorithms.search_space import SearchSpace
from properdt.boolean.function import Function
from properdt.figures import palette, words
from properdt.figures.export.escaping import dot_text
from properdt.screens.builddt.text import plain_name

_MOST_RESTRICTIONS = 60
_MOST_NAMED = 8


def memo_graph(f: Function, space: SearchSpace) -> tuple[graphviz.Digraph, int]:
    """The graph, and how many restrictions it holds. A large run shows the shared ones nearest the top."""
    shown: dict[Answers, str] = {}
    for pi in sorted(space.run.seen, key=lambda pi: (pi not in space.shared, len(pi))):
        if len(shown) >= _MOST_RESTRICTIONS:
            break
        waiting = deque([pi])
        while waiting:
            if (each := waiting.popleft()) not in shown:
                shown[each] = f"r{len(shown)}"
                waiting += space.parents(each)

    labels = {pi: plain_name(f, pi) for pi in shown}
    shared = [labels[pi] for pi in shown if pi in space.shared]
    graph = graphviz.Digraph(dot_text(_description(len(shown), shared)))
    graph.attr(rankdir="LR", bgcolor="transparent", nodesep="0.1", ranksep="1")
    graph.attr("node", shape="box", style="rounded,filled", fontname="Helvetica", fontsize="12", height="0.3")
    graph.attr("edge", color=palette.BOUND, arrowsize="0.6")
    for pi, name in shown.items():
        label, ways = labels[pi], len(space.parents(pi))
        graph.node(
            name,
            dot_text(f"{label}  ({ways} ways)" if ways > 1 else label),
            fillcolor=palette.ON_WHITE["rule" if ways > 1 else "paper"],
            penwidth="2.5" if ways > 1 else "1",
            color=palette.BOUND,
        )
        graph.edges((shown[parent], name) for parent in space.parents(pi))
    return graph, len(shown)


def _description(count: int, shared: Sequence[str]) -> str:
    """The text alternative. It serves as the graph's name, which Graphviz makes the picture's title."""
    named = words.listed([f"({label})" for label in shared], _MOST_NAMED) or "none"
    return f"A graph of {words.counted(count, 'restriction')}. Reached in more than one order are {named}."
