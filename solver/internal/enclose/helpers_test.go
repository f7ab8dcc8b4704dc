package enclose

import (
	"math"
	"math/big"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/exprtest"
)

var inf = math.Inf(1)

func of(lo, hi float64) span { return span{Lo: big.NewFloat(lo), Hi: big.NewFloat(hi)} }

// with runs job on a fresh Evaluator, and fails if it needs more than limit.
func with(t testing.TB, limit int64, job func(*Evaluator)) {
	t.Helper()
	if err := budget.Run(t.Context(), limit, func(m *budget.Meter) { job(New(m)) }); err != nil {
		t.Fatal(err)
	}
}

func (ev *Evaluator) parse(text string) *expr.Node { return exprtest.Parse(ev.m, text, nil) }

// near reports whether the ends of a are those of b, to about nine digits.
func near(a, b span) bool {
	agree := func(x, y *big.Float) bool {
		u, _ := x.Float64()
		v, _ := y.Float64()
		return u == v || !y.IsInf() && math.Abs(u-v) <= 1e-9*math.Abs(v)
	}
	return agree(a.Lo, b.Lo) && agree(a.Hi, b.Hi)
}
