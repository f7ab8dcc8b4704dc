package preview

import (
	"context"
	"slices"

	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/latex"
	"github.com/eisf-lang/eisf/internal/show/report"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// mostUsed is the number of declarations that are shown below a statement that rests on them.
const mostUsed = 8

// Written is a statement in the user's names and numbers, as LaTeX.
type Written struct {
	Formula string          `json:"formula,omitempty"`
	Where   []string        `json:"where,omitempty"`  // the nearest declarations on which it rests
	Values  [][]latex.Piece `json:"values,omitempty"` // of a constant, or of the sides of a claim about constants
}

func (s Subject) written(notation latex.Notation, statement syntax.Node, uses []*sema.Decl) Written {
	typeset := func(n latex.Notation, node syntax.Node) string {
		if math := n.Node(node); len(math) <= maxCellBytes {
			return math
		}
		return `\text{(too long to typeset)}`
	}
	w := Written{Formula: typeset(notation, statement)}
	uses = slices.Clone(uses)
	for i := 0; i < min(len(uses), mostUsed); i++ {
		if d := uses[i]; d.Body != nil {
			w.Where = append(w.Where, typeset(report.Notation(s.File.ScopeOf(d)), report.WrittenAs(s.File, d).Decl))
			uses = append(uses, slices.DeleteFunc(slices.Clone(d.Uses), func(used *sema.Decl) bool { return slices.Contains(uses, used) })...)
		}
	}
	return w
}

// value is that of a constant, after its label in LaTeX.
func (s Subject) value(ctx context.Context, label string, e solver.Expr) []latex.Piece {
	v, err := s.Engine.Value(e, e, s.File.Options).Get(ctx)
	if err != nil {
		return []latex.Piece{{Math: label}, {Text: " has no digits: " + explain(err)}}
	} else if v.Status != solver.ValueOK {
		return []latex.Piece{{Math: label}, {Text: words.BriefValue("", v).String()}}
	}
	sign := ` \approx `
	if v.Lo == v.Hi {
		sign = " = "
	}
	if exact, ok := (latex.Notation{FromSolver: true}).Formula(v.Exact); ok && v.Exact != v.Approx && v.Exact != e.String() {
		label += " = " + exact
	}
	digits, _ := latex.Formula(v.Approx)
	return []latex.Piece{{Math: label + sign + digits}}
}
