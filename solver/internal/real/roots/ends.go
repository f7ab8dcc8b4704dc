package roots

import (
	"cmp"
	"iter"
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/asympt"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// An end is one end of the cell of a curve.
type end struct {
	*curve
	at   *Point
	side int // 1 if the cell lies to the right

	approach *asympt.Approach
	// models are expansions of the curve and of its derivative, for boxes near the end.
	models  []asympt.Expansion
	studied bool
	why     why.Reason // the end could not be cleared
}

// endOn is the end of c that has the cell on the given side.
func (c *curve) endOn(side int) *end {
	if side > 0 {
		return &end{curve: c, at: c.cell.Lo, side: side}
	}
	return &end{curve: c, at: c.cell.Hi, side: side}
}

// How close to an end the search goes, in halvings.
const (
	nearSteps     = 12
	farthestSteps = 1 << 30
)

// rungs yields points that close in on the end faster and faster, up to the given
// number of halvings of the distance (doublings, at infinity).
func (e *end) rungs(to int) iter.Seq[*big.Float] {
	if e.at.infinite == 0 && !e.Enclose(e.at, basePrecision).IsZero() {
		to = min(to, 2*maxPrecision)
	}
	return func(yield func(*big.Float) bool) {
		for n := 0; yield(e.rung(n)) && n < to; {
			n = min(n+max(1, n/2), to)
		}
	}
}

func (e *end) rung(n int) *big.Float {
	side := float64(e.side)
	if e.at.infinite != 0 {
		return e.stepAway(e.sample, scaled(-side*(1+offCentre), max(0, exponent(e.sample))+n))
	}
	e.Enclose(e.at, precisionOf(interval.Point(e.sample)))
	by := scaled(side*offCentre, exponent(difference(e.sample, e.at.box.Lo))-n)
	if !e.at.box.IsZero() {
		e.Enclose(e.at, uint(max(0, exponent(e.at.box.Mag())-exponent(by)))+basePrecision)
	}
	if e.at.box.Width().Cmp(new(big.Float).Abs(by)) > 0 {
		e.m.GiveUp(why.TwoPoints)
	}
	if e.side > 0 {
		return e.stepAway(e.at.box.Hi, by)
	}
	return e.stepAway(e.at.box.Lo, by)
}

// upTo holds the end, x, and all between.
func (e *end) upTo(x *big.Float) interval.Interval {
	if e.side > 0 {
		return interval.Interval{Lo: e.at.box.Lo, Hi: x}
	}
	return interval.Interval{Lo: x, Hi: e.at.box.Hi}
}

// clear returns a point such that no root lies between it and the end. If it finds
// none, it leaves a gap there. An infinite end of a gap stands for the end of the cell.
func (s *search) clear(e *end) *big.Float {
	var x *big.Float
	starved := s.m.Starved()
	try := func(limit int64, method func() *big.Float) bool {
		if limit < s.m.Left()/4 {
			s.m.Try(limit, func() { x = method() })
		} else {
			s.share(1, 4, func() { x = method() })
		}
		return x != nil
	}
	// Going far can cost an integral more than an expansion would. It would march, and keep
	// its steps, for as long as it may.
	near := func() *big.Float { return e.byEnclosure(nearSteps, 0, e.e) }
	far := func() *big.Float { return e.byEnclosure(farthestSteps, 2*basePrecision, e.multiples()...) }
	if try(algebraWork/4, near) {
		return x
	}
	restless, left := e.restless(), nearSteps/2
	switch {
	case restless && (try(2*algebraWork, e.byPhases) || try(algebraWork, e.byMargin) || try(algebraWork, far)):
		return x
	case restless:
		e.why, left = why.Oscillates, 2
	case try(budget.Unlimited, e.byExpansion) || try(budget.Default, far) || try(budget.Unlimited, e.bySlope):
		return x
	case e.why != why.None:
	case e.approach != nil && e.approach.Doubted:
		e.why = why.ZeroAtEnd
	case s.m.Starved() > starved:
		e.why = why.Budget
	default:
		e.why = why.NoExpansion
	}
	x = e.rung(left)
	s.gaps = append(s.gaps, gap{interval.Hull(interval.Point(x), infinity(-e.side).box), e.why})
	return x
}

func (e *end) byEnclosure(steps int, extraBits uint, fs ...*expr.Node) *big.Float {
	for x := range e.rungs(steps) {
		for _, f := range fs {
			if e.ev.Range(f, e.upTo(x), precisionOf(interval.Point(x))+extraBits).Sign() != 0 {
				return x
			}
		}
	}
	return nil
}

var expansionOrders = []int{2, 4, 8, 16, 32}

// expand yields expansions of each of fs, at rising orders.
func (e *end) expand(fs ...*expr.Node) iter.Seq2[*expr.Node, asympt.Expansion] {
	return func(yield func(*expr.Node, asympt.Expansion) bool) {
		for _, order := range expansionOrders {
			for _, f := range fs {
				var expansion asympt.Expansion
				stopped := e.m.Share(1, 2, func() { expansion = e.approached().Expand(f, order) })
				if stopped == why.NearZero {
					e.why = cmp.Or(e.why, why.ZeroAtEnd)
				}
				if stopped == why.None && !yield(f, expansion) {
					return
				}
			}
		}
	}
}

func (e *end) approached() *asympt.Approach {
	if e.approach == nil {
		e.approach = e.toward(e.at, e.side, e.rung(0))
	}
	return e.approach
}

func (f *Finder) toward(p *Point, side int, start *big.Float) *asympt.Approach {
	return asympt.Toward(f.m, f.ev, asympt.Target{
		Ring: f.ringAt(p), Infinite: p.infinite != 0, Side: side, Start: start, Reaches: f.reaches, Named: f.named,
	})
}

func (e *end) byExpansion() *big.Float {
	for _, expansion := range e.expand(e.multiples()...) {
		if expansion.Sign() == 0 {
			continue
		}
		for x := range e.rungs(farthestSteps) {
			if expansion.SignUpTo(x) != 0 {
				return x
			}
		}
		e.why = why.Far
	}
	return nil
}

// bySlope clears an end at which the curve tends to zero and is strictly monotone.
func (e *end) bySlope() *big.Float {
	for f, expansion := range e.expand(e.multiples()...) {
		if expansion.TendsToZero() {
			slope := e.with(f).derivative(1)
			return e.with(slope).endOn(e.side).byExpansion()
		}
	}
	return nil
}

// multiples lists the curve, and its simplified form over each of its terms. They
// have the same roots, but cancel and overflow differently.
func (c *curve) multiples() []*expr.Node {
	const mostTerms, mostMultiples = 24, 8
	if c.variants != nil {
		return c.variants
	}
	c.variants = []*expr.Node{c.e}
	c.m.Try(algebraWork, func() {
		form := c.ring.Form(c.e)
		seen := map[expr.ID]bool{c.e.ID: true}
		add := func(e *expr.Node) {
			if !seen[e.ID] && len(seen) < mostMultiples {
				seen[e.ID], c.variants = true, append(c.variants, e)
			}
		}
		add(c.ring.Node(form))
		if terms := form.Terms(); len(terms) <= mostTerms {
			for _, t := range terms {
				add(c.ring.Node(c.ring.Div(form, t.Unit())))
			}
		}
	})
	return c.variants
}

// rootFreeOrder is 0 if a multiple of the curve, or its expansion at an end, has one
// sign on box, 1 if the expansion of its derivative has, and -1 otherwise. Far out,
// these see through cancellation that no box is small enough for.
func (s *search) rootFreeOrder(box interval.Interval) int {
	for _, f := range s.multiples()[1:] {
		if s.ev.Range(f, box, precisionOf(box)).Sign() != 0 {
			return 0
		}
	}
	for _, e := range s.ends {
		if e.upTo(e.sample).Contains(box) {
			for order, model := range e.study() {
				if model.SignOn(box) != 0 {
					return order
				}
			}
		}
	}
	return -1
}

func (e *end) study() []asympt.Expansion {
	const terms = 8
	if !e.studied {
		e.studied = true
		e.share(1, 8, func() {
			for order := range 2 {
				e.models = append(e.models, e.approached().Expand(e.derivative(order), terms))
			}
		})
	}
	return e.models
}

// Unbounded reports whether e is proved to tend to ±∞ at an end of the cell: its
// left end if side is 1, and its right end if side is -1.
func (f *Finder) Unbounded(e *expr.Node, cell Piece, side int) (unbounded bool) {
	f.m.Try(min(algebraWork, f.m.Left()/4), func() {
		c := f.newCurve(e, cell)
		unbounded = c.endOn(side).unbounded(c.e)
	})
	return unbounded
}

// unbounded reports whether u is proved to tend to ±∞ at the end.
func (e *end) unbounded(u *expr.Node) (unbounded bool) {
	if near := e.upTo(e.rung(nearSteps)); e.ev.Range(u, near, precisionOf(near)).IsFinite() {
		return false
	}
	e.m.Try(algebraWork, func() {
		for _, expansion := range e.expand(u) {
			if unbounded = expansion.Unbounded(); expansion.Sign() != 0 || expansion.TendsToZero() {
				return
			}
		}
	})
	return unbounded
}

// tendsToZero reports whether a short expansion shows that of the curve at the end.
func (e *end) tendsToZero() (zero bool) {
	e.m.Try(min(algebraWork, e.m.Left()/4), func() { zero = e.approached().Expand(e.e, 3).TendsToZero() })
	return zero
}

// Near is a short stretch of a cell at one of its ends: the left if side is 1.
func (f *Finder) Near(cell Piece, side int) Piece {
	const rung = 3
	at := dyadic(f.newCurve(expr.X, cell).endOn(side).rung(rung))
	if side > 0 {
		return cell.part(cell.Lo, at, Defined)
	}
	return cell.part(at, cell.Hi, Defined)
}
