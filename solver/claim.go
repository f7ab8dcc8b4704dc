package solver

import (
	"fmt"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// A Relation is one of "<", "<=", ">", ">=", "==" and "!=".
type Relation string

func (r Relation) signs() (interval.Signs, error) {
	signs, known := expr.Relations[string(r)]
	if !known {
		return 0, fmt.Errorf("there is no relation %q", r)
	}
	return signs, nil
}

// A Claim is an immutable statement about x. At each point it is true, or false, or has no
// value. The zero Claim is not valid.
type Claim struct{ node *expr.Node }

// Compare is the claim that a is in the relation to b. It has a value where both have.
func Compare(a Expr, rel Relation, b Expr) (Claim, error) {
	signs, err := rel.signs()
	if err != nil {
		return Claim{}, err
	}
	return Claim{expr.Compare(a.node, signs, b.node)}, nil
}

// And is false where c or one of the others is, even if the rest have no value, and true where all are.
func (c Claim) And(others ...Claim) Claim { return c.join(expr.OpAll, others) }

// Or is true where c or one of the others is, even if the rest have no value, and false where all are.
func (c Claim) Or(others ...Claim) Claim { return c.join(expr.OpAny, others) }

// Implies is true where c is false or the conclusion is true.
func (c Claim) Implies(conclusion Claim) Claim { return Claim{expr.Not(c.node)}.Or(conclusion) }

func (c Claim) join(op expr.Op, others []Claim) Claim {
	parts := []*expr.Node{c.node}
	for _, other := range others {
		parts = append(parts, other.node)
	}
	return Claim{expr.Join(op, parts...)}
}

// If is a where c is true and b where it is false. Each need only have a value there.
func If(c Claim, a, b Expr) Expr { return Expr{expr.If(c.node, a.node, b.node)} }
