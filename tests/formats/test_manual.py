import doctest
import re

from properdt.formats.typed.forms import interpret
from tests.conftest import ROOT

MANUAL = ROOT / "docs" / "formats.md"


def test_the_examples_run():
    results = doctest.testfile(str(MANUAL), module_relative=False, encoding="utf-8")
    assert results.attempted and not results.failed


def test_the_two_readings_are_as_listed():
    section = MANUAL.read_text(encoding="utf-8").partition("### Two readings")[2].partition("## Files")[0]
    rows = re.findall(r"^\| `(.*?)` \| `(.*?)` \| `(.*?)` \|", section, re.M)
    assert len(rows) == 8
    for text, first, other in rows:
        reading = interpret(text)
        assert reading.warnings
        assert (reading.function, reading.others[0].function) == (interpret(first).function, interpret(other).function)


def test_the_typed_examples_have_their_form():
    rows = re.findall(r"^\| (\w+) \| (`.*?`) \|", MANUAL.read_text(encoding="utf-8").partition("## Files")[0], re.M)
    assert len(rows) == 8
    for form, examples in rows:
        assert {interpret(text).form for text in re.findall("`(.*?)`", examples)} == {form}
