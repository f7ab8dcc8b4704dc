// Package calculus builds the expressions that need a proof before they mean anything:
// integrals between two ends, derivatives, and solutions.
package calculus

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/claim"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// A Builder works on one budget. Its errors are sentences. One that is [claim.ErrUndecided]
// or [budget.ErrExceeded] does not say that the expression has no meaning.
type Builder struct {
	m      *budget.Meter
	finder *roots.Finder
	survey *claim.Survey // words points
}

// New returns a Builder that charges m.
func New(m *budget.Meter) *Builder {
	finder := roots.NewFinder(m)
	return &Builder{m, finder, claim.New(m, finder, claim.MessageDigits)}
}

// A doubt is the error of something that is not known, for a reason.
type doubt struct {
	what   string
	reason why.Reason
}

func (d doubt) Error() string { return d.what + ": " + d.reason.String() }

func (d doubt) Is(target error) bool {
	return target == claim.ErrUndecided || d.reason == why.Budget && target == budget.ErrExceeded
}

// An End of an integral is an expression, or infinite.
type End struct {
	At       *expr.Node
	Infinite int
}

func (e End) varies() bool { return e.At != nil && e.At.HasX }

// beside is the open half-line to the right of an end if side is 1, and to its left if it is -1.
func (b *Builder) beside(end End, side int) (roots.Chart, error) {
	if side < 0 {
		return b.survey.Window(nil, end.At, false, false)
	}
	return b.survey.Window(end.At, nil, false, false)
}

// Integral is that of u from one end to the other. Between constant ends u may lack a value at
// isolated points, and each improper part must converge by itself.
func (b *Builder) Integral(u *expr.Node, from, to End) (*expr.Node, error) {
	for _, end := range []*expr.Node{from.At, to.At} {
		if end != nil && !end.HasX {
			if _, err := b.survey.Window(end, nil, false, false); err != nil {
				return nil, err
			}
		}
	}
	switch {
	case from.varies() && to.varies():
		return b.betweenVarying(u, from.At, to.At)
	case from.varies():
		reversed, err := b.Integral(u, to, from)
		if err != nil {
			return nil, err
		}
		return expr.Neg(reversed), nil
	case to.varies():
		return b.toVarying(u, from, to.At)
	case from.Infinite != 0 && from.Infinite == to.Infinite:
		return nil, errors.New("both its ends are the same infinity")
	}
	sign := int64(1)
	if from.Infinite > 0 || to.Infinite < 0 || from.At != nil && to.At != nil && b.order(from.At, to.At) > 0 {
		from, to, sign = to, from, -1
	}
	window, err := b.survey.Window(from.At, to.At, true, true)
	if err != nil {
		return nil, err
	}
	total, err := b.over(u, window)
	if err != nil {
		return nil, err
	}
	if !u.Free && b.finder.Cancels(u, from.At, to.At, window) {
		return expr.Zero, nil
	}
	return expr.Product(expr.Int(sign), total), nil
}

// order is the sign of p - q, or 0 if that is not found.
func (b *Builder) order(p, q *expr.Node) int {
	order, _ := b.finder.CompareLimits(roots.Limit{Value: p}, roots.Limit{Value: q})
	return order
}

// over sums the integrals over the cells of u's domain in a window.
func (b *Builder) over(u *expr.Node, window roots.Chart) (*expr.Node, error) {
	chart := b.finder.Domain(u, window)
	if chart.Nowhere() && len(chart) == 1 {
		return nil, fmt.Errorf("its integrand is undefined %s", b.survey.Place(chart))
	}
	var terms []*expr.Node
	for _, cell := range chart {
		switch {
		case cell.IsPoint() && cell.State != roots.Unsure:
			continue
		case cell.State == roots.Outside:
			return nil, fmt.Errorf("its integrand is undefined %s", b.survey.Place(roots.Chart{cell}))
		case cell.State == roots.Unsure:
			return nil, doubt{"its integrand is not known to be defined " + b.survey.Place(roots.Chart{cell}), cell.Why}
		}
		term, err := b.overCell(b.finder.FormOn(u, cell), cell)
		if err != nil {
			return nil, err
		}
		terms = append(terms, term)
	}
	return expr.Sum(terms...), nil
}

func (b *Builder) overCell(u *expr.Node, cell roots.Piece) (*expr.Node, error) {
	regular := func(p *roots.Point) bool { return p.Infinite() == 0 && b.finder.Domain(u, p.Window())[0].Regular() }
	switch lo, hi := regular(cell.Lo), regular(cell.Hi); {
	case lo && hi:
		return expr.Integral(u, b.finder.ConstantAt(cell.Lo), b.finder.ConstantAt(cell.Hi)), nil
	case lo:
		return b.toEnd(u, cell, roots.Exactly(b.finder.ConstantAt(cell.Lo)), -1)
	case hi:
		left, err := b.toEnd(u, cell, roots.Exactly(b.finder.ConstantAt(cell.Hi)), 1)
		return expr.Neg(left), err
	}
	mid := b.finder.Witness(cell)
	left, errLeft := b.toEnd(u, cell, mid, 1)
	right, errRight := b.toEnd(u, cell, mid, -1)
	if errors.Is(errLeft, claim.ErrUndecided) && errRight != nil { // that it diverges is more to the point
		errLeft = nil
	}
	return expr.Sub(right, left), cmp.Or(errLeft, errRight)
}

// toEnd is the integral of u from a point to one end of a cell, the left if side is 1. With an
// error it is 0.
func (b *Builder) toEnd(u *expr.Node, cell roots.Piece, from *roots.Point, side int) (*expr.Node, error) {
	start := b.finder.ConstantAt(from)
	var limit roots.Limit
	if p := b.finder.Primitive(expr.Integral(u, start, expr.X)); p != nil {
		limit = b.finder.LimitAt(expr.Sub(p, expr.Substitute(b.m, p, start)), cell, side)
	}
	if !limit.Known() && !limit.None {
		limit = b.finder.Improper(u, cell, from, side)
	}
	switch at := b.survey.Approach(cell, side); {
	case limit.Value != nil:
		return limit.Value, nil
	case limit.Infinite != 0:
		return expr.Zero, fmt.Errorf("it diverges to %s %s", map[int]string{-1: "-inf", 1: "inf"}[-side*limit.Infinite], at)
	case limit.None:
		return expr.Zero, fmt.Errorf("it diverges, with no limit, %s", at)
	default:
		return expr.Zero, doubt{"it is not proved to converge " + at, limit.Why}
	}
}

// toVarying is the integral from a constant end. From an improper one it has a value on each
// side on which it converges, as far as the next point where u has none, and is 0 at that end.
func (b *Builder) toVarying(u *expr.Node, from End, to *expr.Node) (*expr.Node, error) {
	if from.At != nil && b.finder.Domain(u, roots.Exactly(from.At).Window())[0].InDomain() {
		return expr.Integral(u, from.At, to), nil
	}
	var branches []*expr.Node
	var failure error
	for _, side := range []int{1, -1} {
		if from.Infinite == side {
			continue
		}
		window, err := b.beside(from, side)
		if err != nil {
			return nil, err
		}
		switch cell := b.finder.Domain(u, window).At(side); cell.State {
		case roots.Outside:
		case roots.Unsure:
			return nil, doubt{"its integrand is not known to be defined " + b.survey.Approach(cell, side), cell.Why}
		default:
			anchor := b.finder.Witness(cell)
			back, err := b.toEnd(b.finder.FormOn(u, cell), cell, anchor, side)
			if errors.Is(err, claim.ErrUndecided) {
				return nil, err
			} else if failure = cmp.Or(failure, err); err == nil {
				branches = append(branches, expr.Sub(expr.Integral(u, b.finder.ConstantAt(anchor), to), back))
			}
		}
	}
	beyond := func(signs interval.Signs) *expr.Node { return expr.Compare(to, signs, from.At) }
	switch len(branches) {
	case 0:
		return nil, cmp.Or(failure, errors.New("its integrand is undefined next to its constant end"))
	case 1:
		if from.At == nil {
			return branches[0], nil
		}
		return expr.If(beyond(interval.Zero), expr.Zero, branches[0]), nil
	}
	return expr.If(beyond(interval.Positive), branches[0], expr.If(beyond(interval.Negative), branches[1], expr.Zero)), nil
}

// betweenVarying is the difference of two integrals from a point of the interval of u's domain
// that holds the lower end.
func (b *Builder) betweenVarying(u, from, to *expr.Node) (result *expr.Node, err error) {
	const mostIntervals = 16
	b.survey.Chart = b.finder.Domain(u, b.finder.Line())
	if i := slices.IndexFunc(b.survey.Chart, func(p roots.Piece) bool { return p.State == roots.Unsure }); i >= 0 {
		if !b.finder.Evaluator().Status(u, interval.Whole(), 64).Defined {
			return nil, doubt{"it is not known where its integrand is defined", b.survey.Chart[i].Why}
		}
		b.survey.Chart = b.finder.Line()
	}
	runs := b.survey.Runs(roots.Piece.InDomain)
	if len(runs) == 0 || len(runs) > mostIntervals {
		return nil, fmt.Errorf("the domain of its integrand must have from 1 to %d intervals", mostIntervals)
	}
	for _, run := range slices.Backward(runs) {
		home := run[max(0, slices.IndexFunc(run, func(p roots.Piece) bool { return !p.IsPoint() }))]
		anchor := b.finder.ConstantAt(b.finder.Witness(home))
		own := expr.Sub(expr.Integral(u, anchor, to), expr.Integral(u, anchor, from))
		if result != nil {
			own = expr.If(expr.Compare(from, interval.Negative|interval.Zero, b.finder.ConstantAt(run[len(run)-1].Hi)), own, result)
		}
		result = own
	}
	return result, nil
}
