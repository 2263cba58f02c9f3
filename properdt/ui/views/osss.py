"""The OSSS page: the bounds for the present f, with a choice of trees."""

from properdt.algorithms.fast.exact import WITNESS_SEARCHES
from properdt.figures.controls import switch
from properdt.figures.film import Frame
from properdt.figures.html import Html
from properdt.screens.osss.stage import osss_frame
from properdt.theorems.osss import osss
from properdt.ui.screen import Screen
from properdt.ui.session import session
from properdt.ui.waiting import notice, search
from properdt.workspace.model import Workspace

WITNESSES = {"mine": "Your tree", "smallest": "Smallest tree", "shallowest": "Least average depth"}


def osss_screen() -> Screen:
    current = session()
    witness = current.choice("witness", WITNESSES)
    stage = osss_stage(current.workspace, witness)
    return Screen("Must some variable be influential?", stage, switch("The tree T", "witness", WITNESSES, witness))


def osss_stage(workspace: Workspace, witness: str) -> Frame | Html:
    tree = workspace.tree
    if witness in WITNESS_SEARCHES:
        job = search(WITNESS_SEARCHES[witness], workspace.f)
        if job.value is None:
            return notice(job)
        tree = job.value
    return osss_frame(osss(workspace.f, tree), workspace.names, WITNESSES[witness])
