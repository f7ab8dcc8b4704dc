"""The part `questions` passes right answers, and fails doctored ones."""

import json
import unittest
from fractions import Fraction
from pathlib import Path
from random import Random

from mpmath import mp

from ..oracle.evaluate import value_at
from ..oracle.limits import Lack, one_sided
from ..oracle.syntax import parse
from ..parts.claims.statements import Statement
from ..parts.questions import KINDS, forms, integrals, limits, ranges, regions
from ..program import Disagreement, Program, Reply
from ..runner import Case

LINE = "(-inf, inf)"
UNDEFINED = {"status": "undefined", "lo": None, "hi": None, "approx": None, "exact": None}


def saying(result, starved=None, error="", seed=1):
    """A case whose program gives one result, or another on a small budget, or only an error."""

    class StandIn(Program):
        def run(self, *args, stdin=""):
            said = starved if starved and "--budget" in args[-2] else result
            code = int(not said or '"status": "unde' in json.dumps(said))
            return Reply(" ".join(args), code, json.dumps({"results": said and [said]}), error)

    return Case(StandIn(Path("eisf-lsp")), Random(seed))


def number(constant, **more):
    if "inf" in constant:
        lo = hi = approx = constant
    else:
        mid = value_at(parse(constant), Fraction(0), 60).mid
        lo, approx, hi = (mp.nstr(mid + k * abs(mid) / 10**45, 60) for k in (-1, 0, 1))
    exact = None if "inf" in constant else constant
    return {"status": "ok", "lo": lo, "hi": hi, "approx": approx, "exact": exact} | more


def spans(listed):
    """Of a text such as "[0, 1); 2"."""
    found = []
    for one in filter(None, listed.split("; ")):
        one = one if ", " in one else f"[{one}, {one}]"
        lo, hi = map(number, one[1:-1].split(", "))
        found.append({"from": lo, "to": hi, "loClosed": one[0] == "[", "hiClosed": one[-1] == "]"})
    return found


def bound(constant, at, attained=True, **more):
    return number(constant, attained=attained, at=spans(at), atProved=True) | more


def open_bound(lo, hi):
    return UNDEFINED | {"status": "undecided", "lo": lo, "hi": hi, "attained": None}


class QuestionsTest(unittest.TestCase):
    def setUp(self):
        self.enterContext(mp.workdps(100))

    def fails(self, judge, rows):
        for why, *args in rows:
            with self.subTest(why, args=args), self.assertRaisesRegex(Disagreement, why):
                judge(*args)

    def test_range(self):
        def judge(sup, inf=bound("0", "0; inf", False), starved=None):
            case = saying({"inf": inf, "sup": sup}, starved and {"inf": inf, "sup": starved})
            return ranges.judge(case, parse("x*exp(-x)"), "(0, inf)", 0.01)

        top = bound("1/e", "1")
        self.assertEqual(judge(top, starved=open_bound("0.3", "inf")), "checked")
        self.assertEqual(judge(open_bound("0", "0.4")), "undecided")
        rows = [
            ("beyond sup", bound("1/e - 1/10^18", "1")),
            ("beyond sup", open_bound("0", "0.36")),
            ("beyond inf", top, bound("1/10^9", "0", False)),
            ("not attained at 1", bound("1/e + 1/10^18", "1")),
            ("not attained at 2", bound("1/e", "1; 2")),
            (
                "not attained at 2",
                top | {"at": [spans("2")[0] | {"from": number("2", exact=None)}]},
            ),
            ("not attained at 0", top, bound("0", "0")),
            ("not attained at inf", top, bound("0", "inf")),
            ("not only approached at 1", bound("1/e", "1", False)),
            ("not only approached at inf", bound("inf", "inf", False)),
            ("not only approached at 0", top, bound("-1/10^9", "0", False)),
            ("no place", bound("1/e", "")),
            ("exact form", top | {"exact": "1/3"}),
            ("does not repeat", bound("1/e", "1", period=number("2*pi"))),
            ("has a value", UNDEFINED),
            ("does not fit", top, bound("0", "0", False), open_bound("0.37", "inf")),
        ]
        self.fails(judge, rows)

    def test_every_place_is_listed(self):
        def judge(at):
            sup = bound("1", at, period=number("2*pi"))
            case = saying({"inf": bound("0", "0; pi", period=number("2*pi")), "sup": sup})
            return ranges.judge(case, parse("sin(x)^2"), LINE, 0.01)

        self.assertEqual(judge("pi/2; 3*pi/2"), "checked")
        self.fails(judge, [("is attained at", "pi/2")])

    def test_where(self):
        def judge(listed, claim="log(x)*(x^2 - 2) >= 0", on=LINE, more={}):
            result = {"status": "complete", "intervals": spans(listed), "undecided": []} | more
            return regions.judge(saying(result), Statement(parse(claim), on))

        wave = ("sin(x) > 0", "(-inf, 0)")
        self.assertEqual(judge("(0, 1]; [sqrt(2), inf)"), "checked")
        self.assertEqual(judge("(-2*pi, -pi)", *wave, {"period": number("2*pi")}), "checked")
        rows = [
            ("0 is in", "[0, 1]; [sqrt(2), inf)"),
            ("1 is not in", "(0, 1); [sqrt(2), inf)"),
            ("is not in", "(0, 1]; [sqrt(2) + 1/10^15, inf)"),
            ("is in", "(0, inf)"),
            ("is in", "(0, inf)", "x > 0", "(-1, 10)"),
            ("merged", "(0, 1/2]; (1/2, 1]; [sqrt(2), inf)"),
            ("in the set", "(-2*pi, -pi)", *wave, {"period": number("4*pi")}),
            ("do not agree", "(0, inf)", "x > 0", LINE, {"status": "undecided"}),
        ]
        self.fails(judge, rows)

    def test_limit(self):
        def judge(f, point, said, side="both"):
            result = number(said) if said else UNDEFINED
            return limits.judge(saying(result), parse(f), parse(point), side)

        for f, point, right, wrongs, *side in [
            ("(1 + 1/x)^x", "inf", "e", ["e + 1/10^30", "inf", None]),
            ("log(x)", "0", "-inf", ["inf", "-1000", None]),
            ("atan(1/x)", "0", None, ["pi/2", "0"]),
            ("atan(1/x)", "0", "-pi/2", ["pi/2", None], "left"),
            ("sqrt(x)", "0", None, ["0"], "left"),
            ("sin(x)", "-inf", None, ["0", "inf"]),
            ("(x - pi/2)*tan(x)", "pi/2", "-1", ["1", None]),
        ]:
            self.assertEqual(judge(f, point, right, *side), "checked")
            self.fails(judge, [(".", f, point, wrong, *side) for wrong in wrongs])
        self.assertEqual(judge("tan(x)/x", "inf", None), "skipped")
        self.assertIsNone(one_sided(parse("1/log(log(x))"), parse("inf"), -1))

    def test_derivative(self):
        def judge(f, said, order=1):
            case = saying(number(said) if said else UNDEFINED)
            return forms.judge_derivative(case, parse(f), Fraction(0), order)

        for f, right, wrong, *order in [
            ("abs(x)", None, "0"),
            ("cbrt(x)", None, "0"),
            ("sign(x)^2", None, "0"),
            ("x*abs(x) + x", "1", None),
            ("exp(3*x)", "9", "3", 2),
        ]:
            self.assertEqual(judge(f, right, *order), "checked")
            self.fails(judge, [(".", f, wrong, *order)])

    def test_integral(self):
        def judge(want, result, error=""):
            return integrals.judge(saying(result, error=error), parse("int(x, 0, 1)"), want, 40)

        half = value_at(parse("1/2"), Fraction(0), 60)
        self.assertEqual(judge(half, number("1/2")), "checked")
        self.assertEqual(judge(Lack.NO_LIMIT, None, "[no-value]"), "checked")
        self.assertEqual(judge(half, None, "[value-undecided]"), "undecided")
        rows = [
            ("outside the bounds", half, number("1/2 + 1/10^39")),
            ("rounded", half, number("1/2", approx="0.5000001")),
            ("no value", half, None, "[no-value]"),
            ("refused", half, None, "[syntax]"),
            ("given a value", Lack.NO_LIMIT, number("1")),
        ]
        self.fails(judge, rows)

    def test_each_kind_fails_one_answer_to_everything(self):
        for kind in ("limit", "proper int", "improper int", "diff", "solution", "sum"):
            for result in (number("1234/567"), UNDEFINED):
                with self.subTest(kind), self.assertRaises(Disagreement):
                    for seed in range(8):
                        KINDS[kind][0](saying(result, seed=seed))

    def test_sums_are_written_out(self):
        e = forms.written_out(parse("sum(k, 1, 3, factorial(k)*product(j, 2, k, j + x))"), {})
        self.assertEqual(value_at(e, Fraction(1), 20).mid, 1 + 2 * 3 + 6 * 3 * 4)
