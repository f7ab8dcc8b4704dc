package ide

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

// Text is easy to get wrong: a product may have no sign, and a variable may hide
// a name. So no refactoring is trusted. Each is tried on a copy of the file, and
// offered only if the copy means the same.

// after is the file as it would be after edits.
func (v *View) after(ctx context.Context, edits []Edit) (*View, error) {
	return v.session.Analyze(ctx, syntax.Apply(v.text, edits), v.file.Options, v)
}

// checked is edits if they keep the meaning of the file, and nil otherwise.
// The declarations that they add or remove are named by apart.
func (v *View) checked(ctx context.Context, edits []Edit, apart ...string) []Edit {
	if after, err := v.after(ctx, edits); err != nil || !v.keepsMeaning(ctx, after, apart) {
		return nil
	}
	return edits
}

// A reading is the meaning of one declaration, row or assertion.
type reading struct {
	text  string
	valid bool
	parts []solver.Expr
}

func (v *View) readings(apart []string) (list []reading) {
	skipped := map[string]bool{}
	for _, name := range apart {
		skipped[name] = true
	}
	for _, d := range v.declsAndRows() {
		if d.RowOf != nil || !skipped[d.Name.Text] {
			list = append(list, reading{v.file.Source(d), d.OK(), []solver.Expr{d.Expr}})
		}
	}
	for _, claim := range v.file.Asserts {
		r := reading{v.file.Source(claim.Syntax), claim.State == sema.Valid, claim.Parts}
		list = append(list, r)
	}
	return list
}

// keepsMeaning holds if after has no new errors, and each statement whose text
// differs means what it did. The others then do too.
func (v *View) keepsMeaning(ctx context.Context, after *View, apart []string) bool {
	if len(after.file.Syntax.Errors) > len(v.file.Syntax.Errors) {
		return false
	}
	for _, name := range apart {
		if d := after.file.Decl(name); d != nil && !d.OK() {
			return false
		}
	}
	return slices.EqualFunc(v.readings(apart), after.readings(apart), func(old, next reading) bool {
		if old.valid != next.valid || !old.valid || old.text == next.text {
			return old.valid == next.valid
		}
		return slices.EqualFunc(old.parts, next.parts, func(a, b solver.Expr) bool { return equivalent(ctx, a, b) })
	})
}

// equivalent holds if a and b are built alike, or have the same normal form and
// the same limits on their domains.
func equivalent(ctx context.Context, a, b solver.Expr) bool {
	if a.Key() == b.Key() {
		return true
	}
	difference, err := solver.Normalize(ctx, solver.Sum(a, solver.Neg(b)), refactorBudget)
	if err != nil || !difference.Normal().IsZero() {
		return false
	}
	limits := len(limitingGenerators(difference))
	for _, e := range []solver.Expr{a, b} {
		tower, err := solver.Normalize(ctx, e, refactorBudget)
		if err != nil || len(limitingGenerators(tower)) != limits {
			return false
		}
	}
	return limits == 0 || !domainsDiffer(ctx, a, b)
}

// domainsDiffer tells apart what has the same tower but not the same ends: x^pi
// is defined at 0, and exp(pi*log(x)) is not.
func domainsDiffer(ctx context.Context, a, b solver.Expr) bool {
	var domains [2]string
	for i, e := range []solver.Expr{a, b} {
		one, err := solver.Power(e, solver.Number(new(big.Rat))) // wherever e is defined
		if err != nil {
			return false
		}
		set, err := solver.Roots(ctx, one, solver.Interval{}, refactorBudget)
		if err != nil || len(set.Gaps) > 0 {
			return false
		}
		for _, span := range set.Domain {
			domains[i] += fmt.Sprint(span.LoClosed, span.HiClosed)
		}
	}
	return domains[0] != domains[1]
}
