package asympt

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// A series is its terms, largest first, plus a remainder smaller than all of them.
// The first coefficient is proved not to be zero, unless it has a parameter. Then what needs that asks for it.
type series struct {
	terms []term
	rest  *remainder // nil if the terms are exact
}

// A remainder is a function that lies in bound(T)·m for all t ≥ T. The bound may
// be infinite for a small T, but is bounded as T grows.
type remainder struct {
	m     *monomial
	bound func(*tail) interval.Interval
}

func (s series) isZero() bool { return len(s.terms) == 0 && s.rest == nil }

// size is the largest monomial of s, which must not be zero.
func (s series) size() *monomial {
	if len(s.terms) > 0 {
		return s.terms[0].m
	}
	return s.rest.m
}

func (a *Approach) constant(c algebra.Form) series { return a.build([]term{{c, a.one}}) }

// build adds terms and remainders, and keeps as many exact terms as the order allows.
func (a *Approach) build(terms []term, rests ...*remainder) series {
	terms = a.combine(terms)
	keep := a.order
	for len(terms) > 0 {
		if terms[0].c.Moves() && !a.Ring.IsZero(terms[0].c) {
			break
		}
		sign, known := a.Ring.Sign(terms[0].c)
		if !known {
			keep, a.Doubted = 0, true
		}
		if !known || sign != 0 {
			break
		}
		terms = terms[1:]
	}
	keep = min(keep, len(terms))
	for _, rest := range rests {
		for rest != nil && keep > 0 && a.compare(terms[keep-1].m, rest.m) <= 0 {
			keep--
		}
	}
	for _, t := range terms {
		a.deepest = max(a.deepest, t.m.depth)
	}
	return series{terms[:keep], a.fold(terms[keep:], rests...)}
}

// fold gathers terms, which are sorted, and remainders into one remainder.
func (a *Approach) fold(terms []term, rests ...*remainder) *remainder {
	rests = slices.DeleteFunc(slices.Clone(rests), func(r *remainder) bool { return r == nil })
	var top *monomial
	if len(terms) > 0 {
		top = terms[0].m
	}
	for _, rest := range rests {
		a.deepest = max(a.deepest, rest.m.depth)
		if top == nil || a.compare(rest.m, top) > 0 {
			top = rest.m
		}
	}
	switch {
	case top == nil:
		return nil
	case len(terms) == 0 && len(rests) == 1:
		return rests[0]
	}
	a.m.Hold(int64(128 * (1 + len(terms) + len(rests))))
	return &remainder{top, func(t *tail) interval.Interval { return t.sum(terms, rests, top, t.span) }}
}

func (a *Approach) add(operands ...series) series {
	var terms []term
	var rests []*remainder
	for _, s := range operands {
		terms, rests = append(terms, s.terms...), append(rests, s.rest)
	}
	return a.build(terms, rests...)
}

// mul computes only the products of terms that can be among the largest.
func (a *Approach) mul(p, q series) series {
	// suffixes[j] holds all of q from its term j on.
	suffixes := make([]*remainder, len(q.terms)+1)
	suffixes[len(q.terms)] = q.rest
	for j := len(q.terms) - 1; j >= 0; j-- {
		suffixes[j] = a.fold(q.terms[j:j+1], suffixes[j+1])
	}
	var terms []term
	rests := []*remainder{a.mulRests(p.rest, suffixes[0])}
	for i, t := range p.terms {
		count := min(len(q.terms), max(0, a.order-i))
		terms = append(terms, a.scaled(q.terms[:count], t)...)
		if suffixes[count] != nil {
			rests = append(rests, a.mulRests(a.fold([]term{t}), suffixes[count]))
		}
	}
	return a.build(terms, rests...)
}

func (a *Approach) mulRests(p, q *remainder) *remainder {
	if p == nil || q == nil {
		return nil
	}
	return &remainder{a.times(p.m, q.m), func(t *tail) interval.Interval {
		return interval.Mul(t.bound(p), t.bound(q), tailPrecision)
	}}
}

func (a *Approach) mulTerm(s series, factor term) series {
	return a.build(a.scaled(s.terms, factor), a.mulRests(s.rest, a.fold([]term{factor})))
}

func (a *Approach) powInt(s series, n int) series {
	switch n {
	case 0:
		return a.constant(unit)
	case 1:
		return s
	}
	half := a.powInt(s, n/2)
	if n%2 == 0 {
		return a.mul(half, half)
	}
	return a.mul(a.mul(half, half), s)
}
