"""The part `families` passes right answers, and fails a program that lies."""

import json
import unittest
from pathlib import Path
from random import Random

from mpmath import mp

from ..oracle.expr import Expr
from ..oracle.syntax import parse
from ..parts import families
from ..parts.families import changes, declarations, shapes
from ..parts.families.family import read
from ..program import Disagreement, Program, Reply
from ..runner import Case


def saying(status, why=None, alone="undecided", **at):
    """A case whose program gives that verdict on a family, and another on each instance."""

    class StandIn(Program):
        def run(self, *args, stdin=""):
            result = {"status": status if " for " in args[1] else alone, "why": why, "at": at}
            return Reply(
                " ".join(args), int(status != "proved"), json.dumps({"results": [result]}), ""
            )

    return Case(StandIn(Path("eisf-lsp")), Random(1))


def writing(block):
    """A case whose program writes that block, and finds no fault in it."""

    class StandIn(Program):
        def run(self, *args, stdin=""):
            return Reply(
                " ".join(args), 0, block if args[0] == "solve" else '{"diagnostics": []}', ""
            )

        def formatter(self):
            return self

    return Case(StandIn(Path("eisf-lsp")), Random(1))


class FamiliesTest(unittest.TestCase):
    def setUp(self):
        self.enterContext(mp.workdps(100))

    def test_true_proofs_pass(self):
        for source in [
            "(1 + x)^r >= 1 + r*x on (-1, inf) for r in [1, inf)",
            "x^n >= 0 for n in (2, 3)",
            "exp(a) < exp(x) for a in (-inf, x)",
            "roots(1/(x - a) + 1/(x - b)) == 1 for a in (-inf, inf), b in (a, inf)",
        ]:
            with self.subTest(source):
                self.assertEqual(families.judge(saying("proved"), read(source)), "checked")

    def test_false_proofs_fail(self):
        for source, why in [
            ("(1 + x)^r > 1 + r*x on (0, inf) for r in [1, inf)", "r = 1 it is false"),
            ("(1 + x)^r >= 1 + r*x on (-1, inf) for r in (999/1000, inf)", "it is false"),
            ("x^n >= 0 for n in (2, 7/2)", "n = 3 it is false at -"),
            ("(a - 7/13)^2*exp(x) > 0 for a in (0, inf)", "a = 7/13"),
            ("exp(x) > exp(a)*(1 + x - a) for a in (1, 3)", "it is false"),
            ("x^2 + (a - b)^2 > 0 for a in (0, 1), b in (0, 1)", "false at 0"),
            ("a^2 == u => x^2 + u > 2*a*x for a in (0, inf), u in (0, inf)", "it is false"),
            ("exp(x) - a*x > 1/1000 for a in (1, e)", "it is false"),
            ("a < x^2 on (0, inf) for a in (0, x)", "it is false"),
            ("roots(tanh(b*x) - x) == 1 for b in (0, 101/100)", "too many roots"),
            ("roots(a*x^2 + b*x) <= 2 for a in [0, 1], b in [0, 1]", "a = 0, b = 0 there are too"),
        ]:
            with self.subTest(source), self.assertRaisesRegex(Disagreement, why):
                case = saying("proved")
                for _ in range(4):
                    families.judge(case, read(source))

    def test_too_few_roots_take_a_second_opinion(self):
        family = read("roots(exp(x) - a) == 1 for a in (-2, -1)")
        self.assertEqual(families.judge(saying("proved"), family), "skipped")
        with self.assertRaisesRegex(Disagreement, "it is refuted"):
            families.judge(saying("proved", alone="refuted"), family)

    def test_refutations(self):
        bound = read("x^2 + b >= a*x on [0, 5] for a in (0, 4), b in [1, 2]")
        count = read("roots(x^2 - a) >= 2 for a in [-1, 1]")
        why = "for a = 3 and b = 1, at x = %s the left side is less than the right"
        self.assertEqual(families.judge(saying("refuted", why % 1, a="3", b="1"), bound), "checked")
        self.assertEqual(families.judge(saying("refuted", "", a="0"), count), "checked")
        for fault, family, case in [
            ("a value for each", bound, saying("refuted", why % 1, a="3")),
            ("a is out of range", bound, saying("refuted", why % 1, a="4", b="1")),
            ("not a counterexample", bound, saying("refuted", why % 4, a="3", b="1")),
            ("instance is proved", bound, saying("refuted", "", alone="proved", a="1", b="1")),
            ("it holds there", count, saying("refuted", "", a="1/2")),
        ]:
            with self.subTest(fault), self.assertRaisesRegex(Disagreement, fault):
                families.judge(case, family)

    def test_blocks(self):
        block = "f(x, a) = exp(a*x) - 2\nsequence f {\nf1 = exp(a*x)\ng1 = f1 - 2\n%s\n}\n"
        asked = parse("exp(a*x) - 2"), [Expr("a")]
        self.assertEqual(
            declarations.judge(writing(block % "g2 = a\nh2 = 1/f1"), *asked), "checked"
        )
        for rows, why in [
            ("g2 = a^2\nh2 = 1/f1", "g2 is not"),
            ("g2 = 1\nh2 = 1/(a*f1)", "for a = 0: h2 is undefined"),
        ]:
            with self.subTest(why), self.assertRaisesRegex(Disagreement, why):
                case = writing(block % rows)
                for _ in range(8):
                    declarations.judge(case, *asked)

    def test_a_disguise_keeps_a_family_true(self):
        r, shown = Random(1), shapes.SHAPES.keys()
        true = [shape for shape in shown if shape.__name__ not in ("_box", "_arbitrary")]
        for shape, disguise in zip(true, changes.DISGUISES * 2):
            family = disguise(r, shape(r))
            with self.subTest(family.source()):
                self.assertEqual(read(family.source()).source(), family.source())
                tried = families.assignments(r, family, 3)
                families.check_proved(saying("proved"), family, Reply("", 0, "", ""), tried)
