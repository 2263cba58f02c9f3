"""Label noise and smoothing."""

from properdt.ui.screen import show, tabs
from properdt.ui.views.noise import learner_tab, noise_plots_tab, noise_screen

show(noise_screen())
tabs({"BuildDT on f_δ": learner_tab, "Error plots": noise_plots_tab})
