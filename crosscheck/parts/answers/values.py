"""What `eval` reports, against the oracle's value."""

from fractions import Fraction
from random import Random

from mpmath import mp, mpf

from ...oracle.ball import Ball
from ...oracle.evaluate import is_defined, value_at
from ...oracle.expr import Expr
from ...oracle.syntax import text
from ...program import Json, Reply
from ...runner import Case


def some_point(r: Random, in_domain: list[Fraction]) -> Fraction:
    if in_domain and r.random() < 0.7:
        return r.choice(in_domain)
    return Fraction(r.randint(-4, 4), r.choice([1, 1, 2]))


def huge_point(r: Random) -> Fraction:
    """Where a wave needs many digits of pi, half of the time next to a multiple of pi/2."""
    size = r.choice([-1, 1]) * r.randint(1, 999) * 10 ** r.choice([5, 15, 22, 40, 100, 300])
    with mp.workdps(400):
        return Fraction(
            size if r.random() < 0.5 else mp.nstr(size * mp.pi / 2, len(str(size)) + 15)
        )


def check_value(case: Case, asked: Expr, f: Expr, x: Fraction) -> None:
    """eisf evaluates asked, and the oracle f, which is equal to it at x."""
    digits = case.random.choice([3, 20, 20, 28])
    reply = case.program.ask("eval", text(asked), f"--at={x}", f"--digits={digits}")
    if (got := reply.result) is None:
        return
    v = value_at(f, x, 40 + len(str(int(x))))
    if (defined := v is not None or is_defined(f, x)) is None:
        return
    if got["status"] != "undecided" and (got["status"] == "ok") != defined:
        raise reply.wrong(f"the status is {got['status']}, but defined is {defined}")
    if v is not None:
        check_digits(reply, got, v, digits)
    case.tally["values"] += got["status"] != "undecided"


def check_digits(reply: Reply, got: Json, v: Ball, digits: int) -> None:
    if got["lo"] is None:
        return
    slack = 16 * v.radius + abs(v.mid) * mpf(10) ** -(digits + 57)
    if not mpf(got["lo"]) - slack <= v.mid <= mpf(got["hi"]) + slack:
        raise reply.wrong(f"the value {mp.nstr(v.mid, 32)} is outside the bounds")
    if got["approx"] and abs(v.mid) > slack:
        unit = mpf(10) ** (mp.floor(mp.log10(abs(v.mid) + slack)) + 1 - digits)
        if abs(mpf(got["approx"]) - v.mid) > 0.5002 * unit + slack:
            raise reply.wrong(f"approx is not {mp.nstr(v.mid, 32)}, rounded")
