"""What the course may take from the Proofs page."""

from fractions import Fraction
from typing import Any

from properdt.boolean.tree import Path
from properdt.limits import Budget
from properdt.screens.theorems.examples import OPENINGS, example_for
from properdt.screens.theorems.proof_lines import proof_lines
from properdt.screens.theorems.proof_text import statement_box
from properdt.screens.theorems.steps import ProofSteps
from properdt.theorems.statement import Statement, Worked
from properdt.theorems.statements import RESULTS, prove
from properdt.web.film import Film
from properdt.workspace.model import Workspace
from properdt.workspace.options import declared_options

__all__ = ["ProofSteps", "example_for", "proof_film", "proof_lines", "proof_steps", "settings_of", "statement_box"]


def proof_steps(key: str, workspace: Workspace, node: Path = "", budget: Budget = None) -> ProofSteps:
    """Work a result's proof out on a workspace, to be drawn with no controls."""
    return ProofSteps(RESULTS[key], prove(key, workspace.case, node, budget=budget))


def proof_film(key: str, worked: Worked[Any]) -> Film:
    """Draw each line of a proof that is worked out, with no controls."""
    return ProofSteps(RESULTS[key], worked).film()


def settings_of(statement: Statement, workspace: Workspace) -> dict[str, Fraction | int]:
    """Give the settings that a result's proof depends on, under their symbols."""
    names = ["size"] if "s leaves" in f"{statement.claim} {statement.proof.setup}" else []
    if "ε" in statement.formula:
        names.append("eps")
    names += OPENINGS[statement.key].sliders
    return {declared_options(workspace)[name].symbol: getattr(workspace, name) for name in names}
