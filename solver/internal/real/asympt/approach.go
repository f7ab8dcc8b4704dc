// Package asympt expands an expression near a point or an end of the line, with a
// remainder that is bounded explicitly.
//
// Every approach is written as t → ∞, with x = ±t or x = end ± 1/t. An expansion
// is c1·m1 + … + cn·mn + B(T)·m for all t ≥ T: the c's are exact constants, the
// m's are ever smaller products of powers, logarithms and exponentials of t, and
// B(T) is an interval. Exact coefficients let leading terms cancel. The interval
// turns "for large t" into "for t ≥ T", which a root finder can use.
//
// What cannot be expanded gives up, which unwinds. Callers use
// [budget.Meter.Try].
package asympt

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// A Target says where x goes.
type Target struct {
	Ring     *algebra.Ring // of the values at the end
	Infinite bool
	Side     int // 1 if x lies to the right of the end, and -1 if to the left
	// Start is a point such that the core form of every expression expanded is
	// defined between it and the end. It may be nil if they are analytic at the end.
	Start *big.Float
	// Reaches reports whether the integral is known to have a value at u.
	Reaches func(integral *expr.Node, u interval.Interval) bool
	// Named has constants by their kinds. An improper integral among them may be the limit of another.
	Named map[string][]*expr.Node
	// Sign, if set, is asked in place of the ring. If it knows only signs that hold for all values of some
	// parameters, the terms and the size of the remainder do too. Start must then be nil, and no corner be met.
	Sign func(algebra.Form) (sign int, known bool)
}

// An Approach expands expressions towards one target.
type Approach struct {
	Target
	m  *budget.Meter
	ev *enclose.Evaluator
	scale

	order        int // the most terms that a series keeps
	expanded     map[expansionKey]series
	coefficients map[algebra.Identity]interval.Interval
	tails        map[string]*tail
	deepest      int  // the most nested logarithm of t in any series
	uniform      bool // the target has its own Sign
	wavers       bool // some sine has been seen not to settle
	// Doubted is true once a series has lost its terms to a coefficient of unknown sign.
	Doubted bool
}

type expansionKey struct {
	node  expr.ID
	order int
}

// Toward starts an approach to target.
func Toward(m *budget.Meter, ev *enclose.Evaluator, target Target) *Approach {
	uniform := target.Sign != nil
	if !uniform {
		target.Sign = target.Ring.Sign
	}
	return &Approach{
		Target: target, uniform: uniform, m: m, ev: ev, scale: newScale(m, target.Ring, target.Sign),
		expanded: map[expansionKey]series{}, tails: map[string]*tail{}, coefficients: map[algebra.Identity]interval.Interval{},
	}
}

// An Expansion describes one expression near the end.
type Expansion struct {
	Of    *expr.Node
	order int
	a     *Approach
	s     series
}

// Expand expands e, keeping at most order terms at each step.
func (a *Approach) Expand(e *expr.Node, order int) Expansion {
	a.order = order
	return Expansion{e, order, a, a.expand(e)}
}

// Integral expands an antiderivative of u. If the expansion tends to zero, it is that of the one
// that does. If it is unbounded, its leading term is that of each. Otherwise it says nothing.
func (a *Approach) Integral(u *expr.Node, order int) Expansion {
	a.order = order
	terms, rest := a.integrateSlope(u)
	return Expansion{u, order, a, a.build(terms, rest)}
}

// Order is the most terms that were kept at each step.
func (e Expansion) Order() int { return e.order }

// Constant is the limit of the expression, if that is proved to be a number.
func (e Expansion) Constant() (limit algebra.Form, finite bool) {
	if len(e.s.terms) > 0 && e.a.growth(e.s.size()) == 0 {
		return e.s.terms[0].c, true
	}
	return nil, e.TendsToZero()
}

// Doubt holds the remainder at x.
func (e Expansion) Doubt(x *big.Float) interval.Interval {
	ts := e.a.parameter(interval.Point(x))
	t := e.a.newTail(ts.Lo)
	switch {
	case !t.valid():
		return interval.Whole()
	case e.s.rest == nil:
		return interval.Int(0)
	}
	return interval.Mul(t.bound(e.s.rest), t.valuesOn(ts)(e.s.rest.m), tailPrecision)
}

// At encloses the expression at x, with prec bits in its terms.
func (e Expansion) At(x *big.Float, prec uint) interval.Interval {
	ts := e.a.parameterAt(interval.Point(x), prec)
	known := map[*monomial]interval.Interval{e.a.logOfT(0): ts, e.a.one: interval.Int(1)}
	var sum func([]term) interval.Interval
	var value func(*monomial) interval.Interval
	sum = func(terms []term) interval.Interval {
		total := interval.Int(0)
		for _, t := range terms {
			total = interval.Add(total, interval.Mul(e.a.Ring.Value(t.c, prec), value(t.m), prec), prec)
		}
		return total
	}
	value = func(m *monomial) interval.Interval {
		if _, done := known[m]; !done && m.level > 0 {
			known[m] = e.a.ev.Range(logOfX, value(e.a.logOfT(m.level-1)), prec)
		} else if !done {
			known[m] = e.a.ev.Range(expOfX, sum(m.log), prec)
		}
		return known[m]
	}
	return interval.Add(sum(e.s.terms), e.Doubt(x), prec)
}

// Sign is the sign of the expression close to the end, or 0 if no term is left to tell it.
func (e Expansion) Sign() int {
	if len(e.s.terms) == 0 {
		return 0
	}
	return e.a.sign(e.s.terms[0].c)
}

// TendsToZero reports whether the expression is proved to tend to zero.
func (e Expansion) TendsToZero() bool { return e.s.isZero() || e.a.growth(e.s.size()) < 0 }

// Unbounded reports whether the expression is proved to tend to ±∞.
func (e Expansion) Unbounded() bool { return len(e.s.terms) > 0 && e.a.growth(e.s.size()) > 0 }

// VanishingOrder is k if the leading term is c·(x - end)^k for a whole k > 0, and 0 otherwise.
func (e Expansion) VanishingOrder() int {
	if len(e.s.terms) == 0 {
		return 0
	}
	log := e.a.log(e.s.size())
	if len(log) != 1 || log[0].m != e.a.logOfT(1) {
		return 0
	}
	k := log[0].c.Neg().Rational()
	if k == nil || !k.IsInt() || k.Sign() < 0 || k.Num().BitLen() > 31 {
		return 0
	}
	return int(k.Num().Int64())
}

// SignUpTo is the sign of the expression everywhere between the end and x, x
// included, or 0 if the expansion does not show one. Its core form must be
// defined there.
func (e Expansion) SignUpTo(x *big.Float) int {
	t := e.a.tailFrom(e.a.parameter(interval.Point(x)).Lo)
	if e.s.isZero() || !t.valid() {
		return 0
	}
	return t.relative(e.s, t.span).Sign()
}

// SignGiven is like [Expansion.SignUpTo] for the points at which some sines and cosines
// have values in the given intervals.
func (e Expansion) SignGiven(x *big.Float, given map[expr.ID]interval.Interval) int {
	t := *e.a.tailFrom(e.a.parameter(interval.Point(x)).Lo)
	if e.s.isZero() || !t.valid() {
		return 0
	}
	t.given, t.bounds = given, map[*remainder]interval.Interval{}
	return t.relative(e.s, t.span).Sign()
}

// SignOn is like [Expansion.SignUpTo] for the points of box alone.
func (e Expansion) SignOn(box interval.Interval) int {
	ts := e.a.parameter(box)
	t := e.a.newTail(ts.Lo)
	if e.s.isZero() || !t.valid() {
		return 0
	}
	return t.relative(e.s, t.valuesOn(ts)).Sign()
}

// parameter encloses t for x in box.
func (a *Approach) parameter(box interval.Interval) interval.Interval {
	return a.parameterAt(box, tailPrecision)
}

func (a *Approach) parameterAt(box interval.Interval, bits uint) interval.Interval {
	if a.Infinite {
		return interval.Mul(box, interval.Int(int64(-a.Side)), bits)
	}
	prec := precisionFor(max(box.Lo.MinPrec(), box.Hi.MinPrec()) + bits - min(bits, tailPrecision))
	distance := interval.Sub(box, a.Ring.Value(a.Ring.Form(expr.X), prec), prec)
	return interval.Div(interval.Int(int64(a.Side)), distance, bits)
}

// position encloses x at t, and says how many bits tell it from the end.
func (a *Approach) position(t *big.Float) (x interval.Interval, prec uint) {
	if a.Infinite {
		return interval.Mul(interval.Point(t), interval.Int(int64(-a.Side)), tailPrecision), tailPrecision
	}
	end := a.Ring.Form(expr.X)
	prec = tailPrecision
	if len(end) > 0 {
		prec = precisionFor(uint(min(max(0, t.MantExp(nil)), algebra.MaxPrecision)))
	}
	return interval.Add(a.Ring.Value(end, prec), interval.Div(interval.Int(int64(a.Side)), interval.Point(t), prec), prec), prec
}

// precisionFor takes few distinct values, as rings cache values by precision.
func precisionFor(bits uint) uint { return (bits/tailPrecision + 2) * tailPrecision }
