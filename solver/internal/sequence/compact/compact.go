// Package compact searches for a short semi-Fourier sequence.
//
// A row is fixed by the derivative before it and one choice: the unit that multiplies
// that. So the search moves between polynomials of a [field.Field], each stripped of the
// factors that have no zero. The moves that guarantee an end are the paper's, with more
// freedom: follow the sequence of one coefficient until that coefficient is gone
// (moves.go). Other moves are tried for luck (ventures.go). A greedy descent finds a first
// sequence (search.go), and ever wider beams try to beat it (beam.go). Only counted work limits them, so the result is deterministic.
package compact

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/sequence/etsf"
	"github.com/eisf-lang/eisf/solver/internal/sequence/field"
	"github.com/eisf-lang/eisf/solver/internal/sequence/verify"
)

// A Result is a sequence, in a tower of its own.
type Result struct {
	Normal verify.Written
	Rows   []etsf.Row
}

// Solve is the shortest sequence of e that it finds with about the given work, or nil.
// Writing it out and verifying it take work besides.
func Solve(m *budget.Meter, e verify.Written, work int64) *Result {
	var s *searcher
	m.Try(work, func() {
		if s = newSearcher(m, e); !s.f.Empty() {
			s.run()
		}
	})
	if s == nil {
		return nil
	}
	for _, found := range slices.Backward(s.found) {
		var result *Result
		var failure error
		if m.Try(m.Left()/4*3, func() {
			s.guide = found.guide
			for _, verbatim := range []bool{false, true} {
				result = s.write(found.path, verbatim)
				if failure = verify.Sequence(m, e, result.Normal, result.Rows, verify.ByAlgebra); failure == nil {
					return
				}
			}
		}) && failure == nil {
			return result
		}
	}
	return nil
}

func newSearcher(m *budget.Meter, e verify.Written) *searcher {
	f := field.New(m, e.Tower)
	for k := range e.Tower.Generators {
		f.Take(k)
	}
	if x := poly.Var(poly.X, 1); f.Plain(x) {
		f.Unit(x)
	}
	return &searcher{m: m, f: f, degrees: f.Degrees(), sides: f.Signs(field.Frac{P: poly.Var(poly.X, 1)}), source: e.P, start: f.Map(e.P), plans: map[planKey]attempt{}}
}

// write follows a path again, and writes its rows in a tower.
func (s *searcher) write(p *path, verbatim bool) *Result {
	f, export := s.f, s.f.Export(verbatim)
	next, atoms := s.start, []*field.Atom(nil)
	var normal poly.Poly
	if verbatim {
		normal = export.Copy(s.source)
	} else {
		normal = export.Poly(s.lowest(next, nil))
	}
	var rows []etsf.Row
	for _, h := range p.multipliers() {
		atoms = recent(atoms, h.Atoms(), f.Atoms(), p.length)
		g := s.lowest(f.Mul(next, h), atoms)
		// A short row gets coefficients with no common factor.
		scale := big.NewRat(1, 1)
		if g.P.Terms() <= maxPassingTerms {
			scale, _ = g.P.Primitive(s.m)
		}
		if scale.Inv(scale); h.P.Lead().Coeff.Sign() < 0 {
			scale.Neg(scale)
		}
		g, h = f.Scale(g, scale), f.Scale(h, scale)
		rows = append(rows, etsf.Row{G: export.Poly(g), H: export.Poly(h)})
		s.m.Hold(rows[len(rows)-1].Bytes())
		next = f.D(g)
	}
	sorted, numbers := export.Tower.Sorted(s.m)
	for i, row := range rows {
		rows[i] = etsf.Row{G: row.G.Rename(s.m, numbers), H: row.H.Rename(s.m, numbers)}
	}
	return &Result{verify.Written{Tower: sorted, P: normal.Rename(s.m, numbers)}, rows}
}

// lowest is a in lowest terms.
func (s *searcher) lowest(a field.Frac, atoms []*field.Atom) field.Frac {
	return s.f.Cancel(s.reduce(a), atoms...)
}
