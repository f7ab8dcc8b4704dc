package solver

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/eisf-lang/eisf/internal/testenv"
	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
)

// The operations of random expressions: the paper's, and those with values.
var (
	coreOperations  = []string{"exp(#)", "exp(-#)", "inv(#)", "int(#)", "#^2"}
	namedOperations = []string{
		"exp(#)", "exp(-#/2)", "inv(#)", "#^2", "log(#)", "sqrt(#)", "cbrt(#)", "atan(#)", "erf(#)", "erfc(#)", "asin(#)",
		"acos(#)", "cosh(#)", "tanh(#)", "2^#", "#^(2/3)", "Ei(#)", "log(#^2 + 1)", "x^#", "int(#, 1)",
	}
	leaves = []string{"x", "x + 1", "2*x", "x^2", "x^2 - 2", "1 - x", "x^2 + x + 1", "-x"}
)

// randomExpression takes each choice among n from choose.
func randomExpression(choose func(n int) int, operations []string, depth int) string {
	if depth == 0 {
		return leaves[choose(len(leaves))]
	}
	u := randomExpression(choose, operations, depth-1)
	if k := choose(6); k < 3 {
		return "(" + u + ")" + "+-*"[k:k+1] + "(" + randomExpression(choose, operations, choose(depth)) + ")"
	}
	return apply(operations[choose(len(operations))], u)
}

// solveAndVerify returns the sequences that fit in a small budget, each verified.
func solveAndVerify(t *testing.T, text string) (solved []*Sequence) {
	e := exprOf(t, text)
	for _, strategy := range strategies {
		s, err := Solve(t.Context(), e, Options{Strategy: strategy, Budget: 0.03})
		if err == nil && s.Terms() > 2000 {
			continue
		}
		if err == nil {
			err = errors.Join(s.Verify(t.Context(), Options{}), Verify(t.Context(), e, blockOf(t, s), Options{}))
		}
		if failure := new(RowError); errors.As(err, &failure) {
			t.Fatalf("%s by %s: %v", text, strategy, err)
		}
		if err == nil {
			checkByValues(t, text, s)
			solved = append(solved, s)
		}
	}
	if len(solved) == 2 && solved[1].Len() > solved[0].Len() {
		t.Fatalf("%s: compact takes %d rows, and paper %d", text, solved[1].Len(), solved[0].Len())
	}
	return solved
}

// checkByValues tests s with none of the verifier's algebra: by enclosures of both sides of
// each identity, and by the root finder on the inverses that the search has added.
func checkByValues(t *testing.T, text string, s *Sequence) {
	e := exprOf(t, text).node
	if e.Free || s.tower.origin == nil {
		return
	}
	err := budget.Run(t.Context(), budget.Default/10, func(m *budget.Meter) {
		const precision = 128
		values, domain := enclose.New(m), s.tower.origin.domain()
		for _, point := range []int64{-23, -3, 2, 9, 31} {
			x, next := interval.Rat(big.NewRat(point, 7), precision), e
			for i := 0; i < s.Len() && values.Status(domain, x, precision).Defined; i++ {
				g, h := s.Row(i)
				gap := expr.Sub(expr.Product(next, h.Expr().node), g.Expr().node)
				if values.Status(gap, x, precision).Nowhere || values.Range(gap, x, precision).Sign() != 0 {
					t.Fatalf("%s: row %d is wrong at %d/7", text, i+1, point)
				}
				next = expr.Derivative(m, g.Expr().node)
			}
		}
		// The tower is not defined where a generator has a value but no derivative.
		regular := expr.Pow(expr.Sum(domain, expr.Derivative(m, domain)), 0)
		for _, g := range s.Tower().Generators() {
			if g.Kind == "inv" {
				finder := roots.NewFinder(m)
				if slices.ContainsFunc(finder.Roots(expr.Product(g.Arg.Expr().node, regular), finder.Line()), func(p roots.Piece) bool { return p.State == roots.Zero }) {
					t.Fatalf("%s: %s has a pole", text, g.Definition)
				}
			}
		}
	})
	if err != nil && !errors.Is(err, ErrOverBudget) {
		t.Fatal(err)
	}
}

func mustFail(t *testing.T, text, change string, err error, row int) {
	t.Helper()
	if failure := new(RowError); !errors.As(err, &failure) || failure.Row != row {
		t.Errorf("%s, with %s in row %d: got %v", text, change, row+1, err)
	}
}

// changeEachCoefficient doubles each coefficient of s in turn.
func changeEachCoefficient(t *testing.T, text string, s *Sequence) {
	for i, row := range s.rows {
		changed := *s
		changed.rows = slices.Clone(s.rows)
		for _, part := range []*poly.Poly{&changed.rows[i].G, &changed.rows[i].H} {
			original := *part
			for term := range original.All() {
				_ = budget.Run(t.Context(), budget.Default, func(m *budget.Meter) { *part = poly.Add(m, original, term.Poly()) })
				mustFail(t, text, "another coefficient", changed.Verify(t.Context(), Options{Budget: 0.1}), i)
			}
			if *part = original; row.G.IsZero() { // then any h will do
				break
			}
		}
	}
}

func TestRandomSequencesVerifyAndChangedOnesFail(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 5))
	checked := 0
	for i := range testenv.Cases(120) {
		text := randomExpression(r.IntN, [][]string{coreOperations, namedOperations}[i%2], 3)
		e := exprOf(t, text)
		for _, s := range solveAndVerify(t, text) {
			if s.Terms() > 25 {
				continue
			}
			checked++
			changeEachCoefficient(t, text, s)

			// Scaling the rows keeps a block valid.
			rows, last := blockOf(t, s), s.Len()-1
			three := exprOf(t, "-3")
			rows[last] = Row{Product(three, rows[last].G), Product(three, rows[last].H)}
			if err := Verify(t.Context(), e, rows, Options{}); err != nil {
				t.Errorf("%s, scaled: %v", text, err)
			}

			// An h with a zero does not, though every identity still holds.
			at := exprOf(t, "37/97")
			if value, err := Eval(t.Context(), e, at, Options{}); e.node.Free || err == nil && value.Approx != "" {
				vanisher := Sum(X(), Neg(at))
				rows = append(rows, Row{G: rows[last].G})
				rows[last] = Row{Product(vanisher, rows[last].G), Product(vanisher, rows[last].H)}
				mustFail(t, text, "an h that vanishes", Verify(t.Context(), e, rows, Options{}), last)
			}
		}
	}
	if checked < testenv.Cases(100) {
		t.Errorf("only %d sequences were small enough to change", checked)
	}
}

func FuzzSolveThenVerify(f *testing.F) {
	f.Add([]byte{0, 1, 2, 3, 4, 5, 6, 7, 8, 9})
	f.Add([]byte{7, 4, 5, 5, 1, 0, 3, 4, 6, 2, 1, 1, 5, 4})
	f.Fuzz(func(t *testing.T, choices []byte) {
		choose := func(n int) (choice int) {
			if len(choices) > 0 {
				choice, choices = int(choices[0])%n, choices[1:]
			}
			return choice
		}
		operations := [][]string{coreOperations, namedOperations, slices.Concat(coreOperations, namedOperations)}[choose(3)]
		solveAndVerify(t, randomExpression(choose, operations, 2+choose(4)))
	})
}
