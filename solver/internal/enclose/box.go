package enclose

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// With returns an Evaluator for which the parameters of those names have values. For any other
// Evaluator a parameter may be any number.
func With(m *budget.Meter, values map[string]*big.Rat) *Evaluator {
	ev := New(m)
	ev.values = values
	return ev
}

// A Box encloses expressions that have parameters and no x, while each parameter ranges over one side.
type Box struct {
	ev    *Evaluator
	names []string
	sides []span
	prec  uint
	known map[expr.ID]*jet
}

// A jet is the value of an expression on a box, with the slopes that have been asked for.
// Smooth means only that those slopes bound its changes, as they do across the corner of an abs.
type jet struct {
	value  span
	status Status
	outer  *span // the slope of its own operation
	slopes []*span
}

// Box is the one with those sides, for the parameters of those names.
func (ev *Evaluator) Box(names []string, sides []span, prec uint) *Box {
	return &Box{ev, names, sides, prec, map[expr.ID]*jet{}}
}

// Names lists the parameters of b.
func (b *Box) Names() []string { return b.names }

// Sides lists the ranges of the parameters.
func (b *Box) Sides() []interval.Interval { return b.sides }

// Range encloses e at every point of b at which it is defined.
func (b *Box) Range(e *expr.Node) interval.Interval { return b.of(e).value }

// Status says what the enclosure of e proves.
func (b *Box) Status(e *expr.Node) Status { return b.of(e).status }

func (b *Box) of(n *expr.Node) *jet {
	j := b.known[n.ID]
	if j != nil {
		return j
	}
	b.ev.spend(max(1, len(n.Args)), b.prec)
	j = &jet{value: interval.Whole(), status: regular}
	switch {
	case n.Parameters == nil:
		c := b.ev.constant(n, b.prec)
		j.value, j.status.Defined, j.status.Nowhere = c.value(), c.status.Defined, c.status.Nowhere
	case n.Op == expr.OpParameter:
		j.value = b.sides[slices.Index(b.names, n.Parameters[0])]
	case n.Op == expr.OpIf:
		b.choose(j, n)
	case n.Op == expr.OpRealPow && n.Args[1].Parameters != nil, n.Op == expr.OpIntegral && (n.Body.Free || n.From == nil || n.From.Free):
		j.status = Status{}
	default:
		for _, arg := range n.Args {
			j.status = j.status.and(b.of(arg).status)
		}
		if !j.status.Nowhere {
			b.operate(j, n)
		}
	}
	b.known[n.ID] = j
	return j
}

func (b *Box) operate(j *jet, n *expr.Node) {
	switch u := b.Range(n.Args[0]); n.Op {
	case expr.OpSum, expr.OpProduct:
		combine := interval.Add
		if n.Op == expr.OpProduct {
			combine = interval.Mul
		}
		j.value = u
		for _, arg := range n.Args[1:] {
			j.value = combine(j.value, b.Range(arg), b.prec)
		}
	case expr.OpExtreme:
		first, second := b.Range(n.Args[1]), b.Range(n.Args[2])
		if j.value = interval.Max(first, second); n.N < 0 {
			j.value = interval.Neg(interval.Max(interval.Neg(first), interval.Neg(second)))
		}
	default:
		own := b.ev.main.at(b.ev.operation(n), u, b.prec)
		status := own.status
		status.Smooth = status.Smooth || n.Fn == expr.Absolute
		j.value, j.status = own.value(), j.status.and(status)
	}
}

// operation is that of n, which has one operand that varies, on x.
func (ev *Evaluator) operation(n *expr.Node) *expr.Node {
	if ev.operations[n.ID] == nil {
		ev.m.Spend(4 * stepWork)
		ev.m.Hold(stepBytes)
		ev.operations[n.ID] = n.WithArgs(append([]*expr.Node{expr.X}, n.Args[1:]...))
	}
	return ev.operations[n.ID]
}

// taken lists the branches that an if, a min or a max may take somewhere on b.
func (b *Box) taken(n *expr.Node) (branches []*expr.Node) {
	var wanted [2]bool
	if n.Op == expr.OpIf {
		truth := b.Truth(n.Args[0])
		wanted = [2]bool{truth&expr.True != 0, truth&expr.False != 0}
	} else {
		lead := b.Range(n.Args[0]).Sign() * n.N
		wanted = [2]bool{lead >= 0, lead <= 0}
	}
	for i, branch := range n.Args[1:] {
		if wanted[i] {
			branches = append(branches, branch)
		}
	}
	return branches
}

func (b *Box) choose(j *jet, n *expr.Node) {
	taken, decided := b.taken(n), b.Truth(n.Args[0])&expr.Void == 0
	j.status = Status{Defined: decided, Smooth: decided && len(taken) == 1, Nowhere: true}
	var values []span
	for _, branch := range taken {
		own := b.of(branch)
		j.status.Defined, j.status.Smooth = j.status.Defined && own.status.Defined, j.status.Smooth && own.status.Smooth
		if !own.status.Nowhere {
			j.status.Nowhere, values = false, append(values, own.value)
		}
	}
	j.value = hull(values)
}

// Truth holds what the claim is at each point of b.
func (b *Box) Truth(claim *expr.Node) expr.Truth {
	if b.ev.m.Spend(stepWork); claim.Op != expr.OpCompare {
		truth := b.Truth(claim.Args[0])
		for _, part := range claim.Args[1:] {
			if truth != claim.Settler() {
				truth = claim.Combine(truth, b.Truth(part))
			}
		}
		return truth
	}
	j := b.of(claim.Args[0])
	return compared(claim, j.value, j.status)
}

// Slope encloses the derivative of e by parameter i, if e is defined and smooth on b.
func (b *Box) Slope(e *expr.Node, i int) interval.Interval {
	if !slices.Contains(e.Parameters, b.names[i]) {
		return zero
	}
	j := b.of(e)
	if j.slopes == nil {
		j.slopes = make([]*span, len(b.names))
	}
	if j.slopes[i] == nil {
		b.ev.spend(max(1, len(e.Args)), b.prec)
		j.slopes[i] = new(b.chainRule(j, e, i))
	}
	return *j.slopes[i]
}

func (b *Box) chainRule(j *jet, n *expr.Node, i int) span {
	switch n.Op {
	case expr.OpParameter:
		return one
	case expr.OpSum:
		total := zero
		for _, term := range n.Args {
			if slope := b.Slope(term, i); !slope.IsZero() {
				total = interval.Add(total, slope, b.prec)
			}
		}
		return total
	case expr.OpProduct:
		value, slope := b.Range(n.Args[0]), b.Slope(n.Args[0], i)
		for k, factor := range n.Args[1:] {
			if b.ev.spend(2, b.prec); !slope.IsZero() {
				slope = interval.Mul(slope, b.Range(factor), b.prec)
			}
			if own := b.Slope(factor, i); !own.IsZero() {
				slope = interval.Add(slope, interval.Mul(value, own, b.prec), b.prec)
			}
			if k+2 < len(n.Args) {
				value = interval.Mul(value, b.Range(factor), b.prec)
			}
		}
		return slope
	case expr.OpIf, expr.OpExtreme:
		var slopes []span
		for _, branch := range b.taken(n) {
			slopes = append(slopes, b.Slope(branch, i))
		}
		return hull(slopes)
	}
	switch u := b.Range(n.Args[0]); {
	case j.outer != nil:
	case n.Op == expr.OpExp:
		j.outer = &j.value
	case n.Fn == expr.Absolute && u.Sign() == 0:
		j.outer = &swing
	default:
		j.outer = &b.ev.Taylor(b.ev.operation(n), u, 1, b.prec)[1]
	}
	return interval.Mul(*j.outer, b.Slope(n.Args[0], i), b.prec)
}

// Bound is a lower bound of e on b if side is -1, and an upper bound if it is 1, by the mean value
// theorem. The centre is the one that makes it best, which is on a face where e is monotone. It is nil
// unless e is defined and smooth on b.
func (b *Box) Bound(e *expr.Node, side int) *big.Float {
	if status := b.Status(e); !status.Defined || !status.Smooth {
		return nil
	}
	var centre []span
	change := zero
	for i, s := range b.sides {
		slope, at := b.Slope(e, i), s.Mid(b.prec)
		low, _ := slope.Lo.Float64()
		high, _ := slope.Hi.Float64()
		switch weight := -low / (high - low); {
		case slope.Lo.Sign() >= 0 && !s.End(side).IsInf():
			at = s.End(side)
		case slope.Hi.Sign() <= 0 && !s.End(-side).IsInf():
			at = s.End(-side)
		case s.IsFinite() && weight > 0 && weight < 1:
			step := new(big.Float).SetPrec(b.prec).Sub(s.End(-side), s.End(side))
			if weighted := step.Add(s.End(side), step.Mul(step, big.NewFloat(weight))); s.Contains(interval.Point(weighted)) {
				at = weighted
			}
		}
		b.ev.spend(6, b.prec)
		centre = append(centre, interval.Point(at))
		change = interval.Add(change, interval.Mul(slope, interval.Sub(s, centre[i], b.prec), b.prec), b.prec)
	}
	if change.End(side).IsInf() {
		return nil
	}
	return interval.Add(b.ev.Box(b.names, centre, b.prec).Range(e), change, b.prec).End(side)
}
