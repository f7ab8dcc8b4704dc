package preview

import (
	"context"
	"slices"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/show/latex"
	"github.com/eisf-lang/eisf/internal/show/report"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// maxSteps keeps an argument to what a browser typesets in about a second.
const maxSteps = 400

// An Assertion is the preview of one, with its verdict.
type Assertion struct {
	Written
	Status  string `json:"status"`  // "proved", "false", "undecided" or "not checked"
	Verdict string `json:"verdict"` // the status with its sign
	// Notes has the counterexample or the reason, and any warning.
	Notes   [][]latex.Piece `json:"notes,omitempty"`
	Steps   []latex.Step    `json:"steps,omitempty"`
	Omitted int             `json:"omitted,omitempty"` // steps after those shown
	Graph   *Graph          `json:"graph,omitempty"`
}

var statuses = map[solver.Outcome]words.Status{solver.Proved: words.Proved, solver.Refuted: words.False, solver.Undecided: words.Undecided}

func (s Subject) assertion(ctx context.Context, a *sema.Assert) (*Assertion, error) {
	verdict, err := s.Engine.Explain(ctx, a, s.File.Options)
	if err != nil {
		return nil, err
	}
	notation, status := report.Notation(a.Scope), statuses[verdict.Outcome]
	if a.Err() != nil {
		status = words.NotChecked
	}
	shown := &Assertion{Written: s.written(notation, a.Syntax, a.Uses), Status: status.Word(false), Verdict: status.Mark(false)}
	notes := []string{verdict.Why}
	for _, d := range slices.Concat(s.File.Diagnostics, verdict.Diagnostics) {
		if d.Code == diag.AssertDomain || d.Code != diag.AssertFalse && d.Code != diag.AssertUndecided && a.Syntax.Contains(d.Start) {
			notes = append(notes, d.Message)
		}
	}
	for _, note := range slices.Compact(notes) {
		if note != "" {
			shown.Notes = append(shown.Notes, notation.Pieces(words.Quoting(note)))
		}
	}
	kept := min(len(verdict.Steps), maxSteps)
	shown.Steps, shown.Omitted = notation.Steps(verdict.Steps[:kept]), len(verdict.Steps)-kept
	switch {
	case a.Err() != nil:
	case isAboutConstants(a):
		for _, side := range sidesOf(a).curves {
			if side.Expr.Rational() == nil {
				label, _ := notation.Formula(side.Name)
				shown.Values = append(shown.Values, s.value(ctx, label, side.Expr))
			}
		}
	default:
		shown.Graph = s.assertionGraph(ctx, a, verdict)
	}
	return shown, nil
}

func isAboutConstants(a *sema.Assert) bool {
	return a.For == nil && !a.Claim.HasCount() && !a.Varies()
}
