"""The value of an expression at a point. Effort is limited by sizes, and never by a clock."""

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import cache
from typing import TypeVar

from mpmath import mp

from . import ball
from .ball import Ball, Real, Undefined, Unsure, Value
from .expr import RELATIONS, Expr, is_arithmetic
from .functions import DISGUISED_ZEROS, FUNCTIONS, Formula, Primitive, fill
from .quadrature import Integrand
from .special import exact_root

T = TypeVar("T")

_DIGITS = (40, 200)  # the second is for when the first leaves the oracle unsure


def value(e: Expr, x: Fraction) -> Value:
    """At mpmath's current precision. Raises Undefined or Unsure."""
    return _point(x, mp.prec).value(e)


def settle(question: Callable[[], T]) -> T | None:
    """The answer at the first precision that gives one, or None. Undefined is passed on."""
    for digits in _DIGITS:
        with mp.workdps(digits), suppress(Unsure):
            return question()
    return None


def is_defined(e: Expr, x: Fraction) -> bool | None:
    try:
        return None if settle(lambda: value(e, x)) is None else True
    except Undefined:
        return False


def sign_at(e: Expr, x: Fraction) -> int | None:
    """None if e is undefined at x, or its sign is not known."""
    with suppress(Undefined):
        return settle(lambda: ball.sign(value(e, x)))
    return None


def at(e: Expr, constant: Expr) -> Expr:
    """e at a point that need not be rational. It has the same value for every x."""
    return Expr("subst", e, constant)


def value_at(e: Expr, x: Fraction, digits: int) -> Ball | None:
    """A ball with that many good digits, unless the value is 0 or holds an integral."""
    best = None
    for working in (digits + 20, digits + 200):
        with mp.workdps(working), suppress(Undefined, Unsure):
            best = ball.ball(value(e, x))
            if best.radius <= abs(best.mid) / mp.mpf(10) ** digits:
                break
    return best


def agree_at(a: Expr, b: Expr, x: Fraction) -> bool | None:
    """None if either is undefined at x, or the oracle cannot tell."""
    with suppress(Undefined):
        return settle(lambda: ball.agree(value(a, x), value(b, x)))
    return None


def forget() -> None:
    """Frees the values that are kept. They save time, and change no answer."""
    _point.cache_clear()
    _integrand.cache_clear()


@cache
def _point(x: Value, _precision: int) -> "_Point":
    return _Point(x)


@cache
def _integrand(e: Expr) -> Integrand:
    return Integrand(lambda x: value(e, x))


class _Point:
    def __init__(self, x: Value) -> None:
        self.x = x
        self.known: dict[Expr, Value | type[Exception]] = dict.fromkeys(
            DISGUISED_ZEROS, Fraction(0)
        )

    def value(self, e: Expr) -> Value:
        if e.number is not None:
            return e.number
        if e not in self.known:
            try:
                self.known[e] = self.compute(e)
            except (Undefined, Unsure) as failure:
                self.known[e] = type(failure)
        if isinstance(result := self.known[e], type):
            raise result
        return result

    def values(self, args: tuple[Expr, ...]) -> list[Value]:
        """One argument that is undefined settles the matter, even if another is in doubt."""
        found = []
        for arg in args:
            with suppress(Unsure):
                found.append(self.value(arg))
        if len(found) < len(args):
            raise Unsure
        return found

    def compute(self, e: Expr) -> Value:
        match e.op, e.args:
            case "x", []:
                return self.x
            case "pi", []:
                return ball.times_pi(Fraction(1))
            case "e", []:
                return ball.rounded(+mp.e)
            case "if", [claim, then, otherwise]:
                return self.value(then if self.value(claim) else otherwise)
            case "and" | "or" | "=>", [left, right]:
                return self.connect(e.op, left, right)
            case "subst", [body, inner]:
                return _point(self.value(inner), mp.prec).value(body)
            case "int", [body]:
                return _free_integral(self.value(body))
            case "int", [body, start]:
                return self.integral(body, self.value(start))
            case "chain", [outer, inner]:
                slope = self.value(inner)
                return slope if slope == 0 else ball.multiply(self.value(outer), slope)
        args = self.values(e.args)
        match e.op, args:
            case "+", _:
                return ball.add(args)
            case "neg", [a]:
                return ball.negate(a)
            case "*", [a, b]:
                return ball.multiply(a, b)
            case "/", [a, b]:
                return ball.multiply(a, ball.power(b, -1))
            case "^", [a, b]:
                return _power(a, b, e.args[1])
            case op, [a, b] if op in RELATIONS:
                return Fraction(ball.sign(ball.add([a, ball.negate(b)])) in RELATIONS[op])
        function = FUNCTIONS[e.op]
        if isinstance(function, Formula):
            return self.value(fill(function.means, e))
        return _call(function, *args)

    def connect(self, op: str, left: Expr, right: Expr) -> Value:
        """A side that settles the claim does so even if the other has no value."""
        settling = {"and": (0, 0), "or": (1, 1), "=>": (0, 1)}[op]
        failures = set()
        for side, truth in zip((left, right), settling):
            try:
                if self.value(side) == truth:
                    return Fraction(op != "and")
            except (Undefined, Unsure) as failure:
                failures.add(type(failure))
        if failures:
            raise Unsure if Unsure in failures else Undefined
        return Fraction(op == "and")

    def integral(self, body: Expr, start: Value) -> Value:
        height = ball.ball(self.value(body))
        if not isinstance(start, Fraction):
            raise Unsure
        if isinstance(self.x, Fraction):
            return _integrand(body).integral(start, self.x)
        if not 1e-100 < abs(self.x.mid) < 1e100:
            raise Unsure
        area = ball.ball(_integrand(body).integral(start, ball.fraction(self.x.mid)))
        return Ball(area.mid, area.radius + (abs(height.mid) + height.radius) * self.x.radius)


def _free_integral(integrand: Value) -> Value:
    """Any value will do at one point, if it is continuous and equal integrands get the same."""
    return ball.apply(lambda u: mp.mpf(3) / 7 + 2 * mp.sin(5 * mp.atan(u)), integrand)


def _power(a: Value, b: Value, exponent: Expr) -> Value:
    if isinstance(b, Fraction) and b.denominator == 1 and is_arithmetic(exponent):
        return ball.power(a, b.numerator)
    if ball.sign(a) == 0 and not exponent.has_x and ball.sign(b) > 0:
        return Fraction(0)
    if ball.sign(a) <= 0:
        raise Undefined
    if isinstance(a, Fraction) and isinstance(b, Fraction) and b.denominator <= 12:
        if (root := exact_root(Fraction(b.denominator), a)) is not None:
            return ball.power(root, b.numerator)
    log, exp = FUNCTIONS["log"], FUNCTIONS["exp"]
    assert isinstance(log, Primitive) and isinstance(exp, Primitive)
    return _call(exp, ball.multiply(b, _call(log, a)))


def _call(function: Primitive, *args: Value) -> Value:
    *parameters, u = args
    is_on_edge = False
    for point, sides in function.edges(*parameters):
        if (side := ball.sign(ball.add([u, Fraction(-point)]))) not in sides:
            raise Undefined
        if side == 0:
            is_on_edge = True
        else:  # rounding must not carry u across
            ball.sign(ball.add([ball.ball(u), Fraction(-point)]))
    if isinstance(u, Fraction) and (exact := function.exact(*args)) is not None:
        return exact
    if function.turns:
        angle = ball.monomial(u)
        if angle and angle.degree == 1 and angle.coefficient % 2 in function.turns:
            return function.turns[angle.coefficient % 2]
        if ball.ball(u).radius > 0.01:  # the rim would say nothing of what lies between
            raise Unsure
    if abs(ball.real(u)) > function.largest:
        raise Unsure

    def f(t: Real) -> Real:
        try:
            return mp.re(function.value(*map(ball.real, parameters), t))
        except (mp.NoConvergence, ValueError, OverflowError, ZeroDivisionError) as failure:
            raise Unsure from failure

    if is_on_edge:  # f has no rim here, and may be as steep as a square root
        edge = f(ball.real(u))
        return Ball(edge, mp.ldexp(abs(edge), 8 - mp.prec // 2))
    return ball.apply(f, u)
