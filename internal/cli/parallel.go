package cli

import (
	"context"
	"runtime"
)

// inOrder runs compute on the items, on all cores, and gives each outcome to emit
// in the order of the items. It runs only a few items ahead of emit, which bounds
// the memory held. It stops at the first error of emit or ctx.
func inOrder[T, R any](ctx context.Context, items []T, compute func(context.Context, T) (R, error), emit func(T, R, error) error) error {
	type outcome struct {
		result R
		err    error
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var started []chan outcome
	for i, item := range items {
		for len(started) < min(i+runtime.GOMAXPROCS(0), len(items)) {
			next, done := items[len(started)], make(chan outcome, 1)
			started = append(started, done)
			go func() {
				result, err := compute(ctx, next)
				done <- outcome{result, err}
			}()
		}
		o := <-started[i]
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := emit(item, o.result, o.err); err != nil {
			return err
		}
	}
	return nil
}
