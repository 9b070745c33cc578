"""Checks many products against one fixed matrix."""

from typing import Any, NoReturn, Self, Unpack

from . import _native
from ._checks import Options, refuse_bad_keywords
from ._matrices import read
from ._rings import choose_ring, hand_over, hand_over_product
from ._verdicts import KeyVerdict


class Key:
    """Secret challenges and their products with a fixed A or B, over the integers or under a modulus.

    Make one with Key.for_a() or Key.for_b(), which read the matrix once and do not need it afterwards.
    Threads may share a key. A forked process counts its checks apart, so give each process its own key.
    """

    __slots__ = ("_fixed", "_is_vector", "_key", "_ring")
    _fixed: str
    _is_vector: bool
    _key: _native.Key
    _ring: _native.Numbers

    def __init__(self, *_: NoReturn) -> None:
        raise TypeError("make a key with Key.for_a(a) or Key.for_b(b)")

    @classmethod
    def for_a(cls, a: Any, **options: Unpack[Options]) -> Self:
        """A key whose verify(b, c) decides whether a @ b == c. Whoever knows seed= can cheat it."""
        return cls._make("A", a, options)

    @classmethod
    def for_b(cls, b: Any, **options: Unpack[Options]) -> Self:
        """A key whose verify(a, c) decides whether a @ b == c. Whoever knows seed= can cheat it."""
        return cls._make("B", b, options)

    @classmethod
    def _make(cls, name: str, fixed: Any, options: Options) -> Self:
        refuse_bad_keywords(options)
        matrix = read(name, fixed)
        key = object.__new__(cls)
        key._fixed, key._ring = name, choose_ring([matrix], options)
        key._is_vector = matrix.is_vector(key._ring)
        operand = hand_over(key._ring, matrix, vector_is_row=name == "A")
        key._key = _native.make_key(key._ring, operand, name == "A", options)
        return key

    def verify(self, other: Any, c: Any) -> KeyVerdict:
        """Decides whether AB = C, where `other` is the factor that is not fixed."""
        other_is_a = self._fixed == "B"
        factor = read("A" if other_is_a else "B", other)
        vectors = [factor.is_vector(self._ring), self._is_vector]
        product = hand_over_product(self._ring, read("C", c), *(vectors if other_is_a else vectors[::-1]))
        return KeyVerdict(*self._key.verify(hand_over(self._ring, factor, vector_is_row=other_is_a), product))

    @property
    def checks(self) -> int:
        """How many checks the key has begun in this process. Its bound grows with them."""
        return self._key.checks()

    def __repr__(self) -> str:
        return f"<Key for {self._fixed} over {self._ring.name}, checks: {self.checks}>"

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Key is secret, so it is never pickled or copied: make one in each process")
