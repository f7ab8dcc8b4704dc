package solver

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// MaxDigits is the most that [Options.Digits] may be.
const MaxDigits = 100_000

// ErrNoValue reports an expression that holds an int(u) with no constant of integration.
var ErrNoValue = errors.New("int(u) is only some antiderivative; a value needs int(u, a), the integral from a constant a")

// A ValueStatus says what is proved about a value.
type ValueStatus string

// The outcomes of [Eval].
const (
	ValueOK        ValueStatus = "ok"        // it exists, and its digits are certain
	ValueUndefined ValueStatus = "undefined" // it does not exist
	ValueUndecided ValueStatus = "undecided" // neither is proved
)

// A Value is an expression's value at a point.
type Value struct {
	Status ValueStatus
	// Enclosure is complete if Status is ValueOK. Approx is then correctly rounded,
	// but for a value next to a tie, where it may be either neighbour. A value that
	// exists but whose digits are undecided has only Lo and Hi.
	Enclosure
	// Why is a sentence for any other Status. It names the subexpression at fault.
	Why string
}

// Eval finds e at the constant at, raising precision until the digits are
// certain. Running out of budget makes the value undecided, and is no error.
func Eval(ctx context.Context, e, at Expr, opts Options) (Value, error) {
	digits, err := opts.digits()
	switch {
	case err != nil:
		return Value{}, err
	case at.node.HasX:
		return Value{}, errors.New("the point must be a constant")
	case e.node.Free || at.node.Free:
		return Value{}, ErrNoValue
	}
	value := Value{Status: ValueUndecided, Why: "the value needs more work than the budget allows"}
	err = opts.run(ctx, func(m *budget.Meter) { evaluate(m, e.node, at.node, digits, &value) }, e, at)
	if err != nil && !errors.Is(err, ErrOverBudget) {
		return Value{}, err
	}
	return value, nil
}

func (o Options) digits() (int, error) {
	switch {
	case o.Digits < 0 || o.Digits > MaxDigits:
		return 0, fmt.Errorf("the number of digits must be from 1 to %d", MaxDigits)
	case o.Digits == 0:
		return 20, nil
	}
	return o.Digits, nil
}

// Bits beyond those of the digits, at which the search ends if the budget does
// not end it. It ends sooner if a part has overflowed or underflowed.
const (
	maxExtraBits           = 1 << 20
	maxExtraBitsOutOfRange = 1 << 11
)

// evaluate keeps in value the best answer so far, which stands if the budget runs out.
func evaluate(m *budget.Meter, e, at *expr.Node, digits int, value *Value) {
	s := newSettler(m, at)
	for extra := uint(29); extra <= maxExtraBits; extra = 2*extra + bitsOf(digits)/2 {
		prec := bitsOf(digits) + extra
		if *value = attempt(s, e, digits, prec); value.Status != ValueUndecided {
			return
		}
		if part := s.outOfRange(e, prec); part != nil {
			value.Why = fmt.Sprintf("%v is beyond the range of numbers, about 1e-646456993 to 1e+646456992 in size", part)
			if extra > maxExtraBitsOutOfRange {
				return
			}
		}
	}
}

func bitsOf(digits int) uint { return uint(digits)*3322/1000 + 1 }

// attempt is what one precision shows.
func attempt(s *settler, e *expr.Node, digits int, prec uint) Value {
	constant, flaw := s.settle(e, prec)
	if flaw != nil {
		return *flaw
	}
	v := s.rangeOf(constant, prec)
	if constant = s.exact(constant, v); constant.Op == expr.OpNumber {
		return Value{Status: ValueOK, Enclosure: rationalEnclosure(constant.Value, digits)}
	}
	s.m.Spend(int64(prec) * int64(20+prec/400)) // for the decimals
	return describeValue(v, digits)
}

// describeValue rounds v, or says why it cannot.
func describeValue(v interval.Interval, digits int) Value {
	needed := bitsOf(digits)
	bounds := Enclosure{Lo: enclose.Decimal(v.Lo, digits, big.ToNegativeInf), Hi: enclose.Decimal(v.Hi, digits, big.ToPositiveInf)}
	value := Value{Status: ValueUndecided, Enclosure: bounds}
	switch {
	case v.Narrow(int(needed) + 16):
		value.Status = ValueOK
		value.Approx = enclose.Decimal(v.Mid(needed+64), digits, big.ToNearestEven)
	case v.Sign() == 0 && v.IsFinite():
		value.Why = "the value is too near 0 to tell from it within the budget, and is not proved to be 0"
	default:
		value.Why = fmt.Sprintf("%d digits need more work than the budget allows", digits)
	}
	return value
}
