package engine

import (
	"context"
	"slices"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

// throughout decides a part of a claim for all values of the parameters. There a count may hold
// for some values and fail for others, so it cannot be settled first.
func (p prover) throughout(ctx context.Context, c sema.Claim) (solver.Proof, error) {
	switch {
	case c.Count != nil:
		return p.count(ctx, c.Count)
	case c.Parts == nil:
		return p.points(ctx, c.AtPoints)
	case c.Op == syntax.And:
		return p.all(ctx, c.Parts)
	}
	return p.either(ctx, c)
}

func (p prover) all(ctx context.Context, parts []sema.Claim) (solver.Proof, error) {
	whole, omits := solver.Proof{Verdict: solver.Verdict{Outcome: solver.Proved}}, false
	for _, part := range parts {
		v, err := p.throughout(ctx, part)
		omits = omits || v.Coverage == solver.PartlyOutside
		switch {
		case err != nil, v.Outcome == solver.Refuted:
			return v, err
		case whole.Outcome != solver.Proved:
		case v.Outcome == solver.Proved:
			whole.Steps = append(whole.Steps, v.Steps...)
		default:
			whole = v
		}
	}
	return omitting(whole, omits), nil
}

// either decides an `or`. Its parts about the parameters alone narrow the family. Each of the
// others may fail at values of its own, so it takes an instance of the whole to refute it.
func (p prover) either(ctx context.Context, c sema.Claim) (v solver.Proof, err error) {
	narrow := p
	var conditions, points, parts []sema.Claim
	for _, part := range alternatives(c) {
		switch {
		case part.HasCount():
			parts = append(parts, part)
		case solver.If(part.AtPoints, one, one).IsConstant():
			conditions, narrow.family.Unless = append(conditions, part), append(slices.Clip(narrow.family.Unless), part.AtPoints)
		default:
			points = append(points, part)
		}
	}
	if points != nil {
		parts = append(parts, sema.Join(syntax.Or, points))
	}
	if merged, ok := mergeCounts(parts); ok {
		parts = []sema.Claim{merged}
	}
	for _, part := range parts {
		if v, err = narrow.throughout(ctx, part); err != nil || v.Outcome == solver.Proved || v.Outcome == solver.Refuted && len(parts) == 1 {
			break
		} else if v.Outcome != solver.Refuted {
			continue
		}
		at := v.At
		if v, err = p.at(at).instance(ctx, c); err != nil || v.Outcome == solver.Refuted {
			v.At = at
			break
		}
		v = solver.Proof{Verdict: solver.Verdict{Detail: "no one side of the " + diag.Quote("or") + " or " + diag.Quote("=>") +
			" is proved for all values of the parameters, and no values are found at which the whole fails"}}
	}
	if v.Outcome == solver.Undecided && conditions != nil { // they may leave no value
		if alone, err := p.throughout(ctx, sema.Join(syntax.Or, conditions)); err == nil && alone.Outcome == solver.Proved && alone.Coverage == solver.Inside {
			return alone, nil
		}
	}
	return v, err
}

// alternatives lists the parts of an `or`, and of each `or` among them.
func alternatives(c sema.Claim) (parts []sema.Claim) {
	if c.Parts == nil || c.Op != syntax.Or {
		return []sema.Claim{c}
	}
	for _, part := range c.Parts {
		parts = append(parts, alternatives(part)...)
	}
	return parts
}

// mergeCounts writes an `or` of counts of one function as an `and`, whose parts hold throughout if it
// does: "1 or 3" is "at least 1, at most 3, and not 2". It fails if there would be many parts.
func mergeCounts(parts []sema.Claim) (merged sema.Claim, ok bool) {
	const largest, mostGaps = 100, 4
	many := 0 // stands for all the numbers beyond those named
	for _, part := range parts {
		if part.Count == nil || part.Count.Of.Key() != parts[0].Count.Of.Key() || part.Count.N > largest {
			return merged, false
		}
		many = max(many, part.Count.N+1)
	}
	var allowed []int
	for n := range many + 1 {
		if slices.ContainsFunc(parts, func(part sema.Claim) bool { return part.Count.Allows(n) }) {
			allowed = append(allowed, n)
		}
	}
	if len(parts) == 1 || allowed == nil {
		return merged, false
	}
	var demands []sema.Claim
	demand := func(rel solver.Relation, n int) {
		count := *parts[0].Count
		count.Rel, count.N = rel, n
		demands = append(demands, sema.Claim{Count: &count})
	}
	least, most := allowed[0], allowed[len(allowed)-1]
	for n := least; n < most; n++ {
		if !slices.Contains(allowed, n) {
			demand("!=", n)
		}
	}
	ok = len(demands) <= mostGaps
	if most < many {
		demand("<=", most)
	}
	if least > 0 || demands == nil {
		demand(">=", least)
	}
	return sema.Join(syntax.And, demands), ok
}

// at is p with one value for each parameter.
func (p prover) at(values []solver.Expr) prover {
	p.family.For, p.family.Unless = slices.Clone(p.family.For), nil
	for i := range p.family.For {
		p.family.For[i].In = solver.Interval{Lo: &values[i], Hi: &values[i], LoClosed: true, HiClosed: true}
	}
	return p
}
