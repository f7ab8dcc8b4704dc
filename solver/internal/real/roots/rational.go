package roots

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/upoly"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// byDescartes charts a long rational function in whole-number arithmetic, where
// cancellation costs nothing. It returns nil for any other curve.
func (c *curve) byDescartes() Chart {
	const short, degreePerOperand = 24, 2
	line, tried := c.numerators[c.e.ID]
	if n := size(c.e); !tried && n > short && isRational(c.e) {
		c.numerators[c.e.ID] = nil
		if numerator := numeratorOf(c.m, c.e, degreePerOperand*n); len(numerator) > 0 {
			line = c.polynomialRoots(numerator)
			c.numerators[c.e.ID] = line
		}
	}
	if line == nil {
		return nil
	}
	chart := c.clip(line, c.cell)
	for i, found := range chart {
		chart[i] = c.cell.part(found.Lo, found.Hi, found.State)
		chart[i].Multiplicity = found.Multiplicity
	}
	return chart
}

func isRational(e *expr.Node) bool {
	rational := true
	expr.Walk(e, func(n *expr.Node) {
		rational = rational && (n.Op == expr.OpX || n.Op == expr.OpNumber || n.Op == expr.OpSum ||
			n.Op == expr.OpProduct || n.Op == expr.OpPow || n.Op == expr.OpInv)
	})
	return rational
}

// A fraction's denominator is not zero wherever its expression is defined.
type fraction struct{ num, den upoly.Poly }

// numeratorOf unwinds if a degree passes maxDegree, since a sparse function is better searched.
func numeratorOf(m *budget.Meter, e *expr.Node, maxDegree int) upoly.Poly {
	one := upoly.Poly{*big.NewInt(1)}
	mul := func(p, q upoly.Poly) upoly.Poly {
		if p.Degree()+q.Degree() > maxDegree {
			m.GiveUp(why.NoMethod)
		}
		if len(p) == 0 || len(q) == 0 {
			return nil
		}
		return upoly.Mul(m, p, q)
	}
	add := func(a, b fraction) fraction {
		if len(a.den) < len(b.den) {
			a, b = b, a
		}
		if cofactor, divides := upoly.Quotient(m, a.den, b.den); divides {
			return fraction{upoly.Add(m, a.num, mul(b.num, cofactor)), a.den}
		}
		return fraction{upoly.Add(m, mul(a.num, b.den), mul(b.num, a.den)), mul(a.den, b.den)}
	}
	times := func(a, b fraction) fraction { return fraction{mul(a.num, b.num), mul(a.den, b.den)} }
	fractions, powers := map[expr.ID]fraction{}, map[expr.ID][]fraction{}
	expr.Walk(e, func(n *expr.Node) {
		var f fraction
		if len(n.Args) > 0 {
			f = fractions[n.Args[0].ID]
		}
		switch n.Op {
		case expr.OpX:
			f = fraction{upoly.Poly{{}, one[0]}, one}
		case expr.OpNumber:
			f = fraction{upoly.Add(m, nil, upoly.Poly{*n.Value.Num()}), upoly.Poly{*n.Value.Denom()}}
		case expr.OpInv:
			if f = (fraction{f.den, f.num}); len(f.den) == 0 {
				m.GiveUp(why.NoMethod)
			}
		case expr.OpPow:
			list := powers[n.Args[0].ID]
			if list == nil {
				list = []fraction{{one, one}}
			}
			for len(list) <= n.N {
				if len(list) > maxDegree {
					m.GiveUp(why.NoMethod)
				}
				list = append(list, times(list[len(list)-1], f))
			}
			f, powers[n.Args[0].ID] = list[n.N], list
		case expr.OpSum:
			for _, term := range n.Args[1:] {
				f = add(f, fractions[term.ID])
			}
		default:
			for _, factor := range n.Args[1:] {
				f = times(f, fractions[factor.ID])
			}
		}
		fractions[n.ID] = f
	})
	return fractions[e.ID].num
}

// polynomialRoots charts p on the line, or returns nil if two of its roots cannot be ordered.
func (f *Finder) polynomialRoots(p upoly.Poly) Chart {
	line := f.Line()[0].as(NonZero)
	chart := Chart{line}
	for i, factor := range p.ByMultiplicity(f.m) {
		c, roots := f.newCurve(polynomialNode(f.m, factor), line), Chart{line}
		for _, root := range factor.Isolate(f.m) {
			at := exactly(expr.Number(root.Lo))
			if root.Lo.Cmp(root.Hi) != 0 {
				box := interval.Interval{Lo: new(big.Float).SetRat(root.Lo), Hi: new(big.Float).SetRat(root.Hi)}
				at = &Point{box: box, root: &isolated{curve: c, isolating: box, signAfter: factor.SignAt(f.m, root.Hi)}}
			}
			zero := line.part(at, at, Zero)
			zero.Multiplicity, roots[len(roots)-1].Hi = i+1, at
			roots = append(roots, zero, line.part(at, line.Hi, NonZero))
		}
		var ordered bool
		if chart, ordered = f.overlay(chart, roots, timesPiece); !ordered {
			return nil
		}
	}
	return chart
}

// polynomialNode writes p by Horner's rule, in blocks that keep it shallow.
func polynomialNode(m *budget.Meter, p upoly.Poly) *expr.Node {
	const block = 100
	m.Spend(6000 * int64(len(p)))
	node := expr.Zero
	for i := min(p.Degree(), block-1); i >= 0; i-- {
		coefficient := expr.Number(new(big.Rat).SetInt(&p[i]))
		if node.Is(0) {
			node = coefficient
		} else {
			node = expr.Sum(expr.Product(node, expr.X), coefficient)
		}
	}
	if len(p) > block {
		return expr.Sum(node, expr.Product(expr.Pow(expr.X, block), polynomialNode(m, p[block:])))
	}
	return node
}
