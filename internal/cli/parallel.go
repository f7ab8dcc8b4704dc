package cli

import (
	"context"
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/eisf-lang/eisf/internal/warm"
)

// inOrder runs compute on the items, on all cores, and gives each outcome to emit
// in the order of the items. It runs only a few items ahead of emit, which bounds
// the memory held. It stops at the first error of emit or ctx.
func inOrder[T, R any](ctx context.Context, items []T, compute func(context.Context, T) (R, error), emit func(T, R, error) error) error {
	return inOrderAhead(ctx, runtime.GOMAXPROCS(0)-1, items, compute, emit)
}

// inOrderAhead is [inOrder], and runs up to so many items ahead. It starts them in order.
func inOrderAhead[T, R any](ctx context.Context, ahead int, items []T, compute func(context.Context, T) (R, error), emit func(T, R, error) error) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	started := make(chan chan func() error, ahead)
	go func() {
		defer close(started)
		var group errgroup.Group
		group.SetLimit(runtime.GOMAXPROCS(0))
		for _, item := range items {
			done := make(chan func() error, 1)
			select {
			case started <- done:
			case <-ctx.Done():
				return
			}
			group.Go(func() error {
				warm.Stack()
				result, err := compute(ctx, item)
				done <- func() error { return emit(item, result, err) }
				return nil
			})
		}
	}()
	for done := range started {
		var finish func() error
		select {
		case finish = <-done:
		case <-ctx.Done(): // compute may be waiting for input
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := finish(); err != nil {
			return err
		}
	}
	return ctx.Err()
}
