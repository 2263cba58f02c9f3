"""The hook by which a value shows itself in a notebook."""


class Displayed:
    """A value that `figures.notebook` can draw."""

    def _repr_html_(self) -> str:
        # The one import that points up the layers. It runs only when a notebook asks.
        from properdt.screens.notebook import html_of

        return html_of(self)
