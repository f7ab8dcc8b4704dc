package upoly

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
)

const (
	maxSplits = 120 // in one proof that there is no root
	extraBits = 32  // to which an irrational root is enclosed, beyond what tells it from a rational
)

// An Interval is open. A nil end is infinite.
type Interval struct{ Lo, Hi *big.Rat }

// Inside is a simple point of in.
func (in Interval) Inside() *big.Rat {
	point := new(big.Rat)
	switch {
	case (in.Lo == nil || in.Lo.Sign() < 0) && (in.Hi == nil || in.Hi.Sign() > 0):
		return point
	case in.Hi == nil:
		return point.Add(in.Lo, big.NewRat(1, 1))
	case in.Lo == nil:
		return point.Sub(in.Hi, big.NewRat(1, 1))
	}
	return point.Mul(point.Add(in.Lo, in.Hi), big.NewRat(1, 2))
}

// RootFree reports whether p, which is not 0, is proved to have no root in in.
func (p Poly) RootFree(m *budget.Meter, in Interval) bool {
	splits := maxSplits
	if in.Lo != nil || in.Hi != nil {
		return p.onto(m, in).noPositiveRoot(m, &splits)
	}
	return p[0].Sign() != 0 && p.Degree()%2 == 0 &&
		p.noPositiveRoot(m, &splits) && p.mirrored(m).noPositiveRoot(m, &splits)
}

// noPositiveRoot splits (0, inf) at the typical size of the roots until no part
// has a change of sign among its coefficients.
func (p Poly) noPositiveRoot(m *budget.Meter, splits *int) bool {
	for p[0].Sign() == 0 {
		p = p[1:]
	}
	changes := p.variations()
	if *splits--; changes == 0 || changes%2 == 1 || *splits < 0 {
		return changes == 0
	}
	scale := (p[0].BitLen() - p.lead().BitLen()) / p.Degree()
	above := p.clone(m, 2)
	for i := range above {
		above[i].Lsh(&above[i], uint(max(scale*i, scale*(i-p.Degree()))))
	}
	below := slices.Clone(above)
	slices.Reverse(below)
	above = above.shifted(m, nil)
	return above[0].Sign() == p[0].Sign() && above.noPositiveRoot(m, splits) &&
		below.shifted(m, nil).noPositiveRoot(m, splits)
}

// variations counts the changes of sign among the coefficients.
func (p Poly) variations() (n int) {
	last := 0
	for i := range p {
		if sign := p[i].Sign(); sign != 0 {
			if sign == -last {
				n++
			}
			last = sign
		}
	}
	return n
}

// mirrored is p(-x).
func (p Poly) mirrored(m *budget.Meter) Poly {
	q := p.clone(m, 0)
	for i := 1; i < len(q); i += 2 {
		q[i].Neg(&q[i])
	}
	return q
}

// shifted is p(x + by). A nil by is 1.
func (p Poly) shifted(m *budget.Meter, by *big.Int) Poly {
	growth, cost := len(p)/bits.UintSize+2, int64(1)
	if by != nil {
		growth, cost = growth+len(p)*by.BitLen()/bits.UintSize, int64(2+len(by.Bits()))
	}
	m.Spend(int64(len(p)*len(p)/2) * cost * (stepWork + p.words() + int64(growth)) / 2)
	q, term := p.clone(m, growth), new(big.Int)
	for i := range q.Degree() {
		for j := q.Degree() - 1; j >= i; j-- {
			if by == nil {
				q[j].Add(&q[j], &q[j+1])
			} else {
				q[j].Add(&q[j], term.Mul(&q[j+1], by))
			}
		}
	}
	return q
}

// scaled is a positive multiple of p(r*x).
func (p Poly) scaled(m *budget.Meter, r *big.Rat) Poly {
	growth := int64(len(p)*(r.Num().BitLen()+r.Denom().BitLen())/bits.UintSize + 1)
	m.Spend(int64(len(p)) * (8*stepWork + growth*(growth+p.words())))
	q, up, down := p.clone(m, 0), big.NewInt(1), big.NewInt(1)
	for i := range q {
		q[i].Mul(&q[i], up)
		q[q.Degree()-i].Mul(&q[q.Degree()-i], down)
		up.Mul(up, r.Num())
		down.Mul(down, r.Denom())
	}
	return q
}

// from is a positive multiple of p(x + r).
func (p Poly) from(m *budget.Meter, r *big.Rat) Poly {
	if r.Sign() == 0 {
		return p
	}
	den := new(big.Rat).SetInt(r.Denom())
	return p.scaled(m, new(big.Rat).Inv(den)).shifted(m, r.Num()).scaled(m, den)
}

// onto is a polynomial whose positive roots match those of p in in, which has an end.
func (p Poly) onto(m *budget.Meter, in Interval) Poly {
	switch {
	case in.Hi == nil:
		return p.from(m, in.Lo)
	case in.Lo == nil:
		return p.from(m, in.Hi).mirrored(m)
	}
	q := p.from(m, in.Lo).scaled(m, new(big.Rat).Sub(in.Hi, in.Lo))
	slices.Reverse(q)
	return q.trim().shifted(m, nil)
}

// A Root is the only one in [Lo, Hi].
type Root struct{ Lo, Hi *big.Rat }

// Roots encloses the real roots of a square-free p, in rising order. There is room
// between any two enclosures, and every rational root has Lo == Hi.
func (p Poly) Roots(m *budget.Meter) []Root {
	if p.Degree() == 1 {
		r := new(big.Rat).SetFrac(new(big.Int).Neg(&p[0]), &p[1])
		return []Root{{r, r}}
	}
	roots := p.Isolate(m)
	for i, root := range roots {
		if root.Lo.Cmp(root.Hi) != 0 {
			roots[i] = p.refine(m, Interval(root), p.SignAt(m, root.Lo))
		}
	}
	return roots
}

// refine narrows in, which holds one root, from both ends. before is the sign of p
// below the root.
func (p Poly) refine(m *budget.Meter, in Interval, before int) Root {
	lead := new(big.Rat).SetInt(new(big.Int).Abs(p.lead()))
	width := new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(lead.Num(), extraBits))
	for start := in; in.Lo == start.Lo || in.Hi == start.Hi || new(big.Rat).Sub(in.Hi, in.Lo).Cmp(width) > 0; {
		m.Spend(60 * stepWork * int64(len(in.Hi.Denom().Bits())+len(in.Hi.Num().Bits())))
		switch mid := in.Inside(); p.SignAt(m, mid) {
		case 0:
			return Root{mid, mid}
		case before:
			in.Lo = mid
		default:
			in.Hi = mid
		}
	}
	// The denominator of a rational root divides the leading coefficient.
	guess := new(big.Rat).Mul(in.Hi, lead)
	guess.SetFrac(new(big.Int).Div(guess.Num(), guess.Denom()), lead.Num())
	if guess.Cmp(in.Lo) > 0 && p.SignAt(m, guess) == 0 {
		return Root{guess, guess}
	}
	return Root(in)
}
