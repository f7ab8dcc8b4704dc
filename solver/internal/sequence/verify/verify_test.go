package verify

import (
	"cmp"
	"errors"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/exprtest"
	"github.com/eisf-lang/eisf/solver/internal/sequence/etsf"
	"github.com/eisf-lang/eisf/solver/internal/sequence/tower"
)

func parseRows(m *budget.Meter, text string) (rows []Row) {
	for row := range strings.SplitSeq(text, ";") {
		g, h, _ := strings.Cut(row, "|")
		rows = append(rows, Row{G: exprtest.Parse(m, g, nil), H: exprtest.Parse(m, cmp.Or(h, "1"), nil)})
	}
	return rows
}

func TestBlocks(t *testing.T) {
	for _, line := range exprtest.Lines(t, "testdata/blocks.txt") {
		exprtest.Run(t, func(m *budget.Meter) {
			e, rows := exprtest.Parse(m, line[0], nil), parseRows(m, line[1])
			got, err := "ok", Block(m, e, rows, Thorough)
			failure, failed := errors.AsType[*Failure](err)
			switch {
			case failed && strings.HasPrefix(line[2], "fails"):
				got = "fails " + failure.Reason
			case failed && failure.Undecided:
				got = "undecided " + failure.Reason
			case failed:
				got = "wrong " + failure.Reason
			case err != nil:
				got = err.Error()
			}
			if !strings.HasPrefix(got, line[2]) {
				t.Errorf("%s : %s\n got %s\nwant %s", line[0], line[1], got, line[2])
			}
			if failed && Block(m, e, rows, ByAlgebra) == nil {
				t.Errorf("%s : %s is accepted with less effort", line[0], line[1])
			}
		})
	}
}

// Wherever the budget runs out, a false block must not pass.
func TestNoBudgetAcceptsAFalseBlock(t *testing.T) {
	for _, line := range exprtest.Lines(t, "testdata/blocks.txt") {
		if !strings.Contains(line[1], "int(") || line[2] == "ok" {
			continue
		}
		for limit := int64(50_000); limit < budget.Default/200; limit *= 3 {
			_ = budget.Run(t.Context(), limit, func(m *budget.Meter) {
				if Block(m, exprtest.Parse(m, line[0], nil), parseRows(m, line[1]), Thorough) == nil {
					t.Errorf("%s : %s is accepted within %d units", line[0], line[1], limit)
				}
			})
		}
	}
}

func TestASequenceMustKeepTheFunctionAndItsDomain(t *testing.T) {
	for _, c := range []struct {
		source, result string
		ok             bool
	}{
		{"exp(x)*exp(-x) + 0*log(2*x)", "1 + 0*log(x)", true},
		{"exp(x)*exp(-x) + 0*log(x)", "1", false},
		{"1 + 0*log(x*sqrt(x^2))", "1 + 0*log(x^2)", false},
		{"1 + 0*log(x^2)", "1 + 0*log(x)", false},
		{"2", "1", false},
	} {
		exprtest.Run(t, func(m *budget.Meter) {
			written := func(text string) (w Written) {
				w.Tower, w.P, _ = tower.Normalize(m, exprtest.Parse(m, text, nil))
				return w
			}
			err := Sequence(m, written(c.source), written(c.result), []etsf.Row{{G: poly.One, H: poly.One}}, Thorough)
			if (err == nil) != c.ok {
				t.Errorf("%s as %s: got %v", c.source, c.result, err)
			}
		})
	}
}
