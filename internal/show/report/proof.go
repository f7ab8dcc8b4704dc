package report

import (
	"fmt"
	"io"

	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// A Claim says what an answer is about.
type Claim struct {
	File string `json:"file,omitempty"` // "" for a claim on the command line
	Line int    `json:"line,omitempty"`
	Text string `json:"claim"` // as it was read
}

// aboutClaim writes an answer, under its assertion if that is in a file.
func (w textWriter) aboutClaim(c Claim, lines []words.Phrase) {
	if c.File != "" {
		lines = append([]words.Phrase{{OneLine(c.Text)}}, lines...)
	}
	w.answer(fmt.Sprintf("%s:%d", c.File, c.Line), c.File != "", lines)
}

// A Proof is what prove found for one claim.
type Proof struct {
	Claim
	engine.Verdict
}

// ProofsText writes each verdict, under its assertion if that is in a file.
func ProofsText(w io.Writer, proofs []Proof, _ bool) error {
	out := newTextWriter(w)
	for _, p := range proofs {
		lines := append([]words.Phrase{{OneLine(words.Verdict(solver.Verdict{Outcome: p.Outcome, Detail: p.Why}, false))}}, words.BudgetAdvice(p.Why)...)
		out.aboutClaim(p.Claim, lines)
	}
	return out.Flush()
}

var statuses = map[solver.Outcome]string{solver.Proved: "proved", solver.Refuted: "refuted", solver.Undecided: "undecided"}

// ProofsJSON writes {"results": [...]}.
func ProofsJSON(w io.Writer, proofs []Proof) error {
	type result struct {
		Claim
		Status string  `json:"status"`
		Why    *string `json:"why"`
	}
	return writeResults(w, proofs, func(p Proof) result { return result{p.Claim, statuses[p.Outcome], orNull(p.Why)} })
}
