import os
import re
import subprocess
import sys

import pytest

from tests.conftest import ROOT
from tests.limit_cases import LIMITS, SEARCHES

# The caps stop a runaway. They are far above what is needed, since speed belongs in the benchmark.
CAPPED = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (1500 << 20, 1500 << 20))
resource.setrlimit(resource.RLIMIT_CPU, (120, 120))
from tests.limit_cases import answer
print(answer(sys.argv[1], 1), answer(sys.argv[1], 2), sep="\\n")
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on memory")
@pytest.mark.parametrize("name", [*LIMITS, *SEARCHES])
def test_a_limit_holds_from_both_sides(name):
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1", "PYTHONUTF8": "1"}
    run = subprocess.run(
        [sys.executable, "-c", CAPPED, name], cwd=ROOT, env=environment, capture_output=True, encoding="utf-8"
    )
    assert run.returncode == 0, run.stderr
    below, above = run.stdout.split("\n", 1)
    assert below == "None"
    assert re.search("Use|Lower|Upload|Shorten|Remove|Keep|save", above), above
