"""Which columns are the inputs: the guess, and the user's own choice."""

import io
import itertools
import pickle
import random

import pytest

from properdt import InputError, LimitError, parse, read
from properdt.formats.files.offers import Offer
from properdt.formats.tables.refusals import ContradictionError
from tests.formats.test_files import opened

CLINIC = b"age,p,sick,q,seen\n31,0,0,0,1\n45,0,0,1,1\n31,1,1,0,0\n31,1,0,1,1\n"


def csv(header, rows):
    return "\n".join(",".join(map(str, row)) for row in [header, *rows])


def slips(rows):
    """The table with one row left out, or with one cell flipped."""
    for at, row in enumerate(rows):
        yield rows[:at] + rows[at + 1 :]
        for place in range(len(row)):
            yield [*rows[:at], [*row[:place], 1 - row[place], *row[place + 1 :]], *rows[at + 1 :]]


@pytest.mark.parametrize("seed", range(12))
def test_one_slip_never_turns_an_output_into_an_input(seed):
    chance, n, outputs = random.Random(seed), 3 + seed % 2, 1 + seed % 3
    rows = [[*row, *chance.choices((0, 1), k=outputs)] for row in itertools.product((0, 1), repeat=n)]
    for slipped in slips(rows):
        offer = Offer.of(csv("pqrstuv"[: n + outputs], slipped).encode(), "a.csv", 16)
        assert offer.inputs == tuple(range(n)) or offer.table.warnings


@pytest.mark.parametrize("seed", range(20))
def test_a_sample_of_rows_keeps_its_one_output(seed):
    chance = random.Random(seed)
    rows = [[*row, chance.randrange(2)] for row in chance.sample(list(itertools.product((0, 1), repeat=8)), 60)]
    assert opened(csv("pqrstuvwz", rows)).outputs == ("z",)
    assert opened(csv(["class", *"pqrstuvw"], [[row[-1], *row[:-1]] for row in rows])).outputs == ("class",)


def test_a_decoder_of_ten_digits_has_four_inputs():
    rows = [[*f"{digit:04b}", int(digit > 4), digit % 3 % 2, int(digit in (2, 7))] for digit in range(10)]
    result = opened(csv("pqrstuv", rows))
    assert (result.outputs, result.unspecified(), len(result.warnings)) == (("t", "u", "v"), 6, 1)


def test_a_list_of_the_true_rows_keeps_its_one_output():
    text = csv("abcm", ["0111", "1011", "1101", "1111"])
    assert opened(text).function(fill=-1) == parse("maj(a, b, c)")


def test_an_output_first_that_one_slip_could_explain_is_pointed_out():
    with pytest.warns(UserWarning, match="“both” is read as an output"):
        assert read(io.StringIO(csv(["both", "a", "b"], ["000", "001", "010", "111"]))) == parse("a & b")
    with pytest.warns(UserWarning, match="“both” is read as an output"):
        assert parse(csv(["both", "a", "b"], ["000", "001", "010", "111"])) == parse("a & b")
    with pytest.raises(ContradictionError):
        opened(csv("abf", ["000", "001", "010", "111"]))


def test_an_input_may_be_called_class():
    rows = [[*row, row[1] & row[2]] for row in itertools.product((0, 1), repeat=3)]
    result = opened(csv(["class", "adult", "woman", "survived"], rows))
    assert result.outputs == ("survived",)
    assert "“class” is read as an input" in result.warnings[0]


def test_read_takes_any_column_as_the_output_and_leaves_the_rest_unread():
    assert read(io.BytesIO(CLINIC), "sick", inputs=["q", "p"]) == parse("p & ~q", names=["q", "p"])
    assert read(io.StringIO(csv("abc", ["000", "011", "101", "110"])), "a") == parse("b ^ c")


def test_an_offer_goes_from_a_refusal_to_a_function():
    offer = pickle.loads(pickle.dumps(Offer.of(CLINIC, "clinic.csv", 16)))
    assert (offer.refusal.lines, offer.inputs, offer.output_name, offer.function()) == (
        (2,),
        (0, 1, 2, 3),
        "seen",
        None,
    )
    offer = offer.with_output(2).with_input(0, False)
    assert (offer.inputs, offer.refusal, offer.unspecified, offer.function()) == ((1, 3, 4), None, 4, None)
    offer = pickle.loads(pickle.dumps(offer.with_input(4, False)))
    assert (offer.output_name, offer.function()) == ("sick", parse("p & ~q"))
    assert offer.with_input(3, False).refusal.lines == (4, 5)
    assert "Choose from 1 to 4 columns" in str(offer.with_input(3, False).with_input(1, False).refusal)


def test_too_many_columns_can_be_narrowed():
    offer = Offer.of(csv("abcd", itertools.product((0, 1), (0, 1), (0, 1), (1,))).encode(), "a.csv", 2)
    assert isinstance(offer.refusal, LimitError)
    assert offer.with_input(0, False).function().names == ("b", "c")


def test_an_offer_of_a_pla_or_a_paste():
    offer = Offer.of_pasted(".i 1\n.o 2\n0 10\n1 01", 16)
    assert (offer.inputs, offer.columns, offer.with_output(1).function().bits()) == (None, ("f1", "f2"), "01")
    assert Offer.of_pasted("a f\n0 0\n0 1", 16).refusal.lines == (2, 3)
    assert Offer.of_pasted("a and\nb", 16) is None
    with pytest.raises(InputError, match="multi-valued"):
        Offer.of(b".mv 3 2 4", "a.pla", 16)


@pytest.mark.filterwarnings("ignore:“.*” is read as an input")
@pytest.mark.parametrize("n", [2, 3, 4])
def test_with_a_fill_half_of_the_rows_keep_their_one_output(n):
    chance, inputs = random.Random(n), list(itertools.product((0, 1), repeat=n))
    for _ in range(100):
        labels = {row: chance.randrange(2) for row in chance.sample(inputs, len(inputs) // 2)}
        if len({row[:-1] for row in labels}) == len(labels):
            continue  # a whole table on one input fewer
        f = read(io.StringIO(csv("pqrst"[: n + 1], [[*row, label] for row, label in labels.items()])), fill=-1)
        assert f.bits() == "".join(str(labels.get(row, 0)) for row in inputs)


def test_with_a_fill_a_warning_names_the_other_reading():
    text = csv("pqrz", ["0001", "0011", "0100", "1101"])
    with pytest.raises(ContradictionError):
        read(io.StringIO(text))
    with pytest.warns(UserWarning, match="“r” is read as an input. The table may instead have 2 inputs"):
        assert read(io.StringIO(text), fill=-1).bits() == "11000010"
    with pytest.warns(UserWarning, match="“r” is read as an input"):
        assert read(io.StringIO(csv("pqrz", ["0001", "0111", "1000"])), fill=-1).bits() == "10010000"


def test_with_a_fill_one_missing_row_of_eight_keeps_both_outputs():
    rows = [[*row, row[0], row[1] ^ row[2]] for row in itertools.product((0, 1), repeat=3)][:-1]
    with pytest.warns(UserWarning, match="“s” is read as an output"):
        assert read(io.StringIO(csv("pqrst", rows)), fill=1) == parse("p", names=["p", "q", "r"])
