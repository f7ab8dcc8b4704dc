package analysis_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/eisf-lang/eisf/analysis"
	"github.com/eisf-lang/eisf/lang"
	"github.com/eisf-lang/eisf/solver"
)

func TestAProgramCanGiveParametersValues(t *testing.T) {
	const text = "f(t, x, b) = t + 10*x + 100*b"
	if got := lang.Parse(text).Parameters("f"); !slices.Equal(got, []string{"x", "b"}) {
		t.Errorf("the parameters are written %v", got)
	}
	snapshot := analyze(t, analysis.New(solver.Options{}), text)
	number := func(n int64) solver.Expr { return solver.Number(big.NewRat(n, 1)) }
	names := snapshot.Parameters("f")
	values := map[string]solver.Expr{names[0]: number(2), names[1]: number(3)}
	got, err := solver.Instance(t.Context(), snapshot.Declarations()[0].Expr, number(1), values, solver.Options{})
	if err != nil || got.String() != "321" {
		t.Errorf("f(1, 2, 3) is %v, %v", got, err)
	}
}
