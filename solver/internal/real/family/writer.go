package family

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
)

// A Step is one sentence of an argument, which package solver documents.
type Step struct {
	Depth int
	Text  string
}

// A reason writes its part of an argument, when that is asked for. Nil has nothing to say.
type reason struct{ write func(*writer) }

// A writer turns reasons into steps.
type writer struct {
	m     *budget.Meter
	steps []Step
	depth int
	rows  map[expr.ID]string  // their names
	shown map[[2]expr.ID]bool // rows with their derivatives
	given map[*reason]bool
	taken func(name string) bool
	count int
}

// Limits on an argument, beyond which it is cut short.
const (
	mostSteps   = 2000
	mostFormula = 2000
)

// Steps is the argument for a proved claim.
func (a Answer) Steps(m *budget.Meter) []Step {
	w := &writer{m: m, rows: map[expr.ID]string{}, shown: map[[2]expr.ID]bool{}, given: map[*reason]bool{}, taken: func(name string) bool {
		return slices.ContainsFunc(a.question.For, func(b Binding) bool { return b.Name.Parameters[0] == name })
	}}
	if !m.Try(m.Left(), func() { w.add(a.because) }) || len(w.steps) >= mostSteps {
		w.steps = append(w.steps, Step{Text: "The rest of the argument is too long to show."})
	}
	return w.steps
}

func (w *writer) add(r *reason) {
	const stepWork = 1000
	if w.m.Spend(stepWork); r != nil && len(w.steps) < mostSteps {
		r.write(w)
	}
}

func (w *writer) under(r *reason) {
	w.depth++
	w.add(r)
	w.depth--
}

// say adds a step. Expressions and extents among the arguments become formulas.
func (w *writer) say(format string, args ...any) {
	for i, arg := range args {
		switch arg := arg.(type) {
		case *expr.Node:
			args[i] = w.formula(w.text(arg))
		case extent:
			args[i] = w.formula(w.text(arg.name), " in (", w.end(arg.lo, "-inf"), ", ", w.end(arg.hi, "inf"), ")")
		case func(*writer) string:
			args[i] = arg(w)
		}
	}
	w.steps = append(w.steps, Step{w.depth, fmt.Sprintf(format, args...)})
}

func (w *writer) formula(parts ...string) string {
	if slices.Contains(parts, "") {
		return "(a formula that cannot be shown here)"
	}
	return "`" + strings.Join(parts, "") + "`"
}

func (w *writer) end(e *expr.Node, infinite string) string {
	if e == nil {
		return infinite
	}
	return w.text(e)
}

// text is e as .ei text, or "" if that is too long, or would have two things called x.
func (w *writer) text(e *expr.Node) string {
	clash := false
	if e.Integrals {
		expr.Walk(e, func(n *expr.Node) { clash = clash || n.Body != nil && n.Body.Has(variable) })
	}
	if text, whole := expr.Text(w.legible(e), mostFormula); whole && !clash {
		return text
	}
	return ""
}

// legible is e with powers written as powers, divisors last, and the variable as x.
func (w *writer) legible(e *expr.Node) *expr.Node {
	return expr.Rewrite(w.m, e, (*expr.Node).Varies, func(n *expr.Node, args []*expr.Node) *expr.Node {
		switch {
		case n.ID == variable.ID:
			return expr.X
		case n.Op == expr.OpExp:
			factors := factorsIn(args[0])
			if i := slices.IndexFunc(factors, func(f *expr.Node) bool { return f.Fn == expr.Logarithm }); i >= 0 {
				power, _ := expr.Power(factors[i].Args[0], expr.Product(slices.Delete(slices.Clone(factors), i, i+1)...))
				return power
			}
		case n.Op == expr.OpPow && args[0].Op == expr.OpInv && n.N > 0:
			return expr.Inv(expr.Pow(args[0].Args[0], n.N))
		case n.Op == expr.OpProduct:
			return fraction(args)
		}
		return nil
	})
}

// fraction is the product with its names first, and one divisor last.
func fraction(operands []*expr.Node) *expr.Node {
	var above, below []*expr.Node
	for _, operand := range operands {
		for _, f := range factorsIn(operand) {
			if f.Op == expr.OpInv {
				below = append(below, factorsIn(f.Args[0])...)
			} else {
				above = append(above, f)
			}
		}
	}
	place := func(f *expr.Node) int {
		return map[expr.Op]int{expr.OpNumber: -3, expr.OpParameter: -2, expr.OpX: -1}[f.Op]
	}
	slices.SortStableFunc(above, func(a, b *expr.Node) int { return place(a) - place(b) })
	if below == nil {
		return expr.Product(above...)
	}
	if len(above) > 0 && above[0].Op == expr.OpNumber {
		below = append(below, expr.Number(new(big.Rat).SetInt(above[0].Value.Denom())))
		above[0] = expr.Number(new(big.Rat).SetInt(above[0].Value.Num()))
	}
	return expr.Product(append(above, expr.Inv(expr.Product(below...)))...)
}

func factorsIn(e *expr.Node) []*expr.Node {
	if e.Op == expr.OpProduct {
		return e.Args
	}
	return []*expr.Node{e}
}

// name is that of a row, which it introduces if it is new.
func (w *writer) name(g *expr.Node) string {
	if name, isNew := w.newName(g); isNew {
		w.say("Let %s.", w.formula(name, " == ", w.text(g)))
	}
	return w.rows[g.ID]
}

func (w *writer) newName(g *expr.Node) (name string, isNew bool) {
	for isNew = w.rows[g.ID] == ""; w.rows[g.ID] == "" || w.taken(w.rows[g.ID]); {
		w.count++
		w.rows[g.ID] = "g" + strconv.Itoa(w.count)
	}
	return w.rows[g.ID], isNew
}

// short is the name of e if it has one, and else its text.
func (w *writer) short(e *expr.Node) string {
	if name := w.rows[e.ID]; name != "" {
		return name
	}
	return w.text(e)
}
