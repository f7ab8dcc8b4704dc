package verify

import (
	"fmt"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/factor"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/sequence/field"
	"github.com/eisf-lang/eisf/solver/internal/sequence/tower"
)

// A checker holds the tower of a function, and what rows have added to it.
type checker struct {
	m       *budget.Meter
	effort  Effort
	builder *tower.Builder
	trusted int // the generators of the function
	defined int // the generators known to be defined on the domain

	lazy  *field.Field // of the first len(twins) generators; most rows of the paper's need none
	twins []int

	parts  []*expr.Node // of the function
	whole  *expr.Node   // their sum
	prover *roots.Finder
	scoped *Scope

	reaching   map[expr.ID]bool // integrals known to be defined throughout the scope
	scratch    *tower.Builder   // for integrands, each in its own x
	operations map[expr.ID]map[operation][]*expr.Node
}

func newChecker(m *budget.Meter, effort Effort) *checker {
	c := &checker{
		m: m, effort: effort, builder: tower.NewBuilder(m), scratch: tower.NewBuilder(m),
		reaching: map[expr.ID]bool{}, operations: map[expr.ID]map[operation][]*expr.Node{},
	}
	c.lazy = field.New(m, &c.builder.Tower)
	return c
}

// trust lowers a part of the function, and so limits the domain.
func (c *checker) trust(n *expr.Node) (poly.Poly, error) {
	p, err := c.builder.Lower(n)
	c.trusted = len(c.builder.Generators)
	c.defined = c.trusted
	c.parts, c.reaching[n.ID] = append(c.parts, n), true
	return p, err
}

// function is defined where all that has been trusted is.
func (c *checker) function() *expr.Node {
	if c.whole == nil {
		c.whole = expr.Sum(c.parts...)
	}
	return c.whole
}

func (c *checker) finder() *roots.Finder {
	if c.prover == nil {
		c.prover = roots.NewFinder(c.m)
	}
	return c.prover
}

// admit lowers a part of a row, and checks that it is defined on the whole domain.
func (c *checker) admit(n *expr.Node) (poly.Poly, *flaw) {
	p, err := c.builder.Lower(n)
	if err != nil {
		return p, &flaw{text: "is " + err.Error()}
	}
	if problem := c.reached(n); problem != nil {
		return p, problem
	}
	for c.defined < len(c.builder.Generators) {
		g := c.builder.Generators[c.defined]
		for _, condition := range field.Conditions(c.m, &g) {
			if verdict := c.decide(condition); !verdict.Proved {
				return p, undefined(g.Node, verdict.Where)
			}
		}
		c.defined++
	}
	return p, nil
}

func undefined(n *expr.Node, where string) *flaw {
	if where == "" {
		return &flaw{fmt.Sprintf("uses %v, which could not be proved defined wherever the function is", n), true}
	}
	return &flaw{text: fmt.Sprintf("uses %v, which is undefined or singular %s", n, where)}
}

// field is that of the generators known to be defined.
func (c *checker) field() *field.Field {
	for k := len(c.twins); k < c.defined; k++ {
		c.twins = append(c.twins, c.twin(k))
		c.lazy.Take(c.twins[k])
	}
	return c.lazy
}

func (c *checker) emptyDomain() error {
	if c.lazy.Empty() {
		return fmt.Errorf("%w: there is no interval on which its whole tower has values", tower.ErrUndefined)
	}
	return nil
}

// twin finds the integral that generator k, which a row has added, stands for. It is k
// itself if there is none. Two free integrals of the function stay apart, as each has
// its own constant.
func (c *checker) twin(k int) int {
	g := &c.builder.Generators[k]
	if k < c.trusted || !isIntegral(g) {
		return k
	}
	same := func(p, q poly.Poly) bool { return c.lazy.IsZero(c.lazy.Map(poly.Sub(c.m, p, q))) }
	for j := range k {
		c.m.Spend(rowWork)
		switch other := &c.builder.Generators[j]; {
		case !isIntegral(other) || other.Form != g.Form || (other.From == nil) != (g.From == nil):
		case !same(g.Arg, other.Arg) || !same(g.Operand, other.Operand):
		case g.From == nil && j < c.trusted && (g.Form == tower.Core || c.sameBody(other.Body, g.Body)):
			return j
		case g.From != nil && same(*g.From, *other.From) && c.sameBody(other.Node.Body, g.Node.Body):
			return j
		}
	}
	return k
}

func isIntegral(g *tower.Generator) bool {
	return g.Kind == tower.Int && (g.Form == tower.Core || g.Form == tower.Composed)
}

// translation lowers the generators of t, and returns the map from its polynomials to
// those of the checker's tower.
func (c *checker) translation(t *tower.Tower, lower func(*expr.Node) (poly.Poly, *flaw)) (func(poly.Poly) (poly.Poly, *flaw), *flaw) {
	numbers := make([]int, len(t.Generators))
	renames, moves := true, false
	taken := map[int]bool{}
	for k := range t.Generators {
		p, problem := lower(t.Generators[k].Node)
		if problem != nil {
			return nil, problem
		}
		j := p.Top()
		renames = renames && j != poly.X && !taken[j] && poly.Equal(c.m, p, poly.Var(j, 1)) &&
			c.builder.Generators[j].Kind == t.Generators[k].Kind
		numbers[k], taken[j], moves = j, true, moves || j != k
	}
	return func(p poly.Poly) (poly.Poly, *flaw) {
		switch {
		case !renames || hasStrayInverse(t, p):
			c.m.Spend(p.ReadWork() + int64(p.Terms()*(len(numbers)+2))*rowWork)
			return lower(t.Node(p))
		case moves:
			return p.Rename(c.m, numbers), nil
		}
		return p, nil
	}, nil
}

// hasStrayInverse reports whether p has a negative power of anything but an exponential.
func hasStrayInverse(t *tower.Tower, p poly.Poly) bool {
	return slices.ContainsFunc(factor.Present(p), func(v int) bool {
		if v != poly.X && t.Generators[v].Kind == tower.Exp {
			return false
		}
		low, _ := p.Span(v)
		return low < 0
	})
}
