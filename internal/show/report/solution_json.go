package report

import (
	"io"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/eisf-lang/eisf/solver"
)

type solutionJSON struct {
	File     string          `json:"file,omitempty"`
	Name     string          `json:"name"`
	Status   string          `json:"status"`
	Strategy solver.Strategy `json:"strategy"`
	Rank     *int            `json:"rank"`
	Normal   *expanded       `json:"normal"`
	Tower    []generatorJSON `json:"tower"`
	Sequence []rowJSON       `json:"sequence"`
	Scope    *scopeJSON      `json:"scope,omitempty"`
	Trace    []callJSON      `json:"trace,omitempty"`
}

type scopeJSON struct {
	Intervals []spanJSON `json:"intervals"`
	Omitted   []spanJSON `json:"omitted"`
	Dense     bool       `json:"dense"`
}

type generatorJSON struct {
	Name       string   `json:"name"`
	Kind       string   `json:"kind"`
	Arg        expanded `json:"arg"`
	Rank       int      `json:"rank"`
	Definition string   `json:"definition"`
}

type rowJSON struct {
	G expanded `json:"g"`
	H expanded `json:"h"`
}

type callJSON struct {
	Call  int       `json:"call"`
	Depth int       `json:"depth"`
	In    expanded  `json:"in"`
	Out   []rowJSON `json:"out"`
}

// An expanded is spelled only as it is written.
type expanded solver.Poly

func (p expanded) MarshalText() ([]byte, error) { return []byte(solver.Poly(p).Expanded()), nil }

// SolutionsJSON writes {"results": [...]}. Unlike encoding/json, its encoder streams.
func SolutionsJSON(w io.Writer) SolutionWriter {
	out := &jsonSolutions{encoder: jsontext.NewEncoder(w, jsontext.WithIndent("  "), jsontext.AllowInvalidUTF8(true))}
	out.tokens(jsontext.BeginObject, jsontext.String("results"), jsontext.BeginArray)
	return out
}

type jsonSolutions struct {
	encoder *jsontext.Encoder
	err     error
}

func (w *jsonSolutions) Write(s Solution) error { return json.MarshalEncode(w.encoder, s.json()) }

func (w *jsonSolutions) Close() error {
	w.tokens(jsontext.EndArray, jsontext.EndObject)
	return w.err
}

func (w *jsonSolutions) tokens(tokens ...jsontext.Token) {
	for _, token := range tokens {
		if w.err == nil {
			w.err = w.encoder.WriteToken(token)
		}
	}
}

func (s Solution) json() solutionJSON {
	result := solutionJSON{File: s.File, Name: s.Name, Status: "over-budget", Strategy: s.Strategy}
	if s.Tower != nil {
		result.Rank, result.Normal = new(s.Tower.Rank()), new(expanded(s.Tower.Normal()))
		for _, g := range s.Tower.Generators() {
			result.Tower = append(result.Tower, generatorJSON{g.Name, g.Kind, expanded(g.Arg), g.Rank, g.Definition})
		}
	}
	if s.Sequence != nil {
		result.Status, result.Strategy, result.Sequence = "ok", s.Sequence.Strategy(), rowsJSON(s.Sequence)
	}
	if s.scope() != "" {
		result.Scope = &scopeJSON{each(s.Scope.Spans, spanOf), each(s.Scope.Omitted, spanOf), s.Scope.Dense}
	}
	for _, event := range s.Trace {
		if event.Out == nil {
			result.Trace = append(result.Trace, callJSON{Call: event.Call, Depth: event.Depth, In: expanded(event.In)})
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
		rows[i] = rowJSON{expanded(g), expanded(h)}
	}
	return rows
}
