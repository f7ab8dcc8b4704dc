package report

import (
	"fmt"
	"io"

	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// A Proof is what prove found for one claim.
type Proof struct {
	File  string // "" for a claim on the command line
	Line  int
	Claim string // as it was read
	engine.Verdict
}

// ProofsText writes each verdict, under its assertion if that is in a file.
func ProofsText(w io.Writer, proofs []Proof, _ bool) error {
	out := newTextWriter(w)
	for _, p := range proofs {
		lines := append([]words.Phrase{{OneLine(words.Verdict(solver.Verdict{Outcome: p.Outcome, Detail: p.Why}, false))}}, words.BudgetAdvice(p.Why)...)
		if p.File != "" {
			lines = append([]words.Phrase{{OneLine(p.Claim)}}, lines...)
		}
		out.answer(fmt.Sprintf("%s:%d", p.File, p.Line), p.File != "", lines)
	}
	return out.Flush()
}

var statuses = map[solver.Outcome]string{solver.Proved: "proved", solver.Refuted: "refuted", solver.Undecided: "undecided"}

// ProofsJSON writes {"results": [...]}.
func ProofsJSON(w io.Writer, proofs []Proof) error {
	type result struct {
		File   string  `json:"file,omitempty"`
		Line   int     `json:"line,omitempty"`
		Claim  string  `json:"claim"`
		Status string  `json:"status"`
		Why    *string `json:"why"`
	}
	return writeIndented(w, map[string]any{"results": each(proofs, func(p Proof) result {
		return result{p.File, p.Line, p.Claim, statuses[p.Outcome], orNull(p.Why)}
	})})
}
