package engine

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

var truism, _ = solver.Compare(one, "==", one)

// A prover decides a claim that may hold counts of roots. Its texts have the names of the assertion.
type prover struct {
	*sema.Assert
	family solver.Family
	opts   solver.Options
	counts map[*sema.Count]solver.Proof
}

func prove(ctx context.Context, a *sema.Assert, opts solver.Options, explain bool) (solver.Proof, error) {
	p := prover{Assert: a, family: a.Family(), opts: a.Share(opts)}
	general := slices.ContainsFunc(a.Parts, func(part solver.Expr) bool { return part.Parameters() != nil })
	if p.family.Explain = explain; general || a.Claim.Parts == nil {
		return p.throughout(ctx, a.Claim)
	}
	return p.instance(ctx, a.Claim)
}

func (p prover) points(ctx context.Context, c solver.Claim) (solver.Proof, error) {
	v, err := p.family.Prove(ctx, c, p.opts)
	return p.respelled(v), err
}

func (p prover) count(ctx context.Context, count *sema.Count) (solver.Proof, error) {
	v, err := p.family.ProveCount(ctx, count.Of, count.Rel, count.N, p.opts)
	if v = p.respelled(v); p.Claim.Count != nil {
		return v, err
	}
	if p.For == nil {
		v.Detail = "for " + diag.Quote(count.Text) + ", " + v.Detail
	} else { // it starts with "for" and the values
		v.Detail += " (in " + diag.Quote(count.Text) + ")"
	}
	if v.Steps != nil {
		for i := range v.Steps {
			v.Steps[i].Depth++
		}
		v.Steps = slices.Insert(v.Steps, 0, solver.Step{Text: fmt.Sprintf("We show `%s %s %d`.", p.Scope.Spell(count.Text), count.Rel, count.N)})
	}
	return v, err
}

func (p prover) respelled(v solver.Proof) solver.Proof {
	v.Detail, v.Steps = words.InVariable(v.Detail, p.Scope.Variable), slices.Clone(v.Steps)
	for i, step := range v.Steps {
		pieces := strings.Split(step.Text, "`")
		for k, piece := range pieces {
			if pieces[k] = words.InVariable(piece, p.Scope.Variable); k%2 == 1 {
				pieces[k] = p.Scope.Respell(piece)
			}
		}
		v.Steps[i].Text = strings.Join(pieces, "`")
	}
	return v
}

// instance decides c where each parameter has one value, or is not used. Then a count is true or false on the
// whole interval, so those are decided first, and what they leave is about points.
func (p prover) instance(ctx context.Context, c sema.Claim) (solver.Proof, error) {
	p.counts = map[*sema.Count]solver.Proof{}
	var open *solver.Proof // the first count that is undecided
	var steps []solver.Step
	var at []solver.Expr
	omits := false
	for _, count := range c.Counts() {
		v, err := p.count(ctx, count)
		if err != nil {
			return v, err
		}
		if steps = append(steps, v.Steps...); v.At != nil {
			at = v.At
		}
		if p.counts[count], omits = v, omits || v.Coverage == solver.PartlyOutside; open == nil && v.Outcome == solver.Undecided {
			open = &v
		}
	}
	v, err := p.assuming(ctx, c, false)
	if err == nil && open != nil && v.Outcome != solver.Proved {
		if v, err = p.assuming(ctx, c, true); v.Outcome != solver.Refuted {
			v = *open
		}
	}
	if v.Outcome == solver.Proved {
		v.Steps = append(steps, v.Steps...)
	} else if v.Outcome == solver.Refuted && v.At == nil {
		v.At = at
	}
	return omitting(v, omits), err
}

// omitting is v for a claim of which some part may reach outside its domain.
func omitting(v solver.Proof, omits bool) solver.Proof {
	if omits && v.Coverage == solver.Inside {
		v.Coverage = solver.PartlyOutside
	}
	return v
}

// assuming is the verdict if the undecided counts all hold, or all fail. No claim is
// negated, so a proof with all failing stands, as does a refutation with all holding.
func (p prover) assuming(ctx context.Context, c sema.Claim, hold bool) (v solver.Proof, err error) {
	rest := p.settle(c, hold)
	if v.Outcome = rest.outcome; v.Outcome == solver.Undecided {
		if v, err = p.points(ctx, rest.AtPoints); v.Detail != "" {
			rest.failures = append(rest.failures, v.Detail)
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
