package special_test

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/ball"
)

type (
	calc = ball.Calc
	num  = ball.Ball
)

// builtins is exp, and the built-in functions but for those with a corner, which need no series.
var builtins = append([]*expr.Function{{
	Name:   "exp",
	Domain: func([]*big.Rat) expr.Domain { return expr.Domain{} },
	Value:  func([]*big.Rat) ball.Function { return calc.Exp },
}}, slices.DeleteFunc(slices.Clone(expr.Functions), func(fn *expr.Function) bool { return fn.Sides != nil })...)

// bind fixes the parameters of a function, given as rationals between spaces.
func bind(t testing.TB, name, parameters string) ball.Function {
	var p []*big.Rat
	for _, text := range strings.Fields(parameters) {
		r, ok := new(big.Rat).SetString(text)
		if !ok {
			t.Fatalf("bad parameter %q", text)
		}
		p = append(p, r)
	}
	return builtins[slices.IndexFunc(builtins, func(fn *expr.Function) bool { return fn.Name == name })].Value(p)
}

// encloses reports whether outer meets inner, a far tighter enclosure of a value.
func encloses(outer, inner num) bool {
	return ball.At(nil, uint(outer.Bits()+inner.Bits()+64)).Sub(outer, inner).Sign() == 0
}
