package claim

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
)

// mostSplits is how often one comparison is split in two.
const mostSplits = 3

// bySides is the claim on a window, with each bound on an abs, a max or a min written as a
// bound on both of its branches: abs(u) <= c is u <= c and -u <= c. That needs no roots of u.
func (p Prover) bySides(claim *expr.Node, window roots.Chart) *expr.Node {
	isClaim := func(n *expr.Node) bool { return n.Op >= expr.OpCompare && n.Piecewise }
	return expr.Rewrite(p.M, claim, isClaim, func(n *expr.Node, args []*expr.Node) *expr.Node {
		if n.Op == expr.OpCompare {
			return p.split(n, window, mostSplits)
		}
		return expr.Join(n.Op, args...)
	})
}

// A multiple is a rational times an expression.
type multiple struct {
	factor *big.Rat
	of     *expr.Node
}

func (p Prover) split(claim *expr.Node, window roots.Chart, times int) *expr.Node {
	bounded := map[interval.Signs]int{interval.Negative: 1, interval.Positive: -1}[claim.Allowed()&^interval.Zero]
	if times == 0 || bounded == 0 || !claim.Args[0].Piecewise {
		return claim
	}
	terms := p.terms(big.NewRat(1, 1), claim.Args[0])
	var corner, weight *expr.Node // the deepest that is the greatest of its branches, as the claim sees it
	at := 0
	for i, t := range terms {
		factors := []*expr.Node{t.of}
		if t.of.Op == expr.OpProduct {
			factors = t.of.Args
		}
		for j, factor := range factors {
			bend := map[bool]int{true: 1}[factor.Fn == expr.Absolute] + map[expr.Op]int{expr.OpExtreme: factor.N}[factor.Op]
			if bend == 0 || !factor.HasX || corner != nil && factor.Depth <= corner.Depth {
				continue
			}
			rest := expr.Product(append(slices.Delete(slices.Clone(factors), j, j+1), expr.Number(t.factor))...)
			if p.Finder.SignsOver(rest, window)&interval.SignOf(-bend*bounded) == 0 {
				corner, weight, at = factor, rest, i
			}
		}
	}
	if corner == nil {
		return claim
	}
	sum := make([]*expr.Node, len(terms))
	for i, t := range terms {
		sum[i] = expr.Product(expr.Number(t.factor), t.of)
	}
	var halves []*expr.Node
	for _, side := range []int{1, -1} {
		sum[at] = expr.Product(weight, corner.Side(side))
		if other := corner.Side(-side); corner.Op == expr.OpExtreme && expr.Partials(p.M, other) != nil {
			sum[at] = expr.Product(sum[at], expr.Pow(other, 0)) // it still limits the domain
		}
		halves = append(halves, p.split(expr.Compare(expr.Sum(sum...), claim.Allowed(), expr.Zero), window, times-1))
	}
	return expr.Join(expr.OpAll, halves...)
}

// terms takes factor·e apart into terms, as far as it is piecewise.
func (p Prover) terms(factor *big.Rat, e *expr.Node) (terms []multiple) {
	p.M.Spend(4000 + int64(factor.Num().BitLen()+factor.Denom().BitLen())*20)
	switch {
	case e.Piecewise && e.Op == expr.OpSum:
		for _, term := range e.Args {
			terms = append(terms, p.terms(factor, term)...)
		}
		return terms
	case e.Piecewise && e.Op == expr.OpProduct && len(e.Args) == 2 && e.Args[0].Op == expr.OpNumber:
		return p.terms(new(big.Rat).Mul(factor, e.Args[0].Value), e.Args[1])
	}
	return []multiple{{factor, e}}
}
