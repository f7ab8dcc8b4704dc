package field

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/factor"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/exact/upoly"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// A polynomial that takes more than this to place is left out, which only makes the
// cells larger than they could be.
const (
	maxCutDegree = 64
	cutWork      = 20_000_000
)

// A line is what the polynomials in x alone say about the domain.
type line struct {
	boundary  upoly.Poly // square-free, and not zero on the domain
	roots     []upoly.Root
	positives []upoly.Poly // each has its roots among those of boundary
	cached    []cell
	empty     bool // no point is left; the cells are then those from before
}

// A cell is the interval between two neighbouring roots of the boundary.
type cell struct {
	hull  upoly.Interval // holds the cell
	exact bool           // hull is the cell
	point *big.Rat       // in the cell
}

// dense is p, or nil if p is not a small polynomial in x.
func dense(m *budget.Meter, p poly.Poly) upoly.Poly {
	if low, high := p.Span(poly.X); p.Top() != poly.X || low < 0 || high > maxCutDegree {
		return nil
	}
	coefficients, low := factor.InX(m, p)
	return append(make(upoly.Poly, low), coefficients...)
}

// cut notes that p is not zero on the domain, and reports whether it could use that.
func (l *line) cut(m *budget.Meter, p poly.Poly) bool {
	q := dense(m, p)
	return q != nil && m.Try(cutWork, func() {
		if l.boundary != nil {
			q = upoly.Without(m, q, l.boundary)
		}
		if q.Degree() == 0 {
			return
		}
		if q = q.SquareFree(m); l.boundary != nil {
			q = upoly.Mul(m, q, l.boundary)
		}
		l.roots = q.Roots(m)
		l.boundary, l.cached = q, nil
	})
}

// keep notes that p is positive on the domain, and reports whether that is news.
func (l *line) keep(m *budget.Meter, p poly.Poly) bool {
	if !l.cut(m, p) {
		return false
	}
	q, before := dense(m, p), l.cells(m)
	after := slices.DeleteFunc(slices.Clone(before), func(c cell) bool { return q.SignAt(m, c.point) < 0 })
	if l.empty = l.empty || len(after) == 0; l.empty || len(after) == len(before) {
		return false
	}
	l.positives, l.cached = append(l.positives, q), after
	return true
}

// cells covers the domain.
func (l *line) cells(m *budget.Meter) []cell {
	if l.cached != nil {
		return l.cached
	}
	var all []cell
	for i := range len(l.roots) + 1 {
		var inner upoly.Interval
		var c cell
		if i > 0 {
			c.hull.Lo, inner.Lo = l.roots[i-1].Lo, l.roots[i-1].Hi
		}
		if i < len(l.roots) {
			c.hull.Hi, inner.Hi = l.roots[i].Hi, l.roots[i].Lo
		}
		c.exact, c.point = c.hull == inner, inner.Inside()
		all = append(all, c)
	}
	l.cached = slices.DeleteFunc(all, func(c cell) bool {
		return slices.ContainsFunc(l.positives, func(p upoly.Poly) bool { return p.SignAt(m, c.point) < 0 })
	})
	return l.cached
}

// signs is those of p on c.
func (l *line) signs(m *budget.Meter, p upoly.Poly, c cell) Signs {
	simple := p
	if !c.exact {
		simple = upoly.Without(m, p, l.boundary)
	}
	if !simple.RootFree(m, c.hull) {
		return AnySign
	}
	return interval.SignOf(p.SignAt(m, c.point))
}
