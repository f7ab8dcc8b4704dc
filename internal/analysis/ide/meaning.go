package ide

import (
	"context"
	"errors"
	"math/big"
	"reflect"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

// Text is easy to get wrong: a product may have no sign, and a variable may hide
// a name. So no refactoring is trusted. Each is tried on a copy of the file, and
// offered only if the copy means the same.

// after is the file as it would be after edits.
func (v *View) after(ctx context.Context, edits []Edit) (*View, error) {
	if v.file.Pending { // there is no meaning yet to compare it with
		return nil, errors.New("an integral, solution or derivative is still being worked out; try again in a moment")
	}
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
	state sema.State
	free  []string // its parameters, as the solver calls them
	parts []solver.Expr
}

func (v *View) readings(apart []string) (list []reading) {
	skipped := map[string]bool{}
	for _, name := range apart {
		skipped[name] = true
	}
	for _, d := range v.declsAndRows() {
		if d.RowOf != nil || !skipped[d.Name.Text] {
			owner := d
			if d.RowOf != nil && d.RowOf.Target != nil {
				owner = d.RowOf.Target
			}
			list = append(list, reading{v.file.Source(d), d.State, owner.SolverNames(), []solver.Expr{d.Expr}})
		}
	}
	for _, claim := range v.file.Asserts {
		var free []string
		for _, binding := range claim.For {
			free = append(free, binding.Name)
		}
		list = append(list, reading{v.file.Source(claim), claim.State, free, claim.Parts})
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
		if alike := old.state == next.state && len(old.free) == len(next.free); !alike || old.state != sema.Valid || old.text == next.text {
			return alike
		}
		renamed := map[string]solver.Expr{}
		for i, name := range old.free {
			if name != next.free[i] {
				renamed[name] = solver.Parameter(next.free[i])
			}
		}
		return slices.EqualFunc(old.parts, next.parts, func(a, b solver.Expr) bool {
			var err error
			if len(renamed) > 0 {
				a, err = solver.Instance(ctx, a, solver.X(), renamed, refactorBudget)
			}
			return err == nil && equivalent(ctx, a, b)
		})
	})
}

// equivalent holds if a and b are built alike, or have the same normal form and
// the same limits on their domains. Where a normal form cannot tell, it takes a proof.
func equivalent(ctx context.Context, a, b solver.Expr) bool {
	if a.Key() == b.Key() {
		return true
	}
	difference, err := solver.Normalize(ctx, solver.Sum(a, solver.Neg(b)), refactorBudget)
	if errors.Is(err, solver.ErrNotExpInt) {
		return provedAlike(ctx, a, b)
	}
	if err != nil || !difference.Normal().IsZero() {
		return false
	}
	if calls(a, "sign") || calls(b, "sign") { // it has a value of its own at a corner, of which a tower says nothing
		return provedAlike(ctx, a, b)
	}
	limits := len(limitingGenerators(difference))
	if limits > 0 && a.Parameters() != nil { // its domain is not known, and x^n has more of one for a whole n
		return provedAlike(ctx, a, b)
	}
	for _, e := range []solver.Expr{a, b} {
		tower, err := solver.Normalize(ctx, e, refactorBudget)
		if err != nil || len(limitingGenerators(tower)) != limits {
			return false
		}
	}
	return limits == 0 || !domainsDiffer(ctx, a, b)
}

// equalWhereDefined holds if a and b are proved equal where both have a value.
func equalWhereDefined(ctx context.Context, a, b solver.Expr) bool {
	if difference, err := solver.Normalize(ctx, solver.Sum(a, solver.Neg(b)), refactorBudget); err == nil && difference.Normal().IsZero() {
		return true
	}
	v, err := solver.Prove(ctx, a, "==", b, solver.Interval{}, refactorBudget)
	return err == nil && v.Outcome == solver.Proved
}

// calls holds if the text of e calls one of the built-ins. It is false if e is too long to tell.
func calls(e solver.Expr, names ...string) bool {
	text, _ := e.Text(maxInsertBytes)
	return slices.ContainsFunc(names, func(name string) bool { return strings.Contains(text, name+"(") })
}

// provedAlike holds if a and b are written alike, or else are proved equal and
// have domains whose ends agree in all their digits.
func provedAlike(ctx context.Context, a, b solver.Expr) bool {
	if text, err := a.Text(maxInsertBytes); err == nil {
		if other, _ := b.Text(maxInsertBytes); other == text {
			return true
		}
	}
	if v, err := solver.Prove(ctx, a, "==", b, solver.Interval{}, refactorBudget); err != nil || v.Outcome != solver.Proved {
		return false
	}
	first, second := domainOf(ctx, a), domainOf(ctx, b)
	return first != nil && second != nil && reflect.DeepEqual(first.Domain, second.Domain) && reflect.DeepEqual(first.Period, second.Period)
}

// domainsDiffer tells apart what has the same tower but not the same ends: x^pi
// is defined at 0, and exp(pi*log(x)) is not.
func domainsDiffer(ctx context.Context, a, b solver.Expr) bool {
	first, second := domainOf(ctx, a), domainOf(ctx, b)
	return first != nil && second != nil && !slices.EqualFunc(first.Domain, second.Domain, func(s, t solver.Span) bool {
		return s.LoClosed == t.LoClosed && s.HiClosed == t.HiClosed
	})
}

// domainOf is a set with the Domain of e, or nil if that is not known.
func domainOf(ctx context.Context, e solver.Expr) *solver.RootSet {
	one, err := solver.Power(e, solver.Number(new(big.Rat))) // wherever e is defined
	if err != nil {
		return nil
	}
	set, err := solver.Roots(ctx, one, solver.Interval{}, refactorBudget)
	if err != nil || len(set.Gaps) > 0 {
		return nil
	}
	return set
}
