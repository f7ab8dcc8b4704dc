package engine

import (
	"context"
	"slices"
	"sync"
	"time"
)

// grace is how long slow work goes on with no check waiting for it.
const grace = time.Second

// A relay keeps slow work running from one check to the next, so that an edit
// does not restart a proof that it leaves alone.
type relay struct {
	mu   sync.Mutex
	runs []*run // the oldest first
}

type run struct {
	id      key
	cancel  context.CancelFunc
	done    chan struct{}
	waiters int
	expiry  *time.Timer // set while there is no waiter
}

// await does w within lasting, unless that is under way, and waits until it or ctx has ended.
func (r *relay) await(ctx, lasting context.Context, w work) {
	joined := r.join(lasting, w)
	select {
	case <-joined.done:
	case <-ctx.Done():
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if joined.waiters--; joined.waiters == 0 && slices.Contains(r.runs, joined) {
		joined.expiry = time.AfterFunc(grace, func() {
			r.mu.Lock()
			defer r.mu.Unlock()
			if joined.waiters == 0 {
				r.drop(joined)
			}
		})
	}
}

func (r *relay) join(lasting context.Context, w work) *run {
	r.mu.Lock()
	defer r.mu.Unlock()
	if i := slices.IndexFunc(r.runs, func(other *run) bool { return other.id == w.id() }); i >= 0 {
		joined := r.runs[i]
		if joined.waiters++; joined.expiry != nil {
			joined.expiry.Stop()
		}
		return joined
	}
	// What nobody waits for must not take a core from what is wanted.
	for _, other := range slices.Clone(r.runs) {
		if other.waiters == 0 && len(r.runs) >= slowCores(cores) {
			r.drop(other)
		}
	}
	ctx, cancel := context.WithCancel(lasting)
	started := &run{id: w.id(), cancel: cancel, done: make(chan struct{}), waiters: 1}
	r.runs = append(r.runs, started)
	go func() {
		defer close(started.done)
		w.do(ctx)
		r.mu.Lock()
		defer r.mu.Unlock()
		r.drop(started)
	}()
	return started
}

// drop ends a run. The caller holds r.mu.
func (r *relay) drop(old *run) {
	old.cancel()
	r.runs = slices.DeleteFunc(r.runs, func(other *run) bool { return other == old })
}
