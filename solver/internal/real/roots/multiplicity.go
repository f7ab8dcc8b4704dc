package roots

import (
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// multiplicity is the order to which e vanishes at a root where it is analytic, or 0 if that is not found.
func (f *Finder) multiplicity(e *expr.Node, p *Point) (order int) {
	f.share(1, 3, func() { order = saturated(f.order(e, p)) })
	return order
}

// order is the order to which the analytic e vanishes at p. It unwinds if it finds none.
func (f *Finder) order(e *expr.Node, p *Point) (order int64) {
	f.m.Spend(partWork)
	coefficients := f.ev.Taylor(e, f.Enclose(p, basePrecision), 1, 2*basePrecision)
	switch {
	case coefficients[0].Sign() != 0:
		return 0
	case e.Op == expr.OpProduct:
		for _, factor := range e.Args {
			order = min(order+f.order(factor, p), tooHigh)
		}
		return order
	case e.Op == expr.OpPow:
		return min(int64(e.N)*f.order(e.Args[0], p), tooHigh)
	}
	switch sign, known := f.signAt(e, p); {
	case !known:
		f.m.GiveUp(why.Multiplicity)
	case sign != 0:
		return 0
	case coefficients[1].Sign() != 0:
		return 1
	}
	approach := f.toward(p, 1, nil)
	for terms := 2; order == 0 && terms <= 128; terms += terms / 2 {
		f.share(2, 3, func() { order = int64(approach.Expand(e, terms).VanishingOrder()) })
	}
	if order == 0 {
		f.m.GiveUp(why.Multiplicity)
	}
	return order
}

// tooHigh is the least multiplicity that is not reported.
const tooHigh = 1 << 31

func saturated(multiplicity int64) int {
	if multiplicity >= tooHigh {
		return 0
	}
	return int(multiplicity)
}

// repeated is the chart of a power, given that of its base.
func repeated(chart Chart, times int) Chart {
	for i := range chart {
		chart[i].Multiplicity = saturated(int64(chart[i].Multiplicity) * int64(times))
	}
	return chart
}
