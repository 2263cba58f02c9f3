"""Comparisons among connectives, the textbook's shorthands, and text from a PDF."""

import itertools
import json
import random
import warnings

import pytest

from properdt import InputError, LimitError, parse, parse_tree
from properdt.formats.typed.forms import interpret
from properdt.workspace import edits
from properdt.workspace.links import from_query
from properdt.workspace.model import Workspace
from properdt.workspace.schema import to_fields
from tests.formats.test_notation import assert_link_keeps

pytestmark = pytest.mark.filterwarnings("error")

# Our words for the gist that the reference gives.
GISTS = {
    "it may mean (a == b) & c": "write (a <-> b) & c",
    "it may mean that all are equal": "all are equal",
    "it may count the true variables": "count of the true variables",
    "no such family; read as one variable": "one variable, since no such family",
    "the table has other outputs": "has other outputs",
    "it may be a Karnaugh map": "Karnaugh map",
    "names \\mathbf": r"command “\\mathbf”",
    "the classes −1 and 0 both mean false": "classes −1 and 0 both mean false",
}


def table(n, rule):
    return "".join(str(int(rule(*point))) for point in itertools.product((0, 1), repeat=n))


def test_every_reference_text(reference):
    texts = json.loads((reference / "comparisons.json").read_text(encoding="utf-8"))["texts"]
    assert texts
    for text, expected in texts.items():
        if "refuse" in expected:
            with pytest.raises(InputError, match=GISTS[expected["refuse"]]):
                parse(text)
            continue
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            assert parse(text).bits() == expected["table"], text
        said = " ".join(str(warning.message) for warning in caught)
        assert GISTS[expected["warn"]] in said if "warn" in expected else not said, text


@pytest.mark.parametrize("seed", range(40))
def test_comparisons_bind_tighter_than_and_and_or(seed):
    rng = random.Random(seed)
    conjunction, disjunction = rng.choice([("and", "or"), ("&&", "||"), ("∧", "∨"), (r"\land", r"\vee")])
    sides = {"x1": lambda x: x[0], "x2": lambda x: x[1], "x3": lambda x: x[2]}
    sides |= {"1": lambda x: 1, "0": lambda x: 0, "-1": lambda x: 0}

    def comparison():
        return rng.choice(["x1", "x2", "x3"]), rng.choice(["==", "!="]), rng.choice(list(sides))

    def rule(*x):
        return any(all((sides[a](x) == sides[b](x)) == (sign == "==") for a, sign, b in term) for term in terms)

    terms = [[comparison() for _ in range(rng.randint(1, 3))] for _ in range(rng.randint(1, 3))]
    text = f" {disjunction} ".join(f" {conjunction} ".join(map(" ".join, term)) for term in terms)
    assert parse(text, n=3).bits() == table(3, rule)
    assert interpret(interpret(text, n=3).echo, n=3).function.bits() == table(3, rule)


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("x1 == 1 and x2 == 0 -> x3", "x1 & ~x2 -> x3"),
        ("x1 ⊕ x2 == 1 ∧ x3", "(x1 ^ x2) & x3"),
        ("x1 + x2 >= 0 and x3", "(x1 | x2) & x3"),
        ("not x1 == 1 or x2 ≠ 0", "~x1 | x2"),
        ("(x1 == 0) & (x2 == -1)", "~x1 & ~x2"),
        ("(a == b) == c", "a ^ b ^ c"),
        ("NAE(3)", "~Equivalent(x1, x2, x3)"),
        ("nae(a, b, ~c) & d", "(a ^ b | b ^ ~c) & d"),
        (r"\mathrm{NAE}_3(x)", "(x1 ^ x2) | (x2 ^ x3)"),
        (r"\frac13 \sum_{i=1}^3 x_i", "(x1 + x2 + x3)/3"),
        (r"\sum_{i=1}^{3} i x_i - x_4 \geq 1", "x1 + 2x2 + 3x3 - x4 >= 1"),
        (r"\sum\limits_{k=1}^{2} x_k x_{k+1} \ge 0", "x1*x2 + x2*x3 >= 0"),
        (r"2\prod_{i=1}^{3} \frac{1 + x_i}{2} - 1", "and(3)"),
        (r"\sum_{i=1}^{2} \sum_{j=3}^{4} x_i x_j > 0", "(x1 + x2)*(x3 + x4) > 0"),
        (r"\prod_{i=1}^{2} x_i \land x_3", "(x1 == x2) & x3"),
        (r"-\chi_{\{2\}}", "~x2"),
        ("maj(x1, ..., x5)", "majority(5)"),
        (r"$\mathrm{sgn}(x_1 + x_2 + \dots + x_5)$.", "majority(5)"),
        ("v1 and … and v3", "v1 & v2 & v3"),
        (r"-x_1 x_2 \cdots x_4", "parity(4)"),
        ("$a \\lor b.$", "a | b"),
        ("𝑀𝑎𝑗₃", "majority(3)"),
        ("𝑥₂(−1， 1)", "x2"),
        ("x² & y", '"x²" & y'),
        ('"𝑥1" & “𝑦”', '"𝑥1" & "𝑦"'),
        ("a if b else c if d else not e", "b ? a : d ? c : ~e"),
        ("x1 if x2 == 0 and x3 else -x1", "~x2 & x3 ? x1 : ~x1"),
    ],
)
def test_a_text_means_its_plain_spelling(text, plain):
    f, expected = parse(text), parse(plain)
    assert (f.names, f) == (expected.names, expected)
    assert interpret(interpret(text).echo, names=f.names).function == f


@pytest.mark.parametrize(
    ("text", "n", "first", "other"),
    [
        ("a == b & c", 3, lambda a, b, c: a == (b & c), lambda a, b, c: (a == b) & c),
        ("a | b != c", 3, lambda a, b, c: (a | b) != c, lambda a, b, c: a | (b != c)),
        ("a == 1 -> b == 0", 2, lambda a, b: a != b, lambda a, b: not a or not b),
        ("a ⇔ b ⇔ c", 3, lambda *x: sum(x) % 2, lambda a, b, c: a == b == c),
        ("a == b == c or d", 4, lambda a, b, c, d: a ^ b ^ c or d, lambda a, b, c, d: a == b == c or d),
        ("a + b + c + d + e >= 4", 5, lambda *x: sum(x) == 5, lambda *x: sum(x) >= 4),
        ("2 > a + b + c", 3, lambda *x: sum(x) < 3, lambda *x: sum(x) < 2),
        ("a + b + c == 2", 3, lambda *x: False, lambda *x: sum(x) == 2),
    ],
)
def test_the_other_reading_is_warned_of_and_survives_its_link(text, n, first, other):
    readings = edits.readings_of(text)
    assert [each.function.bits() for each in readings] == [table(n, first), table(n, other)]
    with pytest.warns(UserWarning, match="To read it"):
        parse(text)
    assert parse(readings[1].echo) == readings[1].function
    for reading in readings:
        assert_link_keeps(edits.with_reading(Workspace(), text, reading), reading.function)


@pytest.mark.parametrize("text", ["a + b >= 2", "a + b + c >= 1", "2a + b + c >= 2", "a ^ b == c", "v2", '"Sort_4"'])
def test_a_text_in_no_doubt_has_no_warning(text):
    assert interpret(text).warnings == ()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (r"\sum_{i=1}^{n} x_i", "indices as numbers"),
        (r"\chi_S(x)", "indices as numbers"),
        (r"\sum_{i=3}^{1} x_i", "range is empty"),
        (r"\prod_{i=1}^{3}", "needs a term"),
        (r"\prod_{i=1}^{2} x_i \prod_{j=3}^{4} x_j", "Add brackets"),
        (r"x_1 + \sum_{i=1}^{2} \alpha x_i", r"“\\alpha” is not known"),
        ("x1 + x3 + ... + x7", "these dots"),
        ("x1 x2 + ... + x5 x6", "these dots"),
        ("x1 & x2 | ... | x5 & x6", "these dots"),
        ("~x1 & ... & x4", "these dots"),
        ("x1 & ... | x4", "these dots"),
        ("a & ... & d", "these dots"),
        ("...", "these dots"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse(text)


def test_shorthands_are_bounded():
    nested = "".join(rf"\sum_{{{index}=1}}^{{99}}" for index in "ijkl")
    for text in (f"{nested} x_1", "(x1 & ... & x99) & " * 99 + "x1"):
        with pytest.raises(LimitError):
            parse(text)


def test_a_tree_from_a_pdf():
    assert parse_tree("𝑥2(−1, “door open”(0, 1))") == parse_tree('x2(-1, "door open"(-1, 1))')


@pytest.mark.parametrize(
    ("fields", "bits"),
    [
        ({"f": "NAE_3", "tree": "NAE_3(-1, 1)", "n": "1", "names": "NAE_3"}, "01"),
        ({"f": "𝑥1 ∧ 𝑥3", "tree": '"𝑥1"(-1, "𝑥3"(-1, 1))', "n": "2", "names": "𝑥1,𝑥3"}, "0001"),
        ({"f": "a nand b == a and b", "tree": "-1", "n": "2", "names": "a,b"}, "0000"),
        ({"f": "x1 == 1 and x2 == 0", "tree": "x1(x2(-1, 1), x2(1, -1))", "n": "2"}, "0010"),
    ],
)
def test_a_stored_link_keeps_its_text_its_tree_and_its_names(fields, bits):
    workspace, _, problems = from_query(fields)
    assert (to_fields(workspace), workspace.f.bits(), problems) == ({"v": "1", **fields}, bits, [])
