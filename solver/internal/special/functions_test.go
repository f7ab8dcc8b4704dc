package special_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/ball"
	"github.com/eisf-lang/eisf/solver/internal/special"
)

type (
	calc     = ball.Calc
	num      = ball.Ball
	formula  = func(calc, num) num
	function = func(c calc, p []*big.Rat, x num) num
)

func plain(f formula) function {
	return func(c calc, _ []*big.Rat, x num) num { return f(c, x) }
}

func ordered(f func(calc, int, num) num) function {
	return func(c calc, p []*big.Rat, x num) num { return f(c, int(p[0].Num().Int64()), x) }
}

func shaped(f func(calc, *big.Rat, num) num) function {
	return func(c calc, p []*big.Rat, x num) num { return f(c, p[0], x) }
}

// functions has every built-in, and exp, by name.
var functions = map[string]function{
	"exp": plain(calc.Exp), "log": plain(calc.Log), "log2": plain(calc.Log2), "log10": plain(calc.Log10),
	"sqrt": plain(calc.Sqrt), "root": ordered(calc.Root),
	"cbrt": plain(func(c calc, x num) num { return c.Root(3, x) }),
	"asin": plain(calc.Asin), "acos": plain(calc.Acos), "atan": plain(calc.Atan),
	"sinh": plain(calc.Sinh), "cosh": plain(calc.Cosh), "tanh": plain(calc.Tanh),
	"asinh": plain(calc.Asinh), "acosh": plain(calc.Acosh), "atanh": plain(calc.Atanh),
	"sigmoid": plain(calc.Sigmoid), "gd": plain(calc.Gd),
	"erf": plain(special.Erf), "erfc": plain(special.Erfc), "erfi": plain(special.Erfi),
	"dawson": plain(special.Dawson), "dawsonm": plain(special.DawsonM),
	"Ei": plain(special.Ei), "li": plain(special.Li), "Shi": plain(special.Shi), "Chi": plain(special.Chi),
	"polylog": ordered(special.Polylog), "kummer": ordered(special.Kummer),
	"dilog":      plain(func(c calc, x num) num { return special.Polylog(c, 2, x) }),
	"lowergamma": shaped(special.LowerGamma), "uppergamma": shaped(special.UpperGamma), "ellipticf": shaped(special.EllipticF),
	"betainc": func(c calc, p []*big.Rat, x num) num { return special.BetaInc(c, p[0], p[1], x) },
}

// bind fixes the parameters of a function, given as rationals between spaces.
func bind(t testing.TB, name, parameters string) formula {
	var p []*big.Rat
	for _, text := range strings.Fields(parameters) {
		r, ok := new(big.Rat).SetString(text)
		if !ok {
			t.Fatalf("bad parameter %q", text)
		}
		p = append(p, r)
	}
	return func(c calc, x num) num { return functions[name](c, p, x) }
}

// encloses reports whether outer meets inner, a far tighter enclosure of a value.
func encloses(outer, inner num) bool {
	return ball.At(nil, uint(outer.Bits()+inner.Bits()+64)).Sub(outer, inner).Sign() == 0
}
