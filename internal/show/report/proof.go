package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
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
	Assert *sema.Assert
	// Explained says that steps were asked for.
	Explained bool
}

func (p Proof) verdict() string {
	return OneLine(words.Verdict(solver.Verdict{Outcome: p.Outcome, Detail: p.Why}, false))
}

// ProofsText writes each verdict and its steps, under its assertion if that is in a file.
func ProofsText(w io.Writer, proofs []Proof, _ bool) error {
	out := newTextWriter(w)
	for _, p := range proofs {
		lines := append([]words.Phrase{{p.verdict()}}, words.BudgetAdvice(p.Why)...)
		for _, step := range words.Outline(p.Steps) {
			lines = append(lines, words.Phrase{strings.Repeat("  ", step.Depth), step.Label, ". ", step.Phrase})
		}
		out.aboutClaim(p.Claim, lines)
	}
	return out.Flush()
}

var statuses = map[solver.Outcome]string{solver.Proved: "proved", solver.Refuted: "refuted", solver.Undecided: "undecided"}

// ProofsJSON writes {"results": [...]}.
func ProofsJSON(w io.Writer, proofs []Proof) error {
	type step struct {
		Depth int    `json:"depth"`
		Text  string `json:"text"`
	}
	type result struct {
		Claim
		Status string            `json:"status"`
		Why    *string           `json:"why"`
		At     map[string]string `json:"at,omitempty"`
		Steps  []step            `json:"steps,omitzero"`
	}
	return writeResults(w, proofs, func(p Proof) result {
		r := result{Claim: p.Claim, Status: statuses[p.Outcome], Why: orNull(p.Why), At: map[string]string{}}
		for _, given := range p.At {
			r.At[given.Name] = given.Value
		}
		if p.Explained {
			r.Steps = []step{}
		}
		for i, numbered := range words.Outline(p.Steps) {
			r.Steps = append(r.Steps, step{numbered.Depth, p.Steps[i].Text})
		}
		return r
	})
}
