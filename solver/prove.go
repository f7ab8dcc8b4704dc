package solver

import (
	"context"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/real/claim"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/sequence/strategy"
)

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
	c, err := Compare(a, rel, b)
	if err != nil {
		return Verdict{}, err
	}
	return c.Prove(ctx, on, opts)
}

// Prove decides whether c holds at every point of an interval at which it has a value.
func (c Claim) Prove(ctx context.Context, on Interval, opts Options) (v Verdict, err error) {
	opts.Digits = claim.MessageDigits
	err = inWindow(ctx, Expr(c), on, opts, func(m *budget.Meter, s *claim.Survey, window roots.Chart) {
		v = verdictOf(prover(m, s).Prove(c.node, window))
	})
	return v, err
}

// ProveCount decides whether the number of distinct roots of e on an interval is in the relation to n.
func ProveCount(ctx context.Context, e Expr, rel Relation, n int, on Interval, opts Options) (v Verdict, err error) {
	allowed, err := rel.signs()
	if err != nil {
		return v, err
	}
	opts.Digits = claim.MessageDigits
	err = study(ctx, e, on, opts, func(s *claim.Survey) { v = verdictOf(s.Count(allowed, n)) })
	return v, err
}

func prover(m *budget.Meter, s *claim.Survey) claim.Prover {
	return claim.Prover{M: m, Finder: s.Finder, Sequencer: strategy.Verified}
}

func verdictOf(v claim.Verdict) Verdict {
	switch {
	case v.Nowhere:
		return Verdict{Undecided, Outside, "it is defined nowhere on the interval"}
	case v.Omits:
		return Verdict{Outcome(v.Outcome), PartlyOutside, v.Detail}
	}
	return Verdict{Outcome(v.Outcome), Inside, v.Detail}
}
