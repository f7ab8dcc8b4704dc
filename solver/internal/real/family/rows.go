package family

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// Limits on a sequence.
const (
	mostRows      = 10
	mostBlindRows = 4 // of one that need never end
	shortRows     = 3
	mostTerms     = 120
)

// A row is a function g times a multiplier, which has that sign throughout.
type row struct {
	g, h, scaled *expr.Node
	sign         int
	because      *reason    // that it has
	next         *expr.Node // the derivative of scaled
}

// An outline says how the sign of a function runs along its variable, for all values of the other names.
type outline struct {
	shapes  shapes
	because *reason
	wishes  []*expr.Node // functions of the other names, whose signs were missed
	rows    []*expr.Node // at whose roots a cut may help
}

// A study follows one sequence along one name.
type study struct {
	*prover
	name   *expr.Node
	cell   *cell // before any cut
	policy policy
	advice []*expr.Node // the multipliers, if they are the paper's
}

// across is the outline of the regular g on c. It cuts c at the roots of rows, at most so many times
// over, until the shapes are good enough. Those of each part need only be fine.
func (s *study) across(g *expr.Node, c *cell, depth int, enough, fine func(shapes) bool, cuts int) (o outline) {
	if o = s.outline(g, c, depth, enough); enough(o.shapes) || cuts == 0 {
		return o
	}
	var k *cut
	for i, row := range o.rows { // the highest row's root, unless one of the next two has a far simpler one
		if k != nil && (i > 2 || k.at.Depth <= 2) {
			break
		}
		own, wishes := s.rootOf(row, c, s.name)
		if o.wishes = append(o.wishes, wishes...); own != nil && (k == nil || own.at.Depth+2 < k.at.Depth) {
			k = own
		}
	}
	if k == nil {
		return o
	}
	parts := s.around(g, c, depth, *k, fine, cuts-1)
	parts.wishes, parts.rows = append(parts.wishes, o.wishes...), o.rows
	return parts.and(o)
}

// and is what two outlines of one function say together. It has the wishes and the rows of the first.
func (o outline) and(other outline) outline {
	switch both := o.shapes.and(other.shapes); len(both) {
	case len(o.shapes):
	case len(other.shapes):
		o.shapes, o.because = both, other.because
	default:
		o.shapes, o.because = both, all(other.because, o.because)
	}
	return o
}

// around is the outline of g from those on both sides of a cut, and its sign there.
func (s *study) around(g *expr.Node, c *cell, depth int, k cut, fine func(shapes) bool, cuts int) (o outline) {
	left, right := s.sides(c, k)
	at := s.atEnd(g, left, s.name, -1)
	if at.value == nil || at.isLimit {
		return o
	}
	before, after := s.across(g, left, depth, fine, fine, cuts), s.across(g, right, depth, fine, fine, cuts)
	return outline{
		shapes:  before.shapes.then(at.signs, after.shapes),
		because: all(k.because, within(left.extentOf(s.name), before.because), valueFact(g, s.name, k.at, at), within(right.extentOf(s.name), after.because)),
		wishes:  slices.Concat(at.wishes, before.wishes, after.wishes),
	}
}

func (s *study) plainly(g *expr.Node, f finding) outline {
	o := outline{shapes: shapesOf(f.signs, g.Has(s.name)), because: fact(g, f)}
	if !g.Has(s.name) && !isOneSign(f.signs) {
		o.wishes = []*expr.Node{g}
	}
	return o
}

// outline finds the shapes of the regular g, which is so many rows down its sequence, from those of the next row.
func (s *study) outline(g *expr.Node, c *cell, depth int, enough func(shapes) bool) outline {
	if !g.Has(s.name) {
		return s.plainly(g, s.sign(g, c))
	}
	f := s.quickly(g, c)
	known := s.plainly(g, f)
	if isOneSign(f.signs) || enough(known.shapes) {
		return known
	}
	if seen := s.seen(g, c); s.effort > 0 && (depth > 0 || c != s.cell) && seen != 0 && isOneSign(seen) { // another name may show that
		s.withLessEffort(func() { known = s.plainly(g, s.sign(g, c)) })
	}
	var o outline
	if !enough(known.shapes) && len(known.shapes) != 1 {
		s.share(7, 8, func() { o = s.descend(g, c, depth, enough) })
	}
	o.rows = append([]*expr.Node{g}, o.rows...)
	return o.and(known)
}

func (s *study) descend(g *expr.Node, c *cell, depth int, enough func(shapes) bool) outline {
	ring := s.ringOf(c, s.name)
	blind := s.hasWave(g, s.name) || (s.policy == byDerivatives || s.policy == byParameter) && !ring.Form(g).IsPolynomial()
	if depth >= mostRows || depth >= mostBlindRows && blind || len(ring.Form(g)) > mostTerms {
		return outline{}
	}
	if normal := ring.Node(ring.Cancelled(ring.Form(g))); !normal.Has(s.name) {
		return s.plainly(g, s.sign(normal, c)).constant(normal)
	}
	if s.advice == nil && (depth > 0 || s.policy != byParameter) {
		if o, ok := s.byProduct(g, c, depth); ok {
			return o
		}
	}
	r := s.rowOf(g, c, depth)
	if r == nil && depth == 0 && s.policy == byParameter {
		return outline{rows: slices.DeleteFunc([]*expr.Node{s.cofactor(g, c)}, func(n *expr.Node) bool { return n == nil })}
	} else if r == nil {
		return outline{}
	}
	below := s.lower(r.next, c, depth+1, shapes.isSharp)
	o := outline{wishes: below.wishes, rows: below.rows}
	if below.shapes == nil {
		return o
	}
	// The cheaper end goes first, and may be all that is needed.
	ends := map[int]endSign{1: {signs: interval.AnySign}, -1: {signs: interval.AnySign}}
	sides, x := []int{1, -1}, c.extentOf(s.name)
	if s.valueAt(r.scaled, s.below(s.name, c), s.name, x.hi) != nil && (x.lo == nil || s.atEnd(r.scaled, c, s.name, -1).signs == interval.Zero) {
		sides = []int{-1, 1}
	}
	unit := shapes{{first: r.sign}}
	for o.shapes = below.shapes.integral(interval.AnySign, interval.AnySign).times(unit); len(sides) > 0 && !enough(o.shapes); sides = sides[1:] {
		ends[sides[0]] = s.atEnd(r.scaled, c, s.name, sides[0])
		o.shapes = below.shapes.integral(ends[1].signs, ends[-1].signs).times(unit)
		o.wishes = append(o.wishes, ends[sides[0]].wishes...)
	}
	o.because = all(rowOf(r, s.name), below.because, rolle(r, x, below.shapes, ends, o.shapes))
	return o
}

// lower is the outline of a row below the first. One that seems to keep its sign is cut for itself, so that the rows above need not be.
func (s *study) lower(g *expr.Node, c *cell, depth int, enough func(shapes) bool) outline {
	if seen := s.seen(g, c); c == s.cell && seen != 0 && isOneSign(seen) {
		return s.across(g, c, depth, enough, enough, 1)
	}
	return s.outline(g, c, depth, enough)
}

// constant is o for a function that is found to equal one without the variable.
func (o outline) constant(normal *expr.Node) outline {
	if o.shapes = shapesOf(o.shapes.signs(), false); len(o.shapes) > 1 {
		o.wishes = []*expr.Node{normal}
	}
	return o
}

func (p *prover) hasWave(e, name *expr.Node) (found bool) {
	p.walk(e, func(n *expr.Node) { found = found || n.Fn != nil && n.Fn.Wave && n.Has(name) })
	return found
}

// byProduct multiplies the shapes of the factors of g, if more than one may vanish or one is repeated.
func (s *study) byProduct(g *expr.Node, c *cell, depth int) (o outline, ok bool) {
	const pairWork = 2000
	sign, factors := s.factorsOf(g, c, s.name)
	open := slices.DeleteFunc(slices.Clone(factors[1:]), func(f factor) bool { return isOneSign(s.quickly(f.of, c).signs) })
	if len(open) == 1 && open[0].times == 1 && open[0].of.Has(s.name) && (s.policy == byDerivatives || len(factors) == 2) {
		return o, false
	}
	o = outline{shapes: shapes{{first: sign}}, because: factored(g, productOf(factors))}
	for _, f := range factors[1:] {
		own := s.lower(f.of, c, depth+1, func(set shapes) bool { return len(set) == 1 })
		s.m.Spend(int64(len(o.shapes)*len(own.shapes)) * pairWork)
		o.shapes, o.because = o.shapes.times(own.shapes.power(f.times)), all(o.because, own.because)
		o.wishes, o.rows = append(o.wishes, own.wishes...), append(o.rows, own.rows...)
	}
	o.because = all(o.because, conclusion(g, o.shapes))
	return o, true
}
