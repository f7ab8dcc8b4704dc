package preview

import (
	"fmt"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/solver"
)

// subject has its cursor at the | in text, if there is one.
func subject(t *testing.T, text string, opts solver.Options) Subject {
	t.Helper()
	file, err := sema.Analyze(t.Context(), strings.Replace(text, "|", "", 1), opts, nil)
	if err != nil {
		t.Fatal(err)
	}
	return Subject{Engine: engine.New(), File: file, Offset: strings.Index(text, "|")}
}

func page(t *testing.T, s Subject, interval string) *Page {
	t.Helper()
	page, err := s.Page(t.Context(), interval)
	if err != nil {
		t.Fatal(err)
	}
	return page
}

func equal(t *testing.T, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestChoiceOfDeclaration(t *testing.T) {
	for _, test := range []struct{ text, name, want string }{
		{"# |\na = x\nb = 1", "", "a"},
		{"a = x\n|b = 1", "", "b"},
		{"a = x\n|\nb = 1", "", "a"},
		{"a = x\nb = 1\nsequence a { g1 = x; |g2 = 1 }", "", "a"},
		{"a = |x\nb = 1", "b", "b"},
		{"a = |x\nb = 1", "gone", "a"},
	} {
		s := subject(t, test.text, solver.Options{})
		s.Name = test.name
		if got := page(t, s, ""); got.Name != test.want || len(got.Names) != 2 {
			t.Errorf("%q, %q: shows %q of %q, want %q", test.text, test.name, got.Name, got.Names, test.want)
		}
	}
}

func TestPage(t *testing.T) {
	got := page(t, subject(t, "pair = exp(x) + exp(x^2)", solver.Options{}), "")
	equal(t, got.Sequence, &Sequence{
		Summary:    "rank 1, 2 generators, 3 steps, 5 terms (paper)",
		Normal:     "f_{2} + f_{1}",
		Generators: []string{`\exp(x)`, `\exp(x^{2})`},
		Rows:       []Row{{"f_{1}^{-1} f_{2} + 1", "f_{1}^{-1}"}, {"2 x - 1", "f_{1} f_{2}^{-1}"}, {"2", "1"}},
	})
	equal(t, got.Signs, &Signs{
		Ends:   []End{{"-∞", []int{1, -1, 1}, 2}, {"∞", []int{1, 1, 1}, 0}},
		Remark: "Budan–Fourier count 2 − 0 on (-∞, ∞): an even number of roots, at most 2",
	})
	equal(t, got.Graph.Remark, "pair has no real roots")
	equal(t, strings.Contains(got.Graph.SVG, "<svg"), true)
}

func TestConstantsAndParametersAreInPlace(t *testing.T) {
	got := page(t, subject(t, "Q(t) = erfc(t/sqrt(2))/2", solver.Options{}), "").Sequence
	equal(t, got.Generators, []string{`\exp{\left(-\frac{t^{2}}{2}\right)}`, `\operatorname{erfc}{\left(\frac{t}{\sqrt{2}}\right)}`})
	equal(t, got.Normal, `\tfrac{1}{2} f_{2}`)
	equal(t, strings.HasPrefix(got.Summary, "rank 5, 2 generators, 2 steps"), true)

	got = page(t, subject(t, "f(t, k, x) = exp(k*t) - x", solver.Options{}), "").Sequence
	equal(t, got.Generators, []string{`\exp(t k)`})
	equal(t, got.Rows, []Row{{"f_{1} - x", "1"}, {"k", "f_{1}^{-1}"}})

	got = page(t, subject(t, "f = (x + pi + exp(x))^30", solver.Options{Budget: 0.05}), "").Sequence
	if !strings.HasSuffix(got.Normal, `\cdots`) || !strings.Contains(got.Normal, `\pi`) || strings.Contains(got.Normal, "f_{2}") {
		t.Errorf("a long normal form is %s", got.Normal)
	}
}

// The g's are x^2 + 4*x + 1, 2*x + 4 and 2, and h1 = x is negative.
func TestSignsAllowForNegativeH(t *testing.T) {
	s := subject(t, "f = 1/x + x + 4\nstart = -4", solver.Options{})
	got := page(t, s, "(start, -3]")
	equal(t, got.Signs, &Signs{
		Ends:   []End{{"-4", []int{-1, 1, -1}, 2}, {"-3", []int{1, 1, -1}, 1}},
		Remark: "Budan–Fourier count 2 − 1 on (-4, -3]: exactly one root",
	})
	equal(t, strings.Contains(got.Graph.Remark, "≈ -3.7320508"), true) // -2 - sqrt(3)
	equal(t, page(t, s, "(-3, -2)").Graph.Remark, "f has no real roots on (-3, -2)")
}

func TestWhatCannotBeShownIsExplained(t *testing.T) {
	for _, test := range []struct {
		text, interval, want string
		rows, graph          bool
	}{
		{text: "# nothing", want: "no declaration"},
		{text: "f = x +* 1", want: "f has an error"},
		{text: "f = inv(x - x)", want: "defined nowhere"},
		{text: "f = x^x - x^60 - 1", want: "No sequence: over budget", graph: true},
		{text: "f = x", interval: "(0, x)", want: "the interval `(0, x)` cannot be read", rows: true},
		{text: "f = x", interval: "(2, 1)", want: "empty", rows: true},
		{text: "f = int(exp(x^2))", want: "int(u, a)", rows: true},
		{text: "f = 1/x", want: "defined throughout", rows: true, graph: true},
	} {
		got := page(t, subject(t, test.text, solver.Options{Strategy: solver.Paper, Budget: 0.1}), test.interval)
		said := got.Problems
		if got.Graph != nil {
			said = append(said, got.Graph.Remark)
		}
		if got.Signs != nil {
			said = append(said, got.Signs.Remark)
		}
		rows, graph := got.Sequence != nil && len(got.Sequence.Rows) > 0, got.Graph != nil && got.Graph.SVG != ""
		if !strings.Contains(strings.Join(said, "\n"), test.want) || rows != test.rows || graph != test.graph {
			t.Errorf("%+v: says %q, with rows %v and graph %v", test, said, rows, graph)
		}
	}
}

func TestLongSequencesAreCutOnThePageOnly(t *testing.T) {
	s := subject(t, "f = (x + 1)^100", solver.Options{Strategy: solver.Paper})
	shown := page(t, s, "").Sequence
	if shown.Omitted == 0 || len(shown.Rows)+shown.Omitted != 101 {
		t.Errorf("%d rows are shown and %d omitted, of 101", len(shown.Rows), shown.Omitted)
	}
	if text, err := s.LaTeX(t.Context()); err != nil || !strings.Contains(text, "\n$101$ & ") {
		t.Errorf("the LaTeX lacks the last row: %v", err)
	}
}

func TestNoTowerIsNoProblem(t *testing.T) {
	got := page(t, subject(t, "f(t) = tan(t)", solver.Options{}), "[0, inf)")
	if !strings.Contains(got.NoTower, "(t)") || len(got.Problems) > 0 || got.Sequence != nil || got.Signs != nil {
		t.Errorf("got %+v", got)
	}
	if !strings.Contains(got.Graph.SVG, `class="pole"`) || !strings.Contains(got.Graph.Remark, "t = pi*k, for k = 0, 1, 2, ...") {
		t.Errorf("got the graph %+v", got.Graph)
	}
}

// The root of cos(x) - x is 0.739085133..., so that of f is its square root.
func TestConstantWithNoClosedForm(t *testing.T) {
	got := page(t, subject(t, "c = solution(cos(x) - x)\n|f = x^2 - c", solver.Options{}), "(0, 1)")
	equal(t, got.Problems, []string{})
	equal(t, got.Sequence.Normal, `-\operatorname{solution}(\cos(x) - x) + x^{2}`)
	equal(t, got.Graph.Remark, "f has exactly 1 real root on (0, 1): x ≈ 0.85970061")
	equal(t, got.Signs.Ends, []End{{"0", []int{-1, 0, 1}, 1}, {"1", []int{1, 1, 1}, 0}})
}

func TestTheUsersNamesAndNumbers(t *testing.T) {
	got := page(t, subject(t, "Kw = 1e-14\n|c(pH) = Kw*exp(pH) - pH", solver.Options{}), "")
	for _, math := range []string{got.Formula, got.Sequence.Normal, got.Sequence.Generators[0], got.Sequence.Rows[0].G} {
		if !strings.Contains(math, "pH") || regexp.MustCompile(`\bx\b`).MatchString(math) {
			t.Errorf("%s is not in pH", math)
		}
	}
	if len(got.Where) != 1 || !strings.Contains(got.Where[0], "10^{-14}") || !strings.Contains(got.Formula, "Kw") {
		t.Errorf("got %+v", got.Written)
	}
}

func TestAConstantHasItsValue(t *testing.T) {
	for text, want := range map[string]string{
		"a = ln(2)/2": `a \approx 0.34657359027997265471`, "a = 1/8 + 1/8": `a = 0.25`, "a = log(0)": "a is undefined", "a = sqrt(8)/sqrt(2)": "a = 2",
	} {
		got, said := page(t, subject(t, text, solver.Options{}), ""), ""
		for _, piece := range got.Values[0] {
			said += piece.Math + piece.Text
		}
		if !strings.HasPrefix(said, want) || got.Graph != nil || got.Signs != nil {
			t.Errorf("%s: says %q, with the graph %v", text, said, got.Graph)
		}
	}
}

func TestVerdicts(t *testing.T) {
	for _, c := range []struct {
		text, status, note string
		graph              bool
	}{
		{"assert exp(x) > x", "proved", "", true},
		{"assert log(x) < x on (-1, 1)", "proved", "reaches outside the domain", true},
		{"assert t^2 > t for t in [0, 1]", "false", "at t", true},
		{"assert erf(1) == 0.8427", "false", "left side", false},
		{"assert int(x) > 0", "undecided", "int(u, a)", false},
		{"assert x > 0 on (2, 1)", "undecided", "empty", false},
		{"assert nothing > 0", "not checked", "unknown name", false},
	} {
		got := page(t, subject(t, "f = x\n"+c.text+"\n|", solver.Options{}), "")
		a := got.Assertion
		if a.Status != c.status || !strings.Contains(fmt.Sprint(a.Notes), c.note) || (a.Graph != nil && a.Graph.SVG != "") != c.graph || a.Formula == "" {
			t.Errorf("%s: %s, with the notes %v", c.text, a.Status, a.Notes)
		}
		equal(t, got.Name, "f") // for a client that knows no assertions
	}
	equal(t, page(t, subject(t, "assert erf(1) == 0.8427", solver.Options{}), "").Assertion.Values[0][0].Math, `\operatorname{erf}(1) \approx 0.84270079294971486934`)
	equal(t, page(t, subject(t, "assert x > 0\n|f = x", solver.Options{}), "").Assertion == nil, true)
}
