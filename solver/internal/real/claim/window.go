package claim

import (
	"errors"
	"fmt"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// The errors of a window, which package solver documents.
var (
	ErrBadInterval = errors.New("bad interval")
	ErrUndecided   = errors.New("a sign could not be decided")
)

// Window is the interval between two constants. A nil end is infinite.
func (s *Survey) Window(lo, hi *expr.Node, loClosed, hiClosed bool) (roots.Chart, error) {
	for _, end := range []*expr.Node{lo, hi} {
		switch {
		case end == nil:
		case end.HasX || end.Free:
			return nil, fmt.Errorf("%w: %v is not a constant", ErrBadInterval, end)
		default:
			switch value := s.Finder.Constant(end); {
			case value.Why == why.Budget:
				return nil, budget.ErrExceeded
			case value.State == roots.Outside:
				return nil, fmt.Errorf("%w: %v has no value", ErrBadInterval, end)
			case value.State == roots.Unsure:
				return nil, fmt.Errorf("%w: no value of %v is known, as %w", ErrBadInterval, end, ErrUndecided)
			}
		}
	}
	switch window, ordered := s.Finder.Window(lo, hi, loClosed, hiClosed); {
	case !ordered:
		return nil, fmt.Errorf("%w: its ends are too close to tell apart, as %w", ErrBadInterval, ErrUndecided)
	case window == nil:
		return nil, fmt.Errorf("%w: it is empty", ErrBadInterval)
	default:
		return window, nil
	}
}
