package compact

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/exact/factor"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/sequence/field"
)

// maxDivisorTerms keeps the ventures from dividing by powers of long atoms.
const maxDivisorTerms = 4

// ventures lists single rows that guarantee nothing, but often pay. Some divide by a term
// of st.rest, whatever depends on its variables. The others divide by a power of an atom
// too, which does for its half-lines what a power of x does in Descartes' rule.
func (s *searcher) ventures(st *state, breadth int) (list []plan) {
	f := s.f
	for _, scale := range s.termScales(st.rest, breadth) {
		list = append(list, plan{field.Frac{P: scale}})
	}
	atoms := slices.Concat(f.Atoms(), st.recent)
	if !f.IsUnit(poly.X) {
		atoms = append(atoms, f.Unit(poly.Add(s.m, poly.Var(poly.X, 2), poly.One)).Atoms()...)
	}
	for _, atom := range atoms {
		p := atom.Poly()
		if p.Terms() > maxDivisorTerms {
			continue
		}
		n := factor.Width(st.rest, p.Top()) / factor.Width(p, p.Top())
		for _, k := range slices.Compact([]int{min(1, n), (n + 1) / 2, n}) {
			if k > 0 {
				list = append(list, plan{f.Mul(list[0][0], f.Pow(atom.Unit(), -k))})
			}
		}
	}
	return list
}

// termScales lists up to n inverses of units that are factors of terms of p, starting
// with the monomials that have the shortest coefficients.
func (s *searcher) termScales(p poly.Poly, n int) (scales []poly.Poly) {
	type group struct {
		monomial poly.Monomial
		poly.Extent
	}
	var groups []group
	for monomial, extent := range p.Monomials(s.m) {
		groups = append(groups, group{monomial, extent})
	}
	slices.SortStableFunc(groups, func(a, b group) int { return a.Terms - b.Terms })
	for i := 0; i < len(groups) && len(scales) < n; i++ {
		scale, powers := poly.One, []int{0}
		for v, power := range groups[i].monomial {
			if s.f.IsUnit(v) && !s.f.IsConstant(v) {
				scale = poly.Shift(s.m, scale, v, -int(power))
			}
		}
		if s.f.IsUnit(poly.X) {
			powers = append(powers, groups[i].Low, groups[i].High)
		}
		for _, power := range powers {
			next := poly.Shift(s.m, scale, poly.X, -power)
			if len(scales) < n && !slices.ContainsFunc(scales, func(old poly.Poly) bool { return poly.Equal(s.m, old, next) }) {
				scales = append(scales, next)
			}
		}
	}
	return scales
}
