"""Each setting is declared once, and a refused field is reported as data."""

import pytest

from properdt import InputError
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.model import Workspace
from properdt.workspace.options import option_text, with_option
from properdt.workspace.schema import from_fields
from properdt.workspace.settings import SETTINGS


@pytest.mark.parametrize("name", SETTINGS)
def test_a_setting_reads_its_own_default_and_refuses_nonsense(name):
    assert with_option(Workspace(), name, option_text(getattr(Workspace, name))) == Workspace()
    workspace, (problem,) = from_fields({name: "nonsense"})
    assert (workspace, problem.fields) == (Workspace(), (name,))


def test_a_field_that_is_no_setting_is_refused():
    with pytest.raises(InputError, match="no setting “tree”"):
        with_option(Workspace(), "tree", "1")


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"size": "0"}, r"because of its “size”\. The size s must be at least 1\.$"),
        ({"tree": "x1(-1, x1(-1, 1))"}, r"because of its “tree”\. \w"),
    ],
)
def test_a_file_is_refused_with_the_field_and_the_reason(fields, message):
    with pytest.raises(InputError, match=message):
        Bookmark.from_json({"workspace": fields})
