"""A property that is computed once, with no lock.

In Python 3.11, `functools.cached_property` holds one lock for all instances of a class while it computes.
Ours recurse through each other, so two visitors' threads could each wait for the other's lock for ever.
"""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

_Value = TypeVar("_Value")


class cached_property(Generic[_Value]):
    """Two threads may both compute the value. It is then the same value."""

    def __init__(self, compute: Callable[[Any], _Value]) -> None:
        self._compute, self.__doc__ = compute, compute.__doc__

    def __get__(self, instance: object, owner: type | None = None) -> _Value:
        if instance is None:
            return self  # type: ignore[return-value]
        value = instance.__dict__[self._compute.__name__] = self._compute(instance)
        return value
