"""The values and the sets of points in a reply."""

import re
from fractions import Fraction
from itertools import pairwise

from mpmath import mp, mpf

from ...oracle.ball import Ball, Real, fraction
from ...oracle.evaluate import sign_at
from ...oracle.expr import Expr
from ...oracle.limits import Finding, Lack, constant_value, overlap
from ...oracle.syntax import parse
from ...program import Json, Reply
from ..answers.reading import Span, rational
from ..answers.values import check_digits
from ..claims.statements import Statement


def refusal(reply: Reply) -> str:
    """The status that a reply with no result stands for."""
    if re.search(r"\[(value-undecided|over-budget|limit)\]", reply.errors):
        return "undecided"
    if not re.search(r"\[(no-value|defined-nowhere)\]", reply.errors):
        raise reply.wrong(f"refused: {reply.errors[:200]}")
    return "undefined"


def judge_value(reply: Reply, want: Finding, digits: int) -> str:
    """The outcome of a reply of `eval` or `limit`."""
    got = reply.result or {"status": refusal(reply), "lo": None}
    status = got["status"]
    if (reply.code == 0) != (status == "ok"):
        raise reply.wrong(f"the exit code is {reply.code} for the status {status}")
    if isinstance(want, Lack) and status == "ok":
        raise reply.wrong(f"it is given a value, but {want.value}")
    if isinstance(want, Ball):
        if status == "undefined":
            raise reply.wrong(f"it is given no value, but has {mp.nstr(want.mid, 20)}")
        if mp.isfinite(want.mid) and got.get("approx") not in ("-inf", "inf"):
            with mp.workdps(digits + 80):
                check_digits(reply, got, want, digits)
        elif status == "ok" and mpf(got["approx"]) != want.mid:
            raise reply.wrong(f"it is {mp.nstr(want.mid, 20)}, and not {got['approx']}")
    if status == "ok":
        check_exact(reply, got)
    return "undecided" if status == "undecided" else "skipped" if want is None else "checked"


def enclosure(fields: Json) -> Ball:
    lo, hi = mpf(fields["lo"]), mpf(fields["hi"])
    return Ball((lo + hi) / 2, (hi - lo) / 2 + mp.eps * abs(hi) if mp.isfinite(hi) else 0)


def exact(fields: Json) -> Expr | None:
    """The closed form of a value, or an infinity, if the oracle can read it."""
    form = fields["approx"] if fields["approx"] in ("-inf", "inf") else fields["exact"]
    return parse(form) if form and not re.search(r"solution|int\(|\de[+-]?\d{4}", form) else None


def check_exact(reply: Reply, fields: Json) -> None:
    if fields["exact"] and (form := exact(fields)):
        v = constant_value(form, 40)
        if isinstance(v, Lack) or v and not overlap(v, enclosure(fields)):
            raise reply.wrong(f"the exact form {fields['exact']} is outside its bounds")


def position(fields: Json) -> Expr | None:
    """A value's closed form, or else its digits."""
    is_plain = rational(fields["approx"]) is not None
    return exact(fields) or (parse(fields["approx"]) if is_plain else None)


class Places:
    """The `intervals` of `where`, or the `at` of `range`."""

    def __init__(self, reply: Reply, spans: list[Json], period: Json | None, on: Statement) -> None:
        self.spans, self.period = spans, period
        # The period that is listed starts or ends here.
        self.origin = parse(next((end for end in on.ends() if "inf" not in end), "0"))
        self.ends = [span[key] for span in spans for key in ("from", "to")]
        for end in self.ends:
            check_exact(reply, end)
        for a, b in pairwise(spans):
            touch = a["to"]["exact"] and a["to"] == b["from"] and (a["hiClosed"] or b["loClosed"])
            if touch or mpf(a["to"]["lo"]) > mpf(b["from"]["hi"]):
                raise reply.wrong("the intervals are not in rising order and merged")

    def holds(self, point: Expr, gaps: list[Span]) -> bool | None:
        """None in a gap, or within the rounding of an end."""
        if not self.period:
            return self._holds(point, gaps)
        if not (step := exact(self.period)) or (n := _real((point - self.origin) / step)) is None:
            return None
        said = {self._holds(point - step * (int(mp.nint(n)) + k), gaps) for k in (-1, 0, 1)}
        return True if True in said else None if None in said else False

    def _holds(self, point: Expr, gaps: list[Span]) -> bool | None:
        if (x := _real(point)) is None:
            return None
        for span in self.spans:
            above, below = _side(point, x, span["from"]), _side(point, x, span["to"])
            if above != -1 and below != 1:
                if above is None or below is None:
                    return None
                if (above or span["loClosed"]) and (below or span["hiClosed"]):
                    return True
        return False if all(gap.holds(fraction(x)) is False for gap in gaps) else None


def _real(point: Expr) -> Real | None:
    v = constant_value(point, 100)
    return v.mid if isinstance(v, Ball) else None


def _side(point: Expr, x: Real, end: Json) -> int | None:
    """The sign of point - end, where x is the point's value."""
    slack = abs(x) * 1e-60 + 1e-90
    if not mpf(end["lo"]) - slack <= x <= mpf(end["hi"]) + slack:
        return 1 if x > mpf(end["hi"]) else -1
    if (form := exact(end)) is None:
        return None
    return 0 if form is point else sign_at(point - form, Fraction(0))
