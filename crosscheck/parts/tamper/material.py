"""Functions whose domains are hard to reason about, and terms to slip into their blocks."""

from fractions import Fraction
from random import Random

from ...generate import entire, pick
from ...oracle.expr import X, Expr, Operand, lift
from ...oracle.functions import DISGUISED_ZEROS

_SINGULAR = """
    1/w; 1/w^2; 1/w^2; w/w; log(w^2); 1/sqrt(w^2); sqrt(w^2); cbrt(w); sqrt(w); sqrt(w); sqrt(w)^2;
    log(w); 1 + 0*sqrt(w); exp(x)/w; abs(w); sign(w); 1/sign(w); max(w, 0); min(w, sin(1)*w)"""


class Material:
    """The terms of one case, which share their singular points and the start of their integrals.

    A verifier that reasons from what the function divides by is only tempted by terms that fail at
    the same points. Those are the roots of w, and lie on the oracle's lattice.
    """

    def __init__(self, r: Random) -> None:
        self.random = r
        w = pick(r, "x; x; -x; x - 1; x + 1; 2*x - 1; x^2 - 1; x^2 - 1; x^2 - 4; x^2 - x; 1 - x^2")
        self._names: dict[str, Operand] = {
            "w": w,
            "right": pick(r, "sqrt(w^2) + w; abs(w) + w; max(w, 0)", w=w),  # 0 where w < 0
            "left": pick(r, "sqrt(w^2) - w; abs(w) - w; -min(w, 0)", w=w),  # 0 where w > 0
            "nought": r.choice(DISGUISED_ZEROS[:1] * 3 + DISGUISED_ZEROS),
            "a": pick(r, "-3; -2; -1; 1; 2; 3; 3; 1/2; -1/2"),
        }
        self._favourite = self.pick(_SINGULAR)

    def pick(self, templates: str, /, **names: Operand) -> Expr:
        return pick(self.random, templates, **self._names, **names)

    def polynomial(self) -> Expr:
        """With roots close together, so that one interval is likely to hold them all."""
        r = self.random
        first, step = r.randint(-4, 2), Fraction(1, r.randint(1, 2))
        product = X - first
        for k in range(1, r.randint(1, 3)):
            product *= X - (first + k * step)
        return product

    def flat(self) -> Expr:
        """Defined on the whole line, with a tower that is defined only where w > 0."""
        return self.pick("sqrt(w*right^2); sqrt(w*right^2); sqrt(right); cbrt(right); right^(3/2)")

    def singular(self) -> Expr:
        """With a pole, a hole, a kink or a gap at the roots of w."""
        return self._favourite if self.random.random() < 0.5 else self.pick(_SINGULAR)

    def vanishing(self) -> Expr:
        """0 on one side of the roots of w."""
        return self.pick("left; left; left*p; left^2; right", p=self.polynomial())

    def argument(self) -> Expr:
        return self.pick("2*x - x; 2*x - x; x + 1 - 1; x/2*2; x + 0*w; x*w/w; 2*x; -x; abs(x)")

    def integral(self, body: Expr) -> Expr:
        return self.pick(
            "int(u, a); int(u, a); int(u, a); int(int(u, a), a); int(int(u, a));"
            "subst(int(u, a), v); subst(int(int(u, a)), v); subst(int(int(u, a)), v)",
            u=body,
            v=self.argument(),
        )

    def from_nought(self) -> Expr:
        """An integral whose start is defined, though a radicand in it is 0 in disguise."""
        start = self.pick("sqrt(nought); sqrt(nought); cbrt(nought); a + sqrt(nought); abs(nought)")
        return Expr("int", entire(self.random, 1), start)

    def term(self) -> Expr:
        """Something to put in a block. It may or may not be defined wherever the function is."""
        r, kind = self.random, self.random.random()
        if kind < 0.25:
            return entire(r, r.randint(0, 1))
        if kind < 0.35:
            return self.integral(entire(r, 1))
        if kind < 0.5:
            return self.singular()
        return self.integral(self.singular() if kind < 0.95 else self.flat())

    def function(self) -> Expr:
        r, kind = self.random, self.random.random()
        if kind < 0.18:
            u = r.choice([entire(r, 1), self.integral(entire(r, 1)), self.from_nought()])
        elif kind < 0.45:
            u = self.singular()
        elif kind < 0.53:
            u = self.vanishing()
        elif kind < 0.68:
            u = self.integral(self.singular())
        elif kind < 0.74:
            u = self.flat()
        else:
            u = self.pick("int(u, a)", u=self.flat())
        return self.pick(
            "u; u; u - c; u + p; u*p; p + 0*u; z + 0*u",
            u=u,
            c=lift(r.randint(1, 3)),
            p=self.polynomial(),
            z=self.vanishing(),
        )
