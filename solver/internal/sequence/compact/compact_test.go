package compact

import (
	"fmt"
	"slices"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/exprtest"
	"github.com/eisf-lang/eisf/solver/internal/sequence/tower"
	"github.com/eisf-lang/eisf/solver/internal/sequence/verify"
)

const testWork = budget.Default / 20

// solve is the result for text on that much work, and what it spent in all.
func solve(t *testing.T, text string, work int64) (result *Result, spent int64) {
	t.Helper()
	err := budget.Run(t.Context(), budget.Default, func(m *budget.Meter) {
		e := exprtest.Parse(m, text, nil)
		source, p, err := tower.Normalize(m, e)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		before := m.Spent()
		result = Solve(m, verify.Written{Tower: source, P: p}, work)
		spent = m.Spent() - before
	})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return result, spent
}

// Solve checks polynomials in its own tower. Here the rows are checked as a user's block is.
func TestResultsVerifyAsBlocks(t *testing.T) {
	for _, text := range []string{
		"0", "x - x + pi", "x^x - x^6 - 1", "exp(x) + exp(x^2)", "sqrt(x) + sqrt(x + 1) - 3", "x*cbrt(x + 2) - 1",
		"log(x*sqrt(x^2)) - x", "erf(x) + erfc(x) - x^3", "asin(x) - acos(x) + x", "1/(x^2 - 1) + atan(x)", "int(exp(x)/x, 1) - x^2",
	} {
		result, _ := solve(t, text, testWork)
		if result == nil {
			t.Errorf("%s has no result", text)
			continue
		}
		var rows []verify.Row
		for _, row := range result.Rows {
			rows = append(rows, verify.Row{G: result.Normal.Tower.Node(row.G), H: result.Normal.Tower.Node(row.H)})
		}
		var failure error
		err := budget.Run(t.Context(), budget.Default, func(m *budget.Meter) { failure = verify.Block(m, exprtest.Parse(m, text, nil), rows, verify.ByAlgebra) })
		if err != nil || failure != nil {
			t.Errorf("%s: %v, %v", text, err, failure)
		}
	}
}

// A function with n roots on an interval, by multiplicity, needs n + 1 rows.
func TestReachesTheRootBound(t *testing.T) {
	for text, roots := range map[string]int{
		"exp(x^2) + x":                0,
		"x^9 + x - 1":                 1,
		"x^10.5 + x^3.2 - 100":        1,
		"cosh(2*x) + 2*sinh(x) - 5":   2,
		"(int(exp(-x^2)) + x)^5":      5,
		"(1/16)^x - log(x)/log(1/16)": 3,
	} {
		if result, _ := solve(t, text, testWork); result == nil || len(result.Rows) != roots+1 {
			t.Errorf("%s: got %v, want %d rows", text, result, roots+1)
		}
	}
}

func TestIsDeterministic(t *testing.T) {
	const text = "sqrt(x^2 + 1)*atan(x) - x^3*log(x^2 + 1) + exp(-x)"
	run := func() string {
		result, spent := solve(t, text, 2*testWork)
		if result == nil {
			t.Fatal("no result")
		}
		return fmt.Sprint(spent, result.Normal.Tower.Node(result.Normal.P), result.Rows)
	}
	if a, b := run(), run(); a != b {
		t.Errorf("two runs differ:\n%v\n%v", a, b)
	}
}

func TestKeepsTheDomain(t *testing.T) {
	result, _ := solve(t, "exp(log(x))^4 + x + 0*inv(x - 2)", testWork)
	for _, limit := range []*expr.Node{expr.Log(expr.X), expr.Inv(expr.Sub(expr.X, expr.Int(2)))} {
		if !slices.ContainsFunc(result.Normal.Tower.Generators, func(g tower.Generator) bool { return g.Node.ID == limit.ID }) {
			t.Errorf("%v has left the tower", limit)
		}
	}
}

// With no result there is nothing to write out, so all the work is that of the search.
func TestSearchStaysWithinItsWork(t *testing.T) {
	const text = "exp(x) - exp(x^2) + exp(x^3) - exp(x^4) + exp(x^5) - exp(x^6) + exp(x^7) - x"
	for _, work := range []int64{0, 1000, testWork / 50, testWork} {
		if result, spent := solve(t, text, work); result != nil || spent > work {
			t.Errorf("on %d units of work it spent %d, and has a result: %v", work, spent, result != nil)
		}
	}
}
