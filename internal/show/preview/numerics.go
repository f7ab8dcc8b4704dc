package preview

import (
	"context"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/show/plot"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

const rootDigits = 8

// A Graph has no SVG if it cannot be drawn. Remark says why, or else lists the roots.
type Graph struct {
	SVG    string `json:"svg,omitempty"`
	Remark string `json:"remark"`
}

// Signs has no Ends if they cannot be found. Remark says why, or else what they prove.
type Signs struct {
	Ends   []End  `json:"ends,omitempty"`
	Remark string `json:"remark"`
}

// An End has the sign of g(k)*h(1)*...*h(k) for each row k, as -1, 0 or 1.
type End struct {
	Label   string `json:"label"`
	Signs   []int  `json:"signs"`
	Changes int    `json:"changes"`
}

func (s Subject) graph(ctx context.Context, d *sema.Decl, on solver.Interval, written string) *Graph {
	opts := s.File.Options
	opts.Digits = rootDigits
	subject := engine.Plotted(s.File, d)
	subject.On = on
	graph, err := s.Engine.Graph(subject, opts).Get(ctx)
	if err != nil {
		return &Graph{Remark: explain(err)}
	}
	roots, err := s.Engine.Roots(d.Expr, on, opts).Get(ctx)
	if err != nil {
		return &Graph{Remark: explain(err)}
	}
	remark := words.Roots{Name: d.Name.Text, Variable: d.Variable(), Interval: on, On: strings.TrimSpace(written), RootSet: *roots}
	return &Graph{plot.SVG(plot.Panel, graph), remark.String()}
}

func (s Subject) signs(ctx context.Context, e solver.Expr, on solver.Interval) *Signs {
	table, err := s.Engine.Signs(e, on, s.File.Options).Get(ctx)
	if err != nil {
		return &Signs{Remark: explain(err)}
	}
	lo, hi := label(on.Lo, "-∞"), label(on.Hi, "∞")
	return &Signs{[]End{{lo, table.Lo, table.LoChanges}, {hi, table.Hi, table.HiChanges}}, words.SignCount(table, lo, hi)}
}

func label(end *solver.Expr, infinite string) string {
	if end == nil {
		return infinite
	}
	return end.String()
}
