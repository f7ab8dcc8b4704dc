package asympt

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

const (
	tailPrecision = 128
	operationWork = 1000
)

// A tail encloses monomials and remainders over all t ≥ start.
type tail struct {
	a       *Approach
	start   *big.Float
	atStart enclosures
	spans   map[*monomial]interval.Interval
	bounds  map[*remainder]interval.Interval
	// given, if set, limits the tail to the points at which those waves have those values.
	given map[expr.ID]interval.Interval
}

// enclosures gives the values of each monomial on some set of t's.
type enclosures func(*monomial) interval.Interval

func (a *Approach) newTail(start *big.Float) *tail {
	t := &tail{a: a, start: start, spans: map[*monomial]interval.Interval{}, bounds: map[*remainder]interval.Interval{}}
	t.atStart = t.valuesOn(interval.Point(start))
	return t
}

// tailFrom is newTail, for a start that will come again.
func (a *Approach) tailFrom(start *big.Float) *tail {
	key := start.Text('p', 0)
	if a.tails[key] == nil {
		a.tails[key] = a.newTail(start)
	}
	return a.tails[key]
}

// valid reports whether every monomial of every series is positive on the tail.
func (t *tail) valid() bool { return !t.start.IsInf() && t.logsPositive(t.a.deepest) }

func (t *tail) logsPositive(depth int) bool {
	for k := 0; k <= depth; k++ {
		if t.atStart(t.a.logOfT(k)).Sign() <= 0 {
			return false
		}
	}
	return true
}

func (t *tail) exp(v interval.Interval) interval.Interval {
	return t.a.ev.Range(expOfX, v, tailPrecision)
}
func (t *tail) log(v interval.Interval) interval.Interval {
	return t.a.ev.Range(logOfX, v, tailPrecision)
}

func (t *tail) coefficient(c algebra.Form) interval.Interval {
	key := c.Identity()
	value, known := t.a.coefficients[key]
	if !known {
		value = t.a.Ring.Value(c, tailPrecision)
		t.a.m.Hold(256)
		t.a.coefficients[key] = value
	}
	return value
}

func (t *tail) bound(r *remainder) interval.Interval {
	value, done := t.bounds[r]
	if !done {
		t.a.m.Spend(operationWork)
		value = r.bound(t)
		t.bounds[r] = value
	}
	return value
}

// sum encloses (terms + rests)/m.
func (t *tail) sum(terms []term, rests []*remainder, m *monomial, values enclosures) interval.Interval {
	total := interval.Int(0)
	add := func(factor interval.Interval, part *monomial) {
		t.a.m.Spend(operationWork)
		total = interval.Add(total, interval.Mul(factor, values(t.a.over(part, m)), tailPrecision), tailPrecision)
	}
	for _, term := range terms {
		add(t.coefficient(term.c), term.m)
	}
	for _, rest := range rests {
		if rest != nil {
			add(t.bound(rest), rest.m)
		}
	}
	return total
}

// relative encloses s over its largest monomial.
func (t *tail) relative(s series, values enclosures) interval.Interval {
	return t.sum(s.terms, []*remainder{s.rest}, s.size(), values)
}

// whole encloses s on the tail.
func (t *tail) whole(s series) interval.Interval {
	return interval.Mul(t.relative(s, t.span), t.span(s.size()), tailPrecision)
}

// excess encloses e - terms at the start.
func (t *tail) excess(e *expr.Node, terms []term) interval.Interval {
	x, prec := t.a.position(t.start)
	return interval.Sub(t.a.ev.Range(e, x, prec), t.sum(terms, nil, t.a.one, t.atStart), tailPrecision)
}

// valuesOn evaluates monomials for t in ts.
func (t *tail) valuesOn(ts interval.Interval) enclosures {
	known := map[*monomial]interval.Interval{t.a.logOfT(0): ts, t.a.one: interval.Int(1)}
	var values enclosures
	values = func(m *monomial) interval.Interval {
		value, done := known[m]
		switch {
		case done:
			return value
		case m.level > 0:
			value = t.log(values(t.a.logOfT(m.level - 1)))
		default:
			value = t.exp(t.sum(m.log, nil, t.a.one, values))
		}
		known[m] = value
		return value
	}
	return values
}

// span encloses m on the tail.
func (t *tail) span(m *monomial) interval.Interval {
	value, done := t.spans[m]
	if done {
		return value
	}
	switch {
	case m == t.a.one:
		value = interval.Int(1)
	case !t.logsPositive(m.depth):
		value = interval.Whole()
	case m.level >= 0:
		value = t.monotone(m, 1)
	case isPowerProduct(m):
		value = t.monotone(m, t.trend(m))
	default:
		value = t.exp(t.whole(series{terms: m.log}))
	}
	t.spans[m] = value
	return value
}

// isPowerProduct reports whether m is t^a·(log t)^b·….
func isPowerProduct(m *monomial) bool {
	for _, t := range m.log {
		if t.m.level < 1 {
			return false
		}
	}
	return true
}

// trend is the sign of m' on the tail for a power product m, or 0 if it has none.
// The derivative of log m is a positive multiple of a + b/log t + c/(log t·log log t) + ….
func (t *tail) trend(m *monomial) int {
	total, weight, level := interval.Int(0), interval.Int(1), m.log[0].m.level
	for _, power := range m.log {
		for ; level < power.m.level; level++ {
			weight = interval.Div(weight, t.span(t.a.logOfT(level)), tailPrecision)
		}
		total = interval.Add(total, interval.Mul(weight, t.coefficient(power.c), tailPrecision), tailPrecision)
	}
	return total.Sign()
}

// monotone encloses a positive m that rises (1), falls (-1), or may do either (0).
func (t *tail) monotone(m *monomial, trend int) interval.Interval {
	value := interval.Interval{Lo: new(big.Float), Hi: new(big.Float).SetInf(false)}
	if trend > 0 {
		value.Lo = t.atStart(m).Lo
	} else if trend < 0 {
		value.Hi = t.atStart(m).Hi
	}
	return value
}
