package ide

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/eisf-lang/eisf/internal/testenv"
	"github.com/eisf-lang/eisf/solver"
)

func randomWithConstants(random *rand.Rand, depth int) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	switch {
	case depth == 0:
		return pick("x", "x", "k", "n", "2", "0.5", "(x + k)", "k*x", "-x", "h")
	case random.IntN(2) == 0:
		return "(" + randomWithConstants(random, depth-1) + pick(" + ", " - ", "*", "/") + randomWithConstants(random, depth-1) + ")"
	}
	return fmt.Sprintf(pick("exp(%s)", "log(%s)", "sqrt(%s)", "atan(%s)", "erf(%s)", "tan(%s)", "|(%s)|", "root(3, %s)", "g(%s)", "g'(%s)",
		"(%s)^n", "(%s)^-2", "(%s)^(1/k)", "1/(%s)^n", "k^(%s)", "e^(%s)", "(%s)^x", "(pi(%s))"), randomWithConstants(random, depth-1))
}

// A derivative that keeps its names must still be right once they have other values.
func TestADerivativeFollowsItsConstants(t *testing.T) {
	const functions = "g(t) = t^3/k\nh = exp(n*x)\n"
	random, at := rand.New(rand.NewPCG(5, 6)), solver.Number(big.NewRat(3, 7))
	session := NewSession(t.Context(), func(task func() error) { _ = task() })
	analyze := func(text string) *View {
		v, err := session.Analyze(t.Context(), text, solver.Options{}, nil)
		if err != nil || len(v.file.Diagnostics) > 0 {
			t.Fatalf("%s: %v, %v", text, err, v.file.Diagnostics)
		}
		return v
	}
	cases, compared := testenv.Cases(1000), 0
	for range cases {
		f := "f = " + randomWithConstants(random, 3) + "\n"
		v := analyze("k = 3\nn = 2\n" + functions + f)
		text, _ := v.derivativeText(t.Context(), v.file.Decl("f"))
		later := analyze("k = 5/4\nn = 5\n" + functions + f + "got = " + text).file
		slope, _ := solver.Derivative(t.Context(), later.Decl("f").Expr, solver.Options{})
		opts := solver.Options{Budget: 0.01, Digits: 12}
		value, _ := solver.Eval(t.Context(), later.Decl("f").Expr, at, opts)
		want, _ := solver.Eval(t.Context(), slope, at, opts)
		got, _ := solver.Eval(t.Context(), later.Decl("got").Expr, at, opts)
		if value.Status != solver.ValueOK || want.Status != solver.ValueOK || got.Status != solver.ValueOK { // the power rule fails where its base is 0
			continue
		}
		if compared++; got.Approx != want.Approx {
			t.Errorf("%sgives %s, which is %+v and not %s", f, text, got, want.Approx)
		}
	}
	if compared < cases/2 {
		t.Errorf("only %d of %d were compared", compared, cases)
	}
}
