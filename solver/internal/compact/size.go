package compact

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/factor"
	"github.com/eisf-lang/eisf/solver/internal/field"
	"github.com/eisf-lang/eisf/solver/internal/poly"
)

// A guide is a way to guess how many rows a polynomial needs. None is right for all
// inputs, so the search takes them in turn.
type guide struct {
	// changes is the weight of the changes of sign among the coefficients, against their
	// number. By Descartes' rule, fewer changes mean fewer roots.
	changes float64
	// growth is how many terms a coefficient gains in each row that is spent on the
	// coefficient of another exponential.
	growth float64
	// keepsRadicals leaves sqrt(u)^2 as it is, which can be shorter than u.
	keepsRadicals bool
}

var guides = []guide{{changes: 0.5, growth: 1}, {changes: 0.5, keepsRadicals: true}, {growth: 0.3}}

func (s *searcher) sizeOf(st *state) float64 {
	if st.size == 0 && !st.done() {
		st.size = s.size(st.rest)
	}
	return st.size
}

// A class is the terms of a polynomial that have the same exponentials.
type class struct{ rows, monomials float64 }

// size guesses how many rows p needs. Every product is rounded on its own, so that no
// machine fuses it with a sum and takes another path.
func (s *searcher) size(p poly.Poly) float64 {
	var classes []class
	numbers := map[string]int{}
	terms, monomials := 0.0, 0.0
	for monomial, extent := range p.Monomials(s.m) {
		s.m.Spend(150)
		var key []byte
		for v, n := range monomial {
			if n != 0 && s.f.IsExp(v) && !s.f.IsConstant(v) {
				key = binary.AppendVarint(binary.AppendVarint(key, int64(v)), int64(n))
			}
		}
		i, ok := numbers[string(key)]
		if !ok {
			i, numbers[string(key)], classes = len(classes), len(classes), append(classes, class{})
		}
		rows := float64(extent.Terms)
		if !s.f.IsUnit(poly.X) {
			rows = (float64(extent.High) + 1 + rows) / 2
		}
		classes[i] = class{classes[i].rows + rows, classes[i].monomials + 1}
		terms, monomials = terms+rows, monomials+1
	}
	slices.SortStableFunc(classes, func(a, b class) int { return cmp.Compare(a.rows, b.rows) })
	total := 0.0
	for _, c := range classes {
		total = min(total+c.rows+float64(total*c.monomials*s.guide.growth), math.MaxFloat32)
	}
	if s.guide.changes > 0 {
		total *= 1 - s.guide.changes + float64(s.guide.changes*(float64(s.signChanges(p)+1)/terms))
	}
	return float64(total * math.Sqrt(monomials))
}

// signChanges counts those among the coefficients of p, on each side of 0 that the
// domain reaches.
func (s *searcher) signChanges(p poly.Poly) (changes int) {
	if factor.Width(p, poly.X) > factor.MaxDense {
		return p.Terms()
	}
	var last [2]int
	for d := range p.Dense(s.m) {
		for i := range d.Coeffs {
			sign := d.Coeffs[i].Sign()
			for side, reached := range [2]field.Signs{field.Positive, field.Negative} {
				if side == 1 && (d.Low+i)&1 == 1 {
					sign = -sign
				}
				if sign != 0 && s.sides&reached != 0 {
					if sign == -last[side] {
						changes++
					}
					last[side] = sign
				}
			}
		}
	}
	return changes
}
