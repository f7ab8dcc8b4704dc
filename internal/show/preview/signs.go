package preview

import (
	"context"

	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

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
