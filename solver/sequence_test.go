package solver

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/sequence/etsf"
	"github.com/eisf-lang/eisf/solver/internal/sequence/tower"
)

var byPaper = Options{Strategy: Paper}

func exprOf(t testing.TB, text string) Expr {
	t.Helper()
	e, err := parse(t, text)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func readJSON(t testing.TB, path string, into any) {
	t.Helper()
	data, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(data, into)
	}
	if err != nil {
		t.Fatal(err)
	}
}

type solution struct {
	Rank     int
	Tower    []struct{ Name, Kind, Arg string }
	Normal   string
	Sequence []struct{ G, H string }
}

func solutionOf(s *Sequence) solution {
	got := solution{Rank: s.Tower().Rank(), Normal: s.Tower().Normal().Expanded(), Tower: []struct{ Name, Kind, Arg string }{}}
	for _, g := range s.Tower().Generators() {
		got.Tower = append(got.Tower, struct{ Name, Kind, Arg string }{g.Name, g.Kind, g.Arg.Expanded()})
	}
	for i := range s.Len() {
		g, h := s.Row(i)
		got.Sequence = append(got.Sequence, struct{ G, H string }{g.Expanded(), h.Expanded()})
	}
	return got
}

func paperExamples(t testing.TB) []string {
	paths, _ := filepath.Glob("../testdata/paper/*.ei")
	if len(paths) != 9 {
		t.Fatalf("found %d of the paper's 9 examples", len(paths))
	}
	return paths
}

func paperExample(t testing.TB, path string) Expr {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	_, formula, _ := strings.Cut(string(text), "=")
	return exprOf(t, formula)
}

func TestPaperExamples(t *testing.T) {
	for _, path := range paperExamples(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			var want solution
			readJSON(t, strings.TrimSuffix(path, ".ei")+".json", &want)
			s, err := Solve(t.Context(), paperExample(t, path), byPaper)
			if err != nil {
				t.Fatal(err)
			}
			if got := solutionOf(s); !reflect.DeepEqual(got, want) {
				t.Errorf("got  %v\nwant %v", got, want)
			}
		})
	}
}

func TestEdgeSequences(t *testing.T) {
	for text, want := range map[string]string{
		"0":                    "[{0 1}]",
		"exp(x)*exp(-x) - 1":   "[{f1*f2 - 1 1}]",
		"int(x) - x^2/2":       "[{f1 - 1/2*x^2 1}]",
		"x*inv(x) - 1":         "[{0 x}]",
		"exp(x)^1000000":       "[{1 f1^-1000000}]",
		"inv(x)^1000000000":    "[{1 x^1000000000}]",
		"pi*x - log(2)":        "[{x*f2 - f1 1} {f2 1}]",
		"(x/x - 1)*int(1) + x": "[{x^2 x} {2*x 1} {2 1}]",
	} {
		s, err := Solve(t.Context(), exprOf(t, text), byPaper)
		if err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := fmt.Sprint(solutionOf(s).Sequence); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

type workload struct {
	Name, Expr       string
	Steps, Terms     int
	RandomOrderSteps int `json:"random_order_steps"`
}

func speedWorkloads(t testing.TB) []workload {
	var lists struct{ Speed []workload }
	readJSON(t, "../bench/workloads.json", &lists)
	return lists.Speed
}

func TestLongSequences(t *testing.T) {
	for _, w := range speedWorkloads(t) {
		s, err := Summarize(t.Context(), exprOf(t, w.Expr), byPaper)
		if err != nil || s.Steps != w.Steps || s.Terms != w.Terms {
			t.Errorf("%s: got %+v, %v; want %d steps, %d terms", w.Name, s, err, w.Steps, w.Terms)
		}
	}
}

func TestTraceIsThePapers(t *testing.T) {
	events, err := Trace(t.Context(), exprOf(t, "exp(x*int(exp(-x^2))) - int(exp(-x^2)) - 3"), Options{})
	if err != nil {
		t.Fatal(err)
	}
	var got strings.Builder
	for _, event := range events {
		got.WriteString(strings.Repeat("| ", event.Depth))
		if event.Out == nil {
			fmt.Fprintf(&got, "In%d %v\n", event.Call, event.In)
			continue
		}
		_, h := event.Out.Row(0)
		fmt.Fprintf(&got, "Out%d %d rows, h1 = %v\n", event.Call, event.Out.Len(), h)
	}
	const want = `In1 f3 - f2 - 3
| In2 -f2 - 3
| | In3 -f1
| | Out3 1 rows, h1 = f1^-1
| Out2 2 rows, h1 = 1
| In4 f1^-1*f2^2 + (2*x + 2*x*f1^-1)*f2 + x^2*f1 + 2
| | In5 f1^-1
| | Out5 1 rows, h1 = f1
| | In6 ((-4*x^2 + 4)*f1 + 2)*f2 + (-4*x^3 + 4*x)*f1^2 - 2*x*f1
| | | In7 (-4*x^2 + 4)*f1 + 2
| | | Out7 5 rows, h1 = 1
| | | In8 (256*x^8 - 3392*x^6 + 12192*x^4 - 11968*x^2 + 1568)*f1
| | | Out8 9 rows, h1 = f1^-1
| | Out6 14 rows, h1 = 1
| Out4 15 rows, h1 = f1
Out1 17 rows, h1 = 1
`
	if got.String() != want {
		t.Errorf("got\n%swant\n%s", &got, want)
	}
}

func sumOver(n int, format string) string {
	terms := make([]string, n)
	for i := range terms {
		terms[i] = fmt.Sprintf(format, i+1)
	}
	return strings.Join(terms, " + ")
}

// explosive lists inputs that strain one loop or another.
var explosive = []string{
	"x^1000000000",
	"x^100000",
	"(x + 1)^1000000000",
	"(x + 1)^20000",
	"(x^1000000 + x^1000 + 1)^900",
	"(3*x)^100000000",
	"(exp(x)^1000000000)^1000000000",
	"x^1000000000*exp(x) + x^100000",
	"inv(x + 1)^1000000",
	"int(1)^1000000000",
	"exp(x^1000000000) + x",
	"exp(exp(exp(exp(x)))) - x^5",
	"exp(exp(exp(exp(x/3)/5)/7)) - x^5",
	"exp(x*int(exp(-x^2))) - x*int(exp(-x^2)) - 3*x",
	"(int(exp(-x^2)) + x)^5 - 1",
	"(1e300*exp(x/1e200) + x/7^300 + 1)^40",
	"(x + 1)^900*(exp(x) + x - 3)^200",
	"(" + sumOver(30, "exp(x^%d)") + ")^30",
	sumOver(300, "exp(x^%d)"),
	sumOver(300, "log(x + %d)"),
	sumOver(20000, "exp(%d*x)"),
	strings.Repeat("exp(", 300) + "x" + strings.Repeat(")", 300) + " - x",
}

func TestExplosionsAreOverBudget(t *testing.T) {
	for _, text := range explosive {
		if _, err := Solve(t.Context(), exprOf(t, text), Options{Strategy: Paper, Budget: 0.05}); !errors.Is(err, ErrOverBudget) {
			t.Errorf("%.60s: got %v", text, err)
		}
	}
}

// A countdown is a context that ends after it has been asked a number of times.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellationStopsUnlimitedWork(t *testing.T) {
	for _, text := range []string{"(x + 1)^1000000", "exp(exp(exp(exp(x)))) - x^9", "x^1000000"} {
		_, err := Summarize(&countdown{t.Context(), 20}, exprOf(t, text), Options{Strategy: Paper, Budget: Unlimited})
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

// BenchmarkWork reports how long a unit of the budget takes, which should be
// about a nanosecond whatever the input.
func BenchmarkWork(b *testing.B) {
	measure := func(name, text string) {
		e := exprOf(b, text)
		b.Run(name, func(b *testing.B) {
			var spent int64
			for b.Loop() {
				_ = byPaper.run(b.Context(), func(m *budget.Meter) { // over budget is expected
					defer func() { spent += m.Spent() }()
					t, f, _ := tower.Normalize(m, e.node)
					etsf.Scan(m, t, f, func(etsf.Row) {})
				})
			}
			b.ReportMetric(float64(b.Elapsed())/float64(spent), "ns/unit")
		})
	}
	for _, w := range speedWorkloads(b) {
		measure("speed/"+w.Name, w.Expr)
	}
	for _, text := range explosive {
		measure(fmt.Sprintf("explosive/%.40s", strings.NewReplacer("/", "÷", " ", "").Replace(text)), text)
	}
}

func BenchmarkPaperExamples(b *testing.B) {
	for _, path := range paperExamples(b) {
		e := paperExample(b, path)
		b.Run(filepath.Base(path), func(b *testing.B) {
			for b.Loop() {
				if _, err := Solve(b.Context(), e, byPaper); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
