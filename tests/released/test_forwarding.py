"""Released paths forward from properdt.released, and nothing else in the project uses them."""

import re
import subprocess
import sys
from fractions import Fraction

import pytest

from properdt import InputError, parse, released, run_learner
from tests.conftest import ROOT


def python(*arguments):
    return subprocess.check_output([sys.executable, "-X", "utf8", *arguments], cwd=ROOT, encoding="utf-8")


def test_the_released_learner_keeps_its_results_and_refuses_an_unknown_key():
    from properdt.algorithms.contest import LEARNERS, Search, enter

    f, search = parse("a & b"), Search(3, 2, Fraction(0))
    result = enter("greedy", f, search)
    assert (LEARNERS["cart"], str(result.tree)) == ("CART", "a(-1, b(-1, 1))")
    assert (result.error, result.visited, result.exact_size, result.curve[0]) == (0, 5, 3, (1, Fraction(1, 4)))
    for refused in (lambda: enter("nonsense", f, search), lambda: run_learner("nonsense", f, 3)):
        with pytest.raises(InputError, match=r"one of builddt, greedy, .* not “nonsense”"):
            refused()


@pytest.mark.parametrize("module", ["properdt.ui.launcher", "properdt.hosts.streamlit.launcher"])
def test_a_released_makefiles_command_starts_the_launcher(module):
    assert "--no-browser" in python("-m", module, "--help")


def test_importing_the_library_loads_no_old_path_and_no_drawing_code():
    loaded = python("-c", "import sys, properdt; print(*sys.modules)").split()
    heavy = ("streamlit", "plotly", "properdt.screens", "properdt.figures", *released.MODULES)
    assert [name for name in loaded if name.startswith(heavy)] == []


def test_the_projects_own_code_uses_no_old_path():
    old = re.compile("|".join(rf"{re.escape(name)}\b" for name in (*released.MODULES, *released.PACKAGES)))
    files = [path for folder in ("properdt", "pages", "benchmarks") for path in (ROOT / folder).rglob("*.py")]
    users = [path.relative_to(ROOT).as_posix() for path in files if old.search(path.read_text(encoding="utf-8"))]
    assert users == ["properdt/released/__init__.py"]
