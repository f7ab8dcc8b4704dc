"""What the oracle sees of a claim in x alone."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice, pairwise, product
from random import Random

from ...oracle.ball import fraction
from ...oracle.calculus import derivative
from ...oracle.evaluate import at, is_defined, sign_at, value_at
from ...oracle.expr import RELATIONS, ZERO, X, Expr, differences, lift, nodes, replace
from ...oracle.syntax import parse
from ...oracle.zeros import narrow, order_beside, sign_changes
from ..claims.statements import Statement
from .family import Values
from .values import folded, is_true, vanishing

_SIZES = [Fraction(s) for s in "1e-9 1e-3 0.11 1/2 1 1.43 2 3.1 5.3 11 37 1e3 1e6 1e15".split()]
_TURNS = 3  # followed for each difference
_BISECTIONS = 45


class Instance:
    def __init__(self, r: Random, stated: Statement, values: Values) -> None:
        self.claim, self.inside = stated.claim, stated.inside()
        ends = [folded(parse(end)) for end in stated.ends() if "inf" not in end]
        given = list(values.values())
        self.special = list(dict.fromkeys([*ends, *given, *vanishing(self.claim, X, {X}), ZERO]))
        self.is_tame = all(_is_tame(v) for v in given)
        centres = [x for point in self.special if (x := _rational_near(point)) is not None]
        points = {side * size for size in _SIZES for side in (-1, 1)} | set(centres)
        for centre in centres:
            points |= {centre + Fraction(side, 10**k) for side in (-1, 1) for k in (1, 5, 14, 32)}
        for a, b in pairwise(sorted(set(centres))):
            points |= {a + (b - a) * Fraction(r.randint(1, 96), 97) for _ in range(3)}
        self.grid = [x for x in sorted(points) if sign_at(self.inside, x)]

    def turns(self, f: Expr) -> list[Fraction]:
        """Points right beside the extrema of f that the grid shows."""
        brackets = sign_changes(derivative(f), self.grid, _BISECTIONS)
        return [lo for lo, _ in islice(brackets, _TURNS)]

    def truths(self) -> Iterator[tuple[Expr, bool]]:
        """At the points of the interval where the claim has a value that the oracle can find."""
        for point in self.special:
            if is_true(at(self.inside, point)) and (truth := self.truth_at(point)) is not None:
                yield point, truth
        for x in self.grid + [x for d in differences(self.claim) for x in self.turns(d)]:
            if (sign := sign_at(self.claim, x)) is not None:
                yield lift(x), bool(sign)

    def truth_at(self, point: Expr) -> bool | None:
        """With tame numbers, sides that agree to all digits here and not nearby count as equal."""
        claim = self.claim
        for part in nodes(claim) if self.is_tame and _is_tame(point) else ():
            if part.op in RELATIONS and _touches_zero(part.args[0] - part.args[1], point):
                claim = replace(claim, {part: Expr(part.op, ZERO, ZERO)})
        return is_true(at(claim, point))

    def fewest_roots(self, f: Expr) -> int | None:
        """How many roots were seen, or None if f was seen nowhere."""
        points = sorted({*self.grid, *self.turns(f)})
        signs = [(x, sign) for x in points if (sign := sign_at(f, x)) is not None]
        count = sum(sign == 0 for _, sign in signs)
        for (a, before), (b, after) in pairwise(signs):
            count += before * after < 0 and _has_root(f, a, b)
        return count if signs else None

    def truths_of_count(self) -> tuple[bool | None, bool]:
        """The truth if the roots seen are all, and whether it would be the same with any more."""
        counts = [part for part in nodes(self.claim) if part.op == "roots"]
        seen = [n for count in counts if (n := self.fewest_roots(count.args[0])) is not None]
        if len(seen) < len(counts):
            return None, False
        truths = [
            is_true(replace(self.claim, {c: lift(n + k) for c, n, k in zip(counts, seen, more)}))
            for more in product(range(8), repeat=len(counts))
        ]
        return truths[0], len(set(truths)) == 1


def _rational_near(constant: Expr) -> Fraction | None:
    if constant.number is not None:
        return constant.number
    found = value_at(constant, Fraction(0), 40)
    return fraction(found.mid) if found and 1e-50 < abs(found.mid) < 1e50 else None


def _is_tame(constant: Expr) -> bool:
    numbers = [part.number for part in nodes(constant) if part.number is not None]
    return all(abs(n) <= 10 and n.denominator <= 100 for n in numbers)


def _touches_zero(d: Expr, point: Expr) -> bool:
    if sign_at(at(d, point), Fraction(0)) is not None:
        return False
    beside = (value_at(at(d, point + Fraction(k, 1000)), Fraction(0), 10) for k in (-1, 1))
    here = value_at(at(d, point), Fraction(0), 10)
    return bool(here and here.radius < 1e-150 and any(v and abs(v.mid) > 1e-40 for v in beside))


def _has_root(f: Expr, a: Fraction, b: Fraction) -> bool:
    """Whether a change of sign is at a root, and not at a pole, a jump or a gap."""
    lo, hi = narrow(f, a, b, _BISECTIONS)
    if (sign := sign_at(f, hi)) is None:
        return False
    if sign == 0:
        return True
    return bool(is_defined(f, (lo + hi) / 2)) and (order_beside(f, lo, hi) or 0) > 0.2
