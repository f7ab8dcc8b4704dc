package roots

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// Identify looks for a closed form of p. A guess counts only if it lies where p is
// the one root, and is proved to be a root.
func (f *Finder) Identify(p *Point) {
	if p.root == nil || p.identified {
		return
	}
	const bits = 96
	f.Enclose(p, bits)
	p.identified = true
	solutions := func(*Point) []*expr.Node { return f.named[expr.Solution] }
	for _, guesses := range []func(*Point) []*expr.Node{guessRational, guessByAngles, guessByUndoing, guessMultiple, solutions} {
		f.m.Try(algebraWork, func() {
			if p.exact != nil {
				return
			}
			for _, guess := range guesses(p) {
				if f.confirm(p, exactly(guess)) {
					p.exact = guess
					return
				}
			}
		})
	}
}

// Unnamed ends the search for a closed form of p.
func (p *Point) Unnamed() { p.identified = true }

func (f *Finder) confirm(p, guess *Point) bool {
	f.Enclose(guess, precisionOf(p.box))
	_, near := interval.Intersect(guess.box, p.box)
	return near && p.root.isolating.Contains(guess.box) && p.root.curve.derivativeVanishes(p.root.order, guess)
}

// guessRational tries a short fraction, and a short decimal of any size.
func guessRational(p *Point) (guesses []*expr.Node) {
	const fractionBits, decimalDigits = 72, 20
	if c := algebra.SimplestIn(p.box, fractionBits); c != nil {
		return []*expr.Node{expr.Number(c)}
	}
	if size := exponent(p.box.Lo); max(size, -size) < expr.MaxBits/2 {
		text := enclose.Decimal(p.box.Lo, decimalDigits, big.ToNearestEven)
		if c, ok := new(big.Rat).SetString(text); ok {
			guesses = append(guesses, expr.Number(c))
		}
	}
	return guesses
}

// guessByAngles tries to make the argument of a sine or cosine a simple multiple of pi.
func guessByAngles(p *Point) (guesses []*expr.Node) {
	const prec, fractionBits, mostWaves = 2 * basePrecision, 32, 8
	c := p.root.curve
	all := waves(c.e)
	for _, n := range all[:min(len(all), mostWaves)] {
		turn := algebra.SimplestIn(interval.Div(c.ev.Range(n.Args[0], p.box, prec), c.ev.Range(expr.Pi, p.box, prec), prec), fractionBits)
		if turn != nil {
			for _, solution := range c.ring.Solutions(c.ring.Form(expr.Sub(n.Args[0], expr.Product(expr.Number(turn), expr.Pi)))) {
				guesses = append(guesses, c.ring.Node(solution))
			}
		}
	}
	return guesses
}

func guessByUndoing(p *Point) []*expr.Node {
	c, order := p.root.curve, p.root.order
	if _, tried := c.solutions[order]; !tried {
		c.solutions[order] = nil
		for _, solution := range c.ring.Solutions(c.ring.Form(p.root.function())) {
			c.solutions[order] = append(c.solutions[order], c.ring.Node(solution))
		}
	}
	return c.solutions[order]
}

// guessMultiple tries small multiples of the constants in the expression, as e is for x^e - e^x.
func guessMultiple(p *Point) (guesses []*expr.Node) {
	const prec, fractionBits, mostConstants = 2 * basePrecision, 32, 24
	ring := p.root.curve.ring
	constants := ring.Constants()
	for _, c := range constants[:min(len(constants), mostConstants)] {
		if ratio := algebra.SimplestIn(interval.Div(p.box, ring.Value(c, prec), prec), fractionBits); ratio != nil {
			guesses = append(guesses, ring.Node(ring.Mul(c, algebra.Number(ratio))))
		}
	}
	return guesses
}
