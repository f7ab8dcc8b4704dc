package algebra

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// Node is f as an expression. Powers that several terms share are factored out,
// which makes enclosures and expansions of it tighter.
func (r *Ring) Node(f Form) *expr.Node {
	var terms []*expr.Node
	for len(f) > 0 {
		shared, count := r.commonest(f)
		if count < 2 {
			for _, t := range f {
				terms = append(terms, r.termNode(t))
			}
			break
		}
		var with, without Form
		for _, t := range f {
			if compareRats(t.monomial.exponent(shared.atom), shared.exponent) == 0 {
				with = append(with, term{t.coefficient, t.monomial.times(monomial{shared}.inverse())})
			} else {
				without = append(without, t)
			}
		}
		terms = append(terms, expr.Product(r.termNode(term{ratOne, monomial{shared}}), r.Node(with)))
		f = without
	}
	return expr.Sum(terms...)
}

// commonest finds the power that varies with x and stands in the most terms.
func (r *Ring) commonest(f Form) (best power, most int) {
	counts := map[string]int{}
	for _, t := range f {
		r.charge(t)
		for _, p := range t.monomial {
			if key := (monomial{p}).form().Key(); p.atom.hasX {
				if counts[key]++; counts[key] > most {
					best, most = p, counts[key]
				}
			}
		}
	}
	return best, most
}

// Terms lists the terms of f.
func (f Form) Terms() []Form { return slices.Collect(slices.Chunk(f, 1)) }

// Unit is the product of the factors of the term f that are never zero.
func (f Form) Unit() Form {
	unit, _ := f[0].monomial.partition(nonZeroAtoms)
	return unit.form()
}

const nodeWork = 2000

func (r *Ring) termNode(t term) *expr.Node {
	r.m.Spend(nodeWork * int64(1+len(t.monomial)))
	factors := []*expr.Node{expr.Number(t.coefficient)}
	var exponent []Form
	radicand := expr.One // sqrt(10) reads better than sqrt(2)*sqrt(5)
	for _, p := range slices.Backward(t.monomial) {
		switch {
		case p.atom.kind == exponential:
			exponent = append(exponent, r.freeMul(Number(p.exponent), p.atom.body))
		case p.atom.kind == base && p.atom.body.Rational() != nil && p.exponent.Cmp(ratHalf) == 0:
			radicand = expr.Product(radicand, r.atomNode(p.atom))
		default:
			factors = append(factors, r.powerNode(r.atomNode(p.atom), p.exponent))
		}
	}
	if !radicand.Is(1) {
		factors = slices.Insert(factors, 1, expr.Sqrt(radicand))
	}
	if exponent != nil {
		factors = append(factors, expr.Exp(r.Node(r.Add(exponent...))))
	}
	return expr.Product(factors...)
}

func (r *Ring) powerNode(base *expr.Node, exponent *big.Rat) *expr.Node {
	switch {
	case exponent.Cmp(ratHalf) == 0:
		return expr.Sqrt(base)
	case !exponent.IsInt():
		return expr.RealPow(base, expr.Number(exponent))
	case exponent.Num().BitLen() > 30:
		r.m.GiveUp(why.TooLarge)
	}
	return expr.Pow(base, int(exponent.Num().Int64()))
}

func (r *Ring) atomNode(a *atom) *expr.Node {
	if a.text != nil {
		return a.text
	}
	switch a.kind {
	case variable:
		a.text = expr.X
	case named:
		a.text = a.node
	case base:
		a.text = r.Node(a.body)
	case logarithm:
		a.text = expr.Log(r.Node(a.body))
	default:
		a.text = a.node.WithArgs([]*expr.Node{r.Node(a.body)})
	}
	if a.text == nil {
		r.m.GiveUp(why.NoMethod)
	}
	return a.text
}
