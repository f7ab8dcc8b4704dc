"""The answers of `roots` that no list can hold: a period, and the status `infinite`."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice
from math import inf
from random import Random

from ...oracle.calculus import derivative, guards, switches
from ...oracle.evaluate import agree_at, is_defined, sign_at
from ...oracle.expr import X, Expr, compose
from ...oracle.syntax import parse
from ...oracle.zeros import Bracket, order_beside, sign_changes
from .reading import Answer, rational
from .roots import check_signs, is_outside

_DECADES = ((2, 4), (6, 12), (30, 33))  # how far towards an end to look, as powers of 10
_SAMPLES, _TRIES = 40, 4


def check_period(r: Random, f: Expr, answer: Answer, points: list[Fraction]) -> bool:
    """f repeats, and so does the answer. Returns whether the oracle could compare."""
    if not answer.period or not answer.period["exact"]:
        return False
    period, points = parse(answer.period["exact"]), points[:: len(points) // 20 + 1]
    if is_outside(period, Fraction(answer.period["lo"]), Fraction(answer.period["hi"])):
        raise answer.reply.wrong(f"the exact form is outside the bounds of {answer.period}")
    compared = False
    for turns in (1, r.choice([-1, 1]) * r.randint(2, 10**9)):
        moved = compose(f, X + period * turns)
        verdicts = [agree_at(moved, f, x) for x in points]
        if False in verdicts:
            x = points[verdicts.index(False)]
            raise answer.reply.wrong(f"f has another value {turns} periods from x = {x}")
        check_signs(moved, answer, points)
        compared |= any(verdicts)
    return compared


def check_infinite(r: Random, f: Expr, answer: Answer) -> bool:
    """Whether roots were found further and further out. It is wrong if waves are seen to miss 0."""
    if answer.period:
        if not answer.roots and not answer.zero and not answer.undecided:
            raise answer.reply.wrong("there are infinitely many roots, but none in a period")
        return bool(answer.roots)
    # A jump may be a root, and the oracle cannot stand on it.
    is_sure, has_turns = not switches(f), False
    for end, side in _ends(answer):
        found = 0
        for least, most in _DECADES:
            sizes = [Fraction(10 ** r.uniform(least, most)) for _ in range(_SAMPLES)]
            points = sorted(side * size if end is None else end + side / size for size in sizes)
            is_sure &= all(sign_at(f, x) or is_defined(f, x) is False for x in points)
            for lo, hi in _candidates(f, points, steps=60 + 10 * most):
                order = order_beside(f, lo, hi)
                is_sure, has_turns = is_sure and order is not None, True
                if order is not None and order > 0.1:
                    found, is_sure = found + 1, False
                    break
            if found == 2:
                return True
    if is_sure and (has_turns or not answer.undecided):
        raise answer.reply.wrong("there are infinitely many roots, but none is found near any end")
    return False


def _ends(answer: Answer) -> Iterator[tuple[Fraction | None, int]]:
    """Where roots may pile up in a gap: an infinity (None) by its sign, or a side of a point."""
    for gap in answer.undecided:
        yield from ((None, side) for side in (1, -1) if side * (gap.lo, gap.hi)[side > 0] == inf)
    for gap in answer.undecided:
        whole = [Fraction(k) for k in (0, 1, -1) if gap.lo < k < gap.hi]
        lo, hi = (rational(end) for end, _ in gap.ends)
        for side, ends in ((1, [*whole, lo]), (-1, [*whole, hi])):
            yield from ((end, side) for end in ends if end is not None)


def _candidates(f: Expr, points: list[Fraction], steps: int) -> Iterator[Bracket]:
    """Changes of sign and turning points. A narrow dip shows only at a turning point or a pole."""
    yield from islice(sign_changes(f, points, steps), _TRIES)
    for e in (derivative(f), *guards(f)):
        for lo, hi in islice(sign_changes(e, points, steps), _TRIES):
            yield lo, hi
            below, above = max(x for x in points if x <= lo), min(x for x in points if x >= hi)
            yield from sign_changes(f, [below, lo, hi, above], steps)
