package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/real/value"
)

// MaxDigits is the most that [Options.Digits] may be.
const MaxDigits = 100_000

// ErrNoValue reports an expression that holds an int(u) with no constant of integration, or a [Parameter].
var ErrNoValue = errors.New("int(u) is only some antiderivative; a value needs int(u, a), the integral from a constant a")

// A parameterError is the [ErrNoValue] of an expression that has this parameter.
type parameterError string

func (name parameterError) Error() string { return "the parameter " + string(name) + " needs a value" }

func (parameterError) Is(target error) bool { return target == ErrNoValue }

// noValue is the error for inputs of which one is free.
func noValue(inputs ...*expr.Node) error {
	for _, input := range inputs {
		if input.Parameters != nil {
			return parameterError(input.Parameters[0])
		}
	}
	return ErrNoValue
}

// An Enclosure pins down a real number by decimals, with Lo <= the number <= Hi.
// The ends of the line are "-inf" and "inf".
type Enclosure struct {
	Lo, Hi string
	// Approx is the number, rounded to the digits asked for. For an end of a [Span]
	// or a pole it has only the digits that are known, and is "" if none are.
	Approx string
	// Exact is the number as .ei text, such as "1/3", if that is proved and short, or else "".
	Exact string
}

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
		return Value{}, noValue(e.node, at.node)
	}
	return opts.value("value", digits, func(o Options, digits int, found *value.Result) error {
		return o.run(ctx, func(m *budget.Meter) { value.Find(m, e.node, at.node, digits, found) }, e, at)
	})
}

// value runs a search for the digits of a number. If the budget ends before there are any
// bounds, a further quarter of it goes to finding rough ones.
func (o Options) value(what string, digits int, find func(Options, int, *value.Result) error) (Value, error) {
	const roughDigits = 6
	found := value.Result{Why: "the " + what + " needs more work than the budget allows"}
	err := find(o, digits, &found)
	if errors.Is(err, ErrOverBudget) && found.Lo == "" && digits > roughDigits {
		var rough value.Result
		o.Budget = cmp.Or(o.Budget, 1) / 4
		err = find(o, roughDigits, &rough)
		found.Lo, found.Hi = rough.Lo, rough.Hi
	}
	if err != nil && !errors.Is(err, ErrOverBudget) {
		return Value{}, err
	}
	return valueOf(found), nil
}

func valueOf(found value.Result) Value {
	status := ValueOK
	switch {
	case found.Undefined:
		status = ValueUndefined
	case found.Why != "":
		status = ValueUndecided
	}
	return Value{status, Enclosure(found.Enclosure), found.Why}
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
