"""A function with its sequence block, and their text."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from .expr import ONE, Expr, replace
from .syntax import parse, text


class Row(NamedTuple):
    g: Expr
    h: Expr = ONE


@dataclass(frozen=True)
class Block:
    """Generators and rows may use the names f, f1, f2 ..."""

    function: Expr
    generators: tuple[Expr, ...]
    rows: tuple[Row, ...]

    def entries(self) -> dict[str, Expr]:
        named = {f"f{k}": generator for k, generator in enumerate(self.generators, 1)}
        for k, row in enumerate(self.rows, 1):
            named |= {f"g{k}": row.g, f"h{k}": row.h}
        return named

    def map(self, change: Callable[[Expr], Expr]) -> "Block":
        """The block with each entry changed, and the same function."""
        rows = tuple(Row(change(g), change(h)) for g, h in self.rows)
        return Block(self.function, tuple(map(change, self.generators)), rows)

    def expand(self, e: Expr) -> Expr:
        """e with no name of the block left in it."""
        return replace(e, self._meanings())

    def expanded(self) -> "Block":
        meanings = self._meanings()
        return self.map(lambda e: replace(e, meanings))

    def _meanings(self) -> dict[Expr, Expr]:
        meanings = {Expr("f"): self.function}
        for k, generator in enumerate(self.generators, 1):
            meanings[Expr(f"f{k}")] = replace(generator, meanings)
        return meanings

    def source(self) -> str:
        lines = [
            f"  {name} = {text(e)}\n"
            for name, e in self.entries().items()
            if not (name[0] == "h" and e is ONE)
        ]
        return f"f = {text(self.function)}\nsequence f {{\n{''.join(lines)}}}\n"


def parse_block(source: str) -> Block:
    """Reads a file that holds f and its block, and no comment."""
    _, *pieces = re.split(r"(\w+) =", re.sub(r"sequence f \{|\}", "", source))
    named = {name: parse(body) for name, body in zip(pieces[::2], pieces[1::2])}
    generators = tuple(e for name, e in named.items() if re.fullmatch(r"f\d+", name))
    count = sum(name[0] == "g" for name in named)
    rows = tuple(Row(named[f"g{k}"], named.get(f"h{k}", ONE)) for k in range(1, count + 1))
    return Block(named["f"], generators, rows)
