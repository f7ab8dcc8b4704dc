package compact

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/exact/factor"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/sequence/field"
)

const (
	maxRecent       = 4         // divisors of earlier rows that are tried on later ones
	maxContentTerms = 300       // of a polynomial whose content is sought
	maxPassingTerms = 60        // of one that gets a state in the middle of a plan
	signWork        = 2_000_000 // for one proof that a polynomial has no zero
	plannedRowWork  = 200       // more than its bytes, so that work bounds memory too
	stateWork       = 2000
)

// A path lists the multipliers of the rows so far, the last first. The empty one is nil.
type path struct {
	h      field.Frac
	before *path
	length int
}

func (p *path) len() int {
	if p == nil {
		return 0
	}
	return p.length
}

func (p *path) then(h field.Frac) *path { return &path{h, p, p.len() + 1} }

func (p *path) multipliers() plan {
	list := make(plan, p.len())
	for ; p != nil; p = p.before {
		list[p.length-1] = p.h
	}
	return list
}

// A state is a path, with the derivative of its last row as unit*rest.
type state struct {
	path   *path
	unit   field.Frac
	rest   poly.Poly     // 0 if the path is a whole sequence
	recent []*field.Atom // the divisors that the search has brought in lately
	slope  *field.Frac   // D(rest), once known
	size   float64       // a guess at the number of rows to come, or 0 until one is needed
}

func (st *state) done() bool { return st.rest.IsZero() }

// recent is the last n atoms of old and added that are not among those of the domain.
func recent(old, added, domain []*field.Atom, n int) []*field.Atom {
	for _, atom := range added {
		if !slices.Contains(old, atom) && !slices.Contains(domain, atom) {
			old = append(slices.Clip(old), atom)
		}
	}
	return old[max(0, len(old)-n):]
}

// stateOf is the state in which a is to be multiplied next. If one more row can end the
// sequence, the state is past that row.
func (s *searcher) stateOf(before *path, a field.Frac, atoms []*field.Atom, how style) *state {
	s.m.Spend(stateWork)
	st := &state{path: before, recent: atoms}
	if a = s.reduce(a); a.P.IsZero() {
		if before == nil {
			st.path = before.then(field.One)
		}
		return st
	}
	st.unit, st.rest = s.f.Factor(a, atoms...)
	if how == dividing && !s.isConstant(st.rest) {
		s.divideOut(st)
	}
	if s.isConstant(st.rest) {
		return &state{path: before.then(s.f.Pow(st.unit, -1))}
	}
	return st
}

func (s *searcher) reduce(a field.Frac) field.Frac {
	if s.guide.keepsRadicals {
		return a
	}
	return s.f.Reduce(a)
}

func (s *searcher) isConstant(p poly.Poly) bool {
	return !slices.ContainsFunc(factor.Present(p), func(v int) bool { return !s.f.IsConstant(v) })
}

// divideOut moves the factors of st.rest that plainly have no zero into st.unit.
func (s *searcher) divideOut(st *state) {
	move := func(divisor, quotient poly.Poly) bool {
		if s.isConstant(divisor) || !s.isPlain(divisor) {
			return false
		}
		unit := s.f.Unit(divisor)
		st.unit, st.rest = s.f.Mul(st.unit, unit), quotient
		st.recent = recent(st.recent, unit.Atoms(), s.f.Atoms(), maxRecent)
		return true
	}
	monomial, others := factor.Normal(s.m, st.rest, nil)
	if move(others, monomial) || others.Top() == poly.X || others.Terms() > maxContentTerms {
		return
	}
	if content := factor.Content(s.m, others, others.Top()); !content.IsOne() {
		if part, ok := factor.Quotient(s.m, others, content); ok {
			_ = move(part, poly.Mul(s.m, monomial, content)) || move(content, poly.Mul(s.m, monomial, part))
		}
	}
}

func (s *searcher) isPlain(p poly.Poly) (plain bool) {
	s.m.Try(signWork, func() { plain = s.f.Plain(p) })
	return plain
}

// step adds the row that is scale*st.rest.
func (s *searcher) step(st *state, scale field.Frac, how style) *state {
	f := s.f
	if st.slope == nil {
		slope := f.D(field.Frac{P: st.rest})
		st.slope = &slope
	}
	derivative := f.Mul(scale, f.Add(*st.slope, f.Mul(field.Frac{P: st.rest}, f.Div(f.D(scale), scale))))
	atoms := recent(st.recent, scale.Atoms(), f.Atoms(), maxRecent)
	return s.stateOf(st.path.then(f.Div(scale, st.unit)), derivative, atoms, how)
}

// follow takes st through a plan for its rest. It shows visit the state after each row, and
// gives up if that returns false. Rows in the middle of a plan get no state if they are
// long, or if no divisor is sought.
func (s *searcher) follow(st *state, p plan, how style, visit func(*state) bool) *state {
	for scale := p[0]; ; scale = s.f.Mul(p[0], st.unit) {
		if p = p[1:]; len(p) > 1 && (how == differentiating || st.rest.Terms() > maxPassingTerms) {
			return s.hurry(st, scale, p, how)
		}
		if st = s.step(st, scale, how); st.done() {
			return st
		}
		if !visit(st) {
			return nil
		}
		if len(p) == 0 {
			return st
		}
	}
}

// hurry adds the row that is scale*st.rest and then those of p, by derivatives alone.
func (s *searcher) hurry(st *state, scale field.Frac, p plan, how style) *state {
	f := s.f
	at, atoms := st.path.then(f.Div(scale, st.unit)), recent(st.recent, scale.Atoms(), f.Atoms(), maxRecent)
	a := f.D(f.Mul(scale, field.Frac{P: st.rest}))
	for i := 0; i < len(p) && !a.P.IsZero(); i++ {
		at, atoms = at.then(p[i]), recent(atoms, p[i].Atoms(), f.Atoms(), maxRecent)
		a = f.D(f.Mul(a, p[i]))
	}
	return s.stateOf(at, a, atoms, how)
}
