// Package value finds the values of an expression: at one point to any number of
// certain digits, and at many for a graph.
package value

import (
	"fmt"
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
)

// A Result is what is proved about a value. Its digits are certain if Why is "".
type Result struct {
	Enclosure
	Undefined bool
	Why       string
}

// Bits beyond those of the digits, at which the search ends if the budget does
// not end it. It ends sooner if a part has overflowed or underflowed.
const (
	maxExtraBits           = 1 << 20
	maxExtraBitsOutOfRange = 1 << 11
)

// A calculation is that of e at the constant at.
type calculation struct {
	m          *budget.Meter
	ev         *enclose.Evaluator
	finder     *roots.Finder
	e, at      *expr.Node
	constant   *expr.Node // equal to it, once it is proved to have a value
	point      roots.Piece
	simplified map[expr.ID]*expr.Node
}

// Find raises the precision until the digits of e at the constant at are certain. It keeps
// in result the best answer so far, which stands if the budget runs out.
func Find(m *budget.Meter, e, at *expr.Node, digits int, result *Result) {
	c := &calculation{m: m, finder: roots.NewFinder(m), e: e, at: at, simplified: map[expr.ID]*expr.Node{}}
	c.ev = c.finder.Evaluator()
	for extra := uint(29); extra <= maxExtraBits; extra = 2*extra + bitsOf(digits)/2 {
		prec := bitsOf(digits) + extra
		if *result = c.attempt(digits, prec); result.Why == "" || result.Undefined {
			return
		}
		if part := c.outOfRange(prec); part != nil {
			result.Why = fmt.Sprintf("%v is beyond the range of numbers, about 1e-646456993 to 1e+646456992 in size", part)
			if extra > maxExtraBitsOutOfRange {
				return
			}
		}
	}
}

// FindClosed is [Find] for a constant, which it also gives in closed form if that is short.
func FindClosed(m *budget.Meter, constant *expr.Node, digits int, result *Result) {
	Find(m, constant, expr.Zero, digits, result)
	if result.Why == "" && result.Exact == "" {
		result.Exact = closedForm(algebra.Simplify(m, constant))
	}
}

func bitsOf(digits int) uint { return uint(digits)*3322/1000 + 1 }

// attempt is what one precision shows.
func (c *calculation) attempt(digits int, prec uint) Result {
	// The prover of domains goes up to algebra.MaxPrecision unasked.
	if c.constant == nil && (c.point.Lo == nil || prec > algebra.MaxPrecision) {
		c.constant, c.point = c.finder.At(c.e, c.at, prec)
	}
	if c.constant == nil {
		return c.flaw(c.point)
	}
	v := c.rangeOf(c.constant, prec)
	if exact := c.exact(c.constant, v); exact.Op == expr.OpNumber {
		return Result{Enclosure: Rational(exact.Value, digits)}
	}
	c.m.Spend(int64(prec) * int64(20+prec/400)) // for the decimals
	return Round(v, digits)
}

func (c *calculation) rangeOf(constant *expr.Node, prec uint) interval.Interval {
	return c.ev.Range(constant, interval.Int(0), prec)
}

// exact is the constant as a number if it is proved to be one. Algebra is tried
// only if its enclosure v holds a short fraction.
func (c *calculation) exact(constant *expr.Node, v interval.Interval) *expr.Node {
	if v.IsZero() {
		return expr.Zero
	}
	const shortBits = 64
	if constant.Op == expr.OpNumber || v.Sign() != 0 && (!v.IsFinite() || algebra.SimplestIn(v, shortBits) == nil) {
		return constant
	}
	if c.simplified[constant.ID] == nil {
		c.simplified[constant.ID] = algebra.Simplify(c.m, constant)
	}
	return c.simplified[constant.ID]
}

// Round gives the digits of v, or says why it cannot.
func Round(v interval.Interval, digits int) (result Result) {
	needed := bitsOf(digits)
	switch result.Enclosure = Bounds(v, digits); {
	case v.IsZero():
		result.Enclosure = Rational(new(big.Rat), digits)
	case v.Narrow(int(needed) + 16):
		result.Approx = enclose.Decimal(v.Mid(needed+64), digits, big.ToNearestEven)
	case v.Sign() == 0 && v.IsFinite() && v.Mag().MantExp(nil) < 0:
		result.Why = "the value is too near 0 to tell from it within the budget, and is not proved to be 0"
	default:
		result.Why = fmt.Sprintf("%d digits need more work than the budget allows", digits)
	}
	return result
}
