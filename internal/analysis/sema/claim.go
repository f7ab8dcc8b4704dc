package sema

import (
	"math"
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

// A Claim is about each point, or is a Count, or joins Parts of which some hold a
// count. Nothing in it is negated, so it stays true if more of its parts become true.
type Claim struct {
	AtPoints solver.Claim // if it has neither a Count nor Parts
	Count    *Count
	Parts    []Claim
	Op       syntax.Connective // And or Or
}

// A Count compares the number of roots on a whole interval with N.
type Count struct {
	Of   solver.Expr
	Rel  solver.Relation
	N    int
	Text string // the call of roots, as written
}

// Allows reports whether c holds of a function with so many roots.
func (c *Count) Allows(roots int) bool {
	return map[solver.Relation]bool{
		"<": roots < c.N, "<=": roots <= c.N, ">": roots > c.N, ">=": roots >= c.N, "==": roots == c.N, "!=": roots != c.N,
	}[c.Rel]
}

// HasCount reports whether c speaks of roots.
func (c Claim) HasCount() bool { return c.Count != nil || c.Parts != nil }

// Counts lists those in c, in the order of the text.
func (c Claim) Counts() (counts []*Count) {
	if c.Count != nil {
		return []*Count{c.Count}
	}
	for _, part := range c.Parts {
		counts = append(counts, part.Counts()...)
	}
	return counts
}

// Join is the claim that all (And) or any (Or) of one or more parts hold.
func Join(op syntax.Connective, parts []Claim) Claim {
	if len(parts) == 1 {
		return parts[0]
	}
	if slices.ContainsFunc(parts, Claim.HasCount) {
		return Claim{Op: op, Parts: parts}
	}
	var rest []solver.Claim
	for _, part := range parts[1:] {
		rest = append(rest, part.AtPoints)
	}
	if op == syntax.And {
		return Claim{AtPoints: parts[0].AtPoints.And(rest...)}
	}
	return Claim{AtPoints: parts[0].AtPoints.Or(rest...)}
}

var (
	mirrored = map[solver.Relation]solver.Relation{"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}
	opposite = map[solver.Relation]solver.Relation{"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
)

// A claimReader lowers the claim of an assertion or of an if.
type claimReader struct {
	*lowerer
	mayCount bool
	state    State // the worst so far
	sides    []solver.Expr
	varies   bool // the variable has reached a side
	// idleCount is true if the variable does not reach what some count is of.
	idleCount bool
}

// claim lowers c, or its negation. The result may be used only while r.state is [Valid].
func (r *claimReader) claim(c syntax.Claim, negated bool) Claim {
	var parts []Claim
	all := true
	switch c := c.(type) {
	case *syntax.ParenClaim:
		return r.claim(c.X, negated)
	case *syntax.Comparison:
		parts = r.links(c, negated)
	case *syntax.Compound:
		all = c.Op == syntax.And
		for i, part := range c.Parts {
			isPremise := c.Op == syntax.Implies && i < len(c.Parts)-1
			parts = append(parts, r.claim(part, negated != isPremise))
		}
	}
	switch {
	case r.state != Valid:
		return Claim{}
	case all != negated:
		return Join(syntax.And, parts)
	}
	return Join(syntax.Or, parts)
}

// links compares each side of a chain with the next.
func (r *claimReader) links(c *syntax.Comparison, negated bool) (links []Claim) {
	calls := make([]*syntax.Call, len(c.Sides)+1) // of roots; the last stays nil
	for i, side := range c.Sides {
		if r.mayCount && (i == 0 || calls[i-1] == nil) {
			calls[i] = r.rootsCall(side)
		}
	}
	sides := make([]solver.Expr, len(c.Sides))
	for i, side := range c.Sides {
		var v Value
		switch {
		case calls[i] != nil:
			v = r.rootsOperand(calls[i])
		case calls[i+1] != nil || i > 0 && calls[i-1] != nil:
			v = r.count(side)
		default:
			v = r.expr(side)
		}
		sides[i], r.state = v.Expr, min(r.state, v.State)
		if r.mayCount && v.OK() {
			varies := !v.Expr.IsConstant() && r.scope.Varies(side)
			r.varies, r.idleCount = r.varies || varies, r.idleCount || calls[i] != nil && !varies
		}
	}
	if r.state != Valid {
		return nil
	}
	r.sides = append(r.sides, sides...)
	counted := func(of int, rel solver.Relation, n int) Claim {
		return Claim{Count: &Count{sides[of], rel, int(sides[n].Rational().Num().Int64()), r.source(calls[of])}}
	}
	for i, op := range c.Ops {
		rel := solver.Relation(op.Text)
		if negated {
			rel = opposite[rel]
		}
		switch {
		case calls[i] != nil:
			links = append(links, counted(i, rel, i+1))
		case calls[i+1] != nil:
			links = append(links, counted(i+1, mirrored[rel], i))
		default:
			link, _ := solver.Compare(sides[i], rel, sides[i+1]) // the parser knows no other relation
			links = append(links, Claim{AtPoints: link})
		}
	}
	return links
}

// rootsCall is e if that is roots(...), and nil otherwise.
func (l *lowerer) rootsCall(e syntax.Expr) *syntax.Call {
	if call, ok := syntax.Unparen(e).(*syntax.Call); ok && l.isKeyword(call.Name, rootsWord) {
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

func (l *lowerer) count(e syntax.Expr) Value {
	v := l.fixed(e)
	if !v.OK() {
		return v
	}
	if n := v.Expr.Rational(); n == nil || !n.IsInt() || n.Sign() < 0 || n.Num().Cmp(big.NewInt(math.MaxInt32)) > 0 {
		return l.fail(diag.New(diag.AssertMalformed, e, "a count of roots must be a whole number from 0 to %d", math.MaxInt32))
	}
	return v
}

func (l *lowerer) pieces(e *syntax.If) Value {
	r := claimReader{lowerer: l, state: Valid}
	condition := r.claim(e.Cond, false)
	branches, state := unwrap(l.expr(e.Then), l.expr(e.Else))
	if state = min(state, r.state); state != Valid {
		return Value{State: state}
	}
	return valid(solver.If(condition.AtPoints, branches[0], branches[1]))
}
