package preview

import (
	"context"
	"fmt"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/show/plot"
	"github.com/eisf-lang/eisf/internal/show/report"
	"github.com/eisf-lang/eisf/solver"
)

const (
	rootDigits     = 8
	maxListedRoots = 8
)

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

func (s Subject) graph(ctx context.Context, e solver.Expr, on solver.Interval) *Graph {
	opts := s.File.Options
	opts.Digits = rootDigits
	draw := func(ctx context.Context) (*Graph, error) {
		roots, err := solver.Roots(ctx, e, on, opts)
		if err != nil {
			return nil, err
		}
		graph, err := plot.New(ctx, plot.Subject{Expr: e, On: on, Roots: roots}, opts)
		if err != nil {
			return nil, err
		}
		return &Graph{SVG: plot.SVG(plot.Panel, graph), Remark: describeRoots(roots)}, nil
	}
	graph, err := engine.Derive(s.Engine, cacheName("graph", on), e, opts, draw, func(g *Graph) int { return len(g.SVG) }).Get(ctx)
	if err != nil {
		return &Graph{Remark: explain(err)}
	}
	return graph
}

// cacheName names a result on an interval. The pane asks again at each move of the cursor.
func cacheName(kind string, on solver.Interval) string {
	var keys [2][32]byte
	for i, end := range []*solver.Expr{on.Lo, on.Hi} {
		if end != nil {
			keys[i] = end.Key()
		}
	}
	return fmt.Sprint("preview", kind, keys, on.LoClosed, on.HiClosed)
}

func describeRoots(set *solver.RootSet) string {
	var parts, roots []string
	for _, root := range set.Roots[:min(len(set.Roots), maxListedRoots)] {
		roots = append(roots, "x "+report.Equals(root.Enclosure))
	}
	if more := len(set.Roots) - len(roots); more > 0 {
		roots = append(roots, fmt.Sprintf("and %d more", more))
	}
	if roots != nil {
		parts = append(parts, "roots: "+strings.Join(roots, ", "))
	}
	for _, span := range set.Zero {
		parts = append(parts, "zero on "+span.String())
	}
	for _, gap := range set.Gaps {
		parts = append(parts, "undecided on "+gap.String())
	}
	if parts == nil {
		return "no roots"
	}
	return strings.Join(parts, "; ")
}

func (s Subject) signs(ctx context.Context, e solver.Expr, sequence *solver.Sequence, on solver.Interval) *Signs {
	opts := s.File.Options
	compute := func(ctx context.Context) (*solver.SignTable, error) { return sequence.Signs(ctx, on, opts) }
	size := func(t *solver.SignTable) int { return 16 * len(t.Lo) }
	table, err := engine.Derive(s.Engine, cacheName("signs", on), e, opts, compute, size).Get(ctx)
	if err != nil {
		return &Signs{Remark: explain(err)}
	}
	lo, hi := label(on.Lo, "-∞"), label(on.Hi, "∞")
	closing := ")"
	if table.HiIncluded {
		closing = "]"
	}
	return &Signs{
		Ends: []End{{lo, table.Lo, table.LoChanges}, {hi, table.Hi, table.HiChanges}},
		Remark: fmt.Sprintf("Budan–Fourier count %d − %d on (%s, %s%s: %s",
			table.LoChanges, table.HiChanges, lo, hi, closing, describeBound(table.LoChanges-table.HiChanges)),
	}
}

func describeBound(bound int) string {
	switch {
	case bound == 0:
		return "no root"
	case bound == 1:
		return "exactly one root"
	case bound%2 == 0:
		return fmt.Sprintf("an even number of roots, at most %d", bound)
	}
	return fmt.Sprintf("an odd number of roots, at most %d", bound)
}

func label(end *solver.Expr, infinite string) string {
	if end == nil {
		return infinite
	}
	return end.String()
}
