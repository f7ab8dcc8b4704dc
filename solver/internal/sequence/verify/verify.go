// Package verify checks rows against the paper's definition of a semi-Fourier
// sequence. It shares arithmetic with the solver and none of its recursion.
//
// The function and the rows go into one tower. The generators that the function
// brings set the domain. Each one that a row adds must be proved defined on all of
// it before anything is concluded from it, so no row can vouch for itself.
package verify

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/sequence/etsf"
	"github.com/eisf-lang/eisf/solver/internal/sequence/field"
	"github.com/eisf-lang/eisf/solver/internal/sequence/tower"
)

// A Failure names the first part of a row that is wrong, or not proved right.
type Failure struct {
	Row       int // from 0
	InH       bool
	Undecided bool
	Reason    string
}

func (f *Failure) Error() string { return f.Reason }

// A Row is a pair of expressions.
type Row = roots.Row

// A Written is a polynomial with its tower.
type Written struct {
	Tower *tower.Tower
	P     poly.Poly
}

// Block checks rows for e. The error is a [*Failure], or [tower.ErrUndefined] if the
// tower of e is defined nowhere.
func Block(m *budget.Meter, e *expr.Node, rows []Row, effort Effort) error {
	c := newChecker(m, effort)
	normal, err := c.trust(e)
	if err != nil {
		return err
	}
	return c.check(normal, len(rows), func(i int, inH bool) (poly.Poly, *flaw) {
		if inH {
			return c.admit(rows[i].H)
		}
		return c.admit(rows[i].G)
	})
}

// Sequence is [Block] for rows that are polynomials in the tower of result. It also
// checks that result is the same function as e, and that the two towers are defined on the same set.
func Sequence(m *budget.Meter, e, result Written, rows []etsf.Row, effort Effort) error {
	c := newChecker(m, effort)
	var undefined error
	from, _ := c.translation(e.Tower, func(n *expr.Node) (p poly.Poly, _ *flaw) {
		if undefined == nil {
			p, undefined = c.trust(n)
		}
		return p, nil
	})
	if undefined != nil {
		return undefined
	}
	normal, _ := from(e.P)
	translate, problem := c.translation(result.Tower, c.admit)
	if problem == nil {
		var same poly.Poly
		if same, problem = translate(result.P); problem == nil {
			problem = c.equal(same, normal, "the function")
		}
	}
	if problem == nil && result.Tower != e.Tower && !keepsDomain(m, e.Tower, result.Tower, effort) {
		problem = &flaw{"could not be proved undefined wherever the function is", true}
	}
	if problem != nil {
		return c.failure(0, false, "the normal form", problem)
	}
	return c.check(normal, len(rows), func(i int, inH bool) (poly.Poly, *flaw) {
		if inH {
			return translate(rows[i].H)
		}
		return translate(rows[i].G)
	})
}

// keepsDomain reports whether source is proved to be defined wherever result is. Its work is
// not counted against that of the rows.
func keepsDomain(m *budget.Meter, source, result *tower.Tower, effort Effort) (keeps bool) {
	limiting := slices.DeleteFunc(slices.Clone(source.Generators), func(g tower.Generator) bool { return !field.Limits(m, &g) })
	if len(limiting) == 0 {
		return true
	}
	m.Aside(func() {
		c := newChecker(m, effort)
		keeps = !slices.ContainsFunc(result.Generators, func(g tower.Generator) bool {
			_, err := c.trust(g.Node)
			return err != nil
		}) && !slices.ContainsFunc(limiting, func(g tower.Generator) bool {
			_, problem := c.admit(g.Node)
			return problem != nil
		})
	})
	return keeps
}

// A flaw is what is wrong with a part of a row, as the rest of a sentence about it.
type flaw struct {
	text      string
	undecided bool
}

func (c *checker) failure(row int, inH bool, subject string, problem *flaw) error {
	if err := c.emptyDomain(); err != nil {
		return err
	}
	return &Failure{Row: row, InH: inH, Undecided: problem.undecided, Reason: subject + " " + problem.text}
}

// check is the definition: e*h1 = g1, D(gk)*h(k+1) = g(k+1), D(gm) = 0, and no h is zero.
func (c *checker) check(e poly.Poly, rows int, part func(i int, inH bool) (poly.Poly, *flaw)) error {
	if rows == 0 {
		return &Failure{Reason: "g1 is missing: a sequence has at least one row"}
	}
	d := c.builder.Derivation(c.m)
	name := "the function"
	for i := range rows {
		gName, hName := fmt.Sprint("g", i+1), fmt.Sprint("h", i+1)
		c.m.Spend(rowWork)
		h, problem := part(i, true)
		if problem == nil {
			problem = c.nonZero(h)
		}
		if problem != nil {
			return c.failure(i, true, hName, problem)
		}
		if !h.IsOne() {
			name += " times " + hName
		}
		g, problem := part(i, false)
		if problem == nil {
			problem = c.equal(g, poly.Mul(c.m, e, h), name)
		}
		if problem != nil {
			return c.failure(i, false, gName, problem)
		}
		e, name = d.Of(g), "the derivative of "+gName
	}
	if problem := c.equal(e, poly.Poly{}, "0"); problem != nil {
		problem.text += ", as it must be in the last row"
		return c.failure(rows-1, false, name, problem)
	}
	return cmp.Or(c.emptyDomain(), c.constantsHold())
}

const rowWork = 500

// equal checks that p is q, which has that name.
func (c *checker) equal(p, q poly.Poly, name string) *flaw {
	if poly.Identical(c.m, p, q) {
		return nil
	}
	difference := poly.Sub(c.m, p, q)
	switch {
	case c.isZero(difference):
		return nil
	case difference.Rational() != nil || c.witness(difference, interval.Zero) != nil:
		return &flaw{text: "is not " + name}
	case c.byRoots(c.field().Map(difference), interval.Zero).Proved:
		return nil
	}
	return &flaw{"could not be proved equal to " + name, true}
}

func (c *checker) isZero(p poly.Poly) bool {
	return p.IsZero() || c.field().IsZero(c.field().Map(p))
}

func (c *checker) nonZero(h poly.Poly) *flaw {
	switch verdict := c.decide(field.Condition{P: h, Allowed: interval.NotZero}); {
	case verdict.Proved:
		return nil
	case verdict.Where != "":
		return &flaw{text: "is zero " + verdict.Where}
	}
	return &flaw{"could not be proved to have no zero where the function is defined", true}
}
