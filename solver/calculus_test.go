package solver

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/exprtest"
)

var infinity = expr.Integral(expr.Pi, nil, expr.X) // a stand-in that no case writes

func endOf(n *expr.Node) End {
	return End{Expr{n}, map[expr.ID]int{infinity.ID: 1, expr.Neg(infinity).ID: -1}[n.ID]}
}

// parse reads text, with the calls that need a proof.
func parse(t testing.TB, text string) (e Expr, failure error) {
	hook := func(name string, args []*expr.Node) *expr.Node {
		result, err := Expr{}, error(nil)
		switch {
		case name == "int" && len(args) == 3:
			result, err = Integral(t.Context(), Expr{args[0]}, endOf(args[1]), endOf(args[2]), Options{})
		case name == "diff", name == "solution":
			var operands []Expr
			for _, arg := range args {
				operands = append(operands, Expr{arg})
			}
			result, err = Call(t.Context(), name, operands, Options{})
		}
		if failure = cmp.Or(failure, err); err != nil {
			return expr.Zero
		}
		return result.node
	}
	err := budget.Run(t.Context(), budget.Default, func(m *budget.Meter) {
		e.node = exprtest.ParseWith(m, text, map[string]*expr.Node{"inf": infinity}, hook)
	})
	return e, cmp.Or(failure, err)
}

func TestIntegralClaims(t *testing.T) { checkClaims(t, "testdata/integral-claims.txt") }
func TestIntegralRoots(t *testing.T)  { checkRoots(t, "testdata/integral-roots.txt") }

func TestOtherQuestions(t *testing.T) {
	for _, file := range []string{"values", "limits", "ranges", "regions"} {
		eachCase(t, "testdata/"+file+".txt", func(t *testing.T, question, on, want string) {
			if got := answer(t, question, on, want); got != want && (!strings.HasSuffix(want, "…") || !strings.HasPrefix(got, strings.TrimSuffix(want, "…"))) {
				t.Errorf("got %s, want %s", got, want)
			}
		})
	}
}

// answer words the answer to a question of the data files, with the decimals of want where they are right.
func answer(t *testing.T, question, on, want string) string {
	kind, text, _ := strings.Cut(question, " ")
	text, at, _ := strings.Cut(text, " at ")
	e, err := parse(t, text)
	if err != nil {
		return "error: " + err.Error()
	}
	w := writer(strings.FieldsFunc(want, func(r rune) bool { return strings.ContainsRune(" ,[]()", r) }))
	ctx, opts, got := t.Context(), Options{Digits: 30}, ""
	switch kind {
	case "value":
		var v Value
		v, err = Eval(ctx, e, exprOf(t, cmp.Or(at, "0")), opts)
		got = w.value(v)
	case "limit":
		at, side, _ := strings.Cut(at, " from the ")
		var v Value
		v, err = Limit(ctx, e, endOf(exprOf(t, at).node), map[string]int{"left": -1, "right": 1}[side], opts)
		got = w.value(v)
	case "where":
		var region *Region
		if region, err = Claim(e).Where(ctx, intervalOf(t, on), opts); err == nil {
			got = cmp.Or(w.spans(region.Spans), "nowhere") + w.period(region.Period)
			for _, gap := range region.Gaps {
				got += fmt.Sprintf(", undecided on %s: %s", w.spans([]Span{gap.Span}), gap.Why)
			}
		}
	default:
		var found []Extremum
		if found, err = Extrema(ctx, e, intervalOf(t, on), opts, map[string]int{"inf": -1, "sup": 1}[kind]); err == nil {
			if got = w.value(found[0].Value); found[0].Status == ValueOK {
				got += map[bool]string{true: " at ", false: " near "}[found[0].Attained] + w.spans(found[0].At) + w.period(found[0].Period)
				got += map[bool]string{false: ", perhaps"}[found[0].AtProved]
			}
		}
	}
	if err != nil {
		return "error: " + err.Error()
	}
	return got
}

// A writer has the words of the wanted answer.
type writer []string

func (w writer) number(e Enclosure) string {
	for _, word := range w {
		if strings.Contains(word, ".") && e.Approx != "" && !strings.HasSuffix(e.Approx, "inf") && agrees(e, word) {
			return word
		}
	}
	return cmp.Or(e.Exact, e.Approx, e.Lo+".."+e.Hi)
}

func (w writer) value(v Value) string {
	switch v.Status {
	case ValueOK:
		return w.number(v.Enclosure)
	case ValueUndefined:
		return "undefined: " + v.Why
	}
	return "undecided: " + v.Why
}

func (w writer) spans(spans []Span) string {
	var parts []string
	for _, s := range spans {
		if s.Lo == s.Hi {
			parts = append(parts, w.number(s.Lo))
			continue
		}
		parts = append(parts, map[bool]string{true: "[", false: "("}[s.LoClosed]+w.number(s.Lo)+", "+w.number(s.Hi)+map[bool]string{true: "]", false: ")"}[s.HiClosed])
	}
	return strings.Join(parts, ", ")
}

func (w writer) period(period *Enclosure) string {
	if period == nil {
		return ""
	}
	return ", period " + period.Exact
}
