package sema

import (
	"cmp"
	"math"
	"math/bits"

	"github.com/eisf-lang/eisf/solver"
)

// This file has all that decides how much work a statement gets. It goes by the
// text and by counted work alone, so a verdict never depends on timing.

// Glance is the part of a budget that is cheap enough to spend on anything.
const Glance = 0.002

// A Failure is what the rule remembers of a declaration that is over budget.
// The zero value stands for one that is not.
type Failure struct {
	// First is where the trouble began: the declaration itself, or one below it.
	First  *Decl
	streak int // the failures in a row that end here, each using the one before
}

// A Ration is the work that a declaration gets for its sequence.
type Ration struct {
	Options solver.Options
	// Cut is true if that is less than a whole budget, and Denied if it is none.
	Cut, Denied bool
	// Failure is to be remembered of the declaration if it goes over.
	Failure Failure
}

// Ration is the budget rule, for solving the declarations of a file one after
// another. Each gets a whole budget; but after two failures in a row, each using
// the one before, the next gets a glance, and what is built on a third gets none.
//
// If nobody asked for the sequences, thousands of short lines must not cost a
// budget each. So then the users of a failure also share one budget, and the
// links of a long chain share a few.
func (d *Decl) Ration(opts solver.Options, asked bool, failure func(*Decl) Failure) Ration {
	const wholeTries, shortChain, chainBudgets = 2, 16, 4
	worst, share := Failure{First: d}, 1.0
	for _, use := range d.Uses {
		if f := failure(use); f.streak > 0 {
			share = min(share, oneIn(use.users))
			if f.streak > worst.streak {
				worst = f
			}
		}
	}
	if d.chain > shortChain {
		share = min(share, chainBudgets*oneIn(d.chain))
	}
	r := Ration{Options: opts, Failure: Failure{worst.First, worst.streak + 1}}
	switch {
	case opts.Budget < 0:
		return r
	case worst.streak >= wholeTries:
		share, r.Denied = Glance, worst.streak > wholeTries
	case asked:
		return r
	}
	r.Options.Budget, r.Cut = cmp.Or(opts.Budget, 1)*max(share, Glance), share < 1
	return r
}

// Share is the work that each count of roots in a gets, and so does the rest of it.
// A few get a whole budget each, and more share those.
func (a *Assert) Share(opts solver.Options) solver.Options {
	const wholeBudgets = 4
	if n := len(a.Claim.Counts()); n > wholeBudgets && opts.Budget >= 0 {
		opts.Budget = cmp.Or(opts.Budget, 1) * wholeBudgets / float64(n)
	}
	return opts
}

// AdviceShare is the work for one of the steps in finding where a refuted claim is worst, and what
// would hold. The verdict is known by then, so it has a limit even if the budget has none.
func AdviceShare(opts solver.Options, steps int) solver.Options {
	if opts.Budget <= 0 {
		opts.Budget = 1
	}
	opts.Budget /= float64(steps)
	return opts
}

// proofShare is the work for the n-th derivative, integral or solution of a statement.
// The first few get a whole budget each, and later ones ever less.
func proofShare(opts solver.Options, n int32) solver.Options {
	const wholeBudgets = 8
	if opts = (solver.Options{Budget: cmp.Or(opts.Budget, 1), Strategy: opts.Strategy}); opts.Budget > 0 {
		opts.Budget *= min(1, wholeBudgets*oneIn(n))
	}
	return opts
}

// oneIn is 1/n, down to a power of two, so that one more line seldom misses the cache.
func oneIn(n int32) float64 { return math.Ldexp(1, -bits.Len32(uint32(n-1))) }

// link counts what [Decl.Ration] needs, once d and its uses are lowered.
func (d *Decl) link() {
	for _, use := range d.Uses {
		use.users++
		if use.OK() && use.Expr.Key() == d.Expr.Key() {
			d.chain = max(d.chain, use.chain)
		} else {
			d.chain = max(d.chain, use.chain+1)
		}
	}
}

// Writing a statement out comes before any solving, at every keystroke. It is
// cheap but for composition, long sums and very long numbers, with which a short line can
// cost a whole budget. So a file has a credit for these that grows with its length.
// Once that is spent, each statement can still afford a little.
const (
	fileCredit      = 1
	creditPerByte   = 5e-6
	statementCredit = 0.25
	operandCost     = 5e-7 // in a term of a sum
	starvedCredit   = Glance / 4
)

// scale is how many default budgets opts allows. A small budget is meant to cut
// solving short, and does not apply to lowering.
func scale(opts solver.Options) float64 {
	if opts.Budget < 0 {
		return math.Inf(1)
	}
	return max(opts.Budget, 1)
}

func credit(opts solver.Options, bytes int) float64 {
	return scale(opts) * (fileCredit + creditPerByte*float64(bytes))
}

// left is the work that the statement may still do.
func (l *lowerer) left() float64 {
	if l.credit <= 0 {
		return starvedCredit - l.cost
	}
	return statementCredit*scale(l.file.Options) - l.cost
}
