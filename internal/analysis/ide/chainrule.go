package ide

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

// The solver knows a named constant only by its value. To keep the names, a derivative
// is written from the text. Each built-in's own rule still comes from the solver, and
// what has no rule here is left as diff(u).

// A differentiator writes derivatives in one scope.
type differentiator struct {
	*View
	ctx   context.Context
	scope sema.Scope
	size  int // of all the factors made so far
}

// A term is a rational times some factors.
type term struct {
	coefficient *big.Rat
	factors     []factor
}

type factor struct {
	fragment
	divides, varies bool
}

// usesNamedConstant holds if d, or something that it uses, names a constant.
func usesNamedConstant(d *sema.Decl) bool {
	seen := map[*sema.Decl]bool{}
	for queue := slices.Clone(d.Uses); len(queue) > 0; queue = queue[1:] {
		if use := queue[0]; use.Expr.IsConstant() {
			return true
		} else if !seen[use] {
			seen[use], queue = true, append(queue, use.Uses...)
		}
	}
	return false
}

// derivativeText is the derivative of the body of d, unless it is too long.
func (v *View) derivativeText(ctx context.Context, d *sema.Decl) (string, bool) {
	w := differentiator{View: v, ctx: ctx, scope: v.file.ScopeOf(d)}
	body := w.withProductSigns(w.spell(d.Body))
	if body == nil {
		return "", false
	}
	text := sumText(w.derive(body))
	return text, !w.exhausted() && len(text) <= maxInsertBytes
}

// withProductSigns parses text so that pi(x + 1) is the product that it means, and no call.
func (w *differentiator) withProductSigns(text string) syntax.Expr {
	var signs []Edit
	tokens := syntax.Lex(text)
	for i, open := range tokens[1:] {
		ref := w.scope.Lookup(text[tokens[i].Start:tokens[i].End])
		if open.Kind == syntax.TokenOpen && (ref.Kind == sema.Variable || ref.Kind == sema.Builtin && ref.Spelling == "pi") {
			signs = append(signs, Edit{Span: Span{Start: open.Start, End: open.Start}, Text: "*"})
		}
	}
	tree, _ := w.file.Syntax.ParseExpr(syntax.Apply(text, signs))
	return tree
}

// rational is the value of e if that is one, and nil otherwise.
func (w *differentiator) rational(e syntax.Expr) *big.Rat {
	if value, faults := w.scope.Expression(w.ctx, w.spell(e)); !diag.HasErrors(faults) {
		return value.Rational()
	}
	return nil
}

func (w *differentiator) exhausted() bool { return w.size > maxInlineBytes }

func (w *differentiator) spell(e syntax.Expr) string { return syntax.Spell(e, w.scope.Variable) }

func (w *differentiator) derive(e syntax.Expr) (terms []term) {
	if w.exhausted() || !w.scope.Varies(e) {
		return nil
	}
	switch e := e.(type) {
	case *syntax.Name:
		if w.scope.Lookup(e.Text).Kind == sema.Variable {
			return []term{w.read("1")}
		}
		return []term{w.read(e.Text + "'")}
	case *syntax.Derivative:
		return []term{w.read(w.spell(e) + "'")}
	case *syntax.Paren:
		return w.derive(e.X)
	case *syntax.Unary:
		return w.signed(w.derive(e.X), e.Minus)
	case *syntax.Sum:
		for _, operand := range e.Terms {
			terms = append(terms, w.signed(w.derive(operand.X), operand.Op == syntax.Minus)...)
		}
		return terms
	case *syntax.Product:
		return w.product(e.Factors)
	case *syntax.Power:
		return w.power(e)
	case *syntax.Abs:
		return w.chain(e.X, w.scope.Respell("sign")+"("+w.spell(e.X)+")")
	case *syntax.If:
		cond := syntax.Spell(e.Cond, w.scope.Variable)
		return []term{w.read("if(" + cond + ", " + sumText(w.derive(e.Then)) + ", " + sumText(w.derive(e.Else)) + ")")}
	case *syntax.Call:
		return w.call(e)
	}
	return w.unexpanded(e)
}

func (w *differentiator) unexpanded(e syntax.Expr) []term {
	return []term{w.read(w.scope.Respell("diff") + "(" + w.spell(e) + ")")}
}

func (w *differentiator) signed(terms []term, minus bool) []term {
	for _, t := range terms {
		if minus {
			t.coefficient.Neg(t.coefficient)
		}
	}
	return terms
}

// chain is the derivative of inner, times the texts.
func (w *differentiator) chain(inner syntax.Expr, outer ...string) []term {
	terms := w.derive(inner)
	if terms == nil {
		return nil
	}
	result := terms[0]
	if len(terms) > 1 {
		result = w.read(sumText(terms))
	}
	for _, text := range outer {
		result = result.times(w.read(text))
	}
	return []term{result}
}

func (w *differentiator) product(factors []syntax.Operand) (terms []term) {
	for i, own := range factors {
		var slopes []term
		switch power, isPower := own.X.(*syntax.Power); {
		case own.Op != syntax.Over:
			slopes = w.chain(own.X)
		case isPower && !w.scope.Varies(power.Exponent):
			slopes = w.chain(power.Base, w.spell(power.Exponent), "-1/"+w.raised(power, 1))
		default:
			slopes = w.chain(own.X, "-1/"+w.tight(own.X)+"^2")
		}
		for _, t := range slopes {
			before, after := w.read("1"), w.read("1")
			for j, other := range factors {
				if j < i {
					w.split(&before, other.X, other.Op == syntax.Over)
				} else if j > i {
					w.split(&after, other.X, other.Op == syntax.Over)
				}
			}
			terms = append(terms, before.times(t).times(after))
		}
	}
	return terms
}

// tight is e as the base of a power.
func (w *differentiator) tight(e syntax.Expr) string {
	return newFragment(w.file.Syntax, w.spell(e)).atLeast(atomLevel)
}

// raised is a power with 1 or -1 added to its exponent.
func (w *differentiator) raised(e *syntax.Power, by int64) string {
	base, exponent := w.tight(e.Base), w.read(w.spell(e.Exponent))
	if exponent.factors != nil {
		return base + "^(" + sumText([]term{exponent, {coefficient: big.NewRat(by, 1)}}) + ")"
	}
	switch n := exponent.coefficient.Add(exponent.coefficient, big.NewRat(by, 1)).RatString(); n {
	case "0":
		return "1"
	case "1":
		return base
	default:
		return base + "^" + newFragment(nil, n).atLeast(signLevel)
	}
}

func (w *differentiator) power(e *syntax.Power) []term {
	if ref := w.scope.Lookup(w.spell(e.Base)); ref.Kind == sema.Builtin && ref.Spelling == "e" {
		return w.chain(e.Exponent, w.spell(e))
	}
	if n := w.rational(e.Exponent); n != nil && n.Sign() == 0 {
		return w.unexpanded(e) // the rule would divide by the base
	}
	terms := w.chain(e.Base, w.spell(e.Exponent), w.raised(e, -1))
	return append(terms, w.chain(e.Exponent, w.scope.Respell("log")+"("+w.spell(e.Base)+")", w.spell(e))...)
}

func (w *differentiator) call(e *syntax.Call) []term {
	ref, u := w.scope.Lookup(e.Name.Text), e.Args[len(e.Args)-1]
	switch {
	case ref.Kind == sema.Declared || e.Primes > 0:
		return w.chain(u, w.spell(&syntax.Call{Name: e.Name, Args: e.Args, Primes: e.Primes + 1}))
	case ref.Kind != sema.Builtin:
		return w.unexpanded(e)
	case ref.Builtin.Name == "int" && len(e.Args) < 3:
		return []term{w.read(w.spell(e.Args[0]))}
	case ref.Builtin.Name == "sqrt": // the solver's rule suits a tower, and not a reader
		return w.chain(u, "1/(2*"+w.spell(e)+")")
	case slices.Contains([]string{"int", "diff", "subst", "min", "max", "sum", "product"}, ref.Builtin.Name):
		return w.unexpanded(e)
	}
	var args []solver.Expr
	for _, parameter := range e.Args[:len(e.Args)-1] {
		plain := w.read(w.spell(parameter))
		if plain.factors != nil { // it may have a name, which the solver's rule would lose
			return w.unexpanded(e)
		}
		args = append(args, solver.Number(plain.coefficient))
	}
	outer, err := solver.Call(w.ctx, ref.Builtin.Name, append(args, solver.X()), refactorBudget)
	if err == nil {
		outer, err = solver.Derivative(w.ctx, outer, refactorBudget)
	}
	if err != nil {
		return w.unexpanded(e)
	}
	rule, _ := outer.Text(maxInsertBytes)
	argument := newFragment(w.file.Syntax, w.spell(u))
	text, ok := replaceNames(nil, w.scope.Respell(rule), maxInsertBytes, func(name string) (fragment, bool) { return argument, name == w.scope.Variable })
	if !ok {
		return w.unexpanded(e)
	}
	return w.chain(u, text)
}

// read takes a text apart into factors.
func (w *differentiator) read(text string) term {
	t := term{coefficient: big.NewRat(1, 1)}
	if tree, _ := w.file.Syntax.ParseExpr(text); tree != nil {
		w.split(&t, tree, false)
	} else {
		w.size += maxInlineBytes + 1
	}
	return t
}

// split multiplies t by e, or divides it.
func (w *differentiator) split(t *term, e syntax.Expr, divides bool) {
	switch e := e.(type) {
	case *syntax.Paren:
		w.split(t, e.X, divides)
		return
	case *syntax.Unary:
		w.signed([]term{*t}, e.Minus)
		w.split(t, e.X, divides)
		return
	case *syntax.Product:
		for _, operand := range e.Factors {
			w.split(t, operand.X, divides != (operand.Op == syntax.Over))
		}
		return
	case *syntax.Number:
		if n := e.Value(); strings.Trim(e.Text, "0123456789") == "" && n.Sign() != 0 {
			if divides {
				n.Inv(n)
			}
			t.coefficient.Mul(t.coefficient, n)
			return
		}
	}
	if !w.exhausted() {
		text := w.spell(e)
		w.size += len(text)
		t.factors = append(t.factors, factor{newFragment(w.file.Syntax, text), divides, w.scope.Varies(e)})
	}
}

// times cancels a constant that one term has above the line and the other below.
func (t term) times(other term) term {
	product := term{new(big.Rat).Mul(t.coefficient, other.coefficient), slices.Clone(t.factors)}
	for _, f := range other.factors {
		if i := slices.Index(product.factors, factor{f.fragment, !f.divides, false}); i >= 0 {
			product.factors = slices.Delete(product.factors, i, i+1)
		} else {
			product.factors = append(product.factors, f)
		}
	}
	return product
}

func (f fragment) atLeast(least tightness) string {
	if f.tightness < least {
		return "(" + f.text + ")"
	}
	return f.text
}

func sumText(terms []term) string {
	if terms == nil {
		return "0"
	}
	var text strings.Builder
	for i, t := range terms {
		switch minus := t.coefficient.Sign() < 0; {
		case i > 0:
			text.WriteString(map[bool]string{true: " - ", false: " + "}[minus])
		case minus:
			text.WriteString("-")
		}
		text.WriteString(t.magnitude())
	}
	return text.String()
}

// magnitude is t without its sign, with the constants first.
func (t term) magnitude() string {
	lines := map[bool][]string{} // by whether they divide
	for divides, n := range map[bool]*big.Int{false: t.coefficient.Num(), true: t.coefficient.Denom()} {
		if digits := strings.TrimPrefix(n.String(), "-"); digits != "1" {
			lines[divides] = []string{digits}
		}
	}
	for _, varies := range []bool{false, true} {
		for _, f := range t.factors {
			if f.varies == varies {
				lines[f.divides] = append(lines[f.divides], f.atLeast(powerLevel))
			}
		}
	}
	above, below := strings.Join(lines[false], "*"), strings.Join(lines[true], "*")
	if above == "" {
		above = "1"
	}
	switch len(lines[true]) {
	case 0:
		return above
	case 1:
		return above + "/" + below
	}
	return above + "/(" + below + ")"
}
