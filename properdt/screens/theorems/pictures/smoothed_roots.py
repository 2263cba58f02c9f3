"""The pictures of why few variables reach τ on f_δ."""

import math
from collections.abc import Collection, Iterator, Mapping
from functools import partial

import numpy as np

from properdt.boolean import cube
from properdt.boolean.numbers import Number
from properdt.figures import words
from properdt.figures.bars import HALF
from properdt.figures.comparing import alike
from properdt.figures.svg import Span, label, rect
from properdt.screens.theorems.pictures.bars import Bar, bars, laid_in
from properdt.screens.theorems.pictures.moment import Illustration, Moment
from properdt.screens.theorems.pictures.sheet import (
    WHOLE,
    Axes,
    disc,
    end_to_end,
    fitted,
    illustration,
    sign_cell,
    stroke,
)
from properdt.theorems.results.smoothed_roots import Crowd, Orders, Spectrum, squared_influence
from properdt.web.markup.html import Content

_MOST_INPUTS = 16
_BITS = Span(104, WHOLE.end - 104)
_as_decimals = partial(alike, are_shares=False)


def smoothed_influence(at: Spectrum, moment: Moment) -> Illustration:
    """Show the sum by variable, and then by degree: as weights that sit on a hump."""
    f, delta, ceiling = at.f, float(at.delta), 1 / (math.e * at.delta)
    if moment.number == 1:
        smoothed = f.smooth(at.delta)
        rows = [
            Bar(words.short(name), {"influence": squared_influence(smoothed, i)}, squared_influence(f, i))
            for i, name in enumerate(f.names)
        ]
        caption = "A bar is the mean squared change in f_δ when that variable is redrawn. Its box is the same for f."
        laid = laid_in(rows, ceiling, words.stated("1/(eδ)", ceiling))
        return illustration(caption, bars(rows, _as_decimals), laid, heading="Each variable's term")
    # With a small δ the hump peaks far past n, and only the last line needs to look that far.
    shows_peak = moment.number == 4 or 2 * delta * f.n >= 1
    right = max(f.n, math.ceil(0.75 / delta)) if shows_peak else f.n
    axes, hump = Axes(right, ceiling if shows_peak else max(at.hump)), at.hump
    mean = moment.lines[1].value
    level, caption = (
        (
            axes.level("by-influence", mean, words.stated("the sum", mean)),
            "At each degree k, a disc of area W_k sits on the hump. The sum is the height of their centre of mass.",
        ),
        (
            axes.level("by-smoothing", max(hump), words.stated("the highest seat", max(hump))),
            "However f shares its weight of 1 among the degrees, the centre of mass is no higher than a disc can sit.",
        ),
        (
            [axes.curve("", lambda k: 2 * k * math.exp(-2 * delta * k)), axes.level("", ceiling, "1/(eδ)")],
            "The grey curve 2k·e^{−2δk} lies over the hump. Its top is at k = 1/(2δ), whatever n is.",
        ),
    )[moment.number - 2]
    return illustration(
        caption,
        axes.frame("degree k", range(0, right + 1, math.ceil(right / 8) or 1) if right < 1000 else [0]),
        axes.curve("by-smoothing", lambda k: 2 * k * (1 - delta) ** (2 * k)) if shows_peak else None,
        None if shows_peak else stroke("by-smoothing", *(axes.at(k, height) for k, height in enumerate(hump))),
        [disc("in-influence", axes.at(k, hump[k]), 18 * math.sqrt(weight)) for k, weight in enumerate(f.weights())],
        stroke("dashed.by-influence", axes.at(0, mean), axes.at(right, mean)) if moment.number > 2 else None,
        level,
        heading="f's weights W_k, on the hump 2k(1 − δ)^{2k}",
    )


def commuting(at: Orders, moment: Moment) -> Illustration:
    """Show the gap between the two orders, the noise that causes it, and the chance of that noise."""
    return (_gaps, _draws, _first_flips)[moment.number - 1](at)


def _gaps(at: Orders) -> Illustration:
    first, second = at.restricted_first.table, at.smoothed_first.table
    widest = np.argsort(-np.abs(first - second), kind="stable")[:_MOST_INPUTS]
    axes = Axes(len(widest), 2, down=Span(62, 216))
    shapes: list[Content] = [
        (label(name, 34, axes.at(0, y)[1], "before.soft"), stroke("thin", axes.at(0, y), axes.at(len(widest), y)))
        for y, name in enumerate(("−1", "0", "+1"))
    ]
    for place, row in enumerate(sorted(widest)):
        ends = [axes.at(place + 0.5, 1 + table[row]) for table in (first, second)]
        kind = "by-ink" if row == widest[0] else ""
        shapes += [stroke(kind, *ends), disc("in-smoothing", ends[0], 4.5), disc("allowed", ends[1], 7)]
    inputs = "each input" if len(widest) == first.size else f"the {len(widest)} inputs with the widest gaps"
    gap = float(abs(first - second)[widest[0]])
    return illustration(
        f"Here π is {_answers(at)}. A line joins the two values at one input. {words.stated('The widest gap', gap)}.",
        [disc("in-smoothing", (50, 36), 4.5), label("(f_π)_δ: restrict first", 62, 36)],
        [disc("allowed", (244, 36), 7), label("(f_δ)_π: smooth first", 258, 36)],
        shapes,
        label(inputs, axes.across.middle, 298, "middle.soft"),
        heading="The values in the two orders",
    )


def _answers(at: Orders) -> str:
    return words.listed([words.answers(at.f.names, (answer,)) for answer in at.pi], most=3)


def _draws(at: Orders) -> Illustration:
    """Take the input with the widest gap through two draws of noise: one spares π's bits, and one does not."""
    free, fixed = at.restricted_first.free, dict(at.pi)
    row = int(np.abs(at.restricted_first.table - at.smoothed_first.table).argmax())
    x = dict(zip(free, cube.point(len(free), row), strict=True)) | fixed
    places = dict(zip([*fixed, *free], end_to_end([1] * at.f.n, _BITS.start, _BITS.length / at.f.n), strict=True))

    def bits(name: str, y: float, flips: Collection[int]) -> Iterator[Content]:
        yield label(name, _BITS.start - 8, y + 12, "before")
        for variable, across in places.items():
            yield sign_cell(-x[variable] if variable in flips else x[variable], across, Span(y, 24))
        yield (rect("ringed", places[variable], Span(y, 24)) for variable in flips)

    of_pi, spares, hits = Span(_BITS.start, places[at.pi[-1][0]].end - _BITS.start), free[:1], (*free[:1], at.pi[0][0])
    stays = (1 - at.delta / 2) ** len(fixed)
    return illustration(
        "Two possible draws of noise, with their flips framed. Restricting first shields π's bits from the noise, "
        "so only a flip there can part the two orders.",
        [fitted(words.short(at.f.names[variable]), across, 36) for variable, across in places.items()],
        bits("the input", 50, ()),
        stroke("", (of_pi.start + 1, 77), (of_pi.start + 1, 82), (of_pi.end - 1, 82), (of_pi.end - 1, 77)),
        label("π", of_pi.middle, 90, "middle"),
        label(f"No flip in π: the same input. {words.stated('Chance', stays)}", WHOLE.start, 122, "strong"),
        bits("restrict first", 138, spares),
        bits("smooth first", 166, spares),
        label(f"A flip in π: two inputs. {words.stated('Chance', 1 - stays)}", WHOLE.start, 228, "strong"),
        bits("restrict first", 244, spares),
        bits("smooth first", 272, hits),
        heading="Where each order looks f up",
    )


def _first_flips(at: Orders) -> Illustration:
    risk = at.delta / 2
    rows = [
        Bar(words.short(at.f.names[variable]), {"smoothing": risk * (1 - risk) ** earlier}, risk)
        for earlier, (variable, _) in enumerate(at.pi)
    ]
    return illustration(
        "Each box is δ/2, the chance that the bit flips at all. A bar leaves out the draws that flipped an earlier "
        "bit too, so the bars add up to the line before.",
        bars(rows),
        laid_in(rows, at.leeway / 2, words.stated("δ|π|/2", at.leeway / 2)),
        heading="The chance of being π's first flipped bit",
    )


def smoothed_roots(at: Crowd, moment: Moment) -> Illustration:
    """Follow the members of S from their influences to their shares of the 1/(eδ) that there is."""
    orders, tau = at.orders, at.run.tau
    seen, swapped, names = orders.smoothed_first, orders.restricted_first, orders.f.names
    where = f"The call is at {_answers(orders)}." if orders.pi else "This is the first call."
    followed = words.short(names[at.variable]) if at.roots else ""

    def row(variable: int, terms: Mapping[str, Number]) -> Bar:
        is_followed = moment.number > 1 and variable == at.variable and variable in at.roots
        return Bar(words.short(names[variable]), terms, is_followed=is_followed)

    if moment.number == 1 or not at.roots:
        rows = [row(i, {"kept" if i in at.roots else "influence": seen.influence(i)}) for i in seen.free]
        caption = f"{where} Its S is green, and |S| = {len(at.roots)}."
        return illustration(caption, bars(rows, top=HALF, tau=tau), heading="Influence on (f_δ)_π")
    squares = {i: squared_influence(swapped, i) for i in at.roots}
    if moment.number == 5:
        ceiling = 1 / (math.e * orders.delta)
        rows = [row(i, {"influence": squares[i]}) for i in at.roots]
        shared = [each._replace(room=ceiling / len(rows)) if each.is_followed else each for each in rows]
        caption = (
            f"All the Q fit into 1/(eδ). So the least, that of {followed}, fits into an equal share of it: the box. "
            "The larger S is, the smaller that share."
        )
        laid = laid_in(rows, ceiling, words.stated("1/(eδ)", ceiling))
        return illustration(caption, bars(shared, _as_decimals), laid, heading="Q for each member of S")
    heading, rows, caption = (
        (
            "Influence on (f_δ)_π, in S",
            [row(i, {"kept": seen.influence(i)}) for i in at.roots],
            f"Every member reaches τ. The proof follows {followed}, whose Q is least.",
        ),
        (
            "Influence on (f_π)_δ, plus δ|π|",
            [row(i, {"influence": swapped.influence(i), "smoothing": orders.leeway}) for i in at.roots],
            "(f_π)_δ is a smoothed Boolean function, so its Q have a bounded sum. "
            f"With {words.stated('δ|π|', orders.leeway)} added in brown, every member still reaches τ.",
        ),
        (
            "½ Q^{1/2}, plus δ|π|",
            [row(i, {"influence": math.sqrt(squares[i]) / 2, "smoothing": orders.leeway}) for i in at.roots],
            "Squaring gives more weight to the large gaps, so no bar shrinks. To reach τ, a member needs a large Q.",
        ),
    )[moment.number - 2]
    return illustration(caption, bars(rows, top=HALF, tau=tau), heading=heading)
