package calculus

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// Derivative is that of u, with a value just where u is differentiable from both sides.
//
// Off its singular points that is the chain rule, on the domain of u. At one of them, u has a
// derivative if its difference quotient has one finite limit from both sides. It has none
// if those limits are known and are not so.
func (b *Builder) Derivative(u *expr.Node) (*expr.Node, error) {
	slope := expr.Derivative(b.m, u)
	partials := expr.Partials(b.m, u)
	if partials == nil {
		return slope, nil
	}
	factors := []*expr.Node{slope, expr.Pow(u, 0)}
	edges := edgesOf(b.m, u)
	if edges == nil {
		return expr.Product(factors...), nil
	}
	if u.Parameters != nil {
		return nil, doubt{"with a parameter in it, it is not known where " + edges[0].String() + " is differentiable", why.NoMethod}
	}
	window, period := b.finder.Line(), b.finder.Period(u)
	if period != nil {
		window, _ = b.finder.Window(expr.Neg(period), period, false, false)
	}
	chart := b.finder.Domain(expr.Valued(b.m, u), window)
	var patches [][2]*expr.Node // claims, and the values where they hold
	for i, piece := range chart {
		if piece.State == roots.Unsure && !b.regularOn(edges, piece) {
			return nil, doubt{"it is not known where the function is differentiable " + b.survey.Place(roots.Chart{piece}), piece.Why}
		}
		if !piece.InDomain() || piece.Regular() {
			continue
		}
		if u.Free {
			return nil, doubt{"with a free integral in it, it is not known whether the function is differentiable " + b.survey.Place(roots.Chart{piece}), why.NoMethod}
		}
		value, err := b.slopeOn(u, chart, i)
		switch {
		case err != nil:
			return nil, err
		case value != nil && period != nil:
			return nil, doubt{"its derivative would need a value of its own at infinitely many points", why.NoMethod}
		case value != nil:
			patches = append(patches, [2]*expr.Node{b.within(piece), value})
		case b.finder.Domain(slope, piece.Window())[0].State != roots.Outside:
			away := expr.Sub(expr.X, b.finder.ConstantAt(piece.Lo))
			if period != nil {
				away = expr.Call(expr.Sine, nil, expr.Div(expr.Product(expr.Pi, away), period))
			}
			factors = append(factors, expr.Pow(expr.Inv(away), 0))
		}
	}
	result := expr.Product(factors...)
	for _, patch := range slices.Backward(patches) {
		result = expr.If(patch[0], patch[1], result)
	}
	return result, nil
}

// edgesOf lists the operations that may give u a value at a point where the chain rule does not hold.
func edgesOf(m *budget.Meter, u *expr.Node) (edges []*expr.Node) {
	for _, n := range expr.Partials(m, u) {
		domain := n.Domain()
		if n.HasX && (n.Op == expr.OpIf || slices.ContainsFunc(domain.Singular, domain.Contains) || n.From != nil && edgesOf(m, n.Body) != nil) {
			edges = append(edges, n)
		}
	}
	return edges
}

// regularOn reports whether none of the operations is at such a point on the piece.
func (b *Builder) regularOn(edges []*expr.Node, piece roots.Piece) bool {
	return !slices.ContainsFunc(b.finder.Domain(expr.Valued(b.m, expr.Sum(edges...)), piece.Window()), func(p roots.Piece) bool {
		return p.State != roots.Outside && !p.Regular()
	})
}

// slopeOn is the derivative of u on piece i of its chart, which is singular, or nil if it has none there.
func (b *Builder) slopeOn(u *expr.Node, chart roots.Chart, i int) (*expr.Node, error) {
	piece := chart[i]
	if !piece.IsPoint() {
		return expr.Derivative(b.m, b.finder.FormOn(u, piece)), nil
	}
	sides := map[int]roots.Piece{-1: chart[i-1], 1: chart[i+1]}
	if sides[-1].State == roots.Outside || sides[1].State == roots.Outside {
		return nil, nil
	}
	unknown := func(reason why.Reason) error {
		return doubt{"it is not known whether the function is differentiable " + b.survey.Place(roots.Chart{piece}), reason.Or(why.NoMethod)}
	}
	// The limit of the difference quotient is the definition, and needs no continuity.
	at := b.finder.ConstantAt(piece.Lo)
	value := expr.Substitute(b.m, b.finder.FormOn(u, piece), at)
	var limits []roots.Limit
	for _, side := range []int{-1, 1} {
		if !sides[side].InDomain() {
			return nil, unknown(sides[side].Why)
		}
		limit := b.finder.LimitAt(expr.Div(expr.Sub(b.finder.FormOn(u, sides[side]), value), expr.Sub(expr.X, at)), sides[side], side)
		if limit.None || limit.Infinite != 0 {
			return nil, nil
		}
		limits = append(limits, limit)
	}
	if limits[0].Value == nil || limits[1].Value == nil {
		return nil, unknown(limits[0].Why.Or(limits[1].Why))
	}
	switch order, known := b.finder.CompareLimits(limits[0], limits[1]); {
	case !known:
		return nil, unknown(why.NearZero)
	case order != 0:
		return nil, nil
	}
	return limits[0].Value, nil
}

// within is the claim that x lies in the piece.
func (b *Builder) within(piece roots.Piece) *expr.Node {
	if piece.IsPoint() {
		return expr.Compare(expr.X, interval.Zero, b.finder.ConstantAt(piece.Lo))
	}
	tests := []*expr.Node{expr.Compare(expr.X, interval.Zero, expr.X)}
	for i, end := range []*roots.Point{piece.Lo, piece.Hi} {
		if end.Infinite() == 0 {
			tests = append(tests, expr.Compare(expr.X, interval.SignOf(1-2*i), b.finder.ConstantAt(end)))
		}
	}
	return expr.Join(expr.OpAll, tests[min(1, len(tests)-1):]...)
}
