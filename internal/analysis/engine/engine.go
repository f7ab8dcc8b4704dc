// Package engine runs the solver on what package sema has lowered, for the server,
// the commands and package analysis alike. It caches results by the content of their
// expressions, finds the diagnostics that need solving, and writes sequence blocks.
package engine

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"runtime"

	"github.com/eisf-lang/eisf/internal/analysis/memo"
	"github.com/eisf-lang/eisf/solver"
)

// The bounds on the caches. Verdicts are tiny and every check needs them all, so
// they are kept where one long sequence cannot push them out.
const (
	verdictBytes = 32 << 20
	resultBytes  = 32 << 20
	slowBytes    = 2 << 20
)

// cores is read at the start, since the language server then adds spare threads.
var cores = runtime.GOMAXPROCS(0)

// An Engine can serve any number of files at once.
type Engine struct {
	verdicts, results *memo.Cache[key, outcome]
	slow              *memo.Cache[key, struct{}] // verdicts that have been seen to take long
	cores             chan struct{}              // holds a token for each running task
	relay             relay
}

// New makes an engine with empty caches.
func New() *Engine { return sized(verdictBytes, resultBytes) }

// Uncached makes an engine that keeps nothing, for a command that asks each
// question once and writes the answer out.
func Uncached() *Engine { return sized(0, 0) }

func sized(verdicts, results int64) *Engine {
	return &Engine{
		verdicts: memo.New[key, outcome](verdicts),
		results:  memo.New[key, outcome](results),
		slow:     memo.New[key, struct{}](slowBytes),
		cores:    make(chan struct{}, cores),
	}
}

// Trim shrinks the caches to suit files of so many statements in all, with room
// for undoing recent edits. A long session calls it to keep its memory flat.
func (e *Engine) Trim(statements int) {
	const spareVerdicts, recentResults = 1000, 256
	e.verdicts.Trim(3*statements + spareVerdicts)
	e.results.Trim(recentResults)
}

// A key identifies a computation by all that its result depends on.
type key struct {
	kind  string
	input [sha256.Size]byte
	opts  solver.Options
}

// newKey fills in the defaults of opts, so that equal options give equal keys.
func newKey(kind string, input [sha256.Size]byte, opts solver.Options) key {
	opts.Budget, opts.Strategy = cmp.Or(opts.Budget, 1), cmp.Or(opts.Strategy, solver.Auto)
	return key{kind, input, opts}
}

// A digest gathers the inputs of a computation that has several.
type digest []byte

func (d digest) expr(e solver.Expr) digest {
	key := e.Key()
	return append(d, key[:]...)
}

func (d digest) interval(on solver.Interval) digest {
	d = fmt.Append(d, on.Lo != nil, on.LoClosed, on.Hi != nil, on.HiClosed)
	for _, end := range []*solver.Expr{on.Lo, on.Hi} {
		if end != nil {
			d = d.expr(*end)
		}
	}
	return d
}

func (d digest) sum() [sha256.Size]byte { return sha256.Sum256(d) }

// An outcome is cached even if it is an error: running out of budget is as
// repeatable as any result, and the costliest of all.
type outcome struct {
	value any
	err   error
}

// A Query is a computation whose result is cached.
type Query[T any] struct {
	cache   *memo.Cache[key, outcome]
	key     key
	compute func(context.Context) (T, error)
	bytes   func(T) int // the size of a result
}

// Get gives the result, computing it unless that is done or under way. A panic
// in the solver becomes an error.
func (q Query[T]) Get(ctx context.Context) (T, error) {
	o, err := q.cache.Get(ctx, q.key, func() (o outcome, bytes int64) {
		defer func() {
			if cause := recover(); cause != nil {
				o = outcome{err: fmt.Errorf("the solver failed: %v", cause)}
			}
		}()
		value, err := q.compute(ctx)
		if err != nil {
			return outcome{value, err}, int64(len(err.Error()))
		}
		return outcome{value: value}, int64(q.bytes(value))
	})
	if err == nil {
		err = o.err
	}
	value, _ := o.value.(T)
	return value, err
}

// ID is a comparable value that tells q from other queries.
func (q Query[T]) ID() any { return q.key }

// Peek gives the result if it is known. It never waits.
func (q Query[T]) Peek() (value T, known bool, err error) {
	o, known := q.cache.Peek(q.key)
	value, _ = o.value.(T)
	return value, known, o.err
}
