package engine

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"go.uber.org/goleak"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/solver"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func analyze(t *testing.T, text string, opts solver.Options) *sema.File {
	t.Helper()
	f, err := sema.Analyze(t.Context(), text, opts, nil)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestResultsAreCachedByContent(t *testing.T) {
	e := New()
	if _, err := e.Check(t.Context(), analyze(t, "f = exp(x) - 2*x\nassert f > 0", solver.Options{}), CheckOptions{}); err != nil {
		t.Fatal(err)
	}
	same := analyze(t, "two = 2\ng(t) = e^t - two*t\nassert g > 0\nassert g > 1", solver.Options{Budget: 1, Strategy: solver.Auto})
	if s, known, err := e.Solution(same.Decl("g").Expr, same.Options).Peek(); !known || err != nil || s.Steps != 3 {
		t.Errorf("Peek = %+v, %v, %v", s, known, err)
	}
	var first *Progress
	list, err := e.Check(t.Context(), same, CheckOptions{Progress: func(p Progress) {
		if first == nil {
			first = &p
		}
	}})
	if err != nil || len(list) != 1 || list[0].Code != diag.AssertFalse {
		t.Fatalf("Check = %v, %v", list, err)
	}
	if first.Done != 1 || first.Total != 4 { // g waits for two, which is new
		t.Errorf("%d of %d were known at once", first.Done, first.Total)
	}
}

// Without a limit these declarations would never end, so the cheap one can be
// reported only if they are put off, and Check can return only by cancellation.
func TestSlowWorkHoldsBackNothingAndCanBeCancelled(t *testing.T) {
	defer func(usual time.Duration) { patience = usual }(patience)
	patience = time.Hour // so that the cheap one is not put off, whatever the load
	var text strings.Builder
	for i := range cap(New().cores) + 1 {
		text.WriteString("slow" + strings.Repeat("_", i) + " = exp(exp(exp(x^9 + x))) + x^x^x*int(exp(x^2))^9 + 1" + strings.Repeat("0", i) + "*x^9\n")
	}
	f := analyze(t, text.String()+"cheap = x - x", solver.Options{Budget: solver.Unlimited, Strategy: solver.Paper})
	e := New()
	for _, d := range f.Decls[:len(f.Decls)-1] { // as an earlier check would have, but whatever the load
		e.slow.Put(e.Solution(d.Expr, f.Options).key, struct{}{}, 0)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := e.Check(ctx, f, CheckOptions{Interactive: true, Progress: func(p Progress) {
		if list := p.Diagnostics(); len(list) == 1 && list[0].Code == diag.IdenticallyZero {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("Check ended with %v", err)
	}
	for _, d := range f.Decls {
		if _, known, _ := e.Solution(d.Expr, f.Options).Peek(); known != (d.Name.Text == "cheap") {
			t.Errorf("%s is cached: %v", d.Name.Text, known)
		}
	}
}

func TestAPanicBecomesAnError(t *testing.T) {
	query := ask(New().results, "faulty", solver.X(), solver.Options{},
		func(context.Context, solver.Expr, solver.Options) (int, error) { panic("out of range") }, func(int) int { return 0 })
	if _, err := query.Get(t.Context()); err == nil || !strings.Contains(err.Error(), "out of range") {
		t.Errorf("Get gives %v", err)
	}
}
