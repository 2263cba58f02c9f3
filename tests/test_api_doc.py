import inspect
import re
from pathlib import Path

import pytest

import properdt

PAGE = Path(__file__).parents[1] / "docs" / "api.md"


@pytest.mark.parametrize("name", properdt.__all__)
def test_each_public_name_is_on_the_page_with_its_arguments(name):
    value, page = getattr(properdt, name), PAGE.read_text(encoding="utf-8")
    if inspect.isclass(value) and issubclass(value, Exception):
        assert f"`{name}`" in page
        return
    written = re.search(rf"`{name}\((.*?)\)`", page)
    assert written
    parameters = inspect.signature(value).parameters.values()
    positional = [each.name for each in parameters if each.kind != each.KEYWORD_ONLY]
    before, _, after = written[1].partition(", *, ")
    assert [argument.partition("=")[0] for argument in before.split(", ")] == positional
    keywords = {each.name for each in parameters if each.kind == each.KEYWORD_ONLY}
    assert {argument.partition("=")[0] for argument in after.split(", ") if argument} <= keywords
