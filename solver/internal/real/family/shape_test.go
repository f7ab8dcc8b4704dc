package family

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// A walk is a function by its values at whole numbers, between which it is linear. It is never
// constant, and changes its sign only at a value 0, so its shape can be read off.
type walk []int

func randomWalk(random *rand.Rand) walk {
	w := walk{random.IntN(5) - 2}
	for range 8 {
		w = append(w, w[len(w)-1]+1-2*random.IntN(2))
	}
	return w
}

// shapeOf is that of a function on an open interval, from its signs at all its roots and between them.
func shapeOf(signs []int) (s shape) {
	for i, sign := range signs {
		s.first = cmp.Or(s.first, sign)
		if sign == 0 && i > 0 && i+1 < len(signs) {
			if signs[i-1] == signs[i+1] {
				s.touches++
			} else {
				s.changes++
			}
		}
	}
	return s
}

// signs has those at the whole numbers and halfway between them.
func (w walk) signs() (signs []int) {
	for i := range 2*len(w) - 1 {
		signs = append(signs, cmp.Compare(w[i/2]+w[(i+1)/2], 0))
	}
	return signs
}

func (w walk) slope() (s shape) {
	s.first = w[1] - w[0]
	for i := 2; i < len(w); i++ {
		if w[i] == w[i-2] {
			s.changes++
		}
	}
	return s
}

func TestShapesHoldThoseOfRandomFunctions(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		w := randomWalk(random)
		u, v := w.signs(), randomWalk(random).signs()
		product, square := slices.Clone(u), slices.Clone(u)
		for i := range u {
			product[i], square[i] = u[i]*v[i], u[i]*u[i]
		}
		own, last, cut := shapes{shapeOf(u)}, len(u)-1, 2+2*random.IntN(len(w)-2)
		for name, c := range map[string]struct {
			set  shapes
			want []int
		}{
			"product":   {own.times(shapes{shapeOf(v)}), product},
			"square":    {own.power(2), square},
			"by limits": {shapes{w.slope()}.integral(interval.SignOf(u[0]), interval.SignOf(u[last])), u},
			"joined":    {shapes{shapeOf(u[:cut+1])}.then(interval.SignOf(u[cut]), shapes{shapeOf(u[cut:])}), u},
		} {
			if !slices.Contains(c.set, shapeOf(c.want)) {
				t.Fatalf("%s of %v and %v: %v lacks %v", name, u, v, c.set, shapeOf(c.want))
			}
		}
	}
}

func TestRolleLeavesNoShapeThatCannotBe(t *testing.T) {
	convex := shapes{{first: -1, changes: 1}}
	for _, c := range []struct {
		left, right interval.Signs
		want        string
	}{
		{interval.Positive, interval.Positive, "at most 2 roots"},
		{interval.Zero, interval.Positive, "exactly 1 root"},
		{interval.Zero, interval.Zero, "no root"},
		{interval.Negative, interval.AnySign, "at most 1 root"},
	} {
		if got := convex.integral(c.left, c.right).counts().String(); got != c.want {
			t.Errorf("%v to %v: %s", c.left, c.right, got)
		}
	}
}
