package sema

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/memo"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// A derivative, an integral between two ends and a solution have no meaning without a
// proof, which may take a whole budget. The versions of a file share a cache of those.

// A proofKey holds all that the outcome of a proof depends on.
type proofKey struct {
	kind    string
	operand [32]byte
	ends    [2]endKey
	opts    solver.Options
}

type endKey struct {
	at       [32]byte
	infinite int
}

type proof struct {
	result solver.Expr
	err    error
}

const (
	proofBytes = 4 << 10 // a guess, as results share their graphs with the file
	keptProofs = 4096
	// proofPatience is how long a draft, or a request about a part of a file, waits for proofs in all.
	proofPatience = 10 * time.Millisecond
)

func newProofs() *memo.Cache[proofKey, proof] {
	return memo.New[proofKey, proof](keptProofs * proofBytes)
}

var errSolverFailed = errors.New("the solver failed")

// proved is the result of a job of the solver on u and up to two ends, for the text at.
func (l *lowerer) proved(kind string, at syntax.Node, u solver.Expr, ends []solver.End,
	job func(context.Context, solver.Options) (solver.Expr, error),
) Value {
	l.proofs++
	key := proofKey{kind: kind, operand: u.Key(), opts: proofShare(l.file.Options, l.proofs)}
	general := hasParameters(u)
	for i, end := range ends {
		if key.ends[i].infinite = end.Infinite; end.Infinite == 0 {
			key.ends[i].at, general = end.At.Key(), general || hasParameters(end.At)
		}
	}
	l.specific = l.specific || general
	found, known := l.file.proofs.Peek(key)
	if !known {
		ctx := l.ctx
		if !l.deadline.IsZero() {
			var cancel context.CancelFunc
			ctx, cancel = context.WithDeadline(ctx, l.deadline)
			defer cancel()
		}
		var err error
		found, err = l.file.proofs.Get(ctx, key, func() (p proof, bytes int64) {
			defer func() {
				if cause := recover(); cause != nil {
					p.err = fmt.Errorf("%w: %v", errSolverFailed, cause)
				}
			}()
			p.result, p.err = job(ctx, key.opts)
			return p, proofBytes
		})
		if err != nil {
			l.volatile, l.pending = true, true
			return Value{State: Pending}
		}
	}
	switch {
	case found.err == nil:
		return valid(found.result)
	case general && kind == "solution":
		return l.lack(at, "a solution needs numbers, and not a parameter")
	case general && !errors.Is(found.err, errSolverFailed):
		return l.lack(at, "no one "+kind+" is known to serve for all values")
	}
	return l.fail(l.unproved(kind, at, found.err))
}

func (l *lowerer) unproved(kind string, at syntax.Node, err error) diag.Diagnostic {
	const raise = words.RaiseEither
	subject, why := "this "+kind, words.InVariable(err.Error(), l.scope.Variable)
	where := l.atIndices()
	switch {
	case errors.Is(err, errSolverFailed):
		return diag.New(diag.Internal, at, "this is a fault in eisf, not in the file: %v", err)
	case errors.Is(err, solver.ErrOverBudget) && !errors.Is(err, solver.ErrUndecided):
		return diag.New(diag.ValueUndecided, at, "%s is undecided%s: it needs more work than the budget allows; %s", subject, where, raise)
	case errors.Is(err, solver.ErrOverBudget):
		return diag.New(diag.ValueUndecided, at, "%s is undecided%s: %s; %s", subject, where, why, raise)
	case errors.Is(err, solver.ErrUndecided):
		return diag.New(diag.ValueUndecided, at, "%s is undecided%s: %s", subject, where, why)
	}
	return diag.New(diag.NoValue, at, "%s has no value%s: %s", subject, where, why)
}

// differentiate takes the derivative of v so many times.
func (l *lowerer) differentiate(at syntax.Node, v Value, order int) Value {
	for ; order > 0 && v.OK(); order-- {
		u := v.Expr
		v = l.proved("derivative", at, u, nil, func(ctx context.Context, opts solver.Options) (solver.Expr, error) {
			return solver.Call(ctx, "diff", []solver.Expr{u}, opts)
		})
	}
	return v
}

// primed is the derivative of the function that a name stands for.
func (l *lowerer) primed(at syntax.Node, name *syntax.Name, order int, call *syntax.Call) Value {
	switch ref := l.lookup(name); {
	case ref.Kind == Unknown:
		return l.unknown(name, call)
	case ref.Kind == Declared && ref.Decl.Parameters != nil:
		return l.withoutValues(at, ref.Decl)
	case ref.Kind == Declared:
		return l.differentiate(at, ref.Decl.Value, order)
	case call != nil && ref.Kind == Builtin && len(ref.Builtin.Forms) == 1 && len(ref.Builtin.Forms[0]) == 1 && !ref.isBuiltin("diff"):
		return l.differentiate(at, l.callBuiltin(ref.Builtin, nil, []Value{valid(solver.X())}), order)
	}
	return l.fail(diag.New(diag.BadArgument, at,
		"a prime follows a declared name, or a built-in of one argument as in `exp'(u)`; for anything else write %s", diag.Quote(l.scope.spell("diff")+"(u)")))
}

func (l *lowerer) primedCall(call *syntax.Call) Value {
	f := l.primed(call, call.Name, call.Primes, call)
	if len(call.Args) != 1 && f.State == Broken {
		return f
	} else if len(call.Args) != 1 {
		return l.fail(diag.New(diag.BadArgument, call, "a derivative takes one argument, but has %s here", words.Count(len(call.Args), "argument")))
	}
	return l.composeValues(f, l.expr(call.Args[0]))
}

// bindsVariable holds for a call in whose first argument the variable is not that of the result.
func (r Ref) bindsVariable(call *syntax.Call) bool {
	return r.isBuiltin("solution") || r.isBuiltin("int") && len(call.Args) == 3
}

// bound lowers the first argument of such a call, where the variable has a place even within a constant.
func (l *lowerer) bound(call *syntax.Call) Value {
	defer func(was bool) { l.inConstant = was }(l.inConstant)
	l.inConstant = false
	return l.expr(call.Args[0])
}

// ends lowers the last two of three arguments, either of which may be infinite.
func (l *lowerer) ends(call *syntax.Call, finite func(syntax.Expr) Value) ([]solver.End, State) {
	ends, state := []solver.End{{Infinite: -1}, {Infinite: 1}}, Valid
	for i, arg := range call.Args[1:] {
		if ends[i].Infinite = l.infinity(arg); ends[i].Infinite == 0 {
			v := finite(arg)
			ends[i].At, state = v.Expr, min(state, v.State)
		}
	}
	return ends, state
}

func (l *lowerer) integral(call *syntax.Call) Value {
	u := l.bound(call)
	ends, state := l.ends(call, l.expr)
	if state = min(state, u.State); state != Valid {
		return Value{State: state}
	}
	return l.proved("integral", call, u.Expr, ends, func(ctx context.Context, opts solver.Options) (solver.Expr, error) {
		return solver.Integral(ctx, u.Expr, ends[0], ends[1], opts)
	})
}

func (l *lowerer) solution(call *syntax.Call) Value {
	u := l.bound(call)
	ends, state := l.ends(call, func(e syntax.Expr) Value { return l.constant(e, diag.BadArgument, "an end of a solution") })
	if state = min(state, u.State); state != Valid {
		return Value{State: state}
	}
	if i := slices.Index([]bool{ends[0].Infinite > 0, ends[1].Infinite < 0}, true); i >= 0 {
		return l.fail(diag.New(diag.BadArgument, call.Args[i+1], "the interval is empty: its lower end must come first"))
	}
	var on solver.Interval
	if ends[0].Infinite == 0 {
		on.Lo = &ends[0].At
	}
	if ends[1].Infinite == 0 {
		on.Hi = &ends[1].At
	}
	return l.proved("solution", call, u.Expr, ends, func(ctx context.Context, opts solver.Options) (solver.Expr, error) {
		return solver.Solution(ctx, u.Expr, on, opts)
	})
}
