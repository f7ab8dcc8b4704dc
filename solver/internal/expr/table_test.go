package expr_test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/ball"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/sequence/tower"
)

const prec = 256

// An instance is a built-in with parameters. Its values come straight from the
// table's Value, so that each other column is checked against that one.
type instance struct {
	*testing.T
	m      *budget.Meter
	ev     *enclose.Evaluator
	call   *expr.Node
	domain expr.Domain
}

func eachInstance(t *testing.T, check func(instance)) {
	for _, fn := range expr.Functions {
		for _, params := range paramsOf(fn) {
			call := expr.Call(fn, params, expr.X)
			t.Run(call.String(), func(t *testing.T) {
				metered(t, func(m *budget.Meter) { check(instance{t, m, enclose.New(m), call, fn.Domain(params)}) })
			})
		}
	}
}

func paramsOf(fn *expr.Function) [][]*big.Rat {
	lists := [][]*big.Rat{nil}
	for _, p := range fn.Params {
		choices := []*big.Rat{big.NewRat(1, 3), big.NewRat(1, 1), big.NewRat(5, 2)}
		switch {
		case fn.Degree != nil:
			choices = []*big.Rat{big.NewRat(4, 1), big.NewRat(5, 1)}
		case p.Whole:
			choices = []*big.Rat{big.NewRat(1, 1), big.NewRat(2, 1), big.NewRat(3, 1), big.NewRat(4, 1)}
		case !p.Positive:
			choices = append(choices, big.NewRat(0, 1), big.NewRat(-2, 1))
		}
		var longer [][]*big.Rat
		for _, list := range lists {
			for _, choice := range choices {
				longer = append(longer, append(slices.Clone(list), choice))
			}
		}
		lists = longer
	}
	return lists
}

var grid = []float64{-40, -3, -1.25, -0.9375, -0.875, -0.375, -0.0625, 0.03125, 0.25, 0.625, 0.9375, 1.5, 7, 60}

func point(x float64) interval.Interval { return interval.Point(big.NewFloat(x)) }

// inside lists the points of the grid that are in the domain. None is singular.
func (f instance) inside() []float64 {
	return slices.DeleteFunc(slices.Clone(grid), func(x float64) bool { return !f.domain.Contains(new(big.Rat).SetFloat64(x)) })
}

func (f instance) value(x interval.Interval) interval.Interval {
	return interval.Apply(ball.At(f.m, 3*prec), f.call.Fn.Value(f.call.Params), x)
}

// agree requires a and b to be equal to that many bits, or to that many places if b is 0.
func (f instance) agree(what string, x any, a, b interval.Interval, bits int) {
	f.Helper()
	both := interval.Hull(a, b)
	if b.IsZero() {
		both = interval.Add(both, interval.Int(1), prec)
	}
	if !both.Narrow(bits) {
		f.Errorf("%s at %v: %v, against %v", what, x, a, b)
	}
}

// lowering is the call as the tower has it, with each generator's derivative taken
// from the tower's own rule and not from the table.
func (f instance) lowering() (value, derivative *expr.Node) {
	if f.call.Fn.Wave {
		return f.call, expr.Derivative(f.m, f.call)
	}
	t, normal, err := tower.Normalize(f.m, f.call)
	if err != nil {
		f.Fatal(err)
	}
	return t.Node(normal), t.Node(t.Derivation(f.m).Of(normal))
}

func TestDerivativesMatchTheSlopeOfTheValues(t *testing.T) {
	eachInstance(t, func(f instance) {
		lowered, derivative := f.lowering()
		for _, x := range f.inside() {
			if math.Abs(x) > 10 { // further out, a rise may be lost against the value
				continue
			}
			h := point(0x1p-60)
			rise := interval.Sub(f.value(interval.Add(point(x), h, prec)), f.value(interval.Sub(point(x), h, prec)), prec)
			slope := interval.Mul(rise, point(0x1p59), prec)
			f.agree("Derivative", x, f.ev.Range(expr.Derivative(f.m, f.call), point(x), prec), slope, 100)
			f.agree("the derivative of the lowering", x, f.ev.Range(derivative, point(x), prec), slope, 100)
			f.agree("the lowering", x, f.ev.Range(lowered, point(x), prec), f.value(point(x)), 100)
		}
	})
}

func TestExpansionsAndSymmetries(t *testing.T) {
	eachInstance(t, func(f instance) {
		fn, params, odd := f.call.Fn, f.call.Params, true
		for _, x := range f.inside() {
			value := f.value(point(x))
			if fn.Expand != nil {
				f.agree("Expand", x, f.ev.Range(fn.Expand(params, expr.X), point(x), prec), value, 100)
			}
			if fn.Sides != nil {
				f.agree("Sides", x, f.ev.Range(f.call.Side(point(x).Sign()), point(x), prec), value, 100)
			}
			if fn.Even {
				f.agree("Even", x, f.value(point(-x)), value, 100)
			}
			if fn.Degree != nil {
				size := expr.Exp(expr.RadicalExponent(fn.Degree(params), expr.X))
				f.agree("RadicalExponent", x, f.ev.Range(size, point(x), prec), interval.Abs(value), 100)
			}
			if f.domain.Contains(new(big.Rat).SetFloat64(-x)) {
				odd = odd && interval.Hull(interval.Neg(f.value(point(-x))), value).Narrow(100)
			}
		}
		if mirrored := f.domain.Contains(big.NewRat(-1, 4)); odd != fn.Odd && mirrored {
			f.Errorf("Odd is %v, but the values say %v", fn.Odd, odd)
		}
	})
}

func TestIdentitiesHoldUnderTheirConditions(t *testing.T) {
	eachInstance(t, func(f instance) {
		fn, params := f.call.Fn, f.call.Params
		identities := fn.Identities
		if fn.Complement != "" {
			identities = append(slices.Clone(identities), expr.Identity{Equals: func(_ []*big.Rat, u *expr.Node) *expr.Node {
				return expr.Sub(fn.Total, expr.Apply(fn.Complement, u))
			}})
		}
		for _, identity := range identities {
			other := identity.Equals(params, expr.X)
			if other == nil || !identity.IsFor(params) {
				continue
			}
			points := f.meeting(identity)
			if len(points) == 0 {
				f.Errorf("no point meets the conditions of %v", other)
			}
			for _, x := range points {
				f.agree(other.String(), x, f.ev.Range(other, x, prec), f.value(x), 100)
			}
			if identity.ForSeries && (identity.Above != nil || identity.Below != nil || identity.RootOf != nil) {
				f.Errorf("%v is for series, but has a condition", other)
			}
		}
	})
}

// meeting lists points of the domain at which identity claims to hold. The grid is tried
// with the ends that have a value.
func (f instance) meeting(identity expr.Identity) (points []interval.Interval) {
	stretch := expr.Domain{Lo: identity.Above, Hi: identity.Below}
	before := math.NaN()
	for _, x := range slices.Sorted(slices.Values(append([]float64{-1, 0, 1}, grid...))) {
		at := new(big.Rat).SetFloat64(x)
		if math.Abs(x) > 10 || !f.domain.Contains(at) || !identity.Everywhere && !stretch.Contains(at) {
			continue
		}
		sign := func(x interval.Interval) int { return f.ev.Range(identity.RootOf, x, prec).Sign() }
		if identity.RootOf == nil {
			points = append(points, point(x))
		} else if !math.IsNaN(before) && sign(point(before)) != sign(point(x)) {
			lo, hi := point(before), point(x)
			for range prec / 2 {
				if mid := interval.Mul(interval.Add(lo, hi, prec), point(0.5), prec); sign(mid) == sign(lo) {
					lo = mid
				} else {
					hi = mid
				}
			}
			points = append(points, interval.Hull(lo, hi))
		}
		before = x
	}
	return points
}

func TestExactValuesAndLimits(t *testing.T) {
	eachInstance(t, func(f instance) {
		finiteLimit := map[int]bool{}
		for _, known := range f.call.Fn.Exact(f.call.Params) {
			x := point(float64(known.Infinity) * 0x1p120)
			if finiteLimit[known.Infinity] = true; known.At != nil {
				x = interval.Rat(known.At, prec)
			}
			f.agree("Exact", x, f.value(x), f.ev.Range(known.Value, x, prec), 100)
		}
		// Every other open end, and every pole, must be a place of unbounded growth.
		type approach struct{ near, nearer interval.Interval }
		var approaches []approach
		for side, end := range map[int]*big.Rat{-1: f.domain.Lo, 1: f.domain.Hi} {
			if end == nil && !finiteLimit[side] && !f.call.Fn.Wave {
				approaches = append(approaches, approach{point(float64(side) * 0x1p4), point(float64(side) * 0x1p14)})
			}
		}
		for _, singular := range f.domain.Singular {
			for _, side := range []int64{-1, 1} {
				beside := func(bits int) *big.Rat {
					gap := new(big.Rat).SetFloat64(math.Ldexp(float64(side), -bits))
					return gap.Add(gap, singular)
				}
				if !f.domain.Contains(singular) && f.domain.Contains(beside(20)) {
					approaches = append(approaches, approach{interval.Rat(beside(20), prec), interval.Rat(beside(200), prec)})
				}
			}
		}
		for _, a := range approaches {
			if growth := interval.Div(f.value(a.nearer), f.value(a.near), prec); growth.Lo.Cmp(big.NewFloat(1.5)) < 0 {
				f.Errorf("no limit is listed, yet from %v to %v it grows only by %v", a.near, a.nearer, growth)
			}
		}
	})
}

func TestDomainsAreWhereThereAreValues(t *testing.T) {
	eachInstance(t, func(f instance) {
		_, derivative := f.lowering()
		for _, x := range append([]float64{-1, -0.5, 0, 0.5, 1}, grid...) {
			at := new(big.Rat).SetFloat64(x)
			inside, singular := f.domain.Contains(at), slices.ContainsFunc(f.domain.Singular, func(s *big.Rat) bool { return s.Cmp(at) == 0 })
			// Beyond an end that is not a binary fraction, ellipticf gives the value at that end.
			if hasValue := f.value(point(x)).IsFinite(); hasValue != inside && (inside || f.call.Fn.Name != "ellipticf") {
				f.Errorf("at %v: in the domain is %v, but has a value is %v", x, inside, hasValue)
			}
			if inside && !singular && !f.ev.Status(derivative, point(x), prec).Defined {
				f.Errorf("the core form is undefined at %v, which is not listed as singular", x)
			}
		}
	})
}

func TestPiecesFollowTheSignOfTheDerivative(t *testing.T) {
	eachInstance(t, func(f instance) {
		if f.call.Fn.Wave || f.call.Fn.Jumps {
			return
		}
		pieces, derivative := f.call.Fn.Pieces(f.call.Params), expr.Derivative(f.m, f.call)
		check := func(x *big.Rat, direction int) {
			if sign := f.ev.Range(derivative, interval.Rat(x, prec), prec).Sign(); direction != 0 && sign != direction {
				f.Errorf("at %v the derivative has sign %d, but the piece has direction %d", x, sign, direction)
			}
		}
		for _, x := range f.inside() {
			at := new(big.Rat).SetFloat64(x)
			check(at, pieces[slices.IndexFunc(pieces, func(p expr.Piece) bool { return p.Until == nil || at.Cmp(p.Until) < 0 })].Direction)
		}
		for i, piece := range pieces[:len(pieces)-1] {
			gap := new(big.Rat).SetFloat64(1e-30)
			check(new(big.Rat).Sub(piece.Until, gap), piece.Direction)
			check(new(big.Rat).Add(piece.Until, gap), pieces[i+1].Direction)
		}
	})
}

func TestExactAngles(t *testing.T) {
	metered(t, func(m *budget.Meter) {
		f, listed := instance{T: t, ev: enclose.New(m)}, 0
		for n := int64(4); n <= 24; n++ {
			sin, cos := expr.ExactAngle(big.NewRat(1, n))
			if sin == nil {
				continue
			}
			listed++
			for name, exact := range map[string]*expr.Node{"sin": sin, "cos": cos} {
				f.agree(name, n, f.ev.Range(exact, point(0), prec), f.ev.Range(expr.Apply(name, expr.Div(expr.Pi, expr.Int(n))), point(0), prec), 200)
			}
		}
		if listed != 6 {
			t.Errorf("%d angles are listed", listed)
		}
	})
}

// The expected values are package math's.
func TestShorthands(t *testing.T) {
	wanted := map[string]func(float64) float64{
		"log1p": math.Log1p, "expm1": math.Expm1, "tan": math.Tan,
		"cot":     func(x float64) float64 { return 1 / math.Tan(x) },
		"sec":     func(x float64) float64 { return 1 / math.Cos(x) },
		"csc":     func(x float64) float64 { return 1 / math.Sin(x) },
		"acot":    func(x float64) float64 { return math.Atan(1 / x) },
		"coth":    func(x float64) float64 { return 1 / math.Tanh(x) },
		"sech":    func(x float64) float64 { return 1 / math.Cosh(x) },
		"csch":    func(x float64) float64 { return 1 / math.Sinh(x) },
		"normcdf": func(x float64) float64 { return (1 + math.Erf(x/math.Sqrt2)) / 2 },
		"normpdf": func(x float64) float64 { return math.Exp(-x*x/2) / math.Sqrt(2*math.Pi) },
	}
	metered(t, func(m *budget.Meter) {
		f := instance{T: t, ev: enclose.New(m)}
		for _, s := range expr.Shorthands {
			for _, x := range []float64{-0.75, 0.25, 2} {
				f.agree(s.Name, x, f.ev.Range(s.Write(expr.X), point(x), prec), point(wanted[s.Name](x)), 45)
			}
		}
	})
}
