package verify

import (
	"fmt"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/sequence/field"
	"github.com/eisf-lang/eisf/solver/internal/sequence/tower"
)

// A Scope is the set of which a sequence speaks: the points at which both a function
// and its tower are defined.
type Scope struct {
	// Chart is Outside only off that set. If the function has a free integral, it may
	// be Defined on more.
	Chart roots.Chart
	// Omitted lists the pieces on which the function is proved to be defined, and its tower not to be.
	Omitted []roots.Piece
	// Settled is true if no other interval can be omitted.
	Settled bool
}

// OmitsInterval reports whether more than isolated points are proved to be omitted.
func (s Scope) OmitsInterval() bool {
	return slices.ContainsFunc(s.Omitted, func(p roots.Piece) bool { return !p.IsPoint() })
}

// ScopeOf asks the prover of domains for the scope of e.
func ScopeOf(m *budget.Meter, finder *roots.Finder, e *expr.Node) (s Scope) {
	limit := towerLimit(m, e)
	domain := finder.Domain(expr.Valued(m, e), finder.Line())
	for _, piece := range domain {
		// Only where an operand is at a singular point can a function lack its tower. All
		// proofs rest on that, so it is tested too.
		if !piece.InDomain() || limit.Op == expr.OpNumber || piece.Regular() && finder.SeenDefined(limit, piece) {
			s.Chart = append(s.Chart, piece)
			continue
		}
		for _, part := range finder.Domain(limit, roots.Chart{piece}) {
			if s.Chart = append(s.Chart, part); part.State == roots.Outside {
				s.Omitted = append(s.Omitted, part)
			}
		}
	}
	s.Settled = !e.Free && !slices.ContainsFunc(s.Chart, func(p roots.Piece) bool { return p.State == roots.Unsure && !p.IsPoint() })
	if !s.Settled {
		m.Share(1, 2, func() { s.Settled = finder.RegularBetweenPoints(e, domain) })
	}
	return s
}

// towerLimit has a value wherever the tower of e meets its conditions. Of those on free
// integrals, only the field knows anything.
func towerLimit(m *budget.Meter, e *expr.Node) *expr.Node {
	if isCore(m, e) && !slices.ContainsFunc(expr.Partials(m, e), func(n *expr.Node) bool { return n.Free }) {
		return expr.Zero
	}
	c := newChecker(m, ByAlgebra)
	_, err := c.trust(e)
	limit := expr.Sum(towerLimits(m, &c.builder.Tower, c.trusted)...)
	if err == nil && limit.Free {
		m.Share(1, 4, func() { c.field() })
	}
	if err != nil || c.emptyDomain() != nil {
		return expr.Inv(expr.Zero)
	}
	return expr.Valued(m, limit)
}

// isCore reports whether e has only the paper's operations, and so is its own tower.
func isCore(m *budget.Meter, e *expr.Node) bool {
	core := true
	expr.Walk(e, func(n *expr.Node) {
		m.Spend(rowWork)
		core = core && n.Op <= expr.OpIntegral && (n.Body == nil || isCore(m, n.Body)) && (n.From == nil || isCore(m, n.From))
	})
	return core
}

// towerLimits lists expressions that are all defined just where the first generators of t
// meet their conditions.
func towerLimits(m *budget.Meter, t *tower.Tower, generators int) (list []*expr.Node) {
	for k := range generators {
		g := &t.Generators[k]
		conditions := field.Conditions(m, g)
		if len(conditions) > 0 {
			list = append(list, g.Node)
		}
		for _, condition := range conditions {
			if g.Kind != tower.Inv && condition.Allowed == interval.NotZero {
				list = append(list, expr.Inv(t.MeteredNode(m, condition.P)))
			}
		}
	}
	return list
}

// scope is that of the function.
func (c *checker) scope() Scope {
	if c.scoped == nil {
		c.scoped = new(ScopeOf(c.m, c.finder(), c.function()))
	}
	return *c.scoped
}

// constantsHold checks the conditions of the tower that have no x. The field takes them for
// facts, and from one that fails, as that a disguised zero is not zero, anything follows.
func (c *checker) constantsHold() (err error) {
	c.m.Aside(func() {
		for _, limit := range towerLimits(c.m, &c.builder.Tower, c.trusted) {
			if limit.HasX || limit.Free || err != nil {
				continue
			}
			switch c.finder().Constant(limit).State {
			case roots.Outside:
				err = fmt.Errorf("%w: its tower needs %v, which has no value", tower.ErrUndefined, limit)
			case roots.Unsure:
				err = &Failure{Undecided: true, Reason: fmt.Sprintf("g1 rests on %v, which could not be proved to have a value", limit)}
			}
		}
	})
	return err
}
