"""The expression tree. Nothing is simplified, since a part that cancels still limits the domain."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from fractions import Fraction
from weakref import WeakValueDictionary

# The signs of left - right for which each holds.
RELATIONS = {"<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}, "==": {0}, "!=": {-1, 1}}
CONNECTIVES = ("=>", "or", "and")  # the loosest first


class Expr:
    """A number, a name, or an operator or function with its arguments.

    The operators are `+` (of any number of terms), `neg`, `*`, `/`, `^`, and `chain`: the product
    of the chain rule, which is 0 wherever its second factor is, even if the first is undefined.
    A claim is an expression too, of RELATIONS and CONNECTIVES, whose value is 1 if true and else 0.
    Equal trees are one object, so they hash and compare in constant time.
    """

    __slots__ = ("op", "args", "number", "has_x", "__weakref__")
    op: str
    args: tuple[Expr, ...]
    number: Fraction | None
    has_x: bool

    def __new__(cls, op: str, *args: Expr, number: Fraction | None = None) -> Expr:
        key = (op, args, number)
        if (self := _known.get(key)) is None:
            self = _known[key] = super().__new__(cls)
            self.op, self.args, self.number = key
            free = args[1:] if op == "subst" else args
            self.has_x = op in ("x", "int") or any(arg.has_x for arg in free)
        return self

    def __add__(self, other: Operand) -> Expr:
        return Expr("+", self, lift(other))

    def __sub__(self, other: Operand) -> Expr:
        return self + -lift(other)

    def __neg__(self) -> Expr:
        return Expr("neg", self) if self.number is None else lift(-self.number)

    def __mul__(self, other: Operand) -> Expr:
        return Expr("*", self, lift(other))

    def __truediv__(self, other: Operand) -> Expr:
        other = lift(other)
        if self.number is not None and other.number:
            return lift(self.number / other.number)
        return Expr("/", self, other)

    def __pow__(self, other: Operand) -> Expr:
        return Expr("^", self, lift(other))


Operand = Expr | Fraction | int

_known: WeakValueDictionary[object, Expr] = WeakValueDictionary()


def lift(a: Operand) -> Expr:
    return a if isinstance(a, Expr) else Expr("number", number=Fraction(a))


X, ZERO, ONE = Expr("x"), lift(0), lift(1)


def nodes(*roots: Expr) -> Iterator[Expr]:
    """Each distinct part of the roots, in a fixed order."""
    seen, stack = set(), list(roots)
    while stack:
        if (e := stack.pop()) not in seen:
            seen.add(e)
            stack += e.args
            yield e


def replace(e: Expr, changes: Mapping[Expr, Expr]) -> Expr:
    """e with some parts exchanged, as in the text: an integrand's x is exchanged too."""
    if e in changes:
        return changes[e]
    return Expr(e.op, *(replace(arg, changes) for arg in e.args)) if e.args else e


def compose(e: Expr, inner: Expr) -> Expr:
    """e as a function of inner."""
    if not e.has_x or inner is X:
        return e
    if e.op == "int":
        return Expr("subst", e, inner)
    if e.op == "subst":
        return Expr("subst", e.args[0], compose(e.args[1], inner))
    return inner if e is X else Expr(e.op, *(compose(arg, inner) for arg in e.args))


def is_arithmetic(e: Expr) -> bool:
    """Whether e is made of numbers and the four operations, as a whole exponent must be."""
    is_operation = e.op in ("+", "neg", "*", "/")
    return e.number is not None or is_operation and all(map(is_arithmetic, e.args))


def differences(e: Expr) -> list[Expr]:
    """left - right, for each comparison in e."""
    return [part.args[0] - part.args[1] for part in nodes(e) if part.op in RELATIONS]


def has_free_integral(e: Expr) -> bool:
    return any(part.op == "int" and len(part.args) == 1 for part in nodes(e))
