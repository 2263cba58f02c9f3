"""On a monotone function an influence is a Fourier coefficient. So few reach τ, and examples can find them."""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from properdt.algorithms.build_dt import run_build_dt
from properdt.boolean import cube
from properdt.boolean.function import Function
from properdt.boolean.numbers import Number
from properdt.boolean.tree import Path
from properdt.limits import Meter
from properdt.theorems.proof import Chain, Line, Proof, Step
from properdt.theorems.results.draws import any_case, monotone_case
from properdt.theorems.results.hypotheses import FILTERS, HAS_VARIABLE, MONOTONE, SEARCHES
from properdt.theorems.results.pruning import Fixing
from properdt.theorems.results.roots import Filtering, compare_roots
from properdt.theorems.statement import Case, Comparison, Statement, ends, tightest

_COEFFICIENTS = "f̂(A) is the mean of f times the product of the variables in the set A."


def correlation(f: Function, variable: int) -> Number:
    """Give E[f·x_i], the Fourier coefficient of one variable."""
    return f.number(float((f.values * cube.coordinate(f.n, variable)).mean()))


def _function(case: Case, meter: Meter, _: Path) -> Function:
    meter.spend(4 * case.f.cost)
    return case.f


_PARSEVAL: tuple[Step[Function], ...] = (
    Step.first("Σ_A f̂(A)²", "The squares of all the coefficients.", lambda f: {"bound": sum(f.weights())}),
    Step(
        "=",
        "E[f²]",
        "Products cancel",
        "Square the sum that makes up f. Each cross term averages to 0, and a product's square is 1.",
        lambda f: {"bound": f.number(float(np.square(f.values).mean()))},
    ),
    Step("=", "1", "f is ±1", "Every value of f is −1 or +1.", lambda f: {"bound": 1}),
)

PARSEVAL = Statement(
    key="parseval",
    name="Parseval",
    line=4,
    labels=("fact:Parseval",),
    claim="The squares of a Boolean function's Fourier coefficients add up to 1:",
    formula="Σ_A f̂(A)² = 1",
    proof=Proof(
        f"{_COEFFICIENTS} f is the sum of these products, each times its coefficient.",
        _function,
        (Chain(_PARSEVAL),),
        "So only a few coefficients can be large.",
    ),
    compare=lambda case, f, lines, meter: [ends(lines, "the sum of the squared coefficients", "E[f²]")],
    draw=any_case,
)


def _telling_variable(case: Case, meter: Meter, _: Path) -> Fixing:
    """Pick the variable on which the claim is furthest from true, or else the most influential."""
    f = case.f
    meter.spend(2 * f.cost)
    return Fixing(f, max(range(f.n), key=lambda i: (f.influence(i) - correlation(f, i) / 2, f.influence(i))))


_CORRELATION: tuple[Step[Fixing], ...] = (
    Step.first(
        "Inf_i(f)",
        "The chance that a fresh draw of x_i changes f.",
        lambda at: {"influence": at.f.influence(at.variable)},
    ),
    Step(
        "=",
        "½ Pr[the pair differs]",
        "What influence is",
        "A fresh draw moves to the other input of the pair half of the time.",
        lambda at: {"influence": at.f.number(float(np.not_equal(*cube.halves(at.f.values, at.variable)).mean())) / 2},
    ),
    Step(
        "=",
        "½ E[f·x_i]",
        "f is monotone",
        "In a pair that agrees, f·x_i cancels. Since f is monotone, f·x_i is +1 on both inputs of any other pair.",
        lambda at: {"influence": correlation(at.f, at.variable) / 2},
        needs=MONOTONE,
    ),
)


def _compare_correlation(case: Case, at: Fixing, lines: tuple[Line, ...], _: Meter) -> Iterator[Comparison]:
    yield tightest(
        ends(tuple(step.line(Fixing(at.f, i)) for step in _CORRELATION), f"Inf of {name}", f"E[f·{name}] / 2")
        for i, name in enumerate(at.f.names)
    )


CORRELATION = Statement(
    key="correlation",
    name="Influence from examples",
    line=5,
    labels=("fact: influence correlation",),
    claim="On a monotone f, a variable's influence is half its Fourier coefficient:",
    formula="Inf_i(f) = ½ E[f·x_i]",
    proof=Proof(
        "Pair up the inputs that differ only in x_i.",
        _telling_variable,
        (Chain(_CORRELATION),),
        "Random examples can estimate that mean. On an XOR it is 0, which is why examples fail there.",
    ),
    compare=_compare_correlation,
    draw=monotone_case,
    hypotheses=(HAS_VARIABLE, MONOTONE),
)


_MONOTONE_ROOTS: tuple[Step[Filtering], ...] = (
    Step.first("τ²·|S|", "A square of side τ for each variable in S.", lambda at: {"tau": at.tau**2 * len(at.roots)}),
    Step(
        "≤",
        "Σ_{i∈S} Inf_i²",
        "Each reaches τ",
        "Each variable in S has influence at least τ.",
        lambda at: {"influence": sum((at.f.influence(i) ** 2 for i in at.roots), Fraction(0))},
    ),
    Step(
        "≤",
        "Σ_i Inf_i²",
        "Add the others",
        "No square is negative, so add those of the other variables.",
        lambda at: {"influence": sum(influence**2 for influence in at.f.influences())},
    ),
    Step(
        "=",
        "¼ Σ_i f̂(i)²",
        "f is monotone",
        "Since f is monotone, each influence is half of the variable's own coefficient f̂(i).",
        lambda at: {"bound": sum((correlation(at.f, i) ** 2 for i in range(at.f.n)), Fraction(0)) / 4},
        cites=("correlation",),
        needs=MONOTONE,
    ),
    Step(
        "≤",
        "¼ Σ_A f̂(A)²",
        "Add the other sets",
        "Add the squared coefficients of all the other sets A.",
        lambda at: {"bound": sum(at.f.weights(), Fraction(0)) / 4},
    ),
    Step(
        "=",
        "¼",
        "Parseval",
        "The squared coefficients add up to 1.",
        lambda at: {"bound": Fraction(1, 4)},
        ("parseval",),
    ),
)


def _compare_roots(case: Case, at: Filtering, lines: tuple[Line, ...], meter: Meter) -> Iterator[Comparison]:
    run = run_build_dt(case.f, case.size, case.depth, case.tau, meter)
    yield compare_roots(run, "1/(4τ²)", lines[-1].value / case.tau**2)


MONOTONE_ROOTS = Statement(
    key="monotone-roots",
    name="Few roots: monotone",
    line=4,
    labels=("cor: monotone influential vars", "lem: runtime monotone"),
    claim="If f is monotone, then the set S of variables that reach τ is small at every call of BuildDT:",
    formula="|S| ≤ 1/(4τ²)",
    proof=Proof(
        f"{_COEFFICIENTS} This is the first call.",
        lambda case, meter, path: Filtering(_function(case, meter, path), case.tau),
        (Chain(_MONOTONE_ROOTS),),
        "Divide by τ². Fixing variables leaves f monotone, so the same holds at every call.",
    ),
    compare=_compare_roots,
    draw=monotone_case,
    hypotheses=(FILTERS, SEARCHES, MONOTONE),
)
