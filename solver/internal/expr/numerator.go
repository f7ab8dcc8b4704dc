package expr

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// A divisor is a power of something that is not zero wherever its expression has a value.
type divisor struct {
	base  *Node
	times int
}

// A quotient keeps its divisors apart, so that a sum takes each only as often as it must.
type quotient struct {
	top      *Node
	divisors []divisor
}

// Numerator is e times powers of its divisors, with nothing multiplied out. Wherever e has a value
// it has the same roots, to the same orders. Divisors within the arguments of functions stay.
func Numerator(m *budget.Meter, e *Node) *Node { return quotients{m, map[ID]quotient{}}.of(e).top }

type quotients struct {
	m     *budget.Meter
	known map[ID]quotient
}

func (q quotients) of(n *Node) quotient {
	result, done := q.known[n.ID]
	if done {
		return result
	}
	charge(q.m, n)
	switch result = (quotient{top: n}); {
	case !n.HasX:
	case n.Op == OpInv:
		inner := q.of(n.Args[0])
		result = quotient{q.product(inner.divisors, nil), q.factors(nil, inner.top, 1)}
	case n.Op == OpPow && n.N > 0 && n.N <= mostTimes:
		inner := q.of(n.Args[0])
		result = quotient{Pow(inner.top, n.N), nil}
		for _, d := range inner.divisors {
			result.divisors = q.with(result.divisors, d.base, d.times*n.N, false)
		}
	case n.Op == OpSum, n.Op == OpProduct:
		result = q.joined(n)
	}
	q.known[n.ID] = result
	return result
}

const mostTimes = 1 << 10

func (q quotients) joined(n *Node) (result quotient) {
	tops := make([]*Node, len(n.Args))
	for i, arg := range n.Args {
		tops[i] = q.of(arg).top
		for _, d := range q.of(arg).divisors {
			result.divisors = q.with(result.divisors, d.base, d.times, n.Op == OpSum)
		}
	}
	if result.divisors == nil {
		return quotient{top: n}
	}
	for i, arg := range n.Args {
		if n.Op == OpSum {
			tops[i] = Product(tops[i], q.product(result.divisors, q.of(arg).divisors))
		}
	}
	result.top = Rebuild(q.m, n, tops)
	return result
}

// with adds a power to the list, or with atMost only what the list lacks of it.
func (q quotients) with(list []divisor, base *Node, times int, atMost bool) []divisor {
	q.m.Spend(int64(50 * (1 + len(list))))
	i := slices.IndexFunc(list, func(d divisor) bool { return d.base.ID == base.ID })
	switch {
	case i < 0:
		i, list = len(list), append(list, divisor{base, times})
	case atMost:
		list[i].times = max(list[i].times, times)
	default:
		list[i].times += times
	}
	if list[i].times > mostTimes {
		q.m.GiveUp(why.TooLarge)
	}
	return list
}

// factors adds those of n^times to the list.
func (q quotients) factors(list []divisor, n *Node, times int) []divisor {
	switch {
	case n.Op == OpProduct:
		for _, factor := range n.Args {
			list = q.factors(list, factor, times)
		}
		return list
	case n.Op == OpPow && n.N > 0 && n.N <= mostTimes/times:
		return q.factors(list, n.Args[0], times*n.N)
	}
	return q.with(list, n, times, false)
}

// product is that of the powers in all, less those in some of them.
func (q quotients) product(all, less []divisor) *Node {
	var powers []*Node
	for _, d := range all {
		q.m.Spend(int64(1000 + 50*len(less)))
		if i := slices.IndexFunc(less, func(own divisor) bool { return own.base.ID == d.base.ID }); i >= 0 {
			d.times -= less[i].times
		}
		if d.times > 0 {
			powers = append(powers, Pow(d.base, d.times))
		}
	}
	return Product(powers...)
}
