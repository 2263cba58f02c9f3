"""A cache that is bounded by the weight of what it holds."""

from collections.abc import Hashable
from typing import Generic, TypeVar

Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value")


class Recent(Generic[Key, Value]):
    """Forgets the values that were used longest ago, once their weights pass `most`. The newest always stays."""

    def __init__(self, most: int) -> None:
        self._entries: dict[Key, tuple[Value, int]] = {}
        self._room = most

    def get(self, key: Key) -> Value | None:
        if key not in self._entries:
            return None
        entry = self._entries[key] = self._entries.pop(key)
        return entry[0]

    def put(self, key: Key, value: Value, weight: int = 1) -> Value:
        self._room += self._entries.pop(key, (value, 0))[1] - weight
        self._entries[key] = value, weight
        while self._room < 0 and len(self._entries) > 1:
            self._room += self._entries.pop(next(iter(self._entries)))[1]
        return value
