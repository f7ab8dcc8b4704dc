package preview

import (
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/show/latex"
	"github.com/eisf-lang/eisf/internal/show/report"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// A browser takes about a second to typeset this much, so the rest is left out.
const (
	maxTerms     = 3000
	maxCellTerms = 300
	maxCellBytes = 20_000
)

// A Sequence is LaTeX in the terms of an [engine.ShortTower], and has no Rows if it is over budget.
type Sequence struct {
	Summary    string   `json:"summary"` // plain text
	Normal     string   `json:"normal"`
	Generators []string `json:"generators"`
	Rows       []Row    `json:"rows"`
	Omitted    int      `json:"omitted"` // rows after those shown
}

// A Row is one step.
type Row struct {
	G string `json:"g"`
	H string `json:"h"`
}

func typeset(notation latex.Notation, solution report.Solution) *Sequence {
	room := maxTerms
	cell := func(pieces []string) string {
		var text strings.Builder
		for i, piece := range pieces {
			if i == maxCellTerms || room <= 0 && i > 0 || text.Len()+len(piece) > maxCellBytes {
				return text.String() + ` \;\cdots`
			}
			text.WriteString(piece)
			room -= 1 + len(piece)/50
		}
		return text.String()
	}
	generators := solution.Tower.Generators()
	short := engine.Shorten(generators, true)
	poly := func(p solver.Poly) string {
		if len(short.Lines) == len(generators) {
			return cell(notation.Poly(p))
		} else if p.Terms() <= maxCellTerms {
			// Collected terms can nest too deeply to be typeset.
			if pieces := notation.InTower(short.Write(p.String())); !strings.HasPrefix(pieces[0], `\texttt`) {
				return cell(pieces)
			}
		}
		return cell(notation.InTower(short.Write(firstTerms(p.Expanded(), maxCellTerms+1))))
	}
	headline := solution.HeadlineWith(len(short.Lines))
	result := &Sequence{Summary: words.InVariable(headline, notation.TowerVariable()), Normal: poly(solution.Tower.Normal()), Generators: []string{}, Rows: []Row{}}
	for _, line := range short.Lines {
		_, definition, _ := strings.Cut(line, " = ")
		result.Generators = append(result.Generators, cell(notation.InTower(definition)))
	}
	if sequence := solution.Sequence; sequence != nil {
		for i := 0; i < sequence.Len() && room > 0; i++ {
			g, h := sequence.Row(i)
			result.Rows = append(result.Rows, Row{H: poly(h), G: poly(g)})
		}
		result.Omitted = sequence.Len() - len(result.Rows)
	}
	return result
}

// firstTerms cuts an expanded polynomial, which has spaces only around its signs, after so many terms.
func firstTerms(text string, terms int) string {
	parts := strings.SplitN(text, " ", 2*terms)
	return strings.Join(parts[:min(len(parts), 2*terms-1)], " ")
}
