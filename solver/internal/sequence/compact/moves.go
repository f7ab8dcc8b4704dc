package compact

import (
	"cmp"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/exact/factor"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/sequence/field"
)

// A plan lists the multipliers of some rows.
type plan []field.Frac

// A style says whether a plan may bring in new divisors. Dividing by a coefficient
// removes it in one row, but raises the degree of all the others.
type style uint8

const (
	dividing style = iota
	differentiating
)

type planKey struct {
	rest          poly.Key
	how           style
	keepsRadicals bool
}

// An attempt is the plan of a polynomial, if one was found with the work tried.
type attempt struct {
	plan  plan
	tried int64
}

// A pivot is a coefficient that a plan can remove: that of a power of a variable on which
// no other depends.
type pivot struct {
	coefficient poly.Poly
	scale       poly.Poly // makes the power constant, for a variable that is like exp
	cost        float64
}

// pivots lists those of p, the most promising first.
func (s *searcher) pivots(p poly.Poly, how style) (list []pivot) {
	f := s.f
	present := factor.Present(p)
	for _, v := range slices.Backward(present) {
		needed := slices.ContainsFunc(present, func(w int) bool { return f.Needs(w, v) })
		likeExp := f.IsExp(v) && !needed
		if v == poly.X {
			likeExp = f.IsUnit(v) && !slices.ContainsFunc(present, func(w int) bool { return !f.IsHomogeneous(w) })
		}
		if f.IsConstant(v) || needed && !likeExp || s.guide.inOrder && len(list) > 0 {
			continue
		}
		if v == poly.X && len(present) == 1 && (!likeExp || how == differentiating) {
			return []pivot{{coefficient: poly.One, scale: poly.One}}
		}
		coefficients := factor.Coefficients(s.m, p, v)
		if !likeExp {
			leading := coefficients[len(coefficients)-1].Poly
			list = append(list, pivot{leading, poly.One, s.size(leading)})
			continue
		}
		changes := turnedChanges(coefficients)
		for i, c := range coefficients {
			list = append(list, pivot{c.Poly, poly.Var(v, -c.Power), s.size(c.Poly) + changes[i]/1000})
		}
	}
	slices.SortStableFunc(list, func(a, b pivot) int { return cmp.Compare(a.cost, b.cost) })
	return list
}

// turnedChanges counts, for each coefficient, the changes of sign that removing it leaves
// among the leading terms of the others: those below it turn their signs. By Descartes'
// rule, fewer changes mean fewer roots.
func turnedChanges(coefficients []poly.Coefficient) []float64 {
	signs := make([]int, len(coefficients))
	for i, c := range coefficients {
		signs[i] = c.Poly.Lead().Coeff.Sign()
	}
	differ := func(i, j int) float64 {
		if i < 0 || j >= len(signs) {
			return 0
		}
		// Count on the positive side, and a little on the negative.
		positive := signs[i] * signs[j]
		if j == i+2 {
			positive = -positive
		}
		negative := positive * (1 - 2*((coefficients[j].Power-coefficients[i].Power)&1))
		return float64(1-positive) + float64(1-negative)/2
	}
	changes := make([]float64, len(signs))
	for i := range changes {
		changes[i] = differ(i-1, i+1) - differ(i-1, i) - differ(i, i+1)
	}
	return changes
}

// eliminations lists plans that each remove one of the first few pivots of p, the
// shortest first.
func (s *searcher) eliminations(p poly.Poly, breadth int, styles ...style) (list []plan) {
	if n := s.plainRows(p, styles[0]); n > 1 {
		s.m.Spend(int64(n) * plannedRowWork)
		return []plan{slices.Repeat(plan{field.One}, n)}
	}
	pivots := s.pivots(p, styles[0])
	for _, pv := range pivots[:min(breadth, len(pivots))] {
		if pv.cost > 3*pivots[0].cost+float64(4*breadth) {
			break
		}
		unit, rest := s.f.Factor(field.Frac{P: pv.coefficient})
		var last plan
		for _, how := range styles {
			own := s.planOf(rest, how)
			if len(own) == 0 || len(own) == len(last) {
				continue
			}
			last = slices.Clone(own)
			last[0] = s.f.Mul(last[0], s.f.Div(field.Frac{P: pv.scale}, unit))
			list = append(list, last)
		}
	}
	slices.SortStableFunc(list, func(a, b plan) int { return len(a) - len(b) })
	return list
}

// plainRows is how many derivatives of p to take with no other choice looked at. That is
// for a polynomial in x that has nothing to gain from one, or is too large to test.
func (s *searcher) plainRows(p poly.Poly, how style) int {
	const cheapBytes, lastRows = 2000, 8
	_, degree := p.Span(poly.X)
	switch {
	case p.Top() != poly.X || s.f.IsUnit(poly.X) && (degree >= p.Terms() || degree <= maxPassingTerms):
		return 0
	case how == differentiating:
		return degree + 1
	case degree > maxPassingTerms && p.Bytes() > cheapBytes:
		return degree - lastRows
	}
	return 0
}

// planOf is a whole sequence of rest, or empty if that takes more work than a move may.
func (s *searcher) planOf(rest poly.Poly, how style) plan {
	if s.isConstant(rest) {
		return plan{field.One}
	}
	if how == differentiating && s.plainRows(rest, how) > 0 {
		return s.eliminations(rest, 1, how)[0]
	}
	key := planKey{rest.Key(s.m), how, s.guide.keepsRadicals && s.f.HasRadicals()}
	known := s.plans[key]
	if work := min(s.moveWork, s.m.Left()); len(known.plan) == 0 && known.tried < work/2 {
		known.tried = work
		s.try(work, func() {
			start := s.stateOf(nil, field.Frac{P: rest}, nil, how)
			known.plan = s.descend(&descent{styles: []style{how}, breadth: 2, at: start}).multipliers()
		})
		s.plans[key] = known
	}
	return known.plan
}
