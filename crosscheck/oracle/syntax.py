"""Reads and writes expressions in the clean spelling of docs/language.md."""

import re
from fractions import Fraction

from .expr import Expr, Operand, lift

_TOKEN = re.compile(r"\d+(?:\.\d+)?(?:e[+-]?\d+)?|\w+|\S")
_SUM, _PRODUCT, _UNARY, _POWER, _ATOM = range(5)


def parse(source: str, /, **names: Operand) -> Expr:
    """The tree of source, with the given names filled in. Bad syntax is a ValueError."""
    parser = _Parser(source, names)
    e = parser.sum()
    parser.expect("")
    return e


class _Parser:
    def __init__(self, source: str, names: dict[str, Operand]) -> None:
        self.source, self.names = source, names
        self.tokens: list[str] = ["", *reversed(_TOKEN.findall(source))]

    def take(self, *wanted: str) -> str | None:
        return self.tokens.pop() if self.tokens[-1] in wanted else None

    def expect(self, token: str) -> None:
        if self.take(token) is None:
            raise ValueError(f"unexpected {self.tokens[-1]!r} in {self.source!r}")

    def sum(self) -> Expr:
        terms = [self.product()]
        while sign := self.take("+", "-"):
            terms.append(self.product() if sign == "+" else -self.product())
        return Expr("+", *terms) if len(terms) > 1 else terms[0]

    def product(self) -> Expr:
        e = self.unary()
        while op := self.take("*", "/"):
            e = e * self.unary() if op == "*" else e / self.unary()
        return e

    def unary(self) -> Expr:
        if self.take("-"):
            return -self.unary()
        e = self.primary()
        return e ** self.unary() if self.take("^") else e

    def primary(self) -> Expr:
        if not self.tokens[-1][:1].isalnum():
            self.expect("(")
            e = self.sum()
            self.expect(")")
            return e
        word = self.tokens.pop()
        if word[0].isdigit():
            return lift(Fraction(word))
        if not self.take("("):
            return lift(self.names.get(word, Expr(word)))
        args = [self.sum()]
        while self.take(","):
            args.append(self.sum())
        self.expect(")")
        return Expr(word, *args)


def text(e: Expr, context: int = _SUM) -> str:
    """e as .ei text, in brackets if it binds more loosely than its context."""
    written, level = _write(e)
    return f"({written})" if level < context else written


def _write(e: Expr) -> tuple[str, int]:
    if e.number is not None:
        is_plain = e.number >= 0 and e.number.denominator == 1
        return str(e.number), _ATOM if is_plain else _PRODUCT
    match e.op, e.args:
        case name, []:
            return name, _ATOM
        case "+", [first, *rest]:
            return text(first) + "".join(map(_term, rest)), _SUM
        case "neg", [a]:
            return "-" + text(a, _POWER), _PRODUCT
        case "*" | "chain", [a, b]:
            return f"{text(a, _PRODUCT)}*{text(b, _UNARY)}", _PRODUCT
        case "/", [a, b]:
            return f"{text(a, _PRODUCT)}/{text(b, _UNARY)}", _PRODUCT
        case "^", [a, b]:
            return f"{text(a, _ATOM)}^{text(b, _ATOM)}", _POWER
    return f"{e.op}({', '.join(map(text, e.args))})", _ATOM


def _term(e: Expr) -> str:
    if e.op == "neg":
        return " - " + text(e.args[0], _PRODUCT)
    if e.number is not None and e.number < 0:
        return f" - {-e.number}"
    return " + " + text(e, _PRODUCT)
