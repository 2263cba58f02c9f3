"""Scripts that state the problem, tell its history, lay out the argument, and leave the problem open."""

from collections.abc import Iterator

from properdt.algorithms.fast.build import build_dt
from properdt.algorithms.prune import prune
from properdt.boolean.function import as_boolean
from properdt.course.lecture.choices import in_order, shuffled
from properdt.course.lecture.scene import TO_COME, Stop, figure, whole_figure
from properdt.course.lecture.views import given_tree, named_parts
from properdt.figures import words
from properdt.figures.influence.pairs import values_panel
from properdt.figures.table_map import differing_panel
from properdt.figures.trees.drawing import scored_tree, tree_panel
from properdt.limits import Meter
from properdt.web.markup.html import Html, classes, lines, tag
from properdt.web.markup.panels import paragraph
from properdt.web.markup.typesetting import typeset
from properdt.workspace.model import Workspace

# The year, the authors, the time for a target of s = poly(n) leaves, what is returned, and what to say.
_RESULTS = (
    (
        *("1989", "Ehrenfeucht and Haussler", "n^{O(log n)}", "A tree, but a larger one"),
        "For a target of s leaves, random examples and time n^{O(log s)} are enough. The tree can be that large too.",
    ),
    (
        *("1993", "Kushilevitz and Mansour", "n^{O(1)}", "Not a tree"),
        "With queries, polynomial time is enough. But the result is the sign of a polynomial: that is not proper.",
    ),
    (
        *("2002", "Mehta and Raghavan", "n^{O(log n)}", "A tree of s leaves"),
        "A search through all shallow trees keeps to s leaves. But it tries all n variables at each level.",
    ),
    (
        *("2021", "Blanc, Lange, Qiao and Tan", "n^{O(log log n)}", "A tree of s leaves"),
        "“Properly learning decision trees in almost polynomial time” uses queries to try only a few variables at "
        "each level.",
    ),
)


def problem(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    f, tree = as_boolean(workspace.f), workspace.tree
    question = "If a small tree computes f, how many of f's 2^n values must you ask for, to find a good tree?"
    values, found = values_panel(f), scored_tree("A tree for f", tree, f)
    choices = shuffled("A tiny share, if n is large", "All of them", "About half, however large n is")
    yield Stop(question, "", figure(values, TO_COME), choices=choices)
    answer = (
        f"A tree asks for one variable at each node, and answers at a leaf. This one has {words.leaves(tree.size)}. "
        f"Here we can read all {words.counted(1 << f.n, 'value')} of f. With 100 variables there are 2^100, "
        "and a learner gets by with a tiny share of them."
    )
    yield Stop(question, answer, figure(values, found))
    stated = named_parts(
        ("Promised", "A hidden tree of s leaves computes f, a function of n variables."),
        ("Allowed", "Queries: choose an input, and be told f's value there."),
        ("Wanted", "A tree of s leaves that is wrong on at most an ε share of all inputs."),
    )
    answer = "Learning is called proper when the answer must be a tree too, which a person can read and check."
    yield Stop(question, answer, figure(stated, found))


def history(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    question = "Before this paper, what was the best known time to learn a small tree, as a tree?"
    times = ("n^{O(1)}", "n^{O(log log n)}", "n^{O(log n)}", "2^{O(n)}")
    yield Stop(question, "", _timeline(0), choices=in_order(times, "n^{O(log n)}"))
    for count, (*_, answer) in enumerate(_RESULTS, 1):
        yield Stop(question, answer, _timeline(count))


def _timeline(revealed: int) -> Html:
    results = (
        tag(
            classes("li", later=count > revealed),
            tag("b.year", year),
            tag("div", paragraph(authors), paragraph(time, kind="time"), paragraph(returned, kind="faint")),
        )
        for count, (year, authors, time, returned, _) in enumerate(_RESULTS, 1)
    )
    terms = "Time for n variables, s polynomial in n, a fixed error ε, and uniformly random inputs."
    return whole_figure(tag("ol.timeline", lines(results)), paragraph(terms, kind="faint"))


def first_theorem(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    f, size = workspace.f, workspace.size
    question = f"What can a learner promise if no tree of {words.leaves(size)} computes f?"
    differences = differing_panel("f, and where it differs from T", f, workspace.tree)
    choices = shuffled(
        f"Nearly the least error of {words.leaves(size)}",
        "Nothing",
        "Error ε with as few leaves",
    )
    yield Stop(question, "", figure(given_tree(workspace), differences), choices=choices)
    best = build_dt(f, size, budget=meter)
    picture = scored_tree(f"The best tree of at most {words.leaves(size)}", best.tree, f)
    answer = (
        "To do almost as well as the best such tree, which is called agnostic learning. That tree's error is "
        f"opt_s, and here {words.stated('opt_s', best.distance)}."
    )
    yield Stop(question, answer, figure(picture, differing_panel("f, and where this tree errs", f, best.tree)))
    theorem = named_parts(
        ("Theorem 1", "One algorithm takes s and ε, and queries to any Boolean f of n variables."),
        ("It returns", "A tree of s leaves that, with high probability, errs by at most opt_s + ε."),
        ("Its time", "Õ(n²)·(s/ε)^{O(log((log s)/ε))}"),
    )
    answer = "For s polynomial in n and a fixed ε, that time is n^{O(log log n)}. These two lectures prove it."
    yield Stop(question, answer, figure(theorem, picture))


def open_problem(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    question, timeline = "Can a tree be learned properly in polynomial time?", _timeline(len(_RESULTS))
    choices = shuffled("The paper leaves it open", "Yes: the paper shows how", "No: the paper rules it out")
    yield Stop(question, "", timeline, choices=choices)
    answer = (
        "The paper leaves this open. Its search is about log s levels deep, with polylog s roots at each. "
        "At that depth, a constant number of roots would give polynomial time."
    )
    yield Stop(question, answer, timeline)


def plan(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    f, tree, tau = workspace.f, workspace.tree, workspace.tau
    question = "The learner tries only variables that matter a lot. Why does it not miss every good tree?"
    hidden = _role("The target", tree_panel("The hidden tree T", tree))
    choices = shuffled(
        "Some good tree asks only those", "It prunes the hidden tree", "Every small tree asks only those"
    )
    yield Stop(question, "", figure(hidden, TO_COME, TO_COME), choices=choices)
    pruned = prune(f, tree, tau).tree
    proof = _role("The proof: it sees T", scored_tree("Prune's tree", pruned, f))
    answer = (
        "Prune is the proof. It removes from T the questions that matter little, and each adds only a little error. "
        "So a good tree exists that asks only what matters."
    )
    yield Stop(question, answer, figure(hidden, proof, TO_COME))
    learned = build_dt(f, pruned.size, max(workspace.depth, pruned.depth), tau, budget=meter).tree
    learner = _role("The learner: it sees only f", scored_tree("BuildDT's tree", learned, f))
    answer = (
        "BuildDT is the learner. It never sees T, and never runs Prune. It searches all small trees that ask only what "
        "matters, so it does at least as well as Prune."
    )
    yield Stop(question, answer, figure(hidden, proof, learner))


def _role(name: str, picture: Html) -> Html:
    return tag("div.role", tag("p", typeset(name)), picture)
