package family

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// pointIn is a point of c. For each name in turn, place gives a stretch of (0, 1), which stands for its
// extent, and the point has the simplest fraction from there. It is nil if the ends are too close for that.
func (p *prover) pointIn(c *cell, place func(i int) (from, to float64)) (point []*big.Rat) {
	const prec, pointWork = 3 * precision, 20_000
	var sides []interval.Interval
	for i, x := range c.extents {
		p.m.Spend(pointWork)
		before, inner := p.ev.Box(c.names()[:i], sides, prec), interval.Whole()
		if x.lo != nil {
			inner.Lo = before.Range(x.lo).Hi
		}
		if x.hi != nil {
			inner.Hi = before.Range(x.hi).Lo
		}
		if inner.Lo.Cmp(inner.Hi) >= 0 || x.lo != nil && inner.Lo.IsInf() || x.hi != nil && inner.Hi.IsInf() {
			return nil
		}
		from, to := place(i)
		stretch := interval.Hull(partWay(inner, from, prec), partWay(inner, to, prec))
		value := algebra.SimplestIn(stretch, 2*prec)
		if mid := stretch.Mid(prec); value == nil {
			if size := mid.MantExp(nil); max(size, -size) > expr.MaxBits/16 {
				return nil
			}
			value, _ = new(big.Rat).SetString(enclose.Decimal(mid, 6, big.ToNearestEven))
		}
		side := interval.Rat(value, prec)
		if side.Lo.Cmp(inner.Lo) <= 0 || side.Hi.Cmp(inner.Hi) >= 0 {
			return nil
		}
		point, sides = append(point, value), append(sides, side)
	}
	return point
}

// partWay maps t in (0, 1) into an interval, in rising order.
func partWay(on interval.Interval, t float64, prec uint) interval.Interval {
	number := func(v float64) interval.Interval { return interval.Point(big.NewFloat(v)) }
	lo, hi := interval.Point(on.Lo), interval.Point(on.Hi)
	switch {
	case on.IsFinite():
		return interval.Add(lo, interval.Mul(interval.Sub(hi, lo, prec), number(t), prec), prec)
	case !on.Lo.IsInf():
		return interval.Add(lo, interval.Mul(interval.Max(interval.Abs(lo), number(1)), number(t/(1-t)), prec), prec)
	case !on.Hi.IsInf():
		return interval.Sub(hi, interval.Mul(interval.Max(interval.Abs(hi), number(1)), number((1-t)/t), prec), prec)
	}
	return number(0.5/(1-t) - 0.5/t)
}

// spread is where the probes lie. The first is nothing special, and serves as the sample.
var spread = []float64{0.6137, 0.0413, 0.9521, 0.2871, 0.8193, 0.1577, 0.4463, 0.0031, 0.9967, 0.7129, 0.3559}

func probePlace(k int) func(int) (float64, float64) {
	return func(i int) (from, to float64) {
		t := spread[(k*(1+2*i)+3*i)%len(spread)]
		return t - 1e-4, t + 1e-4
	}
}

// probesOf is points spread over c. What is seen at them only steers the search.
func (p *prover) probesOf(c *cell) []*enclose.Box {
	if c.probes == nil {
		probes := []*enclose.Box{}
		for k := range spread {
			if point := p.pointIn(c, probePlace(k)); point != nil {
				probes = append(probes, p.boxAt(c, point))
			}
		}
		c.probes = probes
	}
	return c.probes
}

func (p *prover) boxAt(c *cell, point []*big.Rat) *enclose.Box {
	sides := make([]interval.Interval, len(point))
	for i, value := range point {
		sides[i] = interval.Rat(value, precision)
	}
	return p.ev.Box(c.names(), sides, precision)
}

// seen is the signs, other than zero, that e is seen to take at the probes.
func (p *prover) seen(e *expr.Node, c *cell) (signs interval.Signs) {
	for _, probe := range p.probesOf(c) {
		if signs |= interval.SignOf(probe.Range(e).Sign()) &^ interval.Zero; signs == interval.NotZero {
			break
		}
	}
	if signs == 0 {
		return interval.SignOf(p.sampleOf(c).Range(e, interval.Int(0), 4*precision).Sign()) &^ interval.Zero
	}
	return signs
}

// sampleOf evaluates at one point of c.
func (p *prover) sampleOf(c *cell) *enclose.Evaluator {
	if c.sample == nil {
		point := p.pointIn(c, probePlace(0))
		if len(point) < len(c.extents) {
			p.m.GiveUp(why.TwoPoints)
		}
		values := map[string]*big.Rat{}
		for i, name := range c.names() {
			values[name] = point[i]
		}
		c.sample = enclose.With(p.m, values)
	}
	return c.sample
}

// ringOf is that of the expressions that are regular on c, as functions of one name.
func (p *prover) ringOf(c *cell, name *expr.Node) *algebra.Ring {
	if c.rings[name.ID] == nil {
		c.rings[name.ID] = algebra.Over(p.m, p.sampleOf(c), name)
	}
	return c.rings[name.ID]
}
