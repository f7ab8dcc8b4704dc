package enclose

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/ball"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// A builtin is a row of the table of functions, with its parameters filled in.
type builtin struct {
	*Evaluator
	value    interval.Function
	arcs     []arc
	singular []*mark
	exact    []*mark // finite points with a closed form
}

// An arc is a stretch of the domain. Unless its direction is 0, the function is
// monotone on it.
type arc struct {
	ends      [2]*mark
	direction int
}

// A mark is a rational point, or an end of the line.
type mark struct {
	num, den *big.Float // den is nil for 1
	open     bool       // the function has no value here
	limit    *expr.Node // its value or finite limit, if that has a closed form
}

// cmp is the sign of x less the mark, exactly.
func (k *mark) cmp(x *big.Float) int {
	if k.den != nil {
		x = new(big.Float).SetPrec(x.Prec()+k.den.Prec()).Mul(x, k.den)
	}
	return x.Cmp(k.num)
}

func (ev *Evaluator) builtinOf(n *expr.Node) *builtin {
	id := expr.Call(n.Fn, n.Params, expr.X).ID
	if b := ev.builtins[id]; b != nil {
		return b
	}
	ev.m.Spend(20 * stepWork)
	domain, known := n.Fn.Domain(n.Params), n.Fn.Exact(n.Params)
	b := &builtin{Evaluator: ev, value: n.Fn.Value(n.Params)}
	markAt := func(at *big.Rat, infinity int) *mark { return newMark(at, infinity, domain, known) }
	from := markAt(domain.Lo, -1)
	for _, piece := range n.Fn.Pieces(n.Params) {
		to := markAt(domain.Hi, 1)
		if piece.Until != nil {
			to = markAt(piece.Until, 0)
		}
		b.arcs = append(b.arcs, arc{[2]*mark{from, to}, piece.Direction})
		from = to
	}
	for _, at := range domain.Singular {
		b.singular = append(b.singular, markAt(at, 0))
	}
	for _, k := range known {
		if k.At != nil {
			b.exact = append(b.exact, markAt(k.At, 0))
		}
	}
	ev.builtins[id] = b
	return b
}

func newMark(at *big.Rat, infinity int, domain expr.Domain, known []expr.Known) *mark {
	k := &mark{num: new(big.Float).SetInf(infinity < 0), open: true}
	if at != nil {
		k = &mark{num: new(big.Float).SetInt(at.Num()), open: !domain.Contains(at)}
		if !at.IsInt() {
			k.den = new(big.Float).SetInt(at.Denom())
		}
	}
	k.limit = expr.KnownAt(known, at, infinity)
	return k
}

// over encloses the function on u, as the hull of its ranges on each arc.
func (b *builtin) over(u span, prec uint) (span, Status) {
	status := b.status(u)
	if status.Nowhere {
		return interval.Whole(), status
	}
	var parts []span
	for _, a := range b.arcs {
		touchesOnly := a.ends[0].cmp(u.Hi) == 0 && a.ends[0].open || a.ends[1].cmp(u.Lo) == 0 && a.ends[1].open
		if a.ends[0].cmp(u.Hi) >= 0 && a.ends[1].cmp(u.Lo) <= 0 && !touchesOnly {
			parts = append(parts, b.along(a, u, prec))
		}
	}
	return hull(parts), status
}

// hull is the whole line if there are no parts.
func hull(parts []span) span {
	if len(parts) == 0 {
		return interval.Whole()
	}
	result := parts[0]
	for _, part := range parts[1:] {
		result = interval.Hull(result, part)
	}
	return result
}

func (b *builtin) status(u span) Status {
	first, last := b.arcs[0].ends[0], b.arcs[len(b.arcs)-1].ends[1]
	inside := first.cmp(u.Lo) >= 0 && last.cmp(u.Hi) <= 0
	status := Status{Defined: inside, Smooth: inside, Nowhere: first.cmp(u.Hi) < 0 || last.cmp(u.Lo) > 0}
	for _, k := range b.singular {
		if k.cmp(u.Lo) > 0 || k.cmp(u.Hi) < 0 {
			continue
		}
		status.Smooth = false
		if k.open {
			status.Defined = false
			status.Nowhere = status.Nowhere || u.IsPoint() || first.cmp(u.Hi) == 0 && first.open || last.cmp(u.Lo) == 0 && last.open
		}
	}
	return status
}

// along encloses the function on the part of u that lies in a.
func (b *builtin) along(a arc, u span, prec uint) span {
	c := ball.At(b.m, prec)
	if a.direction == 0 {
		return interval.Apply(c, b.value, meet(u, interval.Hull(a.ends[0].enclosure(prec), a.ends[1].enclosure(prec))))
	}
	image := interval.Hull(b.limit(a, 0, prec), b.limit(a, 1, prec))
	if u.IsPoint() {
		return b.at(c, a, u.Lo, image)
	}
	if a.ends[0].cmp(u.Lo) > 0 && a.ends[1].cmp(u.Hi) < 0 {
		if value, ok := interval.Briefly(c, b.value, u); ok {
			return meet(value, image)
		}
	}
	return interval.Hull(b.at(c, a, u.Lo, image), b.at(c, a, u.Hi, image))
}

func (k *mark) enclosure(prec uint) span {
	if k.den == nil {
		return interval.Point(k.num)
	}
	return interval.Div(interval.Point(k.num), interval.Point(k.den), prec)
}

// limit bounds the function at one end of a, without calling it: by the closed
// form if there is one, and else by the infinity on that side.
func (b *builtin) limit(a arc, end int, prec uint) span {
	if value := a.ends[end].limit; value != nil && (value.Op == expr.OpNumber || a.ends[end].open) {
		return b.constant(value, prec).value()
	}
	if rising := a.direction > 0; rising == (end == 1) {
		return interval.Point(interval.Whole().Hi)
	}
	return interval.Point(interval.Whole().Lo)
}

// at encloses the function at the point of a that is nearest to x.
func (b *builtin) at(c ball.Calc, a arc, x *big.Float, image span) span {
	prec := uint(c.Prec())
	for end, k := range a.ends {
		switch side := k.cmp(x); {
		case side == 1-2*end: // x is on the inner side
		case k.open:
			return b.limit(a, end, prec)
		case k.limit != nil:
			return b.constant(k.limit, prec).value()
		default:
			return meet(interval.Apply(c, b.value, k.enclosure(prec)), image)
		}
	}
	for _, k := range b.exact {
		if k.limit.Op == expr.OpNumber && k.cmp(x) == 0 {
			return b.constant(k.limit, prec).value()
		}
	}
	return meet(interval.Apply(c, b.value, interval.Point(x)), image)
}
