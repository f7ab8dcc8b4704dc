package algebra

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

type kind uint8

const (
	variable    kind = iota // x
	named                   // a constant known by its enclosures, such as pi
	base                    // body, which is positive: a prime, a sum, or minus an atom
	exponential             // exp(body), for a monomial body
	logarithm               // log(body), for a positive atom body
	applied                 // node, a call, an integral or a high power of x, at body
)

// An atom is a quantity that a ring treats as an unknown. Only a positive atom
// takes an exponent that is not whole.
type atom struct {
	id    int
	kind  kind
	body  Form
	node  *expr.Node // named (nil if it has no text) and applied
	real  Real       // variable and named
	hasX  bool
	moves bool // there is a parameter in it
	waves bool // there is a sine or cosine in it

	values map[uint]interval.Interval // by precision
	text   *expr.Node
}

const atomBytes = 1024

// intern returns the atom with that key, which is a if there was none.
func (r *Ring) intern(key string, a *atom) *atom {
	if known, ok := r.atoms[key]; ok {
		return known
	}
	r.m.Spend(int64(500 + len(key)))
	r.m.Hold(atomBytes)
	a.id, a.hasX, a.values = len(r.atoms), a.hasX || a.body.hasX(), map[uint]interval.Interval{}
	a.waves = a.isWave() || a.body.has(func(part *atom) bool { return part.waves })
	a.moves = a.moves || a.body.Moves()
	r.atoms[key] = a
	if a.kind == base {
		r.bases = append(r.bases, a)
	}
	return a
}

// compound is the atom of that kind over body.
func (r *Ring) compound(k kind, body Form) *atom {
	return r.intern(string(rune('0'+k))+body.Key(), &atom{kind: k, body: body})
}

func (a *atom) form() Form { return a.to(ratOne) }

// to is a^n, with no reduction.
func (a *atom) to(n *big.Rat) Form { return Form{{ratOne, monomial{{a, n}}}} }

// Constant is a number known only by its enclosures. Equal names are the same number.
func (r *Ring) Constant(name string, value Real) Form {
	return r.intern("constant "+name, &atom{kind: named, real: value}).form()
}

// positive returns a or -a as an atom, whichever is positive. a must not be zero.
func (r *Ring) positive(a *atom) *atom {
	if a.kind == base || a.kind == exponential || r.mustSign(a.form()) > 0 {
		return a
	}
	return r.compound(base, a.form().Neg())
}
