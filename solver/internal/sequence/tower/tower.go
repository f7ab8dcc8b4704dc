// Package tower is the paper's algorithm ET: it writes an expression as a
// polynomial in x and a tower of generators, each the exp, int or inv of a
// polynomial in the ones before it.
//
// Built-in functions become generators of these three kinds. A generator depends
// only on normal forms, never on how its argument was written, so lowering its
// [Generator.Node] or its definition gives the same generator again.
package tower

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/expr"
)

// A Kind says how the derivative of a generator follows from its argument.
type Kind uint8

// The kinds, in the order that breaks a tie of ranks.
const (
	Exp Kind = iota // D(f) = f*D(Arg), and f is never 0
	Int             // D(f) = Arg
	Inv             // f*Arg = 1
)

func (k Kind) String() string { return [...]string{"exp", "int", "inv"}[k] }

// A Form says which function of its kind a generator is.
type Form uint8

// The forms. All but Core and OddRoot are of kind Int.
const (
	Core      Form = iota // exp(Arg), inv(Arg), or int(Arg) from From if that is set
	Call                  // Fn(Params..., Operand)
	Composed              // the integral of Body, from From if that is set, taken at Operand
	OddRoot               // Fn(Params..., Operand), which is ±exp(Arg)
	Pi                    // the constant
	ZeroPower             // 0^Operand, for a constant Operand whose sign is not known
	Opaque                // Body, a parameter, or a constant that has no tower of its own
)

// A Generator is one level of a tower. Its polynomials are in earlier generators,
// and have no negative powers.
type Generator struct {
	Kind Kind
	Form Form
	Arg  poly.Poly
	// Rank is 1 more than the highest rank in Arg, Operand and From.
	Rank int

	Fn      *expr.Function
	Params  []*big.Rat
	Operand poly.Poly
	From    *poly.Poly
	Body    *expr.Node // in normal form, and in its own x

	// Node is the generator as an expression in x.
	Node *expr.Node

	power *power // if it is written as one
}

// Parts lists the polynomials on which g depends.
func (g *Generator) Parts() []poly.Poly {
	if g.From != nil {
		return []poly.Poly{g.Arg, g.Operand, *g.From}
	}
	return []poly.Poly{g.Arg, g.Operand}
}

// A Tower is a list of generators. Those that cancel out of the normal form are
// in it too, since they still limit the domain.
type Tower struct {
	Generators []Generator
}

// Normalize is algorithm ET. It finds the tower of e, in the order of [Tower.Sorted],
// and the normal form of e in it. The error is that of [Builder.Lower].
func Normalize(m *budget.Meter, e *expr.Node) (*Tower, poly.Poly, error) {
	return NewBuilder(m).normalize(e)
}

// Append adds g, whose polynomials are in t, and returns it as a polynomial. It
// sets g's Rank and Node.
func (t *Tower) Append(m *budget.Meter, g Generator) poly.Poly {
	m.Hold(generatorBytes)
	g.Rank = 1
	for _, p := range g.Parts() {
		m.Hold(p.Bytes())
		for _, k := range p.Generators() {
			g.Rank = max(g.Rank, t.Generators[k].Rank+1)
		}
	}
	g.power = t.powerOf(m, &g)
	g.Node = t.generatorNode(m, &g)
	t.Generators = append(t.Generators, g)
	return poly.Var(len(t.Generators)-1, 1)
}

// Rank is the highest rank of a generator.
func (t *Tower) Rank() (rank int) {
	for i := range t.Generators {
		rank = max(rank, t.Generators[i].Rank)
	}
	return rank
}

// Bytes is about the memory that t takes.
func (t *Tower) Bytes() (total int64) {
	for i := range t.Generators {
		total += generatorBytes
		for _, p := range t.Generators[i].Parts() { // and the same again as nodes
			total += 2*p.Bytes() + 3*factorBytes*int64(p.Terms())
		}
	}
	return total
}

// Derivation is the paper's D on the polynomials of t.
func (t *Tower) Derivation(m *budget.Meter) *poly.Derivation {
	var d *poly.Derivation
	d = poly.NewDerivation(m, func(k int) poly.Poly {
		switch g := &t.Generators[k]; g.Kind {
		case Exp:
			return poly.Shift(m, d.Of(g.Arg), k, 1)
		case Inv:
			return poly.Shift(m, poly.Neg(m, d.Of(g.Arg)), k, 2)
		default:
			return g.Arg
		}
	})
	return d
}
