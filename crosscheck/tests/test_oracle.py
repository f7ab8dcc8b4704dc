"""The oracle, against values and domains that are known."""

import unittest
from fractions import Fraction
from random import Random

from mpmath import mp

from ..generate import comparison, tree
from ..oracle.calculus import derivative
from ..oracle.domain import GENERIC, Place, is_analytic_between, place
from ..oracle.evaluate import agree_at, is_defined, sign_at, value_at
from ..oracle.expr import X, Expr
from ..oracle.functions import DISGUISED_ZEROS, FUNCTIONS
from ..oracle.syntax import parse, text


class OracleTest(unittest.TestCase):
    def test_each_slope_matches_a_difference_quotient(self):
        step = Fraction(1, 10**15)
        for name, function in FUNCTIONS.items():
            for parameters in (function.parameters or ("",))[:8]:
                args = [parse(p) for p in parameters.split()]
                args += [X / 3 for _ in function.names.split()[len(args) + 1 :]]
                f = Expr(name, *args, X)
                points = [x for x in GENERIC[7:15] if is_defined(f, x)]
                with self.subTest(text(f)), mp.workdps(50):
                    self.assertTrue(points)
                    for x in points:
                        rise = value_at(f, x + step, 30).mid - value_at(f, x - step, 30).mid
                        slope = value_at(derivative(f), x, 30).mid
                        self.assertAlmostEqual(rise * 10**15 / 2, slope, delta=1e-12)

    def test_printed_text_reads_back(self):
        r, x = Random(1), Fraction(3, 7)
        for _ in range(100):
            e = r.choice([tree(r, 2, wide=True), comparison(r, 1)])
            with self.subTest(text(e)):
                self.assertEqual(is_defined(parse(text(e)), x), is_defined(e, x))
                self.assertIsNot(agree_at(parse(text(e)), e, x), False)

    def test_values(self):
        for source, x, want in [
            ("-x^2 + 2^3^x - 1/2*x + x^-1", 2, "507.5"),
            ("int(1/x, 1)", 3, "log(3)"),
            ("int(int(1/x, 1), 1)", 3, "3*log(3) - 2"),
            ("subst(int(exp(-x^2), 0), -pi*x)", 1, "-sqrt(pi)/2*erf(pi)"),
            ("int(sqrt(x + sqrt(x^2)), -1)", 2, "8/3"),
            ("0x1.8p-3 + max(x, 1, 3) + min(-x, 0)", 2, "19/16"),
            ("acot(x) + acot(x - 1)", 0, "pi/4"),
            ("sin(x)", 10**22, "-0.8522008497671888017727058937530293682618"),
            ("int(if(x < 1, sign(x), 2), -1/2)", 3, "9/2"),
            ("dilog(x) + dilog(1 - x)", Fraction(1, 3), "pi^2/6 - log(1/3)*log(2/3)"),
        ]:
            with self.subTest(source):
                self.assertIs(agree_at(parse(source), parse(want), Fraction(x)), True)
                self.assertIs(
                    agree_at(parse(source), parse(want) + parse("1e-4"), Fraction(x)), False
                )

    def test_claims_and_exact_values(self):
        for source, want in [
            ("x < 0 or log(x) > 9", 1),
            ("log(x) > 9 and x > 0", 0),
            ("log(x) > 9 => x < 0", 1),
            ("x > 0 => log(x) > 9", 1),
            ("log(x) > 9 or x > 0", None),
            ("x < 0 and log(x) > 9", None),
            ("-2 < x <= -1 and (x > 0 or x == -1)", 1),
            ("x > 0 => x > 1 => x > 2", 1),
            ("if(x > 0, log(x), 2) == 2", 1),
            ("min(x, log(x)) < 0", None),
            ("sin(pi*x/6) == cos(2*pi/3)", 1),
            ("sin(pi/2) == 2*(pi - pi/2)/pi", 1),
            ("tan(pi*x/2) > 0", None),
        ]:
            with self.subTest(source):
                self.assertIs(parse(text(parse(source))), parse(source))
                self.assertEqual(sign_at(parse(source), Fraction(-1)), want)
                self.assertIs(is_defined(parse(source), Fraction(-1)), want is not None)

    def test_a_wave_is_unknown_where_its_argument_has_too_few_digits(self):
        for k in range(200):
            self.assertIsNone(sign_at(parse("sin(exp(x))"), Fraction(1000 + k)))

    def test_the_disguised_zeros_are_zero(self):
        for zero in DISGUISED_ZEROS:
            with self.subTest(text(zero)):
                self.assertLess(abs(value_at(Expr("+", *zero.args[::-1]), 0, 30).mid), 1e-200)

    def test_places(self):
        for source, x, want in [
            ("0*log(x)", -1, Place.OUTSIDE),
            ("int(1/x^2, 1)", -1, Place.OUTSIDE),
            ("int(x/x, 1)", -1, Place.OUTSIDE),
            ("int(sqrt(x^2 - 1), 2)", -2, Place.OUTSIDE),
            ("subst(int(int(1/x^2, 1)), 2*x - x)", -1, Place.OUTSIDE),
            ("int(1/(x - 1/3)^2, 1)", -1, Place.OTHER),
            ("int(cbrt(x), 1)", -1, Place.REGULAR),
            ("sqrt(x + sqrt(x^2))", -1, Place.FLAT),
            ("max(2, x, 0)", 0, Place.OTHER),
            ("abs(x + abs(x))", -1, Place.FLAT),
            ("sqrt(x + sqrt(x^2))", 0, Place.OTHER),
        ]:
            with self.subTest(source, x=x):
                self.assertIs(place(parse(source), Fraction(x)), want)

    def test_a_divisor_that_only_touches_zero_splits_the_domain(self):
        self.assertFalse(is_analytic_between(parse("1/(x^2 - 2)^2"), Fraction(1), Fraction(2)))
        self.assertTrue(is_analytic_between(parse("1/((x^2 - 2)^2 + 1)"), Fraction(1), Fraction(2)))
