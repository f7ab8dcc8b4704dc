"""A complete answer of `roots`, against its answers to questions that must have the same roots."""

from fractions import Fraction

from ...oracle.ball import real
from ...oracle.calculus import derivative, switches
from ...oracle.expr import X, Expr, compose, nodes
from ...oracle.syntax import parse, text
from ...runner import Case
from .reading import Answer, Root, Span
from .values import check_value

_ENDS = [Fraction(k, 2) for k in (-6, -2, 0, 1, 2, 4, 20)]


def check_moved(case: Case, f: Expr, whole: Answer) -> None:
    """The roots move with x -> -x, x + c or 2*x, and stay in a narrower window."""
    r = case.random
    if r.random() < 0.25:
        _check_window(case, f, whole)
        return
    shift = Fraction(r.randint(-9, 9), r.randint(1, 3))
    scale, shift = r.choice([(-1, Fraction(0)), (2, Fraction(0)), (1, shift)])
    other = Answer.read(case.program.ask("roots", text(compose(f, X * scale + shift))))
    if other.unknown:
        return
    moved = other.roots[::-1] if scale < 0 else other.roots
    sizes = [(len(a.roots), len(a.zero), len(a.domain)) for a in (whole, other)]
    if sizes[0] != sizes[1] or any(
        a.multiplicity != b.multiplicity
        or abs(b.approx * scale + real(shift) - a.approx) > 1e-18 * (abs(a.approx) + abs(shift))
        for a, b in zip(whole.roots, moved)
    ):
        raise other.reply.wrong(f"the answer does not fit that of {whole.reply.command}")
    case.tally["related"] += 1


def _check_window(case: Case, f: Expr, whole: Answer) -> None:
    r = case.random
    a, b = sorted(r.sample(_ENDS, 2))
    opening, closing = r.choice("(["), r.choice(")]")
    other = Answer.read(case.program.ask("roots", text(f), f"--on={opening}{a}, {b}{closing}"))
    closed = [real(end) for end, bracket in ((a, opening), (b, closing)) if bracket in "[]"]
    inside = [
        root
        for root in whole.roots
        if (real(a) < root.lo and root.hi < real(b)) or (root.lo == root.hi and root.lo in closed)
    ]
    window = Span({"lo": real(a), "hi": real(b)})
    on_ends = [root for root in whole.roots if root.lo < root.hi and root.meets(window)]
    _compare(case, whole, other, needed=inside, allowed=inside + on_ends)


def check_starved(case: Case, f: Expr, whole: Answer) -> None:
    """What a run with a small budget proves must be a part of the whole answer."""
    budget = 10 ** case.random.uniform(-4, -1.3)
    reply = case.program.ask("roots", text(f), f"--budget={budget:.5f}")
    if reply.result:
        _compare(case, whole, Answer.read(reply), needed=whole.roots, allowed=whole.roots)


def check_integral_form(case: Case, f: Expr, whole: Answer, points: list[Fraction]) -> None:
    """f(a) + int(f', a) is f, where it has a value. This tries integrands with singular points."""
    starts = [x for x in points if x.denominator <= 2 and abs(x) <= 2]
    if not starts or switches(f) or len(list(nodes(f))) > 20:
        return
    slope = derivative(f)
    form = parse("f^0*int(u, a) + subst(f, a)", f=f, u=slope, a=case.random.choice(starts))
    reply = case.program.ask("roots", text(form))
    if not reply.result:  # the slope is undefined at a
        return
    other = Answer.read(reply)
    needed = [root for root in whole.roots if any(s.surrounds(root) for s in other.domain)]
    _compare(case, whole, other, needed=needed, allowed=whole.roots)
    inside = [
        x
        for x in points
        if abs(x) < 30
        and any(span.holds(x) for span in other.domain)
        and all(span.holds(x) is False for span in other.unknown)
    ]
    if inside:
        check_value(case, form, f, case.random.choice(inside))


def _compare(
    case: Case, whole: Answer, other: Answer, needed: list[Root], allowed: list[Root]
) -> None:
    """other has the needed roots unless it leaves them open, and only roots that are allowed."""

    def is_among(root: Root, roots: list[Root], spans: list[Span]) -> bool:
        return any(map(root.meets, spans)) or any(
            root.meets(twin) and len({root.multiplicity, twin.multiplicity} - {None}) < 2
            for twin in roots
        )

    missing = [x for x in needed if not is_among(x, other.roots, other.unknown + other.zero)]
    extra = [x for x in other.roots if not is_among(x, allowed, whole.zero)]
    if missing or extra:
        root = (missing + extra)[0].fields
        raise other.reply.wrong(f"{root} does not fit the answer of {whole.reply.command}")
    case.tally["related"] += 1
