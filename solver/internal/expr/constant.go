package expr

import (
	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// The kinds of [Constant], by the built-ins that write them.
const (
	Solution = "solution" // the one root of Of from Lo to Hi
	Improper = "int"      // the integral of Of from Lo to Hi
)

// A Constant is a number that is proved to exist, and has no closed form.
type Constant struct {
	Kind   string
	Of     *Node // in its own x
	Lo, Hi *Node // nil is infinite
	// Enclose narrows as prec grows. It may be called on any goroutine.
	Enclose func(m *budget.Meter, prec uint) interval.Interval
}

// Node is c as an expression.
func (c Constant) Node() *Node { return seal(&Node{Op: OpConstant, Constant: &c}) }

// identify adds to content all that tells c from other constants.
func (c *Constant) identify(content []byte) []byte {
	content = append(content, c.Kind...)
	for _, part := range []*Node{c.Of, c.Lo, c.Hi} {
		var id ID
		if part != nil {
			id = part.ID
		}
		content = append(content, id[:]...)
	}
	return content
}
