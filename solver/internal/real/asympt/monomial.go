package asympt

import (
	"slices"
	"strconv"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// A monomial is a positive function of large t: either t, log t, log log t …, or
// the exponential of a sum of terms that all tend to ±∞. So t^2·exp(-t) is
// exp(-t + 2·log t). Any two monomials are equal, or their ratio tends to 0 or ∞.
type monomial struct {
	id    int
	level int    // k for the k-fold logarithm of t, and -1 for an exponential
	log   []term // of an exponential, largest first
	depth int    // the most nested logarithm that must be positive for it to be
}

type term struct {
	c algebra.Form
	m *monomial
}

// A scale holds the monomials of one approach.
type scale struct {
	meter  *budget.Meter
	ring   *algebra.Ring
	signOf func(algebra.Form) (int, bool)

	one      *monomial
	logs     []*monomial
	byLog    map[string]*monomial
	products map[[2]*monomial]*monomial
	ratios   map[[2]*monomial]*monomial
	orders   map[[2]*monomial]int
}

func newScale(m *budget.Meter, ring *algebra.Ring, signOf func(algebra.Form) (int, bool)) scale {
	one := &monomial{level: -1}
	return scale{
		meter: m, ring: ring, signOf: signOf, one: one, byLog: map[string]*monomial{"": one},
		products: map[[2]*monomial]*monomial{}, ratios: map[[2]*monomial]*monomial{}, orders: map[[2]*monomial]int{},
	}
}

var unit = algebra.Frac(1, 1)

// logOfT is the k-fold logarithm of t.
func (s *scale) logOfT(k int) *monomial {
	for level := len(s.logs); level <= k; level++ {
		s.logs = append(s.logs, &monomial{id: -1 - level, level: level, depth: level})
	}
	return s.logs[k]
}

func (s *scale) log(m *monomial) []term {
	if m.level >= 0 {
		return []term{{unit, s.logOfT(m.level + 1)}}
	}
	return m.log
}

// exp is the monomial whose logarithm is the sum of terms, which all grow.
func (s *scale) exp(terms []term) *monomial {
	log := slices.DeleteFunc(s.combine(terms), func(t term) bool { return s.sign(t.c) == 0 })
	if len(log) == 1 && log[0].m.level > 0 && log[0].c.Key() == unit.Key() {
		return s.logOfT(log[0].m.level - 1)
	}
	key, depth := "", 0
	for _, t := range log {
		key += strconv.Itoa(t.m.id) + ":" + t.c.Key() + ";"
		if t.m.level >= 0 {
			depth = max(depth, t.m.level-1)
		} else {
			depth = max(depth, t.m.depth)
		}
	}
	s.meter.Spend(int64(1000 + 10*len(key)))
	if s.byLog[key] == nil {
		s.meter.Hold(int64(512 + 8*len(key)))
		s.byLog[key] = &monomial{id: len(s.byLog), level: -1, log: log, depth: depth}
	}
	return s.byLog[key]
}

// combine sorts terms, largest first, and adds like ones. It leaves terms as it is.
func (s *scale) combine(terms []term) []term {
	sorted := slices.Clone(terms)
	slices.SortStableFunc(sorted, func(a, b term) int { return s.compare(b.m, a.m) })
	var result []term
	for len(sorted) > 0 {
		t, like := sorted[0], []algebra.Form{sorted[0].c}
		for len(like) < len(sorted) && s.compare(sorted[len(like)].m, t.m) == 0 {
			like = append(like, sorted[len(like)].c)
		}
		if sorted = sorted[len(like):]; len(like) > 1 {
			t.c = s.ring.Add(like...)
		}
		if len(t.c) > 0 {
			result = append(result, t)
		}
	}
	return result
}

func (s *scale) times(a, b *monomial) *monomial {
	switch key := [2]*monomial{a, b}; {
	case a == s.one:
		return b
	case b == s.one:
		return a
	case s.products[key] == nil:
		s.products[key] = s.exp(slices.Concat(s.log(a), s.log(b)))
	}
	return s.products[[2]*monomial{a, b}]
}

func (s *scale) over(a, b *monomial) *monomial {
	key := [2]*monomial{a, b}
	if s.ratios[key] == nil {
		s.ratios[key] = s.times(a, s.power(b, unit.Neg()))
	}
	return s.ratios[key]
}

func (s *scale) power(m *monomial, n algebra.Form) *monomial {
	return s.exp(s.scaled(s.log(m), term{n, s.one}))
}

// scaled multiplies each of terms by factor.
func (s *scale) scaled(terms []term, factor term) []term {
	result := make([]term, len(terms))
	for i, t := range terms {
		result[i] = term{s.ring.Mul(t.c, factor.c), s.times(t.m, factor.m)}
	}
	return result
}

// compare is 1 if a/b tends to ∞, -1 if it tends to 0, and 0 if it is 1.
func (s *scale) compare(a, b *monomial) int {
	s.meter.Spend(60)
	switch {
	case a == b:
		return 0
	case a.level >= 0 && b.level >= 0:
		return min(1, max(-1, b.level-a.level))
	}
	key := [2]*monomial{a, b}
	order, known := s.orders[key]
	if !known {
		order = s.compareLogs(s.log(a), s.log(b))
		s.orders[key] = order
	}
	return order
}

// compareLogs is the sign of the leading term of a - b.
func (s *scale) compareLogs(a, b []term) int {
	for ; len(a) > 0 || len(b) > 0; a, b = a[1:], b[1:] {
		switch {
		case len(b) == 0 || len(a) > 0 && s.compare(a[0].m, b[0].m) > 0:
			return s.sign(a[0].c)
		case len(a) == 0 || s.compare(a[0].m, b[0].m) < 0:
			return -s.sign(b[0].c)
		}
		if order := s.sign(s.ring.Sub(a[0].c, b[0].c)); order != 0 {
			return order
		}
	}
	return 0
}

// growth compares m with 1.
func (s *scale) growth(m *monomial) int { return s.compare(m, s.one) }

func (s *scale) sign(c algebra.Form) int {
	sign, known := s.signOf(c)
	if !known {
		s.meter.GiveUp(why.NearZero)
	}
	return sign
}

// derivative is dm/dt, exactly, with a first coefficient that is not zero.
func (s *scale) derivative(m *monomial) []term {
	if m.level >= 0 {
		slope := s.one
		for k := range m.level {
			slope = s.over(slope, s.logOfT(k))
		}
		return []term{{unit, slope}}
	}
	var terms []term
	for _, t := range m.log {
		terms = append(terms, s.scaled(s.derivative(t.m), term{t.c, m})...)
	}
	return slices.DeleteFunc(s.combine(terms), func(t term) bool { return s.sign(t.c) == 0 })
}
