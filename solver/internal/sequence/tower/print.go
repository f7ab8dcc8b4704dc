package tower

import (
	"strings"

	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/expr"
)

// maxBodyText bounds the text of a composed integrand, in which shared operands
// are written out.
const maxBodyText = 1 << 20

// Definition is generator k as .ei text in x and the earlier generators.
func (t *Tower) Definition(k int) string {
	g := &t.Generators[k]
	if p := g.power; p != nil {
		base := t.Generators[p.log].Operand
		if p.isSqrt() {
			return "sqrt(" + base.String() + ")"
		}
		return atom(base) + "^" + atom(p.exponent)
	}
	from := ""
	if g.From != nil {
		from = ", " + g.From.String()
	}
	switch {
	case g.Form == Pi:
		return "pi"
	case g.Form == Opaque:
		return g.bodyText()
	case g.Form == ZeroPower:
		return "0^" + atom(g.Operand)
	case g.Form == Composed:
		return "subst(int(" + g.bodyText() + from + "), " + g.Operand.String() + ")"
	case g.Fn != nil:
		return g.Fn.Name + "(" + g.paramsText() + g.Operand.String() + ")"
	}
	return g.Kind.String() + "(" + g.Arg.String() + from + ")"
}

// LaTeX is the definition of generator k, in pieces between which a line may break.
func (t *Tower) LaTeX(k int) []string {
	g := &t.Generators[k]
	if p := g.power; p != nil {
		base, exponent := t.Generators[p.log].Operand, whole(p.exponent)
		if r := p.exponent.Rational(); r != nil {
			exponent = r.RatString()
		}
		switch {
		case p.isSqrt() && base.Terms() <= maxUnbroken:
			return []string{`\sqrt{` + whole(base) + "}"}
		case isAtom(base):
			return []string{whole(base) + "^{" + exponent + "}"}
		}
		return between("(", base, ")^{"+exponent+"}")
	}
	integral := `\int`
	if g.From != nil {
		integral += "_{" + whole(*g.From) + "}"
	}
	switch {
	case g.Form == Pi:
		return []string{`\pi`}
	case g.Form == Opaque && g.Body.Op == expr.OpParameter:
		return []string{`\mathit{` + strings.ReplaceAll(g.bodyText(), "_", `\_`) + "}"}
	case g.Form == Opaque:
		return []string{g.typedBody()}
	case g.Form == ZeroPower:
		return []string{"0^{" + whole(g.Operand) + "}"}
	case g.Form == Composed:
		return []string{integral + "^{" + whole(g.Operand) + "} " + g.typedBody() + `\,dx`}
	case g.Fn != nil:
		return between(`\operatorname{`+g.Fn.Name+"}("+g.paramsText(), g.Operand, ")")
	case g.From != nil:
		return between(integral+"^{x} (", g.Arg, `)\,dx`)
	}
	return between(`\operatorname{`+g.Kind.String()+"}(", g.Arg, ")")
}

// maxUnbroken is the most terms that go under a radical sign, where no line can break.
const maxUnbroken = 6

func whole(p poly.Poly) string { return strings.Join(p.LaTeX(), "") }

func between(before string, p poly.Poly, after string) []string {
	pieces := p.LaTeX()
	pieces[0] = before + pieces[0]
	pieces[len(pieces)-1] += after
	return pieces
}

// isAtom reports whether p is written as a name or a natural number.
func isAtom(p poly.Poly) bool { return p.Terms() <= 1 && !strings.ContainsAny(p.String(), "-*/^") }

func atom(p poly.Poly) string {
	if isAtom(p) {
		return p.String()
	}
	return "(" + p.String() + ")"
}

func (g *Generator) paramsText() (text string) {
	for _, param := range g.Params {
		text += param.RatString() + ", "
	}
	return text
}

// typedBody is the body as .ei text, for math mode.
func (g *Generator) typedBody() string {
	return `\texttt{` + strings.ReplaceAll(g.bodyText(), "^", `\textasciicircum{}`) + "}"
}

func (g *Generator) bodyText() string {
	text, _ := expr.Text(g.Body, maxBodyText) // lowering has seen that it fits
	return text
}
