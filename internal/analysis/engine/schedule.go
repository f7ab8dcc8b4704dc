package engine

import (
	"context"
	"sync/atomic"
	"time"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// patience is how long an interactive check lets a task run before putting it
// off. It changes the order of the work, and never a result.
var patience = 25 * time.Millisecond

// A task checks one statement.
type task interface {
	// start is called after the tasks that it follows have reported, and again
	// when its turn comes: a file can have too many to keep the work of each.
	start(*scheduler) work
	// place is where a diagnostic about the whole task goes.
	place() syntax.Node
}

// work is what a task needs of the solver.
type work interface {
	id() key
	// known reports the diagnostics if the cache has what they need.
	known() ([]diag.Diagnostic, bool)
	// do computes it, and returns a function that reports the diagnostics. That
	// is nil if ctx ended first. Only do may be called on another goroutine.
	do(context.Context) func() []diag.Diagnostic
}

// asking is the work of a query.
type asking[T any] struct {
	query  Query[T]
	report func(T, error) []diag.Diagnostic
}

func (a asking[T]) id() key { return a.query.key }

func (a asking[T]) known() ([]diag.Diagnostic, bool) {
	if value, ok, err := a.query.Peek(); ok {
		return a.report(value, err), true
	}
	return nil, false
}

func (a asking[T]) do(ctx context.Context) func() []diag.Diagnostic {
	value, err := a.query.Get(ctx)
	if ctx.Err() != nil {
		return nil
	}
	return func() []diag.Diagnostic { return a.report(value, err) }
}

// settled is the work of a task that needs no solving.
type settled []diag.Diagnostic

func (s settled) id() key                          { return key{} }
func (s settled) known() ([]diag.Diagnostic, bool) { return s, true }
func (s settled) do(context.Context) func() []diag.Diagnostic {
	return func() []diag.Diagnostic { return s }
}

// A node is a task with its place in the order of work.
type node struct {
	task      task
	index     int // in the scheduler's list of all
	waitsFor  int
	followers []*node

	work   work
	slow   bool
	report func() []diag.Diagnostic
	found  atomic.Pointer[[]diag.Diagnostic] // of an assertion or a block, once it has ended
}

// follow makes n wait for another. Either is nil if its statement has no task.
func (n *node) follow(earlier *node) {
	if n != nil && earlier != nil {
		n.waitsFor++
		earlier.followers = append(earlier.followers, n)
	}
}

// A scheduler runs the tasks of one check. Only ended and the findings of claims are shared between goroutines.
type scheduler struct {
	engine *Engine
	file   *sema.File
	opts   CheckOptions
	ended  chan *node

	all, ready, quick, slow []*node
	running, runningSlow    int
	extras, extrasDone      int   // of the tasks, those that only add to a verdict
	done                    []int // indices in all
	found                   []diag.Diagnostic
	waiting                 []syntax.Node
	claims                  map[int]*node // the assertions and blocks that are to get a verdict, by their start

	failures map[*sema.Decl]sema.Failure
	passed   map[*sema.Block]bool
}

func (s *scheduler) add(t task) *node {
	n := &node{task: t, index: len(s.all)}
	s.all = append(s.all, n)
	return n
}

func (s *scheduler) run(ctx context.Context) error {
	for _, n := range s.all {
		if n.waitsFor == 0 {
			s.ready = append(s.ready, n)
		}
	}
	for told := -1; ctx.Err() == nil; {
		s.startReady()
		if len(s.done) == len(s.all) {
			return nil
		}
		if s.opts.Progress != nil && told != len(s.done) {
			told = len(s.done)
			s.opts.Progress(s.progress())
		}
		s.step(ctx)
	}
	for ; s.running > 0; s.running-- {
		<-s.ended
	}
	return ctx.Err()
}

func (s *scheduler) progress() Progress {
	return Progress{
		Done: len(s.done) - s.extrasDone, Total: len(s.all) - s.extras + len(s.waiting),
		file: s.file, found: s.found, waiting: s.waiting, all: s.all, ended: s.done, claims: s.claims,
	}
}

// startReady finishes the ready tasks that the cache can answer, and queues the rest.
func (s *scheduler) startReady() {
	for len(s.ready) > 0 {
		n := pop(&s.ready)
		work := n.task.start(s)
		if list, ok := work.known(); ok {
			s.finish(n, list)
		} else if _, n.slow = s.engine.slow.Peek(work.id()); n.slow {
			s.slow = append(s.slow, n)
		} else {
			s.quick = append(s.quick, n)
		}
	}
}

// step waits until a task can be launched or has ended.
func (s *scheduler) step(ctx context.Context) {
	queue, cores := &s.quick, s.engine.cores
	if len(s.quick) == 0 {
		queue = &s.slow
		if len(s.slow) == 0 || s.opts.Interactive && s.runningSlow >= slowCores(cap(cores)) {
			cores = nil
		}
	}
	select {
	case cores <- struct{}{}:
		s.launch(ctx, pop(queue))
	case n := <-s.ended:
		s.running--
		if n.slow {
			s.runningSlow--
		}
		if n.report != nil {
			s.finish(n, n.report())
		} else if ctx.Err() == nil {
			n.slow = true
			s.engine.slow.Put(n.work.id(), struct{}{}, 0)
			s.slow = append(s.slow, n)
		}
	case <-ctx.Done():
	}
}

// slowCores is how many of the cores an interactive check gives to slow work.
func slowCores(all int) int { return max(all-1, 1) }

func (s *scheduler) launch(ctx context.Context, n *node) {
	s.running++
	n.work = n.task.start(s)
	cancel := func() {}
	if n.slow {
		s.runningSlow++
	} else if s.opts.Interactive {
		ctx, cancel = context.WithTimeout(ctx, patience)
	}
	go func() {
		if n.slow && s.opts.Lasting != nil {
			s.engine.relay.await(ctx, s.opts.Lasting, n.work)
		}
		n.report = n.work.do(ctx)
		cancel()
		<-s.engine.cores
		s.ended <- n
	}()
}

func (s *scheduler) finish(n *node, list []diag.Diagnostic) {
	s.done = append(s.done, n.index)
	s.found = append(s.found, list...)
	s.record(n, list)
	if _, isExtra := n.task.(worstTask); isExtra {
		s.extrasDone++
	}
	n.work, n.report = nil, nil
	for _, follower := range n.followers {
		if follower.waitsFor--; follower.waitsFor == 0 {
			s.ready = append(s.ready, follower)
		}
	}
}

func pop(queue *[]*node) *node {
	first := (*queue)[0]
	*queue = (*queue)[1:]
	return first
}
