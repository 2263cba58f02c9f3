"""Build, randomise or type the target."""

from properdt.ui.screen import show
from properdt.ui.views.target import target_screen

show(target_screen())
