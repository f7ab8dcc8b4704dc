package solver

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/testenv"
	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/exprtest"
)

var strategies = []Strategy{Paper, Compact}

// blockOf is the rows of s as they come back from the text of a block.
func blockOf(t testing.TB, s *Sequence) (rows []Row) {
	t.Helper()
	err := budget.Run(t.Context(), budget.Unlimited, func(m *budget.Meter) {
		names := map[string]*expr.Node{}
		for _, g := range s.Tower().Generators() {
			names[g.Name] = exprtest.Parse(m, g.Definition, names)
		}
		for i := range s.Len() {
			g, h := s.Row(i)
			rows = append(rows, Row{Expr{exprtest.Parse(m, g.String(), names)}, Expr{exprtest.Parse(m, h.String(), names)}})
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

// builtinCalls applies each form of each built-in function to x, and to something longer.
func builtinCalls() (calls []string) {
	sample := strings.NewReplacer(", ...", "", "n", "3", "s", "5/2", "a", "1/2", "b", "3", "k", "1/3", "v", "2*x")
	for _, b := range Builtins() {
		for _, form := range b.Forms {
			if b.Family == expr.Sine.Family || b.Name == "if" || b.Name == "solution" {
				continue
			}
			call := b.Name + "(" + sample.Replace(strings.Join(form, ", ")) + ")"
			at := strings.LastIndex(call, "u")
			calls = append(calls, call[:at]+"x"+call[at+1:], call[:at]+"x^2/2"+call[at+1:]+" - x")
		}
	}
	return calls
}

func TestNamedFunctionsVerify(t *testing.T) {
	texts := builtinCalls()
	lines := exprtest.Lines(t, "testdata/named.txt")
	texts = append(texts, "x*sin(1) + tan(1/2)*exp(x)", "int(abs(x), 1) - x", "sign(x - 1)*exp(x) - x", "x + abs(0) + sign(0*x)")
	for _, line := range lines[:testenv.Cases(len(lines))] {
		texts = append(texts, line[0])
	}
	for _, text := range texts {
		for _, strategy := range strategies {
			e := exprOf(t, text)
			s, err := Solve(t.Context(), e, Options{Strategy: strategy, Budget: 0.2})
			if err == nil {
				err = errors.Join(s.Verify(t.Context(), Options{}), Verify(t.Context(), e, blockOf(t, s), Options{}))
			}
			if err != nil {
				t.Errorf("%s by %s: %v", text, strategy, err)
			}
		}
	}
}

func TestVerifyHonoursBudgetAndContext(t *testing.T) {
	s, err := Solve(t.Context(), exprOf(t, "x^x - x^4 - 1"), byPaper)
	if err != nil {
		t.Fatal(err)
	}
	if err := s.Verify(t.Context(), Options{Budget: 1e-5}); !errors.Is(err, ErrOverBudget) {
		t.Errorf("on a tiny budget: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := s.Verify(ctx, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("when cancelled: %v", err)
	}
	var failure *RowError
	if err := Verify(t.Context(), X(), nil, Options{}); !errors.As(err, &failure) {
		t.Errorf("with no rows: %v", err)
	}
}

func TestWhatIsNotExpIntHasNoSequence(t *testing.T) {
	for _, text := range []string{"sin(x)", "x + 0*tan(exp(x))", "if(x < 0, 1, x)", "int(sign(x), 1)", "int(cos(x))"} {
		e := exprOf(t, text)
		_, solving := Solve(t.Context(), e, Options{})
		_, scoping := ScopeOf(t.Context(), e, Options{})
		for _, err := range []error{solving, scoping, Verify(t.Context(), e, []Row{{G: e}}, Options{})} {
			if !errors.Is(err, ErrNotExpInt) {
				t.Errorf("%s: got %v", text, err)
			}
		}
	}
}
