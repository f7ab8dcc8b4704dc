// Package algebra proves exact equalities, by bringing expressions to a form in
// which the common identities of exp, log and radicals are plain cancellation.
//
// A [Form] is a sum of rational multiples of products of atoms with rational
// exponents. It is not canonical (no such form is known for this class), so a
// form that is not zero proves nothing: only an enclosure shows that a value
// differs from zero.
//
// Where a sign that it needs stays unknown, a ring gives up, which unwinds.
// Callers use [budget.Meter.Try].
package algebra

import (
	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// A Real encloses one real number, more tightly as prec grows.
type Real func(prec uint) interval.Interval

// A Ring holds the atoms of forms that describe values at one place.
type Ring struct {
	m  *budget.Meter
	ev *enclose.Evaluator

	atoms      map[string]*atom
	primitives map[expr.ID]*expr.Node // see closedForm
	bases      []*atom                // in order of creation
	scope      *scope
	name       *expr.Node // the parameter that plays the part of x, if one does
	atPoint    bool       // x is one number, and does not range over an interval
	relations  []Form     // known to be zero
}

func newRing(m *budget.Meter, ev *enclose.Evaluator) *Ring {
	return &Ring{m: m, ev: ev, atoms: map[string]*atom{}, primitives: map[expr.ID]*expr.Node{}, scope: newScope(nil)}
}

// Around is the ring of functions on an open interval that holds sample. Every
// expression given to it must be defined on the whole interval, and the argument
// of each function in it must stay off, or stay on, that function's singular
// points. Signs at sample then hold throughout.
func Around(m *budget.Meter, ev *enclose.Evaluator, sample Real) *Ring {
	r := newRing(m, ev)
	r.scope.x = r.intern("x", &atom{kind: variable, real: sample, hasX: true}).form()
	return r
}

// At is the ring of values at the constant x. Every expression given to it must
// be defined there.
func At(m *budget.Meter, ev *enclose.Evaluator, x *expr.Node) *Ring {
	r := newRing(m, ev)
	r.atPoint = true
	r.scope = newScope(r.Form(x))
	return r
}

// AtRoot is the ring of values at a point x that is known only as a root of each of fs.
func AtRoot(m *budget.Meter, ev *enclose.Evaluator, x Real, fs []*expr.Node) *Ring {
	r := Around(m, ev, x)
	r.atPoint = true
	var relations []Form
	for _, f := range fs {
		m.Try(proofWork, func() {
			if n, _ := r.numerator(r.Form(f), nonZeroAtoms); len(n) > 0 {
				relations = append(relations, n)
			}
		})
	}
	r.relations, r.scope = append(r.relations, relations...), newScope(r.scope.x) // forms may be simpler now
	return r
}

// simplifyWork is the most that Simplify spends.
const simplifyWork = budget.Default / 10

// Simplify returns a constant that equals the constant e if e is defined, and is
// a number if algebra shows that e is one. It returns any other e as it is.
func Simplify(m *budget.Meter, e *expr.Node) *expr.Node {
	if e.HasX || e.Free {
		return e
	}
	result := e
	m.Try(simplifyWork, func() {
		r := At(m, enclose.New(m), expr.Zero)
		result = r.Node(r.snap(r.Form(e)))
	})
	return result
}
