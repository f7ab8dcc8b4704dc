package report

import (
	"io"

	"github.com/eisf-lang/eisf/solver"
)

type solutionJSON struct {
	File     string          `json:"file,omitempty"`
	Name     string          `json:"name"`
	Status   string          `json:"status"`
	Strategy solver.Strategy `json:"strategy"`
	Rank     *int            `json:"rank"`
	Normal   *string         `json:"normal"`
	Tower    []generatorJSON `json:"tower"`
	Sequence []rowJSON       `json:"sequence"`
	Trace    []callJSON      `json:"trace,omitempty"`
}

type generatorJSON struct {
	Name       string `json:"name"`
	Kind       string `json:"kind"`
	Arg        string `json:"arg"`
	Rank       int    `json:"rank"`
	Definition string `json:"definition"`
}

type rowJSON struct {
	G string `json:"g"`
	H string `json:"h"`
}

type callJSON struct {
	Call  int       `json:"call"`
	Depth int       `json:"depth"`
	In    string    `json:"in"`
	Out   []rowJSON `json:"out"`
}

// SolutionsJSON writes {"results": [...]}, with every polynomial expanded.
func SolutionsJSON(w io.Writer, solutions []Solution) error {
	results := make([]solutionJSON, len(solutions))
	for i, solution := range solutions {
		results[i] = solution.json()
	}
	return writeIndented(w, map[string]any{"results": results})
}

func (s Solution) json() solutionJSON {
	result := solutionJSON{File: s.File, Name: s.Name, Status: "over-budget", Strategy: s.Strategy, Tower: []generatorJSON{}, Sequence: []rowJSON{}}
	if s.Tower != nil {
		result.Rank, result.Normal = new(s.Tower.Rank()), new(s.Tower.Normal().Expanded())
		for _, g := range s.Tower.Generators() {
			result.Tower = append(result.Tower, generatorJSON{g.Name, g.Kind, g.Arg.Expanded(), g.Rank, g.Definition})
		}
	}
	if s.Sequence != nil {
		result.Status, result.Strategy, result.Sequence = "ok", s.Sequence.Strategy(), rowsJSON(s.Sequence)
	}
	for _, event := range s.Trace {
		if event.Out == nil {
			result.Trace = append(result.Trace, callJSON{Call: event.Call, Depth: event.Depth, In: event.In.Expanded()})
		} else {
			result.Trace[event.Call-1].Out = rowsJSON(event.Out)
		}
	}
	return result
}

func rowsJSON(sequence *solver.Sequence) []rowJSON {
	rows := make([]rowJSON, sequence.Len())
	for i := range rows {
		g, h := sequence.Row(i)
		rows[i] = rowJSON{g.Expanded(), h.Expanded()}
	}
	return rows
}
