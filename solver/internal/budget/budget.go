// Package budget counts work, so that a computation ends at the same point on
// every machine.
//
// Arithmetic calls [Meter.Spend] and carries on. When the work runs out or the
// context ends, Spend unwinds to the enclosing [Run] or [Meter.Try], which
// returns the error. No caller ever sees a half-computed value, and the
// algorithms need no error check between two formulas. A method that cannot go on
// unwinds in the same way by [Meter.GiveUp], with its reason.
package budget

import (
	"context"
	"errors"
	"math"

	"github.com/eisf-lang/eisf/solver/internal/why"
)

// ErrExceeded reports that a computation needs more work or memory than allowed.
var ErrExceeded = errors.New("over budget")

const (
	// Default is the work allowed for one declaration. A unit is about a nanosecond.
	Default int64 = 1_000_000_000
	// Unlimited lifts the limits on work and memory.
	Unlimited int64 = math.MaxInt64 / 4

	defaultBytes = 256 << 20
	pollInterval = 200_000 // work between two looks at the context
)

// A Meter counts the work and memory of one computation, on one goroutine.
type Meter struct {
	ctx          context.Context
	spent, limit int64
	held, memory int64
	nextPoll     int64
	starved      int
}

// stop is the panic value that unwinds a computation.
type stop struct {
	err    error
	reason why.Reason // None for a cancellation
}

var exhausted = stop{ErrExceeded, why.Budget}

// Run calls job with a meter that allows limit units of work. Memory grows with
// limit beyond [Default]. The error is nil, the context's, or [ErrExceeded] if job
// unwinds for any other reason.
func Run(ctx context.Context, limit int64, job func(*Meter)) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	limit = min(limit, Unlimited)
	scale := max(1, float64(limit)/float64(Default))
	m := &Meter{ctx: ctx, limit: limit, memory: int64(scale * defaultBytes)}
	return catch(func() { job(m) }).err
}

// Spend counts work that is about to be done, and unwinds if it is too much.
func (m *Meter) Spend(work int64) {
	if work < 0 || work > m.limit-m.spent { // a negative estimate has overflowed
		panic(exhausted)
	}
	m.spent += work
	if m.spent >= m.nextPoll {
		m.nextPoll = m.spent + pollInterval
		if err := m.ctx.Err(); err != nil {
			panic(stop{err: err})
		}
	}
}

// Hold counts memory that is about to be kept, and unwinds if it is too much.
func (m *Meter) Hold(bytes int64) {
	if bytes < 0 || bytes > m.memory-m.held {
		panic(exhausted)
	}
	m.held += bytes
}

// Release undoes [Meter.Hold].
func (m *Meter) Release(bytes int64) { m.held = max(0, m.held-bytes) }

// GiveUp unwinds, for that reason.
func (m *Meter) GiveUp(reason why.Reason) { panic(stop{ErrExceeded, reason}) }

// Spent is the work counted so far.
func (m *Meter) Spent() int64 { return m.spent }

// Left is the work that may still be done.
func (m *Meter) Left() int64 { return m.limit - m.spent }

// Try is [Meter.Attempt], and reports whether job finished.
func (m *Meter) Try(limit int64, job func()) bool { return m.Attempt(limit, job) == why.None }

// Attempt runs job on at most limit units of what is left, and says why it did not
// finish. The memory of a job that did not is released. Cancellation goes on unwinding.
func (m *Meter) Attempt(limit int64, job func()) why.Reason {
	outer, held := m.limit, m.held
	m.limit = m.spent + min(limit, m.Left())
	defer func() { m.limit = outer }()
	switch cause := catch(job); {
	case cause.err == nil:
		return why.None
	case cause.reason == why.None:
		panic(cause)
	default:
		m.held = held
		return cause.reason
	}
}

// Share is [Meter.Attempt] on a fraction of the work that is left.
func (m *Meter) Share(numerator, denominator int64, job func()) why.Reason {
	reason := m.Attempt(m.Left()/denominator*numerator, job)
	if reason == why.Budget {
		m.starved++
	}
	return reason
}

// Starved counts the shares that have run out. If it rises during a method that finds
// nothing, a larger budget may help.
func (m *Meter) Starved() int { return m.starved }

// Aside runs job on what is left, and then gives back the work and the memory that it
// took. A caller that does so a fixed number of times stays within a multiple of the limit.
func (m *Meter) Aside(job func()) {
	spent, held := m.spent, m.held
	job()
	m.limit, m.held = m.limit+m.spent-spent, held
}

func catch(job func()) (result stop) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case stop:
			result = cause
		default:
			panic(cause)
		}
	}()
	job()
	return result
}
