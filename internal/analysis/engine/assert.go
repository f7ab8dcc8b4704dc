package engine

import (
	"context"
	"errors"
	"fmt"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// A Verdict is the fate of an assertion. One that covers no point is undecided.
type Verdict struct {
	Outcome solver.Outcome
	// Why gives the counterexample or the true count, or says what is undecided and
	// why, in the names of the assertion. It is empty for one that is proved. For a
	// refuted inequality it may go on with the worst point, and the bound that would hold.
	Why string
	// Diagnostics says the same, as [Engine.Check] adds it to those of package sema.
	// It also warns of an interval that reaches outside the domain.
	Diagnostics []diag.Diagnostic
}

// Prove decides an assertion in any state, from a file or from [sema.Scope.Claim].
// The only error is that of ctx.
func (e *Engine) Prove(ctx context.Context, a *sema.Assert, opts solver.Options) (Verdict, error) {
	if err := a.Err(); err != nil {
		return Verdict{Why: err.Error()}, ctx.Err()
	}
	found, err := e.proof(a, opts).Get(ctx)
	if ctx.Err() != nil {
		return Verdict{}, ctx.Err()
	}
	v := judge(a, found, err)
	if hasWorstPoint(a, v) {
		more, _ := e.advice(a, opts).Get(ctx)
		v = more.amend(a, v)
	}
	return v, nil
}

// An assertTask proves or refutes an assertion.
type assertTask struct{ *sema.Assert }

func (t assertTask) place() syntax.Node { return t.Syntax }

func (t assertTask) start(s *scheduler) work {
	report := func(v solver.Verdict, err error) []diag.Diagnostic {
		verdict := judge(t.Assert, v, err)
		if hasWorstPoint(t.Assert, verdict) {
			s.extras++
			s.ready = append(s.ready, s.add(worstTask{t.Assert, verdict}))
		}
		return verdict.Diagnostics
	}
	return asking[solver.Verdict]{s.engine.proof(t.Assert, s.file.Options), report}
}

// An idleError is a fault of the interval of a `for` name that is not used.
type idleError struct{ error }

func (e idleError) Unwrap() error { return e.error }

func (e *Engine) proof(a *sema.Assert, opts solver.Options) Query[solver.Verdict] {
	inputs := digest(a.Scope.Variable + ":").claim(a.Claim).interval(a.On)
	if a.Idle != nil {
		inputs = inputs.interval(*a.Idle)
	}
	compute := func(ctx context.Context) (solver.Verdict, error) {
		if a.Idle != nil {
			if _, err := truism.Prove(ctx, *a.Idle, opts); err != nil {
				return solver.Verdict{}, idleError{err}
			}
		}
		return prove(ctx, a, opts)
	}
	return Query[solver.Verdict]{e.verdicts, newKey("assert", inputs.sum(), opts), compute, printedBytes[solver.Verdict]}
}

func (d digest) claim(c sema.Claim) digest {
	switch {
	case c.Count != nil:
		return digest(fmt.Append(d, "count", c.Count.Rel, c.Count.N, ":")).expr(c.Count.Of)
	case c.Parts == nil:
		return append(d, "points"...).expr(solver.If(c.AtPoints, one, one))
	}
	d = fmt.Append(d, c.Op, len(c.Parts), ":")
	for _, part := range c.Parts {
		if d = d.claim(part); part.Count != nil { // the verdict may quote it
			d = fmt.Appendf(d, "%q", part.Count.Text)
		}
	}
	return d
}

func judge(a *sema.Assert, v solver.Verdict, err error) Verdict {
	stmt, on := a.Syntax, a.Interval()
	if errors.As(err, new(idleError)) {
		on = stmt.For[0].In
	}
	if err != nil {
		v = solver.Verdict{Detail: words.InVariable(err.Error(), a.Scope.Variable)}
	}
	verdict, text := Verdict{Outcome: v.Outcome, Why: v.Detail}, words.Verdict(v, on != nil)
	report := func(code diag.Code, at syntax.Node, text string) {
		verdict.Diagnostics = append(verdict.Diagnostics, diag.New(code, at, "%s", text))
	}
	switch {
	case errors.Is(err, solver.ErrOverBudget), errors.Is(err, solver.ErrNoValue), errors.Is(err, solver.ErrUndecided):
		report(diag.AssertUndecided, stmt, text)
	case errors.Is(err, solver.ErrBadInterval) && on != nil:
		report(diag.AssertVacuous, on, v.Detail)
	case err != nil:
		verdict.Diagnostics = []diag.Diagnostic{internalError(stmt, err)}
	case v.Coverage == solver.Outside && on != nil:
		verdict.Why = text
		report(diag.AssertVacuous, on, text)
	case v.Coverage == solver.Outside:
		verdict.Why = text
		report(diag.AssertVacuous, stmt, text)
	case v.Outcome == solver.Refuted:
		report(diag.AssertFalse, stmt, text)
	case v.Outcome == solver.Proved:
		verdict.Why = ""
	default:
		report(diag.AssertUndecided, stmt, text)
	}
	if v.Coverage == solver.PartlyOutside && on != nil {
		report(diag.AssertDomain, on, words.PartlyOutside)
	}
	return verdict
}
