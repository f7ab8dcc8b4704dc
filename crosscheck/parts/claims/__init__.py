"""The verdicts of `prove` on compound claims, against the oracle's truth at points."""

import re
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice
from random import Random

from ...generate import cost
from ...oracle.calculus import derivative, switches
from ...oracle.domain import GRID
from ...oracle.evaluate import at, is_defined, sign_at, value_at
from ...oracle.expr import Expr, differences, lift
from ...oracle.syntax import parse, text
from ...oracle.zeros import sign_changes
from ...program import Reply
from ...runner import Case, Part
from ..answers.reading import rational
from .statements import Statement, statement

_ANYWHERE = Fraction(0)  # at which to evaluate a constant
_COUNTEREXAMPLE = re.compile(r"\bat \w+ ([=≈]) (.+?),? (?:the left side|it is false)")


def run(case: Case) -> None:
    case.tally[judge(case, statement(case.random))] += 1


def judge(case: Case, stated: Statement) -> str:
    reply = case.program.ask("prove", stated.source())
    status, why = (reply.result["status"], reply.result["why"]) if reply.result else ("", "")
    if (reply.code == 0) != (status == "proved"):
        raise reply.wrong(f"the exit code is {reply.code} for the status {status!r}")
    if status == "refuted":
        is_seen = check_counterexample(case.random, stated, reply, why)
        case.tally["counterexamples"] += is_seen
        return "checked" if is_seen else "skipped"
    if status == "proved":
        truths = list(_truths(case.random, stated))
        for point, is_true in truths:
            if not is_true:
                raise reply.wrong(f"proved, but false at {text(point)}")
        case.tally.update(points=len(truths), proofs=int(bool(truths)))
        return "checked" if truths else "skipped"
    if status == "undecided" and not re.search("defined nowhere|covers no point", why):
        return "undecided"
    if "[limit]" not in reply.errors:
        for point, _ in _truths(case.random, stated):
            raise reply.wrong(f"it has a value at {text(point)}: {why or reply.errors[:200]}")
    return "skipped"


def _truths(r: Random, stated: Statement) -> Iterator[tuple[Expr, bool]]:
    """At the points of the interval where the claim has a value that the oracle can find."""
    inside = stated.inside()
    for point in trial_points(r, stated):
        if sign_at(at(inside, point), _ANYWHERE):
            if (truth := sign_at(at(stated.claim, point), _ANYWHERE)) is not None:
                yield point, bool(truth)


def trial_points(r: Random, stated: Statement) -> Iterator[Expr]:
    """Special points, points on many scales, and those where two sides cross or come closest."""
    yield from map(lift, GRID)
    yield from (parse(f"{k}*pi/12") for k in range(-24, 49))
    for end in (parse(end) for end in stated.ends() if "inf" not in end):
        yield from (end + Fraction(side, 10**k) for side in (-1, 0, 1) for k in (1, 4, 30))
    for _ in range(int(min(60, 600 / cost(stated.claim)))):
        scale = r.choice([0, 1, 2, 3, *(r.randint(-n, n) for n in (8, 40))])
        yield lift(Fraction(r.randint(-20000, 20000), 10007) * Fraction(10) ** scale)
    inside = stated.inside()
    near, far = ([x + shift for x in GRID if sign_at(inside, x + shift)] for shift in (0, 10**6))
    for d in differences(stated.claim):
        for e in (d, derivative(d)) if cost(d) < 20 else ():
            for points in (near, far):
                for bracket in islice(sign_changes(e, points, steps=90), 2):
                    yield from map(lift, bracket)


def check_counterexample(r: Random, stated: Statement, reply: Reply, why: str) -> bool:
    """Whether the claim was seen to be false. Where no point is named, the oracle looks for one."""
    if said := _COUNTEREXAMPLE.search(why):
        point = parse(said[2]) if not re.search(r"e[+-]?\d{4}", said[2]) else None
        if point is not None and (said[1] == "=" or _is_steady(stated, said[2])):
            there = at(stated.claim, point)
            is_outside = sign_at(at(stated.inside(), point), _ANYWHERE) == 0
            if is_outside or is_defined(there, _ANYWHERE) is False or sign_at(there, _ANYWHERE):
                raise reply.wrong(f"not a counterexample: {why}")
            return sign_at(there, _ANYWHERE) == 0
    return not all(is_true for _, is_true in _truths(r, stated))


def _is_steady(stated: Statement, decimal: str) -> bool:
    """Whether no comparison could change within the rounding of the decimal."""
    if (x := rational(decimal)) is None:
        return False
    digits = len(re.sub(r"e.*|\D", "", decimal).lstrip("0"))
    around = [x + side * x / 10 ** max(digits - 1, 1) for side in (-1, 0, 1)]
    for d in switches(stated.claim) + differences(stated.inside()):
        values = [v.mid for y in around if (v := value_at(d, y, 10)) and sign_at(d, y)]
        if d.has_x and (len(values) < 3 or max(values) - min(values) > abs(values[0]) / 100):
            return False
    return True


PART = Part("claims", run, count=300, floors={"proofs": 0.25, "counterexamples": 0.1, "points": 10})
