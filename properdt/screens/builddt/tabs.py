"""The tabs under the BuildDT page: the guarantee with other trees, and the memo with its shared restrictions."""

from functools import partial
from itertools import islice
from typing import Any

from properdt.algorithms.curves import errors_by_size, trees_by_tau
from properdt.algorithms.fast.build import build_dt
from properdt.algorithms.replay import Replay
from properdt.algorithms.search_space import SearchSpace
from properdt.figures import words
from properdt.figures.listings import listing
from properdt.figures.plots.charts import chart_of
from properdt.figures.plots.error_plots import against_size, against_tau, guarantee_note
from properdt.screens.builddt.example import wide_example_button
from properdt.screens.builddt.memo_graph import memo_graph
from properdt.screens.builddt.result import optimality, other_trees
from properdt.screens.builddt.runs import stepped_run
from properdt.screens.builddt.text import error_text
from properdt.screens.settings import withheld
from properdt.web.markup.html import Html, join, tag
from properdt.web.markup.panels import paragraph, table
from properdt.web.markup.typesetting import typeset
from properdt.web.page import Context
from properdt.web.searches import notice, quick_search

_LISTED_ENTRIES = 200
_PLOTTED_SIZES = 8


def guarantee_tab(context: Context[Any, Any]) -> Html:
    """Plot the error against the best tree's and the theorem's bound, and set the tree beside T and Prune's."""
    if context.options.predict:
        return withheld()
    workspace = context.workspace
    sizes = max(workspace.size, _PLOTTED_SIZES if workspace.n <= 8 else 0)
    by_size = context.search(errors_by_size, workspace.f, workspace.studied, workspace.search._replace(size=sizes))
    # These two search at τ = 0, which on a wide target is either quick or hopeless.
    unfiltered = quick_search if workspace.is_wide else context.search
    by_tau = unfiltered(trees_by_tau, workspace.studied, workspace.size, workspace.depth)
    best = unfiltered(build_dt, workspace.f, sizes)
    learned = context.search(build_dt, workspace.studied, *workspace.search).value
    optima = best.value.distances if best.value else None
    left = chart_of(by_size, partial(against_size, workspace, optima=optima))
    right = chart_of(by_tau, partial(against_tau, workspace, optimum=optima[workspace.size - 1] if optima else None))
    plots = left if workspace.is_wide and by_tau.refusal else tag("div.beside", left, right)
    trees = other_trees(workspace, learned.tree) if learned else None
    note = guarantee_note(best.refusal, workspace.has_real_f)
    offer = tag("p.offer", "To see what the filter saves on a tree with many variables: ", wide_example_button())
    return join(None if workspace.is_wide else offer, optimality(workspace), plots, note, trees)


def memo_tab(context: Context[Any, Any]) -> Html:
    """List BuildDT's lines and the memo's entries, over a graph that names the restrictions."""
    if context.options.predict:
        return withheld()
    f = context.workspace.studied
    job = stepped_run(context)
    if (run := job.value) is None:
        return notice(job)
    rows = [
        (
            words.given(f, tuple(sorted(pi))),
            str(size),
            tag("code", str(entry.best.tree)),
            error_text(f, entry.best),
            words.number(run.reused[pi, size]),
        )
        for (pi, size), entry in islice(run.memo.items(), _LISTED_ENTRIES)
    ]
    summary = f"The whole run makes {words.counted(run.tally.calls, 'call')}, stores "
    summary += f"{words.counted(run.tally.stored, 'entry', 'entries')} and has {words.counted(run.tally.hits, 'hit')}."
    summary += f" These are the first {len(rows)}." if len(rows) < run.tally.stored else ""
    columns = "Restriction", "Leaves", "Best tree", words.error_on(f).capitalize(), "Hits"
    entries = tag("div.entries", table(columns, rows))
    graph, shown = memo_graph(f, SearchSpace(Replay(run, f.names)))
    caption = f"The run visits {words.counted(len(run.seen), 'restriction')}. At a bold one, paths meet."
    caption += f" {shown} of them are drawn." if shown < len(run.seen) else ""
    drawn = tag("p", typeset(caption), data_graph=graph.source, data_description=graph.name)
    return join(tag("div.beside", listing("BuildDT"), tag("div.stack", paragraph(summary), entries)), drawn)
