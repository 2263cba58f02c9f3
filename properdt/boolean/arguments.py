"""A caller's bits, tables and indices in the forms that the library computes with, or an `InputError`."""

from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from properdt import limits
from properdt.boolean.cube import Signs
from properdt.errors import InputError

_SIGNS: dict[object, int] = {-1: -1, 0: -1, 1: 1}

# The values that stand for false and for true.
Encoding = tuple[int, int]
SIGNS: Encoding = (-1, 1)
BITS: Encoding = (0, 1)


def as_encoding(encoding: object) -> Encoding:
    """A caller's choice between inputs of ±1 and of 0/1."""
    for known in (SIGNS, BITS):
        if isinstance(encoding, tuple | list) and tuple(encoding) == known:
            return known
    raise InputError(f"The encoding must be (-1, 1) or (0, 1), not {limits.quoted(encoding)}.")


def as_sign(value: object, what: str) -> int:
    """One ±1, 0/1 or boolean as ±1. `what` starts the message if it is anything else."""
    try:
        return _SIGNS[value]
    except (KeyError, TypeError):
        raise InputError(f"{what} −1 or +1, 0 or 1, or a boolean. It cannot be {limits.quoted(repr(value))}.") from None


def as_index(variable: object) -> int:
    """A variable's number, from 0, as a plain integer."""
    return limits.parse_int(variable, "A variable that is not a name", 0)


def as_array(values: ArrayLike, what: str) -> NDArray[Any]:
    """`values` as an array, unless its rows are ragged or some of it is masked."""
    if isinstance(values, np.ma.MaskedArray) and np.any(values.mask):
        raise _missing(what)
    try:
        return np.asarray(values)
    except ValueError:
        raise InputError(f"{what} has rows of different lengths.") from None


def as_signs(values: ArrayLike, what: str) -> Signs:
    """An array of ±1, 0/1 or booleans as ±1. `what` starts the message if it is anything else."""
    array = as_array(values, what)
    if array.dtype.kind not in "biufO":
        raise InputError(f"{what} must hold numbers: −1 and +1, 0 and 1, or booleans.")
    try:
        is_true, is_zero, is_minus = array == 1, array == 0, array == -1
    except TypeError:  # pandas' NA is neither equal nor unequal to a number
        raise _missing(what) from None
    except ValueError:  # its entries are arrays themselves
        raise InputError(f"{what} has rows of different lengths.") from None
    is_known = is_true | is_zero | is_minus
    if not np.all(is_known):
        stranger = array[~is_known].flat[0]
        if stranger != stranger:
            raise _missing(what)
        raise InputError(f"{what} must hold −1 and +1, 0 and 1, or booleans. It has {limits.quoted(stranger)}.")
    if np.any(is_zero) and np.any(is_minus):
        raise InputError(f"{what} mixes 0 and −1. Use one of them for false.")
    return np.asarray(is_true, dtype=np.int8) * np.int8(2) - np.int8(1)


def as_reals(values: ArrayLike, what: str) -> NDArray[np.float64]:
    """An array of numbers from −1 to +1 as floats. `what` starts the message if it is anything else."""
    array = as_array(values, what)
    if array.dtype.kind not in "iuf" and not all(isinstance(each, Real) for each in array.flat):
        raise InputError(f"{what} must hold numbers from −1 to +1.")
    if not np.all(is_within := (array >= -1) & (array <= 1)):
        raise InputError(f"{what} must hold numbers from −1 to +1. It has {limits.quoted(array[~is_within].flat[0])}.")
    # Adding zero turns −0.0 into 0.0, so that equal tables have equal bytes.
    return array.astype(np.float64) + 0.0


def _missing(what: str) -> InputError:
    return InputError(f"{what} has a missing value (NA or nan). It must hold −1 and +1, 0 and 1, or booleans.")
