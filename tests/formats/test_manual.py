import doctest
import re

from properdt.formats.typed import interpret
from tests.conftest import ROOT

MANUAL = ROOT / "docs" / "formats.md"


def test_the_examples_run():
    results = doctest.testfile(str(MANUAL), module_relative=False, encoding="utf-8")
    assert results.attempted and not results.failed


def test_the_typed_examples_have_their_form():
    rows = re.findall(r"^\| (\w+) \| (`.*?`) \|", MANUAL.read_text(encoding="utf-8").partition("## Files")[0], re.M)
    assert len(rows) == 7
    for form, examples in rows:
        assert {interpret(text).form for text in re.findall("`(.*?)`", examples)} == {form}
