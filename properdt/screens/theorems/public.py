"""What the course may take from the Proofs page."""

from fractions import Fraction

from properdt.boolean.tree import Path
from properdt.limits import Budget
from properdt.screens.theorems.examples import OPENINGS, example_for
from properdt.screens.theorems.pictures.look import Look
from properdt.screens.theorems.proof_lines import proof_lines
from properdt.screens.theorems.proof_text import statement_box
from properdt.screens.theorems.steps import ProofSteps
from properdt.theorems.statement import Statement
from properdt.theorems.statements import RESULTS, prove
from properdt.workspace.model import Workspace
from properdt.workspace.options import declared_options

__all__ = ["ProofSteps", "example_for", "proof_lines", "proof_steps", "settings_of", "statement_box"]


def proof_steps(key: str, workspace: Workspace, node: Path = "", budget: Budget = None) -> ProofSteps:
    """Work a result's proof out on a workspace, to be drawn with no controls."""
    return ProofSteps(RESULTS[key], prove(key, workspace.case, node, budget=budget), Look())


def settings_of(statement: Statement, workspace: Workspace) -> dict[str, Fraction | int]:
    """Give the settings that a result's proof depends on, under their symbols."""
    has_size = "s leaves" in f"{statement.claim} {statement.proof.setup}"
    names = ["size"] * has_size + ["eps"] * ("ε" in statement.formula) + [*OPENINGS[statement.key].sliders]
    return {declared_options(workspace)[name].symbol: getattr(workspace, name) for name in names}
