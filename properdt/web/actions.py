"""Actions: typed functions that a page's controls can call."""

import inspect
from collections.abc import Callable
from typing import Any, Concatenate, Generic, ParamSpec, TypeVar

from properdt.web.markup.events import Event, Field

Subject = TypeVar("Subject")
Arguments = ParamSpec("Arguments")


class Action(Generic[Subject, Arguments]):
    """A function that takes a page's context and some plain arguments, and returns the changed context.

    Calling an action does not run it. It gives the event that a control sends to have it run:

    >>> @action
    ... def add(total: int, first: int, second: int) -> int:
    ...     return total + first + second
    >>> add(1, 2)
    Event(action='add', fields=(('first', 1), ('second', 2)), blank=None)
    >>> add.partly(first=1)
    Event(action='add', fields=(('first', 1),), blank='second')
    """

    def __init__(self, run: Callable[Concatenate[Subject, Arguments], Subject]) -> None:
        self.run, self.name, self.__doc__ = run, run.__name__, run.__doc__
        self.parameters = dict(list(inspect.signature(run, eval_str=True).parameters.items())[1:])

    def __call__(self, *arguments: Arguments.args, **named: Arguments.kwargs) -> Event:
        fields: dict[str, Any] = dict(zip(self.parameters, arguments, strict=False)) | named
        return Event(self.name, tuple(fields.items()))

    def partly(self, **fields: Field) -> Event:
        """Give the event of a box, a menu, a picture or a form, which supplies the other arguments itself."""
        if unknown := fields.keys() - self.parameters.keys():
            raise TypeError(f"The action {self.name} has no argument {unknown.pop()}.")
        blank = next((name for name in self.parameters if name not in fields), None)
        return Event(self.name, tuple(fields.items()), blank)


def action(run: Callable[Concatenate[Subject, Arguments], Subject]) -> Action[Subject, Arguments]:
    """Declare an action. Its arguments are converted to their annotated types before it runs."""
    return Action(run)
