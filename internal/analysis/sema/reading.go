package sema

import (
	"strings"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// sides parses an expression or an equation. It is empty if text has an error.
func (s Scope) sides(text string) []syntax.Expr {
	switch left, right, _ := s.File.Syntax.ParseEquation(text); {
	case left == nil:
		return nil
	case right == nil:
		return []syntax.Expr{left}
	default:
		return []syntax.Expr{left, right}
	}
}

// VariableOf is the variable of an expression or an equation that declares none:
// that of s if it occurs, or else the one unknown name. E counts as unknown if
// no other name is, since as e it would leave nothing to vary.
func (s Scope) VariableOf(text string) string {
	var unknown, fallback string
	settled := false
	var callee *syntax.Name
	for _, side := range s.sides(text) {
		syntax.Inspect(side, func(n syntax.Node) bool {
			switch n := n.(type) {
			case *syntax.Call:
				callee = n.Name
			case *syntax.Name:
				switch ref := s.Lookup(n.Text); {
				case ref.Kind == Variable:
					settled = true
				case n == callee:
				case ref.Kind == Unknown && n.Text != unknown:
					settled, unknown = settled || unknown != "" || s.isSlip(n.Text), n.Text
				case ref.Kind == Builtin && n.Text == "E":
					fallback = n.Text
				}
			}
			return !settled
		})
	}
	switch {
	case settled:
	case unknown != "":
		return unknown
	case fallback != "":
		return fallback
	}
	return s.Variable
}

// isSlip reports whether an unknown name is more likely known ones that lack a
// sign or brackets, as x2, ex and sinx are, or another system's word, as oo is.
func (s Scope) isSlip(name string) bool {
	known := func(part string) bool {
		f, foreign := foreigners[part]
		return s.Lookup(part).Spelling == part || foreign && !f.letter
	}
	stem := strings.TrimRight(name, "0123456789")
	for i := range min(len(stem), longestGuessed) {
		if (i == 0 || known(stem[:i])) && known(stem[i:]) {
			return true
		}
	}
	return synonyms[name] != ""
}

// Spell is an expression or an equation as it is read: in the standard layout,
// without comments, and with every * and each name in its usual letter case.
func (s Scope) Spell(text string) string {
	var spelled []string
	for _, side := range s.sides(text) {
		syntax.Inspect(side, func(n syntax.Node) bool {
			switch n := n.(type) {
			case *syntax.Name:
				if ref := s.Lookup(n.Text); ref.Kind == Variable || ref.Kind == Builtin && !s.hides(ref.Spelling) {
					n.Text = ref.Spelling
				}
			case *syntax.Product:
				for i, factor := range n.Factors {
					if factor.Op == syntax.Juxtaposed {
						n.Factors[i].Op = syntax.Times
					}
				}
			}
			return true
		})
		spelled = append(spelled, syntax.Spell(side, s.Variable))
	}
	return strings.Join(spelled, " = ")
}
