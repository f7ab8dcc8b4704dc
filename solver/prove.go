package solver

import (
	"context"
	"fmt"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/real/claim"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
)

// A Relation is one of "<", "<=", ">", ">=", "==" and "!=".
type Relation string

// An Outcome is the fate of a claim.
type Outcome int

// The outcomes.
const (
	Undecided Outcome = iota
	Proved
	Refuted
)

// Coverage says how an interval lies to the domain of a claim.
type Coverage int

// The coverages. A claim whose interval is Outside its domain is [Undecided].
const (
	Inside Coverage = iota
	PartlyOutside
	Outside
)

// A Verdict is the answer to a claim, which covers the points where its expressions are defined.
type Verdict struct {
	Outcome  Outcome
	Coverage Coverage
	// Detail gives the counterexample or the true count, or says what is undecided and why.
	Detail string
}

// Prove decides whether a and b are in the relation throughout an interval.
func Prove(ctx context.Context, a Expr, rel Relation, b Expr, on Interval, opts Options) (Verdict, error) {
	return judge(ctx, Expr{expr.Sub(a.node, b.node)}, rel, on, opts, (*claim.Survey).Compare)
}

// ProveCount decides whether the number of distinct roots of e on an interval is in the relation to n.
func ProveCount(ctx context.Context, e Expr, rel Relation, n int, on Interval, opts Options) (Verdict, error) {
	return judge(ctx, e, rel, on, opts, func(s *claim.Survey, rel claim.Relation) (claim.Outcome, string) { return s.Count(rel, n) })
}

func judge(ctx context.Context, e Expr, rel Relation, on Interval, opts Options,
	decide func(*claim.Survey, claim.Relation) (claim.Outcome, string),
) (v Verdict, err error) {
	signs := claim.Relations[string(rel)]
	if signs == nil {
		return v, fmt.Errorf("there is no relation %q", rel)
	}
	opts.Digits = claim.MessageDigits
	err = study(ctx, e, on, opts, func(s *claim.Survey) {
		if s.Chart.Nowhere() {
			v = Verdict{Undecided, Outside, "it is defined nowhere on the interval"}
			return
		}
		outcome, detail := decide(s, signs)
		if v.Outcome, v.Detail = Outcome(outcome), detail; s.Runs(func(p roots.Piece) bool { return p.State == roots.Outside }) != nil {
			v.Coverage = PartlyOutside
		}
	})
	return v, err
}
