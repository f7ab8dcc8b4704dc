package poly

import (
	"math/big"
	"strconv"
)

// A notation is a way to write polynomials.
type notation struct {
	times           string
	name, nameEnd   string // around the number of a generator
	power, powerEnd string // around an exponent
	// around the two parts of a fraction
	fraction, over, fractionEnd string
}

var (
	plain = notation{times: "*", name: "f", power: "^", over: "/"}
	latex = notation{
		times: " ", name: "f_{", nameEnd: "}", power: "^{", powerEnd: "}",
		fraction: `\frac{`, over: "}{", fractionEnd: "}",
	}
)

// Expanded writes p term by term: 2*x^2*f2 - x*f2 + f1.
func (p Poly) Expanded() string { return string(plain.print(p, (*writer).terms).text) }

// String writes p collected by generator, as the paper does: (2*x^2 - x)*f2 + f1.
func (p Poly) String() string { return string(plain.print(p, (*writer).collected).text) }

// LaTeX writes p as [Poly.String] does, in one piece for each term. A line may
// break between any two pieces.
func (p Poly) LaTeX() []string {
	w := latex.print(p, (*writer).collected)
	text := string(w.text)
	pieces := make([]string, 0, len(w.breaks)+1)
	start := 0
	for _, end := range append(w.breaks, len(text)) {
		pieces, start = append(pieces, text[start:end]), end
	}
	return pieces
}

type writer struct {
	*notation
	den    *big.Int
	text   []byte
	first  bool  // the next term starts a sum
	breaks []int // where each term after the first starts, with its sign
	// Scratch for the coefficient being written.
	num, common, reduced big.Int
}

// print gives a writer that has written p.
func (n *notation) print(p Poly, layout func(w *writer, runs []run, top int)) *writer {
	const digitsPerWord, perTerm = wordBits/3 - 1, 16
	size := 0 // a guess, to save most of the copying as the text grows
	for i := range p.runs {
		r := &p.runs[i]
		size += int(r.terms) * (perTerm + digitsPerWord*(r.used()-1+wordsOf(p.den)))
	}
	w := &writer{notation: n, den: p.den, first: true, text: make([]byte, 0, size)}
	if p.IsZero() {
		w.write("0")
	}
	layout(w, p.runs, p.Top())
	return w
}

func (w *writer) write(s string) { w.text = append(w.text, s...) }

func (w *writer) sign(negative bool) {
	switch {
	case w.first && negative:
		w.write("-")
	case !w.first:
		w.breaks = append(w.breaks, len(w.text))
		if negative {
			w.write(" - ")
		} else {
			w.write(" + ")
		}
	}
	w.first = false
}

// collected writes runs as a polynomial in generator top, whose coefficients are
// collected in turn. All runs agree in the later generators, which are left out.
func (w *writer) collected(runs []run, top int) {
	for len(runs) > 0 {
		last := runs[len(runs)-1].mono
		for top > X && last.Exp(top) == 0 && runs[0].mono.Exp(top) == 0 {
			top--
		}
		if top == X {
			w.terms(runs, X)
			return
		}
		start := len(runs) - 1
		for start > 0 && runs[start-1].mono.Exp(top) == last.Exp(top) {
			start--
		}
		w.part(runs[start:], top)
		runs = runs[:start]
	}
}

// part writes runs that have the same power of generator top.
func (w *writer) part(runs []run, top int) {
	first, last := runs[0].mono, runs[len(runs)-1].mono
	switch {
	case first.Exp(top) == 0:
		w.collected(runs, top-1)
	case Poly{runs: runs}.isTerm():
		w.terms(runs, top)
	default:
		inner := top - 1 // the generators above it are common to all terms
		for inner > X && first.Exp(inner) == last.Exp(inner) {
			inner--
		}
		w.sign(false)
		w.write("(") // in LaTeX not \left, so that a line can break before the other
		w.first = true
		w.collected(runs, inner)
		w.write(")")
		w.generators(first, inner+1, top, false)
	}
}

// terms writes each term of runs, less the generators after top.
func (w *writer) terms(runs []run, top int) {
	for c := (cursor{p: Poly{runs: runs}}); c.next(); {
		w.sign(c.r.integer(&w.num, c.i).Sign() < 0)
		empty := !w.size()
		if x := c.x(); x != 0 {
			if !empty {
				w.write(w.times)
			}
			w.write("x")
			w.exponent(x)
			empty = false
		}
		if w.generators(c.r.mono, 0, top, empty) {
			w.write("1")
		}
	}
}

// size writes the size of num/den unless that is 1, and reports whether it did.
func (w *writer) size() bool {
	num := w.num.Abs(&w.num)
	if w.den != nil {
		w.common.GCD(nil, nil, num, w.den)
		num.Quo(num, &w.common)
		if w.reduced.Quo(w.den, &w.common).BitLen() > 1 {
			w.write(w.fraction)
			w.integer(num)
			w.write(w.over)
			w.integer(&w.reduced)
			w.write(w.fractionEnd)
			return true
		}
	}
	if num.BitLen() > 1 {
		w.integer(num)
	}
	return num.BitLen() > 1
}

func (w *writer) integer(n *big.Int) {
	if n.IsUint64() {
		w.text = strconv.AppendUint(w.text, n.Uint64(), 10)
	} else {
		w.text = n.Append(w.text, 10)
	}
}

// generators continues a product with the powers in mono of generators from to
// top. It takes and returns whether the product is still empty.
func (w *writer) generators(mono Monomial, from, top int, empty bool) bool {
	for k := from; k <= top && k < len(mono); k++ {
		if mono[k] == 0 {
			continue
		}
		if !empty {
			w.write(w.times)
		}
		w.write(w.name)
		w.text = strconv.AppendInt(w.text, int64(k+1), 10)
		w.write(w.nameEnd)
		w.exponent(int(mono[k]))
		empty = false
	}
	return empty
}

func (w *writer) exponent(n int) {
	if n != 1 {
		w.write(w.power)
		w.text = strconv.AppendInt(w.text, int64(n), 10)
		w.write(w.powerEnd)
	}
}
