package words

import (
	"fmt"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/solver"
)

func TestLongListsAreCutAndSayWhereTheRestLies(t *testing.T) {
	whole := func(n int) solver.Enclosure {
		text := fmt.Sprint(n)
		return solver.Enclosure{Lo: text, Hi: text, Approx: text, Exact: text}
	}
	r := Roots{Name: "f", Variable: "x"}
	r.Domain = []solver.Span{{Lo: whole(-1), Hi: whole(5000)}}
	for n := range 5000 {
		r.Roots = append(r.Roots, solver.Root{Enclosure: whole(n), Multiplicity: 1})
	}
	check := func(most int, wanted ...string) {
		lines := r.Lines()
		for _, want := range wanted {
			if text := fmt.Sprint(lines); len(lines) > most || !strings.Contains(text, want) {
				t.Errorf("got %d lines, want at most %d with %q", len(lines), most, want)
			}
		}
	}
	check(1005, "exactly 5000 real roots", "4000 more, up to 4999", "--format json")
	for n := range 3000 {
		r.Gaps = append(r.Gaps, solver.Gap{Span: solver.Span{Lo: whole(n), Hi: whole(n + 1)}, Why: "the budget ran out", Bound: -1})
	}
	check(35, "4980 more, up to 4999", "2992 more such parts within (8, 3000)", "--budget")
}
