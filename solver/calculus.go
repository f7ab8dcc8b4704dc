package solver

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/real/calculus"
	"github.com/eisf-lang/eisf/solver/internal/real/value"
	"github.com/eisf-lang/eisf/solver/internal/sequence/strategy"
)

// An End of an integral, or the point of a limit, is At unless Infinite is 1 or -1.
type End struct {
	At       Expr
	Infinite int
}

func (e End) inner() calculus.End {
	if e.Infinite != 0 {
		return calculus.End{Infinite: max(-1, min(1, e.Infinite))}
	}
	return calculus.End{At: e.At.node}
}

// Integral is that of u from one end to the other. Each end may vary with x. At a constant
// end it may be improper, and between two of them u may lack a value at isolated points.
//
// The error says why it diverges or has no meaning, unless it is [ErrUndecided] or [ErrOverBudget].
func Integral(ctx context.Context, u Expr, from, to End, opts Options) (Expr, error) {
	a, b := from.inner(), to.inner()
	if parts := slices.DeleteFunc([]*expr.Node{u.node, a.At, b.At}, func(n *expr.Node) bool { return n == nil }); expr.Sum(parts...).Parameters != nil {
		if expr.Sum(parts...).Indefinite {
			return Expr{}, ErrNoValue
		}
		return build(ctx, opts, func(builder *calculus.Builder) (*expr.Node, error) { return builder.Parametric(u.node, a, b) })
	}
	return build(ctx, opts, func(builder *calculus.Builder) (*expr.Node, error) { return builder.Integral(u.node, a, b) }, u.node, a.At, b.At)
}

// Limit is that of e as x tends to a constant or to infinity: from the left if side is -1, and from
// the right if it is 1. With side 0, the sides that lie in the domain must agree. Its digits may be
// "-inf" or "inf", and it is [ValueUndefined] only where there is proved to be none.
func Limit(ctx context.Context, e Expr, at End, side int, opts Options) (Value, error) {
	digits, err := opts.digits()
	point := at.inner()
	switch {
	case err != nil:
		return Value{}, err
	case side < -1 || side > 1 || side != 0 && side == point.Infinite:
		return Value{}, errors.New("the point has no such side")
	}
	return opts.value("limit", digits, func(o Options, digits int, found *value.Result) error {
		_, err := build(ctx, o, func(b *calculus.Builder) (*expr.Node, error) {
			return nil, b.Limit(e.node, point, side, digits, found)
		}, e.node, point.At)
		return err
	})
}

// Solution is the one root of u on an interval, with both its ends, as a constant. The error lists
// the roots if there is not just one, unless it is [ErrUndecided] or [ErrOverBudget].
func Solution(ctx context.Context, u Expr, on Interval, opts Options) (Expr, error) {
	lo, hi := on.ends()
	return build(ctx, opts, func(b *calculus.Builder) (*expr.Node, error) { return b.Solution(u.node, lo, hi, strategy.Verified) }, u.node, lo, hi)
}

// build runs a job on inputs that must have values, of which some may be nil.
func build(ctx context.Context, opts Options, job func(*calculus.Builder) (*expr.Node, error), inputs ...*expr.Node) (result Expr, err error) {
	var present []Expr
	for _, input := range inputs {
		if input != nil && input.Free {
			return result, noValue(input)
		}
		present = append(present, Expr{input})
	}
	stopped := opts.run(ctx, func(m *budget.Meter) { result.node, err = job(calculus.New(m)) }, present...)
	if err = cmp.Or(stopped, err); err != nil {
		return Expr{}, err
	}
	return result, nil
}

// derivative is the built-in diff.
func derivative(ctx context.Context, u Expr, opts Options) (result Expr, err error) {
	stopped := opts.run(ctx, func(m *budget.Meter) { result.node, err = calculus.New(m).Derivative(u.node) }, u)
	return result, cmp.Or(stopped, err)
}
