"""The table of functions, after docs/functions.md.

An entry is all that evaluation, derivatives, domains and the random expressions know of one.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from math import inf
from typing import NamedTuple

from mpmath import mp

from . import special
from .ball import Real
from .expr import Expr, nodes
from .syntax import parse

Q = Fraction


class Edge(NamedTuple):
    """A point where a function is not analytic, and the signs of u - point that it allows."""

    point: Fraction | int
    sides: tuple[int, ...]


ABOVE, FROM, BELOW, UP_TO, HOLE, KINK = (1,), (0, 1), (-1,), (-1, 0), (-1, 1), (-1, 0, 1)


@dataclass(frozen=True, kw_only=True)
class Function:
    names: str = "u"  # of the arguments, parameters first
    parameters: tuple[str, ...] = ()  # the choices for random calls; each lists all parameters
    weight: int = 2  # how often random expressions use it
    cost: int = 1  # its time, against that of exp
    has_tower: bool = True  # of an argument that is not constant


@dataclass(frozen=True)
class Formula(Function):
    """A function that is written in others."""

    means: str


@dataclass(frozen=True)
class Primitive(Function):
    """A function of its last argument. The others are rational parameters."""

    value: Callable[..., Real]
    slope: str
    edges: Callable[..., list[Edge]] = lambda *_: []  # takes the parameters
    exact: Callable[..., Fraction | None] = lambda *args: Q(0) if args[-1] == 0 else None
    largest: float = inf  # mpmath is not asked beyond this |u|
    turns: dict[Fraction, Fraction] | None = None  # of a wave: its rational values, by u/pi mod 2


def _edges(*edges: tuple[int, tuple[int, ...]]) -> Callable[..., list[Edge]]:
    return lambda *_: [Edge(*edge) for edge in edges]


def _takes(point: int, value: Fraction | int) -> Callable[..., Fraction | None]:
    return lambda *args: Q(value) if args[-1] == point else None


def _never(*_: Fraction) -> None:
    return None


def _elliptic_edges(k: Fraction) -> list[Edge]:
    end = 1 / max(Q(1), abs(k))
    low, high = (ABOVE, BELOW) if abs(k) == 1 else (FROM, UP_TO)
    return [Edge(-end, low), Edge(end, high)]


def _sines(shift: Fraction) -> dict[Fraction, Fraction]:
    """Of sin(u + shift*pi)."""
    half = {Q(0): Q(0), Q(1, 6): Q(1, 2), Q(1, 2): Q(1), Q(5, 6): Q(1, 2)}
    return {(t + k - shift) % 2: (-1) ** k * y for t, y in half.items() for k in (0, 1)}


_UNIT = _edges((-1, FROM), (1, UP_TO))
_SHAPES = ("1/3", "1/2", "1", "3/2", "7/4", "2", "5/2", "3")
_EXP, _GAUSS = 1e7, 3e3

# fmt: off
FUNCTIONS: dict[str, Formula | Primitive] = {
    "inv": Formula("1/u", weight=1),
    "exp": Primitive(mp.exp, "exp(u)", exact=_takes(0, 1), largest=_EXP, weight=10),
    "log": Primitive(mp.ln, "1/u", _edges((0, ABOVE)), _takes(1, 0), weight=10),
    "log2": Formula("log(u)/log(2)"),
    "log10": Formula("log(u)/log(10)"),
    "expm1": Primitive(mp.expm1, "exp(u)", largest=_EXP, weight=1),
    "log1p": Primitive(mp.log1p, "1/(1 + u)", _edges((-1, ABOVE)), weight=1),
    "sqrt": Formula("root(2, u)", weight=8),
    "cbrt": Formula("root(3, u)", weight=3),
    "root": Primitive(
        special.root, "root(n, u)/(n*u)", lambda n: [Edge(0, KINK if n % 2 else FROM)],
        special.exact_root, names="n u", parameters=("1", "4", "5", "6", "7")),
    "sin": Primitive(mp.sin, "cos(u)", turns=_sines(Q(0)), weight=14, has_tower=False),
    "cos": Primitive(
        mp.cos, "-sin(u)", exact=_takes(0, 1), turns=_sines(Q(1, 2)), weight=14, has_tower=False),
    "tan": Formula("sin(u)/cos(u)", weight=6, has_tower=False),
    "cot": Formula("cos(u)/sin(u)", has_tower=False),
    "sec": Formula("1/cos(u)", has_tower=False),
    "csc": Formula("1/sin(u)", has_tower=False),
    "acot": Formula("if(u == 0, pi/2, atan(1/u))", weight=3, has_tower=False),
    "asin": Primitive(mp.asin, "1/sqrt(1 - u^2)", _UNIT),
    "acos": Primitive(mp.acos, "-1/sqrt(1 - u^2)", _UNIT, _takes(1, 0)),
    "atan": Primitive(mp.atan, "1/(1 + u^2)", weight=4),
    "sinh": Primitive(mp.sinh, "cosh(u)", largest=_EXP, weight=3),
    "cosh": Primitive(mp.cosh, "sinh(u)", exact=_takes(0, 1), largest=_EXP, weight=3),
    "tanh": Primitive(mp.tanh, "1/cosh(u)^2", largest=_EXP, weight=3),
    "coth": Formula("cosh(u)/sinh(u)", weight=1),
    "sech": Formula("1/cosh(u)", weight=1),
    "csch": Formula("1/sinh(u)", weight=1),
    "asinh": Primitive(mp.asinh, "1/sqrt(1 + u^2)"),
    "acosh": Primitive(mp.acosh, "1/sqrt(u^2 - 1)", _edges((1, FROM)), _takes(1, 0)),
    "atanh": Primitive(mp.atanh, "1/(1 - u^2)", _edges((-1, ABOVE), (1, BELOW))),
    "sigmoid": Formula("1/(1 + exp(-u))"),
    "gd": Formula("2*atan(tanh(u/2))"),
    "erf": Primitive(mp.erf, "2/sqrt(pi)*exp(-u^2)", largest=_GAUSS, weight=3),
    "erfc": Primitive(mp.erfc, "-2/sqrt(pi)*exp(-u^2)", exact=_takes(0, 1), largest=_GAUSS),
    "erfi": Primitive(mp.erfi, "2/sqrt(pi)*exp(u^2)", largest=_GAUSS, cost=2),
    "dawson": Formula("sqrt(pi)/2*exp(-u^2)*erfi(u)", cost=3),
    "dawsonm": Formula("sqrt(pi)/2*exp(u^2)*erf(u)", cost=2),
    "normcdf": Primitive(mp.ncdf, "normpdf(u)", exact=_takes(0, Q(1, 2)), largest=_GAUSS, weight=1),
    "normpdf": Primitive(mp.npdf, "-u*normpdf(u)", exact=_never, largest=_GAUSS, weight=1),
    "abs": Formula("if(u < 0, -u, u)", weight=8),
    "sign": Formula("if(u < 0, -1, if(u > 0, 1, 0))", weight=4),
    "min": Formula("if(u < v, u, v)", names="u v", weight=3),
    "max": Formula("if(u > v, u, v)", names="u v", weight=3),
    "Ei": Primitive(mp.ei, "exp(u)/u", _edges((0, HOLE)), largest=_EXP, cost=2),
    "li": Primitive(mp.li, "1/log(u)", _edges((0, FROM), (1, HOLE)), cost=2),
    "Shi": Primitive(mp.shi, "sinh(u)/u", _edges((0, KINK)), largest=_EXP, cost=2),
    "Chi": Primitive(mp.chi, "cosh(u)/u", _edges((0, ABOVE)), largest=_EXP, cost=4),
    "dilog": Formula("polylog(2, u)", cost=20),
    "polylog": Primitive(
        special.polylog, "polylog(n - 1, u)/u",
        lambda n: [Edge(1, UP_TO), Edge(0, KINK)] if n > 1 else [Edge(1, BELOW)],
        names="n u", parameters=("1", "2", "3", "4"), weight=1, cost=20),
    "kummer": Primitive(
        special.kummer, "(log(u^2)/2)^(n - 1)/(1 + u)",
        lambda n: [Edge(-1, KINK), Edge(0, KINK)] if n > 1 else [Edge(-1, ABOVE)],
        names="n u", parameters=("1", "2", "3", "4"), weight=1, cost=50),
    "lowergamma": Primitive(
        lambda s, u: mp.gammainc(s, 0, u), "u^(s - 1)*exp(-u)", _edges((0, FROM)),
        largest=_EXP, names="s u", parameters=_SHAPES, weight=1, cost=10),
    "uppergamma": Primitive(
        mp.gammainc, "-u^(s - 1)*exp(-u)", _edges((0, FROM)), _never,
        largest=_EXP, names="s u", parameters=_SHAPES, weight=1, cost=15),
    "betainc": Primitive(
        special.betainc, "u^(a - 1)*(1 - u)^(b - 1)", _edges((0, FROM), (1, UP_TO)),
        names="a b u", parameters=tuple(f"{a} {b}" for a in _SHAPES for b in _SHAPES),
        weight=1, cost=15),
    "ellipticf": Primitive(
        special.ellipticf, "1/sqrt((1 - u^2)*(1 - k^2*u^2))", _elliptic_edges,
        names="k u", parameters=("0", "1/2", "9/10", "1", "-1", "2", "-3/2"), weight=1, cost=10),
}
# fmt: on


# Constants that are 0 by an identity, which no number of digits would show.
DISGUISED_ZEROS = tuple(
    map(
        parse,
        (
            "atan(1/2) + atan(1/3) - pi/4",
            "log(6) - log(2) - log(3)",
            "sqrt(3 + 2*sqrt(2)) - sqrt(2) - 1",
            "sin(1)^2 + cos(1)^2 - 1",
            "cbrt(2 + sqrt(5)) + cbrt(2 - sqrt(5)) - 1",
        ),
    )
)


def angles(e: Expr) -> list[Expr]:
    """The arguments of e's waves."""
    waves = ("sin", "cos", "tan", "cot", "sec", "csc")
    return [part.args[0] for part in nodes(e) if part.has_x and part.op in waves]


def has_waves(e: Expr) -> bool:
    return bool(angles(e))


@lru_cache(maxsize=4096)
def fill(template: str, call: Expr) -> Expr:
    """The meaning or the slope in a function's entry, with the arguments of a call of it."""
    return parse(template, **dict(zip(FUNCTIONS[call.op].names.split(), call.args, strict=True)))
