package solver

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/testenv"
)

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// apply puts u in place of each # in template.
func apply(template, u string) string { return strings.ReplaceAll(template, "#", "("+u+")") }

// A vanisher is zero only at # = 0, to the given order.
type vanisher struct {
	template string
	order    int
}

var vanishers = []vanisher{
	{"#", 1}, {"exp(#) - 1", 1}, {"atan(#)", 1}, {"erf(#)", 1}, {"sinh(#) + #", 1}, {"asinh(#)", 1},
	{"#^2", 2}, {"exp(#) - 1 - #", 2}, {"cosh(#) - 1", 2}, {"log(1 + #^2)", 2}, {"sqrt(1 + #^2) - 1", 2},
	{"# - atan(#)", 3}, {"# - tanh(#)", 3}, {"Shi(#) - #", 3}, {"cosh(#) - 1 - #^2/2", 4},
	{"2*# + sin(#)", 1}, {"#^2 + 1 - cos(#)", 2}, {"# - sin(#)", 3},
}

var positives = []string{"1", "exp(x)", "x^2 + 1", "1/(x^2 - x + 1)", "erfc(x)", "2 + tanh(x)", "exp(-x^2)", "2 + sin(x)"}

type planted struct {
	at           *big.Rat
	multiplicity int
}

// plant builds a product of shifted and composed vanishers, with its roots.
func plant(r *rand.Rand) (text string, roots []planted) {
	factors := []string{pick(r, positives...)}
	for range 1 + r.IntN(3) {
		at := big.NewRat(int64(r.IntN(13)-6), int64(1+r.IntN(3)))
		u, order := "x - ("+at.RatString()+")", 1
		for range 1 + r.IntN(4)/3 {
			v := pick(r, vanishers...)
			u, order = apply(v.template, u), order*v.order
		}
		factors = append(factors, u)
		if i := slices.IndexFunc(roots, func(p planted) bool { return p.at.Cmp(at) == 0 }); i >= 0 {
			roots[i].multiplicity += order
		} else {
			roots = append(roots, planted{at, order})
		}
	}
	slices.SortFunc(roots, func(a, b planted) int { return a.at.Cmp(b.at) })
	// The wrappers keep the roots, and hide the product from the search.
	return apply(pick(r, "#", "#", "atan(#)", "# + #", "2*# - tanh(#)"), "("+strings.Join(factors, ")*(")+")"), roots
}

func holds(e Enclosure, x *big.Rat) bool {
	lo, _ := new(big.Rat).SetString(e.Lo)
	hi, _ := new(big.Rat).SetString(e.Hi)
	return lo.Cmp(x) <= 0 && x.Cmp(hi) <= 0
}

// quick keeps the property tests short. An answer that it leaves open is allowed, but rarely.
var quick = Options{Budget: 0.2}

func TestPlantedRoots(t *testing.T) {
	cases, mostOpen := testenv.Cases(150), testenv.Cases(8)
	r, open := rand.New(rand.NewPCG(1, 2)), 0
	for range cases {
		text, want := plant(r)
		got, err := Roots(t.Context(), exprOf(t, text), Interval{}, quick)
		if err != nil {
			t.Fatal(text, err)
		}
		for _, root := range got.Roots {
			if !slices.ContainsFunc(want, func(p planted) bool {
				return holds(root.Enclosure, p.at) && root.Multiplicity == p.multiplicity
			}) {
				t.Errorf("%s: got root %+v, want %v", text, root, want)
			}
		}
		if len(got.Gaps) > 0 {
			open++
			t.Logf("%s: %s", got.Gaps[0].Why, text)
		} else if len(got.Roots) != len(want) || len(got.Zero) > 0 {
			t.Errorf("%s: got %+v, want %v", text, got, want)
		}
	}
	if open > mostOpen {
		t.Errorf("%d of %d are undecided", open, cases)
	}
}

// Multiplied out, a product is a long polynomial with heavy cancellation.
func TestExpandedPolynomials(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 10))
	for range 30 {
		factors, want := []string{"(x^2 + x + 1)"}, map[string]int{}
		for range 6 + r.IntN(20) {
			at := big.NewRat(int64(r.IntN(41)-20), int64(1+r.IntN(4))).RatString()
			factors = append(factors, "(x - ("+at+"))")
			want[at]++
		}
		tower, err := Normalize(t.Context(), exprOf(t, strings.Join(factors, "*")), Options{})
		if err != nil {
			t.Fatal(err)
		}
		set, got := rootsText(t, tower.Normal().Expanded(), "(-inf, inf)", 20), map[string]int{}
		for _, root := range set.Roots {
			got[root.Exact] = root.Multiplicity
		}
		if len(set.Gaps) > 0 || !maps.Equal(got, want) {
			t.Errorf("%v: got %+v", factors, set)
		}
	}
}

// An even vanisher that grows without bound has two simple roots when lowered a
// little, and none when raised.
func TestNearTangencies(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 40 {
		v := pick(r, vanishers...)
		for v.order%2 == 1 {
			v = pick(r, vanishers...)
		}
		centre := pick(r, "0", "1", "-7/3", "pi", "sqrt(2)", "log(3)", "1000")
		base, offset := apply(v.template, "x - ("+centre+")"), fmt.Sprint("10^(-", 1+r.IntN(120), ")")
		for text, want := range map[string][]int{base + " + " + offset: nil, base: {v.order}, base + " - " + offset: {1, 1}} {
			got := rootsText(t, text, "(-inf, inf)", 20)
			var multiplicities []int
			for _, root := range got.Roots {
				multiplicities = append(multiplicities, root.Multiplicity)
			}
			if len(got.Gaps) > 0 || !slices.Equal(multiplicities, want) {
				t.Errorf("%s: got %+v, want multiplicities %v", text, got, want)
			}
		}
	}
}

func randomFunction(r *rand.Rand, depth int) string {
	if depth == 0 {
		return pick(r, "x", "x", "(-x)", "(x + 2)", "(3 - x)", "2", "(1/2)")
	}
	if r.IntN(2) == 0 {
		return apply(pick(r, "exp(#)", "log(#)", "inv(#)", "sqrt(#)", "atan(#)", "cbrt(#)", "#^2"), randomFunction(r, depth-1))
	}
	return "(" + randomFunction(r, depth-1) + pick(r, " + ", " - ", "*") + randomFunction(r, r.IntN(depth)) + ")"
}

// The roots come from enclosures and the bound from the sequence, so each checks the other.
func TestBudanFourier(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	checked, withRoots, negativeH := 0, 0, 0
	for range testenv.Cases(300) {
		text := randomFunction(r, 2) + " - " + randomFunction(r, 1)
		ends := []string{"-inf", "-9", "-4", "-2", "-1", "-1/3", "0", "1/2", "1", "3", "7", "inf"}
		i := r.IntN(len(ends) - 1)
		on := intervalOf(t, "("+ends[i]+", "+ends[min(i+1+r.IntN(5), len(ends)-1)]+")")
		opts := Options{Budget: 0.1, Strategy: pick(r, Paper, Compact)}
		sequence, err := Solve(t.Context(), exprOf(t, text), opts)
		if err != nil {
			continue
		}
		table, err := sequence.Signs(t.Context(), on, opts)
		if err != nil {
			continue
		}
		on.HiClosed = table.HiIncluded
		set, err := Roots(t.Context(), exprOf(t, text), on, quick)
		if err != nil || len(set.Gaps) > 0 {
			continue
		}
		count := 0
		for _, root := range set.Roots {
			count += root.Multiplicity
		}
		if excess := table.LoChanges - table.HiChanges - count; excess < 0 || excess%2 != 0 {
			t.Errorf("%s on %v, %v: %d roots, but the signs are %+v", text, on.Lo, on.Hi, count, table)
		}
		checked, withRoots = checked+1, withRoots+min(count, 1)
		if hasNegativeH(t, sequence, on) {
			negativeH++
		}
	}
	if checked < testenv.Cases(100) || withRoots < testenv.Cases(20) || negativeH < testenv.Cases(10) {
		t.Errorf("only %d cases, %d with roots, %d with a negative h", checked, withRoots, negativeH)
	}
}

func hasNegativeH(t *testing.T, s *Sequence, on Interval) bool {
	for i := range s.Len() {
		if _, h := s.Row(i); !h.IsOne() {
			if v, _ := Prove(t.Context(), h.Expr(), "<", exprOf(t, "0"), on, quick); v.Outcome == Proved {
				return true
			}
		}
	}
	return false
}

// The g's of log(-x) + x + 2 are itself, x + 1 and 1, with h2 = x. On (-4, -3] their
// plain signs would give the bound -1.
func TestSignsCorrectForNegativeH(t *testing.T) {
	sequence, err := Solve(t.Context(), exprOf(t, "log(-x) + x + 2"), Options{Strategy: Paper})
	if err != nil {
		t.Fatal(err)
	}
	table, err := sequence.Signs(t.Context(), intervalOf(t, "(-4, -3]"), Options{})
	if err != nil || table.LoChanges-table.HiChanges != 1 || table.Lo[0] != -1 || table.Hi[0] != 1 {
		t.Errorf("got %+v, %v", table, err)
	}
	if _, err := sequence.Signs(t.Context(), intervalOf(t, "(-1, 1)"), Options{}); err == nil || errors.Is(err, ErrUndecided) {
		t.Errorf("an interval that leaves the domain gave %v", err)
	}
}
