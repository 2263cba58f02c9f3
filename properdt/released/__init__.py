"""The module paths that a release showed, and that have since moved. Only other people's programs import them."""

import sys
from importlib.machinery import ModuleSpec
from importlib.util import spec_from_file_location
from pathlib import Path

# Each released path, and the file in this folder that stands in for it.
MODULES = {
    "properdt.algorithms.contest": "contest.py",
    "properdt.algorithms.sampling.experiments": "experiments.py",
    "properdt.course.examples": "examples.py",
    "properdt.figures.interaction.controls": "page_names.py",
    "properdt.figures.text.html": "page_names.py",
    "properdt.figures.tree_svg": "tree_svg.py",
    "properdt.hosts.streamlit.launcher": "launcher.py",
    "properdt.screens.actions": "page_names.py",
    "properdt.screens.options": "page_names.py",
    "properdt.screens.page": "page_names.py",
    "properdt.ui.launcher": "launcher.py",
}
# Packages that hold nothing but such paths.
PACKAGES = (
    "properdt.figures.interaction",
    "properdt.figures.text",
    "properdt.hosts",
    "properdt.hosts.streamlit",
    "properdt.ui",
)


class _Finder:
    """Finds a released path when a program imports it, so that nothing is loaded until then."""

    @staticmethod
    def find_spec(name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name in MODULES:
            return spec_from_file_location(name, Path(__file__).with_name(MODULES[name]))
        return ModuleSpec(name, None, is_package=True) if name in PACKAGES else None


def forward_released_paths() -> None:
    """Let Python import the released paths."""
    if _Finder not in sys.meta_path:
        sys.meta_path.append(_Finder)
