"""The bounds that `range` gives, and their places, against the oracle's values."""

from fractions import Fraction
from random import Random

from mpmath import mpf

from ...generate import cost, entire, pick, tree
from ...oracle.ball import Ball
from ...oracle.calculus import switches
from ...oracle.evaluate import agree_at, at, sign_at
from ...oracle.expr import X, ZERO, Expr, compose, lift
from ...oracle.limits import SCALES, Lack, constant_value, is_restless, one_sided, overlap, sides_of
from ...oracle.syntax import text
from ...program import Json, Reply
from ...runner import Case
from ..answers import waves
from ..claims import trial_points
from ..claims.statements import Statement, interval
from .reading import Places, check_exact, enclosure, exact, position, refusal

_SIGNS = {"inf": -1, "sup": 1}
_ANYWHERE = Fraction(0)


def run(case: Case) -> str:
    r = case.random
    f, on = _function(r), interval(r)
    return judge(case, f, on, r.choice([0.001, 0.003, 0.01, 0.03]))


def _function(r: Random) -> Expr:
    """Some have two peaks that are equally high, or nearly so."""
    u = tree(r, r.randint(1, 2), wide=True)
    twin = pick(r, "u; u + x/10^12; u + tanh(x)/10^20", u=compose(entire(r, 1), X**2 - 2))
    f = r.choice([u, u, u, entire(r, 2), waves.equation(r), waves.equation(r), twin])
    return f if cost(f) < 20 else twin


def judge(case: Case, f: Expr, on: str, small_budget: float) -> str:
    """The bounds that are known on a small budget must fit those of the whole answer."""
    flags = [f"--on={on}", "--digits=30"]
    reply = case.program.ask("range", text(f), *flags)
    starved = case.program.ask("range", text(f), *flags, f"--budget={small_budget}")
    survey = _Survey(case, f, on)
    outcome = survey.judge(reply)
    survey.judge(starved)
    if (whole := reply.result) and (part := starved.result):
        for key in _SIGNS:
            for a, b in ((whole[key], part[key]), (part[key], whole[key])):
                is_apart = a["lo"] and b["hi"] and mpf(a["lo"]) > mpf(b["hi"])
                if is_apart or a["attained"] and b["attained"] is False:
                    raise starved.wrong(f"{key} does not fit the answer on a whole budget")
    return outcome


class _Survey:
    """A function's values on an interval."""

    def __init__(self, case: Case, f: Expr, on: str) -> None:
        stated = Statement(Expr(">", f, ZERO), on)
        self.case, self.f, self.stated, self.inside = case, f, stated, stated.inside()
        self.values = {
            point: v
            for point in trial_points(case.random, stated)
            if self.covers(point) and isinstance(v := constant_value(at(f, point), 20), Ball)
        }
        case.tally["points"] += len(self.values)

    def covers(self, point: Expr) -> int | None:
        return sign_at(at(self.inside, point), _ANYWHERE)

    def judge(self, reply: Reply) -> str:
        got = reply.result or dict.fromkeys(_SIGNS, {"status": refusal(reply), "lo": None})
        statuses = {got[key]["status"] for key in _SIGNS}
        if (reply.code == 0) != (statuses == {"ok"}):
            raise reply.wrong(f"the exit code is {reply.code} for {sorted(statuses)}")
        if "undefined" in statuses and self.values:
            raise reply.wrong(f"it has a value at {text(next(iter(self.values)))}")
        for key, sign in _SIGNS.items():
            if got[key]["lo"] is not None:
                outer = mpf(got[key]["hi" if sign > 0 else "lo"])
                for point, v in self.values.items():
                    if sign * (v.mid - outer) > 16 * v.radius:
                        raise reply.wrong(f"the value at {text(point)} is beyond {key}")
            if got[key]["status"] == "ok":
                self.check_places(reply, got[key])
        return "undecided" if "undecided" in statuses else "checked" if self.values else "skipped"

    def check_places(self, reply: Reply, bound: Json) -> None:
        check_exact(reply, bound)
        places = Places(reply, bound["at"], bound.get("period"), self.stated)
        if bound["atProved"] and not places.spans:
            raise reply.wrong(f"no place is listed for {bound['approx']}")
        if places.period and (step := exact(places.period)):
            for x in (Fraction(n, 7) for n in (-9, 2, 30)):
                if agree_at(self.f, compose(self.f, X + step), x) is False:
                    raise reply.wrong(f"it does not repeat at {x}")
        if bound["exact"] and (form := exact(bound)):
            for point, v in self.values.items():
                excess = at(self.f, point) - form
                if overlap(v, enclosure(bound)) and sign_at(excess, _ANYWHERE) == 0:
                    is_unlisted = bound["atProved"] and places.holds(point, []) is False
                    if is_unlisted or not bound["attained"]:
                        raise reply.wrong(f"{bound['approx']} is attained at {text(point)}")
        for span in self.case.random.sample(places.spans, min(3, len(places.spans))):
            if (is_right := self.reaches(bound, span)) is False:
                how = "attained" if bound["attained"] else "only approached"
                raise reply.wrong(f"{bound['approx']} is not {how} at {span['from']['approx']}")
            self.case.tally["places"] += bool(is_right)

    def reaches(self, bound: Json, span: Json) -> bool | None:
        """Whether the bound is attained at a place, or else approached there, as is said."""
        lo, hi, height = position(span["from"]), position(span["to"]), enclosure(bound)
        if lo is None or hi is None:
            return None
        point, is_exact = lo, exact(span["from"]) is not None
        if lo is not hi:
            is_bounded = [len(sides_of(end)) > 1 for end in (lo, hi)]
            inner = [[lift(1) / 7, hi - 1], [lo + 1, lo + (hi - lo) * 3 / 7]]
            point, is_exact = inner[is_bounded[0]][is_bounded[1]], True
        if is_exact and len(sides_of(point)) > 1:
            v = constant_value(at(self.f, point), 40)
            if not bound.get("period") and self.covers(point) == 0:
                v = Lack.OUTSIDE
            if bound["attained"]:
                return None if v is None else isinstance(v, Ball) and overlap(v, height)
            if isinstance(v, Ball) and v.radius < 1e-35 and overlap(v, height):
                return False
        elif bound["attained"] and len(sides_of(point)) == 1:
            return False
        verdicts: list[bool | None] = [None] if not is_exact and switches(self.f) else []
        for side in sides_of(point):
            v = one_sided(self.f, point, side, SCALES if is_exact else SCALES[:5])
            if isinstance(v, Ball) and overlap(v, height):
                return True
            verdicts.append(None if v is None or is_restless(self.f, point, side) else False)
        return None if None in verdicts else False
