"""The set that `where` gives, against the oracle's truth at points."""

from fractions import Fraction

from ...generate import comparison, constant
from ...oracle.evaluate import at, is_defined, sign_at
from ...oracle.expr import RELATIONS, Expr
from ...oracle.syntax import text
from ...runner import Case
from ..answers import waves
from ..answers.reading import Span
from ..claims import trial_points
from ..claims.statements import Statement, interval, statement
from .reading import Places, position, refusal


def run(case: Case) -> str:
    r = case.random
    planted = Expr(r.choice(list(RELATIONS)), waves.equation(r), constant(r) * r.choice([0, 0, 1]))
    claim = r.choice([planted, comparison(r, r.randint(1, 2)), statement(r).claim])
    stated = Statement(claim, interval(r), r.choice("xxt") if "int(" not in text(claim) else "x")
    if r.random() < 0.3:
        judge(case, stated, f"--budget={r.choice([0.001, 0.004, 0.02])}")
    return judge(case, stated)


def judge(case: Case, stated: Statement, *flags: str) -> str:
    reply = case.program.ask("where", stated.source(), *flags)
    if reply.result is None and refusal(reply) == "undecided":
        return "undecided"
    got = reply.result or {"intervals": [], "undecided": []}
    gaps = [Span(gap) for gap in got["undecided"]]
    if reply.result and not (got["status"] == "complete") == (reply.code == 0) == (not gaps):
        raise reply.wrong("the status, the exit code and the gaps do not agree")
    places = Places(reply, got["intervals"], got.get("period"), stated)
    points = list(trial_points(case.random, stated))
    for end in case.random.sample(places.ends, min(8, len(places.ends))):
        if "inf" not in end["approx"] and (c := position(end)):
            points += [c, *(c + Fraction(side, 10**k) for side in (-1, 1) for k in (3, 17))]
    inside, anywhere, compared = stated.inside(), Fraction(0), 0
    for point in points:
        there, is_inside = at(stated.claim, point), sign_at(at(inside, point), anywhere)
        if is_inside is None or places.period and not is_inside:
            continue
        truth = is_inside and is_defined(there, anywhere) is not False and sign_at(there, anywhere)
        if truth is not None and (said := places.holds(point, gaps)) is not None:
            if said != bool(truth):
                raise reply.wrong(f"{text(point)} is {'in' if said else 'not in'} the set")
            compared += is_inside
    case.tally["points"] += compared
    return "undecided" if gaps else "checked" if compared else "skipped"
