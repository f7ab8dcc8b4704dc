package ide

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/testenv"
	"github.com/eisf-lang/eisf/solver"
)

// The fixes are judged by the value of the formula at one point, in floating
// point, with no use of the lowering that offers them.
const fixPrelude = "a = 1.3\nb = 0.7\ngauss = 1.9\nf = "

var (
	fixNames     = map[string]float64{"x": 1.6, "a": 1.3, "b": 0.7, "gauss": 1.9, "pi": math.Pi, "e": math.E}
	fixFunctions = map[string]func(float64) float64{
		"exp": math.Exp, "log": math.Log, "sqrt": math.Sqrt, "erf": math.Erf,
		"abs": math.Abs, "acos": math.Acos, "sin": math.Sin, "cos": math.Cos,
		"inv": func(u float64) float64 { return 1 / u },
	}
)

// valueOf gives the name `hole` the value of that name.
func valueOf(e syntax.Expr, hole float64) (v float64) {
	switch e := e.(type) {
	case *syntax.Number:
		v, _ = strconv.ParseFloat(e.Text, 64)
	case *syntax.Name:
		if v = fixNames[e.Text]; e.Text == "hole" {
			v = hole
		}
	case *syntax.Paren:
		v = valueOf(e.X, hole)
	case *syntax.Call:
		if function := fixFunctions[e.Name.Text]; function != nil {
			return function(valueOf(e.Args[0], hole))
		}
		v = math.NaN()
	case *syntax.Unary:
		if v = valueOf(e.X, hole); e.Minus {
			v = -v
		}
	case *syntax.Power:
		v = math.Pow(valueOf(e.Base, hole), valueOf(e.Exponent, hole))
	case *syntax.Product:
		v = 1
		for _, factor := range e.Factors {
			if factor.Op == syntax.Over {
				v /= valueOf(factor.X, hole)
			} else {
				v *= valueOf(factor.X, hole)
			}
		}
	case *syntax.Sum:
		for _, term := range e.Terms {
			if term.Op == syntax.Minus {
				v -= valueOf(term.X, hole)
			} else {
				v += valueOf(term.X, hole)
			}
		}
	}
	return v
}

func valueOfText(text string, hole float64) float64 {
	if tree, errs := syntax.ParseExpr(text); errs == nil {
		return valueOf(tree, hole)
	}
	return math.NaN()
}

// mended gives the values of all that the quick fixes can make of a formula. A fix
// may lead to a further choice, but not to a dead end.
func mended(t *testing.T, s *Session, formula string, steps int) (values []float64) {
	v, err := s.Analyze(t.Context(), fixPrelude+formula, solver.Options{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	found := v.Diagnostics()
	if len(found) == 0 {
		return []float64{valueOfText(formula, 0)}
	}
	i := slices.IndexFunc(found, func(d diag.Diagnostic) bool { return len(d.Fixes) > 0 })
	if i < 0 || steps == 0 {
		t.Errorf("%s is a dead end: %s", formula, found[0].Message)
		return nil
	}
	actions := quickFixes(found[i:i+1], found[i].Span)
	for _, action := range actions {
		if len(actions) > 1 && (action.Preferred || action.Safe) {
			t.Errorf("%s: %q is one reading of several, but is preferred", formula, action.Title)
		}
		if next, ok := strings.CutPrefix(syntax.Apply(v.text, action.Edits), fixPrelude); ok {
			values = append(values, mended(t, s, next, steps-1)...)
		}
	}
	return values
}

func TestAFixLeavesOneOperandOrOffersEachReading(t *testing.T) {
	operands := []struct {
		typed    string
		meanings []string
		// loose is the operand mended with no brackets, if that is a fair reading too.
		loose string
	}{
		{"ax", []string{"a*x"}, "a*x"},
		{"pix", []string{"pi*x"}, "pi*x"},
		{"ab", []string{"a*b"}, "a*b"},
		{"xexp(x)", []string{"x*exp(x)"}, "x*exp(x)"},
		{"ax(x + 1)", []string{"a*x*(x + 1)"}, "a*x*(x + 1)"},
		{"a(x + 1)", []string{"a*(x + 1)"}, "a*(x + 1)"},
		{"e(x)", []string{"e*x", "exp(x)"}, "e*(x)"},
		{"logx", []string{"log(x)"}, "log(x)"},
		{"sqrt2", []string{"sqrt(2)"}, "sqrt(2)"},
		{"guass", []string{"gauss"}, ""},
		{"sqtr(x)", []string{"sqrt(x)"}, ""},
		{"Exp(x)", []string{"exp(x)"}, ""},
		{"E", []string{"e"}, ""},
		{"fabs(1 - x)", []string{"x - 1"}, ""},
		{"arcsec(x + 1)", []string{"acos(1/(x + 1))"}, ""},
		{"sinx", []string{"sin(x)"}, "sin(x)"},
		{"sin(30°)", []string{"1/2"}, ""},
		{"cos(a + 90°)", []string{"-sin(a)"}, ""},
		{"pow(x + 1, a - b)", []string{"(x + 1)^(a - b)"}, ""},
		{"log(x + 1, 2)", []string{"log(x + 1)/log(2)", "log(2)/log(x + 1)"}, ""},
		{"erf^2(x)", []string{"erf(x)^2"}, "erf(x)^2"},
		{"erf²(x)", []string{"erf(x)^2"}, "erf(x)^2"},
	}
	contexts := []string{
		"_", "-_", "1 + _", "_ - 3", "3 - _", "2*_", "_*2", "2_", "b _", "x _", "_ x", "3/_", "_/3", "3/-_", "b^_", "e^-_",
		"_^2", "_²", "_^b", "√_", "(_)", "exp(_)", "x^2 _", "x^b _", "pi(_)^2",
	}
	nested := slices.Clone(contexts)
	random := rand.New(rand.NewPCG(1, 2))
	for range testenv.Cases(300) {
		context := "_"
		for range 2 + random.IntN(2) {
			context = strings.Replace(contexts[random.IntN(len(contexts))], "_", context, 1)
		}
		nested = append(nested, context)
	}
	s, tried := NewSession(t.Context(), nil), 0
	for _, context := range nested {
		fill := func(operand string) string { return strings.Replace(context, "_", operand, 1) }
		if v, _ := s.Analyze(t.Context(), "hole = 2\n"+fixPrelude+fill("hole"), solver.Options{}, nil); len(v.Diagnostics()) > 0 {
			continue
		}
		for _, operand := range operands {
			var want []float64
			for _, meaning := range operand.meanings {
				want = append(want, valueOfText(fill("hole"), valueOfText(meaning, 0)))
			}
			// 2E-3 is a number, and so would hold no operand.
			if slices.ContainsFunc(want, func(v float64) bool { return !(math.Abs(v) < 1e100) }) || strings.Contains(fill(operand.typed), "2E-") {
				continue
			}
			tried++
			got := mended(t, s, fill(operand.typed), 3)
			if operand.loose == "" {
				for _, value := range got {
					if !slices.ContainsFunc(want, near(value)) {
						t.Errorf("a fix of %s gives %v, want one of %v", fill(operand.typed), value, want)
					}
				}
			} else if loose := valueOfText(fill(operand.loose), 0); math.Abs(loose) < 1e100 && !strings.HasPrefix(operand.typed, "erf") {
				want = append(want, loose)
			}
			for _, value := range want {
				if !slices.ContainsFunc(got, near(value)) {
					t.Errorf("no fix of %s gives %v; they give %v", fill(operand.typed), value, got)
				}
			}
		}
	}
	if tried < testenv.Cases(3000) {
		t.Errorf("only %d cases were valid", tried)
	}
}

func near(a float64) func(float64) bool {
	return func(b float64) bool { return math.Abs(a-b) <= 1e-9*math.Abs(a) }
}
