package verify

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/sequence/field"
	"github.com/eisf-lang/eisf/solver/internal/sequence/tower"
)

const (
	precision   = 256 // of the search for a point at which a claim fails
	witnessWork = budget.Default / 20
)

// A Verdict on a claim is a proof, a place where it fails, or neither.
type Verdict struct {
	Proved bool
	Where  string // as in "at x = 0"
}

// An Oracle decides whether e, which has no free integral, has no signs but allowed
// wherever it is defined. It is the last resort.
type Oracle func(m *budget.Meter, e *expr.Node, allowed field.Signs) Verdict

// decide settles a condition on the generators known to be defined.
func (c *checker) decide(condition field.Condition) Verdict {
	p := condition.P
	if condition.Allowed == field.NotZero && c.plainlyNonZero(p) {
		return Verdict{Proved: true}
	}
	f := c.field()
	mapped := f.Map(p)
	switch {
	case f.Holds(mapped, condition.Allowed):
		return Verdict{Proved: true}
	case f.IsZero(mapped):
		return Verdict{Where: "everywhere"}
	}
	if point := c.witness(p, condition.Allowed); point != nil {
		return Verdict{Where: "at x = " + point.RatString()}
	}
	return c.askOracle(mapped, condition.Allowed)
}

// plainlyNonZero reports whether p is a product of exponentials and inverses.
func (c *checker) plainlyNonZero(p poly.Poly) bool {
	return p.Terms() == 1 && !slices.ContainsFunc(field.Present(p), func(v int) bool {
		return v == poly.X || c.builder.Generators[v].Kind == tower.Int
	})
}

func (c *checker) askOracle(a field.Frac, allowed field.Signs) Verdict {
	if c.oracle == nil {
		return Verdict{}
	}
	if allowed == field.NotZero {
		_, rest := c.lazy.Factor(a)
		a = field.Frac{P: rest}
	}
	// A power 0 brings a domain and nothing else. Without all of it, a proof still
	// stands, but a failure may lie outside.
	factors, whole := []*expr.Node{c.lazy.Node(a)}, true
	for _, limit := range c.limits(&c.builder.Tower) {
		if whole = whole && !limit.Free; !limit.Free {
			factors = append(factors, expr.Pow(limit, 0))
		}
	}
	if factors[0].Free {
		return Verdict{}
	}
	verdict := c.oracle(c.m, expr.Product(factors...), allowed)
	if !whole {
		verdict.Where = ""
	}
	return verdict
}

// limits lists expressions that are all defined just on the domain. t has the
// generators of the checker's tower.
func (c *checker) limits(t *tower.Tower) (list []*expr.Node) {
	for k := range c.trusted {
		g := &t.Generators[k]
		conditions := field.Conditions(c.m, g)
		if len(conditions) > 0 || g.From != nil || g.Form == tower.Composed {
			list = append(list, g.Node)
		}
		for _, condition := range conditions {
			if g.Kind != tower.Inv && condition.Allowed == field.NotZero {
				list = append(list, expr.Inv(t.Node(condition.P)))
			}
		}
	}
	return append(list, c.own...)
}

// witness is a point of the domain at which p has a sign that is not allowed, for some
// constants of integration. It is nil if none is found.
func (c *checker) witness(p poly.Poly, allowed field.Signs) (found *big.Rat) {
	points := c.field().Samples()
	c.m.Try(witnessWork, func() {
		t := c.withValues()
		c.m.Spend(p.ReadWork() + int64(p.Terms()*(len(t.Generators)+2))*rowWork)
		n, limits, values := t.Node(p), c.limits(t), enclose.New(c.m)
		if n.Free || slices.ContainsFunc(limits, func(limit *expr.Node) bool { return limit.Free }) {
			return
		}
		for _, point := range points {
			x := interval.Rat(point, precision)
			outside := func(limit *expr.Node) bool { return !values.Status(limit, x, precision).Defined }
			if !slices.ContainsFunc(limits, outside) && field.SignsIn(values.Range(n, x, precision))&allowed == 0 {
				found = point
				return
			}
		}
	})
	return found
}

// withValues is the tower with a constant in place of each free integral, which can
// have any value at one point. That is not so once the same one is taken at two arguments.
func (c *checker) withValues() *tower.Tower {
	generators := c.builder.Generators[:c.defined]
	composed := slices.ContainsFunc(generators, func(g tower.Generator) bool { return g.Form == tower.Composed && g.From == nil })
	t := new(tower.Tower)
	for k, g := range generators {
		if isIntegral(&g) && g.From == nil && !composed {
			g = tower.Generator{Kind: tower.Exp, Arg: poly.Rat(big.NewRat(1, int64(c.twins[k]+3)))}
		}
		t.Append(c.m, g)
	}
	return t
}
