package solver

import (
	"context"
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
)

// ErrTooLarge reports a number or a whole exponent beyond the limits.
var ErrTooLarge = expr.ErrTooLarge

// An Expr is an immutable Exp-Int expression in x. Expressions share their
// operands, so using one twice costs nothing. The zero Expr is not valid.
type Expr struct{ node *expr.Node }

func nodes(operands []Expr) []*expr.Node {
	result := make([]*expr.Node, len(operands))
	for i, operand := range operands {
		result[i] = operand.node
	}
	return result
}

// X is the variable.
func X() Expr { return Expr{expr.X} }

// Number is the rational r.
func Number(r *big.Rat) Expr { return Expr{expr.Number(new(big.Rat).Set(r))} }

// Sum adds terms.
func Sum(terms ...Expr) Expr { return Expr{expr.Sum(nodes(terms)...)} }

// Product multiplies factors.
func Product(factors ...Expr) Expr { return Expr{expr.Product(nodes(factors)...)} }

// Neg is -u.
func Neg(u Expr) Expr { return Expr{expr.Neg(u.node)} }

// Inv is 1/u.
func Inv(u Expr) Expr { return Expr{expr.Inv(u.node)} }

// Power is a^b: a product if b is a whole number, and exp(b*log(a)) otherwise.
// The error is [ErrTooLarge].
func Power(a, b Expr) (Expr, error) {
	node, err := expr.Power(a.node, b.node)
	return Expr{node}, err
}

// Compose is f with u in place of x. It is undefined where u is.
func Compose(ctx context.Context, f, u Expr, opts Options) (result Expr, err error) {
	err = opts.run(ctx, func(m *budget.Meter) { result.node = compose(m, f.node, u.node) }, f, u)
	return result, err
}

func compose(m *budget.Meter, f, u *expr.Node) *expr.Node {
	if !f.HasX && u.Op != expr.OpX && u.Op != expr.OpNumber {
		return expr.Product(f, expr.Pow(u, 0))
	}
	return expr.Substitute(m, f, u)
}

// Derivative is the paper's D(e).
func Derivative(ctx context.Context, e Expr, opts Options) (result Expr, err error) {
	err = opts.run(ctx, func(m *budget.Meter) { result.node = expr.Derivative(m, e.node) }, e)
	return result, err
}

// Key identifies e by content, for caches. It may change between releases.
func (e Expr) Key() [32]byte { return e.node.ID }

// IsConstant reports whether e is written without x.
func (e Expr) IsConstant() bool { return !e.node.HasX }

// Rational is the value of e if it is rational arithmetic, and nil otherwise.
func (e Expr) Rational() *big.Rat {
	if e.node.Op != expr.OpNumber {
		return nil
	}
	return new(big.Rat).Set(e.node.Value)
}

// Text is e as .ei text. Shared operands are written out, so it fails with
// [ErrOverBudget] past limit bytes.
func (e Expr) Text(limit int) (string, error) {
	text, whole := expr.Text(e.node, limit)
	if !whole {
		return "", ErrOverBudget
	}
	return text, nil
}

// String is e as .ei text, cut at a length that suits a message.
func (e Expr) String() string { return e.node.String() }
