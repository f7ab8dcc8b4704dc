package family

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
)

// A form is what an expression is throughout a cell.
type form struct {
	// node equals it, and is regular: it has no corner and no if, and the operand of each function
	// stays off that function's singular points. So it is analytic. It is nil if there is none.
	node *expr.Node
	// void says that it has a value nowhere. If not, and node is nil, a split by one of the wishes may help.
	void   bool
	wishes []*expr.Node
}

// resolve finds the form of e on c.
func (p *prover) resolve(e *expr.Node, c *cell) form {
	if e.Depth == 0 {
		return form{node: e}
	}
	c = p.about(e, c)
	key := attempt{e: e.ID, method: byResolving, level: p.effort}
	for wider := c; wider != nil; wider = wider.parent {
		if f, ok := wider.forms[e.ID]; ok && (f.node != nil || f.void || wider == c && c.tried[key]) {
			return f
		}
	}
	f := p.resolveOperation(e, c)
	c.forms[e.ID], c.tried[key] = f, true
	return f
}

func (p *prover) resolveOperation(e *expr.Node, c *cell) (f form) {
	if e.Op == expr.OpIntegral && e.From == nil {
		return f
	}
	if !e.Free {
		switch p.finder.Constant(e).State {
		case roots.Outside:
			return form{void: true}
		case roots.Unsure:
			return form{}
		}
		return form{node: e}
	}
	if e.Op == expr.OpIf {
		truth, wishes := p.truth(e.Args[0], c)
		if branch := map[expr.Truth]*expr.Node{expr.True: e.Args[1], expr.False: e.Args[2]}[truth]; branch != nil {
			return p.resolve(branch, c)
		}
		return form{void: truth == expr.Void, wishes: wishes}
	}
	args, open := make([]*expr.Node, len(e.Args)), false
	for i, arg := range e.Args {
		own := p.resolve(arg, c)
		if own.void {
			return own
		}
		args[i], open, f.wishes = own.node, open || own.node == nil, append(f.wishes, own.wishes...)
	}
	if open {
		return f
	}
	return p.apply(e, args, c)
}

// apply is the form of the operation of e on regular operands.
func (p *prover) apply(e *expr.Node, args []*expr.Node, c *cell) form {
	u, domain := args[0], e.Domain()
	if e.Op == expr.OpIntegral {
		return p.integral(e, u, c)
	}
	if e.Op == expr.OpRealPow && args[1].Free && p.sign(u, c).signs != interval.Positive { // a whole exponent may give it a value
		return form{}
	}
	sides := map[string]int{}
	for _, point := range domain.Singular {
		gap := expr.Sub(u, expr.Number(point))
		signs := p.sign(gap, c).signs
		if sides[point.String()] = signOf(signs); !isOneSign(signs) {
			return form{wishes: []*expr.Node{gap}}
		}
		if e.HasCorner() {
			return form{node: (&expr.Node{Op: e.Op, Fn: e.Fn, N: e.N, Args: args}).Side(signOf(signs))}
		}
		if signs == interval.Zero {
			return p.resolve(expr.Rebuild(p.m, e, append([]*expr.Node{expr.Number(point)}, args[1:]...)), c)
		}
	}
	beyond := func(end *big.Rat, side int) bool { return end != nil && sides[end.String()] == side }
	if beyond(domain.Lo, -1) || beyond(domain.Hi, 1) {
		return form{void: true}
	}
	return form{node: expr.Rebuild(p.m, e, args)}
}

// integral is the form of the integral e, taken at the regular u.
func (p *prover) integral(e, u *expr.Node, c *cell) form {
	from := p.resolve(e.From, c)
	if from.node == nil {
		return from
	}
	result := form{node: expr.Integral(e.Body, from.node, u)}
	if expr.Partials(p.m, e.Body) == nil {
		return result
	}
	if e.Body.Free {
		return form{}
	}
	// Both ends must stay in one stretch on which the integrand is regular.
	line := p.finder.Domain(e.Body, p.finder.Line())
	start := p.sampleOf(c).Range(u, interval.Int(0), precision)
	i := slices.IndexFunc(line, func(piece roots.Piece) bool {
		return !piece.IsPoint() && piece.Regular() && (piece.Lo.Infinite() != 0 || piece.Lo.Box().Hi.Cmp(start.Lo) < 0) &&
			(piece.Hi.Infinite() != 0 || piece.Hi.Box().Lo.Cmp(start.Hi) > 0)
	})
	if i < 0 || e.Body.Piecewise {
		return form{}
	}
	for _, side := range []int{1, -1} {
		for _, end := range []*expr.Node{u, from.node} {
			if edge := line[i].End(side); edge.Infinite() == 0 {
				if gap := expr.Sub(end, p.finder.ConstantAt(edge)); p.sign(gap, c).signs != interval.SignOf(side) {
					return form{wishes: []*expr.Node{gap}}
				}
			}
		}
	}
	return result
}

// truth holds what a claim is at each point of c. If that is not one thing, a split by one of the wishes may help.
func (p *prover) truth(claim *expr.Node, c *cell) (truth expr.Truth, wishes []*expr.Node) {
	if claim.Op == expr.OpCompare {
		switch f := p.resolve(claim.Args[0], c); {
		case f.void:
			return expr.Void, nil
		case f.node == nil:
			return expr.True | expr.False | expr.Void, f.wishes
		default:
			if truth = claim.TruthOf(p.sign(f.node, c).signs); truth == expr.True|expr.False {
				wishes = []*expr.Node{f.node}
			}
			return truth, wishes
		}
	}
	truth, wishes = p.truth(claim.Args[0], c)
	for _, part := range claim.Args[1:] {
		if truth == claim.Settler() {
			break
		}
		own, more := p.truth(part, c)
		truth, wishes = claim.Combine(truth, own), append(wishes, more...)
	}
	return truth, wishes
}
