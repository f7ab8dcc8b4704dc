"""Derivatives, and the places where an expression is not analytic."""

from fractions import Fraction
from functools import lru_cache

from .evaluate import value
from .expr import ONE, RELATIONS, ZERO, Expr, compose, differences, lift, nodes
from .functions import FUNCTIONS, Formula, fill


@lru_cache(maxsize=1 << 16)
def derivative(e: Expr) -> Expr:
    """Equal to e' on each open interval where e is analytic, even if a radicand is 0 there."""
    if not e.has_x:
        return ZERO
    match e.op, e.args:
        case "x", []:
            return ONE
        case "+", terms:
            return _sum(*map(derivative, terms))
        case "neg", [a]:
            return -derivative(a)
        case "*" | "chain", [a, b]:
            return _sum(_chain(b, a), _chain(a, b))
        case "/", [a, b]:
            return _sum(_chain(ONE / b, a), _chain(-a / b**2, b))
        case "^", [a, b]:
            less = b - 1 if b.number is None else lift(b.number - 1)
            return _sum(_chain(b * a**less, a), _chain(e * Expr("log", a), b))
        case "if", [claim, a, b]:
            return Expr("if", claim, derivative(a), derivative(b))
        case "int", [body, *_]:
            return body
        case "subst", [body, inner]:
            return _chain(compose(derivative(body), inner), inner)
    function = FUNCTIONS[e.op]
    if isinstance(function, Formula):
        return derivative(fill(function.means, e))
    return _chain(fill(function.slope, e), e.args[-1])


def _chain(outer: Expr, inner: Expr) -> Expr:
    slope = derivative(inner)
    return ZERO if slope is ZERO else outer if slope is ONE else Expr("chain", outer, slope)


def _sum(*terms: Expr) -> Expr:
    kept = [term for term in terms if term is not ZERO] or [ZERO]
    return Expr("+", *kept) if len(kept) > 1 else kept[0]


def switches(e: Expr) -> list[Expr]:
    """e can jump only where one of these is 0, or loses its value."""
    found = [part.args[0] for part in nodes(e) if part.op in ("sign", "acot")] + differences(e)
    return [switch for switch in found if switch.has_x]


@lru_cache(maxsize=4096)
def guards(e: Expr) -> tuple[Expr, ...]:
    """Divisors, radicands and the like: e's tower is defined where e is and none of them is 0."""
    if not e.has_x:
        return ()
    inner, own = e.args, []
    function = FUNCTIONS.get(e.op)
    if isinstance(function, Formula):
        inner = (fill(function.means, e),)
    elif function:
        parameters = [value(p, Fraction(0)) for p in e.args[:-1]]
        own = [e.args[-1] - edge.point for edge in function.edges(*parameters)]
    elif e.op == "subst":
        inner, own = e.args[1:], [compose(guard, e.args[1]) for guard in guards(e.args[0])]
    elif e.op in RELATIONS:
        own = [e.args[0] - e.args[1]]
    elif e.op == "/":
        own = [e.args[1]]
    elif e.op == "^" and ((n := e.args[1].number) is None or n < 0 or n.denominator > 1):
        own = [e.args[0]]
    found = [guard for arg in inner for guard in guards(arg)] + own
    return tuple(dict.fromkeys(guard for guard in found if guard.has_x))
