package sema

import (
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

// A Chain is a claim that is one inequality, or a few in a row as in `a < b <= c`.
type Chain struct {
	Sides     []solver.Expr
	Relations []solver.Relation // each between a side and the next
}

// Claim is that all the links of c hold.
func (c Chain) Claim() solver.Claim {
	links := make([]Claim, len(c.Relations))
	for i, rel := range c.Relations {
		links[i].AtPoints, _ = solver.Compare(c.Sides[i], rel, c.Sides[i+1])
	}
	return Join(syntax.And, links).AtPoints
}

// Comparison is the text of the claim if that has no connective, and nil otherwise.
func (a *Assert) Comparison() *syntax.Comparison { return comparison(a.Syntax.Claim) }

func comparison(c syntax.Claim) *syntax.Comparison {
	if paren, ok := c.(*syntax.ParenClaim); ok {
		return comparison(paren.X)
	}
	found, _ := c.(*syntax.Comparison)
	return found
}

// newChain is nil unless the claim, which has these sides and counts no roots, is a chain.
func newChain(claim syntax.Claim, sides []solver.Expr) *Chain {
	const mostSides = 5
	c := comparison(claim)
	if c == nil || len(sides) > mostSides {
		return nil
	}
	chain := &Chain{Sides: sides}
	for _, op := range c.Ops {
		if op.Text == "==" || op.Text == "!=" {
			return nil
		}
		chain.Relations = append(chain.Relations, solver.Relation(op.Text))
	}
	return chain
}
