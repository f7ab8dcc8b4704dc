package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/eisf-lang/eisf/solver"
)

// A declaration that builds on one that is over budget most likely is too, and
// each would cost a whole budget to find out. So after wholeTries failures, each
// using the one before, the next gets a glance, and those after it are not tried.
const (
	wholeTries = 2
	glance     = 1.0 / 512
)

var errBuiltOnFailure = fmt.Errorf("it builds on others that failed: %w", solver.ErrOverBudget)

// An attempt is the solving of one subject.
type attempt struct {
	uses   []*attempt // only earlier ones, which inOrder has started
	done   chan struct{}
	streak int // the failures in a row that end here; set before done is closed
}

// rationed adapts solve, for [inOrder] over subjects, to that rule.
func rationed[R any](
	subjects []subject, opts solver.Options,
	solve func(context.Context, subject, solver.Options) (R, error),
) func(context.Context, subject) (R, error) {
	type key struct {
		from *origin
		name string
	}
	attempts := map[key]*attempt{}
	for _, s := range subjects {
		a := &attempt{done: make(chan struct{})}
		for _, name := range s.Uses {
			if used := attempts[key{s.from, name}]; used != nil && opts.Budget != solver.Unlimited {
				a.uses = append(a.uses, used)
			}
		}
		attempts[key{s.from, s.Name}] = a
	}
	return func(ctx context.Context, s subject) (R, error) {
		a, streak, opts := attempts[key{s.from, s.Name}], 0, opts
		defer close(a.done)
		for _, used := range a.uses {
			<-used.done
			streak = max(streak, used.streak)
		}
		if streak == wholeTries {
			opts.Budget = cmp.Or(opts.Budget, 1) * glance
		} else if streak > wholeTries {
			s.Valid = false
		}
		result, err := solve(ctx, s, opts)
		if errors.Is(err, solver.ErrOverBudget) {
			if a.streak = streak + 1; streak >= wholeTries {
				err = errBuiltOnFailure
			}
		}
		return result, err
	}
}
