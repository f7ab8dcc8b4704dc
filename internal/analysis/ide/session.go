package ide

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/solver"
)

const (
	// maxJobs bounds the computations that outlive their requests. A new one
	// pushes out the oldest, since the user has moved on.
	maxJobs = 6
	// maxJobTime ends one that no budget would.
	maxJobTime = 30 * time.Second
	// busyAfter is how long checks must have been running for the session to count as busy.
	busyAfter = 100 * time.Millisecond
)

// A Session holds what all views share: the cache, and the slow work that
// requests have begun but not waited for.
type Session struct {
	ctx    context.Context
	spawn  func(func() error)
	engine *engine.Engine

	mu            sync.Mutex
	jobs          []*job // those running, the oldest first
	checks        int    // running
	checkingSince time.Time
}

// NewSession makes a session whose background work is started by spawn, and ends with ctx.
func NewSession(ctx context.Context, spawn func(func() error)) *Session {
	return &Session{ctx: ctx, spawn: spawn, engine: engine.New()}
}

// DropBackgroundWork cancels what requests have left running.
func (s *Session) DropBackgroundWork() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, j := range s.jobs {
		j.cancel()
	}
	s.jobs, s.checkingSince = nil, time.Time{}
}

// startCheck keeps track of how long checking has gone on. A check that an edit
// cancels is carried on by the next.
func (s *Session) startCheck(ctx context.Context) (ended func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.checks++; s.checkingSince.IsZero() {
		s.checkingSince = time.Now()
	}
	return func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		if s.checks--; s.checks == 0 && ctx.Err() == nil {
			s.checkingSince = time.Time{}
		}
	}
}

// Busy reports whether slow solving is under way.
func (s *Session) Busy() bool { return s.checkingFor(busyAfter) }

// checkingFor reports whether checks have been running for at least so long.
func (s *Session) checkingFor(long time.Duration) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.checks > 0 && time.Since(s.checkingSince) >= long
}

// A job computes a query in the background.
type job struct {
	query   any // its ID
	started time.Time
	cancel  context.CancelFunc
	done    chan struct{}
	value   any
	err     error
}

// errPending stands for a result that is not ready.
var errPending = errors.New("still being worked out")

// A future is the result of a query, which may not be ready.
type future[T any] struct{ *job }

// begin starts on a query, unless it is cached or under way.
func begin[T any](s *Session, query engine.Query[T]) future[T] {
	j := &job{query: query.ID(), started: time.Now(), done: make(chan struct{}), err: errPending}
	if value, known, err := query.Peek(); known {
		j.value, j.err = value, err
		close(j.done)
		return future[T]{j}
	}
	ctx, cancel := context.WithTimeout(s.ctx, maxJobTime)
	j.cancel = cancel
	if running := s.enlist(j); running != j {
		cancel()
		return future[T]{running}
	}
	s.spawn(func() error {
		defer s.retire(j)
		if value, err := query.Get(ctx); ctx.Err() == nil {
			j.value, j.err = value, err
		}
		return nil
	})
	return future[T]{j}
}

// enlist makes room for j and returns it, unless another job has the same query.
func (s *Session) enlist(j *job) *job {
	s.mu.Lock()
	defer s.mu.Unlock()
	if i := slices.IndexFunc(s.jobs, func(other *job) bool { return other.query == j.query }); i >= 0 {
		return s.jobs[i]
	}
	if len(s.jobs) == maxJobs {
		s.jobs[0].cancel()
		s.jobs = slices.Delete(s.jobs, 0, 1)
	}
	s.jobs = append(s.jobs, j)
	return j
}

func (s *Session) retire(j *job) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.jobs = slices.DeleteFunc(s.jobs, func(other *job) bool { return other == j })
	j.cancel()
	close(j.done)
}

func (j *job) ended() bool {
	select {
	case <-j.done:
		return true
	default:
		return false
	}
}

// within waits until the work has had so much time, counted from its start, so
// that asking again does not wait again. The error may be errPending.
func (f future[T]) within(ctx context.Context, patience time.Duration) (value T, err error) {
	select {
	case <-f.done:
	case <-ctx.Done():
	case <-time.After(time.Until(f.started.Add(patience))):
	}
	if !f.ended() {
		return value, errPending
	}
	value, _ = f.value.(T)
	return value, f.err
}

// Small budgets, for work that is done on the spot.
var (
	glanceBudget   = solver.Options{Budget: sema.Glance, Strategy: solver.Paper}
	refactorBudget = solver.Options{Budget: 0.05}
)
