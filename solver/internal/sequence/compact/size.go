package compact

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/exact/factor"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// A guide is a way to guess how many rows a polynomial needs. None is right for all
// inputs, so the search takes them in turn.
type guide struct {
	// changes is the weight of the changes of sign among the coefficients, against their
	// number. By Descartes' rule, fewer changes mean fewer roots.
	changes float64
	// growth is how many terms a coefficient gains in each row that is spent on the
	// coefficient of another exponential. With byDegree it is multiplied by the degree that
	// the derivative of their ratio adds.
	growth   float64
	byDegree bool
	// inOrder takes the variables in the paper's order, the last first.
	inOrder bool
	// keepsRadicals leaves sqrt(u)^2 as it is, which can be shorter than u.
	keepsRadicals bool
}

var (
	guides = []guide{{changes: 0.5, growth: 1}, {changes: 0.5, keepsRadicals: true}, {growth: 0.3}}
	// degreeGuide is close to exact for sums of exponentials, as long as nothing is divided out.
	degreeGuide = guide{growth: 1, byDegree: true}
)

func (s *searcher) sizeOf(st *state) float64 {
	if st.size == 0 && !st.done() {
		st.size = s.size(st.rest)
	}
	return st.size
}

// A class is the terms of a polynomial that have the same exponentials.
type class struct {
	sample          poly.Monomial
	rows, monomials float64
}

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
			i, numbers[string(key)], classes = len(classes), len(classes), append(classes, class{sample: monomial})
		}
		rows := float64(extent.Terms)
		if !s.f.IsUnit(poly.X) {
			rows = (float64(extent.High) + 1 + rows) / 2
		}
		classes[i] = class{classes[i].sample, classes[i].rows + rows, classes[i].monomials + 1}
		terms, monomials = terms+rows, monomials+1
	}
	slices.SortStableFunc(classes, func(a, b class) int { return cmp.Compare(a.rows, b.rows) })
	total := s.rowsInTurn(classes)
	if s.guide.byDegree && len(classes) <= maxOrderedClasses {
		slices.SortStableFunc(classes, func(a, b class) int { return s.degree(b.sample, nil) - s.degree(a.sample, nil) })
		total = min(total, s.rowsInTurn(classes))
	}
	if s.guide.changes > 0 {
		total *= 1 - s.guide.changes + float64(s.guide.changes*(float64(s.signChanges(p)+1)/terms))
	}
	return float64(total * math.Sqrt(monomials))
}

const maxOrderedClasses = 10

// rowsInTurn guesses how many rows it takes to remove the classes in this order.
func (s *searcher) rowsInTurn(classes []class) (total float64) {
	taken := make([]float64, len(classes))
	for i, c := range classes {
		gain := total
		if s.guide.byDegree && len(classes) <= maxOrderedClasses {
			gain = 0
			for j, earlier := range classes[:i] {
				gain += float64(taken[j] * (float64(s.degree(c.sample, earlier.sample)) + 0.1))
			}
		}
		taken[i] = min(c.rows+float64(gain*c.monomials*s.guide.growth), math.MaxFloat32)
		total += taken[i]
	}
	return total
}

// degree is about what a derivative adds to the degree of the coefficient of a/b.
func (s *searcher) degree(a, b poly.Monomial) (degree int) {
	s.m.Spend(int64(10 * len(s.degrees)))
	for v, own := range s.degrees {
		if a.Exp(v) != b.Exp(v) {
			degree = max(degree, own)
		}
	}
	return degree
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
			for side, reached := range [2]interval.Signs{interval.Positive, interval.Negative} {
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
