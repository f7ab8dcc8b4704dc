package family

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// A policy chooses the multipliers of a semi-Fourier sequence. It is only advice: each row is computed
// from the one before, and each multiplier is proved to keep a sign on the cell.
type policy int

const (
	byShortSequence policy = iota // those of the paper's sequence, if it is very short
	byDerivatives                 // none, which is Rolle's theorem
	byIsolating                   // what leaves one kind of term constant
	byParameter                   // what leaves the first term with a parameter constant, and after that none
	bySequence                    // those of the paper's sequence, if it is longer
	byUnits                       // the part of what isolates that is plainly never zero

	policies // their number
)

// studyOf starts on the regular e. It is nil if the policy has nothing to offer.
func (p *prover) studyOf(e, name *expr.Node, c *cell, policy policy) *study {
	s := &study{prover: p, name: name, cell: c, policy: policy}
	if policy == byShortSequence || policy == bySequence {
		if s.advice = p.multipliers(e, name); s.advice == nil || len(s.advice) <= shortRows != (policy == byShortSequence) {
			return nil
		}
	}
	return s
}

// multipliers is those of a short sequence of e as a function of the name, or nil.
func (p *prover) multipliers(e, name *expr.Node) []*expr.Node {
	key := [2]expr.ID{e.ID, name.ID}
	advice, asked := p.advice[key]
	if !asked {
		p.share(1, 8, func() {
			if rows := p.sequencer(p.m, p.put(e, name, expr.X), mostRows); rows != nil {
				for _, r := range rows {
					advice = append(advice, expr.Substitute(p.m, r.H, name))
				}
			}
		})
		p.advice[key] = advice
	}
	return advice
}

// rowOf applies the policy to g. It is nil if the multiplier is not proved to keep a sign.
func (s *study) rowOf(g *expr.Node, c *cell, depth int) *row {
	key := attempt{g.ID, s.name.ID, int(s.policy), 0}
	if s.advice != nil {
		key.level = depth
	}
	if r := c.rows[key]; r != nil {
		return r
	}
	h := s.multiplier(g, c, depth)
	if h == nil {
		return nil
	}
	found := s.sign(h, c)
	if signOf(found.signs) == 0 {
		return nil
	}
	ring := s.ringOf(c, s.name)
	r := &row{g: g, h: h, sign: signOf(found.signs), because: found.because, scaled: g}
	if !h.Is(1) {
		r.scaled = ring.Node(ring.Cancelled(ring.Mul(ring.Form(g), ring.Form(h))))
	}
	slope := expr.DerivativeBy(s.m, r.scaled, s.name)
	r.next = ring.Node(ring.Cancelled(ring.Form(slope)))
	if signs := s.plain(slope, c); signs != interval.AnySign { // multiplying out can hide that
		s.learn(r.next, s.about(r.next, c), finding{signs, itIs(r.next, slope)})
	}
	c.rows[key] = r
	return r
}

// multiplier is the one that the policy gives g. It is regular, or else nil.
func (s *study) multiplier(g *expr.Node, c *cell, depth int) *expr.Node {
	if s.advice != nil {
		if depth >= len(s.advice) {
			return nil
		}
		return s.resolve(s.withPlainPowers(s.advice[depth], func(*expr.Node) bool { return true }), c).node
	}
	ring := s.ringOf(c, s.name)
	if depth == 0 && s.policy == byDerivatives {
		return expr.One
	}
	if depth == 0 && s.policy == byParameter {
		if divisor := s.cofactor(g, c); divisor != nil && signOf(s.sign(divisor, c).signs) != 0 {
			return ring.Node(ring.PowInt(ring.Form(divisor), -1))
		}
		return nil
	}
	unit, _, factors := ring.Factored(ring.Cancelled(ring.Form(g)))
	rest := algebra.Frac(1, 1)
	for _, f := range factors {
		rest = ring.Mul(rest, ring.PowInt(f.Of, f.Times))
	}
	if !rest.IsPolynomial() {
		if s.policy == byDerivatives || s.policy == byParameter {
			return expr.One
		}
		whole, units := ring.Divisors(rest)
		divisor := units[0]
		if s.policy == byIsolating {
			if i := slices.IndexFunc(whole, func(f algebra.Form) bool { return signOf(s.quickly(ring.Node(f), c).signs) != 0 }); i >= 0 {
				divisor = whole[i]
			}
		}
		unit = ring.Mul(unit, divisor)
	}
	if !unit.Varies() {
		return expr.One
	}
	return ring.Node(ring.PowInt(unit, -1))
}

// cofactor is the function of the variable alone by which g multiplies a parameter, or nil if there is none that varies.
func (s *study) cofactor(g *expr.Node, c *cell) *expr.Node {
	ring := s.ringOf(c, s.name)
	if f := ring.Cofactor(ring.Cancelled(ring.Form(g))); f.Varies() {
		return ring.Node(f)
	}
	return nil
}
