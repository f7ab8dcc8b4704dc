package field

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/exprtest"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/sequence/tower"
)

// knownSigns has the signs that each function takes where its tower is defined.
var knownSigns = map[string]Signs{
	"exp(x + 1) - e*exp(x/2)^2":              Zero,
	"log(12*x) - log(3*x) - 2*log(2)":        Zero,
	"log(x^2 - 1) - log(x - 1) - log(x + 1)": Zero,
	"exp(3*log(x)) - x^3":                    Zero,
	"sqrt(x^2) - x + 0*log(x)":               Zero,
	"cbrt(x)^3 - x":                          Zero,
	"1/(x^2 - 1) - 1/(x - 1)/(x + 1)":        Zero,
	"erf(x) + erfc(x) - 1":                   Zero,
	"erfc(x) - erf(-x) - 1":                  Zero,
	"acos(x) + asin(x) - pi/2":               Zero,
	"asin(x) + acos(x) - 2*asin(1)/2":        Zero,
	"atan(x) + atan(-x)":                     Zero,
	"sqrt(x^2) - x":                          Zero | Positive,
	"sqrt(x^2) + x":                          Zero | Positive,
	"sqrt(x^2)/x":                            NotZero,
	"exp(x) - 1 - x":                         Zero | Positive,
	"log(x) - x + 1":                         Zero | Negative,
	"(exp(x) - 2)^2":                         Zero | Positive,
	"(x^2 - 2)^2*exp(x)":                     Zero | Positive,
	"erf(x) + erfc(-x) - 1":                  AnySign,
	"log(x^2) - 2*log(2)":                    AnySign,
	"exp(x) - 1 - x - 1e-30":                 AnySign,
	"exp(x) - x":                             Positive,
	"exp(2*x) - exp(x) + 1":                  Positive,
	"sqrt(x^2 + 1) - x":                      Positive,
	"log(x) - x":                             Negative,
	"1/(x^2 - 2)":                            NotZero,
	"log(x*sqrt(x^2)) + 1/(x - 2)*0 - x^2":   Negative,
}

// A sample is a function in the field of its tower. Enclosures of the expression owe
// nothing to the field, and so can judge it.
type sample struct {
	*testing.T
	*Field
	text   string
	e      *expr.Node
	a      Frac
	inside []interval.Interval // the points of the grid that are in the domain
}

var grid = []float64{-3.25, -1, -0.375, 0, 0.5625, 1, 2, 2.75}

func point(x float64) interval.Interval { return interval.Point(big.NewFloat(x)) }

func (s sample) status(t *tower.Tower, x interval.Interval) (defined, undefined bool) {
	defined = true
	for _, g := range t.Generators {
		status := s.values.Status(g.Node, x, precision)
		defined, undefined = defined && status.Defined && status.Smooth, undefined || status.Nowhere
	}
	return defined, undefined
}

func (s sample) agree(what string, got, want *expr.Node) {
	s.Helper()
	for _, x := range s.inside {
		a, b := s.values.Range(got, x, precision), s.values.Range(want, x, precision)
		if _, meet := interval.Intersect(a, b); !meet || b.IsFinite() && !a.IsFinite() {
			s.Errorf("%s: %s is %v at %v, want %v", s.text, what, a, x, b)
		}
	}
}

func withSample(t *testing.T, text string, check func(sample)) (checked bool) {
	err := budget.Run(t.Context(), budget.Default/20, func(m *budget.Meter) {
		s := sample{T: t, text: text, e: exprtest.Parse(m, text, nil)}
		source, p, err := tower.Normalize(m, s.e)
		if err != nil {
			return
		}
		s.Field = New(m, source)
		for k := range source.Generators {
			s.Take(k)
		}
		for _, x := range grid {
			if defined, _ := s.status(source, point(x)); defined {
				s.inside = append(s.inside, point(x))
			}
		}
		if checked = len(s.inside) > 0; checked && s.Empty() {
			t.Errorf("%s: the domain is called empty", text)
		} else if checked {
			s.a = s.Map(p)
			check(s)
		}
	})
	return checked && err == nil
}

func randomText(r *rand.Rand, depth int) string {
	leaves := strings.Fields("x x -x x+1 2*x x^2 x^2-1 x/2 12")
	forms := strings.Fields("exp(#) exp(-#) log(#) log(#^2) inv(#) sqrt(#) sqrt(#^2) cbrt(#) #^(3/2) 2^# atan(#) erf(#) erfc(#) asin(#) acos(#) tanh(#)")
	if depth == 0 {
		return "(" + leaves[r.IntN(len(leaves))] + ")"
	}
	u := randomText(r, depth-1)
	if k := r.IntN(7); k < 4 {
		return "(" + u + "+-*/"[k:k+1] + randomText(r, r.IntN(depth)) + ")"
	}
	return "(" + strings.ReplaceAll(forms[r.IntN(len(forms))], "#", u) + ")"
}

func eachSample(t *testing.T, seed uint64, check func(sample)) {
	const count = 120
	for text := range knownSigns {
		if !withSample(t, text, check) {
			t.Errorf("%s was not checked", text)
		}
	}
	r, checked := rand.New(rand.NewPCG(seed, 1)), 0
	for range count {
		if withSample(t, randomText(r, 3), check) {
			checked++
		}
	}
	if checked < count*2/3 {
		t.Errorf("only %d of %d expressions were checked", checked, count)
	}
}

func TestFracsKeepValuesAndSlopes(t *testing.T) {
	eachSample(t, 1, func(s sample) {
		s.agree("Map", s.Node(s.a), s.e)
		s.agree("Reduce", s.Node(s.Reduce(s.a)), s.e)
		s.agree("D", s.Node(s.D(s.a)), expr.Derivative(s.m, s.e))
		if s.IsZero(s.a) {
			s.agree("IsZero", expr.Zero, s.e)
		}
	})
}

func TestFactorSplitsOffAUnit(t *testing.T) {
	eachSample(t, 2, func(s sample) {
		if s.a.P.IsZero() {
			return
		}
		unit, rest := s.Factor(s.a)
		s.agree("unit*rest", expr.Product(s.Node(unit), s.Node(Frac{P: rest})), s.e)
		s.agree("unit/unit", expr.Product(s.Node(unit), s.Node(s.Pow(unit, -1))), expr.One)
	})
}

func TestSignsHoldThoseOfTheValues(t *testing.T) {
	eachSample(t, 3, func(s sample) {
		signs, nonZero := s.Signs(s.a), s.NonZero(s.a)
		for i, x := range s.inside {
			value := s.values.Range(s.e, x, precision)
			if interval.SignsIn(value)&signs == 0 || nonZero && value.IsZero() {
				s.Errorf("%s is %v at %v, but has signs %03b and NonZero %v", s.text, value, x, signs, nonZero)
			}
			before := s.inside[max(i-1, 0)]
			connected, _ := s.status(s.source, interval.Hull(before, x))
			if crosses := value.Sign()*s.values.Range(s.e, before, precision).Sign() < 0; connected && crosses && (nonZero || signs&Zero == 0) {
				s.Errorf("%s has a root between %v and %v, but signs %03b and NonZero %v", s.text, before, x, signs, nonZero)
			}
		}
	})
}

func TestKnownSigns(t *testing.T) {
	for text, want := range knownSigns {
		withSample(t, text, func(s sample) {
			if got := s.Signs(s.a); want&^got != 0 {
				t.Errorf("%s has signs %03b, and not only %03b", text, want, got)
			}
			if got := s.IsZero(s.a); got != (want == Zero) {
				t.Errorf("%s: IsZero is %v", text, got)
			}
			if got := s.NonZero(s.a); got != (want&Zero == 0) {
				t.Errorf("%s: NonZero is %v", text, got)
			}
		})
	}
}

func TestExportKeepsValuesAndVerbatimTheDomain(t *testing.T) {
	eachSample(t, 4, func(s sample) {
		for _, verbatim := range []bool{false, true} {
			export := s.Export(verbatim)
			p := export.Poly(s.a)
			s.agree("Export", export.Tower.Node(p), s.e)
			for _, x := range grid {
				defined, undefined := s.status(s.source, point(x))
				if gained, lost := s.status(&export.Tower, point(x)); defined && lost || verbatim && undefined && gained {
					s.Errorf("%s: Export(%v) changes the domain at %v", s.text, verbatim, x)
				}
			}
		}
	})
}
