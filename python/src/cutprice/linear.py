"""Variables, sums of them, and the rows that comparing sums makes."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass


class Linear:
    """A sum of variables times coefficients, plus a constant."""

    __slots__ = ("_terms", "constant")
    # This makes a NumPy number on the left of an operator leave the work to this class.
    __array_ufunc__ = None

    def __init__(self, terms: Iterable[tuple[Var, float]] = (), constant: float = 0.0) -> None:
        self._terms = tuple(terms)
        self.constant = float(constant)

    @property
    def terms(self) -> Sequence[tuple[Var, float]]:
        return self._terms

    def coefficients(self) -> dict[int, float]:
        """Return the coefficient of each variable, by its number."""
        merged: dict[int, float] = {}
        for variable, coefficient in self.terms:
            merged[variable.index] = merged.get(variable.index, 0.0) + float(coefficient)
        return merged

    def __add__(self, other: Linear | float) -> Linear:
        return total((self, other))

    def __radd__(self, other: float) -> Linear:
        return total((other, self))

    def __mul__(self, factor: float) -> Linear:
        if isinstance(factor, Linear):
            raise TypeError("a product of variables is not linear")
        return Linear(((v, c * factor) for v, c in self.terms), self.constant * factor)

    __rmul__ = __mul__

    def __truediv__(self, divisor: float) -> Linear:
        return Linear(((v, c / divisor) for v, c in self.terms), self.constant / divisor)

    def __neg__(self) -> Linear:
        return self * -1

    def __sub__(self, other: Linear | float) -> Linear:
        return self + other * -1

    def __rsub__(self, other: float) -> Linear:
        return -self + other

    def between(self, lower: float, upper: float) -> Row:
        """Return the row lower <= self <= upper."""
        return Row(Linear(self.terms), float(lower) - self.constant, float(upper) - self.constant)

    def __le__(self, other: Linear | float) -> Row:
        return (self - other).between(-math.inf, 0)

    def __ge__(self, other: Linear | float) -> Row:
        return (self - other).between(0, math.inf)

    def __eq__(self, other: Linear | float) -> Row:  # type: ignore[override]
        return (self - other).between(0, 0)


class Var(Linear):
    """A variable. A Model makes them; a separator, which has no Model, writes Var(number)."""

    __slots__ = ("index", "name", "owner")

    def __init__(self, index: int, name: str = "", owner: object = None) -> None:
        super().__init__()
        self.index = index
        self.name = name
        self.owner = owner

    @property
    def terms(self) -> Sequence[tuple[Var, float]]:
        return ((self, 1.0),)

    def __hash__(self) -> int:
        return id(self)

    def __repr__(self) -> str:
        return f"Var({self.index}, {self.name!r})"


@dataclass(frozen=True, eq=False)
class Row:
    """The condition lower <= sum <= upper."""

    sum: Linear
    lower: float
    upper: float

    def __bool__(self) -> bool:
        raise TypeError("a row has no truth value; in place of a <= x <= b, write x.between(a, b)")


def total(items: Iterable[Linear | float]) -> Linear:
    """Add up like sum(), but in linear time, and to a Linear even if there are no items."""
    terms: list[tuple[Var, float]] = []
    constant = 0.0
    for item in items:
        if isinstance(item, Linear):
            terms.extend(item.terms)
            constant += item.constant
        else:
            constant += item
    return Linear(terms, constant)


def require_owner(owner: object, variables: Iterable[Var]) -> None:
    for variable in variables:
        if not isinstance(variable, Var):
            raise TypeError(f"{variable!r} is not a variable")
        if variable.owner is not owner:
            raise ValueError(f"{variable!r} belongs to another model")
