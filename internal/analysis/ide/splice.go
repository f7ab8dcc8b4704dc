package ide

import (
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// A tightness is how firmly an expression holds together without brackets.
type tightness int

const (
	sumLevel tightness = iota
	productLevel
	signLevel
	powerLevel
	atomLevel
)

// A fragment is the text of an expression that is to go into another.
type fragment struct {
	text      string
	tightness tightness
}

// newFragment takes valid text on one line. The names of its file decide whether 0xa is
// a number; the file is nil for the solver's text.
func newFragment(file *syntax.File, text string) fragment {
	tree, _ := file.ParseExpr(text)
	switch tree.(type) {
	case *syntax.Name, *syntax.Number, *syntax.Paren, *syntax.Call, *syntax.Abs, *syntax.If:
		return fragment{text, atomLevel}
	case *syntax.Power, *syntax.Factorial, *syntax.Derivative:
		return fragment{text, powerLevel}
	case *syntax.Unary:
		return fragment{text, signLevel}
	case *syntax.Product:
		return fragment{text, productLevel}
	}
	return fragment{text, sumLevel}
}

// A site is a part of an expression.
type site struct {
	Span
	around []syntax.Node // from the outermost inwards
}

// splice puts f in place of s, with the brackets and signs that it needs there.
func (s site) splice(f fragment) Edit {
	edit := Edit{Span: s.Span, Text: f.text}
	if least, afterSign := s.demand(); f.tightness < least || afterSign && strings.HasPrefix(f.text, "-") ||
		strings.Contains(f.text, "|") && s.inBars() {
		edit.Text = "(" + f.text + ")"
	}
	for _, outer := range s.around {
		product, ok := outer.(*syntax.Product)
		if !ok {
			continue
		}
		for i := max(1, operandAt(product.Factors, s.Start)); i < len(product.Factors); i++ {
			before, after := product.Factors[i-1].X.Range().End, product.Factors[i].X.Range().Start
			if before > s.End {
				break
			}
			if product.Factors[i].Op != syntax.Juxtaposed {
				continue
			}
			if after == s.Start {
				edit.Start, edit.Text = before, "*"+edit.Text
			} else if before == s.End {
				edit.End, edit.Text = after, edit.Text+"*"
			}
		}
	}
	return edit
}

// spliceInto adds the splice of f to the edits of earlier sites.
func (s site) spliceInto(edits []Edit, f fragment) []Edit {
	edit := s.splice(f)
	// Two factors with no sign between them would each supply one.
	if n := len(edits); n > 0 && edits[n-1].End == s.Start && strings.HasPrefix(edit.Text, "*") {
		edit.Start, edit.Text = s.Start, edit.Text[1:]
	}
	return append(edits, edit)
}

// inBars holds where further bars might pair up with those around s.
func (s site) inBars() bool {
	for _, outer := range slices.Backward(s.around) {
		switch outer.(type) {
		case *syntax.Abs:
			return true
		case *syntax.Paren, *syntax.Call, *syntax.If:
			return false
		}
	}
	return false
}

// demand is the least tightness that can stand at s, and whether an operator comes before it.
func (s site) demand() (least tightness, afterSign bool) {
	if len(s.around) == 0 {
		return sumLevel, false
	}
	switch parent := s.around[len(s.around)-1].(type) {
	case *syntax.Sum:
		i := operandAt(parent.Terms, s.Start)
		if parent.Terms[i].Op == syntax.Minus {
			least = productLevel
		}
		return least, i > 0
	case *syntax.Product:
		i := operandAt(parent.Factors, s.Start)
		if parent.Factors[i].Op == syntax.Over {
			return powerLevel, true
		}
		return productLevel, i > 0
	case *syntax.Unary:
		return powerLevel, true
	case *syntax.Power, *syntax.Factorial:
		return atomLevel, false
	case *syntax.Call:
		if parent.End == s.End { // a root sign
			return atomLevel, false
		}
	}
	return sumLevel, false
}

// operandAt finds the first operand that ends after offset.
func operandAt(operands []syntax.Operand, offset int) int {
	i, _ := slices.BinarySearchFunc(operands, offset+1, func(o syntax.Operand, end int) int { return o.X.Range().End - end })
	return min(i, len(operands)-1)
}

// eachSite calls visit on the expressions in root. It skips the parts of those
// for which visit returns false. A site is valid only during the call.
func eachSite(root syntax.Node, visit func(syntax.Expr, site) bool) {
	var around []syntax.Node
	var walk func(n syntax.Node)
	walk = func(n syntax.Node) {
		if e, ok := n.(syntax.Expr); ok && !visit(e, site{n.Range(), around}) {
			return
		}
		around = append(around, n)
		syntax.Inspect(n, func(child syntax.Node) bool {
			if child != n && !isHead(child, n) {
				walk(child)
			}
			return child == n
		})
		around = around[:len(around)-1]
	}
	walk(root)
}

// isHead holds for a name that parent declares, calls or is about, and so is no expression.
func isHead(n, parent syntax.Node) bool {
	switch parent := parent.(type) {
	case *syntax.Decl:
		return n != parent.Body
	case *syntax.Call:
		return n == parent.Name
	case *syntax.Derivative:
		return true
	case *syntax.Binding:
		return n == parent.Name
	case *syntax.Block:
		return n == parent.Name
	case *syntax.Bad:
		_, isName := n.(*syntax.Name)
		return isName
	}
	return false
}

// replaceNames is the text of an expression with some of its names replaced.
// It fails if the result would be longer than limit.
func replaceNames(file *syntax.File, text string, limit int, replacement func(name string) (fragment, bool)) (string, bool) {
	tree, errs := file.ParseExpr(text)
	if len(errs) > 0 {
		return "", false
	}
	var edits []Edit
	size := len(text)
	eachSite(tree, func(e syntax.Expr, at site) bool {
		if name, ok := e.(*syntax.Name); ok {
			if f, replaced := replacement(name.Text); replaced {
				edits = at.spliceInto(edits, f)
				size += len(f.text)
			}
		}
		return size <= limit
	})
	if size > limit {
		return "", false
	}
	return syntax.Apply(text, edits), true
}

// flatten is the text of a span on one line, without its comments.
func (v *View) flatten(span Span) string {
	var text strings.Builder
	for _, token := range v.lex(span) {
		if token.Kind == syntax.TokenComment {
			continue
		}
		if token.Spaced && text.Len() > 0 {
			text.WriteByte(' ')
		}
		text.WriteString(v.file.Source(token))
	}
	return text.String()
}

// tidy is statements as the formatter would write them, with no last line end.
func tidy(text string) string {
	if formatted, err := syntax.Format(text); err == nil {
		text = formatted
	}
	return strings.TrimSuffix(text, "\n")
}
