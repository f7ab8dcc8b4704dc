package sema

import (
	"math"
	"math/big"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

// mirrored gives the comparison with its sides swapped.
var mirrored = map[string]string{"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}

func (l *lowerer) assert(s *syntax.Assert) *Assert {
	test, ok := s.Claim.(*syntax.Comparison)
	if !ok || len(test.Ops) > 1 || s.For != nil {
		return &Assert{State: l.fail(diag.New(diag.AssertMalformed, s, "only a single comparison, without `for`, is supported")).State}
	}
	claim := &Assert{Op: test.Ops[0].Text}
	left, right := test.Sides[0], test.Sides[1]
	if l.rootsCall(left) == nil && l.rootsCall(right) != nil {
		left, right, claim.Op = right, left, mirrored[claim.Op]
	}
	var a, b Value
	if call := l.rootsCall(left); call != nil {
		claim.OfRoots = true
		a = l.rootsOperand(call)
		claim.Count, b = l.count(right)
	} else {
		a, b = l.expr(left), l.expr(right)
	}
	claim.Left, claim.Right, claim.State = a.Expr, b.Expr, min(a.State, b.State)
	if s.On != nil {
		on, state := l.interval(s.On)
		claim.On, claim.State = on, min(claim.State, state)
	}
	return claim
}

func (l *lowerer) isKeyword(name *syntax.Name, word string) bool {
	ref := l.scope.Lookup(name.Text)
	return ref.Kind == Keyword && ref.Spelling == word
}

// rootsCall is e if that is roots(...), and nil otherwise.
func (l *lowerer) rootsCall(e syntax.Expr) *syntax.Call {
	if call, ok := unparen(e).(*syntax.Call); ok && l.isKeyword(call.Name, rootsWord) {
		return call
	}
	return nil
}

func (l *lowerer) rootsOperand(call *syntax.Call) Value {
	l.lookup(call.Name)
	if len(call.Args) != 1 {
		return l.fail(diag.New(diag.AssertMalformed, call, "`roots` takes one expression; an interval goes after `on`"))
	}
	return l.expr(call.Args[0])
}

func (l *lowerer) count(e syntax.Expr) (int, Value) {
	v := l.fixed(e)
	if !v.OK() {
		return 0, v
	}
	n := v.Expr.Rational()
	if n == nil || !n.IsInt() || n.Sign() < 0 || n.Num().Cmp(big.NewInt(math.MaxInt32)) > 0 {
		return 0, l.fail(diag.New(diag.AssertMalformed, e, "a count of roots must be a whole number from 0 to %d", math.MaxInt32))
	}
	return int(n.Num().Int64()), v
}

func (l *lowerer) interval(s *syntax.Interval) (solver.Interval, State) {
	lo, loState := l.end(s.Lo, -1)
	hi, hiState := l.end(s.Hi, 1)
	on := solver.Interval{Lo: lo, Hi: hi, LoClosed: s.LoClosed && lo != nil, HiClosed: s.HiClosed && hi != nil}
	return on, min(loState, hiState)
}

// end lowers an end of an interval, which is nil if it is the infinity of its side.
func (l *lowerer) end(e syntax.Expr, side int) (*solver.Expr, State) {
	switch l.infinity(e) {
	case side:
		return nil, Valid
	case -side:
		return nil, l.fail(diag.New(diag.AssertVacuous, e, "the interval is empty: its lower end must come first")).State
	}
	v := l.constant(e, diag.AssertMalformed, "an end of an interval")
	return &v.Expr, v.State
}

// infinity is 1 for inf, -1 for -inf and 0 for anything else.
func (l *lowerer) infinity(e syntax.Expr) int {
	switch e := unparen(e).(type) {
	case *syntax.Unary:
		if e.Minus {
			return -l.infinity(e.X)
		}
		return l.infinity(e.X)
	case *syntax.Name:
		if l.isKeyword(e, infinityWord) {
			l.lookup(e)
			return 1
		}
	}
	return 0
}

// fixed lowers an expression in which the variable has no place.
func (l *lowerer) fixed(e syntax.Expr) Value {
	l.inConstant = true
	defer func() { l.inConstant = false }()
	return l.expr(e)
}

func (l *lowerer) constant(e syntax.Expr, code diag.Code, role string) Value {
	v := l.fixed(e)
	if v.OK() && !v.Expr.IsConstant() {
		return l.fail(diag.New(code, e, "%s must be a constant, but this depends on `x`", role))
	}
	return v
}
