package family

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/real/claim"
)

// A goal is that a claim is false nowhere on a cell. With a count, it is that the count is right wherever the claim is false.
type goal struct {
	claim *expr.Node // may be nil with a count
	count *count

	regular bool      // the claim is one comparison, of regular sides
	top     bool      // if it fails, so does what was asked
	fixed   []setting // the names that have been given values on the way here
	cases   int       // that it lies in
	guesses int       // of those, the ones that were not needed to give the claim one form
}

// A setting is a value of a name, in names that were still free when it was given.
type setting struct{ name, value *expr.Node }

// at is g with a value for a name.
func (g goal) at(p *prover, name, value *expr.Node) goal {
	g.claim, g.fixed = p.put(g.claim, name, value), append(slices.Clip(g.fixed), setting{name, value})
	if g.count != nil {
		own := *g.count
		own.of, own.Lo, own.Hi = p.put(own.of, name, value), p.put(own.Lo, name, value), p.put(own.Hi, name, value)
		g.count = &own
	}
	return g
}

const (
	undecided = claim.Undecided
	proved    = claim.Proved
	refuted   = claim.Refuted
)

// A result is the fate of a goal. That it is refuted only ends the search: what is reported is confirmed by [prover.confirm].
type result struct {
	outcome claim.Outcome
	because *reason
}

func (r result) proved() bool { return r.outcome == proved }
