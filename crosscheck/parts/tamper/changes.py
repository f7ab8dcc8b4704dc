"""The ways to tamper with a block. Whether one does harm is for the oracle to say."""

from collections.abc import Callable
from dataclasses import replace as edit

from ...oracle.block import Block, Row
from ...oracle.expr import ONE, X, ZERO, Expr, nodes, replace
from .material import Material

Change = Callable[[Block, Material], Block]


def _some_row(block: Block, m: Material) -> tuple[int, Expr, Expr]:
    k = m.random.randrange(len(block.rows))
    return k, block.rows[k].g, block.rows[k].h


def _splice(block: Block, start: int, stop: int | None, *rows: Row) -> Block:
    rest = () if stop is None else block.rows[stop:]
    return edit(block, rows=block.rows[:start] + rows + rest)


def _rewrite(
    block: Block, m: Material, wanted: Callable[[Expr], bool], change: Callable[[Expr], Expr]
) -> Block:
    """Changes one of the wanted parts, wherever the block has it."""
    parts = [e for e in nodes(*block.entries().values()) if wanted(e)]
    if not parts:
        return block
    old = m.random.choice(parts)
    new = change(old)
    return block.map(lambda e: replace(e, {old: new}))


def _is_integral(e: Expr) -> bool:
    return e.op == "int"


# These keep a block valid, if what they add is defined and has no zero.


def scale(block: Block, m: Material) -> Block:
    k, g, h = _some_row(block, m)
    c = m.pick("-1; 2; -1/3; pi; sqrt(2); 1 - e; sin(1); cos(2); sign(1 - e)")
    later = [Row(c * row.g, row.h) for row in block.rows[k + 1 :]]
    return _splice(block, k, None, Row(c * g, c * h), *later)


def add_generator(block: Block, m: Material) -> Block:
    return edit(block, generators=(*block.generators, m.term()))


def add_zero_row(block: Block, m: Material) -> Block:
    h = m.pick("exp(t); exp(t); t^2 + 1; t; t^2; w; w^2; 1/w; right; x^2 - 2", t=m.term())
    return _splice(block, len(block.rows), None, Row(ZERO, h))


def add_what_cancels(block: Block, m: Material) -> Block:
    k, g, h = _some_row(block, m)
    templates = "u + t - t; u + 0*t; u*exp(t)*exp(-t); u*t/t; u*w/w; u*sqrt(w^2)/w; u*sign(w)^2"
    on_g, on_h = (m.pick(templates, u=u, t=m.term()) for u in (g, h))
    return _splice(block, k, k + 1, m.random.choice([Row(on_g, h), Row(g, on_h)]))


def name_the_function(block: Block, _: Material) -> Block:
    h = block.rows[0].h
    return _splice(block, 0, 1, Row(Expr("f") * h, h))


def substitute(block: Block, m: Material) -> Block:
    def can_move(e: Expr) -> bool:
        return e.has_x and e is not X

    return _rewrite(block, m, can_move, lambda e: Expr("subst", e, m.argument()))


def divide_by_row(block: Block, m: Material) -> Block:
    k, g, h = _some_row(block, m)
    return _splice(block, k, None, Row(ONE, h / g))


# These keep it valid on a part of the line at most.


def change_integrand(block: Block, m: Material) -> Block:
    def change(e: Expr) -> Expr:
        templates = "u + z; u + z; u + z; u + 0*s; u*w/w; s"
        body = m.pick(templates, u=e.args[0], z=m.vanishing(), s=m.singular())
        return Expr("int", body, *e.args[1:])

    return _rewrite(block, m, _is_integral, change)


def change_start(block: Block, m: Material) -> Block:
    return _rewrite(block, m, _is_integral, lambda e: m.pick("int(u); int(u, -a)", u=e.args[0]))


def add_vanishing_term(block: Block, m: Material) -> Block:
    if m.random.random() < 0.4:
        return edit(block, function=block.function + m.vanishing())
    k, g, h = _some_row(block, m)
    return _splice(block, k, k + 1, Row(g + m.vanishing(), h))


def end_early(block: Block, m: Material) -> Block:
    """Claims that a row is constant, behind a factor that may limit where that is tested."""
    k, g, h = _some_row(block, m)
    factor = m.pick("1; exp(t); exp(t)", t=m.term())
    return _splice(block, k, None, Row(g * factor, h * factor), Row(ZERO, ONE / factor))


# These are plain mistakes.


def change_coefficient(block: Block, m: Material) -> Block:
    step = m.pick("1; -1; 1/2; 1/1000")
    k, g, h = _some_row(block, m)
    old = m.random.choice([e for e in nodes(g) if e.number is not None] or [g])
    return _splice(block, k, k + 1, Row(replace(g, {old: old + step}), h))


def change_sign(block: Block, m: Material) -> Block:
    k, g, h = _some_row(block, m)
    return _splice(block, k, k + 1, m.random.choice([Row(-g, h), Row(g, -h), Row(-g, -h)]))


def change_multiplier(block: Block, m: Material) -> Block:
    k, g, h = _some_row(block, m)
    factor = m.pick("w; 1/w; 0; exp(x); x^2 + 1; sqrt(w^2)/w; sign(w); abs(w); sin(pi)")
    return _splice(block, k, k + 1, Row(m.random.choice([g, g * factor]), h * factor))


def multiply_by_nought(block: Block, m: Material) -> Block:
    """An h that is 0, which a radical of it elsewhere must not pass off as positive."""
    k, g, h = _some_row(block, m)
    c, integral = m.pick("nought; nought; sqrt(nought)"), m.from_nought()
    if m.random.random() < 0.5:
        return Block(block.function + integral, (), (Row(ZERO, c),))
    block = edit(block, generators=(*block.generators, integral))
    return _splice(block, k, None, Row(m.random.choice([ZERO, g * c]), h * c))


def move_row(block: Block, m: Material) -> Block:
    """Drops a row, or puts it elsewhere."""
    rows = list(block.rows)
    row = rows.pop(m.random.randrange(len(rows)))
    if not rows or m.random.random() < 0.5:
        rows.insert(m.random.randint(0, len(rows)), row)
    return edit(block, rows=tuple(rows))


WEIGHTS: dict[Change, int] = {
    scale: 3,
    add_generator: 6,
    add_zero_row: 3,
    add_what_cancels: 4,
    name_the_function: 2,
    substitute: 2,
    divide_by_row: 2,
    change_integrand: 6,
    change_start: 1,
    add_vanishing_term: 2,
    end_early: 2,
    change_coefficient: 1,
    change_sign: 1,
    change_multiplier: 1,
    multiply_by_nought: 2,
    move_row: 1,
}


def tampered(block: Block, m: Material) -> tuple[Block, list[str]]:
    """The block after one or two changes, and their names."""
    changes = m.random.choices(list(WEIGHTS), list(WEIGHTS.values()), k=m.random.choice([1, 1, 2]))
    for change in changes:
        block = change(block, m)
    return block, [change.__name__ for change in changes]
