package verify

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/exact/factor"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/claim"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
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

// An Effort says how a checker may prove signs and identities.
type Effort bool

// The efforts.
const (
	ByAlgebra Effort = false
	Thorough  Effort = true // with the root finder as a last resort
)

// place words a point of the piece, which may be nil.
func (c *checker) place(piece *roots.Piece) (text string) {
	if piece != nil && !c.function().Free { // or else the piece may lie outside the scope
		c.m.Share(1, 2, func() { text = claim.New(c.m, c.finder(), claim.MessageDigits).Witness(*piece) })
	}
	return text
}

// decide settles a condition on the generators known to be defined.
func (c *checker) decide(condition field.Condition) Verdict {
	p := condition.P
	if condition.Allowed == interval.NotZero && c.plainlyNonZero(p) {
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
	return c.byRoots(mapped, condition.Allowed)
}

// plainlyNonZero reports whether p is a product of exponentials and inverses.
func (c *checker) plainlyNonZero(p poly.Poly) bool {
	return p.Terms() == 1 && !slices.ContainsFunc(factor.Present(p), func(v int) bool {
		return v == poly.X || c.builder.Generators[v].Kind == tower.Int
	})
}

// byRoots is the last resort: it charts a on the scope.
func (c *checker) byRoots(a field.Frac, allowed interval.Signs) (verdict Verdict) {
	if c.effort == ByAlgebra {
		return verdict
	}
	if allowed == interval.NotZero {
		_, rest := c.lazy.Factor(a)
		a = field.Frac{P: rest}
	}
	if e := c.lazy.Node(a); !e.Free {
		c.m.Share(1, 2, func() { verdict = c.signsOn(e, c.scope().Chart, allowed) })
	}
	return verdict
}

func (c *checker) signsOn(e *expr.Node, scope roots.Chart, allowed interval.Signs) Verdict {
	var seen interval.Signs
	for _, piece := range scope {
		if piece.State == roots.Outside {
			continue
		}
		for _, part := range c.finder().Roots(e, piece.Window()) {
			signs := c.finder().Signs(e, part)
			if seen |= signs; signs&allowed == 0 && piece.InDomain() {
				return Verdict{Where: c.place(&part)}
			}
		}
	}
	return Verdict{Proved: seen != 0 && seen&^allowed == 0} // a claim about no point at all proves nothing
}

// witness is a point of the domain at which p has a sign that is not allowed, for some
// constants of integration and parameters. It is nil if none is found.
func (c *checker) witness(p poly.Poly, allowed interval.Signs) (found *big.Rat) {
	points := c.field().Samples()
	c.m.Try(witnessWork, func() {
		t := c.withValues()
		c.m.Spend(p.ReadWork() + int64(p.Terms()*(len(t.Generators)+2))*rowWork)
		n, values := t.Node(p), enclose.New(c.m)
		limits := slices.DeleteFunc(expr.Partials(c.m, c.function()), func(n *expr.Node) bool { return n.From == nil && n.Op != expr.OpIf })
		limits = append(limits, towerLimits(c.m, t, c.trusted)...)
		if n.Free || slices.ContainsFunc(limits, func(limit *expr.Node) bool { return limit.Free }) {
			return
		}
		for _, point := range points {
			x := interval.Rat(point, precision)
			outside := func(limit *expr.Node) bool { return !values.Status(limit, x, precision).Defined }
			if !slices.ContainsFunc(limits, outside) && interval.SignsIn(values.Range(n, x, precision))&allowed == 0 {
				found = point
				return
			}
		}
	})
	return found
}

// withValues is the tower with a constant in place of each parameter and each free integral, which can
// have any value at one point. That is not so of an integral once the same one is taken at two arguments.
func (c *checker) withValues() *tower.Tower {
	generators := c.builder.Generators[:c.defined]
	composed := slices.ContainsFunc(generators, func(g tower.Generator) bool { return g.Form == tower.Composed && g.From == nil })
	t := new(tower.Tower)
	for k, g := range generators {
		if isIntegral(&g) && g.From == nil && !composed || g.Node.Op == expr.OpParameter {
			g = tower.Generator{Kind: tower.Exp, Arg: poly.Rat(big.NewRat(1, int64(c.twins[k]+3)))}
		}
		t.Append(c.m, g)
	}
	return t
}
