package roots

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// isolated describes a point as the one root in an interval of a derivative of a
// curve, which changes sign there.
type isolated struct {
	curve     *curve
	order     int
	isolating interval.Interval
	signAfter int                // of the derivative, to the right of the root
	anchors   []*big.Float       // near which the root may lie, on any scale
	slope     *interval.Interval // of the derivative on the box, if a model has found it in spite of cancellation

	extra      uint // precision that cancellation has called for
	steps      int
	zeroTested bool
	offZero    bool // the root is proved not to be 0
	stuck      bool
}

func (r *isolated) function() *expr.Node { return r.curve.derivative(r.order) }

// refine narrows the box of an isolated root, by interval Newton steps where they
// help and by bisection where they do not.
func (f *Finder) refine(p *Point, bits uint) {
	r := p.root
	for steps := 0; p.exact == nil && !r.stuck && !p.box.Narrow(int(bits)); steps++ {
		if p.box.Sign() == 0 && !r.zeroTested {
			f.separateFromZero(p)
			continue
		}
		if p.box.Sign() == 0 && r.offZero { // from 0, a Newton step finds a tiny root with no cancellation
			if f.stepFrom(p, floatZero, precisionOf(p.box), true); p.box.Sign() != 0 {
				continue
			}
		}
		if p.box.Sign() == 0 && exponent(p.box.Mag()) < -int(bits)-maxPrecision {
			return // it may be zero, which no relative width describes
		}
		if r.steps++; r.steps == slowSteps {
			r.anchorEnds(p.box)
		}
		at, wide := cut(p.box, r.anchors, steps)
		if wide {
			f.stepFrom(p, at, precisionOf(interval.Point(at)), false)
		} else {
			known := at.MinPrec() // a Newton step doubles it
			f.stepFrom(p, at, roundUp(max(known, min(2*known, bits+cutBits))), true)
		}
	}
}

// slowSteps is more steps than Newton's method takes, unless it only halves the box.
const slowSteps = 48

// anchorEnds prepares for a root that lies very close to an end of box that has
// never moved, as it does next to a turn where the curve almost touches zero.
func (r *isolated) anchorEnds(box interval.Interval) {
	for side, end := range []*big.Float{box.Lo, box.Hi} {
		if end.Sign() != 0 && (end.Cmp(r.isolating.Lo) == 0 || end.Cmp(r.isolating.Hi) == 0) {
			r.anchors = append(r.anchors, step(end, scaled(float64(2*side-1), exponent(end)-maxPrecision)))
		}
	}
}

func (f *Finder) separateFromZero(p *Point) {
	r := p.root
	switch sign, known := r.curve.derivativeSign(r.order, exactly(expr.Zero)); {
	case known && sign == 0:
		p.exact, p.box = expr.Zero, interval.Int(0)
	case known:
		r.offZero = true
	}
	r.zeroTested = true
}

// stepFrom keeps the side of at that holds the root, and perhaps takes a Newton step from at.
func (f *Finder) stepFrom(p *Point, at *big.Float, prec uint, newton bool) {
	r, box := p.root, p.box
	value, used := r.curve.signAtCut(r.order, at, prec+r.extra)
	r.extra = min(used-prec, maxPrecision)
	switch value.Sign() {
	case r.signAfter:
		p.box.Hi = at
	case -r.signAfter:
		p.box.Lo = at
	}
	if newton || value.Sign() == 0 {
		slope := interval.Mul(r.curve.coefficient(r.order+1, box, used), interval.Int(int64(r.order+1)), used)
		if r.slope != nil {
			slope, _ = interval.Intersect(slope, *r.slope)
		}
		if slope.Sign() != 0 {
			p.narrow(trim(interval.Sub(interval.Point(at), interval.Div(value, slope, used), used)))
		}
	}
	halved := p.box.Width().Cmp(new(big.Float).SetMantExp(box.Width(), -1)) <= 0
	r.stuck = !halved && (value.Sign() == 0 || at.Sign() != 0 && p.box.Contains(box))
}

// trim rounds box outward to the bits that its width justifies.
func trim(box interval.Interval) interval.Interval {
	if box.IsPoint() || !box.IsFinite() {
		return box
	}
	return interval.Round(box, uint(max(0, exponent(box.Mag())-exponent(box.Width()))+cutBits))
}
