package sema

import (
	"strings"

	"github.com/eisf-lang/eisf/internal/lang/paste"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// sides parses an expression, an equation or a claim. It is empty if text is none of them.
func (s Scope) sides(text string) []syntax.Node {
	switch left, right, _ := s.File.Syntax.ParseEquation(text); {
	case right != nil:
		return []syntax.Node{left, right}
	case left != nil:
		return []syntax.Node{left}
	}
	if claim, _ := s.File.Syntax.ParseClaim(text); claim != nil {
		return []syntax.Node{claim}
	}
	return nil
}

// Definition is the tree of a text such as `f(t) = t^2` or `f = x^2`, if its name is
// new. If the text may be an equation too, as `y = 2` and `gamma(x) = x` may, it must
// be none that could be meant. The result is otherwise nil.
func (s Scope) Definition(text string, orEquation bool) *syntax.Decl {
	d, _ := s.File.Syntax.ParseDefinition(text)
	if d == nil || s.Lookup(d.Name.Text).Kind != Unknown || d.Name.Text == d.Variable() {
		return nil
	}
	inner := s.File.ScopeOf(newDecl(d))
	var varies, recurs bool
	inner.inspect(d.Body, func(inner Scope, n syntax.Node) bool {
		if name, ok := n.(*syntax.Name); ok {
			ref := inner.Lookup(name.Text)
			varies = varies || ref.Kind == Variable || ref.Kind == Declared && ref.Decl.varies
			recurs = recurs || name.Text == d.Name.Text
		}
		return true
	})
	_, foreign := foreigners[strings.ToLower(d.Name.Text)]
	mistaken := d.Name.Text == ambiguousLi || s.isSlip(d.Name.Text) || foreign && d.Param != nil
	if recurs || orEquation && (!varies || mistaken) {
		return nil
	}
	return d
}

// VariableOf is the variable of an expression, an equation or a claim that declares none:
// that of s if it occurs, or else the one unknown name. E counts as unknown if
// no other name is, since as e it would leave nothing to vary.
func (s Scope) VariableOf(text string) string {
	var unknown, fallback string
	settled := false
	var callee *syntax.Name
	meet := func(name string) {
		if name != unknown {
			settled, unknown = settled || unknown != "" || s.Lookup(name).Kind != Unknown || s.isSlip(name), name
		}
	}
	for _, side := range s.sides(text) {
		s.inspect(side, func(s Scope, n syntax.Node) bool {
			switch n := n.(type) {
			case *syntax.Assert:
				settled = n.For != nil
			case *syntax.Call:
				callee = n.Name
			case *syntax.Name:
				switch ref := s.Lookup(n.Text); {
				case ref.Kind == Variable:
					settled = true
				case n == callee:
				case ref.Kind == Declared && ref.Decl.varies: // it brings its own variable
					meet(ref.Decl.Variable())
				case ref.Kind == Unknown:
					meet(n.Text)
				case ref.Kind == Builtin && n.Text == "E":
					fallback = n.Text
				}
			}
			return !settled
		})
	}
	switch {
	case settled, len(unknown) > 1 && paste.IsConstant(unknown): // such as M_PI
	case len(unknown) == 2 && unknown[0] >= 'a' && unknown[1] >= 'a' && strings.Contains(text, "^{"): // LaTeX's e^{ix} has a product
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
func (s Scope) Spell(text string) string { return s.SpellTrees(s.sides(text)...) }

// SpellAssertion is [Scope.Spell] for an assertion that parses. It leaves out the word `assert`.
func (s Scope) SpellAssertion(text string) string {
	tree, _ := s.File.Syntax.ParseClaim(text)
	return strings.TrimPrefix(s.SpellTrees(tree), "assert ")
}

// SpellTrees is [Scope.Spell] for a statement, or the sides of an equation. It changes them,
// so they must be no part of a file.
func (s Scope) SpellTrees(sides ...syntax.Node) string {
	var spelled []string
	for _, side := range sides {
		s.inspect(side, func(s Scope, n syntax.Node) bool {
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
