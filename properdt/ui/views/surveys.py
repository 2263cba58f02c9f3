"""OSSS on many trees at once."""

from properdt.figures.survey_plots import random_scatter
from properdt.theorems.survey import random_specimens
from properdt.ui.board import board
from properdt.ui.charts import chart
from properdt.ui.session import session
from properdt.ui.waiting import notice, search
from properdt.workspace import edits


def load_tree(text: str) -> None:
    """Make a tree the target, with nothing flipped."""
    current = session()
    current.change(edits.following_tree(edits.with_typed(current.workspace, text)))
    current.options.pop("witness", None)


def random_trees_tab() -> None:
    job = search(random_specimens)
    if job.value is None:
        board("random", notice(job))
    else:
        chart(random_scatter(job.value), load_tree)
