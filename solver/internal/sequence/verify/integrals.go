package verify

import (
	"fmt"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/sequence/tower"
)

// An integral from a point depends on its integrand all along the way, where the
// function and its tower need not be defined. So nothing in this file may use what the
// checker's field knows, and integrands are read as written: a part that cancels out
// of one still limits the integral.

// reached checks that each integral from a point in n is defined throughout the scope.
func (c *checker) reached(n *expr.Node) *flaw {
	composed := slices.ContainsFunc(c.builder.Generators, func(g tower.Generator) bool { return g.Form == tower.Composed })
	if !composed && !slices.ContainsFunc(c.builder.Generators, func(g tower.Generator) bool { return g.From != nil || g.Form == tower.Opaque }) {
		return nil
	}
	for _, part := range expr.Partials(c.m, n) {
		// Of a free integral at a constant, the integrand is not in the tower yet.
		if composed && part.From == nil && !c.matches(part, c.function()) {
			if _, err := c.builder.Lower(part); err != nil {
				return &flaw{text: "is " + err.Error()}
			}
		}
		if part.From == nil && part.Op != expr.OpIf || c.reaching[part.ID] {
			continue
		}
		if !c.follows(part, c.function()) {
			if covers, missed := c.askCovers(part, func() roots.Chart { return c.scope().Chart }); !covers {
				return undefined(part, c.place(missed))
			}
		}
		c.reaching[part.ID] = true
	}
	return nil
}

// askCovers is [roots.Finder.Covers], on a share of the budget, for any n.
func (c *checker) askCovers(n *expr.Node, where func() roots.Chart) (covers bool, missed *roots.Piece) {
	if !n.Free {
		c.m.Share(1, 2, func() { covers, missed = c.finder().Covers(n, where()) })
	}
	return covers, missed
}

// covers reports whether e is proved to be defined wherever base is.
func (c *checker) covers(e, base *expr.Node) bool {
	if e.ID == base.ID {
		return true
	}
	where := func() roots.Chart { return c.finder().Domain(expr.Valued(c.m, base), c.finder().Line()) }
	return !slices.ContainsFunc(expr.Partials(c.m, e), func(n *expr.Node) bool {
		if c.follows(n, base) {
			return false
		}
		covers, _ := c.askCovers(n, where)
		return !covers
	})
}

// follows reports whether the partial operation n is defined wherever its operands and
// base are, for a reason that takes no roots: base has the same operation on the same
// normal forms, or the operation is defined everywhere. That serves for free integrals
// too, of which the prover of domains knows nothing.
func (c *checker) follows(n, base *expr.Node) bool {
	if n.Op == expr.OpIf || n.From != nil && n.Body.Jumps { // a value everywhere does not make an integral
		return slices.ContainsFunc(expr.Partials(c.m, base), func(own *expr.Node) bool { return own.ID == n.ID })
	}
	if c.matches(n, base) {
		return true
	}
	if n.From != nil {
		return c.covers(n.Body, expr.X)
	}
	_, _, defined := c.within(expr.X, n)
	return defined
}

func (c *checker) matches(n, base *expr.Node) bool {
	wanted, lowered := c.operationOf(n)
	return lowered && slices.ContainsFunc(c.operationsOf(base)[wanted], func(own *expr.Node) bool {
		return n.From == nil || c.covers(n.Body, own.Body)
	})
}

// An operation is the same for partial operations with the same domain and operands,
// and for integrals with the same ends.
type operation struct {
	domain        string
	first, second poly.Key
}

func (c *checker) operationOf(n *expr.Node) (op operation, lowered bool) {
	if n.Op == expr.OpIf {
		return op, false
	}
	second := expr.One
	if n.From != nil {
		second = n.From
	} else if n.Op == expr.OpRealPow && !n.Args[1].HasX && (n.Args[1].Op != expr.OpNumber || n.Args[1].Value.Sign() <= 0) {
		second = n.Args[1] // its sign matters
	}
	p, _ := c.scratch.Lower(n.Args[0])
	q, err := c.scratch.Lower(second)
	return operation{fmt.Sprint(n.From != nil, n.Domain()), p.Key(c.m), q.Key(c.m)}, err == nil
}

// operationsOf indexes the partial operations of base, and those that vary in its
// normal form, in which a block is written. Where base is defined, so are they.
func (c *checker) operationsOf(base *expr.Node) map[operation][]*expr.Node {
	if c.operations[base.ID] != nil {
		return c.operations[base.ID]
	}
	list := expr.Partials(c.m, base)
	if normal, err := c.scratch.Lower(base); err == nil {
		list = append(list, slices.DeleteFunc(expr.Partials(c.m, c.scratch.MeteredNode(c.m, normal)), func(n *expr.Node) bool { return !n.HasX })...)
	}
	index := map[operation][]*expr.Node{}
	for _, n := range list {
		if op, lowered := c.operationOf(n); lowered {
			index[op] = append(index[op], n)
		}
	}
	c.operations[base.ID] = index
	return index
}

// within lowers body in a checker whose function is base.
func (c *checker) within(base, body *expr.Node) (inner *checker, difference poly.Poly, defined bool) {
	inner = newChecker(c.m, c.effort)
	p, err := inner.trust(base)
	if err != nil {
		return inner, p, false
	}
	q, problem := inner.admit(body)
	return inner, poly.Sub(c.m, p, q), problem == nil && inner.emptyDomain() == nil
}

// sameBody reports whether two integrands are proved equal wherever base is defined,
// but for isolated points.
func (c *checker) sameBody(base, body *expr.Node) bool {
	inner, difference, defined := c.within(base, body)
	if !defined || !inner.isZero(difference) || inner.emptyDomain() != nil {
		return false
	}
	dense := false
	c.m.Share(1, 2, func() {
		scope := inner.scope()
		dense = scope.Settled && !scope.OmitsInterval() && !scope.Chart.Nowhere()
	})
	return dense
}
