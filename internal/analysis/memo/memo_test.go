package memo

import (
	"context"
	"errors"
	"sync"
	"testing"
	"testing/synctest"
)

func TestEvictsTheLeastRecentlyUsed(t *testing.T) {
	c := New[string, int](3 * (entryBytes + 10))
	c.Put("a", 1, 10)
	c.Put("b", 2, 10)
	c.Put("c", 3, 10)
	c.Peek("a")
	c.Put("d", 4, 10)
	c.Put("huge", 5, 1<<20)
	for key, want := range map[string]bool{"a": true, "b": false, "c": true, "d": true, "huge": false} {
		if _, ok := c.Peek(key); ok != want {
			t.Errorf("%s is cached: %v, want %v", key, ok, want)
		}
	}
}

func TestComputesOnceAndPeekDoesNotWait(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c, release, calls := New[string, int](1<<20), make(chan struct{}), 0
		var callers sync.WaitGroup
		for range 8 {
			callers.Go(func() {
				got, err := c.Get(t.Context(), "k", func() (int, int64) { calls++; <-release; return 7, 0 })
				if got != 7 || err != nil {
					t.Errorf("Get = %d, %v", got, err)
				}
			})
		}
		synctest.Wait()
		if _, ok := c.Peek("k"); ok {
			t.Error("Peek found an unfinished value")
		}
		close(release)
		callers.Wait()
		if calls != 1 {
			t.Errorf("computed %d times", calls)
		}
	})
}

func TestWaiterTakesOverFromCancelledCaller(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := New[string, string](1 << 20)
		ctx, cancel := context.WithCancel(t.Context())
		go func() {
			_, err := c.Get(ctx, "k", func() (string, int64) { <-ctx.Done(); return "cut short", 0 })
			if !errors.Is(err, context.Canceled) {
				t.Errorf("the cancelled caller got %v", err)
			}
		}()
		synctest.Wait()
		go func() { synctest.Wait(); cancel() }()
		if got, _ := c.Get(t.Context(), "k", func() (string, int64) { return "whole", 0 }); got != "whole" {
			t.Errorf("the waiter got %q", got)
		}
	})
}

func TestPanicFreesTheKey(t *testing.T) {
	c := New[string, int](1 << 20)
	func() {
		defer func() { _ = recover() }()
		_, _ = c.Get(t.Context(), "k", func() (int, int64) { panic("fault") })
	}()
	if got, _ := c.Get(t.Context(), "k", func() (int, int64) { return 1, 0 }); got != 1 {
		t.Errorf("Get = %d after a panic", got)
	}
}

func TestTrimKeepsWhatWasUsedLast(t *testing.T) {
	c := New[string, int](1 << 20)
	for _, key := range []string{"a", "b", "c"} {
		c.Put(key, 0, 0)
	}
	c.Peek("a")
	c.Trim(2)
	for key, want := range map[string]bool{"a": true, "b": false, "c": true} {
		if _, kept := c.Peek(key); kept != want {
			t.Errorf("%s kept: %v", key, kept)
		}
	}
}
