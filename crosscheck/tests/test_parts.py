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
from ..oracle.syntax import parse
from ..parts import sequences, tamper
from ..parts.answers import assertions, related, roots, values
from ..parts.answers.reading import Answer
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


def roots_output(found, domain=span("0", "inf"), zero=()):
    return {"results": [{"roots": found, "domain": [domain], "zero": zero, "undecided": []}]}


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


class SequencesTest(unittest.TestCase):
    def check(self, f, normal="f1 - x", rows=(("f1 - x", "1"), ("2 - x", "x"), ("-1", "1"))):
        result = {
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
        twin = f"f = int({self.flat}, -1)  g1 = int({self.flat} + sqrt(x^2) - x, -1)"
        for why, source, *codes in [
            ("bound is 0, but f has 3 roots", self.half),
            ("f1 is undefined", "f = 1/x  f1 = int(1/x^2, 1)  g1 = 1  h1 = x"),
            ("g1 is undefined", "f = 2  g1 = 2*x/x"),
            ("h1 is zero", "f = x  g1 = x^3  h1 = x^2  g2 = 3*x^2  g3 = 6*x  g4 = 6"),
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
