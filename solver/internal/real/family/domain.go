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
	void    bool
	wishes  []*expr.Node
	because *reason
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
		test := p.truth(e.Args[0], c)
		if branch := map[expr.Truth]*expr.Node{expr.True: e.Args[1], expr.False: e.Args[2]}[test.truth]; branch != nil {
			f = p.resolve(branch, c)
			f.because = all(test.because, f.because)
			return f
		}
		return form{void: test.truth == expr.Void, wishes: test.wishes, because: test.because}
	}
	args, open := make([]*expr.Node, len(e.Args)), false
	for i, arg := range e.Args {
		own := p.resolve(arg, c)
		if own.void {
			return own
		}
		args[i], open, f.wishes = own.node, open || own.node == nil, fewOf(f.wishes, own.wishes)
		f.because = all(f.because, own.because)
	}
	if open {
		return f
	}
	own := p.apply(e, args, c)
	own.because = onlyOnce(all(f.because, own.because))
	return own
}

// fewOf is the first few different wishes of both lists. Operands are shared, so all of them could be very many.
func fewOf(first, second []*expr.Node) []*expr.Node {
	const most = 8
	for _, wish := range second {
		if len(first) < most && !slices.ContainsFunc(first, func(old *expr.Node) bool { return old.ID == wish.ID }) {
			first = append(slices.Clip(first), wish)
		}
	}
	return first
}

// apply is the form of the operation of e on regular operands.
func (p *prover) apply(e *expr.Node, args []*expr.Node, c *cell) (f form) {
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
		found := p.sign(gap, c)
		signs := found.signs
		if e.HasCorner() || found.because != nil && !isLinear(gap) {
			f.because = all(f.because, fact(gap, found))
		}
		if sides[point.String()] = signOf(signs); !isOneSign(signs) {
			return form{wishes: []*expr.Node{gap}}
		}
		if e.HasCorner() {
			f.node = (&expr.Node{Op: e.Op, Fn: e.Fn, N: e.N, Args: args}).Side(signOf(signs))
			return f
		}
		if signs == interval.Zero {
			return p.resolve(expr.Rebuild(p.m, e, append([]*expr.Node{expr.Number(point)}, args[1:]...)), c)
		}
	}
	beyond := func(end *big.Rat, side int) bool { return end != nil && sides[end.String()] == side }
	if f.void = beyond(domain.Lo, -1) || beyond(domain.Hi, 1); !f.void {
		f.node = expr.Rebuild(p.m, e, args)
	}
	return f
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

// A judgement holds what a claim is at each point of a cell. If that is not one thing, a split by one of the wishes may help.
type judgement struct {
	truth   expr.Truth
	wishes  []*expr.Node
	because *reason
}

func (p *prover) truth(claim *expr.Node, c *cell) (j judgement) {
	const truthWork = 500
	if p.m.Spend(truthWork); claim.Op != expr.OpCompare {
		j = p.truth(claim.Args[0], c)
		for _, part := range claim.Args[1:] {
			if j.truth != claim.Settler() {
				own := p.truth(part, c)
				j = judgement{claim.Combine(j.truth, own.truth), fewOf(j.wishes, own.wishes), all(j.because, own.because)}
			}
		}
		return j
	}
	f := p.resolve(claim.Args[0], c)
	switch {
	case f.void:
		return judgement{truth: expr.Void, because: f.because}
	case f.node == nil:
		return judgement{truth: expr.True | expr.False | expr.Void, wishes: f.wishes}
	}
	found := p.sign(f.node, c)
	if j.truth, j.because = claim.TruthOf(found.signs), f.because; j.truth == expr.True|expr.False {
		j.wishes = []*expr.Node{f.node}
	} else if found.because != nil && !isLinear(f.node) {
		j.because = all(j.because, onlyOnce(fact(f.node, found)))
	}
	return j
}
