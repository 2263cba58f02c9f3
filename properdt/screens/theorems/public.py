"""What the course may take from the Proofs page."""

from properdt.boolean.tree import Path
from properdt.limits import Budget
from properdt.screens.theorems.examples import example_for
from properdt.screens.theorems.pictures.look import Look
from properdt.screens.theorems.proof_lines import proof_lines
from properdt.screens.theorems.proof_text import statement_box
from properdt.screens.theorems.steps import ProofSteps
from properdt.theorems.statements import RESULTS, prove
from properdt.workspace.model import Workspace

__all__ = ["ProofSteps", "example_for", "proof_lines", "proof_steps", "statement_box"]


def proof_steps(key: str, workspace: Workspace, node: Path = "", budget: Budget = None) -> ProofSteps:
    """Work a result's proof out on a workspace, to be drawn with no controls."""
    return ProofSteps(RESULTS[key], prove(key, workspace.case, node, budget=budget), Look())
