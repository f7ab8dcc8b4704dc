package roots

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
)

// highPower is the least exponent at which terms with unlike powers of one base
// need boxes so small that it pays to take the common power out.
const highPower = 32

// byGathering charts a sum such as (1 - x)^1000 + 1000*x*(1 - x)^999 - 1/20 with the
// high power that its terms share taken out. It returns nil if they share none.
func (c *curve) byGathering() Chart {
	var terms [][]*expr.Node
	for _, term := range c.operands(c.e, expr.OpSum) {
		terms = append(terms, c.operands(term, expr.OpProduct))
	}
	tried := map[expr.ID]bool{}
	for _, factor := range slices.Concat(terms...) {
		if isHighPower(factor) && !tried[factor.Args[0].ID] {
			tried[factor.Args[0].ID] = true
			if gathered := c.gather(terms, factor.Args[0]); gathered != nil {
				return c.with(gathered).zeros()
			}
		}
	}
	return nil
}

func isHighPower(e *expr.Node) bool { return e.Op == expr.OpPow && e.N >= highPower && e.HasX }

// operands flattens nested sums, or nested products.
func (f *Finder) operands(e *expr.Node, op expr.Op) (flat []*expr.Node) {
	if f.m.Spend(partWork); e.Op != op {
		return []*expr.Node{e}
	}
	for _, arg := range e.Args {
		flat = append(flat, f.operands(arg, op)...)
	}
	return flat
}

// gather is the sum of products, with a high power of base taken out of those that
// have one. It is nil if fewer than two have.
func (c *curve) gather(terms [][]*expr.Node, base *expr.Node) *expr.Node {
	c.m.Spend(partWork * int64(len(terms)))
	isPower := func(e *expr.Node) bool { return isHighPower(e) && e.Args[0].ID == base.ID }
	var exponents []int
	for _, factors := range terms {
		if i := slices.IndexFunc(factors, isPower); i >= 0 {
			exponents = append(exponents, factors[i].N)
		}
	}
	if len(exponents) < 2 {
		return nil
	}
	var with, without []*expr.Node
	lowest := slices.Min(exponents)
	for _, factors := range terms {
		if i := slices.IndexFunc(factors, isPower); i >= 0 {
			rest := slices.Replace(slices.Clone(factors), i, i+1, expr.Pow(base, factors[i].N-lowest))
			with = append(with, expr.Product(rest...))
		} else {
			without = append(without, expr.Product(factors...))
		}
	}
	return expr.Sum(append(without, expr.Product(expr.Pow(base, lowest), expr.Sum(with...)))...)
}
