package engine

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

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
	// At has the value of each parameter at a counterexample, in the order of the `for`.
	At []Assignment
	// Steps is the argument for a proved claim, in the names of the assertion. Only [Engine.Explain] gives it.
	Steps []solver.Step
	// Diagnostics says the same, as [Engine.Check] adds it to those of package sema.
	// It also warns of an interval that reaches outside the domain.
	Diagnostics []diag.Diagnostic
}

// An Assignment gives a `for` name a value, as .ei text.
type Assignment struct{ Name, Value string }

// Prove decides an assertion in any state, from a file or from [sema.Scope.Claim].
// The only error is that of ctx.
func (e *Engine) Prove(ctx context.Context, a *sema.Assert, opts solver.Options) (Verdict, error) {
	return e.decide(ctx, a, opts, false)
}

// Explain is [Engine.Prove] with [Verdict.Steps].
func (e *Engine) Explain(ctx context.Context, a *sema.Assert, opts solver.Options) (Verdict, error) {
	return e.decide(ctx, a, opts, true)
}

// Argument is the query behind [Engine.Explain], for a valid assertion.
func (e *Engine) Argument(a *sema.Assert, opts solver.Options) Query[solver.Proof] {
	return e.proof(a, opts, true)
}

func (e *Engine) decide(ctx context.Context, a *sema.Assert, opts solver.Options, explain bool) (Verdict, error) {
	if err := a.Err(); err != nil {
		return Verdict{Why: err.Error()}, ctx.Err()
	}
	found, err := e.proof(a, opts, explain).Get(ctx)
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
	report := func(v solver.Proof, err error) []diag.Diagnostic {
		verdict := judge(t.Assert, v, err)
		if hasWorstPoint(t.Assert, verdict) {
			s.extras++
			s.ready = append(s.ready, s.add(worstTask{t.Assert, verdict}))
		}
		return verdict.Diagnostics
	}
	return asking[solver.Proof]{s.engine.proof(t.Assert, s.file.Options, false), report}
}

func (e *Engine) proof(a *sema.Assert, opts solver.Options, explain bool) Query[solver.Proof] {
	inputs := digest(fmt.Sprint(a.Scope.Variable, ":", len(a.For), ":")).claim(a.Claim).interval(a.On)
	for _, binding := range a.For {
		inputs = inputs.expr(solver.Parameter(binding.Name)).interval(binding.In)
	}
	kind, cache := "assert", e.verdicts
	if explain { // steps are long, and avoid the built-ins that the file hides
		kind, cache, inputs = "explain", e.results, append(inputs, a.Scope.File.Syntax.Text...)
	}
	compute := func(ctx context.Context) (solver.Proof, error) { return prove(ctx, a, opts, explain) }
	return Query[solver.Proof]{cache, newKey(kind, inputs.sum(), opts), compute, printedBytes[solver.Proof]}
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

// ranges is the text of the intervals of a, and nil if there is none.
func ranges(a *sema.Assert) syntax.Node {
	switch stmt := a.Syntax; {
	case a.For != nil && stmt.On != nil:
		return syntax.Span{Start: stmt.On.Start, End: stmt.End}
	case a.For != nil:
		return syntax.Span{Start: stmt.For[0].Start, End: stmt.End}
	case a.Interval() != nil:
		return a.Interval()
	}
	return nil
}

func judge(a *sema.Assert, v solver.Proof, err error) Verdict {
	stmt, on := a.Syntax, ranges(a)
	if err != nil {
		v = solver.Proof{Verdict: solver.Verdict{Detail: words.InVariable(err.Error(), a.Scope.Variable)}}
	}
	if !a.Varies() && !a.Claim.HasCount() {
		v.Detail = words.WithoutPlace(v.Detail, a.Scope.Variable)
	}
	v.Detail += a.Hint()
	verdict, text := Verdict{Outcome: v.Outcome, Why: v.Detail, Steps: v.Steps}, words.Verdict(v.Verdict, on != nil)
	for i, value := range v.At {
		written, _ := value.Text(math.MaxInt)
		verdict.At = append(verdict.At, Assignment{strings.TrimSuffix(a.For[i].Name, words.Escape), a.Scope.Respell(written)})
	}
	report := func(code diag.Code, at syntax.Node, text string) {
		if code == diag.AssertUndecided && words.BudgetAdvice(text) != nil {
			text += "; " + words.RaiseEither
		}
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
	if v.Coverage == solver.PartlyOutside && a.Interval() != nil {
		report(diag.AssertDomain, on, words.PartlyOutside)
	}
	return verdict
}
