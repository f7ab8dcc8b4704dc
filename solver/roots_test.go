package solver

import (
	"context"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// eachCase runs check on each line "QUESTION [on INTERVAL] => ANSWER" of a data file.
func eachCase(t *testing.T, path string, check func(t *testing.T, question, on, answer string)) {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		asked, answer, _ := strings.Cut(line, " => ")
		question, on, bounded := strings.Cut(asked, " on ")
		if !bounded {
			on = "(-inf, inf)"
		}
		t.Run(asked, func(t *testing.T) {
			t.Parallel()
			check(t, question, on, answer)
		})
	}
}

func TestRoots(t *testing.T)           { checkRoots(t, "testdata/roots.txt") }
func TestWavesAndCorners(t *testing.T) { checkRoots(t, "testdata/waves.txt") }

func checkRoots(t *testing.T, path string) {
	eachCase(t, path, func(t *testing.T, expression, on, answer string) {
		set := rootsText(t, expression, on, 20)
		wanted := strings.Split(answer, ", ")
		var got []string
		for i, root := range set.Roots {
			text := root.Exact
			if want, _, _ := strings.Cut(wanted[min(i, len(wanted)-1)], " "); strings.Contains(want, ".") && agrees(root.Enclosure, want) {
				text = want
			}
			got = append(got, text+map[bool]string{true: " (not analytic)"}[root.Multiplicity == 0])
			if root.Multiplicity > 1 {
				got[i] += fmt.Sprintf(" (%d times)", root.Multiplicity)
			}
		}
		for _, zero := range set.Zero {
			got = append(got, "zero on "+zero.String())
		}
		if len(set.Gaps) > 0 {
			got = append(got, "undecided")
		}
		if set.Period != nil {
			got = append(got, "period "+set.Period.Exact)
		}
		if set.Infinite {
			got = append(got, "infinite")
		}
		if len(got) == 0 {
			got = append(got, "none")
		}
		if strings.Join(got, ", ") != answer {
			t.Errorf("got %+v, want %s", set, answer)
		}
	})
}

var countPattern = regexp.MustCompile(`^roots\((.*)\) (\S+) (\d+)$`)

func TestClaims(t *testing.T)         { checkClaims(t, "testdata/claims.txt") }
func TestCompoundClaims(t *testing.T) { checkClaims(t, "testdata/compound.txt") }

func checkClaims(t *testing.T, path string) {
	eachCase(t, path, func(t *testing.T, claim, on, answer string) {
		var verdict Verdict
		if parts := countPattern.FindStringSubmatch(claim); parts != nil {
			n, _ := strconv.Atoi(parts[3])
			var err error
			if verdict, err = ProveCount(t.Context(), exprOf(t, parts[1]), Relation(parts[2]), n, intervalOf(t, on), Options{}); err != nil {
				t.Fatal(err)
			}
		} else {
			verdict = proveText(t, claim, on)
		}
		outcome := map[Outcome]string{Proved: "proved", Refuted: "refuted", Undecided: "undecided"}[verdict.Outcome]
		if got := outcome + " " + verdict.Detail; !strings.HasPrefix(got, answer) {
			t.Errorf("got %s, want %s", got, answer)
		}
	})
}

func TestDomainsAndPoles(t *testing.T) {
	for expression, want := range map[string]string{
		"sqrt(x)/(x - 2)":           "[0, 2) (2, inf) pole 2",
		"log(1 - x^2)":              "(-1, 1) pole -1 pole 1",
		"(x^2 - 1)/(x - 1)":         "(-inf, 1) (1, inf)",
		"li(x)":                     "[0, 1) (1, inf) pole 1",
		"asin(1/x)":                 "(-inf, -1] [1, inf)",
		"x^x":                       "(0, inf)",
		"x^pi + cbrt(x - 1)":        "[0, inf)",
		"sqrt(-(x^2 - 1)^2)":        "[-1, -1] [1, 1]",
		"int(1/(x*(x - 3)), 1)":     "(0, 3) pole 0 pole 3",
		"int(sqrt(1 - x^2), 1)":     "[-1, 1]",
		"int(log(x), 0)":            "",
		"subst(int(1/x, 1), 2 - x)": "(-inf, 2) pole 2",
	} {
		set := rootsText(t, expression, "(-inf, inf)", 5)
		var got []string
		for _, span := range set.Domain {
			got = append(got, span.String())
		}
		for _, pole := range set.Poles {
			got = append(got, "pole "+pole.Exact)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %v, want %s", expression, got, want)
		}
	}
}

// An end that could not be located must not be written as if it had been.
func TestUnlocatedEnds(t *testing.T) {
	if got := rootsText(t, "x", "[exp(-exp(100)), 2]", 5).Domain[0].String(); got != "[exp(-exp(100)), 2]" {
		t.Errorf("got %s", got)
	}
	zero := rootsText(t, "sqrt(x + 1 - cbrt(2 + sqrt(5)) - cbrt(2 - sqrt(5))) + 1", "(-inf, inf)", 5).Domain[0].Lo
	if zero.Approx != "" || !agrees(zero, "0") {
		t.Errorf("got %+v for 0", zero)
	}
}

func TestCloseRootsAreWrittenApart(t *testing.T) {
	// They are 1 ± sqrt(2/e)*1e-500, to about 1,000 digits.
	set := rootsText(t, "exp(x) - e*x - 1e-1000", "(-inf, inf)", 5)
	if len(set.Roots) != 2 || !strings.HasPrefix(set.Roots[1].Approx, "1."+strings.Repeat("0", 500)+"8") || !strings.HasPrefix(set.Roots[0].Approx, "0.999") {
		t.Errorf("got %+v", set)
	}
}

func TestSharedProductsStayInBudget(t *testing.T) {
	for _, factor := range []*expr.Node{expr.X, expr.Exp(expr.X)} {
		for range 60 {
			factor = expr.Product(factor, expr.Product(expr.Int(2), factor))
		}
		set, err := Roots(t.Context(), Expr{factor}, intervalOf(t, "[0, 1]"), Options{Budget: 0.01})
		if err != nil || len(set.Roots) > 0 {
			t.Errorf("got %+v, %v", set, err)
		}
	}
}

func TestCoverage(t *testing.T) {
	for on, want := range map[string]Coverage{"(0, 1]": Inside, "[0, 1]": PartlyOutside, "[-1, 0]": Outside} {
		if got := proveText(t, "log(x) < x", on).Coverage; got != want {
			t.Errorf("on %s: got %v, want %v", on, got, want)
		}
	}
	for text, want := range map[string]Coverage{
		"x < 0 or tan(x)^2 >= 0": PartlyOutside, "tan(x)^2 >= 0 or x < 0": PartlyOutside, "tan(x)^2 >= 0 or x^2 >= 0": Inside,
	} {
		if got, err := Claim(exprOf(t, text)).Prove(t.Context(), Interval{}, Options{}); err != nil || got.Coverage != want {
			t.Errorf("%s: got %v, %v, want %v", text, got, err, want)
		}
	}
}

func TestClassify(t *testing.T) {
	for expression, want := range map[string]Class{
		"x - 1":                         Ordinary,
		"sqrt(x^2) - x":                 Ordinary,
		"sqrt(x - 1000)":                Ordinary,
		"exp(-1e6) + x - x":             Ordinary,
		"int(x) - x^2/2":                Ordinary,
		"exp(x)*exp(-x) - 1":            IdenticallyZero,
		"log(x^2) - 2*log(x)":           IdenticallyZero,
		"1/(cosh(x)^2 - sinh(x)^2 - 1)": DefinedNowhere,
		"log(-1 - x^2)":                 DefinedNowhere,
		"int(x) + asin(2 + exp(x))":     DefinedNowhere,
	} {
		if got, err := Classify(t.Context(), exprOf(t, expression), Options{}); got != want || err != nil {
			t.Errorf("%s: got %v, %v, want %v", expression, got, err, want)
		}
	}
}

func TestRootsRefusals(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct {
		ctx            context.Context
		expression, on string
		want           error
	}{
		{t.Context(), "int(x)", "(0, 1)", ErrNoValue},
		{t.Context(), "x", "(2, 1)", ErrBadInterval},
		{t.Context(), "x", "(1, log(e)]", ErrBadInterval},
		{t.Context(), "x", "(0, x)", ErrBadInterval},
		{t.Context(), "x", "(log(-1), 1)", ErrBadInterval},
		{t.Context(), "x", "(0, exp(-exp(exp(10))))", ErrUndecided},
		{cancelled, "x", "(0, 1)", context.Canceled},
	} {
		if _, err := Roots(c.ctx, exprOf(t, c.expression), intervalOf(t, c.on), Options{}); !errors.Is(err, c.want) {
			t.Errorf("%s on %s: got %v, want %v", c.expression, c.on, err, c.want)
		}
	}
}

// Wherever the budget runs out, what is reported must stay true.
func TestEveryBudgetIsSound(t *testing.T) {
	want := []string{"0.916553568191957582199863948666", "1.11136974029598568569483068333", "611.735404666243786390602833269"}
	e, open := exprOf(t, "x/log(x)*(1 + 1/log(x)) - 110.2"), 0
	for work := 1e-6; work < 1; work *= 1.3 {
		set, err := Roots(t.Context(), e, Interval{}, Options{Budget: work})
		if err != nil {
			t.Fatalf("budget %g: %v", work, err)
		}
		open += min(1, len(set.Gaps))
		found := 0
		for _, x := range want {
			covered := false
			for _, root := range set.Roots {
				if agrees(root.Enclosure, x) {
					covered, found = true, found+1
				}
			}
			for _, gap := range set.Gaps {
				covered = covered || agrees(Enclosure{Lo: gap.Lo.Lo, Hi: gap.Hi.Hi}, x)
			}
			if !covered {
				t.Errorf("budget %g: %s is missing from %+v", work, x, set)
			}
		}
		if found != len(set.Roots) {
			t.Errorf("budget %g: a false root in %+v", work, set)
		}
	}
	if open < 10 {
		t.Errorf("only %d budgets were too small", open)
	}
}

func TestGapsNameWhatStoodInTheWay(t *testing.T) {
	for _, c := range []struct {
		expression, on string
		budget         float64
		want           why.Reason
	}{
		{"x + 1 - cbrt(2 + sqrt(5)) - cbrt(2 - sqrt(5)) + x^3*exp(x)", "(0, 1)", 1, why.ZeroAtEnd},
		{"log(x) - 1e12", "(1, inf)", 1, why.Far},
		{"x*exp(x) - x^2 - erf(x)*sqrt(pi)/2", "(0, inf)", 0.001, why.Budget},
	} {
		set, err := Roots(t.Context(), exprOf(t, c.expression), intervalOf(t, c.on), Options{Budget: c.budget})
		if err != nil || len(set.Gaps) != 1 || set.Gaps[0].Why != c.want.String() {
			t.Errorf("%s: got %+v, %v, want one gap, as %v", c.expression, set, err, c.want)
		}
	}
}
