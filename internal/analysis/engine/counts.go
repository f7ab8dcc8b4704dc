package engine

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

var truism, _ = solver.Compare(one, "==", one)

// A prover decides a claim that may hold counts of roots. Each is true or false on the
// whole interval, so they are decided first, and what they leave is about points.
type prover struct {
	*sema.Assert
	opts   solver.Options
	counts map[*sema.Count]solver.Verdict
}

func prove(ctx context.Context, a *sema.Assert, opts solver.Options) (solver.Verdict, error) {
	p, counts := prover{a, a.Share(opts), map[*sema.Count]solver.Verdict{}}, a.Claim.Counts()
	var open *solver.Verdict // the first count that is undecided
	omits := false
	for _, count := range counts {
		v, err := solver.ProveCount(ctx, count.Of, count.Rel, count.N, a.On, p.opts)
		if v.Detail = words.InVariable(v.Detail, a.Scope.Variable); err != nil || a.Claim.Count != nil {
			return v, err
		}
		v.Detail = "for " + diag.Quote(count.Text) + ", " + v.Detail
		if p.counts[count], omits = v, omits || v.Coverage == solver.PartlyOutside; open == nil && v.Outcome == solver.Undecided {
			open = &v
		}
	}
	v, err := p.assuming(ctx, false)
	if err == nil && open != nil && v.Outcome != solver.Proved {
		if v, err = p.assuming(ctx, true); v.Outcome != solver.Refuted {
			v = *open
		}
	}
	if omits && v.Coverage == solver.Inside {
		v.Coverage = solver.PartlyOutside
	}
	return v, err
}

// assuming is the verdict if the undecided counts all hold, or all fail. No claim is
// negated, so a proof with all failing stands, as does a refutation with all holding.
func (p prover) assuming(ctx context.Context, hold bool) (v solver.Verdict, err error) {
	rest := p.settle(p.Claim, hold)
	if v.Outcome = rest.outcome; v.Outcome == solver.Undecided {
		v, err = rest.AtPoints.Prove(ctx, p.On, p.opts)
		if v.Detail != "" {
			rest.failures = append(rest.failures, words.InVariable(v.Detail, p.Scope.Variable))
		}
	}
	const mostShown = 4
	reasons := slices.Compact(rest.failures)
	v.Detail = strings.Join(reasons[max(0, len(reasons)-mostShown):], "; ")
	return v, err
}

// A remainder is what is left of a claim once its counts are known.
type remainder struct {
	sema.Claim                // about points, if outcome is Undecided
	outcome    solver.Outcome // if the counts alone settle it
	failures   []string       // the true counts, of those that tell against it
}

func (p prover) settle(c sema.Claim, hold bool) (r remainder) {
	if c.Count != nil {
		v, assumed := p.counts[c.Count], solver.Refuted
		if hold {
			assumed = solver.Proved
		}
		if r.outcome = cmp.Or(v.Outcome, assumed); v.Outcome == solver.Refuted {
			r.failures = []string{v.Detail}
		}
		return r
	}
	if c.Parts == nil {
		return remainder{Claim: c}
	}
	decisive, neutral := solver.Refuted, solver.Proved
	if c.Op == syntax.Or {
		decisive, neutral = neutral, decisive
	}
	var left []sema.Claim
	r.outcome = neutral
	for _, part := range c.Parts {
		rest := p.settle(part, hold)
		switch r.failures = append(r.failures, rest.failures...); {
		case rest.outcome == decisive:
			return rest
		case rest.outcome == solver.Undecided:
			left, r.outcome = append(left, rest.Claim), solver.Undecided
		case c.Op == syntax.And: // the solver's messages number the parts
			left = append(left, sema.Claim{AtPoints: truism})
		}
	}
	if r.outcome == solver.Undecided {
		r.Claim = sema.Join(c.Op, left)
	}
	return r
}
