import itertools
import random

import pytest

from properdt import InputError, LimitError, limits, parse
from properdt.formats.typed.forms import interpret


def table(n, rule, values=(False, True)):
    return "".join(str(int(rule(*point))) for point in itertools.product(values, repeat=n))


@pytest.mark.parametrize(
    ("texts", "bits"),
    [
        (["a & b", "a AND b", "A && B", "p ∧ q", r"x1 \land x2", "(A'+B')'", "and(2)", "0x8"], "0001"),
        (["a | b", "a or b", "a || b", "p ∨ q", "A + B", r"a \vee b", "or(2)", "m(1, 2, 3)"], "0111"),
        (["a ^ b", "a xor b", "a ⊕ b", "a != b", "A'B + AB'", "parity(2)", "-1 1 1 -1", "FTTF"], "0110"),
        (["a -> b", "a => b", "a → b", "not a or b", "!a | b", "¬a ∨ b", "x2 >= x1"], "1101"),
        (["a <-> b", "a <=> b", "a == b", "a iff b", "~~~(a ^ b)", "[1, 0, 0, 1]", "+ - - +"], "1001"),
        (["maj(a, b, c)", "majority(3)", "threshold(3, 2)", "0xE8", "Σm(3,5,6,7)"], "00010111"),
        (["sign(x1 + x2 + x3)", "AB + BC + AC", "x1x2 + x3(x1 + x2)", "0001 0111"], "00010111"),
        (["address(1)", "x1(x2(0, 1), x3(0, 1))"], "00110101"),
        (["dictator(2)", "x1 & (x2 | true)", "0xA", "0.1*x1 + 0*x2 > 0"], "0011"),
        (["1", "T", "true", "+", "1 | 0", "sign(0)"], "1"),
        (["0", "-1", "F", "false", "m()"], "0"),
    ],
)
def test_notations_agree(texts, bits):
    assert {text: parse(text).bits() for text in texts} == dict.fromkeys(texts, bits)


@pytest.mark.parametrize(
    ("text", "form", "echo"),
    [
        ("a <-> b -> c | d ^ e & ~f", "formula", "a <-> (b -> (c | (d ^ (e & ~f))))"),
        ("a & b ^ c | d -> e == f", "formula", "((((a & b) ^ c) | d) -> e) <-> f"),
        ("a -> b -> c", "formula", "a -> (b -> c)"),
        ("A'B + AF", "formula", '(~A & B) | (A & "F")'),
        ("rain and not snow", "formula", "rain & ~snow"),
        ('"and" & "T"', "formula", '"and" & "T"'),
        ("X1(0,T)", "tree", "x1(-1, 1)"),
        ("m(-1, 1)", "tree", "m(-1, 1)"),
        ("m(1,0)", "minterms", "m(0, 1)"),
        ("tribes(1,1)", "family", "tribes(1, 1)"),
        ("x1 + x1 - 1 < x2", "threshold", "x2 - 2*x1 > -1"),
        ("-1 1", "table", "01"),
        ("0xe8", "hex", "0xE8"),
    ],
)
def test_the_echo_shows_the_reading_and_reads_back(text, form, echo):
    reading = interpret(text)
    assert (reading.form, reading.echo) == (form, echo)
    assert (reading.tree is not None) == (form == "tree")
    assert parse(echo) == reading.function


def random_formula(rng, depth):
    """A text, and a rule that computes it one point at a time."""
    if not depth:
        variable = rng.randrange(4)
        return f"x{variable + 1}", lambda x: x[variable]
    (s, f), (t, g), (u, h) = (random_formula(rng, rng.randrange(depth)) for _ in range(3))
    return rng.choice(
        [
            (f"~({s})", lambda x: not f(x)),
            (f"({s} & {t} & {u})", lambda x: f(x) and g(x) and h(x)),
            (f"({s} | {t} & {u})", lambda x: f(x) or (g(x) and h(x))),
            (f"({s} ^ {t} ^ {u})", lambda x: f(x) ^ g(x) ^ h(x)),
            (f"({s} -> {t} -> {u})", lambda x: not f(x) or not g(x) or h(x)),
            (f"({s} == {t} != {u})", lambda x: (f(x) == g(x)) != h(x)),
            (f"maj({s}, {t}, {u})", lambda x: f(x) + g(x) + h(x) >= 2),
        ]
    )


@pytest.mark.parametrize("seed", range(30))
def test_random_formulas(seed):
    text, rule = random_formula(random.Random(seed), 5)
    reading = interpret(text, n=4)
    assert reading.function.bits() == table(4, lambda *x: rule(x))
    assert parse(reading.echo, n=4) == reading.function


@pytest.mark.parametrize("count", range(1, 20))
def test_a_vote_of_any_length(count):
    votes = random.Random(count).choices(range(6), k=count)
    text = f"maj({', '.join(f'x{vote + 1}' for vote in votes)})"
    assert parse(text, n=6).bits() == table(6, lambda *x: 2 * sum(x[vote] for vote in votes) >= count)


@pytest.mark.parametrize("relation", [">=", ">", "<=", "<"])
def test_thresholds_are_exact_at_ties(relation):
    def holds(a, b, c, d, e):
        gap = a + 2 * b - 3 * c + d + 4 * e - 1
        return {">=": gap >= 0, ">": gap > 0, "<=": gap <= 0, "<": gap < 0}[relation]

    text = f"0.1*x1 + 0.2 x2 − 3/10*x3 + .1x4 - -0.4*x5 {relation} 0.1"
    assert parse(text).bits() == table(5, holds, (-1, 1))


def test_n_pads_and_names_order():
    assert parse("01", n=2).bits() == "0011"
    assert parse("a", n=2).names == ("a", "x2")
    assert parse("m(1)", n=2).bits() == "0100"
    assert parse("a & ~b", names=["b", "a"]).bits() == parse("x2 & ~x1", names=["b", "a"]).bits() == "0100"
    assert parse("X1", names=["X2", "X1"]).bits() == "0101"
    assert parse("rain + snow'", names=["rain", "snow"]).bits() == "1011"
    assert str(interpret("x2(0, 1)", names=["p", "q"]).tree) == "q(-1, 1)"


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("x3", {"n": 2}, "needs 3 variables, but n is 2"),
        ("0110", {"names": ["a"]}, "needs 2 variables"),
        ("m(8)", {"n": 3}, "needs 4 variables"),
        ("a", {"n": 2, "names": ["a"]}, "1 names for 2"),
        ("a & c", {"names": ["a", "b"]}, "no variable “c”"),
        ("a", {"names": "ab"}, "as a list"),
        ("  ", {}, "empty"),
        (None, {}, "Expected text"),
        ("0 -1 1 1", {}, "mixes 0 and −1"),
        ("011", {}, "2 or 4"),
        ("0120", {}, "expected 0 or 1"),
        ("E8", {}, "start it with 0x"),
        ("p ∧ T", {}, "constant or a variable"),
        ("wet & icy + fog", {}, "one name or a product"),
        ("tribes(2)", {}, r"tribes\(width, count\)"),
        ("1/0*a > 0", {}, "divides by zero"),
    ],
)
def test_refusals_name_the_cause(text, options, cause):
    with pytest.raises(InputError, match=cause):
        parse(text, **options)


@pytest.mark.parametrize(
    "text",
    [
        "x5",
        "x1(0, x2(0, x3(0, x4(0, x5(0, 1)))))",
        "x5 > 0",
        "a&b&c&d&e",
        "or(5)",
        "tribes(2, 3)",
        "address(2)",
        "m(16)",
        "0" * 32,
    ],
)
def test_the_variable_limit_holds_for_every_form(text):
    assert parse(text).n > 4
    with pytest.raises(LimitError, match="limit is 4"):
        interpret(text, most=4)


def test_deep_and_long_formulas_do_not_overflow():
    deep = "(a <-> b -> c | d ^ e & ~" * limits.NESTING + "a" + ")" * limits.NESTING
    assert parse(deep).n == 5
    assert parse("~" * 5001 + "a").bits() == "10"
    assert parse("~a -> " * 5000 + "b").bits() == "0111"
    with pytest.raises(LimitError, match="nested"):
        parse(f"({deep})")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x1(-1 1)", "At character 7: expected “,”, but found “1”.\nx1(-1 1)\n      ^"),
        ("a |", "At character 4: expected a variable, “~” or “(”, but the text ends.\na |\n   ^"),
        ("a &\n$ b", "At line 2, character 1: expected a variable, “~” or “(”, but found “$”.\n$ b\n^"),
    ],
)
def test_a_typo_is_pointed_at(text, message):
    with pytest.raises(InputError) as caught:
        parse(text)
    assert str(caught.value) == message


def test_the_excerpt_of_a_long_text_is_short():
    with pytest.raises(InputError, match="character 2,001") as caught:
        parse("a &\t" * 500 + "$" + " & b" * 500)
    _, excerpt, caret = str(caught.value).split("\n")
    assert len(excerpt) < 70
    assert excerpt[caret.index("^")] == "$"


def test_any_jumble_is_read_or_refused():
    pieces = "x1 x2 a T m maj sign or not Σ 0x ( ( ) ) , , -1 1 0 3 + - & -> >= ' \" \\ ~ . ² İ ٣"
    rng, outcomes = random.Random(0), set()
    for _ in range(3000):
        text = rng.choice(["", " "]).join(rng.choices(pieces.split(), k=rng.randint(1, 6)))
        try:
            outcomes.add(interpret(text, most=8).form)
        except InputError:
            outcomes.add("refused")
    assert {"refused", "formula", "tree", "table", "threshold"} <= outcomes


def test_a_misspelt_family_gets_its_name():
    with pytest.raises(InputError, match="Did you mean “majority”"):
        parse("majorty(3)")
