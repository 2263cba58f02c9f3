"""The errors that a user can cause. Each message is ready to show to a student."""


class InputError(ValueError):
    """The input cannot be used. The message names the cause."""


class LimitError(InputError):
    """The input, or the search that it asks for, is too large. The message says what to lower."""


class BudgetError(LimitError):
    """A search has spent its budget of work. A larger budget may finish it."""
