"""Typed text as the field writes it, and texts with two readings."""

import io
import itertools
import json
import math
import random
from fractions import Fraction
from pathlib import Path
from urllib.parse import parse_qsl

import pytest

from properdt import InputError, Leaf, LimitError, limits, parse, parse_tree, read
from properdt.formats.typed.forms import interpret
from properdt.workspace import edits
from properdt.workspace.links import from_query, to_query
from properdt.workspace.model import Workspace, read_target

pytestmark = pytest.mark.filterwarnings("error")

TEXTS = json.loads((Path(__file__).parent / "notation-texts.json").read_text(encoding="utf-8"))
GISTS = {
    "a nand b nand c": "nand needs brackets in a chain",
    "x1 x2 x3": "with and.*product of ±1 values",
    "x1*x2*x3": "as and.*parity",
    "1 + a + ab": "as or.*modulo 2.*xor",
    "x1 + x2 + x3 == 1": "as or.*as a sum",
}


def table(n, rule):
    return "".join(str(int(rule(*point) > 0)) for point in itertools.product((-1, 1), repeat=n))


@pytest.mark.parametrize("text", TEXTS)
def test_reference_texts(text):
    expected = TEXTS[text]
    if "refuse" in expected:
        with pytest.raises(InputError, match=GISTS[text]):
            parse(text)
        return
    if "warn" in expected:
        with pytest.warns(UserWarning, match=GISTS[text]) as caught:
            f = parse(text)
        assert [warning.filename for warning in caught] == [__file__]
    else:
        f = parse(text)
    assert (f.bits(), list(f.names)) == (expected["table"], expected.get("names", list(f.names)))


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        (r"\frac{1}{2}x_1 + \frac12 x_2 + \tfrac{x_3}{2} - \frac{1}{2} x_1x_2x_3", "majority(3)"),
        ("½x1 + ½ x2 + ½x3 − ½x1x2x3", "majority(3)"),
        (r"$\mathrm{Maj}_3(x) = \operatorname{sgn}\left(x_1+x_2+x_3\right)$", "majority(3)"),
        ("(a + b + c - abc)/2", "maj(a, b, c)"),
        ("x1(1 - x2)/2 + x3(1 + x2)/2", "x2 ? x3 : x1"),
        ("4*x1/2/2", "x1"),
        ("sign(x1x2 + x3 + x4)", "maj(x1 == x2, x3, x4)"),
        ("MAJ₃", "majority(3)"),
        ("Parity_4", "parity(4)"),
        ("Maj_3(a, b, ~c)", "maj(a, b, ~c)"),
        ("Maj_3(x) & x4", "maj(x1, x2, x3) & x4"),
        ("-Maj_3", "~maj(x1, x2, x3)"),
        ("max(x1, -x2)", "x1 | ~x2"),
        ("maj(-a, b, sign(c + d))", "maj(~a, b, c | d)"),
        ("(x1 + x2 >= 0) and true and x3", "(x1 | x2) & x3"),
        ("ITE(a, Implies(b, c), XOR(b, c))", "a & (b -> c) | ~a & (b ^ c)"),
        ("a ? b : c ? d : e", "a & b | ~a & (c & d | ~c & e)"),
        ("if a then 1 else if b then c else 0", "a | b & c"),
        ("a ↑ b ↓ c", "~(~(a & b) | c)"),
        ("a nand b + c", "~(a & b) | c"),
        ("Nor(a, b, c)", "~(a | b | c)"),
        (r"\bar{x}_1 x_2 + \overline{x_1 + x_2}", "~x1 & (x2 | ~x2)"),
        ("Rain + Cold", "Rain | Cold"),
        ("door + bell'", "door | ~bell"),
        ("a'bdc + ab'cd", "(a ^ b) & c & d"),
        ("in[10] + in[9]", '"in[9]" | "in[10]"'),
        ("x[0](-1, 1)", '"x[0]"'),
        (r"f(x_1, \ldots, x_3) = x_1", "dictator(3)"),
        ("f(x) := x1 & x2", "and(2)"),
        ("F = x1(F, T)", "x1"),
        ("x1 = x2", "x1 == x2"),
        ("Π(0, 1, 2)", "and(2)"),
    ],
)
def test_spellings_of_the_field(text, plain):
    f, expected = parse(text), parse(plain)
    assert (f.names, f.bits()) == (expected.names, expected.bits())
    assert parse(interpret(text).echo, names=f.names) == f


def random_polynomial(rng, depth):
    """A text, and a rule that computes its exact value at one point."""
    if not depth:
        variable = rng.randrange(4)
        return f"x{variable + 1}", lambda x: Fraction(x[variable])
    (s, f), (t, g) = (random_polynomial(rng, rng.randrange(depth)) for _ in range(2))
    weight = Fraction(rng.choice([2, 3, 127, 2**31, 10**30]), rng.choice([1, 2, 7]))
    return rng.choice(
        [
            (f"({s} - {weight} {t})", lambda x: f(x) - weight * g(x)),
            (f"({s} + {t} + 1)", lambda x: f(x) + g(x) + 1),
            (f"(-{s}*{t}/3)", lambda x: -f(x) * g(x) / 3),
            (f"({s})({t})", lambda x: f(x) * g(x)),
            (f"min({s}, {t})", lambda x: min(f(x), g(x))),
            (f"max({s}, {t})", lambda x: max(f(x), g(x))),
            (f"sign({s} + {t})", lambda x: Fraction(1 if f(x) + g(x) >= 0 else -1)),
        ]
    )


@pytest.mark.parametrize("seed", range(40))
def test_random_polynomials_are_exact_at_ties(seed):
    rng = random.Random(seed)
    text, rule = random_polynomial(rng, 5)
    bar = rule([rng.choice((-1, 1)) for _ in range(4)])
    bar = bar if max(abs(bar.numerator), bar.denominator) < 10**40 else Fraction(0)
    for relation, holds in {">=": bar.__le__, "<": bar.__gt__, "==": bar.__eq__}.items():
        reading = interpret(f"{text} {relation} +{bar}", n=4)
        assert reading.function.bits() == table(4, lambda *x, holds=holds: holds(rule(x)))


@pytest.mark.parametrize("seed", range(10))
def test_a_fourier_expansion_gives_its_function(seed):
    rng, points = random.Random(seed), list(itertools.product((-1, 1), repeat=5))
    values = {point: rng.choice((-1, 1)) for point in points}
    terms = []
    for subset in itertools.chain.from_iterable(itertools.combinations(range(5), k) for k in range(6)):
        weight = Fraction(sum(value * math.prod(x[i] for i in subset) for x, value in values.items()), 32)
        terms.append(f"{weight} " + rng.choice(["", " ", "*"]).join(f"x{i + 1}" for i in subset))
    assert parse(" + ".join(terms)).bits() == table(5, lambda *x: values[x])


def test_a_left_hand_side_fixes_the_variables():
    assert (parse("f(b, a) = a & ~b").names, parse("f(b, a) = a & ~b").bits()) == (("b", "a"), "0100")
    assert parse("f(b, a) = 0100", names=["a", "c", "b"]) == parse("a & ~b", names=["a", "c", "b"])
    assert parse("f(x2) = m(1)", n=2).names == ("x2", "x3")
    assert parse("f(a, b) = m(1)", n=3).bits() == "00110000"
    assert parse("f(w, x, y, z) = zyxw + z'") == parse("w & x & y | ~z", names=["w", "x", "y", "z"])


def test_unspecified_rows_need_a_fill():
    for text in ("Σm(1, 3) + d(0, 7)", "ΠM(2, 4, 5, 6) · D(0, 7)"):
        assert [parse(text, fill=fill).bits() for fill in (-1, 1)] == ["01010000", "11010001"]
        assert read(io.StringIO(text), fill=1).bits() == "11010001"
        for attempt in (parse, lambda text: read(io.StringIO(text))):
            with pytest.raises(InputError, match=r"unspecified in 2 of its 8 rows.*fill"):
                attempt(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("foo(a, b)", "“foo” is an unknown function"),
        ("a + foo(b, c)", "“foo” is an unknown function"),
        ("a & foo(b)", "“foo” is an unknown function"),
        ("exp(-x1)", "“exp” is an unknown function"),
        ("x1(x2, x3)", "expected a leaf"),
        ("x1 + x2 - x1*x2", "is −3 at x1 = −1, x2 = −1"),
        ("x1^2 - 1", "never a power"),
        ("x1/x2", "Only a number can divide"),
        ("0 < x1 < 1", "do not chain"),
        ("a nor b | c", "nor needs brackets"),
        ("Maj_3(a, b)", "takes 3 arguments, not 2"),
        ("Maj_n", "a number in place of n"),
        ("ite(a, b)", "takes 3 arguments"),
        ("f(a, b) = c", "“c” is not on the left-hand side"),
        ("f(x2, x3) = x1", "“x1” is not on the left-hand side"),
        ("f(a, a) = a", "both called “a”"),
        ("a = b", "function's name or a variable"),
        ("f =", "missing"),
        ("$f = a & #$", r"character 10.*\n\$f = a & #\$"),
        ("m(1) + d(1)", "in both lists"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse(text)


@pytest.mark.parametrize(
    ("value", "advice"),
    [(b"x1", "Decode"), (Path("f.csv"), r"read\(path\)"), ([0, 1], "BooleanFunction"), (Leaf(1), r"str\(tree\)")],
)
@pytest.mark.parametrize("reader", [parse, parse_tree])
def test_what_is_not_text_gets_a_way_out(reader, value, advice):
    with pytest.raises(InputError, match=advice):
        reader(value)


@pytest.mark.parametrize("options", [{"names": 3}, {"n": ["a"]}, {"n": 1.5}, {"n": -1}, {"fill": 0}, {"fill": [1]}])
def test_arguments_are_checked(options):
    with pytest.raises(InputError):
        parse("a", **options)


def test_long_and_deep_texts_are_bounded():
    assert parse("a ? b : " * limits.NESTING + "c").n == 3
    assert parse("-(" * limits.NESTING + "a" + ")" * limits.NESTING).bits() == "01"
    for text in ("a ? b : " * 201 + "c", "{" * 201 + "a" + "}" * 201, "9e99*" * 9 + "a", "-x20" + "*x1" * 3000):
        with pytest.raises(LimitError):
            parse(text)


@pytest.mark.parametrize(
    ("text", "names", "plain"),
    [
        ("Maj3", "Maj3", '"Maj3"'),
        ("rain + cold", "a c d i l n o r", "r & a & i & n | c & o & l & d"),
        ("a nor b + c", "a b c n o r", "a & n & o & r & b | c"),
        ("min(a + b)", "a b i m n", "m & i & n & (a | b)"),
        ("sign(x1x2 - x3)", "x1 x2 x3 x1x2", '"x1x2" | ~x3'),
        ("ΠM(0, 1)", "ΠM", '"ΠM"'),
    ],
)
def test_names_select_the_reading_that_they_fit(text, names, plain):
    assert interpret(text, names=names.split()).function == parse(plain, names=names.split())


@pytest.mark.parametrize("word", ["nand", "nor", "xnor", "if", "then", "else", "ite", "min", "max", "sign", "parity"])
def test_a_keyword_is_a_variable_where_one_can_stand(word):
    for text in (f"{word} and (z)", f"z & {word}", f"2 {word} + z >= 3", f"{word}(-1, z(-1, 1))"):
        f = interpret(text).function
        assert (f.names, f.bits()) == ((word, "z"), "0001")


@pytest.mark.parametrize(
    "text",
    [
        *("x1*x2*x3", "x1 x2 x3", "1 + a + ab", "x1 + x2 + x3 == 1", "x1 + x2 + x3 = 1", "x1x2", "~Maj_3"),
        *("rain + cold", "wet + icy", "sign(ab + bc + ca)", "f(c, b, a) = a*b", "f(x2, x1) = x1 x2"),
        *("m(1) + d(2, 7)", "F(A, B, C) = ΠM(1) + d(2)"),
    ],
)
def test_either_reading_survives_its_link(text):
    readings = edits.readings_of(text)
    assert len({(each.function.names, each.function.bits()) for each in readings}) == len(readings) > 1
    for reading in readings:
        assert reading.how
        assert_link_keeps(edits.with_reading(Workspace(), text, reading), reading.function)


@pytest.mark.parametrize("text", ["a nand n + d", "f(x2, x1) = x1(0, 1)", "Maj_3", "x[0] nor x[1]", "f = 1 | 0"])
def test_a_link_keeps_what_was_typed(text):
    reading = read_target(text, 1 if "1 | 0" in text else None)
    assert_link_keeps(edits.with_reading(Workspace(), text, reading), reading.function)


def assert_link_keeps(workspace, f):
    opened, _, problems = from_query(dict(parse_qsl(to_query(workspace))))
    assert (opened, problems) == (workspace, [])
    assert (opened.f.names, opened.f.bits()) == (f.names, f.bits())
