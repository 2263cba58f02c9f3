"""Estimated influences as they tighten, and a learned tree beside the hidden one."""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from properdt.algorithms.sampling.hidden import Hidden
from properdt.algorithms.sampling.learners import Learned
from properdt.algorithms.sampling.simulation import FRESH_POINTS, SAMPLE_SIZES, VARIABLE_COUNTS, Estimate, Experiment
from properdt.boolean.function import BooleanFunction
from properdt.boolean.names import Names, default_name, numbered
from properdt.boolean.numbers import Number
from properdt.boolean.tree import renamed
from properdt.figures import palette, words
from properdt.figures.bars import HALF, key
from properdt.figures.comparing import compared
from properdt.figures.export.tree_image import tree_picture
from properdt.figures.plots.charts import chart
from properdt.figures.plots.plot import Plot, Series, bound
from properdt.figures.trees.drawing import canvas, drawing, tree_panel
from properdt.screens.sampling.skyline import Skyline, skyline_file, skyline_svg
from properdt.web.film import Film, Frame, Picture
from properdt.web.markup.html import Content, Html, join, lines, tag
from properdt.web.markup.panels import explained, panel, paragraph


def shown_names(hidden: Hidden) -> Names:
    """x1, …, xn, except that the user's own names travel with their variables."""
    own = {place: name for place, name in zip(hidden.places, hidden.names, strict=True) if numbered(name) is None}
    return tuple(own.get(variable, default_name(variable)) for variable in range(hidden.n))


def hidden_line(hidden: Hidden, f: BooleanFunction) -> str:
    """What the learner is asked to find, in one line. `f` is the workspace's target before label noise."""
    subject = "T" if f == hidden.function else "T, not f"
    noise = f", with label noise {words.stated('η', hidden.eta)}" if hidden.eta else ""
    return f"Learning {subject}{noise}"


def estimated(hidden: Hidden, by_queries: bool) -> str:
    """The name of what the bars estimate."""
    is_influence = by_queries or (hidden.function.is_monotone() and not hidden.eta)
    return "Estimated influence" if is_influence else "Estimated correlation / 2"


def skyline(hidden: Hidden, by_queries: bool, row: Sequence[Estimate], tau: Fraction, title: str) -> Skyline:
    """Set the estimates against what they estimate. Those from examples can be negative."""
    exact, floor = (hidden.influences(), Fraction(0)) if by_queries else (hidden.half_correlations(), -HALF)
    return Skyline(title, row, exact, shown_names(hidden), hidden.places, tau, floor)


def estimates_panel(hidden: Hidden, sky: Skyline, *footer: Content) -> Html:
    """Draw every variable's estimate under its title and its legend."""
    legend = key(
        ("kept", "✓ in S"),
        ("undecided", "? undecided"),
        ("plain", "out"),
        ("outline", "expected" if hidden.eta else "exact"),
        ("marker", "95% interval"),
        ("band", "τ ± τ/2"),
    )
    title = sky.title.replace("influence", "[[influence]]")
    return panel(title, skyline_svg(sky), *footer, kind="grows.estimates", aside=legend)


def _sentence(experiment: Experiment, size: int, row: Sequence[Estimate], tau: Fraction) -> str:
    n, verdicts = experiment.hidden.n, [estimate.verdict(tau) for estimate in row]
    spent = f"{size:,} points ({size * (n + 1):,} queries)" if experiment.by_queries else f"{size:,} examples"
    return (
        f"After {spent}, at {words.stated('τ', tau)}, the estimates put {verdicts.count('in'):,} of the {n:,} "
        f"variables in [[S]] and {verdicts.count('out'):,} out, and leave {verdicts.count('undecided'):,} undecided. "
        "An error of τ/2 is allowed."
    )


def sampling_film(
    experiment: Experiment,
    rows: Sequence[Sequence[Estimate]],
    tau: Fraction,
    learned: Learned | Html,
    is_slide: bool,
    plot: Html | None = None,
) -> Film:
    """A step doubles the sample behind the bars. `learned` is the learner's result, or what stands in for it.

    A slide has no sentence, so there the bars name the size of their sample.
    """
    hidden, names = experiment.hidden, shown_names(experiment.hidden)
    hidden_tree = renamed(hidden.tree, names)
    secret, drawings = tree_panel("The hidden tree T", hidden_tree), [drawing(hidden_tree, "The hidden tree")]
    if isinstance(learned, Learned):
        drawings.insert(0, drawing(renamed(learned.tree, names), "The learned tree"))
        report = tag("div.found", canvas(drawings[0]), tag("div.stack", _report(experiment, learned)))
        found = panel("The learned tree", report, aside=words.leaves(learned.tree.size))
    else:
        found = panel("The learned tree", learned)

    def frame(step: int) -> Frame:
        row, size = rows[step - 1], SAMPLE_SIZES[step - 1]
        name = estimated(hidden, experiment.by_queries)
        sized = skyline(hidden, experiment.by_queries, row, tau, f"{name}, after {size:,} samples")
        why = paragraph(_why(experiment), kind="caption")
        bars = estimates_panel(hidden, sized if is_slide else replace(sized, title=name), why)
        parts = lines([bars, secret, found, plot and tag("div.room", plot)])
        stage = tag("div.stage.sampling" if plot else "div.stage.sampling.plotless", parts)
        pictures = [Picture(name, partial(skyline_file, sized))]
        return Frame(_sentence(experiment, size, row, tau), stage, pictures=[*pictures, *map(tree_picture, drawings)])

    return Film(len(SAMPLE_SIZES), frame)


def _why(experiment: Experiment) -> str:
    """What this kind of access can see of the hidden tree."""
    hidden = experiment.hidden
    if experiment.by_queries:
        return "A query can flip one variable and ask again, so it sees any influence" + (
            ", even that of the noise." if 0 < hidden.eta < 1 else "."
        )
    if not hidden.function.is_monotone():
        return (
            "T is not [[monotone]]. Examples show only how often a variable agrees with the label, and pushes "
            "up and down can cancel: in a parity, completely."
        )
    if hidden.eta:
        factor = words.stated("1 − 2η", 1 - 2 * hidden.eta)
        return f"T is [[monotone]], but noise flips its labels. A bar estimates the influence on T times {factor}."
    return "T is [[monotone]], so a variable's influence shows in how often it agrees with the label."


def _noise_share(gap: Number, shown_gap: Html) -> Content:
    """Say how much of the learned tree's error is the label noise. `gap` is its distance to the hidden tree."""
    if not gap:
        return "All of it is the label noise: this tree agrees with the hidden one on every input."
    return join("That is against noisy labels. Against the hidden tree, the error is ", shown_gap, ".")


def _report(experiment: Experiment, learned: Learned) -> Html:
    n, gap = experiment.hidden.n, experiment.hidden.distance(learned.tree) if experiment.hidden.eta else Fraction(0)
    error, low, high, shown_gap = compared(learned.error, *learned.interval, gap)
    digits = math.floor(n * math.log10(2))
    used = (
        words.counted(learned.queries, "query", "queries") if experiment.by_queries else f"{learned.queries:,} examples"
    )
    interval = join("(95% interval: ", low, " to ", high, ")")
    more = f"The learner does not use the bars' samples. There are 2^{n} > 10^{digits} inputs."
    if learned.tau is not None:
        more += f" Aiming at {words.stated('ε', experiment.aim)}, it ended at {words.stated('τ', learned.tau)}"
        more += f", on f_δ with {words.stated('δ', experiment.smoothing)}." if experiment.smoothing else "."
    return join(
        tag("p", "Error on fresh points ", tag("b", error), " ", tag("small", interval)),
        paragraph(_noise_share(gap, shown_gap), kind="caption") if experiment.hidden.eta else None,
        paragraph(f"A separate run used {used}. ", explained("Details", more), kind="caption"),
        (tag("p.caption", tag("b", _headline(message, experiment.hidden))) for message in learned.warnings),
    )


def _headline(warning: str, hidden: Hidden) -> str:
    """A learner's warning without its detail. Under noise, it is about the noisy labels and not about T."""
    headline = warning.partition(":")[0].rstrip(".") + "."
    return headline.replace("The labels", "The noisy labels") if hidden.eta else headline


def samples_chart(experiment: Experiment, runs: Sequence[tuple[int, Learned]]) -> Html:
    """Plot the errors, and name the runs that were cut short."""
    cut = [f"{count:,}" for count, each in runs if each.ran_out]
    unit = "points" if experiment.by_queries else "examples"
    note = f"Out of budget at {words.listed(cut, len(cut))} {unit}: the best tree so far counts." if cut else ""
    return _noted(error_against_samples(experiment, runs), note)


def growth_chart(runs: Sequence[tuple[int, Learned]]) -> Html:
    """Plot the queries, and name the runs that the budget did not reach."""
    x, counts = [n for n, _ in runs], [each.queries for _, each in runs]
    series = Series("the query learner, without noise", x, counts, colour=palette.WORK)
    missing = [f"{n:,}" for n in VARIABLE_COUNTS[len(runs) :]]
    note = f"Out of budget, and so left out: {words.listed(missing, len(missing))} variables." if missing else ""
    return _noted(Plot("Queries against n", "variables n", "queries", [series]), note)


def _noted(plot: Plot, note: str) -> Html:
    return tag("div.stack.some-runs", chart(plot), paragraph(note, kind="caption")) if note else chart(plot)


def error_against_samples(experiment: Experiment, runs: Sequence[tuple[int, Learned]]) -> Plot:
    x, aim = [count for count, _ in runs], experiment.hidden.eta + experiment.aim
    labels = [f"95%: {each.interval.low:.3f} to {each.interval.high:.3f}" for _, each in runs]
    name = f"on {FRESH_POINTS:,} fresh points, with 95% intervals"
    errors = [each.error for _, each in runs]
    series = [
        Series(name, x, errors, colour=palette.INK, labels=labels, intervals=[each.interval for _, each in runs]),
        bound("the aim: η + ε", [x[0], x[-1]], [aim, aim]),
    ]
    return Plot(
        "Error against samples", "points probed" if experiment.by_queries else "examples", "error", series, log_x=True
    )
