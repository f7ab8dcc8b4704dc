"""Each part passes a right answer, and fails the wrong ones that a stand-in for eisf gives."""

import contextlib
import io
import json
import unittest
from fractions import Fraction
from pathlib import Path
from random import Random

from mpmath import mp

from ..oracle.block import parse_block
from ..oracle.certificate import FalseBlock
from ..oracle.domain import GRID
from ..oracle.evaluate import value_at
from ..oracle.syntax import parse
from ..parts import claims, sequences, tamper
from ..parts.answers import assertions, endless, related, roots, values
from ..parts.answers.reading import Answer
from ..parts.claims.statements import Statement
from ..program import Disagreement, Program, Reply
from ..runner import Case, Part, run_part


def answering(output, code=0):
    """A case whose program says the same to everything."""

    class StandIn(Program):
        def run(self, *args, stdin=""):
            return Reply(" ".join(args), code, json.dumps(output), "")

    return Case(StandIn(Path("eisf-lsp")), Random(1))


def span(lo, hi, closed=False):
    return {"lo": lo, "hi": hi, "loClosed": closed, "hiClosed": False}


def root(lo, hi=None, multiplicity=1, exact=None):
    return {"lo": lo, "hi": hi or lo, "approx": lo, "exact": exact, "multiplicity": multiplicity}


def roots_output(found, domain=span("0", "inf"), zero=(), **more):
    lists = {"roots": found, "domain": [domain], "zero": zero, "undecided": []}
    return {"results": [{"status": "complete"} | lists | more]}


def near(constant, **fields):
    """A root with bounds of 20 digits."""
    mid = value_at(parse(constant), Fraction(0), 30).mid
    return root(mp.nstr(mid - mid / 10**20, 30), mp.nstr(mid + mid / 10**20, 30), **fields)


def read(output):
    return Answer.read(answering(output).program.ask("roots", "f"))


class AnswersTest(unittest.TestCase):
    f = parse("log(x)*(x^2 - 2)")
    one, other = root("1"), root("1.4142135623730950488", "1.4142135623730950489", exact="sqrt(2)")

    def setUp(self):
        self.enterContext(mp.workdps(100))

    def check(self, output):
        answer = read(output)
        roots.check_signs(self.f, answer, GRID)
        roots.check_ends(self.f, answer)
        return [roots.check_root(self.f, answer, found) for found in answer.roots]

    def test_roots(self):
        both = [self.one, self.other]
        self.assertEqual(self.check(roots_output(both)), [True, True])
        for why, output in [
            ("do not fit the multiplicities", roots_output([self.one])),
            ("is missing", roots_output([self.other])),
            ("multiplicity of x = 1", roots_output([root("1", multiplicity=3), self.other])),
            ("is not a root", roots_output([self.one, root("1.4")])),
            ("exact form", roots_output([self.one, self.other | {"exact": "sqrt(3)"}])),
            ("domain is wrong", roots_output(both, span("-inf", "inf"))),
            ("domain is wrong", roots_output(both, span("0", "inf", closed=True))),
            ("not zero", roots_output(both, zero=[span("3", "4")])),
        ]:
            with self.subTest(why), self.assertRaisesRegex(Disagreement, why):
                self.check(output)

    def test_related_answers(self):
        whole = read(roots_output([self.one, self.other]))
        with self.assertRaisesRegex(Disagreement, "does not fit"):
            related.check_starved(answering(roots_output([self.one])), self.f, whole)

    def test_values(self):
        def check(lo, hi, status="ok"):
            case = answering({"results": [{"status": status, "lo": lo, "hi": hi, "approx": None}]})
            values.check_value(case, parse("exp(x)"), parse("exp(x)"), Fraction(1))

        check("2.7182818284590452353", "2.7182818284590452354")
        self.assertRaises(Disagreement, check, "2.7182818284590452354", "2.7182818284590452355")
        self.assertRaises(Disagreement, check, None, None, "undefined")

    def test_a_false_assertion_is_proved(self):
        signs = {Fraction(k, 6): k % 3 - 1 for k in range(-24, 24)}  # each sign in each window
        with self.assertRaisesRegex(Disagreement, "proved, but false"):
            assertions.check_assertion(answering({"diagnostics": []}), self.f, signs)


class WavesTest(unittest.TestCase):
    line = span("-inf", "inf")

    def setUp(self):
        self.enterContext(mp.workdps(100))

    def test_what_only_looks_like_a_root(self):
        def check(f, found):
            answer = read(roots_output([found], self.line))
            return roots.check_root(parse(f), answer, answer.roots[0])

        self.assertTrue(check("1 + cos(x)", near("pi", multiplicity=2, exact="pi")))
        for why, f, found in [
            ("does not vanish", "tan(x)", near("pi/2")),
            ("does not vanish", "sign(x^2 - 2) - 1/2", near("sqrt(2)")),
            ("does not vanish", "1 + cos(x) + 1e-25", near("pi", multiplicity=2)),
            ("does not vanish", "sin(x)^3", near("pi")),
            ("is not a root", "1/tan(x)", near("pi/2", exact="pi/2")),
            ("is not a root", "sign(sin(x)) - 1/2", near("pi", multiplicity=None, exact="pi")),
        ]:
            with self.subTest(f), self.assertRaisesRegex(Disagreement, why):
                check(f, found)

    def test_a_jump_across_zero_is_no_root(self):
        answer = read(roots_output([], self.line))
        self.assertTrue(roots.check_signs(parse("if(x^2 < 2, -1, 1)"), answer, GRID))
        with self.assertRaisesRegex(Disagreement, "do not fit"):
            roots.check_signs(parse("if(x^2 < 2, -1, x^2 - 3)"), answer, GRID)

    def test_multiples_of_pi(self):
        answer = read(roots_output([], self.line))
        self.assertGreater(roots.check_multiples_of_pi(parse("2 + cos(x)"), answer), 0)
        for why, f in [("is missing", "1 + cos(x)"), ("domain is wrong", "sec(x)^2")]:
            with self.subTest(f), self.assertRaisesRegex(Disagreement, why):
                roots.check_multiples_of_pi(parse(f), answer)

    def test_periods(self):
        double = near("pi/2", multiplicity=2)

        def check(f, period):
            output = roots_output([double], self.line, period=near("pi", exact=period))
            return endless.check_period(Random(1), parse(f), read(output), GRID[20:30])

        self.assertTrue(check("cos(x)^2", "pi"))
        for why, f, period in [
            ("another value", "cos(x)", "pi"),
            ("another value", "cot(x) + x/10^9", "pi"),
            ("outside the bounds", "cot(x)", "2*pi"),
        ]:
            with self.subTest(f), self.assertRaisesRegex(Disagreement, why):
                check(f, period)

    def test_infinitely_many_roots(self):
        def check(f, gap=span("1", "inf")):
            output = roots_output([], self.line, status="infinite", undecided=[gap])
            return endless.check_infinite(Random(1), parse(f), read(output))

        for f in ("tan(x) - x", "(1 + cos(x))/x", "1 + sin(x) - 1/x"):
            self.assertTrue(check(f), f)
        self.assertTrue(check("sin(1/x)", span("-0.1", "0.1")))
        for f in ("1 + sin(x) + 1/x", "sec(x) + 1/x^2/2 - 1/2"):
            with self.subTest(f), self.assertRaisesRegex(Disagreement, "none is found"):
                check(f)

    def test_a_huge_argument_that_is_reduced_with_too_few_digits(self):
        def check(lo, hi):
            case = answering({"results": [{"status": "ok", "lo": lo, "hi": hi, "approx": None}]})
            values.check_value(case, parse("sin(x)"), parse("sin(x)"), Fraction(10**300))

        check("-0.9858", "-0.9857")
        self.assertRaises(Disagreement, check, "-0.8179", "-0.8178")  # of the nearest double


class ClaimsTest(unittest.TestCase):
    def judge(self, claim, status, why=None, interval="(-inf, inf)"):
        case = answering({"results": [{"status": status, "why": why}]}, int(status != "proved"))
        with mp.workdps(100):
            return claims.judge(case, Statement(parse(claim), interval, "t"))

    def test_proofs(self):
        self.assertEqual(self.judge("x <= 0 or log(x) < x", "proved"), "checked")
        self.assertEqual(self.judge("sin(x) < 1", "proved", interval="[0, pi/2)"), "checked")
        for claim, interval in [
            ("sin(x) < 1", "[0, pi/2]"),
            ("3*sin(x) + 4*cos(x) <= 5 - 1e-25", "(0, 1)"),
            ("x^2 < 2 or x^2 > 2 + 1e-20", "(0, inf)"),
            ("x*sin(x) < 1000", "(0, inf)"),
            ("log(x) < x and x > -1", "(-inf, 1)"),
        ]:
            with self.subTest(claim), self.assertRaisesRegex(Disagreement, "proved, but false"):
                self.judge(claim, "proved", interval=interval)

    def test_counterexamples(self):
        def judge(where):
            why = f"at t {where} it is false"
            return self.judge("sin(x) < 1 and log(x) < 2", "refuted", why, "(-9, 9)")

        for where in ("= pi/2", "= -3*pi/2", "= 8", "≈ 8.123456789"):
            self.assertEqual(judge(where), "checked")
        for where in ("= pi/3", "= -1", "= 9", "≈ 1.23456789"):
            with self.subTest(where), self.assertRaisesRegex(Disagreement, "not a counterexample"):
                judge(where)

    def test_a_claim_that_is_said_to_have_no_value(self):
        with self.assertRaisesRegex(Disagreement, "has a value"):
            self.judge("log(x) > 0 or x < 0", "undecided", "it is defined nowhere", "(-2, -1)")


class SequencesTest(unittest.TestCase):
    def check(
        self, f, normal="f1 - x", rows=(("f1 - x", "1"), ("2 - x", "x"), ("-1", "1")), **more
    ):
        result = more | {
            "normal": normal,
            "tower": [{"definition": "log(x^2)"}],
            "sequence": [{"g": g, "h": h} for g, h in rows],
        }
        return sequences.check_solution(parse(f), result, whole_domain=True)

    def test_solutions(self):
        self.assertGreater(self.check("log(x^2) - x"), 0)
        with self.assertRaisesRegex(FalseBlock, "and f is not"):
            self.check("log(x*sqrt(x^2)) - x")
        with self.assertRaisesRegex(FalseBlock, "normal form is not f"):
            self.check("log(x^2) - x", normal="f1 + x")
        with self.assertRaisesRegex(FalseBlock, "g2 is not"):
            self.check("log(x^2) - x", rows=[("f1 - x", "1"), ("1 - x", "x"), ("-1", "1")])

    def test_scopes(self):
        def check(f, intervals, omitted=()):
            return self.check(f, scope={"intervals": intervals, "omitted": omitted, "dense": True})

        f, halves = "log(x^2) - x", [span("-inf", "0"), span("0", "inf")]
        self.assertGreater(check(f, halves), 0)
        for why, *scope in [
            ("holds x = 0", [span("-inf", "inf")]),
            ("lacks x = -", halves[1:], halves[:1]),
            ("are not the domain", halves, [{"lo": "0", "hi": "0"}]),
        ]:
            with self.subTest(why), self.assertRaisesRegex(FalseBlock, why):
                check(f, *scope)

    def test_a_sequence_for_an_empty_domain(self):
        f = parse("log(-exp(x))")
        sequences.check_refused(answering({"results": []}, code=1), f, "paper")
        with self.assertRaisesRegex(Disagreement, "defined nowhere"):
            sequences.check_refused(
                answering({"results": [{"sequence": [{"g": "1"}]}]}), f, "paper"
            )


class TamperTest(unittest.TestCase):
    half = "f = (x + 1)*(x + 2)*(x + 3) + sqrt(x + sqrt(x^2))  g1 = 1  h1 = 1/f"
    flat = "sqrt(x*(x + sqrt(x^2))^2)"

    def judge(self, source, *codes):
        case = answering({"diagnostics": [{"code": code} for code in codes]}, code=len(codes))
        return tamper.judge(case, parse_block(source))

    def test_blocks_that_hold(self):
        self.assertEqual(self.judge("f = x^2  g1 = f  g2 = 2*x  g3 = 2"), "checked")
        self.assertEqual(self.judge("f = 1/(x^2 - 2)  g1 = 1  h1 = x^2 - 2"), "checked")
        self.assertEqual(self.judge(self.half, "partial-block"), "checked")
        self.assertEqual(self.judge("f = x  g1 = 1", "stale-block"), "rejected")

    def test_false_blocks_that_are_accepted(self):
        nought = "atan(1/2) + atan(1/3) - pi/4"
        twin = f"f = int({self.flat}, -1)  g1 = int({self.flat} + sqrt(x^2) - x, -1)"
        for why, source, *codes in [
            ("bound is 0, but f has 3 roots", self.half),
            ("f1 is undefined", "f = 1/x  f1 = int(1/x^2, 1)  g1 = 1  h1 = x"),
            ("g1 is undefined", "f = 2  g1 = 2*x/x"),
            ("h1 is zero", "f = x  g1 = x^3  h1 = x^2  g2 = 3*x^2  g3 = 6*x  g4 = 6"),
            ("h1 is zero", f"f = int(0, sqrt({nought})) + 1  g1 = 0  h1 = {nought}"),
            ("h1 is zero", "f = exp(x)  g1 = 0  h1 = sin(pi)"),
            ("g1 is not", "f = abs(x)  g1 = x  g2 = 1"),
            ("h2 changes sign", "f = 2  g1 = 2  g2 = 0  h2 = x^2 - 2"),
            ("not constant", "f = exp(x)  g1 = f"),
            (r"g1 is not f\*h1", f"{twin}  g2 = 1  h2 = 1/{self.flat}", "partial-block"),
        ]:
            with self.subTest(why), self.assertRaisesRegex(Disagreement, why):
                self.judge(source, *codes)


class RunnerTest(unittest.TestCase):
    def passes(self, run):
        with contextlib.redirect_stdout(io.StringIO()):
            return run_part(Part("test", run, 4, {"checked": 0.5}), None, 1, range(4))

    def test_verdicts(self):
        def disagree(case):
            case.tally["checked"] += 1
            raise Disagreement("why", "command")

        self.assertTrue(self.passes(lambda case: case.tally.update(["checked"])))
        self.assertFalse(self.passes(lambda case: case.tally.update(["skipped"])))
        self.assertFalse(self.passes(disagree))
