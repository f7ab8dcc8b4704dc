package engine

import (
	"context"
	"testing"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
)

// endlessWork hands over the context of each of its starts.
type endlessWork struct {
	settled
	name   string
	starts chan context.Context
}

func (w endlessWork) id() key { return key{kind: w.name} }

func (w endlessWork) do(ctx context.Context) func() []diag.Diagnostic {
	w.starts <- ctx
	<-ctx.Done()
	return nil
}

func TestSlowWorkPassesFromCheckToCheck(t *testing.T) {
	var r relay
	lasting, end := context.WithCancel(t.Context())
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	proof := endlessWork{name: "proof", starts: make(chan context.Context, 10)}
	r.await(cancelled, lasting, proof)
	running := <-proof.starts
	joined := r.join(lasting, proof)
	if running.Err() != nil || len(r.runs) != 1 {
		t.Fatalf("the work was started anew: %v, %d runs", running.Err(), len(r.runs))
	}

	// Work that nobody waits for makes way, and the rest ends with the session.
	other := endlessWork{starts: make(chan context.Context, cores+1)}
	for i := range cores + 1 {
		other.name = string(rune('a' + i))
		r.await(cancelled, lasting, other)
	}
	if r.mu.Lock(); running.Err() != nil || len(r.runs) > slowCores(cores)+1 {
		t.Errorf("%d runs are left, and the one that is wanted has %v", len(r.runs), running.Err())
	}
	r.mu.Unlock()
	end()
	<-joined.done
}

func TestSlowWorkThatNoCheckWantsEnds(t *testing.T) {
	var r relay
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	proof := endlessWork{starts: make(chan context.Context, 1)}
	r.await(cancelled, t.Context(), proof)
	<-(<-proof.starts).Done()
}
