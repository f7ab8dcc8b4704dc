package solver

import (
	"context"
	"strconv"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/sequence/tower"
)

// ErrUndefined reports an expression that plainly has a value nowhere, such as
// inv(x - x) or log(-1). The error that wraps it names the part at fault.
var ErrUndefined = tower.ErrUndefined

// ErrNotExpInt reports an expression that has no tower, and so no sequence, such as
// sin(x). The error that wraps it names the part at fault.
var ErrNotExpInt = tower.ErrNotExpInt

// A Tower is the generators f1, f2 ... of an expression, with the expression as a
// polynomial in them. It is immutable.
type Tower struct {
	tower  *tower.Tower
	normal poly.Poly
	origin *Tower // the paper's tower, if a strategy has put this one in its place
}

// Normalize finds the tower and normal form of e, by the paper's algorithm ET.
func Normalize(ctx context.Context, e Expr, opts Options) (*Tower, error) {
	return inTower(ctx, e, opts, func(_ *budget.Meter, t *Tower) *Tower { return t })
}

// inTower normalises e and runs job on the result, all within one budget.
func inTower[T any](ctx context.Context, e Expr, opts Options, job func(*budget.Meter, *Tower) T) (result T, err error) {
	var undefined error
	err = opts.run(ctx, func(m *budget.Meter) {
		t := new(Tower)
		if t.tower, t.normal, undefined = tower.Normalize(m, e.node); undefined == nil {
			result = job(m, t)
		}
	}, e)
	if err == nil {
		err = undefined
	}
	return result, err
}

// Rank is the depth to which the generators nest.
func (t *Tower) Rank() int { return t.tower.Rank() }

// Normal is the expression as a polynomial in x and the generators.
func (t *Tower) Normal() Poly { return t.poly(t.normal) }

// Generators lists f1, f2 ..., by rank. One that cancels out of the normal form
// is listed too, since it still limits the domain.
func (t *Tower) Generators() []Generator {
	list := make([]Generator, len(t.tower.Generators))
	for k := range list {
		g := &t.tower.Generators[k]
		list[k] = Generator{
			Name: "f" + strconv.Itoa(k+1), Kind: g.Kind.String(), Arg: t.poly(g.Arg), Rank: g.Rank,
			Definition: t.tower.Definition(k), number: k,
		}
	}
	return list
}

// Bytes is about the memory that t takes.
func (t *Tower) Bytes() int { return int(t.tower.Bytes() + t.normal.Bytes()) }

func (t *Tower) poly(p poly.Poly) Poly { return Poly{p, t.tower} }

// A Generator is one level of a tower.
type Generator struct {
	Name string // "f1", "f2" ...
	// Kind is "exp", "int" or "inv". The generator is that function of Arg, with
	// its own constant for an int, and with either sign for an odd root.
	Kind string
	Arg  Poly
	Rank int
	// Definition is .ei text in x and the earlier generators: "int(f1)", "log(x)".
	Definition string

	number int
}

// LaTeX is the definition, in pieces as for [Poly.LaTeX].
func (g Generator) LaTeX() []string { return g.Arg.tower.LaTeX(g.number) }

// Expr is the generator as an expression in x.
func (g Generator) Expr() Expr { return Expr{g.Arg.tower.Generators[g.number].Node} }

// A Poly is a polynomial in x and the generators of a tower, with rational
// coefficients. Only generators of kind "exp" have negative powers.
type Poly struct {
	poly  poly.Poly
	tower *tower.Tower
}

// String is p as .ei text, collected by generator: "(2*x^2 - x)*f2 + f1".
func (p Poly) String() string { return p.poly.String() }

// Expanded is p as .ei text, term by term: "2*x^2*f2 - x*f2 + f1".
func (p Poly) Expanded() string { return p.poly.Expanded() }

// LaTeX is p for math mode, collected as by [Poly.String], in one piece for each
// term. Join the pieces with nothing between them, or with a line break.
func (p Poly) LaTeX() []string { return p.poly.LaTeX() }

// Terms is the number of terms of [Poly.Expanded]; 0 has none.
func (p Poly) Terms() int { return p.poly.Terms() }

// IsZero reports whether p has no terms. Others can be zero in disguise, as
// exp(x)*exp(-x) - 1 is.
func (p Poly) IsZero() bool { return p.poly.IsZero() }

// IsOne reports whether p is written 1.
func (p Poly) IsOne() bool { return p.poly.IsOne() }

// Expr is p as an expression in x. It is defined wherever the tower is, and
// perhaps beyond: a generator that is not in p does not limit it.
func (p Poly) Expr() Expr { return Expr{p.tower.Node(p.poly)} }
