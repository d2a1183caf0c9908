"""A cache for functions of small arrays."""

from collections.abc import Callable
from functools import lru_cache, wraps
from typing import Any, TypeVar

import numpy as np

T = TypeVar("T")


def remembered(function: Callable[..., T]) -> Callable[..., T]:
    """Keeps the last few answers, by the values of the arguments. Callers must not change an answer."""

    @lru_cache(24)
    def by_content(*frozen: tuple[tuple[int, ...], bytes]) -> T:
        return function(*(np.frombuffer(content).reshape(shape) for shape, content in frozen))

    @wraps(function)
    def lookup(*arguments: Any) -> T:
        arrays = (np.asarray(argument, float) for argument in arguments)
        return by_content(*((array.shape, array.tobytes()) for array in arrays))

    return lookup
