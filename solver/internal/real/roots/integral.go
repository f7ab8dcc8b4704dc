package roots

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// integralDomain charts the interval of the integrand's domain that holds the lower limit.
func (f *Finder) integralDomain(n *expr.Node) Chart {
	key := expr.Integral(n.Body, n.From, expr.X).ID
	if f.domains[key] == nil {
		f.domains[key] = f.component(f.integrable(n.Body, f.Domain(n.Body, f.Line())), n.From)
	}
	return f.domains[key]
}

// extend charts an integrand whose singular points may never end as far as the integral n
// needs it on where, if that is bounded.
func (f *Finder) extend(n *expr.Node, where Chart) {
	if !n.Body.Waves || !slices.ContainsFunc(expr.Partials(f.m, n.Body), func(part *expr.Node) bool { return part.Waves }) {
		return
	}
	x := f.span(where)
	way := interval.Hull(f.ev.Range(n.Args[0], x, basePrecision), f.ev.Range(n.From, x, basePrecision))
	key, size := expr.Integral(n.Body, n.From, expr.X).ID, max(exponent(way.Mag()), 0)+1
	if !way.IsFinite() || size <= f.reach[key] {
		return
	}
	lo, hi := dyadic(scaled(-offCentre, size+1)), dyadic(scaled(offCentre, size+1))
	far := Piece{State: Unsure, Why: why.Oscillates}
	chart := slices.Concat(Chart{far.part(f.minusInfinity, lo, Unsure), far.part(lo, lo, Unsure)},
		f.integrable(n.Body, f.Domain(n.Body, Chart{{Lo: lo, Hi: hi}})), Chart{far.part(hi, hi, Unsure), far.part(hi, f.plusInfinity, Unsure)})
	f.domains[key], f.reach[key] = f.component(chart, n.From), size
}

// component keeps, of a chart of the line, the stretch of defined pieces around the constant from.
func (f *Finder) component(chart Chart, from *expr.Node) Chart {
	if limit := f.Constant(from); limit.State != Defined {
		return Chart{f.Line()[0].undecided(limit.State, limit.Why)}
	}
	home, start := len(chart)-1, f.constant(from)
	for i := 1; i < len(chart); i += 2 {
		order, known := f.compare(start, chart[i].Lo)
		if !known {
			return Chart{f.Line()[0].undecided(Unsure, why.TwoPoints)}
		}
		if order <= 0 {
			home = i + order
			break
		}
	}
	result := slices.Clone(chart)
	for _, direction := range []int{-1, 1} {
		barrier := Piece{State: Defined}
		for i := home; i >= 0 && i < len(chart); i += direction {
			if barrier.State != Outside && chart[i].State != Defined {
				barrier = chart[i]
			}
			result[i] = result[i].undecided(barrier.State, barrier.Why)
		}
	}
	return result
}

// reaches reports whether u lies strictly inside the domain of the integral n.
func (f *Finder) reaches(n *expr.Node, u interval.Interval) bool {
	for _, piece := range f.integralDomain(n) {
		if _, meets := interval.Intersect(f.hull(piece), u); meets && piece.State != Defined {
			return false
		}
	}
	return true
}

// integrable doubts each point of the chart of an integrand that jumps, unless it is
// bounded there: if(x == 0, 0, 1/x) has a value everywhere, and no integral across 0.
func (f *Finder) integrable(body *expr.Node, chart Chart) Chart {
	for i, p := range chart {
		if body.Jumps && p.IsPoint() && p.InDomain() && !f.ev.Range(body, f.around(p.Lo, basePrecision/2), 2*basePrecision).IsFinite() {
			chart[i] = p.undecided(Unsure, why.Unbounded)
		}
	}
	return chart
}
