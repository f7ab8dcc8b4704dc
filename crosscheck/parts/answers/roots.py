"""The roots and the domain that `roots` reports, against the oracle's signs."""

from fractions import Fraction
from itertools import pairwise
from random import Random

from mpmath import mp

from ...generate import cost
from ...oracle.ball import fraction, real
from ...oracle.calculus import derivative, switches
from ...oracle.domain import GRID, Place, place
from ...oracle.evaluate import at, is_defined, sign_at
from ...oracle.expr import Expr
from ...oracle.syntax import parse
from ...oracle.zeros import narrow, order_beside
from ...program import Reply
from .reading import ROUNDING, Answer, Root, Span, rational

_TEN = Fraction(10)
_MOST_ENDS = 24  # around which to sample


def sample_points(r: Random, f: Expr, answer: Answer, hint: Fraction | None) -> list[Fraction]:
    """Points on many scales, and around each root, each end of an interval and the hint."""
    count = int(max(12, min(100, 400 / cost(f))))
    points = {Fraction(k, 2) for k in (-4, -2, 0, 1, 2, 4)}
    for _ in range(count):
        scale = r.choice([0, 0, 0, 0, 1, 1, 1, *(r.randint(-n, n) for n in (3, 8, 40))])
        points.add(Fraction(r.randint(-20000, 20000), 10007) * _TEN**scale)
    ends = [end for span in answer.domain + answer.zero for end, _ in span.ends]
    ends += [root.fields["lo"] for root in answer.roots]
    for end in r.sample(ends, min(len(ends), _MOST_ENDS)):
        if (c := rational(end)) is not None:
            steps = [(abs(c) or 1) / _TEN**k * 10 / 13 for k in (1, 2, 6, 17)]
            points |= {c + side * step for side in (-1, 0, 1) for step in steps}
    if hint is not None:
        reach = abs(hint - round(hint) if abs(hint) < 2 else hint)
        points |= {
            hint + side * reach / n for side in (-1, 0, 1) for n in (2, 10, 10**3, 10**7)
        }
    return sorted(points)


def check_refusal(reply: Reply, f: Expr, lo: float, hi: float) -> None:
    """A function may be refused as defined nowhere, or for passing a limit."""
    if "[limit]" not in reply.errors:
        for x in GRID:
            if lo <= x <= hi and place(f, x) is Place.REGULAR:
                raise reply.wrong(f"refused, but defined at x = {x}: {reply.errors[:200]}")


def check_signs(f: Expr, answer: Answer, points: list[Fraction]) -> dict[Fraction, int]:
    """Checks the domain and the changes of sign. Returns the signs that the oracle found."""
    wrong = answer.reply.wrong
    signs, between_roots = {}, []
    for x in points:
        pieces = [span.holds(x) for span in answer.domain]
        if None in pieces or any(span.holds(x) is not False for span in answer.unknown):
            continue
        if (defined := is_defined(f, x)) is not None and defined != any(pieces):
            raise wrong(f"the domain is wrong: f is {'' if defined else 'un'}defined at x = {x}")
        if (sign := sign_at(f, x)) is None:
            continue
        signs[x] = sign
        if sign and any(span.holds(x) for span in answer.zero):
            raise wrong(f"f is not zero at x = {x}")
        if all(span.holds(x) is False for span in [*answer.zero, *answer.roots]):
            if sign == 0:
                raise wrong(f"the root x = {x} is missing")
            between_roots.append((x, pieces))
    for (a, pieces_a), (b, pieces_b) in pairwise(between_roots):
        step = Span({"lo": real(a), "hi": real(b)})
        if pieces_a != pieces_b or any(map(step.meets, answer.unknown + answer.zero)):
            continue
        orders = [root.multiplicity for root in answer.roots if step.meets(root)]
        if None not in orders and signs[a] * signs[b] != (-1) ** sum(filter(None, orders)):
            if not switches(f) or not orders and not _jumps_across_zero(f, a, b):
                raise wrong(f"the signs at {a} and {b} do not fit the multiplicities {orders}")
    return signs


def _jumps_across_zero(f: Expr, a: Fraction, b: Fraction) -> bool:
    lo, hi = narrow(f, a, b, 200)
    return sign_at(f, hi) is None or any(sign_at(s, lo) != sign_at(s, hi) for s in switches(f))


def check_root(f: Expr, answer: Answer, root: Root) -> bool:
    """Whether the oracle could test the root."""
    wrong, order = answer.reply.wrong, root.multiplicity
    if abs(root.approx - root.lo) > 2 * ROUNDING * abs(root.lo):
        raise wrong(f"approx is outside the bounds of {root.fields}")
    lo, hi = (rational(end) for end, _ in root.ends)
    if lo is None or hi is None:
        return False
    if root.exact:
        exact = parse(root.exact)
        if is_defined(exact, lo) is False or is_outside(exact, lo, hi):
            raise wrong(f"the exact form is outside the bounds of {root.fields}")
        if is_defined(at(f, exact), lo) is False or sign_at(at(f, exact), lo):
            raise wrong(f"x = {root.exact} is not a root")
    if lo == hi:
        if (defined := is_defined(f, lo)) is False or sign_at(f, lo):
            raise wrong(f"x = {lo} is not a root")
        if order and all(_order_is_off(f, lo, lo + _TEN**-k, order) for k in (12, 43, 93)):
            raise wrong(f"the multiplicity of x = {lo} is not {order}")
        return bool(defined)
    below, above = sign_at(f, lo), sign_at(f, hi)
    if not (order and below and above):
        return False
    neighbours = [other for other in answer.roots if other is not root and other.meets(root)]
    if below * above != (-1) ** order and not neighbours:
        raise wrong(f"the signs at the bounds do not fit {root.fields}")
    if not neighbours and _order_is_off(f, lo, hi, order):  # a pole, a jump or a near miss?
        if _order_is_off(f, *narrow(f if order % 2 else derivative(f), lo, hi, 200), order):
            raise wrong(f"f does not vanish to the order of {root.fields}")
    return True


def is_outside(constant: Expr, lo: Fraction, hi: Fraction) -> bool:
    return sign_at(constant - lo, lo) == -1 or sign_at(constant - hi, hi) == 1


def _order_is_off(f: Expr, lo: Fraction, hi: Fraction, order: int) -> bool:
    seen = order_beside(f, lo, hi)
    return seen is not None and abs(seen - order) > 0.4


def check_multiples_of_pi(f: Expr, answer: Answer) -> int:
    """No rational sample meets a pole or a tangency there. Returns how many were compared."""
    compared = 0
    for k in range(-12, 25):
        point, x = parse(f"{k}*pi/6"), fraction(k * mp.pi / 6)
        if not k or any(span.holds(x) is not False for span in answer.unknown):
            continue
        is_listed = any(root.holds(x) is not False for root in answer.roots)
        if (defined := is_defined(at(f, point), x)) is False:
            if any(span.holds(x) for span in answer.domain):
                raise answer.reply.wrong(f"the domain is wrong: f is undefined at x = {k}*pi/6")
        elif sign_at(at(f, point), x) == 0:
            if not is_listed and all(span.holds(x) is False for span in answer.zero):
                raise answer.reply.wrong(f"the root x = {k}*pi/6 is missing")
        compared += defined is not None
    return compared


def check_ends(f: Expr, answer: Answer) -> None:
    """A short end of the domain is closed just if the function has a value there."""
    for end, is_closed in (end for span in answer.domain for end in span.ends):
        x = rational(end)
        if x is None or len(end) > 8 or (defined := is_defined(f, x)) in (None, is_closed):
            continue
        if any(span.holds(x) is not False for span in answer.unknown):
            continue
        around = {is_defined(f, x + side / _TEN**40) for side in (-1, 1)}
        if None not in around and around != {defined}:  # else the true end may be next to x
            state = "defined" if defined else "undefined"
            raise answer.reply.wrong(f"an end of the domain is wrong: f is {state} at x = {x}")
