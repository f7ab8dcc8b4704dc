package tower

import (
	"cmp"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
)

// Sorted is t in its standard order, with the new number of each generator.
//
// The paper orders by rank alone, and ties change the sequence. Breaking them by
// kind and then by argument reproduces all of its examples. Arguments compare in
// the new order of the lower ranks, so the ranks are settled one by one.
func (t *Tower) Sorted(m *budget.Meter) (sorted *Tower, numbers []int) {
	byRank := make([][]int, t.Rank()+1)
	for k := range t.Generators {
		rank := t.Generators[k].Rank
		byRank[rank] = append(byRank[rank], k)
	}
	sorted, numbers = new(Tower), make([]int, len(t.Generators))
	renamed := slices.Clone(t.Generators)
	for _, peers := range byRank {
		for _, k := range peers {
			renamed[k].rename(m, numbers)
		}
		slices.SortFunc(peers, func(i, j int) int { return compare(m, &renamed[i], &renamed[j]) })
		for _, k := range peers {
			numbers[k] = len(sorted.Generators)
			sorted.Append(m, renamed[k])
		}
	}
	return sorted, numbers
}

func (g *Generator) rename(m *budget.Meter, numbers []int) {
	g.Arg, g.Operand = g.Arg.Rename(m, numbers), g.Operand.Rename(m, numbers)
	if g.From != nil {
		from := g.From.Rename(m, numbers)
		g.From = &from
	}
}

// compare orders different generators of one rank.
func compare(m *budget.Meter, a, b *Generator) int {
	if a.Kind != b.Kind {
		return cmp.Compare(a.Kind, b.Kind)
	}
	if order := poly.Compare(m, a.Arg, b.Arg); order != 0 {
		return order
	}
	m.Spend(nodeWork)
	if order := cmp.Compare(a.label(), b.label()); order != 0 {
		return order
	}
	return slices.CompareFunc(a.Parts()[1:], b.Parts()[1:], func(p, q poly.Poly) int { return poly.Compare(m, p, q) })
}
