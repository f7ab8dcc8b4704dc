package enclose

import (
	"math/big"
	"slices"
	"sort"

	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// A path is an integral's progress in one direction, as a row of pieces.
//
// On a piece where the body f is analytic, Taylor's theorem about a centre c gives
//
//	f(s) = a[0] + ... + a[k-1]*(s-c)^(k-1) + r(s)*(s-c)^k,
//
// with r(s) inside the enclosure of term k over the piece. As (s-c)^k keeps its
// sign between c and t, the integral from c to t lies in the integrated
// polynomial with that enclosure as its last coefficient. For k = 0 this needs
// only that f be bounded, which is how a path crosses a point where f is not
// analytic. It stops short of a point where f is not bounded.
//
// A series costs the square of its order. So wherever a [majorant] can be had, a piece is taken by
// Gauss's rule in its place.
//
// Sizes, errors and tolerances are binary exponents. They choose the steps, and
// no bound depends on them.
type path struct {
	*course
	direction int
	pieces    []piece
	end       *big.Float
	total     span // G(end)
	defined   bool // G(end) is proved to exist
	ended     bool // G is proved to have no value from end on

	floor  int64 // an error that is always tolerated
	size   int64 // of the largest total so far
	stride int64 // the length of the next piece
	crawl  int   // pieces in a row that were forced or doubtful
	bytes  int64
}

// A piece holds G(t) as a polynomial in t - centre, or by its values at the ends and a majorant.
type piece struct {
	from, to, centre *big.Float
	terms            []span
	majorant         *majorant
	ends             [2]span // with that, G(from) and G(to)
	tolerance        int64
	size             int64 // of the path at from
	before, defined  bool  // G is proved to exist at from, and at to
}

const (
	maxCrawl   = 64
	forcedJump = 4 // a forced piece is 2^4 least ones long, to clear what stopped them
)

func (c *course) newPath(direction int, floor int64) *path {
	end := c.edge(direction)
	return &path{
		course: c, direction: direction, end: end, defined: c.start.Defined,
		total: interval.Mul(c.slope, interval.Sub(interval.Point(end), c.origin, c.prec), c.prec),
		floor: floor, size: -beyond, stride: max(0, scaleOf(end)-4),
	}
}

func (p *path) covers(t *big.Float) bool { return t.Cmp(p.end) != p.direction }

func (p *path) indexOf(t *big.Float) int {
	return sort.Search(len(p.pieces), func(i int) bool { return t.Cmp(p.pieces[i].to) != p.direction })
}

func (p *path) pieceAt(t *big.Float) piece { return p.pieces[p.indexOf(t)] }

// at encloses G(t) for a t that the path covers.
func (p *path) at(t *big.Float) (span, Status) {
	if t.Cmp(p.end) == 0 {
		return p.total, Status{Defined: p.defined}
	}
	piece := p.pieceAt(t)
	if piece.majorant != nil {
		return p.split(p.indexOf(t), t), Status{Defined: piece.defined}
	}
	defined := piece.defined
	if piece.before && !defined {
		_, status := p.bodyOn(between(piece.from, t))
		defined = status.Defined
	}
	return p.evaluate(piece, t), Status{Defined: defined}
}

func (p *path) evaluate(piece piece, t *big.Float) span {
	p.spend(2*len(piece.terms), p.prec)
	return horner(piece.terms, interval.Sub(interval.Point(t), interval.Point(piece.centre), p.prec), p.prec)
}

// split cuts piece i at t, and returns G(t). Short pieces need few nodes, so a search
// that closes in on a point gets cheaper as it goes.
func (p *path) split(i int, t *big.Float) span {
	first, second := p.pieces[i], p.pieces[i]
	from, known := first.from, first.ends[0]
	if between(t, first.to).Width().Cmp(between(from, t).Width()) < 0 {
		from, known = first.to, first.ends[1]
	}
	value := interval.Add(known, p.quadrature(*first.majorant, from, t, p.toleranceFor(first, from, known, t)), p.prec)
	if from.Cmp(t) != 0 {
		first.to, first.ends[1], second.from, second.ends[0] = t, value, t, value
		p.hold(2)
		p.pieces = slices.Replace(p.pieces, i, i+1, first, second)
	}
	return value
}

// toleranceFor is that of a step within a piece. It keeps the relative accuracy of small values near the origin.
func (p *path) toleranceFor(in piece, from *big.Float, known span, t *big.Float) int64 {
	own, way := scaleOf(known.Mag()), between(from, t)
	for _, x := range []*big.Float{t, way.Mid(p.prec)} {
		if own-p.bits < in.tolerance {
			own = max(own, scaleOf(p.point.at(p.body, interval.Point(x), p.prec).value().Mag())+scaleOf(way.Width()))
		}
	}
	// The disk is that of the whole piece, so a shorter way gains some bits with each node. Any more would be dear.
	gain := max(0, scaleOf(in.majorant.radius.Hi)-scaleOf(way.Width()))
	return max(min(own-p.bits-4, in.tolerance), p.floor, in.tolerance-p.bits/2-gain*p.bits/4)
}

// advance adds a piece on the way to target, and reports whether it could.
func (p *path) advance(target *big.Float) bool {
	if p.ended || p.crawl > maxCrawl || !p.total.IsFinite() {
		return false
	}
	least := p.leastStride(target)
	for stride := max(p.stride, least); stride >= least; {
		x := p.ahead(stride)
		_, status := p.bodyOn(x)
		if status.Nowhere {
			p.ended = true
			return false
		}
		doubtful := !status.Smooth && !status.Defined
		bySeries := true
		if x.IsFinite() && status.Smooth && status.Defined && p.suitsGauss() {
			if p.leap(x, stride, target) {
				return true
			}
			_, near := p.majorantOn(p.ahead(stride - 3)) // if so, a shorter leap is the better way
			bySeries = !near
		}
		if bySeries && x.IsFinite() && (!doubtful || stride <= least+p.bits/2) {
			if order, ok := p.fit(x, stride); ok {
				p.lay(x, order, doubtful)
				if p.stride = stride; 4*order <= 3*p.maxOrder() {
					p.stride++
				}
				return true
			}
		}
		stride--
		p.stride = stride
	}
	return p.force(least + forcedJump)
}

// suitsGauss is false for a body whose series ends soon, too.
func (p *path) suitsGauss() bool { return !p.unfit && p.wide.compile(p.body).degree > p.maxOrder() }

// leap lays the piece x, or the part of it up to target, by Gauss's rule if that needs few enough nodes.
func (p *path) leap(x span, stride int64, target *big.Float) bool {
	tolerance := p.toleranceOn(x, stride)
	if slope, _ := p.bodyOn(x); scaleOf(slope.Width())+stride <= tolerance {
		p.lay(x, 0, false)
		p.stride = stride + 1
		return true
	}
	m, ok := p.majorantOn(x)
	nodes, _ := p.plan(m, x, tolerance)
	if !ok || nodes == 0 || nodes > p.mostNodes() {
		return false
	}
	next := piece{from: p.end, to: x.End(p.direction), majorant: &m, tolerance: tolerance, size: p.size, before: p.defined, defined: p.defined}
	if p.stride = stride + 1; target.Cmp(next.to) != p.direction {
		next.to, p.stride = target, stride
		tolerance = p.toleranceFor(next, p.end, p.total, target)
	}
	next.ends = [2]span{p.total, interval.Add(p.total, p.quadrature(m, next.from, next.to, tolerance), p.prec)}
	p.hold(2)
	p.append(next, next.ends[1], false)
	return true
}

// leastStride is the length below which halving stops. On the way through 0 it
// does not shrink with the distance left, or the path would never arrive.
func (p *path) leastStride(target *big.Float) int64 {
	size := scaleOf(p.end)
	switch {
	case p.end.Sign() == 0:
		size = min(0, scaleOf(target))
	case target.Sign() != p.end.Sign():
		size = max(size, min(0, scaleOf(p.origin.Mag())))
	}
	return max(size-p.bits, big.MinExp)
}

// ahead is the next 2^stride of the line.
func (p *path) ahead(stride int64) span {
	length := new(big.Float).SetMantExp(big.NewFloat(float64(p.direction)), int(min(stride, big.MaxExp-1)))
	return interval.Hull(interval.Point(p.end), interval.Add(interval.Point(p.end), interval.Point(length), p.prec))
}

// force lays a piece whatever its error, if the body is bounded on it.
func (p *path) force(stride int64) bool {
	x := p.ahead(stride)
	slope, _ := p.bodyOn(x)
	if !slope.IsFinite() || !x.IsFinite() {
		return false
	}
	p.lay(x, 0, true)
	p.floor, p.stride = max(p.floor, scaleOf(slope.Width())+stride), stride
	return true
}

// maxOrder balances the cost of a piece, which is square in its order, against their number.
func (p *path) maxOrder() int { return int(p.bits/3) + 8 }

// centreOf is the middle, except that a first piece is expanded about the
// origin, so that tiny values there keep their relative accuracy.
func (p *path) centreOf(x span) (centre *big.Float, shorter int64) {
	if len(p.pieces) == 0 {
		return p.end, 0
	}
	return x.Mid(p.prec), 1
}

// toleranceOn is the error that the piece x may have.
func (p *path) toleranceOn(x span, stride int64) int64 {
	tolerance := max(p.floor, p.size-p.bits)
	if sample := p.point.at(p.body, interval.Point(x.Mid(p.prec)), p.prec).value(); sample.IsFinite() {
		tolerance = max(tolerance, scaleOf(sample.Mag())+stride-p.bits, scaleOf(sample.Width())+stride+4)
	}
	return tolerance
}

// fit finds the least order at which the piece x meets the tolerance.
func (p *path) fit(x span, stride int64) (order int, ok bool) {
	const window = 8
	tolerance := p.toleranceOn(x, stride)
	_, shorter := p.centreOf(x)
	body := p.wide.at(p.body, x, p.prec)
	var earlier int64
	for k := 0; k <= p.maxOrder() && (k == 0 || body.status.Smooth); k++ {
		term := p.wide.series(body, k)[k]
		if !term.IsFinite() {
			break
		}
		excess := scaleOf(term.Width()) + int64(k)*(stride-shorter) + stride - tolerance
		if excess <= 0 || term.IsPoint() {
			return k, true
		}
		if k%window == 0 { // give up if twice the present rate would not do
			if k > 0 && 2*(earlier-excess)*int64(p.maxOrder()-k) < window*excess {
				break
			}
			earlier = excess
		}
	}
	return 0, false
}

// lay appends the piece x at the given order.
func (p *path) lay(x span, order int, crawling bool) {
	next := piece{from: p.end, to: x.Hi, centre: p.end, terms: make([]span, order+2), size: p.size, before: p.defined}
	if p.direction < 0 {
		next.to = x.Lo
	}
	body := p.wide.at(p.body, x, p.prec)
	next.defined = p.defined && body.status.Defined
	next.terms[0], next.terms[order+1] = zero, p.wide.divide(p.wide.series(body, order)[order], order+1)
	if order > 0 {
		next.centre, _ = p.centreOf(x)
		for k, term := range p.point.series(p.point.at(p.body, interval.Point(next.centre), p.prec), order-1) {
			next.terms[k+1] = p.point.divide(term, k+1)
		}
	}
	next.terms[0] = interval.Sub(p.total, p.evaluate(next, next.from), p.prec)
	total := p.evaluate(next, next.to)
	p.hold(order)
	p.append(next, total, crawling)
}

// hold charges for the memory of a piece of that order.
func (p *path) hold(order int) {
	bytes := int64(order+3) * int64(176+p.prec/4)
	p.m.Hold(bytes)
	p.bytes += bytes
}

func (p *path) append(next piece, total span, crawling bool) {
	p.pieces = append(p.pieces, next)
	p.end, p.total, p.defined = next.to, total, next.defined
	p.size = max(p.size, scaleOf(total.Mag()))
	if p.crawl++; !crawling {
		p.crawl = 0
	}
}
