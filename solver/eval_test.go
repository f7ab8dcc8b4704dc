package solver

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"
)

// The digits are mpmath's.
func TestEvalGivesCertainDigits(t *testing.T) {
	for _, c := range []struct{ e, at, approx, exact string }{
		{"erf(x)", "1/2", "0.52049987781304653768", ""},
		{"erfc(x)", "1000", "1.8600370486323233709e-434298", ""},
		{"Ei(x)", "-700", "-1.4065187662340329228e-307", ""},
		{"dilog(x)", "-1e194", "-99772.763577049341989", ""},
		{"exp(x)", "1e9", "8.0029817706609725330e+434294481", ""},
		{"log(1 + x) - x", "1e-300", "-5.0000000000000000000e-601", ""},
		{"exp(pi*sqrt(x)) - 262537412640768744", "163", "-7.4992740280181431112e-13", ""},
		{"ellipticf(3, x)", "1/3", "0.53912891187491080886", ""},
		{"acos(x^2 - 3)", "sqrt(2)", "3.1415926535897932385", ""},
		{"int(sqrt(2 - x^2), 0)", "sqrt(2)", "1.5707963267948966192", ""},
		{"int(sqrt(x - 1/3), 1/3)", "1", "0.36288736930121157010", ""},
		{"int(int(exp(-x^2), 0), 0)", "5", "3.9311346272639213488", ""},
		{"log(exp(1e-5000) - 1) + sqrt(x^2 - 2)", "sqrt(2)", "-11512.925464970228420", ""},
		{"sin(x)", "1e100", "-0.37237612366127668826", ""},
		{"cos(x)", "2^400", "-0.99179788778881909802", ""},
		{"sin(x)", "355", "-0.000030144353359488449214", ""},
		{"sin(x)", "pi/5", "0.58778525229247312917", ""},
		{"int(sin(x^2), 0)", "5", "0.52791728116532241384", ""},
		{"int(abs(sin(x)), 0)", "10", "6.1609284709235475477", ""},
		{"normcdf(x)", "-40", "3.6558935409150297037e-350", ""},
		{"acot(x)", "-2", "-0.46364760900080611621", ""},
		{"sign(x^2 - 2) + acot(0)*2", "sqrt(2)", "3.1415926535897932385", ""},
		{"sin(x) + cos(x/3) + tan(x/4)", "pi", "1.5", "3/2"},
		{"if(x^2 == 2, 1, log(-1))", "sqrt(2)", "1", "1"},
		{"x/3", "2", "0.66666666666666666667", "2/3"},
		{"x^2", "0.1", "0.01", "1/100"},
		{"log(x) - 1", "e", "0", "0"},
		{"log(x)/log(2)", "8", "3", "3"},
		{"sqrt(x^2 - 2)", "sqrt(2)", "0", "0"},
		{"x^pi + li(x) + Shi(x) + cbrt(x)", "0", "0", "0"},
		{"int(exp(x^2), pi)", "pi", "0", "0"},
	} {
		got, err := Eval(t.Context(), exprOf(t, c.e), exprOf(t, c.at), Options{})
		if err != nil || got.Status != ValueOK || got.Approx != c.approx || got.Exact != c.exact {
			t.Errorf("%s at %s: got %+v, %v; want %s", c.e, c.at, got, err, c.approx)
		}
	}
}

func TestEvalSaysWhyThereIsNoValue(t *testing.T) {
	for _, c := range []struct {
		e, at  string
		status ValueStatus
		why    string
	}{
		{"1 + log(x - 3)", "2", ValueUndefined, "log(x - 3) is undefined: log(u) needs u > 0, and x - 3 is -1"},
		{"1/(x - 1/3)", "1/3", ValueUndefined, "1/(x - 1/3) is undefined"},
		{"0*inv(log(x) - 1)", "e", ValueUndefined, "1/(log(x) - 1) is undefined"},
		{"sqrt(x^2 - 2 - 1e-80)", "sqrt(2)", ValueUndefined, "is undefined: sqrt(u) needs u >= 0"},
		{"x^x", "0", ValueUndefined, "x^x is undefined"},
		{"x^(x + 1)", "0", ValueUndefined, "x^(x + 1) is undefined"},
		{"x^(log(e) - 1)", "0", ValueUndefined, "is undefined"},
		{"(-2)^x", "3", ValueUndefined, "(-2)^x is undefined"},
		{"tan(x)", "pi/2", ValueUndefined, "cos(x) is 0"},
		{"if(log(x) > 0, 1, 7)", "-1", ValueUndefined, "as its condition is"},
		{"sin(x)", "10^1000000", ValueUndecided, "more work than the budget allows"},
		{"li(x)", "1", ValueUndefined, "li(x) is undefined"},
		{"2", "log(0)", ValueUndefined, "log(0) is undefined"},
		{"int(1/x, 0)", "1", ValueUndefined, "undefined somewhere from 0 to 1"},
		{"int(1/x^2, 1)", "-1", ValueUndefined, "from 1 to -1"},
		{"int((x^2 - 2)/(x^2 - 2), 0)", "2", ValueUndefined, "from 0 to 2"},
		{"log(x) + 1/(Ei(1) - Shi(1) - Chi(1) + dilog(1/3) + dilog(2/3) - pi^2/6 + log(1/3)*log(2/3))", "-1", ValueUndefined, "log(x) is undefined"},
		{"1/(dilog(1/3) + dilog(2/3) - pi^2/6 + log(1/3)*log(2/3)) + 1/(x^2 - 2)", "sqrt(2)", ValueUndefined, "1/(x^2 - 2) is undefined"},
		{"log(1 - exp(x))", "1e-5000", ValueUndefined, "log(u) needs u > 0"},
		{"dilog(1/3) + dilog(2/3) - pi^2/6 + log(1/3)*log(2/3)", "0", ValueUndecided, "not proved to be 0"},
		{"sqrt(dilog(1/3) + dilog(2/3) - pi^2/6 + log(1/3)*log(2/3))", "0", ValueUndecided, "may be undefined"},
		{"exp(x)", "1e10", ValueUndecided, "beyond the range"},
		{"log(erfc(x))", "1e5", ValueUndecided, "erfc(x) is beyond the range"},
		{"exp(x)", "-1e10", ValueUndecided, "beyond the range"},
	} {
		got, err := Eval(t.Context(), exprOf(t, c.e), exprOf(t, c.at), Options{Budget: 0.1})
		if err != nil || got.Status != c.status || !strings.Contains(got.Why, c.why) || got.Approx != "" {
			t.Errorf("%s at %s: got %+v, %v; want %s: %s", c.e, c.at, got, err, c.status, c.why)
		}
	}
}

func TestEvalErrors(t *testing.T) {
	one := exprOf(t, "1")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Eval(cancelled, X(), one, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
	if _, err := Eval(t.Context(), exprOf(t, "exp(int(x))"), one, Options{}); !errors.Is(err, ErrNoValue) {
		t.Errorf("a free integral: %v", err)
	}
	if _, err := Eval(t.Context(), one, X(), Options{}); err == nil {
		t.Error("x was taken for a point")
	}
	if _, err := Eval(t.Context(), one, one, Options{Digits: MaxDigits + 1}); err == nil {
		t.Error("too many digits were allowed")
	}
}

func TestSampleBreaksOnlyWhereTheFunctionDoes(t *testing.T) {
	var xs []float64
	for i := -30; i <= 30; i++ {
		xs = append(xs, float64(i)/10+0.013)
	}
	first, last := xs[0], xs[len(xs)-1]
	for text, want := range map[string][][2]float64{
		"cbrt(x) + Shi(x)":      {{first, last}},
		"1/(x^2 - x + 0.26)":    {{first, last}},
		"exp(x)*exp(-x) - 1":    {{first, last}},
		"1/(x - 1/3)^2":         {{first, 1.0 / 3}, {1.0 / 3, last}},
		"atan(1/x)":             {{first, 0}, {0, last}},
		"sqrt(x^2 - 1e-4)":      {{first, -0.01}, {0.01, last}},
		"sign(x)":               {{first, 0}, {0, last}},
		"abs(x) + max(x, 1)":    {{first, last}},
		"tan(x)":                {{first, -math.Pi / 2}, {-math.Pi / 2, math.Pi / 2}, {math.Pi / 2, last}},
		"asin(x)":               {{-1, 1}},
		"int(1/x, 1)":           {{0, last}},
		"int(sqrt(4 - x^2), 0)": {{-2, 2}},
		"log(-1 - x^2)":         {},
	} {
		runs, err := Sample(t.Context(), exprOf(t, text), xs, Options{})
		if err != nil || len(runs) != len(want) {
			t.Errorf("%s: %d runs, %v; want %d", text, len(runs), err, len(want))
			continue
		}
		for i, run := range runs {
			if from, to := run[0].X, run[len(run)-1].X; math.Abs(from-want[i][0]) > 1e-4 || math.Abs(to-want[i][1]) > 1e-4 {
				t.Errorf("%s: a run goes from %g to %g, want %v", text, from, to, want[i])
			}
		}
	}
}

func TestSampleValuesSurviveCancellation(t *testing.T) {
	runs, err := Sample(t.Context(), exprOf(t, "(exp(x) - 1 - x)/x^2"), []float64{1e-20, 1, 1000}, Options{})
	var ys []float64
	for _, run := range runs {
		for _, p := range run {
			if p.X == 1e-20 || p.X == 1 || p.X == 1000 {
				ys = append(ys, p.Y)
			}
		}
	}
	if err != nil || len(ys) != 3 || math.Abs(ys[0]-0.5) > 1e-6 || math.Abs(ys[1]-(math.E-2)) > 1e-6 || !math.IsInf(ys[2], 1) {
		t.Errorf("got %v, %v", ys, err)
	}
}

func TestBoundsWhenTheDigitsAreOverBudget(t *testing.T) {
	v, err := Eval(t.Context(), exprOf(t, "exp(pi)"), exprOf(t, "0"), Options{Digits: 10000, Budget: 0.0005})
	if err != nil || v.Status != ValueUndecided || v.Lo != "23.1406" || v.Hi != "23.1407" {
		t.Errorf("got %+v, %v", v, err)
	}
}
