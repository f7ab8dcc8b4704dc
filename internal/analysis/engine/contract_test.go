package engine

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

func check(t *testing.T, f *sema.File) []diag.Diagnostic {
	t.Helper()
	list, err := New().Check(t.Context(), f, CheckOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return list
}

// numbered is n lines, in which %[1]d is a number from 1 and %[2]d the one before.
func numbered(line string, n int) (text string) {
	for i := range n {
		text += fmt.Sprintf(line+"\n", i+1, i)
	}
	return text
}

func TestBudgetRule(t *testing.T) {
	const big, none = "a0 = (x + 1)^1000000000\n", 0
	for _, c := range []struct {
		name, text     string  // which declares z
		unasked, asked float64 // the share of z
	}{
		{"apart from a failure", big + "z = x", 1, 1},
		{"after one failure", big + "z = exp(a0)", 1, 1},
		{"after two", big + "a1 = a0 + 1\nz = a1 + x", sema.Glance, sema.Glance},
		{"after three", big + numbered("a%d = a%d + 1", 2) + "z = a2 + x", none, none},
		{"before three", "z = a2 + x\na2 = a1 + 1\na1 = a0 + 1\n" + big, none, none},
		{"one of 8 users of a failure", big + numbered("b%d = a0 + %d", 7) + "z = a0 + x", 1.0 / 8, 1},
		{"one of 8 users of a success", "a0 = x\n" + numbered("b%d = a0 + %d", 7) + "z = a0 + x", 1, 1},
		{"a chain of 16", "a0 = x\n" + numbered("a%d = a%d + 1", 15) + "z = a15 + x", 1, 1},
		{"a chain of 64", "a0 = x\n" + numbered("a%d = a%d + 1", 63) + "z = a63 + x", 4.0 / 64, 1},
		{"a chain of aliases", "a0 = x\n" + numbered("a%d = a%d", 63) + "z = a63 + x", 1, 1},
	} {
		f := analyze(t, c.text, solver.Options{Budget: 0.02})
		s := scheduler{engine: New(), file: f, ended: make(chan *node), failures: map[*sema.Decl]sema.Failure{}}
		if s.plan(); s.run(t.Context()) != nil {
			t.Fatal(c.name)
		}
		z, failure := f.Decl("z"), func(d *sema.Decl) sema.Failure { return s.failures[d] }
		for asked, want := range map[bool]float64{false: c.unasked, true: c.asked} {
			got := z.Ration(f.Options, asked, failure)
			if got.Denied != (want == none) || got.Cut != (want < 1) || !got.Denied && got.Options.Budget != want*f.Options.Budget {
				t.Errorf("%s, asked: %v: got %+v, want the share %v", c.name, asked, got, want)
			}
		}
		share := solver.Options{Budget: cmp.Or(c.unasked, sema.Glance) * f.Options.Budget}
		if _, tried, _ := s.engine.Solution(z.Expr, share).Peek(); tried != (c.unasked != none) {
			t.Errorf("%s: the check tried z on its share: %v", c.name, tried)
		}
		if got := z.Ration(solver.Options{Budget: solver.Unlimited}, false, failure); got.Cut || got.Denied {
			t.Errorf("%s: with no limit, got %+v", c.name, got)
		}
	}
}

func TestABlockEditLosesNothing(t *testing.T) {
	const before, after = "# above\nf = exp(x) - x # beside\n", "\n# below\nassert f > 0\n"
	insert := func(block string) (string, error) {
		f := analyze(t, before+block+after, solver.Options{})
		edit, err := New().InsertBlock(t.Context(), f, f.Decl("f"), f.Options)
		return syntax.Apply(f.Syntax.Text, []syntax.Edit{edit}), err
	}
	for _, block := range []string{"", "sequence f { g1 = 1 }", "sequence f { # one\n g1 = x # two\n # three\n}"} {
		got, err := insert(block)
		f := analyze(t, got, solver.Options{})
		if err != nil || !strings.HasPrefix(got, before) || !strings.HasSuffix(got, after) || len(f.Blocks) != 1 || len(check(t, f)) > 0 {
			t.Errorf("%q gives %v, and\n%s", block, err, got)
		}
		for _, comment := range regexp.MustCompile(`# \w+`).FindAllString(block, -1) {
			if !strings.Contains(got, comment) {
				t.Errorf("%q is lost from\n%s", comment, got)
			}
		}
	}
	for _, block := range []string{"sequence f { g1 = 1; mine = 2 }", "sequence f { g1 = 1 +* 2 }"} {
		if got, err := insert(block); err == nil {
			t.Errorf("%q is overwritten:\n%s", block, got)
		}
	}
}

// Silence means proved, so whatever is false or was not proved must have a diagnostic.
func TestNoVerdictWithoutAProof(t *testing.T) {
	const head = "f = exp(x) - x\nbad = nope\n"
	const trueBlock = "sequence f { g1 = exp(x) - x; g2 = exp(x) - 1; g3 = 1; h3 = exp(-x) }"
	marked := func(ctx context.Context, claim string, budget float64) bool {
		list, _ := New().Check(ctx, analyze(t, head+claim, solver.Options{Budget: budget}), CheckOptions{})
		return slices.ContainsFunc(list, func(d diag.Diagnostic) bool { return d.Start >= len(head) })
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, claim := range []string{"assert f >= 1", "assert roots(f - 2) == 2", trueBlock} {
		if marked(t.Context(), claim, 1) {
			t.Errorf("%s is not proved", claim)
		}
		if !marked(t.Context(), claim, 1e-8) || !marked(cancelled, claim, 1) {
			t.Errorf("%s passes with no work done", claim)
		}
	}
	for _, claim := range []string{
		"assert f > 1", "assert roots(f) == 1", "assert bad > 0", "assert log(x) > 0 on (-2, -1)", "assert f > 0 on (2, 1)",
		"assert int(f) > 0", "assert f >", "sequence f { g1 = f }", "sequence f { g1 = bad }", "sequence bad { g1 = 1 }",
	} {
		if !marked(t.Context(), claim, 1) {
			t.Errorf("%s passes", claim)
		}
	}
}
