package enclose

import (
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// series is the Taylor series of s up to order n. Terms are made one at a time
// and on demand, so the slope of a function may mention the function itself:
// term k of F(u) needs the terms of F'(u) only up to k-1.
func (g *graph) series(s *step, n int) []span {
	g.evaluated(s)
	for len(s.terms) <= n {
		k, term := len(s.terms), zero
		switch {
		case s.status.Nowhere:
			term = interval.Whole()
		case k <= s.degree:
			term = g.term(s, k)
		}
		if len(s.terms) == k { // or else tighten has asked for it meanwhile
			s.terms = append(s.terms, term)
		}
	}
	return s.terms[:n+1]
}

// term is the k-th term of s, for k >= 1, given those before it.
func (g *graph) term(s *step, k int) span {
	switch s.kind {
	case kindVariable:
		return one
	case kindSum:
		g.spend(len(s.args), g.prec)
		return g.sum(s.args, k)
	case kindProduct:
		a, b := s.args[0], s.args[1]
		first, last := max(0, k-b.degree), min(k, a.degree)
		return g.convolve(g.series(a, k)[first:last+1], g.series(b, k)[:k-first+1])
	case kindPower:
		return g.powerTerm(s, k)
	case kindExp:
		return g.chain(s.args[0], s.terms, k)
	case kindExtreme, kindIf:
		return g.branchTerm(s, k)
	}
	if s.slope == nil {
		s.slope = g.compile(expr.Slope(g.m, s.node))
	}
	return g.chain(s.args[0], g.series(s.slope, k-1), k)
}

func (g *graph) sum(terms []*step, k int) span {
	total := zero
	for _, term := range terms {
		total = interval.Add(total, g.series(term, k)[k], g.prec)
	}
	return total
}

// chain is term k of F(u), from the series of F'(u), by F(u)' = u'*F'(u).
func (g *graph) chain(u *step, slope []span, k int) span {
	return g.divide(g.convolve(g.derivative(u, k), slope[:k]), k)
}

// derivative is the first k terms of the series of s', less those known to be 0.
func (g *graph) derivative(s *step, k int) []span {
	k = min(k, s.degree)
	return g.scale(s, g.series(s, k)[1:])
}

// scale multiplies the leading terms of s, from the first on, by their orders.
func (g *graph) scale(s *step, terms []span) []span {
	for j := len(s.scaled); j < len(terms); j++ {
		g.spend(1, g.prec)
		s.scaled = append(s.scaled, interval.Mul(terms[j], interval.Int(int64(j+1)), g.prec))
	}
	return s.scaled[:len(terms)]
}

func (g *graph) convolve(a, b []span) span {
	g.spend(1+len(a), g.prec)
	return interval.Convolve(a, b, g.prec)
}

func (g *graph) divide(a span, k int) span {
	if k == 1 {
		return a
	}
	g.spend(2, g.prec)
	return interval.Div(a, interval.Int(int64(k)), g.prec)
}
